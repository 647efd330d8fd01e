import csv
import io
import math

import openpyxl
import pytest

from machinewright.export import lists
from machinewright.export.names import file_stem
from machinewright.export.shop.workbook import workbook_of
from machinewright.parts.items import items_of


def rows_of(listing):
    return list(csv.DictReader(io.StringIO(lists.csv_of(listing).decode("utf-8-sig"))))


def test_the_parts_list_counts_every_instance_and_what_is_not_modelled(clamp):
    rows = {row["Number"]: row for row in rows_of(lists.parts_list(items_of(clamp().product)))}
    assert [rows[f"TC-{item}"]["Quantity"] for item in ("001", "002", "110", "120", "121")] == ["1", "2", "1", "2", "4"]
    assert (rows["TC-002"]["Designation"], rows["TC-002"]["Mass each (kg)"]) == ("Hose 1/2 in × 2 m", "")
    base = (200 * 120 - 3 * math.pi * 5.5**2) * 12 * 7.85e-6
    assert float(rows["TC-001"]["Mass each (kg)"]) == pytest.approx(base, rel=1e-3)


@pytest.mark.parametrize("text", ["=1+1", "{=1+1}", "@SUM(A1)", "-2+3", "http://example.com"])
def test_text_stays_text_in_a_spreadsheet(clamp, text):
    listing = lists.parts_list(items_of(clamp(strap=text).product))
    assert rows_of(listing)[2]["Name"] == ("'" + text if text[0] in "=@-" else text)
    cell = openpyxl.load_workbook(io.BytesIO(workbook_of(text, [listing])))["Parts"]["B4"]
    assert (cell.value, cell.data_type, cell.hyperlink) == (text, "s", None)


def test_assumed_rows_are_tinted():
    listing = lists.Listing("Purchase", ("Designation", "Assumed"), (("Motor", "Its length"), ("Bolt", "")))
    sheet = openpyxl.load_workbook(io.BytesIO(workbook_of("", [listing])))["Purchase"]
    assert (sheet["A2"].fill.fill_type, sheet["A3"].fill.fill_type) == ("solid", None)


@pytest.mark.parametrize(("name", "stem"), [("../Piñón Ø40", "A-1_pinon-d40"), ("軸", "A-1"), ("a:b\\c", "A-1_a-b-c")])
def test_a_name_never_becomes_a_path(name, stem):
    assert file_stem("A-1", name) == stem
