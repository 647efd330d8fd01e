"""The parts list and the cut list, and any list as CSV. Text is translated as it is written."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from machinewright.language.phrases import Verbatim, meaning
from machinewright.language.translation import translated
from machinewright.parts.items import Item
from machinewright.parts.part import Blank, MadePart

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")


@dataclass(frozen=True)
class Formula:
    """A live cell of the workbook. `value` is what it comes to, for a CSV and for viewers that do not calculate."""

    text: str
    value: float | str


Cell = str | float | Formula | None


@dataclass(frozen=True)
class Listing:
    """The workbook tints a row whose last column, `Assumed`, is filled, and adds the `foot` below the rest."""

    title: str
    headings: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]
    foot: tuple[Cell, ...] = ()


def summed(column: str, rows: Sequence[Sequence[Cell]]) -> Formula:
    """The total of a listing's column, which is named by its letter."""
    cells = (value_of(row[ord(column) - ord("A")]) for row in rows)
    total = math.fsum(cell for cell in cells if isinstance(cell, int | float))
    return Formula(f"SUM({column}2:{column}{len(rows) + 1})", total)


def value_of(cell: Cell) -> str | float | None:
    return cell.value if isinstance(cell, Formula) else cell


def parts_list(items: Sequence[Item], revisions: Mapping[str, str] | None = None) -> Listing:
    """`revisions` gives the letter of each part's drawing."""
    headings = (
        *("Number", "Name", "Source", "Quantity", "Material", "Stock", "Finish", "Designation"),
        *("Mass each (kg)", "Mass in all (kg)", "Used in", "Revision", "Assumed"),
    )
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (
            *(Verbatim(item.number), item.name),
            meaning("source", "made") if item.source == "made" else meaning("source", "bought"),
            *(item.quantity, item.material, item.stock, item.finish, item.designation, item.mass_kg),
            item.mass_kg and Formula(f"D{row}*I{row}", round(item.mass_kg * item.quantity, 9)),
            *(Verbatim(" ".join(item.assemblies)), Verbatim((revisions or {}).get(item.number, "")), item.assumed),
        )
        for row, item in enumerate(items, 2)
    )
    return Listing("Parts", headings, rows, ("Total", *[None] * 8, summed("J", rows)))


def cut_list(items: Sequence[Item]) -> Listing:
    """Every piece of stock for one machine. A part that names no cuts is one piece of its stock."""
    rows: list[tuple[Cell, ...]] = []
    for item in items:
        if not isinstance(item.part, MadePart):
            continue
        number, cuts = Verbatim(item.number), item.part.cuts()
        for cut in cuts:
            count, mitres = cut.quantity * item.quantity, (round(math.degrees(each), 1) for each in cut.mitres)
            rows.append((number, cut.name, cut.stock, cut.material, round(cut.length, 1), count, *mitres))
        if not cuts:
            rows.append((number, item.name, item.stock, item.material, None, item.quantity, None, None))
    headings = "Number", "Piece", "Stock", "Material", "Length (mm)", "Quantity", "Mitre 1 (deg)", "Mitre 2 (deg)"
    return Listing("Cut list", headings, tuple(rows))


def blank_list(items: Sequence[Item], cutting: Mapping[str, Sequence[tuple[str, Blank]]]) -> Listing:
    """The order for the laser shop, since a cutting file holds no text. `cutting` gives each part's files."""
    rows = tuple(
        (Verbatim(path), Verbatim(item.number), each.name, each.material, each.thickness, each.quantity * item.quantity)
        for item in items
        for path, each in cutting.get(item.number, ())
    )
    return Listing("Cutting files", ("File", "Number", "Piece", "Material", "Thickness (mm)", "Quantity"), rows)


def _csv_cell(cell: Cell) -> str:
    value = value_of(cell)
    if isinstance(value, str):
        text = str(translated(value))
        return "'" + text if text.lstrip(" ").startswith(_FORMULA_STARTS) else text
    return "" if value is None else f"{value + 0.0:.6f}".rstrip("0").rstrip(".")


def csv_of(listing: Listing) -> bytes:
    """With a byte order mark, without which Excel garbles Ø and ×."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_csv_cell, row) for row in (listing.headings, *listing.rows))
    return text.getvalue().encode("utf-8-sig")
