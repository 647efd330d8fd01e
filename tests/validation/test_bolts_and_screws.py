"""Published figures for bolts, columns and power screws."""

import pytest

from machinewright.calc.bolt_group import bolt_forces
from machinewright.calc.bolts import joint_stiffness, tension_joint, tightening
from machinewright.calc.columns import round_column
from machinewright.calc.power_screws import power_screw
from machinewright.standards.bolts import sizes, thread
from machinewright.units import DEG, INCH, KN, LBF, PSI
from tests.validation.published import COILER, Source

SCREWS = "Bolts, screws and cylinders"


def test_preloaded_joint():
    """Shigley, 9th edition, example 8-3. Printed to three digits, from rounded steps."""
    area = 0.226 * INCH**2
    stiffness = joint_stiffness(0.625 * INCH, area, 0.75 * INCH, 0.75 * INCH, 30e6 * PSI, 14e6 * PSI)
    joint = tension_joint(36_000 * LBF / 6, area, 85_000 * PSI, stiffness.bolt_share)
    book = Source(SCREWS, "Shigley, 9th edition, example 8-3")
    assert book.gives(
        "Stiffness of bolt; of members", (stiffness.bolt, stiffness.members), (5.21e6, 8.95e6), "lbf/in", rel=0.004
    )
    assert book.gives("Bolt's share of the load", stiffness.bolt_share, 0.368, rel=0.004)
    assert book.gives("Preload", joint.preload, 14_400, "lbf", rel=0.004)
    factors = (joint.load_factor, joint.proof_factor, joint.separation_factor)
    assert book.gives("Factors on load; proof; separation", factors, (2.18, 1.16, 3.8), rel=0.004)


def test_tightening():
    """VDI 2230's table for M10 8.8 at friction 0.12, as quoted by Pfeiffer Vacuum. The torque has two digits."""
    result = tightening("M10", "8.8", 0.12)
    table = Source(SCREWS, "VDI 2230, as Pfeiffer Vacuum quotes it")
    assert table.gives("Preload of M10 8.8", result.preload, 29.6, "kN", rel=0.003)
    assert table.gives("Its torque", result.torque, 48, "N*m", rel=0.015)


def test_eccentric_shear():
    """Four bolts on 150 × 120 with 16 kN at 425 mm, worked separately.

    Each takes 4 kN directly and 6800 / (4 × 96.05) = 17.70 kN from the moment, at cos = ±75 / 96.05 to it.
    """
    loads = bolt_forces([(75, 60), (75, -60), (-75, -60), (-75, 60)], (0, -16 * KN, 0), at=(425, 0, 0))
    shears = [(x**2 + y**2) ** 0.5 / KN for x, y, _ in loads.forces]
    assert shears == pytest.approx([21.0, 21.0, 14.8, 14.8], abs=0.05)


@pytest.mark.parametrize(
    ("length", "strength", "diameter", "slender"),
    [(25, 48e3, 1.096, False), (50, 48e3, 1.507, True), (25, 150e3, 1.0657, True)],
)
def test_round_columns(length, strength, diameter, slender):
    """Problem 334 of a published set of column solutions, to four digits."""
    column = round_column(10_000 * LBF, length * INCH, strength * PSI, 30e6 * PSI, factor=3)
    assert Source(SCREWS, "A set of column solutions, problem 334").gives(
        "Diameter", column.diameter, diameter, "in", rel=0.001
    )
    assert column.slender is slender
    assert column.critical_load == pytest.approx(30_000 * LBF)


def test_the_coilers_pressure_screw_is_a_johnson_column():
    """The published spring coiler: Euler's 6.53 mm is not valid, and Johnson gives 8.29 mm."""
    sizes = {"load": 8670, "length": 80, "yield_strength": 720, "modulus": 210_000, "factor": 4, "end_factor": 1.2}
    assert COILER.gives("Pressure screw as a Johnson column", round_column(**sizes).diameter, 8.29, "mm", abs=0.005)
    assert not round_column(**sizes, diameter=6.53).trace.ok


def test_square_thread_screw():
    """Shigley, 8th edition, problem 8-4."""
    screw = power_screw(6000, 22.5, 5, 0.08, collar_friction=0.05, collar_diameter=40)
    book = Source(SCREWS, "Shigley, 8th edition, problem 8-4")
    torques = (screw.raising_torque, screw.lowering_torque)
    assert book.gives("Torque to raise; to lower", torques, (16.23, 6.622), "N*m", rel=0.002)
    assert book.gives("Efficiency", screw.efficiency, 0.294, rel=0.002)
    assert screw.self_locking


def test_screw_jack():
    """Jindal, Machine Design, example 16-1."""
    screw = power_screw(20_000, 27, 6, 0.2, collar_friction=0.15, collar_diameter=24)
    book = Source(SCREWS, "Jindal, Machine Design, example 16-1")
    assert book.gives("Torque of a screw jack", screw.raising_torque, 110.148, "N*m", rel=0.001)


def test_acme_screw():
    """Shigley, 8th edition, problem 8-6. Its slope, 0.058, beats its friction, so it runs back."""
    screw = power_screw(
        2500 * LBF,
        2.75 * INCH,
        0.5 * INCH,
        0.05,
        half_angle=14.5 * DEG,
        collar_friction=0.06,
        collar_diameter=5 * INCH,
        must_hold=True,
    )
    book = Source(SCREWS, "Shigley, 8th edition, problem 8-6")
    assert book.gives("Torque of an Acme screw", screw.raising_torque, 753, "lbf*in", rel=0.002)
    assert not screw.trace.ok


@pytest.mark.parametrize("size", sizes())
def test_stress_areas_follow_iso_898(size):
    """π / 4 × (d - 0.9382 P)², printed to three figures."""
    found = thread(size)
    assert found.stress_area == pytest.approx(0.7854 * (found.diameter - 0.9382 * found.pitch) ** 2, rel=0.004)
