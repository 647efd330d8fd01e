"""The sheets of a traverse roller: its blank, and its groove unrolled at full size."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from machinewright.drawings.canvas import Side
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.lettering import SMALL
from machinewright.drawings.marks import Pen, Text
from machinewright.drawings.recipes import turned
from machinewright.drawings.view import View
from machinewright.drawings.wording import fixed, number, say
from machinewright.parts.contour import Contour
from machinewright.parts.traverse_roller import TraverseRoller
from machinewright.units import DEG

if TYPE_CHECKING:
    import cadquery as cq

_LONGEST_AT_FULL_SIZE = 1000.0


def draw(part: TraverseRoller, solid: cq.Shape) -> list[Drawing]:
    blank = turned.draw(part.blank)
    blank.note(say("The groove in Ø{size} is on the next sheet.", size=part.groove.diameter))
    return [blank, _developed(part)]


def _developed(part: TraverseRoller) -> Drawing:
    groove, first, last = part.groove, part.blank.stations[-2], part.blank.length
    radius, top = groove.diameter / 2, math.pi * groove.diameter / 2
    view = View(say("Developed groove"), fixed_scale=1.0 if last - first <= _LONGEST_AT_FULL_SIZE else None)
    view.draw(Contour.polygon([(first, -top), (last, -top), (last, top), (first, top)]))
    for k in range(groove.turns):
        turns = [step * math.pi / 90 for step in range(91)]
        centre = [(math.pi - a if k % 2 else a, part.start + groove.at(k * math.pi + a)[0]) for a in turns]
        for way in (radius, -radius):
            view.draw([(z, way * angle) for angle, z in centre], Pen.CENTRE)
            for run in (*part.wall(k, radius, -1), *part.wall(k, radius, 1)):
                view.draw([(z, way * angle) for angle, z in run])
    for degrees in range(-180, 181, 90):
        at = (first, radius * degrees * DEG)
        view.draw([at, (first + 3, at[1])], Pen.THIN)
        view.put(at, [Text((-7.0, -SMALL / 2), f"{abs(degrees)}°", SMALL, "centre")])
    near, far = (part.start, 0.0), (part.start + groove.stroke, top * (groove.turns % 2))
    view.horizontal(near, far, "groove stroke", side=Side.ABOVE)
    view.horizontal(far, (last, top), "groove start", side=Side.ABOVE)
    view.vertical((last, -top), (last, top), side=Side.RIGHT, reference=True, places=1)
    drawing = Drawing(view)
    drawing.add(_section(part))
    rows = (
        (say("Turns of the roller, out and back"), number(groove.turns)),
        (say("Lead, right and left hand"), fixed(groove.lead, 3)),
        (say("Helix angle at Ø{size}", size=groove.diameter), f"{fixed(groove.helix_angle / DEG, 2)}°"),
        (say("Radius of each turn-around, unrolled"), number(groove.turn_radius)),
        (say("Roller angle in each turn-around"), f"{fixed(2 * groove.turn_angle / DEG, 2)}°"),
        (say("Floor of the groove"), f"Ø{number(groove.root_diameter)}"),
        (say("Crossings"), number(groove.turns - 1)),
    )
    drawing.table(say("Centre of the groove"), rows, claims=("groove lead", "groove turn radius"))
    drawing.note(say("The outside, Ø{size}, unrolled. The journal is to the left.", size=groove.diameter))
    drawing.note(say("Mill on a rotary axis with a Ø{size} end mill that points at the axis.", size=groove.width))
    drawing.note(say("The cutter's path is in the CSV file of this part. 0° may lie anywhere."))
    drawing.note(say("Walls Ra 0.8. Stone the points at the crossings to R0.3."))
    return drawing


def _section(part: TraverseRoller) -> View:
    half, depth = part.groove.width / 2, part.groove.depth
    view, side, under = View(say("Square to the groove"), least_size=45.0), 3 * half, -1.6 * depth
    edge = [(-side, 0.0), (-half, 0.0), (-half, -depth), (half, -depth), (half, 0.0), (side, 0.0)]
    view.draw(edge)
    view.hatch(Contour.polygon([*edge, (side, under), (-side, under)]))
    view.horizontal(edge[1], edge[4], "groove width", side=Side.ABOVE, fit="H9")
    view.vertical(edge[3], edge[5], "groove depth", side=Side.RIGHT)
    return view
