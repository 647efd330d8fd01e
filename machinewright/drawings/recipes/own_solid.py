"""A user's own solid: views, overall sizes and the holes that can be recognised. It says that the rest is missing."""

from __future__ import annotations

import cadquery as cq

from machinewright.drawings import holes
from machinewright.drawings.canvas import Side
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.locating import Locator
from machinewright.drawings.pictorial import beside, isometrics, view_of
from machinewright.drawings.projection.picture import FRONT, Body, project
from machinewright.drawings.view import View
from machinewright.drawings.wording import say
from machinewright.parts.contour import Point
from machinewright.parts.holes import Pattern
from machinewright.parts.own_solid import MadeSolid
from machinewright.parts.place import Place, scale
from machinewright.parts.solids.found_holes import FoundHole, holes_seen

_MOST_HOLES = 200
_BEHIND = Place(x=scale(FRONT.x, -1), z=scale(FRONT.z, -1))


def draw(part: MadeSolid, solid: cq.Shape) -> Drawing:
    bodies, box = [Body(solid)], solid.BoundingBox()
    corners = (box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax)
    drawing, unsized = Drawing(view_of(project(bodies, FRONT))), {0, 1, 2}
    shown: set[tuple[float, ...]] = set()
    for side in (None, Side.ABOVE, Side.LEFT, Side.BELOW, Side.RIGHT, _BEHIND):
        frame = beside(FRONT, side) if isinstance(side, Side) else side or FRONT
        found = [each for each in holes_seen(solid, frame) if each.depth or _line_of(each, frame) not in shown]
        found = found if len(found) <= _MOST_HOLES else []
        shown.update(_line_of(each, frame) for each in found)
        if side is None:
            view = drawing.main
        elif side in (Side.ABOVE, Side.LEFT) or (found and isinstance(side, Side)):
            assert isinstance(side, Side)
            view = drawing.project(view_of(project(bodies, frame)), side)
        elif found:
            view = drawing.add(view_of(project(bodies, frame), say("VIEW FROM BEHIND")))
        else:
            continue
        _dimension(drawing, view, frame, corners, found, unsized)
    drawing.add(view_of(project(bodies, isometrics(FRONT)[0], tangents=True))).may_shrink = True
    drawing.note(say("NOT FULLY DIMENSIONED. Take every other size from this part's STEP file."))
    drawing.note(say("The sizes shown are measured from the model. It holds no fits, threads or finishes."))
    return drawing


def _line_of(hole: FoundHole, frame: Place) -> tuple[float, ...]:
    """The same for a through hole from either end."""
    where = (*frame.point((*hole.centre, 0)), *map(abs, frame.z))
    return (*(round(each, 2) for each in where), hole.diameter)


def _dimension(
    drawing: Drawing,
    view: View,
    frame: Place,
    corners: tuple[tuple[float, float, float], ...],
    found: list[FoundHole],
    unsized: set[int],
) -> None:
    """Every view measures from the same corner of the box around the part."""
    first, last = (frame.local(corner)[:2] for corner in corners)
    low, high = (min(first[0], last[0]), min(first[1], last[1])), (max(first[0], last[0]), max(first[1], last[1]))
    locator = Locator(view, ((first[0], low[1]), (low[0], first[1])))
    alike: dict[tuple[float, float], list[Point]] = {}
    for hole in found:
        alike.setdefault((hole.diameter, hole.depth), []).append(hole.centre)
    patterns = [Pattern(f"holes {k}", tuple(points), *size) for k, (size, points) in enumerate(alike.items(), 1)]
    holes.dimension_holes(drawing, locator, patterns)
    for axis, (direction, far) in enumerate(((frame.x, (high[0], low[1])), (frame.y, (low[0], high[1])))):
        if (own := max(range(3), key=lambda k: abs(direction[k]))) in unsized:
            unsized.remove(own)
            locator.locate(low, axes=(axis,))
            locator.locate(far, axes=(axis,))
            locator.overall(axis, low, far, f"size {'xyz'[own]}")
    locator.finish()
