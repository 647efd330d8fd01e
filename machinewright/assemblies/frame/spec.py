"""The keys of a welded frame."""

from __future__ import annotations

from typing import Annotated, Literal, get_args

from pydantic import AfterValidator, Field

from machinewright.assemblies.shared.spec_types import ThreadName
from machinewright.errors import InputError
from machinewright.language.phrases import Verbatim
from machinewright.spec.common import Spec
from machinewright.spec.fields import (
    Coordinate,
    Factor,
    Length,
    MaterialName,
    Number,
    SignedForce,
    SignedForcePerLength,
    SignedTorque,
    SpecTable,
    Text,
    checked,
)
from machinewright.standards.materials import material
from machinewright.standards.sections import Series, section


def _section_or_series(name: str) -> str:
    return name if name in get_args(Series) else section(name).name


def _weldable(name: str) -> str:
    if material(name).group != "steel":
        raise InputError(f"the frame's checks hold for carbon steel, not for {name}", "Use ASTM A500 B or ASTM A36")
    return name


SectionName = Annotated[str, AfterValidator(checked(_section_or_series))]
Name = Annotated[str, Field(pattern=r"^\S(.{0,28}\S)?$"), AfterValidator(Verbatim)]
GroupName = Annotated[str, Field(pattern=r"^[A-Za-z][A-Za-z0-9_-]{0,19}$"), AfterValidator(Verbatim)]
Offset = Annotated[Coordinate, Field(ge=-30_000, le=30_000)]
Size = Annotated[Length, Field(ge=10, le=6000)]
Thickness = Annotated[Length, Field(ge=2, le=100)]
Push = Annotated[SignedForce, Field(ge=-1e8, le=1e8)]
Twist = Annotated[SignedTorque, Field(ge=-1e11, le=1e11)]
Spread = Annotated[SignedForcePerLength, Field(ge=-1e5, le=1e5)]
Point = tuple[Offset, Offset, Offset]
Direction = Literal["x", "y", "z", "-x", "-y", "-z"]


class MemberTable(SpecTable):
    name: Name
    """What the cut list calls it. With copies, each gets a number after it, from 1."""
    start: Point
    """One end of its centre line. An end that lies inside another member is welded to it."""
    end: Point
    """The other end."""
    group: GroupName = "frame"
    """Members of one group have one section."""
    up: Direction | None = None
    """Where the section's depth points. z when left out, or x for an upright member."""
    copies: Annotated[tuple[Point, ...], Field(max_length=100)] = ()
    """A list of [x, y, z], by which each copy of it is moved."""


class SupportTable(SpecTable):
    at: Annotated[tuple[Point, ...], Field(min_length=1, max_length=200)]
    """A list of points, each inside a member."""
    holding: Literal["pinned", "fixed", "resting", "sliding"] = "pinned"
    """Pinned and fixed supports are bolted down. Resting and sliding ones are checked for lifting."""
    foot: Direction | Literal["none"] = "-z"
    """The side on which each gets a foot plate."""


class LoadTable(SpecTable):
    case: Text = ""
    """The load case. A load with none acts in every case."""
    on: Name | None = None
    """The member or plate that carries it. The nearest member when left out."""
    at: Point | None = None
    """Where the force acts, on the member or away from it."""
    force: tuple[Push, Push, Push] | None = None
    """Along x, y and z. z is up, so a weight is negative."""
    moment: tuple[Twist, Twist, Twist] | None = None
    """About x, y and z."""
    per_length: tuple[Spread, Spread, Spread] | None = None
    """A force spread along the whole of the member `on`, or of each of its copies."""


class PlateTable(SpecTable):
    name: Name
    """What the cut list and the loads call it."""
    on: Name
    """The member, or an earlier plate, that it lies on. It is welded to every member that it lies flat on."""
    at: Point
    """A point in line with its middle. It is moved onto the face."""
    length: Size
    """Its size along x, or along y when it faces x."""
    width: Size
    """Its other size."""
    thickness: Thickness
    """Its finished thickness."""
    facing: Direction = "z"
    """The way that its outer face looks."""
    holes: Annotated[tuple[tuple[Offset, Offset], ...], Field(max_length=60)] = ()
    """A list of [along its length, along its width], from its middle."""
    thread: ThreadName | None = None
    """The holes are tapped with this thread."""
    bolt: ThreadName | None = None
    """The holes clear this bolt."""
    machined: bool = False
    """Its outer face is machined after welding."""
    stitched: bool = False
    """Long seams are stitch welded, as suits a thin top."""


class FeetTable(SpecTable):
    bolt: ThreadName | None = None
    """The holding-down bolts, four to a foot. Sized when left out."""
    thickness: Thickness | None = None
    """The thickness of the foot plates. Sized when left out."""


class FrameSpec(Spec):
    material: Annotated[MaterialName, AfterValidator(checked(_weldable))] = "ASTM A500 B"
    """The steel of the members. With an A500 grade, angles and flats are ASTM A36, as all plates are."""
    finish: Text = "Prime and paint"
    """The coating named on the sheet."""
    corners: Literal["butted", "mitred"] = "butted"
    """Whether the first two members at a corner are mitred, where they are of one group."""
    capped: bool = True
    """Whether open tube ends are closed."""
    safety_factor: Factor = 2.0
    """The factor against yield and buckling."""
    span_ratio: Annotated[Number, Field(ge=50, le=100_000)] = 500
    """Each span may deflect by its length over this."""
    deflection: Annotated[Length, Field(ge=0.001, le=1000)] | None = None
    """The most that any point may move. The frame's greatest size over span_ratio when left out."""
    length_factor: Annotated[Number, Field(ge=0.5, le=10)] = 2.1
    """The effective length factor K for buckling."""
    weld_leg: Annotated[Length, Field(ge=1, le=30)] | None = None
    """The leg of every fillet between members. Each is sized when left out."""
    sections: dict[GroupName, SectionName] = Field(default_factory=dict)
    """For each group, "square tube" (the default), "tube" or "angle" to size from. Or a section to check, in mm and
    depth first: "tube 60x40x3", "angle 50x50x4", "flat 50x6" or "round tube 48.3x3.2"."""
    least_width: dict[GroupName, Size] = Field(default_factory=dict)
    """For each group that is sized, the narrowest section that will do."""
    members: Annotated[tuple[MemberTable, ...], Field(min_length=1, max_length=200)]
    """Where two end together, the earlier runs through and the later butts against it."""
    supports: Annotated[tuple[SupportTable, ...], Field(min_length=1, max_length=200)]
    """Where the ground holds the frame."""
    loads: Annotated[tuple[LoadTable, ...], Field(max_length=200)] = ()
    """What it carries besides its own weight."""
    plates: Annotated[tuple[PlateTable, ...], Field(max_length=60)] = ()
    """Pads, tops and stops that are welded on."""
    feet: FeetTable = Field(default_factory=FeetTable)


SPEC = FrameSpec
