import math

import pytest

from machinewright.errors import InputError
from tests.designing import from_template

THREADED = ("tester.shank_diameter=", "tester.pin_diameter=", "tester.pin_distance=", "tester.thread=M12")


def fixture(*settings):
    return from_template("spring-test-fixture", *settings)


def checks(design):
    return {check.id: check for check in design.checks}


def test_stresses_against_an_independent_derivation():
    found = checks(fixture("pin.diameter=4 mm", "adapter.fork_diameter=12 mm", "adapter.slot_width=3 mm"))
    lug = math.sqrt(6**2 - 2**2) - 1.5
    # 500 N on each lug, at 1.5 mm and half a lug from the wire.
    assert found["pin.bending"].demand == pytest.approx(500 * (1.5 + lug / 2) / (math.pi * 4**3 / 32))
    assert found["pin.shear"].demand == pytest.approx(4 / 3 * 500 / (math.pi * 2**2))
    assert found["lugs.bearing"].demand == pytest.approx(500 / (4 * lug))
    assert found["lugs.bearing"].capacity == 530 / 2

    def net_section(radius, hole, slot):
        strips = [hole / 2 + (radius - hole / 2) * (k + 0.5) / 2000 for k in range(2000)]
        return 4 * sum(max(math.sqrt(radius**2 - x**2) - slot / 2, 0) for x in strips) * (radius - hole / 2) / 2000

    assert found["shank.tension"].demand == pytest.approx(3000 / net_section(6, 6, 0), rel=1e-3)
    # The hole is taken out at the lug's greatest thickness, which errs a little on the safe side.
    assert 1 < found["lugs.tension"].demand / (3000 / net_section(6, 4, 3)) < 1.05


@pytest.mark.parametrize(
    "settings",
    [
        (),
        THREADED,
        ("spring.wire_diameter=0.6 mm", "spring.outside_diameter=6 mm", "tester.capacity=100 N"),
        (
            "spring.wire_diameter=6 mm",
            "spring.outside_diameter=54 mm",
            "spring.body_coils=10.25",
            *THREADED,
            "tester.capacity=10 kN",
        ),
    ],
)
def test_the_adapters_face_each_other_on_one_axis(settings):
    design = fixture(*settings)
    assert design.ok
    lower, upper = (each for each in design.product.all_instances() if each.part.name == "Adapter")
    assert upper.place.z == pytest.approx((0, 0, -1))
    assert upper.place.origin[:2] == pytest.approx((0, 0), abs=1e-9)
    value = {id: each.value for id, each in design.values.items()}
    assert upper.place.origin[2] == pytest.approx(value["tester.opening"] + 2 * value["tester.shank_length"])
    hole = lower.part.cross_holes[-1].at
    assert upper.place.origin[2] - 2 * hole + value["pin.diameter"] == pytest.approx(value["spring.free_length"])


@pytest.mark.parametrize(
    ("settings", "failing"),
    [
        (("pin.diameter=2 mm", "pin.material=AISI 1018 CD"), "pin.bending"),
        (("adapter.slot_width=2.1 mm", "pin.diameter=3 mm"), "hook.slot"),
        (("pin.diameter=6 mm",), "hook.fork"),
        (("pin.diameter=9.5 mm",), "hook.pin"),
        (("tester.capacity=50 N",), "tester.capacity"),
        (("spring.test_force=400 N",), "spring.hook_torsion"),
        (("tester.shank_diameter=6 mm", "tester.pin_diameter=4 mm"), "shank.tension"),
    ],
)
def test_what_is_written_in_is_checked(settings, failing):
    assert not checks(fixture(*settings))[failing].ok


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("pin.diameter=10 mm", "does not pass a hook"),
        ("adapter.slot_width=2 mm", "does not enter"),
        ("adapter.fork_diameter=4 mm", "leaves no lugs"),
        ("tester.pin_distance=19 mm", "breaks out"),
        ("tester.thread=M12", "not both"),
        ("tester.shank_diameter=", "Give shank_diameter or thread"),
    ],
)
def test_impossible_geometry(setting, message):
    with pytest.raises(InputError, match=message):
        fixture(setting)


def test_a_load_cell_too_large_for_the_hook():
    assert "smaller load cell" in str(fixture("tester.capacity=50 kN").obstacle)
