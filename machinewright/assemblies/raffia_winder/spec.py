"""The keys of a raffia winder's spec."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from machinewright.assemblies.shared.countershaft import BeltSizes, OiledChainSizes
from machinewright.assemblies.shared.motor import MotorTable
from machinewright.assemblies.shared.spec_types import SquareTubeName, between
from machinewright.calc.fatigue import Criterion
from machinewright.calc.shaft import ShaftDuty
from machinewright.errors import InputError
from machinewright.spec.common import Spec
from machinewright.spec.fields import (
    Density,
    Duration,
    Factor,
    Force,
    Frequency,
    Length,
    Mass,
    Number,
    ShaftSpeed,
    SpecTable,
    checked,
)
from machinewright.standards import sections
from machinewright.standards.bearings import FlangeUnit, flange_units
from machinewright.units import HOUR, KG, METRE, RPM


def _units() -> tuple[FlangeUnit, ...]:
    return tuple(each for each in flange_units() if 30 <= each.bore <= 65)


def _unit_bore(diameter: float) -> float:
    if all(each.bore != diameter for each in _units()):
        raise InputError(f"no flange unit here has a bore of {diameter:g} mm", "Use 30 to 65 mm, in steps of 5")
    return diameter


class Duty(SpecTable):
    tension: Annotated[Force, between(10, 2000, "N")]
    """The design pull: the tape's breaking load."""
    running_share: Annotated[Number, Field(ge=0.01, le=0.5)] = 0.1
    """The pull while winding, as a share of `tension`. Only the arm's spring is sized for it."""
    spindle_speed: Annotated[ShaftSpeed, between(100 * RPM, 1200 * RPM, "rpm")]
    """The speed of the package."""
    traverse_speed: Annotated[ShaftSpeed, between(50 * RPM, 1200 * RPM, "rpm")]
    """The speed wanted of the grooved roller."""
    speed_tolerance: Annotated[Number, Field(ge=0.001, le=0.2)] = 0.02
    """How far the roller may be from `traverse_speed`, as a share, to find a wind ratio that lays no ribbons."""
    life: Annotated[Duration, between(100 * HOUR, 200_000 * HOUR, "h")] = 20_000 * HOUR
    """Of the bearings."""
    start_time: Annotated[Duration, between(0.5, 120, "s")] = 5.0
    """The inverter's ramp, from rest with a full package."""
    tape_width: Annotated[Length, between(1, 12, "mm")] = 3.0
    """The width of the tape as it lies on the package."""
    tape_height: Annotated[Length, between(1100, 1600, "mm")] = 1200.0
    """From the floor to the tape guide."""


class Package(SpecTable):
    mass: Annotated[Mass, between(1 * KG, 80 * KG, "kg")]
    """Of the tape on a full package."""
    length: Annotated[Length, between(120, 800, "mm")]
    """The wound length, which is the traverse's stroke."""
    core_diameter: Annotated[Length, between(60, 160, "mm")]
    """The diameter of the open mandrel. The core is taken to be thin."""
    density: Annotated[Density, between(200 * KG / METRE**3, 1500 * KG / METRE**3, "kg/m^3")]
    """Of the package as wound."""


class Supply(SpecTable):
    frequency: Annotated[Frequency, between(50, 60, "Hz")]
    """Of the mains."""


class Shaft(SpecTable):
    bearing_diameter: Annotated[Length, AfterValidator(checked(_unit_bore))] | None = None
    """The shaft in its flange units."""

    @property
    def units(self) -> tuple[FlangeUnit, ...]:
        return tuple(each for each in _units() if self.bearing_diameter in (None, each.bore))


class Spindle(Shaft):
    sprocket_bore: Annotated[Length, between(25, 65, "mm")] | None = None
    """The shaft under its sprocket: at most the bearing's diameter."""

    @property
    def units(self) -> tuple[FlangeUnit, ...]:
        return tuple(each for each in super().units if each.bore >= (self.sprocket_bore or 0))

    @model_validator(mode="after")
    def _bearings_pass_over_the_seat(self) -> Self:
        if not self.units:
            raise ValueError("sprocket_bore is more than bearing_diameter, so no bearing could be put on")
        return self


class Traverse(Shaft):
    diameter: Annotated[Length, between(45, 100, "mm")] | None = None
    """The outside of the grooved roller."""
    turns: Annotated[int, Field(strict=True, ge=2, le=60)] | None = None
    """Of the roller, while the guide goes out and back."""


class Shafts(SpecTable):
    safety_factor: Factor = 2.0
    """Of all three shafts, in fatigue."""
    criterion: Criterion = "soderberg"
    """The fatigue criterion."""
    deflection_limit: Annotated[Length, between(0.05, 5, "mm")] = 0.83
    """At the design pull."""

    def duty(self, speed: float) -> ShaftDuty:
        limit = self.deflection_limit
        return ShaftDuty(
            speed=speed, safety_factor=self.safety_factor, criterion=self.criterion, deflection_limit=limit
        )


class Arm(SpecTable):
    contact_force: Annotated[Force, between(5, 150, "N")] = 30.0
    """The least with which the contact roller lies on the package."""


class Brake(SpecTable):
    hand_force: Annotated[Force, between(30, 200, "N")] = 73.5
    """On the end of the lever."""
    stop_time: Annotated[Duration, between(0.5, 120, "s")] = 30.0
    """The longest that a full package may take to stop."""


class Frame(SpecTable):
    section: SquareTubeName | None = None
    """Of legs and rails, such as "tube 30x30x2". Left out, it is the lightest from 30 to 60 mm that passes."""
    span_ratio: Annotated[Number, Field(ge=100, le=5000)] = 300.0
    """A member may deflect by its span over this."""

    @property
    def tubes(self) -> tuple[sections.Section, ...]:
        stock = (each for each in sections.series("square tube") if 30 <= each.width <= 60)
        return (sections.section(self.section),) if self.section else tuple(stock)


class Motor(MotorTable):
    poles: Literal[4, 6, 8] = 8
    """Of the motor."""


class WinderSpec(Spec):
    duty: Duty
    package: Package
    supply: Supply
    shafts: Shafts = Field(default_factory=Shafts)
    spindle: Spindle = Field(default_factory=Spindle)
    traverse: Traverse = Field(default_factory=Traverse)
    countershaft: Shaft = Field(default_factory=Shaft)
    spindle_chain: OiledChainSizes = Field(default_factory=OiledChainSizes)
    traverse_chain: OiledChainSizes = Field(default_factory=OiledChainSizes)
    belt: BeltSizes = Field(default_factory=BeltSizes)
    motor: Motor = Field(default_factory=Motor)
    arm: Arm = Field(default_factory=Arm)
    brake: Brake = Field(default_factory=Brake)
    frame: Frame = Field(default_factory=Frame)


SPEC = WinderSpec
