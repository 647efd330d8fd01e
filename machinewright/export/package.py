"""Plans the jobs that make a design's package, and gathers their files."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Any

from machinewright.assemblies.results import Design
from machinewright.drawings.sheet import SheetInfo
from machinewright.export import jobs
from machinewright.export.changes import changes_between
from machinewright.export.findings import STAMP
from machinewright.export.folder.destination import MANIFEST, PAGE, RECORD, Destination
from machinewright.export.manifest import GLB, STEP, contents_of
from machinewright.export.page.document import page_of
from machinewright.export.releases import Record, record_for
from machinewright.export.report.document import report_data, report_of
from machinewright.export.report.picture import with_picture
from machinewright.export.results import json_text, results_of
from machinewright.export.shop.files import PROCESS, list_files, process_sheets
from machinewright.export.typesetting import setting_once
from machinewright.export.workers import Batch, Job
from machinewright.parts.items import Item, items_of
from machinewright.parts.part import MadePart
from machinewright.parts.product import Product
from machinewright.planning.shop import shop_plan
from machinewright.spec.load import Source

REPORT = "report.pdf"


@dataclass(frozen=True)
class Package:
    """`recorded` is the record of releases, if this build added to it."""

    manifest: dict[str, Any]
    files: dict[str, bytes]
    recorded: Record | None = None


def package_of(
    design: Design, product: Product, source: Source, batch: Batch, folder: Destination, release: bool, watching: bool
) -> Package:
    """`folder` is only read, for the previous package and the record of releases."""
    record, items = record_for(design, folder, release), items_of(product)
    modelling = {
        item.part: Job(f"Solid of {item.number} {item.name}", jobs.solid_job, (item.part,))
        for item in items
        if item.part is not None
    }
    shop = cache(lambda: shop_plan(design.spec, product))

    def texts() -> dict[str, Job]:
        report = Job("Report", report_of, (report_data(design, source),), needs_cad=False)
        return {REPORT: report, PROCESS: process_sheets(design, product.number, shop())}

    # The texts are written while the workers import CadQuery or, if they are warm, while they draw.
    with setting_once():
        solids = batch.run(modelling, meanwhile=None if watching else texts)
    breps = {item.number: solids[item.part] for item in items if item.part is not None}
    detailing = _detailing(design, product, items, breps, record)
    done = solids | batch.run(detailing, meanwhile=texts if watching else None)
    recorded = record.with_release(design.name, _drawings(product, items, done), date.today()) if release else None
    if recorded:
        record = recorded
        planned = _detailing(design, product, items, breps, record)
        done |= batch.run({each.number: planned[each.number] for each in _drawings(product, items, done)})
    made: dict[str, jobs.Made] = {item.number: done[item.number] for item in items if item.source == "made"}
    drawings = _drawings(product, items, done)
    sheets = [sheet for drawn in drawings for sheet in drawn.sheets]
    files = batch.run({"drawings.pdf": Job("All sheets", jobs.drawings_job, (sheets,), needs_cad=False)})

    files |= {name: done[name] for name in (PROCESS, STEP, GLB)} | list_files(design, items, made, shop())
    files[REPORT] = with_picture(done[REPORT], done["picture"] if "picture" in done else drawings[0].picture)
    for own in [drawn.files for drawn in drawings] + [each.files for each in made.values()]:
        files |= own
    manifest = results_of(design) | contents_of(product, items, made, drawings, design.ok)
    manifest["release"] = record.summary(drawings) if design.ok else None
    manifest |= {"fit_faults": done["fit"], "files": sorted([*files, PAGE, MANIFEST])}
    changes = changes_between(folder.manifest(), manifest)
    files[PAGE] = page_of(design, manifest, files[GLB], drawings, changes, record.releases, watching)
    files[MANIFEST] = json_text(manifest).encode()
    return Package(manifest, files | ({RECORD: recorded.content()} if recorded else {}), recorded)


def _drawings(product: Product, items: Sequence[Item], done: Mapping[str, Any]) -> list[jobs.Drawn]:
    assemblies = [done[each.number] for each in _drawn_assemblies(product)]
    return assemblies + [done[item.number].drawn for item in items if item.source == "made"]


def _drawn_assemblies(product: Product) -> list[Product]:
    """A single part is fully described by its own sheet."""
    return [each for each in product.walk() if each.all_instances()] if len(product.all_instances()) > 1 else []


def _sheet_info(design: Design, record: Record, number: str, name: str, quantity: int = 1) -> SheetInfo:
    drawing = design.spec.drawing
    return SheetInfo(
        number=number,
        name=name,
        project=design.name,
        quantity=quantity,
        owner=drawing.owner,
        author=drawing.author,
        projection="third" if drawing.projection.startswith("third") else "first",
        paper=drawing.paper,
        stamp="" if design.ok else STAMP,
        issues=record.issues(number),
        language=drawing.language,
    )


def _detailing(
    design: Design, product: Product, items: Sequence[Item], breps: jobs.Breps, record: Record
) -> dict[str, Job]:
    """The jobs that need solids, the longest first."""
    # A design that fails a check is stamped anyway, and its model is the way to see what is wrong with it.
    planned = {"fit": Job("Fit of the parts", jobs.fit_job, (product, breps, design.ok))}
    for assembly in _drawn_assemblies(product):
        own = {instance.number: breps[instance.number] for instance in assembly.all_instances()}
        drawn = assembly if assembly is product else assembly.at_origin()
        arguments = drawn, own, _sheet_info(design, record, assembly.number, assembly.name), assembly is product
        planned[assembly.number] = Job(f"Sheets of {assembly.number} {assembly.name}", jobs.assembly_job, arguments)
    if not _drawn_assemblies(product):
        planned["picture"] = Job("Picture for the report", jobs.picture_job, (product, breps))
    planned[STEP] = Job("STEP assembly", jobs.step_job, (product, breps))
    planned[GLB] = Job("GLB model", jobs.glb_job, (product, breps))
    for item in items:
        if isinstance(item.part, MadePart):
            info = _sheet_info(design, record, item.number, item.name, item.quantity)
            label = f"Sheets of {item.number} {item.name}"
            planned[item.number] = Job(label, jobs.part_job, (item.part, breps[item.number], info))
    return planned
