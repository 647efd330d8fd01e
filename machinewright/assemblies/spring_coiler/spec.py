"""The keys of a spring coiler's spec."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from machinewright.assemblies.shared.chain_spec import ChainSizes
from machinewright.assemblies.shared.spec_types import RollerDiameter
from machinewright.assemblies.spring_coiler.feed.spec import FeedTable
from machinewright.assemblies.spring_coiler.payoff import PayoffTable
from machinewright.assemblies.spring_coiler.shear import ShearTable
from machinewright.assemblies.spring_coiler.straightener import StraightenerTable
from machinewright.errors import InputError
from machinewright.spec.common import Spec
from machinewright.spec.fields import Duration, Force, Frequency, Length, Mass, SpecTable, Stress, quantity
from machinewright.units import GPA, HOUR, KG, KN, MINUTE

WireDiameter = Annotated[Length, Field(ge=1, le=6)]
Output = Annotated[float, quantity("a rate", "1/min"), Field(ge=1 / MINUTE, le=30 / MINUTE)]


class Duty(SpecTable):
    output: Output
    """Springs made in a given time, such as "10 1/min"."""
    life: Annotated[Duration, Field(ge=100 * HOUR, le=100_000 * HOUR)] = 10_000 * HOUR
    """Running time that bearings and gears must reach."""
    mains: Annotated[Frequency, Field(ge=50, le=60)] = 50.0
    """Of the electric supply."""


class Product(SpecTable):
    wire_diameter: WireDiameter
    """Of the spring."""
    inside_diameter: Annotated[Length, Field(ge=3, le=80)]
    """Of the spring, after spring-back."""
    total_coils: Annotated[int, Field(strict=True, ge=4, le=30)]
    """As coiled, with one closed coil at each end."""
    pitch: Annotated[Length, Field(le=50)]
    """Of the active coils, as coiled."""
    cut_length: Annotated[Length, Field(ge=50, le=6000)] | None = None
    """Of wire for one spring, with its tang and tail. Write in what trials show to be best."""

    @model_validator(mode="after")
    def _is_open(self) -> Self:
        if self.pitch <= self.wire_diameter:
            problem = f"a pitch of {self.pitch:g} mm leaves no gap between coils of {self.wire_diameter:g} mm wire"
            raise ValueError(InputError(problem, "Give a pitch above the wire's diameter", "product.pitch"))
        return self


class Wire(SpecTable):
    largest_diameter: WireDiameter | None = None
    """The thickest wire that the stations must be strong enough for. The spring's own wire counts if it is thicker."""
    yield_strength: Annotated[Stress, Field(ge=200, le=2500)]
    """Of the wire as it is coiled."""
    tensile_strength: Annotated[Stress, Field(ge=250, le=3300)] | None = None
    """The yield strength over 0.75 when left out."""
    elastic_modulus: Annotated[Stress, Field(ge=90 * GPA, le=220 * GPA)] = 200 * GPA
    """Sets the spring-back."""
    shear_force: Annotated[Force, Field(ge=100, le=100 * KN)] | None = None
    """Measured on wire of `largest_diameter`, and scaled by area to a thicker one. Estimated when left out."""
    coil_mass: Annotated[Mass, Field(ge=KG, le=250 * KG)] = 45 * KG
    """Of a full coil on the pay-off."""

    @model_validator(mode="after")
    def _yields_first(self) -> Self:
        if self.tensile_strength and self.tensile_strength < self.yield_strength:
            problem = "the tensile strength is below the yield strength"
            raise ValueError(InputError(problem, "Correct one, or leave it out", "wire.tensile_strength"))
        return self


class Mandrel(SpecTable):
    diameter: Annotated[Length, Field(ge=2.5, le=80)] | None = None
    """What the spring is wound on. Sized for the wire's spring-back when left out."""


class Cam(SpecTable):
    diameter: Annotated[Length, Field(ge=320, le=1000)] | None = None
    """Of the circle on which the roller runs."""
    treatment: Literal["none", "induction hardened"] = "none"
    """Of the track."""


class Follower(SpecTable):
    roller_diameter: RollerDiameter | None = None
    """Of a KR stud roller, such as "32 mm"."""


class Gears(SpecTable):
    module: Annotated[Length, Field(ge=1, le=6)] | None = None
    """Of the pair between the countershaft and the sleeve."""
    face_width: Annotated[Length, Field(ge=8, le=60)] | None = None
    """Of both gears."""
    centre_distance: Annotated[Length, Field(ge=100, le=250)] | None = None
    """It must leave room for the bearings of both shafts."""


class CoilerSpec(Spec):
    duty: Duty
    product: Product
    wire: Wire
    payoff: PayoffTable = Field(default_factory=PayoffTable)
    straightener: StraightenerTable = Field(default_factory=StraightenerTable)
    shear: ShearTable = Field(default_factory=ShearTable)
    feed: FeedTable = Field(default_factory=FeedTable)
    mandrel: Mandrel = Field(default_factory=Mandrel)
    cam: Cam = Field(default_factory=Cam)
    follower: Follower = Field(default_factory=Follower)
    gears: Gears = Field(default_factory=Gears)
    mandrel_chain: ChainSizes = Field(default_factory=ChainSizes)
    cam_chain: ChainSizes = Field(default_factory=ChainSizes)


SPEC = CoilerSpec
