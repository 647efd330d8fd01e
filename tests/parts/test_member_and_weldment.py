import math
from dataclasses import replace

import pytest

from machinewright.errors import BuildError, GeometryError
from machinewright.parts.member import Drilling, Member, SawCut
from machinewright.parts.place import Place, X, Y
from machinewright.parts.solids import solid_of
from machinewright.parts.weldment import Piece, Weld, Weldment
from machinewright.standards.materials import material
from machinewright.standards.sections import angle, flat, round_tube, tube
from machinewright.units import DEG
from tests.parts.saw_cuts import mitre

STEEL = material("ASTM A36")
TUBE = tube(60, 40, 3)


def bar(section=TUBE, length=300, name="Bar", **rest):
    return Member(name=name, material=STEEL, section=section, length=length, **rest)


@pytest.mark.parametrize("section", [TUBE, angle(50, 5), flat(50, 8), round_tube(48.3, 3.2)])
def test_sizes_give_the_solids_volume_and_length(section):
    part = bar(section, start=mitre(30 * DEG, "left"), end=(SawCut(0, 1, 5), SawCut(0.2, -0.5)))
    solid = solid_of(part)
    assert solid.Volume() == pytest.approx(part.volume, 1e-4)
    assert solid.BoundingBox().zlen == pytest.approx(part.cut_length, abs=0.05)


def test_a_mitred_member_is_cut_from_long_point_to_long_point():
    part = bar(start=mitre(45 * DEG), end=mitre(45 * DEG))
    (cut,) = part.cuts()
    assert (cut.length, *cut.mitres) == pytest.approx((360, math.pi / 4, math.pi / 4))
    assert part.cut_note == "45° across 60; 45° across 60; same side"


def test_likeness_ignores_which_way_round_but_not_the_hand():
    top, bottom = mitre(45 * DEG, "top"), mitre(45 * DEG, "bottom")
    assert bar(start=top).likeness == bar(end=bottom, name="Other").likeness
    assert bar(start=top, end=top).likeness != bar(start=top, end=bottom).likeness
    assert bar(angle(50, 5), start=top).likeness != bar(angle(50, 5), end=top).likeness
    assert bar(angle(50, 5), start=top).likeness == bar(angle(50, 5), end=mitre(45 * DEG, "right")).likeness


def test_holes_pass_through_both_walls():
    part = bar(drillings=(Drilling("bolts", "top", ((50, 0), (250, 0)), 10),))
    assert solid_of(part).Volume() == pytest.approx(TUBE.area * 300 - 4 * 3 * math.pi * 25)
    assert part.ports()["bolts"].depth == 60


@pytest.mark.parametrize("points", [((2, 0),), ((50, 12),), ((50, 0), (55, 0))])
def test_a_hole_off_the_steel_is_refused(points):
    with pytest.raises(GeometryError):
        bar(drillings=(Drilling("bolts", "top", points, 10),))


def tee(lift=30.0, point=(0, 30, 130)):
    posts = [
        Piece(f"post {k}", bar(length=100, name="Post"), Place((0, lift, z), X, Y)) for k, z in enumerate((100, 200))
    ]
    welds = (Weld(("post 0", "rail"), point, 3), Weld(("post 1", "rail"), (0, 30, 230), 3))
    return Weldment(name="Tee", material=STEEL, pieces=(Piece("rail", bar()), *posts), welds=welds)


def test_a_weldment_merges_equal_pieces_and_passes_ports_on():
    part = tee()
    assert [(cut.name, cut.length, cut.quantity) for cut in part.cuts()] == [("1 Bar", 300, 1), ("2 Post", 100, 2)]
    assert part.ports()["post 1.end"].place.origin == pytest.approx((0, 130, 200))
    assert len(solid_of(part).Solids()) == 3


def test_a_loose_piece_an_overlap_and_a_stray_weld_are_named():
    with pytest.raises(GeometryError, match="no weld joins post 1"):
        replace(tee(), welds=tee().welds[:1])
    with pytest.raises(BuildError, match="rail and post 0 overlap"):
        solid_of(tee(lift=28))
    with pytest.raises(BuildError, match=r"lies 15\.0 mm from post 0"):
        solid_of(tee(point=(0, 30, 145)))
