import math

import pytest
from pytest import approx

from machinewright.assemblies import kinds
from machinewright.errors import InputError
from machinewright.units import NM
from tests.designing import designed, failing, value
from tests.solids import faults_in

FEED_SHAFT = """
kind = "shaft"
duty = { speed = "14.6 rpm", safety_factor = 2.3 }
shaft = { material = "AISI 1018 CD" }
sections = [
  { length = "31 mm", diameter = "25 mm" },
  { length = "71 mm", diameter = "30 mm" },
  { length = "123 mm", diameter = "40 mm" },
  { length = "25 mm", diameter = "30 mm" },
]
supports = { a = { at = "93.5 mm" }, b = { at = "233.5 mm" } }
loads.sprocket = { at = "18.5 mm", force_y = "1100 N", force_z = "109.07 N", torque = "135 N*m" }
loads.roller = { at = "163.5 mm", force_y = "8680 N", force_z = "2253 N", torque = "-135 N*m" }
"""
PLAIN_BAR = """
kind = "shaft"
duty = { speed = "100 rpm" }
sections = [{ length = "2000 mm", diameter = "50 mm" }]
supports = { a = { at = "0 mm" }, b = { at = "2000 mm" } }
loads.web = { at = "1000 mm", length = "2000 mm", force_z = "-400 N" }
"""
TEMPLATE = kinds.template("shaft")


def diameters(design):
    return [quantity.value for id, quantity in design.values.items() if id.endswith(".diameter")]


def test_the_spring_coilers_feed_shaft_gives_its_published_figures():
    design = designed(FEED_SHAFT)
    forces = [value(design, f"supports.{name}.force_{plane}") for name in "ab" for plane in "yz"]
    assert forces == approx([-6029, -1294, -3751, -1068], abs=0.5)
    assert value(design, "loads.roller.moment") == approx(273 * NM, rel=0.002)
    assert design.ok
    assert diameters(design) == [25, 30, 40, 30]


def test_the_feed_shafts_lowest_factor_by_goodman_on_the_net_section():
    endurance = 220 * 4.51 * 440**-0.265 * 1.24 * 40**-0.107 * 0.897
    bending = 273e3 / (math.pi * 40**3 / 32 - 12 * 5 * 35**2 / 80)
    torsion = math.sqrt(3) * 1.3 * 135e3 / (math.pi * 40**3 / 16)
    assert value(designed(FEED_SHAFT), "shaft.safety_factor") == approx(
        1 / (bending / endurance + torsion / 440), rel=0.002
    )


@pytest.mark.parametrize(
    ("setting", "fails"),
    [
        ("sections.3.diameter=35 mm", {"shaft.fatigue"}),
        ("duty.torque=reversed", {"shaft.fatigue"}),
        ("shaft.keyseat_method=peterson", {"shaft.fatigue", "shaft.yield"}),
        ("limits.deflection=0.01 mm", {"shaft.deflection"}),
        ("limits.slope=0.005 deg", {"shaft.slope_a", "shaft.slope_b"}),
        ("limits.twist=0.1 deg", {"shaft.twist"}),
        ("supports.a.bearing=6006", {"supports.a.life"}),
        ("loads.sprocket.key_length=22 mm", {"loads.sprocket.key.crushing"}),
        ("loads.sprocket.hub_material=EN-GJL-250", {"loads.sprocket.key.crushing"}),
        ("sections.1.diameter=32 mm", {"sections.2.assembly"}),
        ("grooves.end.at=247.5 mm", {"grooves.end.margin"}),
    ],
)
def test_what_is_written_in_is_checked(setting, fails):
    design = designed(FEED_SHAFT, setting)
    assert failing(design) == fails
    assert design.product is not None


def test_an_occasional_peak_counts_for_yield_but_not_for_fatigue():
    usual = {check.id: check.utilisation for check in designed(FEED_SHAFT).checks}
    cases = ("cases.run.factor=1", "cases.stall.factor=2", "cases.stall.occasional=true")
    keys = ("loads.sprocket.key_length=28 mm", "loads.roller.key_length=50 mm", "supports.b.bearing=6006")
    stalled = {check.id: check.utilisation for check in designed(FEED_SHAFT, *cases, *keys).checks}
    for id, ratio in (("shaft.fatigue", 1), ("supports.a.life", 1), ("shaft.yield", 2), ("supports.a.static", 2)):
        assert stalled[id] == approx(ratio * usual[id])


def test_a_long_bar_carries_its_own_weight_unasked_and_says_that_it_has_no_bearings():
    design = designed(PLAIN_BAR)
    total = 400 + math.pi * 25**2 * 2000 * 7.85e-6 * 9.80665
    assert value(design, "supports.a.force_z") == approx(total / 2)
    assert value(design, "shaft.deflection") == approx(5 * total * 2000**3 / (384 * 207e3 * math.pi * 50**4 / 64))
    assert design.choices["supports.a.bearing"].startswith("none")


def test_a_bar_is_sized_by_its_slope():
    # W L² / 24 E I, with its own weight, is 0.00125 rad at Ø55 and 0.00106 at Ø60, and 0.00084 at Ø65.
    assert diameters(designed(PLAIN_BAR, "sections.1.diameter=")) == [65]


@pytest.mark.parametrize("settings", [(), ("shaft.bore=12 mm",), ("limits.deflection=0.02 mm",)])
def test_sized_sections_pass_and_let_every_part_go_on(settings):
    design = designed(TEMPLATE, *settings)
    first, second, collar, fourth, last = diameters(design)
    assert design.ok
    assert first < second < collar > fourth > last


@pytest.mark.parametrize(("section", "smaller"), [(1, 20), (2, 25), (5, 15)])
def test_a_sized_section_fails_one_size_down(section, smaller):
    sizes = diameters(designed(TEMPLATE))
    assert sizes[section - 1] > smaller
    sizes[section - 1] = smaller
    assert failing(designed(TEMPLATE, *(f"sections.{k}.diameter={size} mm" for k, size in enumerate(sizes, 1))))


def test_a_slender_written_section_fails_its_check_without_swelling_the_others():
    design = designed(TEMPLATE, "sections.1.diameter=22 mm", "limits.deflection=0.001 mm")
    assert failing(design) == {"shaft.deflection"}
    assert max(diameters(design)) < 50


def test_a_duty_that_no_size_meets_names_the_requirement():
    design = designed(TEMPLATE, "duty.life=5000000 h", "duty.speed=3000 rpm")
    assert design.product is None
    assert design.obstacle.mend


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("loads.roller.torque=-100 N*m", "add up to 35 N·m"),
        ("loads.roller.at=300 mm", "off the shaft"),
        ("loads.roller.length=200 mm", "off the shaft"),
        ("supports.b.at=93.5 mm", "one place"),
        ("supports.a.type=pillow-block", "UCP206 would lie"),
        ("supports.a.bearing=6208", "no bore of 30"),
        ("loads.sprocket.key_length=40 mm", "does not fit"),
        ("cases.run.loads=['roler']", "no load 'roler'"),
        ("shaft.bore=24 mm", "wall|end face"),
        ("sections.2.fit=H7", "for a hole"),
        ("sections.4.thread=M30x1.5", "sits on this thread"),
    ],
)
def test_bad_input_is_refused_with_its_cause(setting, words):
    with pytest.raises(InputError, match=words):
        designed(FEED_SHAFT, setting)


def test_nothing_on_the_template_collides_or_floats():
    product = designed(TEMPLATE).product
    assert len(product.instances) == 6
    assert faults_in(product) == []


def test_the_report_owns_up_to_the_harsher_reading_of_a_keyseat():
    # 1.6 × 43.4 MPa over 148.3 MPa, and 24.2 MPa over 440 MPa.
    design = designed(FEED_SHAFT)
    assert "keyseat roller would have a safety factor of 1.91" in repr(design.calculations)
    assert design.values["shaft.keyseat_at_peak_moment"].value == approx(1.91, abs=0.005)
    assert "Juvinall" in repr(design.calculations)


def test_unequal_pillow_blocks_tell_the_fitter_to_pack_one():
    blocks = ("supports.a.bearing=UCP210", "supports.b.bearing=UCP310", "supports.a.at=50 mm", "supports.b.at=1950 mm")
    # Their centre heights are 57.2 and 75 mm.
    assert "pack block a up by 17.8 mm" in " ".join(designed(PLAIN_BAR, *blocks).product.notes)
