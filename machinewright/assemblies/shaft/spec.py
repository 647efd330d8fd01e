"""The keys of a shaft's spec. Positions are from the first end of the first section."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from machinewright.errors import InputError, RangeError
from machinewright.language.phrases import Verbatim
from machinewright.parts.turned_features import thread_sizes
from machinewright.spec.common import Spec
from machinewright.spec.fields import (
    Angle,
    Duration,
    Factor,
    Force,
    Length,
    Mass,
    MaterialName,
    Number,
    Position,
    Ratio,
    ShaftSpeed,
    SignedForce,
    SignedTorque,
    SpecTable,
    checked,
)
from machinewright.standards.bearings import bearing
from machinewright.standards.fits import limits
from machinewright.units import HOUR

BearingType = Literal["deep-groove", "pillow-block", "flange", "none"]


def _shaft_class(name: str) -> str:
    try:
        limits(30, name)
    except RangeError as error:
        raise InputError(error.problem, error.mend) from None
    if not name.islower():
        raise InputError(f"{name} is a class for a hole", f"Write {name.lower()}")
    return name


def _thread(name: str) -> str:
    diameter, pitch = thread_sizes(name)
    if not 0 < pitch <= diameter / 4:
        raise InputError(f"the pitch of {name} does not suit its diameter", "Write it as M12 or M30x1.5")
    return name


Name = Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9_-]{0,23}$"), AfterValidator(Verbatim)]
Distance = Annotated[Length, Field(ge=0.1, le=20_000)]
Diameter = Annotated[Length, Field(ge=3, le=254)]
Push = Annotated[SignedForce, Field(ge=-1e8, le=1e8)]


class Duty(SpecTable):
    speed: Annotated[ShaftSpeed, Field(ge=1e-6, le=1e5)]
    """How fast the shaft turns."""
    safety_factor: Factor = 2.0
    """Against fatigue and yield, for the shaft, its keys and its rings."""
    criterion: Literal["goodman", "soderberg", "asme-elliptic"] = "goodman"
    """The fatigue criterion that governs. The report shows all three."""
    torque: Literal["steady", "repeated", "reversed"] = "steady"
    """How the torque varies: not at all, from zero to full at every start, or from one way to the other."""
    life: Annotated[Duration, Field(le=1e7 * HOUR)] = 20_000 * HOUR
    """The life wanted of the bearings. The shaft is checked for unlimited life."""
    reliability: Annotated[Number, Field(ge=0.5, le=0.9999)] = 0.9
    """Of the shaft's endurance limit, and of each bearing's life."""
    application_factor: Factor = 1.0
    """Multiplies the bearing loads for life: about 1.2 with gears or belts, 1.5 or more with shock."""
    gravity: Literal["-z", "+z", "-y", "+y", "none"] | None = None
    """The way down. When left out it is -z, and a weight under 1 % of the forces is neglected."""


class Shaft(SpecTable):
    material: MaterialName = "AISI 1045 CD"
    """A steel from the table of materials."""
    bore: Diameter | None = None
    """The diameter of a hole right through. Solid when left out."""
    surface: Literal["ground", "machined", "hot-rolled", "forged"] = "machined"
    """The finish that the endurance limit allows for."""
    chamfer: Position | None = None
    """The chamfer on both ends. It follows the diameter when left out."""
    key_material: MaterialName = "C45+C"
    """What the keys are made of."""
    keyseat_method: Literal["fatigue tests", "peterson"] = "fatigue tests"
    """Where a keyseat's notch factors come from. Peterson's are higher, above all in torsion."""


class Limits(SpecTable):
    deflection: Length | None = None
    """The most that any point may deflect. When left out, 1/1200 of the span or of twice the overhang."""
    slope: Angle | None = None
    """The most at a support. When left out, 0.001 rad, or 0.026 rad in a self-aligning housed bearing."""
    twist: Angle | None = None
    """The most from end to end. Not checked when left out."""
    critical_speed_factor: Factor = 2.0
    """How many times the running speed the first critical speed must be."""


class SectionTable(SpecTable):
    length: Distance
    """Along the shaft."""
    diameter: Diameter | None = None
    """Sized when left out."""
    fillet: Length | None = None
    """The radius at each shoulder that rises from this section. It suits what sits there when left out."""
    fit: Annotated[str, AfterValidator(checked(_shaft_class))] | None = None
    """An ISO 286 class such as h6. It follows from what sits there when left out."""
    thread: Annotated[str, AfterValidator(checked(_thread))] | None = None
    """A metric thread such as M20x1.5, which sets the diameter."""
    thread_length: Length | None = None
    """From the free end. The whole section when left out."""


class SupportTable(SpecTable):
    at: Position
    """From the shaft's first end to the middle of the bearing's balls."""
    type: BearingType | None = None
    """The kind of bearing. When left out, a deep-groove one if the table has one for this seat."""
    bearing: Annotated[str, AfterValidator(checked(lambda name: bearing(name).designation))] | None = None
    """A designation such as 6206 or UCP206. Chosen when left out."""
    locating: Annotated[bool, Field(strict=True)] = False
    """Whether this support takes the thrust. The first does when neither says so."""


class LoadTable(SpecTable):
    at: Position
    """From the shaft's first end to where it acts, or to the middle of a spread load."""
    length: Distance | None = None
    """Spreads the forces evenly over this length, which also bounds the key."""
    force_y: Push = 0.0
    """Across the shaft; the total of a spread load."""
    force_z: Push = 0.0
    """Across the shaft, square to y."""
    force_x: Push = 0.0
    """Along the axis, towards the last end."""
    torque: Annotated[SignedTorque, Field(ge=-1e11, le=1e11)] = 0.0
    """Torques in and out have opposite signs, and add up to zero."""
    mass: Annotated[Mass, Field(le=1000)] | None = None
    """What turns with the shaft here. It lowers the critical speed and adds its weight."""
    keyed: Annotated[bool, Field(strict=True)] | None = None
    """Whether it has a key. A load with torque has one when this is left out."""
    key_length: Distance | None = None
    """Sized when left out."""
    hub_material: MaterialName | None = None
    """For the crushing of the keyway. As strong as the key when left out."""


class GrooveTable(SpecTable):
    at: Position
    """From the shaft's first end to the middle of a groove for a DIN 471 retaining ring."""
    thrust: Force | None = None
    """What the ring holds. The largest sum of axial loads when left out."""


class CaseTable(SpecTable):
    loads: Annotated[tuple[Name, ...], Field(min_length=1)] | None = None
    """The names of the loads that act. All of them when left out."""
    factor: Annotated[Ratio, Field(le=100)] = 1.0
    """Multiplies their forces and torques."""
    share: Ratio = 1.0
    """This case's weight in the bearings' revolutions."""
    occasional: Annotated[bool, Field(strict=True)] = False
    """A rare peak such as a stall, checked for yield, keys and static rating only."""


class ShaftSpec(Spec):
    duty: Duty
    shaft: Shaft = Field(default_factory=Shaft)
    limits: Limits = Field(default_factory=Limits)
    sections: Annotated[tuple[SectionTable, ...], Field(min_length=1, max_length=16)]
    """In order from the first end."""
    supports: Annotated[dict[Name, SupportTable], Field(min_length=2, max_length=2)]
    """The two bearings, under names of your choice."""
    loads: Annotated[dict[Name, LoadTable], Field(min_length=1, max_length=20)]
    """Forces, torques and masses, under names of your choice."""
    grooves: Annotated[dict[Name, GrooveTable], Field(max_length=20)] = Field(default_factory=dict)
    """Grooves for retaining rings, under names of your choice."""
    cases: Annotated[dict[Name, CaseTable], Field(max_length=10)] = Field(default_factory=dict)
    """Load cases, under names of your choice. With none, all the loads act together."""


SPEC = ShaftSpec
