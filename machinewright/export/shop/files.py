"""The package's files about buying, making and cost."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from machinewright.assemblies.results import Design
from machinewright.export import jobs, lists
from machinewright.export.findings import STAMP
from machinewright.export.manifest import revision_of
from machinewright.export.shop import listings
from machinewright.export.shop.process_sheets import process_data, process_job
from machinewright.export.shop.workbook import workbook_of
from machinewright.export.workers import Job
from machinewright.language.translation import speaking
from machinewright.parts.items import Item
from machinewright.planning.shop import ShopPlan

PROCESS = "process.pdf"


def process_sheets(design: Design, number: str, shop: ShopPlan) -> Job:
    with speaking(design.spec.drawing.language):
        data = process_data(shop, design.name, number, "" if design.ok else STAMP)
    return Job("Process sheets", process_job, (data,), needs_cad=False)


def list_files(
    design: Design, items: Sequence[Item], made: Mapping[str, jobs.Made], shop: ShopPlan
) -> dict[str, bytes]:
    parts = lists.parts_list(items, {number: revision_of(each.drawn) for number, each in made.items()})
    cuts, purchase = lists.cut_list(items), listings.purchase_list(shop.purchase)
    blanks = lists.blank_list(items, {number: each.cutting for number, each in made.items()})
    sheets = [parts, purchase, cuts, blanks, listings.sawing_list(shop.purchase), listings.operations_list(shop.plans)]
    sheets += [listings.unused_prices(shop.cost)] if shop.cost.unused else []
    with speaking(design.spec.drawing.language):
        return {
            "bom.csv": lists.csv_of(parts),
            "bom.xlsx": workbook_of(design.name, sheets, shop.cost),
            "cutlist.csv": lists.csv_of(cuts),
            "purchase.csv": lists.csv_of(purchase),
            "prices-to-fill.csv": lists.csv_of(listings.prices_to_fill(shop.cost)),
        }
