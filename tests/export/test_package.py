import html
import json
import re
from dataclasses import replace

import pytest

from machinewright.errors import BuildError
from machinewright.export import jobs, package
from machinewright.export.build import build_package
from machinewright.export.findings import STAMP
from machinewright.export.workers import Batch, Job, Workers
from tests.export.packages import contents

NAME = "</script><b>{{ 1 }} ../x"


@pytest.fixture(scope="module")
def folder(tmp_path_factory, clamp, source):
    folder = tmp_path_factory.mktemp("package")
    build_package(clamp(NAME), source, folder)
    return folder


def with_base_at(design, height):
    (base,) = design.product.instances
    moved = replace(base, place=base.place.shifted(z=height))
    return replace(design, product=replace(design.product, instances=(moved,)))


def test_the_manifest_lists_all_that_is_there(folder):
    manifest, files = json.loads((folder / "manifest.json").read_text()), contents(folder)
    assert manifest["files"] == sorted(files)
    assert list(dict.fromkeys(each["number"] for each in manifest["drawings"])) == [
        "TC-000",
        "TC-100",
        "TC-001",
        "TC-101",
    ]
    base, hose = manifest["parts"][:2]
    assert (base["step"], base["cutting"]) == ("parts/TC-001_base.step", "cutting/TC-001_base_12mm.dxf")
    assert (hose["source"], hose["modelled"], hose["quantity"]) == ("bought", False, 2)
    assert not any(STAMP.encode() in files[each["dxf"]] for each in manifest["drawings"])


def test_the_page_links_to_every_file_and_to_nothing_else(folder):
    page = (folder / "index.html").read_text("utf-8")
    markup = page.partition("<script")[0]
    links = {link for link in re.findall(r'(?:href|src)="([^"]*)"', markup) if not link.startswith("#")}
    assert links == set(contents(folder)) - {"index.html"}
    assert NAME not in page
    assert html.escape(NAME) in markup


def test_workers_write_the_same_bytes(folder, tmp_path, clamp, source):
    with Workers(2) as workers:
        build_package(clamp(NAME), source, tmp_path, workers)
    first, second = contents(folder), contents(tmp_path)
    assert [name for name in first if first[name] != second[name]] == []


def test_jobs_also_run_where_processes_are_spawned(clamp):
    part = clamp().product.instances[0].part
    with Workers(2, "spawn") as workers:
        done = Batch(workers, None).run({"base": Job("Base", jobs.solid_job, (part,))})
    assert done == {"base": jobs.solid_job(part)}


def test_jobs_planned_meanwhile_come_back_with_the_rest():
    def further():
        return {"second": Job("Second", html.escape, ("<",), needs_cad=False)}

    with Workers(1) as workers:
        done = Batch(workers, None).run({"first": Job("First", html.escape, (">",))}, meanwhile=further)
    assert done == {"first": "&gt;", "second": "&lt;"}


@pytest.mark.parametrize("alone", [False, True], ids=["assembly", "one part"])
def test_the_report_is_given_a_picture_of_the_product(tmp_path, clamp, source, monkeypatch, alone):
    design, pictures = clamp(), []
    if alone:
        design = replace(design, product=replace(design.product, children=(), listed=()))
    monkeypatch.setattr(package, "with_picture", lambda report, picture: pictures.append(picture) or report)
    build_package(design, source, tmp_path)
    # The base alone shows the nine edges of a box.
    assert pictures[0].count(" m") >= 9


def test_a_failing_design_is_written_with_every_sheet_stamped(tmp_path, clamp, source):
    manifest = build_package(with_base_at(clamp(force=8000), 1), source, tmp_path).manifest
    assert manifest["fit_faults"] and not manifest["ok"]
    assert all(STAMP in (tmp_path / each["dxf"]).read_text("utf-8") for each in manifest["drawings"])


@pytest.mark.parametrize("height", [1, -200], ids=["collides", "floats"])
def test_a_part_that_does_not_fit_fails_the_build_by_name_and_spares_the_last_package(folder, clamp, source, height):
    before = contents(folder)
    with pytest.raises(BuildError, match=r"TC-001\.1"):
        build_package(with_base_at(clamp(), height), source, folder)
    assert contents(folder) == before


def test_every_unclaimed_feature_is_named_at_once(tmp_path, clamp, source, monkeypatch):
    design = clamp()
    family = type(design.product.instances[0].part)
    features = family.features
    monkeypatch.setattr(family, "features", lambda part: (*features(part), "secret notch"))
    with pytest.raises(BuildError, match=r"(?s)TC-001.*secret notch.*TC-101.*secret notch"):
        build_package(design, source, tmp_path / "out")
    assert not (tmp_path / "out").exists()
