"""Parts that start in a lathe: shafts, bushes, wedges, the traverse roller and its shuttle."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from machinewright.language.phrases import joined, phrase
from machinewright.parts.holes import Pattern
from machinewright.parts.traverse_roller import Shuttle, TraverseRoller
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Form, Section, thread_sizes
from machinewright.parts.wedges import MandrelSegment, Wedge
from machinewright.planning import timing
from machinewright.planning.blanks import deburred, perimeter, round_sizes, round_supply, sawn
from machinewright.planning.holes import LARGEST_REAMER, hole_steps, keyway_step, opening_time, size_text
from machinewright.planning.route import Fit, Machine, Route, Step, Work, work
from machinewright.standards.materials import Material
from machinewright.units import DEG, MINUTE

# In diameters: longer work needs the tailstock, and then a steady too.
_OVERHANG, _SLENDER = 4, 12
# A ring this thin gives the chuck nothing to hold, so it is made on the end of the bar.
_THIN, _SPINDLE_BORE = 12.0, 50.0
_LARGEST_TAP = 24.0
_POLISHED = 0.8


def faced(material: Material, diameter: float, length: float, bore: float = 0.0) -> Step:
    text = phrase("Face both ends to {length:g} long", length=round(length, 2))
    return Step(text, 2 * timing.facing(material, diameter, bore))


def turned(material: Material, start: float, diameter: float, length: float) -> Step:
    """A free diameter, roughed and finished."""
    time = timing.roughing(material, start, diameter, length) + timing.finishing(material, diameter, length, False)
    return Step(phrase("Turn {size} × {length:g}", size=size_text(diameter), length=round(length, 2)), time)


def bored(material: Material, diameter: float, length: float, fit: str = "", start: float = 0.0) -> Step:
    time = opening_time(material, diameter, length, start) + timing.finishing(material, diameter, length, bool(fit))
    size = size_text(diameter, fit)
    return Step(phrase("Bore {holes}", holes=size) if start else phrase("Drill and bore {holes}", holes=size), time)


def plan_turned(part: Turned, last_cuts: tuple[Step, ...] = ()) -> Route:
    cut, steel = part.cuts()[0], part.material
    bought_bore = min(bore.diameter for bore in part.bores) if part.stock_bore and part.bores else 0.0
    outside, inside = round_sizes(cut.stock, part.diameter, bought_bore)
    supply = round_supply(cut, steel, outside, inside)
    sections = [each for each in part.sections if not _as_bought(part, each, outside)]
    bores = [each for each in part.bores if each.diameter > inside + 1e-6 or each.fit_class or each.thread]
    parted = part.length < _THIN and outside <= _SPINDLE_BORE
    first = [faced(steel, outside, part.length, inside), *_held(part, bool(sections))]
    if parted:
        first = [Step("Chuck the bar, and face its end", timing.facing(steel, outside, inside))]
    steps = [*first, *_roughed(part, sections, outside), *_bored(part, bores, inside), *_finished(part, sections)]
    steps += last_cuts
    if parted:
        time = timing.grooving(steel, outside, (part.diameter - inside) / 2, 3)
        steps.append(Step(phrase("Part off {length:g} long", length=round(part.length, 2)), time))
    works = [
        *([] if parted else sawn(supply)),
        *work(Machine.LATHE, "Turning", steps, settings=1 if parted else 2),
        *work(Machine.MILL, "Milling", _milled(part)),
        *work(Machine.MILL, "Slotting", _slotted(part)),
        *work(Machine.DRILL, "Drilling", _cross_drilled(part)),
    ]
    if works[-1].machine is not Machine.LATHE:
        works += deburred(4 * part.diameter)
    rounds: list[Section | BoreStep] = [*sections, *bores]
    fits = tuple(Fit(each.diameter, each.length, each.fit_class) for each in rounds if each.fit_class)
    return Route((supply,), tuple(works), fits)


def _as_bought(part: Turned, section: Section, outside: float) -> bool:
    """Ground bar is bought with its fit, which its name then gives."""
    kept = bool(part.from_stock) and part.stock_outside and abs(section.diameter - outside) < 1e-6
    return kept and not section.thread and section.fit_class in ("", *part.from_stock.split())


def _held(part: Turned, turned_outside: bool) -> Iterator[Step]:
    slenderness = part.length / part.diameter
    through = sum(bore.length for bore in part.bores) > part.length - 1e-6
    if part.centre_holes or (turned_outside and slenderness > _OVERHANG and not through):
        yield Step("Centre-drill both ends, and turn between centres", 2 * MINUTE)
    if turned_outside and slenderness > _SLENDER:
        yield Step("Support it with a steady", 3 * MINUTE)


def _roughed(part: Turned, sections: list[Section], outside: float) -> Iterator[Step]:
    if sections := [each for each in sections if each.diameter < outside - 1e-6]:
        sizes = sorted({each.diameter for each in sections}, reverse=True)
        time = sum(timing.roughing(part.material, outside, each.diameter, each.length) for each in sections)
        yield Step(phrase("Rough-turn for {sizes}", sizes=joined(map(size_text, sizes), "; ")), time)


def _bored(part: Turned, bores: list[BoreStep], inside: float) -> Iterator[Step]:
    """The narrowest first, so that each wider step starts from a hole."""
    steel, opened = part.material, set[float]()
    for bore in sorted(bores, key=lambda each: each.cut_diameter):
        ends = {round(bore.start, 6), round(bore.end, 6)}
        size = bore.cut_diameter
        narrower = [each.cut_diameter for each in part.bores if ends & {round(each.start, 6), round(each.end, 6)}]
        start = max([inside, *(each for each in narrower if each < size and each in opened)])
        opened.add(size)
        what = phrase("{size} × {length:g}", size=size_text(size, bore.fit_class), length=round(bore.length, 2))
        opening = opening_time(steel, size, bore.length, start)
        if size <= LARGEST_REAMER and not bore.fit_class and not bore.form:
            yield Step(phrase("Drill {holes}", holes=what), timing.drilling(steel, size, bore.length))
        else:
            reamed = size <= LARGEST_REAMER and bore.fit_class
            if reamed and not start:
                yield Step(phrase("Drill undersize for {size}", size=size_text(size)), opening)
            elif size > start + 1e-6:
                drilling = phrase("Drill and rough-bore for {size}", size=size_text(size))
                yield Step(phrase("Rough-bore for {size}", size=size_text(size)) if start else drilling, opening)
            text = phrase("Ream {size}", size=what) if reamed else phrase("Finish-bore {size}", size=what)
            yield Step(text, timing.finishing(steel, size, bore.length, bool(bore.fit_class)), bore.name)
        if bore.thread and bore.diameter <= _LARGEST_TAP:
            length = bore.thread_length or bore.length
            what = phrase("{size} × {length:g}", size=bore.thread, length=round(length, 2))
            yield Step(phrase("Tap {holes}", holes=what), timing.tapping(length), bore.name)
        elif bore.thread:
            yield _threaded(bore)


def _threaded(round_: Section | BoreStep) -> Step:
    length = round_.thread_length or round_.length
    text = phrase("Cut the thread {thread}, {length:g} long", thread=round_.thread, length=round(length, 2))
    return Step(text, timing.screw_cutting(thread_sizes(round_.thread)[1], length), round_.name)


def _finished(part: Turned, sections: list[Section]) -> Iterator[Step]:
    steel = part.material
    for each in sections:
        size, roughness = size_text(each.diameter, each.fit_class), each.function.value.roughness
        text = phrase("Finish-turn {size} × {length:g}", size=size, length=round(each.length, 2))
        time = timing.finishing(steel, each.diameter, each.length, bool(each.fit_class))
        if each.fit_class and 0 < roughness <= _POLISHED:
            text, time = phrase("{turning}, and polish to Ra {ra:g}", turning=text, ra=roughness), time + 2 * MINUTE
        yield Step(text, time, each.name)
    for groove in part.grooves:
        text = phrase(
            "Cut a groove {width:g} wide to {size}", width=round(groove.width, 2), size=size_text(groove.diameter)
        )
        depth = part.radius_under(groove) - groove.diameter / 2
        yield Step(
            text, timing.grooving(steel, groove.diameter, depth, groove.width), part.section_at(groove.start).name
        )
    if part.chamfer or part.bore_chamfer:
        yield Step("Cut the chamfers", MINUTE)
    yield from (_threaded(each) for each in sections if each.thread)


def _spline_depth(form: Form, diameter: float) -> float:
    return abs(diameter - form.root_diameter) / 2


def _teeth_of(form: Form, diameter: float) -> int:
    """How many times its outline rises through the middle of the teeth."""
    above = [math.hypot(*point) > (diameter + form.root_diameter) / 4 for point in form.outline().points()]
    return max(1, sum(now and not before for before, now in zip(above[-1:] + above, above, strict=False)))


def _milled(part: Turned) -> Iterator[Step]:
    steel = part.material
    for seat in part.keyseats:
        width, depth = seat.key.width, seat.key.shaft_depth
        text = phrase(
            "Mill a keyseat {width:g} {fit} × {length:g}, {depth:g} deep",
            width=width,
            fit=seat.fit,
            length=round(seat.length, 2),
            depth=depth,
        )
        yield Step(
            text,
            2 * timing.end_milling(steel, width, seat.length, depth) + 3 * MINUTE,
            part.section_at(seat.start + seat.length / 2).name,
        )
    for flat in part.flats:
        count, length, depth = 1 + flat.pair, round(flat.length, 2), round(flat.depth, 2)
        text = phrase("Mill flats: {count} × {length:g} long, {depth:g} deep", count=count, length=length, depth=depth)
        yield Step(text, count * (timing.end_milling(steel, 12, flat.length, flat.depth) + MINUTE))
    if slot := part.end_slot:
        text = phrase("Mill the end slot, {width:g} wide and {depth:g} deep", width=slot.width, depth=slot.depth)
        yield Step(text, timing.tooth_milling(steel, 1, part.sections[-1].diameter, slot.depth) + MINUTE)
    for each in part.sections:
        if form := each.form:
            teeth, depth = _teeth_of(form, each.diameter), _spline_depth(form, each.diameter)
            text = phrase("Mill the spline {spline} in the dividing head", spline=form.designation)
            yield Step(text, timing.tooth_milling(steel, teeth, each.length, depth) + 10 * MINUTE)


def _slotted(part: Turned) -> Iterator[Step]:
    for bore in part.bores:
        if bore.key:
            yield keyway_step(part.material, bore.key, bore.length, bore.name)
        if form := bore.form:
            teeth, depth = _teeth_of(form, bore.diameter), _spline_depth(form, bore.diameter)
            time = teeth * timing.slotting(part.material, math.pi * bore.diameter / teeth / 2, depth, bore.length)
            yield Step(phrase("Slot or broach the spline {spline}", spline=form.designation), time, bore.name)


def _cross_drilled(part: Turned) -> Iterator[Step]:
    for hole in part.cross_holes:
        bore, radius = part.bore_at(hole.at), part.radius_under(hole)
        wall = radius - (bore.cut_diameter / 2 if bore else 0.0)
        pattern = Pattern(hole.name, ((0.0, 0.0),), hole.cut_diameter, thread=hole.thread, fit=hole.fit)
        for step in hole_steps(part.material, pattern, wall * (1 if hole.one_wall else 2)):
            if hole.one_wall:
                yield replace(step, text=phrase("{step}, in one wall only", step=step.text))
            else:
                yield replace(step, text=phrase("{step}, across the axis", step=step.text))


def _taper(steel: Material, diameter: float, half_angle: float, rise: float) -> Step:
    time = timing.roughing(steel, diameter, diameter - 2 * rise, rise / math.tan(half_angle)) + 5 * MINUTE
    return Step(phrase("Turn the taper, {angle:g}° a side", angle=round(half_angle / DEG, 2)), time)


def plan_wedge(part: Wedge | MandrelSegment) -> Route:
    cut, steel = part.cuts()[0], part.material
    if isinstance(part, Wedge):
        return plan_turned(part, (_taper(steel, part.diameter, part.half_angle, part.rise),))
    outside, inside = round_sizes(cut.stock, part.outside)
    supply, taper = round_supply(cut, steel, outside, inside), _taper(steel, part.bore, part.half_angle, part.rise)
    steps = [
        faced(steel, outside, part.length, inside),
        turned(steel, outside, part.outside, part.length),
        bored(steel, part.bore, part.length, start=inside),
    ]
    bar = phrase("Hollow bar Ø{outside:g} × Ø{bore:g}", outside=outside, bore=inside)
    supply, wall = replace(supply, stock=bar, gives=part.count), (part.outside - part.bore) / 2
    steps.append(Step(phrase("{step}, in each mouth", step=taper.text), 2 * taper.time))
    claw = _taper(steel, part.outside, part.claw_angle, part.claw_rise)
    steps.append(Step(phrase("{step}, outside each end", step=claw.text), 2 * claw.time))
    slots = Pattern("slots", tuple((z, 0.0) for z in part.slots), part.slot_width, travel=part.slot_travel)
    slitting = phrase(
        "Number the segments, and slit the tube into {count}, {gap:g} wide", count=part.count, gap=part.gap
    )
    milling = [*hole_steps(steel, slots, wall), Step(slitting, timing.tooth_milling(steel, 1, part.length, wall))]
    works = [
        *sawn(supply),
        *work(Machine.LATHE, "Turning", (replace(step, time=step.time / part.count) for step in steps)),
        *work(Machine.MILL, "Milling", milling),
        *deburred(4 * part.length),
    ]
    return Route((supply,), tuple(works))


def plan_traverse_roller(part: TraverseRoller) -> Route:
    route, groove = plan_turned(part.blank), part.groove
    path = math.hypot(math.pi * groove.diameter * groove.turns, groove.stroke)
    text = phrase(
        "Mill the groove out and back to its table of points, {width:g} wide and {depth:g} deep, on a fourth axis",
        width=groove.width,
        depth=groove.depth,
    )
    milling = Step(text, 2 * timing.end_milling(part.material, groove.width, path, groove.depth) + 20 * MINUTE)
    machining = [each for each in route.works if each.machine is not Machine.BENCH]
    return replace(route, works=(*machining, Work(Machine.MILL, "Milling", (milling,)), *deburred(4 * path)))


def plan_shuttle(part: Shuttle) -> Route:
    cut, steel = part.cuts()[0], part.material
    outside, _ = round_sizes(cut.stock, part.length)
    supply = round_supply(cut, steel, outside)
    stem = turned(steel, outside, part.stem_diameter, part.stem_length)
    text = phrase("Hold it by the stem, and mill both flanks to {width:g} across", width=round(part.width, 2))
    flanks = Step(text, 2 * timing.end_milling(steel, 8, perimeter([part.outline]), part.height))
    works = [
        *sawn(supply),
        *work(Machine.LATHE, "Turning", [faced(steel, outside, part.height + part.stem_length), stem], 2),
        *work(Machine.MILL, "Milling", [flanks]),
        *deburred(2 * part.length),
    ]
    return Route((supply,), tuple(works))
