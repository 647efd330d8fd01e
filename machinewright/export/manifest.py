"""The manifest: the results, and what every file of the package is."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from machinewright.cache.fingerprint import ForeignError, fingerprint
from machinewright.drawings.revisions import Issue
from machinewright.export.folder.destination import GENERATOR
from machinewright.export.jobs import Drawn, Made
from machinewright.parts.items import Item, total_mass_kg
from machinewright.parts.product import Product

STEP = "assembly.step"
GLB = "assembly.glb"


def revision_of(drawn: Drawn) -> str:
    """One letter, or one for each sheet where they differ."""
    letters = [sheet.issue.revision for sheet in drawn.sheets]
    return letters[0] if len(set(letters)) == 1 else "/".join(letters)


def _status(issue: Issue, sound: bool) -> dict[str, Any]:
    status = "not for manufacture" if not sound else "released" if issue.date else "preliminary"
    date = issue.date if status == "released" else None
    return {"revision": issue.revision, "status": status, "date": date, "digest": issue.digest}


def _digest(item: Item) -> str:
    listed = item.name, item.designation, item.quantity
    try:
        return fingerprint(item.part, *listed)
    except ForeignError:
        return fingerprint(item.material, item.stock, item.finish, item.mass_kg, *listed)


def _part(item: Item, made: Made | None) -> dict[str, Any]:
    entry: dict[str, Any] = {
        "number": item.number,
        "name": item.name,
        "source": item.source,
        "quantity": item.quantity,
        "material": item.material,
        "mass_kg": item.mass_kg,
        "modelled": item.part is not None,
        "digest": _digest(item),
    }
    if made is None:
        return entry | {"designation": item.designation, "assumed": item.assumed}
    entry |= {"stock": item.stock, "finish": item.finish, "step": made.step_path}
    entry["revision"] = revision_of(made.drawn)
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
    product: Product, items: Sequence[Item], made: Mapping[str, Made], drawings: Iterable[Drawn], sound: bool
) -> dict[str, Any]:
    """What the manifest holds beside the results. A design is `sound` if it passes every check."""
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
            | _status(sheet.issue, sound)
            for drawn in drawings
            for k, (sheet, path) in enumerate(zip(drawn.sheets, drawn.dxf_paths, strict=True), 1)
        ],
        "intended_overlaps": [{"parts": list(numbers), "why": why} for numbers, why in overlaps.items()],
    }
