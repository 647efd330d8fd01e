"""One member under the forces of an analysis: stress, buckling and deflection."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

import numpy as np

from machinewright.calc.frame.analysis import Analysis, BarResult, Span, flexibility
from machinewright.calc.frame.model import FrameRules
from machinewright.calc.trace import Trace, Worksheet
from machinewright.calc.worst_point import Steps, worst_point
from machinewright.language.phrases import phrase
from machinewright.standards.sections import Section

_AISC = "AISC 360"
_SYMMETRIC = "sigma_b = M_x * y / I_x - M_y * x / I_y"
_UNSYMMETRIC = "sigma_b = (M_x * (I_y * y - I_xy * x) - M_y * (I_x * x - I_xy * y)) / (I_x * I_y - I_xy**2)"
_FORCES = (
    ("Shear across the width", "V_x", "kN"),
    ("Shear along the depth", "V_y", "kN"),
    ("Pull", "N", "kN"),
    ("Moment in the plane of the depth", "M_x", "N*m"),
    ("Moment in the plane of the width", "M_y", "N*m"),
    ("Torque", "T", "N*m"),
)
_PROPERTIES = (
    ("Area", "A", "mm^2"),
    ("Second moment about x", "I_x", "cm^4"),
    ("Second moment about y", "I_y", "cm^4"),
    ("Product moment", "I_xy", "cm^4"),
    ("Torsion modulus", "W_t", "cm^3"),
    ("Shear area across the width", "A_x", "mm^2"),
    ("Shear area along the depth", "A_y", "mm^2"),
)


def _stress_steps(section: Section) -> Steps:
    return (
        ("Bending stress", _UNSYMMETRIC if section.inertia_xy else _SYMMETRIC, "MPa"),
        ("Shear stress, taken at the same point", "tau = abs(T) / W_t + sqrt((V_x / A_x)**2 + (V_y / A_y)**2)", "MPa"),
        ("Von Mises stress", "sigma = sqrt((N / A + sigma_b)**2 + 3 * tau**2)", "MPa"),
    )


@cache
def _section_symbols(section: Section) -> dict[str, float | np.ndarray]:
    x, y = (np.array(section.rim) - section.centroid).T
    inertias = (section.inertia_x, section.inertia_y, section.inertia_xy)
    figures = (section.area, *inertias, section.torsion_modulus, *section.shear_areas)
    return {"x": x, "y": y} | {symbol: each for (_, symbol, _), each in zip(_PROPERTIES, figures, strict=True)}


def _symbols(section: Section, forces: np.ndarray) -> dict[str, float | np.ndarray]:
    return _section_symbols(section) | {symbol: forces[..., k, None] for k, (_, symbol, _) in enumerate(_FORCES)}


def greatest_stress(section: Section, forces: np.ndarray) -> tuple[tuple[int, ...], dict[str, float]]:
    """Which row of `forces` stresses a section most, and each symbol there. `sigma` is the von Mises stress."""
    return worst_point(_stress_steps(section), _symbols(section, forces))


def critical_stress(work: Worksheet, label: str, symbol: str, elastic: str, ratio: float) -> float:
    """The column curve of AISC 360, section E3, from the known `F_y` and an elastic stress that is `F_y / ratio`."""
    curve = f"0.658**(F_y / {elastic}) * F_y" if ratio <= 2.25 else f"0.877 * {elastic}"
    return work.step(label, f"{symbol} = {curve}", "MPa", phrase("{aisc}, E3", aisc=_AISC))


def column_stress(work: Worksheet, strength: float) -> float:
    """The stress at which a column buckles, from the known `E`, slenderness `lambda_c` and `F_y` (`strength`)."""
    elastic = work.step("Euler stress", "F_e = pi**2 * E / lambda_c**2", "MPa", phrase("{aisc}, E3", aisc=_AISC))
    return critical_stress(work, "Critical stress as a column", "F_cr", "F_e", strength / elastic)


def member_traces(analysis: Analysis, index: int, section: Section, rules: FrameRules) -> Iterator[Trace]:
    """Stress, buckling and deflection, one check each, of a bar if it had this section and the same forces."""
    bar, result, cases = analysis.frame.bars[index], analysis.bars[index], analysis.frame.cases
    mend = phrase(
        "Give the group {group!r} a larger section, or shorten the span of {bar}", group=bar.group, bar=bar.name
    )
    yield _stress(bar.name, cases, result, section, rules, mend)
    buckling = (_buckling(bar.name, result, span, section, rules, mend) for span in result.spans)
    yield max(buckling, key=lambda trace: trace.utilisation)
    bow = result.bow @ np.linalg.solve(flexibility(analysis.sections[bar.group]), flexibility(section))
    deflection = (_deflection(bar.name, cases, bow, span, rules, mend) for span in result.spans)
    yield max(deflection, key=lambda trace: trace.utilisation)


def _stress(
    name: str, cases: tuple[str, ...], result: BarResult, section: Section, rules: FrameRules, mend: str
) -> Trace:
    (case, sample, _), worst = greatest_stress(section, result.forces)
    work = Worksheet(phrase("Stress in {name}", name=name), "Shigley, sections 3-10 to 3-12 and 5-5")
    work.note(
        phrase(
            "{section}; case {cases}; {distances:.0f} mm from its start.",
            section=section.name,
            cases=cases[case],
            distances=result.distances[sample],
        )
    )
    for label, symbol, unit in (*_PROPERTIES, *_FORCES, ("Worst fibre, x", "x", "mm"), ("Worst fibre, y", "y", "mm")):
        if symbol != "I_xy" or worst[symbol]:
            work.given(label, symbol, round(worst[symbol], 4), unit)
    stress = [work.step(*step) for step in _stress_steps(section)][-1]
    steel = rules.steel_of(section)
    work.given(phrase("Yield strength of {steel}", steel=steel.name), "S_y", steel.yield_strength, "MPa")
    work.given("Safety factor", "n", rules.safety_factor, "")
    allowed = work.step("Allowed stress", "sigma_a = S_y / n", "MPa")
    work.check("stress", phrase("Stress in {name}", name=name), stress, allowed, "MPa", mend)
    return work.trace()


def _wall_strength(work: Worksheet, section: Section) -> float:
    """A wall too slender for table B4.1a counts only for the width that is not, which errs on the safe side."""
    longest = max(section.depth, section.width)
    if section.shape == "flat":
        return work.step("Strength of the section", "F_y = S_y", "MPa")
    flat = longest - 3 * section.wall if section.shape == "tube" else longest
    work.given("Width of the wall over its thickness", "lambda_w", flat / section.wall, "")
    limit = {"tube": "1.40 * sqrt(E / S_y)", "angle": "0.45 * sqrt(E / S_y)", "round tube": "0.11 * E / S_y"}
    text = f"F_y = S_y * min(1, {limit[section.shape]} / lambda_w)"
    return work.step("Strength, less local buckling", text, "MPa", phrase("{aisc}, table B4.1a", aisc=_AISC))


def _buckling(name: str, result: BarResult, span: Span, section: Section, rules: FrameRules, mend: str) -> Trace:
    """The greatest thrust and the greatest bending of any case are taken together."""
    forces, steel = result.forces[:, span.samples], rules.steel_of(section)
    steps = (_stress_steps(section)[0], ("", "f_b = abs(sigma_b)", "MPa"))
    work = Worksheet(phrase("Buckling of {name}", name=name), phrase("{aisc}, E3 and H1", aisc=_AISC))
    work.given("Greatest thrust", "P", max(0.0, round(float(-forces[..., 2].min()), 4)), "kN")
    work.given("Greatest bending stress", "f_b", worst_point(steps, _symbols(section, forces))[1]["f_b"], "MPa")
    work.given("Unbraced length", "L", span.length, "mm")
    work.assume("Effective length factor", "K", rules.length_factor, "", "2.1 suits a frame that is free to sway")
    work.given("Area", "A", section.area, "mm^2")
    work.given("Least radius of gyration", "r", section.least_gyration_radius, "mm")
    work.given("Elastic modulus", "E", steel.elastic_modulus, "GPa")
    work.given("Yield strength", "S_y", steel.yield_strength, "MPa")
    work.given("Safety factor, at least AISC's 1.67", "n", max(1.67, rules.safety_factor), "")
    strength = _wall_strength(work, section)
    work.step("Slenderness", "lambda_c = K * L / r", "")
    column_stress(work, strength)
    if section.is_hollow:
        work.step("Critical stress in bending", "F_b = F_y", "MPa")
    else:
        strong, weak = section.principal_inertias
        work.given("Shear modulus", "G", steel.shear_modulus, "GPa")
        work.given("Least second moment", "I_v", weak, "cm^4")
        work.given("Torsion constant", "J", section.torsion_constant, "cm^4")
        reach = max(section.depth, section.width) / (2**0.5 if section.shape == "angle" else 2)
        work.given("Section modulus about the strong axis", "W_u", strong / reach, "cm^3")
        text = "F_t = pi * sqrt(E * I_v * G * J) / (K * L * W_u)"
        elastic = work.step("Stress at which it tips sideways", text, "MPa", "Timoshenko and Gere, chapter 6")
        critical_stress(work, "Critical stress in bending", "F_b", "F_t", strength / elastic)
    used = work.step("Thrust over the thrust allowed", "u_c = n * P / (A * F_cr)", "")
    if used < 1:
        work.step("Amplification of the bending", "B = 1 / (1 - n * P / (A * F_e))", "")
        text = "u = u_c + 8 / 9 * B * n * f_b / F_b" if used >= 0.2 else "u = u_c / 2 + B * n * f_b / F_b"
        used = work.step("Thrust and bending together", text, "")
    work.check("buckling", phrase("Buckling of {name}", name=name), used, 1, "", mend)
    return work.trace()


def _deflection(name: str, cases: tuple[str, ...], bow: np.ndarray, span: Span, rules: FrameRules, mend: str) -> Trace:
    by_case = np.linalg.norm(bow[:, span.samples], axis=2).max(axis=1)
    work = Worksheet(phrase("Deflection of {name}", name=name))
    case = cases[int(by_case.round(9).argmax())]
    found = work.given(
        phrase("Deflection within the span, case {case}", case=case), "delta", float(by_case.max()), "mm", "beam model"
    )
    work.given("Span", "L", span.length, "mm")
    work.given("Span over the deflection allowed", "N", rules.span_ratio, "")
    allowed = work.step("Deflection allowed", "delta_a = L / N", "mm")
    work.check("deflection", phrase("Deflection of {name}", name=name), found, allowed, "mm", mend)
    return work.trace()
