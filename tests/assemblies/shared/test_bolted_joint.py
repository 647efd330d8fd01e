import math

import pytest

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.shared.bolted_joint import bolted_joint, jack_screw
from machinewright.errors import BuildError, NoDesignError
from machinewright.parts.block import Block
from machinewright.parts.contour import Contour
from machinewright.parts.holes import clearance, counterbored, grid, slotted, tapped
from machinewright.parts.plate import Plate
from machinewright.standards.materials import material
from tests.solids import faults_in

STEEL = material("ASTM A36")
POINTS = grid(2, 1, 60, 0)
CLEAR = clearance("bolts", "M10", POINTS)


def stack(*layers, slide=(0, 0)):
    """Plates of (thickness, pattern) from the top down."""
    assembly, placed = Assembly(), []
    for k, (thickness, pattern) in enumerate(reversed(layers), 1):
        plate = Plate(
            name=f"P{k}", material=STEEL, outline=Contour.rectangle(140, 60), thickness=thickness, holes=(pattern,)
        )
        if not placed:
            placed.append(assembly.ground(k, plate))
            continue
        placed.append(assembly.attach(k, plate, "bottom", placed[-1]["top"], slide=slide))
    return assembly, [each["bolts"] for each in reversed(placed)]


def faults(assembly):
    product = assembly.finish("Joint", "J")
    return faults_in(product)


def test_a_through_bolt_covers_grip_washers_nut_and_two_pitches():
    assembly, layers = stack((10, CLEAR), (12, CLEAR))
    joint = bolted_joint(assembly, 10, layers)
    # 22 + 2 × 2 + 8.4 + 2 × 1.5 = 37.4
    assert (joint.size, joint.grip, joint.length) == ("M10", 22, 40)
    product = assembly.finish("Joint", "J")
    assert [sum(each.number == f"J-0{item}" for each in product.instances) for item in (10, 11, 12)] == [2, 4, 2]
    assert "48 N·m" in product.notes[0]
    assert faults(assembly) == []


def test_the_order_of_the_stack_sets_the_side_of_the_head():
    assembly, layers = stack((10, CLEAR), (12, CLEAR))
    assert bolted_joint(assembly, 10, layers[::-1]).bolts[0].place.origin[2] == pytest.approx(-2)


@pytest.mark.parametrize(
    ("thickness", "depth", "length", "engagement"), [(20, 0, 25, 13), (12, 0, 25, 11), (30, 16, 25, 13)]
)
def test_a_bolt_stays_inside_a_tapped_hole(thickness, depth, length, engagement):
    assembly, layers = stack((10, CLEAR), (thickness, tapped("bolts", "M10", POINTS, depth)))
    joint = bolted_joint(assembly, 10, layers)
    assert (joint.length, joint.engagement) == (length, engagement)
    assert faults(assembly) == []


def test_a_tapped_plate_that_would_strip_is_refused():
    assembly, layers = stack((10, CLEAR), (5, tapped("bolts", "M10", POINTS)))
    with pytest.raises(NoDesignError, match="mm of thread"):
        bolted_joint(assembly, 10, layers, may_protrude=True)


def test_a_counterbore_takes_a_sunk_socket_screw():
    assembly, layers = stack((20, counterbored("bolts", "M10", POINTS)), (20, tapped("bolts", "M10", POINTS)))
    screw = bolted_joint(assembly, 10, layers).bolts[0]
    assert screw.part.designation == "ISO 4762 - M10 × 25 - 8.8"
    assert screw.place.origin[2] == pytest.approx(40 - 10.5)
    assert faults(assembly) == []


def test_bolts_in_slots_stand_in_the_round_holes():
    slots = slotted("bolts", "M10", POINTS, 30)
    assembly, layers = stack((8, slots), (8, slots), (8, CLEAR), slide=(6, 0))
    assert [bolt.place.origin[0] for bolt in bolted_joint(assembly, 10, layers).bolts] == pytest.approx([-30, 30])


@pytest.mark.parametrize(
    ("upper", "words"),
    [
        (clearance("bolts", "M10", grid(2, 1, 62, 0)), "no partner"),
        (clearance("bolts", "M16", POINTS), "Ø17.5"),
        (clearance("bolts", "M10", grid(3, 1, 30, 0)), "3 holes"),
        (tapped("bolts", "M10", POINTS), "would not clamp"),
    ],
)
def test_layers_that_differ_are_refused(upper, words):
    assembly, layers = stack((10, upper), (10, CLEAR))
    with pytest.raises(BuildError, match=words):
        bolted_joint(assembly, 10, layers)


def test_a_missing_layer_is_a_gap():
    assembly, layers = stack((10, CLEAR), (6, CLEAR), (10, CLEAR))
    with pytest.raises(BuildError, match=r"6\.00 mm apart"):
        bolted_joint(assembly, 10, layers[::2])
    assert bolted_joint(assembly, 10, layers[::2], gap=6).grip == 26


@pytest.mark.parametrize("side", ["left", "right"])
def test_a_jack_screw_bears_on_its_face_with_travel_to_spare(side):
    assembly = Assembly()
    base = assembly.ground(1, Plate(name="Base", material=STEEL, outline=Contour.rectangle(200, 60), thickness=10))
    slide = assembly.attach(
        2, Block(name="Slide", material=STEEL, length=60, width=40, height=30), "bottom", base["top"]
    )
    block = Block(name="Lug", material=STEEL, length=16, width=30, height=30, holes=((side, tapped("screw", "M10")),))
    lug = assembly.attach(3, block, "bottom", base["top"], slide=(58, 0))
    jack = jack_screw(assembly, 10, lug["screw"], slide["right"], travel=20)
    # 20 of gap, 16 of lug, 8.4 of nut and 20 of travel
    assert jack.length == 65
    assert math.dist(jack.screw["tip"].port.place.origin, (30, 0, 25)) < 1e-9
    assert faults(assembly) == []
