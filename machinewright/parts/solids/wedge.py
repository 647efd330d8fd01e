"""The solid of a cone bush or of a mandrel's segment."""

from __future__ import annotations

import math

import cadquery as cq

from machinewright.parts.contour import Contour
from machinewright.parts.place import Place, X, Z
from machinewright.parts.solids import turned
from machinewright.parts.solids.shapes import extruded, location, revolved
from machinewright.parts.wedges import MandrelSegment, Wedge


def build(part: Wedge | MandrelSegment) -> cq.Shape:
    if isinstance(part, Wedge):
        return turned.build(part)
    shape: cq.Shape = revolved(Contour.polygon(part.corners()))
    half, reach = math.pi / part.count, 2 * part.outside
    apex, x, y = part.gap / 2 / math.sin(half), reach * math.cos(half), reach * math.sin(half)
    between_cuts = extruded(Contour.polygon([(apex, 0), (apex + x, -y), (apex + x, y)]), part.length + 2)
    # Half a turn takes the seam of the ring out of the segment.
    shape = shape.rotate((0, 0, 0), Z, 180).intersect(between_cuts.translate(cq.Vector(0, 0, -1)))
    slots = (extruded(part.slot_outline(z), reach).moved(location(Place(x=Z, z=X))) for z in part.slots)
    return shape.cut(*slots).Solids()[0]
