"""A two-bolt bar that clamps the dead end of a cable to a flat pad, by friction."""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.calc.bolts import tightening
from machinewright.calc.selection import first_passing
from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase
from machinewright.standards.bolts import Thread, hardware, thread, threads
from machinewright.standards.materials import Material
from machinewright.units import rounded_up

GRADE = "8.8"
# A torque wrench gives preloads that differ by this much (VDI 2230, tightening factor).
_SCATTER = 1.6
# The groove is this deep, in cable diameters, so that the bar never closes on the pad.
_GROOVE_DEPTH = 0.7
_BAR_FACTOR = 1.25


@dataclass(frozen=True)
class CableClamp:
    bolt: str
    holding_force: float
    torque: float
    spacing: float
    length: float
    width: float
    height: float
    groove_width: float
    groove_depth: float
    trace: Trace


def size_clamp(
    cable: float, pull: float, factor: float, friction: float, bar: Material, bolt: str | None = None
) -> CableClamp:
    """The smallest bolts, from M6, with which the clamp alone holds `factor` times the pull."""
    sizes = [thread(bolt)] if bolt else [each for each in threads() if each.diameter >= 6]
    return first_passing(
        "cable clamp",
        sizes,
        lambda size: _clamp(cable, pull, factor, friction, bar, size),
        lambda clamp: f"with {clamp.bolt} bolts",
    )


def _clamp(cable: float, pull: float, factor: float, friction: float, bar: Material, size: Thread) -> CableClamp:
    full, groove_width = tightening(size.name, GRADE), float(math.ceil(cable + 0.5))
    washer = hardware(size.name).washer_diameter
    work = Worksheet("Cable clamp", "friction on the bar and on the pad; no help from the dead turns")
    work.given("Line pull", "F", pull, "kN")
    work.given("Holding factor", "n", factor, "")
    work.assume("Friction of cable on steel", "mu", friction, "", "clamp.friction")
    needed = work.step("Force to hold", "F_h = n * F", "kN")
    work.given(
        phrase("Greatest preload of an {size} class {grade} bolt", size=size.name, grade=GRADE),
        "F_M",
        full.preload,
        "kN",
        "VDI 2230",
    )
    work.given("Its tightening torque", "T_M", full.torque, "N*m", "VDI 2230")
    work.given("Scatter of the preload", "alpha_A", _SCATTER, "", "VDI 2230, torque wrench")
    held = work.step("Most that two bolts can hold", "F_c = 2 * mu * 2 * F_M / alpha_A", "kN")
    work.check("grip", "Clamp holds the cable", needed, held, "kN", "Use larger bolts (clamp.bolt)")
    # Tightening beyond the need only crushes the cable. A tenth more covers rounding the wrench's setting down.
    work.step("Preload to tighten to", "F_i = F_M * min(1, 1.1 * F_h / F_c)", "kN")
    torque = work.step("Tightening torque", "T = T_M * F_i / F_M", "N*m")
    spacing = work.given("Bolt spacing", "s", rounded_up(max(groove_width + size.hole_medium + 5, washer + 4), 2), "mm")
    width = work.given("Width of the bar", "b", rounded_up(max(2.5 * cable, washer + 4), 5), "mm")
    depth = work.given("Depth of the groove", "h_g", float(round(_GROOVE_DEPTH * cable)), "mm")
    work.given(phrase("Yield strength of {bar}", bar=bar.name), "S_y", bar.yield_strength, "MPa")
    work.given("Safety factor of the bar", "n_b", _BAR_FACTOR, "")
    height = work.step("Height of the bar", "h = h_g + ceil(sqrt(3 * n_b * F_i * s / (b * S_y)))", "mm", "beam theory")
    length = rounded_up(spacing + washer + 4, 5)
    return CableClamp(size.name, needed, torque, spacing, length, width, height, groove_width, depth, work.trace())
