import math

import pytest

from machinewright.assemblies.assembly import Assembly
from machinewright.errors import BuildError
from machinewright.export.contact import meeting
from machinewright.parts.contour import Contour
from machinewright.parts.holes import drilled
from machinewright.parts.plate import Plate
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Flat, Section
from machinewright.standards.materials import material
from tests.solids import faults_in

STEEL = material("ASTM A36")


def plate(name, outline, thickness=10.0, hole=True):
    holes = (drilled("hole", 10),) if hole else ()
    return Plate(name=name, material=STEEL, outline=outline, thickness=thickness, holes=holes)


def ring(length):
    bores = (BoreStep("bore", 10, 0, length),)
    return Turned(name="Spring", material=STEEL, sections=(Section("outside", 16, length),), bores=bores)


class Rig:
    """A base from z = 0 to 10, a pin through it from -20 to 40, and on the pin an arm that reaches 50 along x."""

    def __init__(self, post_at=None):
        self.machine = machine = Assembly()
        self.base = machine.ground(1, plate("Base", Contour.rectangle(200, 200)))
        pin = Turned(name="Pin", material=STEEL, sections=(Section("seat", 10, 60),), flats=(Flat("flat", 52, 6, 1),))
        self.pin = machine.attach(2, pin, "seat", self.base["hole.bore"], offset=-20)
        arm = plate("Arm", Contour.rectangle(60, 20, centre=(20, 0)))
        self.arm = machine.group(100, "Rotor").attach(3, arm, "hole.bore", self.pin["seat"], offset=40)
        if post_at:
            post = plate("Post", Contour.rectangle(10, 10), 30, hole=False)
            machine.attach(4, post, "bottom", self.base["top"], slide=post_at)

    def faults(self):
        product = self.machine.finish("Rig", "R")
        return faults_in(product)


def once(t):
    return math.tau * t


def test_an_arm_that_strikes_a_post_is_named_with_the_position():
    rig = Rig(post_at=(0, 40))
    assert rig.faults() == []
    rig.machine.turns([rig.arm], rig.pin["seat"], once)
    assert rig.faults() == ["at 90° of the cycle, Arm (R-003.1) and Post (R-004.1) collide: they share 1000 mm³"]


def test_an_arm_that_clears_passes():
    rig = Rig(post_at=(0, 57))
    rig.machine.turns([rig.arm, rig.pin], rig.pin["seat"], once)
    assert rig.faults() == []


def test_parts_that_move_together_do_not_collide():
    rig = Rig(post_at=(0, 40))
    rig.machine.turns([3, 4], rig.pin["seat"], once)
    assert rig.faults() == []


def test_a_slide_carries_the_turn_before_it():
    rig = Rig(post_at=(0, 40))
    rig.machine.turns([rig.arm], rig.pin["seat"], once)
    rig.machine.slides([rig.arm], rig.pin["seat"], lambda t: 15 * min(1, 6 * t))
    (fault,) = rig.faults()
    assert fault.endswith("they share 500 mm³")


def test_the_end_of_a_slide_is_tested_though_it_lies_between_two_positions():
    rig = Rig()
    rig.machine.slides([rig.arm], rig.pin["seat"], lambda t: -11 * max(0, 1 - 30 * abs(t - 0.125)))
    (fault,) = rig.faults()
    assert fault.startswith("at 45° of the cycle, Arm (R-003.1) and Base")


@pytest.mark.parametrize(("stroke", "least", "left"), [(20, None, None), (23, None, 7), (23, 7, None), (40, 1, 0)])
def test_a_sliding_mate_must_keep_its_engagement(stroke, least, left):
    rig = Rig()
    rig.machine.slides([rig.pin, rig.arm], rig.pin["seat"], lambda t: stroke * math.sin(math.pi * t))
    rig.machine.keep_engaged(rig.pin["seat"], rig.base["hole.bore"], least)
    found = rig.faults()
    assert len(found) == (left is not None)
    assert all(f"Pin (R-002.1) engages Base (R-001.1) over {left}.0 mm" in fault for fault in found)


def test_a_mate_that_moves_out_of_line_is_lost():
    rig = Rig()
    rig.machine.slides([rig.arm], rig.base["right"], lambda t: t)
    rig.machine.keep_engaged(rig.pin["seat"], rig.arm["hole.bore"])
    assert "over 0.0 mm" in rig.faults()[0]


@pytest.mark.parametrize("follows", [True, False])
def test_a_spring_takes_another_shape_at_each_position(follows):
    def squeeze(t):
        return 4 * math.sin(math.pi * t)

    rig = Rig()
    spring = rig.machine.attach(5, ring(10), "bore", rig.pin["seat"], offset=30)
    rig.machine.slides([rig.arm], rig.pin["seat"], lambda t: -squeeze(t))
    rig.machine.reshapes(spring, lambda t: ring(10 - squeeze(t) * (1 if follows else 0.5)))
    assert ["Spring" in fault and "Arm" in fault for fault in rig.faults()] == ([] if follows else [True])


def test_a_shaft_that_is_round_where_it_runs_costs_no_more_measuring(monkeypatch):
    calls, measure = [], meeting._shared_beyond
    monkeypatch.setattr(meeting, "_shared_beyond", lambda *given: calls.append(1) or measure(*given))
    rig = Rig()
    rig.faults()
    standing = len(calls)
    rig.machine.turns([rig.pin, rig.arm], rig.pin["seat"], once)
    assert rig.faults() == []
    assert len(calls) == 2 * standing > 0


def test_an_item_that_is_not_there_cannot_move():
    rig = Rig()
    rig.machine.turns([77], rig.pin["seat"], once)
    with pytest.raises(BuildError, match="item 77"):
        rig.faults()
