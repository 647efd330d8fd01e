from dataclasses import replace

import pytest

from machinewright.drawings.part_sheets import part_sheets
from machinewright.drawings.sheet import SheetInfo
from machinewright.errors import BuildError
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Groove, Keyseat, Section
from machinewright.standards.keys import key_for
from machinewright.standards.materials import materials
from tests.drawings.audit import document_of, words_on
from tests.drawings.sampling import assert_sound

SHAFT = Turned(
    name="Feed shaft",
    material=materials()[0],
    sections=(
        Section("sprocket", 25, 31, Function.HUB, 1),
        Section("a", 30, 71, Function.BEARING, 1),
        Section("roller", 40, 123),
        Section("b", 30, 25, Function.BEARING, 0.3),
    ),
    keyseats=(Keyseat("key", key_for(25), 3, 25),),
    grooves=(Groove("ring", 241, 1.6, 28.6, 0.21),),
    chamfer=1,
    centre_holes=True,
)


def lengths(sheet):
    """The true value of each horizontal dimension."""
    dimensions = document_of(sheet).modelspace().query("DIMENSION")
    level = (d for d in dimensions if d.dimtype == 0 and not d.dxf.angle)
    return sorted(round(d.get_measurement() * d.override().get("dimlfac", 1), 2) for d in level)


def test_a_shaft_states_fits_datums_and_each_length_once():
    (sheet,) = assert_sound(SHAFT)
    words = words_on(sheet)
    at = words.index("Ø30 k6")
    assert words[at + 1 : at + 3] == ["+0.015", "+0.002"]
    assert {"8 N9", "-0.036", "1.6 H13", "Ø28.6", "Ra 0.8", "R0.3", "1×45°", "A", "B", "C-C"} <= set(words)
    assert words.count("A-B") == 3
    # Groove width, keyseat place, groove place, keyseat depth and length, three shoulders, overall.
    assert lengths(sheet) == [1.6, 3, 17.6, 21, 25, 31, 102, 123, 250]


def test_a_long_shaft_is_shortened_and_keeps_its_true_lengths():
    sections = (*SHAFT.sections[:2], replace(SHAFT.sections[2], length=1373), SHAFT.sections[3])
    (sheet,) = assert_sound(replace(SHAFT, sections=sections, grooves=()))
    assert sheet.size in ("A4", "A3")
    assert lengths(sheet)[-2:] == [1373, 1500]


def test_a_bush_is_sectioned_and_runs_true_to_its_bore():
    sections = (Section("seat", 32, 26, Function.PRESS), Section("flange", 42, 4))
    bush = Turned(
        name="Bush", material=materials()[0], sections=sections, bores=(BoreStep("b", 25, 0, 30, Function.SLIDING),)
    )
    (sheet,) = assert_sound(bush)
    assert {"Ø25 H8", "+0.033", "Ø32 r6", "A", "2:1"} <= set(words_on(sheet))
    assert len(document_of(sheet).modelspace().query("HATCH")) == 2


def test_a_feature_that_nothing_claims_fails_the_build_by_name():
    class Knurled(Turned):
        def features(self):
            return (*super().features(), "grip.knurl")

    pin = Knurled(name="Pin", material=materials()[0], sections=(Section("grip", 20, 50),))
    with pytest.raises(BuildError, match=r"Pin leaves undefined: grip\.knurl"):
        part_sheets(pin, None, SheetInfo("T-1", "Pin"))
