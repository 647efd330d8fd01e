"""A bent sheet: its flat pattern with holes and bend lines, its profile, and a table of bends."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from machinewright.drawings import holes
from machinewright.drawings.canvas import Side
from machinewright.drawings.captions import Caption
from machinewright.drawings.dimensions import Near
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.leaders import Spot
from machinewright.drawings.lettering import SMALL
from machinewright.drawings.locating import BOTH, Locator
from machinewright.drawings.marks import Pen, heading
from machinewright.drawings.profiles import extremes
from machinewright.drawings.projection.picture import ISOMETRIC, Body, project
from machinewright.drawings.view import View
from machinewright.drawings.wording import in_a_row, number, say
from machinewright.parts.bent_sheet import Bend, BentSheet, Flat, Stretch
from machinewright.parts.contour import Edge, Point
from machinewright.parts.place import Place

if TYPE_CHECKING:
    import cadquery as cq

# An inside radius over this many thicknesses is rolled, and is marked by where it starts and ends.
_ROLLED = 8.0


def draw(part: BentSheet, solid: cq.Shape) -> Drawing:
    drawing = Drawing(View(say("FLAT PATTERN")), general_tolerance="ISO 2768-cL")
    _flat_pattern(drawing, part)
    drawing.add(_profile(part))
    picture = drawing.add(View(least_size=35, shrink=0.5, to_scale=False))
    for line in project([Body(solid, Place())], ISOMETRIC, tangents=True).lines:
        picture.draw(line.edge, Pen.THIN if line.tangent else Pen.OUTLINE)
    _bend_table(drawing, part)
    patterns = part.developed_holes()
    holes.note_hole_tolerance(drawing, patterns)
    late = [pattern for pattern in patterns if part.made_after_bending(pattern)]
    holes.note_cutting(drawing, [pattern for pattern in patterns if pattern not in late], part.thickness)
    if late:
        names = in_a_row(dict.fromkeys(map(holes.short_name, late)))
        drawing.note(
            say("Close to a bend, so not in the cutting file. Mark out flat, make after bending: {holes}.", holes=names)
        )
    drawing.note(say("UP is toward you in the flat pattern. Each angle is the turn from flat."))
    drawing.note(say("Bend allowances follow DIN 6935 for steel. Try a strip on your own tools first."))
    return drawing


def _is_rolled(bend: Bend, part: BentSheet) -> bool:
    return bend.radius > _ROLLED * part.thickness


def _flat_pattern(drawing: Drawing, part: BentSheet) -> None:
    view, length, half = drawing.main, part.developed_length, part.width / 2
    locator = Locator(view, ((0, -half), (0, -half)), places=1)
    view.draw(part.developed_outline)
    for k, (bend, stretch) in enumerate(part.bends(), 1):
        middle = sum(stretch.developed) / 2
        for x in stretch.developed if _is_rolled(bend, part) else (middle,):
            if 1e-6 < x < length - 1e-6:
                view.draw([(x, -half), (x, half)], Pen.PHANTOM)
                locator.locate((x, -half), axes=(0,))
        words = f"{k} {_direction(bend)}"
        view.callout(
            Spot((middle, half), math.pi / 2),
            say("ROLL {words}" if _is_rolled(bend, part) else "BEND {words}", words=words),
            height=SMALL,
        )
    patterns = part.developed_holes()
    holes.draw_edges(view, patterns)
    holes.dimension_holes(drawing, locator, patterns)
    for axis, far, claim in ((0, (length, -half), "developed length"), (1, (0, half), "width")):
        locator.locate(far, axes=(axis,))
        locator.overall(axis, (0, -half), far, claim)
    locator.finish()


def _direction(bend: Bend) -> str:
    return say("UP") if bend.angle > 0 else say("DOWN")


def _bend_table(drawing: Drawing, part: BentSheet) -> None:
    rows = [
        (
            str(k),
            _direction(bend),
            number(math.degrees(abs(bend.angle))) + "°",
            number(bend.radius),
            f"({number(bend.radius + part.thickness)})",
            number(stretch.developed[1] - stretch.developed[0], 1),
        )
        for k, (bend, stretch) in enumerate(part.bends(), 1)
    ]
    headings = [say(words) for words in ("No.", "Way", "Angle", "Inside R", "Outside R", "Allowance")]
    drawing.table(say("BENDS"), rows, headings, [f"bend {k}" for k in range(1, len(rows) + 1)])


def _profile(part: BentSheet) -> View:
    view, section = View(say("PROFILE"), least_size=45), part.section
    view.draw(section)
    stretches = list(part.stretches())
    given: set[tuple[int, float]] = set()
    for k, stretch in enumerate(stretches):
        if isinstance(stretch.segment, Flat):
            beside = [stretches[j].segment if 0 <= j < len(stretches) else None for j in (k - 1, k + 1)]
            given |= _dimension_flat(
                view, part, stretch, stretch.segment, [b if isinstance(b, Bend) else None for b in beside]
            )
    for k, (bend, stretch) in enumerate(part.bends(), 1):
        centre = stretch.point(0, part.centre_height(bend))
        edge = Edge(*part.side(stretch, 0 if bend.angle > 0 else part.thickness), math.tan(bend.angle / 4))
        view.callout(Spot(edge.middle, heading(centre, edge.middle)), str(k), height=SMALL)
    for axis in BOTH:
        low, high = extremes(section, axis)
        if (axis, round(high[axis] - low[axis], 2)) not in given:
            (view.vertical if axis else view.horizontal)(low, high, reference=True, places=1)
    view.aligned((0, 0), (0, part.thickness), "thickness", side=Side.LEFT)
    return view


def _dimension_flat(
    view: View, part: BentSheet, stretch: Stretch, flat: Flat, bends: list[Bend | None]
) -> set[tuple[int, float]]:
    """To the outside of a press-brake bend, and to the start of a rolled one. Returns the axis and size, if square."""
    turn = next((bend.angle for bend in bends if bend), 0.0)
    outside = 0.0 if turn > 0 else part.thickness
    ends: list[Point] = []
    for bend, along, way in zip(bends, (0.0, flat.length), (-1, 1), strict=True):
        if bend is None or _is_rolled(bend, part):
            ends.append(stretch.point(along, outside))
            continue
        face = 0.0 if bend.angle > 0 else part.thickness
        up = part.centre_height(bend) if abs(bend.angle) > math.pi / 2 - 1e-6 else face
        ends.append(stretch.point(along + way * bend.setback(part.thickness), up))
        if up == face:
            view.draw([stretch.point(along, face), ends[-1]], Pen.THIN)
    claim = f"length of {flat.name}"
    away = stretch.heading + (-math.pi / 2 if turn > 0 else math.pi / 2)
    side = max(Side, key=lambda each: math.cos(each.angle - away))
    if abs(math.remainder(stretch.heading, math.pi / 2)) > 1e-6:
        size = abs(math.dist(*ends) * math.cos(heading(*ends) - stretch.heading))
        view.add(
            Near(ends[0], ends[1], math.remainder(stretch.heading, math.pi), Caption.of(size, {}), "", side), claim
        )
        return set()
    axis = round(stretch.heading / (math.pi / 2)) % 2
    outermost = view.extent[1 - axis + 2 * (sum(side.value) > 0)]
    inner = abs(stretch.point(0, outside)[1 - axis] - outermost) > 0.1
    (view.vertical if axis else view.horizontal)(ends[0], ends[1], claim, side=side, near=inner)
    return {(axis, round(abs(ends[1][axis] - ends[0][axis]), 2))}
