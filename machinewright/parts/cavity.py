"""Holes and grooves as convex prisms along a block's axes, to find where they run into each other."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from machinewright.parts import planar
from machinewright.parts.contour import Contour, Point
from machinewright.parts.place import Place, cross

Span = tuple[float, float]
_SLICES = 96


@dataclass(frozen=True)
class Cavity:
    """A convex `section` in the coordinates `axis` + 1 and `axis` + 2, drawn along `axis` over `span`."""

    feature: str
    label: str
    axis: int
    span: Span
    section: Contour

    @classmethod
    def of(cls, feature: str, label: str, contour: Contour, place: Place, span: Span) -> Cavity:
        """A contour in the x-y plane of `place`, over a span of its z. `place` is square to the axes."""
        axis = max(range(3), key=lambda k: abs(place.z[k]))
        sense = math.copysign(1, cross(place.x, place.y)[axis])
        points = [(place.point((x, y, 0)), bulge) for x, y, bulge in contour.vertices]
        section = Contour(tuple((p[(axis + 1) % 3], p[(axis + 2) % 3], bulge * sense) for p, bulge in points))
        low, high = sorted(place.point((0, 0, z))[axis] for z in span)
        return cls(feature, label, axis, (low, high), section)

    @cached_property
    def box(self) -> dict[int, Span]:
        left, bottom, right, top = self.section.bounds
        return {self.axis: self.span, (self.axis + 1) % 3: (left, right), (self.axis + 2) % 3: (bottom, top)}

    @cached_property
    def _sides(self) -> list[tuple[float, float, list[tuple[float, float, Point, Point]]]]:
        """For each coordinate of the section: its range, and each side that crosses it, with the side's range."""
        corners = self.section.points()
        ends = list(zip(corners, corners[1:] + corners[:1], strict=True))
        return [
            (min(levels), max(levels), [(min(a[k], b[k]), max(a[k], b[k]), a, b) for a, b in ends if a[k] != b[k]])
            for k, levels in enumerate(zip(*corners, strict=True))
        ]

    def slice(self, across: int, level: float) -> dict[int, Span]:
        """The rectangle that a plane along the prism cuts from it. `level` is kept within the prism."""
        k = (across - self.axis) % 3 - 1
        least, most, sides = self._sides[k]
        level = min(max(level, least), most)
        hits = [
            a[1 - k] + (b[1 - k] - a[1 - k]) * (level - a[k]) / (b[k] - a[k])
            for low, high, a, b in sides
            if low <= level <= high
        ]
        return {self.axis: self.span, 3 - self.axis - across: (min(hits), max(hits))}


def _shared(a: Span, b: Span) -> float:
    """Negative for a gap."""
    return min(a[1], b[1]) - max(a[0], b[0])


def _slices(a: Cavity, b: Cavity) -> tuple[float, list[list[float]]]:
    """How far two cavities overlap across both, and how far in the other two directions slice by slice."""
    across = next(k for k in range(3) if k not in (a.axis, b.axis))
    start, extent = max(a.box[across][0], b.box[across][0]), _shared(a.box[across], b.box[across])
    levels = (start + extent * (k + 0.5) / _SLICES for k in range(_SLICES))
    pairs = ((a.slice(across, level), b.slice(across, level)) for level in levels)
    return extent, [[_shared(first[k], second[k]) for k in first] for first, second in pairs]


def closer_than(a: Cavity, b: Cavity, wall: float) -> bool:
    if any(_shared(a.box[k], b.box[k]) <= -wall for k in range(3)):
        return False
    if a.axis == b.axis:
        return planar.wall_between(a.section, b.section) < wall
    return any(min(overlaps) > -wall for overlaps in _slices(a, b)[1])


def shared_volume(a: Cavity, b: Cavity) -> float:
    if any(_shared(a.box[k], b.box[k]) <= 0 for k in range(3)):
        return 0.0
    extent, slices = _slices(a, b)
    return extent / _SLICES * sum(max(0.0, first) * max(0.0, second) for first, second in slices)
