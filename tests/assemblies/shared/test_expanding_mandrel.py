import math
from collections import Counter
from functools import cache

import pytest
from pytest import approx

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.shared.expanding_mandrel import MandrelDuty, fit_mandrel, size_mandrel
from machinewright.calc.expanding_mandrel import claw_forces
from machinewright.parts.motion import STEPS
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import Section
from machinewright.standards.materials import material
from machinewright.units import DEG, GRAVITY, KG, NM, RPM
from tests.drawings.sampling import assert_sound

SIZES = [(60, 45), (70, 35), (76.2, 50), (152.4, 65)]


@cache
def mandrel_on_a_stub(core, journal):
    duty = MandrelDuty(core=core, start=150, length=200, mass=10 * KG, pull=300, torque=40 * NM, speed=400 * RPM)
    mandrel, machine = size_mandrel(duty, journal), Assembly()
    stub = Turned(name="Shaft", material=material("AISI 1045 CD"), sections=(Section("journal", journal, 50),))
    fit_mandrel(machine, 10, mandrel, machine.ground(1, mandrel.on(stub, 0)), 0)
    return mandrel, machine.finish("Mandrel", "M")


def placed(product, name, step):
    each = next(each for each in product.all_instances() if each.part.name == name)
    move = product.cycle.moves(step).get(each.name)
    return each.part, move @ each.place if move else each.place


def test_it_has_the_parts_of_the_published_one():
    names = Counter(each.part.name for each in mandrel_on_a_stub(70, 35)[1].all_instances())
    assert names["Mandrel segment"] == 3
    assert [names[each] for each in ("Rear bush", "Front bush", "Rear spring", "Front spring", "Cone nut")] == [1] * 5
    assert sum(count for name, count in names.items() if "pin" in name.lower()) == 6


@pytest.mark.parametrize(("core", "journal"), SIZES)
@pytest.mark.parametrize("step", [0, STEPS // 4, STEPS // 2])
def test_each_claw_lies_on_its_cone_and_under_its_bush(core, journal, step):
    """The middle of a claw's seat, and the edge of its back, against the cone of the part that should touch it."""
    mandrel, product = mandrel_on_a_stub(core, journal)
    segment, place = placed(product, "Mandrel segment", step)
    corners = segment.corners()
    for name, (z, r), at_the_edge in (
        ("Rear cone", corners[6], False),
        ("Cone nut", corners[5], False),
        ("Rear bush", corners[0], True),
        ("Front bush", corners[3], True),
    ):
        wedge, frame = placed(product, name, step)
        angle = segment.half_arc(2 * r) * at_the_edge
        x, y, along = frame.local(place.point((r * math.cos(angle), r * math.sin(angle), z)))
        (z0, r0), (z1, r1) = wedge.taper
        assert z0 < along < z1
        assert math.hypot(x, y) == approx(r0 + (r1 - r0) * (along - z0) / (z1 - z0), abs=0.03)
    assert mandrel.trace.ok
    assert not list(product.cycle.lost_engagements())


@pytest.mark.parametrize(("core", "journal"), SIZES)
def test_a_core_slides_over_the_closed_mandrel_and_its_nut(core, journal):
    mandrel, product = mandrel_on_a_stub(core, journal)
    segment, place = placed(product, "Mandrel segment", STEPS // 2)
    widest = 2 * max(math.hypot(*place.point((x, y, 0))[:2]) for x, y in segment.end_view.points())
    assert mandrel.closed_diameter == approx(widest)
    assert max(mandrel.front.bush.diameter, mandrel.front.washer.diameter) < widest < core - 1.4


def test_the_push_on_the_claws():
    """1 kg segments of 120°, at rest, on 45° claws: half of each weight comes to one bush."""
    closing, holding, _ = claw_forces(1 * KG, 30, 60 * DEG, 45 * DEG, 0)
    weight = 1.5 * KG * GRAVITY
    assert closing == approx(weight * (1.15 / 0.85) / 0.5)
    assert holding == approx(weight * (math.pi / 3) / (math.sqrt(3) / 2))


def test_the_sheets_are_sound():
    mandrel, _ = mandrel_on_a_stub(70, 35)
    for part in (mandrel.segment, mandrel.front.cone, mandrel.front.bush, mandrel.rear.cone):
        assert_sound(part)
