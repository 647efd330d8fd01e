"""What can be put on paper, as plain data in paper mm."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property
from itertools import pairwise
from typing import Literal

from machinewright.drawings.lettering import NORMAL, descends, text_width
from machinewright.parts.contour import Contour, Edge, Point

Box = tuple[float, float, float, float]
Segment = tuple[Point, Point]
Align = Literal["left", "centre", "right"]
ARROW_LENGTH = 3.0
DASHES = {"HIDDEN": (3, -1), "CENTER": (8, -1, 1, -1), "PHANTOM": (8, -1, 1, -1, 1, -1)}
"""The lengths of each line type's dashes and, negative, of its gaps."""
_CHORD_ERROR = 0.05


class Pen(Enum):
    """A layer, with its line width and line type."""

    OUTLINE = (0.5, "CONTINUOUS", "visible edges")
    THIN = (0.25, "CONTINUOUS", "thread roots, breaks and rules")
    HIDDEN = (0.25, "HIDDEN", "hidden edges")
    CENTRE = (0.25, "CENTER", "axes and pitch lines")
    PHANTOM = (0.25, "PHANTOM", "neighbouring parts and bend lines")
    CUTTING = (0.7, "CONTINUOUS", "ends of cutting planes")
    HATCH = (0.18, "CONTINUOUS", "cut faces")
    DIMENSION = (0.25, "CONTINUOUS", "dimensions, leaders and symbols")
    TEXT = (0.25, "CONTINUOUS", "words")
    FRAME = (0.7, "CONTINUOUS", "the border")
    STAMP = (0.7, "CONTINUOUS", "the status of the sheet")


def polar(origin: Point, angle: float, distance: float) -> Point:
    return (origin[0] + distance * math.cos(angle), origin[1] + distance * math.sin(angle))


def heading(start: Point, end: Point) -> float:
    return math.atan2(end[1] - start[1], end[0] - start[0])


def box_of(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def corners(box: Box) -> list[Point]:
    return [(box[0], box[1]), (box[2], box[1]), (box[2], box[3]), (box[0], box[3])]


def grown(box: Box, margin: float) -> Box:
    return (box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin)


def shifted_box(box: Box, dx: float, dy: float) -> Box:
    return (box[0] + dx, box[1] + dy, box[2] + dx, box[3] + dy)


def overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def _shifted(points: Iterable[Point], dx: float, dy: float) -> tuple[Point, ...]:
    return tuple((x + dx, y + dy) for x, y in points)


@dataclass(frozen=True)
class Stroke:
    """Lines and arcs through vertices of (x, y, bulge), as in a `Contour`."""

    vertices: tuple[tuple[float, float, float], ...]
    pen: Pen
    closed: bool = False

    def moved(self, dx: float, dy: float, factor: float = 1.0) -> Stroke:
        return Stroke(
            tuple([(x * factor + dx, y * factor + dy, b) for x, y, b in self.vertices]), self.pen, self.closed
        )

    def edges(self) -> list[Edge]:
        vertices = self.vertices + self.vertices[: self.closed]
        return [Edge((x0, y0), (x1, y1), bulge) for (x0, y0, bulge), (x1, y1, _) in pairwise(vertices)]

    def points(self) -> list[Point]:
        """Close enough to its arcs for placing and clipping."""
        for _, _, bulge in self.vertices:
            if bulge:
                return list(self._curve)
        return [(x, y) for x, y, _ in self.vertices + self.vertices[: self.closed]]

    @cached_property
    def _curve(self) -> list[Point]:
        points: list[Point] = []
        for edge in self.edges():
            curved = abs(edge.bulge) > 1e-9 and edge.start != edge.end
            points += edge.points(min(math.sqrt(8 * _CHORD_ERROR / edge.radius), 0.5)) if curved else [edge.start]
        return [*points, self.vertices[0 if self.closed else -1][:2]]

    def segments(self) -> Iterator[Segment]:
        return pairwise(self.points())


@dataclass(frozen=True)
class Text:
    """One line of text. `at` lies on its baseline."""

    at: Point
    words: str
    height: float = NORMAL
    align: Align = "left"
    angle: float = 0.0
    pen: Pen = Pen.TEXT

    def moved(self, dx: float, dy: float) -> Text:
        return Text((self.at[0] + dx, self.at[1] + dy), self.words, self.height, self.align, self.angle, self.pen)

    @property
    def width(self) -> float:
        return text_width(self.words, self.height)

    @property
    def left(self) -> float:
        """Where it starts, along the baseline from `at`."""
        return -self.width * {"left": 0.0, "centre": 0.5, "right": 1.0}[self.align]

    @property
    def start(self) -> Point:
        return polar(self.at, self.angle, self.left)

    def points(self) -> list[Point]:
        width, left = self.width, self.left
        tail = 0.28 * self.height * descends(self.words)
        c, s = math.cos(self.angle), math.sin(self.angle)
        local = corners((left, -tail, left + width, self.height))
        x, y = self.at
        return [(x + c * u - s * v, y + s * u + c * v) for u, v in local]


@dataclass(frozen=True)
class Fill:
    """A filled polygon, such as an arrowhead."""

    outline: tuple[Point, ...]
    pen: Pen = Pen.DIMENSION

    def moved(self, dx: float, dy: float) -> Fill:
        return Fill(_shifted(self.outline, dx, dy), self.pen)

    def points(self) -> list[Point]:
        return [*self.outline, self.outline[0]]


@dataclass(frozen=True)
class Hatch:
    """The area inside an odd number of `loops`. A `spacing` of 0 blacks it in."""

    loops: tuple[Stroke, ...]
    angle: float
    spacing: float

    def moved(self, dx: float, dy: float, factor: float = 1.0) -> Hatch:
        return replace(self, loops=tuple(loop.moved(dx, dy, factor) for loop in self.loops))

    def points(self) -> list[Point]:
        return [point for loop in self.loops for point in loop.points()]


@dataclass(frozen=True)
class Measure:
    """What makes a group a DIMENSION entity. In `text`, <> stands for `value`, which is written as `shown`.

    `points` are, for linear: on the line, from, to; radius: centre, on the arc; diameter: two opposite points;
    angular: vertex, on the first leg, on the second, on the arc.
    """

    kind: Literal["linear", "radius", "diameter", "angular"]
    points: tuple[Point, ...]
    text_middle: Point
    value: float
    shown: str
    text: str
    angle: float = 0.0


@dataclass(frozen=True)
class Group:
    """Marks that stay together in CAD: a symbol, or with a `measure` a dimension."""

    marks: tuple[Mark, ...]
    measure: Measure | None = None

    def moved(self, dx: float, dy: float) -> Group:
        measure = self.measure
        if measure:
            *points, middle = _shifted((*measure.points, measure.text_middle), dx, dy)
            measure = replace(measure, points=tuple(points), text_middle=middle)
        return Group(moved(self.marks, dx, dy), measure)

    def points(self) -> list[Point]:
        return [point for mark in self.marks for point in mark.points()]


Mark = Stroke | Text | Fill | Hatch | Group


def moved(marks: Iterable[Mark], dx: float, dy: float) -> tuple[Mark, ...]:
    return tuple([mark.moved(dx, dy) for mark in marks])


def opened(marks: Iterable[Mark]) -> Iterator[Stroke | Text | Fill | Hatch]:
    for mark in marks:
        if isinstance(mark, Group):
            yield from opened(mark.marks)
        else:
            yield mark


def bounds(marks: Iterable[Mark]) -> Box:
    points: list[Point] = []
    for mark in marks:
        points += mark.points()
    return box_of(points)


def stroke(shape: Contour | Edge | Sequence[Point], pen: Pen = Pen.DIMENSION) -> Stroke:
    """From a closed contour, one edge, or an open run of points."""
    if isinstance(shape, Contour):
        return Stroke(shape.vertices, pen, closed=True)
    if isinstance(shape, Edge):
        return Stroke(((*shape.start, shape.bulge), (*shape.end, 0.0)), pen)
    return Stroke(tuple((x, y, 0.0) for x, y in shape), pen)


def rectangle(box: Box, pen: Pen = Pen.DIMENSION) -> Stroke:
    return Stroke(tuple((x, y, 0.0) for x, y in corners(box)), pen, closed=True)


def arc(centre: Point, radius: float, start: float, end: float) -> Edge:
    """Anticlockwise from the angle `start` to `end`."""
    return Edge(polar(centre, start, radius), polar(centre, end, radius), math.tan((end - start) % math.tau / 4))


def arrowhead(tip: Point, pointing: float, length: float = ARROW_LENGTH) -> Fill:
    base = polar(tip, pointing, -length)
    return Fill((tip, polar(base, pointing + math.pi / 2, length / 6), polar(base, pointing - math.pi / 2, length / 6)))


class Deferred:
    """Marks that are made when first read. Most blocks are tried for their size alone."""

    def __init__(self, make: Callable[[], Iterable[Mark]]) -> None:
        self._make = make

    @cached_property
    def _marks(self) -> tuple[Mark, ...]:
        return tuple(self._make())

    def __iter__(self) -> Iterator[Mark]:
        return iter(self._marks)


@dataclass(frozen=True)
class Block:
    """Marks that are packed on the sheet as one rectangle. Where room is short, only its `parts` need be kept clear."""

    marks: tuple[Mark, ...] | Deferred
    box: Box
    parts: tuple[Box, ...] = ()

    @classmethod
    def of(cls, marks: Iterable[Mark]) -> Block:
        marks = tuple(marks)
        return cls(marks, bounds(marks))

    @property
    def size(self) -> Point:
        return self.box[2] - self.box[0], self.box[3] - self.box[1]
