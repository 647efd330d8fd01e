import math
from pathlib import Path

import pytest
from pytest import approx

from machinewright.assemblies import kinds
from machinewright.errors import GeometryError
from machinewright.units import KN
from tests.designing import failing, from_template, instances, value

PUBLISHED = (
    "duty.line_pull=11806 N",
    "reel.flange_diameter=1200 mm",
    "reel.barrel_diameter=600 mm",
    "reel.width=851 mm",
    "reel.mass=1743 kg",
    "supply.pressure=3000 psi",
)


def stand(*settings):
    return from_template("reel-stand", *settings)


def axis(instance, port, step=0, design=None):
    """The y and z of a bore, at a step of the cycle."""
    place = instance.place @ instance.part.ports()[port].place
    return (design.product.cycle.moves(step)[instance.name] @ place if step else place).origin[1:]


def test_the_example_is_the_template():
    example = Path(__file__).parents[2] / "examples" / "reel-stand.toml"
    assert example.read_text("utf-8") == kinds.template("reel-stand")


def test_the_drum_is_the_smallest_that_the_lining_allows():
    assert value(stand(*PUBLISHED), "brake.drum_diameter") == 630
    assert failing(stand(*PUBLISHED, "brake.drum_diameter=500 mm")) == {"brake.lining_pressure"}


def test_the_levers_as_placed_balance_the_reported_forces():
    design = stand(*PUBLISHED)
    closing, torque = value(design, "brake.cylinder_force"), 0.0
    for lever, id, way in zip(instances(design, "Lever"), ("energised", "other"), (1, -1), strict=True):
        tail, pivot, shoe = (axis(lever, f"pins.bore{k}") for k in (1, 2, 3))
        normal = value(design, f"brake.{id}_shoe_force")
        friction = way * (normal * (shoe[1] - pivot[1]) - closing * (pivot[1] - tail[1])) / abs(shoe[0] - pivot[0])
        torque += friction * abs(shoe[0])
    assert torque == approx(11806 * 600)
    area = math.pi * value(design, "brake.cylinder_bore") ** 2 / 4
    assert 0.9 * area * value(design, "brake.oil_pressure") == approx(closing)


def test_the_rod_stays_in_the_link_and_the_shaft_leaves_its_saddles():
    design = stand(*PUBLISHED)
    cycle, (link,), (cylinder,) = (
        design.product.cycle,
        instances(design, "Link"),
        instances(design, "Hydraulic cylinder"),
    )
    for step, part in cycle.reshapings[0].parts:
        moves = cycle.moves(step)
        shoulder = moves[cylinder.name] @ cylinder.place @ part.ports()["shoulder"].place
        assert shoulder.origin == approx((moves[link.name] @ link.place @ link.part.ports()["bar.end"].place).origin)
    (drum,) = instances(design, "Brake drum")
    lifts = [axis(drum, "hub.bore", step, design)[1] - axis(drum, "hub.bore")[1] for step in cycle.positions]
    assert max(lifts) > 1.5 * 315


@pytest.mark.parametrize(("flange", "mass", "pull"), [(600, 200, 2), (1600, 3000, 20)])
def test_the_ends_of_the_range(flange, mass, pull):
    reel = (f"reel.flange_diameter={flange} mm", f"reel.barrel_diameter={flange / 2} mm", f"reel.mass={mass} kg")
    design = stand(*reel, f"duty.line_pull={pull} kN")
    assert design.ok
    assert value(design, "brake.required_torque") == approx(pull * KN * flange / 2)


def test_sizes_that_are_written_in_are_checked_and_kept():
    design = stand("brake.cylinder_bore=25 mm", "frame.anchor_pull=1 kN", "frame.foot_spacing=1 m", "reel.bore=56 mm")
    assert value(design, "brake.cylinder_bore") == 25
    assert failing(design) == {
        "brake.cylinder.pressure",
        "brake.strut.buckling",
        "stand.tipping",
        "stand.anchors",
        "limits.reel_bore",
    }


def test_a_base_too_short_for_any_anchor_has_no_design():
    short = (*PUBLISHED, "duty.line_pull=20 kN", "reel.flange_diameter=1600 mm", "limits.length=1.6 m")
    refusal = stand(*short).obstacle
    assert "assumed to hold no more than 40 kN" in refusal.problem
    assert "limits.length" in refusal.mend
    assert not {"stand.anchors", "stand.tipping"} & failing(stand(*short, "frame.anchor_pull=80 kN"))


def test_a_rising_line_lifts_the_empty_reel_out():
    assert failing(stand("duty.line_angle=20 deg")) == {"stand.saddle.seated"}


def test_a_drive_pin_that_meets_the_collar():
    with pytest.raises(GeometryError, match="Put it between"):
        stand("reel.drive_radius=60 mm")


def test_the_braking_surface_is_not_drawn_as_stock():
    from machinewright.drawings.recipes.turned import _as_bought

    rim = instances(stand(*PUBLISHED), "Brake drum")[0].part.piece("rim").part
    assert (_as_bought(rim, rim.sections[0]), _as_bought(rim, rim.bores[0])) == (False, True)
