"""The catalogues against the source. `python -m machinewright.language.gaps` prints what these tests find."""

import pytest

from machinewright.language import gaps
from machinewright.language.literals import Literals, literals

SAMPLE = '''
"""A docstring."""
_REFUSAL = "Only in an error"

def rate(work, bar, rare):
    work.step("Force on the bar", "F = 2 * T / d", "kN", "statics")
    work.check("bar.bending", phrase("Bending of {bar}" if rare else "Flexure of {bar}", bar="rod"), 1, 2, "MPa")
    mend = "Use a longer bar"
    if bar.ports["drive hub"] == "far hub":
        raise InputError(_REFUSAL, mend)
    return Plate(name="Rare plate", finish=meaning("coat", "Oil"), material=material("AISI 1045 CD"))
'''


@pytest.fixture(scope="module")
def found():
    return literals()


@pytest.mark.parametrize("language", gaps.LANGUAGES)
def test_no_catalogue_has_a_gap_or_an_unused_or_faulty_entry(found, language):
    assert len(found.needed) > 3000
    assert gaps.missing(language, found) == {}
    assert gaps.dead(language, found) == []
    assert list(gaps.faulty(language)) == []


def test_the_scan_finds_text_and_leaves_out_errors_ids_and_formulas(tmp_path):
    (tmp_path / "calc").mkdir()
    (tmp_path / "calc" / "sample.py").write_text(SAMPLE, "utf-8")
    assert set(literals(tmp_path).needed) == {
        *("Force on the bar", "statics", "Bending of {bar}", "Flexure of {bar}", "rod", "Rare plate", "Oil [coat]")
    }


def test_each_kind_of_fault_is_told(monkeypatch):
    files = {"a.toml": {"Key {size:g}": "Chaveta {size}", "Hub": "Cubo", "Pin": " "}, "b.toml": {"Hub": "Maza"}}
    monkeypatch.setattr(gaps, "catalogue_files", lambda language: files)
    found = Literals({"Flux capacitor": "calc/flux.py"}, {"Flux capacitor", "Key {size:g}", "Hub"})
    assert gaps.missing("es", found) == {"Flux capacitor": "calc/flux.py"}
    assert gaps.dead("es", found) == ["a.toml: 'Pin'"]
    placeholders, empty, disagreement = gaps.faulty("es")
    assert "other placeholders" in placeholders
    assert "empty" in empty
    assert "'Maza', but 'Cubo' in a.toml" in disagreement
