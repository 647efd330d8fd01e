"""The parts list: one item for each part number."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

from machinewright.parts.part import BoughtPart, MadePart, Part
from machinewright.parts.product import Product
from machinewright.units import KG


@dataclass(frozen=True)
class Item:
    """`part` is None for what is listed but not modelled. `assemblies` are the numbers of those that use it."""

    number: str
    name: str
    quantity: int
    assemblies: tuple[str, ...]
    part: Part | None = None
    material: str = ""
    stock: str = ""
    finish: str = ""
    designation: str = ""
    assumed: str = ""

    @property
    def source(self) -> str:
        return "made" if isinstance(self.part, MadePart) else "bought"

    @property
    def mass_kg(self) -> float | None:
        """Of one piece."""
        return None if self.part is None else float(f"{self.part.mass / KG:.4g}")


def items_of(product: Product) -> list[Item]:
    counts: Counter[str] = Counter()
    users: dict[str, dict[str, None]] = {}
    for assembly in product.walk():
        uses = [(each.number, 1) for each in assembly.instances]
        for number, count in uses + [(each.number, each.quantity) for each in assembly.listed]:
            counts[number] += count
            users.setdefault(number, {})[assembly.number] = None
    items = {
        each.number: Item(
            each.number, each.name, counts[each.number], tuple(users[each.number]), designation=each.designation
        )
        for assembly in product.walk()
        for each in assembly.listed
    }
    for number, part in {each.number: each.part for each in product.all_instances()}.items():
        common = number, part.name, counts[number], tuple(users[number]), part
        if isinstance(part, MadePart):
            items[number] = Item(*common, part.material.name, part.stock, part.finish)
        elif isinstance(part, BoughtPart):
            items[number] = Item(*common, part.material_name, designation=part.designation, assumed=part.assumed)
    return [items[number] for number in sorted(items)]


def total_mass_kg(product: Product) -> float:
    return sum(instance.part.mass for instance in product.all_instances()) / KG
