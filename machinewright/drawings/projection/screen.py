"""The triangles that face a viewer, over a grid of square cells. The viewer looks down from +z."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from machinewright.drawings.projection.mesh import DEFLECTION, Floats, Indices

_CELLS = 360
# Few enough to stay in the processor's cache.
_CELLS_AT_ONCE = 40_000
# Two faceted copies of one surface, such as a shaft and its bore, must not hide each other's edges.
BEHIND = 2 * DEFLECTION
_ON_EDGE = 1e-5
# From the centre of a cell to a little past its sides.
_HALF = 0.501


def ranges(starts: Indices, counts: Indices) -> tuple[Indices, Indices]:
    """Every value of every range, and the index of the range that it came from."""
    source = np.repeat(np.arange(len(counts)), counts)
    return np.arange(len(source)) + np.repeat(starts - (np.cumsum(counts) - counts), counts), source


class Screen:
    """`corners` is by axis, corner and triangle: NumPy is far quicker along a long axis than along one of three."""

    def __init__(self, corners: Floats) -> None:
        self.corners = corners
        lows, highs = corners[:2].min(axis=1), corners.max(axis=1)
        low, high = lows.min(axis=1), highs[:2].max(axis=1)
        self.step = float(max(high - low)) / _CELLS
        self.origin = low - 1.4142 * self.step
        self.columns, self.rows = (int(count) + 3 for count in (high - self.origin) / self.step)
        self._highest = highs[2]
        # Each triangle's box, in units that put the centre of a cell at its column and row.
        self._low, self._high = ((each - self.origin[:, None]) / self.step - 0.5 for each in (lows, highs[:2]))

    def centres(self, cells: Indices) -> Floats:
        return self.origin + (np.column_stack([cells % self.columns, cells // self.columns]) + 0.5) * self.step

    def cell_of(self, points: Floats) -> Indices:
        column, row = ((points[:, :2] - self.origin) / self.step).astype(np.intp).T
        return np.clip(row, 0, self.rows - 1) * self.columns + np.clip(column, 0, self.columns - 1)

    @cached_property
    def nearest(self) -> tuple[Indices, Indices, Floats]:
        """The cells whose centres are covered, with the nearest triangle at each and its height."""
        highest, tops = np.full(self.columns * self.rows, -np.inf), np.full(self.columns * self.rows, -1)
        for batch in self._batches(self._spanning(0.0)):
            planes = bounding_planes(self.corners.take(batch, axis=2))
            cells, members, heights = self._cells(batch, planes, 0.0)
            heights -= (BEHIND / planes[3, 2])[members]
            np.maximum.at(highest, cells, heights)
            top = np.flatnonzero(heights >= highest[cells] - 1e-6)
            np.maximum.at(tops, cells[top], batch[members[top]])
        covered = np.flatnonzero(tops >= 0)
        return covered, tops[covered], highest[covered]

    @cached_property
    def floors(self) -> Floats:
        """Whatever lies below a cell's floor is hidden by one triangle that covers the whole cell."""
        chosen = self._spanning(-_HALF)
        (x0, x1, x2), (y0, y1, y2) = self.corners[:2].take(chosen, axis=2)
        floors = np.full(self.columns * self.rows, -np.inf)
        for batch in self._batches(chosen[(x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0) > 4 * self.step**2]):
            cells, _, heights = self._cells(batch, bounding_planes(self.corners.take(batch, axis=2)), -_HALF)
            np.maximum.at(floors, cells, heights)
        return floors

    def above(self, levels: Floats) -> Iterator[tuple[Floats, Floats, Indices, Indices, Floats]]:
        """In batches, the corners and planes of the triangles that can hide something above the level of a cell.

        Then, for each time that one does so: the cell, its index in the batch, and the most that it hides.
        """
        levels = np.maximum(levels, self.floors - 1e-6)
        for batch in self._batches(np.flatnonzero(self._highest - BEHIND > self._lowest_under(levels))):
            corners = self.corners.take(batch, axis=2)
            planes = bounding_planes(corners)
            cells, members, heights = self._cells(batch, planes, _HALF)
            heights = np.minimum(heights, (self._highest[batch] - BEHIND)[members])
            kept = np.flatnonzero(heights > levels[cells])
            yield corners, planes, cells[kept], members[kept], heights[kept]

    def _lowest_under(self, levels: Floats) -> Floats:
        """For each triangle, the least of the levels in a square that holds it. One look dismisses most triangles."""
        first = np.ceil(self._low - _HALF)
        across = (self._high + _HALF - first).max(axis=0)
        squares = [levels.reshape(self.rows, self.columns)]
        for side in (1, 2, 4, 8):
            lowest = np.minimum(squares[-1], np.roll(squares[-1], -side, axis=0))
            squares.append(np.minimum(lowest, np.roll(lowest, -side, axis=1)))
        squares.append(np.full_like(squares[0], -np.inf))
        size = np.minimum(np.frexp(np.floor(across))[1], len(squares) - 1)
        return np.ravel(squares)[(size * len(levels) + first[1] * self.columns + first[0]).astype(np.intp)]

    def _batches(self, chosen: Indices) -> list[Indices]:
        work = np.cumsum((self._high.take(chosen, axis=1) - self._low.take(chosen, axis=1)).sum(axis=0) + 6)
        return np.split(chosen, np.flatnonzero(np.diff(work // _CELLS_AT_ONCE)) + 1)

    def _spanning(self, slack: float) -> Indices:
        return np.flatnonzero((np.ceil(self._low - slack) <= self._high + slack).all(axis=0))

    def _cells(self, chosen: Indices, planes: Floats, slack: float) -> tuple[Indices, Indices, Floats]:
        """The cells under some triangles, row by row: each with its index in `chosen` and the height that it hides.

        With no `slack` a cell counts by its centre. With half a cell, by any point; with minus that, by all.
        """
        a, b, c, d = planes.transpose(1, 0, 2)
        x, y = self.origin + self.step / 2
        at_first = a * x + b * y + d + (np.abs(a) + np.abs(b)) * (slack * self.step)
        a, b = a * self.step, b * self.step
        low, high = np.ceil(self._low.take(chosen, axis=1) - slack), np.floor(self._high.take(chosen, axis=1) + slack)
        counts = np.maximum(high[1] - low[1] + 1, 0).astype(np.intp)
        row, member = ranges(low[1].astype(np.intp), counts)
        left, right = np.repeat(low[0], counts), np.repeat(high[0], counts)
        for k in range(3):
            lean = np.repeat(np.where(a[k] == 0, -1e-30, -a[k]), counts)
            bound = (np.repeat(b[k], counts) * row + np.repeat(at_first[k], counts)) / lean
            left, right = (
                np.where(lean < 0, np.maximum(left, bound), left),
                np.where(lean > 0, np.minimum(right, bound), right),
            )
        left = np.ceil(left)
        kept = np.flatnonzero(left <= right)
        row, member, left = row[kept], member[kept], left[kept].astype(np.intp)
        counts = right[kept].astype(np.intp) - left + 1
        column, span = ranges(left, counts)
        level, slope = ((b[3] / -c[3])[member] * row + (at_first[3] / -c[3])[member]), (a[3] / -c[3])[member]
        return (row * self.columns)[span] + column, member[span], level[span] + slope[span] * column


def bounding_planes(corners: Floats) -> Floats:
    """For each triangle, four planes (a, b, c, d) that are all positive in the space that it hides.

    They are indexed by plane, coefficient and triangle.
    """
    planes = np.zeros((4, 4, corners.shape[2]))
    x, y, z = corners
    dx, dy, dz = corners.take([1, 2, 0], axis=1) - corners
    length = np.sqrt(dx * dx + dy * dy)
    planes[:3, 0], planes[:3, 1] = -dy / length, dx / length
    planes[:3, 3] = _ON_EDGE - planes[:3, 0] * x - planes[:3, 1] * y
    normal = np.array([u[0] * v[1] - v[0] * u[1] for u, v in ((dy, dz), (dz, dx), (dx, dy))])
    planes[3, :3] = normal / -np.sqrt((normal * normal).sum(axis=0))
    planes[3, 3] = -(planes[3, 0] * x[0] + planes[3, 1] * y[0] + planes[3, 2] * z[0]) - BEHIND
    return planes
