"""Every check of an analysed frame, as one trace that shows the governing member or joint of each group."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from machinewright.calc.frame.analysis import Analysis
from machinewright.calc.frame.connections import connection
from machinewright.calc.frame.members import greatest_stress, member_traces
from machinewright.calc.frame.model import FrameRules
from machinewright.calc.trace import Curve, Diagram, Trace, Worksheet
from machinewright.language.phrases import capitalised, phrase

_WORTH_WORKING = 0.8


@dataclass(frozen=True)
class FrameCheck:
    """`legs` holds the fillet at each joint of the analysis; `stress` and `movement` are the greatest anywhere."""

    analysis: Analysis
    legs: tuple[float, ...]
    stress: float
    movement: float
    trace: Trace


def movement_trace(analysis: Analysis, rules: FrameRules) -> tuple[float, int, Trace]:
    """The greatest movement of any point, its case, and its check. It catches the sway that no span shows."""
    frame = analysis.frame
    moved = np.array([np.linalg.norm(result.movement, axis=2).max(axis=1) for result in analysis.bars])
    index, case = (int(k) for k in np.unravel_index(moved.round(9).argmax(), moved.shape))
    work = Worksheet("Movement of the whole frame")
    label = phrase("Greatest movement: {bars}, case {cases}", bars=frame.bars[index].name, cases=frame.cases[case])
    found = work.given(label, "delta", float(moved.max()), "mm", "beam model")
    if rules.deflection:
        allowed = work.given("Movement allowed", "delta_a", rules.deflection, "mm")
    else:
        size = np.ptp([end for bar in frame.bars for end in (bar.start, bar.end)], axis=0).max()
        work.given("Greatest size of the frame", "L", float(size), "mm")
        work.given("Span over the deflection allowed", "N", rules.span_ratio, "")
        allowed = work.step("Movement allowed", "delta_a = L / N", "mm")
    work.check("movement", "Movement of the frame", found, allowed, "mm", "Use larger sections, or add braces")
    return found, case, work.trace()


def check_frame(analysis: Analysis, rules: FrameRules, title: str = "Frame") -> FrameCheck:
    """Checks: `<group>.stress`, `.buckling`, `.deflection`, `.weld.*` and `.joint`; `movement`; `lift`."""
    frame, sections = analysis.frame, analysis.sections
    bars = frame.bars
    members = [list(member_traces(analysis, k, sections[bar.group], rules)) for k, bar in enumerate(bars)]
    joints = [
        connection(analysis, k, sections[bars[joint.bar].group], sections[bars[joint.host].group], rules)
        for k, joint in enumerate(analysis.joints)
    ]
    work = Worksheet(title)
    work.note(
        "A linear 3D beam model in PyNite, with rigid joints. Every load case includes the frame's own weight. "
        "Each group's checks are those of its governing member or joint; the tighter ones are worked in full."
    )
    _reaction_table(work, analysis)
    columns = [("Member", ""), ("Section", ""), ("Length", "mm"), ("Stress", "MPa"), ("Deflection", "mm")]
    rows: list[tuple[float | str, ...]] = [
        (
            bar.name,
            sections[bar.group].name,
            bar.length,
            round(stress.checks[0].demand, 1),
            round(deflection.checks[0].demand, 3),
            *(round(each.utilisation, 2) for each in (stress, buckling, deflection)),
        )
        for bar, (stress, buckling, deflection) in zip(bars, members, strict=True)
    ]
    work.table("Members", [*columns, ("Yield", "%"), ("Buckling", "%"), ("Sag", "%")], rows)
    if joints:
        rows_of_joints = (
            (
                bars[joint.bar].name,
                bars[joint.host].name,
                phrase("fillet {leg:g}", leg=each.leg) if each.leg else "butt",
                round(max((trace.utilisation for trace in each.traces), default=0.0), 2),
            )
            for joint, each in zip(analysis.joints, joints, strict=True)
        )
        work.table("Joints", (("Member", ""), ("On", ""), ("Weld", ""), ("Use", "%")), rows_of_joints)
    governing = max(range(len(bars)), key=lambda k: round(members[k][0].utilisation, 6))
    _diagrams(work, analysis, governing)
    by_group: dict[str, list[Trace]] = {}
    for bar, traces in zip(bars, members, strict=True):
        by_group.setdefault(bar.group, []).extend(traces)
    for joint, each in zip(analysis.joints, joints, strict=True):
        by_group[bars[joint.bar].group] += each.traces
    worked = governing_traces([trace for traces in by_group.values() for trace in traces])
    for group, traces in by_group.items():
        shown = governing_traces(traces)
        full = [trace for trace in shown if trace in worked or trace.utilisation >= _WORTH_WORKING]
        brief = [check for trace in shown if trace not in full for check in trace.checks]
        work.add(
            Trace(
                phrase("{group}: {sections}", group=capitalised(group), sections=sections[group].name), (*brief, *full)
            ).under(group)
        )
    movement, _, trace = movement_trace(analysis, rules)
    work.add(trace)
    _check_lift(work, analysis)
    stress = members[governing][0].checks[0].demand
    return FrameCheck(analysis, tuple(each.leg for each in joints), stress, movement, work.trace())


def governing_traces(traces: list[Trace]) -> tuple[Trace, ...]:
    """Of the traces that make the same checks, the one that is used most."""
    alike: dict[str, list[Trace]] = {}
    for trace in traces:
        alike.setdefault(trace.checks[0].id, []).append(trace)
    return tuple(max(each, key=lambda trace: round(trace.utilisation, 6)) for each in alike.values())


def _reaction_table(work: Worksheet, analysis: Analysis) -> None:
    at = {each.name: ", ".join(str(round(length)) for length in each.point) for each in analysis.frame.supports}
    columns = [("Support", ""), ("At x, y, z", ""), ("Case", ""), *((f"F{axis}", "kN") for axis in "xyz")]
    rows: Iterator[tuple[float | str, ...]] = (
        (name, at[name], case, *(round(each) + 0.0 for each in force), *(round(each, -2) + 0.0 for each in moment))
        for name, by_case in analysis.reactions.items()
        for case, (force, moment) in by_case.items()
    )
    work.table("Reactions on the frame", columns + [(f"M{axis}", "N*m") for axis in "xyz"], rows)


def _diagrams(work: Worksheet, analysis: Analysis, index: int) -> None:
    bar, result = analysis.frame.bars[index], analysis.bars[index]
    case = greatest_stress(analysis.sections[bar.group], result.forces)[0][0]
    forces, movement, along = result.forces[case], result.movement[case], tuple(result.distances.tolist())
    for what, unit, in_depth, in_width in (
        ("Shear", "kN", -forces[:, 1], -forces[:, 0]),
        ("Moment", "N*m", -forces[:, 3], forces[:, 4]),
        ("Deflection", "mm", movement[:, 1], movement[:, 0]),
    ):
        curves = tuple(
            Curve(phrase("plane of the {plane}", plane=plane), along, tuple((values.round(6) + 0).tolist()))
            for plane, values in (("depth", in_depth), ("width", in_width))
        )
        title = phrase("{what} of {bar}, case {cases}", what=what, bar=bar.name, cases=analysis.frame.cases[case])
        work.add(Diagram(title, ("Distance from its start", "mm"), (what, unit), curves))


def _check_lift(work: Worksheet, analysis: Analysis) -> None:
    """A support that is not bolted down must keep some of its even share of the weight."""
    reactions, found = analysis.reactions, []
    for case in analysis.frame.cases:
        share = sum(each[case].force[2] for each in reactions.values()) / len(reactions)
        for support in analysis.frame.supports:
            if support.holding in ("resting", "sliding"):
                pressing = reactions[support.name][case].force[2]
                found.append((pressing / max(abs(share), 1e-9), pressing, max(share, 0.0), support.name, case))
    if found:
        _, pressing, share, name, case = min(found)
        mend = "Bolt the frame down, spread its supports, or add ballast"
        work.check(
            "lift",
            phrase("Weight taken off {name}, case {case}", name=name, case=case),
            max(0.0, share - pressing),
            share,
            "kN",
            mend,
        )
