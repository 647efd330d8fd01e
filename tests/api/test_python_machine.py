import pickle
import sys
import textwrap

import pytest

import machinewright
from machinewright.assemblies.loading import load_design
from machinewright.cache.fingerprint import fingerprint
from machinewright.errors import InputError
from machinewright.language.translation import speaking, translated
from machinewright.parts.plate import Plate

HEAD = """\
from machinewright.api import assemblies as asm, elements, parts, specs
from machinewright.errors import NoDesignError
def plate(kind=parts.Plate, name="Base", thickness=10):
    machine, outline, steel = asm.Assembly(), parts.Contour.rectangle(90, 60), elements.material("ASTM A36")
    holes = [parts.drilled("h", 8)]
    machine.ground(1, kind(name=name, material=steel, outline=outline, thickness=thickness, holes=holes))
    return machine
"""


@pytest.fixture
def write(tmp_path):
    def write(code, name="my machine.py"):
        (tmp_path / name).write_text(HEAD + textwrap.dedent(code).lstrip("\n"), "utf-8")
        return tmp_path / name

    return write


KEYED = '''
    SPEC = """
    thickness = "1/2 in"
    [drawing]
    prefix = "ZZ"
    """
    class Mine(specs.Spec):
        thickness: specs.Length
        speed: specs.Speed = "2 m/s"
    def design(spec, results):
        print("chatter")
        results.value("speed", spec.speed, "m/s")
        results.value("thickness", spec.thickness, "mm")
        return plate(thickness=spec.thickness)
'''


def test_the_spec_and_settings_work_as_for_a_kind(write, capsys):
    found = machinewright.check(write(KEYED), settings={"name": "1.50", "speed": "30 m/min"})
    assert (found["kind"], found["name"]) == ("my-machine", "1.50")
    assert {key: each["value"] for key, each in found["values"].items()} == {"speed": 0.5, "thickness": 12.7}
    assert capsys.readouterr().out == ""
    design, _ = load_design(write(KEYED))
    assert (design.product.number, design.values["speed"].value) == ("ZZ-000", 2000)


@pytest.mark.parametrize(
    ("code", "message"),
    [
        (KEYED.replace("1/2 in", "3 kg"), r"machine.py:9: thickness: 'kg' is not a unit of length"),
        ("def design(spec, results):\n    return 1 / 0", r"machine.py:9: ZeroDivisionError"),
        ("def design(spec, results:\n", r"machine.py:8: SyntaxError"),
        ("import nowhere", r"machine.py:8: ModuleNotFoundError"),
        ("raise SystemExit(0)", r"machine.py:8: SystemExit"),
        (
            "def design(spec, results):\n    return plate(thickness=-1)",
            r"py:6: Base is -1 mm thick.*called from .*py:9",
        ),
        ("def design(spec, results):\n    plate().parts[0]['x']", r"machine.py:9: Base has no feature 'x'"),
        ("def design(spec, results):\n    elements.Worksheet('').step('', 'a = b', '')", r"py:9: .*uses b"),
        ("def design(spec, results):\n    results.value('a', 1, 'furlong')", r"py:9: .*'furlong' is not a unit"),
        ("def design(spec, results):\n    plate()", r"machine.py:8: design returns NoneType"),
        ("def design(spec):\n    pass", r"no function design\(spec, results\)"),
        ("class Odd(parts.Plate):\n    volume = 1\ndef design(s, r):\n    return plate(Odd)", "Odd replaces 'volume'"),
    ],
)
def test_an_error_names_the_authors_line(write, code, message):
    with pytest.raises(InputError, match=message) as caught:
        machinewright.check(write(code))
    assert caught.value.exit_status == 2


def test_no_design_is_a_result(write):
    assert not machinewright.check(write("def design(s, r):\n    raise NoDesignError('too heavy')"))["ok"]


def test_the_design_holds_nothing_of_the_authors_classes(write):
    code = (
        "class Mine(specs.Spec): pass\nclass Lid(parts.Plate): pass\ndef design(s, r):\n    return plate(Lid, 'Frame')"
    )
    first, second = (load_design(write(code))[0] for _ in range(2))
    part = pickle.loads(pickle.dumps(first)).product.instances[0].part
    assert type(part) is Plate and hash(part) == hash(first.product.instances[0].part)
    assert fingerprint(first.product) == fingerprint(second.product)
    with speaking("es"):
        assert translated(part.name) == "Frame" != translated("Frame")


def test_a_file_beside_it_is_run_afresh_and_recorded(write, tmp_path):
    path = write("from sizes import T\ndef design(s, r):\n    r.value('t', T, 'mm')\n    return plate()")
    for thickness in (4, 5):
        (tmp_path / "sizes.py").write_text(f"T = {thickness}")
        design, source = load_design(path)
        assert design.values["t"].value == thickness
        assert set(source.files) == {path, tmp_path / "sizes.py"}
    assert "sizes" not in sys.modules and str(tmp_path) not in sys.path
    (tmp_path / "sizes.py").write_text("\nT = U")
    sought = set()
    with pytest.raises(InputError, match=r"sizes\.py:2: NameError"):
        load_design(path, sought=sought)
    assert tmp_path / "sizes.py" in sought


def test_a_toml_spec_runs_no_code(write, tmp_path):
    write("open(__file__ + '.ran', 'w')", "mine.py")
    for text in ('kind = "mine"', 'kind = "mine.py"', 'kind = "shaft"\n[tables]\nstock = "mine.py"'):
        (tmp_path / "spec.toml").write_text(text)
        with pytest.raises(InputError):
            machinewright.check(tmp_path / "spec.toml")
    assert not (tmp_path / "mine.py.ran").exists()


def test_cost_and_own_tables_work_on_parts_that_hold_lists(write, tmp_path):
    (tmp_path / "stock.csv").write_text("shape,thickness\nplate,1/2 in\n")
    settings = {"cost.currency": "USD", "cost.steel_price": 2, "tables.stock": "stock.csv"}
    found = machinewright.check(write(KEYED), settings=settings)
    assert any(key.startswith("cost.") and each["value"] > 0 for key, each in found["values"].items())
