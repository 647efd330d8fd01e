"""Reads numbers as a table spells them. Which mark is the decimal one is decided by the whole column."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from machinewright.errors import InputError
from machinewright.spec.quantity import LARGEST_NUMBER, Measure, parse_quantity

_MISSING = {"", "-", "--", "–", "—", "nan", "na", "n/a", "#n/a", "#n/d", "n/d", "n.a.", "s/d", "null", "none", "\\n"}
CURRENCY = re.compile(r"[A-Z]{3}(?: ?\$)?|[A-Z]{0,3}[$€£¥₡₲₹₱₩₺₽]|S/\.?|Bs\.?|Q|(?i:euros?|pesos?|soles|d[oó]lares)")
_SPELLED = re.compile(
    rf"(?P<sign>[-+]?) ?(?P<before>{CURRENCY.pattern})? ?(?P<later_sign>-?)"
    r"(?P<digits>\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?(?![\d/])|\d+(?:[.,]\d+)*[.,]?|[.,]\d+)"
    r"(?P<exponent>[eE][-+]?\d{1,3})?(?P<last_sign>-$)? ?(?P<after>(?![\d.,/-]).*)",
    re.ASCII,
)
_PLAIN = re.compile(r"-?\d+(?:[.,]\d+)?", re.ASCII)
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:([.,])\d{2,3})?(?:\1\d{2,3})*[.,]\d{3}|[1-9]\d{0,2}[.,]\d{3}")
_OTHER = {".": ",", ",": "."}
# Headings come in capitals, in small letters and in Spanish, and none of these units can then mean another.
_UNITS = {
    **{name.lower(): name for name in ("mm", "cm", "m", "in", "ft", "N", "kN", "daN", "kgf", "lbf", "gf", "ozf")},
    **{name.lower(): name for name in ("kg", "lb", "MPa", "GPa", "psi", "ksi", "kW", "hp", "rpm", "s", "min", "h")},
    **dict.fromkeys(("pulg", "plg", "pulgada", "pulgadas", "inch", "inches"), "in"),
    **dict.fromkeys(("kg-f", "kg f", "kg.f", "kp"), "kgf"),
    **dict.fromkeys(("lb-f", "lb f", "lbsf"), "lbf"),
    **dict.fromkeys(("newton", "newtons", "nw"), "N"),
    **dict.fromkeys(("sec", "seg"), "s"),
    **dict.fromkeys(("lbs", "libras"), "lb"),
    **dict.fromkeys(("milimetros", "milímetros"), "mm"),
}


class Spelled(NamedTuple):
    """A number taken apart, with its marks not yet understood."""

    negative: bool
    digits: str
    exponent: str = ""
    before: str = ""
    after: str = ""

    @property
    def decimal_mark(self) -> str:
        """The decimal mark that this number alone proves, if it proves one."""
        last = max(".,", key=self.digits.rfind)
        count = self.digits.count(last)
        if count == 0 or (not self.exponent and _EITHER.fullmatch(self.digits)):
            return ""
        return last if count == 1 else _OTHER[last]

    def value(self, column_mark: str) -> float:
        mark = self.decimal_mark or column_mark
        if not mark and not self.digits.isdigit():
            sign = "comma" if "," in self.digits else "point"
            whole, part = re.split("[.,]", self.digits)
            raise InputError(
                f"{self.digits} is ambiguous: the {sign} may mark thousands or decimals, and the column does not tell",
                f"Write {whole}{part} for thousands, or {self.digits}0 for decimals",
            )
        whole, _, part = self.digits.partition(mark or ".")
        if "." in whole or "," in whole:
            if not _GROUPED.fullmatch(whole):
                raise InputError(f"{self.digits} has its marks out of place", "Leave out the thousands marks")
            whole = re.sub("[.,]", "", whole)
        if part and not part.isdigit():
            raise InputError(f"{self.digits} has its marks out of place", "Leave out the thousands marks")
        value = float(f"{whole or 0}.{part}{self.exponent}")
        return bounded(-value if self.negative else value)


def bounded(value: float) -> float:
    if not abs(value) <= LARGEST_NUMBER:
        raise InputError(f"{value:g} is too large", "Check the number")
    return value


def is_missing(text: str) -> bool:
    return text.lower() in _MISSING


def spelled(text: str) -> Spelled | None:
    """The parts of a text such as `$ 1.250,50` or `12 mm`, or None where it is no number."""
    if len(text) > 60:
        return None
    if _PLAIN.fullmatch(text):
        return Spelled(text[0] == "-", text.lstrip("-"))
    text = " ".join(unicodedata.normalize("NFKC", text).replace("−", "-").lstrip("'").split())
    bracketed = text.startswith("(") and text.endswith(")")
    match = _SPELLED.fullmatch(text[1:-1] if bracketed else text)
    if match is None:
        return None
    negative = bracketed or "-" in (match["sign"], match["later_sign"], match["last_sign"])
    digits = re.sub("[ '’]", "", match["digits"])
    return Spelled(negative, digits, match["exponent"] or "", match["before"] or "", match["after"])


def marks_proved(numbers: Iterable[Spelled]) -> set[str]:
    return {number.decimal_mark for number in numbers} - {""}


@lru_cache(maxsize=256)
def conversion(unit: str, measure: Measure) -> tuple[float, float]:
    """The factor and the offset that take a number in `unit` into the unit system."""
    unit = _UNITS.get(unit.lower().rstrip("."), unit)
    if unit[:1].isdigit() and not re.match("1/[A-Za-z]", unit):  # 1/min is a unit, and 1/2 in is not
        raise InputError(f"{unit!r} is not a known unit", f"Use one such as {measure.unit}")
    offset = parse_quantity(f"0 {unit}", measure)
    return parse_quantity(f"1 {unit}", measure) - offset, offset


def is_unit(text: str, measure: Measure) -> bool:
    try:
        conversion(text, measure)
    except InputError:
        return False
    return True
