"""The keys of a winch's spec."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import Field, model_validator

from machinewright.assemblies.shared.cable_drum import CableTable, ClampTable, DrumTable
from machinewright.assemblies.shared.chain_spec import ChainTable
from machinewright.assemblies.shared.hydraulic_drive import MotorTable, ReducerTable, SupplyTable
from machinewright.assemblies.shared.overall_size import LimitsTable
from machinewright.assemblies.shared.spec_types import PillowBlockName
from machinewright.assemblies.shared.tube_frame import FrameTable
from machinewright.calc.fatigue import Criterion
from machinewright.errors import InputError
from machinewright.spec.common import Spec
from machinewright.spec.fields import (
    Area,
    Duration,
    Factor,
    Force,
    Length,
    MaterialName,
    SignedAngle,
    SpecTable,
    Speed,
    Stress,
    Temperature,
    quantity,
)
from machinewright.units import DEG, HOUR, KN, METRE, MINUTE


class Duty(SpecTable):
    line_pull: Annotated[Force, Field(ge=100, le=200 * KN)] | None = None
    """The pull in the cable, on any layer. Leave it out to derive it from `[line]`."""
    line_speed: Annotated[Speed, Field(ge=0.2 * METRE / MINUTE, le=300 * METRE / MINUTE)]
    """The speed of the cable on the top layer. The lower layers are slower."""
    cable_length: Annotated[Length, Field(ge=METRE, le=20_000 * METRE)]
    """What the drum must wind in, besides its dead turns."""
    line_angle: Annotated[SignedAngle, Field(ge=-10 * DEG, le=90 * DEG)] = 0.0
    """How steeply the cable rises as it leaves the top of the drum."""
    life: Duration = 5000 * HOUR
    """Running time that the bearings must reach at the full pull."""
    safety_factor: Factor = 1.5
    """Of the shaft in fatigue and at first yield, and of the keys and rings."""


class Line(SpecTable):
    span: Length
    """The span of the overhead line, between two level supports."""
    tension: Force
    """The line's horizontal tension as strung, at `temperature`."""
    temperature: Temperature = 20.0
    """At which that tension holds."""
    lowest_temperature: Temperature | None = None
    """The coldest day, when the line is tightest."""
    highest_temperature: Temperature | None = None
    """The hottest, when it sags most."""
    area: Area | None = None
    """Of the conductor's metal. Needed with another temperature."""
    elastic_modulus: Stress | None = None
    """Of the conductor. Needed with another temperature."""
    expansion: Annotated[float, quantity("an expansion", "1/K")] = 23e-6
    """Thermal expansion, such as "23e-6 1/K". That of aluminium when left out."""
    pull_factor: Factor = 1.5
    """Line pull over the greatest tension."""

    @model_validator(mode="after")
    def _can_change_state(self) -> Self:
        others = self.lowest_temperature is not None or self.highest_temperature is not None
        if others and not (self.area and self.elastic_modulus):
            raise ValueError(
                InputError("a change of temperature needs the line's stiffness", "Give area and elastic_modulus")
            )
        return self


class Shaft(SpecTable):
    material: MaterialName = "AISI 1045 HR"
    """Of the drum shaft."""
    bearing_diameter: Length | None = None
    """In the pillow blocks."""
    hub_diameter: Annotated[Length, Field(ge=30, le=200)] | None = None
    """Under the sprocket and the drum's drive hub. The far hub's seat is a size less."""
    criterion: Criterion = "goodman"
    """Which fatigue line governs. The report gives all three."""


class Bearing(SpecTable):
    unit: PillowBlockName | None = None
    """The pillow block, such as "UCP212"."""


class WinchSpec(Spec):
    duty: Duty
    cable: CableTable
    supply: SupplyTable
    line: Line | None = None
    """The overhead line that is strung, from which the pull follows."""
    limits: LimitsTable = Field(default_factory=LimitsTable)
    drum: DrumTable = Field(default_factory=DrumTable)
    clamp: ClampTable = Field(default_factory=ClampTable)
    shaft: Shaft = Field(default_factory=Shaft)
    bearing: Bearing = Field(default_factory=Bearing)
    chain: ChainTable = Field(default_factory=ChainTable)
    motor: MotorTable = Field(default_factory=MotorTable)
    reducer: ReducerTable = Field(default_factory=ReducerTable)
    frame: FrameTable = Field(default_factory=FrameTable)

    @model_validator(mode="after")
    def _has_a_pull(self) -> Self:
        if self.duty.line_pull is None and self.line is None:
            mend = 'Give it, such as line_pull = "10 kN", or add a [line] to derive it from'
            raise ValueError(InputError("the line pull is missing", mend, "duty.line_pull"))
        return self


SPEC = WinchSpec
