"""An upright plate that carries bearings and studs, each of which stands out from its face."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase
from machinewright.standards.materials import Material


@dataclass(frozen=True)
class PlateLoad:
    """A force `along` the plate, `offset` from its face, and one `square` to it.

    A strip of `width` carries them over `reach` to where the plate is held.
    """

    name: str
    along: float
    square: float
    offset: float
    reach: float
    width: float


def check_wall_plate(
    title: str, loads: Sequence[PlateLoad], thickness: float, material: Material, factor: float, mend: str
) -> Trace:
    """Each load on a cantilever strip of its own, with no help from the rest of the plate. The worst is worked in full.

    The force along the plate is taken both to pull on the strip and to bend it in its plane, so its direction is free.
    Steady loads and nominal stresses.
    """
    traces = [_strip(title, load, thickness, material, factor, mend) for load in loads]
    work = Worksheet(title)
    columns = (("Load", ""), ("Along the plate", "N"), ("Square to it", "N"), ("Stress", "MPa"))
    rows = ((a.name, a.along, a.square, b.checks[0].demand) for a, b in zip(loads, traces, strict=True))
    work.table("Loads on the plate", columns, rows)
    work.add(max(traces, key=lambda each: round(each.utilisation, 6)))
    return work.trace()


def _strip(title: str, load: PlateLoad, thickness: float, material: Material, factor: float, mend: str) -> Trace:
    work = Worksheet(load.name, "beam theory")
    work.given("Force along the plate", "F", load.along, "N")
    work.given("Force square to it", "F_a", load.square, "N")
    work.given("Offset from its face", "e", load.offset, "mm")
    work.given("Distance to where the plate is held", "l", load.reach, "mm")
    work.given("Width that carries it", "b", load.width, "mm")
    work.given("Thickness", "t", thickness, "mm")
    work.given(phrase("Yield strength of {material}", material=material.name), "S_y", material.yield_strength, "MPa")
    work.given("Safety factor", "n", factor, "")
    work.step("Moment out of the plate's plane", "M = F * (e + t / 2) + F_a * l", "N*m")
    stress = work.step("Stress", "sigma = 6 * M / (b * t**2) + 6 * F * l / (t * b**2) + F / (b * t)", "MPa")
    allowed = work.step("Allowed stress", "sigma_a = S_y / n", "MPa")
    work.check("bending", phrase("{plate} in bending", plate=title), stress, allowed, "MPa", mend)
    return work.trace()
