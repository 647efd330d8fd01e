import openpyxl
import pytest

from machinewright.errors import InputError
from machinewright.spec.specimens import read_specimens

A, B = ([5, 15], [20, 40]), ([5, 15], [30, 70])


def read(folder, **files):
    for name, text in files.items():
        (folder / f"{name}.csv").write_text(text, "utf-8")
    return read_specimens([folder / f"{name}.csv" for name in files])


@pytest.mark.parametrize(
    "text",
    [
        "specimen,extension (mm),force (N)\nA1,5,20\nB1,5,30\na1,15,40\nB1,15,70\n",
        "Ensayo\n\nProbeta;Alargamiento;Carga\n;cm;kN\nA1;0,5;0,02\n;1,5;0,04\n;;\nB1;0,5;0,03\n;1,5;0,07\n",
        "specimen,s1 (mm),F1 (N),s2 (mm),F2 (N)\nA1,5,20,15,40\nB1,5,30,15,70\n",
        "A1,,,B1,,\nTime,Extension,Load,Time,Extension,Load\n(s),(mm),(N),(s),(mm),(N)\n0,5,20,0,5,30\n1,15,40,1,15,70",
        "Extension (mm),A1 (N),B1 (N)\n5,20,30\n15,40,70\n",
        "A1 travel (mm),A1 load (N),B1 travel (mm),B1 load (N)\n5,20,5,30\n15,40,15,70\n",
        "Specimen: A1\nTravel,Load\nmm,N\n5,20\n15,40\n\nSpecimen label,B1\nTravel,Load\nmm,N\n5,30\n15,70\n",
        "sample,time,position (mm),extension (mm),force (N),force (kgf)\nA1,0:01,9,5,20,2\nA1,0:02,19,15,40,4\n"
        "B1,0:01,9,5,30,3\nB1,0:02,19,15,70,7\n",
    ],
)
def test_layouts(tmp_path, text):
    found = read(tmp_path, test=text)
    assert [each.name for each in found] == ["A1", "B1"]
    assert [each.travel + each.force for each in found] == [pytest.approx(x + force) for x, force in (A, B)]


def test_a_file_for_each_specimen_with_its_supplier_in_a_title(tmp_path):
    text = "Proveedor:;{}\nTiempo (s);Desplazamiento (pulg);Fuerza (kgf)\n0;1;1\n1;2;3\n"
    found = read(tmp_path, one=text.format("Andes"), two=text.format("ANDES."))
    assert [(each.name, each.supplier) for each in found] == [("one", "Andes"), ("two", "Andes")]
    assert found[0].travel + found[0].force == pytest.approx([25.4, 50.8, 9.80665, 29.41995])


def test_one_name_in_two_files_or_from_two_suppliers_is_two_specimens(tmp_path):
    text = "specimen,supplier,s (mm),F (lbf)\n1,X,5,1\n1,X,15,2\n"
    found = read(tmp_path, a=text + "1,Y,5,1\n1,,15,NaN\n", b=text)
    assert [(each.name, each.supplier, each.skipped) for each in found] == [
        ("1 (a.csv)", "X", 0),
        ("1", "Y", 1),
        ("1 (b.csv)", "X", 0),
    ]
    assert found[0].force[0] == pytest.approx(4.448222)


def test_a_worksheet_for_each_specimen(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Results", "Maximum force (N)"])
    for name, points in (("A1", A), ("B1", B)):
        sheet = book.create_sheet(name)
        for row in (("Standard travel", "Standard force"), ("mm", "N"), *zip(*points, strict=True)):
            sheet.append(row)
    book.save(tmp_path / "t.xlsx")
    assert [(e.name, (e.travel, e.force)) for e in read_specimens([tmp_path / "t.xlsx"])] == [("A1", A), ("B1", B)]


def test_strain_is_not_taken_for_extension(tmp_path):
    with pytest.raises(InputError, match="'%' is not a unit of length"):
        read(tmp_path, a="Deformación (%);Fuerza (N)\n1;2\n3;4\n")
