"""A file as rows of cells, before any column has a meaning."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

from machinewright.errors import InputError
from machinewright.spec.decoding import decoded
from machinewright.spec.files import NamedFile

LARGEST_FILE = 20_000_000
"""In bytes. For a workbook it also bounds the size when unpacked."""
MOST_ROWS = 500_000
MOST_COLUMNS = 1000
MOST_CELLS = 3_000_000
_MOST_TITLE_ROWS, _MOST_TITLE_CELLS = 200, 3000

_SHORTEN = "Split it into several files, or export fewer rows"
_SAVE = "Save it as CSV or xlsx"


@dataclass(frozen=True)
class Unusable:
    """A workbook's cell that holds neither text nor a number."""

    problem: str
    mend: str


Cell = str | float | Unusable


class Line(NamedTuple):
    number: int
    cells: list[Cell]

    def at(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True)
class Grid:
    """The rows of a text file or a worksheet that hold anything, without their trailing empty cells."""

    file: str
    sheet: str
    delimiter: str
    lines: list[Line]

    def place(self, line: int = 0, column: int | None = None, heading: str = "") -> str:
        """Such as `prices.csv:7, column C (price)`."""
        text = self.file + (f"[{self.sheet}]" if self.sheet else "") + (f":{line}" if line else "")
        if column is not None:
            text += f", column {_letters(column)}" + (f" ({heading[:40]})" if heading else "")
        return text


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def opening(lines: Iterable[Line]) -> Iterator[Line]:
    """The rows among which the headings may lie."""
    cells = 0
    for line in islice(lines, _MOST_TITLE_ROWS):
        if cells > _MOST_TITLE_CELLS:
            return
        cells += len(line.cells)
        yield line


def read_grids(file: NamedFile, headings_in: Callable[[Line], int]) -> list[Grid]:
    """Each visible worksheet, or the text file split at the delimiter under which most headings are known."""
    path, content = file.name, file.content
    if len(content) > LARGEST_FILE:
        raise InputError(f"{path} is larger than {LARGEST_FILE // 10**6} MB", _SHORTEN)
    if content.startswith(b"PK\x03\x04"):
        return _worksheets(path, content)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path} is an old xls workbook, or is locked with a password", _SAVE)
    text = decoded(content)
    if text is None:
        raise InputError(f"{path} is neither a workbook nor text in UTF-8, UTF-16 or Windows-1252", _SAVE)
    return [_text_grid(path, text, headings_in)]


def _text_grid(file: str, text: str, headings_in: Callable[[Line], int]) -> Grid:
    if text.count("\n") > MOST_ROWS:
        raise InputError(f"{file} has more than {MOST_ROWS} lines", _SHORTEN)

    def merit(delimiter: str) -> tuple[int, int]:
        try:
            start = list(opening(_split(file, text[:200_000], delimiter, strict=False)))
        except InputError:
            return 0, 0
        return max(map(headings_in, start), default=0), sum(len(line.cells) > 1 for line in start)

    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() - 1 :]
    else:
        delimiter = max("\t;,|", key=merit)
    if delimiter == '"':
        raise InputError("a quote cannot separate cells", "Take out the sep= line", f"{file}:1")
    if text.count(delimiter) > MOST_CELLS:
        raise InputError(f"{file} has more than {MOST_CELLS} cells", _SHORTEN)
    return Grid(file, "", delimiter, list(_split(file, text, delimiter, strict=True)))


def _split(file: str, text: str, delimiter: str, strict: bool) -> Iterator[Line]:
    # The closing line shows a quote that never ends, which would swallow the rest of the file in silence.
    reader = csv.reader(io.StringIO(text + "\n\0"), delimiter=delimiter, skipinitialspace=True)
    unclosed = ("a quote opens on this line and never closes", "Close it, or take it out")
    number = 1
    try:
        for cells in reader:
            if cells and cells[-1].endswith("\0"):
                if strict and cells != ["\0"]:
                    raise InputError(*unclosed, f"{file}:{number}")
            elif line := _line(file, number, [cell.strip() for cell in cells[: None if strict else MOST_COLUMNS]]):
                yield line
            number = reader.line_num + 1
    except csv.Error:
        raise InputError("a cell is far too long, or its quote never closes", _SAVE, f"{file}:{number}") from None


def _line(file: str, number: int, cells: list[Cell]) -> Line | None:
    while cells and cells[-1] == "":
        cells.pop()
    if len(cells) > MOST_COLUMNS:
        raise InputError(f"this row has more than {MOST_COLUMNS} columns", _SHORTEN, f"{file}:{number}")
    return Line(number, cells) if cells else None


def _worksheets(file: str, content: bytes) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of each feature that it would not keep on saving
            if sum(member.file_size for member in archive.infolist()) > LARGEST_FILE:
                mend = "Save it as CSV, or split it into several files"
                raise InputError(f"{file} unpacks to more than {LARGEST_FILE // 10**6} MB", mend)
            sheets = (name for name in archive.namelist() if "worksheets/" in name)
            has_formulas = any(re.search(rb"<(\w+:)?f[ >/]", archive.read(name)) for name in sheets)
            # A program that cannot calculate stores 0 for each formula, and asks for a calculation on opening.
            stale = has_formulas and bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")))
            return _grids(file, content, has_formulas, stale)
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in the zip, XML or openpyxl layer, each in its own ways
        raise InputError(f"{file} is damaged, or is not an xlsx workbook", _SAVE) from None


def _grids(file: str, content: bytes, has_formulas: bool, stale: bool) -> list[Grid]:
    from openpyxl import load_workbook

    def opened(data_only: bool) -> Any:
        return load_workbook(io.BytesIO(content), read_only=True, data_only=data_only, keep_links=False)

    def rows(sheet: Any, values_only: bool) -> Any:
        sheet.reset_dimensions()  # many programs state the used range wrongly
        return sheet.iter_rows(values_only=values_only)

    formulas = opened(data_only=False) if has_formulas else None
    grids, cells_left = [], MOST_CELLS
    for sheet in opened(data_only=True).worksheets:
        if sheet.sheet_state != "visible":
            continue
        written = rows(formulas[sheet.title], False) if formulas else None
        lines = []
        for number, row in enumerate(rows(sheet, False), 1):
            cells_left -= len(row) or 1
            if cells_left < 0:
                raise InputError(f"{file} has more than {MOST_CELLS} cells", _SHORTEN)
            cells = [_cell(each.value) for each in row]
            for index, each in enumerate(next(written) if written else ()):
                empty = row[index].value is None and row[index].data_type != "str"
                if each.data_type == "f" and (empty or (stale and cells[index] in ("", 0))):
                    mend = "Open the workbook in a spreadsheet, recalculate it and save it"
                    cells[index] = Unusable("this formula was saved without its value", mend)
            if line := _line(file, number, cells):
                lines.append(line)
        grids.append(Grid(file, sheet.title, "", lines))
    return grids


def _cell(value: Any) -> Cell:
    if value is None or isinstance(value, str | bool):
        return "" if value is None else str(value).strip()
    if isinstance(value, int | float):
        return float(value)
    return Unusable(f"the spreadsheet holds this as a date or time, {value}", "Format the cell as text and retype it")
