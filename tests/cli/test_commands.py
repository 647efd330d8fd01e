import json
import webbrowser

import pint
import pytest

from machinewright.assemblies import kinds
from machinewright.errors import NoDesignError
from tests.cli.commands import exit_status, in_a_process

PLATE = """kind = "plate"
thickness = "10 mm"

[outline]
length = "120 mm"
width = "80 mm"

[[holes]]
diameter = "20 mm"
at = [["0 mm", "0 mm"]]
"""
# Too slow to build here. The winch and the cam are built by their own tests; the other three are only sized there.
BUILT_ELSEWHERE = {"edge-rounder", "raffia-winder", "cable-winch", "cam", "spring-coiler"}
UNITS = pint.UnitRegistry()


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    """Runs a command in an empty folder, and gives its exit status, standard output and standard error."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, spec=None):
        if spec:
            (tmp_path / "a.toml").write_text(spec, "utf-8")
        return exit_status(*arguments), *capsys.readouterr()

    return run


@pytest.mark.parametrize("arguments", [["--help"], ["list"], ["new", "plate"], ["fit", "25", "H7/g6"]])
def test_the_light_commands_import_nothing_heavy(tmp_path, arguments):
    done = in_a_process(tmp_path, *arguments)
    imported = set(done.stdout.splitlines()[-1].split())
    assert done.returncode == 0
    assert imported & {"machinewright", "numpy", "ezdxf", "pint", "cadquery"} == {"machinewright"}


CHECK_EVERY_KIND = """
import contextlib, pathlib
from machinewright.assemblies import kinds
from machinewright.cli.designing import run_check
for kind in kinds.kinds():
    pathlib.Path(f"{kind}.toml").write_text(kinds.template(kind), "utf-8")
    with open(f"{kind}.json", "w", encoding="utf-8") as file, contextlib.redirect_stdout(file):
        run_check(f"{kind}.toml", [], as_json=True)
"""


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    """One process checks every template. Gives its folder and the finished process."""
    folder = tmp_path_factory.mktemp("checked")
    return folder, in_a_process(folder, "check", "plate.toml", first=CHECK_EVERY_KIND)


def test_check_needs_no_cad_for_any_kind(checked):
    _, done = checked
    assert (done.returncode, done.stderr) == (0, "")
    assert not {"cadquery", "OCP", "ezdxf", "trimesh"} & set(done.stdout.splitlines()[-1].split())


@pytest.mark.parametrize("kind", kinds.kinds())
def test_check_passes_each_template(checked, kind):
    results = json.loads((checked[0] / f"{kind}.json").read_text("utf-8"), parse_constant=pytest.fail)
    assert (results["format"], results["kind"], results["ok"]) == (1, kind, True)
    for each in (*results["values"].values(), *results["checks"]):
        UNITS.Unit(each["unit"])


@pytest.mark.parametrize("kind", [kind for kind in kinds.kinds() if kind not in BUILT_ELSEWHERE])
def test_new_then_build(run, tmp_path, kind):
    status, out, err = run("build", "a.toml", "--jobs", "1", spec=run("new", kind)[1])
    assert status == 0, err
    assert "Tightest checks" in out
    folder = tmp_path / "outputs" / "a"
    manifest = json.loads((folder / "manifest.json").read_text())
    assert all((folder / name).stat().st_size for name in manifest["files"])
    made = {part["number"] for part in manifest["parts"] if part["source"] == "made"}
    assert made and made <= {drawing["number"] for drawing in manifest["drawings"]}


def test_a_single_part_has_no_assembly_sheet(run, tmp_path):
    assert run("build", "a.toml", "-o", "out", "-j", "1", spec=PLATE)[0] == 0
    assert [path.name for path in sorted((tmp_path / "out").iterdir()) if path.is_dir()] == ["cutting", "parts"]


@pytest.mark.parametrize(
    ("arguments", "spec", "message"),
    [
        (["check", "none.toml"], None, "there is no file none.toml"),
        (["check", "a.toml"], PLATE.replace('"10 mm"', "10 mm"), "a.toml:2: 'thickness = 10 mm' is not valid TOML"),
        (["check", "a.toml"], PLATE.replace("width", "widht"), "a.toml:6: outline.widht: there is no such key"),
        (["check", "a.toml"], PLATE.replace("10 mm", "10 kN"), "a.toml:2: thickness: 'kN' is not a unit of length"),
        (["build", "a.toml"], PLATE.replace("10 mm", "-10 mm"), "a.toml:2: thickness: -10 mm is not above zero"),
        (["build", "a.toml"], PLATE.replace('"20 mm"', '"90 mm"'), "a.toml"),
        (["check", "a.toml"], 'kind = "plait"', "a.toml:1: kind: there is no kind 'plait'. Did you mean plate?"),
        (["build", "a.toml", "-o", "a.toml/out"], PLATE, "a.toml is a file, not a folder"),
        (["new", "plait"], None, "Did you mean plate?"),
        (["view", "nowhere"], None, "holds no review page"),
        (["fit", "25", "g6/H7"], None, "is not a fit"),
        (["fit", "25", "Q7"], None, "Q7"),
        (["fit", "9000", "H7"], None, "9000"),
    ],
)
def test_bad_input_exits_2_with_one_message(run, tmp_path, arguments, spec, message):
    status, out, err = run(*arguments, spec=spec)
    assert (status, out, len(err.splitlines())) == (2, "", 1)
    assert message in err
    assert not (tmp_path / "outputs").exists()


def test_a_failing_check_is_named_with_demand_capacity_and_mend(run):
    arguments = "check", "a.toml", "--set", "thickness=3 mm"
    status, out, _ = run(*arguments, spec=kinds.template("plate"))
    results = json.loads(run(*arguments, "--json")[1])
    failing = next(check for check in results["checks"] if not check["ok"])
    assert (status, results["values"]["thickness"]) == (1, {"value": 3, "unit": "mm"})
    for text in (failing["id"], "demand", "capacity", failing["mend"]):
        assert text in out.partition("Failing checks")[2]


@pytest.mark.parametrize("command", ["check", "build"])
def test_an_impossible_duty_exits_1_and_says_what_would_meet_it(run, tmp_path, monkeypatch, command):
    def impossible(spec, results):
        raise NoDesignError("no stock carries the load", "Halve it")

    monkeypatch.setattr("machinewright.assemblies.plate.design.design", impossible)
    status, _, err = run(command, "a.toml", spec=PLATE)
    assert status == 1
    assert "No stock carries the load. Halve it." in err
    assert not (tmp_path / "outputs").exists()


def test_a_missing_library_is_named(tmp_path):
    (tmp_path / "a.toml").write_text(PLATE)
    (tmp_path / "cadquery.py").write_text("raise ImportError('libGL.so.1: cannot open shared object file')")
    done = in_a_process(tmp_path, "build", "a.toml", "--jobs", "1")
    (message,) = (line for line in done.stderr.splitlines() if not line.startswith("["))
    assert done.returncode == 2
    assert "libgl1" in message


@pytest.mark.parametrize(
    ("classes", "least", "most", "wording"),
    [
        # ISO 286-2 at 25 mm, in µm: H7 +21/0, g6 −7/−20, k6 +15/+2, s6 +48/+35.
        ("H7/g6", 0.007, 0.041, "0.007 to 0.041 mm of clearance"),
        ("H7/k6", -0.015, 0.019, "from 0.015 mm of interference to 0.019 mm of clearance"),
        ("H7s6", -0.048, -0.014, "0.014 to 0.048 mm of interference"),
    ],
)
def test_fit(run, classes, least, most, wording):
    results = json.loads(run("fit", "25", classes, "--json")[1])
    assert (results["clearance_min"], results["clearance_max"]) == (least, most)
    assert wording in run("fit", "2.5 cm", classes)[1]


def test_view_opens_the_page(run, tmp_path, monkeypatch):
    opened = []
    monkeypatch.setattr(webbrowser, "open", opened.append)
    (tmp_path / "index.html").write_text("")
    assert run("view", ".")[0] == 0
    assert opened == [(tmp_path / "index.html").resolve().as_uri()]
