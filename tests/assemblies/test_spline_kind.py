import pytest

from machinewright.assemblies import kinds
from machinewright.errors import InputError
from tests.designing import designed
from tests.solids import faults_in

BARE = 'kind = "spline"\nduty = { torque = "40 N*m", speed = "260 rpm" }'


@pytest.mark.parametrize("standard", ["ISO 4156", "ANSI B92.1", "ISO 14"])
@pytest.mark.parametrize("torque", ["1 N*m", "60 N*m", "1000 N*m"])
def test_a_sliding_hub_keeps_its_length_of_teeth_over_its_travel(standard, torque):
    design = designed(kinds.template("spline"), f"spline.standard={standard}", f"duty.torque={torque}")
    shaft, hub = (each.part for each in design.product.instances[:2])
    _, relief, teeth = shaft.sections
    assert design.ok
    assert hub.length - relief.length == design.values["spline.length"].value
    assert relief.length + teeth.length - hub.length == 30


def test_a_fixed_joint_goes_together():
    design = designed(BARE, "spline.size=6x16x20")
    assert design.ok
    assert faults_in(design.product) == []


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        (["spline.pitch=8/16", "spline.teeth=6", "shaft.diameter=18 mm"], "no shoulder.*Make it Ø26"),
        (["spline.size=6x23x28", "hub.diameter=29 mm"], "no wall"),
        (["spline.size=6x23x28", "spline.module=2 mm"], "no key of an ISO 14 spline"),
        (["spline.size=6x23x29"], "6x23x28"),
        (["spline.pressure_angle=20 deg"], "30 deg"),
        (["spline.travel=10 mm"], "fixed hub has no travel"),
    ],
)
def test_what_cannot_be_is_refused(settings, message):
    with pytest.raises(InputError, match=message):
        designed(BARE, *settings)


def test_a_torque_beyond_the_table_says_what_fails():
    assert "core" in str(designed(BARE, "spline.standard=ISO 14", "duty.torque=90000 N*m").obstacle)
