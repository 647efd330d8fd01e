"""Runs the tutorial's code, and the conveyor that it quotes."""

import math
import re
import runpy
from pathlib import Path

import cadquery as cq
import pytest

import machinewright
from machinewright.assemblies.loading import load_design
from tests.solids import faults_in

ROOT = Path(__file__).parents[2]
CONVEYOR = ROOT / "examples/conveyor_drive.py"
BLOCKS = re.findall(r"```python\n(.*?)```", (ROOT / "docs/tutorial-own-machine.md").read_text("utf-8"), re.S)
FILES = {block.split()[1]: block for block in BLOCKS if block.startswith("# ")}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    for name, code in FILES.items():
        (tmp_path / name).write_text(code, "utf-8")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_the_anchor_takes_larger_bolts_for_a_larger_pull(folder, capsys):
    runpy.run_path("sweep.py")
    light, heavy = (line.split() for line in capsys.readouterr().out.splitlines())
    assert light[2] == heavy[2] == "True"
    assert int(light[3][1:]) < int(heavy[3][1:])


def test_the_pivot_builds_from_a_solid_and_a_step_file(folder):
    cq.Workplane().circle(10).extrude(60).val().exportStep("pin.step")
    manifest = machinewright.build("pivot.py", "out", cache=False)
    boss, pin = manifest["parts"]
    # A hexagon of 35 mm side, less the bore, in grey iron of 7200 kg/m³.
    assert boss["mass_kg"] == pytest.approx((1.5 * math.sqrt(3) * 35**2 - math.pi * 100) * 30 * 7.2e-6, rel=1e-3)
    assert (boss["source"], pin["source"], pin["mass_kg"]) == ("made", "bought", 0.15)
    sheet = (folder / "out" / manifest["drawings"][-1]["dxf"]).read_text("utf-8")
    assert "NOT FULLY DIMENSIONED" in sheet
    assert not manifest["fit_faults"]


def test_the_excerpts_are_the_examples_and_it_uses_only_public_names():
    code = CONVEYOR.read_text("utf-8")
    assert [block for block in BLOCKS if block not in FILES.values() and block not in code] == []
    assert set(re.findall(r"^from (machinewright\S*)", code, re.M)) == {
        "machinewright.api",
        "machinewright.api.elements",
        "machinewright.units",
    }


def test_the_conveyor_follows_its_duty_and_its_parts_fit():
    light = ["duty.capacity=36 t/h", "duty.speed=1 m/s", "duty.length=20 m", "duty.incline=0 deg"]
    design, _ = load_design(CONVEYOR, light)
    heavy = machinewright.check(CONVEYOR)
    assert design.ok and heavy["ok"]
    # 10 kg/m of load, 16 of belt and 12 of idlers, dragged over 80 m at f = 0.025.
    pull = 0.025 * 80 * 9.80665 * 38
    values = {name: each.value for name, each in design.values.items()}
    assert values["belt.tight"] - values["belt.slack"] == pytest.approx(pull)
    assert values["belt.slack"] == pytest.approx(1.2 * 18 * 9.80665 / 0.16)
    assert values["chain.driven_speed"] == pytest.approx(1000 / 160)
    assert values["shaft.bearing_diameter"] < heavy["values"]["shaft.bearing_diameter"]["value"]
    assert values["motor.power"] / 1e6 < heavy["values"]["motor.power"]["value"]
    assert faults_in(design.product) == []
