"""The manifest: the results, and what every file of the package is."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from machinewright.export.folder.destination import GENERATOR
from machinewright.export.items import Item, total_mass_kg
from machinewright.export.jobs import Drawn, Made
from machinewright.parts.product import Product

STEP = "assembly.step"
GLB = "assembly.glb"


def _part(item: Item, made: Made | None) -> dict[str, Any]:
    entry: dict[str, Any] = {
        "number": item.number,
        "name": item.name,
        "source": item.source,
        "quantity": item.quantity,
        "material": item.material,
        "mass_kg": item.mass_kg,
        "modelled": item.part is not None,
    }
    if made is None:
        return entry | {"designation": item.designation, "assumed": item.assumed}
    entry |= {"stock": item.stock, "finish": item.finish, "step": made.step_path}
    if made.tables:
        entry["tables"] = [{"name": name, "csv": path} for path, name in made.tables]
    if made.cutting:
        entry["cutting"] = made.cutting[0][0]
        entry["blanks"] = [
            {
                "name": blank.name,
                "material": blank.material,
                "thickness": round(blank.thickness, 4),
                "quantity": blank.quantity * item.quantity,
                "dxf": path,
            }
            for path, blank in made.cutting
        ]
    return entry


def contents_of(
    product: Product, items: Sequence[Item], made: Mapping[str, Made], drawings: Iterable[Drawn]
) -> dict[str, Any]:
    """What the manifest holds beside the results."""
    overlaps = {overlap.numbers: overlap.why for assembly in product.walk() for overlap in assembly.overlaps}
    return {
        "generator": GENERATOR,
        "mass_kg": round(total_mass_kg(product), 4),
        "step": STEP,
        "glb": GLB,
        "assemblies": [{"number": assembly.number, "name": assembly.name} for assembly in product.walk()],
        "parts": [_part(item, made.get(item.number)) for item in items],
        "drawings": [
            {"number": drawn.number, "sheet": k, "size": sheet.size, "dxf": path, "pdf": drawn.pdf_path}
            for drawn in drawings
            for k, (sheet, path) in enumerate(zip(drawn.sheets, drawn.dxf_paths, strict=True), 1)
        ],
        "intended_overlaps": [{"parts": list(numbers), "why": why} for numbers, why in overlaps.items()],
    }
