"""The solid of a length of section."""

from __future__ import annotations

import cadquery as cq

from machinewright.parts.contour import Contour
from machinewright.parts.member import Member, contours
from machinewright.parts.solids.booleans import cut
from machinewright.parts.solids.shapes import extruded, location


def build(part: Member) -> cq.Shape:
    outline, *bore = contours(part.section)
    low, high = part.extent
    offcuts = []
    for cuts, at, out in ((part.start, 0.0, -1), (part.end, part.length, 1)):
        if len(cuts) == 1 and not cuts[0].angle:
            continue
        # Start a little long, so that no cut only grazes the long point.
        low, high = (low - 1, high) if out < 0 else (low, high + 1)
        for saw in cuts:
            reach = 4 * (part.section.depth + part.section.width) * (1 + abs(saw.slope_x) + abs(saw.slope_y))
            offcuts.append(extruded(Contour.rectangle(reach, reach), reach).moved(location(saw.place(at, out))))
    for drilling in part.drillings:
        mouth = part.side_place(drilling.side).shifted(z=-part.hole_depth(drilling))
        for point in drilling.points:
            hole = extruded(Contour.circle(drilling.diameter, point), part.hole_depth(drilling))
            offcuts.append(hole.moved(location(mouth)))
    shape: cq.Shape = extruded(outline, high - low, bore).translate(cq.Vector(0, 0, low))
    for offcut in offcuts:
        shape = cut(shape, offcut)
    return shape
