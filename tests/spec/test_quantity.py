"""Expected values follow from the definitions: 1 in = 25.4 mm, 1 lb = 0.45359237 kg, g = 9.80665 m/s²."""

import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machinewright import units
from machinewright.errors import InputError
from machinewright.spec.quantity import Measure, parse_quantity


def read(text, unit):
    return parse_quantity(text, Measure("a quantity", unit))


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("1 1/2 in", 38.1, "mm"),
        ("1-1/2 in", 38.1, "mm"),
        ('3/8"', 9.525, "mm"),
        ("18,3 mm", 18.3, "mm"),
        ("0,125 in", 3.175, "mm"),
        (".5m", 500, "mm"),
        ("−1e3 µm", -1, "mm"),
        ("2 inches", 50.8, "mm"),
        ("1 yard", 914.4, "mm"),
        ("60 RPM", 60, "rpm"),
        ("1 Hz", 60, "rpm"),
        ("1450 1/min", 1450, "rpm"),
        ("1450 r/min", 1450, "rpm"),
        ("1 rad/s", 30 / math.pi, "rpm"),
        ("1 HP", 0.7456999, "kW"),
        ("1 CV", 0.7354988, "kW"),
        ("100 kgf", 980.665, "N"),
        ("2 t", 19613.3, "N"),
        ("1 lbf", 4.4482216, "N"),
        ("135 Nm", 135, "N*m"),
        ("135 N·m", 135, "N*m"),
        ("135000 Nmm", 135, "N*m"),
        ("1 ft-lb", 1.3558179, "N*m"),
        ("1000 psi", 6.894757, "MPa"),
        ("200 bar", 20, "MPa"),
        ("250 N/mm2", 250, "MPa"),
        ("1 kg/cm²", 0.0980665, "MPa"),
        ("8 gpm", 30.283294, "L/min"),
        ("100 cc/rev", 100, "cm^3"),
        ("30°", 30, "deg"),
        ("30º", 30, "deg"),
        ("1½ in", 38.1, "mm"),
        ("¾″", 19.05, "mm"),
        ("3/4''", 19.05, "mm"),
        ("15/16 pulg.", 23.8125, "mm"),
        ("1\u00a0200\u00a0MM", 1200, "mm"),
        ("1,200.5 mm", 1200.5, "mm"),
        ("1.200,5 mm", 1200.5, "mm"),
        ("1.200.000 N", 1200, "kN"),
        ("2 mts", 2000, "mm"),
        ("5 Kn", 5000, "N"),
        ("30 KG", 294.1995, "N"),
        ("10 kgm", 98.0665, "N*m"),
        ("400 r.p.m.", 400, "rpm"),
        ("400 min-1", 400, "rpm"),
        ("400 min⁻¹", 400, "rpm"),
        ("2 Hp", 1.4913997, "kW"),
        # pint would read a hectosecond and a grain.
        ("5000 hs", 5000, "h"),
        ("500 gr", 0.5, "kg"),
    ],
)
def test_reads_what_people_type(text, value, unit):
    assert units.in_unit(read(text, unit), unit) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(("text", "celsius"), [("20 °C", 20), ("212 degF", 100), ("273.15 K", 0)])
def test_temperatures_have_an_offset(text, celsius):
    assert read(text, "degC") == pytest.approx(celsius)


@pytest.mark.parametrize(
    ("text", "unit", "message"),
    [
        (25, "mm", "has no unit"),
        (True, "mm", "with its unit"),
        ("1,500 mm", "mm", "Write 1500 or 1.5"),
        ("1.00,5 mm", "mm", "out of place"),
        ("11/2 in", "mm", "Write 1 1/2 or 5.5"),
        ("9**9**9 mm", "mm", "not a known unit"),
        ("inf mm", "mm", "not a number"),
        (math.nan, "mm", "not a number"),
        ("1 km^9/um^8", "mm", "no unit for a machine"),
        ("3 Em", "mm", "not a known unit"),
        ("1/0 in", "mm", "divides by zero"),
        ("25 kg", "mm", "not a unit of"),
        ("25 furlings", "mm", "not a known unit"),
        ("5 ft 3 in", "mm", "not a known unit"),
        ("nan mm", "mm", "not a number"),
        ("1e400 mm", "mm", "larger than"),
        ("1e-300 mm", "mm", "smaller than"),
        ("2 ton", "N", "ambiguous"),
        ("25 Mm", "mm", "Write mm"),
        ("60 rpm", "Hz", "not a unit of"),
    ],
)
def test_refuses_what_it_cannot_be_sure_of(text, unit, message):
    with pytest.raises(InputError, match=message):
        read(text, unit)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.text("0123456789 .,/-*^eimnNks%°()_", max_size=12))
def test_any_text_gives_a_number_or_a_message(text):
    try:
        value = read(text, "mm")
    except InputError as error:
        assert error.mend
    else:
        assert math.isfinite(value)


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.integers(1, 10**7), st.sampled_from([",.", ".,", " .", " ,"]), st.sampled_from(["", " ", "\u00a0"]))
def test_a_number_reads_the_same_in_each_style(hundredths, marks, gap):
    typed = f"{hundredths / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert read(f"{typed}{gap}mm", "mm") == hundredths / 100


def test_pint_reads_every_unit_of_the_results_as_we_do():
    registry = pint.UnitRegistry()
    for name, known in units._SYMBOLS.items():
        length, force, time, angle, temperature = known.dimension
        ours = (
            registry.mm**length * registry.N**force * registry.s**time * registry.rad**angle * registry.K**temperature
        )
        assert registry.Quantity(1, name).to(ours).magnitude == pytest.approx(known.factor), name
