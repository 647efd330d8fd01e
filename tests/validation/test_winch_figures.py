"""Figures of the published conductor winch: those that follow from their inputs, and the right ones for the rest.

Tolerances are the printed rounding, or 1% where the publication rounded along the way.
"""

import pytest
from pytest import approx

from machinewright.calc.hydraulics import Losses, Supply, check_drive, size_hose
from machinewright.calc.line import Conductor, change_of_state, span_state, stringing_pull
from machinewright.calc.winding import Spooling, drum_duty, size_winding, wind
from machinewright.units import CM3, GALLON, KG, KGF, METRE, MINUTE, NM, PSI, RPM
from tests.validation.published import WINCH

SPAN, STRUNG = 250 * METRE, 701.09 * KGF
CONDUCTOR = Conductor(0.551 * KG / METRE, 200, 6500 * KGF, 23e-6)
PULL, SPEED = 11806, 30 * METRE / MINUTE
SUPPLY = Supply(3000 * PSI, 8 * GALLON / MINUTE)
NO_LOSSES = Losses(mechanical=1, volumetric=1, gear_stage=1, line_share=0)


def published_drum(metres=1000):
    return wind(Spooling(18.3, metres * METRE), 400, 1000, 800)


def test_sag_as_strung():
    assert WINCH.gives("Sag as strung", span_state(SPAN, CONDUCTOR.mass_per_length, STRUNG).sag, 6.14, "m", abs=0.005)


@pytest.mark.parametrize(("warming", "kgf", "sag"), [(-20, 800, 5.38), (40, 572, 7.52)])
def test_change_of_state(warming, kgf, sag):
    state = change_of_state(SPAN, CONDUCTOR, STRUNG, warming)
    assert WINCH.gives("Tension, cold; hot", state.tension, kgf, "kgf", rel=0.01)
    assert WINCH.gives("Sag, cold; hot", state.sag, sag, "m", rel=0.01)


def test_line_pull():
    cold = change_of_state(SPAN, CONDUCTOR, STRUNG, -20)
    assert cold.support_tension == approx(803.16 * KGF, rel=0.01)
    assert WINCH.gives("Line pull", stringing_pull(803.16 * KGF, 1.5).pull, 11.81, "kN", abs=0.005)


@pytest.mark.parametrize(
    ("metres", "layers", "diameter", "torque"), [(50, 1, 418.3, 2469), (100, 2, 447.6, 2642), (1000, 11, 711.1, 4198)]
)
def test_pitch_diameter_and_torque_by_layer(metres, layers, diameter, torque):
    winding = published_drum(metres)
    assert winding.layers == layers
    assert WINCH.gives("Pitch diameter of layer 1; 2; 11", winding.outer_pitch_diameter, diameter, "mm", abs=0.05)
    assert WINCH.gives("Torque on those layers", drum_duty(winding, PULL, SPEED).torque, torque, "N*m", abs=0.5)


def test_power_and_drum_speed():
    duty = drum_duty(published_drum(), PULL, SPEED)
    assert WINCH.gives("Power", duty.power, 5.90, "kW", abs=0.005)
    assert duty.speed == approx(13.4 * RPM, abs=0.05 * RPM)


def test_capacity_counts_whole_turns_not_the_published_54_6():
    winding = published_drum()
    assert winding.turns == 54
    assert winding.capacity == approx(1053.8 * METRE, abs=0.05 * METRE)
    assert WINCH.differs("Capacity of the drum", winding.capacity, 1065.8, "m", why="We count whole turns on a layer.")


def test_the_sized_barrel_is_20_to_30_cable_diameters():
    assert 20 <= size_winding(Spooling(18.3, 1000 * METRE)).barrel_diameter / 18.3 <= 30


def test_the_published_motor_cannot_turn_the_drum():
    duty = drum_duty(published_drum(), PULL, SPEED)
    drive = check_drive(duty.torque / 2, 2 * duty.speed, SUPPLY, 81 * CM3, 1, NO_LOSSES)
    assert drive.available_torque == approx(267 * NM, abs=0.5 * NM)
    assert drive.motor_torque == approx(2099 * NM, abs=0.5 * NM)
    assert [check.id for check in drive.trace.checks if not check.ok] == ["torque"]


def test_that_motor_takes_the_whole_supply_at_about_28_to_1():
    duty = drum_duty(published_drum(), PULL, SPEED)
    drive = check_drive(duty.torque, duty.speed, SUPPLY, 81 * CM3, 28, NO_LOSSES)
    assert drive.flow == approx(SUPPLY.flow, rel=0.01)
    assert drive.motor_torque < drive.available_torque


def test_hose_for_8_gallons_a_minute():
    # 30.8 in³/s at 240 in/s needs 0.128 in², a bore of 0.404 in: more than 3/8, so 1/2 in.
    assert size_hose(SUPPLY.flow).bore == approx(12.7)


def test_torque_of_the_line_pull_on_a_1200_mm_reel():
    reel = wind(Spooling(18.3, METRE), 1200 - 18.3, 1000)
    assert WINCH.gives("Torque on the reel", drum_duty(reel, PULL, SPEED).torque, 7084, "N*m", abs=0.5)
