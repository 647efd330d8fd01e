import math
import pkgutil
from dataclasses import replace
from functools import cache
from importlib import import_module

import pytest

import machinewright.parts
from machinewright.assemblies import kinds
from machinewright.export.shop.process_sheets import process_data
from machinewright.language.translation import recording_gaps, speaking
from machinewright.parts.block import Block
from machinewright.parts.contour import Contour
from machinewright.parts.holes import bored, drilled, tapped
from machinewright.parts.member import Member
from machinewright.parts.own_solid import MadeSolid, Shape
from machinewright.parts.part import MadePart
from machinewright.parts.place import Place
from machinewright.parts.plate import Plate
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Keyseat, Section
from machinewright.parts.weldment import Piece, Weld, Weldment
from machinewright.planning import timing
from machinewright.planning.families.weldments import weld_length
from machinewright.planning.process import PLANNERS, plan_of
from machinewright.planning.purchase import purchase_of
from machinewright.planning.route import Machine
from machinewright.planning.shop import shop_plan
from machinewright.standards.keys import key_for
from machinewright.standards.materials import material
from machinewright.standards.sections import tube
from tests.designing import from_template

STEEL = material("AISI 1045 HR")
SHAFT = Turned(
    name="Shaft",
    material=STEEL,
    sections=(Section("seat", 25, 60, Function.HUB), Section("body", 34, 200)),
    keyseats=(Keyseat("key", key_for(25), 10, 40),),
)


@cache
def shop_of(kind):
    design = from_template(kind)
    return shop_plan(design.spec, design.product)


def titles(plan):
    return [operation.title for operation in plan.operations]


def place_of(plan, words):
    steps = [step for operation in plan.operations for step in operation.steps]
    return next(k for k, step in enumerate(steps) if words in step)


def test_every_family_has_a_plan():
    for module in (each for each in pkgutil.iter_modules(machinewright.parts.__path__) if not each.ispkg):
        import_module(f"machinewright.parts.{module.name}")
    classes = [MadePart]
    for each in classes:
        classes += each.__subclasses__()
    ours = [each for each in classes if each.__module__.startswith("machinewright.") and hasattr(each, "family")]
    assert {each.family for each in ours} == set(PLANNERS)


@pytest.mark.parametrize("kind", kinds.kinds())
def test_every_part_has_stock_that_holds_it_and_a_sheet_in_spanish(kind):
    shop = shop_of(kind)
    for plan in (plan for plan in shop.plans if plan.part):
        assert sum(each.mass * each.quantity / each.gives for each in plan.supplies) >= 0.999 * plan.part.mass
        assert [each.number for each in plan.operations] == list(range(10, 10 * len(plan.operations) + 1, 10))
        assert all((each.run > 0) == (each.machine is not Machine.OUTSIDE) for each in plan.operations)
        sawn = {(cut.stock, cut.length) for cut in plan.part.cuts()}
        bars = (each for each in plan.supplies if each.form in ("bar", "section") and each.gives == 1)
        assert all((each.stock, each.length) in sawn for each in bars)
    with speaking("es"), recording_gaps() as gaps:
        process_data(shop, "", "", "")
    assert not gaps


def test_a_shaft_is_sawn_turned_and_then_keyed():
    plan = plan_of(SHAFT)
    assert [(each.stock, each.length) for each in plan.supplies] == [("Round bar Ø40", 265)]
    assert titles(plan) == ["Cut to length", "Turning", "Milling", "Deburr", "Inspection"]
    order = ["Face both ends to 260", "Centre-drill", "Rough-turn", "Finish-turn Ø25 k6 × 60", "keyseat 8 N9 × 40, 4"]
    assert sorted(order, key=lambda words: place_of(plan, words)) == order


def test_a_pass_takes_its_length_over_the_feed_at_the_published_speed():
    revs_a_minute = 2 * 90 * 304.8 / (math.pi * 50)
    assert timing.turning_pass(STEEL, 50, 200, 0.3) == pytest.approx(60 * 200 / (0.3 * revs_a_minute))


def test_set_up_is_spent_once_for_a_batch_and_harder_steel_takes_longer():
    one, five = plan_of(SHAFT), plan_of(SHAFT, quantity=5)
    assert five.time - one.time == pytest.approx(4 * sum(each.run for each in one.operations))
    assert plan_of(replace(SHAFT, material=material("AISI 4140 QT"))).time > one.time


@pytest.mark.parametrize(
    ("finish", "note", "ending"),
    [
        ("Oil", "Harden to 50 HRC.", ["Hardening and tempering", "Grinding", "Inspection", "Protecting"]),
        ("Nitride", "Before nitriding, grind it.", ["Grinding", "Nitriding", "Inspection"]),
        ("Black oxide", "Do not harden.", ["Deburr", "Inspection", "Black oxide"]),
        ("Chrome", "Balance it.", ["Balancing", "Chrome", "Inspection"]),
    ],
)
def test_treatments_follow_the_machining(finish, note, ending):
    assert titles(plan_of(replace(SHAFT, finish=finish, notes=(note,))))[-len(ending) :] == ending


def test_a_plate_is_drilled_only_where_the_cutter_cannot_make_the_hole():
    holes = drilled("wide", 20, [(-60, 0)]), drilled("narrow", 6), tapped("nut", "M10", [(30, 0)])
    outline = Contour.rectangle(200, 80)
    plate = Plate(
        name="P", material=STEEL, outline=outline, thickness=10, holes=(*holes, bored("fit", 30, "H7", [(70, 0)]))
    )
    assert plan_of(plate).operations[2].steps == (
        *("Drill Ø6 through", "Drill Ø8.5 through", "Tap M10 through", "Bore Ø30 H7 through"),
    )


@pytest.mark.parametrize(
    ("steel", "size", "stock"),
    [
        ("ASTM A36", (90, 40, 20), "Flat bar 25 × 45"),
        ("AISI 1018 CD", (90, 40, 20), "Flat bar 20 × 40"),
        ("ASTM A36", (300, 190, 25), "Plate 30"),
    ],
)
def test_a_block_has_metal_to_mill_unless_its_bar_is_drawn_to_size(steel, size, stock):
    block = Block(name="B", material=material(steel), length=size[0], width=size[1], height=size[2])
    assert plan_of(block).supplies[0].stock == stock


def test_a_drum_is_bored_after_welding_and_keyed_after_that():
    plan = next(each for each in shop_of("drum").plans if each.name == "Drum")
    order = ["rough-bore", "tack", "Finish-bore", "keyway", "Paint"]
    assert sorted(order, key=lambda words: place_of(plan, words)) == order


def test_weld_lengths_follow_the_joint():
    foot = Piece("foot", Plate(name="Foot", material=STEEL, outline=Contour.rectangle(300, 300), thickness=10))
    post = Piece("post", Member(name="Post", material=STEEL, section=tube(60, 40, 3), length=500), Place((0, 0, 10)))
    boss = Piece("boss", Turned(name="Boss", material=STEEL, sections=(Section("a", 50, 30),)), Place((100, 0, 10)))
    welds = (
        Weld(("post", "foot"), (20, 0, 10), 3, all_round=True),
        Weld(("boss", "foot"), (125, 0, 10), 3, all_round=True),
    )
    part = Weldment(name="W", material=STEEL, pieces=(foot, post, boss), welds=welds)
    assert [weld_length(part, weld) for weld in welds] == pytest.approx([200, 50 * math.pi])


def test_a_users_solid_gets_a_general_plan_that_says_so():
    part = MadeSolid(name="Lever", material=STEEL, shape=Shape(b""), named_ports=())
    vars(part)["_measures"] = 9000.0, (100.0, 20.0, 10.0)
    plan = plan_of(part)
    assert (plan.supplies[0].stock, "general plan" in plan.caution) == ("Solid block 14 × 24 × 104", True)


def orders(part, quantity, stock_length=6000, kerf=3):
    (order,) = purchase_of([plan_of(part, "A-1", quantity)], [], stock_length, kerf).stock
    return order


def test_sections_come_in_whole_lengths_and_a_little_bar_is_cut_to_order():
    leg = Member(name="Leg", material=STEEL, section=tube(40, 40, 2), length=1500)
    assert (orders(leg, 4).order, orders(leg, 4, kerf=0).order) == ("2 × 6000 mm", "1 × 6000 mm")
    assert orders(leg, 4, stock_length=6100).order == "1 × 6100 mm"
    assert orders(SHAFT, 1).order == "1 × 300 mm"
    assert orders(SHAFT, 1).mass == pytest.approx(math.pi * 20**2 * 300 * 7.85e-9)
    assert orders(SHAFT, 23).order == "1 × 6000 mm + 1 × 300 mm"


def test_a_piece_longer_than_the_stock_is_ordered_apart_and_remarked_on():
    order = orders(Member(name="Beam", material=STEEL, section=tube(40, 40, 2), length=7000), 2)
    assert order.order == "2 × 7050 mm"
    assert "Longer than the stock of 6000: A-1" in order.remark


def test_a_tube_is_bought_and_weighed_as_a_tube():
    bores = (BoreStep("inside", 38, 0, 95),)
    roller = Turned(
        name="R",
        material=STEEL,
        sections=(Section("a", 50, 95),),
        bores=bores,
        from_stock="Tube Ø50 × 6",
        stock_bore=True,
    )
    plan = plan_of(roller)
    assert plan.supplies[0].area == pytest.approx(math.pi * (25**2 - 19**2))
    assert plan.operations[1].steps == ("Face both ends to 95 long",)
    assert plan_of(replace(roller, from_stock="Pipe Ø2 in")).supplies[0].area == plan.supplies[0].area
