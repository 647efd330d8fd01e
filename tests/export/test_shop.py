import csv
import io
import re
import shutil
import subprocess
from dataclasses import replace

import openpyxl
import pytest

from machinewright.export.shop.files import list_files, process_sheets
from machinewright.language.phrases import Verbatim
from machinewright.language.translation import recording_gaps
from machinewright.parts.items import items_of
from machinewright.planning.shop import shop_plan
from machinewright.spec.common import Spec
from machinewright.spec.files import NamedFile


def costed(design, language="en", prices=None, **cost):
    cost |= {"price_list": NamedFile("prices.csv", prices)} if prices else {}
    spec = Spec.model_validate({"kind": "clamp", "cost": cost, "drawing": {"language": language}})
    return replace(design, spec=spec), shop_plan(spec, design.product)


def files_of(design, shop):
    return list_files(design, items_of(design.product), {}, shop)


def rows_of(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


def _numbers(*cells):
    flat = [each for cell in cells for each in (cell if isinstance(cell, list) else [cell])]
    return [each for each in flat if isinstance(each, int | float)]


FUNCTIONS = {
    "IF": lambda test, yes, no: yes() if test() else no(),
    "AND": lambda *tests: all(test() for test in tests),
    "ISNUMBER": lambda cell: bool(_numbers(cell())),
    "SUM": lambda cells: sum(_numbers(cells())),
    "COUNT": lambda cells: len(_numbers(cells())),
    "COUNTIF": lambda cells, wanted: cells().count(wanted()),
    "COUNTIFS": lambda a, x, b, y: list(zip(a(), b(), strict=True)).count((x(), y())),
    "SUMIF": lambda keys, key, cells: sum(_numbers([c for k, c in zip(keys(), cells(), strict=True) if k == key()])),
}
TOKEN = re.compile(r"""("[^"]*")|(?:'([^']+)'!)?\$?([A-Z])\$?(\d*)(?::([A-Z])(\d*))?(?![A-Z(])|([A-Z]+\(|[,=])""")


def worked(book, sheet, address):
    """What a spreadsheet makes of a cell, for the few functions that the workbook uses."""
    value = book[sheet][address].value
    if book[sheet][address].data_type != "f":
        return value

    def python(token):
        text, other, column, row, to, last, rest = token.groups()
        if text or rest:
            return text or {",": ",lambda:", "=": "=="}.get(rest, f"{rest}lambda:")
        if not to:
            return f"at({sheet!r},'{column}{row}')"
        rows = range(int(row or 1), int(last or book[other or sheet].max_row) + 1)
        return f"[at({other or sheet!r},'{column}'+str(k)) for k in {rows}]"

    known = book.__dict__.setdefault("worked", {})
    if (sheet, address) not in known:
        known[sheet, address] = eval(TOKEN.sub(python, value[1:]), FUNCTIONS | {"at": lambda *at: worked(book, *at)})
    return known[sheet, address]


@pytest.mark.parametrize(
    ("language", "cost"),
    [("en", {}), ("es", {"currency": "EUR"}), ("en", {"prices": b"item,price\nTC-002,4.5\nx,1\n", "tax": 0.2})],
)
def test_every_cached_value_is_what_its_formula_gives(clamp, language, cost):
    content = files_of(*costed(clamp(), language, engineering=0.1, contingency=0.05, **cost))["bom.xlsx"]
    book, cached = (openpyxl.load_workbook(io.BytesIO(content), data_only=each) for each in (False, True))
    formulas = [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]
    assert len(formulas) > 40
    for cell in formulas:
        stored = cached[cell.parent.title][cell.coordinate].value
        assert worked(book, cell.parent.title, cell.coordinate) == pytest.approx("" if stored is None else stored)


def test_typing_the_missing_prices_in_completes_the_total(clamp):
    design, shop = costed(clamp(), currency="EUR", tax=0.2)
    content = files_of(design, shop)["bom.xlsx"]
    cached = openpyxl.load_workbook(io.BytesIO(content), data_only=True)["Cost"]
    assert (cached["B11"].value, cached["G11"].value) == ("Total so far, with prices missing", "missing")
    book = openpyxl.load_workbook(io.BytesIO(content))
    book["Cost"]["F14"] = 2
    for (cell,) in book["Cost"].iter_rows(min_row=17, min_col=6, max_col=6):
        cell.value = cell.value or 3
    steel = (210 * 130 * 12 + 150 * 70 * 8) * 7.85e-6
    hours = sum(plan.time for plan in shop.plans) / 3600
    assert worked(book, "Cost", "B11") == "Total cost"
    assert worked(book, "Cost", "G11") == pytest.approx(1.2 * (2 * steel + 3 * (14 + hours)), abs=1e-3)


def test_the_purchase_list_holds_stock_and_merges_equal_designations(clamp):
    rows = rows_of(files_of(*costed(clamp()))["purchase.csv"])
    assert {row["Numbers"]: row["Quantity"] for row in rows} == {
        **{"TC-001": "0.0273", "TC-101": "0.0105", "TC-002": "2"},
        **{"TC-110 TC-120": "3", "TC-111 TC-121": "6", "TC-112 TC-122": "3"},
    }


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_list_to_fill_in_prices_everything_once_filled(clamp, language):
    with recording_gaps() as gaps:
        offered = files_of(*costed(clamp(), language))["prices-to-fill.csv"]
    assert all(re.search("Base|Strap|Jaw|Hose|Test clamp", gap) for gap in gaps)
    filled = offered.replace(b",,USD,", b",2.1250,USD,")
    design, shop = costed(clamp(), language, filled)
    assert (shop.cost.missing, shop.cost.unused) == ((), ())
    assert [line.price for line in shop.cost.lines[:6]] == [2.125] * 6
    assert files_of(design, shop)["prices-to-fill.csv"] == filled


def test_a_price_list_may_be_a_workbook(clamp):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in (["Precios de marzo"], ["Descripción", "Unidad", "Precio"], ["ASTM A36", "kg", 4200]):
        book.active.append(row)
    book.save(content)
    spec = Spec(kind="clamp", cost={"currency": "COP", "price_list": NamedFile("p.xlsx", content.getvalue())})
    assert [line.price for line in shop_plan(spec, clamp().product).cost.lines[:3]] == [4200, 4200, None]


@pytest.mark.parametrize("text", ["=1+1", "{=1+1}", '#read("x")', "<script>", "../x"])
def test_a_users_text_stays_text(clamp, text):
    prices = f'item,price\n"{text.replace(chr(34), 2 * chr(34))}",1\n'.encode()
    design, shop = costed(clamp(name=Verbatim(text), strap=Verbatim(text)), prices=prices)
    book = openpyxl.load_workbook(io.BytesIO(files_of(design, shop)["bom.xlsx"]))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value == text]
    assert {"Operations", "Unused prices"} <= {cell.parent.title for cell in cells}
    assert {cell.data_type for cell in cells} == {"s"}


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
def test_the_process_sheets_have_a_page_for_each_part_and_the_stamp_of_a_failing_design(clamp):
    design, shop = costed(clamp(force=9000, strap='#read("x") *a*'))
    job = process_sheets(design, "TC-000", shop)
    pdf = job.function(*job.arguments)
    assert (pdf, job.needs_cad) == (job.function(*job.arguments), False)
    text = subprocess.run(["pdftotext", "-layout", "-", "-"], input=pdf, capture_output=True, check=True).stdout
    pages = text.decode().split("\f")[:-1]
    assert all("NOT FOR MANUFACTURE" in page for page in pages)
    words = "Hose 1/2 in", "Cut 120 × 200 from Plate 12", '#read("x") *a*', "Assemble to drawing TC-100"
    assert all(each in page for each, page in zip(words, pages, strict=True))
