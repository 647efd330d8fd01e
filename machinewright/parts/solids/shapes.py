"""From plain geometry to CadQuery shapes."""

from __future__ import annotations

import math
from collections.abc import Sequence

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakeWire
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.GC import GC_MakeArcOfCircle
from OCP.gp import gp_Ax3, gp_Dir, gp_Pln, gp_Pnt, gp_Trsf, gp_Vec
from OCP.TopoDS import TopoDS, TopoDS_Wire

from machinewright.parts.contour import Contour
from machinewright.parts.place import Place


def location(place: Place) -> cq.Location:
    move = gp_Trsf()
    move.SetDisplacement(gp_Ax3(), gp_Ax3(gp_Pnt(*place.origin), gp_Dir(*place.z), gp_Dir(*place.x)))
    return cq.Location(move)


def wire(contour: Contour) -> cq.Wire:
    if contour.is_circle:
        edge = next(contour.edges())
        return cq.Wire.makeCircle(edge.radius, (*edge.centre, 0), (0, 0, 1))
    maker = BRepBuilderAPI_MakeWire()
    for edge in contour.edges():
        start, end = gp_Pnt(*edge.start, 0), gp_Pnt(*edge.end, 0)
        curve = (GC_MakeArcOfCircle(start, gp_Pnt(*edge.middle, 0), end).Value(),) if edge.bulge else (start, end)
        maker.Add(BRepBuilderAPI_MakeEdge(*curve).Edge())
    return cq.Wire(maker.Wire())


def extruded(outline: Contour, height: float, holes: Sequence[Contour] = ()) -> cq.Solid:
    # The kernel's own way to turn each wire the right way compares every hole with every other.
    face = BRepBuilderAPI_MakeFace(gp_Pln(), _wound(outline, 1), False)
    for hole in holes:
        face.Add(_wound(hole, -1))
    return cq.Solid(BRepPrimAPI_MakePrism(face.Face(), gp_Vec(0, 0, height), True).Shape())


def _wound(contour: Contour, sense: int) -> TopoDS_Wire:
    """Anticlockwise for a `sense` of 1."""
    own = wire(contour).wrapped
    area = sum(
        edge.start[0] * edge.end[1]
        - edge.end[0] * edge.start[1]
        + (edge.radius**2 * (edge.angle - math.sin(edge.angle)) if edge.bulge else 0)
        for edge in contour.edges()
    )
    return own if area * sense > 0 else TopoDS.Wire(own.Reversed())


def revolved(profile: Contour) -> cq.Solid:
    """Revolve a profile of (z, radius) about the z axis."""
    upright = wire(profile).moved(location(Place(x=(0, 0, 1), z=(0, 1, 0))))
    return cq.Solid.revolve(cq.Face.makeFromWires(upright), 360, (0, 0, 0), (0, 0, 1))
