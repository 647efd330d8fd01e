"""Reads a quantity as people type it."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from machinewright import units
from machinewright.errors import InputError
from machinewright.spec.typed_units import typed_unit

LARGEST_NUMBER = 1e12
SMALLEST_NUMBER = 1e-12
_LONGEST_TEXT = 60
_QUANTITY = re.compile(
    r"(?P<sign>[-+−]?)\s*(?:"
    r"(?:(?P<whole>\d+)[ -]+)?(?P<top>\d+)/(?P<bottom>\d+)"
    r"|(?P<decimal>(?:\d+(?: \d{3}(?![\d/]))*(?:[.,]\d+)*\.?|[.,]\d+)(?:[eE][-+]?\d{1,3})?)"
    r")\s*(?P<unit>.*)"
)
_THOUSANDS_OR_DECIMAL = re.compile(r"[1-9]\d{0,2},\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?P<mark>[., ])\d{3}(?:(?P=mark)\d{3})*(?:(?!(?P=mark))[.,]\d+)?")
_FRACTION_SIGNS = re.compile("[¼-¾⅐-⅞]")


@dataclass(frozen=True)
class Measure:
    """What a key measures: its name in messages, and a unit that it is usually given in."""

    name: str
    unit: str


def parse_quantity(given: object, measure: Measure) -> float:
    """The value, in the unit system, of a text such as `1 1/2 in`."""
    if isinstance(given, bool) or not isinstance(given, str | int | float):
        raise InputError(f"this must be {measure.name} with its unit", f'Write it as "10 {measure.unit}"')
    text = _plain(str(given))
    match = _QUANTITY.fullmatch(text) if len(text) <= _LONGEST_TEXT else None
    if match is None:
        raise InputError(f"{text[:_LONGEST_TEXT]!r} is not a number with a unit", f'Write it as "10 {measure.unit}"')
    number = _number(match)
    if not match["unit"]:
        raise InputError(f"{text} has no unit", f'Write it in quotes with its unit, such as "{text} {measure.unit}"')
    if measure.unit == "degC":
        return _celsius(number, match["unit"])
    factor = _factor(match["unit"], measure)
    if not SMALLEST_NUMBER <= factor / units.unit(measure.unit).factor <= LARGEST_NUMBER:
        raise InputError(f"{match['unit']!r} is no unit for a machine", f"Use one such as {measure.unit}")
    return number * factor


def _plain(text: str) -> str:
    """With ordinary spaces, and 1½ as 1 1/2."""
    text = _FRACTION_SIGNS.sub(lambda sign: " " + unicodedata.normalize("NFKD", sign[0]), text[: 2 * _LONGEST_TEXT])
    return " ".join(text.replace("⁄", "/").split())


def unit_typed(text: str) -> str:
    """The unit in a quantity's text, as it was typed."""
    match = _QUANTITY.fullmatch(_plain(text))
    return match["unit"] if match else ""


def _number(match: re.Match[str]) -> float:
    decimal = match["decimal"]
    if decimal is None:
        if int(match["bottom"]) == 0:
            raise InputError(f"{match[0]!r} divides by zero", "Correct the fraction")
        top, bottom = match["top"], match["bottom"]
        if not match["whole"] and int(top) > int(bottom) > int(top[1:] or 0) > 0:
            meanings = f"{top[0]} {top[1:]}/{bottom} or {int(top) / int(bottom):g}"
            raise InputError(f"{top}/{bottom} is ambiguous: a space may be missing", f"Write {meanings}")
        value = int(match["whole"] or 0) + int(top) / int(bottom)
    elif _THOUSANDS_OR_DECIMAL.fullmatch(decimal):
        meanings = f"{decimal.replace(',', '')} or {float(decimal.replace(',', '.')):g}"
        raise InputError(f"{decimal} is ambiguous: the comma may mark thousands or decimals", f"Write {meanings}")
    elif " " in decimal or decimal.count(",") + decimal.count(".") > 1:
        if not (grouped := _GROUPED.fullmatch(decimal)):
            raise InputError(f"{decimal} has separators out of place", "Leave out the thousands separators")
        value = float(decimal.replace(grouped["mark"], "").replace(",", "."))
    else:
        value = float(decimal.replace(",", "."))
    if value > LARGEST_NUMBER:
        raise InputError(f"{match[0]!r} is larger than any machine needs", "Check the number and its unit")
    if 0 < value < SMALLEST_NUMBER:
        raise InputError(f"{match[0]!r} is smaller than any machine needs", "Check the number and its unit")
    return -value if match["sign"] in ("-", "−") else value


def _celsius(number: float, name: str) -> float:
    scale = re.sub(r"°|º|deg| ", "", name.lower()).upper()
    if scale not in ("C", "F", "K"):
        raise InputError(f"{name!r} is not a unit of temperature", "Use degC, degF or K")
    return {"C": number, "F": (number - 32) / 1.8, "K": number - 273.15}[scale]


def _factor(name: str, measure: Measure) -> float:
    if (typed := typed_unit(name)) is None:
        raise InputError(f"{name!r} is not a known unit", f"Use one such as {measure.unit}")
    factor, dimension = typed
    wanted = units.unit(measure.unit).dimension
    if dimension == wanted:
        return factor
    difference = tuple(a - b for a, b in zip(wanted, dimension, strict=True))
    if measure.unit == "rpm" and difference == units.unit("rad").dimension:
        return factor * units.REV  # 1/min and Hz count turns
    if measure.unit == "cm^3" and difference == units.unit("rad").dimension:
        return factor * units.REV  # displacement is understood to be for one turn
    if measure.unit in ("N", "N*m", "N/mm", "MPa") and difference == units.unit("mm/s^2").dimension:
        return factor * units.GRAVITY  # a force given as a mass is its weight
    raise InputError(f"{name!r} is not a unit of {measure.name.split(' ', 1)[1]}", f"Use one such as {measure.unit}")
