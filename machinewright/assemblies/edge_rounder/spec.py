"""The keys of an edge rounder's spec."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field

from machinewright.assemblies.shared.motor import MotorTable
from machinewright.assemblies.shared.slide_drive import BeltTable
from machinewright.assemblies.shared.spec_types import PillowBlockName, SquareTubeName
from machinewright.spec.common import Spec
from machinewright.spec.fields import (
    Count,
    Factor,
    Frequency,
    Length,
    MaterialName,
    Number,
    ShaftSpeed,
    SpecTable,
    Stress,
)
from machinewright.units import RPM


class Duty(SpecTable):
    spindle_speed: Annotated[ShaftSpeed, Field(ge=1500 * RPM, le=8000 * RPM)]
    """The speed of the cutter."""
    hours_per_day: Annotated[Number, Field(ge=0.5, le=24)] = 8.0
    """Sets the belts' service factor and, with `years`, the bearings' life."""
    years: Annotated[Number, Field(ge=0.5, le=30)] = 5.0
    """Of 250 working days, that the bearings must last."""
    efficiency: Annotated[Number, Field(ge=0.5, le=1)] = 0.92
    """Of the belts and bearings."""
    safety_factor: Factor = 2.0
    """Of the spindle in fatigue and at first yield, and of the keys."""


class CutTable(SpecTable):
    cutter_diameter: Annotated[Length, Field(ge=16, le=80)]
    """Over the teeth."""
    teeth: Annotated[Count, Field(le=8)] = 2
    """On the cutter."""
    feed_per_tooth: Annotated[Length, Field(ge=0.001, le=2)]
    """The thickness of a chip."""
    depth: Annotated[Length, Field(ge=1, le=30)]
    """How far the teeth stand above the table."""
    specific_force: Annotated[Stress, Field(ge=1, le=1000)]
    """The cutting force on each unit of a chip's section."""
    handle_diameter: Annotated[Length, Field(ge=20, le=50)] = 32.0
    """Sets the opening of the guard. The guides close and open by 16 mm from it."""


class Supply(SpecTable):
    frequency: Annotated[Frequency, Field(ge=50, le=60)] = 50.0
    """Of the mains, and on the motor's plate."""


class SpindleTable(SpecTable):
    material: MaterialName = "AISI 4340 QT"
    """What the spindle is turned from."""
    nose: Literal["M16x1.5", "M20x1.5", "M24x1.5", "M30x1.5", "M36x1.5"] | None = None
    """The thread that takes the collet chuck."""


class BearingTable(SpecTable):
    unit: PillowBlockName | None = None
    """From UCP204 to UCP208. It sets the spindle's diameter."""
    speed_limit: Annotated[ShaftSpeed, Field(ge=500 * RPM, le=20_000 * RPM)] | None = None
    """The maker's, on an h6 seat. Assumed when left out."""


class FrameTable(SpecTable):
    height: Annotated[Length, Field(ge=850, le=1100)] = 900.0
    """From the floor to the top of the table."""
    section: SquareTubeName | None = None
    """The square tube of the whole frame, 30 mm or more."""


class RounderSpec(Spec):
    duty: Duty
    cut: CutTable
    supply: Supply = Field(default_factory=Supply)
    motor: MotorTable = Field(default_factory=MotorTable)
    belt: BeltTable = Field(default_factory=BeltTable)
    spindle: SpindleTable = Field(default_factory=SpindleTable)
    bearing: BearingTable = Field(default_factory=BearingTable)
    frame: FrameTable = Field(default_factory=FrameTable)


SPEC = RounderSpec
