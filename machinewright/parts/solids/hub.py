"""Gives a wheel its hub."""

from __future__ import annotations

import math

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.TopoDS import TopoDS_Shell, TopoDS_Solid

from machinewright.parts.hub import Hub
from machinewright.parts.solids.booleans import cut, fused
from machinewright.parts.solids.shapes import extruded
from machinewright.standards.bolts import thread


def with_hub(wheel: cq.Shape, hub: Hub) -> cq.Solid:
    """Add the boss to an unbored wheel that lies from z = 0 to its width; then bore, slot and drill it."""
    if hub.boss_length:
        wheel = fused(wheel, cq.Solid.makeCylinder(hub.diameter / 2, hub.boss_length, (0, 0, hub.wheel_width))).clean()
    return bored(wheel, hub)


def grafted(wheel: cq.Shape, hub: Hub) -> cq.Solid:
    """As `with_hub`, for a wheel with one flat face at each end and so many teeth that the kernel is slow to cut it.

    The hub is made in a plain disc, and its faces are then let into the wheel's.
    """
    rim = hub.diameter / 2 + 1
    levels = (0.0, hub.wheel_width)
    faces = wheel.Faces()
    sides = [[face for face in faces if _lies_flat(face, z)] for z in levels]
    if any(len(side) != 1 or not _clear_of(side[0], hub) for side in sides):
        return with_hub(wheel, hub)
    core = with_hub(cq.Solid.makeCylinder(rim, hub.wheel_width), hub).Faces()
    outer = [face for face in core if any(math.hypot(at.X, at.Y) > rim - 1e-3 for at in face.Vertices())]
    replaced = {*outer, *sides[0], *sides[1]}
    kept = [face.wrapped for face in (*faces, *core) if face not in replaced]
    builder, shell, solid = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
    for (side,), z in zip(sides, levels, strict=True):
        (disc,) = (face for face in outer if _lies_flat(face, z))
        kept.append(side.wrapped.EmptyCopied())
        for wire in (*side.Wires(), *disc.innerWires()):
            builder.Add(kept[-1], wire.wrapped)
    builder.MakeShell(shell)
    for face in kept:
        builder.Add(shell, face)
    shell.Closed(True)
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return cq.Solid(solid)


def _lies_flat(face: cq.Face, z: float) -> bool:
    return face.geomType() == "PLANE" and all(abs(at.Z - z) < 1e-4 for at in face.Vertices())


def _clear_of(side: cq.Face, hub: Hub) -> bool:
    """Whether all of its edges lie outside the hub."""
    centre = cq.Vertex.makeVertex(0, 0, side.Vertices()[0].Z)
    return all(centre.distance(wire) > hub.diameter / 2 + 0.01 for wire in side.Wires())


def bored(body: cq.Shape, hub: Hub) -> cq.Solid:
    """Cut the bore with its chamfers, the keyway and the set screw's hole in a body that has its boss already."""
    tools = [extruded(hub.opening(), hub.length + 2).translate((0, 0, -1))]
    if hub.chamfer:
        mouth = hub.bore / 2 + hub.chamfer
        for z, way in ((0.0, 1), (hub.length, -1)):
            tools.append(cq.Solid.makeCone(mouth + 1, hub.bore / 2 - 1, hub.chamfer + 2, (0, 0, z - way), (0, 0, way)))
    if hub.set_screw:
        drill = thread(hub.set_screw).tap_drill
        tools.append(cq.Solid.makeCylinder(drill / 2, hub.diameter / 2 + 1, (0, 0, hub.screw_position), (1, 0, 0)))
    return cut(body, *tools).Solids()[0]
