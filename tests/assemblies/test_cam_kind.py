import csv
import json

import pytest

from machinewright.assemblies import kinds
from machinewright.errors import InputError
from machinewright.export.build import build_package
from machinewright.spec.load import load_spec
from tests.designing import from_template
from tests.solids import faults_in


def designed(*settings):
    return from_template("cam", *settings)


@pytest.mark.parametrize("type", ["disc", "face", "barrel"])
def test_each_type_is_sized_and_its_roller_sits_on_the_track(type):
    design = designed(f"cam.type={type}")
    assert design.ok
    assert design.values["cam.lift"].value == 30
    assert faults_in(design.product) == []


def test_written_sizes_are_checked_and_kept():
    design = designed(
        "cam.diameter=60 mm", "follower.roller_diameter=16 mm", "follower.preload=0 N", "follower.incline=0 deg"
    )
    assert {check.id for check in design.checks if not check.ok} == {"follower.contact", "cam.contact_stress"}
    assert [design.values[id].value for id in ("cam.diameter", "follower.roller_diameter")] == [60, 16]


def test_hardening_carries_a_load_that_a_soft_track_cannot():
    assert "contact stress" in str(designed("follower.load=9 kN").obstacle)
    hard = designed("follower.load=9 kN", "cam.treatment=induction hardened")
    assert hard.ok
    assert "50-53 HRC" in hard.product.instances[0].part.notes[0]


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        (["cam.type=face", "cam.offset=5 mm"], "only a disc cam takes offset"),
        (["follower.roller_diameter=31 mm"], "Use one of 16, 19"),
        (["cam.material=6061-T6"], "rated only in carbon and alloy steel"),
        (["cam.treatment=carburised"], "cannot be carburised"),
        (["cam.type=face", "cam.diameter=50 mm", "follower.roller_diameter=30 mm"], "undercut"),
        (["cam.diameter=40 mm", "cam.bore=40 mm"], "leaves no wall"),
    ],
)
def test_bad_input_is_explained(settings, words):
    with pytest.raises(InputError, match=words):
        designed(*settings)


def test_the_package_holds_the_points(tmp_path):
    (tmp_path / "cam.toml").write_text(kinds.template("cam"))
    loaded = load_spec(tmp_path / "cam.toml", kinds.spec_model)
    build_package(kinds.design(loaded.spec), loaded.source, tmp_path / "out")
    cam = json.loads((tmp_path / "out/manifest.json").read_text())["parts"][0]
    path = cam["tables"][0]["csv"]
    rows = list(csv.DictReader((tmp_path / "out" / path).read_text("utf-8-sig").splitlines()))
    assert (len(rows), rows[260]["Cam angle (deg)"], float(rows[260]["Lift (mm)"])) == (721, "130", 15)
    assert f'href="{path}"' in (tmp_path / "out/index.html").read_text()
    assert cam["cutting"]
