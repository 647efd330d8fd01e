"""Gives a wheel its hub."""

from __future__ import annotations

import cadquery as cq

from machinewright.parts.hub import Hub
from machinewright.parts.solids.booleans import cut, fused
from machinewright.parts.solids.shapes import extruded
from machinewright.standards.bolts import thread


def with_hub(wheel: cq.Shape, hub: Hub) -> cq.Solid:
    """Add the boss to an unbored wheel that lies from z = 0 to its width; then bore, slot and drill it."""
    if hub.boss_length:
        wheel = fused(wheel, cq.Solid.makeCylinder(hub.diameter / 2, hub.boss_length, (0, 0, hub.wheel_width))).clean()
    return bored(wheel, hub)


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
