"""Springs against published figures. A tolerance is half of the last printed digit unless a test says why not."""

import math

import pytest
from pytest import approx

from machinewright.calc.springs.coil import Coil
from machinewright.calc.springs.compression import CompressionDuty, CompressionShape, check_compression
from machinewright.calc.springs.extension import ExtensionDuty, tension_range
from machinewright.calc.springs.sizing import size_compression, size_extension, size_torsion
from machinewright.calc.springs.torsion import TorsionDuty
from machinewright.standards.spring_wire import WireStock
from machinewright.units import INCH, LBF, PSI
from tests.validation.published import COILER, SPRING_STUDY, WINDER, Source


def follower_spring(**duty):
    wire = WireStock(tensile_strength=2153.5 * 6.35**-0.1625, shear_modulus=80_800).of(6.35)
    return check_compression(CompressionShape(Coil(wire, 67.7), 15, 237.2), CompressionDuty(**duty))


def test_follower_spring_of_a_published_spring_coiler():
    """Worked there by Norton's method. Its stresses use factors rounded to two places, hence 0.3 %."""
    result = follower_spring(min_force=64.1, max_force=534.6)
    fatigue = result.fatigue
    assert COILER.gives("Rate of the follower's spring", result.rate, 5.47, "N/mm", abs=0.005)
    assert result.shape.solid_length == approx(95.25)
    stresses = (fatigue.initial, fatigue.mean, fatigue.alternating)
    assert COILER.gives("Its initial; mean; alternating stress", stresses, (41.1, 192.1, 165.1), "MPa", rel=0.003)
    assert COILER.gives("Its factor in fatigue", fatigue.factor, 1.30, abs=0.005)
    assert COILER.gives("Its surge frequency", result.surge_frequency, 47, "Hz", abs=0.5)


def test_the_goodman_line_lies_below_what_zimmerli_measured():
    """Unpeened wire endured 241 MPa about a mean of 379 MPa (Shigley). The method must not pass that."""
    per_newton = 8 * 61.35 / (math.pi * 6.35**3)
    mean, alternating = 379 / (1.052 * per_newton), 241 / (1.150 * per_newton)
    wire = WireStock().of(6.35)
    duty = CompressionDuty(min_force=mean - alternating, max_force=mean + alternating)
    factor = check_compression(CompressionShape(Coil(wire, 67.7), 15, 300), duty).fatigue.factor
    assert 0.7 < factor < 1
    tests, why = (
        Source("Springs", "Zimmerli's tests, in Shigley"),
        "Norton's Goodman line lies on the safe side of them.",
    )
    assert tests.differs("Factor in fatigue at the measured limit", factor, 1, why=why)


def test_bhandari_example_10_1():
    """1250 N over 30 mm at index 6 and half of 1090 MPa; figures from the book's companion program."""
    stock, duty = WireStock("A229", tensile_strength=1090, shear_modulus=81_370), CompressionDuty(max_force=1250)
    exact = size_compression(duty, stock, wire_diameter=6.625083, outside_diameter=7 * 6.625083, total_coils=10)
    assert Source("Springs", "Bhandari, example 10-1").gives(
        "Stress in compression", exact.stress, 545, "MPa", rel=1e-5
    )
    coil = Coil(stock.of(7), 49)
    assert math.ceil(coil.rate_of_one_coil / (1250 / 30)) == 8
    shape = CompressionShape(coil, 10, 109.337611)
    assert shape.length_at(1250) == approx(shape.solid_length + 9 * 1.0, rel=1e-5)


@pytest.mark.parametrize(
    ("wire", "outside", "bend", "strength", "limits", "rate", "free_length"),
    [
        (2, 14, 3, 2003.4, (188.4, 166.2, 152.6), 4.69, 62),
        (2, 18, 3, 2003.4, (149.5, 130.1, 114.4), 1.98, 70),
        (4, 28, 6, 1811.8, (681.7, 601.3, 552.0), 9.38, 124),
    ],
)
def test_springs_of_a_published_study_of_eight_workshops(wire, outside, bend, strength, limits, rate, free_length):
    working = min(limits) / 2.5
    result = size_extension(
        ExtensionDuty(max_force=working),
        WireStock(shear_modulus=81_000),
        wire_diameter=wire,
        outside_diameter=outside,
        body_coils=20,
        active_coils=20,
        hook_bend_radius=bend,
        initial_tension=working / 10,
    )
    assert SPRING_STUDY.gives("Tensile strength", result.shape.coil.wire.tensile_strength, strength, "MPa", abs=0.05)
    assert SPRING_STUDY.gives("Limits of body and hooks", result.limit_forces, limits, "N", abs=0.06)
    assert SPRING_STUDY.gives("Rate", result.rate, rate, "N/mm", abs=0.0051)
    assert SPRING_STUDY.gives("Free length", result.shape.free_length, free_length, "mm")
    assert result.trace.ok
    if wire == 4:
        assert result.shape.force_at(free_length + 15) == approx(162.7, abs=0.05)


def test_mott_section_19_7():
    """Fourth edition. It prints three digits, hence 0.5 %."""
    stock = WireStock(shear_modulus=11.5e6 * PSI)
    duty = ExtensionDuty(min_force=16.25 * LBF, max_force=26.75 * LBF, stroke=0.75 * INCH)
    sizes = {"wire_diameter": 0.072 * INCH, "outside_diameter": 0.625 * INCH}
    coil = Coil(stock.of(0.072 * INCH), 0.625 * INCH)
    book = Source("Springs", "Mott, 4th edition, section 19-7")
    assert book.gives("Coils of an extension spring", coil.rate_of_one_coil / (14.0 * LBF / INCH), 16.3, rel=0.005)
    result = size_extension(duty, stock, **sizes, body_coils=16.3, active_coils=16.3)
    assert result.rate == approx(14.0 * LBF / INCH, rel=0.005)
    assert book.gives("Its stress", result.stresses[0], 120, "ksi", rel=0.005)
    assert result.stresses[0] / (8 * result.forces[1] * coil.index / (math.pi * coil.wire.diameter**2)) == approx(
        1.19, rel=0.005
    )
    assert book.gives("Its body's length", result.shape.body_length, 1.25, "in", rel=0.005)
    assert size_extension(duty, stock, **sizes).shape.active_coils == approx(16.3, abs=0.25)


def test_initial_tension_range_of_shigley_example_10_6():
    """As recalled: 0.035 in wire, 0.248 in outside; 14.2 to 21.2 kpsi."""
    coil = Coil(WireStock("A227").of(0.035 * INCH), 0.248 * INCH)
    stresses = [8 * force * 0.213 / (math.pi * 0.035**3) / INCH**2 for force in tension_range(coil)]
    book = Source("Springs", "Shigley, example 10-6, recalled")
    assert book.gives("Range of initial stress", stresses, [14.2, 21.2], "ksi", abs=0.05)


def test_arm_spring_of_a_published_raffia_winder():
    result = size_extension(
        ExtensionDuty(max_force=60),
        WireStock(shear_modulus=79_300),
        wire_diameter=2,
        outside_diameter=15,
        active_coils=49,
    )
    assert WINDER.gives("Rate of the arm's spring", result.rate, 1.47, "N/mm", abs=0.005)


def test_brake_spring_of_that_winder_is_far_too_thin():
    """It printed a curvature factor of 0.119 for 1.119, and so chose a wire that would see 47 GPa."""
    duty = TorsionDuty(max_torque=7.5 * 9.80665 * 450)
    result = size_torsion(duty, wire_diameter=2, outside_diameter=16, body_coils=10)
    assert result.curvature_factor == approx(1.119, abs=0.0005)
    why = "It drops the leading digit, and so chooses a wire that is far too thin."
    assert WINDER.differs("Torsion spring's curvature factor", result.curvature_factor, 0.119, why=why)
    assert result.stress == approx(47_000, abs=500)
    assert not result.trace.ok


def test_shigley_example_10_8():
    """As recalled. The book rounds as it goes, hence 0.5 %."""
    sizes = {"wire_diameter": 0.072 * INCH, "outside_diameter": 19 / 32 * INCH, "body_coils": 4.25, "first_leg": INCH}
    limit = size_torsion(TorsionDuty(max_torque=7.56 * LBF * INCH), **sizes)
    assert limit.stress == approx(0.78 * limit.shape.coil.wire.tensile_strength, rel=0.005)
    book = Source("Springs", "Shigley, example 10-8, recalled")
    assert book.gives("Rate of a torsion spring", limit.rate, 29.18, "lbf*in/turn", rel=0.005)
    assert limit.wound_diameter == approx((0.495 - 0.072) * INCH, rel=0.005)
    cycled = size_torsion(TorsionDuty(min_torque=LBF * INCH, max_torque=5 * LBF * INCH), **sizes)
    assert book.gives("Its factor in fatigue", cycled.fatigue_factor, 1.13, rel=0.005)
