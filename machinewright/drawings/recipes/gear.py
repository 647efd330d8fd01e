"""The sheet of a spur gear."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from machinewright.calc.gear_tooth import DEDENDUM
from machinewright.drawings.canvas import Side
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.leaders import Spot, on_circle
from machinewright.drawings.marks import Pen, polar
from machinewright.drawings.recipes.wheel import Rim, WheelSheet, both_sides, wheel_sheet
from machinewright.drawings.wording import deviations, fixed, in_a_row, number, say
from machinewright.parts.contour import Contour
from machinewright.parts.gear import CUTTING_ERROR, Gear
from machinewright.units import INCH

if TYPE_CHECKING:
    import cadquery as cq

_DETAIL_SIZE = 35.0


def _rim(part: Gear) -> Rim:
    teeth, width = part.toothing, part.face_width
    root, tip = teeth.root_diameter / 2, teeth.tip_diameter / 2
    tooth = Contour.polygon([(0.0, root), (0.0, tip), (width, tip), (width, root)])
    body = [(0.0, root, 0.0), (width, root, 0.0)]
    return Rim(body, teeth.tip_diameter, teeth.pitch_diameter, [tooth], part.outline())


def _dimension_rim(sheet: WheelSheet, part: Gear) -> None:
    teeth, width, section = part.toothing, part.face_width, sheet.section
    root, tip = teeth.root_diameter / 2, teeth.tip_diameter / 2
    undersize = (0.0, -round(0.05 * teeth.module, 2))
    section.vertical((0.0, -tip), (0.0, tip), "tip diameter", side=Side.LEFT, prefix="Ø", tolerance=undersize)
    section.horizontal((0.0, -tip), (width, -tip), "face width", side=Side.BELOW)
    # Run-out at a quarter of the backlash cannot make the pair bind.
    run_out = max(0.01, math.floor(25 * part.mate.backlash) / 100)
    face = both_sides(0.0, (3 * root + part.hub.keyway_top) / 4, 0.0, (root + 3 * part.hub.keyway_top) / 4, Side.LEFT)
    section.tolerance(face, "run-out", run_out, sheet.datum)
    angles = (math.pi / 2 + k * math.tau / teeth.teeth for k in range(1 + teeth.teeth // 12, teeth.teeth * 11 // 12))
    sheet.end.tolerance([Spot(polar((0.0, 0.0), at, tip), at) for at in angles], "run-out", run_out, sheet.datum)
    sheet.drawing.note(
        say(
            "Cut the teeth true to the bore within {run_out} run-out, with flanks of Ra {roughness}.",
            run_out=run_out,
            roughness=0.8 if part.quality >= 10 else 1.6,
        )
    )


def _show_pin(sheet: WheelSheet, part: Gear) -> None:
    """A space near the upper right of the end view, with the pin that gauges it."""
    teeth, pin = part.toothing, part.inspection.pin
    angle = math.pi / 2 - (round(teeth.teeth / 8) + 0.5) * math.tau / teeth.teeth
    across = part.inspection.over_pins[0] - pin
    centre = polar((0.0, 0.0), angle, across / 2 / (math.cos(math.pi / (2 * teeth.teeth)) if teeth.teeth % 2 else 1))
    middle = polar((0.0, 0.0), angle, teeth.tip_diameter / 2 - teeth.module)
    detail = sheet.drawing.add(sheet.end.detail(middle, 3.2 * teeth.module, sheet.drawing.letter(), _DETAIL_SIZE))
    detail.draw(Contour.circle(pin, centre), Pen.PHANTOM)
    detail.callout(on_circle(centre, pin, angle - 0.8, angle + 0.8), say("Pin Ø{pin}", pin=pin))


def _limits(sizes: tuple[float, float]) -> str:
    return f"{fixed(sizes[0], 3)} / {fixed(sizes[1], 3)}"


def _data_table(drawing: Drawing, part: Gear) -> None:
    teeth, mate, sizes = part.toothing, part.mate, part.inspection
    pitch = INCH / teeth.module
    in_inches = abs(2 * pitch - round(2 * pitch)) < 1e-9
    above = " / ".join(deviations(mate.centre_tolerance, 0.0))
    rows = [
        (say("Teeth"), str(teeth.teeth)),
        *([(say("Diametral pitch"), number(pitch))] if in_inches else []),
        (say("Module"), number(teeth.module, 4)),
        (say("Pressure angle"), number(math.degrees(teeth.pressure_angle)) + "°"),
        (say("Profile shift, in modules"), number(teeth.shift, 4)),
        (
            say("Rack dedendum, tip radius"),
            in_a_row((number(DEDENDUM * teeth.module), f"R{number(teeth.cutter_radius * teeth.module)}")),
        ),
        (say("Reference diameter"), number(teeth.pitch_diameter, 3)),
        (say("Base diameter"), number(teeth.flanks.base_diameter, 3)),
        (say("Root diameter"), say("{size} max", size=teeth.root_diameter)),
        (say("Tooth depth, nominal"), number(teeth.depth)),
        (say("Span over {count} teeth", count=sizes.span_teeth), _limits(sizes.span)),
        (say("Over two pins Ø{pin}", pin=sizes.pin), _limits(sizes.over_pins)),
        (say("Quality"), f"AGMA Q{part.quality}"),
        (say("Teeth of the mating gear"), str(mate.teeth)),
        (say("Centre distance"), f"{number(mate.centre_distance, 3)}  {above}"),
        (say("Normal backlash"), say("{least} to {most}", least=mate.backlash, most=part.most_backlash)),
    ]
    drawing.table(say("Involute spur gear"), rows, claims=("teeth", "root diameter"))


def draw(part: Gear, solid: cq.Shape) -> Drawing:
    sheet = wheel_sheet(part.hub, _rim(part))
    _dimension_rim(sheet, part)
    _show_pin(sheet, part)
    _data_table(sheet.drawing, part)
    sheet.drawing.note(say("The span governs the depth of cut; the size over pins is its equivalent."))
    if part.hub.keyed:
        sheet.drawing.note(say("The keyway lies on the centre line of a tooth."))
    error = number(CUTTING_ERROR, 3)
    sheet.drawing.note(say("The cutting file holds the thickest tooth, as arcs within {error} of it.", error=error))
    return sheet.drawing
