"""Triangles for a flat face with many holes. The kernel's time for one grows with the square of their count."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
_SHAKE = 1e-4


def open_edges(points: Floats, triangles: Indices) -> Indices:
    """Pairs of points that only one triangle joins, running as the missing triangle would have them."""
    # The odd offset keeps round sizes away from where rounding could part two copies of one point.
    _, first, same = np.unique(np.floor(points * 1e4 + 0.3183), axis=0, return_index=True, return_inverse=True)
    start, end = _sides(first[same.ravel()][triangles])
    lone = ~np.isin(end * len(points) + start, start * len(points) + end)
    return np.column_stack([end[lone], start[lone]])


def filled(points: Floats, rim: Indices, normal: Floats) -> tuple[Floats, Indices] | None:
    """Points and triangles that fill closed loops of edges, which have the face on their left.

    None if the loops are not closed, or if the Delaunay triangles of their points cut across them.
    """
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components
    from scipy.spatial import Delaunay

    used, rim = np.unique(rim, return_inverse=True)
    start, end = rim.reshape(-1, 2).T
    if len(used) < 3 or not np.array_equal(np.sort(start), np.sort(end)):
        return None
    across = np.cross(normal, np.eye(3)[np.abs(normal).argmin()])
    flat = points[used] @ np.array([across, np.cross(normal, across)]).T
    # Points on one circle are ties, which are slow to settle. A fixed shake, far below any size, leaves none.
    shake = _SHAKE * np.sin(np.arange(flat.size, dtype=float) ** 2).reshape(-1, 2)
    mesh = Delaunay(flat + shake, qhull_options="Qbb Qc Qz Q12 Q5")
    triangles = mesh.simplices.astype(np.intp)
    a, b = _sides(triangles)
    edges = start * len(used) + end
    within, without = np.isin(a * len(used) + b, edges), np.isin(b * len(used) + a, edges)
    if within.sum() != len(edges):
        return None
    owner, beyond = np.arange(len(a)) // 3, np.roll(mesh.neighbors, 1, axis=1).ravel()
    free = (beyond >= 0) & ~within & ~without
    links = coo_array((np.ones(free.sum()), (owner[free], beyond[free])), shape=(len(triangles),) * 2)
    region = connected_components(links, directed=False)[1]
    kept = np.isin(region, region[owner[within]])
    return None if kept[owner[without]].any() else (points[used], triangles[kept])


def _sides(triangles: Indices) -> tuple[Indices, Indices]:
    return triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
