"""Endurance limit of a turning steel part, and its safety against fatigue and yield."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from statistics import NormalDist
from typing import Literal

from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import RangeError
from machinewright.language.phrases import phrase
from machinewright.standards.materials import Material

Surface = Literal["ground", "machined", "hot-rolled", "forged"]
Criterion = Literal["goodman", "soderberg", "asme-elliptic"]

_THICKEST_DRAWN_BAR = 32

CRITERION_NAMES: dict[Criterion, str] = {
    "goodman": "Goodman",
    "soderberg": "Soderberg",
    "asme-elliptic": "ASME elliptic",
}
_CRITERIA: dict[Criterion, str] = {
    "goodman": "n_G = 1 / (sigma_a / S_e + sigma_m / S_ut)",
    "soderberg": "n_S = 1 / (sigma_a / S_e + sigma_m / S_y)",
    "asme-elliptic": "n_E = 1 / sqrt((sigma_a / S_e)**2 + (sigma_m / S_y)**2)",
}
SURFACE_FACTORS: dict[Surface, str] = {
    "ground": "k_a = min(1, 1.58 * (S_ut / MPa)**-0.085)",
    "machined": "k_a = min(1, 4.51 * (S_ut / MPa)**-0.265)",
    "hot-rolled": "k_a = min(1, 57.7 * (S_ut / MPa)**-0.718)",
    "forged": "k_a = min(1, 272 * (S_ut / MPa)**-0.995)",
}


@dataclass(frozen=True)
class Endurance:
    limit: float
    trace: Trace


@dataclass(frozen=True)
class RoundSection:
    """A solid or hollow section. `bending_loss` and `torsion_loss` are what a cut takes from its moduli."""

    diameter: float
    bore: float = 0.0
    bending_loss: float = 0.0
    torsion_loss: float = 0.0


@dataclass(frozen=True)
class Cycle:
    """The alternating and mean parts of the loads on a section, as magnitudes."""

    moment_alternating: float = 0.0
    moment_mean: float = 0.0
    torque_alternating: float = 0.0
    torque_mean: float = 0.0
    thrust: float = 0.0


@dataclass(frozen=True)
class Fatigue:
    """Von Mises stresses, and the safety factors that follow from them."""

    alternating: float
    mean: float
    factors: dict[Criterion, float]
    yield_factor: float
    trace: Trace


@lru_cache(maxsize=512)
def endurance_limit(
    material: Material, diameter: float, surface: Surface = "machined", reliability: float = 0.9
) -> Endurance:
    """Marin's equation for rotating bending at room temperature, with no corrosion.

    For steels, 2.79 to 254 mm, and a reliability from 0.5 to 0.999999. Shigley, 10th edition, sections 6-7 and 6-9.
    """
    if material.group not in ("steel", "stainless"):
        raise RangeError(f"{material.name} has no endurance limit that this method can estimate", "Use a steel")
    if not 2.79 <= diameter <= 254:
        raise RangeError(f"the size factor holds from 2.79 to 254 mm, not at Ø{diameter:g}")
    if material.thickest and diameter > material.thickest:
        raise RangeError(
            f"the strengths of {material.name} hold up to Ø{material.thickest:g}, not at Ø{diameter:g}",
            "Use a smaller diameter, or a grade that is not hardened",
        )
    if not 0.5 <= reliability <= 0.999999:
        raise RangeError(f"the reliability factor holds from 0.5 to 0.999999, not at {reliability:g}")
    work = Worksheet("Endurance limit", "Shigley, section 6-9")
    strength = (
        phrase("Tensile strength of {material}", material=material.name),
        "S_ut",
        material.tensile_strength,
        "MPa",
    )
    if material.name.endswith(" CD") and diameter > _THICKEST_DRAWN_BAR:
        work.assume(
            *strength,
            phrase(
                "listed for bar up to Ø{thickest_drawn_bar}; thicker cold-drawn bar is weaker",
                thickest_drawn_bar=_THICKEST_DRAWN_BAR,
            ),
        )
    else:
        work.given(*strength, material.source)
    work.given("Diameter", "d", diameter, "mm")
    work.given(
        phrase("Normal variate for {reliability:g} % reliability", reliability=100 * reliability),
        "z_a",
        NormalDist().inv_cdf(reliability),
        "",
    )
    work.step("Endurance limit of a test piece", "S_e0 = min(0.5 * S_ut, 700 * MPa)", "MPa", "Shigley, equation 6-8")
    work.step(phrase("Surface factor, {surface}", surface=surface), SURFACE_FACTORS[surface], "")
    work.step("Size factor", "k_b = 1.24 * (d / mm)**-0.107" if diameter <= 51 else "k_b = 1.51 * (d / mm)**-0.157", "")
    work.step("Reliability factor", "k_e = 1 - 0.08 * z_a", "")
    return Endurance(work.step("Endurance limit", "S_e = k_a * k_b * k_e * S_e0", "MPa"), work.trace())


def fatigue_safety(
    section: RoundSection,
    cycle: Cycle,
    bending_factor: float,
    torsion_factor: float,
    endurance: float,
    material: Material,
) -> Fatigue:
    """Safety factors for unlimited life and against yield on the first cycle. Shigley, section 7-4.

    The two fatigue factors act on mean and alternating stress alike, and the one for bending on thrust too.
    """
    work = Worksheet("Stresses and safety factors", "Shigley, section 7-4")
    work.given("Diameter", "d", section.diameter, "mm")
    bending, torsion, area = "pi * d**3 / 32", "pi * d**3 / 16", "pi * d**2 / 4"
    if section.bore:
        work.given("Bore", "d_i", section.bore, "mm")
        bending, torsion = "pi * (d**4 - d_i**4) / (32 * d)", "pi * (d**4 - d_i**4) / (16 * d)"
        area = "pi * (d**2 - d_i**2) / 4"
    if section.bending_loss:
        work.given("Modulus cut away, bending", "Z_cut", section.bending_loss, "mm^3")
        bending += " - Z_cut"
    if section.torsion_loss:
        work.given("Modulus cut away, torsion", "Z_pcut", section.torsion_loss, "mm^3")
        torsion += " - Z_pcut"
    moduli = (
        work.step("Section modulus", f"Z = {bending}", "mm^3"),
        work.step("Polar modulus", f"Z_p = {torsion}", "mm^3"),
    )
    if min(moduli) <= 0:
        raise RangeError(f"too little is left of the Ø{section.diameter:g} section", "Thicken its wall")
    work.given("Alternating moment", "M_a", cycle.moment_alternating, "N*m")
    work.given("Alternating torque", "T_a", cycle.torque_alternating, "N*m")
    work.given("Mean torque", "T_m", cycle.torque_mean, "N*m")
    steady = []
    if cycle.moment_mean:
        work.given("Mean moment", "M_m", cycle.moment_mean, "N*m")
        steady.append("M_m / Z")
    if cycle.thrust:
        work.given("Axial force", "F_x", cycle.thrust, "N")
        work.step("Area", f"A = {area}", "mm^2")
        steady.append("F_x / A")
    work.given("Fatigue factor, bending", "K_f", bending_factor, "")
    work.given("Fatigue factor, torsion", "K_fs", torsion_factor, "")
    work.given("Endurance limit", "S_e", endurance, "MPa")
    work.given("Tensile strength", "S_ut", material.tensile_strength, "MPa")
    work.given("Yield strength", "S_y", material.yield_strength, "MPa")
    alternating = work.step(
        "Alternating von Mises stress", "sigma_a = sqrt((K_f * M_a / Z)**2 + 3 * (K_fs * T_a / Z_p)**2)", "MPa"
    )
    direct = f"(K_f * ({' + '.join(steady)}))**2 + " if steady else ""
    mean = work.step("Mean von Mises stress", f"sigma_m = sqrt({direct}3 * (K_fs * T_m / Z_p)**2)", "MPa")
    peak = f"(K_f * ({' + '.join(['M_a / Z', *steady])}))**2"
    work.step("Peak von Mises stress", f"sigma_max = sqrt({peak} + 3 * (K_fs * (T_a + T_m) / Z_p)**2)", "MPa")
    factors = {
        name: work.step(phrase("Safety factor, {criterion_names}", criterion_names=CRITERION_NAMES[name]), text, "")
        for name, text in _CRITERIA.items()
    }
    yield_factor = work.step("Safety factor, first-cycle yield", "n_y = S_y / sigma_max", "")
    return Fatigue(alternating, mean, factors, yield_factor, work.trace())
