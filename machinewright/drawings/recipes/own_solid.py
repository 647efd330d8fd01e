"""A user's own solid: views, overall sizes and the holes that can be recognised. It says that the rest is missing."""

from __future__ import annotations

import math

import cadquery as cq

from machinewright.drawings import holes
from machinewright.drawings.canvas import Side
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.locating import Locator
from machinewright.drawings.pictorial import beside, isometrics, view_of
from machinewright.drawings.projection.picture import FRONT, Body, Picture, project
from machinewright.drawings.view import View
from machinewright.drawings.wording import say
from machinewright.parts.contour import Edge, Point
from machinewright.parts.holes import Pattern
from machinewright.parts.own_solid import MadeSolid
from machinewright.parts.place import Place, scale
from machinewright.parts.solids.found_holes import FoundHole, holes_seen, radii_along

_MOST_HOLES, _MOST_RADII = 200, 6
_WHOLE = 0.99 * math.tau
_BEHIND = Place(x=scale(FRONT.x, -1), z=scale(FRONT.z, -1))


def draw(part: MadeSolid, solid: cq.Shape) -> Drawing:
    bodies, box = [Body(solid)], solid.BoundingBox()
    corners = (box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax)
    front = project(bodies, FRONT)
    drawing, unsized = Drawing(view_of(front)), {0, 1, 2}
    named: set[float] = set()
    shown: set[tuple[float, ...]] = set()
    for side in (None, Side.ABOVE, Side.LEFT, Side.BELOW, Side.RIGHT, _BEHIND):
        frame = beside(FRONT, side) if isinstance(side, Side) else side or FRONT
        found = [each for each in holes_seen(solid, frame) if each.depth or _line_of(each, frame) not in shown]
        found = found if len(found) <= _MOST_HOLES else []
        shown.update(_line_of(each, frame) for each in found)
        unnamed = [radius for radius in radii_along(solid, frame) if radius not in named]
        if not (found or unnamed or side in (None, Side.ABOVE, Side.LEFT)):
            continue
        picture = front if side is None else project(bodies, frame)
        named.update(round(each.diameter / 2, 2) for each in found)
        arcs = _arcs(picture, [radius for radius in unnamed if radius not in named])
        if side is None:
            view = drawing.main
        elif not (found or arcs or side in (Side.ABOVE, Side.LEFT)):
            continue
        elif isinstance(side, Side):
            view = drawing.project(view_of(picture), side)
        else:
            view = drawing.add(view_of(picture, say("VIEW FROM BEHIND")))
        _dimension(drawing, view, frame, corners, found, unsized)
        named.update(arcs)
        for radius, edges in arcs.items():
            if sum(abs(edge.angle) for edge in edges if math.dist(edge.centre, edges[0].centre) < 0.01) > _WHOLE:
                view.centre_mark(edges[0].centre, 2 * radius)
                view.diameter(edges[0].centre, 2 * edges[0].radius)
            else:
                view.radius(edges)
    drawing.add(view_of(project(bodies, isometrics(FRONT)[0], tangents=True))).may_shrink = True
    drawing.note(say("NOT FULLY DIMENSIONED. Take every other size from this part's STEP file."))
    drawing.note(say("The sizes shown are measured from the model. It holds no fits, threads or finishes."))
    return drawing


def _arcs(picture: Picture, radii: list[float]) -> dict[float, list[Edge]]:
    """The visible arcs of each radius, for the largest few."""
    edges = [line.edge for line in picture.lines if line.edge.bulge]
    seen = {radius: [edge for edge in edges if abs(edge.radius - radius) < 0.006] for radius in radii}
    return dict([(radius, arcs) for radius, arcs in seen.items() if arcs][:_MOST_RADII])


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
    locator.overall_across(frame, low, high, unsized, ("size x", "size y", "size z"))
    locator.finish()
