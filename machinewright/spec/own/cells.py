"""What the readers of a user's tables share."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import TypeVar

from machinewright.errors import InputError
from machinewright.language.phrases import Verbatim
from machinewright.spec.files import NamedFile
from machinewright.spec.quantity import Measure
from machinewright.spec.tables.headings import Column, plain
from machinewright.spec.tables.reader import Row, read_table
from machinewright.units import quantity_text

Entry = TypeVar("Entry")

MOST_ROWS = 2000
_LONGEST_NAME = 40
_MOST_SHOWN = 5


def measured(name: str, what: str, unit: str, *aliases: str, required: bool = False) -> Column:
    return Column(name, aliases, "quantity", Measure(what, unit), required)


def length(name: str, *aliases: str) -> Column:
    return measured(name, "a length", "mm", *aliases)


def entries(
    file: NamedFile, columns: Sequence[Column], read: Callable[[Row], Entry], key: Callable[[Entry], Hashable] | None
) -> tuple[Entry, ...]:
    """Each row as `read` makes it, with the faults of several rows at once. No two may share a `key`."""
    try:
        rows = read_table(file, columns).rows
    except InputError as error:
        # Its key is a place in the file, which must not be taken for a key of the spec.
        raise InputError(str(error)) from None
    if len(rows) > MOST_ROWS:
        raise InputError(f"{file.name} has {len(rows)} rows", f"Keep it to {MOST_ROWS}")
    found: list[Entry] = []
    faults: list[InputError] = []
    lines: dict[Hashable, int] = {}
    for row in rows:
        try:
            entry = read(row)
            if key and key(entry) in lines:
                raise row.error(columns[0].name, f"this is also on line {lines[key(entry)]}", "Keep one")
        except InputError as error:
            faults.append(error)
        else:
            lines[key(entry) if key else None] = row.line
            found.append(entry)
    if faults:
        more = [f"and {len(faults) - _MOST_SHOWN} more rows"] * (len(faults) > _MOST_SHOWN)
        raise InputError("\n".join([*map(str, faults[:_MOST_SHOWN]), *more]))
    return tuple(found)


def fault(row: Row, column: str, problem: str, mend: str) -> InputError:
    """Of a column that the table may lack."""
    return row.error(column if column in row.values else next(iter(row.values)), problem, mend)


def name_in(row: Row, column: str) -> Verbatim:
    name = " ".join(row.text(column).split())
    if len(name) > _LONGEST_NAME or not name.isprintable():
        raise row.error(column, "this name does not fit a title block", f"Use up to {_LONGEST_NAME} plain characters")
    return Verbatim(name)


def choice_in(row: Row, column: str, choices: Mapping[str, Sequence[str]]) -> str:
    """The choice that the cell names, by itself or by one of its other names."""
    typed = plain(row.text(column))
    for choice, others in choices.items():
        if typed in map(plain, (choice, *others)):
            return choice
    raise row.error(column, f"{row.text(column)!r} is not one of the choices", f"Use {', '.join(choices)}")


def figure(row: Row, column: str, limits: tuple[float, float], unit: str, default: float | None = None) -> float:
    """A figure within what is plausible. A wrong unit is the usual cause of one that is not."""
    value = row.optional(column)
    if value is None and default is None:
        raise fault(row, column, f"this row needs its {column}", f"Give it in a column headed {column}")
    value = default if value is None else value
    assert value is not None
    if not limits[0] - 1e-12 <= value <= limits[1] + 1e-12:
        low, high = (quantity_text(each, unit, 3) for each in limits)
        problem = f"{quantity_text(value, unit)} is not plausible for this row's {column}"
        raise fault(row, column, problem, f"Check the figure and its unit: it should be from {low} to {high}")
    return float(f"{value:.9g}")
