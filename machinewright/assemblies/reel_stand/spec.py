"""The keys of a reel stand's spec."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from machinewright.assemblies.shared.overall_size import LimitsTable
from machinewright.assemblies.shared.shoe_brake import BrakeTable
from machinewright.assemblies.shared.spec_types import one_of
from machinewright.assemblies.shared.tube_frame import FrameTable
from machinewright.errors import InputError
from machinewright.spec.common import Spec
from machinewright.spec.fields import Factor, Force, Length, Mass, MaterialName, SignedAngle, SpecTable, Speed, Stress
from machinewright.units import BAR, DEG, KG, KN, METRE, MINUTE

SEATS = tuple(float(size) for size in (*range(40, 150, 5), *range(150, 201, 10)))


class Duty(SpecTable):
    line_pull: Annotated[Force, Field(ge=0.1 * KN, le=100 * KN)]
    """What the brake must hold with the line at the rim of the flange."""
    line_speed: Annotated[Speed, Field(ge=0.1 * METRE / MINUTE, le=600 * METRE / MINUTE)]
    """The highest at which the brake slips."""
    line_angle: Annotated[SignedAngle, Field(ge=0, le=30 * DEG)] = 0.0
    """How steeply the line rises from the underside of the reel."""
    service: Literal["continuous", "occasional"] = "continuous"
    """Sets the limit on the lining's pressure times speed: 1050 or 2100 kPa m/s."""
    safety_factor: Factor = 1.5
    """Of the shaft and its key, in fatigue and on yield."""


class Reel(SpecTable):
    flange_diameter: Annotated[Length, Field(ge=400, le=2500)]
    """Over the rim of the reel's flanges."""
    barrel_diameter: Annotated[Length, Field(ge=150)]
    """Under the first layer."""
    width: Annotated[Length, Field(ge=200, le=2000)]
    """Over the flanges."""
    mass: Annotated[Mass, Field(ge=10 * KG, le=10_000 * KG)]
    """With its line."""
    empty_mass: Mass | None = None
    """Without its line. A tenth of `mass` when left out."""
    bore: Length | None = None
    """The hole through the reel, which the shaft is checked to pass."""
    drive_radius: Length | None = None
    """From the axis to the hole in the flange that takes the drive pin. 0.4 barrel diameters when left out."""

    @model_validator(mode="after")
    def _can_exist(self) -> Self:
        if self.barrel_diameter > self.flange_diameter - 20:
            mend = f"Make it {self.flange_diameter - 20:g} mm or less"
            raise ValueError(InputError("the barrel leaves no flange", mend, "reel.barrel_diameter"))
        if self.empty_mass and self.empty_mass > self.mass:
            raise ValueError(InputError("the empty reel outweighs the full one", "Lower it", "reel.empty_mass"))
        return self


class Supply(SpecTable):
    pressure: Annotated[Stress, Field(ge=20 * BAR, le=350 * BAR)]
    """The most that the hydraulic supply gives."""


class ShaftTable(SpecTable):
    material: MaterialName = "AISI 1045 HR"
    """It must be weldable, with preheat."""
    diameter: Annotated[Length, one_of(SEATS)] | None = None
    """Under the reel. The journals are 10 mm less."""
    hub_diameter: Annotated[Length, one_of(SEATS)] | None = None
    """Under the brake drum."""


class BaseTable(FrameTable):
    foot_spacing: Annotated[Length, Field(le=6000)] | None = None
    """From the front feet to the rear ones."""
    anchor_pull: Annotated[Force, Field(ge=1 * KN, le=500 * KN)] | None = None
    """The upward pull that the floor or deck holds at each foot. Left out, it is sized, up to an assumed 40 kN."""


class StandSpec(Spec):
    duty: Duty
    reel: Reel
    supply: Supply
    limits: LimitsTable = Field(default_factory=LimitsTable)
    brake: BrakeTable = Field(default_factory=BrakeTable)
    shaft: ShaftTable = Field(default_factory=ShaftTable)
    frame: BaseTable = Field(default_factory=BaseTable)


SPEC = StandSpec
