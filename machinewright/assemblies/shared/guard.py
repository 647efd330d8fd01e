"""A sheet-metal hood over a chain or belt, which lifts off with the drive in place."""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.language.phrases import capitalised, meaning, phrase
from machinewright.parts.bent_sheet import Bend, BentSheet, Flat
from machinewright.parts.contour import Contour
from machinewright.parts.holes import grid, slotted
from machinewright.parts.place import Place
from machinewright.parts.plate import Plate
from machinewright.parts.weldment import Piece, Weld, Weldment
from machinewright.standards.materials import material

SHEET = 2.0
BOLT = "M8"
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
    steel, points = material("ASTM A36"), grid(1, 2, 0, foot_pitch(width))
    wrap = BentSheet(
        name=meaning("guard", "Wrap"),
        material=steel,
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
            name=phrase("{label} side", label=capitalised(label)), material=steel, outline=outline, thickness=SHEET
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
    return Weldment(name=name, material=steel, finish="Paint safety yellow", pieces=tuple(pieces), welds=tuple(welds))


def _corners(notch: Notch, skirt: float) -> list[tuple[float, float, float]]:
    left, right = notch.x - notch.width / 2, notch.x + notch.width / 2
    spring = notch.top - notch.width / 2 if notch.round else notch.top
    return [(left, skirt, 0.0), (left, spring, -1.0 if notch.round else 0.0), (right, spring, 0.0), (right, skirt, 0.0)]
