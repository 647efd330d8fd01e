"""A steel bush pressed into a steel hub: the torque that friction carries, and the stresses of the fit."""

from __future__ import annotations

from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase
from machinewright.standards.fits import fit
from machinewright.standards.materials import Material

_FRICTION = 0.1
# Pressing flattens the peaks of two surfaces of Ra 0.8 by about this much, on the diameter.
_SMOOTHING = 0.005


def press_fit(
    diameters: tuple[float, float, float], length: float, classes: str, torque: float, steel: Material, factor: float
) -> Trace:
    """Lamé's thick cylinders, both of `steel`. `diameters` are the inner part's bore, the joint and the outside.

    The least interference of the fit, such as "H7/s6", must carry the torque, and the greatest must not yield.
    """
    work = Worksheet(phrase("Press fit {classes}", classes=classes), "Shigley, section 3-16")
    for label, symbol, diameter in zip(("Bore", "Joint", "Outside"), ("d_i", "d", "d_o"), diameters, strict=True):
        work.given(label, symbol, diameter, "mm")
    work.given("Length", "l", length, "mm")
    work.given("Elastic modulus", "E", steel.elastic_modulus, "GPa")
    limits = fit(diameters[1], classes)
    work.given("Least interference", "delta_1", -limits.clearance_max, "um", "ISO 286")
    work.given("Greatest interference", "delta_2", -limits.clearance_min, "um", "ISO 286")
    work.assume("Interference lost to smoothing", "delta_s", _SMOOTHING, "um", "two surfaces of Ra 0.8")
    work.assume("Friction in the joint", "mu", _FRICTION, "", "oiled steel on steel")
    stiffness = "k_p = E / (2 * d**3) * (d_o**2 - d**2) * (d**2 - d_i**2) / (d_o**2 - d_i**2)"
    work.step("Pressure for each unit of interference", stiffness, "MPa/mm")
    work.step("Least pressure", "p_1 = k_p * max(delta_1 - delta_s, 0)", "MPa")
    work.step("Greatest pressure", "p_2 = k_p * delta_2", "MPa")
    held = work.step("Torque that the joint holds", "T_f = pi / 2 * mu * p_1 * l * d**2", "N*m")
    work.check("slip", "The joint does not slip", factor * torque, held, "N*m", "Use a longer joint or a tighter fit")
    outer = work.step("Tresca stress in the outer part", "sigma_o = 2 * p_2 * d_o**2 / (d_o**2 - d**2)", "MPa")
    inner = work.step("Hoop stress in the inner part", "sigma_i = 2 * p_2 * d**2 / (d**2 - d_i**2)", "MPa")
    mend = "Use a lighter fit or a stronger steel"
    work.check("yield", "Neither part yields", max(outer, inner), steel.yield_strength, "MPa", mend)
    work.step("The bore closes by up to", "Delta_d = sigma_i * d_i / E", "um")
    return work.trace()
