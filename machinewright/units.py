"""The one unit system: mm, N, MPa, s, rad and K.

It is consistent, so mass is in tonnes, a moment in N mm, power in N mm/s and shaft speed in rad/s.
Multiply by a constant on the way in (`14.6 * RPM`) and divide by it on the way out.
"""

from __future__ import annotations

import math
import re
from functools import cache
from typing import NamedTuple

from machinewright.language.phrases import Figures

__all__ = [
    "BAR", "DEG", "GPA", "GRAVITY", "HOUR", "HP", "INCH", "KG", "KGF", "KN", "KW", "LBF", "LITRE", "METRE", "MINUTE",
    "NM", "PSI", "REV", "RPM", "WATT", "in_unit", "rounded_up",
]  # fmt: skip

METRE = 1000.0
INCH = 25.4
MICRON = 1e-3
KG = 1e-3
GRAVITY = 9806.65
KN = 1000.0
KGF = KG * GRAVITY
LBF = 0.45359237 * KGF
NM = 1000.0
GPA = 1000.0
BAR = 0.1
PSI = LBF / INCH**2
MINUTE = 60.0
HOUR = 3600.0
YEAR = 365.25 * 24 * HOUR
DEG = math.pi / 180
REV = 2 * math.pi
RPM = REV / MINUTE
WATT = 1000.0
KW = 1000 * WATT
HP = 550 * LBF * 12 * INCH
CM3 = 1000.0
LITRE = 1e6
GALLON = 231 * INCH**3
MONEY = "money"
"""Stands for a unit where a number is an amount of money, which is printed to the cent and has no symbol."""


class Unit(NamedTuple):
    """A unit's size in the system, and its powers of length, force, time, angle and temperature."""

    factor: float
    dimension: tuple[float, ...]


_BY_DIMENSION: dict[tuple[float, ...], dict[str, float]] = {
    (0, 0, 0, 0, 0): {"1": 1, "%": 0.01},
    (1, 0, 0, 0, 0): {"mm": 1, "um": MICRON, "cm": 10, "m": METRE, "km": 1e6, "in": INCH, "ft": 12 * INCH},
    (3, 0, 0, 0, 0): {"L": LITRE, "gal": GALLON},
    (0, 1, 0, 0, 0): {"N": 1, "kN": KN, "kgf": KGF, "lbf": LBF},
    (-1, 1, 2, 0, 0): {"kg": KG, "g": KG / 1000, "t": 1, "lb": 0.45359237 * KG},
    (-2, 1, 0, 0, 0): {"MPa": 1, "Pa": 1e-6, "kPa": 1e-3, "GPa": GPA, "bar": BAR, "psi": PSI, "ksi": 1000 * PSI},
    (0, 0, 1, 0, 0): {"s": 1, "min": MINUTE, "h": HOUR, "year": YEAR},
    (0, 0, -1, 0, 0): {"Hz": 1},
    (0, 0, 0, 1, 0): {"rad": 1, "mrad": 1e-3, "deg": DEG, "turn": REV},
    (0, 0, -1, 1, 0): {"rpm": RPM},
    (1, 1, 0, 0, 0): {"J": NM},
    (1, 1, -1, 0, 0): {"W": WATT, "kW": KW, "hp": HP},
    (0, 0, 0, 0, 1): {"K": 1},
}
_SYMBOLS = {name: Unit(size, dimension) for dimension, sizes in _BY_DIMENSION.items() for name, size in sizes.items()}
_TERM = re.compile(r"([*/]?)([A-Za-z]+|1|%)(?:\^(-?\d(?:\.\d+)?))?")


@cache
def unit(text: str) -> Unit:
    """Read a unit such as `N*m` or `kg/m^3`, in spellings that pint also reads. `""` is a pure number."""
    if text == MONEY:
        return unit("")
    terms = _TERM.findall(text)
    whole = "".join(sign + name + (power and "^" + power) for sign, name, power in terms) == text
    if not whole or any(name not in _SYMBOLS for _, name, _ in terms):
        raise KeyError(f"{text!r} is not a unit such as N*m or kg/m^3, made of {', '.join(_SYMBOLS)}")
    factor = 1.0
    dimension: tuple[float, ...] = (0.0,) * 5
    for sign, name, power in terms:
        exponent = float(power or 1) * (-1 if sign == "/" else 1)
        factor *= _SYMBOLS[name].factor ** exponent
        dimension = tuple(a + exponent * b for a, b in zip(dimension, _SYMBOLS[name].dimension, strict=True))
    return Unit(factor, dimension)


def in_unit(value: float, name: str) -> float:
    """A value of the system, expressed in the named unit."""
    return value / unit(name).factor


def number_text(value: float, digits: int = 4) -> str:
    """A number to so many significant digits, keeping every digit before the point."""
    return Figures(_digits(value, digits))


def _digits(value: float, digits: int) -> str:
    if value == 0 or not math.isfinite(value):
        return f"{abs(value) if value == 0 else value:g}"
    magnitude = math.floor(math.log10(abs(value)))
    if not -5 < magnitude < 7:
        return f"{value:.{digits}g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")
    text = f"{value:.{max(0, digits - 1 - magnitude)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def figures_in(value: float, name: str, digits: int = 4) -> str:
    """The number of a value in the named unit."""
    return Figures(f"{round(value, 2) + 0.0:.2f}") if name == MONEY else number_text(in_unit(value, name), digits)


def unit_text(name: str) -> str:
    """A unit as it is printed: `N*m` as N·m, `cm^3` as cm³."""
    for plain, printed in (("*", "·"), ("^2", "²"), ("^3", "³"), ("^4", "⁴"), ("deg", "°"), ("um", "µm"), (MONEY, "")):
        name = name.replace(plain, printed)
    return name


def quantity_text(value: float, name: str, digits: int = 4) -> str:
    """A value of the system as a person reads it, such as `5.903 kW`."""
    gap = "" if name in ("", "deg", MONEY) else " "
    return Figures(figures_in(value, name, digits) + gap + unit_text(name))


def rounded_up(value: float, step: float = 1.0) -> float:
    """The next multiple of `step`, not counting a hair of rounding error."""
    return round(float(step * math.ceil(value / step - 1e-9)), 9)
