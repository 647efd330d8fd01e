"""Seats labels in rows and columns around a view, so that their leaders are short and do not cross.

Two leaders that cross are longer than the two got by swapping their labels. So the shortest set has no crossing.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from machinewright.drawings.canvas import Side
from machinewright.drawings.marks import Box
from machinewright.drawings.projection.mesh import Floats
from machinewright.parts.contour import Point

_FORBIDDEN = 1e6
# A leader that is nearly level or upright would be taken for an edge of the part.
_SQUARE_SINE = 0.25
_SQUARE_PENALTY = 30.0
# A leader that meets its row at less than this would graze the next label.
_GRAZING_SINE = 0.5
_GRAZING_PENALTY = 300.0
_THROUGH_WORDS = 3000.0


@dataclass(frozen=True)
class Target:
    """The points at which a leader may end, each with a penalty in mm of leader, and where its label may sit."""

    points: Floats
    penalties: Floats
    sides: tuple[Side, ...] = tuple(Side)


@dataclass(frozen=True)
class Seat:
    """A leader from `at` to `tip`, which is the target's point of index `choice`. The label lies `outward`."""

    at: Point
    outward: Side
    tip: Point
    choice: int


def surround(box: Box, targets: Sequence[Target], pitch: float, words: Sequence[Box] = ()) -> list[Seat]:
    """A seat on the border of `box` for each target, with leaders that avoid `words`. A small box grows."""
    if not targets:
        return []
    for growth in itertools.count():
        slots = _slots(box, growth * pitch / 2, pitch)
        wanted = {target.sides for target in targets}
        if all(sum(side in sides for _, side in slots) >= 1.2 * len(targets) for sides in wanted):
            break
    places, outwards = np.array([at for at, _ in slots]), np.array([side.value for _, side in slots])
    costs = [_costs(target, places, outwards, words) for target in targets]
    from scipy.optimize import linear_sum_assignment

    _, taken = linear_sum_assignment(np.array([cost.min(axis=1) for cost in costs]))
    seats = []
    for target, cost, slot in zip(targets, costs, taken, strict=True):
        choice = int(cost[slot].argmin())
        at, side = slots[slot]
        seats.append(Seat(at, side, tuple(target.points[choice].tolist()), choice))
    return _uncrossed(seats, targets)


def crossing(a: Seat, b: Seat) -> bool:
    def parts(line: Seat, other: Seat) -> bool:
        (x0, y0), (x1, y1) = line.at, line.tip
        return math.prod((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) for x, y in (other.at, other.tip)) < -1e-9

    return parts(a, b) and parts(b, a)


def _slots(box: Box, growth: float, pitch: float) -> list[tuple[Point, Side]]:
    x0, y0, x1, y1 = box[0] - growth, box[1] - growth, box[2] + growth, box[3] + growth

    def stations(low: float, high: float) -> list[float]:
        count = max(1, int((high - low) / pitch - 0.5))
        return [(low + high) / 2 + (k - (count - 1) / 2) * pitch for k in range(count)]

    return [
        *(((x, y), side) for x, side in ((x0, Side.LEFT), (x1, Side.RIGHT)) for y in stations(y0, y1)),
        *(((x, y), side) for y, side in ((y1, Side.ABOVE), (y0, Side.BELOW)) for x in stations(x0, x1)),
    ]


def _costs(target: Target, places: Floats, outwards: Floats, words: Sequence[Box]) -> Floats:
    """By slot and point."""
    leaders = places[:, None] - target.points[None]
    lengths = np.linalg.norm(leaders, axis=2) + 1e-9
    square = np.abs(leaders).min(axis=2) < _SQUARE_SINE * lengths
    grazing = (leaders * outwards[:, None]).sum(axis=2) < _GRAZING_SINE * lengths
    barred = np.array([Side(tuple(outward)) not in target.sides for outward in outwards.tolist()])
    penalties = target.penalties + _SQUARE_PENALTY * square + _GRAZING_PENALTY * grazing
    steps = np.where(np.abs(leaders) < 1e-9, 1e-9, leaders)
    for box in words:
        a, b = ((np.array(corner) - target.points) / steps for corner in (box[:2], box[2:]))
        through = np.maximum(np.minimum(a, b).max(axis=2), 0) < np.minimum(np.maximum(a, b).min(axis=2), 1)
        penalties = penalties + _THROUGH_WORDS * through
    return lengths + penalties + _FORBIDDEN * barred[:, None]


def _uncrossed(seats: list[Seat], targets: Sequence[Target]) -> list[Seat]:
    """Undo the crossings that the penalties let in. Each swap shortens the leaders, so this ends."""
    swapped = True
    while swapped:
        swapped = False
        for i, j in itertools.combinations(range(len(seats)), 2):
            a, b = seats[i], seats[j]
            if crossing(a, b) and b.outward in targets[i].sides and a.outward in targets[j].sides:
                seats[i], seats[j] = Seat(b.at, b.outward, a.tip, a.choice), Seat(a.at, a.outward, b.tip, b.choice)
                swapped = True
    return seats
