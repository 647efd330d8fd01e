"""An inverter motor on a screw slide, which turns a fast upright shaft on the same plate through V-belts.

The pulleys are equal where the inverter can make up the speed, and are otherwise turned to the ratio.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.belt_drive import driver_pulley, lay_belts, publish_belts
from machinewright.assemblies.shared.hubs import mount_wheel, turn_with_drive
from machinewright.assemblies.shared.loops import Run
from machinewright.assemblies.shared.motor import MotorTable, publish_motor
from machinewright.assemblies.shared.screw_slide import (
    ScrewSlide,
    declare_travel,
    half_width,
    mount_slide,
    slide_thickness,
)
from machinewright.calc.belt import BeltDrive, BeltDuty, check_belt_drive
from machinewright.calc.hub import hub_length_for
from machinewright.calc.keys import KeyDuty, check_key
from machinewright.calc.motor import Motor, MotorDuty, check_shaft_load, speed_on_mains
from machinewright.calc.selection import first_passing
from machinewright.calc.trace import Trace, Worksheet
from machinewright.parts.motor import MotorShape
from machinewright.parts.place import X, Z
from machinewright.parts.pulley import Pulley
from machinewright.spec.fields import Count, Length, SpecTable
from machinewright.standards.belts import PREFERRED_SIZES, BeltSection, belt_section
from machinewright.standards.materials import material
from machinewright.units import rounded_up

OVERLOAD = 1.5
"""The inverter's limit, in rated torques."""
# The guard's top passes between the motor and the rim of its pulley.
_LEAST_BOSS = 14.0
# The most that any belt here needs for fitting.
_SLACK_OFF = 36.0


PulleyDiameter = Annotated[Length, Field(ge=50, le=250)]


class BeltTable(SpecTable):
    section: Literal["SPZ", "SPA", "Z", "A"] | None = None
    """Chosen from SPZ and SPA when left out."""
    driver_diameter: PulleyDiameter | None = None
    """The datum diameter of the motor's pulley."""
    driven_diameter: PulleyDiameter | None = None
    """That of the spindle's. With both given, the inverter makes up the speed."""
    length: Annotated[Length, Field(ge=500, le=1500)] | None = None
    """The datum length of a belt. It sets the centres."""
    count: Annotated[Count, Field(le=4)] | None = None
    """How many belts lie side by side."""


@dataclass(frozen=True, kw_only=True)
class SlideDuty:
    """`power` is wanted of the motor, and `speed` of the driven shaft. `factor` is that of the motor's key."""

    power: float
    speed: float
    mains: float
    hours_per_day: float
    factor: float
    motor: MotorTable
    belt: BeltTable
    poles: int = 2

    def motor_at(self, speed: float | None = None) -> Motor:
        return self.motor.sized(MotorDuty(power=self.power, poles=self.poles, mains=self.mains, speed=speed))


@dataclass(frozen=True)
class SlideDrive:
    """The motor's `pulley` goes on boss first. `trace` holds the others, and `mounting` what is not in them."""

    motor: Motor
    belts: BeltDrive
    pulley: Pulley
    mounting: Trace
    trace: Trace

    @property
    def stand(self) -> float:
        """From the back plate to the axes of the motor and the spindle."""
        return _stand(self.motor)

    @property
    def pull(self) -> float:
        return self.belts.tension.first_fitting.shaft_load

    @property
    def belts_at(self) -> float:
        """From the motor's shoulder down to the middle of the belts."""
        return self.pulley.hub.boss_length + self.pulley.width / 2

    def publish(self, results: Results) -> None:
        publish_motor(results, self.motor)
        publish_belts(results, self.belts)
        results.add("drive", self.mounting)


def size_slide_drive(wanted: SlideDuty, bore: float, room: float) -> SlideDrive:
    """For a shaft whose pulley has this `bore`, and which takes `room` on the motor's side."""

    def work_out(candidate: tuple[BeltSection, float, float]) -> SlideDrive:
        return _drive(wanted, bore, room, *candidate)

    def describe(drive: SlideDrive) -> str:
        belts = drive.belts
        return f"{belts.count} {belts.section.name} on Ø{belts.driver_diameter:g} and Ø{belts.driven_diameter:g}"

    sections = map(belt_section, (wanted.belt.section,) if wanted.belt.section else ("SPZ", "SPA"))
    candidates = [(each, *pair) for each in sections for pair in _pulleys(wanted, each)]
    return first_passing("belt drive", candidates, work_out, describe)


def _pulleys(wanted: SlideDuty, section: BeltSection) -> Iterator[tuple[float, float]]:
    """Equal where the inverter alone can give the speed. Else the motor runs just fast enough for its full power."""
    speed, driver, driven = wanted.speed, wanted.belt.driver_diameter, wanted.belt.driven_diameter
    ratio = speed_on_mains(wanted.poles, wanted.mains) / speed
    if 0.9 <= ratio <= 1.15 and wanted.motor_at().power >= wanted.power * ratio:
        ratio = 1.0
    if driver:
        yield driver, driven or (driver if ratio == 1 else math.ceil(driver * ratio))
    elif driven:
        yield (driven if ratio == 1 else math.floor(driven / ratio)), driven
    else:
        for small in (size for size in PREFERRED_SIZES if 1.1 * section.least_diameter <= size <= 160):
            yield (small, math.ceil(small * ratio)) if ratio >= 1 else (math.floor(small / ratio), small)


def _stand(motor: Motor) -> float:
    return slide_thickness(motor) + motor.frame.axis_height


def _drive(
    wanted: SlideDuty, bore: float, room: float, section: BeltSection, driver: float, driven: float
) -> SlideDrive:
    hours, speed = wanted.hours_per_day, wanted.speed
    motor = wanted.motor_at(speed * driven / driver)
    frame, beside = motor.frame, room + half_width(motor)
    duty = BeltDuty(
        power=motor.available_power,
        driver_speed=motor.speed,
        driven_speed=speed,
        service_factor=1.3 if hours <= 10 else 1.4 if hours <= 16 else 1.5,
        least_centre_distance=beside + _SLACK_OFF,
        driver_bore=frame.shaft_diameter,
        driven_bore=bore,
    )
    belts = check_belt_drive(duty, section, float(driver), float(driven), wanted.belt.length, wanted.belt.count, 4)
    length = max(hub_length_for(frame.shaft_diameter, belts.width), rounded_up(belts.width + _LEAST_BOSS, 5))
    pulley = driver_pulley(belts, frame.shaft_diameter, length)
    work = Worksheet("Room for the drive", "the layout")
    closest = belts.centres.centres - belts.centres.slack_off
    work.check("closest", "Centres at which the motor clears the spindle", beside, closest, "mm", "Use a longer belt")
    radius = section.groove.outside_diameter(max(driver, driven)) / 2
    mend = "Use smaller pulleys, or a larger motor frame"
    work.check("pulley", "Radius of a pulley beside the back plate", radius, _stand(motor) - 5, "mm", mend)
    mend = "Use fewer belts on larger pulleys, or a larger motor frame"
    work.check("hub", "Hub, three quarters of it on the motor's shaft", 0.75 * length, frame.shaft_length, "mm", mend)
    steel = material("AISI 1045 HR")
    key_duty = KeyDuty(torque=OVERLOAD * motor.torque, safety_factor=wanted.factor, shaft=steel, hub=steel)
    key = check_key(frame.shaft_diameter, min(MotorShape(frame).key_length, length - 10), key_duty)
    load = check_shaft_load(motor, belts.tension.running.shaft_load, length - belts.width / 2)
    mounting = Trace("Motor's pulley", (work.trace(), load, key.trace.under("key")))
    # A motor that was written in fails alike on any pulleys, and is reported on its own.
    return SlideDrive(motor, belts, pulley, mounting, Trace("Drive", (belts.trace, mounting)))


def fit_slide_drive(
    assembly: Assembly,
    items: tuple[int, int],
    drive: SlideDrive,
    slide: ScrewSlide,
    wall: tuple[Placed, str],
    driven: Placed,
) -> None:
    """On a frame's piece `wall`, along +x from a pulley that makes one turn about +z in a cycle.

    `items` number its group, which takes the next 21, and the belts.
    """
    group, wheel = assembly.group(items[0], "Motor and slide"), (items[0] + 20, items[0] + 21)
    mounted = mount_slide(group, items[0] + 1, slide, *wall, X)
    driver = mount_wheel(group, wheel, drive.pulley, mounted.motor["shaft"], flip=True)
    ratio = drive.belts.driven_diameter / drive.belts.driver_diameter
    turn_with_drive(group, wheel, mounted.motor, Z, ratio * math.tau)
    declare_travel(assembly, slide, mounted, wheel)
    lay_belts(assembly, items[1], drive.belts, Run((-1, 0, 0), Z), driver, driven)
