"""Random gears and splined parts give valid solids, and legible sheets that claim every feature."""

import random

import pytest

from machinewright.calc.gear_mesh import mesh_of
from machinewright.errors import GeometryError
from machinewright.parts.gear import Gear, Mate
from machinewright.parts.hub import Hub
from machinewright.standards.materials import material
from machinewright.standards.splines import straight_sizes, stub_pitches
from machinewright.units import DEG, INCH
from tests.designing import designed
from tests.drawings.audit import words_on
from tests.drawings.sampling import assert_sound, seeds


def random_gear(seed):
    pick = random.Random(seed)
    teeth = round(9 * (120 / 9) ** pick.random())
    while True:
        module, mate = pick.choice([1, 1.5, 2, INCH / 12, 3, 4, 6, 10]), pick.randint(18, 90)
        shifts = (round(pick.uniform(-0.4, 0.6), 2), 0.0)
        try:
            mesh = mesh_of(module, (teeth, mate), pick.choice([14.5, 20, 20, 25]) * DEG, shifts)
            bore = min(150, max(8, round(mesh.gears[0].root_diameter * pick.uniform(0.12, 0.55))))
            return Gear(
                name="Gear",
                material=material("AISI 1045 HR"),
                toothing=mesh.gears[0],
                hub=Hub.proportioned(bore, round(module * pick.uniform(6, 14))),
                mate=Mate(mate, mesh.centre_distance, 0.05, mesh.backlash, mesh.backlash / 2),
            )
        except GeometryError:
            continue


def random_splined_part(seed):
    """The shaft for an even seed and the hub for an odd one, by each standard in turn."""
    pick = random.Random(seed)
    teeth, angle = pick.randint(7, 30), pick.choice([30, 30, 37.5, 45])
    size = (
        f'module = "{pick.choice([1.5, 2, 3, 5])} mm"\nteeth = {teeth}\npressure_angle = "{angle} deg"',
        f'pitch = "{pick.choice(stub_pitches()[3:10]).name}"\nteeth = {teeth}',
        f'size = "{pick.choice(straight_sizes()).name}"',
    )[seed % 3]
    joint = pick.choice(["fixed", "sliding"])
    text = f'kind = "spline"\n[duty]\ntorque = "2 N*m"\nspeed = "100 rpm"\n[spline]\njoint = "{joint}"\n{size}'
    return designed(text).product.instances[seed % 2].part


@pytest.mark.parametrize("seed", seeds(2))
def test_random_gear(seed):
    gear = random_gear(seed + 1)
    words = str([words_on(sheet) for sheet in assert_sound(gear)])
    assert f"{gear.inspection.span[0]:.3f}" in words


@pytest.mark.parametrize("seed", seeds(2))
def test_random_splined_part(seed):
    words = str([words_on(sheet) for sheet in assert_sound(random_splined_part(seed + 1))])
    assert "Minor diameter" in words
