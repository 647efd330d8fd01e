import math
from fractions import Fraction

import numpy as np
import pytest
from pytest import approx

from machinewright.calc.cross_winding import check_wind
from machinewright.calc.traverse import PLAY, EndlessGroove, check_traverse, lay_groove
from machinewright.errors import GeometryError
from machinewright.parts.solids import solid_of
from machinewright.parts.traverse_roller import Shuttle, TraverseRoller
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import Section
from machinewright.standards.materials import material
from machinewright.units import DEG, KG, RPM
from tests.drawings.sampling import assert_sound

STEEL = material("AISI 4140 QT")
MADE = {"name": "Part", "material": STEEL}
SIZES = [(50, 200), (50, 400), (60, 500), (75, 333.3)]


def roller(groove):
    sections = (Section("journal", 30, 60, fillet=1), Section("barrel", groove.diameter, groove.stroke + 36))
    return TraverseRoller(**MADE, blank=Turned(**MADE, sections=sections, chamfer=1), groove=groove, start=78)


def shuttle(groove, length):
    sizes = {"width": groove.width - PLAY, "height": groove.depth + 0.5, "stem_diameter": 10, "stem_length": 17}
    return Shuttle(**MADE, length=length, **sizes)


def from_cutter(groove, points, near):
    """The least distance of each point from the axis of the end mill, over its path about the angle `near`."""
    angles = near + np.linspace(-1.2, 1.2, 2401)
    lifts = np.array([groove.at(each)[0] for each in angles])
    x, y, z = (np.array(points)[:, k, None] for k in range(3))
    return np.hypot(y * np.cos(angles) - x * np.sin(angles), z - lifts).min(axis=1)


@pytest.mark.parametrize(("diameter", "stroke"), SIZES)
def test_the_path_is_endless_and_has_no_kink(diameter, stroke):
    groove, _ = lay_groove(diameter, stroke)
    angles = np.linspace(0, math.tau * groove.turns, 20001)
    lift, slope = np.array([groove.at(each) for each in angles]).T
    assert (lift[0], lift.max(), lift[-1]) == approx((0, stroke, 0), abs=1e-6)
    assert np.gradient(lift, angles)[1:-1] == approx(slope[1:-1], abs=0.05)
    assert abs(np.diff(slope)).max() < 0.2


@pytest.mark.parametrize(("diameter", "stroke"), SIZES)
def test_the_shuttle_stays_inside_what_the_end_mill_cuts(diameter, stroke):
    groove, length = lay_groove(diameter, stroke)
    rim = shuttle(groove, length).outline.points()
    for angle in np.linspace(-1.5, math.pi, 25):
        lift, heading = groove.at(angle)[0], groove.heading(angle)
        points = []
        for out in np.linspace(groove.root_diameter / 2 + 0.5, diameter / 2, 5):
            for a, b in rim:
                around, up = (
                    a * math.cos(heading) - b * math.sin(heading),
                    a * math.sin(heading) + b * math.cos(heading),
                )
                if math.hypot(out, around) < diameter / 2:
                    c, s = math.cos(angle), math.sin(angle)
                    points.append((out * c - around * s, out * s + around * c, lift + up))
        assert from_cutter(groove, points, angle).max() < groove.width / 2


@pytest.mark.parametrize("turns", [4, 5])
def test_the_solid_is_hollow_where_the_end_mill_went_and_nowhere_else(turns):
    groove, _ = lay_groove(50, 150, turns)
    solid = solid_of(roller(groove))
    for angle in (0.2, 1.6, math.pi * turns - 0.3, math.pi * turns + 1.5):
        lift, c, s = groove.at(angle)[0], math.cos(angle), math.sin(angle)
        points = [(22 * c, 22 * s, lift + beside) for beside in (-3.9, -2.8, 2.8, 3.9)]
        for (x, y, z), apart in zip(points, from_cutter(groove, points, angle), strict=True):
            assert solid.isInside((x, y, z + 78)) == (apart > groove.width / 2)
    assert not solid.isInside((-22, 0, 78 + groove.at(math.pi)[0]))


def test_a_short_shuttle_fails_at_the_crossings_and_a_long_one_in_the_turns():
    groove, length = lay_groove(50, 400)

    def failing(length):
        checks = check_traverse(groove, length, 340 * RPM, 0.3 * KG, 100, 15 * DEG).trace.checks
        return {each.id for each in checks if not each.ok}

    assert [failing(each) for each in (12, length, 35)] == [{"crossing"}, set(), {"turn"}]


def test_too_many_turns_leave_no_land():
    with pytest.raises(GeometryError, match="no land"):
        EndlessGroove(50, 200, 30, 6, 6, 40)


@pytest.mark.parametrize(
    ("ratio", "failing"),
    [
        (Fraction(10), {"ribbons", "cover"}),
        (Fraction(2001, 200), {"ribbons"}),
        (Fraction(73, 7), {"cover"}),
        (Fraction(447, 43), set()),
    ],
)
def test_wind_ratios_that_stack_the_tape_fail(ratio, failing):
    assert {each.id for each in check_wind(ratio, 400, 70, 3).trace.checks if not each.ok} == failing


def test_the_sheets_are_sound():
    groove, length = lay_groove(50, 200)
    assert len(assert_sound(roller(groove))) == 2
    assert_sound(shuttle(groove, length))
