"""The page's links: every file of the package, under the part or assembly that it belongs to."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Any

from machinewright.export.folder.destination import PAGE
from machinewright.language.phrases import Verbatim, meaning, phrase
from machinewright.language.translation import translated

_ABOUT = {
    "report.pdf": phrase("Calculations, with formulas and sources"),
    "drawings.pdf": phrase("Every sheet, in order"),
    "assembly.step": phrase("The model, for CAD"),
    "assembly.glb": phrase("The model, for viewers"),
    "bom.xlsx": phrase("Parts, purchase and cut lists"),
    "process.pdf": phrase("Purchase list and process sheets"),
    "purchase.csv": phrase("Purchase list"),
    "prices-to-fill.csv": phrase("A price list to fill in"),
    "bom.csv": phrase("Parts list"),
    "cutlist.csv": phrase("Stock to cut"),
    "manifest.json": phrase("Results and contents, for programs"),
}


@dataclass(frozen=True)
class Link:
    path: str
    label: str
    about: str = ""


def _counted(label: str, k: int, count: int) -> str:
    return f"{label}\N{NO-BREAK SPACE}{k}" if count > 1 else label


def _own_links(entry: Mapping[str, Any], sheets: list[Mapping[str, Any]]) -> Iterator[Link]:
    yield from (Link(sheet["pdf"], "PDF") for sheet in sheets[:1])
    yield from (Link(sheet["dxf"], _counted("DXF", sheet["sheet"], len(sheets))) for sheet in sheets)
    yield from [Link(entry["step"], "STEP")] if "step" in entry else []
    yield from (Link(table["csv"], "CSV", translated(table["name"])) for table in entry.get("tables", ()))
    for k, blank in enumerate(entry.get("blanks", ()), 1):
        label = _counted(translated(meaning("cutting file", "Cut")), k, len(entry["blanks"]))
        yield Link(blank["dxf"], label, translated(phrase("{quantity} × {name}, {thickness:g} mm", **blank)))


def links_of(manifest: Mapping[str, Any]) -> dict[str, list[Link]]:
    """By number. Those of the whole package are under ""."""
    links = {
        entry["number"]: list(
            _own_links(entry, [each for each in manifest["drawings"] if each["number"] == entry["number"]])
        )
        for entry in manifest["assemblies"] + manifest["parts"]
    }
    linked = {link.path for own in links.values() for link in own} | {PAGE}
    links[""] = []
    for name in dict.fromkeys([*(name for name in _ABOUT if name in manifest["files"]), *manifest["files"]]):
        path = PurePosixPath(name)
        if name in linked:
            continue
        if path.parent.name and (number := path.stem.partition("_")[0]) in links:
            links[number].append(Link(name, path.suffix[1:].upper(), name))
        else:
            links[""].append(Link(name, name, translated(_ABOUT.get(name, Verbatim("")))))
    return links
