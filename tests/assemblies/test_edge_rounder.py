import math
from pathlib import Path

import pytest
from pytest import approx

from machinewright.assemblies import kinds
from machinewright.calc.milling import check_shank, rotary_cut
from machinewright.errors import GeometryError
from machinewright.parts.turned_features import core_diameter, thread_class, thread_sizes
from machinewright.standards.materials import material
from machinewright.units import KW, METRE, NM, RPM
from tests.designing import from_template, instances, value

HEAVY = ("cut.cutter_diameter=60 mm", "duty.spindle_speed=2500 rpm", "cut.feed_per_tooth=0.085 mm")
FAST = ("cut.cutter_diameter=20 mm", "duty.spindle_speed=6000 rpm", "supply.frequency=50 Hz")
AS_PUBLISHED = (
    "belt.section=A",
    "belt.driver_diameter=76.2 mm",
    "belt.driven_diameter=76.2 mm",
    "belt.length=716 mm",
    "motor.power=1.5 kW",
)


def rounder(*settings):
    return from_template("edge-rounder", *settings)


def test_the_template_gives_the_published_duty():
    design = rounder()
    assert design.ok
    assert (value(design, "cut.force"), value(design, "spindle.torque") / NM) == approx((202.9, 4.21), rel=0.003)
    assert (value(design, "motor.power"), value(design, "belt.count")) == approx((1.5 * KW, 2))
    assert design.choices["frame.section"] == "Tube 30 × 30 × 2"
    assert (Path(__file__).parents[2] / "examples/edge-rounder.toml").read_text("utf-8") == kinds.template(
        "edge-rounder"
    )


def test_the_published_belts_pull_on_the_spindle_as_first_fitted():
    """The spindle was published as sized for 170 N."""
    design = rounder(*AS_PUBLISHED)
    assert (value(design, "belt.speed") / METRE, value(design, "belt.centre_distance")) == approx(
        (13.56, 238), rel=0.002
    )
    # 310.5 N is printed for 1.5 kW, and this motor gives 0.6 % less at 3400 rpm.
    pull = value(design, "belt.first_fitting_shaft_load")
    assert pull == approx(310.5, rel=0.015)
    lower, upper = sorted(each.place.origin[2] for each in instances(design, "Pillow block"))
    (pulley,) = instances(design, "Driven pulley")
    below, above, span = lower - pulley.place.origin[2] + pulley.part.width / 2, 906 - upper, upper - lower
    stall = 1.5 * (1.5 * KW / (3420 * RPM)) / (38.1 / 2)
    reactions = (pull * (below + span) + stall * above) / span, (pull * below + stall * (above + span)) / span
    assert value(design, "bearing.largest_load") == approx(max(reactions))


@pytest.mark.parametrize("settings", [(), HEAVY, FAST])
def test_the_slide_moves_the_motor_over_the_travel_that_the_belt_needs(settings):
    design = rounder(*settings)
    assert design.ok
    (motor,), (frame,) = instances(design, "Motor"), instances(design, "Frame")
    (slide,) = (each for each in design.product.cycle.movements if not each.turning)
    assert motor.name in slide.names
    assert (min(slide.amounts), max(slide.amounts)) == approx(
        (-value(design, "belt.slack_off"), value(design, "belt.take_up"))
    )
    assert value(design, "belt.take_up") >= 0.02 * value(design, "belt.length")
    assert frame.part.ports()["back plate.slots"].travel >= max(slide.amounts) - min(slide.amounts)
    holes = (point for each in frame.part.piece("back plate").part.holes for point in each.points)
    assert all(2 * x == approx(round(2 * x)) for x, _ in holes)
    assert math.hypot(*motor.place.origin[:2]) == approx(value(design, "belt.centre_distance"))
    ratio = value(design, "belt.driver_diameter") / value(design, "belt.driven_diameter")
    assert value(design, "motor.speed") * ratio == approx(design.spec.duty.spindle_speed)


@pytest.mark.parametrize(
    ("settings", "failed"),
    [
        (("motor.power=1.1 kW",), "motor.power"),
        (("bearing.unit=UCP204", "spindle.nose=M16x1.5"), "spindle.fatigue"),
        (("bearing.unit=UCP205", "spindle.nose=M20x1.5", "bearing.speed_limit=3000 rpm"), "bearing.speed"),
    ],
)
def test_a_size_that_is_written_in_is_checked(settings, failed):
    assert [check.id for check in rounder(*settings).checks if not check.ok] == [failed]


def test_a_heavy_cut_at_top_speed_is_beyond_the_bearings_unless_the_maker_allows_it():
    settings = (*FAST, "cut.feed_per_tooth=0.1 mm")
    assert "speed of the bearings" in str(rounder(*settings).obstacle)
    design = rounder(*settings, "bearing.speed_limit=6300 rpm")
    assert design.ok
    assert value(design, "spindle.critical_speed") > 12_000 * RPM


def test_a_cut_beyond_the_motors_says_so():
    assert "the motors end at 7.5 kW" in str(rounder("cut.feed_per_tooth=0.3 mm").obstacle)


def test_a_motor_must_fit_under_the_table():
    assert "Raise frame.height" in str(rounder("motor.frame=160L").obstacle)


def test_a_head_gives_a_fast_heavy_cut_a_larger_nose_than_its_bearings_would_pass():
    design = rounder(*FAST, "cut.feed_per_tooth=0.06 mm")
    assert design.ok
    assert design.choices["bearing.unit"] == "UCP205"
    sections = {each.name: each.diameter for each in instances(design, "Spindle")[0].part.sections}
    assert max(sections[name] for name in ("pulley", "lower journal", "body", "upper journal")) == 25
    assert sections["head"] - 4 >= sections["nose"] >= 24


def test_the_motor_s_pulley_keeps_pace_with_the_spindle_s():
    design = rounder(*HEAVY)
    rims = []
    for role in ("driver", "driven"):
        (pulley,) = instances(design, f"{role.title()} pulley")
        (turn,) = (each for each in design.product.cycle.movements if each.turning and pulley.name in each.names)
        rims.append(turn.amounts[1] * turn.axis.z[2] * value(design, f"belt.{role}_diameter"))
    assert rims[0] == approx(rims[1])
    assert rims[0] > 0


def test_the_stresses_in_a_cutter_s_shank():
    """500 N at 20 mm from the collet and on a radius of 30 mm, with a notch factor of 2, on a Ø8 shank."""
    cut = rotary_cut(diameter=60, teeth=2, feed_per_tooth=0.25, depth=10, specific_force=100, speed=300, efficiency=1)
    bending, shear = 2 * 32 * 10_000 / (math.pi * 8**3), 2 * 16 * 15_000 / (math.pi * 8**3)
    fatigue, first_yield = check_shank(cut, 8, 20, 3, 2).checks
    strength = material("AISI 4140 QT").yield_strength
    assert first_yield.capacity == approx(strength / (3 * math.hypot(bending, math.sqrt(3) * shear)))
    assert not fatigue.ok
    assert check_shank(cut, 20, 20, 3, 2).ok


def test_a_trapezoidal_thread():
    assert (thread_sizes("Tr16x4"), core_diameter("Tr16x4")) == ((16, 4), 12)
    assert (thread_class("Tr16x4", inside=False), thread_class("M16", inside=True)) == ("7e", "6H")
    with pytest.raises(GeometryError):
        thread_sizes("Tr16")
