"""How thick the plates of a bracket or a pad must be: for bending, and for the threads tapped in them."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.bolts import thread_engagement
from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import NoDesignError
from machinewright.language.phrases import phrase
from machinewright.standards.materials import Material
from machinewright.standards.plates import thickness_for, thicknesses


@dataclass(frozen=True)
class BentPlate:
    thickness: float
    trace: Trace


def plate_in_bending(
    title: str, moment: float, width: float, material: Material, factor: float, least: float = 0.0
) -> BentPlate:
    """The thinnest stock, from `least` up, in which a strip of this `width` carries the moment without yielding."""
    for thickness in thicknesses(least):
        work = Worksheet(title, "beam theory")
        work.given("Bending moment", "M", moment, "N*m")
        work.given("Width that carries it", "b", width, "mm")
        work.given("Thickness", "t", thickness, "mm")
        work.given(
            phrase("Yield strength of {material}", material=material.name), "S_y", material.yield_strength, "MPa"
        )
        work.given("Safety factor", "n", factor, "")
        stress = work.step("Bending stress", "sigma = 6 * M / (b * t**2)", "MPa")
        allowed = work.step("Allowed stress", "sigma_a = S_y / n", "MPa")
        if work.check("bending", title, stress, allowed, "MPa", "Use a thicker plate").ok:
            return BentPlate(thickness, work.trace())
    raise NoDesignError(f"{title.lower()}: no stock plate is thick enough", "Lower the load")


def tapped_thickness(size: str, material: Material, grade: str = "8.8") -> float:
    """Stock in which some standard bolt engages fully and does not stand out. Bolts come in steps of 5 or 10 mm."""
    needed = thread_engagement(size, grade, material.tensile_strength).least
    return thickness_for(needed + (5 if needed < 16 else 7))


def pin_in_bending(title: str, force: float, lever: float, diameter: float, material: Material, factor: float) -> Trace:
    """A round cantilever that does not turn, under a steady force. Nominal stress, with the mean shear added."""
    work = Worksheet(title, "beam theory; von Mises")
    work.given("Force", "F", force, "N")
    work.given("Lever", "l", lever, "mm")
    work.given("Diameter", "d", diameter, "mm")
    work.given(phrase("Yield strength of {material}", material=material.name), "S_y", material.yield_strength, "MPa")
    work.given("Safety factor", "n", factor, "")
    work.step("Bending stress", "sigma = 32 * F * l / (pi * d**3)", "MPa")
    work.step("Shear stress", "tau = 4 * F / (pi * d**2)", "MPa")
    stress = work.step("Equivalent stress", "sigma_e = sqrt(sigma**2 + 3 * tau**2)", "MPa")
    allowed = work.step("Allowed stress", "sigma_a = S_y / n", "MPa")
    work.check("bending", title, stress, allowed, "MPa", "Use a thicker or shorter pin")
    return work.trace()
