"""Strength of a welded cable drum: its barrel, its flanges and the joint between them.

The loads follow the usual rules for multi-layer winch drums, as in DNV's standard for lifting appliances.
"""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.calc.winding import Winding
from machinewright.language.phrases import phrase
from machinewright.standards.materials import Material
from machinewright.standards.plates import as_plate

RULES = "rule for multi-layer drums, after DNV lifting appliances"
PLATES = "Timoshenko, Theory of Plates and Shells"
ALLOWED_SHARE_OF_YIELD = 0.85
BUCKLING_FACTOR = 2.5
_POISSON = 0.3


@dataclass(frozen=True)
class DrumStrength:
    wall: float
    flange_thickness: float
    hoop_stress: float
    buckling_pressure: float
    flange_stress: float
    joint_stress: float
    trace: Trace


def layer_factor(layers: int) -> float:
    """How many turns' worth of squeeze reaches the barrel: outer layers slacken the ones beneath."""
    return {1: 1.0, 2: 1.75, 3: 2.2, 4: 2.6}.get(layers, 3.0)


def check_drum(
    winding: Winding,
    pull: float,
    wall: float,
    flange_thickness: float,
    material: Material,
    factor: float | None = None,
) -> DrumStrength:
    """A smooth barrel with a full-penetration weld to each flat flange, wound full at the whole pull."""
    strength = as_plate(material, max(wall, flange_thickness)).yield_strength
    work = Worksheet("Drum barrel and flanges", RULES)
    work.given("Line pull", "F", pull, "kN")
    work.given("Pitch of the turns", "d", winding.spooling.cable_diameter, "mm")
    work.given("Barrel diameter", "D", winding.barrel_diameter, "mm")
    work.given("Depth of the wound cable", "h", winding.depth, "mm")
    work.given("Barrel wall", "t", wall, "mm")
    work.given("Flange thickness", "t_f", flange_thickness, "mm")
    work.given(phrase("Yield strength of {material}", material=material.name), "S_y", strength, "MPa")
    work.given("Elastic modulus", "E", material.elastic_modulus, "GPa")
    work.given("Poisson's ratio", "nu", _POISSON, "")
    if factor:
        work.given("Layer factor", "C", factor, "")
    else:
        why = "1 for one layer, 1.75 for two, rising to 3 for five or more; drum.layer_factor"
        work.assume("Layer factor", "C", layer_factor(winding.layers), "", why)
    allowed = work.step("Allowed stress", f"sigma_a = {ALLOWED_SHARE_OF_YIELD} * S_y", "MPa")

    thicker_wall = "Use a thicker barrel wall (drum.barrel_wall) or a stronger steel"
    work.step("Pressure on the barrel", "p = 2 * C * F / (D * d)", "MPa")
    hoop = work.step("Hoop stress at the bore", "sigma_h = p * D**2 / (2 * t * (D - t))", "MPa", "Lamé")
    work.check("hoop_stress", "Barrel hoop stress", hoop, allowed, "MPa", thicker_wall)
    work.step("Mean radius of the barrel", "a = (D - t) / 2", "mm", PLATES)
    critical = work.step(
        "Buckling pressure of a long tube",
        "p_cr = E / (4 * (1 - nu**2)) * (t / a)**3",
        "MPa",
        "Timoshenko and Gere, Theory of Elastic Stability",
    )
    design = work.step("Pressure that it must stand", f"p_d = {BUCKLING_FACTOR} * p", "MPa")
    work.check("buckling", "Barrel buckling", design, critical, "MPa", "Use a thicker barrel wall (drum.barrel_wall)")

    work.step("Pressure on a flange at the barrel, falling to none at the top layer", "p_f = p / 3", "MPa")
    strip = "radial strip as a cantilever, with no help from hoop bending"
    work.step("Thrust on a unit of circumference", "N = p_f * h / 2 * (D / 2 + h / 3) / a", "N/mm", strip)
    work.step("Moment there", "M_f = p_f * h**2 / 6 * (D / 2 + h / 2) / a + N * t / 2", "N*mm/mm", strip)
    bending = work.step("Flange bending stress", "sigma_f = 6 * M_f / t_f**2", "MPa", strip)
    thicker_flange = "Use thicker flanges (drum.flange_thickness), or a wider drum with fewer layers"
    work.check("flange_bending", "Flange bending", bending, allowed, "MPa", thicker_flange)

    work.given("Width between flanges", "B", winding.width, "mm")
    work.given("Pitch diameter of the top layer", "D_N", winding.outer_pitch_diameter, "mm")
    work.step("Section modulus of the barrel", "Z = pi * (D**4 - (D - 2 * t)**4) / (32 * D)", "cm^3", "beam theory")
    work.step("Axial stress, pulled at mid-width", "sigma_x = N / t + F * B / (4 * Z)", "MPa", "beam theory")
    work.step("Shear from the torque", "tau = F * D_N / (4 * Z)", "MPa", "beam theory")
    combined = work.step(
        "Combined stress",
        "sigma_v = sqrt(sigma_h**2 + sigma_h * sigma_x + sigma_x**2 + 3 * tau**2)",
        "MPa",
        "von Mises",
    )
    work.check("combined_stress", "Barrel combined stress", combined, strength, "MPa", thicker_wall)

    joint = _joint_stress(work)
    limit = work.step("Limit of a self-relieving stress", "sigma_s = 2 * S_y", "MPa", "elastic shakedown")
    work.check("barrel_weld", "Weld of barrel to flange", joint, limit, "MPa", thicker_flange, "elastic shakedown")
    return DrumStrength(wall, flange_thickness, hoop, critical, bending, joint, work.trace())


def _joint_stress(work: Worksheet) -> float:
    """The flange bends the barrel's end, and also stops it shrinking. Both open the outside of the weld."""
    work.step("Decay rate of the barrel's end bending", "beta = (3 * (1 - nu**2))**0.25 / sqrt(a * t)", "1/mm", PLATES)
    work.step("End moment if the flange stayed flat", "M_0 = p / (2 * beta**2)", "N*mm/mm", PLATES)
    work.step(
        "Barrel's share of a moment at the joint", "s = 1 / (1 + (1 + nu) * t_f**3 / (2 * beta * a * t**3))", "", PLATES
    )
    work.step("Moment in the barrel's end", "M = M_0 + s * max(M_f - M_0, 0)", "N*mm/mm", PLATES)
    return work.step("Stress in the full-penetration weld", "sigma_w = N / t + 6 * M / t**2", "MPa", PLATES)


def size_drum(
    winding: Winding,
    pull: float,
    material: Material,
    walls: tuple[float, ...],
    flanges: tuple[float, ...],
    factor: float | None = None,
) -> DrumStrength:
    """The thinnest of `walls`, and with it the thinnest of `flanges`, that pass; or else the thickest."""
    for wall in walls:
        stoutest = check_drum(winding, pull, wall, flanges[-1], material, factor)
        if not all(check.ok for check in stoutest.trace.checks if check.id != "flange_bending"):
            continue
        for flange in flanges:
            result = check_drum(winding, pull, wall, flange, material, factor)
            if result.trace.ok:
                return result
        return stoutest
    return stoutest
