import math

from pytest import approx

from machinewright.calc.journal import greased_bush
from machinewright.calc.levers import clevis_pin, flat_lever
from machinewright.calc.tipping import Overturning, anchoring
from machinewright.parts.outlines import belt_round
from machinewright.standards.materials import material

STEEL = material("ASTM A36")


def demands(trace):
    return [check.demand for check in trace.checks]


def test_a_hole_takes_its_own_second_moment_from_a_lever():
    inertia = 20 * 100**3 / 12 - 20 * 40**3 / 12
    assert demands(flat_lever("Lever", 3e6, (100, 20), STEEL, 2, hole=40)) == approx([3e6 * 50 / inertia])


def test_twist_of_a_square_bar():
    """Saint-Venant's solution for a square is T / (0.208 a³)."""
    found = flat_lever("Arm", 0, (30, 30), STEEL, 2, twist=1e6)
    assert demands(found) == approx([math.sqrt(3) * 1e6 / (0.208 * 30**3)], rel=0.005)


def test_a_pin_is_a_beam_with_a_spread_load():
    span, eye = 30 + 2 * 1 + 12, 30
    bending = 40e3 * (2 * span - eye) / 8 / (math.pi * 25**3 / 32)
    shear = 20e3 / (math.pi * 25**2 / 4)
    expected = [math.hypot(bending, math.sqrt(3) * shear), 40e3 / (25 * 24)]
    assert demands(clevis_pin(40e3, 25, eye, 12, 1, STEEL, 2)) == approx(expected)


def test_bush():
    assert demands(greased_bush(10e3, 30e3, 50, 40, 2.0)) == approx([15, 5 * 50])


def test_tipping():
    """2 kN at 500 mm is 1 kN m. A weight of 2 kN at 500 mm from the front feet just holds it."""
    level, rising = (Overturning(pull=(2000, up), height=500, weight=2000) for up in (0, 2000))
    found = anchoring([level], 1000, 0, given=250)
    # Half as much again is 0.5 kN m, which the two rear feet hold at 1000 mm.
    assert (found.free_factor, found.needed, found.trace.utilisation) == approx((1, 250, 1))
    assert not anchoring([level], 1000, 0, given=240).trace.ok
    assert anchoring([level, rising], 1000, 0).free_factor == approx(0.5)


def test_anchors_that_are_left_out_grow_only_to_their_limit():
    """With no weight to speak of, each rear foot holds 1.5 × F × 500 / 1000 / 2."""
    found = [anchoring([Overturning(pull=(pull, 0), height=500, weight=1e-6)], 1000, 0) for pull in (32e3, 120e3)]
    assert [(each.needed, each.pull) for each in found] == [approx((12e3, 15e3)), approx((45e3, 40e3))]
    assert [each.trace.ok for each in found] == [True, False]


def test_a_belt_round_two_equal_circles_is_a_slot():
    assert belt_round((((0, 0), 10), ((30, 40), 10))).area == approx(math.pi * 100 + 20 * 50)
