"""The machine as a GLB: in metres with y up, as glTF requires, and with the hierarchy of the STEP."""

from __future__ import annotations

import io
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import cadquery as cq
import numpy as np
import trimesh

from machinewright.errors import BuildError
from machinewright.export.colours import colour_of
from machinewright.parts.part import Part
from machinewright.parts.place import Place
from machinewright.parts.product import Product
from machinewright.parts.solids.facets import facets_of, repeated
from machinewright.units import METRE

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


def _matrix(place: Place) -> np.ndarray:
    matrix = np.eye(4)
    matrix[:3] = np.column_stack([place.x, place.y, place.z, np.array(place.origin) / METRE])
    return matrix


def _geometry(number: str, part: Part, mesh: Mesh) -> trimesh.Trimesh:
    linear = [((channel / 255 + 0.055) / 1.055) ** 2.4 for channel in colour_of(part)]
    material = trimesh.visual.material.PBRMaterial(
        name=number, baseColorFactor=[*linear, 1.0], metallicFactor=0.1, roughnessFactor=0.55
    )
    visual = trimesh.visual.TextureVisuals(material=material)
    return trimesh.Trimesh(
        mesh.points / METRE, mesh.triangles, vertex_normals=mesh.normals, visual=visual, process=False
    )


def glb_of(product: Product, meshes: Mapping[str, Mesh]) -> bytes:
    """Nodes are named by assembly number and instance name."""
    scene = trimesh.Scene()
    scene.graph.update(product.number, matrix=_matrix(_Y_UP))
    for assembly in product.walk():
        for each in assembly.instances:
            if each.number not in scene.geometry:
                scene.geometry[each.number] = _geometry(each.number, each.part, meshes[each.number])
            scene.graph.update(each.name, assembly.number, matrix=_matrix(each.place), geometry=each.number)
        for child in assembly.children:
            scene.graph.update(child.number, assembly.number, matrix=np.eye(4))
    content = io.BytesIO()
    scene.export(content, file_type="glb", include_normals=True)
    return content.getvalue()
