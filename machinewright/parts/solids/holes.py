"""The material that a pattern of holes takes away."""

from __future__ import annotations

import cadquery as cq

from machinewright.parts.contour import Contour
from machinewright.parts.holes import Pattern
from machinewright.parts.place import Place
from machinewright.parts.solids.booleans import cut
from machinewright.parts.solids.shapes import extruded, location, revolved


def hole_tools(pattern: Pattern, face: Place, thickness: float) -> list[cq.Shape]:
    """One solid for each hole, going in from `face`, whose z points out of the material."""
    if pattern.travel:
        below = location(face.shifted(z=-thickness))
        return [extruded(contour, thickness).moved(below) for contour in pattern.contours()]
    radius, depth = pattern.diameter / 2, pattern.depth or thickness
    profile = [(0.0, 0.0), (-depth - pattern.point_length, 0.0), (-depth, radius)]
    if sunk := pattern.counterbore_depth:
        profile += [(-sunk, radius), (-sunk, pattern.counterbore_diameter / 2)]
    tool = revolved(Contour.polygon([*profile, (0.0, profile[-1][1])]))
    return [tool.moved(location(face.shifted(*point))) for point in pattern.points]


def cut_all(shape: cq.Shape, tools: list[cq.Shape]) -> cq.Shape:
    """One cut for all the tools. Pieces that fall apart are kept, for `solid_of` to refuse."""
    result = cut(shape, *tools) if tools else shape
    solids = result.Solids()
    return solids[0] if len(solids) == 1 else result
