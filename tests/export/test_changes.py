import copy

import pytest

from machinewright.cli.changes import change_lines
from machinewright.export.changes import changes_between


def part(number, name, digest, **more):
    return {"number": number, "name": name, "quantity": 1, "mass_kg": 2.0, "digest": digest} | more


def check(id, utilisation):
    return {"id": id, "label": id.title(), "utilisation": utilisation, "ok": utilisation <= 1}


def values(**given):
    return {id: {"value": value, "unit": unit} for id, (value, unit) in given.items()}


OLD = {
    "generator": "machinewright",
    "format": 1,
    "kind": "shaft",
    "values": values(stress=(120.31, "MPa"), life=(9000, "h"), diameter=(40, "mm"), noise=(1.0, "")),
    "choices": {"bearing": "6208", "steel": "C45"},
    "checks": [check("key", 1.2), check("fatigue", 0.9), check("slope", 0.5)],
    "assemblies": [{"number": "S-000", "name": "Unit"}],
    "parts": [
        part("S-001", "Shaft", "a", stock="Ø45"),
        part("S-010", "Bearing", "b", designation="6208"),
        part("S-020", "Key", "c"),
        part("S-030", "Collar", "d"),
    ],
    "drawings": [{"number": number, "sheet": 1, "digest": "x"} for number in ("S-000", "S-001", "S-030")],
}
NEW = OLD | {
    "values": values(stress=(120.34, "MPa"), life=(18000, "h"), diameter=(45, "mm"), noise=(1 + 1e-10, "")),
    "choices": {"bearing": "6209", "steel": "C45"},
    "checks": [check("key", 0.8), check("fatigue", 1.001), check("slope", 0.7)],
    "parts": [
        part("S-001", "Shaft", "e", stock="Ø50"),
        part("S-010", "Bearing", "f", designation="6209", quantity=2),
        part("S-020", "Key", "c"),
        part("S-040", "Ring", "g", designation="DIN 471"),
    ],
    "drawings": [{"number": "S-000", "sheet": 1, "digest": "x"}, {"number": "S-001", "sheet": 1, "digest": "y"}],
}


def test_every_change_is_told_with_the_most_important_first():
    assert list(change_lines(changes_between(OLD, NEW), NEW)) == [
        "Changes since the last build",
        "  fatigue now FAILS: 90 % → 101 %",
        "  key now passes: 120 % → 80 %",
        "  bearing: 6208 → 6209",
        "  diameter: 40 mm → 45 mm",
        "  life: 9000 h → 18000 h",
        "  stress: 120.31 MPa → 120.34 MPa",
        "  S-030 Collar gone",
        "  S-040 Ring added: DIN 471",
        "  S-001 Shaft changed: Ø45 → Ø50",
        "  S-010 Bearing changed: quantity 1 → 2; 6208 → 6209",
        "  1 of 2 sheets redrawn: S-001",
        "  1 sheet gone: S-030",
    ]


def test_no_change_and_no_earlier_build_are_told_apart():
    assert list(change_lines(changes_between(NEW, NEW), NEW)) == ["Nothing changed since the last build."]
    assert list(change_lines(changes_between(None, NEW), NEW)) == []


def test_a_long_list_is_cut_short():
    old, new = (OLD | {"values": values(**{f"v{k}": (k + step, "mm") for k in range(30)})} for step in (0, 1))
    lines = list(change_lines(changes_between(old, new), new))
    assert lines[9:] == ["  and 22 more values, on the review page", "  No sheet was redrawn."]


@pytest.mark.parametrize("foreign", [{"kind": "drum"}, {"format": 2}, {"generator": "another"}])
def test_a_foreign_manifest_is_not_compared(foreign):
    assert changes_between(OLD | foreign, NEW) is None


def places(data, path=()):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield (*path, key)
        yield from places(value, (*path, key)) if isinstance(value, dict | list) else ()


@pytest.mark.parametrize("junk", [None, "\x1b[2J", [], {"a": 1}, 7, float("nan"), float("inf")], ids=repr)
def test_damage_anywhere_in_the_old_manifest_gives_plain_lines_or_none(junk):
    for *path, last in places(OLD):
        damaged = holder = copy.deepcopy(OLD)
        for key in path:
            holder = holder[key]
        holder[last] = junk
        assert all(line.isprintable() for line in change_lines(changes_between(damaged, NEW), NEW))
