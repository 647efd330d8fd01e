"""The solid of a sprocket.

Cutting every gap from a turned blank takes the kernel 30 s for 120 teeth, so one tooth is cut and its faces copied.
"""

from __future__ import annotations

import math
from itertools import pairwise

import cadquery as cq

from machinewright.cache.memory import remembered
from machinewright.parts.contour import Contour
from machinewright.parts.solids.booleans import cut, fused
from machinewright.parts.solids.copies import Repeats, brep_of, shape_of
from machinewright.parts.solids.hub import bored, grafted
from machinewright.parts.solids.shapes import extruded, revolved
from machinewright.parts.sprocket import Sprocket


def _faces_of_one_pitch(part: Sprocket) -> list[cq.Face]:
    """The faces round the tooth on +x, and those of the gap after it."""
    width, step = part.form.tooth_width, math.tau / part.teeth
    # Turned half round, so that the seam of the blank lies away from the tooth.
    blank = revolved(Contour(((0.0, 0.0, 0.0), *part.tooth_section(), (width, 0.0, 0.0))))
    blank = blank.rotate((0, 0, 0), (0, 0, 1), 180)
    *flanks, (x, y, _) = part.gap().vertices
    beyond = part.form.tip_diameter / 2 + 1
    gap = Contour((*flanks, (x, y, 0.0), (beyond, y, 0.0), (beyond, -y, 0.0)))
    cutters = (extruded(gap.moved(angle=side * step / 2), width + 2).translate((0, 0, -1)) for side in (-1, 1))

    def within_pitch(face: cq.Face) -> bool:
        angles = [math.atan2(vertex.Y, vertex.X) for vertex in face.Vertices()]
        return max(map(abs, angles)) < step and min(angles) + max(angles) > -1e-4

    return [face for face in cut(blank, *cutters).Faces() if within_pitch(face)]


def _row(part: Sprocket) -> cq.Solid:
    one = _faces_of_one_pitch(part)
    turns = [cq.Location((0, 0, 0), (0, 0, 1), 360 * tooth / part.teeth) for tooth in range(part.teeth)]
    faces = [face.moved(turn) for turn in turns for face in one]
    edges = cq.Shell.makeShell(one).Edges()
    for z in (0.0, part.form.tooth_width):
        on_side = [edge for edge in edges if all(abs(edge.positionAt(t).z - z) < 1e-5 for t in (0, 0.5, 1))]
        rim = cq.Wire.assembleEdges(edge.moved(turn) for turn in turns for edge in on_side)
        faces.append(cq.Face.makeFromWires(rim))
    return cq.Solid.makeSolid(cq.Shell.makeShell(faces))


def build(part: Sprocket) -> cq.Shape:
    form, hub = part.form, part.hub
    row = shape_of(remembered(("row of teeth", form, part.teeth), lambda: brep_of(_row(part))))
    if len(part.rows()) == 1:
        return grafted(row, hub)
    rows = [row.translate((0, 0, start)) for start, _ in part.rows()]
    spacers = [
        cq.Solid.makeCylinder(form.shroud_diameter / 2, start - end, (0, 0, end))
        for (_, end), (start, _) in pairwise(part.rows())
    ]
    boss = [cq.Solid.makeCylinder(hub.diameter / 2, hub.boss_length, (0, 0, form.width))] if hub.boss_length else []
    first, *others = (*rows, *spacers, *boss)
    return bored(fused(first, *others, glue=True) if others else first, hub)


def repeats(part: Sprocket) -> Repeats:
    keyway = max(math.hypot(x, y) for x, y, _ in part.hub.opening().vertices)
    return Repeats(part.teeth, max(keyway, part.hub.diameter / 2 + 1 if part.hub.set_screw else 0))
