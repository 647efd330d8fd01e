"""A gearmotor that stands shaft down through a deck, and drives an upright shaft by a chain beneath it.

The motor lies at +y of the driven shaft, on a plate that slides under the deck to tension the chain. Both shafts
turn clockwise, seen from above.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.chain_drive import (
    ChainRun,
    driven_sprocket,
    driver_sprocket,
    lay_chain,
    publish_chain,
)
from machinewright.assemblies.shared.chain_spec import ChainSizes
from machinewright.assemblies.shared.gearmotor import Gearmotor, size_gearmotor
from machinewright.assemblies.shared.hubs import fit_drive_key, mount_wheel
from machinewright.assemblies.shared.orient import attach_along
from machinewright.calc.bolt_group import bolt_forces, bolt_group
from machinewright.calc.chain import ChainDuty
from machinewright.calc.chain_sizing import size_chain_drive
from machinewright.calc.gearmotor import GearmotorDuty
from machinewright.calc.hub import hub_length_for
from machinewright.calc.keys import KeyDuty, check_key
from machinewright.calc.shaft_beam import Load
from machinewright.calc.trace import Trace
from machinewright.errors import GeometryError
from machinewright.parts.contour import Contour, Point
from machinewright.parts.holes import Pattern, bored, clearance, grid, slotted
from machinewright.parts.plate import Plate
from machinewright.parts.sprocket import Sprocket
from machinewright.standards.materials import material
from machinewright.units import GRAVITY, rounded_up

_EFFICIENCY = 0.95
_TRAVEL = 32.0
_PLATE, _BOLT = 10.0, "M12"


@dataclass(frozen=True)
class DeckDrive:
    """`torque` is that at the driven shaft."""

    motor: Gearmotor
    run: ChainRun
    driver: Sprocket
    driven: Sprocket
    torque: float

    @cached_property
    def centres(self) -> float:
        return self.run.drive.centres.mounted

    @cached_property
    def drop(self) -> float:
        """From the underside of the deck to the upper face of the driven sprocket's teeth."""
        case = self.motor.case
        return case.shoulder + case.shaft_length - self.run.drive.driver.width

    @cached_property
    def room(self) -> Point:
        """How far the drive reaches from the motor's axis in x, and in y wherever it is slid to."""
        length, width = self.plate.size
        return length / 2, (width + _TRAVEL) / 2

    @cached_property
    def _bolts(self) -> tuple[Point, ...]:
        across = self.motor.case.flange_diameter
        return grid(2, 2, rounded_up(across + 34, 10), 10.0 * math.floor((across - 30) / 10))

    @cached_property
    def plate(self) -> Plate:
        case, (x, y) = self.motor.case, max(self._bolts)
        return Plate(
            name="Motor plate",
            material=material("ASTM A36"),
            finish="Prime and paint",
            outline=Contour.rectangle(2 * x + 36, 2 * y + 64, 10),
            thickness=_PLATE,
            holes=(
                bored("spigot", case.spigot_diameter, "H8"),
                clearance("motor", case.bolt, case.hole_points),
                slotted("slots", _BOLT, self._bolts, _TRAVEL, math.pi / 2),
            ),
        )

    def in_deck(self, name: str, x: float) -> tuple[Pattern, Contour]:
        """The bolt holes and the opening, for a driven shaft at (`x`, 0). The slots take up the odd millimetre."""
        at = (x, float(round(self.centres)))
        opening = Contour.slot(self.motor.case.flange_diameter + 6, _TRAVEL, at, math.pi / 2)
        return clearance(name, _BOLT, self._bolts).moved(*at), opening

    def load(self, level: float) -> Load:
        """On the driven shaft."""
        x, y, _ = self.run.pull_on_driven
        pull = self.run.drive.shaft_load
        return Load("sprocket", level, pull * x, pull * y, self.torque)

    def publish(self, results: Results, motor_id: str, chain_id: str) -> None:
        case, pull, torque = self.motor.case, self.run.drive.shaft_load, self.motor.duty.torque
        self.motor.publish(results, motor_id)
        publish_chain(results, self.run.drive, chain_id)
        key = KeyDuty(torque=torque, safety_factor=2.0, shaft=self.driver.material, hub=self.driver.material)
        results.add(
            f"{motor_id}.key", check_key(case.shaft_diameter, case.key_length, key).trace, "Key of the motor's sprocket"
        )
        forces = bolt_forces(
            self._bolts, (0.0, pull, self.motor.mass * GRAVITY), (0.0, 0.0, torque), (0.0, 0.0, self.drop)
        )
        held: Trace = bolt_group(forces, size=_BOLT).trace
        results.add(f"{motor_id}.plate", held, "Bolts of the motor plate")


def size_deck_drive(
    name: str,
    torque: float,
    speed: float,
    teeth: Sequence[tuple[int, int]],
    bore: float,
    keep_clear: float,
    given: ChainSizes,
    mains: float,
) -> DeckDrive:
    """For `torque` and `speed` at a driven seat of `bore`. No part of the motor comes within `keep_clear` of it.

    `teeth` are the pairs to try, all of one ratio. The inverter makes up for any other ratio that is `given`.
    """
    if given.driver_teeth or given.driven_teeth:
        usual = teeth[0][1] / teeth[0][0]
        small = given.driver_teeth or max(teeth[0][0], round((given.driven_teeth or 0) / usual))
        teeth = [(small, given.driven_teeth or round(small * usual))]
    ratio, pull = teeth[0][1] / teeth[0][0], 0.0

    def motor_for(radial: float) -> Gearmotor:
        duty = GearmotorDuty(torque=torque / ratio / _EFFICIENCY, speed=speed * ratio, radial_load=radial, mains=mains)
        return size_gearmotor(name, duty, "flange", "shaft down")

    while True:
        motor = motor_for(pull)
        case = motor.case
        reach = max(case.flange_diameter / 2 + 17, motor.motor_diameter / 2) + _TRAVEL / 2
        duty = ChainDuty(
            power=torque * speed / _EFFICIENCY,
            driver_speed=speed * ratio,
            driven_speed=speed,
            least_centre_distance=keep_clear + reach,
            driver_bore=case.shaft_diameter,
            driven_bore=bore,
            static_factor=given.least_static_factor,
        )
        chain = size_chain_drive(
            duty, size=given.size, series=given.series, strands=given.strands, links=given.links, teeth_options=teeth
        )
        pull = max(pull, chain.shaft_load)
        if (motor := motor_for(pull)).case == case:
            break
    if chain.centres.mounted < keep_clear + reach - _TRAVEL / 2:
        raise GeometryError(
            f"{chain.centres.links} links bring the {name.lower()} too near its shaft", "Use more links"
        )
    run = ChainRun(line=(0.0, -1.0, 0.0), axis=(0.0, 0.0, -1.0), drive=chain)
    driver = driver_sprocket(chain, case.shaft_diameter, case.shaft_length)
    return DeckDrive(
        motor, run, driver, driven_sprocket(chain, bore, hub_length_for(bore + 10, chain.driven.width)), torque
    )


def fit_deck_drive(assembly: Assembly, item: int, drive: DeckDrive, holes: Anchor, driven: Placed) -> None:
    """Hang it under the deck's `holes`. Takes `item` to `item + 11`."""
    case, under = drive.motor.case, holes.other_side()
    slid = drive.centres - round(drive.centres)
    plate = assembly.attach(item, drive.plate, "slots", under, slide=(0.0, slid * under.port.place.y[1]))
    x, y, _ = drive.run.driver_keyway
    # Shaft down, with the terminal box towards +y, the motor's x is the machine's -x.
    part = drive.motor.part(math.atan2(y, -x))
    motor = attach_along(assembly, item + 1, part, "flange", plate["motor"], along=(-1.0, 0.0, 0.0))
    fit_drive_key(assembly, item + 2, motor, case.shaft_diameter, case.key_length, "Key")
    driver = mount_wheel(assembly, (item + 3, item + 4), drive.driver, motor["shaft"], flip=True)
    lay_chain(assembly, item + 5, drive.run, driver, driven)
    bolted_joint(assembly, item + 6, [plate["motor"], motor["flange"]])
    bolted_joint(assembly, item + 9, [plate["slots"], holes])
