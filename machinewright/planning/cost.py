"""What one machine costs, from its purchase list and its times."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum

from machinewright.errors import InputError
from machinewright.language.phrases import Verbatim, lowered, phrase
from machinewright.parts.items import Item
from machinewright.planning.prices import UNITS, Price, PriceList, read_prices
from machinewright.planning.process import Plan, machine_times
from machinewright.planning.purchase import BoughtOrder, OutsideOrder, Purchase, StockOrder
from machinewright.planning.route import Machine
from machinewright.spec.planning import CostTable
from machinewright.units import HOUR

DEFAULT_CURRENCY = Verbatim("USD")
DEFAULTS = "one published machine design, in USD of 2015"
_STEEL_PRICE = 2.25
_RATES = {Machine.SAW: 7.37, Machine.LATHE: 14.77, Machine.MILL: 17.86, Machine.WELDING: 17.54, Machine.BENCH: 6.61}
_LIKE = {
    **{Machine.DRILL: Machine.MILL, Machine.GRINDER: Machine.MILL},
    **{Machine.CUTTER: Machine.WELDING, Machine.PRESS: Machine.WELDING},
}


class Group(Enum):
    STOCK = "Raw material"
    BOUGHT = "Bought parts"
    OUTSIDE = "Outside work"
    LABOUR = "Shop time"


@dataclass(frozen=True)
class Line:
    """`price` is for one `unit`, and None where it is missing. `basis` says where it came from."""

    group: Group
    item: str
    material: str
    numbers: tuple[str, ...]
    quantity: float
    unit: str
    price: float | None = None
    basis: str = ""
    assumed: bool = False
    at_steel_price: bool = False
    name: str = ""
    """What a bought part is, which its designation may not say."""

    @property
    def amount(self) -> float | None:
        return None if self.price is None else self.quantity * self.price


@dataclass(frozen=True)
class Cost:
    """`engineering`, `contingency` and `tax` are shares. `unused` are the price list's rows that priced nothing."""

    currency: str
    lines: tuple[Line, ...]
    steel_price: float | None
    steel_price_assumed: bool
    engineering: float
    contingency: float
    tax: float
    unused: tuple[Price, ...]

    @property
    def missing(self) -> tuple[Line, ...]:
        return tuple(line for line in self.lines if line.price is None)

    def is_unpriced(self, group: Group) -> bool:
        """Whether it has lines, and none with a price."""
        return {line.price is None for line in self.lines if line.group is group} == {True}

    def known(self, group: Group) -> float:
        """The sum of the group's lines that have a price."""
        return sum(line.amount for line in self.lines if line.group is group and line.amount is not None)


def cost_of(plans: Sequence[Plan], purchase: Purchase, table: CostTable) -> Cost:
    prices = read_prices(table.price_list) if table.price_list else PriceList()
    currency = table.currency or prices.currency or DEFAULT_CURRENCY
    if prices.foreign_sign and currency == DEFAULT_CURRENCY:
        problem = f"{prices.name} gives prices in {prices.foreign_sign.lower()}, and the cost is in {currency}"
        raise InputError(problem, 'Give the currency\'s code, such as "COP"', "cost.currency")
    if prices.currency not in ("", currency):
        problem = f"{prices.name} is in {prices.currency}, and the cost in {currency}"
        raise InputError(problem, "Give both in one currency: nothing is converted", "cost.currency")
    defaults = currency == DEFAULT_CURRENCY
    assumed = table.steel_price is None and defaults
    steel = _STEEL_PRICE if assumed else table.steel_price
    lines = (
        *(_stock_line(order, prices, steel, assumed) for order in purchase.stock),
        *(line for order in purchase.bought for line in _bought_lines(order, prices)),
        *(_outside_line(order, prices) for order in purchase.outside),
        *(_labour_line(machine, time, table, defaults) for machine, time in machine_times(plans).items()),
    )
    return Cost(currency, lines, steel, assumed, table.engineering, table.contingency, table.tax, prices.unused())


_Subject = tuple[Group, str, str, tuple[str, ...]]


def _line(subject: _Subject, amounts: Mapping[str, float], unit: str, prices: PriceList, row: Price | None) -> Line:
    """`amounts` holds what can be measured of it. `unit` is the one in which a missing price is asked for."""
    if row is None:
        return Line(*subject, _quantity(amounts, unit), unit)
    allowed = [name for name, (measure, _) in UNITS.items() if amounts.get(measure)]
    unit = row.unit or ("each" if allowed == ["each"] else "")
    if unit not in allowed:
        problem = f"{row.item!r} cannot be priced by {unit!r}" if unit else f"the price of {row.item!r} has no unit"
        raise prices.error(row, problem, f"In the column headed unit, write {' or '.join(allowed)}")
    basis = phrase("price list, line {line}", line=row.line)
    return Line(*subject, _quantity(amounts, unit), unit, row.price, basis)


def _quantity(amounts: Mapping[str, float], unit: str) -> float:
    measure, size = UNITS[unit]
    return float(f"{amounts[measure] / size:.6g}")


def _stock_line(order: StockOrder, prices: PriceList, steel: float | None, assumed: bool) -> Line:
    material = order.material.name
    count = order.count or len(order.bars)
    subject = Group.STOCK, order.stock, material, order.numbers
    amounts = {"mass": order.mass, "length": order.length, "area": order.area, "count": count}
    row = prices.find([(order.stock, material), (order.stock, "")])
    if row is None and (row := prices.find([(material, ""), (material, material)])):
        # A metre of one size is not a metre of another.
        amounts = {"mass": order.mass}
    if row or order.material.group != "steel" or order.is_wire:
        return _line(subject, amounts, "kg", prices, row)
    basis = "" if steel is None else DEFAULTS if assumed else Verbatim("cost.steel_price")
    return Line(*subject, _quantity(amounts, "kg"), "kg", steel, basis, assumed, at_steel_price=True)


def _bought_lines(order: BoughtOrder, prices: PriceList) -> Iterator[Line]:
    by_row: dict[Price | None, list[Item]] = {}
    for item in order.items:
        names = Verbatim(item.number), order.designation
        row = prices.find([(name, material) for name in names for material in (order.material, "")])
        by_row.setdefault(row, []).append(item)
    for row, items in by_row.items():
        subject = Group.BOUGHT, order.designation, order.material, tuple(item.number for item in items)
        line = _line(subject, {"count": sum(item.quantity for item in items)}, "each", prices, row)
        yield replace(line, name=items[0].name)


def _outside_line(order: OutsideOrder, prices: PriceList) -> Line:
    subject = Group.OUTSIDE, order.service, "", order.numbers
    amounts = {"count": order.count, "mass": order.mass}
    return _line(subject, amounts, "each", prices, prices.find([(order.service, "")]))


def _labour_line(machine: Machine, time: float, table: CostTable, defaults: bool) -> Line:
    subject, hours = (Group.LABOUR, machine.value, "", ()), time / HOUR
    if (own := getattr(table.rates, machine.key)) is not None:
        return Line(*subject, hours, "h", own, Verbatim(f"cost.rates.{machine.key}"))
    like = _LIKE.get(machine, machine)
    rate = getattr(table.rates, like.key)
    basis: str = phrase("the rate of: {machine}", machine=lowered(like.value))
    if rate is None and defaults:
        rate, basis = _RATES[like], DEFAULTS if like is machine else basis
    return Line(*subject, hours, "h") if rate is None else Line(*subject, hours, "h", rate, basis, assumed=True)
