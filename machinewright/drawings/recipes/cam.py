"""The sheets of a cam: its body and hub, then its motion, then its track at full size."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from machinewright.drawings.canvas import Side
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.leaders import Spot, on_circle, on_line
from machinewright.drawings.marks import Pen, arc, arrowhead, heading, polar
from machinewright.drawings.recipes.cam_motion import motion_drawing
from machinewright.drawings.recipes.cam_template import template_drawings
from machinewright.drawings.recipes.wheel import Rim, Vertex, WheelSheet, wheel_sheet
from machinewright.drawings.view import View
from machinewright.drawings.weld_symbols import weld_tag
from machinewright.drawings.wording import number, say
from machinewright.parts.cam import ALLOWANCE, Cam, pairs
from machinewright.parts.contour import Contour
from machinewright.parts.place import ORIGIN
from machinewright.parts.weldment import Weld

if TYPE_CHECKING:
    import cadquery as cq

_CENTRE = (0.0, 0.0)
_TRACK_ROUGHNESS = 0.8
# The roller must touch only one wall of a groove at a time.
_GROOVE_PLAY = (0.1, 0.04)


def _radii(part: Cam) -> tuple[float, float]:
    return part.track.root_diameter / 2, part.outside_diameter / 2


def _level(part: Cam, angle: float, radius: float, wall: int = 1) -> float:
    return float(part.flank_level(np.array([angle]), radius, wall)[0])


def _disc_radius(part: Cam, angle: float) -> float:
    x, y = part.profile(part.track.motion.samples)
    return float(np.interp(angle, np.arctan2(y, x), np.hypot(x, y), period=math.tau))


def _body(part: Cam, angle: float) -> list[Vertex]:
    """The cut face on the side of the axis that lies at this polar angle."""
    (inner, outer), width = _radii(part), part.hub.wheel_width
    if part.track.type == "disc":
        return [(z, _disc_radius(part, angle), 0.0) for z in (0.0, width)]
    lifting = [(_level(part, angle, radius), radius) for radius in (inner, outer)]
    if part.track.type == "face":
        before = [(0.0, inner)]
    else:
        before = [(0.0, outer), *((_level(part, angle, radius, -1), radius) for radius in (outer, inner))]
    return [(z, radius, 0.0) for z, radius in (*before, *lifting, (width, outer))]


def _beyond_the_cut(section: View, part: Cam) -> None:
    """The far half of the cam, which lies at negative y, where it shows past the cut faces."""
    (inner, outer), width = _radii(part), part.hub.wheel_width
    if part.track.type == "disc":
        x, y = part.profile(part.track.motion.samples)
        for cut, seen in ((_disc_radius(part, 0), x[y <= 0].max()), (-_disc_radius(part, math.pi), x[y <= 0].min())):
            if abs(seen) > abs(cut) + 0.2:
                section.draw([(0.0, cut), (0.0, float(seen)), (width, float(seen)), (width, cut)])
    elif part.track.type == "face":
        around = np.linspace(math.pi, math.tau, 181)
        near, far = (part.flank_level(around, radius) for radius in (inner, outer))
        section.draw(pairs(near, inner * np.cos(around)))
        across = outer * np.cos(around)
        # The outer edge shows only where it stands above the inner edge and, at each side, above the cut face.
        screen = np.interp(across, [-outer, *(inner * np.cos(around)), outer], [far[0], *near, far[-1]])
        shows = far < screen - 0.05
        for run in np.split(np.arange(len(around)), np.flatnonzero(np.diff(shows)) + 1):
            if shows[run[0]] and len(run) > 1:
                section.draw(pairs(far[run], across[run]))
    else:
        for angle, mouth in ((0.0, outer), (math.pi, -outer)):
            section.draw([(_level(part, angle, outer, wall), mouth) for wall in (1, -1)], Pen.THIN)


def _dimension_disc(sheet: WheelSheet, part: Cam) -> None:
    section, top, width = sheet.section, _disc_radius(part, 0.0), part.hub.wheel_width
    section.horizontal((0.0, top), (width, top), "width", side=Side.ABOVE)
    sheet.end.draw(Contour.circle(part.track.roller.diameter, _upright(part.roller_port(0).place.origin)), Pen.PHANTOM)
    edges = list(part.outline.moved(angle=math.pi / 2).edges())
    spots = [Spot(edge.middle, heading(_CENTRE, edge.middle)) for edge in edges[:: 1 + len(edges) // 16]]
    sheet.end.finish(spots, _TRACK_ROUGHNESS)


def _upright(point: tuple[float, ...]) -> tuple[float, float]:
    """From the part's frame to the end view, where the keyway is up."""
    return -point[1], point[0]


def _dimension_axial(sheet: WheelSheet, part: Cam) -> None:
    section, track, width = sheet.section, part.track, part.hub.wheel_width
    inner, outer = _radii(part)
    axis = part.roller_port(0.0).place.origin[2]
    section.axis((axis, inner), (axis, outer))
    section.must_show(track.roller.width, 5.0)
    section.vertical((width, -outer), (width, outer), "outside diameter", side=Side.RIGHT, prefix="Ø")
    if track.type == "face":
        middle = (axis, track.diameter / 2)
        section.draw(Contour.rectangle(track.roller.diameter, track.roller.width, centre=middle), Pen.PHANTOM)
        section.vertical((0.0, -inner), (0.0, inner), "root diameter", side=Side.LEFT, prefix="Ø")
        section.horizontal((0.0, inner), (width, outer), "width", side=Side.ABOVE)
        sheet.end.draw(Contour.circle(track.root_diameter), Pen.HIDDEN)
    else:
        opposite = (_level(part, math.pi, inner) + _level(part, math.pi, inner, -1)) / 2
        section.vertical((opposite, -inner), (axis, inner), "root diameter", side=Side.LEFT, prefix="Ø")
        section.horizontal((0.0, -outer), (width, -outer), "width", side=Side.BELOW)
    section.horizontal((axis, outer), (width, outer), "track level", side=Side.ABOVE, tolerance=0.2)
    sheet.drawing.note(say("The size {size} is to the roller's axis, with the cam at 0°.", size=width - axis))
    edges = [(_level(part, angle, outer), y) for angle, y in ((math.pi, -outer), (0.0, outer))]
    if track.type == "face":
        section.finish([Spot((z, y * track.diameter / 2 / outer), math.pi) for z, y in edges], _TRACK_ROUGHNESS)
    boss = part.hub.diameter / 2
    side = [spot for y in (-1, 1) for spot in on_line((width, y * boss), (width, y * outer), Side.RIGHT)]
    section.tolerance(side, "run-out", part.lift_tolerance, sheet.datum)


def _welds(sheet: WheelSheet, part: Cam) -> None:
    inner, _ = _radii(part)
    tag = weld_tag(Weld(("ring", "disc"), ORIGIN, part.weld, all_round=True))
    sheet.section.hang(Spot((0.0, -inner), 0.75 * math.pi), tag, "welds")
    rows = [(cut.name, cut.stock, number(cut.length, 0)) for cut in part.cuts()]
    sheet.drawing.table(say("Pieces"), rows, (say("Piece"), say("Stock"), say("Length")))
    sheet.drawing.note(
        say(
            "Roll the ring so that it runs as the developed track does, and butt weld its seam right through. "
            "Weld it to the disc, relieve stress, then machine all over. Its edge has {stock} mm of stock.",
            stock=ALLOWANCE,
        )
    )


def _timing(sheet: WheelSheet, part: Cam) -> None:
    end, boss, outer = sheet.end, part.hub.diameter / 2, part.outside_diameter / 2
    rim = _disc_radius(part, 0.0) if part.track.type == "disc" else outer
    mark = (0.0, rim - min(15.0, (rim - boss) * 0.6)), (0.0, rim)
    end.draw(mark, Pen.CUTTING)
    spots = [spot for side in (Side.RIGHT, Side.LEFT) for spot in on_line(*mark, side)]
    end.callout(spots, say("Timing mark, 0°"), "timing mark")
    start, stop, radius = 0.68 * math.pi, 0.88 * math.pi, 1.12 * outer
    end.draw(arc(_CENTRE, radius, start, stop), Pen.DIMENSION)
    tip = start if part.rotation == "clockwise" else stop
    end.put(polar(_CENTRE, tip, radius), [arrowhead(_CENTRE, tip - part.sense * math.pi / 2)])
    end.callout(on_circle(_CENTRE, 2 * radius, start, stop), say("Rotation"), "rotation")
    at_zero = say("it lies parallel to the follower's line") if part.track.offset else say("it points at the roller")
    sheet.drawing.note(say("Scribe the timing mark in line with the keyway. At 0° {at_zero}.", at_zero=at_zero))


def _data_table(drawing: Drawing, part: Cam) -> None:
    track = part.track
    rows = [
        (say("Roller"), say("Ø{size} × {width}", size=track.roller.diameter, width=track.roller.width)),
        (say("Stroke"), number(track.motion.stroke, 3)),
        (say("Rotation, seen from the boss"), say(part.rotation)),
        (
            say("Base circle") if track.type == "disc" else say("Circle of the roller's middle"),
            f"Ø{number(track.diameter)}",
        ),
    ]
    if track.type == "disc":
        rows.append((say("Greatest radius"), number(part.outside_diameter / 2)))
    if track.offset:
        left = part.sense * track.offset > 0
        offset = say("{size} to the left" if left else "{size} to the right", size=abs(track.offset))
        rows.append((say("Follower's offset, as drawn"), offset))
    if track.type == "barrel":
        most, least = (track.roller.diameter + play for play in _GROOVE_PLAY)
        rows.append((say("Groove, square to its path"), say("{least} to {most}", least=least, most=most)))
        rows.append((say("Roughness of its walls"), f"Ra {number(_TRACK_ROUGHNESS)}"))
    drawing.table(say("Cam data"), rows, claims=("roller", "base diameter", "offset", "groove width"))


def draw(part: Cam, solid: cq.Shape) -> list[Drawing]:
    track = part.track
    rim = Rim(_body(part, 0.0), part.outside_diameter, track.diameter, outline=part.outline, lower=_body(part, math.pi))
    sheet = wheel_sheet(part.hub, rim)
    _beyond_the_cut(sheet.section, part)
    (_dimension_disc if track.type == "disc" else _dimension_axial)(sheet, part)
    _timing(sheet, part)
    _data_table(sheet.drawing, part)
    if part.weld:
        _welds(sheet, part)
    sheet.drawing.note(say("The next sheets give the lift and the track. Its points are in the CSV file."))
    return [sheet.drawing, motion_drawing(part, sheet.datum), *template_drawings(part)]
