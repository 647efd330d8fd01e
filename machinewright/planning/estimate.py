"""Adds a cost up, and writes its chapter of the report."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import Verbatim, meaning, phrase
from machinewright.planning.cost import DEFAULTS, Cost, Group, Line
from machinewright.planning.timing import BASIS
from machinewright.units import MONEY

MISSING = meaning("price", "missing")
_SYMBOLS = {Group.STOCK: "C_m", Group.BOUGHT: "C_b", Group.OUTSIDE: "C_o", Group.LABOUR: "C_s"}
_MOST_UNUSED_SHOWN = 40


@dataclass(frozen=True)
class Estimate:
    """The sums of the lines that have a price."""

    trace: Trace
    direct: float
    engineering: float
    contingency: float
    tax: float
    total: float


def estimate_of(cost: Cost) -> Estimate:
    work = Worksheet("Cost estimate", "each share is taken on all that stands before it")
    work.note(phrase("Amounts are in {currency}.", currency=cost.currency))
    if cost.missing:
        text = "Prices missing: {count} of {lines}. Every sum here leaves them out, so the machine will cost more."
        work.note(phrase(text, count=len(cost.missing), lines=len(cost.lines)))
    _assumptions(work, cost)
    sums = _sums(work, cost) if len(cost.missing) < len(cost.lines) else (0.0,) * 5
    columns = ("Article", ""), ("Quantity", ""), ("Unit", ""), ("Price", MONEY), ("Amount", MONEY), ("Priced from", "")
    for group in Group:
        if lines := [line for line in cost.lines if line.group is group]:
            work.table(group.value, columns, map(_row, lines))
    work.note(BASIS)
    if cost.unused:
        rows = ((row.line, row.item, row.material, row.price) for row in cost.unused[:_MOST_UNUSED_SHOWN])
        headings = ("Line number", ""), ("Article", ""), ("Material", ""), ("Price", MONEY)
        work.table("Rows of the price list that priced nothing", headings, rows)
    if len(cost.unused) > _MOST_UNUSED_SHOWN:
        work.note(phrase("bom.xlsx lists all {count} of them.", count=len(cost.unused)))
    return Estimate(work.trace(), *sums)


def _sums(work: Worksheet, cost: Cost) -> tuple[float, ...]:
    """A group with no price at all is left out, rather than shown as zero."""
    priced = {group: symbol for group, symbol in _SYMBOLS.items() if not cost.is_unpriced(group)}
    for group, symbol in priced.items():
        lacking = sum(line.group is group for line in cost.missing)
        remark = phrase("prices missing: {count}", count=lacking) if lacking else ""
        work.given(group.value, symbol, cost.known(group), MONEY, remark)
    work.given("Engineering, as a share", "s_e", cost.engineering, "%")
    work.given("Contingency, as a share", "s_c", cost.contingency, "%")
    work.given("Tax, as a share", "s_t", cost.tax, "%")
    return (
        work.step("Direct cost", "C_d = " + " + ".join(priced.values()), MONEY),
        work.step("Engineering", "C_e = s_e * C_d", MONEY),
        work.step("Contingency", "C_c = s_c * (C_d + C_e)", MONEY),
        work.step("Tax", "C_t = s_t * (C_d + C_e + C_c)", MONEY),
        work.step(
            "Total so far, with prices missing" if cost.missing else "Total cost", "C = C_d + C_e + C_c + C_t", MONEY
        ),
    )


def _assumptions(work: Worksheet, cost: Cost) -> None:
    def label(what: str) -> str:
        return phrase("{what}, {currency}", what=what, currency=cost.currency)

    if cost.steel_price and cost.steel_price_assumed and any(line.at_steel_price for line in cost.lines):
        work.assume(label("Price of a kilogram of steel"), "p", cost.steel_price, MONEY, DEFAULTS)
    labour = [line for line in cost.lines if line.group is Group.LABOUR]
    for k, line in enumerate(labour, 1):
        if line.assumed and line.price is not None:
            what = phrase("{machine}, an hour", machine=line.item)
            work.assume(label(what), f"r_{k}", line.price, MONEY, line.basis)
    if labour:
        hours = sum(line.quantity for line in labour)
        work.assume("Hours of shop time", "t", hours, "", "estimated on the process sheets")


def unit_of(line: Line) -> str:
    return phrase("each") if line.unit == "each" else Verbatim(line.unit)


def basis_of(line: Line) -> str:
    return phrase("assumed: {basis}", basis=line.basis) if line.assumed else line.basis


def _row(line: Line) -> tuple[float | str, ...]:
    unit = unit_of(line)
    item = phrase("{item}, {material}", item=line.item, material=line.material) if line.material else line.item
    if line.name:
        item = phrase("{name}: {item}", name=line.name, item=line.item)
    if line.price is None:
        return item, line.quantity, unit, MISSING, MISSING, ""
    return (
        item,
        line.quantity,
        unit,
        line.price,
        line.quantity * line.price,
        phrase("assumed") if line.assumed else line.basis,
    )
