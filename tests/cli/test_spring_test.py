import json
from pathlib import Path

import pytest

from machinewright.assemblies import kinds
from machinewright.assemblies.loading import load_design
from machinewright.cli.spring_test import run_spring_test
from machinewright.errors import InputError
from machinewright.export.spring_test.batch import batch_of, drawn_spring
from machinewright.export.spring_test.data_sheet import sheet_data
from machinewright.language.translation import recording_gaps, speaking
from tests.cli.commands import in_a_process

SAMPLE = Path(__file__).parents[2] / "examples" / "spring-test"
SPEC = str(SAMPLE / "spring.toml")
# 81000 * 2**4 / (8 * 20**3 * 8) = 2.531 N/mm, so 20 N and 50 N fall at 52.10 and 40.25 mm.
COMPRESSION = """kind = "compression-spring"
duty = { min_force = "20 N", max_force = "50 N", static = true }
[spring]
shear_modulus = "81 GPa"
wire_diameter = "2 mm"
outside_diameter = "22 mm"
total_coils = 10
free_length = "60 mm"
"""


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(text, spec=None, settings=(), output=None):
        Path("t.csv").write_text(text, "utf-8")
        status = run_spring_test(["t.*sv"], spec, settings, output, "", True)
        return status, json.loads(capsys.readouterr().out)["specimens"]

    return run


def failed(specimen):
    return [check["id"] for check in specimen["checks"] if not check["ok"]]


def test_the_sample_in_a_process_without_cad(tmp_path):
    done = in_a_process(tmp_path, "spring-test", SAMPLE / "curves.csv", "--spec", SPEC, "--json", "--lang=es")
    *printed, modules = done.stdout.splitlines()
    specimens = json.loads("".join(printed))["specimens"]
    # The rates and tensions from which the sample was made.
    assert [each["rate"] for each in specimens] == pytest.approx([4.66, 4.74, 4.91, 5.21, 3.52, 3.71], abs=0.015)
    assert [each["initial_tension"] for each in specimens] == pytest.approx(
        [14.2, 15.9, 13.1, 17.5, 6.4, 9.8], abs=0.15
    )
    assert (done.returncode, [each["ok"] for each in specimens]) == (1, [True] * 3 + [False] * 3)
    assert not {"cadquery", "OCP", "ezdxf"} & set(modules.split())
    assert (tmp_path / "outputs" / "curves-data-sheet.pdf").read_bytes().startswith(b"%PDF")


def test_the_spec_sets_the_tolerance(run):
    text = "s (mm),F (N)\n5,39.5\n15,88.5\n"  # 4.9 N/mm is 4.5 % high
    assert run(text, SPEC)[0] == 0
    status, (specimen,) = run(text, SPEC, ["tolerance.rate=4 %"])
    assert (status, failed(specimen)) == (1, ["rate"])


def test_a_compression_spring_by_deflection_and_by_length(run):
    Path("c.toml").write_text(COMPRESSION)
    status, (specimen,) = run("deflection (mm),load (N)\n-8,-20\n-20,-50\n", "c.toml")
    assert (status, specimen["rate"], [check["id"] for check in specimen["checks"]]) == (0, 2.5, ["rate"])
    text = "spring,length (mm),load (N)\nright,52,20\nright,40,50\nshort,46,20\nshort,34,50\n"
    status, (right, short) = run(text, "c.toml")
    assert (status, failed(right), failed(short)) == (1, [], ["force_1", "force_2"])
    assert short["checks"][2]["measured"] == pytest.approx(50 - 2.5 * (40.25 - 34), abs=0.02)


def test_lengths_give_an_initial_tension_only_with_the_free_length(run):
    _, (known, unknown) = run("id,L0 (mm),L (mm),F (N)\na,62,67,35\na,,77,85\nb,,67,35\nb,,77,85\n")
    assert (known["rate"], known["initial_tension"], unknown["rate"], unknown["initial_tension"]) == (5, 10, 5, None)


def test_doubts_are_told(run):
    status, found = run("id,s (mm),F (N)\na,5,10\na,15,60\nb,5,1\nc,0,0\nc,10,50\nd,5,9\nd,15,2\ne,,\n")
    expected = ["doubtful_zero", "too_few_points", "unloaded_point", "no_straight_part", "too_few_points"]
    assert (status, [each["remarks"][0]["id"] for each in found]) == (1, expected)


def test_bad_requests(run):
    text = "s (mm),F (N)\n5,10\n15,60\n"
    Path("drum.toml").write_text(kinds.template("drum"), "utf-8")
    for arguments, message in (
        (("s (mm),F (N)\n5,10\n",), "two different extensions"),
        ((text, "drum.toml"), "no extension or compression springs"),
        ((text, None, ["a=1"]), "--spec"),
        ((text, None, (), Path("t.csv")), "cannot be written"),
    ):
        with pytest.raises(InputError, match=message):
            run(*arguments)
    assert Path("t.csv").read_text() == text


def test_names_stay_text(run, tmp_path):
    names = ["=1+1", "<script>", '#read("x")', "{\\P}", "../x", "Rate"]
    _, found = run("\n".join(["id\tshop\ts (mm)\tF (N)", *(f"{n}\t{n}\t{s}\t{s}" for n in names for s in (1, 2))]))
    assert [each["name"] for each in found] == names
    assert {path.name for path in tmp_path.rglob("*")} == {"t.csv", "outputs", "t-data-sheet.pdf"}
    with speaking("es"):
        assert [row[0] for row in sheet_data(batch_of([Path("t.csv")]))["specimens"][1:]] == names


def test_the_spanish_sheet_has_no_gap_and_decimal_commas():
    files = [SAMPLE / "curves.csv", SAMPLE / "two-points.csv"]
    with speaking("es"), recording_gaps() as gaps:
        sheet_data(batch_of(files))
        data = sheet_data(batch_of(files, drawn_spring(load_design(SPEC)[0])))
    assert not gaps
    assert data["specimens"][-1][2] == "3,520"  # (59.2 - 24) / 10
