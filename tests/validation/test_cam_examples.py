"""Published figures for the laws of cam motion."""

import numpy as np
import pytest

from machinewright.calc.cam_motion import Motion, Segment
from machinewright.units import DEG, REV, RPM
from tests.validation.published import Source

EXERCISE = Source("Cams", "A textbook exercise, which cuts its figures short")
NORTON = Source("Cams", "Norton, Design of Machinery, chapter 8")


def peaks(motion, k):
    states = [piece.sampled(2000) for piece in motion.pieces_of(k)]
    return max(np.abs(each.slope).max() for each in states), max(np.abs(each.bend).max() for each in states)


@pytest.mark.parametrize(("segment", "velocity", "acceleration"), [(0, 0.39, 6.17), (2, 0.78, 24.67)])
def test_cam_1_harmonic_rise_and_fall(segment, velocity, acceleration):
    """A textbook exercise with printed answers: 50 mm, up in 120° and down in 60°, at 100 rpm.

    The velocities are printed to two figures and cut short, which costs up to 0.8 %.
    """
    rise, fall, dwell = (
        Segment("harmonic", 120 * DEG, 50),
        Segment("harmonic", 60 * DEG, -50),
        Segment("dwell", 90 * DEG),
    )
    slope, bend = peaks(Motion((rise, dwell, fall, dwell)), segment)
    assert EXERCISE.gives("Peak velocity: rise; fall", slope * 100 * RPM, velocity, "m/s", rel=0.008)
    assert EXERCISE.gives("Peak acceleration: rise; fall", bend * (100 * RPM) ** 2, acceleration, "m/s^2", rel=0.001)


@pytest.mark.parametrize(
    ("law", "factors"), [("cycloidal", (2.0, 6.283)), ("harmonic", (1.571, 4.935)), ("3-4-5", (1.875, 5.777))]
)
def test_cam_2_peak_factors(law, factors):
    """Norton, Design of Machinery, chapter 8, as quoted by a third party. Its 5.777 is 5.7735 exactly."""
    found = peaks(Motion((Segment(law, 1.0, 1.0), Segment(law, REV - 1, -1.0))), 0)
    assert NORTON.gives(f"Factors of velocity; acceleration, {law}", found, factors, rel=0.001)
