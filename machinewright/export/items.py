"""The items of a package, and the names of their files."""

from __future__ import annotations

import re
import unicodedata

from machinewright.parts.items import Item as Item
from machinewright.parts.items import items_of as items_of
from machinewright.parts.product import Product
from machinewright.units import KG


def total_mass_kg(product: Product) -> float:
    return sum(instance.part.mass for instance in product.all_instances()) / KG


def ascii_text(text: str) -> str:
    """The nearest plain ASCII, for names that other programs must read."""
    text = unicodedata.normalize("NFKD", text.replace("×", "x").replace("Ø", "D").replace("ß", "ss"))
    return " ".join(re.sub(r"[^ -~]", "", text).split())


def file_stem(number: str, name: str) -> str:
    """A file name that is safe on any system, whatever the name holds."""
    words = re.sub(r"[^a-z0-9]+", "-", ascii_text(name).lower())[:40].strip("-")
    return f"{number}_{words}" if words else number
