# ruff: noqa: E501
import pickle

import pytest

from machinewright.cache.fingerprint import fingerprint
from machinewright.calc.trace import Quantity
from machinewright.drawings.wording import deviations, in_a_row, number, say
from machinewright.export.report import maths
from machinewright.language.phrases import Verbatim, capitalised, joined, listed, lowered, meaning, phrase, unnumbered
from machinewright.language.translation import recording_gaps, speaking, translated
from machinewright.standards.sections import section
from machinewright.units import quantity_text

TEXTS = [
    (phrase("Key {width:g} × {height:g} × {length:g}", width=8, height=7, length=22.5), "Key 8 × 7 × 22.5", "Chaveta 8 × 7 × 22,5"),
    (listed(["Shaft", "Key", "Hub"]), "Shaft, Key and Hub", "Eje, Chaveta y Cubo"),
    (listed(["Shaft", "Key"], "or"), "Shaft or Key", "Eje o Chaveta"),
    (listed(["Shaft"]), "Shaft", "Eje"),
    (joined([]), "", ""),
    (lowered("Drum shaft"), "drum shaft", "eje del tambor"),
    (lowered("V-belt drive"), "V-belt drive", "transmisión por correas en V"),
    (capitalised(unnumbered(phrase("leg {k}", k=3))), "Leg", "Pata"),
    (meaning("machine", "Shear"), "Shear", "Cizalla"),
    ("Shear", "Shear", "Cortante"),
    ("Roller chain" + phrase(", case {k}", k=2), "Roller chain, case 2", "Cadena de rodillos, caso 2"),
    (phrase("Teeth of the {name}", name="pinion"), "Teeth of the pinion", "Dientes del piñón"),
    (phrase("Teeth of the {name}", name="wheel"), "Teeth of the wheel", "Dientes de la rueda"),
    (phrase("Teeth of the {name}", name="legs"), "Teeth of the legs", "Dientes de las patas"),
    (phrase("Teeth of the {name}", name=Verbatim("Wheel")), "Teeth of the Wheel", "Dientes de Wheel"),
    (quantity_text(5903.0, "kN"), "5.903 kN", "5,903 kN"),
    (section("tube 40x40x2.5").name, "Tube 40 × 40 × 2.5", "Tubo 40 × 40 × 2,5"),
    ("M20×1.5", "M20×1.5", "M20×1,5"),
    ("ISO 4017 - M10 × 30 - 8.8", "ISO 4017 - M10 × 30 - 8.8", "ISO 4017 - M10 × 30 - 8.8"),
    (Verbatim("Shaft"), "Shaft", "Shaft"),
    (phrase("Key, {keyseat}", keyseat=Verbatim("{0} {x!r} 1.5")), "Key, {0} {x!r} 1.5", "Chaveta, {0} {x!r} 1.5"),
]  # fmt: skip


@pytest.mark.parametrize(("text", "english", "spanish"), TEXTS)
def test_text_reads_in_both_languages_after_a_trip_to_a_worker(text, english, spanish):
    text = pickle.loads(pickle.dumps(text))
    assert text == translated(text) == english
    with speaking("es"), recording_gaps() as gaps:
        assert translated(text) == translated(translated(text)) == spanish
    assert not gaps


def test_texts_that_read_alike_but_translate_differently_are_not_confused_by_the_cache():
    alike = ["Shear", Verbatim("Shear"), meaning("machine", "Shear"), capitalised("shear")]
    assert len({fingerprint(text) for text in alike}) == len(alike)


def test_a_gap_is_recorded_and_stays_english():
    with speaking("es"), recording_gaps() as gaps:
        assert translated(phrase("A flux capacitor of {size:g} mm", size=1.5)) == "A flux capacitor of 1,5 mm"
        assert translated("UCP209, Ø45 mm") == "UCP209, Ø45 mm"
    assert gaps == {"A flux capacitor of {size:g} mm"}


def test_figures_on_a_sheet_take_the_decimal_comma():
    with speaking("es"):
        assert number(12.50) == "12,5"
        assert deviations(0.02, -0.005) == ("+0,020", "-0,005")
        assert in_a_row([number(1.5), number(2.0)]) == "1,5; 2"
        assert say("Break sharp edges {size} max.", size=0.3) == "Matar aristas 0,3 máx."
    assert number(12.50) == "12.5"


def test_a_formula_parts_its_arguments_with_semicolons_where_the_comma_is_the_decimal_mark():
    english = maths.expression("x = max(a, 2)", {"a": Quantity(1.5, "")}).text
    with speaking("es"):
        spanish = maths.expression("x = max(a, 2)", {"a": Quantity(1.5, "")}).text
    assert "1.5, thin 2" in english
    assert r'1 class("normal", \,) 5 \; thin 2' in spanish
