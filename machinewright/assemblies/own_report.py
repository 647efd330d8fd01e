"""Says in the report what a design took from the user's own tables, and what it needs that they do not hold."""

from __future__ import annotations

from collections.abc import Iterator

from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import listed, phrase
from machinewright.parts.bent_sheet import BentSheet
from machinewright.parts.member import Member
from machinewright.parts.part import BoughtPart, MadePart, Part
from machinewright.parts.plate import Plate
from machinewright.parts.product import Product
from machinewright.parts.weldment import Weldment
from machinewright.standards.own import OwnStock, OwnTables
from machinewright.standards.plates import stock_name


def own_tables_trace(tables: OwnTables, product: Product) -> Trace:
    work = Worksheet("Own tables")
    parts = list(dict.fromkeys(each for instance in product.all_instances() for each in _with_pieces(instance.part)))
    made = [each for each in parts if isinstance(each, MadePart)]
    ordered = [f" {each.designation.replace(',', ' ')} " for each in parts if isinstance(each, BoughtPart)]

    def is_ordered(designation: str) -> bool:
        return any(f" {designation.replace(',', ' ')} " in each for each in ordered)

    def show(source: str, columns: list[tuple[str, str]], rows: list[tuple[float | str, ...]]) -> None:
        if rows:
            work.table(phrase("Taken from {file}", file=source), columns, rows)
        else:
            work.note(phrase("No part of this design comes from {file}.", file=source))

    if tables.materials:
        names = {each.material.name for each in made}
        show(
            tables.materials[0].source,
            [("Material", ""), ("Tensile strength", "MPa"), ("Yield strength", "MPa"), ("Elastic modulus", "GPa")],
            [
                (each.name, each.tensile_strength, each.yield_strength, each.elastic_modulus)
                for each in tables.materials
                if each.name in names
            ],
        )
    if tables.bearings:
        show(
            tables.bearings[0].source,
            [("Bearing", ""), ("Bore", "mm"), ("Dynamic rating", "kN"), ("Static rating", "kN")],
            [
                (each.designation, each.bore, each.dynamic_rating, each.static_rating)
                for each in tables.bearings
                if is_ordered(each.designation)
            ],
        )
    if tables.motors:
        show(
            tables.motors[0].source,
            [("Motor", ""), ("Rated power", "kW"), ("Poles", "")],
            [(each.designation, each.power, each.poles) for each in tables.motors if is_ordered(each.designation)],
        )
    if stock := tables.stock.source:
        work.note(phrase("Stock is sized from {file}, for each shape that it lists.", file=stock))
        if missing := sorted(set(_not_sold(made, tables.stock))):
            text = "The design also needs {sizes}, which {file} does not list."
            work.note(phrase(text, sizes=listed(missing), file=stock))
    return work.trace()


def _with_pieces(part: Part) -> Iterator[Part]:
    if isinstance(part, Weldment):
        for item in part.items:
            yield from _with_pieces(item.rough)
    else:
        yield part


def _not_sold(parts: list[MadePart], stock: OwnStock) -> Iterator[str]:
    """Sizes that the layout or the spec fixes, and bar beyond the largest that is listed."""
    plates, bars = stock.supply.plates, stock.supply.bars
    for part in parts:
        if isinstance(part, Plate | BentSheet):
            if plates and all(abs(each - part.thickness) > 0.005 for each in plates):
                yield stock_name(part.thickness)
        elif isinstance(part, Member):
            sold = [each.name for each in stock.sections if each.shape == part.section.shape]
            if sold and part.section.name not in sold:
                yield part.section.name
        elif bars:
            sold = [f"Ø{each:g}" for each in bars]
            rounds = (cut.stock for cut in part.cuts() if cut.stock.startswith(("Round bar", "Round blank")))
            yield from (each for each in rounds if each.split()[2] not in sold)
