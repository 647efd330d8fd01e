import contextlib
import datetime
import random
import zipfile

import openpyxl
import pytest
import xlsxwriter

from machinewright.errors import InputError
from machinewright.spec.quantity import Measure
from machinewright.spec.tables import grids
from machinewright.spec.tables.headings import Column
from machinewright.spec.tables.reader import read_table, read_tables

LENGTH = Column("length", ("longitud", "largo"), "quantity", Measure("a length", "mm"))
FORCE = Column("force", ("fuerza",), "quantity", Measure("a force", "N"))
STOCK = [Column("item", ("artículo",)), LENGTH, Column("price", ("precio",), "money", required=False)]
PLAIN = "item,length (mm),price\nEje ñ,12.5,1200.5\nB,1500,\n"
EXPECTED = [("Eje ñ", 12.5, 1200.5), ("B", 1500, None)]


@pytest.fixture
def saved(tmp_path):
    def save(content):
        path = tmp_path / "table.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


def stock(path):
    return [(row.text("item"), row.number("length"), row.optional("price")) for row in read_table(path, STOCK).rows]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(saved, encoding, ending):
    assert stock(saved(PLAIN.replace("\n", ending).encode(encoding))) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        "ARTICULO;Longitud [MM];Precio\nEje ñ;12,5;$ 1.200,50\nB;1.500;NaN\n",
        "sep=|\nitem|length_mm|price\nEje ñ|12.5|1,200.50 USD\nB|1,500|-\n",
        "Stock, June; 2020\n\n\titem\t\tlength\tprice\n\t\t\t(cm)\t€\n\tEje ñ\t\t1,25\t1 200,5\n\t\t\n\tB\t\t150\n",
        'price, item, largo en m\n"1,200.50", Eje ñ, 1.25E-02\n# a note\nprice,item,largo en m\n,B,1.5\n\nEnd of list',
        "item,length,price\nEje ñ,12.5 mm,1200.5\nB,1 1/2 m,#N/A\nTotal,,1200.5\n",
    ],
)
def test_spellings_of_one_table(saved, text):
    assert stock(saved(text)) == EXPECTED


def test_fractions_take_the_unit_of_their_column(saved):
    assert [row[1] for row in stock(saved("item,length (pulg)\nA,1 1/2\nB,3/4\n"))] == pytest.approx([38.1, 19.05])


def test_a_unit_that_is_only_a_sign(saved):
    table = read_table(saved('item\tlength "\tprice €\nA\t2\t3\n'), STOCK)
    assert (table.rows[0].number("length"), table.currency) == (50.8, "€")


def test_currency_and_units_are_reported(saved):
    table = read_table(saved("item;length (mm);price (COP/kg)\nA;1;$ 1.200.000\nB;2;$ 12.500\n"), STOCK)
    assert (table.currency, table.units["price"]) == ("COP", "COP/kg")
    assert [row.number("price") for row in table.rows] == [1_200_000, 12_500]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('item,length (mm)\nA,5\nB,"1,200"\n', r"csv:3, column B \(length \(mm\)\): 1,200 is ambiguous.*Write 1200"),
        ("item;length (mm)\nA;1.200\n", "1.200 is ambiguous: the point"),
        ("item,length (mm),price\nA,2.5,12.500\n", "12.500 is ambiguous"),
        ("item;length (mm)\nA;1,5\nB;2.5\nC;1,200\n", "csv:4.*ambiguous"),
        ("item,length (mm)\nA,1,5\n", "csv:2: this row has 3 cells under 2 headings"),
        ("item,length\nA,1\n", "has no unit"),
        ("item,length (kg)\nA,1\n", "csv:1, column B.*not a unit of length"),
        ("item,length (mm)\nA,NaN\n", "csv:2.*the length is missing"),
        ("item,length (mm)\nA,inf\n", "'inf' is not a number"),
        ("item,length (mm)\nA,1e999\n", "too large"),
        ("item,length (mm)\nA,1.2.3\n", "out of place"),
        ("item,length (mm)\nA,5 6\n", "csv:2"),
        ("item,width (mm)\nA,1\n", "no column is headed length: this row has 'item', 'width"),
        ("item,length (mm),length (mm)\nA,1,2\n", "2 columns give the length"),
        ('item,length (mm)\n"A,1\nB,2\n', "csv:2: a quote opens"),
        ("item,length (mm),price\nA,1,$5\nB,1,5 €\n", "csv:3.*in €, and others are in \\$"),
        ("item,length (mm)\n", "no rows"),
        ("\n", "is empty"),
        (b"\xd0\xcf\x11\xe0abc", "old xls"),
        (b"PK\x03\x04abc", "damaged"),
        (b"\x89PNG\0\x81", "neither a workbook nor text"),
        pytest.param("\n" * (grids.MOST_ROWS + 1), "more than 500000 lines", id="rows"),
        pytest.param("item,length (mm)\n" + "1," * 1001, "more than 1000 columns", id="columns"),
    ],
)
def test_messages_name_place_and_cause(saved, text, message):
    with pytest.raises(InputError, match=message):
        stock(saved(text))


def test_large_files_are_refused_unread(saved, tmp_path):
    with pytest.raises(InputError, match="larger than 20 MB"):
        stock(saved(bytes(grids.LARGEST_FILE + 1)))
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(grids.LARGEST_FILE + 1))
    with pytest.raises(InputError, match="unpacks to more than 20 MB"):
        stock(tmp_path / "big.xlsx")


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name == "old" else "visible"
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_every_visible_worksheet_with_the_columns_is_read(tmp_path):
    head = ["item", "length (mm)", "price"]
    sheets = {"notes": [["Hello"]], "a": [["Title"], [], head, [6205, 1.234, "2,5"]], "old": [head, ["X", 1]]}
    path = workbook(tmp_path / "t.xlsx", **sheets, b=[["largo (in)", "item"], [2, "B"]])
    assert stock(path) == [("6205", 1.234, 2.5), ("B", 50.8, None)]


@pytest.mark.parametrize(("cell", "message"), [("=1+1", "without its value"), (datetime.date(2020, 1, 2), "as a date")])
def test_cells_without_a_number(tmp_path, cell, message):
    with pytest.raises(InputError, match=rf"t.xlsx\[a\]:2, column B.*{message}"):
        stock(workbook(tmp_path / "t.xlsx", a=[["item", "length (mm)"], ["A", cell]]))


def test_a_formula_gives_its_stored_value_but_never_a_placeholder_zero(tmp_path):
    for name, stored in (("good", 2), ("stale", 0)):
        with xlsxwriter.Workbook(tmp_path / f"{name}.xlsx") as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, ["item", "length (mm)"])
            sheet.write_string(1, 0, "=1+1")
            sheet.write_formula(1, 1, "=1+1", None, stored)
    assert stock(tmp_path / "good.xlsx") == [("=1+1", 2, None)]
    with pytest.raises(InputError, match="without its value"):
        stock(tmp_path / "stale.xlsx")


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("A,,B,\nlength,force,length,force\nmm,N,mm,N\n1,2,1,4\n3,6,,\n", ["A", "B"]),
        ("length 1 (mm),force 1 (N),length 2 (mm),force 2 (N)\n1,2,1,4\n3,6\n", ["1", "2"]),
        ("length (mm),A1 (N),A2 (N)\n1,2,4\n3,6,\n", ["A1", "A2"]),
        ("One\nlength (mm),force (N)\n1,2\n3,6\nTwo\nlength (mm),force (N)\n1,4\n", ["", ""]),
    ],
)
def test_several_tables_in_one_file(saved, text, labels):
    tables = read_tables(saved(text), [LENGTH, FORCE])
    assert [table.label for table in tables] == labels
    points = [[(row.number("length"), row.number("force")) for row in table.rows] for table in tables]
    assert points == [[(1, 2), (3, 6)], [(1, 4)]]


def test_any_locale_reads_back_exactly_or_is_called_ambiguous(saved):
    chance, read = random.Random(1), 0
    for _ in range(300):
        decimal, thousands = chance.choice([".,", ",.", (",", " "), (".", "'"), (".", ""), (",", "")])
        places = chance.randrange(5)
        numbers = [round(chance.uniform(-1, 1) * 10 ** chance.randrange(8), places) for _ in range(3)]
        marks = str.maketrans({".": decimal, ",": thousands})
        rows = [["item", "length (mm)"], *(["A", f"{n:,.{places}f}".translate(marks)] for n in numbers)]
        try:
            found = stock(saved("\n".join(map(chance.choice(";\t").join, rows))))
        except InputError as error:
            assert "ambiguous" in str(error)
        else:
            assert [row[1] for row in found] == numbers
            read += 1
    assert read > 250


def test_damaged_files_give_rows_or_a_message(saved):
    chance, read = random.Random(2), 0
    for _ in range(400):
        content = bytearray(PLAIN.encode())
        for _ in range(chance.randrange(1, 5)):
            at = chance.randrange(len(content))
            content[at : at + chance.randrange(3)] = bytes([chance.choice(b',;."\n\t\0\xff-e/()$ 019')])
        with contextlib.suppress(InputError):
            read += all(abs(row[1]) <= 1e15 for row in stock(saved(bytes(content))))
    assert 20 < read < 400
