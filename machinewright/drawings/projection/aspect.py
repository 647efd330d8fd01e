"""What one mesh, turned one way, shows to a viewer on +z. All the bolts that lie alike share one."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from machinewright.drawings.projection.mesh import Floats, Indices, Mesh


class Aspect(NamedTuple):
    """`corners` are those of the triangles that face the viewer, by axis, corner and triangle.

    `segments` are the edges that are drawn unless hidden. `curves` says of each if it is a blend, and its two faces.
    """

    points: Floats
    corners: Floats
    segments: Floats
    curves: Indices


@lru_cache(maxsize=768)
def aspect_of(mesh: Mesh, turn: tuple[float, ...], tangents: bool) -> Aspect:
    """`turn` is the mesh's three axes in the view, one after another."""
    axes = np.reshape(turn, (3, 3))
    points, facing = (axes.T @ mesh.points.T).T, mesh.normals @ axes[:, 2] > 1e-6
    one, other = facing[mesh.sides.T]
    outline = (one != other) | (mesh.sharp & one)
    blend = one & other & np.not_equal(*mesh.face[mesh.sides.T]) if tangents else False
    drawn = np.flatnonzero(outline | blend)
    segments = points[mesh.edges[drawn]]
    kept = foremost(segments)
    drawn = drawn[kept]
    curves = np.column_stack([~outline[drawn], np.sort(mesh.face[mesh.sides[drawn]], axis=1)])
    return Aspect(points, points.T.take(mesh.triangles[facing].T, axis=1), segments[kept], curves)


def foremost(segments: Floats) -> Indices:
    """Leaves out segments that are seen end on, and those that lie exactly behind another."""
    flat = np.round(segments[..., :2] * 1e3 + 0.3183).astype(np.int64)
    a, b = (flat[..., 0] * 2**31 + flat[..., 1]).T
    low, high = np.minimum(a, b), np.maximum(a, b)
    order = np.lexsort((-segments[:, 0, 2] - segments[:, 1, 2], high, low))
    low, high = low[order], high[order]
    fresh = np.concatenate([[True], (low[1:] != low[:-1]) | (high[1:] != high[:-1])])
    return np.sort(order[fresh & (low != high)])
