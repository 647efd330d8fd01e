import pytest

from machinewright.assemblies.shared.hand_brake import size_brake
from machinewright.parts.place import dot
from machinewright.units import DEG, RPM


def test_winding_a_torsion_spring_turns_its_leg_and_keeps_its_wire():
    free = size_brake(73.5, 200, 400 * RPM, 20).spring_part.at(0)
    wound = free.at(60 * DEG)
    legs = [each.ports()["second_leg"].place.z for each in (free, wound)]
    assert dot(*legs) == pytest.approx(0.5)
    assert wound.wire_length == pytest.approx(free.wire_length, rel=0.002)
    assert wound.installed.coil.outside_diameter < free.installed.coil.outside_diameter
