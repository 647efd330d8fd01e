"""Sizes the screw that pushes a drive along its bed, to tension a chain or belt."""

from __future__ import annotations

from machinewright.calc.bracket import tapped_thickness
from machinewright.calc.columns import round_column
from machinewright.calc.trace import Trace
from machinewright.errors import NoDesignError
from machinewright.standards.bolts import Thread, lengths, property_class, threaded_length, threads
from machinewright.standards.materials import Material


def size_jack(pull: float, travel: float, lug: Material) -> tuple[Thread, Trace]:
    """Its free length is the whole travel, fixed in the lug and free at the tip."""
    for size in (each for each in threads() if each.diameter >= 12):
        steel, free = property_class("8.8", size.diameter), travel + 30
        column = round_column(
            pull,
            free,
            steel.yield_strength,
            lug.elastic_modulus,
            factor=3,
            end_factor=0.25,
            diameter=size.root_diameter,
        )
        longest = max(each for each in lengths(size.name) if threaded_length(size.name, each) == each)
        if column.trace.ok and longest >= free + tapped_thickness(size.name, lug) + size.diameter:
            return size, column.trace
    raise NoDesignError(f"no jack screw pushes {pull / 1000:.0f} kN over {travel:g} mm", "Lower the pull")
