"""A cam's second sheet: the displacement diagram, the segments, and the lift by angle."""

from __future__ import annotations

import math

import numpy as np

from machinewright.calc.cam_motion import Motion
from machinewright.drawings.diagrams import Axis, Diagram
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.lettering import SMALL
from machinewright.drawings.marks import Pen, Text
from machinewright.drawings.wording import fixed, in_a_row, number, say
from machinewright.parts.cam import Cam, pairs
from machinewright.units import DEG

_WIDTH, _HEIGHT = 216.0, 70.0
_ROWS, _COLUMNS = 18, 4
_NUMBER_ROOM = 5.0


def _diagram(motion: Motion) -> Diagram:
    decade = 10.0 ** math.floor(math.log10(motion.stroke / 8))
    step = max(0.01, next(k * decade for k in (1, 2, 5, 10) if motion.stroke <= 8 * k * decade))
    lifts = [step * k for k in range(math.ceil(motion.stroke / step - 1e-9) + 1)]
    across = Axis(say("Cam angle, degrees"), [float(angle) for angle in range(0, 361, 30)], _WIDTH)
    diagram = Diagram(say("Displacement"), across, Axis(say("Lift, mm"), lifts, _HEIGHT))
    state = motion.at(np.linspace(0, math.tau, 721))
    diagram.plot(pairs(state.angle / DEG, state.lift))
    edges = [across.at(start / DEG) for start in motion.starts]
    for x in edges:
        diagram.view.draw([(x, 0.0), (x, _HEIGHT + 6)], Pen.CENTRE)
    for k in range(len(motion.segments)):
        if edges[k + 1] - edges[k] >= _NUMBER_ROOM + (k >= 9) * SMALL:
            middle = (edges[k] + edges[k + 1]) / 2
            diagram.view.put((middle, _HEIGHT + 2), [Text((0.0, 0.0), str(k + 1), SMALL, "centre")])
    return diagram


def _segments(drawing: Drawing, motion: Motion) -> None:
    blended = any(segment.law == "linear" for segment in motion.segments)
    rows = []
    for k, segment in enumerate(motion.segments):
        angles = [number(angle / DEG) + "°" for angle in motion.starts[k : k + 2]]
        blends = in_a_row(number(each / DEG) + "°" for each in motion.blends(k)) if segment.law == "linear" else "-"
        rows.append([str(k + 1), say(segment.law), *angles, number(segment.lift, 3), *[blends] * blended])
    headings = [say("No."), say("Law"), say("From"), say("To"), say("Lift"), *[say("Blends")] * blended]
    drawing.table(say("Segments"), rows, headings)
    if blended:
        drawing.note(say("A blend is half a sine wave of acceleration. The lift table and the CSV file include them."))


def motion_drawing(part: Cam, datum: str) -> Drawing:
    motion, roller = part.track.motion, part.track.roller
    drawing = Drawing(_diagram(motion).view)
    angles = np.arange(_ROWS * _COLUMNS) * 360 / (_ROWS * _COLUMNS)
    cells = [
        (f"{number(angle)}°", fixed(lift + 1e-9, 3)) for angle, lift in pairs(angles, motion.at(angles * DEG).lift)
    ]
    rows = [[text for cell in cells[row::_ROWS] for text in cell] for row in range(_ROWS)]
    drawing.table(say("Lift by cam angle"), rows, (say("Angle"), say("Lift")) * _COLUMNS, claims="lift")
    drawing.note(
        say(
            "Lift is the travel of the centre of a Ø{roller} roller from its lowest place. "
            "Hold it within ±{tolerance}, with the cam turning on bore {datum}.",
            roller=roller.diameter,
            tolerance=number(part.lift_tolerance, 3),
            datum=datum,
        )
    )
    drawing.note(say("Angles are those through which the cam has turned from its timing mark."))
    if part.track.type != "disc":
        drawing.note(
            say(
                "Lift is away from the boss. Finish with a Ø{roller} cutter whose axis meets the cam's at a right "
                "angle, as the roller's does, or from the model. A smaller cutter on the same path cuts a wrong track.",
                roller=roller.diameter,
            )
        )
    _segments(drawing, motion)
    return drawing
