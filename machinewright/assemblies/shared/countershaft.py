"""A countershaft that V-belts drive from a motor on a sled, and that drives other shafts by chains.

Positions are along the z of a frame on its axis, whose y is up. The wheels overhang its rear end, one behind another,
each with its teeth or grooves at the rear.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal

from pydantic import Field

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.belt_drive import driven_pulley, driver_pulley, lay_belts, publish_belts
from machinewright.assemblies.shared.chain_drive import (
    ChainRun,
    driven_sprocket,
    driver_sprocket,
    lay_chain,
    publish_chain,
)
from machinewright.assemblies.shared.chain_spec import ChainSizes
from machinewright.assemblies.shared.flanged_shaft import FlangedShaft, check_flanged, keyseat_under
from machinewright.assemblies.shared.hubs import mount_wheel
from machinewright.assemblies.shared.loops import Run
from machinewright.assemblies.shared.motor import MotorTable, publish_motor
from machinewright.assemblies.shared.shaft import fit_key
from machinewright.assemblies.shared.sled import Sled, fit_sled, size_sled
from machinewright.assemblies.shared.spec_types import between
from machinewright.calc.belt import BeltDrive, BeltDuty
from machinewright.calc.belt_sizing import size_belt_drive
from machinewright.calc.chain import ChainDrive, ChainDuty, Lubrication
from machinewright.calc.motor import Motor, MotorDuty, check_shaft_load, speed_on_mains
from machinewright.calc.shaft import ShaftDuty
from machinewright.calc.shaft_beam import Load
from machinewright.language.phrases import lowered, phrase
from machinewright.parts.contour import Point
from machinewright.parts.place import Z, subtract
from machinewright.parts.pulley import Pulley
from machinewright.parts.sprocket import Sprocket
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import Section
from machinewright.spec.fields import Length, SpecTable
from machinewright.standards.bearings import FlangeUnit
from machinewright.standards.materials import material

MOTOR_GAP = 12.0
"""From the motor's shoulder to its pulley, for a guard."""
_WHEEL_GAP = 8.0
_STEEPEST_BELT_RATIO = 3.0


class OiledChainSizes(ChainSizes):
    lubrication: Lubrication = "drip"
    """The best that the chain will get: "drip" (or by brush), "bath" or "stream". The last two need a chain case."""

    def duty(self, **duty: Any) -> ChainDuty:
        return ChainDuty(static_factor=self.least_static_factor, lubrication=self.lubrication, **duty)

    @property
    def sizes(self) -> dict[str, Any]:
        return self.model_dump(exclude={"least_static_factor", "lubrication"})


class BeltSizes(SpecTable):
    section: Literal["SPZ", "SPA", "SPB"] | None = None
    """The V-belt's section."""
    driver_diameter: Annotated[Length, between(50, 280, "mm")] | None = None
    """The datum diameter of the motor's pulley."""
    driven_diameter: Annotated[Length, between(50, 300, "mm")] | None = None
    """That of the countershaft's pulley."""
    count: Annotated[int, Field(strict=True, ge=1, le=6)] | None = None
    """How many belts lie side by side."""


@dataclass(frozen=True)
class ChainStage:
    """`name` is that of the shaft which it drives. Both sprockets begin at `start`."""

    name: str
    drive: ChainDrive
    driver: Sprocket
    driven: Sprocket
    start: float

    @property
    def behind(self) -> float:
        """Where the next stage may end."""
        return self.start - _WHEEL_GAP

    @property
    def title(self) -> str:
        return phrase("{name} chain", name=self.name)

    @property
    def key(self) -> str:
        return phrase("{name} key", name=lowered(self.name))

    @property
    def torques(self) -> Point:
        """On the driver and on the driven shaft."""
        return self.drive.duty.power / self.drive.duty.driver_speed, self.drive.duty.power / self.drive.driven_speed

    def load(self, name: str, towards: float, torque: float) -> Load:
        """The chain's pull in the direction `towards`."""
        pull, at = self.drive.shaft_load, self.start + self.drive.driver.width / 2
        return Load(name, at, pull * math.cos(towards), pull * math.sin(towards), torque)

    def publish(self, results: Results, id: str) -> None:
        publish_chain(results, replace(self.drive, trace=self.drive.trace.under("", self.title)), id)


def chain_stage(name: str, drive: ChainDrive, front: float) -> ChainStage:
    """With sprockets for the bores of its duty, the longer of which ends at `front`."""
    duty = drive.duty
    assert duty.driver_bore and duty.driven_bore
    driver = replace(driver_sprocket(drive, duty.driver_bore), name=phrase("{name} driver sprocket", name=name))
    driven = replace(driven_sprocket(drive, duty.driven_bore), name=phrase("{name} sprocket", name=name))
    return ChainStage(name, drive, driver, driven, front - max(driver.hub.length, driven.hub.length))


@dataclass(frozen=True)
class BeltStage:
    """Both pulleys begin at `start`. The motor lies towards -x."""

    motor: Motor
    drive: BeltDrive
    driver: Pulley
    driven: Pulley
    sled: Sled
    start: float

    @property
    def pull(self) -> float:
        return self.drive.tension.running.shaft_load

    def motor_x(self, axis_height: float) -> float:
        """Where the countershaft lies `axis_height` over the sled's bench."""
        return -math.sqrt(self.drive.centres.centres**2 - (axis_height - self.sled.axis_height) ** 2)

    def publish(self, results: Results) -> None:
        publish_motor(results, self.motor)
        publish_belts(results, self.drive)
        results.add("motor", check_shaft_load(self.motor, self.pull))
        results.add("sled", self.sled.trace)


def size_belt_stage(
    table: MotorTable, given: BeltSizes, duty: MotorDuty, speed: float, bore: float, front: float, room: Point
) -> BeltStage:
    """The pulleys come near the ratio, and the inverter makes the countershaft's `speed` exact.

    `room` holds the centres wanted and the largest pulley that the countershaft can take.
    """
    motor, motor_speed = table.sized(duty), min(speed_on_mains(duty.poles, duty.mains), _STEEPEST_BELT_RATIO * speed)
    if given.driver_diameter and given.driven_diameter:
        motor_speed = speed * given.driven_diameter / given.driver_diameter
    for _ in range(3):
        wanted = BeltDuty(
            power=duty.power,
            driver_speed=motor_speed,
            driven_speed=speed,
            speed_tolerance=0.06,
            centre_distance=room[0],
            driver_bore=motor.frame.shaft_diameter,
            driven_bore=bore,
            largest_driver=2 * motor.frame.axis_height + 10,
            largest_driven=room[1],
        )
        drive = size_belt_drive(wanted, **given.model_dump())
        motor_speed = speed * drive.driven_diameter / drive.driver_diameter
        before, motor = motor, table.sized(replace(duty, speed=motor_speed))
        if motor.frame == before.frame and math.isclose(drive.driven_speed, speed):
            break
    driver, driven = driver_pulley(drive, motor.frame.shaft_diameter), driven_pulley(drive, bore)
    pull = (drive.tension.running.shaft_load, 0.0, 0.0)
    sled = size_sled(motor, pull, MOTOR_GAP + drive.width / 2, drive.centres.take_up)
    start = front - max(driver.hub.length, driven.hub.length, motor.frame.shaft_length - MOTOR_GAP)
    return BeltStage(motor, drive, driver, driven, sled, start)


def check_countershaft(
    unit: FlangeUnit,
    supports: Point,
    end: float,
    belt: BeltStage,
    chains: Sequence[tuple[ChainStage, float]],
    duty: ShaftDuty,
    life: float,
    *,
    loads: Sequence[Load] = (),
    hubs: Mapping[str, Point] | None = None,
) -> FlangedShaft:
    """A plain bar from the pulley to `end`. Each chain comes with the direction of its driven shaft.

    `loads` are any others, and `hubs` the start and length of anything else that needs a keyseat, by its name.
    """
    start, keys = belt.start, {stage.key: stage.torques[0] for stage, _ in chains}
    keys = {"pulley key": sum(keys.values()), **keys}
    seats = {stage.key: (stage.start, stage.driver.hub.length) for stage, _ in chains}
    seats = {"pulley key": (start, belt.driven.hub.length), **seats, **(hubs or {})}
    keyseats = (keyseat_under(name, unit.bore, at - start, length) for name, (at, length) in seats.items())
    part = Turned(
        name="Countershaft",
        material=material("AISI 1045 CD"),
        finish="Oil",
        sections=(Section("journal", unit.bore, end - start, Function.INSERT_BEARING),),
        keyseats=tuple(sorted(keyseats, key=lambda each: each.start)),
        chamfer=1.0,
    )
    pulley = Load("pulley", start + belt.drive.width / 2, -belt.pull, torque=keys["pulley key"], mass=belt.driven.mass)
    sprockets = (
        stage.load(phrase("{name} sprocket", name=lowered(stage.name)), towards, -stage.torques[0])
        for stage, towards in chains
    )
    return check_flanged(part, unit, start, supports, (pulley, *sprockets, *loads), keys, duty, life)


def fit_chain_stage(
    group: Assembly, item: int, stage: ChainStage, run: ChainRun, shaft: Placed, start: float, driven: Placed
) -> Placed:
    """From the countershaft, which begins at `start`, to a sprocket in place. Takes `item` to `item + 3`."""
    fit_key(group, item, shaft, stage.key)
    driver = mount_wheel(group, (item + 1, item + 2), stage.driver, shaft["journal"], offset=stage.start - start)
    if stage.drive.duty.lubrication != "drip":
        group.note(phrase("{name}: no chain case is drawn. Provide one to hold its oil.", name=run.name))
    return lay_chain(group, item + 3, run, driver, driven)


def fit_belt_stage(group: Assembly, item: int, belt: BeltStage, shaft: Placed, bench: Placed, motor_x: float) -> None:
    """The pulleys, the belts, and the motor at `motor_x` of the bench. Takes `item` to `item + 25`."""
    fit_key(group, item, shaft, "pulley key")
    pulley = mount_wheel(group, (item + 1, item + 2), belt.driven, shaft["journal"])
    motor = fit_sled(group, item + 10, belt.sled, bench, motor_x, Z)
    driver = mount_wheel(group, (item + 3, item + 4), belt.driver, motor["shaft"], offset=MOTOR_GAP)
    run = Run(subtract(pulley.place.origin, driver.place.origin), shaft.place.z)
    lay_belts(group, item + 5, belt.drive, run, driver, pulley)
