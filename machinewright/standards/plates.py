"""Stock thicknesses of steel sheet and plate.

These are the round metric sizes that stockists commonly list, not a standard's series: ask the supplier.
"""

from __future__ import annotations

from dataclasses import replace

from machinewright.errors import RangeError
from machinewright.language.phrases import meaning, phrase
from machinewright.standards.materials import Material
from machinewright.standards.own import Supply, own_supply

THICKNESSES: tuple[float, ...] = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80, 100)
THICKEST_SHEET = 3.0
# The yield strength of these grades falls with thickness (EN 10025-2, table 7, from a public copy).
_UP_TO = (16, 40, 63, 80, 100)
_YIELD = {"S235": (235, 225, 215, 215, 215), "S275": (275, 265, 255, 245, 235), "S355": (355, 345, 335, 325, 315)}


def thicknesses(least: float = 0.0, supply: Supply | None = None) -> tuple[float, ...]:
    """The stock thicknesses from `least` up: the supplier's, and the usual ones past the end of those."""
    sold = (supply or own_supply()).plates
    beyond = (float(each) for each in THICKNESSES if not sold or each > sold[-1])
    return tuple(each for each in (*sold, *beyond) if each >= least - 1e-9)


def thickness_for(least: float, supply: Supply | None = None) -> float:
    """The thinnest stock that is at least so thick.

    >>> thickness_for(12.4)
    15.0
    """
    if not (enough := thicknesses(least, supply)):
        raise RangeError(
            f"a plate {least:.0f} mm thick is needed, and stock ends at {THICKNESSES[-1]} mm",
            "Lower the load, or support the plate more closely",
        )
    return enough[0]


def as_plate(material: Material, thickness: float) -> Material:
    """A material with the yield strength that it has at this thickness."""
    thickest = _UP_TO[-1] if material.name in _YIELD else material.thickest
    if thickest and thickness > thickest:
        raise RangeError(f"the strength of {material.name} is known up to {thickest:g} mm", "Use a thinner plate")
    steps = zip(_UP_TO, _YIELD.get(material.name, ()), strict=False)
    strength = next((strength for up_to, strength in steps if thickness <= up_to), material.yield_strength)
    return replace(material, yield_strength=float(strength))


def stock_name(thickness: float) -> str:
    return phrase(
        "{which} {thickness:g}",
        which=meaning("stock", "Sheet") if thickness <= THICKEST_SHEET else "Plate",
        thickness=round(thickness, 2),
    )
