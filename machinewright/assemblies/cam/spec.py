"""The keys of a cam."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from machinewright.assemblies.shared.spec_types import RollerDiameter
from machinewright.calc.hardening import Treatment
from machinewright.errors import InputError
from machinewright.spec.common import Spec
from machinewright.spec.fields import (
    Angle,
    Coordinate,
    Duration,
    Factor,
    ForceOrZero,
    Length,
    Mass,
    MaterialName,
    ShaftSpeed,
    SignedAngle,
    SpecTable,
    quantity,
)
from machinewright.units import DEG, HOUR, KG, RPM

Load = Annotated[ForceOrZero, Field(le=1e6)]
Slant = Annotated[Angle, Field(ge=5 * DEG, le=60 * DEG)]


class DutyTable(SpecTable):
    speed: Annotated[ShaftSpeed, Field(ge=0.01 * RPM, le=6000 * RPM)]
    """The cam's steady speed."""
    life: Annotated[Duration, Field(le=1e6 * HOUR)] = 10_000 * HOUR
    """How long the roller and the track must last."""
    pressure_angle: Slant = 30 * DEG
    """The most that is allowed where the cam drives the follower."""
    return_angle: Slant = 45 * DEG
    """The most that is allowed where the spring returns the follower."""
    safety_factor: Factor = 1.1
    """On the track's contact stress."""


class SegmentTable(SpecTable):
    law: Literal["dwell", "linear", "harmonic", "cycloidal", "3-4-5"]
    """How the follower moves."""
    angle: Angle
    """How far the cam turns. The segments add up to 360 deg."""
    lift: Annotated[Coordinate, Field(ge=-500, le=500)] = 0.0
    """How far the follower moves: negative for a fall. The lifts add up to zero."""
    blend: Angle | None = None
    """The angle over which each corner of a linear segment is rounded. By default, a quarter of the shorter segment."""


class FollowerTable(SpecTable):
    mass: Annotated[Mass, Field(ge=0.001 * KG, le=5000 * KG)]
    """All that moves with the roller, and a third of the spring."""
    load: Load = 0.0
    """A steady working force against the lift."""
    drag: Load = 0.0
    """Friction, or any other force that resists the motion both ways."""
    incline: Annotated[SignedAngle, Field(ge=-90.001 * DEG, le=90.001 * DEG)] = 0.0
    """The direction of lift above the horizontal: 90 deg where the cam raises the follower's weight."""
    preload: Load | None = None
    """The spring's force at zero lift. Sized when left out; a barrel cam then has no spring."""
    rate: Annotated[float, quantity("a force per length", "N/mm", "not negative"), Field(le=1e5)] | None = None
    """The spring's rate. When left out, it adds half the preload over the stroke."""
    contact_margin: Factor = 1.3
    """The force that holds the roller on the track, over that which would part them."""
    roller_diameter: RollerDiameter | None = None
    """That of a KR stud roller, 16 to 90 mm. Sized when left out."""


class CamTable(SpecTable):
    type: Literal["disc", "face", "barrel"]
    """A disc lifts the follower outwards. A face or barrel cam lifts it along the shaft, away from the boss."""
    rotation: Literal["clockwise", "anticlockwise"] = "anticlockwise"
    """As seen from the boss."""
    diameter: Annotated[Length, Field(ge=15, le=2000)] | None = None
    """A disc's base circle, or else the circle on which the roller's middle runs. Sized up to 1000 mm when left out."""
    width: Annotated[Length, Field(ge=3, le=100)] | None = None
    """A disc's thickness, a face cam's wall, or the roller's reach into a barrel. The roller's width when left out."""
    offset: Annotated[Coordinate, Field(ge=-500, le=500)] = 0.0
    """How far a disc's follower passes beside the axis. Positive eases the rise."""
    disc_thickness: Annotated[Length, Field(ge=3, le=100)] | None = None
    """The disc under a face cam's track. Sized when left out."""
    welded: Annotated[bool, Field(strict=True)] | None = None
    """Whether a face cam is a rolled ring welded to its disc. When left out, it is so above 250 mm."""
    length: Annotated[Length, Field(le=650)] | None = None
    """A barrel's length, without its boss. Sized when left out."""
    bore: Annotated[Length, Field(ge=8, le=300)] | None = None
    """Your shaft's diameter. When left out, from the torque, and at least a tenth of the cam's root diameter."""
    material: MaterialName = "AISI 1045 HR"
    """The steel."""
    treatment: Treatment = "none"
    """How the track is hardened: none, induction hardened or carburised."""
    lift_tolerance: Annotated[Length, Field(ge=0.005, le=1)] = 0.05
    """How far the lift may miss its table, either way."""

    @model_validator(mode="after")
    def _keys_suit_the_type(self) -> Self:
        for key, owner in (("offset", "disc"), ("disc_thickness", "face"), ("welded", "face"), ("length", "barrel")):
            if getattr(self, key) and self.type != owner:
                raise ValueError(InputError(f"only a {owner} cam takes {key}", f"Leave {key} out"))
        return self


class CamSpec(Spec):
    duty: DutyTable
    cam: CamTable
    follower: FollowerTable
    segments: Annotated[tuple[SegmentTable, ...], Field(min_length=2, max_length=24)]
    """The motion, in order from the timing mark."""


SPEC = CamSpec
