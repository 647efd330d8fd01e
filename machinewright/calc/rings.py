"""The thrust that a retaining ring and its groove can carry."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase
from machinewright.standards.materials import Material
from machinewright.standards.rings import RATED_YIELD_STRENGTH, RingSize


@dataclass(frozen=True)
class RingResult:
    groove_capacity: float
    ring_capacity: float
    trace: Trace


def check_ring(
    ring: RingSize,
    thrust: float,
    shaft: Material,
    safety_factor: float,
    margin: float | None = None,
    corner: float = 0.0,
) -> RingResult:
    """Static thrust on a DIN 471 ring, from the table's loads.

    `margin` is the shaft left beyond the groove. `corner` is the chamfer or radius of the part that bears on
    the ring, which lengthens the lever that dishes it.
    """
    work = Worksheet(phrase("Retaining ring {ring}", ring=ring.designation), "DIN 471")
    work.given("Thrust", "F_a", abs(thrust), "kN")
    work.given("Safety factor", "n", safety_factor, "")
    work.given("Rated load of the groove", "F_N", ring.groove_load, "kN", "DIN 471")
    work.given("Yield strength that it is rated for", "S_0", RATED_YIELD_STRENGTH, "MPa", "DIN 471")
    work.given(phrase("Yield strength of {shaft}", shaft=shaft.name), "S_y", shaft.yield_strength, "MPa")
    work.given("Rated load of the ring", "F_R", ring.ring_load, "kN", "DIN 471")
    work.given("Shaft diameter", "d", ring.shaft_diameter, "mm")
    work.given("Corner of the part held", "c", corner, "mm")
    demand = work.step("Design thrust", "F = n * F_a", "kN")
    groove = work.step("Capacity of the groove", "F_groove = F_N * S_y / S_0", "kN")
    work.step("Lever against a sharp corner", "h = 0.3 * mm + 0.002 * d", "mm", "Seeger ring handbook")
    held = work.step("Capacity of the ring", "F_ring = F_R * h / max(h, 0.05 * mm + c)", "kN", "Seeger ring handbook")
    mend = "Take the thrust on a shoulder or a nut"
    work.check("groove", "Ring groove under thrust", demand, groove, "kN", mend)
    work.check(
        "ring",
        "Retaining ring under thrust",
        demand,
        held,
        "kN",
        phrase("{mend}, or add a sharp-edged washer", mend=mend),
    )
    if margin is not None:
        work.check("margin", "Shaft beyond the groove", ring.edge_margin, margin, "mm", "Move the groove from the end")
    return RingResult(groove, held, work.trace())
