"""One preloaded bolt: stiffness, preload and torque, the joint in tension, and the stripping of a tapped thread."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import RangeError
from machinewright.language.phrases import phrase
from machinewright.standards import bolts

STEEL_MODULUS = 207_000.0
THREAD_FRICTION = 0.12
FULL_TIGHTENING = 0.9
_SHIGLEY = "Shigley's Mechanical Engineering Design, chapter 8"
_VDI = "VDI 2230 part 1"


@dataclass(frozen=True)
class Stiffness:
    bolt: float
    members: float
    bolt_share: float
    trace: Trace


@dataclass(frozen=True)
class Tightening:
    preload: float
    thread_torque: float
    torque: float
    trace: Trace


@dataclass(frozen=True)
class TensionJoint:
    preload: float
    load_factor: float
    proof_factor: float
    separation_factor: float
    trace: Trace


@dataclass(frozen=True)
class Engagement:
    least: float
    trace: Trace


def joint_stiffness(
    diameter: float,
    stress_area: float,
    shank_in_grip: float,
    thread_in_grip: float,
    bolt_modulus: float = STEEL_MODULUS,
    member_modulus: float = STEEL_MODULUS,
) -> Stiffness:
    """The bolt as two springs in series, and members of one material as two 30° cones under a 1.5 d washer face."""
    if min(shank_in_grip, thread_in_grip) < 0 or shank_in_grip + thread_in_grip <= 0:
        raise RangeError("the joint has no grip", "Give the thickness that the bolt clamps")
    work = Worksheet("Joint stiffness", _SHIGLEY)
    work.given("Bolt diameter", "d", diameter, "mm")
    work.given("Stress area", "A_s", stress_area, "mm^2")
    work.given("Plain shank in the grip", "l_d", shank_in_grip, "mm")
    work.given("Thread in the grip", "l_t", thread_in_grip, "mm")
    work.given("Modulus of the bolt", "E_b", bolt_modulus, "GPa")
    work.given("Modulus of the members", "E_m", member_modulus, "GPa")
    bolt = work.step("Stiffness of the bolt", "k_b = E_b / (l_d / (pi * d**2 / 4) + l_t / A_s)", "kN/mm")
    work.step("Spread of the pressure cone", "s = (l_d + l_t) * tan(30 * deg)", "mm")
    members = work.step(
        "Stiffness of the members",
        "k_m = pi * E_m * d * tan(30 * deg) / (2 * ln(5 * (s + 0.5 * d) / (s + 2.5 * d)))",
        "kN/mm",
    )
    share = work.step("Share of the load that the bolt takes", "C = k_b / (k_b + k_m)", "")
    return Stiffness(bolt, members, share, work.trace())


def tension_joint(
    load: float, stress_area: float, proof_stress: float, bolt_share: float, factor: float = 1.5
) -> TensionJoint:
    """A reusable joint, preloaded to 75% of proof, under a steady `load` on each bolt."""
    work = Worksheet("Bolt in tension", _SHIGLEY)
    work.given("Load on the bolt", "P", load, "kN")
    work.given("Stress area", "A_s", stress_area, "mm^2")
    work.given("Proof stress", "S_p", proof_stress, "MPa")
    work.given("Share of the load that the bolt takes", "C", bolt_share, "")
    preload = work.step("Preload", "F_i = 0.75 * S_p * A_s", "kN")
    on_load = work.step("Factor on the load to reach proof", "n_L = (S_p * A_s - F_i) / (C * P)", "")
    on_proof = work.step("Factor on proof stress", "n_p = S_p * A_s / (C * P + F_i)", "")
    on_opening = work.step("Factor on the load to open the joint", "n_0 = F_i / (P * (1 - C))", "")
    mend = "Use larger or more bolts, or a higher property class"
    work.check("proof", "Bolt stays below its proof load", factor, on_load, "", mend)
    work.check("separation", "Joint stays closed", factor, on_opening, "", mend)
    return TensionJoint(preload, on_load, on_proof, on_opening, work.trace())


def tightening(
    size: str, grade: str = "8.8", friction: float = THREAD_FRICTION, share_of_yield: float = FULL_TIGHTENING
) -> Tightening:
    """The preload at which tension and thread torsion reach `share_of_yield`, and the torque that gives it.

    `friction` is the lowest expected, in the thread and under the head: more friction gives less preload.

    >>> round(tightening("M10").preload, -2)
    29600.0
    """
    if not 0.04 <= friction <= 0.3 or not 0 < share_of_yield <= 1:
        raise RangeError(
            f"tightening to {share_of_yield:.0%} of yield with friction {friction:g} is outside the method",
            "Use friction from 0.04 to 0.3, and at most 100% of yield",
        )
    thread = bolts.thread(size)
    work = Worksheet(phrase("Tightening of {thread}, class {grade}", thread=thread.name, grade=grade), _VDI)
    work.given("Pitch", "P", thread.pitch, "mm", "ISO 262")
    work.given("Pitch diameter", "d_2", thread.pitch_diameter, "mm")
    work.given("Stress area", "A_s", thread.stress_area, "mm^2", "ISO 898-1")
    work.given("Yield strength", "R_p", bolts.property_class(grade, thread.diameter).yield_strength, "MPa", "ISO 898-1")
    work.given("Share of yield used", "nu", share_of_yield, "")
    work.assume("Friction in the thread and under the head", "mu", friction, "", "lightly oiled steel")
    work.given("Width across flats", "s", bolts.hardware(size).across_flats, "mm", "ISO 4017")
    work.given("Clearance hole", "d_h", thread.hole_medium, "mm", "ISO 273")
    work.step("Diameter of the stress area", "d_s = sqrt(4 * A_s / pi)", "mm")
    preload = work.step(
        "Greatest preload",
        "F_M = nu * R_p * A_s / sqrt(1 + 3 * (1.5 * d_2 / d_s * (P / (pi * d_2) + 1.155 * mu))**2)",
        "kN",
    )
    in_thread = work.step("Torque in the thread", "M_G = F_M * (0.16 * P + 0.58 * d_2 * mu)", "N*m")
    work.step("Bearing face of the head", "d_w = 0.92 * s", "mm", "the washer face of ISO 4017, near enough")
    torque = work.step("Tightening torque", "M_A = M_G + F_M * mu * (d_w + d_h) / 4", "N*m")
    return Tightening(preload, in_thread, torque, work.trace())


def thread_engagement(size: str, grade: str, tensile_strength: float, engaged: float | None = None) -> Engagement:
    """The length of tapped thread at which the bolt breaks before either thread strips; `engaged` is checked.

    Shear areas of the basic 60° profile (Shigley's area factors 0.88 and 0.80 for the tapped and the bolt's
    thread), shear strength 0.6 of tensile, and 0.8 pitch more for the lead-in (VDI 2230).
    """
    thread = bolts.thread(size)
    work = Worksheet(
        phrase("Engagement of {thread} in a tapped hole", thread=thread.name),
        phrase("{shigley}; {vdi}", shigley=_SHIGLEY, vdi=_VDI),
    )
    work.given("Diameter", "d", thread.diameter, "mm")
    work.given("Root diameter", "d_3", thread.root_diameter, "mm")
    work.given("Pitch", "P", thread.pitch, "mm")
    work.given("Stress area", "A_s", thread.stress_area, "mm^2")
    work.given("Strength of the bolt", "R_b", bolts.property_class(grade, thread.diameter).tensile_strength, "MPa")
    work.given("Strength of the tapped part", "R_m", tensile_strength, "MPa")
    work.step("Length that the tapped thread needs", "m_i = R_b * A_s / (0.6 * R_m * 0.88 * pi * d)", "mm")
    work.step("Length that the bolt's thread needs", "m_e = A_s / (0.6 * 0.8 * pi * d_3)", "mm")
    least = work.step("Least engagement", "m = max(m_i, m_e) + 0.8 * P", "mm")
    if engaged is not None:
        mend = "Use a thicker or stronger tapped part, a smaller bolt, or a nut"
        work.check("stripping", "Thread does not strip", least, engaged, "mm", mend)
    return Engagement(least, work.trace())
