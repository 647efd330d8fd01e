"""What to buy for one machine: stock, bought parts and the work of outside firms."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from machinewright.language.phrases import Verbatim, joined, phrase
from machinewright.parts.items import Item
from machinewright.planning.packing import Piece, pack, used
from machinewright.planning.process import Plan
from machinewright.planning.route import Machine, Supply
from machinewright.standards.materials import Material
from machinewright.units import KG, METRE, rounded_up

# A cut length is ordered with this much for the saw's vice, in these steps.
_GRIP, _STEP = 30.0, 50.0
# A section is bought in whole lengths, unless one weighs more than this or less than this share of one is needed.
_HEAVIEST_WHOLE, _LEAST_SHARE = 60 * KG, 0.1

_Need = tuple[Plan, Supply, int]


@dataclass(frozen=True)
class Bar:
    """One length to buy, and the pieces that are sawn from it."""

    length: float
    pieces: tuple[Piece, ...]
    offcut: float


@dataclass(frozen=True)
class StockOrder:
    """`order` says in words how much to buy. `length` is for bars and wire, `area` for plate, `count` for pieces."""

    stock: str
    material: Material
    order: str
    mass: float
    numbers: tuple[str, ...]
    length: float = 0.0
    area: float = 0.0
    count: int = 0
    bars: tuple[Bar, ...] = ()
    remark: str = ""
    is_wire: bool = False


@dataclass(frozen=True)
class BoughtOrder:
    """Equal designations, whichever roles they fill."""

    designation: str
    material: str
    items: tuple[Item, ...]

    @property
    def quantity(self) -> int:
        return sum(item.quantity for item in self.items)

    @property
    def names(self) -> str:
        return joined(dict.fromkeys(item.name for item in self.items), "; ")


@dataclass(frozen=True)
class OutsideOrder:
    """One treatment, for `count` parts of `mass` in all."""

    service: str
    count: int
    mass: float
    numbers: tuple[str, ...]


@dataclass(frozen=True)
class Purchase:
    stock: tuple[StockOrder, ...]
    bought: tuple[BoughtOrder, ...]
    outside: tuple[OutsideOrder, ...]
    stock_length: float
    kerf: float


def _natural(text: str) -> list[tuple[str, float]]:
    """So that Ø8 comes before Ø10."""
    return [(words, float(number or 0)) for words, number in re.findall(r"(\D*)(\d+(?:\.\d+)?)?", text)]


def purchase_of(plans: Sequence[Plan], items: Sequence[Item], stock_length: float, kerf: float) -> Purchase:
    needs: dict[tuple[str, str], list[_Need]] = {}
    for plan in plans:
        for supply in plan.supplies:
            need = plan, supply, supply.blanks_for(plan.quantity)
            needs.setdefault((supply.stock, supply.material.name), []).append(need)
    stock = (_order(needs[key], stock_length, kerf) for key in sorted(needs, key=lambda key: _natural(" ".join(key))))
    same: dict[tuple[str, str], list[Item]] = {}
    for item in items:
        if item.source == "bought":
            same.setdefault((item.designation, item.material), []).append(item)
    bought = (BoughtOrder(*key, tuple(same[key])) for key in sorted(same, key=lambda key: _natural(" ".join(key))))
    return Purchase(tuple(stock), tuple(bought), tuple(_outside(plans)), stock_length, kerf)


def _outside(plans: Sequence[Plan]) -> Iterator[OutsideOrder]:
    sent: dict[str, list[Plan]] = {}
    for plan in plans:
        for operation in plan.operations:
            if operation.machine is Machine.OUTSIDE:
                sent.setdefault(operation.title, []).append(plan)
    for service, parts in sorted(sent.items()):
        mass = sum(plan.part.mass * plan.quantity for plan in parts if plan.part)
        yield OutsideOrder(service, sum(plan.quantity for plan in parts), mass, tuple(plan.number for plan in parts))


def _order(needs: list[_Need], stock_length: float, kerf: float) -> StockOrder:
    first = needs[0][1]
    numbers = tuple(dict.fromkeys(plan.number for plan, _, _ in needs))
    mass, count = sum(supply.mass * n for _, supply, n in needs), sum(n for _, _, n in needs)
    order: str
    remark: str
    if first.form == "plate":
        area = sum(supply.length * supply.width * n for _, supply, n in needs)
        width, length = (max(getattr(supply, size) for _, supply, _ in needs) for size in ("width", "length"))
        order = phrase("{area:g} m²", area=rounded_up(area / METRE**2, 0.001))
        remark = phrase(
            "Blanks: {count}. At least {width:g} × {length:g}; not nested", count=count, width=width, length=length
        )
        return StockOrder(first.stock, first.material, order, mass, numbers, area=area, remark=remark)
    if first.form == "wire":
        length = sum(supply.length * n for _, supply, n in needs)
        order = phrase("{length:g} m", length=length / METRE)
        return StockOrder(first.stock, first.material, order, mass, numbers, length, is_wire=True)
    if first.form == "piece":
        return StockOrder(first.stock, first.material, phrase("{count}", count=count), mass, numbers, count=count)
    bars, remark = _bars(needs, stock_length, kerf)
    lengths = Counter(bar.length for bar in bars)
    order = joined((phrase("{count} × {length:g} mm", count=n, length=size) for size, n in lengths.items()), " + ")
    length = sum(bar.length for bar in bars)
    mass = length * first.area * first.material.density
    return StockOrder(first.stock, first.material, order, mass, numbers, length, bars=bars, remark=remark)


def _bars(needs: list[_Need], stock_length: float, kerf: float) -> tuple[tuple[Bar, ...], str]:
    """Whole lengths, but for a last one under half used: nobody buys six metres of Ø150 for one sprocket."""
    pieces = [
        Piece(Verbatim(f"{plan.number}/{supply.item}" if supply.item else plan.number), supply.length, supply.mitres)
        for plan, supply, count in needs
        for _ in range(count)
    ]
    first, packing = needs[0][1], pack(pieces, stock_length, kerf)
    whole = first.form == "section" and stock_length * first.area * first.material.density <= _HEAVIEST_WHOLE
    whole = whole and used(pieces, kerf) >= _LEAST_SHARE * stock_length

    def bar(held: tuple[Piece, ...], to_order: bool) -> Bar:
        taken = used(held, kerf)
        length = rounded_up(taken + _GRIP, _STEP) if to_order else stock_length
        return Bar(length, held, max(0.0, math.floor(length - taken + 1e-6)))

    bars = [bar(held, False) for held in packing.bars]
    if bars and not whole and (short := bar(bars[-1].pieces, True)).length <= stock_length / 2:
        bars[-1] = short
    remark = ""
    if packing.too_long:
        remark = phrase(
            "Longer than the stock of {length:g}: {pieces}. Order a special length, or design a joint",
            length=stock_length,
            pieces=joined(dict.fromkeys(piece.label for piece in packing.too_long)),
        )
    return (*(bar((piece,), True) for piece in packing.too_long), *bars), remark
