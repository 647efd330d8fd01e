"""The feed of the published oven-hinge spring coiler."""

import math

import pytest

from machinewright.calc.pinch_rolls import pinch, roller_contact
from machinewright.units import MINUTE
from tests.validation.published import COILER


def test_torque_nip_and_speed():
    """2253 N, rollers of 120, friction 0.39, margin 1.5, and 10 × 550 mm a minute. Printed to three figures."""
    speed = 10 * 550 / MINUTE
    found = pinch(2253, 120, 0.39, 1.5, speed, speed)
    assert COILER.gives("Feed torque", found.torque, 135, "N*m", abs=0.5)
    assert COILER.gives("Nip", found.nip, 8670, "N", abs=5)
    assert COILER.gives("Speed of the feed rollers", found.mean_speed, 14.6, "rpm", abs=0.05)


def test_contact_stress_agrees_with_the_half_width_form():
    """Shigley, equations 3-73 and 3-74, for a cylinder on a flat as wide as a chord of 120°."""
    length = 3.76 * math.sin(math.radians(60))
    half_width = math.sqrt(2 * 8670 / (math.pi * length) * (0.91 / 207e3 + 0.91 / 200e3) * 120)
    peak = 2 * 8670 / (math.pi * half_width * length)
    assert roller_contact(8670, 120, 3.76, 1280, 200e3, 207e3).stress == pytest.approx(peak)
