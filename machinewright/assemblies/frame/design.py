"""Sizes a welded frame and its feet."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import cast, get_args

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.frame.layout import PLATE_STEEL, direction, layout_of, lengthways, require_known
from machinewright.assemblies.frame.spec import FrameSpec
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.frame_plates import Pad
from machinewright.assemblies.shared.welded_frame import FrameLayout, WeldedFrame, at_least, welded_frame
from machinewright.calc.frame.analysis import Analysis, analyse
from machinewright.calc.frame.feet import Foot, size_foot
from machinewright.calc.frame.model import FrameRules
from machinewright.calc.frame.sizing import Choices, choose_sections
from machinewright.errors import NoDesignError
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.holes import clearance, grid
from machinewright.parts.place import Place, scale
from machinewright.parts.plate import Plate
from machinewright.standards.materials import material
from machinewright.standards.sections import Series, section, series


def _choices(spec: FrameSpec) -> Choices:
    groups = list(dict.fromkeys(member.group for member in spec.members))
    for table, named in (("sections", spec.sections), ("least_width", spec.least_width)):
        for group in named:
            require_known(group, groups, "group", f"{table}.{group}")
    names = {group: spec.sections.get(group, "square tube") for group in groups}
    return {
        group: at_least(series(cast(Series, name)), spec.least_width.get(group, 0))
        if name in get_args(Series)
        else (section(name),)
        for group, name in names.items()
    }


def _with_feet(spec: FrameSpec, layout: FrameLayout, analysis: Analysis) -> tuple[FrameLayout, Foot | None]:
    """Every foot is alike. One that is not bolted down has no holes, and is only large enough to weld."""
    sides = [table.foot for table in spec.supports for _ in table.at]
    footed = {each.name: side for each, side in zip(layout.supports, sides, strict=True) if side != "none"}
    sizes, pulls = [], []
    for support in (each for each in layout.supports if each.name in footed):
        side, bar = footed[support.name], layout.bars[layout.bar_index(support.on)]
        on_end = abs(bar.axes[2] @ direction(side)) > 0.5
        beside = [analysis.sections[bar.group]] if on_end else analysis.sections.values()
        sizes += [max(each.width, each.depth) for each in beside]
        if support.holding in ("pinned", "fixed"):
            ground = Place(x=lengthways(side), z=scale(direction(side), -1))
            for force, moment in analysis.reactions[support.name].values():
                pulls.append((ground.local(scale(force, -1)), ground.local(scale(moment, -1))))
    if not footed:
        return layout, None
    steel, square = material(PLATE_STEEL), 10 * math.ceil(max(sizes) / 10) + 20
    foot = (
        size_foot(max(sizes), pulls, steel, spec.safety_factor, spec.feet.bolt, spec.feet.thickness) if pulls else None
    )
    thickness = foot.thickness if foot else spec.feet.thickness or 6.0
    plain = bolted = Plate(name="Foot", material=steel, outline=Contour.rectangle(square, square), thickness=thickness)
    if foot:
        holes = clearance("bolts", foot.bolt, grid(2, 2, foot.pitch, foot.pitch))
        bolted = replace(plain, outline=Contour.rectangle(foot.side, foot.side), holes=(holes,))
    pads, supports = list(layout.pads), []
    for support in layout.supports:
        if under := footed.get(support.name):
            plate = bolted if support.holding in ("pinned", "fixed") else plain
            pads.append(
                Pad(
                    phrase("foot {support}", support=support.name),
                    plate,
                    support.on,
                    support.point,
                    direction(under),
                    lengthways(under),
                )
            )
        supports.append(replace(support, on=pads[-1].name) if under else support)
    return replace(layout, pads=tuple(pads), supports=tuple(supports)), foot


def _publish_reactions(results: Results, frame: WeldedFrame) -> None:
    forces = [reaction.force for by_case in frame.reactions.values() for reaction in by_case.values()]
    results.value("reaction.down", max(z for _, _, z in forces), "kN")
    results.value("reaction.uplift", max(0.0, *(-z for _, _, z in forces)), "kN")
    results.value("reaction.shear", max(math.hypot(x, y) for x, y, _ in forces), "kN")


def design(spec: FrameSpec, results: Results) -> Assembly:
    rules = FrameRules(
        material(spec.material), spec.safety_factor, spec.span_ratio, spec.deflection, spec.length_factor, spec.weld_leg
    )
    bare, choices = layout_of(spec), _choices(spec)
    model = bare.beam_model()
    sections = choose_sections(lambda _: model, choices, rules)
    layout, foot = _with_feet(spec, bare, analyse(model, sections, rules.material, trial=True))
    chosen = {group: (each,) for group, each in sections.items()}
    frame = welded_frame(lambda _: layout, choices=chosen, rules=rules, name=spec.name or "Frame", finish=spec.finish)
    frame.publish(results, "")
    _publish_reactions(results, frame)
    if leg := spec.weld_leg or frame.largest_leg:
        results.value("weld_leg", leg, "mm")
    assembly = Assembly()
    assembly.ground(1, frame.part)
    if foot:
        results.choice("feet.bolt", foot.bolt)
        results.value("feet.thickness", foot.thickness, "mm")
        results.add("feet", foot.trace)
        count = 4 * sum(pad.name.startswith("foot ") and bool(pad.part.holes) for pad in layout.pads)
        assembly.list_item(
            2, "Holding-down bolt", phrase("{bolt}, class 4.6 or better, to suit the floor", bolt=foot.bolt), count
        )
    sized = [group for group, each in choices.items() if len(each) > 1]
    failed = [check for check in frame.trace.checks if not check.ok and check.id.split(".")[0] in sized]
    if failed and len(sized) == len(choices) and not spec.weld_leg:
        worst = max(failed, key=lambda check: check.utilisation)
        raise NoDesignError(
            f"no stock section serves: {worst.label!r} is {worst.utilisation:.2f} times its limit",
            f"Add supports or braces, or keep the loads under {1 / worst.utilisation:.0%} of these",
        )
    return assembly
