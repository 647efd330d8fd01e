"""A sheet's marks reduced to what a plotter draws: paths by pen, and lines of text. SVG and PDF both show this."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from machinewright.drawings.marks import DASHES, Fill, Hatch, Mark, Pen, Segment, Stroke, Text, opened
from machinewright.parts.contour import Edge, Point

STEPS_PER_MM = 100
MOVE, LINE, CURVE, CLOSE = range(4)
Path = list[tuple[int, str]]
"""Each command with its coordinates, written as whole steps from the paper's lower left corner."""

# A Bézier curve over an eighth of a turn strays by four millionths of its radius.
_WIDEST_CURVE = math.pi / 4 + 1e-9
_WIDEST_SMALL_CURVE, _SMALL_RADIUS = math.pi / 2 + 1e-9, 10.0


@dataclass
class Ink:
    """All that one pen draws. Each of `areas` is filled by the even-odd rule."""

    pen: Pen
    lines: list[Path] = field(default_factory=list)
    areas: list[Path] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)

    @property
    def red(self) -> bool:
        return self.pen is Pen.STAMP

    @property
    def width(self) -> int:
        return round(self.pen.value[0] * STEPS_PER_MM)

    @property
    def dashes(self) -> str:
        return " ".join(str(abs(length) * STEPS_PER_MM) for length in DASHES.get(self.pen.value[1], ()))


def inks_of(marks: Iterable[Mark]) -> list[Ink]:
    inks = {pen: Ink(pen) for pen in Pen}
    for mark in opened(marks):
        if isinstance(mark, Stroke):
            inks[mark.pen].lines.append(_traced(mark, mark.closed))
        elif isinstance(mark, Text):
            inks[mark.pen].texts += [mark] * bool(mark.words.strip())
        elif isinstance(mark, Fill):
            inks[mark.pen].areas.append([*_polyline(mark.outline), (CLOSE, "")])
        elif mark.spacing:
            inks[Pen.HATCH].lines += map(_polyline, hatch_lines(mark))
        else:
            inks[Pen.HATCH].areas.append([step for loop in mark.loops for step in _traced(loop, True)])
    return [ink for ink in inks.values() if ink.lines or ink.areas or ink.texts]


def steps(x: float, y: float) -> str:
    return f"{round(x * STEPS_PER_MM)} {round(y * STEPS_PER_MM)}"


def _polyline(points: Iterable[Point]) -> Path:
    return [(LINE if k else MOVE, steps(*point)) for k, point in enumerate(points)]


def _traced(stroke: Stroke, closed: bool) -> Path:
    vertices = stroke.vertices + stroke.vertices[:closed]
    path = [(MOVE, steps(*vertices[0][:2]))]
    for (x0, y0, bulge), (x1, y1, _) in pairwise(vertices):
        if abs(bulge) > 1e-9 and (x0, y0) != (x1, y1):
            path += _curves(Edge((x0, y0), (x1, y1), bulge))
        else:
            path.append((LINE, steps(x1, y1)))
    return [*path, (CLOSE, "")] if closed else path


def _curves(arc: Edge) -> Path:
    (x, y), radius, angle = arc.centre, arc.radius, arc.angle
    count = math.ceil(abs(angle) / (_WIDEST_SMALL_CURVE if radius < _SMALL_RADIUS else _WIDEST_CURVE))
    first, handle = math.atan2(arc.start[1] - y, arc.start[0] - x), 4 / 3 * math.tan(angle / count / 4)
    turns = (first + angle * k / count for k in range(count + 1))
    path = []
    for (u0, v0), (u1, v1) in pairwise((radius * math.cos(turn), radius * math.sin(turn)) for turn in turns):
        leaving = steps(x + u0 - handle * v0, y + v0 + handle * u0)
        arriving = steps(x + u1 + handle * v1, y + v1 - handle * u1)
        path.append((CURVE, f"{leaving} {arriving} {steps(x + u1, y + v1)}"))
    return path


def hatch_lines(hatch: Hatch) -> Iterator[Segment]:
    """One line of the pattern runs through the origin, as in CAD."""
    c, s, spacing = math.cos(hatch.angle), math.sin(hatch.angle), hatch.spacing
    crossings: dict[int, list[float]] = defaultdict(list)
    for loop in hatch.loops:
        turned = [(c * x + s * y, (c * y - s * x) / spacing) for x, y in loop.points()]
        for (u0, v0), (u1, v1) in pairwise([*turned, turned[0]]):
            for row in range(math.ceil(min(v0, v1)), math.ceil(max(v0, v1))):
                crossings[row].append(u0 + (u1 - u0) * (row - v0) / (v1 - v0))
    for row, places in sorted(crossings.items()):
        ends = [(c * u - s * row * spacing, s * u + c * row * spacing) for u in sorted(places)]
        yield from zip(ends[::2], ends[1::2], strict=True)
