"""What users stored with a release must open in every later one."""

import re
import shutil
from pathlib import Path

from machinewright.assemblies import kinds
from machinewright.assemblies.loading import load_design
from machinewright.cli.changes import change_lines
from machinewright.export.build import build_package
from machinewright.export.changes import changes_between
from machinewright.spec.keys import keys_at

ROOT = Path(__file__).parents[2]


def test_every_released_key_is_still_known():
    released = Path(__file__).with_name("released-keys.txt").read_text("utf-8")
    paths = [
        (kind, *key.removesuffix(".NAME").split("."))
        for kind, keys in re.findall(r"^\[(\S+)\]([^\[]*)", released, re.M)
        for key in keys.split()
    ]
    assert {kind for kind, *_ in paths} <= set(kinds.kinds())
    assert [(kind, *path) for kind, *path in paths if path[-1] not in keys_at(kinds.spec_model(kind), path[:-1])] == []


def test_a_build_reads_a_manifest_of_format_1(tmp_path):
    shutil.copy(ROOT / "tests/export/records/manifest-format-1.json", tmp_path / "manifest.json")
    built = build_package(*load_design(ROOT / "examples/shaft.toml", ["sections.3.diameter=42 mm"]), tmp_path)
    lines = change_lines(changes_between(built.previous, built.manifest), built.manifest)
    assert "sections.3.diameter: 40 mm → 42 mm" in map(str.strip, lines)
