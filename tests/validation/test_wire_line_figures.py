"""Straightening and cropping wire, against published figures and independent derivations."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq
from scipy.special import ellipe, ellipk

from machinewright.calc.contact import wire_in_groove
from machinewright.calc.cropping import crop
from machinewright.calc.cylinder import CylinderDuty, check_cylinder
from machinewright.calc.drag_pad import drag_pad
from machinewright.calc.straightening import Wire, reel_drag, roller_setting, roller_train, wire_pull
from machinewright.calc.wire_forming import plastic_moment
from machinewright.errors import RangeError
from machinewright.units import KG, KGF, LITRE, MINUTE
from tests.validation.published import COILER

WIRE = Wire(3.76, 1280, 200_000)


def test_pull_of_a_published_spring_coiler():
    assert COILER.gives("Pull of the straightener", wire_pull((172.5, 551.9, 379.5), 2, 45.3).force, 2253, "N", abs=0.5)


def test_roller_forces_rise_with_the_corrected_plastic_moment():
    """That coiler's report has 8845 N mm. The moment is d³ Sy / 6, so its forces are 28 % short."""
    moment = plastic_moment(3.76, 1280).moment
    right, published = (roller_train(WIRE, each, 30).forces for each in (moment, 8845))
    assert moment == approx(11_340, abs=0.5)
    assert np.divide(right, published) == approx([1.28] * 5, abs=0.005)


def test_roller_forces_balance_and_make_three_hinges():
    forces = np.array(roller_train(WIRE, 11_340, 30).forces) * [1, -1, 1, -1, 1]
    moments = [sum(forces[k] * 30 * (at - k) for k in range(at)) for at in range(1, 5)]
    assert forces.sum() == approx(0, abs=1e-9)
    assert moments == approx([11_340, -11_340, 11_340, 0], abs=1e-6)


def test_pull_of_a_train_is_plastic_work_and_rolling():
    """Yield curvature 2 × 1280 / (200000 × 3.76) = 0.003404; 16 / (3 π) of it springs back; six bends."""
    bending, rolling = roller_train(WIRE, 11_340, 30).resistances
    assert bending == approx(6 * 11_340 * 0.003404 * (5 - 16 / (3 * math.pi)), rel=0.001)
    assert rolling == approx(0.05 * 12 * 11_340 / 30)


def test_setting_is_the_sway_of_a_span_with_a_hinge_at_each_end():
    stiffness = 200_000 * math.pi * 3.76**4 / 64
    assert roller_setting(WIRE, 30, 43).depth == approx(11_340 * 30**2 / (6 * stiffness), rel=0.001)


def test_a_roller_too_large_to_yield_the_wire_fails():
    assert not roller_setting(Wire(1.5, 1280, 200_000), 60, 100).trace.ok


def test_drag_stops_a_fast_reel_within_the_slack():
    """70 kg at 1.5 m/s holds 78.75 J. The wire runs on 112.5 mm as it stops, and the reel 300 mm more."""
    reel = reel_drag(45 * KG, 25 * KG * 250**2, 250, 1500, 0.15)
    assert reel.drag == approx(78.75 / 0.4125)
    assert reel.pull == approx(reel.drag + 70 * 1.5 / 0.15)


def test_a_pad_that_takes_too_much_heat_fails():
    """200 N at 4 m/s is 800 W. The limit of 1 MPa m/s lets a Ø50 pad take 0.35 × 1963 = 687 W."""
    assert drag_pad(50_000, 250, 16, 50).trace.utilisation == approx(800 / 687, rel=0.001)


@pytest.mark.parametrize(("wire", "groove"), [(3.76, 2.1), (1.5, 2.1), (5, 2.55)])
def test_contact_against_the_exact_ellipse(wire, groove):
    """Johnson, Contact Mechanics, section 4.2, with the elliptic integrals worked in full."""
    small, large = sorted((1 / 22, 2 / wire - 1 / groove))
    modulus = 207_000 / (2 * 0.91)
    m = brentq(lambda m: (ellipe(m) / (1 - m) - ellipk(m)) / (ellipk(m) - ellipe(m)) - large / small, 1e-6, 1 - 1e-9)
    a = (3 * 1000 * (ellipk(m) - ellipe(m)) / (math.pi * modulus * m * small)) ** (1 / 3)
    exact = 3 * 1000 / (2 * math.pi * a * a * math.sqrt(1 - m))
    assert wire_in_groove(1000, wire, 207_000, 44, groove).pressure == approx(exact, rel=0.02)


def test_a_groove_that_pinches_is_refused():
    with pytest.raises(RangeError, match="pinches"):
        wire_in_groove(1000, 4, 207_000, 44, 2)


def test_oil_flow_of_a_published_spring_coiler_corrected():
    """Its report has 0.565 L/min. Ten double strokes of 5 mm in a bore of 30 sweep 0.071 L, with no rod counted."""
    result = check_cylinder(30, 0, CylinderDuty(9684, 20, 5, 0.75, 10 / MINUTE))
    assert result.mean_flow == approx(0.071 * LITRE / MINUTE, abs=0.0005 * LITRE / MINUTE)
    why = "It is more than its strokes sweep in a minute. Ours is that mean flow."
    assert COILER.differs("Oil flow of the shear", result.mean_flow, 0.565, "L/min", why=why)
    assert result.flow == approx(8 * result.mean_flow)


def test_estimate_of_the_shear_force_is_above_the_measured_one():
    """987.5 kgf was measured on this wire, whose tensile strength is taken as 1280 / 0.75."""
    estimate = crop(3.76, 1707, 5).force
    assert 1 < estimate / (987.5 * KGF) < 1.4
    why = "Measured. Our estimate is on the safe side, and `wire.shear_force` replaces it."
    assert COILER.differs("Shear force", estimate, 987.5, "kgf", why=why)
    assert crop(3.76, 1707, 5, 987.5 * KGF).force == approx(9684, abs=0.5)
