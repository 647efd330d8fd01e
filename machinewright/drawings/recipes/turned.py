"""The sheet of a turned part: diameters, fits, datums, run-out and finish, all from what each surface does."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from machinewright.drawings.canvas import Side
from machinewright.drawings.captions import Style
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.leaders import Spot, on_circle, on_line
from machinewright.drawings.lettering import SMALL
from machinewright.drawings.marks import stroke
from machinewright.drawings.recipes.turned_lengths import dimension_lengths
from machinewright.drawings.recipes.turned_outline import Pose, main_view
from machinewright.drawings.recipes.turned_sections import cross_sections
from machinewright.drawings.view import View
from machinewright.drawings.wording import deviations, say
from machinewright.parts.contour import Edge, Point
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_checks import TOUCH
from machinewright.parts.turned_features import (
    BoreStep,
    CrossHole,
    Groove,
    Section,
    spans_of,
    thread_class,
    thread_sizes,
)
from machinewright.parts.wedges import Wedge
from machinewright.standards.fits import LARGEST_SIZE, limits

if TYPE_CHECKING:
    import cadquery as cq

_Round = Section | BoreStep
_GENERAL_ROUGHNESS = 3.2
_STUBBY = 2.0
_RUN_OUTS = (0.005, 0.008, 0.01, 0.012, 0.016, 0.02, 0.025, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.12, 0.16, 0.2)
_RUN_OUT_PER_LENGTH = 0.05 / 1000
# ISO 6411 form A as pilot/cone diameters, by the largest end that we give each to.
_CENTRE_HOLES = ((10, 1.0, 2.12), (16, 1.6, 3.35), (25, 2.0, 4.25), (40, 2.5, 5.3), (63, 3.15, 6.7), (100, 4.0, 8.5),
                 (math.inf, 6.3, 13.2))  # fmt: skip


def _rounds(part: Turned) -> tuple[_Round, ...]:
    return (*part.sections, *part.bores)


def _span(part: Turned, round_: _Round) -> Point:
    if isinstance(round_, BoreStep):
        return round_.start, round_.end
    return next((start, end) for section, start, end in part.spans() if section is round_)


def _longest_clear(span: Point, avoided: Sequence[Point]) -> Point:
    stretches = [span]
    for a, b in avoided:
        pieces = (piece for low, high in stretches for piece in ((low, min(high, a)), (max(low, b), high)))
        stretches = [(low, high) for low, high in pieces if high - low > TOUCH] or stretches
    return max(stretches, key=lambda stretch: stretch[1] - stretch[0])


def _plain_stretch(pose: Pose, round_: _Round) -> Point:
    """Where its surface shows uncut at the top and bottom of the view."""
    part, (start, end) = pose.part, _span(pose.part, round_)
    edge = part.bore_chamfer if isinstance(round_, BoreStep) else part.chamfer
    avoided = [*pose.breaks(), (0.0, edge), (part.length - edge, part.length)]
    avoided += spans_of(part.cross_holes)
    if isinstance(part, Wedge) and round_.name == part.taper_on:
        avoided.append((min(part.taper)[0], max(part.taper)[0]))
    if isinstance(round_, Section):
        avoided += [(min(z, z + way * s.fillet), max(z, z + way * s.fillet)) for s, z, way in part.fillets()]
        avoided += spans_of(part.grooves, part.flats, part.keyseats if pose.cut else ())
    return _longest_clear((start, end), avoided)


def _datums(part: Turned) -> list[_Round]:
    """The outer bearing seats; or else the longest fitted surface, if another must run true to it."""
    rounds: list[_Round] = [*part.bores, *part.sections]
    true = [round_ for round_ in rounds if round_.function.value.runs_true and not round_.thread]
    seats: list[_Round] = [round_ for round_ in true if isinstance(round_, Section) and round_.function.carries]
    if len(seats) > 1:
        return [seats[0], seats[-1]]
    return [max(seats or true, key=lambda x: (x.function is not Function.SEAL, x.length))] if len(true) > 1 else []


def _run_out(part: Turned, round_: _Round, datums: list[_Round]) -> float:
    """Grade IT6 on a bearing seat and IT7 elsewhere, and more with the distance from the nearest datum."""
    grade = limits(min(round_.diameter, LARGEST_SIZE), "H6" if round_.function.carries else "H7").upper
    reach = min(abs(sum(_span(part, round_)) - sum(_span(part, datum))) / 2 for datum in datums)
    return min(_RUN_OUTS, key=lambda value: abs(value - grade - reach * _RUN_OUT_PER_LENGTH))


def _style(part: Turned, round_: _Round) -> Style:
    if round_.thread:
        grade = thread_class(round_.thread, isinstance(round_, BoreStep))
        prefix = "Tr" if round_.thread.startswith("Tr") else "M"
        return {"prefix": prefix, "suffix": say("×{pitch}-{grade}", pitch=thread_sizes(round_.thread)[1], grade=grade)}
    reference = bool(round_.form) or _as_bought(part, round_)
    return {"prefix": "Ø", "fit": round_.fit_class, "reference": reference, "places": 3}


def _as_bought(part: Turned, round_: _Round) -> bool:
    if not part.from_stock or round_.fit_class or round_.thread:
        return False
    if isinstance(round_, BoreStep):
        return part.stock_bore and round_.diameter == min(bore.diameter for bore in part.bores)
    return part.stock_outside and round_.diameter == part.diameter


def _open_side(pose: Pose, round_: _Round) -> Side | None:
    """The end past which its diameter can be carried on extension lines, where that reads better."""
    part = pose.part
    if isinstance(round_, BoreStep):
        side = Side.LEFT if pose.opens_left(round_) else Side.RIGHT
        gap = round_.start if side is Side.LEFT else part.length - round_.end
        return side if gap < _STUBBY * part.diameter else None
    if not pose.cut or part.length > _STUBBY * part.diameter:
        return None
    k = part.sections.index(round_)
    for side, between in ((Side.LEFT, part.sections[:k]), (Side.RIGHT, part.sections[k + 1 :])):
        if all(section.diameter < round_.diameter for section in between):
            return side
    return None


def _dimension_round(view: View, pose: Pose, round_: _Round, datum: str) -> None:
    part, r, claim = pose.part, round_.diameter / 2, f"{round_.name}.diameter"
    start, end = _plain_stretch(pose, round_)
    if isinstance(round_, BoreStep) and round_.key:
        # The keyway takes away the top of the bore, so this goes across its cross-section.
        view.horizontal((-r, 0), (r, 0), claim, side=Side.BELOW, datum=datum, **_style(part, round_))
    elif side := _open_side(pose, round_):
        z = start if side is Side.LEFT else end
        view.vertical((z, -r), (z, r), claim, side=side, datum=datum, **_style(part, round_))
    else:
        low, high = _longest_clear((start, end), spans_of(part.keyseats))
        start, end = (low, high) if high - low > r / 4 else (start, end)
        view.across((start, -r), (start, r), (end - start, 0), claim, datum=datum, **_style(part, round_))


def _surfaces(drawing: Drawing, pose: Pose, datums: dict[_Round, str], cuts: dict[str, View]) -> None:
    part, view = pose.part, drawing.main
    for round_ in _rounds(part):
        inside, demands = isinstance(round_, BoreStep), round_.function.value
        if inside and not pose.cut:
            continue
        keyed = isinstance(round_, BoreStep) and bool(round_.key)
        _dimension_round(cuts[round_.name] if keyed else view, pose, round_, datums.get(round_, ""))
        if round_.thread or round_.form:
            continue
        (start, end), r = _plain_stretch(pose, round_), round_.diameter / 2
        places = [
            spot
            for y in ((-r,) if keyed else (r, -r))
            for spot in on_line((start, y), (end, y), Side.ABOVE if (y > 0) != inside else Side.BELOW)
        ]
        roughness = demands.roughness if demands.roughness < _GENERAL_ROUGHNESS else 0.0
        if datums and demands.runs_true and list(datums) != [round_]:
            value = _run_out(part, round_, list(datums))
            view.tolerance(places, "run-out", value, "-".join(datums.values()), roughness=roughness)
        elif roughness:
            view.finish(places, roughness)


def _fillets(drawing: Drawing, part: Turned) -> None:
    """A radius that most shoulders share goes in a note."""
    fillets = list(part.fillets())
    counts = Counter(section.fillet for section, _, _ in fillets)
    usual = max(counts, key=lambda radius: counts[radius]) if counts and max(counts.values()) > 2 else None
    arcs = [edge for edge in replace(part, grooves=()).profile().edges() if edge.bulge]
    for (section, _, _), edge in zip(fillets, arcs, strict=True):
        if section.fillet == usual:
            words = "Shoulder fillets R{radius} unless shown." if len(counts) > 1 else "Shoulder fillets R{radius}."
            drawing.note(say(words, radius=float(usual)), f"{section.name}.fillet")
        else:
            below = Edge((edge.start[0], -edge.start[1]), (edge.end[0], -edge.end[1]), -edge.bulge)
            drawing.main.radius([edge, below], f"{section.name}.fillet", inside=True)
    steps = sum(a.diameter != b.diameter for a, b in zip(part.sections, part.sections[1:], strict=False))
    if steps > len(fillets):
        drawing.note(say("Inside corners drawn sharp: R{radius} max.", radius=0.4))


def _chamfers(drawing: Drawing, pose: Pose) -> None:
    part, view = pose.part, drawing.main
    ends = ((part.length, part.sections[-1], 1), (0.0, part.sections[0], -1))
    if c := part.chamfer:
        places = [
            Spot((z - way * c / 2, side * (section.diameter - c) / 2), math.atan2(side, way))
            for side in (1, -1)
            for z, section, way in ends
        ]
        view.callout(places, say("{size}×45°\nBOTH ENDS", size=float(c)), "chamfer")
    if c := part.bore_chamfer:
        drawing.note(say("Chamfer each mouth of the bore {size}×45°.", size=float(c)), "bore chamfer")
    if part.centre_holes:
        smaller = min(section.diameter for _, section, _ in ends)
        _, pilot, cone = next(row for row in _CENTRE_HOLES if smaller <= row[0])
        for z, _, way in ends:
            view.put((z, 0), [stroke([(way * 4.3, 2.5), (0, 0), (way * 4.3, -2.5)])])
        places = [Spot((z, 0), math.atan2(side * 1.7, way), True) for z, _, way in ends[::-1] for side in (1, -1)]
        words = say("2× ISO 6411\nA{pilot}/{cone}", pilot=pilot, cone=cone)
        view.callout(places, words, "centre holes", height=SMALL)


def _grooves(drawing: Drawing, part: Turned) -> None:
    """Grooves of one size share a detail."""
    details: dict[tuple[float, float], str] = {}
    for groove in part.grooves:
        r, floor, middle = part.radius_under(groove), groove.diameter / 2, groove.start + groove.width / 2
        if groove.radius:
            _wire_groove(drawing, groove, r)
            continue
        style: Style = {"tolerance": (0.0, -groove.undersize)} if groove.undersize else {"fit": "h12"}
        slide, claim = (groove.width, 0.0), f"{groove.name}.diameter"
        drawing.main.across((groove.start, -floor), (groove.start, floor), slide, claim, **style)
        size = (groove.width, round(r - floor, 3))
        known = size in details
        letter = details[size] = details.get(size) or drawing.letter()
        detail = drawing.main.detail((middle, floor), 1.3 * max(size) + 0.8, letter, 26.0)
        if known:
            drawing.main.claims.add(f"{groove.name}.width")
        else:
            detail.horizontal((groove.start, r), (groove.end, r), f"{groove.name}.width", side=Side.ABOVE, fit="H13")
            drawing.add(detail)


def _wire_groove(drawing: Drawing, groove: Groove, rim: float) -> None:
    floor, middle = groove.diameter / 2, groove.start + groove.width / 2
    drawing.main.across((middle, -floor), (middle, floor), (0.0, 0.0), f"{groove.name}.diameter", tolerance=0.05)
    detail = drawing.main.detail((middle, floor), 0.8 * groove.width + 0.8, drawing.letter(), 26.0)
    arc = Edge((groove.start, rim), (groove.end, rim), 2 * (rim - floor) / groove.width)
    detail.radius(arc, f"{groove.name}.width", inside=True, tolerance=(0.05, 0.0))
    drawing.add(detail)


def _end_slot(drawing: Drawing, part: Turned) -> None:
    if slot := part.end_slot:
        view, end, half = drawing.main, part.length, slot.width / 2
        floor, r = end - slot.depth, part.sections[-1].diameter / 2
        detail = view.detail((floor + slot.depth / 2, 0.0), max(slot.depth, min(r, 2 * slot.width)), drawing.letter())
        detail.vertical((end, -half), (end, half), "slot width", side=Side.RIGHT, tolerance=(0.1, 0.0))
        detail.horizontal((floor, half), (end, half), "slot depth", side=Side.ABOVE, tolerance=0.1)
        drawing.add(detail)
        drawing.note(say("The slot runs right across, central within 0.1."))


def _hole_words(hole: CrossHole) -> str:
    extent = say("ONE WALL") if hole.one_wall else say("THRU")
    if hole.thread:
        return say("{thread}-6H {extent}\nDRILL Ø{drill}", thread=hole.thread, extent=extent, drill=hole.cut_diameter)
    words = say("Ø{size} {extent}", size=float(hole.diameter), extent=extent)
    if hole.fit:
        words += f"\n{hole.fit} ({' / '.join(deviations(*limits(hole.diameter, hole.fit), of_a_fit=True))})"
    return words


def _holes(drawing: Drawing, pose: Pose) -> None:
    part, view = pose.part, drawing.main
    for hole in part.cross_holes:
        r, bearing = part.radius_under(hole), pose.bearing(hole.angle)
        places = on_circle((hole.at, 0), hole.cut_diameter)
        if abs(rise := math.sin(bearing)) > TOUCH:
            rise = -rise if math.cos(bearing) < -TOUCH and not hole.one_wall else rise
            places = [Spot((hole.at, r * rise), math.copysign(math.pi / 2, rise))]
        view.callout(places, _hole_words(hole), f"{hole.name}.diameter")
    for bore in (bore for bore in part.bores if bore.thread):
        if pose.cut:
            drawing.note(say("Drill Ø{drill} for {thread}.", drill=bore.cut_diameter, thread=bore.thread))
            continue
        z, way = (bore.start, math.pi) if pose.opens_left(bore) else (bore.end, 0.0)
        words = say(
            "{thread}-6H × {full} DEEP\nDRILL Ø{drill} × {depth}",
            thread=bore.thread, full=float(bore.thread_length or bore.length), drill=bore.cut_diameter,
            depth=float(bore.length),
        )  # fmt: skip
        claims = [f"{bore.name}.{size}" for size in ("diameter", "depth", "thread length")]
        view.callout([Spot((z, side * bore.diameter / 2), way) for side in (1, -1)], words, claims)


def _general_notes(drawing: Drawing, part: Turned) -> None:
    widths = [seat.key.width for seat in part.keyseats] + [bore.key.width for bore in part.bores if bore.key]
    if widths:
        symmetry = round(2 * limits(min(widths), "H9").upper, 2)
        drawing.note(say("Keyways to DIN 6885-1, symmetrical about the axis within {zone}.", zone=symmetry))
    if any(section.thread and not section.thread_length for section in part.sections):
        drawing.note(say("A thread may stop up to 2.5 pitches short of a shoulder."))
    if any(_as_bought(part, round_) for round_ in _rounds(part)):
        drawing.note(say("A stock diameter, in brackets, is left as it comes."))
    drawing.note(say("Break sharp edges 0.1 to 0.3."))


def draw(part: Turned, solid: cq.Shape | None = None) -> Drawing:
    pose = Pose.of(part)
    part, view = pose.part, main_view(pose)
    only_cut_off = all(_as_bought(part, round_) for round_ in _rounds(part))
    drawing = Drawing(view, roughness=0.0 if only_cut_off and not part.grooves else _GENERAL_ROUGHNESS)
    view.must_show(min(section.diameter for section in part.sections), 9.0)
    view.must_show(min(section.length for section in part.sections), 1.5)
    for seat in part.keyseats:
        view.must_show(seat.key.width, 4.5)
    datums = {round_: drawing.letter() for round_ in _datums(part)}
    cuts = cross_sections(drawing, pose)
    dimension_lengths(view, pose)
    _surfaces(drawing, pose, datums, cuts)
    _fillets(drawing, part)
    _chamfers(drawing, pose)
    _grooves(drawing, part)
    _end_slot(drawing, part)
    _holes(drawing, pose)
    _general_notes(drawing, part)
    return drawing
