"""Reads the triangles that the kernel has left on faces.

They pass through its binary format, since fetching each number through the binding takes half as long as meshing.
"""

from __future__ import annotations

import io
import struct
from collections.abc import Iterator, Sequence

import cadquery as cq
import numpy as np
from OCP.BinTools import BinTools, BinTools_FormatVersion
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepLib import BRepLib_ToolTriangulatedShape
from OCP.Poly import Poly_Triangulation
from OCP.TopAbs import TopAbs_Orientation
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Compound, TopoDS_Face

from machinewright.errors import BuildError

# The points, normals and triangles of one face.
Patch = tuple[np.ndarray, np.ndarray, np.ndarray]

# Counts of points and of triangles, whether it has surface parameters and normals, and its deflection.
_HEAD = struct.Struct("<ii??d")


def patches_of(faces: Sequence[cq.Face]) -> list[Patch]:
    locations = [TopLoc_Location() for _ in faces]
    meshes = [BRep_Tool.Triangulation_s(face.wrapped, at) for face, at in zip(faces, locations, strict=True)]
    for face, mesh in zip(faces, meshes, strict=True):
        if mesh is None:
            raise BuildError("a face of a solid could not be divided into triangles")
        BRepLib_ToolTriangulatedShape.ComputeNormals_s(face.wrapped, mesh)
    distinct = {id(mesh): mesh for mesh in meshes}  # moved copies of a face share one
    read = dict(zip(distinct, _read(list(distinct.values())), strict=True))
    return [_placed(read[id(mesh)], face, at) for face, mesh, at in zip(faces, meshes, locations, strict=True)]


def _read(meshes: list[Poly_Triangulation]) -> Iterator[Patch]:
    builder, bare, stream = BRep_Builder(), TopoDS_Compound(), io.BytesIO()
    builder.MakeCompound(bare)
    for mesh in meshes:
        builder.MakeFace(face := TopoDS_Face(), mesh)
        builder.Add(bare, face)
    BinTools.Write_s(bare, stream, True, True, BinTools_FormatVersion.BinTools_FormatVersion_VERSION_4)
    data, title = stream.getvalue(), b"Triangulations %d\n" % len(meshes)
    at = data.index(title) + len(title)
    for _ in meshes:
        count, triangle_count, has_parameters, _, _ = _HEAD.unpack_from(data, at)
        points = np.frombuffer(data, "<f8", 3 * count, at := at + _HEAD.size)
        triangles = np.frombuffer(data, "<i4", 3 * triangle_count, at := at + count * (40 if has_parameters else 24))
        normals = np.frombuffer(data, "<f4", 3 * count, at := at + triangles.nbytes)
        at += normals.nbytes
        yield points.reshape(-1, 3), normals.astype(float).reshape(-1, 3), triangles.astype(np.intp).reshape(-1, 3) - 1


def _placed(patch: Patch, face: cq.Face, location: TopLoc_Location) -> Patch:
    points, normals, triangles = patch
    if not location.IsIdentity():
        move = location.Transformation()
        matrix = np.array([[move.Value(row, column) for row in (1, 2, 3)] for column in (1, 2, 3, 4)])
        points, normals = points @ matrix[:3] + matrix[3], normals @ matrix[:3]
    if face.wrapped.Orientation() == TopAbs_Orientation.TopAbs_REVERSED:
        return points, -normals, triangles[:, ::-1]
    return points, normals, triangles
