import json

from machinewright.cli import watching
from machinewright.cli.building import Request, run_build

PLATE = 'kind = "plate"\nthickness = "{}"\n[outline]\nlength = "120 mm"\nwidth = "80 mm"\n'


def test_watching_follows_each_save_and_survives_a_broken_spec(tmp_path, monkeypatch, capsys):
    spec, folder = tmp_path / "a.toml", tmp_path / "out"
    spec.write_text(PLATE.format("10 mm"))
    saves, seen, wait = iter(["10 kN", "12.0 mm"]), [], watching._wait_for_change

    def save_then_wait(stamps):
        beacon = json.loads((folder / watching.BEACON).read_text().partition("(")[2].rpartition(")")[0])
        manifest = json.loads((folder / "manifest.json").read_text())
        seen.append((manifest["values"]["thickness"]["value"], beacon["build"], beacon["error"]))
        if (thickness := next(saves, None)) is None:
            raise KeyboardInterrupt
        (tmp_path / "saved").write_text(PLATE.format(thickness))
        (tmp_path / "saved").replace(spec)
        wait(stamps)

    monkeypatch.setattr(watching, "_wait_for_change", save_then_wait)
    assert run_build(Request(str(spec), (), folder, jobs=1, cache=True, watch=True, release=False)) == 0
    thicknesses, builds, errors = zip(*seen, strict=True)
    assert thicknesses == (10, 10, 12)
    assert builds[0] == builds[1] != builds[2]
    assert errors[0] == errors[2] == ""
    assert "a.toml:2: thickness" in errors[1]
    assert errors[1] in capsys.readouterr().err
    assert not (folder / watching.BEACON).exists()
