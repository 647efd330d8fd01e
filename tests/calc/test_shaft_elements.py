"""Expected values are closed forms of beam theory, or follow from the tables."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from machinewright.calc import notches
from machinewright.calc.bearings import BearingDuty, BearingLoad, check_bearing
from machinewright.calc.fatigue import RoundSection, endurance_limit
from machinewright.calc.keys import KeyDuty, best_key, size_key
from machinewright.calc.shaft import LoadCase, ShaftDuty, check_shaft, critical_speed
from machinewright.calc.shaft_beam import Beam, Load, Segment
from machinewright.errors import NoDesignError, RangeError
from machinewright.standards.bearings import bearing, pillow_blocks
from machinewright.standards.materials import material
from machinewright.standards.rings import ring_for
from machinewright.units import HOUR, KN, NM, RPM

STEEL = material("AISI 1045 CD")
BAR = [Segment(0, 600, 30)]
STIFFNESS = 207e3 * math.pi * 30**4 / 64


@pytest.mark.parametrize("order", [1, -1])
def test_an_overhung_load(order):
    loads = [Load("", 600, force_z=1000)]
    found = Beam(BAR, STEEL, (0, 400)[::order], loads).solve(loads)
    assert [held.force_z for held in found.reactions[::order]] == approx([500, -1500])
    assert found.deflection_at(600) == approx(1000 * 200**2 * 600 / (3 * STIFFNESS))
    assert found.slopes[::order] == approx([1000 * 200 * 400 / (n * STIFFNESS) for n in (6, 3)])


def test_twist_and_thrust_lie_between_where_they_enter_and_leave():
    loads = [Load("", 100, torque=1e5, force_x=500), Load("", 300, torque=-1e5)]
    found = Beam(BAR, STEEL, (0, 600), loads).solve(loads, locating=1)
    assert found.twist == approx(1e5 * 200 / (79.3e3 * math.pi * 30**4 / 32))
    assert [held.force_x for held in found.reactions] == [0, -500]
    assert not found.thrust[found.within(0, 99)].any()
    assert not found.torque[found.within(301, 600)].any()


def test_rayleigh_and_dunkerley_bracket_the_first_mode_of_an_overhung_shaft():
    loads = [Load("", 200, mass=0.02), Load("", 600, mass=0.005)]
    middle, tip, cross = 400**3 / 48, 200**2 * 600 / 3, 200 * 400**2 / 16
    trace, determinant = 0.02 * middle + 0.005 * tip, 0.02 * 0.005 * (middle * tip - cross**2)
    exact = math.sqrt(STIFFNESS / (trace / 2 + math.sqrt(trace**2 / 4 - determinant)))
    found = critical_speed(Beam(BAR, STEEL, (0, 400), loads).whirl(loads, own_mass=False), exact / 2, 2)
    assert found.dunkerley < exact < found.rayleigh < 1.03 * exact
    assert not found.trace.ok


@pytest.mark.parametrize(("cycle", "alternating"), [("steady", 0), ("repeated", 0.5), ("reversed", 1)])
def test_how_torque_divides_into_mean_and_alternating(cycle, alternating):
    case = LoadCase("", (Load("", 0, torque=1e5), Load("", 600, torque=-1e5)))
    duty = ShaftDuty(speed=1, torque_cycle=cycle, gravity=(0, 0))
    (found,) = check_shaft(BAR, [], STEEL, (0, 600), [case], duty).findings
    stress = math.sqrt(3) * 16e5 / (math.pi * 30**3)
    assert (found.fatigue.alternating, found.fatigue.mean) == approx((alternating * stress, (1 - alternating) * stress))


def test_a_load_beside_a_support_fails_in_shear_before_bending():
    duty = ShaftDuty(speed=1, gravity=(0, 0))
    result = check_shaft(BAR, [], STEEL, (0, 600), [LoadCase("", (Load("", 1, 100 * KN),))], duty)
    checks = {check.id: check for check in result.trace.checks}
    assert checks["shear"].demand == approx(4 / 3 * 100 * KN * 599 / 600 / (math.pi * 15**2))
    assert checks["fatigue"].ok
    assert not checks["shear"].ok


def test_the_endurance_limit_stops_rising_at_700_mpa():
    steps = endurance_limit(replace(STEEL, tensile_strength=1600), 20).trace.entries
    assert [step.result.value for step in steps if step.symbol == "S_e0"] == [700]


@pytest.mark.parametrize(
    "outside",
    [
        lambda: endurance_limit(material("6061-T6"), 20),
        lambda: endurance_limit(material("AISI 4140 QT"), 180),
        lambda: endurance_limit(STEEL, 300),
        lambda: notches.shoulder("", 0, RoundSection(30), 40, 0, STEEL),
        lambda: check_bearing(bearing("6206"), [BearingLoad(0, 9 * KN)], BearingDuty(speed=1, life=1)),
        lambda: ring_for(23),
    ],
)
def test_nothing_is_made_up_outside_a_methods_range(outside):
    with pytest.raises(RangeError):
        outside()


def test_a_key_is_the_shortest_standard_one_and_its_round_ends_carry_nothing():
    duty = KeyDuty(torque=135 * NM, safety_factor=2.3, shaft=STEEL)
    # 2.3 × 10.8 kN on 3 mm of flank at 410 MPa needs 20.2 mm.
    assert [size_key(25, duty, round_ends=ends).length for ends in (0, 1, 2)] == [22, 25, 32]
    with pytest.raises(NoDesignError, match="32 long"):
        size_key(25, duty, longest=30)
    with pytest.raises(NoDesignError, match="Enlarge the shaft"):
        size_key(25, replace(duty, torque=300 * NM))


def test_the_heavy_series_follows_the_light_one_and_carries_what_that_cannot():
    duty = BearingDuty(speed=10 * RPM, life=1000 * HOUR)
    units = [each for each in pillow_blocks() if each.bore == 90]
    assert [each.designation for each in units] == ["UCP218", "UCP318"]
    assert [check_bearing(units[0], [BearingLoad(load * KN)], duty).trace.ok for load in (30, 60)] == [True, False]
    assert check_bearing(units[1], [BearingLoad(60 * KN)], duty).trace.ok


def test_the_best_key_counts_one_and_a_half_diameters_of_straight_length():
    # 136.7 kN on a flank 4 mm deep at 410 MPa needs 83.3 mm, and the round ends take 18 more.
    key = best_key(60, KeyDuty(torque=4100 * NM, safety_factor=1, shaft=STEEL))
    assert (key.length, key.trace.ok) == (110, True)


def test_thick_cold_drawn_bar_is_flagged():
    assert [endurance_limit(STEEL, d).trace.entries[0].assumed for d in (30, 50)] == [False, True]
