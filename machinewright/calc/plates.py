"""The strength of a flat plate that is loaded through its holes. Static loads and nominal stresses."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from machinewright.calc.bolt_group import EUROCODE, PARTIAL_FACTOR, BoltForces, Point, Vector
from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase
from machinewright.standards import bolts
from machinewright.standards.materials import Material

EDGE_DISTANCE = 1.2
_SPACING = 2.4
_DISTANCES = "EN 1993-1-8, table 3.3"
_THICKER = "Use a thicker or stronger plate"


@dataclass(frozen=True)
class NetSection:
    """A cut square to the direction `angle`, at `level` along it.

    `strips` are the stretches of material, and `opening` is the length of the longest gap that they run beside.
    """

    angle: float
    level: float
    strips: tuple[tuple[float, float], ...]
    opening: float = 0.0


@dataclass(frozen=True)
class SectionLoad:
    """What crosses a net section. Properties are for each millimetre of thickness."""

    section: NetSection
    width: float
    modulus: float
    strip_modulus: float
    normal: float
    shear: float
    moment: float
    lift: float
    bending: float
    twist: float


@dataclass(frozen=True)
class PlateStress:
    stress: float
    trace: Trace


def section_loads(sections: Sequence[NetSection], forces: Sequence[tuple[Point, Vector]]) -> list[SectionLoad]:
    """The resultants on each section of `forces`, which must be in balance."""
    found = []
    for section in sections:
        c, s = math.cos(section.angle), math.sin(section.angle)
        beyond = [
            (c * x + s * y - section.level, c * y - s * x, c * fx + s * fy, c * fy - s * fx, fz)
            for (x, y), (fx, fy, fz) in forces
            if c * x + s * y > section.level
        ]
        if not 0 < len(beyond) < len(forces):
            continue
        widths = [high - low for low, high in section.strips]
        middle = sum(high**2 - low**2 for low, high in section.strips) / 2 / sum(widths)
        inertia = sum((high - middle) ** 3 - (low - middle) ** 3 for low, high in section.strips) / 3
        reach = max(middle - section.strips[0][0], section.strips[-1][1] - middle)
        shares = [(fu, fv, u * fv - (v - middle) * fu, fz, u * fz, (v - middle) * fz) for u, v, fu, fv, fz in beyond]
        resultants = (round(abs(math.fsum(column)), 6) for column in zip(*shares, strict=True))
        strip_modulus = sum(width**3 for width in widths) / (6 * max(widths))
        found.append(SectionLoad(section, sum(widths), inertia / reach, strip_modulus, *resultants))
    return found


def net_section(loads: Sequence[SectionLoad], thickness: float, material: Material, factor: float) -> PlateStress:
    """The worst of the sections, by beam theory, with every stress taken to peak at one point."""
    return max((_section_stress(load, thickness, material, factor) for load in loads), key=lambda each: each.stress)


def contenders(loads: Sequence[SectionLoad]) -> list[SectionLoad]:
    """The sections that can be the worst at some thickness: those that no other beats in every kind of stress."""
    kept: list[tuple[tuple[float, ...], SectionLoad]] = []
    for load in loads:
        in_plane = load.normal / load.width + load.moment / load.modulus
        in_plane += load.shear * load.section.opening / 2 / load.strip_modulus
        terms = (
            in_plane,
            *(each / load.width for each in (math.hypot(load.shear, load.lift), load.bending, load.twist)),
        )
        if not any(all(a >= b for a, b in zip(other, terms, strict=True)) for other, _ in kept):
            kept = [each for each in kept if any(a > b for a, b in zip(each[0], terms, strict=True))]
            kept.append((terms, load))
    return [load for _, load in kept]


def _section_stress(load: SectionLoad, thickness: float, material: Material, factor: float) -> PlateStress:
    work = Worksheet("Worst net section", "beam theory; Shigley's Mechanical Engineering Design, chapter 3")
    work.given("Direction that the cut is square to, from x", "theta", load.section.angle, "deg")
    work.given("Place of the cut along that direction", "u", round(load.section.level, 1), "mm")
    work.given("Thickness", "t", thickness, "mm")
    work.given("Net width", "b", load.width, "mm")
    work.given("Section modulus in the plane, over the thickness", "w", load.modulus, "mm^2")
    work.given("The same of the strips, each bending alone", "w_s", load.strip_modulus, "mm^2")
    work.given("Length of the opening beside the strips", "a", load.section.opening, "mm", "AISC Design Guide 2")
    work.given("Pull", "N", load.normal, "kN")
    work.given("Shear in the plane", "V", load.shear, "kN")
    work.given("Moment in the plane", "M", load.moment, "N*m")
    work.given("Shear out of the plane", "Q", load.lift, "kN")
    work.given("Moment out of the plane", "M_o", load.bending, "N*m")
    work.given("Twist", "T", load.twist, "N*m")
    work.step("Normal stress", "sigma = (N / b + M / w + V * a / (2 * w_s)) / t + 6 * M_o / (b * t**2)", "MPa")
    work.step("Shear stress", "tau = sqrt(V**2 + Q**2) / (b * t) + 3 * T / (b * t**2)", "MPa")
    stress = work.step("Equivalent stress", "sigma_v = sqrt(sigma**2 + 3 * tau**2)", "MPa")
    mend = phrase("{thicker}, or leave more material beside its openings", thicker=_THICKER)
    work.check("section", "Net section stays below yield", stress, material.yield_strength / factor, "MPa", mend)
    return PlateStress(stress, work.trace())


def local_bending(force: float, thickness: float, material: Material, factor: float) -> PlateStress:
    """A force square to a wide plate spreads at 45°: the moment F a acts on a width 2 a, whatever a is."""
    work = Worksheet("Bending near a hole", "beam theory, on the width that a 45° spread reaches")
    work.given("Largest force square to the plate at one hole", "F", force, "kN")
    work.given("Thickness", "t", thickness, "mm")
    stress = work.step("Bending stress", "sigma = 3 * F / t**2", "MPa")
    work.check("local_bending", "Plate does not dish", stress, material.yield_strength / factor, "MPa", _THICKER)
    return PlateStress(stress, work.trace())


def loaded_hole(
    force: float, diameter: float, wall: float, thickness: float, material: Material, factor: float
) -> Trace:
    """A pin or bolt that pulls toward the thinnest `wall` beside its hole."""
    work = Worksheet("Loaded holes", "Shigley's Mechanical Engineering Design, section 8-12")
    work.given("Largest force in the plane at one hole", "F", force, "kN")
    work.given("Diameter of the pin", "d", diameter, "mm")
    work.given("Thinnest wall beside a hole", "a", wall, "mm")
    work.given("Thickness", "t", thickness, "mm")
    allowed = material.yield_strength / factor
    pressure = work.step("Bearing pressure", "p = F / (d * t)", "MPa")
    tearing = work.step("Equivalent stress on two shear planes", "sigma_v = sqrt(3) * F / (2 * a * t)", "MPa")
    work.check(
        "pin_bearing",
        "Hole does not crush",
        pressure,
        allowed,
        "MPa",
        phrase("{thicker}, or a larger hole", thicker=_THICKER),
    )
    work.check(
        "tear_out",
        "Hole does not tear out",
        tearing,
        allowed,
        "MPa",
        phrase("{thicker}, or move the hole inward", thicker=_THICKER),
    )
    return work.trace()


def bolt_distances(hole: float, edge: float, spacing: float | None) -> Trace:
    """`edge` runs from a hole's centre to the nearest edge, and `spacing` to the nearest centre, in any direction."""
    work = Worksheet("Edge distance and spacing of the bolts", _DISTANCES)
    work.given("Hole", "d_0", hole, "mm")
    least = work.step("Least edge distance", f"e_min = {EDGE_DISTANCE} * d_0", "mm")
    work.check("edge_distance", "Bolts are far enough from the edge", least, edge, "mm", "Move the holes inward")
    if spacing is not None:
        least = work.step("Least spacing", f"p_min = {_SPACING} * d_0", "mm")
        work.check("spacing", "Bolts are far enough apart", least, spacing, "mm", "Spread the holes")
    return work.trace()


def bolt_bearing(
    loads: BoltForces,
    size: str,
    grade: str,
    *,
    hole: float,
    edge: float,
    spacing: float | None,
    thickness: float,
    material: Material,
    factor: float,
) -> Trace:
    """Bearing and punching at the bolts, with the least distances used both along and across the load.

    The plate is one side of a single lap, so bearing is also held to 1.5 f_u d t (EN 1993-1-8, 3.6.1).
    Distances under those of `bolt_distances` are outside the method, and leave bearing unchecked.
    """
    thread = bolts.thread(size)
    work = Worksheet("Plate at the bolts", EUROCODE)
    work.given("Bolt", "d", thread.diameter, "mm")
    work.given("Hole", "d_0", hole, "mm")
    work.given("Thickness", "t", thickness, "mm")
    work.given("Tensile strength of the plate", "f_u", material.tensile_strength, "MPa")
    work.given("Partial factor", "gamma_M2", PARTIAL_FACTOR, "", "EN 1993-1-8, table 2.1")
    if not bolt_distances(hole, edge, spacing).ok:
        work.note("The bolts are too near the edge or each other for the bearing formula.")
    elif loads.shear > 1e-6:
        work.given(
            "Tensile strength of the bolt", "f_ub", bolts.property_class(grade, thread.diameter).tensile_strength, "MPa"
        )
        work.given("Least edge distance", "e", edge, "mm")
        along, across = "e / (3 * d_0), f_ub / f_u, 1", "2.8 * e / d_0 - 1.7, 2.5"
        if spacing is not None:
            work.given("Least spacing", "p", spacing, "mm")
            along, across = f"p / (3 * d_0) - 0.25, {along}", f"1.4 * p / d_0 - 1.7, {across}"
        work.step("Factor along the load", f"alpha_b = min({along})", "")
        work.step("Factor across the load", f"k_1 = min({across})", "")
        resistance = work.step("Bearing resistance", "F_b = min(k_1 * alpha_b, 1.5) * f_u * d * t / gamma_M2", "kN")
        work.check("bearing", "Plate bears the bolts", factor * loads.shear, resistance, "kN", _THICKER)
    if (pull := max(abs(z) for _, _, z in loads.forces)) > 1e-6:
        work.given("Head across flats", "s", bolts.hardware(size).across_flats, "mm")
        resistance = work.step("Punching resistance", "B_p = 0.6 * pi * s * t * f_u / gamma_M2", "kN")
        work.check("punching", "Heads do not pull through", factor * pull, resistance, "kN", _THICKER)
    return work.trace()


def plate_mass(volume: float, material: Material) -> Trace:
    work = Worksheet("Mass")
    work.given("Volume, less holes", "V", volume, "cm^3")
    work.given(phrase("Density of {material}", material=material.name), "rho", material.density, "kg/m^3")
    work.step("Mass", "m = rho * V", "kg")
    return work.trace()
