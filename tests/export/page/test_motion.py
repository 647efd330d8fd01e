import math
from dataclasses import replace

import pytest

from machinewright.assemblies.kinds import template
from machinewright.assemblies.loading import load_design
from machinewright.export.page.motion import motion_of
from machinewright.parts.block_cylinder import BlockCylinder
from machinewright.parts.motion import STEPS, Cycle, Movement, Reshaping
from machinewright.parts.place import Place
from machinewright.parts.product import Instance, Product


def test_a_machine_that_declares_no_motion_has_none(clamp):
    assert motion_of(clamp().product) is None


def test_a_rod_keeps_pace_with_what_it_pushes_between_the_tested_positions():
    ram = BlockCylinder(25, 20)
    stroke = tuple(20 * math.sin(math.pi * step / STEPS) ** 8 for step in range(STEPS))
    cycle = Cycle((Movement(("blade",), Place(), False, stroke),))
    rod = Reshaping("ram", tuple((step, ram.part(stroke[step])) for step in cycle.positions))
    product = Product(
        "M", "Shear", (Instance("R", "ram", ram.part(), Place()),), cycle=replace(cycle, reshapings=(rod,))
    )
    (stretch,) = motion_of(product)["stretches"]
    assert stretch["axis"] == [0, 1, 0]
    assert stretch["amounts"] == pytest.approx([each / 1000 for each in (*stroke, 0)], abs=1e-7)


@pytest.mark.parametrize("kind", ["reel-stand", "raffia-winder"])
def test_every_reshaped_part_of_a_machine_is_played(kind, tmp_path):
    (tmp_path / "spec.toml").write_text(template(kind), "utf-8")
    product = load_design(str(tmp_path / "spec.toml"))[0].product
    played = [each["name"] for each in motion_of(product)["stretches"]]
    assert played and played == [each.name for each in product.cycle.reshapings]
