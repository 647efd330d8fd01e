"""Retaining rings for shafts and their grooves, to DIN 471."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from machinewright.errors import RangeError
from machinewright.language.phrases import phrase
from machinewright.standards.table import rows
from machinewright.units import KN

RATED_YIELD_STRENGTH = 200.0


class RingSize(NamedTuple):
    """A ring and its groove (width H13). `groove_load` holds at `RATED_YIELD_STRENGTH` and the full `edge_margin`."""

    shaft_diameter: float
    thickness: float
    free_diameter: float
    lug_height: float
    radial_width: float
    lug_hole: float
    groove_diameter: float
    groove_lower_deviation: float
    groove_width: float
    edge_margin: float
    groove_load: float
    ring_load: float

    @property
    def groove_depth(self) -> float:
        return (self.shaft_diameter - self.groove_diameter) / 2

    @property
    def designation(self) -> str:
        return phrase(
            "DIN 471 - {shaft_diameter:g} × {thickness:g}", shaft_diameter=self.shaft_diameter, thickness=self.thickness
        )


@cache
def rings() -> tuple[RingSize, ...]:
    return tuple(
        RingSize(*(float(cell) * (KN if column.endswith("_kN") else 1) for column, cell in row.items()))
        for row in rows("retaining_rings")
    )


def ring_for(shaft_diameter: float) -> RingSize:
    """The ring of exactly this shaft.

    >>> ring_for(25).groove_diameter
    23.9
    """
    nearest = sorted(rings(), key=lambda ring: abs(ring.shaft_diameter - shaft_diameter))[:2]
    if abs(nearest[0].shaft_diameter - shaft_diameter) < 1e-6:
        return nearest[0]
    sizes = " or ".join(f"{size:g}" for size in sorted(ring.shaft_diameter for ring in nearest))
    raise RangeError(f"the table has no retaining ring for a Ø{shaft_diameter:g} shaft", f"Use {sizes} mm")
