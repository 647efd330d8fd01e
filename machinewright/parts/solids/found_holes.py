"""Recognises the round holes of a solid that came with no features."""

from __future__ import annotations

import math
from dataclasses import dataclass

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector

from machinewright.parts.contour import Point
from machinewright.parts.place import Place, dot

# A keyway or a slit takes less of a bore than this leaves. The round end of a slot is only a half.
_LEAST_ROUND = 0.75 * math.tau
_FAR = 1e6


@dataclass(frozen=True)
class FoundHole:
    """As a view sees it. `depth` runs from its mouth to the end of its full diameter, or is zero if it goes through."""

    centre: Point
    diameter: float
    depth: float


def radii_along(shape: cq.Shape, view: Place) -> list[float]:
    """Of every cylinder that the view sees end on, the largest first."""
    cylinders = (
        BRepAdaptor_Surface(face.wrapped).Cylinder() for face in shape.Faces() if face.geomType() == "CYLINDER"
    )
    along = (each for each in cylinders if abs(dot(each.Axis().Direction().Coord(), view.z)) > 1 - 1e-9)
    return sorted({round(each.Radius(), 2) for each in along}, reverse=True)


def holes_seen(shape: cq.Shape, view: Place) -> list[FoundHole]:
    """Those whose axis lies along the view's z, and whose mouth has nothing in front of it."""
    walls: dict[tuple[Point, float], list[tuple[float, float, float]]] = {}
    cones: dict[Point, list[tuple[float, float]]] = {}
    for face in shape.Faces():
        if (kind := face.geomType()) not in ("CYLINDER", "CONE"):
            continue
        surface = BRepAdaptor_Surface(face.wrapped)
        axis = (surface.Cylinder() if kind == "CYLINDER" else surface.Cone()).Axis()
        if abs(dot(axis.Direction().Coord(), view.z)) < 1 - 1e-9:
            continue
        x, y, _ = view.local(axis.Location().Coord())
        centre, (u0, u1, v0, v1) = (round(x, 3) + 0.0, round(y, 3) + 0.0), face.uvBounds()
        low, high = sorted(view.local(surface.Value(u0, v).Coord())[2] for v in (v0, v1))
        normal, at = face.normalAt((u0 + u1) / 2, (v0 + v1) / 2)
        px, py, _ = view.local(at.toTuple())
        if dot(normal.toTuple(), view.direction((px - x, py - y, 0))) >= 0:
            continue
        if kind == "CONE":
            cones.setdefault(centre, []).append((low, high))
        else:
            walls.setdefault((centre, round(2 * surface.Cylinder().Radius(), 3)), []).append((low, high, u1 - u0))

    rays = IntCurvesFace_ShapeIntersector()
    rays.Load(shape.wrapped, 1e-6)

    def is_open(centre: Point, diameter: float, z: float, way: int) -> bool:
        for angle in (0.3, 2.4, 4.5):
            start = view.shifted(*centre, z).turned(angle).point((0.49 * diameter, 0, 0))
            rays.Perform(gp_Lin(gp_Pnt(*start), gp_Dir(*view.direction((0, 0, way)))), 0, _FAR)
            if rays.NbPnt():
                return False
        return True

    found = []
    for (centre, diameter), faces in sorted(walls.items()):
        low, high, _ = max(faces, key=lambda face: face[1])
        for start, end, _ in sorted(faces, key=lambda face: -face[1]):
            low = min(low, start) if end > low - 1e-3 else low
        middle = (low + high) / 2
        if sum(turn for start, end, turn in faces if start <= middle + 1e-4 < end) < _LEAST_ROUND:
            continue
        if is_open(centre, diameter, middle, 1):
            # A depth counts from the face that the hole starts in, beyond any chamfer.
            mouth = max((end for start, end in cones.get(centre, ()) if abs(start - high) < 1e-3), default=high)
            through = is_open(centre, diameter, middle, -1)
            found.append(FoundHole(centre, diameter, 0.0 if through else round(mouth - low, 3)))
    return found
