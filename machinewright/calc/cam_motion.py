"""A follower's motion through one turn of its cam.

Derivatives are by the cam's angle: multiply `slope` by the speed for velocity, and `bend` by its square for
acceleration. The laws are those of Norton, Design of Machinery, chapter 8.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.units import DEG, REV, number_text

Law = Literal["dwell", "linear", "harmonic", "cycloidal", "3-4-5"]
Array = NDArray[np.float64]

_USUAL_BLEND = 0.25
_STEPS = 96
_TINY = 1e-9
_CLOSES_WITHIN = 1e-6


@dataclass(frozen=True)
class Segment:
    """`lift` is the change over `angle`, negative for a fall. `blend` is the angle of a linear segment's corners.

    Between two linear segments a blend is centred on the corner, so both keep their slopes; one with no lift is
    a level stretch of that polyline. Beside any other law, and where the motion reverses, the follower comes to
    rest inside the linear segment, which is steeper for it. A blend left out is a quarter of the shorter segment.
    """

    law: Law
    angle: float
    lift: float = 0.0
    blend: float | None = None


class State(NamedTuple):
    angle: Array
    lift: Array
    slope: Array
    bend: Array


def _unit_curve(shape: str, u: Array) -> tuple[Array, Array, Array]:
    """From 0 to 1, with its two derivatives. A blend is a change of slope by 1, under half a sine of acceleration."""
    pi = math.pi
    if shape == "harmonic":
        return (1 - np.cos(pi * u)) / 2, pi / 2 * np.sin(pi * u), pi**2 / 2 * np.cos(pi * u)
    if shape == "cycloidal":
        return u - np.sin(2 * pi * u) / (2 * pi), 1 - np.cos(2 * pi * u), 2 * pi * np.sin(2 * pi * u)
    if shape == "3-4-5":
        return u**3 * (10 - 15 * u + 6 * u**2), 30 * u**2 * (1 - u) ** 2, 60 * u * (1 - u) * (1 - 2 * u)
    if shape == "blend":
        return (u - np.sin(pi * u) / pi) / 2, (1 - np.cos(pi * u)) / 2, pi / 2 * np.sin(pi * u)
    return 0 * u, 0 * u, 0 * u


@dataclass(frozen=True)
class Piece:
    """A smooth stretch from `start` to `end`: a line through (`origin`, `lift`), plus `height` of a unit curve."""

    start: float
    end: float
    origin: float
    span: float
    lift: float
    slope: float = 0.0
    shape: str = "line"
    height: float = 0.0

    @property
    def is_still(self) -> bool:
        return not (self.slope or self.height)

    def at(self, angle: Array) -> State:
        y, dy, ddy = _unit_curve(self.shape, (angle - self.origin) / self.span)
        lift = self.lift + self.slope * (angle - self.origin) + self.height * y
        return State(angle, lift, self.slope + self.height * dy / self.span, self.height * ddy / self.span**2)

    def sampled(self, steps: int) -> State:
        return self.at(np.linspace(self.start, self.end, steps + 1))


def _piece(start: float, span: float, lift: float, slope: float = 0, shape: str = "line", height: float = 0) -> Piece:
    return Piece(start, start + span, start, span, lift, slope, shape, height)


def degrees(angle: float) -> str:
    return phrase("{angle}°", angle=number_text(angle / DEG, 5))


@dataclass(frozen=True)
class Motion:
    """Segments in order from the timing mark. Lift is measured from the follower's lowest place.

    >>> half = 180 * DEG
    >>> float(Motion((Segment("harmonic", half, 20), Segment("harmonic", half, -20))).at(90 * DEG).lift.round(9))
    10.0
    """

    segments: tuple[Segment, ...]

    def __post_init__(self) -> None:
        for number, segment in enumerate(self.segments, 1):
            _vouch(number, segment)
        if abs((total := sum(each.angle for each in self.segments)) - REV) > _CLOSES_WITHIN:
            change = f"{'Add' if total < REV else 'Take off'} {degrees(abs(REV - total))}"
            raise GeometryError(f"the segments cover {degrees(total)}, not 360°", change)
        if abs(left := sum(each.lift for each in self.segments)) > _CLOSES_WITHIN:
            raise GeometryError(
                f"the follower ends its turn {number_text(abs(left))} mm {'above' if left > 0 else 'below'} its start",
                "Make the falls, which are negative lifts, equal the rises",
            )
        if not self.stroke:
            raise GeometryError("the follower never moves", "Give one segment a lift and another the same fall")
        for k, segment in enumerate(self.segments):
            if segment.law == "linear" and (used := sum(self._blend_room(k))) > segment.angle + _TINY:
                raise GeometryError(
                    f"the blends of segment {k + 1} take {degrees(used)} of its {degrees(segment.angle)}",
                    "Shorten the blends, or lengthen the segment",
                )

    @cached_property
    def starts(self) -> tuple[float, ...]:
        """The angle at which each segment starts, and then a whole turn."""
        return (0.0, *accumulate(each.angle for each in self.segments[:-1]), REV)

    @cached_property
    def levels(self) -> tuple[float, ...]:
        """The lift at each of `starts`, before any blend rounds it."""
        sums = (0.0, *accumulate(each.lift for each in self.segments))
        return tuple(each - min(sums) for each in sums)

    @property
    def stroke(self) -> float:
        return max(self.levels)

    def blends(self, k: int) -> tuple[float, float]:
        """The whole angle of the blend at the start and at the end of a linear segment."""
        return self._blend(k, k - 1), self._blend(k, k + 1)

    def _segment(self, k: int) -> Segment:
        return self.segments[k % len(self.segments)]

    def _runs_into(self, k: int, other: int) -> bool:
        a, b = self._segment(k), self._segment(other)
        return a.law == b.law == "linear" and a.lift * b.lift >= 0

    def _blend(self, k: int, other: int) -> float:
        sharing = [self._segment(n) for n in ((k, other) if self._runs_into(k, other) else (k,))]
        if not any(each.lift for each in sharing):
            return 0.0
        given = [each.blend for each in sharing if each.blend]
        return min(given or [_USUAL_BLEND * each.angle for each in sharing])

    def _blend_room(self, k: int) -> list[float]:
        """How much of the segment its two blends take."""
        return [self._blend(k, n) / (2 if self._runs_into(k, n) else 1) for n in (k - 1, k + 1)]

    def _line_slope(self, k: int) -> float:
        lost = sum(self._blend(k, n) / 2 for n in (k - 1, k + 1) if not self._runs_into(k, n))
        return self._segment(k).lift / (self._segment(k).angle - lost)

    def _linear_pieces(self, k: int) -> Iterator[Piece]:
        """A shared blend comes twice, each time cut off at the corner."""
        start, end, slope = self.starts[k], self.starts[k + 1], self._line_slope(k)
        (first, last), (head, tail) = self.blends(k), self._blend_room(k)
        before, after = (self._line_slope(n) if self._runs_into(k, n) else 0.0 for n in (k - 1, k + 1))
        entering = self.levels[k] + slope * first / 2
        if first:
            lift = self.levels[k] - before * first / 2
            blend = _piece(start + head - first, first, lift, before, "blend", (slope - before) * first)
            yield replace(blend, start=start)
        if (straight := end - start - head - tail) > _TINY:
            yield _piece(start + head, straight, entering, slope)
        if last:
            blend = _piece(end - tail, last, entering + slope * straight, slope, "blend", (after - slope) * last)
            yield replace(blend, end=end)

    def pieces_of(self, k: int) -> tuple[Piece, ...]:
        segment, start = self.segments[k], self.starts[k]
        if segment.law == "linear":
            return tuple(self._linear_pieces(k))
        return (_piece(start, self.starts[k + 1] - start, self.levels[k], 0.0, segment.law, segment.lift),)

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        """Smooth stretches of at most a quarter turn, which cover the turn in order."""
        found = []
        for whole in (piece for k in range(len(self.segments)) for piece in self.pieces_of(k)):
            count = math.ceil((whole.end - whole.start) / (REV / 4) - _CLOSES_WITHIN)
            ends = np.linspace(whole.start, whole.end, count + 1).tolist()
            found += [replace(whole, start=ends[n], end=ends[n + 1]) for n in range(count)]
        return tuple(found)

    @cached_property
    def samples(self) -> State:
        """The whole turn, closely. A joint comes twice, so that both sides of a step in acceleration are seen."""
        return State(*map(np.concatenate, zip(*(piece.sampled(_STEPS) for piece in self.pieces), strict=True)))

    def at(self, angle: ArrayLike) -> State:
        """At one angle or an array of them, in any turn."""
        given = np.asarray(angle, dtype=float)
        within = given % REV
        owner = np.searchsorted([piece.start for piece in self.pieces[1:]], within, side="right")
        values = np.zeros((3, *given.shape))
        for k in set(owner.ravel().tolist()):
            values = np.where(owner == k, self.pieces[k].at(within)[1:], values)
        return State(given, *values)


def _vouch(number: int, segment: Segment) -> None:
    name = f"segment {number}"
    if segment.angle < 0.1 * DEG or (segment.blend is not None and segment.blend < 0.1 * DEG):
        raise GeometryError(f"{name} or its blend is shorter than 0.1°", "Lengthen it")
    if segment.law == "dwell" and segment.lift:
        raise GeometryError(f"{name} is a dwell and has a lift", "Leave the lift out, or choose another law")
    if segment.law not in ("dwell", "linear") and not segment.lift:
        raise GeometryError(f"{name} is {segment.law} and has no lift", "Give a lift, or make it a dwell")
    if segment.blend and segment.law != "linear":
        raise GeometryError(f"{name} has a blend, which only a linear segment takes", "Leave the blend out")
