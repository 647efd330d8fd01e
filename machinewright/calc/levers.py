"""Flat levers and arms, and the pins that join them. Steady loads and nominal stresses."""

from __future__ import annotations

from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase
from machinewright.standards.materials import Material

_PIN_PRESSURE = 80.0


def _allowed(work: Worksheet, material: Material, factor: float) -> float:
    work.given(phrase("Yield strength of {material}", material=material.name), "S_y", material.yield_strength, "MPa")
    work.given("Safety factor", "n", factor, "")
    return work.step("Allowed stress", "sigma_a = S_y / n", "MPa")


def flat_lever(
    title: str,
    moment: float,
    section: tuple[float, float],
    material: Material,
    factor: float,
    *,
    hole: float = 0.0,
    twist: float = 0.0,
) -> Trace:
    """Bending in the lever's own plane. `section` is the depth and the thickness, with any `hole` in its middle."""
    work = Worksheet(title, "beam theory; von Mises")
    work.given("Bending moment", "M", moment, "N*m")
    work.given("Depth", "h", section[0], "mm")
    work.given("Thickness", "t", section[1], "mm")
    work.given("Hole", "d", hole, "mm")
    stress = work.step("Bending stress", "sigma = 6 * M * h / (t * (h**3 - d**3))", "MPa")
    if twist:
        work.given("Twisting moment", "T", twist, "N*m")
        work.given("Longer side of the section", "b", max(section[0] - hole, section[1]), "mm")
        work.given("Shorter side", "c", min(section[0] - hole, section[1]), "mm")
        work.step("Shear stress", "tau = T * (3 + 1.8 * c / b) / (b * c**2)", "MPa", "Shigley, section 3-12")
        stress = work.step("Equivalent stress", "sigma_e = sqrt(sigma**2 + 3 * tau**2)", "MPa")
    work.check("stress", title, stress, _allowed(work, material, factor), "MPa", "Use a deeper or thicker section")
    return work.trace()


def clevis_pin(
    force: float, diameter: float, eye: float, cheek: float, gap: float, material: Material, factor: float
) -> Trace:
    """A loose pin through an `eye` so thick, between two cheeks that each stand `gap` from it."""
    work = Worksheet("Pin", "a beam on the middles of the cheeks, loaded evenly by the eye")
    work.given("Force", "F", force, "kN")
    work.given("Diameter", "d", diameter, "mm")
    work.given("Thickness of the eye", "t", eye, "mm")
    work.given("Thickness of a cheek", "t_c", cheek, "mm")
    work.given("Gap beside the eye", "s", gap, "mm")
    work.step("Bending moment", "M = F / 2 * (t / 4 + s + t_c / 2)", "N*m")
    work.step("Bending stress", "sigma = 32 * M / (pi * d**3)", "MPa")
    work.step("Shear stress", "tau = 2 * F / (pi * d**2)", "MPa")
    stress = work.step("Equivalent stress", "sigma_e = sqrt(sigma**2 + 3 * tau**2)", "MPa")
    work.check("stress", "Stress in the pin", stress, _allowed(work, material, factor), "MPa", "Use a larger pin")
    pressure = work.step("Bearing pressure", "p = F / (d * min(t, 2 * t_c))", "MPa")
    work.assume(
        "Pressure allowed on a pin", "p_a", _PIN_PRESSURE, "MPa", "greased steel on steel that hardly turns under load"
    )
    work.check("pressure", "Pressure on the pin", pressure, _PIN_PRESSURE, "MPa", "Use a larger pin")
    return work.trace()
