import math

import cadquery as cq
import pytest

from machinewright.parts.hub import Hub
from machinewright.parts.solids.hub import grafted

WIDTH = 10


def hexagon(across_flats):
    return cq.Workplane().polygon(6, across_flats, circumscribed=True).extrude(WIDTH).val()


@pytest.mark.parametrize("length", [WIDTH, 30])
@pytest.mark.parametrize("across_flats", [40, 41, 100], ids=["hub reaches the rim", "hub near the rim", "wide"])
def test_a_hub_let_into_a_wheel_gives_one_sound_solid(across_flats, length):
    solid = grafted(hexagon(across_flats), Hub(bore=20, diameter=40, length=length, wheel_width=WIDTH, keyed=False))
    volume = math.sqrt(3) / 2 * across_flats**2 * WIDTH + math.pi * (20**2 * (length - WIDTH) - 10**2 * length)
    assert solid.Volume() == pytest.approx(volume)
    assert solid.isValid()
