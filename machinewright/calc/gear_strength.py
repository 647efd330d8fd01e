"""The strength of spur gear teeth: Lewis with Barth's factor, and AGMA bending and pitting."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from machinewright.calc.gear_mesh import NAMES, Mesh
from machinewright.calc.gear_tooth import Toothing
from machinewright.calc.hardening import ToothSteel
from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import RangeError
from machinewright.language.phrases import phrase
from machinewright.units import INCH, PSI

_LEWIS = "Shigley, section 14-1"
_AGMA = "AGMA 2001, as in Shigley, chapter 14"
_FACTORS = "AGMA 908"

Mounting = Literal["open", "enclosed", "precision"]

# Grade 1 steel: allowable bending and contact stress numbers (Shigley, tables 14-3 and 14-6).
_HARDENED = {"induction hardened": (45_000 * PSI, 170_000 * PSI), "carburised": (55_000 * PSI, 180_000 * PSI)}
_ALIGNMENT = {
    "open": "0.247 + 0.0167 * b / inch - 0.765e-4 * (b / inch)**2",
    "enclosed": "0.127 + 0.0158 * b / inch - 0.93e-4 * (b / inch)**2",
    "precision": "0.0675 + 0.0128 * b / inch - 0.926e-4 * (b / inch)**2",
}
_RELIABILITY = {0.9: 0.85, 0.99: 1.0, 0.999: 1.25, 0.9999: 1.5}
_BRINELL_RANGE = (150, 450)
_FEWEST_CYCLES, _MOST_CYCLES = 1e4, 1e10
WIDEST_FACE = 17 * INCH
SOLID_RIM, THINNEST_RIM = 1.2, 0.5


@dataclass(frozen=True)
class GearDuty:
    """The torque and speed of the pinion, and how the gears are made and used. `quality` is AGMA's Qv, 5 to 11.

    An `offset` pinion lies outside the middle third between its bearings. `reliability` is up to 0.9999.
    """

    torque: float
    speed: float
    life: float
    service_factor: float = 1.0
    quality: int = 6
    mounting: Mounting = "open"
    offset: bool = False
    reversing: bool = False
    reliability: float = 0.99
    bending_factor: float = 1.5
    pitting_factor: float = 1.1


@dataclass(frozen=True)
class GearBody:
    """`hollow_radius` reaches the deepest point of bore or keyway."""

    steel: ToothSteel
    hollow_radius: float = 0.0


@dataclass(frozen=True)
class FormFactors:
    """Lewis's Y under a load at the tip, and AGMA's J."""

    lewis: float
    bending: float
    trace: Trace


@dataclass(frozen=True)
class GearRating:
    """Forces on the shafts without any factor, and each gear's stresses: pinion first."""

    tangential_force: float
    radial_force: float
    pitch_line_speed: float
    bending_stress: tuple[float, ...]
    contact_stress: tuple[float, ...]
    trace: Trace


def form_factors(gear: Toothing, load_roll: float, working_pressure_angle: float) -> FormFactors:
    """Y and J of the tooth as generated, with Dolan and Broghamer's stress concentration at its fillet."""
    work = Worksheet("Form of the tooth", _FACTORS)
    found = "largest parabola inside the generated tooth"
    work.given("Module", "m", gear.module, "mm")
    work.given("Pressure angle", "alpha", gear.pressure_angle, "deg")
    work.given("Working pressure angle", "alpha_w", working_pressure_angle, "deg")
    at_tip, loaded = gear.root_section(gear.tip_roll), gear.root_section(load_roll)
    work.given("Weakest section, loaded at the tip", "s_L", at_tip.thickness, "mm", found)
    work.given("Its depth below the load", "h_L", at_tip.height, "mm")
    lewis = work.step("Lewis form factor", "Y = s_L**2 / (6 * h_L * m)", "", _LEWIS)
    work.given("Weakest section, loaded where one tooth bears all", "s_F", loaded.thickness, "mm", found)
    work.given("Its depth below the load", "h_F", loaded.height, "mm")
    work.given("Slope of the load", "alpha_L", loaded.load_angle, "deg")
    tip = work.given("Tip radius of the cutter", "rho_0", gear.cutter_radius * gear.module, "mm")
    work.given("Depth of its centre", "b_0", (gear.pitch_diameter - gear.root_diameter) / 2 - tip, "mm")
    work.given("Reference diameter", "d", gear.pitch_diameter, "mm")
    work.step("Least radius of the fillet", "rho_F = rho_0 + b_0**2 / (d / 2 + b_0)", "mm")
    work.step("Exponent of the fillet", "L = 0.324 - 0.492 * alpha", "")
    work.step("Exponent of the height", "M = 0.261 + 0.545 * alpha", "")
    work.step("Stress concentration", "K_f = 0.331 - 0.436 * alpha + (s_F / rho_F)**L * (s_F / h_F)**M", "")
    bending = work.step(
        "Geometry factor for bending",
        "J = cos(alpha_w) / (K_f * m * cos(alpha_L) * (6 * h_F / s_F**2 - tan(alpha_L) / s_F))",
        "",
    )
    return FormFactors(lewis, bending, work.trace())


@lru_cache(maxsize=4)
def mesh_form_factors(mesh: Mesh) -> tuple[FormFactors, ...]:
    """Those of pinion and wheel, each loaded at its highest point of single contact."""
    angle = mesh.working_pressure_angle
    return tuple(form_factors(gear, mesh.highest_single_contact(n), angle) for n, gear in enumerate(mesh.gears))


def barth_factor(work: Worksheet, hobbed_or_cut: bool = True) -> float:
    """Barth's velocity factor K_B for the known speed V: for cut teeth, or his first form, for rougher ones."""
    speed = "6.1 * metre / second" if hobbed_or_cut else "600 * foot / minute"
    return work.step("Barth's velocity factor", f"K_B = 1 + V / ({speed})", "", _LEWIS)


def lewis_stress(work: Worksheet) -> float:
    """For the known W_t, K_o, K_B, b, m and Y."""
    return work.step("Lewis bending stress", "sigma_L = K_o * K_B * W_t / (b * m * Y)", "MPa", _LEWIS)


def rate_gears(
    mesh: Mesh,
    face_width: float,
    duty: GearDuty,
    bodies: tuple[GearBody, GearBody],
    factors: tuple[FormFactors, ...] | None = None,
    contact_roll: float | None = None,
) -> GearRating:
    """Rate uncrowned, oiled steel gears below 120 °C, for 10⁴ to 10¹⁰ cycles and faces up to twice the pinion.

    Pitting is rated at the pinion's lowest point of single contact, or at its roll `contact_roll`.
    """
    work = Worksheet("Tooth strength", _AGMA)
    work.given("Torque on the pinion", "T", duty.torque, "N*m")
    work.given("Speed of the pinion", "omega", duty.speed, "rpm")
    diameter = work.given("Working pitch diameter of the pinion", "d_w", mesh.working_diameter(0), "mm")
    work.given("Working pressure angle", "alpha_w", mesh.working_pressure_angle, "deg")
    work.given("Face width", "b", face_width, "mm")
    if face_width > min(2 * diameter, WIDEST_FACE):
        raise RangeError(
            f"a face of {face_width:g} mm is too wide to be rated on a pinion of Ø{diameter:.1f}",
            f"Keep it to {min(2 * diameter, WIDEST_FACE):.0f} mm",
        )
    tangential = work.step("Tangential force", "W_t = 2 * T / d_w", "N")
    radial = work.step("Radial force", "W_r = W_t * tan(alpha_w)", "N")
    speed = work.step("Pitch line speed", "V = omega * d_w / 2", "m/s")
    shared = {
        ("Tangential force", "W_t", "N"): tangential,
        ("Face width", "b", "mm"): face_width,
        ("Module", "m", "mm"): mesh.gears[0].module,
        ("Service factor", "K_o", ""): duty.service_factor,
        ("Barth's velocity factor", "K_B", ""): barth_factor(work, duty.quality > 5),
        ("Dynamic factor", "K_v", ""): _dynamic_factor(work, duty.quality, speed),
        ("Load distribution factor", "K_m", ""): _distribution_factor(work, duty, face_width),
        ("Contact stress before the size factor", "sigma_0", "MPa"): _contact_stress(
            work, mesh, duty, bodies, contact_roll or mesh.lowest_single_contact
        ),
        ("Reliability factor", "K_R", ""): next(k for chance, k in _RELIABILITY.items() if chance >= duty.reliability),
    }
    bending, contact = [], []
    for n, (name, form) in enumerate(zip(NAMES, factors or mesh_form_factors(mesh), strict=True)):
        sheet = Worksheet(phrase("Strength of the {name}", name=name), _AGMA)
        sheet.add(form.trace)
        for (label, symbol, unit), value in shared.items():
            sheet.given(label, symbol, value, unit)
        sheet.given("Lewis form factor", "Y", form.lewis, "")
        sheet.given("Geometry factor for bending", "J", form.bending, "")
        turns = duty.life * duty.speed / math.tau / mesh.ratio**n
        stresses = _rate_gear(sheet, name, mesh.gears[n], bodies[n], duty, turns)
        bending.append(stresses[0])
        contact.append(stresses[1])
        work.add(sheet.trace().under(name))
    return GearRating(tangential, radial, speed, tuple(bending), tuple(contact), work.trace())


def _dynamic_factor(work: Worksheet, quality: int, speed: float) -> float:
    work.given("Quality number", "Q_v", quality, "")
    work.step("Exponent of the dynamic factor", "B = 0.25 * (12 - Q_v)**(2 / 3)", "")
    work.step("Constant of the dynamic factor", "A = 50 + 56 * (1 - B)", "")
    limit = work.step("Top speed of this quality", "V_max = (A + Q_v - 3)**2 * foot / minute", "m/s")
    work.check("speed", "Pitch line speed", speed, limit, "m/s", "Raise the quality number, or use smaller gears")
    return work.step("Dynamic factor", "K_v = (1 + sqrt(V / (foot / minute)) / A)**B", "")


def _distribution_factor(work: Worksheet, duty: GearDuty, face_width: float) -> float:
    wide = "0.025" if face_width <= INCH else "0.0375 + 0.0125 * b / inch"
    work.step("Pinion proportion factor", f"C_pf = max(b / (10 * d_w), 0.05) - {wide}", "")
    work.given("Pinion offset factor", "C_pm", 1.1 if duty.offset else 1.0, "", _AGMA)
    work.step(
        phrase("Mesh alignment factor, {mounting} gearing", mounting=duty.mounting),
        f"C_ma = {_ALIGNMENT[duty.mounting]}",
        "",
    )
    return work.step("Load distribution factor", "K_m = 1 + C_pf * C_pm + C_ma", "")


def _contact_stress(
    work: Worksheet, mesh: Mesh, duty: GearDuty, bodies: tuple[GearBody, GearBody], roll: float
) -> float:
    for n, (name, body) in enumerate(zip(NAMES, bodies, strict=True), 1):
        work.given(
            phrase("Elastic modulus of the {name}", name=name), f"E_{n}", body.steel.material.elastic_modulus, "GPa"
        )
    work.given("Poisson's ratio", "nu", 0.3, "", "steel")
    work.step("Elastic coefficient", "C_p = sqrt(1 / (pi * (1 - nu**2) * (1 / E_1 + 1 / E_2)))", "MPa^0.5")
    work.given("Curvature radius of the pinion's flank", "rho_1", roll, "mm", "lowest point of single contact")
    work.given("Curvature radius of the wheel's flank", "rho_2", mesh.line_of_action - roll, "mm")
    work.step("Geometry factor for pitting", "I = cos(alpha_w) / ((1 / rho_1 + 1 / rho_2) * d_w)", "", _FACTORS)
    work.given("Service factor", "K_o", duty.service_factor, "")
    formula = "sigma_0 = C_p * sqrt(W_t * K_o * K_v * K_m / (d_w * b * I))"
    return work.step("Contact stress before the size factor", formula, "MPa")


def _rate_gear(
    work: Worksheet, name: str, gear: Toothing, body: GearBody, duty: GearDuty, turns: float
) -> tuple[float, float]:
    stronger = "Use a larger module, a wider face or a stronger steel"
    work.given(
        phrase("Tensile strength of {material}", material=body.steel.material.name),
        "S_ut",
        body.steel.material.tensile_strength,
        "MPa",
    )
    if (thickest := body.steel.material.thickest) and gear.tip_diameter > thickest:
        work.note(
            phrase(
                "The steel's figures hold for bar up to Ø{thickest:g}: confirm the hardness of this larger blank.",
                thickest=thickest,
            )
        )
    lewis = lewis_stress(work)
    allowed = work.step("Allowable Lewis stress", "sigma_La = S_ut / 3", "MPa", "Buckingham's rule")
    work.check("lewis", phrase("Lewis bending of the {name}", name=name), lewis, allowed, "MPa", stronger, _LEWIS)

    work.step("Size factor", "K_s = max(1, 1.192 * (b * m * sqrt(Y) / inch**2)**0.0535)", "")
    _rim_factor(work, name, gear, body)
    bending = work.step("Bending stress", "sigma_F = W_t * K_o * K_v * K_s * K_m * K_rim / (b * m * J)", "MPa")
    contact = work.step("Contact stress", "sigma_H = sigma_0 * sqrt(K_s)", "MPa")
    _stress_numbers(work, name, body.steel)
    _life_factors(work, name, turns)
    both_ways = "0.7 * " if duty.reversing else ""
    safety = work.step("Safety factor in bending", f"S_F = {both_ways}S_t * Y_N / (K_R * sigma_F)", "")
    work.check(
        "bending", phrase("Bending safety factor of the {name}", name=name), duty.bending_factor, safety, "", stronger
    )
    safety = work.step("Safety factor in pitting", "S_H = S_c * Z_N / (K_R * sigma_H)", "")
    mend = "Use larger gears, a wider face or harder teeth"
    work.check(
        "pitting", phrase("Pitting safety factor of the {name}", name=name), duty.pitting_factor, safety, "", mend
    )
    return bending, contact


def _rim_factor(work: Worksheet, name: str, gear: Toothing, body: GearBody) -> None:
    backup = (gear.root_diameter / 2 - body.hollow_radius) / gear.depth
    work.given("Metal under the teeth, in tooth depths", "m_B", backup, "", "over the keyway")
    mend = phrase("Give the {name} more teeth, a larger module or a smaller bore", name=name)
    work.check("rim", phrase("Metal under the teeth of the {name}", name=name), THINNEST_RIM, backup, "", mend)
    if backup >= SOLID_RIM:
        work.given("Rim thickness factor", "K_rim", 1.0, "", _AGMA)
    else:
        work.step("Rim thickness factor", "K_rim = 1.6 * ln(2.242 / m_B)", "")


def _stress_numbers(work: Worksheet, name: str, steel: ToothSteel) -> None:
    if steel.treatment != "none":
        bending, contact = _HARDENED[steel.treatment]
        work.given(
            phrase("Bending stress number, {treatment}, grade 1", treatment=steel.treatment),
            "S_t",
            bending,
            "MPa",
            _AGMA,
        )
        work.given(
            phrase("Contact stress number, {treatment}, grade 1", treatment=steel.treatment),
            "S_c",
            contact,
            "MPa",
            _AGMA,
        )
        return
    brinell = steel.material.brinell or 0
    if not _BRINELL_RANGE[0] <= brinell <= _BRINELL_RANGE[1]:
        raise RangeError(
            f"AGMA rates unhardened teeth in steel of {_BRINELL_RANGE[0]} to {_BRINELL_RANGE[1]} HB, "
            f"and the {name}'s {steel.hardness_text}",
            "Use a steel such as AISI 1045 HR, or give a treatment",
        )
    work.given("Brinell hardness", "H_B", brinell, "")
    work.step("Bending stress number, grade 1", "S_t = (77.3 * H_B + 12800) * psi", "MPa")
    work.step("Contact stress number, grade 1", "S_c = (322 * H_B + 29100) * psi", "MPa")


def _life_factors(work: Worksheet, name: str, turns: float) -> None:
    if turns > _MOST_CYCLES:
        raise RangeError(f"the {name} turns {turns:.2g} times, and AGMA's curves end at 1e10", "Ask for a shorter life")
    if turns < _FEWEST_CYCLES:
        work.note(
            phrase(
                "The {name} turns only {turns:.0f} times. It is rated for 10 000, where the curves start.",
                name=name,
                turns=turns,
            )
        )
    cycles = work.given("Load cycles", "N", max(turns, _FEWEST_CYCLES), "")
    # Below 3e6 cycles the curve of the softest steel is the lowest, so it is safe for all.
    bending = "1.3558 * N**-0.0178" if cycles >= 3e6 else "2.3194 * N**-0.0538"
    work.step("Life factor in bending", f"Y_N = {bending}", "")
    work.step("Life factor in pitting", f"Z_N = {'1.4488 * N**-0.023' if cycles >= 1e7 else '2.466 * N**-0.056'}", "")
