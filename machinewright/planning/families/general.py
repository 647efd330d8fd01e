"""A part whose features are unknown, such as a user's own solid."""

from __future__ import annotations

import math

from machinewright.language.phrases import phrase
from machinewright.parts.own_solid import MadeSolid
from machinewright.parts.part import MadePart
from machinewright.planning import timing
from machinewright.planning.blanks import deburred
from machinewright.planning.route import Machine, Route, Step, Supply, work
from machinewright.planning.shapes import box_of, corners_of, surface_of
from machinewright.units import rounded_up

_ALLOWANCE = 4.0
_CAUTION = (
    "This is a general plan: the part's features are not known, so it is taken as milled from a block round its "
    "overall size. Plan the real work from the drawing, and correct the stock and the times."
)


def plan_general(part: MadePart) -> Route:
    steel, box = part.material, box_of(corners_of(part))
    thickness, width, length = sorted(
        rounded_up(round(high - low, 3) + _ALLOWANCE) for low, high in zip(*box, strict=True)
    )
    blank = phrase("{t:g} × {width:g} × {length:g}", t=thickness, width=width, length=length)
    stock = part.given_stock if isinstance(part, MadeSolid) else ""
    supply = Supply(
        "piece", stock or phrase("Solid block {blank}", blank=blank), steel, blank, length, thickness * width
    )
    chips = max(0.0, math.prod((thickness, width, length)) - part.volume)
    # A Ø16 cutter takes chips of 16 × 5 in section, and finishes a strip 8 wide.
    roughing = Step("Rough it out to its STEP file", timing.end_milling(steel, 16, chips / (16 * 5), 5))
    finishing = Step("Finish it to the drawing", timing.end_milling(steel, 16, surface_of(part) / 8, 1))
    works = (*work(Machine.MILL, "Milling", [roughing, finishing], 3), *deburred(4 * (length + width + thickness)))
    return Route((supply,), works, caution=_CAUTION)
