"""The cells of the workbook's cost: the sums at the top, and a line for each price below them."""

from __future__ import annotations

from collections.abc import Iterator

from machinewright.export.lists import Cell, Formula
from machinewright.export.shop.listings import numbers_text
from machinewright.language.phrases import phrase
from machinewright.language.translation import translated
from machinewright.planning.cost import DEFAULTS, Cost, Group
from machinewright.planning.estimate import MISSING, basis_of, estimate_of, unit_of

Row = list[tuple[Cell, str]]
"""Each cell with the name of its look."""

HEADINGS = "Group", "Article", "Material", "Quantity", "Unit", "Price", "Amount", "Priced from", "Name", "Numbers"
FIRST_LINE = 17
_STEEL_PRICE = "$F$14"


def _quoted(text: str) -> str:
    """One of our own texts, as it stands in a formula. A user's never does."""
    return '"' + translated(text).replace('"', '""') + '"'


def cost_lines(cost: Cost) -> Iterator[Row]:
    operations = f"'{translated('Operations')}'"
    for row, line in enumerate(cost.lines, FIRST_LINE):
        quantity: Cell = line.quantity
        price: Cell = line.price
        if line.group is Group.LABOUR:
            quantity = Formula(f"SUMIF({operations}!E:E,B{row},{operations}!I:I)", line.quantity)
        if line.at_steel_price:
            known = MISSING if line.price is None else line.price
            price = Formula(f"IF(ISNUMBER({_STEEL_PRICE}),{_STEEL_PRICE},{_quoted(MISSING)})", known)
        amount = MISSING if line.amount is None else line.amount
        yield [
            *((cell, "plain") for cell in (line.group.value, line.item, line.material)),
            *((quantity, "plain" if line.unit == "each" else "worked"), (unit_of(line), "plain")),
            (price, "assumed-price" if line.assumed else "price"),
            (Formula(f"IF(ISNUMBER(F{row}),D{row}*F{row},{_quoted(MISSING)})", amount), "money"),
            *((basis_of(line), "plain"), (line.name, "plain"), (numbers_text(line.numbers), "plain")),
        ]


def _row(label: Cell, given: tuple[Cell, str] = (None, "label"), *rest: tuple[Cell, str]) -> Row:
    """The label in column B, what the user may change in F, and the sum in G."""
    bold = bool(rest) and rest[0][1] == "total"
    return [(None, "label"), (label, "bold" if bold else "label"), *[(None, "label")] * 3, given, *rest]


def cost_summary(cost: Cost) -> list[Row]:
    last = FIRST_LINE + len(cost.lines) - 1
    groups, amounts = f"A{FIRST_LINE}:A{last}", f"G{FIRST_LINE}:G{last}"
    estimate, empty = estimate_of(cost), (None, "label")
    rows: list[Row] = [
        [(phrase("Cost in {currency}", currency=cost.currency), "bold")],
        [(phrase("Blue figures are yours to change, and tinted ones are assumed. Type a missing price in."), "label")],
    ]
    for row, group in enumerate(Group, 3):
        lacking = sum(line.group is group for line in cost.missing)
        count = f"COUNTIFS({groups},B{row},{amounts},{_quoted(MISSING)})"
        # A group with no price at all is missing, not free.
        text = (
            f"IF(AND({count}>0,{count}=COUNTIF({groups},B{row})),{_quoted(MISSING)},SUMIF({groups},B{row},{amounts}))"
        )
        remark = Formula(f'IF({count}>0,{_quoted(phrase("incomplete"))},"")', phrase("incomplete") if lacking else "")
        total = Formula(text, MISSING if cost.is_unpriced(group) else cost.known(group))
        rows.append(_row(group.value, empty, (total, "money"), (remark, "label")))
    whole, partial = phrase("Total cost"), phrase("Total so far, with prices missing")
    label = Formula(f"IF(G12=0,{_quoted(whole)},{_quoted(partial)})", partial if cost.missing else whole)
    priced = len(cost.missing) < len(cost.lines)
    total = Formula(f"IF(COUNT({amounts})=0,{_quoted(MISSING)},SUM(G7:G10))", estimate.total if priced else MISSING)
    steel = cost.steel_price, "assumed-price" if cost.steel_price_assumed else "price"
    basis = phrase("assumed: {basis}", basis=DEFAULTS) if cost.steel_price_assumed else ""
    missing = Formula(f"COUNTIF({amounts},{_quoted(MISSING)})", len(cost.missing))
    return [
        *rows,
        _row("Direct cost", empty, (Formula("SUM(G3:G6)", estimate.direct), "total")),
        _row("Engineering", (cost.engineering, "share"), (Formula("F8*G7", estimate.engineering), "money")),
        _row("Contingency", (cost.contingency, "share"), (Formula("F9*SUM(G7:G8)", estimate.contingency), "money")),
        _row("Tax", (cost.tax, "share"), (Formula("F10*SUM(G7:G9)", estimate.tax), "money")),
        _row(label, empty, (total, "total")),
        _row(phrase("Prices missing"), empty, (missing, "label")),
        [],
        _row("Price of a kilogram of steel", steel, empty, (basis, "label")),
    ]
