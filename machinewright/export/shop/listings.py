"""The lists that planning gives: what to buy, how to saw it, the operations, and the prices to fill in."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence

from machinewright.export.lists import Cell, Formula, Listing, summed
from machinewright.language.phrases import Verbatim, joined, phrase
from machinewright.planning.cost import Cost, Group
from machinewright.planning.estimate import unit_of
from machinewright.planning.packing import Piece
from machinewright.planning.process import Plan
from machinewright.planning.purchase import Purchase
from machinewright.units import HOUR, KG, METRE, MINUTE


def numbers_text(numbers: Iterable[str]) -> str:
    return Verbatim(" ".join(numbers))


def _kilograms(mass: float) -> float:
    return round(mass / KG, 2) or float(f"{mass / KG:.1g}")


def purchase_list(purchase: Purchase) -> Listing:
    """Stock, then bought parts with equal designations on one row, then outside work."""
    rows: list[tuple[Cell, ...]] = []
    for stock in purchase.stock:
        quantity: float = stock.count or len(stock.bars)
        unit: str = phrase("each")
        if stock.area or stock.is_wire:
            quantity, unit = (stock.area / METRE**2, "m²") if stock.area else (stock.length / METRE, "m")
        head = Group.STOCK.value, stock.stock, stock.material.name, round(quantity, 6), unit
        lengths = stock.order if stock.bars else ""
        rows.append((*head, lengths, _kilograms(stock.mass), numbers_text(stock.numbers), stock.remark, ""))
    for bought in purchase.bought:
        assumed = joined(dict.fromkeys(item.assumed for item in bought.items if item.assumed), "; ")
        head = Group.BOUGHT.value, bought.designation, bought.material, bought.quantity, phrase("each")
        rows.append((*head, "", None, numbers_text(item.number for item in bought.items), bought.names, assumed))
    for each in purchase.outside:
        head = Group.OUTSIDE.value, each.service, "", each.count, phrase("each")
        rows.append((*head, "", _kilograms(each.mass), numbers_text(each.numbers), "", ""))
    headings = "Group", "Designation", "Material", "Quantity", "Unit", "Lengths", "Mass (kg)", "Numbers", "Remarks"
    return Listing("Purchase", (*headings, "Assumed"), tuple(rows))


def pieces_text(pieces: Sequence[Piece]) -> str:
    counts = Counter((piece.label, piece.length) for piece in pieces)
    texts = (
        phrase("{count} × {length:g} ({label})", count=count, length=length, label=label)
        for (label, length), count in counts.items()
    )
    return joined(texts, "; ")


def sawing_list(purchase: Purchase) -> Listing:
    """A row for each bar. In a label, the number after the stroke is a weldment's item."""
    rows = tuple(
        (order.stock, order.material.name, bar.length, pieces_text(bar.pieces), bar.offcut)
        for order in purchase.stock
        for bar in order.bars
    )
    return Listing("Sawing plan", ("Stock", "Material", "Length (mm)", "Pieces", "Offcut (mm)"), rows)


def operations_list(plans: Sequence[Plan]) -> Listing:
    """The workbook's cost adds its column I up by its column E."""
    rows: list[tuple[Cell, ...]] = []
    for plan in plans:
        for each in plan.operations:
            row = len(rows) + 2
            hours = Formula(f"(G{row}+F{row}*H{row})/60", each.time_for(plan.quantity) / HOUR)
            head = Verbatim(plan.number), plan.name, each.number, each.title, each.machine.value, plan.quantity
            rows.append((*head, each.set_up / MINUTE, each.run / MINUTE, hours))
    headings = "Number", "Name", "Op.", "Operation", "Machine", "Quantity", "Set-up (min)", "Each (min)", "Hours"
    return Listing("Operations", headings, tuple(rows), ("Total", *[None] * 7, summed("I", rows)))


def prices_to_fill(cost: Cost) -> Listing:
    """A price list as it is read back. It repeats the prices that the user's own list gave, and no assumed one."""
    rows = []
    for line in cost.lines:
        if line.group is not Group.LABOUR:
            price = "" if line.price is None or line.at_steel_price else _unambiguous(line.price)
            shared = sum((each.item, each.material) == (line.item, line.material) for each in cost.lines) > 1
            # Equal parts that the user priced apart keep their prices only under their numbers.
            for item in map(Verbatim, line.numbers) if shared else [line.item]:
                rows.append(
                    (item, line.material, unit_of(line), price, cost.currency, line.name, numbers_text(line.numbers))
                )
    return Listing("Prices", ("Article", "Material", "Unit", "Price", "Currency", "Name", "Numbers"), tuple(rows))


def _unambiguous(price: float) -> str:
    """Three decimals could be read as thousands."""
    text = f"{price:.9f}".rstrip("0").rstrip(".")
    return Verbatim(text + "0" * (len(text.partition(".")[2]) == 3))


def unused_prices(cost: Cost) -> Listing:
    rows = tuple((row.line, row.item, row.material, row.price) for row in cost.unused)
    return Listing("Unused prices", ("Line number", "Article", "Material", "Price"), rows)
