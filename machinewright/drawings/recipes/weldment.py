"""A weldment: its views with every piece located, the cut list, the welds, and then each piece that is shaped."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import cadquery as cq

from machinewright.drawings.balloons import Callout, Callouts
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.part_sheets import drawings_of
from machinewright.drawings.pictorial import Corners, view_of
from machinewright.drawings.piece_positions import Positions
from machinewright.drawings.projection.picture import Body, Picture, project
from machinewright.drawings.projection.section import section
from machinewright.drawings.weld_views import Joints, WeldPlan
from machinewright.drawings.weldment_views import SquareViews, holes_in_face, port_words
from machinewright.drawings.wording import number, say
from machinewright.language.phrases import joined
from machinewright.parts.member import Member
from machinewright.parts.place import Place
from machinewright.parts.solids.shapes import location
from machinewright.parts.weldment import Item, Weldment

_LEAST_AREA = 8
# A piece smaller than this share of the picture could cover that area in no view of the whole.
_SPECK = 0.008
# With more balloons and weld symbols than this, the welds get a sheet of their own.
_MOST_ON_ONE_VIEW = 8
_LEAST_ON_PAPER, _CLOSE_UP_SIZE = 130.0, 50.0
# So many pieces need larger square views for their ordinates, and the isometric makes way.
_MANY_PIECES, _LEAST_FOR_MANY = 16, 130.0


def draw(part: Weldment, solid: cq.Shape) -> list[Drawing]:
    solids = solid.Solids()
    bodies = [Body(each) for each in solids]
    square = SquareViews(part, bodies, Positions(part, solids))
    drawing = square.drawing
    drawing.general_tolerance = "ISO 13920-BF"
    cut_list(part, drawing)

    plan = WeldPlan(part, bodies)
    corners = Corners(bodies, square.main)
    isometric = corners.best(corners.above, [_bodies(part, item) for item in part.items], _shows)
    view = drawing.add(view_of(isometric))
    if len(part.pieces) > _MANY_PIECES:
        drawing.main.must_show(square.longest, _LEAST_FOR_MANY)
        view.shrink = 0.5
    else:
        view.may_shrink = True
    balloons = _balloons(part, bodies, drawing, isometric, corners, square.main)
    drawings = [drawing]
    if len(balloons) + len(plan.joints) <= _MOST_ON_ONE_VIEW:
        plan.mark(drawing, corners, isometric, view, balloons)
    else:
        view.add(Callouts(balloons))
        isometric = corners.best([isometric.view, *corners.above], plan.joints, Joints.shown_in)
        welding = Drawing(view_of(isometric, say("WELDS")), general_tolerance=drawing.general_tolerance)
        welding.main.must_show(max(isometric.size), _LEAST_ON_PAPER)
        plan.mark(welding, corners, isometric, welding.main)
        drawing.note(say("The welds are on the next sheet."))
        drawings.append(welding)
    if part.welds:
        plan.tabulate(drawings[-1])
    return [*drawings, *piece_drawings(part, solid)]


def piece_drawings(part: Weldment, solid: cq.Shape) -> Iterator[Drawing]:
    """Each item that the cut list cannot describe, drawn by its own family's recipe."""
    solids = solid.Solids()
    for item in filter(_needs_drawing, part.items):
        piece = item.pieces[0]
        own = solids[part.pieces.index(piece)].moved(location(piece.place.inverse()))
        name = say("Item {item}: {name}", item=item.number, name=item.name)
        drawings = drawings_of(item.part, own, name, item.quantity)
        for each in (each for each in part.machined if each.piece == piece.name):
            words = "Drawn finished. Its {feature} is machined after welding: leave {allowance} mm on it."
            drawings[0].note(say(words, feature=port_words(each.port), allowance=float(each.allowance)))
            if holes_in_face(piece, each.port):
                drawings[0].note(say("Drill the holes in that face after welding too."))
        for drawing in drawings:
            drawing.shared = True
            drawing.subject = drawing.subject and replace(drawing.subject, stock=say(item.stock))
        yield from drawings


def _needs_drawing(item: Item) -> bool:
    """A member that is only sawn square, or mitred like a picture frame, is told in full by its row."""
    part = item.part
    if not isinstance(part, Member):
        return True
    cuts = [cut for cut in (*part.start, *part.end) if cut.angle > 1e-6]
    plain = all(abs(cut.angle - math.pi / 4) < 1e-6 and abs(cut.slope_x * cut.slope_y) < 1e-6 for cut in cuts)
    alike = len({(round(cut.slope_x, 6), round(cut.slope_y, 6)) for cut in cuts}) <= 1
    handed = bool(cuts) and part.section.shape == "angle"
    return bool(part.drillings) or len(part.start) + len(part.end) > 2 or handed or not (plain and alike)


def cut_list(part: Weldment, drawing: Drawing) -> None:
    rows = []
    for item in part.items:
        own = item.part
        stock, length, ends = item.stock, "", []
        if isinstance(own, Member):
            stock, length, ends = own.section.name, number(own.cut_length, 1), [own.cut_note or say("square")]
        ends += [say("see its drawing")] * _needs_drawing(item)
        rows.append(
            (str(item.number), str(item.quantity), item.name, stock, own.material.name, length, joined(ends, "; "))
        )
    headings = [say(word) for word in ("Item", "Qty", "Name", "Stock", "Material", "Length", "Cut")]
    drawing.table(say("CUT LIST"), rows, headings, [f"item.{item.number}" for item in part.items])
    if any(isinstance(item.part, Member) and item.part.cut_note for item in part.items):
        drawing.note(say("Lengths are from long point to long point. Angles are off square."))


def _bodies(part: Weldment, item: Item) -> list[int]:
    names = {piece.name for piece in item.pieces}
    return [k for k, piece in enumerate(part.pieces) if piece.name in names]


def _shows(bodies: Sequence[int], picture: Picture) -> bool:
    return any(picture.area([body]) >= _LEAST_AREA for body in bodies)


def _balloons(
    part: Weldment, bodies: list[Body], drawing: Drawing, first: Picture, corners: Corners, main: Place
) -> list[Callout]:
    """The balloons for the first isometric. Items that it hides get theirs on further views."""

    def take(picture: Picture) -> list[Callout]:
        seen = [item for item in waiting if _shows(_bodies(part, item), picture)]
        waiting[:] = [item for item in waiting if item not in seen]
        return [Callout.on(picture, _bodies(part, item), [str(item.number)]) for item in seen]

    def add(picture: Picture, title: str, balloons: list[Callout], least_size: float = 0.0) -> None:
        view = drawing.add(view_of(picture, title))
        view.shrink, view.least_size = 0.5, least_size
        view.add(Callouts(balloons))

    def size_of(item: Item) -> float:
        return bodies[_bodies(part, item)[0]].shape.BoundingBox().DiagonalLength

    waiting = list(part.items)
    found = take(first)
    unseen = [item for item in waiting if size_of(item) < _SPECK * max(first.size)]
    waiting[:] = [item for item in waiting if item not in unseen]
    while waiting:
        picture = corners.best([*corners.below, *corners.above], [_bodies(part, item) for item in waiting], _shows)
        title = say("SEEN FROM BELOW") if picture.view.z[2] < 0 else say("SEEN FROM ANOTHER CORNER")
        item = waiting[0]
        if not (balloons := take(picture)):
            centre = bodies[_bodies(part, item)[0]].shape.Center().toTuple()
            picture = section(bodies, replace(main, origin=centre))
            title, balloons = say("SECTION AT ITEM {item}", item=item.number), take(picture)
        if balloons:
            add(picture, title, balloons)
        else:
            unseen.append(waiting.pop(0))
    for item in unseen:
        picture = _close_up(bodies, _bodies(part, item)[0], main)
        balloon = Callout.on(picture, [0], [str(item.number)])
        add(picture, say("ITEM {item} IN PLACE", item=item.number), [balloon], _CLOSE_UP_SIZE)
    return found


def _close_up(bodies: Sequence[Body], small: int, main: Place) -> Picture:
    """A piece too small to show on the whole, as body 0, with the ends of the pieces round it."""
    own = bodies[small].shape
    box = own.BoundingBox()
    side = 3 * box.DiagonalLength
    window = cq.Solid.makeBox(side, side, side, box.center - cq.Vector(side, side, side) / 2)
    near = (body.shape for body in bodies if body.shape is not own and _meet(body.shape, window))
    ends = [Body(solid) for shape in near for solid in shape.intersect(window).Solids()]
    corners = Corners([Body(own), *ends], main)
    picture = corners.best([*corners.above, *corners.below], [[0]], _shows)
    return picture if _shows([0], picture) else project([Body(own)], corners.above[0], tangents=True)


def _meet(first: cq.Shape, second: cq.Shape) -> bool:
    return not first.BoundingBox().wrapped.IsOut(second.BoundingBox().wrapped)
