"""Positions on a flat face, each given once, from two datums."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from machinewright.drawings.canvas import Side
from machinewright.drawings.view import Claims, View, claimed
from machinewright.parts.contour import Point
from machinewright.parts.place import Place

BOTH = (0, 1)
# Beyond this many positions along an axis, ordinates read better than a stack of dimensions.
_MOST_STACKED = 5
_FAR_SIDE = 0.6
_SIDES = (Side.BELOW, Side.LEFT)
# Paper that a view should cover: along a run of ordinates for each one, and overall for each annotation, up to a limit.
_ORDINATE_ROOM, _ROOM_EACH, _ROOM_FOR_ALL = 6.0, 11.0, 90.0


def counted(count: int) -> str:
    """What goes before a size that holds in several places."""
    return f"{count}× " if count > 1 else ""


@dataclass
class _Level:
    points: list[Point] = field(default_factory=list)
    centres: list[Point] = field(default_factory=list)
    claims: set[str] = field(default_factory=set)


class Locator:
    """Gathers what must be located in a view, and gives x below it and y to its left.

    `datums` are a point on the datum for x and one on that for y.
    """

    def __init__(self, view: View, datums: tuple[Point, Point], places: int = 2) -> None:
        self.view, self.datums, self.places = view, datums, places
        self.use_ordinates = False
        self._levels: tuple[dict[float, _Level], dict[float, _Level]] = ({}, {})

    def offset(self, point: Point) -> Point:
        x, y = (round(point[axis] - self.datums[axis][axis] + 1e-9, self.places) + 0.0 for axis in BOTH)
        return x, y

    def locate(self, point: Point, claims: Claims = (), axes: Iterable[int] = BOTH, centre: bool = False) -> None:
        """Centres that share a position are joined by a centre line, as is an edge that shares it."""
        for axis in axes:
            level = self._levels[axis].setdefault(self.offset(point)[axis], _Level())
            level.points.append(point)
            level.centres += [point] * centre
            level.claims |= claimed(claims)

    def overall(self, axis: int, low: Point, high: Point, claims: Claims = ()) -> None:
        """The size between two extremes: for reference only, unless it is what locates one from the other."""
        ends = [self.offset(point)[axis] for point in (low, high)]
        far = self._levels[axis].get(sum(ends)) if 0 in ends else None
        if far:
            self._join(axis, self._levels[axis].pop(sum(ends)))
        dimension = self.view.vertical if axis else self.view.horizontal
        claims = claimed(claims) | (far.claims if far else set())
        dimension(low, high, claims, side=_SIDES[axis], reference=not far, places=self.places if far else 1)

    def overall_across(self, frame: Place, low: Point, high: Point, unsized: set[int], claims: Sequence[str]) -> None:
        """Give each of a box's sizes that this view shows and that is still `unsized`. `claims` name its x, y and z."""
        for axis, (direction, far) in enumerate(((frame.x, (high[0], low[1])), (frame.y, (low[0], high[1])))):
            if (own := max(range(3), key=lambda k: abs(direction[k]))) in unsized:
                unsized.remove(own)
                self.locate(low, axes=(axis,))
                self.locate(far, axes=(axis,))
                self.overall(axis, low, far, claims[own])

    def finish(self) -> None:
        box = self.view.extent
        for axis, levels in enumerate(self._levels):
            for level in levels.values():
                self._join(axis, level)
            self.view.claims |= levels.pop(0, _Level()).claims
            # An edge or corner on the far side is given there, so that no line has to cross the part.
            beyond = box[1 - axis] + _FAR_SIDE * (box[3 - axis] - box[1 - axis])
            near, far = [], []
            for level in levels.values():
                ordered = sorted(level.points, key=lambda point: point[1 - axis])
                first, last = ordered[0], ordered[-1]
                if first[1 - axis] > beyond and not level.centres:
                    far.append((last, level.claims))
                else:
                    near.append((first, level.claims))
            as_ordinates = self.use_ordinates or len(near) > _MOST_STACKED
            self._give(axis, near, _SIDES[axis], as_ordinates)
            if far:
                self._give(
                    axis, far, _SIDES[axis].opposite, len(far) > _MOST_STACKED or (as_ordinates and len(far) > 2)
                )
        longest = max(box[2] - box[0], box[3] - box[1])
        self.view.must_show(longest, min(_ROOM_EACH * len(self.view.annotations), _ROOM_FOR_ALL))

    def _give(self, axis: int, positions: list[tuple[Point, set[str]]], side: Side, as_ordinates: bool) -> None:
        if as_ordinates:
            claims = set().union(*(claims for _, claims in positions))
            self.view.ordinates(self.datums[axis], (self._rounded(point) for point, _ in positions), side, claims)
            box = self.view.extent
            self.view.must_show(box[axis + 2] - box[axis], _ORDINATE_ROOM * (len(positions) + 1))
            return
        dimension = self.view.vertical if axis else self.view.horizontal
        for point, claims in positions:
            dimension(self.datums[axis], point, claims, side=side, places=self.places)

    def _rounded(self, point: Point) -> Point:
        x, y = self.offset(point)
        return self.datums[0][0] + x, self.datums[1][1] + y

    def _join(self, axis: int, level: _Level) -> None:
        joined = list(level.centres)
        if joined and (others := [point for point in level.points if point not in level.centres]):
            joined.append(min(others, key=lambda point: abs(point[1 - axis] - joined[0][1 - axis])))
        if len(set(joined)) > 1:
            ordered = sorted(joined, key=lambda point: point[1 - axis])
            self.view.axis(ordered[0], ordered[-1])
