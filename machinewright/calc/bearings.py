"""Life and static rating of radial ball bearings."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Generic

from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import InputError, RangeError
from machinewright.language.phrases import phrase
from machinewright.standards.bearings import AnyBearing

# f0·Fa/C0, e and Y of ISO 281, as the FYH unit catalogue prints them.
_THRUST_FACTORS = (
    (0.172, 0.19, 2.30), (0.345, 0.22, 1.99), (0.689, 0.26, 1.71), (1.03, 0.28, 1.55), (1.38, 0.30, 1.45),
    (2.07, 0.34, 1.31), (3.45, 0.38, 1.15), (5.17, 0.42, 1.04), (6.89, 0.44, 1.00),
)  # fmt: skip
_LOWEST_GEOMETRY_FACTOR = 12.3
# Guaranteed life, scale and shape of the Weibull distribution of life. Shigley, section 11-4.
_WEIBULL = (0.02, 4.439, 1.483)


@dataclass(frozen=True)
class BearingLoad:
    """`share` weighs the revolutions made under this load. With none, it counts for the static rating only."""

    radial: float
    axial: float = 0.0
    share: float = 1.0


@dataclass(frozen=True, kw_only=True)
class BearingDuty:
    """`speed` is the mean over the `life`. `geometry_factor` is the maker's f0."""

    speed: float
    life: float
    reliability: float = 0.9
    application_factor: float = 1.0
    static_factor: float = 1.0
    geometry_factor: float | None = None


@dataclass(frozen=True)
class BearingResult(Generic[AnyBearing]):
    """`rating_life` is L10 as a time; `reliability` is the chance of reaching the duty's life."""

    bearing: AnyBearing
    equivalent_load: float
    required_rating: float
    rating_life: float
    reliability: float
    trace: Trace


def check_bearing(bearing: AnyBearing, loads: Sequence[BearingLoad], duty: BearingDuty) -> BearingResult[AnyBearing]:
    """ISO 281 life with a Weibull reliability (Shigley, chapter 11), and the ISO 76 static rating.

    For a turning inner ring, clean grease, and a thrust of up to about half the static rating.
    """
    turning = [load for load in loads if load.share > 0]
    if not turning or not 0 < duty.reliability < 1:
        raise InputError("a bearing's life needs a load while it turns, and a reliability between 0 and 1")
    work = Worksheet(phrase("Bearing {bearing}", bearing=bearing.designation), "ISO 281")
    rating = work.given("Dynamic rating", "C", bearing.dynamic_rating, "kN", bearing.source or "maker's catalogue")
    work.given("Static rating", "C_0", bearing.static_rating, "kN", bearing.source or "maker's catalogue")
    if any(load.axial for load in turning):
        if duty.geometry_factor:
            work.given("Geometry factor", "f_0", duty.geometry_factor, "")
        else:
            work.assume("Geometry factor", "f_0", _LOWEST_GEOMETRY_FACTOR, "", "the low end of makers' figures")
    mean, highest = _mean_load(work, turning)
    work.given("Application factor", "a_f", duty.application_factor, "")
    work.given("Speed", "omega", duty.speed, "rpm")
    work.given("Life wanted", "L_h", duty.life, "h")
    work.given("Reliability", "R", duty.reliability, "")
    source = "Shigley, section 11-4"
    wanted = work.step("Life in millions of turns", "x_D = L_h * omega / (1000000 * rev)", "")
    least, scale, shape = _WEIBULL
    work.step("Life factor at that reliability", f"a_1 = {least} + {scale} * ln(1 / R)**(1 / {shape})", "", source)
    required = work.step("Dynamic rating needed", "C_req = a_f * P * (x_D / a_1)**(1 / 3)", "kN", source)
    life, reliability = math.inf, 1.0
    if mean > 1e-6 * rating:
        life = work.step("Rating life", "L_10 = (C / (a_f * P))**3 * 1000000 * rev / omega", "h")
        used = wanted * (duty.application_factor * mean / rating) ** 3
        reliability = math.exp(-((max(used - least, 0) / scale) ** shape))
    mend = "Use a heavier series or a larger bore"
    work.check(
        "life",
        phrase("Dynamic rating of {bearing}", bearing=bearing.designation),
        required,
        rating,
        "kN",
        phrase("{mend}, or ask for less life", mend=mend),
    )
    work.check(
        "load",
        phrase("Running load on {bearing}, up to C/2", bearing=bearing.designation),
        highest,
        rating / 2,
        "kN",
        mend,
    )

    static = max((_static(load, duty.static_factor) for load in loads), key=lambda found: found[0])
    static[1].check(
        "static",
        phrase("Static rating of {bearing}", bearing=bearing.designation),
        static[0],
        bearing.static_rating,
        "kN",
        mend,
    )
    work.add(static[1].trace())
    return BearingResult(bearing, mean, required, life, reliability, work.trace())


def _mean_load(work: Worksheet, loads: Sequence[BearingLoad]) -> tuple[float, float]:
    """The cubic mean and the highest of the equivalent loads. Leaves the mean on the worksheet as `P`."""
    total, equivalents = sum(load.share for load in loads), []
    for k, load in enumerate(loads, 1):
        tag, case = ("", "") if len(loads) == 1 else (str(k), phrase(", case {k}", k=k))
        radial, axial, result = f"F_r{tag}", f"F_a{tag}", f"P_{tag}" if tag else "P"
        work.given(phrase("Radial load{case}", case=case), radial, load.radial, "kN")
        formula = radial
        if load.axial:
            work.given(phrase("Thrust{case}", case=case), axial, abs(load.axial), "kN")
            limit, factor = _thrust_factors(work.step("Relative thrust", f"u = f_0 * {axial} / C_0", ""))
            source = "ISO 281 table, interpolated; its first row serves for lighter thrust"
            work.given("Thrust over radial load, above which it counts", "e", limit, "", source)
            if abs(load.axial) > limit * load.radial:
                work.given("Thrust factor", "Y", factor, "", source)
                formula = f"0.56 * {radial} + Y * {axial}"
        equivalents.append(work.step(phrase("Equivalent load{case}", case=case), f"{result} = {formula}", "kN"))
        if tag:
            work.given(phrase("Share of the turns{case}", case=case), f"s_{tag}", load.share / total, "")
    if len(loads) == 1:
        return equivalents[0], equivalents[0]
    cubes = " + ".join(f"s_{k} * P_{k}**3" for k in range(1, len(loads) + 1))
    return work.step("Cubic mean load", f"P = ({cubes})**(1 / 3)", "kN", "Shigley, section 11-7"), max(equivalents)


def _thrust_factors(relative: float) -> tuple[float, float]:
    for (u0, e0, y0), (u1, e1, y1) in pairwise(_THRUST_FACTORS):
        if relative <= u1:
            share = max(relative - u0, 0) / (u1 - u0)
            return e0 + share * (e1 - e0), y0 + share * (y1 - y0)
    raise RangeError(
        "the thrust is past the end of the table for this ball bearing", "Use a larger or a thrust bearing"
    )


def _static(load: BearingLoad, factor: float) -> tuple[float, Worksheet]:
    work = Worksheet("Static rating", "ISO 76")
    work.given("Radial load in the heaviest case", "F_r", load.radial, "kN")
    work.given("Thrust", "F_a", abs(load.axial), "kN")
    work.given("Static safety factor", "s_0", factor, "")
    return work.step("Static rating needed", "C_0req = s_0 * max(F_r, 0.6 * F_r + 0.5 * F_a)", "kN"), work


def check_insert_speed(bore: float, speed: float, limit: float | None = None) -> Trace:
    """A sealed insert with set screws, on an h6 seat, against the maker's `limit` or an assumed one."""
    work = Worksheet("Speed of the bearings", "the maker's limiting speed")
    if limit:
        work.given("Limiting speed", "n_max", limit, "rpm")
    else:
        work.given("Bore", "d", bore, "mm")
        why = "as recalled for the better inserts on an h6 seat; common ones reach about 120000. Ask the maker"
        work.assume("Bore in mm times limiting speed in rpm", "K", 160_000, "", why)
        limit = work.step("Limiting speed", "n_max = K * mm * rpm / d", "rpm")
    mend = "Run slower, lighten the load so that a smaller bore serves, or give the limit of a faster bearing"
    work.check("speed", "Speed of the bearings", speed, limit, "rpm", mend)
    return work.trace()
