"""An electric gearmotor: its spec table, its sizing, and its mounting by flange or by feet."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Annotated, Literal, TypeVar

from pydantic import Field

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.mates import mated_place
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.hubs import fit_drive_key
from machinewright.calc.gearmotor import GearmotorDuty, MotorChoice, check_gear_unit, choose_motor
from machinewright.calc.trace import Trace
from machinewright.errors import NoDesignError
from machinewright.language.phrases import lowered, phrase
from machinewright.parts.contour import Point
from machinewright.parts.envelope import Envelope
from machinewright.parts.flange_drive import FlangeDrive
from machinewright.parts.gearmotor import Feet, gearmotor
from machinewright.parts.holes import grid
from machinewright.parts.place import Vector, angle_in
from machinewright.spec.fields import Count, Length, Mass, Number, Power, SpecTable
from machinewright.standards.bolts import hardware
from machinewright.units import KG, KW, NM, RPM, rounded_up

Mounting = Literal["flange", "feet"]
Attitude = Literal["horizontal", "shaft up", "shaft down"]

# From no catalogue: sizes typical of in-line helical units, on the B5 flanges of IEC 60072-1 as recalled.
# N m, N across the shaft, largest motor frame; shaft, spigot, bolt circle, bolt, length of the case, kg.
_GEAR_UNITS = (
    (85, 1700, 80, 20, 95, 115, "M8", 130, 5),
    (200, 4000, 100, 25, 110, 130, "M8", 150, 10),
    (300, 5000, 112, 30, 130, 165, "M10", 175, 15),
    (550, 7000, 132, 35, 130, 165, "M10", 200, 24),
    (800, 9500, 160, 40, 180, 215, "M12", 220, 34),
    (1500, 16000, 180, 50, 230, 265, "M12", 270, 60),
    (3000, 19000, 200, 60, 250, 300, "M16", 320, 105),
)


_Sizes = TypeVar("_Sizes", FlangeDrive, Feet)
Size = Annotated[Length, Field(ge=5, le=1000)]


class GearmotorTable(SpecTable):
    """Mounting sizes that are left out are assumed. Write in the maker's before making what it bolts to."""

    power: Annotated[Power, Field(ge=0.05 * KW, le=30 * KW)] | None = None
    """Of the four-pole motor."""
    ratio: Annotated[Number, Field(ge=1, le=1000)] | None = None
    """Of the gear unit."""
    shaft_diameter: Annotated[Length, Field(ge=14, le=90)] | None = None
    """Of the keyed output shaft."""
    shaft_length: Size | None = None
    """From its shoulder."""
    shoulder: Size | None = None
    """From the flange, or the front of the case, to the shaft's shoulder."""
    spigot_diameter: Size | None = None
    """That centres the flange."""
    bolt_circle: Size | None = None
    """Of the flange."""
    bolts: Annotated[Count, Field(ge=3, le=12)] | None = None
    """In the flange."""
    bolt: Literal["M6", "M8", "M10", "M12", "M16", "M20"] | None = None
    """Through the flange or the feet."""
    body_length: Size | None = None
    """Of the gear case, without the motor."""
    mass: Annotated[Mass, Field(le=1000 * KG)] | None = None
    """With the motor."""
    axis_height: Size | None = None
    """Above the feet."""
    along: Size | None = None
    """Between the feet's holes, along the axis."""
    across: Size | None = None
    """Between the feet's holes, across the axis."""
    setback: Size | None = None
    """From the front of the case to the first holes of the feet."""

    def over(self, usual: _Sizes) -> _Sizes:
        given = self.model_dump(exclude_none=True)
        return replace(usual, **{name: value for name, value in given.items() if hasattr(usual, name)})


@dataclass(frozen=True, kw_only=True)
class Gearmotor:
    """`case` has the sizes of the shaft and the flange. Its `feet` are there only if it is mounted by them."""

    name: str
    duty: GearmotorDuty
    motor: MotorChoice
    case: FlangeDrive
    feet: Feet | None
    attitude: Attitude
    trace: Trace

    @property
    def motor_diameter(self) -> float:
        return 2.0 * self.motor.frame

    @property
    def length(self) -> float:
        """Behind the mounting face."""
        return self.case.body_length + 3.0 * self.motor.frame

    @property
    def mass(self) -> float:
        return self.case.mass

    @property
    def hole_points(self) -> tuple[Point, ...]:
        """For what it bolts to: about the axis of the flange, or about the middle of the feet with x across."""
        return grid(2, 2, self.feet.across, self.feet.along) if self.feet else self.case.hole_points

    @property
    def designation(self) -> str:
        motor, case = self.motor, self.case
        mounting = (
            "on feet"
            if self.feet
            else phrase("flange with Ø{spigot_diameter:g} spigot", spigot_diameter=case.spigot_diameter)
        )
        return phrase(
            "{power:g} kW, 4 poles, {mains:g} Hz, ratio {ratio:g}, {service_factor} N·m or more, shaft "
            "Ø{shaft_diameter:g}, {mounting}, {attitude}",
            power=motor.power / KW,
            mains=self.duty.mains,
            ratio=motor.ratio,
            service_factor=math.ceil(self.duty.service_factor * self.duty.torque / NM),
            shaft_diameter=case.shaft_diameter,
            mounting=mounting,
            attitude=self.attitude,
        )

    @property
    def set_point(self) -> str:
        return phrase(
            "{frequency:.1f} Hz for {speed:.1f} rpm", frequency=self.motor.frequency, speed=self.duty.speed / RPM
        )

    def part(self, key_angle: float = 0.0) -> Envelope:
        """See `parts.gearmotor`. Its keyseat lies `key_angle` from its x."""
        case = replace(self.case, key_angle=key_angle)
        motor_length = self.length - case.body_length
        return gearmotor(self.name, self.designation, case, self.motor_diameter, motor_length, self.feet)

    def publish(self, results: Results, id: str) -> None:
        results.choice(f"{id}.designation", self.designation)
        results.value(f"{id}.power", self.motor.power, "kW")
        results.value(f"{id}.ratio", self.motor.ratio, "")
        results.value(f"{id}.frequency", self.motor.frequency, "Hz")
        results.add(id, self.trace)


def size_gearmotor(
    name: str,
    duty: GearmotorDuty,
    mounting: Mounting = "flange",
    attitude: Attitude = "horizontal",
    given: GearmotorTable | None = None,
    least_shaft: float = 0.0,
) -> Gearmotor:
    """The smallest that serves. Whatever is `given` is used as it is."""
    given = given or GearmotorTable()
    motor = choose_motor(duty, given.power, given.ratio)
    for torque, radial, largest_frame, shaft, spigot, circle, bolt, length, mass in _GEAR_UNITS:
        rating = check_gear_unit(duty, torque * NM, radial)
        if rating.ok and motor.frame <= largest_frame and shaft >= least_shaft:
            usual = FlangeDrive(
                shaft_diameter=float(shaft),
                shaft_length=2.0 * shaft,
                shoulder=8.0,
                spigot_diameter=float(spigot),
                bolt_circle=float(circle),
                bolts=4,
                bolt=bolt,
                body_length=float(length),
                mass=(mass + round(10 * (motor.power / KW) ** 0.85 + 3)) * KG,
            )
            case = given.over(usual)
            feet = given.over(_usual_feet(case, motor)) if mounting == "feet" else None
            trace = Trace(name, (*motor.trace.entries, rating))
            return Gearmotor(name=name, duty=duty, motor=motor, case=case, feet=feet, attitude=attitude, trace=trace)
    raise NoDesignError(
        f"no gear unit gives {duty.torque / NM:.0f} N·m with {duty.radial_load:.0f} N across its shaft",
        "Put a larger reduction after it",
    )


def mount_gearmotor(
    assembly: Assembly, item: int, unit: Gearmotor, holes: Anchor, keyway: Vector, turn: float = 0.0
) -> Placed:
    """Bolt it to the side of `holes` that it stands on, with its key towards `keyway`. Takes `item` to `item + 4`.

    On feet, its shaft points along -y of `holes`. `turn` is about their z, and must keep the holes together.
    """
    port = "feet" if unit.feet else "flange"
    lying = mated_place(unit.part().ports()[port], holes.port, 0.0, turn, False, (0.0, 0.0))
    key_angle = angle_in(lying, keyway)
    placed = assembly.attach(item, unit.part(key_angle), port, holes, turn=turn)
    fit_drive_key(assembly, item + 1, placed, unit.case.shaft_diameter, unit.case.key_length, "Gearmotor key")
    bolted_joint(assembly, item + 2, [placed[port], holes])
    assembly.note(
        phrase("Set the inverter of the {unit} to {set_point}.", unit=lowered(unit.name), set_point=unit.set_point)
    )
    return placed


def _usual_feet(case: FlangeDrive, motor: MotorChoice) -> Feet:
    washer = hardware(case.bolt).washer_diameter
    setback = rounded_up(washer / 2 + 4, 5)
    return Feet(
        axis_height=rounded_up(max(case.body_diameter / 2, motor.frame) + 10, 5),
        along=case.body_length - 2 * setback,
        across=rounded_up(case.body_diameter + washer + 6, 5),
        setback=setback,
        bolt=case.bolt,
    )
