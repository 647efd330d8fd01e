"""Which stretches of a line lie behind triangles. The viewer looks down from +z.

Each line is clipped exactly against the triangles near it. The screen's grid only serves to find those.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from machinewright.drawings.projection.mesh import Flags, Floats, Indices
from machinewright.drawings.projection.screen import Screen, ranges

# Few enough to stay in the processor's cache.
_PAIRS_AT_ONCE = 50_000
# A piece meets the triangles of its cell from the nearest down, in rounds, and leaves as soon as one hides all of it.
_ROUNDS = (0, 6, 30, 150, 2**40)
_SPARE_BITS = np.uint64(0x8080808080808080)


class Occluders:
    """The triangles of a screen that can hide something above the level of each cell, by cell and nearest first."""

    def __init__(self, screen: Screen, levels: Floats) -> None:
        self._screen = screen
        self._top, self._depth = float(screen.corners[2].max()), float(np.ptp(screen.corners[2])) + 1
        batches, count = [], 0
        for corners, planes, cells, members, heights in screen.above(levels):
            low, high = (each.take(members, axis=1) for each in self._extents(corners[:2]))
            batches.append((planes, self._key(cells, heights), members + count, self._packed(low, high, cells)))
            count += corners.shape[2]
        self._planes, keys, members, octagons = (np.concatenate(each, axis=-1) for each in zip(*batches, strict=True))
        order = np.argsort(keys)
        self._keys, self._members, self._octagons = keys[order], members[order], octagons[order]
        self._starts = np.searchsorted(self._keys, np.arange(len(levels)))

    def clear(self, points: Floats) -> Flags:
        """Which points lie behind no triangle."""
        clear = np.ones(len(points), dtype=bool)
        for piece, _, _ in self.hidden(points, points, self._screen.cell_of(points)):
            clear[piece] = False
        return clear

    def hidden(self, first: Floats, last: Floats, cell: Indices) -> Iterator[tuple[Indices, Floats, Floats]]:
        """For pieces of line that each lie in one cell: the index of a piece, and shares of it that are hidden."""
        ends = np.ascontiguousarray(np.array([first, last]).transpose(2, 0, 1))
        starts = self._starts[cell]
        ahead = np.searchsorted(self._keys, self._key(cell, ends[2].min(axis=0)), side="right") - starts
        octagons = self._packed(*self._extents(ends[:2])[::-1], cell) | _SPARE_BITS
        for done, most in pairwise(_ROUNDS):
            left = np.flatnonzero(ahead > done)
            counts = np.minimum(ahead[left], most) - done
            breaks = np.flatnonzero(np.diff(np.cumsum(counts) // _PAIRS_AT_ONCE)) + 1
            for batch, own in zip(np.split(left, breaks), np.split(counts, breaks), strict=True):
                slots, source = ranges(starts[batch] + done, own)
                # Eight comparisons in one: a byte keeps its spare bit unless the two lie apart that way.
                kept = np.flatnonzero(
                    (np.repeat(octagons[batch], own) - self._octagons[slots]) & _SPARE_BITS == _SPARE_BITS
                )
                piece, low, high = self._clipped(ends, batch[source[kept]], self._members[slots[kept]])
                ahead[piece[high - low == 1]] = 0
                yield piece, low, high

    def _clipped(self, ends: Floats, piece: Indices, triangle: Indices) -> tuple[Indices, Floats, Floats]:
        low, high = np.zeros(len(piece)), np.ones(len(piece))
        for k, plane in enumerate(self._planes):
            values = plane[3].take(triangle)
            for axis in range(2 if k < 3 else 3):
                values = values + plane[axis].take(triangle) * ends[axis].take(piece, axis=1)
            a, b = values
            with np.errstate(divide="ignore", invalid="ignore"):
                crossing = a / (a - b)
            low = np.where(a < 0, np.maximum(low, crossing), low)
            high = np.where(b < 0, np.minimum(high, crossing), high)
            left = np.flatnonzero(((a >= 0) | (b >= 0)) & (low < high))
            piece, triangle, low, high = piece[left], triangle[left], low[left], high[left]
        return piece, low, high

    def _key(self, cells: Indices, heights: Floats) -> Floats:
        return cells + 0.5 + np.clip((self._top - heights) / self._depth, -1, 1) * 0.49

    def _extents(self, points: Floats) -> tuple[Floats, Floats]:
        """The least and the most, in cells, along x, y and the two diagonals. `points` is by axis, corner and shape."""
        x, y = (points - self._screen.origin[:, None, None]) / self._screen.step
        along = np.array([x, y, (x + y) / 2, (x - y) / 2], dtype=np.float32)
        return along.min(axis=1) - 1e-3, along.max(axis=1) + 1e-3

    def _packed(self, first: Floats, second: Floats, cells: Indices) -> NDArray[np.uint64]:
        """Two extents within a cell as eight bytes, the second counted from the far side."""
        row, column = (each.astype(np.float32) for each in np.divmod(cells, self._screen.columns))
        corner = np.array([column, row, (column + row) / 2, (column - row - 1) / 2])
        packed = np.empty((len(cells), 8), dtype=np.uint8)
        packed[:, :4] = np.clip((first - corner) * 127, 0, 127).T
        packed[:, 4:] = 127 - np.clip((second - corner) * 127, 0, 127).astype(np.uint8).T
        return packed.view(np.uint64).ravel()


def visible(screen: Screen, lines: Floats) -> tuple[Indices, Floats, Floats]:
    """The stretches that can be seen: the index of a line, and the shares of its length where they lie."""
    line, start, end = _cut_at_cells((lines[..., :2] - screen.origin) / screen.step)
    origins, along = lines[:, 0].take(line, axis=0), (lines[:, 1] - lines[:, 0]).take(line, axis=0)
    first, last = origins + start[:, None] * along, origins + end[:, None] * along
    cell = screen.cell_of((first + last) / 2)
    buried = np.maximum(first[:, 2], last[:, 2]) < screen.floors[cell]
    exposed = np.flatnonzero(~buried)
    first, last, cell = first.take(exposed, axis=0), last.take(exposed, axis=0), cell[exposed]
    levels = np.full(len(screen.floors), np.inf)
    np.minimum.at(levels, cell, np.minimum(first[:, 2], last[:, 2]))
    # Line k is laid on a common axis from 2k to 2k + 1, so that one sort joins all the hidden stretches.
    numbers = np.arange(len(lines) + 1)
    lows, highs = [2.0 * numbers - 1], [2.0 * numbers]
    for hit, low, high in Occluders(screen, levels).hidden(first, last, cell):
        piece = exposed[hit]
        buried[piece[high - low == 1]] = True
        partly = np.flatnonzero(~buried[piece])
        piece = piece[partly]
        offset, size = 2 * line[piece] + start[piece], end[piece] - start[piece]
        lows.append(offset + low[partly] * size)
        highs.append(offset + high[partly] * size)
    lows.append((2 * line + start)[buried])
    highs.append((2 * line + end)[buried])
    order = np.argsort(np.concatenate(lows))
    opens, closes = np.maximum.accumulate(np.concatenate(highs)[order])[:-1], np.concatenate(lows)[order][1:]
    clear = closes - opens > 1e-7
    seen = (opens[clear] // 2).astype(np.intp)
    return seen, opens[clear] - 2 * seen, closes[clear] - 2 * seen


def _cut_at_cells(ends: Floats) -> tuple[Indices, Floats, Floats]:
    numbers = np.arange(len(ends))
    owners, shares = [numbers, numbers], [np.zeros(len(ends)), np.ones(len(ends))]
    for a, b in ends.transpose(2, 1, 0):
        low, high = np.floor(np.minimum(a, b)).astype(np.intp), np.floor(np.maximum(a, b)).astype(np.intp)
        borders, line = ranges(low + 1, high - low)
        owners.append(line)
        shares.append((borders - a[line]) / (b - a)[line])
    owner, share = np.concatenate(owners), np.concatenate(shares)
    order = np.argsort(2 * owner + share, kind="stable")
    owner, share = owner[order], share[order]
    same = owner[1:] == owner[:-1]
    return owner[1:][same], share[:-1][same], share[1:][same]
