import csv
import datetime
import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from machinewright.cache.location import opened_store
from machinewright.cli.changes import release_lines
from machinewright.errors import InputError, MachinewrightError
from machinewright.export import package
from machinewright.export.build import build_package
from machinewright.export.releases import record_from
from machinewright.parts.place import Place
from tests.export.packages import contents, longer

STORED = (Path(__file__).parent / "records" / "format-1.json").read_text("utf-8")
NUMBERS = ("TC-000", "TC-100", "TC-001", "TC-101")


def states(built):
    return {each["number"]: f"{each['revision']} {each['status']}" for each in built.manifest["drawings"]}


def base_alone(design):
    return replace(design, product=replace(design.product, children=(), listed=(), overlaps=()))


@pytest.fixture(scope="module")
def build(source):
    with opened_store(lasting=False) as store, pytest.MonkeyPatch.context() as patch:

        def on_day(design, folder, release=False, day=1):
            today = type("Day", (), {"today": lambda: datetime.date(2025, 1, day)})
            patch.setattr(package, "date", today)
            return build_package(design, source, folder, store=store, release=release)

        yield on_day


@pytest.fixture(scope="module")
def first_release(tmp_path_factory, build, clamp):
    folder = tmp_path_factory.mktemp("released")
    build(clamp(), folder, release=True)
    return folder


@pytest.fixture
def folder(first_release, tmp_path):
    return shutil.copytree(first_release, tmp_path / "package")


def test_every_sheet_is_preliminary_until_the_first_release(tmp_path, build, clamp, first_release):
    built = build(clamp(), tmp_path)
    assert states(built) == dict.fromkeys(NUMBERS, "A preliminary")
    assert built.manifest["release"] is None and not (tmp_path / "revisions.json").exists()
    for sheet in built.manifest["drawings"]:
        assert b"PRELIMINARY" in (tmp_path / sheet["dxf"]).read_bytes()
        released = (first_release / sheet["dxf"]).read_bytes()
        assert b"PRELIMINARY" not in released and b"2025-01-01" in released


@pytest.mark.parametrize("release", [False, True])
def test_a_later_day_or_a_second_release_changes_nothing(folder, build, clamp, release):
    before = contents(folder)
    (folder / "manifest.json").unlink()
    built = build(clamp(), folder, release, day=9)
    assert contents(folder) == before
    assert list(release_lines(built.recorded, built.manifest)) == ["The drawings are those of release 1 of 2025-01-01."]


def test_only_what_changed_is_reissued(folder, build, clamp):
    before = contents(folder)
    untouched = [name for name in before if "TC-10" in name]
    built = build(longer(clamp()), folder, day=2)
    same = dict.fromkeys(("TC-100", "TC-101"), "A released")
    assert states(built) == same | dict.fromkeys(("TC-000", "TC-001"), "B preliminary")
    assert contents(folder)["revisions.json"] == before["revisions.json"]

    built = build(longer(clamp()), folder, release=True, day=3)
    after = contents(folder)
    assert states(built) == same | dict.fromkeys(("TC-000", "TC-001"), "B released")
    assert built.manifest["release"] == {"number": 2, "date": "2025-01-03"}
    assert len(untouched) >= 5 and all(after[name] == before[name] for name in untouched)
    assert "200 → 210" in after["parts/TC-001_base.dxf"].decode()
    assert "200 → 210" in "".join(release_lines(built.recorded, built.manifest))
    assert "Release 2 of 2025-01-03" in after["index.html"].decode()
    listed = {
        row["Number"]: row["Revision"] for row in csv.DictReader(after["bom.csv"].decode("utf-8-sig").splitlines())
    }
    assert (listed["TC-001"], listed["TC-101"], listed["TC-002"]) == ("B", "A", "")
    first, second = json.loads(after["revisions.json"])["releases"]
    assert first == json.loads(before["revisions.json"])["releases"][0]
    assert [each["number"] for each in second["issued"]] == ["TC-000", "TC-001"]


def test_a_sub_assembly_that_only_moved_is_not_reissued(folder, build, clamp):
    def moved(product):
        shift = Place((17.3, -41.07, 3.333))
        instances = tuple(replace(each, place=shift @ each.place) for each in product.instances)
        return replace(product, instances=instances, children=tuple(map(moved, product.children)))

    design, before = clamp(), contents(folder)
    built = build(replace(design, product=moved(design.product)), folder)
    assert not any("TC-100" in label for label in built.redone)
    assert contents(folder)["assemblies/TC-100_jaw.dxf"] == before["assemblies/TC-100_jaw.dxf"]


def test_changing_back_restores_the_release(folder, build, clamp):
    before = contents(folder)
    build(longer(clamp()), folder)
    build(clamp(), folder, day=5)
    assert {name for name, content in contents(folder).items() if before[name] != content} == {"index.html"}


def test_a_part_that_goes_and_comes_back_keeps_its_letter(folder, build, clamp):
    before = contents(folder)
    built = build(base_alone(clamp()), folder, release=True, day=2)
    assert list(release_lines(built.recorded, built.manifest))[1:] == ["  Withdrawn: TC-000, TC-100, TC-101"]
    assert build(clamp(), folder).manifest["release"] is None
    built = build(clamp(), folder, release=True, day=3)
    assert (built.manifest["release"]["number"], built.recorded.releases[-1].issued) == (3, [])
    assert contents(folder)["parts/TC-101_strap.dxf"] == before["parts/TC-101_strap.dxf"]


def test_a_failing_design_cannot_be_released(folder, build, clamp):
    before = contents(folder)
    with pytest.raises(MachinewrightError, match=r"cannot be released.*strap\.stress \(125 %\)") as caught:
        build(clamp(force=8000), folder, release=True)
    assert caught.value.exit_status == 1 and contents(folder) == before
    built = build(clamp(force=8000), folder)
    assert states(built) == dict.fromkeys(NUMBERS, "A not for manufacture")
    assert built.manifest["release"] is None and contents(folder)["revisions.json"] == before["revisions.json"]


def test_another_kind_of_machine_neither_uses_nor_harms_the_record(folder, build, clamp):
    record, design = contents(folder)["revisions.json"], clamp()
    other = replace(design, spec=design.spec.model_copy(update={"kind": "vice"}))
    with pytest.raises(InputError, match="releases of a clamp"):
        build(other, folder, release=True)
    assert states(build(other, folder)) == dict.fromkeys(NUMBERS, "A preliminary")
    assert contents(folder)["revisions.json"] == record
    assert states(build(design, folder)) == dict.fromkeys(NUMBERS, "A released")


def test_a_stored_record_of_format_1_is_carried_on(tmp_path, build, clamp):
    (tmp_path / "revisions.json").write_text(STORED, "utf-8")
    built = build(base_alone(clamp()), tmp_path, release=True)
    assert states(built) == {"TC-001": "C released"}
    sheet = (tmp_path / "parts/TC-001_base.dxf").read_text("utf-8")
    assert all(text in sheet for text in ("2024-07-08", "180 → 190", "Material S275JR → ASTM A36"))
    assert json.loads((tmp_path / "revisions.json").read_bytes())["releases"][:2] == json.loads(STORED)["releases"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "not JSON"),
        (STORED[:700], "not JSON"),
        ("[1]", "not a revision record"),
        (STORED.replace('"format": 1', '"format": 2'), "format 2.*Upgrade"),
        (STORED.replace('"format": 1,', ""), "no format"),
        (STORED.replace("2024-07-08", "July"), r"releases\.1\.date"),
        (STORED.replace('"revision": "B"', '"revision": "A"'), "where B was due"),
        (STORED.replace('["B"]', '["D"]'), "not the last one issued"),
        (STORED.replace('"release": 2', '"release": 3'), "release 2 should"),
        (json.dumps(json.loads(STORED) | {"releases": []}), "no release"),
    ],
    ids=range(10),
)
def test_a_damaged_or_newer_record_is_refused(text, said):
    with pytest.raises(InputError, match=said):
        record_from(text.encode(), Path("revisions.json"))


def test_a_damaged_record_stops_any_build_and_is_kept(folder, build, clamp):
    (folder / "revisions.json").write_text("{")
    before = contents(folder)
    with pytest.raises(InputError, match="damaged"):
        build(clamp(), folder)
    assert contents(folder) == before
