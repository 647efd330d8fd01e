"""A length of section, with square, mitred or bevelled ends and drilled holes.

It runs along z through the centre of the box around its section, from z = 0 to z = `length`.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Literal

from machinewright.errors import GeometryError
from machinewright.language.phrases import joined, listed, phrase
from machinewright.parts.contour import Contour, Point
from machinewright.parts.part import Cut, MadePart
from machinewright.parts.place import Place, Vector, Z, normalised
from machinewright.parts.ports import Face, Holes, Port
from machinewright.standards.sections import Corner, Section
from machinewright.units import DEG, number_text

Side = Literal["top", "bottom", "left", "right"]
SIDES: dict[Side, Vector] = {"top": (0, 1, 0), "bottom": (0, -1, 0), "left": (-1, 0, 0), "right": (1, 0, 0)}


@dataclass(frozen=True)
class SawCut:
    """A plane across one end. At (x, y) of the section it takes `back + slope_x x + slope_y y` off the length."""

    slope_x: float = 0.0
    slope_y: float = 0.0
    back: float = 0.0

    def taken(self, x: float, y: float) -> float:
        return self.back + self.slope_x * x + self.slope_y * y

    def place(self, at: float, out: int) -> Place:
        """The sawn face of the end at z = `at`, whose offcut lies towards +z (`out` 1) or -z (`out` -1)."""
        along, normal = normalised((1, 0, -out * self.slope_x)), normalised((self.slope_x, self.slope_y, out))
        return Place((0, 0, at - out * self.back), along, normal)

    @property
    def angle(self) -> float:
        """Off square."""
        return math.atan(math.hypot(self.slope_x, self.slope_y))


End = tuple[SawCut, ...]
"""One cut, or several that leave a point."""
SQUARE: End = (SawCut(),)


@dataclass(frozen=True)
class Drilling:
    """Equal holes in one side, each at (along z, across), in the x and y of that side's face.

    In a tube they pass through both walls unless `both_walls` is false.
    """

    name: str
    side: Side
    points: tuple[Point, ...]
    diameter: float
    both_walls: bool = True


def _contour(section: Section, corners: Sequence[Corner]) -> Contour:
    if section.shape == "round tube":
        return Contour.circle(2 * corners[0][2])
    return Contour.polygon([(x, y) for x, y, _ in corners], [radius for _, _, radius in corners])


@cache
def contours(section: Section) -> tuple[Contour, ...]:
    """A section's outline, then its bore if it has one."""
    return tuple(_contour(section, corners) for corners in (section.outline, section.bore) if corners)


@cache
def _rings(section: Section) -> tuple[list[Point], ...]:
    return tuple(contour.points() for contour in contours(section))


def flat_of(section: Section, side: Side) -> tuple[float, float] | None:
    """Where a side is flat, from and to in the section's x or y. None for a round or an open side."""
    x, y, _ = SIDES[side]
    half = section.flat_width(bool(y), x + y) / 2
    return (-half, half) if half else None


def where_deepest(ring: list[Point], cut: SawCut, end: End) -> list[Point]:
    """The part of a polygon where `cut` takes off more than the end's other cuts."""
    for other in end:
        if other is cut:
            continue
        kept = []
        for a, b in zip(ring, ring[1:] + ring[:1], strict=True):
            at_a, at_b = cut.taken(*a) - other.taken(*a), cut.taken(*b) - other.taken(*b)
            if at_a >= 0:
                kept.append(a)
            if (at_a >= 0) != (at_b >= 0):
                share = at_a / (at_a - at_b)
                kept.append((a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])))
        ring = kept
    return ring


def cut_outline(section: Section, cut: SawCut, end: End) -> list[Point]:
    """The part of the section's outline that one of an end's cuts leaves as a face."""
    return where_deepest(_rings(section)[0], cut, end)


def _volume_taken(section: Section, end: End) -> float:
    if len(end) == 1:
        return section.area * end[0].taken(*section.centroid)
    total = 0.0
    for (ring, sign), cut in itertools.product(zip(_rings(section), (1, -1), strict=False), end):
        points = where_deepest(ring, cut, end)
        for (x0, y0), (x1, y1) in zip(points, points[1:] + points[:1], strict=True):
            total += sign * (x0 * y1 - x1 * y0) / 2 * cut.taken((x0 + x1) / 3, (y0 + y1) / 3)
    return total


@dataclass(frozen=True, kw_only=True)
class Member(MadePart):
    """Its ports are `start` and `end`, its flat sides at mid-length, and each drilling by name."""

    family = "member"
    section: Section
    length: float
    start: End = SQUARE
    end: End = SQUARE
    drillings: tuple[Drilling, ...] = ()

    def __post_init__(self) -> None:
        if min(high - low for low, high in (self.extent_at(*point) for point in _rings(self.section)[0])) <= 0:
            raise GeometryError(f"the end cuts of {self.name} run into each other", "Make it longer or less deep")
        for drilling in self.drillings:
            self._check_holes(drilling)

    def extent_at(self, x: float, y: float) -> tuple[float, float]:
        """From and to which z there is steel at one point of the section."""
        return max(cut.taken(x, y) for cut in self.start), self.length - max(cut.taken(x, y) for cut in self.end)

    @cached_property
    def extent(self) -> tuple[float, float]:
        """The z of its two long points."""
        start, end = (
            min(cut.taken(*point) for cut in cuts for point in cut_outline(self.section, cut, cuts))
            for cuts in (self.start, self.end)
        )
        return start, self.length - end

    @property
    def cut_length(self) -> float:
        """From long point to long point."""
        return self.extent[1] - self.extent[0]

    def side_place(self, side: Side) -> Place:
        """On a side at z = 0, with x along the member and z out of it."""
        x, y, _ = SIDES[side]
        return Place((x * self.section.width / 2, y * self.section.depth / 2, 0.0), Z, SIDES[side])

    def hole_depth(self, drilling: Drilling) -> float:
        if self.section.shape == "angle" or (self.section.is_hollow and not drilling.both_walls):
            return self.section.wall
        return self.section.depth if drilling.side in ("top", "bottom") else self.section.width

    @property
    def volume(self) -> float:
        drilled = 0.0
        for each in self.drillings:
            walls = self.section.wall * (1 + each.both_walls) if self.section.is_hollow else self.hole_depth(each)
            drilled += len(each.points) * math.pi / 4 * each.diameter**2 * walls
        sawn = _volume_taken(self.section, self.start) + _volume_taken(self.section, self.end)
        return self.section.area * self.length - sawn - drilled

    @property
    def stock(self) -> str:
        return phrase("{section}, {cut_length:g} long", section=self.section.name, cut_length=round(self.cut_length, 1))

    @property
    def cut_note(self) -> str:
        """How the ends are sawn, in words. Empty when both are square."""
        ends = [[cut for cut in end if cut.angle > 1e-6 or len(end) > 1] for end in (self.start, self.end)]
        words = [listed(self._cut_words(cut) for cut in end) or "square" for end in ends]
        if not any(ends):
            return ""
        if [len(end) for end in ends] != [1, 1]:
            return joined(words, "; ")
        (a,), (b,) = ends
        agreement = (a.slope_x * b.slope_x + a.slope_y * b.slope_y) / math.tan(a.angle) / math.tan(b.angle)
        lie = "same side" if agreement > 0.999 else "opposite sides" if agreement < -0.999 else "in two planes"
        return phrase("{words}; {lie}", words=joined(words, "; "), lie=lie)

    def _cut_words(self, cut: SawCut) -> str:
        across = [(abs(cut.slope_x), self.section.width), (abs(cut.slope_y), self.section.depth)]
        plain = self.section.width == self.section.depth
        parts = [
            phrase("{slope}°", slope=number_text(math.atan(slope) / DEG, 3))
            + ("" if plain else phrase(" across {size:g}", size=size))
            for slope, size in across
            if slope > 1e-6
        ]
        if len(parts) == 2:
            return phrase("{first} by {second}", first=parts[0], second=parts[1])
        return parts[0] if parts else "square"

    @cached_property
    def likeness(self) -> Hashable:
        """Equal for members that differ only in name, or in which way round they lie."""
        section, turns = self.section, [(1, 0, 0, 1)]
        if section.shape != "angle":
            turns += [(-1, 0, 0, -1)] + ([(0, 1, -1, 0), (0, -1, 1, 0)] if section.width == section.depth else [])

        def seen(cuts: End, tip: float, turn: tuple[int, ...]) -> tuple[tuple[float, ...], ...]:
            a, b, c, d = turn
            slopes = ((a * cut.slope_x + b * cut.slope_y, c * cut.slope_x + d * cut.slope_y, cut.back) for cut in cuts)
            return tuple(sorted((round(x, 3), round(y, 3), round(back - tip, 1)) for x, y, back in slopes))

        first, last = (self.start, self.extent[0]), (self.end, self.length - self.extent[1])
        ways = [(seen(*first, turn), seen(*last, turn)) for turn in turns]
        # End for end, the section is seen in a mirror.
        mirrors = [(0, 1, 1, 0)] if section.shape == "angle" else [(-a, -b, c, d) for a, b, c, d in turns]
        turned = [(seen(*last, mirror), seen(*first, mirror)) for mirror in mirrors]
        ends = (ways[0], self.drillings) if self.drillings else min(ways + turned)
        return section, self.material, self.finish, self.notes, round(self.cut_length, 1), ends

    def features(self) -> tuple[str, ...]:
        ends = [name for name, end in (("start", self.start), ("end", self.end)) if any(cut.angle for cut in end)]
        holes = [f"{each.name}.{what}" for each in self.drillings for what in ("size", "position")]
        return ("section", "length", *(f"{name}.cut" for name in ends), *holes)

    def cuts(self) -> tuple[Cut, ...]:
        start, end = (max(cut.angle for cut in cuts) for cuts in (self.start, self.end))
        return (Cut(self.name, self.section.name, self.material.name, round(self.cut_length, 1), 1, (start, end)),)

    def ports(self) -> dict[str, Port]:
        ports: dict[str, Port] = {}
        for name, cuts, at, out in (("start", self.start, 0.0, -1), ("end", self.end, self.length, 1)):
            if len(cuts) == 1:
                ports[name] = Face(cuts[0].place(at, out))
        for side in SIDES:
            if flat_of(self.section, side):
                ports[side] = Face(self.side_place(side).shifted(x=self.length / 2))
        for each in self.drillings:
            ports[each.name] = Holes(self.side_place(each.side), each.points, each.diameter, self.hole_depth(each))
        return ports

    def _check_holes(self, drilling: Drilling) -> None:
        what, radius = f"the holes {drilling.name!r} in {self.name}", drilling.diameter / 2
        span = flat_of(self.section, drilling.side)
        if span is None:
            raise GeometryError(f"{what} are in a side that is not flat", "Drill a flat side, or weld a plate on")
        low, high = span
        low += self.section.wall + self.section.radius if self.section.shape == "angle" else 0
        for point in drilling.points:
            x, y, z = self.side_place(drilling.side).point((*point, 0))
            across = x if drilling.side in ("top", "bottom") else y
            if not low <= across - radius < across + radius <= high:
                raise GeometryError(f"{what} run off the flat of its side", "Move them in, or use a wider section")
            far = self.side_place(drilling.side).point((*point, -self.hole_depth(drilling)))
            if not all(a < z - radius < z + radius < b for a, b in (self.extent_at(x, y), self.extent_at(*far[:2]))):
                raise GeometryError(f"{what} run off its end", "Move them in, or make it longer")
        if any(math.dist(a, b) <= drilling.diameter for a, b in itertools.combinations(drilling.points, 2)):
            raise GeometryError(f"{what} run into each other", "Move them apart")
