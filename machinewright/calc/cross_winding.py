"""A cylindrical package of cross-wound tape: its size, what it takes to turn it, and its wind ratio."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase

_RIBBON_ORDERS = (1, 2, 3, 4)


@dataclass(frozen=True)
class Package:
    """`torque` is that of the pull at the full diameter; `peak_torque` adds that of starting a full package."""

    diameter: float
    inertia: float
    torque: float
    peak_torque: float
    power: float
    trace: Trace


def package_diameter(mass: float, density: float, length: float, core: float) -> tuple[float, Trace]:
    """`density` is that of the package as wound."""
    work = Worksheet("Size of the package", "volume of a hollow cylinder")
    work.given("Mass", "m", mass, "kg")
    work.given("Density as wound", "rho", density, "kg/m^3")
    work.given("Length", "L", length, "mm")
    work.given("Core diameter", "d", core, "mm")
    return work.step("Outside diameter", "D = sqrt(d**2 + 4 * m / (pi * rho * L))", "mm"), work.trace()


def turn_package(mass: float, diameter: float, core: float, pull: float, speed: float, start_time: float) -> Package:
    work = Worksheet("Torque and power at the spindle", "rigid-body mechanics")
    work.given("Mass", "m", mass, "kg")
    work.given("Outside diameter", "D", diameter, "mm")
    work.given("Core diameter", "d", core, "mm")
    work.given("Pull of the tape", "F", pull, "N")
    work.given("Spindle speed", "omega", speed, "rpm")
    work.given("Time to reach it", "t", start_time, "s")
    inertia = work.step("Moment of inertia", "J = m * (D**2 + d**2) / 8", "kg*m^2")
    torque = work.step("Torque of the pull", "T = F * D / 2", "N*m")
    peak = work.step("Torque while starting", "T_s = T + J * omega / t", "N*m")
    power = work.step("Power", "P = T * omega", "kW")
    work.step("Tape speed on the core", "v_0 = omega * d / 2", "m/min")
    work.step("Tape speed on the full package", "v_1 = omega * D / 2", "m/min")
    return Package(diameter, inertia, torque, peak, power, work.trace())


@dataclass(frozen=True)
class Wind:
    """`angle` is the tape's on the core, from the plane square to the axis."""

    ratio: float
    angle: float
    trace: Trace


def check_wind(ratio: Fraction, stroke: float, core: float, tape: float) -> Wind:
    """`ratio` is the spindle's turns in one double stroke, exactly as the teeth give it.

    Tape stacks in ribbons if it comes back onto itself within a few double strokes, or if the whole pattern
    repeats before it has covered the package.
    """
    work = Worksheet("Wind ratio", "geometry of a precision wind")
    work.given("Spindle turns before the pattern repeats", "n_p", ratio.numerator, "")
    work.given("Double strokes before it repeats", "n_q", ratio.denominator, "")
    work.given("Stroke", "S", stroke, "mm")
    work.given("Core diameter", "d", core, "mm")
    work.given("Width of the tape", "b", tape, "mm")
    work.step("Wind ratio", "W = n_p / n_q", "")
    work.step("Advance of the tape in one turn", "p = 2 * S / W", "mm")
    angle = work.step("Wind angle on the core", "beta = atan(p / (pi * d))", "deg")
    mend = "Change the teeth of a chain, or the turns of the groove"
    shifts = [
        work.step(
            phrase("Shift after {k} double strokes", k=k), f"s_{k} = p * abs({k} * W - floor({k} * W + 0.5))", "mm"
        )
        for k in _RIBBON_ORDERS
    ]
    work.check("ribbons", "The tape lies clear of its last few passes", tape, min(shifts), "mm", mend)
    pitch = work.step("Pitch of the finished pattern", "s = 2 * S / n_p", "mm")
    work.check("cover", "The pattern covers the package", pitch, tape, "mm", mend)
    return Wind(float(ratio), angle, work.trace())
