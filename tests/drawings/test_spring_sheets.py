"""The sheets of random springs, and what one of each kind must say."""

import math
import random

import pytest

from machinewright.calc.springs.coil import Coil
from machinewright.calc.springs.compression import END_RULES, CompressionShape
from machinewright.calc.springs.extension import ExtensionShape, tension_range
from machinewright.calc.springs.torsion import TorsionShape
from machinewright.parts.spring import CompressionSpring, ExtensionSpring, TorsionSpring
from machinewright.standards.spring_wire import WireStock
from tests.drawings.audit import words_on
from tests.drawings.sampling import assert_sound, seeds


def random_spring(seed):
    rng = random.Random(seed)
    stock = WireStock(rng.choice(["A228", "A229", "A313"]))
    wire = stock.of(rng.choice(stock.sizes()))
    d = wire.diameter
    coil = Coil(wire, round(d * rng.uniform(4.3, 16), 1))
    common = {"name": "Spring", "material": wire.material, "hand": rng.choice(["right", "left"])}
    coils = round(4 * 10 ** rng.random() * 8) / 8
    if seed % 3 == 0:
        pitch = rng.uniform(1.3 * d, 0.6 * coil.mean_diameter)
        shape = CompressionShape.of_pitch(coil, coils, pitch, rng.choice(list(END_RULES)))
        loads = tuple(share * shape.force_at(shape.solid_length) for share in (0.2, 0.8)[rng.randrange(3) :])
        installed = shape.length_at(loads[-1]) if loads and rng.random() < 0.5 else None
        return CompressionSpring(**common, shape=shape, loads=loads, installed_length=installed)
    if seed % 3 == 1:
        tension = rng.uniform(0.2, 1) * tension_range(coil)[1]
        shape = ExtensionShape(coil, coils, coils, rng.uniform(d, coil.mean_diameter / 2), tension)
        return ExtensionSpring(**common, shape=shape, loads=(1.5 * tension, 4 * tension))
    legs = tuple(math.ceil(coil.outside_diameter * rng.uniform(0.5, 4)) for _ in range(2))
    shape = TorsionShape(coil, coils / 2, legs)
    return TorsionSpring(**common, shape=shape, loads=(0.3 * shape.rate, 1.5 * shape.rate))


@pytest.mark.parametrize("seed", seeds())
def test_a_random_spring_has_a_sound_solid_and_one_legible_sheet(seed):
    assert len(assert_sound(random_spring(seed))) == 1


def words(part):
    return " ".join(words_on(assert_sound(part)[0]))


def test_an_installed_spring_is_drawn_free_with_its_test_loads():
    wire = WireStock(shear_modulus=80_000).of(2)
    # 80000 × 2⁴ / (8 × 20³ × 5) = 4 N/mm.
    shape = CompressionShape(Coil(wire, 22), 7, 45)
    text = words(CompressionSpring(name="S", material=wire.material, shape=shape, loads=(20, 80), hand="left").at(33))
    for expected in ("(45)", "0.45", "4 N/mm", "40 mm", "25 mm", "33 mm", "left", "closed and ground", "EN 15800"):
        assert expected in text


@pytest.mark.parametrize(("tension", "expected"), [(30, "30 ±4.5 N"), (6, "too low to hold")])
def test_initial_tension_has_a_tolerance_only_where_a_coiler_can_hold_it(tension, expected):
    wire = WireStock().of(2)
    shape = ExtensionShape(Coil(wire, 14), 5, 5, 4, tension)
    assert expected in words(ExtensionSpring(name="S", material=wire.material, shape=shape, loads=(40, 60)))
