"""Hertz contact between a round wire and the round groove of a roller."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import RangeError
from machinewright.language.phrases import phrase

_SOURCE = "Hertz, with the elliptic integrals of Hamrock and Brewe (1983)"
_STEEL_MODULUS = 207_000.0


@dataclass(frozen=True)
class Contact:
    pressure: float
    trace: Trace


def wire_in_groove(
    force: float, wire: float, modulus: float, roller: float, groove_radius: float, allowed: float = 3000.0
) -> Contact:
    """Peak pressure under a straight `wire` of this `modulus`. `roller` is the diameter at the groove's floor.

    Both stay elastic, with a Poisson's ratio of 0.3. Within 2 % while the ellipse's radii differ by less than 100.
    """
    if groove_radius <= wire / 2:
        raise RangeError(f"a groove of R{groove_radius:g} pinches wire of {wire:g} mm", "Use a larger radius")
    work = Worksheet(phrase("Contact of the Ø{wire:g} wire in its groove", wire=wire), _SOURCE)
    work.given("Force", "F", force, "N")
    work.given("Wire diameter", "d", wire, "mm")
    work.given("Radius of the groove", "r_g", groove_radius, "mm")
    work.given("Radius of the roller", "R_x", roller / 2, "mm")
    work.given("Modulus of the wire", "E_1", modulus, "GPa")
    work.given("Modulus of the roller", "E_2", _STEEL_MODULUS, "GPa")
    work.step("Effective modulus", "E = 2 / ((1 - 0.3**2) * (1 / E_1 + 1 / E_2))", "GPa")
    work.step("Relative radius across the groove", "R_y = 1 / (2 / d - 1 / r_g)", "mm")
    work.step("Ratio of the radii", "alpha = max(R_x / R_y, R_y / R_x)", "")
    work.step("Ratio of the ellipse's axes", "k = alpha**(2 / pi)", "")
    work.step("Elliptic integral", "e = 1 + (pi / 2 - 1) / alpha", "")
    work.step("Short half axis", "b = cbrt(6 * e * F / (pi * k * E * (1 / R_x + 1 / R_y)))", "mm")
    pressure = work.step("Peak pressure", "p = 3 * F / (2 * pi * k * b**2)", "MPa")
    work.assume("Allowed pressure", "p_a", allowed, "MPa", "hardened steel; a groove is reground when it wears")
    work.check("pressure", "Pressure in the groove", pressure, allowed, "MPa", "Use a larger roller")
    return Contact(pressure, work.trace())
