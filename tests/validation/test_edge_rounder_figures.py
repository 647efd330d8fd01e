"""The figures of a published edge rounder for tool handles. Its belts and its frame rail are with those elements."""

from dataclasses import replace

import pytest

from machinewright.calc.bearings import BearingDuty, BearingLoad, check_bearing
from machinewright.calc.fatigue import Cycle, RoundSection, endurance_limit, fatigue_safety
from machinewright.calc.milling import rotary_cut
from machinewright.calc.motor import MotorDuty, size_motor
from machinewright.calc.shaft import LoadCase, ShaftDuty, check_shaft
from machinewright.calc.shaft_beam import Load, Segment
from machinewright.standards.bearings import bearing
from machinewright.standards.materials import material
from machinewright.units import HOUR, KW, NM, RPM
from tests.validation.published import ROUNDER

STEEL = material("AISI 4340 QT")


def test_the_cut_and_its_motor():
    cut = rotary_cut(
        diameter=38.1, teeth=2, feed_per_tooth=0.0375, depth=12, specific_force=225.4, speed=3400 * RPM, efficiency=0.92
    )
    # Each is printed to three or four digits.
    assert ROUNDER.gives("Cutting force", cut.force, 202.9, "N", rel=0.001)
    assert ROUNDER.gives("Cutting speed", cut.speed, 6.78, "m/s", rel=0.001)
    assert ROUNDER.gives("Power at the cutter; the motor", (cut.power, cut.drive_power), (1376, 1496), "W", abs=0.6)
    assert size_motor(MotorDuty(power=cut.drive_power, poles=2, mains=60)).power == pytest.approx(1.5 * KW)


def test_the_spindles_reactions():
    loads = (Load("pulley", 0, force_y=-164), Load("cutter", 391, force_y=202.9))
    duty = ShaftDuty(speed=3400 * RPM, gravity=(0, 0))
    result = check_shaft([Segment(0, 391, 25)], [], STEEL, (82, 282), [LoadCase("cutting", loads)], duty)
    assert ROUNDER.gives(
        "Spindle's reactions", [result.reactions(k)[0].radial for k in (1, 0)], [381, 342], "N", abs=0.5
    )
    assert ROUNDER.gives("Its largest moment", result.largest_moment, 22.1, "N*m", abs=0.05)


def test_the_bearings_life_is_not_a_million_times_too_long():
    result = check_bearing(bearing("UCP205"), [BearingLoad(381)], BearingDuty(speed=3400 * RPM, life=HOUR))
    assert result.bearing.dynamic_rating == 14_000
    assert result.rating_life / HOUR == pytest.approx(2.43e5, rel=0.003)
    assert ROUNDER.differs("Bearing life", result.rating_life, 2.44e11, "h", why="It is a million times too long.")


def test_a_very_hard_steels_endurance_limit_is_capped():
    steps = endurance_limit(replace(STEEL, tensile_strength=1720), 25).trace.entries
    limits = [step.result.value for step in steps if getattr(step, "symbol", "") == "S_e0"]
    assert limits == [700]
    why = "Half of the tensile strength does not hold for so hard a steel."
    assert ROUNDER.differs("Specimen's endurance limit", limits, 860, "MPa", why=why)


def test_the_notch_factor_counts_once():
    """Published: 1.72 both lowers the endurance limit and raises the moment."""
    found = fatigue_safety(RoundSection(20), Cycle(moment_alternating=22.1 * NM), 1.72, 1.0, 300, STEEL)
    # 22.1 N m on a section modulus of 785.4 mm³ is 28.14 MPa.
    assert found.factors["goodman"] == pytest.approx(300 / (1.72 * 28.14), rel=0.001)
