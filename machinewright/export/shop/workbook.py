"""bom.xlsx: a worksheet for each list, and the cost by live formulas."""

from __future__ import annotations

import io
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from machinewright.export.lists import Cell, Formula, Listing, value_of
from machinewright.export.shop.cost_sheet import FIRST_LINE, HEADINGS, cost_lines, cost_summary
from machinewright.language.translation import translated
from machinewright.planning.cost import Cost

_RULED = {"valign": "top", "text_wrap": True, "bottom": 1, "bottom_color": "#D5DAE0"}
_MONEY = {"num_format": "#,##0.00", "align": "right"}
_STYLES: Mapping[str, Mapping[str, Any]] = {
    "heading": {"bold": True, "font_color": "white", "bg_color": "#1F3A56"},
    "plain": _RULED,
    "assumed": _RULED | {"bg_color": "#FFF2CC"},
    "worked": _RULED | {"num_format": "0.00#"},
    "foot": {"bold": True, "top": 1, "num_format": "0.00"},
    "label": {},
    "bold": {"bold": True},
    "money": _RULED | _MONEY,
    "price": _RULED | _MONEY | {"font_color": "#1F5FA8"},
    "assumed-price": _RULED | _MONEY | {"font_color": "#1F5FA8", "bg_color": "#FFF2CC"},
    "share": {"num_format": "0.0#%", "font_color": "#1F5FA8"},
    "total": _MONEY | {"bold": True, "top": 1},
    "missing": {"font_color": "#B3261E", "bg_color": "#FDE3E0"},
}


def _write(sheet: Any, row: int, column: int, cell: Cell, look: Any) -> None:
    if isinstance(cell, Formula):
        value = translated(cell.value) if isinstance(cell.value, str) else cell.value
        sheet.write_formula(row, column, "=" + cell.text, look, value)
    elif isinstance(cell, str) and cell:
        # `write` would take a text in braces for an array formula.
        sheet.write_string(row, column, translated(cell), look)
    else:
        sheet.write(row, column, cell, look)


def _width(cell: Cell) -> int:
    value = value_of(cell)
    return len(translated(value)) if isinstance(value, str) else min(8, len(str(value)))


def _sheet(book: Any, title: str) -> Any:
    sheet = book.add_worksheet(translated(title))
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    return sheet


def _add_listing(book: Any, listing: Listing, looks: Mapping[str, Any]) -> None:
    sheet = _sheet(book, listing.title)
    for column, heading in enumerate(listing.headings):
        _write(sheet, 0, column, heading, looks["heading"])
    for number, row in enumerate(listing.rows, 1):
        assumed = listing.headings[-1] == "Assumed" and row[-1]
        for column, cell in enumerate(row):
            look = "assumed" if assumed else "worked" if isinstance(cell, Formula) else "plain"
            _write(sheet, number, column, cell, looks[look])
    # An empty row keeps the total out of any sorting.
    for column, cell in enumerate(listing.foot if listing.rows else ()):
        _write(sheet, len(listing.rows) + 2, column, cell, looks["foot"])
    for column, cells in enumerate(zip(listing.headings, *listing.rows, strict=True)):
        sheet.set_column(column, column, min(50, 4 + max(map(_width, cells))))
    sheet.autofilter(0, 0, len(listing.rows), len(listing.headings) - 1)
    sheet.freeze_panes(1, 1)
    sheet.repeat_rows(0)


def _add_cost(book: Any, cost: Cost, looks: Mapping[str, Any]) -> None:
    sheet = _sheet(book, "Cost")
    rows = [*enumerate(cost_summary(cost)), *enumerate(cost_lines(cost), FIRST_LINE - 1)]
    rows.append((FIRST_LINE - 2, [(heading, "heading") for heading in HEADINGS]))
    for number, row in rows:
        for column, (cell, look) in enumerate(row):
            _write(sheet, number, column, cell, looks[look])
    for column, width in enumerate((24, 52, 16, 11, 9, 16, 18, 36, 24, 24)):
        sheet.set_column(column, column, width)
    rule = {"type": "formula", "criteria": f"=NOT(ISNUMBER($F{FIRST_LINE}))", "format": looks["missing"]}
    sheet.conditional_format(FIRST_LINE - 1, 5, FIRST_LINE + len(cost.lines) - 2, 6, rule)


def workbook_of(title: str, listings: Sequence[Listing], cost: Cost | None = None) -> bytes:
    """The cost needs the list of operations among the `listings`."""
    import xlsxwriter

    content = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(content, options) as book:
        book.set_properties({"title": translated(title), "created": datetime(2000, 1, 1)})
        looks = {name: book.add_format(dict(style)) for name, style in _STYLES.items()}
        for listing in listings:
            _add_listing(book, listing, looks)
            if cost and listing.title == "Operations":
                _add_cost(book, cost, looks)
    return content.getvalue()
