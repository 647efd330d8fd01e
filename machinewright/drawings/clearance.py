"""The collision map of one view: where its lines, words and cut faces lie on the paper."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise

from machinewright.drawings.clip import between, share_in_box
from machinewright.drawings.line_map import CELL, Cell, LineMap, cells_in, lines_of
from machinewright.drawings.marks import Box, Mark, Pen, Segment, Text, bounds, grown, opened, overlap
from machinewright.parts.contour import Point

TEXT_CLEARANCE = 0.7
# A line may end in an arrowhead, which is 0.5 mm wide on each side of it.
_ARROW_CLEARANCE = 0.55
_WORD_CELL = 40.0

# Costs are in millimetres of leader: a crossing is worth going this much further to avoid.
_CROSSING_COST = {Pen.DIMENSION: 14.0, Pen.CUTTING: 20.0, Pen.CENTRE: 1.0, Pen.HATCH: 0.0}
_CROSSING_AN_EDGE = 4.0
_MOST_FOR_EDGES = 30.0
_RUNNING_ALONG = 45.0


def _reach(a: Point, b: Point, margin: float) -> Box:
    x0, x1 = (a[0], b[0]) if a[0] < b[0] else (b[0], a[0])
    y0, y1 = (a[1], b[1]) if a[1] < b[1] else (b[1], a[1])
    return x0 - margin, y0 - margin, x1 + margin, y1 + margin


def _cells_along(a: Point, b: Point, margin: float = 0.0) -> Iterable[Cell]:
    if abs(a[0] - b[0]) < CELL or abs(a[1] - b[1]) < CELL:
        return cells_in(_reach(a, b, margin))
    count = math.ceil(math.dist(a, b) / CELL)
    points = [between(a, b, k / count) for k in range(count + 1)]
    return {cell for start, end in pairwise(points) for cell in cells_in(_reach(start, end, margin))}


class Clearance:
    """What the view had at first, and what its annotations have added."""

    def __init__(self, view: LineMap) -> None:
        self.view, self._lines = view, list(view.lines)
        self._added: dict[Cell, list[int]] = defaultdict(list)
        self._words: dict[Cell, list[Box]] = defaultdict(list)
        self.reserved: dict[object, list[Segment]] = {}
        self._last_word: Box | None = None
        self._last_line: Segment | None = None
        self.add((), view.words)

    def add(self, marks: Iterable[Mark], boxes: Iterable[Box] = ()) -> None:
        flat = list(opened(marks))
        for box in (*boxes, *(bounds([mark]) for mark in flat if isinstance(mark, Text))):
            for cell in cells_in(box, _WORD_CELL):
                self._words[cell].append(box)
        for line in lines_of(flat):
            for cell in _cells_along(line[0], line[1]):
                self._added[cell].append(len(self._lines))
            self._lines.append(line)

    def _words_in(self, box: Box) -> list[Box]:
        x0, y0, x1, y1 = box
        return [
            other
            for cell in cells_in(box, _WORD_CELL)
            for other in self._words.get(cell, ())
            if x0 < other[2] and other[0] < x1 and y0 < other[3] and other[1] < y1
        ]

    def _lines_in(self, cells: Iterable[Cell]) -> set[int]:
        found: set[int] = set()
        for cell in cells:
            found.update(self.view.in_cell(cell), self._added.get(cell, ()))
        return found

    def is_free(self, box: Box, interrupting: bool = False) -> bool:
        """Whether words may stand in a box."""
        box = grown(box, TEXT_CLEARANCE)
        # Places that are tried in turn lie close together, so what barred the last mostly bars the next.
        if self._last_word and overlap(box, self._last_word):
            return False
        if self._last_line and share_in_box(*self._last_line, box):
            return False
        if words := self._words_in(box):
            self._last_word = words[0]
            return False
        for cell in cells_in(box):
            for index in (*self.view.in_cell(cell), *self._added.get(cell, ())):
                a, b, _, axis = self._lines[index]
                if not (axis and interrupting) and share_in_box(a, b, box):
                    self._last_line = self._last_line if axis else (a, b)
                    return False
        reserved = () if interrupting else self.reserved.values()
        if any(share_in_box(a, b, box) for lines in reserved for a, b in lines):
            return False
        return not any(overlap(box, reach) and _encloses(segments, box[:2]) for reach, segments in self.view.hatches)

    def misses_words(self, a: Point, b: Point) -> bool:
        near = self._words_in(_reach(a, b, TEXT_CLEARANCE))
        return not any(share_in_box(a, b, grown(box, _ARROW_CLEARANCE)) for box in near)

    def crossing_cost(self, a: Point, b: Point) -> float:
        """What a new line costs for the lines that it crosses or runs along. Its ends may touch."""
        length = math.dist(a, b)
        if length < 1.0:
            return 0.0
        ux, uy = (b[0] - a[0]) / length, (b[1] - a[1]) / length
        edges, others, along = 0.0, 0.0, False
        for index in self._lines_in(_cells_along(a, b, 1.0)):
            (x0, y0), (x1, y1), pen, _ = self._lines[index]
            if pen is Pen.HATCH:
                continue
            v0, v1 = ux * (y0 - a[1]) - uy * (x0 - a[0]), ux * (y1 - a[1]) - uy * (x1 - a[0])
            u0, u1 = ux * (x0 - a[0]) + uy * (y0 - a[1]), ux * (x1 - a[0]) + uy * (y1 - a[1])
            if abs(v0) < 1.2 and abs(v1) < 1.2:
                along = along or min(max(u0, u1), length) - max(min(u0, u1), 0) > 2.0
            elif (v0 < 0) != (v1 < 0) and 0.4 < u0 + (u1 - u0) * v0 / (v0 - v1) < length - 0.4:
                others += _CROSSING_COST.get(pen, 0.0)
                edges += _CROSSING_AN_EDGE * (pen not in _CROSSING_COST)
        return min(edges, _MOST_FOR_EDGES) + others + _RUNNING_ALONG * along


def _encloses(segments: list[Segment], point: Point) -> bool:
    x, y = point
    crossings = (x < x0 + (x1 - x0) * (y - y0) / (y1 - y0) for (x0, y0), (x1, y1) in segments if (y0 > y) != (y1 > y))
    return sum(crossings) % 2 == 1
