"""A length of section: the sides that show its end cuts and holes, and its cross-section."""

from __future__ import annotations

from itertools import pairwise

import cadquery as cq

from machinewright.drawings.canvas import Side
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.leaders import on_circle
from machinewright.drawings.pictorial import beside, overall_size, view_of
from machinewright.drawings.projection.picture import Body, Picture, project
from machinewright.drawings.view import View
from machinewright.drawings.wording import say
from machinewright.parts.contour import Contour, Point
from machinewright.parts.member import SIDES, Drilling, Member, contours, cut_outline
from machinewright.parts.place import Place, Z, angle_in, dot

_LEAST_DEPTH_ON_PAPER = 7.0


def draw(part: Member, solid: cq.Shape) -> Drawing:
    sawn = [cut for cut in (*part.start, *part.end) if cut.angle > 1e-6]
    wanted = [SIDES[each.side] for each in part.drillings]
    wanted += [SIDES["left"]] * any(abs(cut.slope_y) > 1e-6 for cut in sawn)
    wanted += [SIDES["bottom"]] * any(abs(cut.slope_x) > 1e-6 for cut in sawn)
    first, *others = dict.fromkeys(wanted or [SIDES["left"]])
    main = Place(x=Z, z=first)
    drawing = Drawing(_side(part, project([Body(solid)], main), first=True))
    for normal in others:
        view = _side(part, project([Body(solid)], Place(x=Z, z=normal)), first=False)
        if rise := round(dot(normal, main.y)):
            drawing.project(view, Side((0, rise)))
        else:
            view.title = say("FAR SIDE")
            drawing.add(view)
    drawing.project(_cross_section(part, main), Side.LEFT)
    return drawing


def _side(part: Member, picture: Picture, first: bool) -> View:
    view, (start, end) = view_of(picture), part.extent
    if first:
        overall_size(view, picture, Side.ABOVE, (start, end), "length")
        view.must_show(picture.size[1], _LEAST_DEPTH_ON_PAPER)
    along: list[Point] = []
    across: list[Point] = []
    for name, cuts, at, inwards in (("start", part.start, 0.0, 1), ("end", part.end, part.length, -1)):
        for cut in cuts:
            ring = cut_outline(part.section, cut, cuts)
            corners = [picture.flat((x, y, at + inwards * cut.taken(x, y))) for x, y in ring]
            slope = dot((cut.slope_x, cut.slope_y, 0), picture.view.y)
            if abs(slope) < 1e-6 or not corners:
                continue
            tip = min(corners, key=lambda point: (round(slope * point[1], 6), inwards * point[0]))
            far = max(corners, key=lambda point: slope * point[1])[1]
            heel = (tip[0] + inwards * slope * (far - tip[1]), far)
            view.angle(tip, (tip[0], far), heel, f"{name}.cut", places=1)
            if len(cuts) > 1:
                across += [tip, heel]
                along += [point for point in (tip, heel) if len(cuts) > 2 and start + 0.05 < point[0] < end - 0.05]
    for drilling in part.drillings:
        if dot(SIDES[drilling.side], picture.view.z) > 0.5:
            centres = _holes(part, drilling, view, picture)
            along, across = along + centres, across + centres
    _, bottom, _, top = picture.bounds
    if along:
        view.ordinates(
            (start, picture.extreme((-1, 0), (0, -1))[1]),
            [(start + round(x - start, 1), y) for x, y in along],
            Side.BELOW,
        )
    for level, point in {round(y - bottom, 1): (x, y) for x, y in across if bottom + 0.1 < y < top - 0.1}.items():
        side = Side.LEFT if point[0] - start < end - point[0] else Side.RIGHT
        view.vertical((picture.extreme((0, -1), side.value)[0], point[1] - level), point, side=side)
    _shorten(view, part)
    return view


def _holes(part: Member, drilling: Drilling, view: View, picture: Picture) -> list[Point]:
    centres = [picture.flat(part.side_place(drilling.side).point((*point, 0))) for point in drilling.points]
    words = f"{len(centres)}× " * (len(centres) > 1) + say("Ø{diameter}", diameter=float(drilling.diameter))
    if part.section.is_hollow:
        words += " " + (say("through both walls") if drilling.both_walls else say("this wall only"))
    for centre in centres:
        view.centre_mark(centre, drilling.diameter)
    where = [spot for centre in centres for spot in on_circle(centre, drilling.diameter)]
    view.callout(where, words, (f"{drilling.name}.size", f"{drilling.name}.position"))
    return centres


def _shorten(view: View, part: Member) -> None:
    """Break the long plain stretches. They are found from the part alone, so that every side is broken alike."""
    size = max(part.section.width, part.section.depth)
    corners = [(x, y) for x in (-size / 2, size / 2) for y in (-size / 2, size / 2)]
    first, last = max(part.extent_at(*p)[0] for p in corners), min(part.extent_at(*p)[1] for p in corners)
    marks = sorted([first, last, *(z for each in part.drillings for z, _ in each.points)])
    for a, b in pairwise(marks):
        if b - a > 6 * size:
            view.shorten(a + 2 * size, b - 2 * size)


def _cross_section(part: Member, main: Place) -> View:
    """As seen from the start, turned to lie in line with the main view."""
    view, frame = View(), beside(main, Side.LEFT)
    turn = angle_in(frame, (1, 0, 0))
    # From the start the section is seen in a mirror.
    loops = [
        Contour(tuple((x, -y, -b) for x, y, b in each.vertices)).moved(angle=turn) for each in contours(part.section)
    ]
    view.cut_face(*loops)
    x0, y0, x1, y1 = loops[0].bounds
    view.horizontal((x0, y0), (x1, y0), "section", side=Side.BELOW)
    view.vertical((x1, y0), (x1, y1), side=Side.RIGHT)
    return view
