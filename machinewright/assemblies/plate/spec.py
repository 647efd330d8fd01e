"""The keys of a plate."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from machinewright.assemblies.shared.spec_types import ThreadName
from machinewright.errors import InputError
from machinewright.language.phrases import Verbatim
from machinewright.spec.common import Spec
from machinewright.spec.fields import (
    Coordinate,
    Factor,
    Length,
    MaterialName,
    Position,
    Share,
    SignedAngle,
    SignedForce,
    SignedTorque,
    SpecTable,
    Text,
)

MOST_HOLES = 1000

Size = Annotated[Length, Field(ge=0.5, le=12_000)]
Offset = Annotated[Coordinate, Field(ge=-12_000, le=12_000)]
HoleCount = Annotated[int, Field(strict=True, ge=1, le=MOST_HOLES)]
Corner = Annotated[tuple[Offset, ...], Field(min_length=2, max_length=3)]


def _refuse(problem: str, mend: str) -> ValueError:
    return ValueError(InputError(problem, mend))


class Shape(SpecTable):
    length: Size | None = None
    """A rectangle's size along x. For the outline, sized to hold the holes when left out."""
    width: Size | None = None
    """A rectangle's size along y. For the outline, sized to hold the holes when left out."""
    diameter: Size | None = None
    """The diameter of a disc."""
    corners: Annotated[tuple[Corner, ...], Field(min_length=3, max_length=60)] | None = None
    """A polygon's corners in order, each [x, y] or [x, y, radius]."""
    corner_radius: Position = 0.0
    """The radius of every corner that has none of its own."""

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if sum(map(bool, (self.length or self.width, self.diameter, self.corners))) > 1:
            raise _refuse("this describes more than one shape", "Give length and width, or diameter, or corners")
        if self.diameter and self.corner_radius:
            raise _refuse("a disc has no corners", "Leave corner_radius out")
        if any(len(corner) == 3 and corner[2] < 0 for corner in self.corners or ()):
            raise _refuse("a corner has a negative radius", "Give zero or more")
        return self


class Cutout(Shape):
    at: tuple[Offset, Offset] = (0.0, 0.0)
    """Where its middle lies, or the point that its corners are measured from."""
    angle: SignedAngle = 0.0
    """How far it is turned about that point, anticlockwise."""

    @model_validator(mode="after")
    def _has_a_size(self) -> Self:
        if not ((self.length and self.width) or self.diameter or self.corners):
            raise _refuse("the cut-out has no size", "Give length and width, or diameter, or corners")
        return self


class HoleGroup(SpecTable):
    name: Annotated[str, Field(min_length=1, max_length=30), AfterValidator(Verbatim)] | None = None
    """What the load and the messages call these holes."""
    diameter: Size | None = None
    """The size of plain holes, or the width of slots."""
    bolt: ThreadName | None = None
    """Clearance holes for this bolt, such as "M10". Sized when these holes hold the load and have no size."""
    thread: ThreadName | None = None
    """Tapped holes of this size."""
    fit: Annotated[str, Field(pattern=r"^[A-Z]{1,2}\d{1,2}$")] | None = None
    """The tolerance class of `diameter`, such as "H7"."""
    counterbore: bool = False
    """Sink the head of a socket screw of size `bolt` below the top face."""
    depth: Size | None = None
    """The depth of a blind hole, or of its full thread. Through when left out."""
    slot_travel: Size | None = None
    """Makes slots, in which a bolt can move this far in all."""
    slot_angle: SignedAngle = 0.0
    """The direction of the slots, anticlockwise from x."""
    at: Annotated[tuple[tuple[Offset, Offset], ...], Field(min_length=1, max_length=MOST_HOLES)] = ((0.0, 0.0),)
    """A list of [x, y]: each is a hole, or the middle of a grid or a bolt circle."""
    columns: HoleCount = 1
    """Holes along x in a grid."""
    rows: HoleCount = 1
    """Holes along y in a grid."""
    pitch_x: Size | None = None
    """From one column to the next."""
    pitch_y: Size | None = None
    """From one row to the next."""
    circle: Size | None = None
    """The diameter of a bolt circle."""
    count: HoleCount | None = None
    """Holes on the bolt circle, equally spaced."""
    first_angle: SignedAngle = 0.0
    """Where the bolt circle's first hole lies, anticlockwise from x."""

    @property
    def total(self) -> int:
        return len(self.at) * self.columns * self.rows * (self.count or 1)

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        faults = (
            (sum(map(bool, (self.diameter, self.bolt, self.thread))) > 1, "only one of diameter, bolt and thread"),
            (self.fit and not self.diameter, "diameter with fit"),
            (self.counterbore and (self.diameter or self.thread), "bolt with counterbore"),
            (self.depth and not (self.diameter or self.thread), "diameter or thread with depth"),
            (self.slot_travel and (self.thread or self.fit or self.depth or self.counterbore), "slots only a width"),
            (self.slot_angle and not self.slot_travel, "slot_travel with slot_angle"),
            ((self.columns > 1) != bool(self.pitch_x), "pitch_x together with two or more columns"),
            ((self.rows > 1) != bool(self.pitch_y), "pitch_y together with two or more rows"),
            (bool(self.circle) != bool(self.count), "circle together with count"),
            (self.first_angle and not self.circle, "circle with first_angle"),
            (self.circle and self.columns * self.rows > 1, "either a grid or a bolt circle"),
        )
        for wrong, mend in faults:
            if wrong:
                raise _refuse("these keys do not describe one kind of hole", f"Give {mend}")
        return self


class Load(SpecTable):
    held_by: str
    """The name of the holes whose bolts hold the plate."""
    applied_to: str
    """The name of the holes that the load acts on, through their middle."""
    force_x: SignedForce = 0.0
    """The force along x."""
    force_y: SignedForce = 0.0
    """The force along y."""
    force_z: SignedForce = 0.0
    """The force square to the plate. Positive pulls on the bolts."""
    torque: SignedTorque = 0.0
    """The moment in the plane of the plate, anticlockwise."""
    height: Offset = 0.0
    """How far above the middle of the plate's thickness the forces act."""
    factor: Factor = 2.0
    """The factor on the load, against yield of the plate and the resistance of the bolts."""
    joint: Literal["bearing", "friction"] = "bearing"
    """Whether the bolts carry the shear themselves or by clamping. Slots and reversing loads need friction."""
    slip_friction: Share = 0.2
    """The friction between the plate and its base, for a friction joint."""
    bolt_class: Literal["4.6", "4.8", "5.6", "5.8", "6.8", "8.8", "10.9", "12.9"] = "8.8"
    """The property class of the bolts."""

    @model_validator(mode="after")
    def _loads_something(self) -> Self:
        if max(map(abs, (self.force_x, self.force_y, self.force_z, self.torque))) < 1e-3:
            raise _refuse("the load is zero", "Give a force or a torque, or leave the table out")
        if self.held_by == self.applied_to:
            raise _refuse("the same holes hold the plate and load it", "Name two different groups")
        return self


class PlateSpec(Spec):
    material: MaterialName = "ASTM A36"
    """What the plate is cut from."""
    thickness: Annotated[Length, Field(ge=0.3, le=300)] | None = None
    """The thinnest stock that carries the load when left out."""
    finish: Text = ""
    """The coating or treatment, for the title block."""
    outline: Shape = Field(default_factory=Shape)
    """A rectangle or a disc about the origin, or a polygon."""
    holes: Annotated[tuple[HoleGroup, ...], Field(max_length=100)] = ()
    """Groups of equal holes."""
    cutouts: Annotated[tuple[Cutout, ...], Field(max_length=20)] = ()
    """Openings that are cut with the outline."""
    load: Load | None = None
    """A steady load, by which the thickness and the bolts are sized or checked."""


SPEC = PlateSpec
