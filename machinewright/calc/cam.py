"""Checks a cam's track and roller: pressure angle, curvature, contact stress and the roller's ratings."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from machinewright.calc.cam_follower import SOURCE, Follower, FollowerForces, greatest, show_place, turn_diagram
from machinewright.calc.cam_motion import Array
from machinewright.calc.cam_track import Track
from machinewright.calc.hardening import ToothSteel, Treatment
from machinewright.calc.trace import Trace, Worksheet
from machinewright.calc.worst_point import evaluated
from machinewright.errors import InputError
from machinewright.language.phrases import phrase
from machinewright.standards.cam_followers import UNCONFIRMED
from machinewright.standards.materials import Material
from machinewright.units import DEG, GPA, HOUR, REV

_HERTZ = "Shigley, section 3-19"
_SURFACE = "Shigley, section 6-16"
_CURVATURE_RATIO = 2.0
_STATIC_FACTOR = 2.0
_ROLLER_MODULUS = 207 * GPA
_POISSON = 0.3
# The Brinell number that matches the least Rockwell figure, and the words for the sheet.
_HARDENED = {
    "induction hardened": (481.0, "Track induction hardened, 50-53 HRC"),
    "carburised": (615.0, "Track carburised and hardened, 58-63 HRC"),
}
_CONTACT = (
    ("Force square to the track", "N = abs(F) * sqrt(1 + t**2)", "N"),
    ("Contact stress", "sigma_H = sqrt(N * E_c / (pi * l * r * (1 - r * kappa)))", "MPa"),
)


@dataclass(frozen=True, kw_only=True)
class CamDuty:
    """`pressure_angle` limits the strokes that the cam drives, and `return_angle` those that the spring drives."""

    follower: Follower
    material: Material
    treatment: Treatment = "none"
    life: float = 10_000 * HOUR
    pressure_angle: float = 30 * DEG
    return_angle: float = 45 * DEG
    safety_factor: float = 1.1

    def __post_init__(self) -> None:
        if self.material.group != "steel":
            raise InputError(
                f"a track is rated only in carbon and alloy steel, which {self.material.name} is not",
                "Use a steel such as AISI 1045 HR or AISI 4140 QT",
            )
        ToothSteel(self.material, self.treatment)  # Refuses a steel whose carbon does not suit the treatment.

    @property
    def notes(self) -> tuple[str, ...]:
        """For the cam's sheet."""
        return (
            ()
            if self.treatment == "none"
            else (phrase("{hardened}. Sizes hold after hardening.", hardened=_HARDENED[self.treatment][1]),)
        )


@dataclass(frozen=True)
class TrackRating:
    """`least_radius` is the sharpest convex radius of the roller's path. The roller's figures are its greatest."""

    track: Track
    pressure_angle: float
    return_angle: float
    least_radius: float
    contact_stress: float
    roller_force: float
    side_force: float
    roller_speed: float
    roller_life: float
    trace: Trace


def _allowed_stress(work: Worksheet, duty: CamDuty) -> float:
    steel = duty.material
    if duty.treatment != "none":
        work.given(
            phrase("Hardness, {treatment}", treatment=duty.treatment),
            "H_B",
            _HARDENED[duty.treatment][0],
            "",
            "from the least HRC",
        )
    elif steel.brinell:
        work.given(phrase("Hardness of {steel}", steel=steel.name), "H_B", steel.brinell, "")
    else:
        work.given(phrase("Tensile strength of {steel}", steel=steel.name), "S_ut", steel.tensile_strength, "MPa")
        work.step("Hardness", "H_B = S_ut / (3.4 * MPa)", "", "Shigley, section 2-4")
    work.step("Surface strength at 1e8 turns", "S_C = (2.76 * H_B - 70) * MPa", "MPa", _SURFACE)
    work.given("Turns in its life", "N_L", duty.life * duty.follower.speed / REV, "")
    work.step("Life factor", "Z_N = min(1, (N_L / 1e8)**-0.056)", "", "the slope of AGMA's lower pitting curve")
    work.given("Safety factor", "n_H", duty.safety_factor, "")
    return work.step("Contact stress allowed", "sigma_a = S_C * Z_N / n_H", "MPa", _SURFACE)


def _show_geometry(work: Worksheet, track: Track, known: dict[str, Any], k: int, where: str, steps: int) -> None:
    show_place(work, track.motion, k, where)
    if "R" in known:
        work.given("Radius of the contact's inner end", "R", float(known["R"][k]), "mm", "along the roller's axis")
    for step in track.steps[:steps]:
        work.step(*step)


def _pressure_angles(work: Worksheet, track: Track, known: dict[str, Any], duty: CamDuty) -> tuple[float, float]:
    slant, slope = np.abs(known["t"]), known["s_1"]
    driven = "strokes" if track.type == "barrel" else "rise"
    strokes = [("pressure_angle", driven, (slope > -1e-9) | (track.type == "barrel"), duty.pressure_angle)]
    strokes += [("return_angle", "return", slope < 1e-9, duty.return_angle)] * (track.type != "barrel")
    found = []
    for id, name, within, limit in strokes:
        _show_geometry(work, track, known, greatest(slant * within), phrase("steepest {name}", name=name), -1)
        found.append(work.step("Pressure angle", "alpha = atan(abs(t))", "deg"))
        mend = "Enlarge the cam, or give the steepest segment a longer angle"
        work.check(id, phrase("Pressure angle on the {name}", name=name), found[-1], limit, "deg", mend)
    return found[0], found[-1]


def _roller(work: Worksheet, track: Track, known: dict[str, Any], duty: CamDuty) -> tuple[float, float]:
    """Checks the ratings. Returns the roller's greatest speed, and its life."""
    roller, state, force = track.roller, track.motion.samples, known["N"]
    if track.type == "disc":
        rolled: Array = known["x"] * np.hypot(1, known["t"]) * (1 - track.radius * known["kappa"])
    else:
        rolled = np.hypot(track.diameter / 2, state.slope)
    weights = np.convolve(np.diff(state.angle), (0.5, 0.5)) * rolled
    work.assume(
        phrase("Static rating of {roller}", roller=roller.designation), "C_0", roller.static_rating, "kN", UNCONFIRMED
    )
    work.assume(
        phrase("Dynamic rating of {roller}", roller=roller.designation), "C", roller.dynamic_rating, "kN", UNCONFIRMED
    )
    work.given("Greatest force on the roller", "N_max", float(force.max()), "N", "searched over the turn")
    work.assume("Static factor", "n_0", _STATIC_FACTOR, "", "it also stands for the bending of the stud")
    demand = work.step("Static rating needed", "C_n = n_0 * N_max", "kN", "ISO 76")
    work.check("roller_static", "Roller's static rating", demand, roller.static_rating, "kN", "Use a larger roller")
    mean = float(np.average(force ** (10 / 3), weights=weights)) ** 0.3
    work.given("Mean force", "P", mean, "N", "to the power 10/3, over the length rolled")
    work.given("Length rolled in a turn", "L_t", float(weights.sum()), "mm")
    work.given("Cam speed", "omega", duty.follower.speed, "rpm")
    work.step("Roller's mean speed", "omega_r = omega * L_t / (2 * pi * r)", "rpm")
    life = work.step("Roller's rating life", "L_10 = (C / P)**(10 / 3) * 1e6 * rev / omega_r", "h", "ISO 281")
    work.check("roller_life", "Roller's life", duty.life, life, "h", "Use a larger roller, or ask for a shorter life")
    return float(rolled.max()) * duty.follower.speed / track.radius, life


def rate_track(track: Track, forces: FollowerForces, duty: CamDuty, diagrams: bool = True) -> TrackRating:
    """Line contact of a cylindrical steel roller on a lubricated steel track, with no sliding."""
    work = Worksheet(phrase("Track of the {type} cam", type=track.type), SOURCE)
    work.given("Base circle" if track.type == "disc" else "Track diameter", "D", track.diameter, "mm")
    work.given(phrase("Radius of the roller, {roller}", roller=track.roller.designation), "r", track.radius, "mm")
    if track.type == "disc":
        work.given("Offset of the follower", "e", track.offset, "mm")
    known = track.symbols()
    angles = _pressure_angles(work, track, known, duty)

    _show_geometry(work, track, known, greatest(known["kappa"]), "sharpest nose", len(track.steps))
    least = work.step("Radius of the roller's path", "rho = 1 / kappa", "mm")
    mend = "Enlarge the cam, use a smaller roller, or give that segment or its blend a longer angle"
    work.check("curvature", "Radius of the roller's path", _CURVATURE_RATIO * track.radius, least, "mm", mend)

    work.given("Modulus of the cam", "E_1", duty.material.elastic_modulus, "GPa")
    work.given("Modulus of the roller", "E_2", _ROLLER_MODULUS, "GPa")
    work.given("Poisson's ratio", "nu", _POISSON, "")
    modulus = work.step("Contact modulus", "E_c = 1 / ((1 - nu**2) * (1 / E_1 + 1 / E_2))", "GPa", _HERTZ)
    known = evaluated(_CONTACT, known | {"F": forces.force, "l": track.contact_length, "E_c": modulus})
    k = greatest(known["sigma_H"])
    _show_geometry(work, track, known, k, "greatest contact stress", len(track.steps))
    work.given("Force along the follower", "F", float(forces.force[k]), "N")
    work.given("Length of contact", "l", float(known["l"][k]), "mm", "without the roller's rounded edges")
    stress = [work.step(*step, _HERTZ) for step in _CONTACT][-1]
    mend = "Harden the track, or use a larger roller or cam"
    work.check("contact_stress", "Contact stress", stress, _allowed_stress(work, duty), "MPa", mend, _SURFACE)

    speed, life = _roller(work, track, known, duty)
    side = float(np.abs(forces.force * known["t"]).max())
    work.given("Greatest side force on the follower's guide", "F_s", side, "N", "searched over the turn")
    if diagrams:
        work.add(turn_diagram(track.motion, "Pressure angle", "deg", np.arctan(known["t"])))
        work.add(turn_diagram(track.motion, "Contact stress", "MPa", known["sigma_H"]))
    return TrackRating(track, *angles, least, stress, float(known["N"].max()), side, speed, life, work.trace())
