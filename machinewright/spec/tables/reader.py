"""Finds a user's table in a file by its headings, and reads it.

columns = [Column("item", ("artículo",)), Column("bore", ("agujero",), "quantity", Measure("a length", "mm"))]
for row in read_table("bearings.csv", columns).rows:
    print(row.text("item"), row.number("bore"))
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from machinewright.errors import InputError
from machinewright.spec.files import NamedFile, file_bytes
from machinewright.spec.tables.grids import LARGEST_FILE, Grid, Line, Unusable, opening, read_grids
from machinewright.spec.tables.headings import Column, Heading, headings, plain
from machinewright.spec.tables.numbers import is_missing, spelled
from machinewright.spec.tables.values import Cells, Value

_SUMMARIES = {"total", "totals", "totales", "sum", "suma", "mean", "average", "media", "promedio", "end", "fin"}


@dataclass(frozen=True, slots=True)
class Row:
    line: int
    values: Mapping[str, Value]
    """By column name. An empty cell is None, and a column that the table lacks is absent."""
    _cells: Mapping[str, Cells]

    def text(self, name: str) -> str:
        return str(self.values.get(name) or "")

    def optional(self, name: str) -> float | None:
        value = self.values.get(name)
        return value if isinstance(value, float) else None

    def number(self, name: str) -> float:
        value = self.optional(name)
        if value is None:
            raise self.error(name, f"the {name} is missing", "Fill it in, or take out the row")
        return value

    def error(self, name: str, problem: str, mend: str = "") -> InputError:
        """An error of the caller's own, which names this row's file, line and column."""
        if name in self._cells:
            return InputError(problem, mend, self._cells[name].place(self.line))
        return InputError(problem, mend, next(iter(self._cells.values())).grid.place(self.line))


@dataclass(frozen=True)
class Table:
    rows: tuple[Row, ...]
    units: Mapping[str, str]
    """For each column that was found, the unit in its heading as it was typed."""
    names: Mapping[str, str]
    """For each column that was found, which of its names heads it."""
    currency: str = ""
    """The sign or code that its money carries, if any."""
    sheet: str = ""
    label: str = ""
    """What tells it from the tables beside it: the number in its headings, or the text above them."""
    titles: tuple[tuple[str, ...], ...] = ()
    """The filled cells of each row above its headings."""


def read_table(file: NamedFile | Path | str, columns: Sequence[Column]) -> Table:
    """The rows of every worksheet that has the required columns, as one table."""
    file = _opened(file)
    tables = _read(file, columns, repeated=False)
    currencies = sorted({table.currency for table in tables} - {""})
    if len(currencies) > 1:
        raise InputError(f"its worksheets are in {' and '.join(currencies)}", "Give all in one currency", file.name)
    money = [column.name for column in columns if column.kind == "money"]
    if any(len({table.units.get(name, "").partition("/")[2] for table in tables}) > 1 for name in money):
        raise InputError("its worksheets give prices for different units", "Head them all alike", file.name)
    units = {name: unit for table in reversed(tables) for name, unit in table.units.items()}
    rows = tuple(row for table in tables for row in table.rows)
    return replace(tables[0], rows=rows, units=units, currency="".join(currencies))


def read_tables(file: NamedFile | Path | str, columns: Sequence[Column]) -> list[Table]:
    """Each table of a file that may hold several: side by side, one under another, or on several worksheets."""
    return _read(_opened(file), columns, repeated=True)


def _opened(file: NamedFile | Path | str) -> NamedFile:
    if isinstance(file, NamedFile):
        return file
    return NamedFile(str(file), file_bytes(Path(file), "a table", LARGEST_FILE))


def _read(file: NamedFile, columns: Sequence[Column], repeated: bool) -> list[Table]:
    grids = read_grids(file, lambda line: len(headings(line, columns, repeated)))
    needed = [column.name for column in columns if column.required]
    tables: list[Table] = []
    nearest: list[tuple[list[str], Grid, Line]] = []
    for grid in grids:
        for start, line in enumerate(opening(grid.lines)):
            found = headings(line, columns, repeated)
            missing = [name for name in needed if name not in found]
            nearest.append((missing, grid, line))
            if found and not missing:
                for titles, header, body in _sections(grid, start, found, columns, repeated):
                    tables += _side_by_side(grid, titles, header, body, columns, repeated)
                break
    if any(table.rows for table in tables):
        return [table for table in tables if table.rows]
    if not nearest:
        raise InputError(f"{file.name} is empty", f"Give a table with the columns {', '.join(needed)}")
    missing, grid, line = min(nearest, key=lambda entry: (len(entry[0]), len(entry[2].cells) < 2))
    if not missing:
        raise InputError("there are no rows under these headings", "Add them", grid.place(line.number))
    seen = ", ".join(repr(text[:30]) for text in _texts(line)[:8])
    wanted = [column for column in columns if column.name in missing]
    names = "; ".join(" or ".join((column.name, *column.aliases[:3])) for column in wanted)
    problem = f"no column is headed {' or '.join(missing)}: this row has {seen}"
    raise InputError(problem, f"Head the columns in one row, with: {names}", grid.place(line.number))


def _texts(line: Line) -> tuple[str, ...]:
    cells = (cell for cell in line.cells if cell != "" and not isinstance(cell, Unusable))
    return tuple(cell if isinstance(cell, str) else f"{cell:.15g}" for cell in cells)


def _is_number(line: Line, index: int) -> bool:
    cell = line.at(index)
    return not isinstance(cell, str) or spelled(cell) is not None


def _sections(
    grid: Grid, start: int, found: Mapping[str, list[Heading]], columns: Sequence[Column], repeated: bool
) -> Iterator[tuple[list[Line], Line, list[Line]]]:
    """The titles, headings and rows of each run of rows. Joined exports repeat their headings."""
    numeric = [found[column.name][0].index for column in columns if column.required and column.kind != "text"]
    titles, header, body = grid.lines[:start], grid.lines[start], list[Line]()
    first = min(each.index for every in found.values() for each in every)
    name = plain(str(header.at(first)))[:3]

    def is_header(line: Line) -> bool:
        cell = line.at(first)
        if not isinstance(cell, str) or not cell[:2].strip("\ufeff")[:1].isalpha() or plain(cell)[:3] != name:
            return False
        return (
            not any(_is_number(line, i) for i in numeric) and headings(line, columns, repeated).keys() == found.keys()
        )

    for line in grid.lines[start + 1 :]:
        if is_header(line):
            end = len(body)
            while repeated and end and not all(_is_number(body[end - 1], index) for index in numeric):
                end -= 1
            yield titles, header, body[:end]
            titles, header, body = body[end:], line, []
        elif not (isinstance(line.cells[0], str) and line.cells[0].startswith("# ")):
            body.append(line)
    yield titles, header, _without_footer(body, len(found))


def _without_footer(body: list[Line], width: int) -> list[Line]:
    end = len(body)
    while end > 1:
        texts = _texts(body[end - 1])
        apart = body[end - 1].number > body[end - 2].number + 1
        note = apart and len(texts) == 1 < width and spelled(texts[0]) is None
        if not (note or (texts and plain(texts[0]) in _SUMMARIES)):
            break
        end -= 1
    return body[:end]


def _with_units(line: Line, found: dict[str, list[Heading]], columns: Sequence[Column]) -> bool:
    """Take the units from this row into the headings, if it is a row of units."""
    numeric = [(column, each) for column in columns if column.kind != "text" for each in found.get(column.name, ())]
    if any(_is_number(line, each.index) and not str(line.at(each.index)).startswith("1/") for _, each in numeric):
        return False
    units = {each.index: str(line.at(each.index)).strip("()[]{} ") for _, each in numeric}
    units = {index: unit for index, unit in units.items() if not is_missing(unit)}
    named = any(line.at(each.index) for c in columns if c.kind == "text" for each in found.get(c.name, ()))
    taken = any(column.takes_unit(units[each.index]) for column, each in numeric if each.index in units)
    if not (taken and not (named and all(column.kind == "money" for column, _ in numeric))):
        return False
    for name, every in found.items():
        found[name] = [replace(each, unit=each.unit or units.get(each.index, "")) for each in every]
    return True


def _side_by_side(
    grid: Grid, titles: list[Line], header: Line, body: list[Line], columns: Sequence[Column], repeated: bool
) -> Iterator[Table]:
    found = headings(header, columns, repeated)
    if body and _with_units(body[0], found, columns):
        body = body[1:]
    _check_widths(grid, header, body)
    for name, every in found.items():  # the same reading in a second unit adds nothing
        if len({each.unit.lower() for each in every}) == len(every) and len({each.label for each in every}) == 1:
            found[name] = every[:1]
    count = max(map(len, found.values()))
    for name, every in found.items():
        if len(every) not in ((1, count) if repeated else (1,)):
            place = grid.place(header.number, every[1].index, every[1].text)
            mend = "Give each specimen the same columns" if repeated else "Take one out, or rename it"
            raise InputError(f"{len(every)} columns give the {name}", mend, place)
    span = range(0)
    for block in range(count):
        chosen = {name: every[block % len(every)] for name, every in found.items()}
        own = [chosen[name] for name, every in found.items() if len(every) == count]
        lines = [line for line in body if any(line.at(each.index) != "" for each in own)]
        cells = {c.name: Cells(grid, c, chosen[c.name], header.number, lines) for c in columns if c.name in chosen}
        label = next((each.label for each in own if each.label), "")
        span = range(span.stop, max(each.index for each in own) + 1)
        if count > 1 and not label:
            label = _label_above(titles, span, count)
        yield _table(cells, lines, grid.sheet, label, titles)


def _label_above(titles: list[Line], span: range, count: int) -> str:
    for line in reversed(titles[-3:]):
        above = _texts(Line(line.number, line.cells[span.start : span.stop]))
        if above and len(_texts(line)) >= count:
            return " ".join(dict.fromkeys(above))
    return ""


def _check_widths(grid: Grid, header: Line, body: list[Line]) -> None:
    """A comma that is part of a value shifts every later cell into the wrong column."""
    for line in body if grid.delimiter == "," else ():
        if len(line.cells) > len(header.cells):
            problem = f"this row has {len(line.cells)} cells under {len(header.cells)} headings"
            mend = "Where a number or a name holds a comma, put it in quotes, or save the file with semicolons"
            raise InputError(problem, mend, grid.place(line.number))


def _table(cells: Mapping[str, Cells], lines: list[Line], sheet: str, label: str, titles: list[Line]) -> Table:
    marks = set[str]().union(*(each.marks for each in cells.values()))
    values = zip(*(each.values(marks) for each in cells.values()), strict=True)
    rows = (
        Row(line.number, dict(zip(cells, row, strict=True)), cells) for line, row in zip(lines, values, strict=True)
    )
    currencies = [each.currency() for each in cells.values() if each.column.kind == "money"]
    units = {name: each.heading.unit for name, each in cells.items()}
    names = {name: each.column.names[each.heading.rank] for name, each in cells.items()}
    return Table(
        tuple(rows), units, names, max(currencies, key=len, default=""), sheet, label, tuple(map(_texts, titles))
    )
