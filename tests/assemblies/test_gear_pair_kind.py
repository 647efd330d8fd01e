import math

import pytest

from machinewright.assemblies import kinds
from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.shared.gear_pair import driven_keyway, set_mesh
from machinewright.assemblies.shared.loops import Run
from machinewright.errors import BuildError, InputError
from machinewright.parts.place import Place, X, Z
from machinewright.units import DEG, NM, RPM
from tests.designing import designed
from tests.solids import faults_in

COILER = """
kind = "gear-pair"
duty = { power = "1.5 hp", driver_speed = "600 rpm", driven_speed = "260 rpm" }
gears = { diametral_pitch = 12, pressure_angle = "20 deg" }
pinion = { teeth = 39, profile_shift = 0 }
wheel = { teeth = 90, profile_shift = 0 }
"""


def test_the_coiling_head_gears():
    design, module = designed(COILER), 25.4 / 12
    expected = {
        "gears.centre_distance": 136.525,
        "gears.working_pressure_angle": 20 * DEG,
        "gears.tangential_force": 431.3,
    }
    for name, teeth in (("pinion", 39), ("wheel", 90)):
        expected |= {f"{name}.tip_diameter": module * (teeth + 2), f"{name}.root_diameter": module * (teeth - 2.5)}
    assert design.ok
    assert {id: design.values[id].value for id in expected} == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("power", ["20 W", "1.5 kW", "45 kW"])
def test_the_template_is_sized_for_other_powers(power):
    design = designed(kinds.template("gear-pair"), f"duty.power={power}")
    assert design.ok
    assert design.values["gears.driven_speed"].value == pytest.approx(200 * RPM, rel=0.02)


def test_a_wheel_may_drive_and_the_pair_holds_together():
    text = 'kind = "gear-pair"\nduty = { torque = "6 N*m", driver_speed = "100 rpm", driven_speed = "150 rpm" }'
    design = designed(text, "pinion.teeth=14", "gears.module=3 mm")
    assert design.ok
    assert design.values["gears.tangential_force"].value == pytest.approx(6 * NM / (21 * 3 / 2))
    assert faults_in(design.product) == []


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        (["pinion.bore=70 mm"], "pinion needs a root.*smaller bore"),
        (["pinion.bore=30 mm", "pinion.hub_diameter=32 mm"], "pinion.hub_diameter.*no wall"),
        (["pinion.teeth=10", "wheel.teeth=23", "pinion.profile_shift=0.9"], "come to a point.*less profile shift"),
        (["gears.centre_distance=140 mm"], "run at 136.525 mm centres"),
        (["gears.module=2 mm"], "Leave one out"),
        (["pinion.teeth=100"], "Swap them"),
        (["duty.torque=5 N*m"], "one of the two"),
    ],
)
def test_what_cannot_be_is_refused(settings, message):
    with pytest.raises(InputError, match=message):
        designed(COILER, *settings)


def test_teeth_that_miss_the_speed_fail_a_check():
    assert [check.id for check in designed(COILER, "wheel.teeth=100").checks if not check.ok] == ["gears.ratio"]


def test_gears_on_their_own_shafts_are_checked_for_centres_and_phase():
    pinion, wheel = (each.part for each in designed(COILER).product.instances[:2])
    run, driver = Run(X, Z), Placed(1, pinion, Place().turned(0.3))
    driven = Place((136.525, 0, 0), x=driven_keyway(run, pinion, wheel, driver.place.x, near=X))
    set_mesh(Assembly(), run, driver, Placed(2, wheel, driven))
    with pytest.raises(BuildError, match="out of mesh"):
        set_mesh(Assembly(), run, driver, Placed(2, wheel, driven.turned(math.pi / 90)))
    with pytest.raises(BuildError, match=r"136\.525 mm apart"):
        set_mesh(Assembly(), run, driver, Placed(2, wheel, driven.shifted(x=0.2)))
