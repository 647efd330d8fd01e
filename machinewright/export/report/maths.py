"""Turns a step's formula into Typst maths, once with its symbols and once with their values."""

from __future__ import annotations

import ast
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from machinewright import units
from machinewright.calc import formula
from machinewright.calc.trace import Quantity
from machinewright.language.translation import decimal_mark

# In characters. A line cannot break inside a fraction, a root or sized brackets, so wider ones are written flat.
LINE_WIDTH = 72.0

_SUM, _PRODUCT, _FRACTION, _POWER, _ATOM = range(5)
_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau phi chi psi omega"
)
_GREEK = {name: name for name in (*_GREEK_NAMES.split(), *_GREEK_NAMES.title().split())} | {"lam": "lambda"}
_UNIT_SIGNS = {"um": "µm", "metre": "m", "inch": "in", "foot": "ft", "newton": "N", "second": "s", "minute": "min"}
_ENCLOSING = {"sqrt": "sqrt(", "cbrt": "root(3, ", "abs": "abs(", "ceil": "ceil(", "floor": "floor("}
_FUNCTION_SIGNS = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "log10": "log_10"}


@dataclass(frozen=True)
class Maths:
    """Typst source, its rough width in characters, and how tightly it binds."""

    text: str
    width: float
    binding: int = _ATOM
    starts_with_number: bool = False


def _quoted(text: str) -> str:
    return '"' + re.sub(r'["\\]', r"\\\g<0>", text) + '"'


def _word(word: str) -> str:
    if re.fullmatch(r"[A-Za-z]|[0-9]+", word):
        return word
    return _GREEK.get(word) or _quoted(word)


def symbol(name: str) -> Maths:
    """`sigma_a` as σ with a subscript a, `d1` as d with a subscript 1, `S_e_prime` as S′ with a subscript e."""
    base, *below = [part for part in name.split("_") if part] or ["?"]
    if numbered := re.fullmatch(r"([A-Za-z]+)([0-9]+)", base):
        base, below = numbered[1], [numbered[2], *below]
    primes = "'" * below.count("prime")
    below = [part for part in below if part != "prime"]
    if base == "Delta" and below and (len(below[0]) == 1 or below[0] in _GREEK):
        inner = symbol("_".join(below))
        return Maths(f"Delta {inner.text}", inner.width + 1.4, _POWER)
    width = (1.4 if base in _GREEK else 1.4 * len(base)) + 0.8 * sum(1 if p in _GREEK else len(p) for p in below)
    subscript = r" \, ".join(map(_word, below))
    return Maths(_word(base) + primes + (f"_({subscript})" if below else ""), width)


def _number(text: str) -> Maths:
    digits, _, exponent = text.partition("e")
    if decimal_mark() == ",":
        # Typst would take a bare comma to part arguments, and would leave a space after it.
        digits = digits.replace(".", r' class("normal", \,) ')
    if exponent:
        power = f"10^({int(exponent)})"
        scaled = power if digits == "1" else f"{digits} times {power}"
        return Maths(scaled, len(text) + 3, _SUM if text[0] == "-" else _PRODUCT, True)
    return Maths(
        digits.replace("inf", "infinity").replace("nan", '"?"'), len(text), _SUM if text[0] == "-" else _ATOM, True
    )


def value(quantity: Quantity) -> Maths:
    number = _number(units.figures_in(quantity.value, quantity.unit))
    if quantity.unit in ("", units.MONEY):
        return number
    name = units.unit_text(quantity.unit)
    text = f"{number.text} degree" if name == "°" else f"{number.text} thin upright({_quoted(name)})"
    return Maths(text, number.width + 1.2 * len(name) + 0.5, min(number.binding, _PRODUCT), True)


def _bracketed(inner: Maths) -> Maths:
    return Maths(rf"\( {inner.text} \)" if inner.width > LINE_WIDTH else f"({inner.text})", inner.width + 2)


def _at_least(binding: int, inner: Maths) -> Maths:
    return inner if inner.binding >= binding else _bracketed(inner)


def expression(text: str, values: Mapping[str, Quantity] | None = None) -> Maths:
    """The right-hand side of `symbol = expression`, with `values` in place of its symbols if they are given."""
    return _Writer(values).write(formula.parse(text).tree)


@dataclass(frozen=True)
class _Writer:
    values: Mapping[str, Quantity] | None
    flat: bool = False

    def write(self, node: ast.expr) -> Maths:
        match node:
            case ast.Constant(int() | float() as number):
                return _number(f"{number:.10g}" if number < 1e6 else re.sub(r"\.?0*e", "e", f"{number:.9e}"))
            case ast.Name(name):
                return self._name(name)
            case ast.UnaryOp(ast.USub(), operand):
                inner = _at_least(_PRODUCT, self.write(operand))
                return Maths(f"-{inner.text}", inner.width + 1.5, _SUM)
            case ast.BinOp(left, ast.Add() | ast.Sub() as operator, right):
                first, second = self.write(left), _at_least(_PRODUCT, self.write(right))
                sign = "+" if isinstance(operator, ast.Add) else "-"
                return Maths(f"{first.text} {sign} {second.text}", first.width + second.width + 2.5, _SUM)
            case ast.BinOp(left, ast.Mult(), right):
                return self._product(left, right)
            case ast.BinOp(left, ast.Div(), ast.Name(name)) if name in formula.UNIT_NAMES:
                return replace(self, flat=True)._quotient(self.write(left), self._name(name))
            case ast.BinOp(left, ast.Div(), right):
                return self._quotient(self.write(left), self.write(right))
            case ast.BinOp(left, ast.Pow(), right):
                return _power(self.write(left), replace(self, flat=True).write(right))
            case ast.Call(ast.Name(name), arguments):
                return _call(name, [self.write(argument) for argument in arguments])
        plain = ast.unparse(node)
        return Maths(_quoted(plain), len(plain), _SUM)

    def _name(self, name: str) -> Maths:
        if name in formula.UNIT_NAMES:
            sign = _UNIT_SIGNS.get(name, name)
            return Maths(f"upright({_quoted(sign)})", 1.2 * len(sign))
        if name == "pi":
            return Maths("pi", 1.2)
        if self.values is None:
            return symbol(name)
        return value(Quantity(units.GRAVITY, "m/s^2") if name == "g" else self.values[name])

    def _product(self, left: ast.expr, right: ast.expr) -> Maths:
        first, second = self.write(left), _at_least(_PRODUCT, self.write(right))
        if not (isinstance(left, ast.UnaryOp) and first.binding == _SUM):
            first = _at_least(_PRODUCT, first)
        is_unit = isinstance(right, ast.Name) and right.id in formula.UNIT_NAMES
        # Side by side, a number and a fraction would read as a mixed number.
        spelled = not is_unit and (self.values is not None or second.starts_with_number)
        width = first.width + second.width + (2.5 if spelled else 0.5)
        sign = "times" if spelled or (width > LINE_WIDTH and not is_unit) else "thin"
        return Maths(
            f"{first.text} {sign} {second.text}", width, min(first.binding, _PRODUCT), first.starts_with_number
        )

    def _quotient(self, top: Maths, bottom: Maths) -> Maths:
        width = max(top.width, bottom.width) + 1
        if width <= LINE_WIDTH and not self.flat:
            return Maths(f"display(frac({top.text}, {bottom.text}))", width, _FRACTION, top.starts_with_number)
        top, bottom = _at_least(_PRODUCT, top), _at_least(_POWER, bottom)
        # It binds like a sum, so that a factor that follows cannot be taken for part of the divisor.
        return Maths(rf"{top.text}\/{bottom.text}", top.width + bottom.width + 1, _SUM)


def _power(base: Maths, exponent: Maths) -> Maths:
    base = _at_least(_ATOM, base)
    return Maths(f"{base.text}^({exponent.text})", base.width + 0.7 * exponent.width, _POWER, base.starts_with_number)


def _call(name: str, arguments: list[Maths]) -> Maths:
    # Where the comma is the decimal mark, max(1,5; 2) cannot be misread.
    comma, separator = (";", r" \; thin ") if decimal_mark() == "," else (",", ", thin ")
    inner = Maths(separator.join(each.text for each in arguments), sum(each.width + 1 for each in arguments))
    if name in _ENCLOSING and inner.width <= LINE_WIDTH:
        return Maths(f"{_ENCLOSING[name]}{inner.text})", inner.width + 1.5, _POWER if "rt" in name else _ATOM)
    if name in ("sqrt", "cbrt"):
        return _power(_bracketed(inner), Maths(rf"1\/{2 if name == 'sqrt' else 3}", 3))
    if inner.width > LINE_WIDTH:
        inner = replace(inner, text=f' class("binary", "{comma}") '.join(each.text for each in arguments))
    sign, enclosed = _FUNCTION_SIGNS.get(name) or f"op({_quoted(name)})", _bracketed(inner)
    return Maths(f"{sign} {enclosed.text}", len(name) + enclosed.width, _POWER)
