"""The pieces of work in a build. Each is a function of plain picklable data alone, and touches no file.

Solids pass between jobs as BREP bytes, also within one process, so that the job count cannot change a result.
CAD modules are imported inside the jobs: the process that only hands out work never loads them.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from machinewright.errors import BuildError
from machinewright.export.lists import Listing, csv_of
from machinewright.export.names import file_stem
from machinewright.export.report.picture import picture_of
from machinewright.language.translation import speaking, translated
from machinewright.parts.part import Blank, MadePart, Part
from machinewright.parts.product import Product

if TYPE_CHECKING:
    import cadquery as cq

    from machinewright.drawings.sheet import Sheet, SheetInfo

Breps = Mapping[str, bytes]


@dataclass(frozen=True)
class Drawn:
    """The sheets of a part or an assembly. `files` holds their DXF and PDF, by path in the package."""

    number: str
    sheets: tuple[Sheet, ...]
    dxf_paths: tuple[str, ...]
    pdf_path: str
    files: Mapping[str, bytes]
    picture: str = ""
    """For the report's title page, if it was asked for."""


@dataclass(frozen=True)
class Made:
    """All that the package holds for one made part. `files` holds its STEP, cutting files and tables."""

    drawn: Drawn
    step_path: str
    cutting: tuple[tuple[str, Blank], ...]
    tables: tuple[tuple[str, str], ...]
    files: Mapping[str, bytes]


def _shape(brep: bytes) -> cq.Shape:
    from machinewright.parts.solids.copies import shape_of

    return shape_of(brep)


def _shapes(breps: Breps) -> dict[str, cq.Shape]:
    from machinewright.parts.solids.copies import shared_shapes

    return shared_shapes(breps)


def _drawn(folder: str, info: SheetInfo, sheets: Sequence[Sheet]) -> Drawn:
    from machinewright.drawings.pdf import pdf_of

    stem = f"{folder}/{file_stem(info.number, info.name)}"
    paths = tuple(f"{stem}_sheet-{k}.dxf" if k > 1 else f"{stem}.dxf" for k in range(1, len(sheets) + 1))
    files = {path: sheet.dxf for path, sheet in zip(paths, sheets, strict=True)} | {f"{stem}.pdf": pdf_of(sheets)}
    return Drawn(info.number, tuple(sheets), paths, f"{stem}.pdf", files)


def solid_job(part: Part) -> bytes:
    from machinewright.parts.solids import brep_of_part

    return brep_of_part(part)


def part_job(part: MadePart, brep: bytes, info: SheetInfo) -> Made:
    from machinewright.drawings.cutting import cutting_dxf
    from machinewright.drawings.part_sheets import part_sheets
    from machinewright.export.step import part_step

    solid, blanks = _shape(brep), part.blanks()
    step_path = f"parts/{file_stem(info.number, part.name)}.step"
    files = {step_path: part_step(info.number, part, solid)}
    cutting = []
    for k, blank in enumerate(blanks, 1):
        stem = file_stem(f"{info.number}-{k}" if len(blanks) > 1 else info.number, blank.name)
        cutting.append((f"cutting/{stem}_{blank.thickness:g}mm.dxf", blank))
    files |= {path: cutting_dxf(blank) for path, blank in cutting}
    tables = {f"parts/{file_stem(info.number, table.name)}.csv": table for table in part.tables()}
    with speaking(info.language):
        for path, table in tables.items():
            files[path] = csv_of(Listing(table.name, tuple(map(translated, table.headings)), table.rows))
    drawn = _drawn("parts", info, part_sheets(part, solid, info))
    return Made(drawn, step_path, tuple(cutting), tuple((path, table.name) for path, table in tables.items()), files)


def assembly_job(product: Product, breps: Breps, info: SheetInfo, pictured: bool) -> Drawn:
    from machinewright.drawings.assembly_sheets import assembly_sheets

    sheets, isometric = assembly_sheets(product, _shapes(breps), info)
    return replace(_drawn("assemblies", info, sheets), picture=picture_of(isometric) if pictured else "")


def picture_job(product: Product, breps: Breps) -> str:
    """For a product that has no assembly sheet to take the report's picture from."""
    from machinewright.drawings.projection.picture import ISOMETRIC, Body, project

    solids = _shapes(breps)
    return picture_of(project([Body(solids[each.number], each.place) for each in product.all_instances()], ISOMETRIC))


def fit_job(product: Product, breps: Breps, fatal: bool) -> list[str]:
    from machinewright.export.interference import fit_faults

    faults = fit_faults(product, _shapes(breps))
    if faults and fatal:
        raise BuildError("\n".join(faults))
    return faults


def step_job(product: Product, breps: Breps) -> bytes:
    from machinewright.export.step import assembly_step

    return assembly_step(product, _shapes(breps))


def glb_job(product: Product, breps: Breps) -> bytes:
    from machinewright.export.glb import glb_of, mesh_of

    return glb_of(product, {number: mesh_of(shape, number) for number, shape in _shapes(breps).items()})


def drawings_job(sheets: Sequence[Sheet]) -> bytes:
    from machinewright.drawings.pdf import pdf_of

    return pdf_of(sheets)
