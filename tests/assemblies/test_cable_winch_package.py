"""The one whole build of a machine in the tests: the README's demo."""

import json
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
import trimesh

from machinewright.drawings.sheet import Sheet
from tests.drawings.audit import legibility_faults

EXAMPLE = Path(__file__).parents[2] / "examples" / "cable-winch.toml"


def test_the_demo_builds_a_whole_legible_package_of_the_size_that_was_checked(tmp_path):
    command = [sys.executable, "-m", "machinewright", "build", str(EXAMPLE), "-o", str(tmp_path / "winch")]
    finished = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    assert finished.returncode == 0, finished.stderr
    folder = tmp_path / "winch"
    manifest = json.loads((folder / "manifest.json").read_text("utf-8"))

    sheets = Counter(drawing["number"] for drawing in manifest["drawings"])
    made = [part for part in manifest["parts"] if part["source"] == "made"]
    assert {"Drum", "Drum shaft", "Base frame", "Chain guard", "Cable clamp"} <= {part["name"] for part in made}
    assert all(sheets[part["number"]] and (folder / part["step"]).stat().st_size for part in made)
    assert sheets["CW-000"]
    for drawing in manifest["drawings"]:
        sheet = Sheet(drawing["size"], (folder / drawing["dxf"]).read_bytes(), "")
        assert not legibility_faults(sheet), drawing["dxf"]

    width, height, length = trimesh.load(folder / manifest["glb"]).extents * 1000
    checked = [manifest["values"][f"winch.{name}"]["value"] for name in ("length", "width", "height")]
    assert checked == pytest.approx([length, width, height], abs=2)
