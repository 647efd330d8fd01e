"""The named features by which parts are joined. A mate takes one port from each side."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Self

from machinewright.parts.contour import Point
from machinewright.parts.place import Place


@dataclass(frozen=True)
class Port:
    place: Place

    def seen_from(self, outer: Place) -> Self:
        return replace(self, place=outer @ self.place)


@dataclass(frozen=True)
class Face(Port):
    """A flat face. z points out of the material."""


@dataclass(frozen=True)
class Round(Port):
    """A cylinder from z = 0 to z = `length`. x points to the keyway, where there is one.

    `form` names what is not plain about it, and must be the same on both sides: a thread or a spline.
    """

    diameter: float
    length: float
    key_width: float = 0.0
    form: str = ""


@dataclass(frozen=True)
class Seat(Round):
    """The outside of a shaft, pin or bolt."""


@dataclass(frozen=True)
class Bore(Round):
    """The inside of a hub, bearing, washer or nut."""


@dataclass(frozen=True)
class KeyBed(Port):
    """The floor of a keyseat, or the underside of a key: centred, x along its length, z out of the material."""

    width: float
    length: float


@dataclass(frozen=True)
class Holes(Port):
    """A bolt pattern on a face, with z out of the material, and `depth` of material behind it.

    A tapped hole has a `thread` such as "M10", and that thread's nominal `diameter`.
    A slot lets its bolt move `travel` in all, along `travel_angle` from x.
    """

    points: tuple[Point, ...]
    diameter: float
    depth: float
    thread: str = ""
    travel: float = 0.0
    travel_angle: float = 0.0
    blind: bool = False

    def other_side(self) -> Holes:
        """The same holes where they leave the material."""
        return replace(
            self,
            place=self.place.shifted(z=-self.depth).flipped(),
            points=tuple((x, -y) for x, y in self.points),
            travel_angle=-self.travel_angle,
        )


def alignment(seat: Round, bore: Round) -> tuple[float, float]:
    """How far the bore's axis strays from the seat's, and the length that they share, which is negative for a gap."""
    start, end = (seat.place.local(bore.place.point((0, 0, z))) for z in (0, bore.length))
    miss = max(math.hypot(*start[:2]), math.hypot(*end[:2]))
    return miss, min(max(start[2], end[2]), seat.length) - max(min(start[2], end[2]), 0)
