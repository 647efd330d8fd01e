"""Packs pieces into stock lengths."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

_TINY = 1e-6
# Lengths are counted in tenths of a millimetre where a bar is filled exactly.
_STEPS = 10


@dataclass(frozen=True)
class Piece:
    """`length` is over the long points, and `mitres` are the angles of its ends off square."""

    label: str
    length: float
    mitres: tuple[float, float] = (0.0, 0.0)

    def room(self, kerf: float) -> float:
        """What it takes from a bar. A mitred piece shares no cut with its neighbour, and a slanting cut is wider."""
        if max(self.mitres) < _TINY:
            return self.length + kerf
        return self.length + sum(kerf / math.cos(angle) for angle in self.mitres)


@dataclass(frozen=True)
class Packing:
    """`bars` are the pieces of each stock length, fullest first. `too_long` fit in none."""

    bars: tuple[tuple[Piece, ...], ...]
    too_long: tuple[Piece, ...]


def used(bar: Sequence[Piece], kerf: float) -> float:
    return sum(piece.room(kerf) for piece in bar)


def pack(pieces: Sequence[Piece], length: float, kerf: float) -> Packing:
    """The better of two ways, which is not always the best there is. A piece that ends with its bar needs no cut.

    >>> [len(bar) for bar in pack([Piece("leg", 2000)] * 3, 6000, 3).bars]
    [2, 1]
    """
    fitting = sorted((each for each in pieces if each.length <= length + _TINY), key=lambda each: -each.room(kerf))
    bars = _first_fit(fitting, length + kerf, kerf)
    if len(bars) > math.ceil(used(fitting, kerf) / (length + kerf) - _TINY):
        bars = min(bars, _fullest_first(fitting, length + kerf, kerf), key=len)
    bars.sort(key=lambda bar: -used(bar, kerf))
    return Packing(tuple(map(tuple, bars)), tuple(each for each in pieces if each.length > length + _TINY))


def _first_fit(pieces: Sequence[Piece], room: float, kerf: float) -> list[list[Piece]]:
    bars: list[list[Piece]] = []
    left: list[float] = []
    for piece in pieces:
        needed = piece.room(kerf)
        k = next((k for k, free in enumerate(left) if needed <= free + _TINY), len(bars))
        if k == len(bars):
            bars.append([])
            left.append(room)
        bars[k].append(piece)
        left[k] -= needed
    return bars


def _fullest_first(pieces: Sequence[Piece], room: float, kerf: float) -> list[list[Piece]]:
    """Each bar takes the longest piece that is left, and then those that fill it best."""
    waiting = [(math.ceil(piece.room(kerf) * _STEPS - _TINY), piece) for piece in pieces]
    bars = []
    while waiting:
        size, first = waiting.pop(0)
        mask = (2 << max(0, math.floor(room * _STEPS + _TINY) - size)) - 1
        # Bit n of reach[k] says whether some of the first k pieces add up to n.
        reach = [1]
        for size, _ in waiting:
            reach.append((reach[-1] | reach[-1] << size) & mask)
        total, taken = reach[-1].bit_length() - 1, []
        for k in reversed(range(len(waiting))):
            if not reach[k] >> total & 1:
                size, piece = waiting.pop(k)
                total -= size
                taken.append(piece)
        bars.append([first, *reversed(taken)])
    return bars
