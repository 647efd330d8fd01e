"""Gathers what process.pdf says as plain text, and has Typst set it."""

from __future__ import annotations

from collections.abc import Iterable
from importlib.resources import files
from typing import Any

from machinewright.export.shop.listings import numbers_text, pieces_text
from machinewright.export.shop.sketch import sketch_of
from machinewright.export.typesetting import typeset, words_of
from machinewright.language.phrases import joined, phrase
from machinewright.language.translation import spoken, translated
from machinewright.planning.process import Operation, Plan, machine_times
from machinewright.planning.purchase import Bar, Purchase, StockOrder
from machinewright.planning.route import Machine, Supply
from machinewright.planning.shop import ShopPlan
from machinewright.planning.timing import BASIS
from machinewright.units import HOUR, KG, MINUTE, number_text

Data = dict[str, Any]


def _template() -> bytes:
    return files(__package__).joinpath("process.typ").read_bytes()


def _said(*cells: str | float) -> list[str]:
    return [translated(cell if isinstance(cell, str) else number_text(cell, 5)) for cell in cells]


def _kilograms(mass: float) -> str:
    return number_text(mass / KG, 3)


def _hours(time: float) -> str:
    return phrase("{hours:.1f}", hours=time / HOUR)


def process_data(shop: ShopPlan, name: str, number: str, stamp: str) -> Data:
    """In the language being spoken."""
    purchase, times = shop.purchase, machine_times(shop.plans)
    sawing = phrase(
        "Stock lengths of {length:g} mm and a kerf of {kerf:g} mm. Pieces are measured over their long points. "
        "A number after a stroke is a weldment's item.",
        length=purchase.stock_length,
        kerf=purchase.kerf,
    )
    return {
        "language": spoken(),
        "words": words_of(_template()),
        **{"name": translated(name), "number": number, "stamp": translated(stamp)},
        **{"basis": translated(BASIS), "sawing": translated(sawing)},
        **_purchase(purchase),
        "hours": [_said(machine.value, _hours(time)) for machine, time in times.items()],
        "all_hours": translated(_hours(sum(times.values()))),
        "plans": [_plan(plan) for plan in shop.plans],
    }


def _purchase(purchase: Purchase) -> Data:
    return {
        "stock": [
            _said(each.stock, each.material.name, each.order, _kilograms(each.mass), numbers_text(each.numbers))
            + _said(each.remark)
            for each in purchase.stock
        ],
        "bought": [
            _said(
                joined(filter(None, (each.designation, each.material))),
                each.names,
                each.quantity,
                numbers_text(item.number for item in each.items),
            )
            for each in purchase.bought
        ],
        "outside": [
            _said(each.service, each.count, _kilograms(each.mass), numbers_text(each.numbers))
            for each in purchase.outside
        ],
        "bars": [_bar(order, bar) for order in purchase.stock for bar in order.bars],
    }


def _bar(order: StockOrder, bar: Bar) -> Data:
    cells = _said(order.stock, order.material.name, bar.length, pieces_text(bar.pieces), bar.offcut)
    return {"cells": cells, "shares": [round(piece.length / bar.length, 4) for piece in bar.pieces]}


def _plan(plan: Plan) -> Data:
    part = plan.part
    return {
        **{"number": plan.number, "name": translated(plan.name), "quantity": str(plan.quantity)},
        "material": translated(part.material.name) if part else "",
        "mass": translated(_kilograms(part.mass)) if part else "",
        "sketch": sketch_of(part) if part else "",
        "caution": translated(plan.caution),
        "supplies": [_supply(each, plan.quantity) for each in plan.supplies],
        "operations": [_operation(each, plan.quantity) for each in plan.operations],
        "notes": _said(*plan.notes),
        **{"minutes": _said(plan.time / MINUTE)[0], "hours": translated(_hours(plan.time))},
    }


def _supply(supply: Supply, parts: int) -> list[str]:
    blank, count = supply.blank, supply.blanks_for(parts)
    if supply.gives > 1:
        blank = phrase("{blank}; one gives {count}", blank=blank, count=supply.gives)
    return _said(supply.item or "", supply.stock, supply.material.name, blank, count)


def _operation(operation: Operation, quantity: int) -> Data:
    times: Iterable[str | float] = ("–",) * 3
    if operation.machine is not Machine.OUTSIDE:
        times = (time / MINUTE for time in (operation.set_up, operation.run, operation.time_for(quantity)))
    number, machine, title = _said(operation.number, operation.machine.value, operation.title)
    return {
        "number": number,
        "machine": machine,
        "title": title,
        "steps": _said(*operation.steps),
        "times": _said(*times),
    }


def process_job(data: Data) -> bytes:
    return typeset(_template(), data)
