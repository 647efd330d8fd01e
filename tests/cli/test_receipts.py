import json

import pytest

from machinewright.cli import designing
from machinewright.cli.building import Request, run_build

PLATE = 'kind = "plate"\nthickness = "10 mm"\nmaterial = "Own"\n[outline]\nlength = "120 mm"\nwidth = "80 mm"\n'
TABLES = '[tables]\nmaterials = "own.csv"\n'
MATERIALS = "name,group,yield (MPa),tensile (MPa),density (kg/m^3)\nOwn,steel,250,400,{}\n"


def test_a_repeated_build_is_not_sized_again_until_a_file_changes(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.toml").write_text(PLATE + TABLES)
    (tmp_path / "own.csv").write_text(MATERIALS.format(7850))
    request = Request("a.toml", (), tmp_path / "out", jobs=1, cache=True, watch=False, release=False)

    def built_mass():
        assert run_build(request) == 0
        return json.loads((tmp_path / "out/manifest.json").read_text())["mass_kg"]

    litres = 1.2 * 0.8 * 0.1
    assert built_mass() == pytest.approx(7.85 * litres, abs=1e-4)
    with monkeypatch.context() as patch:
        patch.setattr(designing, "load_design", lambda *_: pytest.fail("sized again"))
        built_mass()
    assert "nothing has changed" in capsys.readouterr().out
    (tmp_path / "own.csv").write_text(MATERIALS.format(8000))
    assert built_mass() == pytest.approx(8 * litres, abs=1e-4)
    (tmp_path / "out/bom.csv").unlink()
    built_mass()
    assert (tmp_path / "out/bom.csv").exists()
