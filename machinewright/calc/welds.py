"""Fillet welds, treated as lines: strength under force, bending and torsion, fatigue, and the least leg.

The methods are those of Shigley's Mechanical Engineering Design, chapter 9. All stress counts as shear on the throat.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from machinewright.calc.fatigue import SURFACE_FACTORS
from machinewright.calc.trace import Trace, Worksheet
from machinewright.calc.worst_point import worst_point
from machinewright.errors import NoDesignError
from machinewright.language.phrases import phrase
from machinewright.standards.materials import Material

Point = tuple[float, float]

LEGS = (3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 25.0)
E70_STRENGTH = 482.0
# Fatigue stress-concentration factors, Shigley's table 9-5.
PARALLEL_END, SHARP_TEE = 2.7, 2.0
_SOURCE = "Shigley, sections 9-3 to 9-7"
_LEAST_LEG_SOURCE = "AISC 360, table J2.4"


class WeldLoad(NamedTuple):
    """What a weld group carries, at its centroid. x and y lie in its plane, and z is normal to it."""

    shear_x: float = 0.0
    shear_y: float = 0.0
    pull: float = 0.0
    moment_x: float = 0.0
    moment_y: float = 0.0
    torque: float = 0.0


@dataclass(frozen=True)
class WeldGroup:
    """Straight runs of weld in one plane."""

    name: str
    runs: tuple[tuple[Point, Point], ...]

    @classmethod
    def around(cls, name: str, points: Sequence[Point]) -> WeldGroup:
        return cls(name, tuple(zip(points, (*points[1:], points[0]), strict=True)))

    @classmethod
    def rectangle(cls, width: float, depth: float) -> WeldGroup:
        """All round, with `width` along x."""
        return cls.around(
            phrase("all round {width:g} × {depth:g}", width=width, depth=depth),
            ((0, 0), (width, 0), (width, depth), (0, depth)),
        )

    @classmethod
    def circle(cls, diameter: float) -> WeldGroup:
        turns = (math.radians(k) for k in range(360))
        points = [(diameter / 2 * math.cos(turn), diameter / 2 * math.sin(turn)) for turn in turns]
        return cls.around(phrase("all round Ø{diameter:g}", diameter=diameter), points)

    @classmethod
    def parallel(cls, spacing: float, length: float) -> WeldGroup:
        """Two runs along y, `spacing` apart."""
        runs = (((0, 0), (0, length)), ((spacing, 0), (spacing, length)))
        return cls(phrase("two runs of {length:g}, {spacing:g} apart", length=length, spacing=spacing), runs)

    @cached_property
    def properties(self) -> dict[str, float]:
        """Length, and second moments about the centroid, for a throat of one."""
        x, y = self.ends.reshape(2, -1, 2).transpose(2, 0, 1)
        lengths = np.hypot(x[1] - x[0], y[1] - y[0])

        def moment(a: np.ndarray, b: np.ndarray) -> float:
            return round(float(lengths @ (a.sum(0) * b.sum(0) + (a * b).sum(0))) / 6, 6)

        return {"L": float(lengths.sum()), "I_x": moment(y, y), "I_y": moment(x, x), "I_xy": moment(x, y)}

    @cached_property
    def ends(self) -> np.ndarray:
        """The start of every run, then the end of every run, from the centroid."""
        start, end = np.array(self.runs, dtype=float).transpose(1, 0, 2)
        centroid = np.average((start + end) / 2, axis=0, weights=np.linalg.norm(end - start, axis=1))
        return np.concatenate([start, end]) - centroid


@dataclass(frozen=True)
class FilletWeld:
    """`line_force` is the greatest force on a unit length of weld."""

    leg: float
    line_force: float
    stress: float
    trace: Trace


def least_leg(thinner: float) -> float:
    """The smallest fillet that does not cool so fast as to crack, by the thinner part (AISC 360, table J2.4).

    >>> least_leg(4), least_leg(10), least_leg(25)
    (3.0, 5.0, 8.0)
    """
    return 3.0 if thinner <= 6 else 5.0 if thinner <= 13 else 6.0 if thinner <= 19 else 8.0


def direct_capacity(leg: float, length: float, allowable: float) -> float:
    """The force that a fillet carries in direct shear on its throat."""
    return _throat(leg) * length * allowable


def _throat(leg: float) -> float:
    return leg / math.sqrt(2)


_SYMMETRIC = "f_z = F_z / L + M_x * y / I_x - M_y * x / I_y"
_UNSYMMETRIC = "f_z = F_z / L + (M_x * (I_y * y - I_xy * x) - M_y * (I_x * x - I_xy * y)) / (I_x * I_y - I_xy**2)"
_LOAD_SYMBOLS = (
    ("Shear along x", "F_x", "N"),
    ("Shear along y", "F_y", "N"),
    ("Pull", "F_z", "N"),
    ("Moment about x", "M_x", "N*m"),
    ("Moment about y", "M_y", "N*m"),
    ("Torque", "T", "N*m"),
)


def _steps(group: WeldGroup) -> tuple[tuple[str, str, str], ...]:
    return (
        ("Line force along x", "f_x = F_x / L - T * y / (I_x + I_y)", "N/mm"),
        ("Line force along y", "f_y = F_y / L + T * x / (I_x + I_y)", "N/mm"),
        ("Line force out of the plane", _UNSYMMETRIC if group.properties["I_xy"] else _SYMMETRIC, "N/mm"),
        ("Resultant line force", "f = sqrt(f_x**2 + f_y**2 + f_z**2)", "N/mm"),
    )


def _worst(group: WeldGroup, loads: ArrayLike) -> dict[str, float]:
    columns = np.asarray(loads, dtype=float).reshape(-1, 6).T[:, :, None]
    given = {symbol: column for (_, symbol, _), column in zip(_LOAD_SYMBOLS, columns, strict=True)}
    return worst_point(_steps(group), {**group.properties, **given, "x": group.ends[:, 0], "y": group.ends[:, 1]})[1]


def line_force(group: WeldGroup, loads: ArrayLike) -> float:
    """The greatest force on a unit length of weld, under any of one or several `WeldLoad`."""
    return _worst(group, loads)["f"]


def fillet_weld(
    group: WeldGroup,
    loads: ArrayLike,
    base: Material,
    thinner: float,
    *,
    leg: float | None = None,
    largest: float | None = None,
    alternating: ArrayLike | None = None,
    fatigue_factor: float = 1.5,
    concentration: float = PARALLEL_END,
    electrode_strength: float = E70_STRENGTH,
    title: str = "Fillet weld",
) -> FilletWeld:
    """Size or check the leg for the steady `loads`: one `WeldLoad`, or one for each case.

    `base` is the weaker steel and `thinner` the thinner part. `alternating` is the amplitude of a load
    that cycles about them; with it, infinite life is checked too.
    Checks: `throat`, `base_metal`, `fatigue`, and `least_leg` where a given leg is too small.
    If no leg up to `largest` passes, the result is that leg with its failed checks; without `largest`, an error.
    """
    cycle = None
    if alternating is not None:
        cycle = line_force(group, loads), line_force(group, alternating)
        loads = [np.add(loads, alternating), np.subtract(loads, alternating)]
    worst = _worst(group, loads)
    least = least_leg(thinner)
    legs = [leg] if leg else [each for each in LEGS if least <= each <= max(least, largest or math.inf)]
    for trial in legs:
        work = Worksheet(title, _SOURCE)
        _show_line_force(work, group, worst)
        work.given(
            phrase("Least leg where the thinner part is {thinner:g} mm", thinner=thinner),
            "h_min",
            least,
            "mm",
            _LEAST_LEG_SOURCE,
        )
        stress = _check_strength(work, title, trial, base, electrode_strength)
        if trial < least:
            work.check("least_leg", "Least leg", least, trial, "mm", "Use a larger leg", _LEAST_LEG_SOURCE)
        if cycle:
            _check_fatigue(work, cycle, base, fatigue_factor, concentration)
        if (trace := work.trace()).ok:
            break
    if not (trace.ok or leg or largest):
        raise NoDesignError(
            f"{title}: a fillet of {trial:g} mm is used {trace.utilisation:.2f} times over",
            "Make the joint larger, add gussets, or lower the load",
        )
    return FilletWeld(trial, worst["f"], stress, trace)


def _show_line_force(work: Worksheet, group: WeldGroup, worst: dict[str, float]) -> None:
    work.given(phrase("Length of weld, {group}", group=group.name), "L", worst["L"], "mm")
    work.given("Second moment of the line about x", "I_x", worst["I_x"], "cm^3")
    work.given("Second moment of the line about y", "I_y", worst["I_y"], "cm^3")
    if worst["I_xy"]:
        work.given("Product moment of the line", "I_xy", worst["I_xy"], "cm^3")
    for label, symbol, unit in (*_LOAD_SYMBOLS, ("Worst point, x", "x", "mm"), ("Worst point, y", "y", "mm")):
        work.given(label, symbol, round(worst[symbol], 4), unit)
    for step in _steps(group):
        work.step(*step)


def _check_strength(work: Worksheet, title: str, leg: float, base: Material, electrode_strength: float) -> float:
    source, mend = "Shigley, table 9-4 (AISC allowables)", "Use a larger leg or a larger joint"
    work.given("Leg", "h", leg, "mm")
    work.given("Tensile strength of the electrode", "S_e", electrode_strength, "MPa")
    work.given(phrase("Yield strength of {base}", base=base.name), "S_y", base.yield_strength, "MPa")
    work.given("Throat", "a", _throat(leg), "mm")
    throat = work.step("Shear on the throat", "tau = f / a", "MPa")
    allowed = work.step("Allowed on the throat", "tau_w = 0.30 * S_e", "MPa", source)
    work.check("throat", phrase("{title}: throat", title=title), throat, allowed, "MPa", mend, source)
    beside = work.step("Shear on the fusion face", "tau_b = f / h", "MPa")
    allowed = work.step("Allowed in the base metal", "tau_p = 0.40 * S_y", "MPa", source)
    work.check("base_metal", phrase("{title}: base metal", title=title), beside, allowed, "MPa", mend, source)
    return throat


def _check_fatigue(
    work: Worksheet, cycle: tuple[float, float], base: Material, factor: float, concentration: float
) -> None:
    work.given("Line force of the steady load", "f_m", cycle[0], "N/mm")
    work.given("Line force of the alternating load", "f_a", cycle[1], "N/mm")
    work.given("Fatigue stress-concentration factor", "K_fs", concentration, "", "Shigley, table 9-5")
    work.given(phrase("Tensile strength of {base}", base=base.name), "S_ut", base.tensile_strength, "MPa")
    work.step("Surface factor, as forged", SURFACE_FACTORS["forged"], "", "Shigley, table 6-2")
    work.step("Endurance limit in shear", "S_se = k_a * 0.59 * 0.5 * min(S_ut, S_e)", "MPa")
    work.step("Alternating shear", "tau_a = K_fs * f_a / a", "MPa")
    work.step("Mean shear", "tau_m = K_fs * f_m / a", "MPa")
    used = work.step("Goodman damage", "D = tau_a / S_se + tau_m / (0.67 * min(S_ut, S_e))", "")
    mend = "Use a larger leg or a larger joint"
    work.check("fatigue", "Fatigue of the weld", used, 1 / factor, "", mend)
