"""Reads a unit as people type it, in English or Spanish. pint sees only the names that we do not know."""

from __future__ import annotations

import math
import re
from functools import cache
from typing import Any

from machinewright import units
from machinewright.errors import InputError

_TERM = re.compile(r"([*/]?)([A-Za-z_]+|1|%)(\^-?\d)?")
_SIGNS = {
    "**": "^",
    "·": "*",
    "⋅": "*",
    "•": "*",
    "×": "*",
    "⁻¹": "^-1",
    "²": "^2",
    "³": "^3",
    "⁴": "^4",
    "µ": "u",
    "μ": "u",
    "°": "deg",
    "º": "deg",
    "ñ": "n",
    "''": "in",
    '"': "in",
    "″": "in",
    "”": "in",
    "r.p.m": "rpm",
    "R.P.M": "rpm",
}
# Other spellings of a unit, in any case.
_SPELLINGS = {
    "mm": "mm mms",
    "cm": "cm cms",
    "m": "m mts mtr metro metros",
    "km": "km kms",
    "in": "in inch inches pulg plg pulgada pulgadas",
    "ft": "ft foot feet pie pies",
    "kg": "kg kgs kilo kilos",
    "g": "gr grs",
    "lb": "lb lbs libra libras",
    "N": "n newton newtons",
    "kN": "kn",
    "kgf": "kgf kp",
    "lbf": "lbf",
    "N*m": "nm",
    "kN*m": "knm",
    "N*mm": "nmm",
    "kgf*m": "kgm kgfm",
    "MPa": "mpa",
    "GPa": "gpa",
    "kPa": "kpa",
    "bar": "bar bars",
    "psi": "psi",
    "ksi": "ksi kpsi",
    "W": "w",
    "kW": "kw",
    "hp": "hp",
    "metric_horsepower": "cv",
    "rpm": "rpm",
    "turn/s": "rps",
    "turn": "r rev revs",
    "Hz": "hz",
    "s": "s sec seg",
    "min": "min mins",
    "h": "h hr hrs hs hora horas",
    "year": "ano anos",
    "deg": "deg grado grados",
    "L": "l lt lts litro litros",
    "cm^3": "cc",
    "gal": "gal",
    "gal/min": "gpm",
    "L/min": "lpm",
    "ft/min": "fpm",
    "m/min": "mpm",
}
_MEANT = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_TON = "Write t for 1000 kg, or short_ton for 2000 lb"
_DOUBTFUL = {
    "ton": _TON,
    "tons": _TON,
    "Ton": _TON,
    "Mm": "Write mm",
    "mPa": "Write MPa",
    "mil": "Write thou for a thousandth of an inch, or mm",
    "mt": "Write m for a metre, or t for 1000 kg",
    "grad": "Write deg",
}
# pint makes a unit of almost any few letters: `hs` is a hectosecond to it. So it reads only these, and whole words.
_SHORT_NAMES = {"dm", "yd", "daN", "MN", "kip", "oz", "mg", "ms", "day", "yr", "atm", "MW", "kJ", "mL", "ml", "mph"}
_SHORTEST_WORD = 4


def typed_unit(name: str) -> units.Unit | None:
    """None where it is no unit that we know."""
    text = name.removesuffix(".")
    for sign, plain in _SIGNS.items():
        text = text.replace(sign, plain)
    text = re.sub(r"(?<=[A-Za-z])(-1|[234])\b", r"^\1", re.sub(r"\s*([*/^])\s*", r"\1", text))
    text = re.sub(r"\s+|(?<=[A-Za-z])[-.](?=[A-Za-z])", "*", text)
    terms = _TERM.findall(text)
    if "".join("".join(term) for term in terms) != text or not all(sign for sign, _, _ in terms[1:]):
        return None
    factor = 1.0
    dimension: tuple[float, ...] = (0.0,) * 5
    for sign, symbol, power in terms:
        if symbol in _DOUBTFUL:
            raise InputError(f"{symbol!r} is ambiguous", _DOUBTFUL[symbol])
        single = _single_unit(_MEANT.get(symbol.lower(), symbol))
        if single is None:
            return None
        exponent = int(power[1:] or 1) * (-1 if sign == "/" else 1)
        try:
            factor *= single.factor**exponent
        except OverflowError:
            return None
        dimension = tuple(a + exponent * b for a, b in zip(dimension, single.dimension, strict=True))
    return units.Unit(factor, dimension)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _single_unit(symbol: str) -> units.Unit | None:
    try:
        return units.unit(symbol)
    except KeyError:
        if len(symbol) < _SHORTEST_WORD and symbol not in _SHORT_NAMES:
            return None
    import pint

    ours = {"meter": "m", "kilogram": "kg", "second": "s", "radian": "rad", "kelvin": "K"}
    try:
        one, two = (_registry().Quantity(n, _registry().Unit(symbol)).to_base_units() for n in (1.0, 2.0))
        base = units.unit("*".join(f"{ours[name]}^{power:g}" for name, power in one.unit_items()))
    except (pint.PintError, KeyError, ValueError, TypeError, AssertionError):
        return None
    if not math.isclose(two.magnitude, 2 * one.magnitude):  # an offset or logarithmic scale has no factor
        return None
    return units.Unit(one.magnitude * base.factor, base.dimension)
