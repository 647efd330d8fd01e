"""Evaluates the formulas of a trace, so that one text gives the value, the print and the substitution.

Formulas are constants in the source code. Nothing from a spec or a table is ever evaluated.
"""

from __future__ import annotations

import ast
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from types import CodeType

from machinewright import units
from machinewright.errors import RangeError

FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "ceil": lambda x: math.ceil(x - 1e-9),
    "floor": lambda x: math.floor(x + 1e-9),
    "abs": abs,
    "min": min,
    "max": max,
}

# Empirical formulas name the units that they were fitted in: `(n / rpm)**0.9 * hp`.
UNIT_NAMES: dict[str, float] = {
    "mm": 1.0,
    "um": units.MICRON,
    "metre": units.METRE,
    "inch": units.INCH,
    "foot": 12 * units.INCH,
    "newton": 1.0,
    "lbf": units.LBF,
    "MPa": 1.0,
    "psi": units.PSI,
    "ksi": 1000 * units.PSI,
    "second": 1.0,
    "minute": units.MINUTE,
    "deg": units.DEG,
    "rev": units.REV,
    "rpm": units.RPM,
    "kW": units.KW,
    "hp": units.HP,
    "kg": units.KG,
}
CONSTANTS: dict[str, float] = {"pi": math.pi, "g": units.GRAVITY}
_SCOPE: dict[str, object] = {"__builtins__": {}, **FUNCTIONS, **UNIT_NAMES, **CONSTANTS}


@dataclass(frozen=True)
class Formula:
    """`symbol = expression`, parsed. `names` are the symbols that it needs, in order of use."""

    symbol: str
    tree: ast.expr
    names: tuple[str, ...]
    code: CodeType

    def evaluate(self, values: Mapping[str, float]) -> float:
        try:
            result = eval(self.code, _SCOPE, values)
        except (ArithmeticError, ValueError, TypeError):
            result = math.nan
        if isinstance(result, complex) or not math.isfinite(result):
            given = ", ".join(f"{name} = {values[name]:g}" for name in self.names)
            raise RangeError(f"{self.symbol} = {ast.unparse(self.tree)} has no value for {given}")
        return result


@cache
def parse(text: str) -> Formula:
    if "=" not in text or "^" in text:
        raise ValueError(f"{text!r} is not a formula such as 'F = k * x**2'")
    symbol, expression = (side.strip() for side in text.split("=", 1))
    tree = ast.parse(expression, mode="eval")
    used = sorted((node for node in ast.walk(tree) if isinstance(node, ast.Name)), key=lambda node: node.col_offset)
    names = tuple(dict.fromkeys(node.id for node in used if node.id not in _SCOPE))
    return Formula(symbol, tree.body, names, compile(tree, "<formula>", "eval"))


def is_reserved(symbol: str) -> bool:
    return symbol in _SCOPE
