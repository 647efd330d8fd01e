"""Solids as triangles, with the edges between them that a drawing may show."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import cadquery as cq
import numpy as np
from numpy.typing import NDArray

from machinewright.parts.place import Place
from machinewright.parts.solids.facets import DEFLECTION as DEFLECTION
from machinewright.parts.solids.facets import Facets, facets_of, repeated

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

_SMOOTH_COSINE = 0.9986


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles wound anticlockwise as seen from outside, each with its normal and the `face` that it lies on.

    `edges` are pairs of points, and `sides` the two triangles that meet at each.
    """

    points: Floats
    triangles: Indices
    normals: Floats
    face: Indices
    edges: Indices
    sides: Indices
    sharp: Flags

    def points_at(self, place: Place) -> Floats:
        return (axes_of(place).T @ self.points.T + np.array(place.origin)[:, None]).T


class Piece(NamedTuple):
    """One solid: its mesh in its own frame, and the place of that frame."""

    mesh: Mesh
    place: Place
    brep: bytes = b""


def axes_of(place: Place) -> Floats:
    return np.array([place.x, place.y, place.z], dtype=float)


@lru_cache(maxsize=2048)
def pieces_of(shape: cq.Shape) -> tuple[Piece, ...]:
    """Moved copies, such as the links of a chain, share one mesh."""
    return tuple(Piece(_brep_mesh(brep, deflection), place, brep) for brep, deflection, place in repeated(shape))


def mesh_of(shape: cq.Shape) -> Mesh:
    """All its solids as one."""
    return joined(
        [
            replace(mesh, points=mesh.points_at(at), normals=mesh.normals @ axes_of(at))
            for mesh, at, _ in pieces_of(shape)
        ]
    )


def joined(meshes: Sequence[Mesh]) -> Mesh:
    def renumbered(arrays: list[Indices], counts: list[int]) -> Indices:
        return np.concatenate([array + start for array, start in zip(arrays, np.cumsum([0, *counts]), strict=False)])

    points = [len(mesh.points) for mesh in meshes]
    return Mesh(
        np.concatenate([mesh.points for mesh in meshes]),
        renumbered([mesh.triangles for mesh in meshes], points),
        np.concatenate([mesh.normals for mesh in meshes]),
        renumbered([mesh.face for mesh in meshes], [int(mesh.face[-1]) + 1 for mesh in meshes]),
        renumbered([mesh.edges for mesh in meshes], points),
        renumbered([mesh.sides for mesh in meshes], [len(mesh.triangles) for mesh in meshes]),
        np.concatenate([mesh.sharp for mesh in meshes]),
    )


@lru_cache(maxsize=512)
def _brep_mesh(brep: bytes, deflection: float) -> Mesh:
    """Kept by content, since each job of a build reads its own copy of a solid."""
    return welded(facets_of(brep, deflection))


def welded(facets: Facets) -> Mesh:
    nodes, normals, corners, face = facets
    # The odd offset keeps round sizes away from where rounding could part two copies of one point.
    rounded = np.floor(nodes * 1e4 + 0.3183)
    order = np.lexsort(rounded.T[::-1])
    fresh = np.concatenate([[True], np.diff(rounded[order], axis=0).any(axis=1)])
    points, numbers = nodes[order[fresh]], np.empty(len(nodes), dtype=np.intp)
    numbers[order] = np.cumsum(fresh) - 1
    triangles = numbers[corners]
    start, end = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
    keys = np.minimum(start, end) * len(points) + np.maximum(start, end)
    order = np.argsort(keys, kind="stable")
    twins = np.flatnonzero(keys[order][1:] == keys[order][:-1])
    one, other = order[twins], order[twins + 1]
    cosines = (normals[corners.ravel()[one]] * normals[np.roll(corners, -1, axis=1).ravel()[other]]).sum(axis=1)
    sides = np.column_stack([one // 3, other // 3])
    sharp = (face[sides[:, 0]] != face[sides[:, 1]]) & (cosines < _SMOOTH_COSINE)
    a, b, c = points[triangles.T]
    flat = np.cross(b - a, c - a)
    flat /= np.linalg.norm(flat, axis=1)[:, None] + 1e-6
    return Mesh(points, triangles, flat, face, np.column_stack([start[one], end[one]]), sides, sharp)
