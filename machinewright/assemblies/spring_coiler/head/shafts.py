"""The head's three turning shafts, each with its wheels: sleeve and countershaft, and the cam's shaft."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.cam import sized_body
from machinewright.assemblies.shared.deck_drive import DeckDrive, size_deck_drive
from machinewright.assemblies.shared.gear_pair import gears_of, publish_gears
from machinewright.assemblies.shared.upright_shaft import (
    LEAST_BODY,
    LOWER_STEP,
    UPPER_STEP,
    Mounted,
    UprightShaft,
    check_upright,
    lowest_wheel,
    upright_part,
)
from machinewright.assemblies.spring_coiler.head.follower import FLANGE, CamFollower
from machinewright.assemblies.spring_coiler.head.spindle import SHAFT_STEEL, Spindle
from machinewright.calc.gear_sizing import GearPair, GearWishes, size_gears
from machinewright.calc.gear_strength import GearBody, GearDuty
from machinewright.calc.hardening import ToothSteel
from machinewright.calc.hub import hub_diameter_for, hub_length_for
from machinewright.calc.inertia import starting_torque
from machinewright.calc.selection import first_passing
from machinewright.calc.shaft_beam import Load
from machinewright.calc.trace import Trace
from machinewright.errors import GeometryError
from machinewright.parts.cam import Cam
from machinewright.parts.gear import Gear
from machinewright.parts.hub import Hub
from machinewright.standards.bearings import FlangeUnit, flange_units
from machinewright.standards.materials import material
from machinewright.units import KG, RPM, rounded_up

DECK = 12.0
_GEAR_RATIO, _GEAR_EFFICIENCY = 1.25, 0.95
_MODULES = (1.5, 2.0, 2.5, 3.0, 4.0)
_SLEEVE_STEP = 10.0
# Gears, sleeve and countershaft as one disc of the large gear's size; and the cam as a ring at its track.
_SPINDLE_MASS = 10 * KG
_EVEN, _HALVING = (tuple((z, k * z) for z in range(17, 37 - 5 * k, 2)) for k in (1, 2))
_SPEEDING = tuple((3 * k, 2 * k) for k in range(9, 18))
_FASTEST_GEARMOTOR = 950 * RPM


def tower_half(spindle: Spindle) -> float:
    """Half the inside of the tower that stands round the sleeve's upper bearing."""
    return float(math.ceil(spindle.unit.length / 2 + 3))


def _keep_clear(spindle: Spindle) -> float:
    """The motors stand behind the tool plate."""
    return tower_half(spindle) + 40


@dataclass(frozen=True)
class MandrelDrive:
    """`rise` is from the top of the lower deck to that of the upper one."""

    pair: GearPair
    gears: tuple[Gear, Gear]
    drive: DeckDrive
    sleeve: UprightShaft
    countershaft: UprightShaft
    rise: float
    start: Trace

    @property
    def centres(self) -> float:
        return self.pair.mesh.centre_distance

    @property
    def trace(self) -> Trace:
        return self.countershaft.trace


def _under_deck(drive: DeckDrive, deck_top: float) -> Mounted:
    return Mounted("sprocket", drive.driven, deck_top - DECK - drive.drop - drive.driven.hub.length, boss_down=True)


def _gears(spindle: Spindle, unit: FlangeUnit, torque: float) -> tuple[GearPair, tuple[Gear, Gear]]:
    coiling, given = spindle.coiling, spindle.coiling.spec.gears
    least = tower_half(spindle) + 6 + unit.length / 2
    if given.centre_distance and given.centre_distance < least:
        mend = f"Make it {math.ceil(least)} mm or more"
        raise GeometryError("the bearings of sleeve and countershaft would meet", mend, "gears.centre_distance")
    bores = (unit.bore + LOWER_STEP, spindle.unit.bore + _SLEEVE_STEP)
    duty = GearDuty(
        torque=torque,
        speed=_GEAR_RATIO * coiling.mandrel_speed,
        life=coiling.spec.duty.life,
        service_factor=1.25,
    )
    steel = ToothSteel(material("AISI 1045 HR"), "induction hardened")
    bodies = (GearBody(steel, bores[0] / 2 + 5), GearBody(steel, bores[1] / 2 + 5))

    def of_module(module: float) -> GearPair:
        wishes = GearWishes(ratio=_GEAR_RATIO, module=module, face_width=given.face_width)
        if given.centre_distance:
            return size_gears(replace(wishes, centre_distance=given.centre_distance), duty, bodies)
        fours = math.ceil(2 * least / module / 9)
        return size_gears(replace(wishes, teeth=(4 * fours, 5 * fours)), duty, bodies)

    modules = (given.module,) if given.module else _MODULES
    pair = first_passing("gear pair", modules, of_module, lambda each: f"module {each.mesh.gears[0].module:g}")
    pinion, wheel = (Hub.proportioned(bore, pair.face_width) for bore in bores)
    return pair, gears_of(pair, (pinion, wheel))


def size_mandrel_drive(spindle: Spindle, results: Results) -> MandrelDrive:
    coiling, spec = spindle.coiling, spindle.coiling.spec
    speed, life = coiling.mandrel_speed, spec.duty.life
    inertia = _SPINDLE_MASS * tower_half(spindle) ** 2 / 2
    start = starting_torque("Torque at the sleeve", coiling.winding.torque, inertia, speed, coiling.ramp_time)

    def on(unit: FlangeUnit) -> MandrelDrive:
        pair, gears = _gears(spindle, unit, start.torque / _GEAR_RATIO / _GEAR_EFFICIENCY)
        ratio = pair.mesh.ratio
        drive = size_deck_drive(
            "Mandrel gearmotor",
            start.torque / ratio / _GEAR_EFFICIENCY,
            ratio * speed,
            _EVEN if ratio * speed <= _FASTEST_GEARMOTOR else _SPEEDING,
            unit.bore + UPPER_STEP,
            _keep_clear(spindle),
            spec.mandrel_chain,
            spec.duty.mains,
        )
        level = lowest_wheel(spindle.unit)
        pinion, gear = Mounted("pinion", gears[0], level), Mounted("gear", gears[1], level)
        rise = rounded_up(max(pinion.top, gear.top) + LEAST_BODY - _under_deck(drive, 0.0).level, 5)
        wheels = (pinion, sprocket := _under_deck(drive, rise))
        apart, along = pair.rating.radial_force, pair.rating.tangential_force
        loads = (drive.load(sprocket.middle), Load("pinion", pinion.middle, -apart, along, -drive.torque))
        part = upright_part("Countershaft", SHAFT_STEEL, unit, rise, wheels)
        countershaft = check_upright(part, unit, rise, wheels, loads, ratio * speed, life)
        part = upright_part("Sleeve", SHAFT_STEEL, spindle.unit, rise, (gear,))
        part = replace(part, notes=("Finish the journals after the bushes are pressed in.",))
        loads = (Load("gear", gear.middle, apart, -along, start.torque), Load("upper bush", rise, torque=-start.torque))
        sleeve = check_upright(part, spindle.unit, rise, (gear,), loads, speed, life, spindle.sleeve_bores(part.length))
        return MandrelDrive(pair, gears, drive, sleeve, countershaft, rise, start.trace)

    sized = first_passing(
        "countershaft",
        [each for each in flange_units() if 20 <= each.bore <= 40],
        on,
        lambda each: each.countershaft.unit.designation,
    )
    results.add("sleeve", start.trace)
    sized.sleeve.publish(results, "sleeve")
    publish_gears(results, sized.pair, sized.gears, ids=("gears.pinion", "gears.wheel"))
    sized.countershaft.publish(results, "countershaft")
    sized.drive.publish(results, "mandrel_motor", "mandrel_chain")
    return sized


@dataclass(frozen=True)
class CamDrive:
    """`carriage_level` is that of its underside at the bottom of the stroke. The decks' levels are of their tops."""

    cam: Cam
    drive: DeckDrive
    shaft: UprightShaft
    carriage_level: float
    lower_deck: float
    upper_deck: float
    findings: Results

    @property
    def trace(self) -> Trace:
        return self.shaft.trace


def size_cam_drive(follower: CamFollower, between_decks: float, results: Results) -> CamDrive:
    """The cam's height on its shaft sets those of the carriage and the decks."""
    carriage, track, spindle = follower.carriage, follower.rating.track, follower.carriage.spindle
    coiling, spec, radius = spindle.coiling, spindle.coiling.spec, track.diameter / 2

    def on(unit: FlangeUnit) -> CamDrive:
        bore, findings = unit.bore + LOWER_STEP, Results()
        body = sized_body(findings, follower.duty, follower.forces, follower.rating, hub_diameter_for(bore), None)
        cam = body.part(
            Hub.proportioned(bore, body.wheel_width, length=max(hub_length_for(bore, body.wheel_width), 50.0))
        )
        start = starting_torque(
            "Torque at the cam", follower.forces.peak_torque, cam.mass * radius**2, coiling.cam_speed, coiling.ramp_time
        )
        findings.add("cam_shaft", start.trace)
        drive = size_deck_drive(
            "Cam gearmotor",
            start.torque,
            coiling.cam_speed,
            _HALVING,
            unit.bore + UPPER_STEP,
            _keep_clear(spindle),
            spec.cam_chain,
            spec.duty.mains,
        )
        disc = Mounted("cam", cam, lowest_wheel(unit), boss_down=True)
        low = disc.top - cam.zero_level - carriage.stud_level
        lower = math.floor(low + carriage.height + FLANGE + follower.spring.lengths[0]) + DECK
        upper = lower + between_decks
        wheels = (disc, sprocket := _under_deck(drive, upper))
        # The roller presses on the rim, so the hub bears on the shaft with a couple.
        couple = follower.greatest_force * radius / cam.hub.length
        loads = (
            drive.load(sprocket.middle),
            Load(
                "cam, top of the hub", disc.top, -couple, follower.rating.side_force, force_x=-follower.greatest_force
            ),
            Load("cam, foot of the hub", disc.level, couple, torque=-start.torque),
        )
        part = upright_part("Cam shaft", SHAFT_STEEL, unit, upper, wheels)
        shaft = check_upright(part, unit, upper, wheels, loads, coiling.cam_speed, spec.duty.life)
        return CamDrive(cam, drive, shaft, low, lower, upper, findings)

    sized = first_passing(
        "cam shaft",
        [each for each in flange_units() if 25 <= each.bore <= 60],
        on,
        lambda each: each.shaft.unit.designation,
    )
    results.values.update(sized.findings.values)
    results.calculations += sized.findings.calculations
    sized.shaft.publish(results, "cam_shaft")
    sized.drive.publish(results, "cam_motor", "cam_chain")
    return sized
