"""What the sheet of any wheel on a hub shows: a section through the keyway, the bore as datum, and the set screw.

In the section x is the part's z and the keyway is on top. The end view is from the boss, with the keyway up.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from machinewright.drawings.canvas import Side
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.leaders import Spot, on_circle, on_line
from machinewright.drawings.marks import Pen, arc
from machinewright.drawings.view import View
from machinewright.drawings.wording import say
from machinewright.parts.contour import Contour
from machinewright.parts.hub import BORE_FIT, KEYWAY_FIT, Hub
from machinewright.standards.bolts import thread

Vertex = tuple[float, float, float]

# In a wheel of more than this many bores across, the bore and keyway are dimensioned in a detail.
_BORES_ACROSS = 3.5
_BORE_VIEW_SIZE = 45.0
_ORIGIN = (0.0, 0.0)


@dataclass(frozen=True)
class Rim:
    """`body` is the top of the hatched metal as (z, radius, bulge), from z = 0 to the wheel's width.

    `teeth` stand on it, in the same terms, and are not hatched. `outline` is the wheel seen along its axis, with
    the keyway on +x; without one, the end view shows the hub alone. `lower` is the body opposite the keyway,
    where that differs.
    """

    body: Sequence[Vertex]
    outside_diameter: float
    pitch_diameter: float
    teeth: Sequence[Contour] = ()
    outline: Contour | None = None
    lower: Sequence[Vertex] = ()


@dataclass(frozen=True)
class WheelSheet:
    """The hub is fully dimensioned; the rim is the recipe's to dimension. `datum` is the letter of the bore."""

    drawing: Drawing
    section: View
    end: View
    datum: str


def mirrored(contour: Contour) -> Contour:
    """The same shape on the other side of the axis."""
    return Contour(tuple((x, -y, -bulge) for x, y, bulge in contour.vertices))


def both_sides(x0: float, y0: float, x1: float, y1: float, outwards: Side) -> list[Spot]:
    """Places on an edge of the section's lower half, and then on its twin in the upper half."""
    opposite = {Side.ABOVE: Side.BELOW, Side.BELOW: Side.ABOVE}.get(outwards, outwards)
    return [*on_line((x0, -y0), (x1, -y1), opposite), *on_line((x0, y0), (x1, y1), outwards)]


def _straight(*points: tuple[float, float]) -> list[Vertex]:
    return [(x, y, 0.0) for x, y in points]


def _cut_faces(section: View, hub: Hub, rim: Rim) -> None:
    bore, roof, boss, end = hub.bore / 2, hub.keyway_top, hub.diameter / 2, hub.length
    shoulder = _straight((hub.wheel_width, boss)) if hub.boss_length else []

    def mouth(z: float, floor: float) -> list[Vertex]:
        """From an end face to the floor of the cut, round as much of the chamfer as reaches it."""
        size = max(0.0, bore + hub.chamfer - floor)
        return _straight((z, floor + size), (abs(z - size), floor))

    def up_to(z: float, floor: float, body: Sequence[Vertex] = rim.body) -> Contour:
        corner = _straight((z, boss)) if hub.boss_length else []
        foot = mouth(end, floor) if z == end else _straight((z, floor))
        return Contour.through([*body, *shoulder, *corner, *foot, *reversed(mouth(0.0, floor))])

    section.cut_face(mirrored(up_to(end, bore, rim.lower or rim.body)))
    if hub.set_screw:
        screw = thread(hub.set_screw)
        left, right = (hub.screw_position + side * screw.tap_drill / 2 for side in (-1, 1))
        section.cut_face(up_to(left, roof))
        section.cut_face(Contour.through([*_straight((right, roof), (right, boss), (end, boss)), *mouth(end, roof)]))
        for y in (roof, boss):
            section.draw([(left, y), (right, y)])
        for x in (hub.screw_position - screw.diameter / 2, hub.screw_position + screw.diameter / 2):
            section.draw([(x, roof), (x, boss)], Pen.THIN)
        section.axis((hub.screw_position, roof), (hub.screw_position, boss))
    else:
        section.cut_face(up_to(end, roof))
    _behind_the_cut(section, hub)


def _behind_the_cut(section: View, hub: Hub) -> None:
    """The mouths of the bore, and the edge where the keyway's side meets it."""
    bore, end, chamfer, half = hub.bore / 2, hub.length, hub.chamfer, hub.key.width / 2 if hub.key else 0.0
    edge, at_mouth = (math.sqrt(radius**2 - half**2) for radius in (bore, bore + chamfer))
    for x in (0.0, end):
        section.draw([(x, -bore - chamfer), (x, max(hub.keyway_top, bore + chamfer))])
    for x in (chamfer, end - chamfer) if chamfer else ():
        section.draw([(x, -bore), (x, edge)])
    if hub.key:
        section.draw(list(dict.fromkeys([(0.0, at_mouth), (chamfer, edge), (end - chamfer, edge), (end, at_mouth)])))


def _section(hub: Hub, rim: Rim) -> View:
    section, bore, boss, end = View(), hub.bore / 2, hub.diameter / 2, hub.length
    _cut_faces(section, hub, rim)
    for tooth in rim.teeth:
        section.draw(tooth)
        section.draw(mirrored(tooth))
    section.axis(_ORIGIN, (end, 0.0))
    for y in (rim.pitch_diameter / 2, -rim.pitch_diameter / 2):
        section.axis((0.0, y), (hub.wheel_width, y))
    shapes = (rim.lower or rim.body, *(tooth.vertices for tooth in rim.teeth))
    lowest = max(radius for shape in shapes for z, radius, _ in shape if not z)
    section.horizontal((0.0, -lowest), (end, -boss if hub.boss_length else -lowest), "hub length", side=Side.BELOW)
    if hub.boss_length:
        section.vertical((end, -boss), (end, boss), "hub diameter", side=Side.RIGHT, prefix="Ø")
    if hub.set_screw:
        screw, x = thread(hub.set_screw), hub.screw_position
        section.horizontal((x, boss), (end, boss), "set screw position", side=Side.ABOVE)
        words = say("{thread}, drill Ø{drill}", thread=screw.name, drill=screw.tap_drill)
        mouth = [Spot((x + side * screw.tap_drill / 2, boss), Side.ABOVE.angle) for side in (1, -1)]
        section.callout([*mouth, Spot((x + screw.tap_drill / 2, hub.keyway_top), Side.BELOW.angle)], words, "set screw")
    if size := hub.chamfer:
        middle, lean = -bore - size / 2, math.pi / 4
        spots = [Spot((end - size / 2, middle), lean), Spot((size / 2, middle), math.pi - lean)]
        section.callout(spots, say("{size} × 45°, both ends", size=size), "bore chamfer")
    section.must_show(bore, 2.5)
    return section


def _dimension_bore(view: View, hub: Hub, datum: str) -> None:
    bore = hub.bore / 2
    view.horizontal((-bore, 0.0), (bore, 0.0), "bore", side=Side.BELOW, prefix="Ø", fit=BORE_FIT, datum=datum)
    view.finish(on_circle(_ORIGIN, hub.bore, 0.75 * math.pi, 1.45 * math.pi), 1.6)
    if key := hub.key:
        half, roof = key.width / 2, hub.keyway_top
        view.horizontal((-half, roof), (half, roof), "keyway width", side=Side.ABOVE, fit=KEYWAY_FIT)
        view.vertical((0.0, -bore), (half, roof), "keyway depth", side=Side.RIGHT, tolerance=(key.depth_tolerance, 0.0))


def wheel_sheet(hub: Hub, rim: Rim) -> WheelSheet:
    """Draw a wheel and claim every feature of its hub."""
    section = _section(hub, rim)
    drawing = Drawing(section, roughness=3.2)
    datum = drawing.letter()
    end = bore_view = View() if rim.outline else View(say("Bore and keyway"), _BORE_VIEW_SIZE)
    end.draw(hub.opening().moved(angle=math.pi / 2))
    if hub.chamfer:
        mouth = hub.bore / 2 + hub.chamfer
        broken = math.asin(hub.key.width / 2 / mouth) if hub.key and mouth < hub.keyway_top else 0.0
        for start, stop in ((broken, math.pi), (math.pi, math.tau - broken)):
            end.draw(arc(_ORIGIN, mouth, math.pi / 2 + start, math.pi / 2 + stop))
    if hub.boss_length or not rim.outline:
        end.draw(Contour.circle(hub.diameter), Pen.OUTLINE if hub.boss_length else Pen.THIN)
    end.centre_mark(_ORIGIN, rim.outside_diameter if rim.outline else hub.diameter)
    if rim.outline:
        drawing.project(end, Side.RIGHT)
        end.draw(rim.outline.moved(angle=math.pi / 2))
        end.draw(Contour.circle(rim.pitch_diameter), Pen.CENTRE)
        letter, outside = drawing.letter(), rim.outside_diameter / 2
        end.cutting_plane((0.0, outside), (0.0, -outside), letter, Side.RIGHT)
        section.title = f"{letter}-{letter}"
        if rim.outside_diameter > _BORES_ACROSS * hub.bore:
            reach = 0.6 * hub.diameter
            bore_view = drawing.add(end.detail(_ORIGIN, reach, drawing.letter(), _BORE_VIEW_SIZE))
    else:
        drawing.add(end)
    _dimension_bore(bore_view, hub, datum)
    drawing.note(say("Break sharp edges {size} max.", size=0.3))
    return WheelSheet(drawing, section, end, datum)
