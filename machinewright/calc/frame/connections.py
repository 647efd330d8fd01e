"""One joint under the forces of an analysis: whether it fits, its weld, and the tube wall beneath it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from machinewright.calc.frame.analysis import Analysis
from machinewright.calc.frame.joints import TOUCH, Face, Joint
from machinewright.calc.frame.members import column_stress, greatest_stress
from machinewright.calc.frame.model import Bar, FrameRules
from machinewright.calc.trace import Trace, Worksheet
from machinewright.calc.welds import FilletWeld, WeldGroup, fillet_weld
from machinewright.language.phrases import phrase
from machinewright.standards.sections import Section

_SOURCE = "EN 1993-1-8, tables 7.11 and 7.14"
# A fillet larger than this many walls adds nothing, since the wall gives way first.
_LARGEST_LEG = 1.5
# Below this factor a face is too highly stressed to take a narrow bar at all.
_NO_RESERVE = 0.05


@dataclass(frozen=True)
class Connection:
    """`leg` is zero at a mitre, which is butt welded through the wall."""

    leg: float
    traces: tuple[Trace, ...]


@cache
def weld_around(section: Section) -> WeldGroup:
    return WeldGroup.around(phrase("all round {section}", section=section.name), section.rim)


def end_weld(section: Section, forces: np.ndarray, beneath: Section, rules: FrameRules, title: str) -> FilletWeld:
    """The fillet all round a member's end. A skew cut is taken as square, which shortens the weld."""
    thinner = min(section.wall, beneath.wall)
    weaker = min(map(rules.steel_of, (section, beneath)), key=lambda steel: steel.yield_strength)
    largest = _LARGEST_LEG * section.wall
    return fillet_weld(weld_around(section), forces, weaker, thinner, leg=rules.weld_leg, largest=largest, title=title)


def _across(bar: Bar, host: Bar, face: Face) -> np.ndarray:
    """The direction across a host's face, in the axes of the bar that butts on it."""
    return bar.axes @ host.axes[1 - face.axis]


def _breadth(section: Section, direction: np.ndarray) -> float:
    if section.shape == "round tube":
        return section.width
    return float(abs(direction[0]) * section.width + abs(direction[1]) * section.depth)


def fits(analysis: Analysis, joint: Joint, section: Section, host_section: Section) -> bool:
    """A bar may butt only on a face at least as wide as itself, and be mitred only to its own section."""
    if joint.face is None:
        return section == host_section
    across = _across(analysis.frame.bars[joint.bar], analysis.frame.bars[joint.host], joint.face)
    room = (host_section.depth, host_section.width)[joint.face.axis]
    return _breadth(section, across) <= room + TOUCH or (abs(across[2]) > 0.02 and not joint.first)


def connection(
    analysis: Analysis, number: int, section: Section, host_section: Section, rules: FrameRules
) -> Connection:
    """The checks `weld.*` and `joint` of one joint, if its bars had these sections and the same forces."""
    joint = analysis.joints[number]
    bar, host = analysis.frame.bars[joint.bar], analysis.frame.bars[joint.host]
    end = joint.end * bar.length
    forces = analysis.bars[joint.bar].forces_between(end, abs(end - joint.setback))
    name = phrase("{bar} to {host}", bar=bar.name, host=host.name)
    if joint.face is None:
        is_knee = section.shape == "tube" and abs(bar.axes[2] @ host.axes[2]) < 0.9999
        return Connection(0.0, (_knee(name, bar, host, section, forces, rules),) if is_knee else ())
    weld = end_weld(section, forces, host_section, rules, phrase("Weld of {name}", name=name))
    traces = [weld.trace.under("weld")]
    if host_section.shape == "tube":
        at = analysis.host_distances[number]
        host_stress = greatest_stress(host_section, analysis.bars[joint.host].forces_between(at, at))[1]["sigma"]
        traces.append(_tube_wall(name, bar, host, joint.face, (section, host_section), forces, host_stress, rules))
    return Connection(weld.leg, tuple(traces))


def _knee(name: str, bar: Bar, host: Bar, section: Section, forces: np.ndarray, rules: FrameRules) -> Trace:
    """A mitre with no plate in it is weaker than its tubes. The factor for a right angle serves for all."""
    flat_corner = abs(bar.axes[0] @ host.axes[2]) > abs(bar.axes[1] @ host.axes[2])
    depth, width = (section.width, section.depth) if flat_corner else (section.depth, section.width)
    work = Worksheet(phrase("Mitre of {name}", name=name), "EN 1993-1-8, table 7.17")
    stress = work.given("Stress at the corner", "sigma", greatest_stress(section, forces)[1]["sigma"], "MPa")
    for label, symbol, size in (("Depth", "h", depth), ("Width", "b", width), ("Wall", "t", section.wall)):
        work.given(label, symbol, size, "mm")
    work.given("Yield strength", "S_y", rules.material.yield_strength, "MPa")
    work.given("Safety factor", "n", rules.safety_factor, "")
    work.step("Efficiency", "kappa = min(1, 3 * sqrt(b / h) / (b / t)**0.8 + 1 / (1 + 2 * b / h))", "")
    allowed = work.step("Allowed stress", "sigma_a = kappa * S_y / n", "MPa")
    work.check(
        "joint", phrase("Mitre of {name}", name=name), stress, allowed, "MPa", "Use a thicker wall, or butt the corner"
    )
    return work.trace()


def _tube_wall(
    name: str,
    bar: Bar,
    host: Bar,
    face: Face,
    sections: tuple[Section, Section],
    forces: np.ndarray,
    host_stress: float,
    rules: FrameRules,
) -> Trace:
    """A narrow bar bends the face that it stands on; a wide one crushes the side walls, or twists the tube.

    The bar is taken as the box around it, square to the face, with the greatest of each of its forces together.
    """
    (section, chord), across = sections, _across(bar, host, face)
    normal, along = bar.axes @ face.normal(host), bar.axes @ host.axes[2]
    width, depth = (chord.depth, chord.width) if face.axis == 0 else (chord.width, chord.depth)
    work = Worksheet(phrase("Tube wall at the joint of {name}", name=name), _SOURCE)
    work.given("Force square to the face", "N", round(float(np.abs(forces[:, :3] @ normal).max()), 4), "kN")
    for label, symbol, axis in (("Moment in the plane", "M_i", across), ("Moment out of the plane", "M_o", along)):
        work.given(
            label,
            symbol,
            round(float(np.abs(forces[:, 3:] @ axis).max()), 2),
            "N*m",
        )
    work.given(phrase("Width of {host}", host=host.name), "b_0", width, "mm")
    work.given(phrase("Depth of {host}", host=host.name), "h_0", depth, "mm")
    work.given(phrase("Wall of {host}", host=host.name), "t_0", chord.wall, "mm")
    work.given(phrase("Stress in {host}", host=host.name), "sigma_0", host_stress, "MPa")
    turn = math.atan2(across[1], across[0])
    work.given(phrase("Width of {bar}", bar=bar.name), "b_1", min(width, _breadth(section, across)), "mm")
    work.given(
        phrase("Depth of {bar}", bar=bar.name),
        "h_1",
        _breadth(section, np.array((math.sin(turn), math.cos(turn)))),
        "mm",
    )
    strength = work.given("Yield strength", "F_y", rules.material.yield_strength, "MPa")
    work.given("Elastic modulus", "E", rules.material.elastic_modulus, "GPa")
    work.given("Safety factor", "n", rules.safety_factor, "")
    ratio = work.step("Ratio of the widths", "beta_1 = b_1 / b_0", "")
    work.step("The same, as far as the face governs", "beta = min(beta_1, 0.85)", "")
    reserve = work.step("Factor for the stress in the tube", "k_n = min(1, 1.3 - 0.4 * n * sigma_0 / (F_y * beta))", "")
    mend = phrase("Give {host} a thicker wall, or make {bar} as wide as it", host=host.name, bar=bar.name)
    if reserve < _NO_RESERVE:
        work.check("joint", phrase("Tube wall at {name}", name=name), 1 - reserve + _NO_RESERVE, 1, "", mend)
        return work.trace()
    if ratio < 0.25 or max(width, depth) > 35 * chord.wall:
        work.note("The source covers width ratios from 0.25 and tubes up to 35 walls wide; this joint lies outside.")
    work.step("Plastic force of the face", "P_0 = k_n * F_y * t_0**2", "kN")
    work.step("Face, in thrust", "N_f = P_0 * (2 * h_1 / b_0 + 4 * sqrt(1 - beta)) / (1 - beta)", "kN")
    text = "M_fi = P_0 * h_1 * (b_0 / (2 * h_1) + 2 / sqrt(1 - beta) + h_1 / (b_0 * (1 - beta)))"
    work.step("Face, bent in the plane", text, "N*m")
    text = "M_fo = P_0 * (h_1 * (1 + beta) / (2 * (1 - beta)) + sqrt(2 * b_0**2 * beta * (1 + beta) / (1 - beta)))"
    work.step("Face, bent out of the plane", text, "N*m")
    work.step("Slenderness of a side wall", "lambda_c = 3.46 * (h_0 / t_0 - 2)", "")
    column_stress(work, strength)
    work.step("Side walls, in thrust", "N_w = k_n * F_cr * t_0 * (2 * h_1 + 10 * t_0)", "kN")
    work.step("Side walls, bent in the plane", "M_wi = 0.5 * F_y * t_0 * (h_1 + 5 * t_0)**2", "N*m")
    work.step("Side walls, bent out of the plane", "M_wo = F_y * t_0 * (b_0 - t_0) * (h_1 + 5 * t_0)", "N*m")
    text = "M_d = 2 * F_y * t_0 * (h_1 * t_0 + sqrt(b_0 * h_0 * t_0 * (b_0 + h_0)))"
    work.step("Tube twisted out of square", text, "N*m")
    used = work.step("Use of the side walls", "u_w = n * (N / N_w + M_i / M_wi + M_o / min(M_wo, M_d))", "")
    if ratio < 1:
        work.step("Use of the face", "u_f = n * (N / N_f + M_i / M_fi + M_o / M_fo)", "")
        used = work.step("Use of the joint", "u = max(u_w, u_f + (u_w - u_f) * (beta_1 - beta) / 0.15)", "")
    if section.shape == "round tube":
        used = work.step("The same, under a round bar", f"u_r = 4 / pi * {'u' if ratio < 1 else 'u_w'}", "")
    work.check("joint", phrase("Tube wall at {name}", name=name), used, 1, "", mend)
    return work.trace()
