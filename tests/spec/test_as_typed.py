"""A spec as people type and save it gives the result of the clean one, or a message that names the cause."""

import pytest

from machinewright.assemblies.loading import load_design
from machinewright.errors import InputError
from machinewright.export.results import results_of

CLEAN = """kind = "shaft"
name = "Eje de tracción"
[duty]
speed = "400 rpm"
[shaft]
material = "AISI 1018 CD"
[[sections]]
length = "400 mm"
[supports.a]
at = "38.1 mm"
[supports.b]
at = "350 mm"
[loads.pulley]
at = "190.5 mm"
force_y = "294.1995 N"
"""


def results(folder, content):
    path = folder / "mis diseños" / "eje 1.toml"
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(content)
    return results_of(load_design(path)[0])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_any_encoding_gives_the_same_result(tmp_path, encoding):
    assert results(tmp_path, CLEAN.replace("\n", "\r\n").encode(encoding)) == results(tmp_path, CLEAN.encode())


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("400 rpm", "400 RPM"),
        ("38.1 mm", "1 1/2 in"),
        ("38.1 mm", "38,1 mm"),
        ('"190.5 mm"', "'7 1/2\"'"),
        ("294.1995 N", "30 kg"),
        ("AISI 1018 CD", "aisi 1018 cd"),
        ("AISI 1018 CD", "SAE-1018CD"),
    ],
)
def test_any_spelling_gives_the_same_result(tmp_path, clean, typed):
    assert results(tmp_path, CLEAN.replace(clean, typed).encode()) == results(tmp_path, CLEAN.encode())


@pytest.mark.parametrize(("typed", "taken"), [("aisi 1018", "AISI 1018 CD"), ("1045", "AISI 1045 HR")])
def test_a_steel_with_no_condition_gets_the_usual_one_and_the_report_says_so(tmp_path, typed, taken):
    loose, full = (results(tmp_path, CLEAN.replace("AISI 1018 CD", name).encode()) for name in (typed, taken))
    assert taken in loose["assumptions"].pop(0)["what"]
    assert loose == full


def test_a_hardened_steel_is_never_presumed(tmp_path):
    with pytest.raises(InputError, match="such as AISI 4140 QT"):
        results(tmp_path, CLEAN.replace("1018 CD", "4140").encode())


def test_every_fault_comes_at_once_with_its_line(tmp_path):
    typed = CLEAN.replace("400 mm", "1,200 mm").replace('"350 mm"', "350").replace("400 rpm", "9**9**9 rpm")
    with pytest.raises(InputError) as raised:
        results(tmp_path, typed.encode())
    faults = [line.rpartition(".toml:")[2] for line in str(raised.value).splitlines()]
    assert [fault.split(":")[0] for fault in faults] == ["4", "8", "12"]
    assert "ambiguous" in faults[1] and "no unit" in faults[2]


def test_broken_lines_do_not_hide_the_other_faults(tmp_path):
    typed = CLEAN.replace('"400 rpm"', "400 rpm").replace("400 mm", "400 kg").replace("38.1 mm", '1 1/2"')
    with pytest.raises(InputError) as raised:
        results(tmp_path, typed.encode())
    faults = [line.rpartition(".toml:")[2] for line in str(raised.value).splitlines()]
    assert [fault.split(":")[0] for fault in faults] == ["4", "8", "10"]
    assert 'at = "1 1/2 in"' in faults[2]


def test_a_line_from_an_older_editor_spoils_no_other(tmp_path):
    assert results(tmp_path, CLEAN.encode() + "# dueño".encode("cp1252"))["name"] == "Eje de tracción"


def test_another_code_page_is_refused_rather_than_misread(tmp_path):
    with pytest.raises(InputError, match="Save it as UTF-8"):
        results(tmp_path, CLEAN.replace("Eje de tracción", "Приводной вал").encode("cp1251"))
