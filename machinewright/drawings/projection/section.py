"""A sectional view of placed solids."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence

import cadquery as cq
import numpy as np

from machinewright.cache.memory import remembered
from machinewright.drawings.projection.curves import chained
from machinewright.drawings.projection.mesh import DEFLECTION, Floats, Mesh, Piece, joined, welded
from machinewright.drawings.projection.picture import Body, CutFace, Picture, pieces_in
from machinewright.errors import BuildError
from machinewright.parts.place import Place, Vector
from machinewright.parts.solids.booleans import common
from machinewright.parts.solids.copies import shape_of
from machinewright.parts.solids.facets import divided
from machinewright.parts.solids.shapes import location


def section(bodies: Sequence[Body], view: Place, whole: Collection[int] = (), reach: float = math.inf) -> Picture:
    """What lies on and behind the x-y plane of `view`, within a cube that extends `reach` from its origin.

    The bodies in `whole` are not cut where the plane meets them.
    """
    kept: list[list[Piece]] = []
    faces: list[CutFace] = []
    for index, body in enumerate(bodies):
        kept.append([])
        for piece in pieces_in(body, view):
            points = piece.mesh.points_at(piece.place)
            low, high = points.min(axis=0), points.max(axis=0)
            if low[2] > -DEFLECTION or low.max() > reach or high.min() < -reach:
                continue
            cut = index not in whole and high[2] > DEFLECTION
            if not cut and max(*-low[:2], *high[:2]) <= reach:
                kept[-1].append(piece)
                continue
            far = np.minimum(high + 1, (reach, reach, 0 if cut else math.inf))
            if rest := _within(piece, np.maximum(low - 1, -reach), far):
                kept[-1].append(rest)
                faces += _cut_faces(index, rest) if cut else []
            elif math.isinf(reach):
                raise BuildError("a solid could not be cut for a section", "Move the plane a little")
    if not any(kept):
        raise BuildError("nothing lies behind the plane of the section", "Put the plane through the parts")
    return Picture(kept, view, cut_faces=faces)


def _within(piece: Piece, low: Floats, high: Floats) -> Piece | None:
    """What lies in a box. It is cut over its own origin, so that like pieces across the view are cut once."""
    x, y, _ = piece.place.origin
    shift = np.array([x, y, 0.0])
    place = Place(_rounded(piece.place.origin - shift, 9), _rounded(piece.place.x, 12), _rounded(piece.place.z, 12))
    corners = _rounded(low - shift, 6), _rounded(high - shift, 6)
    mesh = remembered(("cut", piece.brep, place, corners), lambda: _cut(piece.brep, place, *corners))
    return Piece(mesh, Place((x, y, 0.0))) if mesh else None


def _rounded(vector: Vector | Floats, digits: int) -> Vector:
    return tuple((np.round(vector, digits) + 0.0).tolist())


def _cut(brep: bytes, place: Place, low: Vector, high: Vector) -> Mesh | None:
    rest = common(shape_of(brep).moved(location(place)), cq.Solid.makeBox(*np.subtract(high, low), low))
    meshes = [welded(divided(solid)) for solid in rest.Solids()]
    return joined(meshes) if meshes else None


def _cut_faces(body: int, piece: Piece) -> Iterator[CutFace]:
    mesh, points = piece.mesh, piece.mesh.points_at(piece.place)
    on_plane = np.abs(points[:, 2][mesh.triangles]).max(axis=1) < 1e-4
    border = on_plane[mesh.sides].sum(axis=1) == 1
    ends = points[mesh.edges[border]][..., :2].round(4).tolist()
    if loops := tuple(tuple(run[:-1]) for run in chained((tuple(a), tuple(b)) for a, b in ends)):
        yield CutFace(body, loops)
