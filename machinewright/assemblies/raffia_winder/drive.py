"""The winder's three shafts, their loads, and the arm, in the head's frame.

Every shaft turns anticlockwise, seen from the front. The tape comes from -x, and the arm swings out that way.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from machinewright.assemblies.raffia_winder.spec import WinderSpec
from machinewright.assemblies.shared.countershaft import (
    BeltStage,
    ChainStage,
    chain_stage,
    check_countershaft,
    size_belt_stage,
)
from machinewright.assemblies.shared.expanding_mandrel import Mandrel, MandrelDuty, size_mandrel
from machinewright.assemblies.shared.flanged_shaft import FlangedShaft, check_flanged, keyseat_under
from machinewright.assemblies.shared.hand_brake import DRUM_LENGTH, DRUM_START
from machinewright.assemblies.shared.headstock import PLATE, plate_supports
from machinewright.assemblies.shared.rider import Rider, RiderDuty, RiderSpring, size_rider_spring
from machinewright.assemblies.shared.swing_arm import CHEEK, Lump, SwingArm, cheek_supports, lumped
from machinewright.assemblies.shared.traverse import ROLLERS, ChainRoom, Traverse, TraverseDuty, size_traverse
from machinewright.assemblies.shared.traverse_housing import CONTACT_DIAMETER, Housing
from machinewright.calc.chain_sizing import size_chain_for_driven
from machinewright.calc.cross_winding import Package
from machinewright.calc.motor import MotorDuty
from machinewright.calc.selection import first_passing
from machinewright.calc.shaft_beam import Load
from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import NoDesignError
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import Section
from machinewright.standards.bearings import FlangeUnit
from machinewright.standards.materials import material
from machinewright.units import GRAVITY

BACK_PLATE = -290.0
"""Its front face."""
CHEEKS = (-205.0, 65.0)
PACKAGE = 120.0
"""Its near end."""
# The sprockets and the pulley lie behind this, clear of the bearings' bolts.
_WHEELS = BACK_PLATE - PLATE - 22.0
_SPRING_REACH = (CHEEKS[0] - BACK_PLATE) / 2
_BELT_ROOM = (380.0, 310.0)
_SPROCKET_BORES = (50.0, 45.0, 40.0, 35.0, 30.0)


@dataclass(frozen=True)
class Spindle:
    chain: ChainStage
    mandrel: Mandrel
    shaft: FlangedShaft

    @property
    def trace(self) -> Trace:
        return self.shaft.trace


@dataclass(frozen=True)
class Drive:
    """`swinging` is all of the arm, in its frame, and `pivots` are its loads on the countershaft."""

    spindle: Spindle
    traverse: Traverse
    housing: Housing
    arm: SwingArm
    swinging: Lump
    leans: tuple[float, float]
    spring: RiderSpring
    pivots: list[Load]
    belt: BeltStage
    countershaft: FlangedShaft
    power: Trace

    @property
    def trace(self) -> Trace:
        return self.countershaft.trace

    @property
    def rider(self) -> Rider:
        return self.spring.rider


def size_drive(spec: WinderSpec, package: Package) -> Drive:
    """The countershaft's size sets the hubs of all three drivers, so all is worked out for each that is tried."""
    units = [each for each in spec.countershaft.units if each.bore >= 35] or list(spec.countershaft.units)
    return first_passing(
        "countershaft", units, lambda unit: _drive(spec, package, unit), lambda each: f"Ø{each.arm.pivot.bore:g}"
    )


def _drive(spec: WinderSpec, package: Package, unit: FlangeUnit) -> Drive:
    duty, core, length = spec.duty, spec.package.core_diameter, max(320.0, 0.8 * package.diameter)
    spindle = _spindle(spec, package, unit.bore, math.hypot(length, 60 + (core + CONTACT_DIAMETER) / 2))
    traverse = _traverse(spec, spindle.chain, ChainRoom(spec.traverse_chain, unit.bore, length, spindle.chain.behind))
    first, second = spindle.chain.drive, traverse.chain.drive
    # On the core, the grooved roller's journal must clear the spindle's bearings and sprocket.
    widest = max(spindle.shaft.unit.length, first.driven.over_chain + 20)
    beside = (widest + traverse.shaft.unit.bore + 16) / 2 / 0.9 - (core + CONTACT_DIAMETER) / 2
    offset = float(math.ceil(max(beside, (traverse.roller.groove.diameter + CONTACT_DIAMETER) / 2 + 5)))
    rider = Rider(second.centres.mounted, offset, first.centres.mounted, CONTACT_DIAMETER, core, package.diameter)
    housing = Housing(traverse, CHEEKS[1] + CHEEK, offset)
    arm = SwingArm(rider.length, CHEEKS, traverse.shaft.unit, unit, second.centres.take_up, housing.overhang)
    (mass, centre), leans = lumped([*arm.lumps, *housing.lumps]), rider.leans(math.tau / second.driver_teeth)
    running = duty.running_share * duty.tension
    spring = size_rider_spring(
        rider, RiderDuty(spec.arm.contact_force, running, traverse.guide.top, mass, centre[:2], _SPRING_REACH), leans
    )
    pivots = arm.pivot_loads(
        [
            Load("tape", PACKAGE + spec.package.length, -duty.tension),
            Load("weight", centre[2], 0.0, -mass * GRAVITY),
            Load("spring", CHEEKS[0] - _SPRING_REACH, spring.result.forces[1]),
        ]
    )

    work, speed = Worksheet("Power at the motor", "conservation of power"), first.duty.driver_speed
    work.given("Spindle torque while starting", "T_1", package.peak_torque, "N*m")
    work.given("Spindle speed", "n_1", duty.spindle_speed, "rpm")
    work.given("Torque on the grooved roller", "T_2", traverse.loads.torque, "N*m")
    work.given("Its speed", "n_2", second.driven_speed, "rpm")
    work.assume("Efficiency of belt, chains and bearings", "eta", 0.9, "")
    power = work.step("Power", "P = (T_1 * n_1 + T_2 * n_2) / eta", "kW")
    motor = MotorDuty(power=power, poles=spec.motor.poles, mains=spec.supply.frequency)
    belt = size_belt_stage(spec.motor, spec.belt, motor, speed, unit.bore, traverse.chain.behind, _BELT_ROOM)
    countershaft = check_countershaft(
        unit,
        plate_supports(BACK_PLATE, unit),
        CHEEKS[1] + 4,
        belt,
        [(traverse.chain, math.pi / 2), (spindle.chain, math.atan2(*rider.centre[::-1]))],
        spec.shafts.duty(speed),
        duty.life,
        loads=pivots,
        hubs={"drum key": (DRUM_START - PLATE, DRUM_LENGTH)},
    )
    return Drive(
        spindle, traverse, housing, arm, (mass, centre), leans, spring, pivots, belt, countershaft, work.trace()
    )


def _spindle(spec: WinderSpec, package: Package, driver_bore: float, centres: float) -> Spindle:
    """The pull acts at the far end of the package."""
    duty, wound, torque = spec.duty, spec.package, package.peak_torque
    held = MandrelDuty(
        core=wound.core_diameter,
        start=PACKAGE,
        length=wound.length,
        mass=wound.mass,
        pull=duty.tension,
        torque=torque,
        speed=duty.spindle_speed,
    )

    @cache
    def chain_on(bore: float) -> ChainStage | NoDesignError:
        speed, given = duty.spindle_speed, spec.spindle_chain
        bores = {"driver_bore": driver_bore, "driven_bore": bore}
        wanted = given.duty(
            power=torque * speed, driver_speed=speed, driven_speed=speed, centre_distance=centres, **bores
        )
        try:
            return chain_stage("Spindle", size_chain_for_driven(wanted, **given.sizes), _WHEELS)
        except NoDesignError as refusal:
            return refusal

    def spindle_in(unit: FlangeUnit) -> Spindle:
        """A large hub makes a fast chain, and so on drip oil a fine one. Its seat may be turned down."""
        given = spec.spindle.sprocket_bore
        found = [chain_on(each) for each in ([given] if given else _SPROCKET_BORES) if each <= unit.bore]
        chains = [each for each in found if isinstance(each, ChainStage)]
        if not chains and isinstance(found[-1], NoDesignError):
            raise found[-1]
        for chain in sorted(chains, key=lambda each: (not each.drive.trace.ok, each.drive.chain.strands)):
            spindle = spindle_with(unit, chain)
            if spindle.trace.ok or spindle.shaft.result.deflection > spec.shafts.deflection_limit:
                break
        return spindle

    def spindle_with(unit: FlangeUnit, chain: ChainStage) -> Spindle:
        mandrel = size_mandrel(held, unit.bore)
        hub, journal = chain.driven.hub, Section("journal", unit.bore, 100.0, Function.INSERT_BEARING)
        seat = Section("seat", hub.bore, hub.length + 3, Function.HUB, 2.0)
        key = keyseat_under("sprocket key", hub.bore, 0.0, hub.length)
        stub = Turned(
            name="Spindle",
            material=material("AISI 4140 QT"),
            finish="Oil",
            sections=(seat, journal) if hub.bore < unit.bore else (journal,),
            keyseats=(key,),
            chamfer=1.0,
            centre_holes=True,
        )
        # The chain's pull is taken straight up, where it adds most to the droop of the mandrel.
        pulls = (chain.load("sprocket", math.pi / 2, torque), Load("tape", PACKAGE + wound.length, -duty.tension))
        part, supports, rules = (
            mandrel.on(stub, chain.start),
            plate_supports(BACK_PLATE, unit),
            spec.shafts.duty(held.speed),
        )
        loads = (*pulls, *mandrel.loads)
        return Spindle(
            chain,
            mandrel,
            check_flanged(part, unit, chain.start, supports, loads, {key.name: torque}, rules, duty.life),
        )

    return first_passing(
        "spindle", spec.spindle.units, spindle_in, lambda each: f"Ø{each.mandrel.body:g} inside the mandrel"
    )


def _traverse(spec: WinderSpec, spindle: ChainStage, room: ChainRoom) -> Traverse:
    duty, given = spec.duty, spec.traverse
    wanted = TraverseDuty(
        start=PACKAGE,
        stroke=spec.package.length,
        core=spec.package.core_diameter,
        tape=duty.tape_width,
        pull=duty.tension,
        speed=duty.traverse_speed,
        tolerance=duty.speed_tolerance,
        driver_speed=spindle.drive.duty.driver_speed,
        ratio=Fraction(spindle.drive.driver_teeth, spindle.drive.driven_teeth),
        turns=given.turns,
    )

    def traverse_of(size: tuple[float, float]) -> Traverse:
        unit, rules = next(each for each in given.units if each.bore == size[1]), spec.shafts.duty(wanted.speed)
        return size_traverse(wanted, size[0], unit, cheek_supports(CHEEKS, unit), room, rules, duty.life)

    sizes = [(given.diameter or diameter, given.bearing_diameter or bore) for diameter, bore in ROLLERS]
    rollers = [each for each in dict.fromkeys(sizes) if each[1] <= each[0] - 10] or sizes[:1]
    return first_passing("traverse roller", rollers, traverse_of, lambda each: f"Ø{each.roller.groove.diameter:g}")
