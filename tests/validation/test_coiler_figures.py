"""Figures of a published university design of a coiler for oven-hinge springs, and of the elements that it brought."""

import math
from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

from machinewright.assemblies.results import Results
from machinewright.assemblies.spring_coiler.coiling import coiling_of
from machinewright.calc.fatigue import endurance_limit
from machinewright.calc.pins import cross_pin
from machinewright.calc.press_fit import press_fit
from machinewright.calc.shaft import critical_speed
from machinewright.calc.shaft_beam import Whirl
from machinewright.calc.trace import Step
from machinewright.calc.wire_forming import spring_back, wire_length
from machinewright.errors import RangeError
from machinewright.standards.materials import material
from machinewright.units import GRAVITY, RPM
from tests.designing import spec_of
from tests.validation.published import COILER

EXAMPLE = Path(__file__).parents[2] / "examples" / "spring-coiler.toml"


def found(trace, symbol):
    return next(each.result.value for each in trace.entries if isinstance(each, Step) and each.symbol == symbol)


def test_wire_in_13_coils():
    assert COILER.gives("Wire in a spring", wire_length(3.25, 10.2, 13).length, 549.3, "mm", abs=0.05)


def test_lift_moment_and_speeds_of_the_published_spring():
    results = Results()
    coiling_of(spec_of(EXAMPLE.read_text()), results)
    value = {id: each.value for id, each in results.values.items()}
    assert value["cam.lift"] == approx(73.6)
    assert COILER.differs(
        "Lift of the cam", value["cam.lift"], 75.25, "mm", why="It takes a pitch that is not the spring's."
    )
    assert value["coiling.moment"] == approx(11340, abs=0.5)
    why = "The moment is d³ Sy / 6. Every force that follows from it rises as much."
    assert COILER.differs("Plastic moment", value["coiling.moment"], 8845, "N*mm", why=why)
    assert (value["cam.speed"], value["mandrel.speed"]) == approx((10 * RPM, 260 * RPM))
    # Measured on the built head: a mandrel of 10 mm, and a best blank of 560 mm. Theory gives more spring-back.
    assert value["mandrel.diameter"] == approx(10, rel=0.05)
    why = "Found by trial on the built head. The theory gives more spring-back, so make a trial mandrel."
    assert COILER.differs("Mandrel", value["mandrel.diameter"], 10, "mm", why=why)
    assert COILER.gives("Best blank, found by trial", value["product.cut_length"], 560, "mm", rel=0.02)


def test_spring_back_agrees_with_the_moment_summed_over_the_section():
    d, mandrel, strength, modulus, strips = 2.0, 16.0, 1400.0, 200_000.0, 2000
    curvature, moment = 2 / (mandrel + d), 0.0
    for k in range(strips):
        y = (k + 0.5) / strips * d / 2
        moment += 2 * min(strength, modulus * curvature * y) * y * 2 * math.sqrt(d**2 / 4 - y**2) * d / 2 / strips
    released = 2 / (curvature - moment / (modulus * math.pi * d**4 / 64)) - d
    assert spring_back(d, 18.0, strength, modulus, mandrel).released_diameter == approx(released, rel=1e-3)


def test_spring_back_refuses_a_coil_that_stays_largely_elastic():
    with pytest.raises(RangeError, match="stays elastic"):
        spring_back(1.0, 80.0, 2000.0, 200_000.0)


def test_a_press_fit_takes_up_its_interference_by_lame():
    """H7/s6 at 34 mm interferes by 18 to 59 µm. The two parts' radial movements must add up to half of it."""
    steel, (a, b, c) = material("AISI 1045 CD"), (11.0, 17.0, 22.5)
    pressure = found(press_fit((2 * a, 2 * b, 2 * c), 35, "H7/s6", 10_000, steel, 1.5), "p_2")
    outward = pressure * b / steel.elastic_modulus * ((c**2 + b**2) / (c**2 - b**2) + 0.3)
    inward = pressure * b / steel.elastic_modulus * ((b**2 + a**2) / (b**2 - a**2) - 0.3)
    assert 2 * (outward + inward) == approx(0.059)


def test_a_cross_pin_balances_its_torque():
    trace = cross_pin(6, 16, 30, 20_000, (900, 600, 600))
    assert found(trace, "tau") * math.pi * 6**2 / 4 * 16 == approx(20_000)
    assert found(trace, "p_1") * 6 * 8 / 2 * (2 * 16 / 3) == approx(20_000)
    assert found(trace, "p_2") * 6 * 7 * 23 == approx(20_000)


def test_endurance_limit_of_the_feed_shaft():
    steel = replace(material("AISI 1045 HR"), tensile_strength=566.0)
    # The publication takes no reliability factor, which is a reliability of a half.
    result = endurance_limit(steel, 35.0, "machined", 0.5)
    factors = (found(result.trace, "k_a"), found(result.trace, "k_b"))
    assert COILER.gives("Feed shaft's surface; size factor", factors, (0.84, 0.84), abs=0.01)
    assert COILER.gives("Its endurance limit", result.limit, 200, "MPa", rel=0.011)


@pytest.mark.parametrize(("deflection", "speed"), [(0.39, 1515), (0.234, 1955)])
def test_critical_speed_from_a_static_deflection(deflection, speed):
    result = critical_speed(Whirl(deflection, deflection**2, deflection / GRAVITY), 0.0, 2.0)
    assert COILER.gives("Critical speeds", result.rayleigh, speed, "rpm", abs=1)
    assert result.dunkerley / RPM == approx(speed, abs=1)
