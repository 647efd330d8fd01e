"""Puts a weldment's weld symbols on views in which their joints can be seen, and lists the joints."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from machinewright.drawings.balloons import Callout, Callouts
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.pictorial import Corners, view_of
from machinewright.drawings.projection.mesh import Floats, Mesh, mesh_of
from machinewright.drawings.projection.picture import Body, Picture
from machinewright.drawings.view import View
from machinewright.drawings.weld_symbols import weld_tag, weld_words
from machinewright.drawings.wording import say
from machinewright.parts.weldment import Weld, Weldment

_ON_SEAM = 0.6
_MOST_SYMBOLS = 18
_JOINTS_TRIED = 4


@dataclass(frozen=True, eq=False)
class Joints:
    """The welds that one symbol on the sheet stands for. The arrow may touch any of `points`."""

    name: str
    welds: tuple[Weld, ...]
    points: Floats

    def shown_in(self, picture: Picture) -> bool:
        return bool(picture.shows(self.points).any())

    def callout(self, picture: Picture) -> Callout:
        seen = self.points[picture.shows(self.points)]
        tail = [self.name, *[say("{count}× TYP", count=len(self.welds))] * (len(self.welds) > 1)]
        tail += [] if len(seen) else [say("hidden")]
        points = np.array([picture.flat(point) for point in (seen if len(seen) else self.points[:1]).tolist()])
        return Callout(points, np.zeros(len(points)), tag=weld_tag(self.welds[0], " ".join(tail)))


class WeldPlan:
    """Equal welds between equal items share a symbol. Where two items are welded in more than one way, each of
    the less usual welds has a symbol of its own, so that no joint is left in doubt."""

    def __init__(self, weldment: Weldment, bodies: Sequence[Body]) -> None:
        self._weldment, self._bodies = weldment, bodies
        self._index = {piece.name: k for k, piece in enumerate(weldment.pieces)}
        self._item = {piece.name: item.number for item in weldment.items for piece in item.pieces}
        kinds = Counter(weld.symbol for weld in weldment.welds)
        self._names = {symbol: f"W{k}" for k, (symbol, _) in enumerate(kinds.most_common(), 1)}
        ways: dict[tuple[int, ...], Counter[Hashable]] = {}
        for weld in weldment.welds:
            ways.setdefault(self._pair(weld), Counter())[weld.symbol] += 1
        self._usual = {pair: count.most_common(1)[0][0] for pair, count in ways.items()}
        groups = self._grouped(by_pair=True)
        if len(groups) > _MOST_SYMBOLS:
            groups = self._grouped(by_pair=False)
        self.joints = [self._joints(welds) for welds in groups]

    def mark(
        self, drawing: Drawing, corners: Corners, first: Picture, view: View, others: Sequence[Callout] = ()
    ) -> None:
        """On `view` beside its `others`, and on further isometrics for the joints that it hides."""
        shown = {first: [each for each in self.joints if each.shown_in(first)]}
        # The table tells the rest, once each kind of weld has been shown somewhere.
        told = {each.name for each in shown[first] if not self._is_exception(each.welds[0])}
        waiting = []
        for each in self.joints:
            if each not in shown[first] and (each.name not in told or self._is_exception(each.welds[0])):
                waiting.append(each)
        while waiting:
            best = corners.best([*corners.above, *corners.below], waiting, Joints.shown_in)
            if not (seen := [each for each in waiting if each.shown_in(best)]):
                break
            shown[best], waiting = seen, [each for each in waiting if each not in seen]
        view.add(Callouts([*others, *(each.callout(first) for each in shown.pop(first) + waiting)]))
        for picture, joints in shown.items():
            title = say("SEEN FROM BELOW") if picture.view.z[2] < 0 else say("SEEN FROM ANOTHER CORNER")
            drawing.add(view_of(picture, title)).add(Callouts([each.callout(picture) for each in joints]))

    def tabulate(self, drawing: Drawing) -> None:
        rows = []
        for symbol, name in self._names.items():
            welds = [weld for weld in self._weldment.welds if weld.symbol == symbol]
            joints = [
                f"{a}–{b}" + f"({count}×)" * (count > 1) + "*" * (self._usual[a, b] != symbol)
                for (a, b), count in sorted(Counter(map(self._pair, welds)).items())
            ]
            rows.append((name, weld_words(welds[0]), ", ".join(joints)))
        claims = [f"weld.{k}" for k in range(len(self._weldment.welds))]
        drawing.table(say("WELDS"), rows, [say("Weld"), say("Kind and size"), say("Joins items")], claims)
        drawing.note(say("Weld symbols to ISO 2553, system A: z is the leg of a fillet, s the depth of a butt weld."))
        if any(map(self._is_exception, self._weldment.welds)):
            drawing.note(say("A weld marked * is made only at the joints that its arrows touch."))

    def _is_exception(self, weld: Weld) -> bool:
        return weld.symbol != self._usual[self._pair(weld)]

    def _pair(self, weld: Weld) -> tuple[int, ...]:
        return tuple(sorted(self._item[name] for name in weld.pieces))

    def _grouped(self, by_pair: bool) -> list[list[Weld]]:
        groups: dict[Hashable, list[Weld]] = {}
        for k, weld in enumerate(self._weldment.welds):
            key = k if self._is_exception(weld) else (weld.symbol, by_pair and self._pair(weld))
            groups.setdefault(key, []).append(weld)
        return list(groups.values())

    def _joints(self, welds: list[Weld]) -> Joints:
        points = [np.array([weld.point for weld in welds], dtype=float)]
        for weld in welds[:: len(welds) // _JOINTS_TRIED + 1]:
            if weld.all_round or weld.kind == "stitch":
                a, b = (mesh_of(self._bodies[self._index[name]].shape) for name in weld.pieces)
                points += [_seam(a, b, weld), _seam(b, a, weld)]
        return Joints(self._names[welds[0].symbol], tuple(welds), np.concatenate(points))


def _seam(own: Mesh, other: Mesh, weld: Weld) -> Floats:
    """Points on the run of edges of `own` that lies on `other` and passes nearest the weld's point."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components
    from trimesh.triangles import closest_point

    edges = own.edges[own.sharp]
    ends, triangles = own.points[edges], other.points[other.triangles]
    middles = ends.mean(axis=1)
    low, high = triangles.min(axis=1) - _ON_SEAM, triangles.max(axis=1) + _ON_SEAM
    edge, triangle = np.nonzero(((middles[:, None] >= low) & (middles[:, None] <= high)).all(axis=2))
    if not len(edge):
        return np.empty((0, 3))
    with np.errstate(all="ignore"):
        gaps = np.linalg.norm(closest_point(triangles[triangle], middles[edge]) - middles[edge], axis=1)
    lying = np.unique(edge[gaps < _ON_SEAM])
    edges, start, along = edges[lying], ends[lying, 0], ends[lying, 1] - ends[lying, 0]
    shares = np.clip(((weld.point - start) * along).sum(axis=1) / (along**2).sum(axis=1), 0, 1)
    misses = np.linalg.norm(start + shares[:, None] * along - weld.point, axis=1)
    if not len(lying):
        return np.empty((0, 3))
    links = coo_array((np.ones(len(edges)), edges.T), shape=(len(own.points),) * 2)
    runs = connected_components(links, directed=False)[1][edges[:, 0]]
    kept = runs == runs[misses.argmin()]
    lengths = np.linalg.norm(along, axis=1)
    kept &= lengths >= lengths[kept].max() / 3
    return start[kept] + along[kept] / 2
