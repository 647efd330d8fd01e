"""The pay-off, the straightener and the shear, standing in a row without the feed or the head."""

import math
from functools import cache

import pytest
from pydantic import ValidationError
from pytest import approx

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.results import Results
from machinewright.assemblies.spring_coiler.payoff import PayoffTable, assemble_payoff, publish_payoff, size_payoff
from machinewright.assemblies.spring_coiler.shear import ShearTable, assemble_shear, publish_shear, size_shear
from machinewright.assemblies.spring_coiler.straightener import (
    StraightenerTable,
    assemble_straightener,
    publish_straightener,
    size_straightener,
)
from machinewright.assemblies.spring_coiler.wire_duty import WireDuty
from machinewright.errors import NoDesignError
from tests.designing import failing
from tests.solids import faults_in

HEIGHT = 1200


def duty(wire, largest, length, per_minute, force=None):
    moment = largest**3 * 1280 / 6
    return WireDuty(wire, largest, 1280, 1707, 2e5, moment, force, 0.045, length, per_minute / 60, HEIGHT, 3.6e7)


DUTIES = {"usual": duty(3.25, 3.76, 555, 10, 9684), "thin": duty(1.5, 1.5, 120, 4), "thick": duty(5, 5, 3800, 20)}
each_duty = pytest.mark.parametrize("name", DUTIES)


@cache
def line(name):
    wanted, results, machine = DUTIES[name], Results(), Assembly()
    payoff = size_payoff(wanted, PayoffTable())
    straightener = size_straightener(wanted, StraightenerTable(), payoff.pull)
    shear = size_shear(wanted, ShearTable(), straightener.pull)
    publish_payoff(results, payoff)
    publish_straightener(results, straightener)
    publish_shear(results, shear)
    bench = assemble_straightener(machine, straightener, assemble_payoff(machine, payoff))
    bench = assemble_shear(machine, shear, bench)
    return results, machine, bench.place.origin[0] + shear.cutting_plane


def placed(name, part):
    return [each for each in line(name)[1].parts if each.part.name == part]


@each_duty
def test_every_check_passes(name):
    assert not [id for trace in line(name)[0].calculations for id in failing(trace)]


@each_duty
def test_ten_grooves_touch_the_wire_from_four_sides(name):
    sides = []
    for roller in placed(name, "Straightening roller"):
        (groove,) = roller.part.grooves
        _, y, z = roller.place.point((0, 0, groove.start + groove.width / 2))
        reach = math.hypot(y, z - HEIGHT)
        assert reach == approx((groove.diameter + DUTIES[name].diameter) / 2, abs=0.051)
        sides.append((round(y / reach, 6), round((z - HEIGHT) / reach, 6)))
    assert sides == [(-1, 0)] * 3 + [(1, 0)] * 2 + [(0, -1)] * 3 + [(0, 1)] * 2


@each_duty
def test_the_eye_and_the_bushes_lie_on_the_wire(name):
    (guide,) = placed(name, "Entry guide")
    assert guide["eye"].port.place.origin[1:] == approx((0, HEIGHT), abs=1e-6)
    bushes = placed(name, "Cutting bush")
    assert len(bushes) == 2
    for bush in bushes:
        assert bush.place.point((0, 0, 12)) == approx((line(name)[2], 0, HEIGHT), abs=1e-6)


def test_the_middle_of_the_coil_is_tangent_to_the_wire():
    """45 kg between Ø400 and Ø600, three fifths solid, stands 61 mm high: 70 when rounded up."""
    (reel,) = placed("usual", "Reel")
    assert reel["disc.top"].port.place.origin[1:] == approx((250, HEIGHT - 35))


def test_the_shear_of_the_usual_wire():
    """1.32 × 9684 N needs 177 bar in a bore of 32, and 113 bar in one of 40."""
    values = line("usual")[0].values
    assert [values[f"shear.{id}"].value for id in ("force", "bore", "stroke")] == [9684, 40, 5]
    assert values["shear.pressure"].value == approx(11.3, abs=0.05)


def test_thick_wire_gets_a_longer_stroke():
    assert line("thick")[0].values["shear.stroke"].value == 8


def test_written_sizes_are_checked_and_kept():
    shear = size_shear(DUTIES["usual"], ShearTable(bore="25 mm", stroke="3 mm"), 500)
    assert (shear.rated.parts.cylinder.bore, shear.stroke) == (25, 3)
    assert {"stroke", "cylinder.pressure"} <= failing(shear.trace)
    rollers = size_straightener(DUTIES["thick"], StraightenerTable(bearing="6200"), 100).rated
    assert rollers.train.rollers.bearing.designation == "6200"
    assert any(id.startswith("bearing.") for id in failing(rollers.trace))


def test_too_little_pressure_is_explained():
    with pytest.raises(NoDesignError, match="relief valve"):
        size_shear(DUTIES["thick"], ShearTable(supply_pressure="30 bar"), 500)


@pytest.mark.parametrize(("table", "keys"), [(ShearTable, {"bore": "33 mm"}), (StraightenerTable, {"bearing": "6010"})])
def test_sizes_that_are_not_made_are_refused(table, keys):
    with pytest.raises(ValidationError, match="Use one of"):
        table(**keys)


@pytest.mark.parametrize("name", ["thin", "thick"])
def test_nothing_collides_or_floats_through_the_stroke(name):
    product = line(name)[1].finish("Stations", "SC")
    assert faults_in(product) == []
