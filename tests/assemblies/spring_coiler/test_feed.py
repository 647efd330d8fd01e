import math

import pytest

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.results import Results
from machinewright.assemblies.spring_coiler.feed.layout import assemble_feed
from machinewright.assemblies.spring_coiler.feed.spec import FeedTable
from machinewright.assemblies.spring_coiler.feed.station import publish_feed, size_feed
from machinewright.assemblies.spring_coiler.wire_duty import WireDuty
from machinewright.errors import GeometryError, InputError, NoDesignError
from machinewright.parts.solids import solid_of
from machinewright.units import HOUR, KG, MINUTE
from tests.drawings.sampling import assert_sound
from tests.solids import faults_in


def station(wire=3.25, pull=2253, length=550, rate=10, **keys):
    duty = WireDuty(
        diameter=wire,
        largest_diameter=wire,
        yield_strength=1280,
        tensile_strength=1700,
        elastic_modulus=200e3,
        plastic_moment=wire**3 * 1280 / 6,
        measured_shear_force=None,
        coil_mass=45 * KG,
        cut_length=length,
        output=rate / MINUTE,
        height=1200,
        life=10_000 * HOUR,
    )
    feed, results, machine = size_feed(FeedTable(**keys), duty, pull), Results(), Assembly()
    publish_feed(results, feed)
    assemble_feed(machine, feed)
    failed = [check.id for trace in results.calculations for check in trace.checks if not check.ok]
    return feed, failed, machine.finish("Feed", "F")


@pytest.mark.parametrize(("wire", "pull"), [(1.5, 250), (5, 6700)])
@pytest.mark.parametrize(("length", "rate"), [(150, 4), (4000, 20)])
def test_every_check_passes_at_the_extremes(wire, pull, length, rate):
    assert station(wire, pull, length, rate)[1] == []


def test_nothing_collides_or_hangs_loose():
    product = station()[2]
    assert faults_in(product) == []


def test_the_grooves_and_guides_close_on_the_wire():
    feed, _, product = station()
    rollers = [each for each in product.all_instances() if each.part.name == "Feed roller"]
    lower, upper = (each.place.point((0, 0, each.part.length / 2)) for each in rollers)
    floor = rollers[0].part.grooves[0].diameter / 2
    assert (*lower[:2], *upper[:2]) == pytest.approx((feed.nip_x, 0) * 2, abs=1e-6)
    assert (lower[2] + floor, upper[2] - floor) == pytest.approx((1200 - 1.625, 1200 + 1.625), abs=0.05)
    assert upper[2] - lower[2] > rollers[0].part.diameter + 1
    tubes = [each for each in product.all_instances() if each.part.name.endswith(" guide")]
    ends = sorted(each.place.point((0, 0, z)) for each in tubes for z in (0, each.part.length))
    assert [end[1:] for end in ends] == [pytest.approx((0, 1200), abs=1e-6)] * 4
    assert ends[1][0] < feed.nip_x < ends[2][0] < ends[3][0] == pytest.approx(feed.bench.plan.length)


def test_the_rollers_roll_one_blank_forward_in_a_cycle():
    feed, _, product = station()
    lower, upper = (each.amounts[-1] * each.axis.z[1] for each in product.cycle.movements)
    assert (lower, -upper) == pytest.approx((550 / (feed.rollers.sizes.diameter / 2),) * 2)


def test_the_roller_has_a_round_groove_that_fits_the_wire():
    roller = station()[0].rollers.roller
    assert_sound(roller)
    solid, groove = solid_of(roller), roller.grooves[0]
    assert 1.625 < groove.radius <= 1.65
    for angle in (0, 0.8, -0.8):
        for beyond, inside in ((0.02, True), (-0.02, False)):
            reach = groove.radius + beyond
            radius = groove.diameter / 2 + groove.radius - reach * math.cos(angle)
            assert solid.isInside((0, radius, roller.length / 2 + reach * math.sin(angle))) == inside


def test_sizes_that_are_written_in_are_kept_and_checked():
    feed, failed, _ = station(pull=3500, roller_diameter="120 mm", bearing_bore="30 mm")
    assert (feed.rollers.sizes.diameter, feed.rollers.sizes.unit.bore) == (120, 30)
    assert {"feed.contact.roller", "feed.lower_shaft.fatigue"} <= {".".join(each.split(".")[:3]) for each in failed}


@pytest.mark.parametrize(
    ("keys", "error"),
    [
        ({"bearing_bore": "33 mm"}, InputError),
        ({"bearing_bore": "80 mm", "roller_diameter": "120 mm"}, GeometryError),
        ({"chain": {"size": "50", "driver_teeth": 17, "driven_teeth": 34, "links": 50}}, NoDesignError),
        ({"friction": 0.05}, NoDesignError),
    ],
)
def test_what_cannot_be_built_is_refused(keys, error):
    with pytest.raises(error):
        station(**keys)
