import math
import random
from functools import cache
from pathlib import Path

import pytest
from pytest import approx

from machinewright.assemblies import kinds
from machinewright.errors import GeometryError
from machinewright.units import GALLON, KN, METRE, MINUTE, PSI, RPM
from tests.designing import designed, failing, from_template, value

AS_PUBLISHED = (
    "duty.line_pull=11806.45 N",
    "drum.barrel_diameter=400 mm",
    "drum.flange_diameter=800 mm",
    "drum.width=1000 mm",
    "shaft.material=AISI 1060 HR",
    "chain.size=80",
    "chain.driver_teeth=17",
    "chain.driven_teeth=34",
    "motor.displacement=81 cm^3",
    "reducer.ratio=1",
)


@cache
def winch(*settings, text=None):
    return designed(text, *settings) if text else from_template("cable-winch", *settings)


def by_number(design):
    return {each.number: each.part for each in design.product.all_instances()}


def test_the_example_is_the_template():
    example = Path(__file__).parents[2] / "examples" / "cable-winch.toml"
    assert example.read_text("utf-8") == kinds.template("cable-winch")


def test_the_sized_winch_pulls_at_its_speed_from_its_supply():
    design = winch()
    assert design.ok
    ratio = value(design, "reducer.ratio") * value(design, "chain.driven_teeth") / value(design, "chain.driver_teeth")
    radius, displacement = value(design, "drum.outer_pitch_diameter") / 2, value(design, "motor.displacement")
    # From the oil to the cable, with a fifth of the torque and a twentieth of the flow lost.
    assert 0.8 * 3000 * PSI * displacement / math.tau * ratio / radius > 11806
    assert 0.95 * 8 * GALLON / MINUTE / displacement * math.tau / ratio * radius > 30 * METRE / MINUTE
    assert value(design, "drum.capacity") > 1000 * METRE
    assert value(design, "chain.links") % 2 == 0


def test_the_published_winch_fails_on_motor_and_chain_with_its_sizes_untouched():
    design = winch(*AS_PUBLISHED)
    assert {"motor.torque", "chain.rating"} <= failing(design)
    assert design.product is not None
    written = {
        "drum.barrel_diameter": 400,
        "drum.flange_diameter": 800,
        "drum.width": 1000,
        "chain.driver_teeth": 17,
        "chain.driven_teeth": 34,
        "motor.displacement": 81_000,
        "reducer.ratio": 1,
    }
    assert {id: value(design, id) for id in written} == approx(written)
    assert (design.choices["chain.size"], design.choices["shaft.material"]) == ("80", "AISI 1060 HR")
    assert value(design, "motor.speed") == approx(27 * RPM, abs=0.5 * RPM)


def test_a_part_keeps_its_number_when_the_duty_changes():
    small, large = by_number(winch("duty.line_pull=2 kN", "duty.cable_length=50 m")), by_number(winch())
    for number in ("CW-101", "CW-140", "CW-201", "CW-202", "CW-204", "CW-301", "CW-302", "CW-311"):
        assert small[number].name == large[number].name
        assert small[number] != large[number]


def test_the_pull_follows_from_the_line():
    text = kinds.template("cable-winch").replace('line_pull = "11806 N"', "")
    line = ("span=250 m", "tension=701.09 kgf", "temperature=10 degC", "lowest_temperature=-10 degC")
    line += ("area=200 mm^2", "elastic_modulus=6500 kgf/mm^2")
    design = winch(*(f"line.{each}" for each in line), text=text)
    assert value(design, "duty.line_pull") == approx(11.81 * KN, rel=0.01)


def test_too_little_oil_is_named_with_a_flow_that_then_serves():
    obstacle = winch("duty.line_speed=60 m/min").obstacle
    assert obstacle.key == "supply.flow"
    flow = obstacle.mend.split("Raise supply.flow to ")[1].split(",")[0]
    assert winch("duty.line_speed=60 m/min", f"supply.flow={flow}").ok


def test_a_narrow_deck_gets_a_deeper_drum_and_a_short_one_is_named():
    narrow = winch("limits.width=1.4 m", "limits.length=1.2 m")
    assert value(narrow, "winch.width") <= 1400
    assert value(narrow, "drum.flange_diameter") > value(winch(), "drum.flange_diameter")
    assert failing(narrow) == {"limits.length"}


@pytest.mark.parametrize(
    ("setting", "check"),
    [
        ("drum.barrel_wall=8 mm", "drum.buckling"),
        ("shaft.hub_diameter=80 mm", "shaft.deflection"),
        ("bearing.unit=UCP206", "bearing.drive.static"),
        ("cable.breaking_load=20 kN", "cable.breaking_load"),
    ],
)
def test_a_size_that_is_too_small_fails_its_check(setting, check):
    assert check in failing(winch(setting))


@pytest.mark.parametrize("setting", ["chain.links=40", "shaft.bearing_diameter=51 mm", "drum.flange_diameter=300 mm"])
def test_a_size_that_cannot_be_built_is_refused_by_its_key(setting):
    with pytest.raises(GeometryError) as refusal:
        winch(setting)
    assert refusal.value.key == setting.split("=")[0]


@pytest.mark.parametrize("seed", range(3))
def test_other_duties_pass_given_oil_and_room(seed):
    draw = random.Random(seed).uniform
    pull, speed, cable, length = draw(2, 25), draw(5, 60), draw(6, 30), draw(50, 2000)
    design = winch(
        f"duty.line_pull={pull} kN",
        f"duty.line_speed={speed} m/min",
        f"duty.cable_length={length} m",
        f"cable.diameter={cable} mm",
        f"cable.mass_per_length={0.551 * (cable / 18.3) ** 2} kg/m",
        "supply.flow=150 L/min",
        "limits.length=3 m",
    )
    assert design.ok, (design.obstacle, failing(design))
    assert value(design, "drum.power") == approx(pull * KN * speed * METRE / MINUTE)


def test_the_small_sprocket_and_its_key_keep_pace_with_the_drum():
    design = winch()
    cycle, teeth = design.product.cycle, []
    for role, name in (("driver", "CW-302.1"), ("driven", "CW-204.1")):
        (turn,) = (each for each in cycle.movements if each.turning and name in each.names)
        teeth.append(turn.amounts[1] * turn.axis.z[0] * value(design, f"chain.{role}_teeth"))
    assert teeth[0] == approx(teeth[1])
    assert teeth[0] > 0
    assert cycle.keyed == (("CW-312.1", "CW-310.1"),)
