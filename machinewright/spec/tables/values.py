"""Turns the cells under each heading into text, numbers and quantities."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from machinewright.errors import InputError
from machinewright.spec.quantity import Measure, parse_quantity, unit_typed
from machinewright.spec.tables.grids import Cell, Grid, Line, Unusable
from machinewright.spec.tables.headings import Column, Heading
from machinewright.spec.tables.numbers import CURRENCY, Spelled, bounded, conversion, is_missing, marks_proved, spelled

Value = str | float | None

_FRACTION = re.compile(r"-?(\d+[ -]+)?\d+/\d+\D*")
_LENGTH = Measure("a length", "mm")


@dataclass(frozen=True)
class Cells:
    """One column of a table, as it stands in the file."""

    grid: Grid
    column: Column
    heading: Heading
    heading_line: int
    lines: Sequence[Line]

    @cached_property
    def _numbers(self) -> list[Spelled | None]:
        if self.column.kind == "text":
            return [None] * len(self.lines)
        cells = (line.at(self.heading.index) for line in self.lines)
        return [spelled(cell) if isinstance(cell, str) else None for cell in cells]

    @cached_property
    def marks(self) -> set[str]:
        return marks_proved(filter(None, self._numbers))

    def place(self, line: int) -> str:
        return self.grid.place(line, self.heading.index, " ".join(self.heading.text.split()))

    def currency(self) -> str:
        """The one currency that the cells or the heading name, if they name any."""
        found = self.heading.unit.partition("/")[0].strip()
        found = found if CURRENCY.fullmatch(found) else ""
        for line, number in zip(self.lines, self._numbers, strict=True):
            sign = (number.before or number.after) if number else ""
            if sign and found and not _same_currency(sign, found):
                problem = f"this amount is in {sign}, and others are in {found}"
                raise InputError(problem, "Give all in one currency", self.place(line.number))
            found = max(found, sign, key=len)
        return found

    def values(self, table_marks: set[str]) -> list[Value]:
        mark, values, at = self._decimal_mark(table_marks), [], self.heading_line
        try:
            if self.column.measure and self.heading.unit:
                conversion(self.heading.unit, self.column.measure)
            for line, number in zip(self.lines, self._numbers, strict=True):
                at = line.number
                value = self._value(line.at(self.heading.index), number, mark)
                if value is None and self.column.required and not self.column.may_be_empty:
                    raise InputError(f"the {self.column.name} is missing", "Fill it in, or take out the row")
                values.append(value)
        except InputError as error:
            raise InputError(error.problem, error.mend, self.place(at)) from None
        return values

    def _decimal_mark(self, table_marks: set[str]) -> str:
        """The mark by which to read a number such as 1,200, or nothing where it cannot be known."""
        if self.marks:
            return min(self.marks) if len(self.marks) == 1 else ""
        mark = min(table_marks) if len(table_marks) == 1 else ""
        written = {each for number in self._numbers if number for each in ".," if each in number.digits}
        if self.column.kind == "money":  # a price of 12.500 is seldom twelve and a half, whatever stands beside it
            return "" if mark in written else mark
        if not table_marks and written == {"."} and self.grid.delimiter == ",":
            return "."
        return mark

    def _value(self, cell: Cell, number: Spelled | None, mark: str) -> Value:
        if isinstance(cell, Unusable):
            raise InputError(cell.problem, cell.mend)
        if self.column.kind == "text":
            return (cell if isinstance(cell, str) else f"{cell:.15g}") or None
        if isinstance(cell, float):
            return self._converted(bounded(cell), "")
        if number is not None and not (number.after and _FRACTION.fullmatch(cell)):
            money = self.column.kind == "money" and (not number.after or CURRENCY.fullmatch(number.after))
            if money or not (number.before or (number.after and not self.column.measure)):
                return self._converted(number.value(mark), number.after)
        elif is_missing(cell):
            return None
        elif self.column.measure and _FRACTION.fullmatch(cell):
            unit = "" if unit_typed(cell) else self._unit("")
            if not unit:
                return parse_quantity(cell, self.column.measure)
            factor, offset = conversion(unit, self.column.measure)
            return parse_quantity(f"{cell} mm", _LENGTH) * factor + offset
        raise InputError(f"{cell[:40]!r} is not a number", "Correct it, or take out the row")

    def _converted(self, number: float, unit: str) -> float:
        if self.column.measure is None:
            return number
        factor, offset = conversion(self._unit(unit), self.column.measure)
        return number * factor + offset

    def _unit(self, own: str) -> str:
        unit = own or self.heading.unit or self.column.default_unit
        if not unit and self.column.measure:
            mend = f'Head the column with its unit, such as "{self.column.name} ({self.column.measure.unit})"'
            raise InputError(f"the {self.column.name} has no unit", mend)
        return unit


def _same_currency(one: str, other: str) -> bool:
    """A sign beside a code, as $ beside COP, is taken for the same currency unless the sign has a code of its own."""
    codes = {"€": "EUR", "£": "GBP", "US$": "USD", "S/": "PEN", "S/.": "PEN"}
    names = {codes.get(each, each.upper()) for each in (one, other)}
    return len(names) == 1 or ("$" in names and not names & {"EUR", "GBP", "PEN"})
