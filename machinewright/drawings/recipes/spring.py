"""The sheet of a helical spring: a conventional view, its load diagram, its data and its test loads."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from machinewright.calc.springs import tolerances
from machinewright.calc.springs.extension import tension_range
from machinewright.drawings.canvas import Side
from machinewright.drawings.diagrams import Axis, Diagram
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.marks import heading, polar
from machinewright.drawings.recipes.spring_views import (
    clear_of_leg,
    close_wound_body,
    compression_section,
    extension_view,
    side_of,
)
from machinewright.drawings.view import View
from machinewright.drawings.wording import number, say
from machinewright.language.phrases import Figures, joined
from machinewright.parts.contour import Contour, Point
from machinewright.parts.spring import CompressionSpring, ExtensionSpring, TorsionSpring
from machinewright.units import DEG, number_text

if TYPE_CHECKING:
    import cadquery as cq

    from machinewright.parts.spring import Spring

Row = tuple[str, str]


def _within(value: float, tolerance: float, unit: str) -> str:
    return Figures(f"{number_text(value)} ±{number_text(tolerance, 2)} {unit}")


def _mm(value: float) -> str:
    return f"{number(value)} mm"


def _data(drawing: Drawing, part: Spring, rows: Sequence[Row], claims: Sequence[str]) -> None:
    coil = part.coil
    first = [
        (say("Wire"), joined((coil.wire.grade.name, part.material.name))),
        (say("Wire diameter"), f"{number(coil.wire.diameter, 3)} mm"),
        (say("Tensile strength"), say("{least} MPa min.", least=math.floor(coil.wire.tensile_strength))),
        (say("Inside diameter (ref.)"), _mm(coil.inside_diameter)),
        (say("Hand"), say(part.hand)),
    ]
    drawing.table(say("Spring data"), [*first, *rows], claims=("wire diameter", "hand", "coils", "rate", *claims))
    drawing.note(say("Stress relieve after winding. No nicks, tool marks or burrs."))
    if coil.wire.grade.group == "steel" and not part.finish:
        drawing.note(say("Oil against rust."))


def _graph(drawing: Drawing, x_label: str, y_label: str, line: Sequence[Point]) -> None:
    """The grid lines pass through the points of `line`, which are the ones that the tables name."""
    points = [(float(number_text(x)), float(number_text(y, 3))) for x, y in line]
    xs, ys = (sorted(set(values)) for values in zip(*points, strict=True))
    graph = Diagram(say("LOAD DIAGRAM"), Axis(x_label, xs, 80.0), Axis(y_label, ys, 45.0))
    graph.plot(points)
    drawing.add(graph.view)


def _outside_diameter(view: View, part: Spring, top: float, bottom: float) -> None:
    """`top` and `bottom` are the x of two crests, as they lie in a right-hand spring."""
    y, tolerance = side_of(part) * part.coil.outside_diameter / 2, tolerances.diameter_tolerance(part.coil)
    view.vertical((top, y), (bottom, -y), "outside diameter", side=Side.LEFT, prefix="Ø", tolerance=tolerance)


def _compression(part: CompressionSpring) -> Drawing:
    shape, coil = part.shape, part.coil
    d, length = coil.wire.diameter, shape.free_length
    view, wires = compression_section(part)
    drawing = Drawing(view, general_tolerance=say("see notes"))

    def force_tolerance(force: float) -> float:
        return part.tolerances.of_compression(coil, shape.active_coils, force)

    ends = (0.0, wires[0][1]), (length, wires[-1][1])
    if len(part.loads) > 1:
        view.horizontal(*ends, "free length", side=Side.BELOW, reference=True)
    else:
        spread = float(number_text(force_tolerance(0.0) / shape.rate, 2))
        view.horizontal(*ends, "free length", side=Side.BELOW, tolerance=spread)
    _outside_diameter(view, part, wires[0][0], wires[1][0])
    view.diameter(next(wire for wire in wires[:-2][::-1] if wire[1] > 0), d, arc=(0.3, math.pi - 0.3), places=3)

    rows = [
        (say("Ends"), say(shape.ends)),
        (say("Total coils"), number(shape.total_coils)),
        (say("Active coils"), number(shape.active_coils)),
        (say("Pitch (ref.)"), _mm(shape.pitch)),
        (say("Solid length (ref.)"), _mm(shape.solid_length)),
        (say("Rate"), _within(shape.rate, part.tolerances.of_rate(shape.rate), "N/mm"))
        if part.tolerances.rate
        else (say("Rate (ref.)"), Figures(f"{number_text(shape.rate)} N/mm")),
    ]
    if part.installed_length:
        rows.append((say("Length in the assembly model"), _mm(part.installed_length)))
    _data(drawing, part, rows, ["ends"])
    points = [(shape.length_at(force), force) for force in part.loads]
    if points:
        tests = [(str(k), _mm(at), _within(f, force_tolerance(f), "N")) for k, (at, f) in enumerate(points, 1)]
        drawing.table(say("Test loads"), tests, (say("Point"), say("Length"), say("Force")), "test loads")
    if part.ground:
        errors = ((say("Out of square"), 0.05 * length), (say("Out of parallel"), 0.03 * coil.outside_diameter))
        drawing.table(
            say("Ground ends"), [(what, say("{size} mm max.", size=number_text(most, 2))) for what, most in errors]
        )
    solid = (shape.solid_length, shape.force_at(shape.solid_length))
    _graph(drawing, say("Length, mm"), say("Force, N"), [(length, 0.0), *points, solid])

    if shape.ends == "closed and ground":
        drawing.note(say("Grind each end flat over about three quarters of a turn."))
    if points:
        drawing.note(say("Press to the last test load once before measuring."))
    if part.peened:
        drawing.note(say("Shot peen: the fatigue rating depends on it."))
    if len(points) > 1:
        drawing.note(say("The test loads govern. Adjust the free length and the coils to meet them."))
    drawing.note(say("Tolerances follow EN 15800 (DIN 2095), grade 2, from secondary sources."))
    if part.tolerances.force or part.tolerances.rate:
        drawing.note(say("The tolerances on force and rate are workshop choices."))
    return drawing


def _extension(part: ExtensionSpring) -> Drawing:
    shape, coil = part.shape, part.coil
    d, length, start = coil.wire.diameter, shape.free_length, coil.inside_diameter
    view = extension_view(part)
    drawing = Drawing(view, general_tolerance=say("see notes"))
    spread, y = tolerances.extension_length_tolerance(coil, length), side_of(part) * coil.mean_diameter / 2
    view.horizontal((0.0, 0.0), (length, 0.0), "free length", side=Side.BELOW, tolerance=spread)
    view.horizontal((start, y), (length - start, -y), side=Side.ABOVE, reference=True)
    _outside_diameter(view, part, start / 2, start / 2)

    turn = round(shape.body_coils % 1 * 360) % 360
    tension = shape.initial_tension
    wound_in: tuple[str, str]
    if (held := part.tolerances.of_tension(tension, tension_range(coil)[0])) is None:
        wound_in = (say("Initial tension (ref.: too low to hold)"), Figures(f"{number_text(tension)} N"))
    else:
        wound_in = (say("Initial tension"), _within(tension, held, "N"))
    rows = [
        (say("Body coils, close wound"), number(shape.body_coils)),
        (say("Loops"), say("full, of the body's diameter")),
        (say("Second loop turned from the first"), f"{turn}°"),
        (say("Bend into the loop, inside radius"), say("{least} mm min.", least=shape.hook_bend_radius - d / 2)),
        (say("Rate"), _within(shape.rate, part.tolerances.of_rate(shape.rate), "N/mm")),
        wound_in,
    ]
    if part.installed_length:
        rows.append((say("Length in the assembly model"), _mm(part.installed_length)))
    _data(drawing, part, rows, ["loops", "loop angle", "hook bend radius", "initial tension"])
    points = [(shape.length_at(force), force) for force in part.loads]
    if points:
        tests = [
            (str(k), _mm(at), _mm(at - length), _within(force, part.tolerances.of_extension(force), "N"))
            for k, (at, force) in enumerate(points, 1)
        ]
        drawing.table(
            say("Test loads"), tests, (say("Point"), say("Length"), say("Stretch"), say("Force")), "test loads"
        )
        _graph(
            drawing, say("Length inside the loops, mm"), say("Force, N"), [(length, 0.0), (length, tension), *points]
        )
    drawing.note(say("Lengths are inside the loops. The view shows the loops in one plane, whatever their angle."))
    if len(points) > 1:
        drawing.note(
            say("From the test: rate R = (F2 - F1) / (s2 - s1); initial tension = F1 - R s1; s is the stretch.")
        )
        drawing.note(say("Stretch to the last test load once before measuring."))
    drawing.note(say("Diameter and length follow DIN 2097, grade 2, from secondary sources."))
    drawing.note(say("The tolerances on force and rate are workshop choices."))
    return drawing


def _torsion_end_view(part: TorsionSpring) -> View:
    """Seen from the second leg's end, so the first leg passes behind the coils."""
    coil, path, view = part.coil, part.path(), View()
    d, outside = coil.wire.diameter, coil.outside_diameter / 2
    view.draw(Contour.circle(coil.outside_diameter))
    view.draw(Contour.circle(coil.inside_diameter))
    view.centre_mark((0.0, 0.0), coil.outside_diameter)
    for claim, (root, tip) in (("first leg", path[0][::-1]), ("second leg", path[-1])):
        a, b = root[:2], tip[:2]
        along, outwards = heading(a, b), heading((0.0, 0.0), a)
        outer, inner = polar(a, outwards, d / 2), polar(a, outwards, -d / 2)
        hidden = math.sqrt(outside**2 - (outside - d) ** 2) if claim == "first leg" else 0.0
        corner = polar(b, outwards, d / 2)
        for edge in pairwise([outer, corner, polar(b, outwards, -d / 2), polar(inner, along, hidden)]):
            for piece in clear_of_leg(edge, path[-1], d) if claim == "first leg" else [edge]:
                view.draw(piece)
        tolerance = float(number_text(max(0.5, 0.02 * math.dist(a, b)), 1))
        if abs(a[0]) > abs(a[1]):
            side = Side.RIGHT if a[0] > 0 else Side.LEFT
        else:
            side = Side.ABOVE if a[1] > 0 else Side.BELOW
        dimension = view.vertical if abs(a[1]) < 1e-6 else view.horizontal if abs(a[0]) < 1e-6 else view.aligned
        dimension(outer, corner, claim, side=side, tolerance=tolerance)
    view.must_show(d, 1.5)
    return view


def _torsion(part: TorsionSpring) -> Drawing:
    wound, part = part.wound, part.at(0.0)
    shape, coil = part.shape, part.coil
    d, length, outside = coil.wire.diameter, shape.body_length, coil.outside_diameter / 2
    drawing = Drawing(_torsion_end_view(part), general_tolerance=say("see notes"))
    side, path = drawing.project(View(), seen_from=Side.LEFT), part.path()
    close_wound_body(side, part, d / 2, shape.body_coils)
    for ((_, root, _), (_, y, z)), out in ((path[0][::-1], -d / 2), (path[-1], d / 2)):
        if abs(y) > outside:
            side.draw([(z + out, root), (z + out, y), (z - out, y), (z - out, math.copysign(outside, y))])
    side.axis((0.0, 0.0), (length, 0.0))
    y = side_of(part) * coil.mean_diameter / 2
    side.horizontal((0.0, y), (length, -y), "body length", side=Side.ABOVE, reference=True)
    _outside_diameter(side, part, d / 2, d)

    angle = number(shape.free_angle / DEG, 1)
    rows = [
        (say("Body coils, close wound"), number(shape.body_coils, 3)),
        (say("Free angle, first leg to second"), f"{angle}° ±{number(tolerances.FREE_ANGLE_DEGREES)}°"),
        (say("Rate (ref.)"), Figures(f"{number_text(shape.rate * DEG)} N·mm/°")),
    ]
    if part.arbor_diameter:
        rows.append((say("Works on an arbor of"), f"Ø{_mm(part.arbor_diameter)}"))
    if wound:
        rows.append((say("Wound in the assembly model"), f"{number(wound / DEG, 1)}°"))
    _data(drawing, part, rows, ["free angle"])
    points = [(torque / shape.rate / DEG, torque) for torque in part.loads]
    if points:
        tests = [
            (str(k), f"{number(at, 1)}°", _within(torque, tolerances.LOAD_SHARE * torque, "N·mm"))
            for k, (at, torque) in enumerate(points, 1)
        ]
        drawing.table(say("Test loads"), tests, (say("Point"), say("Wound from free"), say("Torque")), "test loads")
        _graph(drawing, say("Angle from free, °"), say("Torque, N·mm"), [(0.0, 0.0), *points])
    drawing.note(say("Load the legs at their tips, and only so that the coils wind up."))
    drawing.note(say("The free angle runs from the far leg to the near one, the way that the coils wind."))
    drawing.note(say("The diameter follows DIN 2095, grade 2, from secondary sources."))
    drawing.note(say("The tolerances on legs, angle and torque are workshop choices."))
    return drawing


def draw(part: CompressionSpring | ExtensionSpring | TorsionSpring, solid: cq.Shape) -> Drawing:
    if isinstance(part, CompressionSpring):
        return _compression(part)
    return _extension(part) if isinstance(part, ExtensionSpring) else _torsion(part)
