"""The sheet of a V-belt pulley."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from machinewright.drawings.canvas import Side
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.recipes.wheel import Rim, WheelSheet, both_sides, wheel_sheet
from machinewright.drawings.wording import number, say
from machinewright.parts.pulley import Pulley

if TYPE_CHECKING:
    import cadquery as cq

_DETAIL_SIZE = 60.0
# Run-out, by datum diameter up to so many mm, after ISO 4183.
_RUNOUT = ((100, 0.2), (160, 0.3), (250, 0.4), (400, 0.5), (630, 0.6), (1000, 0.8), (1600, 1.0), (math.inf, 1.2))


def _dimension_section(sheet: WheelSheet, part: Pulley) -> None:
    section, width = sheet.section, part.width
    outside, datum = part.outside_diameter / 2, part.datum_diameter / 2
    section.vertical((0.0, -outside), (0.0, outside), "outside diameter", side=Side.LEFT, prefix="Ø")
    section.vertical((0.0, -datum), (0.0, datum), "datum diameter", side=Side.LEFT, prefix="Ø", suffix=say(" datum"))
    if part.hub.boss_length:
        section.horizontal((0.0, -outside), (width, -outside), side=Side.BELOW)
    section.claims.add("rim width")
    if web := part.web:
        rim, hub = web.rim_bore / 2, part.hub.diameter / 2
        section.vertical((0.0, -rim), (0.0, rim), "rim bore", side=Side.LEFT, prefix="2× Ø")
        section.vertical((0.0, -hub), (0.0, hub), "hub diameter", side=Side.LEFT, prefix="Ø")
        for y in (1, -1):
            for x in (0.0, width):
                section.draw([(x, y * hub), (x, y * rim)])
        left, right = web.start, web.start + web.thickness
        section.across((left, -hub), (right, -hub), (0.0, hub - rim), "web thickness", prefix="")
        section.across((0.0, hub), (left, hub), (0.0, rim - hub), "web position", prefix="")


def _dimension_groove(sheet: WheelSheet, part: Pulley) -> None:
    groove, (first, *others) = part.section.groove, part.groove_centres
    outside, root = part.outside_diameter / 2, part.root_diameter / 2
    top, floor = part.groove_width(part.outside_diameter) / 2, part.groove_width(part.root_diameter) / 2
    for centre in part.groove_centres:
        for y in (1, -1):
            sheet.section.axis((centre, y * root), (centre, y * outside))
    shown = groove.rim_width(min(part.grooves, 2))
    centre_, reach = (shown / 2, (root + outside) / 2), 1.12 * math.hypot(shown, groove.depth) / 2
    detail = sheet.drawing.add(sheet.section.detail(centre_, reach, sheet.drawing.letter(), _DETAIL_SIZE))
    detail.horizontal((0.0, outside), (first, outside), "groove position", side=Side.BELOW)
    if others:
        times = f"{len(others)}× " if len(others) > 1 else ""
        detail.horizontal(
            (first, root), (others[0], root), "groove pitch", side=Side.BELOW, prefix=times, tolerance=0.3
        )
    detail.vertical((first - floor, root), (0.0, outside), "groove depth", side=Side.LEFT, tolerance=(0.6, 0.0))
    last = others[0] if others else first
    detail.horizontal((first - top, outside), (first + top, outside), "groove width", side=Side.ABOVE, prefix="≈")
    apex = (last, outside - top / math.tan(part.groove_angle / 2))
    detail.angle(apex, (last - top, outside), (last + top, outside), "groove angle", suffix=f" ±{number(0.5)}°")

    runout = next(allowed for up_to, allowed in _RUNOUT if part.datum_diameter <= up_to)
    sheet.section.tolerance(
        both_sides(part.width, outside, part.width, root, Side.RIGHT), "run-out", runout, sheet.datum
    )
    sheet.drawing.note(
        say("Groove flanks Ra 1.6, with run-out to {datum} within {runout}.", datum=sheet.datum, runout=runout)
    )


def draw(part: Pulley, solid: cq.Shape) -> Drawing:
    body = [(z, radius, 0.0) for z, radius in part.profile()]
    sheet = wheel_sheet(part.hub, Rim(body, part.outside_diameter, part.datum_diameter))
    _dimension_section(sheet, part)
    _dimension_groove(sheet, part)
    groove = part.section.groove
    rows = [
        (say("Belt section"), part.section.name),
        (say("Grooves"), str(part.grooves)),
        (say("Datum diameter"), number(part.datum_diameter)),
        (say("Width at the datum diameter"), number(groove.datum_width)),
        (say("Root diameter, for reference"), number(part.root_diameter)),
        (say("Over two Ø{pin} pins", pin=part.pin_diameter), f"{number(part.over_pins)} ±{number(0.3)}"),
    ]
    if part.grooves > 1:
        rows.append((say("Difference between grooves, over pins"), say("{most} max.", most=0.2)))
    sheet.drawing.table(say("Grooves to ISO 4183"), rows)
    return sheet.drawing
