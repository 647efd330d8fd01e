"""The strength of a spline by Dudley's method: flank pressure, tooth shear, the shaft's core and the hub's wall."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from machinewright.calc.hardening import ToothSteel
from machinewright.calc.spline_geometry import SplineGeometry
from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import RangeError
from machinewright.language.phrases import phrase
from machinewright.units import INCH, PSI

_SOURCE = "Dudley, When Splines Need Stress Control"


class _Allowable(NamedTuple):
    """In psi."""

    shear: float
    pressure: float
    tension: float


_BY_BRINELL = {
    302: _Allowable(40_000, 3000, 45_000),
    230: _Allowable(30_000, 2000, 32_000),
    160: _Allowable(20_000, 1500, 22_000),
}
_HARDENED = {"induction hardened": _Allowable(40_000, 4000, 50_000), "carburised": _Allowable(50_000, 5000, 55_000)}
# Against the decimal logarithm of torque cycles, and of revolutions.
_FATIGUE_DECADES, _ONE_WAY, _REVERSED = (3, 4, 5, 6, 7), (1.8, 1.0, 0.5, 0.4, 0.3), (1.8, 1.0, 0.4, 0.3, 0.2)
_WEAR_DECADES, _WEAR = (4, 5, 6, 7, 8, 9, 10), (4.0, 2.8, 2.0, 1.4, 1.0, 0.7, 0.5)
_LENGTHS = (0.5 * INCH, INCH, 2 * INCH, 4 * INCH)
_DISTRIBUTION = {0.001: (1, 1, 1, 1.5), 0.002: (1, 1, 1.5, 2), 0.004: (1, 1.5, 2, 2.5), 0.008: (1.5, 2, 2.5, 3)}
_LONGEST_IN_DIAMETERS = 2.0


@dataclass(frozen=True)
class SplineDuty:
    """A torque cycle is one start and stop. A `sliding` spline wears with each of its `speed` × `life` turns."""

    torque: float
    speed: float
    life: float
    sliding: bool = False
    service_factor: float = 1.0
    torque_cycles: float = 1e4
    reversing: bool = False
    misalignment: float = 0.001


@dataclass(frozen=True)
class SplineRating:
    flank_pressure: float
    tooth_shear: float
    core_shear: float
    hub_tension: float
    trace: Trace


def longest_useful(pitch_diameter: float) -> float:
    """Beyond this the shaft winds up, and further teeth carry little."""
    return min(_LONGEST_IN_DIAMETERS * pitch_diameter, _LENGTHS[-1])


def rate_spline(
    spline: SplineGeometry,
    length: float,
    hub_diameter: float,
    duty: SplineDuty,
    steels: tuple[ToothSteel, ToothSteel],
    core_diameter: float | None = None,
    shaft_bore: float = 0.0,
) -> SplineRating:
    """Rate straight, uncrowned steel teeth under torque alone; `steels` are the shaft's and the hub's.

    `core_diameter` is that of a relief beside the spline, where one is cut below the root.
    """
    work = Worksheet("Spline strength", _SOURCE)
    work.given("Torque", "T", duty.torque, "N*m")
    work.given("Service factor", "K_a", duty.service_factor, "")
    work.given("Teeth", "z", spline.teeth, "")
    work.given("Pitch diameter" if spline.module else "Mean diameter", "d", spline.pitch_diameter, "mm")
    useful = longest_useful(spline.pitch_diameter)
    if length > useful:
        work.note(
            phrase(
                "Of the {length:g} mm engaged, only {useful:.4g} mm are counted as carrying load.",
                length=length,
                useful=useful,
            )
        )
    counted = work.given("Length that carries load", "L", min(length, useful), "mm")
    work.given("Misalignment", "gamma", duty.misalignment, "mrad")
    across = [_read(_LENGTHS, row, counted, "length") for row in _DISTRIBUTION.values()]
    distribution = _read(tuple(_DISTRIBUTION), across, duty.misalignment, "a misalignment above 8 mrad")
    work.given("Load distribution factor", "K_m", distribution, "", _SOURCE)
    work.given("Torque cycles", "N", duty.torque_cycles, "")
    factors = _REVERSED if duty.reversing else _ONE_WAY
    fatigue = _read(_FATIGUE_DECADES, factors, math.log10(duty.torque_cycles), "more than 1e7 torque cycles")
    work.given("Fatigue life factor", "K_f", fatigue, "", _SOURCE)
    shaft, hub = (_allowable(steel, name) for steel, name in zip(steels, ("shaft", "hub"), strict=True))

    pressure = _flank_pressure(work, spline, duty)
    mend = "Use a larger or longer spline, or harder teeth on both parts"
    work.check("flank_pressure", "Flank pressure", pressure, min(shaft.pressure, hub.pressure) * PSI, "MPa", mend)

    hub_tooth = math.pi * spline.pitch_diameter / spline.teeth - spline.hub.width.most
    work.given("Thickness of the thinner tooth", "t", min(spline.shaft.width.least, hub_tooth), "mm")
    shear = work.step(
        "Tooth shear, with half of the teeth bearing", "tau_t = 4 * T * K_a * K_m / (d * z * L * t * K_f)", "MPa"
    )
    work.check("tooth_shear", "Shear of the teeth", shear, min(shaft.shear, hub.shear) * PSI, "MPa", mend)

    work.given("Least diameter of the shaft", "d_r", core_diameter or spline.shaft.root.least, "mm")
    work.given("Hole in the shaft", "d_h", shaft_bore, "mm")
    core = work.step("Shear in the core", "tau_c = 16 * T * d_r * K_a / (pi * (d_r**4 - d_h**4) * K_f)", "MPa")
    in_core = _under_the_teeth(work, steels[0], "shaft").shear * PSI
    work.check("core", "Shear in the shaft's core", core, in_core, "MPa", "Use a larger spline or a stronger shaft")

    tension = _hub_tension(work, spline, hub_diameter, duty, steels[1])
    in_wall = _under_the_teeth(work, steels[1], "hub").tension * PSI
    work.check(
        "hub_wall", "Bursting of the hub", tension, in_wall, "MPa", "Use a thicker or longer hub, or a larger spline"
    )
    return SplineRating(pressure, shear, core, tension, work.trace())


def _flank_pressure(work: Worksheet, spline: SplineGeometry, duty: SplineDuty) -> float:
    work.given("Least depth of contact", "h", spline.contact_depth, "mm")
    bearing = "z"
    if not spline.module:
        work.assume(
            "Share of straight-sided teeth that bear", "phi", 0.75, "", "usual for centring on the minor diameter"
        )
        bearing = "phi * z"
    work.step("Mean pressure on the flanks", f"p = 2 * T / (d * {bearing} * L * h)", "MPa")
    if not duty.sliding:
        return work.step("Rated pressure, fixed", "p_r = p * K_a * K_m / (9 * K_f)", "MPa")
    turns = work.given("Revolutions in its life", "N_w", duty.speed * duty.life / math.tau, "")
    work.given(
        "Wear life factor", "K_w", _read(_WEAR_DECADES, _WEAR, math.log10(turns), "more than 1e10 turns"), "", _SOURCE
    )
    # A sliding spline must also bear what a fixed one does, which governs when it turns little and starts often.
    return work.step("Rated pressure, sliding", "p_r = p * K_a * K_m / min(K_w, 9 * K_f)", "MPa")


def _hub_tension(
    work: Worksheet, spline: SplineGeometry, diameter: float, duty: SplineDuty, steel: ToothSteel
) -> float:
    work.given("Outside diameter of the hub", "D_o", diameter, "mm")
    work.given("Major diameter of the hub", "D_i", spline.hub.root.most, "mm")
    work.given("Pressure angle", "alpha", spline.pressure_angle, "deg")
    work.given("Speed", "omega", duty.speed, "rpm")
    work.given("Density", "rho", steel.material.density, "kg/m^3")
    work.step("Wall", "t_w = (D_o - D_i) / 2", "mm")
    work.step("Hoop stress from the flanks", "S_1 = T * tan(alpha) / (pi * d * t_w * L)", "MPa")
    work.step(
        "Hoop stress from turning", "S_2 = rho * omega**2 * (3.3 * D_o**2 + 0.7 * D_i**2) / 16", "MPa", "a turning ring"
    )
    work.step("Bending of the hub's teeth", "S_3 = 4 * T / (1.5 * d**2 * L)", "MPa")
    return work.step("Tension in the hub", "S_t = (K_a * K_m * (S_1 + S_3) + S_2) / K_f", "MPa")


def _under_the_teeth(work: Worksheet, steel: ToothSteel, name: str) -> _Allowable:
    """Hardening the teeth leaves the rest of the steel as it was, which may be softer than the table's first row."""
    brinell, softest = steel.material.brinell, min(_BY_BRINELL)
    if not brinell or brinell >= softest:
        return _allowable(ToothSteel(steel.material), name)
    label = phrase("Strength under the case of the {name}, against steel of {softest} HB", name=name, softest=softest)
    share = work.assume(label, "k", brinell / softest, "", "in proportion to hardness")
    return _Allowable(*(share * stress for stress in _BY_BRINELL[softest]))


def _allowable(steel: ToothSteel, name: str) -> _Allowable:
    if steel.treatment != "none":
        return _HARDENED[steel.treatment]
    brinell, softest = steel.material.brinell or 0, min(_BY_BRINELL)
    for least, row in _BY_BRINELL.items():
        if brinell >= least:
            return row
    raise RangeError(
        f"Dudley rates splines in steel of {softest} HB or harder, and the {name}'s {steel.hardness_text}",
        "Use a steel such as AISI 1045 HR, or give a treatment",
    )


def _read(xs: Sequence[float], ys: Sequence[float], x: float, beyond: str) -> float:
    """Read between the rows. A duty that is milder than the first row is rated as that row."""
    if x <= xs[0]:
        return ys[0]
    for (x0, y0), (x1, y1) in pairwise(zip(xs, ys, strict=True)):
        if x <= x1 * (1 + 1e-9):
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    raise RangeError(f"Dudley's tables do not cover {beyond}", "Ask for less")
