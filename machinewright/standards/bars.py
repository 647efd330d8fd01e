"""Stock sizes of round and flat bar.

These are the round metric sizes that stockists commonly list, recalled from the ranges of EN 10060 and EN 10058
and not read in those standards: ask the supplier.
"""

from __future__ import annotations

from machinewright.language.phrases import phrase
from machinewright.standards.own import Supply, own_supply
from machinewright.standards.plates import thicknesses
from machinewright.units import rounded_up

DIAMETERS = (4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, *range(25, 100, 5), *range(100, 200, 10), *range(200, 301, 20))
FLAT_WIDTHS = (10, 12, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 120, 150)
THICKEST_FLAT = 60


def round_stock(least: float, supply: Supply | None = None) -> str:
    """The thinnest round bar of at least this diameter. Past the series it is a blank, forged or cut to order.

    >>> round_stock(101.5), round_stock(302)
    ('Round bar Ø110', 'Round blank Ø305')
    """
    sizes = (*(supply or own_supply()).bars, *DIAMETERS)
    if least > max(sizes):
        return phrase("Round blank Ø{diameter:g}", diameter=rounded_up(least, 5))
    return phrase("Round bar Ø{diameter:g}", diameter=next(each for each in sizes if each >= least - 1e-9))


def flat_bar_for(thickness: float, width: float, supply: Supply | None = None) -> tuple[float, float] | None:
    """The smallest flat or square bar that holds this section, or None where it must be cut from plate.

    >>> flat_bar_for(22, 52), flat_bar_for(22, 152)
    ((25.0, 60.0), None)
    """
    if sold := (supply or own_supply()).flats:
        holding = (each for each in sold if each[0] >= thickness - 1e-9 and each[1] >= width - 1e-9)
        return min(holding, key=lambda each: each[0] * each[1], default=None)
    thick = next((each for each in thicknesses(max(thickness, 3), Supply()) if each <= THICKEST_FLAT), None)
    if thick is None:
        return None
    wide = next((float(each) for each in FLAT_WIDTHS if each >= max(width, thick) - 1e-9), None)
    return None if wide is None else (thick, wide)
