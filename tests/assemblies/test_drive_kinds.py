import pytest

from machinewright.assemblies import kinds
from machinewright.errors import GeometryError, InputError
from machinewright.units import in_unit
from tests.designing import designed, failing
from tests.solids import faults_in

CHAIN = """
kind = "chain-drive"
duty = {power = "0.3 hp", driver_speed = "24 rpm", driven_speed = "14.6 rpm", centre_distance = "500 mm"}
chain = {size = "60", driver_teeth = 25, driven_teeth = 41}
"""
BELT = """
kind = "belt-drive"
belt = {section = "SPZ", driver_diameter = "80 mm", driven_diameter = "300 mm", length = "1437 mm"}
[duty]
power = "2 hp"
service_factor = 1.15
driver_speed = "900 rpm"
driven_speed = "240 rpm"
centre_distance = "400 mm"
"""


def values(found, prefix, *names):
    return [in_unit(found.values[f"{prefix}.{name}"].value, found.values[f"{prefix}.{name}"].unit) for name in names]


def test_chain_figures():
    found = designed(CHAIN)
    names = ("driver_pitch_diameter", "driven_pitch_diameter", "links", "centre_distance", "driven_speed")
    assert values(found, "chain", *names) == pytest.approx([151.99, 248.86, 86, 502.5, 14.6], abs=0.05)
    assert found.ok


def test_belt_figures():
    found = designed(BELT)
    names = ("length", "centre_distance", "wrap_angle", "count")
    assert values(found, "belt", *names) == pytest.approx([1437, 405.1, 148.5, 2], abs=0.05)
    assert values(found, "belt", "speed") == pytest.approx([3.77], abs=0.005)
    assert found.ok


@pytest.mark.parametrize("kind", ["chain-drive", "belt-drive"])
def test_templates_pass(kind):
    assert designed(kinds.template(kind)).ok


def test_belts_lie_in_grooves_of_both_angles_and_hold_the_pulleys():
    product = designed(BELT, "duty.incline=50 deg").product
    assert faults_in(product) == []


def test_an_overloaded_chain_fails_with_its_sizes_kept_and_is_still_laid_out():
    found = designed(CHAIN, "duty.power=20 hp")
    assert "chain.rating" in failing(found)
    assert values(found, "chain", "pitch", "strands", "driver_teeth") == [19.05, 1, 25]
    assert found.product


def test_too_few_belts_fail_and_a_makers_rating_is_used():
    assert failing(designed(BELT, "belt.count=1")) == {"belt.rating"}
    assert designed(BELT, "belt.count=1", "belt.rating=2 kW").ok


def test_a_written_bore_is_kept_and_its_key_checked():
    found = designed(CHAIN, "chain.driven_bore=15 mm")
    assert values(found, "chain", "driven_bore") == [15]
    assert "chain.driven_bore.key.crushing" in failing(found)


def test_a_bore_beyond_the_root_is_refused_by_its_key():
    with pytest.raises(GeometryError, match=r"belt\.driver_bore"):
        designed(BELT, "belt.driver_bore=60 mm")


def test_belt_sizing_keeps_to_family_and_room():
    found = designed(kinds.template("belt-drive"), "belt.family=classical", "duty.largest_driven=240 mm")
    assert found.ok
    assert found.choices["belt.section"] in ("Z", "A", "B")
    assert values(found, "belt", "driven_diameter")[0] < 240


def test_a_duty_that_no_belt_meets_says_why():
    found = designed(kinds.template("belt-drive"), "duty.largest_driven=100 mm")
    assert "room for the driven pulley" in str(found.obstacle)


def test_a_fast_pulley_is_not_made_of_grey_iron():
    fast = ("duty.driver_speed=9000 rpm", "duty.driven_speed=2400 rpm")
    assert "grey iron" in str(designed(BELT, *fast, "belt.material=EN-GJL-250").obstacle)


def test_a_rating_needs_its_section_and_pulley():
    with pytest.raises(InputError, match="section"):
        designed(kinds.template("belt-drive"), "belt.rating=3 kW")
