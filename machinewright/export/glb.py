"""The machine as a GLB: in metres with y up, as glTF requires, and with the hierarchy of the STEP.

It is written directly: importing trimesh would take longer than all the rest of a small package's models.
"""

from __future__ import annotations

import json
import struct
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import cadquery as cq
import numpy as np

from machinewright.errors import BuildError
from machinewright.export.colours import colour_of
from machinewright.parts.part import Part
from machinewright.parts.place import Place
from machinewright.parts.product import Product
from machinewright.parts.solids.facets import facets_of, repeated
from machinewright.units import METRE

# The codes of glTF for a type of number, and for what a buffer holds.
_TYPES = {"<u2": 5123, "<u4": 5125, "<f4": 5126}
_VERTICES, _INDICES = 34962, 34963
_Y_UP = Place(x=(1.0, 0.0, 0.0), z=(0.0, 1.0, 0.0))


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles in mm. Faces share no points, so that edges stay sharp when the normals are smoothed."""

    points: np.ndarray
    normals: np.ndarray
    triangles: np.ndarray


def mesh_of(solid: cq.Shape, name: str) -> Mesh:
    points, normals, triangles, count = [], [], [], 0
    facets = cache(facets_of)
    for brep, deflection, place in repeated(solid):
        try:
            mesh, axes = facets(brep, deflection), np.array([place.x, place.y, place.z])
        except BuildError as error:
            raise BuildError(f"in {name}, {error}") from None
        points.append(mesh.points @ axes + place.origin)
        normals.append(mesh.normals @ axes)
        triangles.append(mesh.triangles + count)
        count += len(mesh.points)
    return Mesh(np.vstack(points), np.vstack(normals), np.vstack(triangles))


def glb_of(product: Product, meshes: Mapping[str, Mesh]) -> bytes:
    """Nodes are named by assembly number and instance name."""
    scene = _Scene(meshes)
    return scene.written(scene.assembly(product, _Y_UP))


class _Scene:
    def __init__(self, meshes: Mapping[str, Mesh]) -> None:
        self._meshes = meshes
        self._stored: dict[str, int] = {}
        self._lists: dict[str, list[dict[str, Any]]] = {}
        self._buffer = bytearray()

    def assembly(self, product: Product, place: Place) -> int:
        children = [
            self._add("nodes", name=each.name, mesh=self._mesh(each.number, each.part), **_placed(each.place))
            for each in product.instances
        ]
        children += [self.assembly(child, Place()) for child in product.children]
        return self._add("nodes", name=product.number, **_placed(place), **({"children": children} if children else {}))

    def written(self, root: int) -> bytes:
        self._add("scenes", nodes=[root])
        self._add("buffers", byteLength=len(self._buffer))
        tree = {"asset": {"version": "2.0", "generator": "Machinewright"}, "scene": 0, **self._lists}
        text = json.dumps(tree, separators=(",", ":")).encode()
        chunks = (b"JSON", text + b" " * (-len(text) % 4)), (b"BIN\0", bytes(self._buffer))
        content = b"".join(struct.pack("<I", len(chunk)) + kind + chunk for kind, chunk in chunks)
        return b"glTF" + struct.pack("<II", 2, 12 + len(content)) + content

    def _add(self, kind: str, /, **entry: Any) -> int:
        self._lists.setdefault(kind, []).append(entry)
        return len(self._lists[kind]) - 1

    def _mesh(self, number: str, part: Part) -> int:
        if number not in self._stored:
            mesh = self._meshes[number]
            linear = [round(((channel / 255 + 0.055) / 1.055) ** 2.4, 5) for channel in colour_of(part)]
            finish = {"baseColorFactor": [*linear, 1.0], "metallicFactor": 0.1, "roughnessFactor": 0.55}
            points = (mesh.points / METRE).astype("<f4")
            extent = {"min": [float(axis.min()) for axis in points.T], "max": [float(axis.max()) for axis in points.T]}
            indices = mesh.triangles.ravel().astype("<u2" if len(points) < 2**16 - 1 else "<u4")
            primitive = {
                "attributes": {
                    "POSITION": self._array(points, "VEC3", _VERTICES, **extent),
                    "NORMAL": self._array(mesh.normals.astype("<f4"), "VEC3", _VERTICES),
                },
                "indices": self._array(indices, "SCALAR", _INDICES),
                "mode": 4,
                "material": self._add("materials", name=number, pbrMetallicRoughness=finish),
            }
            self._stored[number] = self._add("meshes", name=number, primitives=[primitive])
        return self._stored[number]

    def _array(self, values: np.ndarray, shape: str, target: int, **extent: list[float]) -> int:
        view = self._add("bufferViews", buffer=0, byteOffset=len(self._buffer), byteLength=values.nbytes, target=target)
        self._buffer += values.tobytes() + bytes(-values.nbytes % 4)
        number = _TYPES[values.dtype.str]
        return self._add("accessors", bufferView=view, componentType=number, count=len(values), type=shape, **extent)


def _placed(place: Place) -> dict[str, list[float]]:
    matrix = np.eye(4)
    matrix[:, :3] = place.x, place.y, place.z, np.array(place.origin) / METRE
    return {} if place == Place() else {"matrix": (matrix.round(12) + 0.0).ravel().tolist()}
