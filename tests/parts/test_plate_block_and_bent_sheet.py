import math

import pytest

from machinewright.errors import GeometryError
from machinewright.parts import planar
from machinewright.parts.bent_sheet import Bend, BentSheet, Flat, flanged
from machinewright.parts.block import FACES, Block, Groove
from machinewright.parts.contour import Contour
from machinewright.parts.holes import bolt_circle, bored, clearance, counterbored, drilled, grid, slotted, tapped
from machinewright.parts.plate import Plate
from machinewright.parts.solids import solid_of
from machinewright.standards.materials import material
from machinewright.units import DEG

STEEL = material("ASTM A36")
ELL = Contour.polygon([(0, 0), (100, 0), (100, 40), (40, 40), (40, 100), (0, 100)], [0, 5, 5, 10, 5, 5])


def plate(*holes, outline=None, thickness=10, cutouts=()):
    outline = outline or Contour.rectangle(200, 100, 10)
    return Plate(name="Plate", material=STEEL, outline=outline, thickness=thickness, holes=holes, cutouts=cutouts)


def block(*holes, **more):
    return Block(name="Block", material=STEEL, length=100, width=40, height=60, holes=holes, **more)


def sheet(*profile, thickness=2):
    return BentSheet(name="Sheet", material=STEEL, width=50, thickness=thickness, profile=profile)


def test_a_plates_solid_holds_what_its_sizes_say():
    part = plate(
        clearance("a", "M10", grid(2, 2, 170, 70)),
        tapped("b", "M8", [(0, 30)], depth=10),
        slotted("c", "M10", [(-50, 0)], 20, 1),
        counterbored("d", "M8", [(50, 0)]),
        thickness=25,
        cutouts=(Contour.rectangle(20, 10, 2),),
    )
    assert solid_of(part).Volume() == pytest.approx(part.volume, rel=1e-6)


def test_the_blank_leaves_tapped_and_small_holes_to_the_drill_and_a_fit_undersize():
    part = plate(
        tapped("a", "M16", [(-70, 0)]), drilled("b", 6, [(-40, 0)]), bored("c", 30, "H7"), drilled("d", 11, [(50, 0)])
    )
    assert [2 * next(each.edges()).radius for each in part.blanks()[0].contours[1:]] == pytest.approx([26, 11])


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: plate(drilled("a", 10, [(96, 0)])), "breaks out"),
        (lambda: plate(drilled("a", 10, [(300, 0)])), "breaks out"),
        (lambda: plate(drilled("a", 4, [(96.5, 46.5)])), "breaks out"),
        (lambda: plate(drilled("a", 10, [(60, 60)]), outline=ELL), "breaks out"),
        (lambda: plate(tapped("a", "M10", [(95.2, 0)])), "breaks out"),
        (lambda: plate(slotted("a", "M10", [(0, 0)], 95, 90 * DEG)), "breaks out"),
        (lambda: plate(drilled("a", 10, [(0, 0), (10, 0)])), "runs into"),
        (lambda: plate(drilled("a", 50), drilled("b", 5)), "runs into"),
        (lambda: plate(slotted("a", 6, [(0, 0)], 60), slotted("b", 6, [(0, 0)], 60, 90 * DEG)), "runs into"),
        (lambda: plate(drilled("a", 5), cutouts=(Contour.rectangle(40, 40),)), "runs into"),
        (lambda: plate(tapped("a", "M8", depth=6)), "blind"),
        (lambda: plate(counterbored("a", "M10", [(0, 0)])), "no seat"),
        (lambda: plate(drilled("top", 5)), "two features"),
        (lambda: plate(outline=Contour.polygon([(0, 0), (50, 50), (60, 0), (0, 40)])), "crosses itself"),
        (lambda: plate(outline=Contour.rectangle(100, 40, 25)), "crosses itself"),
        (lambda: block(("top", drilled("a", 10)), ("front", drilled("b", 10, [(8, 0)]))), "runs into"),
        (lambda: block(("top", drilled("a", 10, depth=30)), ("bottom", drilled("b", 10, depth=30))), "runs into"),
        (lambda: block(("top", drilled("a", 10)), grooves=(Groove("g", "bottom", "vee", 10, 5),)), "runs into"),
        (lambda: block(("left", drilled("a", 10, [(18, 0)]))), "breaks out"),
        (lambda: block(grooves=(Groove("g", "top", "square", 10, 60),)), "in two"),
        (lambda: sheet(Flat("a", 30), Bend(90 * DEG, 1), Flat("b", 30)), "crack"),
        (lambda: sheet(Flat("a", 30, (drilled("h", 8, [(12, 0)]),)), Bend(1, 2), Flat("b", 30)), "breaks out"),
        (lambda: sheet(Flat("a", 80), Bend(270 * DEG, 10), Flat("b", 80)), "runs into itself"),
        (lambda: sheet(*flanged(2, [Flat("a", 3), Flat("b", 30)], [90 * DEG])), "no straight length"),
    ],
)
def test_parts_that_cannot_exist_are_refused(make, words):
    with pytest.raises(GeometryError, match=words):
        make()


def test_distances_to_arcs_are_exact():
    assert planar.gap(Contour.circle(100), Contour.circle(10, (18, 24))) == pytest.approx(15)
    assert planar.gap(ELL, Contour.circle(2, (36, 36))) == pytest.approx(14 * math.sqrt(2) - 11)
    assert planar.contains(Contour.circle(100), (0, 0))


def test_a_disc_has_a_rim_a_bore_and_a_centred_pattern():
    ports = plate(
        bored("hub", 40, "H7"), clearance("bolts", "M8", bolt_circle(80, 3)), outline=Contour.circle(120)
    ).ports()
    assert (ports["rim"].diameter, ports["hub.bore"].diameter) == (120, 40)
    assert ports["hub.bore"].place.origin == (0, 0, 0)
    assert ports["bolts"].place.origin == pytest.approx((0, 0, 10))


@pytest.mark.parametrize("side", FACES)
def test_holes_and_grooves_lie_on_their_face(side):
    part = block((side, drilled("a", 6, [(10, 8)], depth=5)), grooves=(Groove("g", side, "round", 10, 3, "x", -9),))
    solid, face = solid_of(part), part.face(side)
    assert solid.Volume() == pytest.approx(part.volume, rel=1e-6)
    probes = ((10, 8, -4), (-10, 8, -4), (15, -9, -2.9), (15, -9, -3.1))
    assert [solid.isInside(face.point(probe)) for probe in probes] == [False, True, False, True]
    assert face.local(part.ports()["g"].place.origin)[1:] == pytest.approx((-9, 2))


def test_a_block_is_cut_from_the_next_stock_size():
    assert Block(name="Block", material=STEEL, length=90, width=42, height=22).stock == "Flat bar 25 × 45 × 94"


def test_crossing_holes_share_a_steinmetz_solid():
    part = block(("top", drilled("a", 20)), ("front", drilled("b", 20)), meets=(("a", "b"),))
    removed = math.pi * 100 * (60 + 40) - 16 * 10**3 / 3
    assert 100 * 40 * 60 - part.volume == pytest.approx(removed, rel=1e-3)
    assert 100 * 40 * 60 - solid_of(part).Volume() == pytest.approx(removed, rel=1e-3)


@pytest.mark.parametrize("angle", [90 * DEG, -90 * DEG])
def test_an_angle_bracket_has_its_outside_sizes_and_its_developed_length(angle):
    part = sheet(*flanged(2, [Flat("a", 40, (drilled("h", 6),)), Flat("b", 30)], [angle]))
    box = solid_of(part).BoundingBox()
    assert (box.xlen, box.ylen, box.zlen) == pytest.approx((40, 50, 30), abs=1e-4)
    assert part.ports()["h"].place.origin == pytest.approx((20, 0, 2))
    # DIN 6935: v = π/2 (r + k t / 2) − 2 (r + t) = −3.84 for r = t = 2.
    assert part.developed_length == pytest.approx(70 - 3.84, abs=0.005)


def test_a_rolled_arc_develops_along_its_middle():
    part = sheet(Bend(180 * DEG, 100), Flat("a", 50))
    assert part.developed_length == pytest.approx(math.pi * 101 + 50)
    assert solid_of(part).Volume() == pytest.approx(part.developed_length * 2 * 50)


def test_holes_beside_a_bend_are_left_off_the_blank():
    holes = (drilled("near", 6, [(15, 0)]), drilled("far", 6))
    assert len(sheet(Flat("a", 40, holes), Bend(1, 2), Flat("b", 30)).blanks()[0].contours) == 2
