"""The sheet of an assembly: views, section, balloons, parts list, sizes and notes."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

import cadquery as cq

from machinewright.drawings.assembly_balloons import Scene, add_balloons, best_isometric
from machinewright.drawings.assembly_items import Item, items_of
from machinewright.drawings.canvas import Side
from machinewright.drawings.compose import sheets_of
from machinewright.drawings.drawing import Drawing, Subject
from machinewright.drawings.needless_views import measured, needless_view
from machinewright.drawings.pictorial import beside, overall_size, view_of
from machinewright.drawings.projection.curves import merged
from machinewright.drawings.projection.picture import FRONT, Picture, points_in, project, seen_from
from machinewright.drawings.sheet import Sheet, SheetInfo
from machinewright.drawings.timing import timing_drawing
from machinewright.drawings.view import View
from machinewright.drawings.wording import number, say
from machinewright.errors import BuildError
from machinewright.language.phrases import lowered
from machinewright.language.translation import speaking
from machinewright.parts.contour import Edge
from machinewright.parts.part import MadePart
from machinewright.parts.place import Place, X, Y, Z, dot
from machinewright.parts.ports import Round
from machinewright.parts.product import Distance, Product
from machinewright.parts.turned import Turned

# The longest side of the machine is at least this long on paper. A section has finer things to show.
_LEAST_ON_PAPER, _LEAST_FOR_SECTION = 95.0, 150.0
# So has a machine of very many parts.
_MANY_PARTS, _LEAST_FOR_MANY = 320, 230.0
_LONGEST_LABEL = 20
_SQUARE = 1e-6

Shown = tuple[View, Picture]


def assembly_sheets(product: Product, solids: Mapping[str, cq.Shape], info: SheetInfo) -> tuple[list[Sheet], Picture]:
    """The sheets of this assembly, not of its sub-assemblies, and their isometric. `solids` is by part number."""
    with speaking(info.language):
        drawing, isometric = assembly_drawing(product, solids)
        timing = [timing_drawing(product.timing)] if product.timing else []
        return sheets_of([drawing, *timing], info), isometric


def assembly_drawing(product: Product, solids: Mapping[str, cq.Shape]) -> tuple[Drawing, Picture]:
    instances, items = product.all_instances(), items_of(product)
    if not instances:
        raise BuildError(f"{product.name} has no parts to draw")
    scene = Scene(instances, solids, items)
    drawing, square, cut = _square_views(product, scene)
    isometric = best_isometric(scene, square[0][1].view, cut[1] if cut else None)
    pictorial = drawing.add(view_of(isometric)), isometric

    for view, picture in [*square, *([cut] if cut and cut not in square else [])]:
        _centre_lines(view, picture, scene)
    _overall_sizes(square)
    for note in product.notes:
        drawing.note(note)
    for distance in product.distances:
        _dimension(distance, drawing, [*square, *filter(None, [cut])])
    add_balloons(drawing, scene, cut, pictorial, square)
    # That of a general arrangement carries most of the balloons.
    pictorial[0].may_shrink = not product.children

    headings = [say(word) for word in ("Item", "Part number", "Name", "Designation or material", "Qty")]
    drawing.table(say("PARTS LIST"), [_row(item) for item in items], headings)
    if product.listed:
        drawing.note(say("Items marked * are not shown, and are not in the mass."))
    drawing.subject = Subject(material=say("See parts list"), mass=sum(each.part.mass for each in instances))
    return drawing, isometric


def _row(item: Item) -> tuple[str, ...]:
    return item.label + " *" * (not item.bodies), item.number, item.name, item.description, str(item.quantity)


def _square_views(product: Product, scene: Scene) -> tuple[Drawing, list[Shown], Shown | None]:
    """The main view, those from its side and from above that are needed, and the section, which may be among them."""
    length, width, _ = scene.size(Place())
    main = FRONT if length >= width else seen_from(X)
    plane = product.section
    # A general arrangement keeps its three outside views.
    in_line = plane is not None and not product.children
    if plane and in_line and max(abs(plane.z[0]), abs(plane.z[1])) > 1 - _SQUARE:
        main = seen_from(plane.z)
    frames = [main, beside(main, Side.LEFT), beside(main, Side.ABOVE)]
    is_cut = [bool(plane and in_line and dot(frame.z, plane.z) > 1 - _SQUARE) for frame in frames]
    pictures = [
        _section(scene, frame, plane) if plane and cuts else project(scene.bodies, frame)
        for frame, cuts in zip(frames, is_cut, strict=True)
    ]
    needless = None if product.children else needless_view(pictures, product)
    shown = {k: (view_of(each, parts=scene.numbers), each) for k, each in enumerate(pictures) if k != needless}
    square, cut = list(shown.values()), next((shown[k] for k in shown if is_cut[k]), None)
    drawing, longest = Drawing(square[0][0]), max(scene.size(main))
    drawing.main.must_show(longest, _LEAST_FOR_SECTION if cut else _LEAST_ON_PAPER)
    if len(scene.instances) > _MANY_PARTS:
        drawing.main.must_show(longest, _LEAST_FOR_MANY)
    for k, side in ((1, Side.LEFT), (2, Side.ABOVE)):
        if k in shown:
            drawing.project(shown[k][0], side)
    if plane:
        if not cut:
            picture = _section(scene, seen_from(plane.z, Z if abs(plane.z[2]) < 0.99 else Y), plane)
            cut = drawing.add(view_of(picture, parts=scene.numbers)), picture
        _name_section(cut[0], plane, square, drawing.letter())
    return drawing, square, cut


def _section(scene: Scene, frame: Place, plane: Place) -> Picture:
    return scene.section(frame.shifted(z=frame.local(plane.origin)[2]))


def _name_section(section: View, plane: Place, square: Sequence[Shown], letter: str) -> None:
    """Mark the plane on the first view that sees it edge on and square to the sheet."""
    section.title = say("SECTION")
    for view, picture in square:
        normal = [dot(plane.z, axis) for axis in (picture.view.x, picture.view.y)]
        if max(map(abs, normal)) > 1 - _SQUARE:
            (x, y), (x0, y0, x1, y1) = picture.flat(plane.origin), picture.bounds
            ends = ((x, y0), (x, y1)) if round(normal[0]) else ((x0, y), (x1, y))
            view.cutting_plane(*ends, letter, Side((-round(normal[0]), -round(normal[1]))))
            section.title = f"{letter}-{letter}"
            return


def _centre_lines(view: View, picture: Picture, scene: Scene) -> None:
    """The axes of shafts and of the wheels on them."""
    lines = []
    for instance, body in zip(scene.instances, scene.bodies, strict=True):
        bore = instance.part.ports().get("bore")
        if isinstance(instance.part, Turned):
            axis = instance.place
        elif isinstance(instance.part, MadePart) and isinstance(bore, Round):
            axis = instance.place @ bore.place
        else:
            continue
        points = points_in(body, axis)
        a, b = (picture.flat(axis.point((0, 0, float(z)))) for z in (points[2].min(), points[2].max()))
        if math.dist(a, b) > 0.01:
            lines.append(Edge(a, b, 0.0))
        else:
            (x, y), r = a, float(abs(points[:2]).max())
            lines += [Edge((x - r, y), (x + r, y), 0.0), Edge((x, y - r), (x, y + r), 0.0)]
    for line in merged(lines):
        view.axis(line.start, line.end)


def _overall_sizes(square: Sequence[Shown]) -> None:
    """To the nearest millimetre, or tenth for a small assembly, on views that show the whole of it."""
    for axis in (square[0][1].view.x, square[0][1].view.y, square[0][1].view.z):
        choices = [
            (shown, side)
            for shown in square
            for side, way in ((Side.BELOW, shown[1].view.x), (Side.LEFT, shown[1].view.y))
            if abs(dot(axis, way)) > 1 - _SQUARE
        ]
        (view, picture), where = min(choices, key=lambda choice: bool(choice[0][1].cut_faces))
        low, high = picture.bounds[0::2] if where is Side.BELOW else picture.bounds[1::2]
        size = round(high - low + 0.04, 0 if high - low > 100 else 1)
        overall_size(view, picture, where, ((low + high - size) / 2, (low + high + size) / 2), reference=True)


def _dimension(distance: Distance, drawing: Drawing, views: Sequence[Shown]) -> None:
    """On a view that shows it at its true length, or else as a note."""
    step = measured(distance)
    length = math.hypot(*step)
    # A size that is exact, such as the centres of two gears, keeps its last figure.
    places = 3 if abs(length - round(length, 3)) < 1e-7 else 1
    in_words = say("{label}: {length} mm.", label=distance.label, length=number(length, places))
    suffix = f" {say(lowered(distance.label))}".rstrip()
    if len(say(distance.label)) > _LONGEST_LABEL:
        suffix = " " + say("(note {note})", note=len(drawing.notes) + 1)
    for view, picture in views if length > 0.05 else ():
        across, up = (abs(dot(step, axis)) for axis in (picture.view.x, picture.view.y))
        a, b = picture.flat(distance.start), picture.flat(distance.end)
        if length - across < _SQUARE:
            view.horizontal(a, b, side=Side.BELOW, suffix=suffix, places=places)
        elif length - up < _SQUARE:
            view.vertical(a, b, side=Side.LEFT, suffix=suffix, places=places)
        elif length - math.hypot(across, up) < _SQUARE and abs(math.dist(a, b) - length) < 1e-4:
            view.aligned(a, b, suffix=suffix, places=places)
        else:
            continue
        if len(say(distance.label)) <= _LONGEST_LABEL:
            return
        break
    drawing.note(in_words)
