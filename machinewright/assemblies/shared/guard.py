"""Sheet-metal guards: a hood that lifts off a chain or belt with the drive in place, a channel, and a flat panel."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from machinewright.assemblies.assembly import Anchor, Assembly
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.language.phrases import capitalised, meaning, phrase
from machinewright.parts.bent_sheet import Bend, BentSheet, Flat, flanged
from machinewright.parts.contour import Contour
from machinewright.parts.holes import Pattern, clearance, grid, slotted
from machinewright.parts.member import Member
from machinewright.parts.place import Place
from machinewright.parts.plate import Plate
from machinewright.parts.weldment import Piece, Weld, Weldment
from machinewright.standards.materials import material
from machinewright.standards.sections import round_tube

SHEET = 2.0
BOLT = "M8"
HOOD_FEET = ("wrap.first bolts", "wrap.last bolts")
CHANNEL_FEET = ("first bolts", "last bolts")
CHANNEL_FOOT = 30.0
"""From the outside of a channel to the edge of its foot."""
_STEEL, _PAINT = material("ASTM A36"), "Paint safety yellow"
# From the inside of an end wall to the bolts in its foot.
FOOT_REACH = 20.0
# Bent sheet does not come out to the millimetre, so the feet have slots.
_PLAY = 6.0
_FOOT = 2 * (FOOT_REACH - 2 * SHEET)


@dataclass(frozen=True)
class Arch:
    """The inside of one end of the hood: an arc whose centre lies at `x` along the hood and `z` above its feet."""

    x: float
    z: float
    radius: float


@dataclass(frozen=True)
class Notch:
    """An opening from the lower edge of a side up to `top`. One that is `round` ends in a half circle."""

    x: float
    width: float
    top: float
    round: bool = True


@dataclass(frozen=True)
class Side:
    """A side reaches down to `skirt` above the feet."""

    skirt: float
    notches: tuple[Notch, ...]


def foot_pitch(width: float) -> float:
    """Between the two bolts of a foot."""
    return width - 24


def hood(name: str, arches: tuple[Arch, Arch], width: float, sides: tuple[Side, Side]) -> Weldment:
    """A wrap over two arches, along x with z up, between `sides` at -y and +y. `width` is overall.

    Ports: `wrap.first bolts` and `wrap.last bolts`, on top of the feet.
    """
    first, last = arches
    apart = math.hypot(last.x - first.x, last.z - first.z)
    # The straight top is tangent to both arches.
    fall = math.atan2(first.z - last.z, last.x - first.x) + math.asin((first.radius - last.radius) / apart)
    top = math.sqrt(apart**2 - (first.radius - last.radius) ** 2)
    turns = (math.pi / 2 + fall, math.pi / 2 - fall)
    points = grid(1, 2, 0, foot_pitch(width))
    wrap = BentSheet(
        name=meaning("guard", "Wrap"),
        material=_STEEL,
        width=width,
        thickness=SHEET,
        profile=(
            Flat("first foot", _FOOT, (slotted("first bolts", BOLT, points, _PLAY),)),
            Bend(math.pi / 2, SHEET),
            Flat("first end", first.z - 2 * SHEET),
            Bend(-turns[0], first.radius),
            Flat("top", top),
            Bend(-turns[1], last.radius),
            Flat("last end", last.z - 2 * SHEET),
            Bend(math.pi / 2, SHEET),
            Flat("last foot", _FOOT, (slotted("last bolts", BOLT, points, _PLAY),)),
        ),
    )
    start, end = first.x - first.radius, last.x + last.radius
    over = [
        (end, last.z, math.tan(turns[1] / 4)),
        (last.x + last.radius * math.sin(fall), last.z + last.radius * math.cos(fall), 0.0),
        (first.x + first.radius * math.sin(fall), first.z + first.radius * math.cos(fall), math.tan(turns[0] / 4)),
        (start, first.z, 0.0),
    ]
    pieces = [Piece("wrap", wrap, Place().shifted(x=start - _FOOT - 2 * SHEET))]
    welds = []
    for label, way, side in (("outer", -1, sides[0]), ("inner", 1, sides[1])):
        notches = sorted(side.notches, key=lambda notch: notch.x)
        under = [corner for notch in notches for corner in _corners(notch, side.skirt)]
        outline = Contour((*over, (start, side.skirt, 0.0), *under, (end, side.skirt, 0.0)))
        plate = Plate(
            name=phrase("{label} side", label=capitalised(label)), material=_STEEL, outline=outline, thickness=SHEET
        )
        face = way * (width / 2 - SHEET / 2) + SHEET / 2
        pieces.append(Piece(phrase("{label} side", label=label), plate, Place((0, face, 0), z=(0, -1, 0))))
        root = (start, way * (width / 2 - SHEET), first.z)
        welds.append(
            Weld(
                ("wrap", phrase("{label} side", label=label)),
                root,
                SHEET,
                "stitch",
                length=25,
                pitch=100,
                note="inside",
            )
        )
    return Weldment(name=name, material=_STEEL, finish=_PAINT, pieces=tuple(pieces), welds=tuple(welds))


def with_spigot(part: Weldment, width: float, height: float) -> Weldment:
    """A hood of this `width`, with a spigot for a Ø50 dust hose in its +y side, at x = 0 and this `height`."""
    tube, rear = round_tube(48.3, 2.6), part.piece("inner side")
    assert isinstance(rear.part, Plate)
    opened = replace(rear, part=replace(rear.part, cutouts=(Contour.circle(43, (0, height)),)))
    spigot = Member(name="Hose spigot", material=material("ASTM A53 B"), section=tube, length=50)
    weld = Weld(("spigot", rear.name), (0, width / 2, height + tube.width / 2), SHEET, all_round=True)
    pieces = (*part.pieces[:-1], opened, Piece("spigot", spigot, Place((0, width / 2, height), z=(0, 1, 0))))
    return replace(part, pieces=pieces, welds=(*part.welds, weld))


def channel(name: str, across: float, height: float, length: float) -> BentSheet:
    """A top hat with open ends, along y with z up. x = 0 is the edge of its first foot. Ports: `CHANNEL_FEET`."""
    points, foot, square = grid(1, 2, 0, length - 100), CHANNEL_FOOT + SHEET, math.pi / 2
    legs = (
        Flat("first foot", foot, (slotted("first bolts", BOLT, points, 4).moved(-2, 0),)),
        Flat("first side", height),
        Flat("face", across),
        Flat("last side", height),
        Flat("last foot", foot, (slotted("last bolts", BOLT, points, 4).moved(2, 0),)),
    )
    profile = flanged(SHEET, legs, (square, -square, -square, square))
    return BentSheet(name=name, material=_STEEL, finish=_PAINT, width=length, thickness=SHEET, profile=profile)


def panel(name: str, outline: Contour, screws: Mapping[str, float], pitch: float, *others: Pattern) -> Plate:
    """A flat cover with a pair of M6 holes, `pitch` apart in y, at the x of each name in `screws`."""
    holes = (clearance(side, "M6", grid(1, 2, 0, pitch, (x, 0))) for side, x in screws.items())
    return Plate(name=name, material=_STEEL, finish=_PAINT, outline=outline, thickness=SHEET, holes=(*holes, *others))


def screw_on(assembly: Assembly, item: int, guard: Anchor, holes: Anchor) -> None:
    """A guard's screws carry no load, and go in at half their yield."""
    bolted_joint(assembly, item, [guard, holes], share_of_yield=0.5)


def _corners(notch: Notch, skirt: float) -> list[tuple[float, float, float]]:
    left, right = notch.x - notch.width / 2, notch.x + notch.width / 2
    spring = notch.top - notch.width / 2 if notch.round else notch.top
    return [(left, skirt, 0.0), (left, spring, -1.0 if notch.round else 0.0), (right, spring, 0.0), (right, skirt, 0.0)]
