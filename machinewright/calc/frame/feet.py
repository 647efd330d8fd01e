"""A square foot plate with a holding-down bolt in each corner."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from machinewright.calc.bolt_group import BoltGroup, bolt_forces, bolt_group
from machinewright.calc.frame.model import Vector
from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase
from machinewright.standards import bolts
from machinewright.standards.materials import Material
from machinewright.standards.plates import thicknesses

# Anchors are rarely of a better class, and a frame should not depend on it.
_GRADE = "4.6"
_SMALLEST_BOLT = "M10"
_THINNEST = 6.0
_WELD_ROOM = 8.0


@dataclass(frozen=True)
class Foot:
    side: float
    pitch: float
    thickness: float
    bolt: str
    trace: Trace


def size_foot(
    size: float,
    pulls: Sequence[tuple[Vector, Vector]],
    steel: Material,
    factor: float,
    bolt: str | None = None,
    thickness: float | None = None,
) -> Foot:
    """One foot for every (force, moment) that the frame puts on any of them, with z away from the ground.

    The bolts stand clear of a member `size` wide, whichever way it runs. The ground is taken to bear the thrust
    beneath the member, and to hold the anchors; neither is checked.
    """
    for name in [bolt] if bolt else [each.name for each in bolts.threads() if each.diameter >= _least_diameter()]:
        pitch = 10 * math.ceil((size + 2 * _WELD_ROOM + bolts.hardware(name).washer_diameter) / 10)
        points = [(i * pitch / 2, j * pitch / 2) for i in (-1, 1) for j in (-1, 1)]
        shared = [bolt_forces(points, force, moment) for force, moment in pulls]
        groups = (bolt_group(each, size=name, grade=_GRADE, joint="bearing", factor=factor) for each in shared)
        if (group := max(groups, key=lambda each: round(each.trace.utilisation, 6))).trace.ok:
            break
    side = pitch + 10 * math.ceil(3 * bolts.thread(name).hole_medium / 10)
    tension = max(each.tension for each in shared)
    for trial in [thickness] if thickness else thicknesses(max(_THINNEST, bolts.thread(name).diameter / 2)):
        trace = _plate(group, tension, size, pitch, side, trial, steel, factor)
        if trace.checks[-1].ok:
            break
    return Foot(side, pitch, trial, name, trace)


def _least_diameter() -> float:
    return bolts.thread(_SMALLEST_BOLT).diameter


def _plate(
    group: BoltGroup,
    tension: float,
    size: float,
    pitch: float,
    side: float,
    thickness: float,
    steel: Material,
    factor: float,
) -> Trace:
    work = Worksheet("Feet", "a cantilever from the member's face")
    work.add(group.trace.under("bolts"))
    work.given("Greatest tension on a bolt", "T", tension, "kN")
    work.given("From the bolts to the member", "e", (pitch - size) / 2, "mm")
    work.given("Width of the plate", "b", side, "mm")
    work.given("Width of the member", "w", size, "mm")
    work.given("Thickness", "t", thickness, "mm")
    work.given(phrase("Yield strength of {steel}", steel=steel.name), "S_y", steel.yield_strength, "MPa")
    work.given("Safety factor", "n", factor, "")
    stress = work.step("Bending under two bolts", "sigma = 12 * T * e / (min(b, w + 2 * e) * t**2)", "MPa")
    allowed = work.step("Allowed stress", "sigma_a = S_y / n", "MPa")
    work.check("plate", "Bending of a foot", stress, allowed, "MPa", "Use a thicker foot")
    return work.trace()
