"""Bending round wire past its yield point: the moment it takes, how far it springs back, and so the mandrel.

The wire is taken as elastic, then perfectly plastic, with no back tension.
"""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import RangeError
from machinewright.language.phrases import phrase
from machinewright.standards.materials import Material

_PLASTIC = "plastic bending of a round bar"
_UNLOADING = "elastic unloading from the plastic moment"
# The elastic core may be this share of the wire's diameter before the moment falls 2 % short of the plastic one.
_LARGEST_CORE = 0.2


@dataclass(frozen=True)
class Helix:
    length: float
    mean_diameter: float
    trace: Trace


@dataclass(frozen=True)
class PlasticBending:
    moment: float
    trace: Trace


@dataclass(frozen=True)
class SpringBack:
    """`released_diameter` is inside the coil once it is let go; it then has `turns_kept` of the turns wound."""

    mandrel_diameter: float
    released_diameter: float
    turns_kept: float
    trace: Trace


def wire_length(wire_diameter: float, inside_diameter: float, coils: float) -> Helix:
    """The wire in a coil, by the spring maker's rule, which neglects the helix angle."""
    work = Worksheet("Wire in the spring", "length of a close helix")
    work.given("Wire diameter", "d", wire_diameter, "mm")
    work.given("Inside diameter", "D_i", inside_diameter, "mm")
    work.given("Coils", "n_t", coils, "")
    mean = work.step("Mean diameter", "D = D_i + d", "mm")
    work.step("Index", "C = D / d", "")
    return Helix(work.step("Length of wire", "L_w = pi * D * n_t", "mm"), mean, work.trace())


def plastic_moment(wire_diameter: float, yield_strength: float) -> PlasticBending:
    """The moment that yields the whole section."""
    work = Worksheet("Plastic moment of the wire", _PLASTIC)
    work.given("Wire diameter", "d", wire_diameter, "mm")
    work.given("Yield strength", "S_y", yield_strength, "MPa")
    return PlasticBending(work.step("Plastic moment", "M_p = d**3 * S_y / 6", "N*mm"), work.trace())


def spring_back(
    wire_diameter: float,
    inside_diameter: float,
    yield_strength: float,
    elastic_modulus: float,
    mandrel_diameter: float | None = None,
    tolerance: float | None = None,
) -> SpringBack:
    """The mandrel, to the nearest 0.05 mm, that leaves a coil of `inside_diameter`; or what a given one leaves.

    Letting go takes the curvature M / (E I) out of the wire. Holds while the section is all but wholly plastic.
    """
    work = Worksheet("Spring-back and the mandrel", _UNLOADING)
    work.given("Wire diameter", "d", wire_diameter, "mm")
    work.given("Inside diameter wanted", "D_i", inside_diameter, "mm")
    work.given("Yield strength", "S_y", yield_strength, "MPa")
    work.given("Elastic modulus", "E", elastic_modulus, "GPa")
    work.step("Curvature lost on release", "kappa = (d**3 * S_y / 6) / (E * pi * d**4 / 64)", "1/m")
    exact = work.step("Mandrel that gives the diameter", "D_0 = 2 / (2 / (D_i + d) + kappa) - d", "mm")
    mandrel = work.given("Mandrel", "D_m", mandrel_diameter or round(20 * exact) / 20, "mm")
    core = work.step("Elastic core, as a share of the wire", "c = S_y * (D_m + d) / (E * d)", "")
    if core > _LARGEST_CORE:
        raise RangeError(
            f"on a mandrel of {mandrel:g} mm, {core:.0%} of the wire stays elastic; "
            f"the spring-back formula holds to {_LARGEST_CORE:.0%}",
            "Use a smaller coil or a thicker wire",
        )
    released = work.step("Inside diameter after release", "D_r = 2 / (2 / (D_m + d) - kappa) - d", "mm")
    if tolerance:
        miss = work.step("Its departure from that wanted", "e = abs(D_r - D_i)", "mm")
        mend = phrase(
            "Use a mandrel of {exact:.2f} mm or, if trials show less spring-back, a lower yield strength", exact=exact
        )
        work.check("diameter", "The coil comes out to size", miss, tolerance, "mm", mend)
    kept = work.step("Share of the turns that remain", "k_n = (D_m + d) / (D_r + d)", "")
    return SpringBack(mandrel, released, kept, work.trace())


@dataclass(frozen=True)
class Winding:
    """`guide_force` acts across the wire at its guide, and back on whatever steadies the mandrel."""

    guide_force: float
    torque: float
    trace: Trace


def winding_torque(moment: float, mean_diameter: float, reach: float, friction: float) -> Winding:
    """A loose blank wound from a guide whose mouth lies `reach` from the mandrel's axis, with a steady beside it."""
    work = Worksheet("Torque to wind", "statics of the wire between guide and mandrel")
    work.given("Plastic moment", "M_p", moment, "N*mm")
    work.given("Mean diameter on the mandrel", "D", mean_diameter, "mm")
    work.given("From the guide to the axis", "a", reach, "mm")
    work.assume("Friction at the guide and the steady", "mu", friction, "", "oiled steel on hardened steel")
    work.step("Free length of wire", "l = sqrt(a**2 - D**2 / 4)", "mm")
    force = work.step("Force at the guide", "F = M_p / l", "N")
    return Winding(force, work.step("Torque", "T = M_p + 2 * mu * F * D / 2", "N*m"), work.trace())


def slotted_mandrel(diameter: float, slot: float, wire: float, torque: float, steel: Material, factor: float) -> Trace:
    """The wire lies on the slot's floor, and bears on one edge of each prong. A prong is a parabolic segment."""
    work = Worksheet("Slotted mandrel", "beam theory; nominal stresses")
    work.given("Torque", "T", torque, "N*m")
    for label, symbol, size in (("Mandrel", "D_m", diameter), ("Slot", "w", slot), ("Wire", "d", wire)):
        work.given(label, symbol, size, "mm")
    work.step("Width of a prong", "c = sqrt(D_m**2 - w**2)", "mm")
    work.step("Thickness of a prong", "h = (D_m - w) / 2", "mm")
    work.step("Force on its edge", "F = T / c", "N")
    work.step("Bending at its root", "sigma = F * d / 2 / (8 * c * h**2 / 105)", "MPa")
    work.assume("Torsion modulus over c h²", "k_t", 0.15, "", "three quarters of that of an ellipse")
    work.step("Torsion at its root", "tau = T / 2 / (k_t * c * h**2)", "MPa")
    stress = work.step("Equivalent stress", "sigma_e = sqrt(sigma**2 + 3 * tau**2)", "MPa")
    mend = "Use a larger index or a softer wire"
    work.check("prongs", "The prongs do not yield", factor * stress, steel.yield_strength, "MPa", mend)
    work.note("The mandrel is a wearing tool, and is not rated for unlimited life.")
    return work.trace()
