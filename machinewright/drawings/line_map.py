"""The lines that a view has before it is annotated, found by the cell of the paper that they lie in.

A large view has thousands of them and is asked about a few places only, so a cell is filled when first asked for.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np

from machinewright.drawings.marks import Box, Hatch, Mark, Pen, Segment, Stroke, Text, bounds, opened
from machinewright.parts.contour import Point

CELL = 8.0
_STRIP = 2.0
Cell = tuple[int, int]
Line = tuple[Point, Point, Pen, bool]
"""Its ends, its pen, and whether it is an axis."""


def is_axis(mark: Mark) -> bool:
    """A straight centre line, which may be interrupted for a dimension's figure."""
    return isinstance(mark, Stroke) and mark.pen is Pen.CENTRE and len(mark.vertices) == 2 and not mark.vertices[0][2]


def cells_in(box: Box, size: float = CELL) -> list[Cell]:
    rows = range(int(box[1] // size), int(box[3] // size) + 1)
    return [(i, j) for i in range(int(box[0] // size), int(box[2] // size) + 1) for j in rows]


def lines_of(marks: Iterable[Mark]) -> Iterator[Line]:
    """The outline of an area counts as hatching."""
    for mark in opened(marks):
        if isinstance(mark, Hatch):
            yield from ((a, b, Pen.HATCH, False) for loop in mark.loops for a, b in loop.segments())
        elif not isinstance(mark, Text):
            pen, axis = mark.pen if isinstance(mark, Stroke) else Pen.HATCH, is_axis(mark)
            yield from [(a, b, pen, axis) for a, b in pairwise(mark.points())]


class LineMap:
    def __init__(self, marks: Iterable[Mark]) -> None:
        flat = list(opened(marks))
        self.lines = list(lines_of(flat))
        self.words = [bounds([mark]) for mark in flat if isinstance(mark, Text)]
        self.hatches: list[tuple[Box, list[Segment]]] = [
            (bounds([mark]), [segment for loop in mark.loops for segment in loop.segments()])
            for mark in flat
            if isinstance(mark, Hatch)
        ]
        ends = np.array([value for a, b, _, _ in self.lines for value in (*a, *b)], float).reshape(-1, 2, 2)
        self._first, self._last = ends.min(axis=1).T // CELL, ends.max(axis=1).T // CELL
        self._outline = ends[np.array([pen is Pen.OUTLINE for _, _, pen, _ in self.lines], bool)]
        self._strips = self._outline.min(axis=1).T // _STRIP, self._outline.max(axis=1).T // _STRIP
        self._columns: dict[int, list[tuple[int, float, float]]] = {}
        self._cells: dict[Cell, list[int]] = {}
        self._spans: dict[tuple[int, int], Point | None] = {}

    def in_cell(self, cell: Cell) -> list[int]:
        """The index of each line whose box reaches into it."""
        if (found := self._cells.get(cell)) is None:
            column, row = cell
            if column not in self._columns:
                (near,) = ((self._first[0] <= column) & (self._last[0] >= column)).nonzero()
                lows, highs = self._first[1, near].tolist(), self._last[1, near].tolist()
                self._columns[column] = list(zip(near.tolist(), lows, highs, strict=True))
            found = self._cells[cell] = [index for index, low, high in self._columns[column] if low <= row <= high]
        return found

    def on_body(self, point: Point) -> bool:
        """Whether there is outline on all four sides of a point."""
        for k in (0, 1):
            strip = k, int(point[k] // _STRIP)
            if strip not in self._spans:
                self._spans[strip] = self._span(*strip)
            if not ((span := self._spans[strip]) and span[0] < point[1 - k] < span[1]):
                return False
        return True

    def _span(self, k: int, strip: int) -> Point | None:
        """How far the outline reaches along a narrow strip, which lies across axis `k`."""
        firsts, lasts = self._strips[0][k], self._strips[1][k]
        (near,) = ((firsts <= strip) & (lasts >= strip)).nonzero()
        places = []
        for (a, b), long in zip(self._outline[near].tolist(), (lasts[near] > firsts[near]).tolist(), strict=True):
            share = min(max(((strip + 0.5) * _STRIP - a[k]) / (b[k] - a[k]), 0), 1) if long else 0.5
            places.append(a[1 - k] + share * (b[1 - k] - a[1 - k]))
        return (min(places), max(places)) if places else None
