"""A machine's timing diagram: its trends one over another on the angle of the cycle, and a table of its phases."""

from __future__ import annotations

import math

from machinewright.drawings.diagrams import Axis, Diagram
from machinewright.drawings.drawing import Drawing, Subject
from machinewright.drawings.lettering import SMALL
from machinewright.drawings.marks import Hatch, Pen, Text
from machinewright.drawings.view import View
from machinewright.drawings.wording import number, say
from machinewright.parts.contour import Contour
from machinewright.parts.timing import Timing, Trend
from machinewright.units import in_unit, unit_text

_WIDTH, _HEIGHT, _PITCH, _BAR = 216.0, 28.0, 42.0, 6.0
_DEGREES = tuple(range(0, 361, 30))


def _ticks(values: list[float]) -> list[float]:
    """Round figures that span the values in at most five steps."""
    low, high = min(*values, 0.0), max(*values, 0.0)
    least = (high - low or 1.0) / 4
    power = 10.0 ** math.floor(math.log10(least))
    step = next(each * power for each in (1, 2, 2.5, 5, 10) if each * power >= least)
    first, last = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
    return [round(k * step, 6) for k in range(first, max(last, first + 1) + 1)]


def _plotted(trend: Trend, angles: Axis) -> View:
    points = [(math.degrees(angle), in_unit(value, trend.unit)) for angle, value in trend.points]
    label = f"{say(trend.name)}, {unit_text(trend.unit)}" if trend.unit else say(trend.name)
    diagram = Diagram("", angles, Axis(label, _ticks([value for _, value in points]), _HEIGHT))
    diagram.plot(points)
    return diagram.view


def timing_drawing(timing: Timing) -> Drawing:
    view = View(say("TIMING DIAGRAM"), fixed_scale=1.0, to_scale=False)
    for row, trend in enumerate(reversed(timing.trends)):
        angles = Axis("" if row else say("Angle of the cycle, degrees"), _DEGREES, _WIDTH)
        plotted, rise = _plotted(trend, angles), row * _PITCH
        for shape in plotted.shapes:
            assert not isinstance(shape, Hatch)
            view.draw([(x, y + rise) for x, y, _ in shape.vertices], shape.pen)
        for (x, y), marks in plotted.fixed:
            view.put((x, y + rise), [mark for mark in marks if not isinstance(mark, Text) or mark.words])
    top = len(timing.trends) * _PITCH - _BAR
    for row, phase in enumerate(reversed(timing.phases)):
        start, end = (_WIDTH * angle / math.tau for angle in (phase.start, phase.end))
        y = top + row * _BAR
        view.draw([(0, y), (_WIDTH, y)], Pen.HATCH)
        view.cut_face(Contour.polygon([(start, y), (end, y), (end, y + _BAR / 2), (start, y + _BAR / 2)]))
        view.put((0, y), [Text((-2, 0), say(phase.name), SMALL, "right")])
    drawing = Drawing(view, Subject(name=say("Timing diagram")), general_tolerance="")
    rows = [
        (
            phase.name,
            *(number(math.degrees(angle), 1) for angle in (phase.start, phase.end)),
            *(number(timing.period * angle / math.tau, 2) for angle in (phase.start, phase.end)),
        )
        for phase in timing.phases
    ]
    drawing.table(say("PHASES"), rows, [say(word) for word in ("Phase", "From °", "To °", "From s", "To s")])
    drawing.note(say("One cycle takes {time} s.", time=number(timing.period, 2)))
    for note in timing.notes:
        drawing.note(note)
    return drawing
