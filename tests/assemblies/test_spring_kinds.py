"""The three spring kinds, from a spec to its results."""

import math

import pytest
from pytest import approx

from machinewright.assemblies import kinds
from machinewright.errors import GeometryError, InputError
from machinewright.units import DEG
from tests.designing import designed

FOLLOWER = """kind = "compression-spring"
duty = {min_force = "64.1 N", max_force = "534.6 N"}
[spring]
shear_modulus = "80.8 GPa"
wire_diameter = "6.35 mm"
outside_diameter = "67.7 mm"
total_coils = 15
free_length = "237.2 mm"
"""
STUDIED = """kind = "extension-spring"
duty = {max_force = "61 N"}
[spring]
shear_modulus = "81 GPa"
wire_diameter = "2 mm"
outside_diameter = "14 mm"
body_coils = 20
hook_bend_radius = "3 mm"
initial_tension = "6.1 N"
"""
COMPRESSION, EXTENSION, TORSION = (kinds.template(f"{kind}-spring") for kind in ("compression", "extension", "torsion"))


def figures(design):
    return {id.removeprefix("spring."): quantity.value for id, quantity in design.values.items()}


def failures(design):
    return {check.id.removeprefix("spring.") for check in design.checks if not check.ok}


def test_written_sizes_are_checked_and_kept():
    follower, studied = designed(FOLLOWER), designed(STUDIED)
    assert follower.ok and studied.ok
    assert figures(follower)["free_length"] == 237.2
    assert figures(follower)["fatigue_factor"] == approx(1.30, abs=0.01)
    assert figures(studied)["active_coils"] == approx(20 + 81 / 196.5)
    assert "fatigue_factor" not in figures(studied)


def test_a_sized_compression_spring_gives_both_loads_in_its_room():
    design = designed(COMPRESSION)
    found = figures(design)
    rate = 80_000 * found["wire_diameter"] ** 4 / (8 * found["mean_diameter"] ** 3 * (found["total_coils"] - 2))
    assert design.ok
    assert [rate * (found["free_length"] - length) for length in (80, 60)] == approx([120, 300], rel=0.03)
    assert found["inside_diameter"] > 20
    assert found["outside_diameter"] < 45


def test_a_sized_extension_spring_is_open_at_its_least_force():
    found = figures(designed(EXTENSION))
    assert found["rate"] == approx((90 - 50) / 20, rel=0.03)
    assert found["least_initial_tension"] < found["initial_tension"] < 50
    assert found["length_at_max_force"] <= 130


def test_a_sized_torsion_spring_has_its_angle_and_clears_its_arbor():
    found = figures(designed(TORSION))
    assert found["free_angle"] == approx(90 * DEG)
    assert 600 + found["rate"] * 60 * DEG == approx(1500, rel=0.05)
    assert found["wound_inside_diameter"] > 16 / 0.9


@pytest.mark.parametrize(("text", "thinner"), [(COMPRESSION, 3.5), (EXTENSION, 1.8), (TORSION, 2.2)])
def test_the_next_thinner_wire_does_not_serve(text, thinner):
    assert figures(designed(text))["wire_diameter"] > thinner
    assert f"The nearest, {thinner} mm wire" in str(designed(text, f"spring.wire_diameter={thinner} mm").obstacle)


@pytest.mark.parametrize(
    ("text", "settings", "failed"),
    [
        (FOLLOWER, ["duty.seating=pivoted"], {"buckling"}),
        (FOLLOWER, ["duty.frequency=4 Hz"], {"surge"}),
        (FOLLOWER, ["duty.bore_diameter=68 mm", "duty.rod_diameter=55 mm"], {"bore", "rod"}),
        (FOLLOWER, ["duty.max_force=740 N"], {"clash", "fatigue"}),
        (FOLLOWER, ["duty.max_force=660 N", "spring.peened=true"], set()),
        (FOLLOWER, ["duty.max_force=660 N", "duty.static=true"], set()),
        (FOLLOWER, ["spring.free_length=305 mm"], {"solid_stress"}),
        (FOLLOWER, ["duty.stroke=70 mm"], {"max_force"}),
        (STUDIED, ["duty.max_force=130 N"], {"hook_torsion"}),
        (STUDIED, ["spring.initial_tension=45 N"], {"initial_tension"}),
        (STUDIED, ["duty.min_force=5 N"], {"stays_open"}),
        (STUDIED, ["duty.min_force=10 N", "duty.max_force=80 N"], {"hook_bending_fatigue", "hook_torsion_fatigue"}),
    ],
)
def test_each_check_fails_when_it_should(text, settings, failed):
    assert failures(designed(text, *settings)) == failed


def test_hook_fatigue_is_the_goodman_line_from_the_least_stress():
    found = figures(designed(STUDIED, "duty.min_force=10 N"))
    strength, high = found["tensile_strength"], found["hook_bending_stress"]
    low, endured = high * 10 / 61, 0.707 * 310
    limit = endured / (1 - endured / (0.67 * strength)) / 0.67
    amplitude = found["fatigue_factor"] * (high - low) / 2
    assert amplitude / limit + (low + amplitude) / strength == approx(1)


def test_a_slender_spring_buckles_where_the_closed_form_says():
    """For E / G = 2.6 the limit of Shigley's equation 10-13 is a free length of 2.62 D / alpha."""
    design = designed(FOLLOWER, "spring.elastic_modulus=210.08 GPa")
    stable = next(check.capacity for check in design.checks if check.id == "spring.buckling")
    assert stable == approx(math.pi * math.sqrt(3.2 / 4.6) * 61.35 / 0.5)


@pytest.mark.parametrize(
    ("text", "setting", "words"),
    [
        (FOLLOWER, "duty.max_force=900 N", "goes solid at 95.25 mm and 776.5 N.*free length at least 276.3 mm"),
        (FOLLOWER, "spring.free_length=90 mm", "not above the solid length"),
        (FOLLOWER, "spring.outside_diameter=12 mm", "cannot be wound.*at least 25.4 mm"),
        (FOLLOWER, "spring.total_coils=2", "too few"),
        (FOLLOWER, "duty.length_at_min_force=250 mm", "is loose"),
        (STUDIED, "spring.hook_bend_radius=1 mm", "from 1.5 to 6 mm"),
        (STUDIED, "spring.initial_tension=70 N", "keeps the spring shut"),
        (STUDIED, "spring.active_coils=40", "cannot have 40 active"),
    ],
)
def test_impossible_geometry_is_refused_with_cause_and_mend(text, setting, words):
    with pytest.raises(GeometryError, match=words):
        designed(text, setting)


@pytest.mark.parametrize(
    ("text", "setting", "words"),
    [
        (COMPRESSION, "duty.min_force=400 N", "not below the greatest"),
        (COMPRESSION, "duty.length_at_min_force=50 mm", "must be longer"),
        (COMPRESSION, "duty.stroke=5 mm", "already fix the stroke"),
        (COMPRESSION, "spring.material=piano", "A228 .music wire."),
        (FOLLOWER, "duty.seating=guided", "nothing guides"),
        (FOLLOWER.replace("total_coils = 15", ""), "name=x", "nothing fixes the spring's rate"),
        (TORSION, "spring.body_coils=5", "already fix the free angle"),
    ],
)
def test_a_duty_that_contradicts_itself_is_refused(text, setting, words):
    with pytest.raises(InputError, match=words):
        designed(text, setting)


@pytest.mark.parametrize(
    ("text", "setting", "words"),
    [
        (COMPRESSION, "duty.bore_diameter=27 mm", "no compression spring"),
        (EXTENSION, "duty.max_length=40 mm", "room along"),
        (TORSION, "duty.bore_diameter=18 mm", "room across"),
        (COMPRESSION, "spring.material=B159", "no fatigue figures"),
        (FOLLOWER, "spring.wire_diameter=7 mm", "known from 0.1 to 6.5 mm"),
    ],
)
def test_where_nothing_serves_it_says_why(text, setting, words):
    assert words in str(designed(text, setting).obstacle)
