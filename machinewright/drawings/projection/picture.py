"""One view of placed solids, with hidden lines removed."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import copy
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import cadquery as cq
import numpy as np

from machinewright.drawings.projection.aspect import aspect_of, foremost
from machinewright.drawings.projection.curves import chained, fitted, merged
from machinewright.drawings.projection.mesh import DEFLECTION, Flags, Floats, Indices, Piece, axes_of, pieces_of
from machinewright.drawings.projection.occlusion import Occluders, visible
from machinewright.drawings.projection.screen import Screen, ranges
from machinewright.parts.contour import Edge, Point
from machinewright.parts.place import Place, Vector, Z, cross, dot, normalised

if TYPE_CHECKING:
    from scipy.spatial import KDTree


def seen_from(direction: Vector, up: Vector = Z) -> Place:
    """The frame of a view: x to the right, y up, and z towards a viewer who stands in `direction`."""
    towards = normalised(direction)
    return Place(x=normalised(cross(up, towards)), z=towards)


FRONT = seen_from((0, -1, 0))
TOP = Place()
ISOMETRIC = seen_from((1, -1, 1))


class Body(NamedTuple):
    """A shape in its place. A picture refers to it by its index."""

    shape: cq.Shape
    place: Place = Place()


class Line(NamedTuple):
    """A visible line or arc. A `tangent` one is where two faces blend, and is drawn thin."""

    body: int
    edge: Edge
    tangent: bool


class CutFace(NamedTuple):
    """A face to hatch: the closed outlines of one solid on the cutting plane."""

    body: int
    loops: tuple[tuple[Point, ...], ...]


class Picture:
    """In true millimetres, in the x and y of `view`. Lines are found only when they are asked for."""

    def __init__(
        self, bodies: Sequence[Sequence[Piece]], view: Place, tangents: bool = False, cut_faces: Sequence[CutFace] = ()
    ) -> None:
        """The pieces of each body are placed in the frame of `view`. A body that is left out has none."""
        self.view, self.cut_faces = view, tuple(cut_faces)
        self._whole: Picture | None = None
        pieces = [piece for body in bodies for piece in body]
        counts = [len(body) for body in bodies]
        self._first_pieces, self._owners = np.cumsum([0, *counts]), np.repeat(np.arange(len(bodies)), counts)
        self._origins = np.array([piece.place.origin for piece in pieces], dtype=float)
        turns = np.array([(place.x, place.y, place.z) for _, place, _ in pieces], dtype=float).round(11) + 0.0
        self._aspects = [
            aspect_of(piece.mesh, tuple(axes), tangents)
            for piece, axes in zip(pieces, turns.reshape(-1, 9).tolist(), strict=True)
        ]
        self._triangle_ends = np.cumsum([each.corners.shape[2] for each in self._aspects])

    @cached_property
    def _screen(self) -> Screen:
        corners = np.concatenate([each.corners for each in self._aspects], axis=2)
        corners += np.repeat(self._origins.T, np.diff(self._triangle_ends, prepend=0), axis=1)[:, None]
        return Screen(corners)

    def _flat_points(self, bodies: Collection[int] | None = None) -> Floats:
        """By axis and point."""
        starts = self._first_pieces
        own = range(starts[-1]) if bodies is None else (k for at in sorted(bodies) for k in range(*starts[at : at + 2]))
        return np.concatenate([self._aspects[k].points.T[:2] + self._origins[k, :2, None] for k in own], axis=1)

    def flat(self, point: Vector) -> Point:
        return self.view.local(point)[:2]

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        x, y = self._flat_points()
        return float(x.min()), float(y.min()), float(x.max()), float(y.max())

    @property
    def size(self) -> Point:
        x0, y0, x1, y1 = self.bounds
        return x1 - x0, y1 - y0

    def extreme(self, way: Point, then: Point, bodies: Collection[int] | None = None) -> Point:
        """The point that lies farthest along `way` and, of several, farthest along `then`."""
        points = self._flat_points(bodies)
        along = way @ points
        points = points[:, along > along.max() - 1e-3]
        return tuple(points[:, (then @ points).argmax()].tolist())

    @cached_property
    def lines(self) -> tuple[Line, ...]:
        piece = np.repeat(np.arange(len(self._aspects)), [len(each.segments) for each in self._aspects])
        segments = np.concatenate([each.segments for each in self._aspects]) + self._origins[piece, None]
        drawn = foremost(segments)
        seen, start, end = visible(self._screen, segments[drawn])
        edge = drawn[seen]
        flat, piece = segments[edge, :, :2], piece[edge]
        ends = flat[:, :1] + np.stack([start, end], axis=1)[..., None] * (flat[:, 1:] - flat[:, :1])
        kinds = np.concatenate([each.curves for each in self._aspects])[edge]
        curves = np.column_stack([self._owners[piece], kinds, piece])
        return tuple(_lines(np.round(ends + 1e-7 / 3, 4), curves, (start > 0) | (end < 1), self._screen.step))

    def shows(self, points: Floats) -> Flags:
        """Which points of space have nothing in front of them."""
        return self._occluders.clear((points - self.view.origin) @ axes_of(self.view).T)

    @cached_property
    def _occluders(self) -> Occluders:
        return Occluders(self._screen, self._screen.floors - 1)

    def area(self, bodies: Collection[int]) -> int:
        """How much is seen of some bodies, in cells of a grid that is 360 across the picture."""
        return sum(self._areas[body] for body in bodies)

    @property
    def covered(self) -> float:
        """The area of its silhouette."""
        return len(self._seen[0]) * self._screen.step**2

    def only_above(self, planes: Mapping[int, Place]) -> Picture:
        """The same picture, in which some bodies have areas and spots only on the +z side of a plane each."""
        cells, seen = self._seen
        points = np.column_stack([self._screen.centres(cells), self._screen.nearest[2]])
        normals, levels = np.zeros((len(self._areas), 3)), np.full(len(self._areas), -1.0)
        back = self.view.inverse()
        for body in (body for body in planes if self._areas[body]):
            plane = back @ planes[body]
            normals[body], levels[body] = plane.z, dot(plane.origin, plane.z)
        kept = np.einsum("ij,ij->i", points, normals.take(seen, axis=0)) > levels[seen]
        limited = copy(self)
        limited._whole, limited._seen = self, (cells[kept], seen[kept])
        limited._areas = np.bincount(seen[kept], minlength=len(levels)).tolist()
        return limited

    def spots(self, bodies: Collection[int]) -> tuple[Floats, Floats]:
        """Points at which the bodies are seen, on their cut faces if any, and how far each is from the nearest line."""
        cells, seen = self._seen
        points = self._screen.centres(cells[np.isin(seen, list(bodies))])
        loops = [np.array(loop) for face in self.cut_faces if face.body in bodies for loop in face.loops]
        if loops and (on_cut := _enclosed(points, loops)).any():
            points = points[on_cut]
        points = points[:: len(points) // 1500 + 1]
        return points, (self._whole or self)._ink.query(points)[0]

    @cached_property
    def _areas(self) -> list[int]:
        return np.bincount(self._seen[1], minlength=len(self._first_pieces) - 1).tolist()

    @cached_property
    def _seen(self) -> tuple[Indices, Indices]:
        cells, triangles, _ = self._screen.nearest
        return cells, self._owners[np.searchsorted(self._triangle_ends, triangles, side="right")]

    @cached_property
    def _ink(self) -> KDTree:
        from scipy.spatial import KDTree

        runs = ([*line.edge.points(math.pi / 12), line.edge.end] for line in self.lines if not line.tangent)
        ends = np.array([pair for run in runs for pair in pairwise(run)])
        along = ends[:, 1] - ends[:, 0]
        counts = (2 * np.linalg.norm(along, axis=1) / self._screen.step).astype(np.intp) + 1
        steps, segment = ranges(np.zeros_like(counts), counts + 1)
        return KDTree(ends[segment, 0] + along[segment] * (steps / counts[segment])[:, None], balanced_tree=False)


def project(bodies: Sequence[Body], view: Place, tangents: bool = False) -> Picture:
    """What a viewer on the +z side of `view` sees. With `tangents`, also the lines where faces blend."""
    return Picture([pieces_in(body, view) for body in bodies], view, tangents)


def pieces_in(body: Body, view: Place) -> list[Piece]:
    seen = view.inverse() @ body.place
    return [Piece(mesh, seen @ place, brep) for mesh, place, brep in pieces_of(body.shape)]


def points_in(body: Body, view: Place) -> Floats:
    """The points of a body's mesh, by axis of `view` and point."""
    return np.concatenate([mesh.points_at(place).T for mesh, place, _ in pieces_in(body, view)], axis=1)


def _enclosed(points: Floats, loops: Sequence[Floats]) -> Flags:
    inside = np.zeros(len(points), dtype=bool)
    x, y = points.T
    for loop in loops:
        for (x0, y0), (x1, y1) in zip(loop, np.roll(loop, 1, axis=0), strict=True):
            if y0 != y1:
                inside ^= ((y0 > y) != (y1 > y)) & (x < x0 + (x1 - x0) * (y - y0) / (y1 - y0))
    return inside


def _lines(ends: Floats, curves: Indices, clipped: Flags, cell: float) -> Iterator[Line]:
    """Join the visible segments. Those of one curve share a row of `curves`: body, tangent, its faces and piece."""
    segments: dict[tuple[int, ...], list[tuple[Point, Point]]] = defaultdict(list)
    for curve, (a, b) in zip(curves.tolist(), ends.tolist(), strict=True):
        segments[tuple(curve)].append((tuple(a), tuple(b)))
    cut_ends = set(map(tuple, ends[clipped].reshape(-1, 2).tolist()))
    edges: dict[tuple[int, int], list[Edge]] = defaultdict(list)
    for (body, tangent, *_), pieces in segments.items():
        for run in chained(pieces):
            # An edge shows for a hair's length where it turns out of sight.
            stub = run[0] in cut_ends and run[-1] in cut_ends and len(run) <= 3
            if not stub or math.dist(run[0], run[-1]) > 8 * DEFLECTION:
                edges[body, tangent] += fitted(run, max(1.2 * DEFLECTION, cell / 20))
    for (body, tangent), own in edges.items():
        yield from (Line(body, edge, bool(tangent)) for edge in merged(own))
