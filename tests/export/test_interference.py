import math
import random
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest

from machinewright.cache.memory import remembering_in
from machinewright.cache.store import Store
from machinewright.export.contact.form import Form, box_gaps, moved_boxes
from machinewright.export.contact.meeting import Meeting
from machinewright.export.contact.shadows import shadows_apart
from machinewright.export.fit_check import FitCheck
from machinewright.export.interference import fit_faults
from machinewright.parts.envelope import Envelope
from machinewright.parts.place import Place
from machinewright.parts.product import Instance, Overlap, Product
from machinewright.parts.solids.copies import Repeats, brep_of
from machinewright.parts.solids.shapes import location

CUBE = cq.Solid.makeBox(10, 10, 10)
SOLIDS = {
    "cube": CUBE,
    "grain": cq.Solid.makeBox(2, 2, 2),
    "row": cq.Compound.makeCompound([CUBE.moved(x=20 * k) for k in range(3)]),
    "ring": cq.Solid.makeCylinder(20, 10).cut(cq.Solid.makeCylinder(10, 10)),
    "pin": cq.Solid.makeCylinder(10, 30),
    "fat pin": cq.Solid.makeCylinder(10.5, 30),
    "thin pin": cq.Solid.makeCylinder(9, 30),
}


def at(number, x=0.0, y=0.0, z=0.0, turn=0.0):
    part = Envelope(name=number, designation="", bodies=(), named_ports=(), unit_mass=0)
    return Instance(number, f"{number}.{x:g}", part, Place((x, y, z)).turned(turn))


def faults(*instances, overlaps=()):
    child = Product("sub", "sub", instances[1:], overlaps=overlaps)
    return fit_faults(Product("top", "top", instances[:1], children=(child,)), SOLIDS)


@pytest.mark.parametrize(
    "instances",
    [
        (at("cube"), at("cube", 10)),
        (at("cube"), at("cube", 10.4)),
        (at("ring"), at("pin")),
        (at("row"), at("cube", 10), at("cube", 50)),
        (at("cube"),),
    ],
)
def test_parts_that_touch_without_colliding_pass(instances):
    assert faults(*instances) == []


def test_a_collision_names_both_parts_and_the_volume():
    assert faults(at("cube"), at("cube", 9.9)) == ["cube (cube.0) and cube (cube.9.9) collide: they share 10 mm³"]


def test_a_turned_corner_collides():
    # The corner enters 2 mm at 45 degrees: a triangle of 4 mm², 10 high.
    (fault,) = faults(at("cube"), at("cube", 8, 5, turn=-math.pi / 4))
    assert "share 40 mm³" in fault


def test_every_solid_of_a_part_is_checked_in_its_own_place():
    (fault,) = faults(at("row"), at("cube", 49))
    assert "share 100 mm³" in fault


def test_a_buried_part_collides():
    (fault,) = faults(at("cube"), at("grain", 4, 4, 4))
    assert "share 8 mm³" in fault


def test_a_press_fit_must_be_declared():
    (fault,) = faults(at("ring"), at("fat pin"))
    assert f"share {math.pi * (10.5**2 - 10**2) * 10:.0f} mm³" in fault
    assert faults(at("ring"), at("fat pin"), overlaps=(Overlap(("fat pin", "ring"), "press fit"),)) == []


def test_a_declared_overlap_may_not_swallow_a_part():
    (fault,) = faults(at("cube"), at("cube", 5), overlaps=(Overlap(("cube", "cube"), "thread"),))
    assert "too much for the declared overlap (thread)" in fault


def test_a_pin_in_a_wide_bore_is_loose():
    (fault,) = faults(at("ring"), at("thin pin"))
    assert fault.startswith("nothing holds thin pin")


def test_parts_that_hold_only_each_other_are_loose():
    found = faults(*(at("cube", x) for x in (0, 10, 20, 30.6, 40.6)))
    assert [fault.split(":")[0] for fault in found] == [f"nothing holds cube (cube.{x})" for x in (30.6, 40.6)]


def test_crossed_bars_touch_though_no_corner_does():
    bar = cq.Solid.makeBox(100, 10, 10, (-50, -5, 0))
    crossed = (at("bar"), at("bar", z=10, turn=math.pi / 2))
    assert FitCheck({"bar": bar}).loose_parts(crossed) == []


@pytest.mark.parametrize(("x", "count"), [(0, 1), (49.5, 1), (58, 0)])
def test_solids_of_many_faces_collide_whether_they_cut_or_contain_each_other(x, count):
    wheel, pinion = (cq.Workplane().polygon(40, size).extrude(size / 2).val() for size in (100, 10))
    check = FitCheck({"wheel": wheel, "pinion": pinion})
    assert len(check.collisions([at("wheel"), at("pinion", x, x / 9, 10)])) == count


def shared(fixed, other, place):
    """What the check reports, beside what a plain intersection gives."""
    a, b = at("a"), replace(at("b"), place=place)
    found = FitCheck({"a": fixed, "b": other}).collisions([a, b])
    reported = float(found[0].split()[-2]) if found else 0.0
    return reported, fixed.intersect(other.moved(location(place))).Volume()


PLATE = cq.Solid.makeBox(60, 60, 10, (-30, -30, -10)).cut(cq.Solid.makeCylinder(5, 10, (0, 0, -10)))
BOLT = cq.Solid.makeCylinder(5, 20, (0, 0, -20)).fuse(cq.Workplane().polygon(6, 18).extrude(6).val()).clean()


@pytest.mark.parametrize(
    ("place", "volume"),
    [
        (Place(), 0),
        # A crescent of 2 r e, through the plate.
        (Place((0.02, 0, 0)), 2 * 5 * 0.02 * 10),
        # The underside of the head, less the shank.
        (Place((0, 0, -0.02)), (1.5 * math.sqrt(3) * 81 - math.pi * 25) * 0.02),
        # Through the plate where it has no hole, so that no edge of either lies in the other.
        (Place((18, 18, 5)), math.pi * 25 * 10),
    ],
)
def test_a_bolt_two_hundredths_out_of_place_collides(place, volume):
    assert shared(PLATE, BOLT, place)[0] == round(volume)


def test_the_quick_bounds_agree_with_a_plain_intersection():
    chance = random.Random(1)
    cone = cq.Solid.makeCone(7, 2, 12, (0, 0, -6)).cut(cq.Solid.makeCylinder(1, 12, (0, 0, -6)))
    shapes = [PLATE, BOLT, cone, cq.Solid.makeTorus(8, 3), SOLIDS["ring"]]
    colliding = 0
    for _ in range(40):
        origin = chance.choice((0, 0, 0.3, 4)), 0, chance.choice((0, 1, -3, 3.5, 6.2))
        place = Place(origin, z=chance.choice(((0, 0, 1), (0, 0, -1), (0, 1, 0)))).turned(0.4)
        reported, volume = shared(*chance.sample(shapes, 2), place)
        assert reported == pytest.approx(volume if volume > 1 else 0, abs=0.51)
        colliding += volume > 1
    assert 10 < colliding < 35


def lobed(count):
    """A prism with free-form walls, which bulge to a radius of 20."""
    turns = [k * math.tau / count for k in range(count)]
    arch = [(19.5, -0.5), (19.9, -0.25), (20, 0), (19.9, 0.25), (19.5, 0.5)]
    edges = [
        cq.Edge.makeSpline([cq.Vector(r * math.cos(a), r * math.sin(a)) for r, k in arch for a in [at + k * turns[1]]])
        for at in turns
    ]
    return cq.Solid.extrudeLinear(cq.Wire.assembleEdges(edges), [], cq.Vector(0, 0, 100))


@pytest.mark.parametrize(("apart", "collides"), [(40.01, False), (39.9999, False), (39.9, True)])
def test_teeth_that_graze_are_parted_without_the_kernel_and_those_that_cut_in_are_not(apart, collides):
    wheel = Form(brep_of(lobed(42)))
    place = Place((apart, 0, 0))
    pairs = np.argwhere(box_gaps(wheel.face_boxes[:, None], moved_boxes(wheel.face_boxes, place)[None]) <= 0)
    assert shadows_apart(wheel, wheel, place, pairs) != collides


def test_a_wheel_that_stands_in_another_is_not_parted_by_its_shadow():
    wheel, pin = Form(brep_of(lobed(42))), Form(brep_of(SOLIDS["pin"]))
    place = Place((0, 0, 90))
    pairs = np.argwhere(box_gaps(wheel.face_boxes[:, None], moved_boxes(pin.face_boxes, place)[None]) <= 0)
    assert not shadows_apart(wheel, pin, place, pairs)


def test_places_a_tooth_apart_are_one_meeting_only_clear_of_the_hub():
    wheel, link = Form(brep_of(SOLIDS["ring"]), Repeats(12, 15)), Form(brep_of(SOLIDS["grain"]))

    def meetings(radius, teeth):
        return {Meeting(wheel, link, Place().turned(k * math.tau / 12).shifted(radius)).at_first_tooth() for k in teeth}

    assert [len(meetings(19, range(12))), len(meetings(19, (0, 0.5))), len(meetings(14, range(12)))] == [1, 2, 12]


def test_what_is_remembered_of_one_place_or_solid_is_not_taken_for_another(tmp_path):
    with remembering_in(Store(tmp_path, "")):
        for _ in range(2):
            assert faults(at("cube"), at("cube", 10)) == faults(at("ring"), at("pin")) == []
            assert len(faults(at("cube"), at("cube", 9.9))) == len(faults(at("ring"), at("fat pin"))) == 1
