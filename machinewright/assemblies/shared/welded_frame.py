"""A welded frame: from centre lines, supports and loads to a sized, trimmed weldment and its calculation."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.frame_plates import Footing, Gusset, Pad, caps, fit_gusset, lay_pad, pad_weld
from machinewright.assemblies.shared.frame_trimming import Seam, Trimmed, trim
from machinewright.calc.frame.analysis import Analysis, Reaction, analyse
from machinewright.calc.frame.joints import TOUCH
from machinewright.calc.frame.model import Frame, FrameRules, Load, Sections
from machinewright.calc.frame.report import FrameCheck, check_frame, governing_traces
from machinewright.calc.frame.sizing import Choices, choose_sections
from machinewright.calc.trace import Trace
from machinewright.calc.welds import FilletWeld, fillet_weld, least_leg
from machinewright.language.phrases import capitalised, phrase, unnumbered
from machinewright.parts.member import Member
from machinewright.parts.place import Place
from machinewright.parts.weldment import Machined, Piece, Weld, Weldment
from machinewright.standards.materials import Material, material
from machinewright.standards.sections import Section
from machinewright.units import GRAVITY


@dataclass(frozen=True, kw_only=True)
class FrameLayout(Frame):
    """A frame with its plates. A load or support may be `on` a pad, whose weld is then sized for it.

    `pieces`, `welds` and `machined` go into the weldment as they are. `capped` closes open tube ends.
    """

    pads: tuple[Pad, ...] = ()
    gussets: tuple[Gusset, ...] = ()
    pieces: tuple[Piece, ...] = ()
    welds: tuple[Weld, ...] = ()
    machined: tuple[Machined, ...] = ()
    capped: bool = True

    def carriers(self, name: str) -> list[str]:
        """A pad, each pad beneath it, and last the bar that bears them all."""
        chain = [name]
        for pad in reversed(self.pads):
            chain += [pad.on] if pad.name == chain[-1] else []
        return chain

    def beam_model(self) -> Frame:
        """With everything passed down to its bar, and the pads as weights."""
        weights = (Load(pad.at, (0, 0, -pad.part.mass * GRAVITY), on=pad.name) for pad in self.pads)
        return Frame(
            bars=self.bars,
            supports=tuple(replace(each, on=self.carriers(each.on)[-1]) for each in self.supports),
            loads=tuple(replace(each, on=self.carriers(each.on)[-1]) for each in (*self.loads, *weights)),
            mitred=self.mitred,
        )


@dataclass(frozen=True)
class WeldedFrame:
    """`reactions` is by support and then by case: what the ground applies. The part lies as the layout does."""

    part: Weldment
    sections: Sections
    reactions: dict[str, dict[str, Reaction]]
    stress: float
    movement: float
    largest_leg: float
    trace: Trace

    def publish(self, results: Results, id: str = "frame") -> None:
        prefix = f"{id}." if id else ""
        for group, section in self.sections.items():
            results.choice(f"{prefix}sections.{group}", section.name)
        results.value(f"{prefix}stress", self.stress, "MPa")
        results.value(f"{prefix}movement", self.movement, "mm")
        results.value(f"{prefix}mass", self.part.mass, "kg")
        results.add(id, self.trace)


def welded_frame(
    layout: Callable[[Sections], FrameLayout],
    *,
    choices: Choices,
    rules: FrameRules,
    name: str = "Frame",
    finish: str = "Prime and paint",
) -> WeldedFrame:
    """Size each group from its `choices`, check the frame, and cut its members to fit.

    `layout` is called for each choice of sections that is tried. If no choice passes, the result is the nearest to
    passing, with its failed checks. Each bar and pad is a piece of that name, so a pad's holes are `pad.pattern`.
    """
    sections = choose_sections(lambda each: layout(each).beam_model(), choices, rules)
    plan = layout(sections)
    analysis = analyse(plan.beam_model(), sections, rules.material)
    trimmed, seams = trim(plan, sections, analysis.joints)
    checked = check_frame(analysis, rules, name)
    members = {each.bar.name: each for each in trimmed}
    pieces = [Piece(each.bar.name, _member(each, rules.steel_of(each.section)), each.place) for each in trimmed]
    welds = list(_member_welds(trimmed, seams, checked))
    laid: dict[str, Piece] = {}
    pad_traces, covered = [], set()
    for pad in plan.pads:
        laid[pad.name], footings = lay_pad(pad, members, laid)
        sized = _size_pad_weld(pad, footings[0], plan, analysis, rules)
        pad_traces += [sized.trace.under("weld")] if sized else []
        for footing in footings:
            welds.append(pad_weld(pad, footing, max(sized.leg if sized else 0, least_leg(footing.thinner))))
            if (host := members.get(footing.host)) and not footing.run:
                covered.add((footing.host, int(host.bar.nearest(footing.point) > host.bar.length / 2)))
    pieces += laid.values()
    for piece, its_welds in (fit_gusset(gusset, members) for gusset in plan.gussets):
        pieces.append(piece)
        welds += its_welds
    for piece, weld in caps(trimmed, covered, material("ASTM A36")) if plan.capped else ():
        pieces.append(piece)
        welds.append(weld)
    part = Weldment(
        name=name,
        material=rules.material,
        finish=finish,
        notes=(*_notes(seams, any(each.is_hollow for each in sections.values())), *_unlevel_feet(plan, laid)),
        pieces=(*pieces, *plan.pieces),
        welds=(*welds, *plan.welds),
        machined=(*(Machined(pad.name, "top") for pad in plan.pads if pad.machined), *plan.machined),
    )
    plates = (Trace("Plates", governing_traces(pad_traces)).under("plates"),) if pad_traces else ()
    trace = replace(checked.trace, entries=checked.trace.entries + plates)
    leg = max(checked.legs, default=0.0)
    return WeldedFrame(
        _with_even_legs(part), sections, analysis.reactions, checked.stress, checked.movement, leg, trace
    )


def at_least(sections: tuple[Section, ...], width: float = 0.0, wall: float = 0.0) -> tuple[Section, ...]:
    """The choices that are wide and thick enough for what bolts or welds to them."""
    return tuple(each for each in sections if each.width >= width and each.wall >= wall)


def _member(trimmed: Trimmed, steel: Material) -> Member:
    # "Leg 1" and "Leg 2" are one row of the cut list.
    return Member(
        name=capitalised(unnumbered(trimmed.bar.name)),
        material=steel,
        section=trimmed.section,
        length=trimmed.bar.length,
        start=trimmed.end(0),
        end=trimmed.end(1),
    )


def _member_welds(members: list[Trimmed], seams: list[Seam], checked: FrameCheck) -> Iterator[Weld]:
    legs: dict[tuple[int, int], float] = {}
    for joint, leg in zip(checked.analysis.joints, checked.legs, strict=True):
        legs[joint.bar, joint.end] = max(leg, legs.get((joint.bar, joint.end), 0))
    for seam in seams:
        own, pieces = members[seam.bar], (members[seam.bar].bar.name, members[seam.host].bar.name)
        if seam.is_mitre:
            yield Weld(pieces, seam.point, own.section.wall, "butt", all_round=True)
        else:
            yield Weld(pieces, seam.point, legs[seam.bar, seam.end], all_round=True)


def _with_even_legs(part: Weldment) -> Weldment:
    """Joints that look alike to the welder all get the largest leg that any of them needs."""
    item_of = {piece.name: item.number for item in part.items for piece in item.pieces}

    def look(weld: Weld) -> Hashable:
        return weld.kind, weld.all_round, *(item_of[name] for name in weld.pieces)

    largest = {look(weld): weld.size for weld in sorted(part.welds, key=lambda weld: weld.size)}
    return replace(part, welds=tuple(replace(weld, size=largest[look(weld)]) for weld in part.welds))


def _unlevel_feet(plan: FrameLayout, laid: dict[str, Piece]) -> Iterator[str]:
    """Feet at one height of the layout stand at different heights under sections of different depths."""
    soles: dict[float, dict[str, float]] = {}
    for support in plan.supports:
        if (foot := laid.get(support.on)) and foot.place.z[2] < -0.999:
            soles.setdefault(support.point[2], {})[foot.name] = foot.port("top").place.origin[2]
    for levels in soles.values():
        for name, level in levels.items():
            if (gap := level - min(levels.values())) > TOUCH:
                yield phrase("Pack {gap:.1f} mm under {name} to stand the frame level.", gap=gap, name=name)


def _size_pad_weld(
    pad: Pad, footing: Footing, plan: FrameLayout, analysis: Analysis, rules: FrameRules
) -> FilletWeld | None:
    """For all that the pad carries, with nothing passed by contact. A stitched pad is taken to bear by contact."""
    loads = [load for load in plan.loads if isinstance(load, Load) and pad.name in plan.carriers(load.on)]
    for support in plan.supports:
        if pad.name in plan.carriers(support.on):
            loads += [Load(support.point, *each, case) for case, each in analysis.reactions[support.name].items()]
    if not loads or pad.stitched:
        return None
    rows = [_resultant([load for load in loads if load.case in ("", case)], footing.centre) for case in plan.cases]
    steels = [rules.steel_of(analysis.sections[bar.group]) for bar in plan.bars if bar.name == footing.host]
    steels += [each.part.material for each in plan.pads if each.name in (pad.name, footing.host)]
    weaker = min(steels, key=lambda each: each.yield_strength)
    title = phrase("Weld of {pad} to {host}", pad=pad.name, host=footing.host)
    return fillet_weld(footing.group, rows, weaker, footing.thinner, largest=1.5 * footing.thinner, title=title)


def _resultant(loads: list[Load], centre: Place) -> np.ndarray:
    total = np.zeros((2, 3))
    for load in loads:
        total[0] += load.force
        total[1] += load.moment + np.cross(np.subtract(load.point, centre.origin), load.force)
    return (total @ np.array((centre.x, centre.y, centre.z)).T).ravel()


def _notes(seams: list[Seam], hollow: bool) -> Iterator[str]:
    yield "Weld with E70 electrode or ER70S wire. Tack and check the diagonals before welding out."
    if any(seam.flared for seam in seams):
        yield "Where a weld runs along a tube's rounded corner, fill the groove flush."
    if hollow:
        yield "Drill vents in sealed tubes before any hot-dip galvanising."
