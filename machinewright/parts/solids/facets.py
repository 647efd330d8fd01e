"""Solids as triangles, for the drawings and the GLB alike. Each is divided once."""

from __future__ import annotations

import math
from collections import Counter
from typing import NamedTuple

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.TopAbs import TopAbs_Orientation

from machinewright.cache.memory import remembered
from machinewright.parts.place import Place
from machinewright.parts.solids.copies import bare_solids, brep_of, shape_of
from machinewright.parts.solids.kernel_mesh import Patch, patches_of
from machinewright.parts.solids.perforated import filled, open_edges
from machinewright.parts.solids.validity import is_pierced

# How far a facet may lie from its true surface, in mm.
DEFLECTION = 0.05
_FACET_ANGLE = 0.5
# The links of a chain are drawn small, and would hold most of the triangles of a machine.
_MANY, _COARSE = 8, 0.2


class Facets(NamedTuple):
    """Points with their true outward normals, and triangles, wound anticlockwise, with the `face` that each lies on.

    Faces share no points, so that edges stay sharp.
    """

    points: NDArray[np.float64]
    normals: NDArray[np.float64]
    triangles: NDArray[np.intp]
    face: NDArray[np.intp]


def repeated(shape: cq.Shape) -> list[tuple[bytes, float, Place]]:
    """Each solid of a shape as plain data, with the deflection that suits it and its place."""
    placed = list(bare_solids(shape))
    counts = Counter(solid for solid, _ in placed)
    breps = {solid: brep_of(solid) for solid in counts}
    return [(breps[solid], _COARSE if counts[solid] > _MANY else DEFLECTION, place) for solid, place in placed]


def facets_of(brep: bytes, deflection: float = DEFLECTION) -> Facets:
    return remembered(("facets", brep, deflection), lambda: divided(shape_of(brep), deflection))


def divided(own: cq.Shape, deflection: float = DEFLECTION) -> Facets:
    """The kernel leaves the mesh in the shape, where it would change the boxes and exports of any other user."""
    wishes = IMeshTools_Parameters()
    wishes.Deflection, wishes.Angle = deflection, _FACET_ANGLE * math.sqrt(deflection / DEFLECTION)
    # Edges carry the sizes. Within a fillet or along a spring's wire, as fine a mesh would only cost time.
    wishes.DeflectionInterior, wishes.AngleInterior = 3 * deflection, 2 * wishes.Angle
    wishes.ControlSurfaceDeflection = False
    faces = own.Faces()
    pierced = [face for face in faces if is_pierced(face)]
    if pierced:
        others = [face for face in faces if not is_pierced(face)]
        BRepMesh_IncrementalMesh(cq.Compound.makeCompound(others).wrapped, wishes)
        if whole := _closed(patches_of(others), pierced):
            return whole
    BRepMesh_IncrementalMesh(own.wrapped, wishes)
    return _gathered(patches_of(faces))


def _closed(patches: list[Patch], pierced: list[cq.Face]) -> Facets | None:
    """The patches of the other faces, and those that fill the gaps which the pierced faces leave."""
    points, _, triangles, _ = _gathered(patches)
    edges = open_edges(points, triangles)
    for face in pierced:
        plane = BRepAdaptor_Surface(face.wrapped, False).Plane().Position()
        normal = np.cross(plane.XDirection().Coord(), plane.YDirection().Coord())
        normal *= -1 if face.wrapped.Orientation() == TopAbs_Orientation.TopAbs_REVERSED else 1
        own = (np.abs((points - plane.Location().Coord()) @ normal) < 1e-4)[edges].all(axis=1)
        if (patch := filled(points, edges[own], normal)) is None:
            return None
        edges = edges[~own]
        patches.append((patch[0], np.tile(normal, (len(patch[0]), 1)), patch[1]))
    return _gathered(patches)


def _gathered(patches: list[Patch]) -> Facets:
    points, normals, triangles = zip(*patches, strict=True)
    starts = np.cumsum([0, *map(len, points[:-1])])
    face = np.repeat(np.arange(len(points)), list(map(len, triangles)))
    return Facets(np.concatenate(points), np.concatenate(normals), np.concatenate(triangles) + starts[face, None], face)
