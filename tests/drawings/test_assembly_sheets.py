import random
from dataclasses import replace
from itertools import combinations

import cadquery as cq
import numpy as np
import pytest

from machinewright.drawings import assembly_balloons
from machinewright.drawings.assembly_items import items_of, leader_groups, stays_whole
from machinewright.drawings.assembly_sheets import assembly_drawing, assembly_sheets
from machinewright.drawings.balloons import Callouts
from machinewright.drawings.canvas import Side
from machinewright.drawings.compose import sheets_of
from machinewright.drawings.marks import Hatch
from machinewright.drawings.projection.picture import FRONT, TOP
from machinewright.drawings.sheet import SheetInfo
from machinewright.drawings.surround import Target, crossing, surround
from machinewright.errors import BuildError
from machinewright.parts.contour import Contour
from machinewright.parts.envelope import Envelope
from machinewright.parts.fasteners import bolt, nut, washer
from machinewright.parts.holes import clearance
from machinewright.parts.place import Place, X
from machinewright.parts.plate import Plate
from machinewright.parts.product import Distance, Instance, ListedItem, Product
from machinewright.standards.materials import material
from tests.drawings.audit import legibility_faults, words_on
from tests.solids import solids_of

BOLTS_AT = (-60, 60)


def plate(name):
    holes = (clearance("bolts", "M12", [(x, 0) for x in BOLTS_AT]),)
    return Plate(
        name=name, material=material("ASTM A36"), outline=Contour.rectangle(200, 80), thickness=10, holes=holes
    )


def at(item, part, place):
    return Instance(f"T-{item:03d}", f"T-{item:03d}.{place.origin[0]}", part, place)


JOINT = Product(
    "T-000",
    "Joint",
    (
        at(1, plate("Base"), Place()),
        at(2, plate("Cover"), Place((0, 0, 10))),
        *(at(10, bolt("M12", 40), Place((x, 0, 22.5))) for x in BOLTS_AT),
        *(at(11, washer("M12"), Place((x, 0, 20))) for x in BOLTS_AT),
        *(at(12, nut("M12"), Place((x, 0, 0)).flipped()) for x in BOLTS_AT),
    ),
    listed=(ListedItem("T-040", "Sealant", "Anaerobic, 50 mL"),),
    distances=(
        Distance("Bolt centres", (-60, 0, 0), (60, 0, 20), X),
        Distance("Diagonal", (0, 0, 0), (20, 30, 60)),
    ),
    notes=("Tighten to 80 N·m.",),
    section=FRONT,
)


def callouts(view):
    return [each for group in view.annotations if isinstance(group, Callouts) for each in group.callouts]


@pytest.fixture(scope="module")
def joint():
    return assembly_drawing(JOINT, solids_of(JOINT))[0]


@pytest.mark.parametrize("projection", ["first", "third"])
def test_the_sheet_is_legible_and_says_what_a_fitter_needs(projection):
    (sheet,), _ = assembly_sheets(JOINT, solids_of(JOINT), SheetInfo("T-000", "Joint", projection=projection))
    assert legibility_faults(sheet) == []
    # Over all: 200 by 80, and from the tip of a 40 mm bolt to the top of its 7.5 mm head.
    wanted = {"(200)", "(80)", "(47.5)", "120 bolt centres", "Diagonal: 70 mm.", "A-A", "40 *", "Tighten to 80 N·m."}
    assert wanted <= set(words_on(sheet))


def test_every_modelled_item_has_one_balloon_and_a_joint_shares_a_leader(joint):
    assert sorted(each.labels for view in joint.views() for each in callouts(view)) == [
        ("1",),
        ("10", "11", "12"),
        ("2",),
    ]
    assert [(row[0], row[-1]) for row in joint.tables[0].rows] == [
        ("1", "1"), ("2", "1"), ("10", "2"), ("11", "2"), ("12", "2"), ("40 *", "1"),
    ]  # fmt: skip


def test_a_leader_ends_on_its_own_part(joint):
    heights = {each.labels[0]: each.points[:, 1] for each in callouts(joint.main)}
    assert 0 < heights["1"].min() < heights["1"].max() < 10 < heights["2"].min() < heights["2"].max() < 20


def test_neighbours_are_hatched_differently_and_fasteners_not_at_all(joint):
    first, second = (shape for shape in joint.main.shapes if isinstance(shape, Hatch))
    assert first.angle != second.angle


def test_a_bolt_is_cut_only_across_its_axis():
    assert stays_whole(JOINT.instances[2], FRONT)
    assert not stays_whole(JOINT.instances[2], TOP)


def test_a_washer_that_is_not_on_the_bolt_keeps_its_own_leader():
    product = replace(JOINT, instances=(*JOINT.instances, at(11, washer("M12"), Place((0, 0, 20)))))
    groups = leader_groups(items_of(product), product.all_instances())
    assert [[item.label for item in group] for group in groups] == [["1"], ["2"], ["10", "12"], ["11"]]


def test_a_sub_assembly_is_one_item():
    product = Product("T-000", "All", JOINT.instances[:1], (Product("T-100", "Top", JOINT.instances[1:]),))
    assert [(item.label, item.quantity, len(item.bodies)) for item in items_of(product)] == [("1", 1, 1), ("100", 1, 7)]


def test_a_bolt_is_pointed_at_on_its_head_and_not_on_its_shank(joint):
    (points,) = (each.points for each in callouts(joint.main) if each.labels[0] == "10")
    assert points[:, 1].min() > 22


def drawing_of(shape, **more):
    part = Envelope(name="Body", designation="", bodies=(), named_ports=(), unit_mass=0)
    product = Product("T-000", "Unit", (at(1, part, Place()),), **more)
    return assembly_drawing(product, {"T-001": shape})[0]


@pytest.mark.parametrize(
    ("shape", "sides"),
    [
        (cq.Solid.makeCylinder(40, 300, dir=(1, 0, 0)), {Side.LEFT}),
        (cq.Solid.makeBox(300, 20, 200), {Side.ABOVE}),
        (cq.Solid.makeBox(300, 200, 20), {Side.ABOVE}),
        (cq.Solid.makeBox(300, 200, 140), {Side.LEFT, Side.ABOVE}),
    ],
    ids=["round", "upright and flat", "lying flat", "bulky"],
)
def test_a_view_that_says_nothing_is_left_out_but_no_overall_size_is(shape, sides):
    drawing = drawing_of(shape)
    assert set(drawing.projected) == sides
    box, (sheet,) = shape.BoundingBox(), sheets_of([drawing], SheetInfo("T-000", "Unit"))
    sizes = sorted(words for words in words_on(sheet) if words.startswith("(") and ":" not in words)
    assert sizes == sorted(f"({size:.0f})" for size in (box.xlen, box.ylen, box.zlen))


def test_a_view_stays_for_a_distance_that_only_it_shows():
    slant = Distance("Slant", (0, 0, 0), (40, 30, 0))
    drawing = drawing_of(cq.Solid.makeCylinder(40, 300, dir=(1, 0, 0)), distances=(slant,))
    assert Side.ABOVE in drawing.projected


def buried():
    part = Envelope(name="Core", designation="", bodies=(), named_ports=(), unit_mass=0)
    core = cq.Solid.makeBox(20, 10, 20, (40, 45, 40))
    product = Product("T-000", "Casting", (at(1, replace(part, name="Case"), Place()), at(2, part, Place())))
    return product, {"T-001": cq.Solid.makeBox(100, 100, 100).cut(core), "T-002": core}


def test_a_buried_item_gets_a_section_of_its_own():
    view = assembly_drawing(*buried())[0].others[-1]
    assert view.title == "SECTION AT ITEM 2"
    assert ("2",) in [each.labels for each in callouts(view)]


def test_an_item_that_no_view_shows_fails_by_name(monkeypatch):
    monkeypatch.setattr(assembly_balloons, "_LEAST_AREA", 10**6)
    with pytest.raises(BuildError, match=r"Case \(T-001\) shows in no view"):
        assembly_drawing(*buried())


@pytest.mark.parametrize("seed", range(5))
def test_leaders_never_cross(seed):
    rng = random.Random(seed)
    targets = [Target(np.array([[rng.uniform(0, 80), rng.uniform(0, 50)]]), np.zeros(1)) for _ in range(30)]
    seats = surround((-10, -10, 90, 60), targets, 12)
    assert len({seat.at for seat in seats}) == 30
    assert not any(crossing(a, b) for a, b in combinations(seats, 2))
