import math
from pathlib import Path

import pytest
from pytest import approx

from machinewright.assemblies import kinds
from machinewright.errors import InputError
from machinewright.parts.motion import STEPS
from machinewright.units import KW, NM, RPM
from tests.designing import from_template, value

SMALL = ("package.mass=5 kg", "package.length=200 mm", "supply.frequency=50 Hz")
WIDE = ("package.mass=40 kg", "package.length=200 mm")
LONG = ("package.mass=40 kg", "package.length=500 mm", "supply.frequency=50 Hz")


def winder(*settings):
    return from_template("raffia-winder", *settings)


def place_of(design, name, step):
    each = next(each for each in design.product.all_instances() if each.part.name == name)
    move = design.product.cycle.moves(step).get(each.name)
    return move @ each.place if move else each.place


def from_spindle(design, name, step):
    return math.hypot(*place_of(design, "Spindle", step).local(place_of(design, name, step).origin)[:2])


def test_the_example_is_the_template():
    assert (Path(__file__).parents[2] / "examples/raffia-winder.toml").read_text() == kinds.template("raffia-winder")


def test_the_published_duty():
    design = winder()
    assert value(design, "spindle.torque") / NM == approx(294.2 * 0.2687 / 2, rel=0.001)
    assert value(design, "traverse.speed") / RPM == approx(340, rel=0.02)
    assert value(design, "motor.power") == approx(2.2 * KW)
    assert max(value(design, f"{shaft}.deflection") for shaft in ("spindle", "traverse")) <= 0.83


@pytest.mark.parametrize("settings", [(), SMALL, WIDE, LONG])
def test_the_ratios_lead_from_the_motor_to_both_shafts(settings):
    design = winder(*settings)
    assert design.ok
    speed = value(design, "motor.speed") * value(design, "belt.driver_diameter") / value(design, "belt.driven_diameter")
    for shaft in ("spindle", "traverse"):
        ratio = value(design, f"{shaft}_chain.driver_teeth") / value(design, f"{shaft}_chain.driven_teeth")
        assert speed * ratio == approx(value(design, f"{shaft}.speed"))
    turns = value(design, "traverse.turns") * value(design, "spindle.speed") / value(design, "traverse.speed")
    assert value(design, "wind.ratio") == approx(turns)


@pytest.mark.parametrize("settings", [(), SMALL, WIDE, LONG])
def test_the_motions_cover_the_work(settings):
    design, half = winder(*settings), STEPS // 2
    assert from_spindle(design, "Contact roller", 0) == approx(35 + 25)
    assert from_spindle(design, "Contact roller", half) > value(design, "package.outside_diameter") / 2 + 25 + 10
    assert [from_spindle(design, "Mandrel segment", step) for step in (0, half)] == approx([0, 1.5], abs=1e-6)
    along = [place_of(design, "Shuttle", step).origin[1] for step in range(STEPS)]
    assert max(along) - min(along) == approx(value(design, "traverse.stroke"))
    assert not list(design.product.cycle.lost_engagements())


def test_sizes_that_are_written_in_are_checked_and_kept():
    design = winder("spindle.bearing_diameter=35 mm", "traverse.diameter=50 mm", "traverse.bearing_diameter=30 mm")
    failing = {check.id for check in design.checks if not check.ok}
    assert {"spindle.deflection", "traverse.deflection"} <= failing
    assert (value(design, "spindle.bearing_diameter"), value(design, "traverse.diameter")) == (35, 50)


def test_a_package_too_long_for_its_core_is_refused_with_the_reason():
    design = winder("package.length=800 mm", "package.core_diameter=60 mm")
    assert design.product is None
    assert "no spindle meets the duty" in str(design.obstacle)
    assert "deflection" in str(design.obstacle).lower()


@pytest.mark.parametrize("settings", [(), SMALL, WIDE, LONG])
def test_both_chains_run_on_drip_oil(settings):
    choices = winder(*settings).choices
    assert choices["spindle_chain.lubrication"] == choices["traverse_chain.lubrication"] == "oil by brush or drip feed"


def test_a_fast_spindle_needs_a_chain_case_and_is_told_so():
    fast = ("duty.spindle_speed=900 rpm", "duty.traverse_speed=700 rpm")
    assert "lubrication" in str(winder(*fast).obstacle)


def test_the_frame_is_of_the_pages_tube_and_a_lighter_one_fails():
    assert winder().choices["frame.section"].startswith("Tube 30 × 30")
    design = winder("frame.section=tube 20x20x2")
    assert design.choices["frame.section"] == "Tube 20 × 20 × 2"
    assert {"frame.section.buckling", "frame.section.deflection"} <= {each.id for each in design.checks if not each.ok}


def test_each_plate_is_checked_in_bending():
    checks = {each.id: each for each in winder().checks}
    for plate in ("headstock.back_plate", "headstock.front_plate", "arm.rear_cheek", "arm.front_cheek"):
        assert checks[f"{plate}.bending"].capacity == approx(250 / 2, rel=0.01)
        assert 0.1 < checks[f"{plate}.bending"].utilisation < 1


def test_a_sprocket_seat_over_its_bearing_is_bad_input():
    with pytest.raises(InputError, match="sprocket_bore"):
        winder("spindle.bearing_diameter=40 mm", "spindle.sprocket_bore=45 mm")
