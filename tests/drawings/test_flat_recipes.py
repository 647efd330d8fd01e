import math

import pytest

from machinewright.parts import holes
from machinewright.parts.bent_sheet import BentSheet, Flat, flanged
from machinewright.parts.block import FACES, Block, Groove
from machinewright.parts.contour import Contour
from machinewright.parts.plate import Plate
from machinewright.units import DEG
from tests.drawings.audit import words_on
from tests.drawings.flat_samples import STEEL, random_bent_sheet, random_block, random_plate
from tests.drawings.sampling import assert_sound, seeds


def words(part):
    return [line for sheet in assert_sound(part) for line in words_on(sheet)]


def plate(outline, *patterns):
    return Plate(name="Plate", material=STEEL, outline=outline, thickness=12, holes=patterns)


@pytest.mark.parametrize("seed", seeds(2))
@pytest.mark.parametrize("sample", [random_plate, random_block, random_bent_sheet])
def test_random_parts_are_sound(sample, seed):
    assert_sound(sample(seed))


def test_each_size_is_given_once_from_two_edges():
    fixing = holes.clearance("fixing", "M10", holes.grid(2, 2, 150, 70))
    found = words(plate(Contour.rectangle(200, 110, 8), fixing, holes.tapped("stop", "M8", [(15, 5)])))
    for size in (
        "200",
        "110",
        "25",
        "175",
        "20",
        "90",
        "115",
        "60",
        "12",
        "4× R8",
        "4× Ø11",
        "M8-6H THRU",
        "DRILL Ø6.8",
    ):
        assert found.count(size) == 1, size


def test_a_disc_is_sized_from_its_centre():
    found = words(plate(Contour.circle(200), holes.clearance("bolts", "M8", holes.bolt_circle(150, 5, 10 * DEG))))
    assert {"Ø200", "Ø150 PCD", "5× Ø9", "EQUALLY SPACED", "10°"} <= set(found)


def test_a_slanted_edge_is_given_by_its_sharp_corners():
    outline = Contour.polygon([(0, 0), (150, 0), (150, 35), (45, 120), (0, 120)], [0, 0, 15, 15, 0])
    assert {"150", "120", "35", "45", "2× R15"} <= set(words(plate(outline)))


def test_a_large_arc_is_given_by_its_centre():
    outline = Contour.polygon([(0, 0), (400, 0), (400, 60), (0, 300)], [0, 0, 0, 100])
    x, y = next(edge.centre for edge in outline.edges() if edge.bulge)
    found = words(plate(outline))
    assert {"R100", f"{x:.0f}", f"{y:.2f}"} <= set(found)
    assert "300" not in found


def test_scattered_holes_go_in_a_table_and_a_grid_does_not():
    points = [(-140 + 20 * k, round(60 * math.sin(k))) for k in range(15)]
    scattered = words(plate(Contour.rectangle(320, 160), holes.drilled("a", 8, points)))
    row = len(scattered) - 1 - scattered[::-1].index("A2")
    assert scattered[row : row + 3] == ["A2", "40", "130"]
    grid = words(plate(Contour.rectangle(320, 170), holes.drilled("a", 8, holes.grid(12, 6, 25, 25))))
    assert "72× Ø8" in grid
    assert "HOLES" not in grid


def test_holes_that_look_alike_get_letters():
    patterns = holes.drilled("a", 10, holes.grid(2, 1, 120, 0)), holes.drilled("b", 11, holes.grid(2, 1, 40, 0))
    assert {"A: 2× Ø10", "B: 2× Ø11"} <= set(words(plate(Contour.rectangle(160, 60), *patterns)))


def test_a_block_with_blind_holes_in_every_face_gets_six_views():
    patterns = tuple((side, holes.drilled(f"in {side}", 6 + k, depth=8)) for k, side in enumerate(FACES))
    found = words(Block(name="Cube", material=STEEL, length=70, width=50, height=40, holes=patterns))
    assert {"VIEW FROM BEHIND", *(f"Ø{6 + k} × 8 DEEP" for k in range(6))} <= set(found)


def test_a_groove_has_its_size_depth_and_place():
    groove = Groove("cable", "bottom", "round", 18, 7, offset=-12)
    found = words(Block(name="Clamp", material=STEEL, length=90, width=40, height=25, grooves=(groove,)))
    assert {"R9", "7", "33", "90", "40", "25"} <= set(found)


def test_a_channel_has_outside_sizes_and_bend_lines():
    profile = flanged(2, [Flat("a", 40), Flat("b", 70), Flat("c", 30)], [90 * DEG] * 2)
    found = words(BentSheet(name="Channel", material=STEEL, width=55, thickness=2, profile=profile))
    # Each bend takes 3.84 off the outside lengths, half on either side of its line.
    assert {"40", "70", "30", "55", "132.3", "38.1", "104.2", "BEND 1 UP"} <= set(found)
