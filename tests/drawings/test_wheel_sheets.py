import random

import pytest

from machinewright.calc.hub import hub_diameter_for
from machinewright.calc.sprocket import tooth_form
from machinewright.parts.hub import Hub
from machinewright.parts.pulley import Pulley
from machinewright.parts.sprocket import Sprocket
from machinewright.standards.belts import belt_sections
from machinewright.standards.chains import roller_chain, roller_chains
from machinewright.standards.materials import material
from tests.drawings.audit import words_on
from tests.drawings.sampling import assert_sound, seeds

STEEL = material("AISI 1045 HR")


def random_hub(draw, width, room):
    """None where the wheel takes no bore at all."""
    bores = [bore for bore in (6, 8, 12, 19, 25, 38, 50, 75, 100, 140, 200) if hub_diameter_for(bore) <= room]
    if not bores:
        return None
    plain = draw.random() < 0.15
    return Hub.proportioned(draw.choice(bores[-5:]), width, keyed=not plain, set_screw=draw.random() < 0.85)


def random_sprocket(seed):
    draw, hub = random.Random(seed), None
    while not hub:
        chain = draw.choice([chain for chain in roller_chains() if chain.strands <= 3])
        teeth = round(9 * (120 / 9) ** draw.random())
        form = tooth_form(chain, teeth)
        hub = random_hub(draw, form.width, form.shroud_diameter)
    return Sprocket(name="Sprocket", material=STEEL, chain=chain, teeth=teeth, hub=hub)


def random_pulley(seed):
    draw = random.Random(seed)
    section, grooves = draw.choice(belt_sections()), draw.choice((1, 1, 2, 3, 4, 6, 12))
    diameter = float(round(section.least_diameter * 5 ** draw.random()))
    hub = random_hub(draw, section.groove.rim_width(grooves), section.groove.root_diameter(diameter))
    return Pulley(name="Pulley", material=STEEL, section=section, datum_diameter=diameter, grooves=grooves, hub=hub)


@pytest.mark.parametrize("seed", seeds(2))
@pytest.mark.parametrize("make", [random_sprocket, random_pulley])
def test_random_wheels_are_fully_and_legibly_drawn(make, seed):
    assert_sound(make(seed), projection=("first", "third")[seed % 2])


def test_a_sprockets_sheet_gives_what_an_inspector_measures():
    part = Sprocket(name="Sprocket", material=STEEL, chain=roller_chain("60"), teeth=25, hub=Hub.proportioned(25, 11.9))
    words = " ".join(words_on(assert_sound(part)[0]))
    for expected in ("Ø25 H7", "+0.021", "8 JS9", "28.3", "M8", "151.99", "163.3 to 163.6", "ANSI 60-1"):
        assert expected in words
