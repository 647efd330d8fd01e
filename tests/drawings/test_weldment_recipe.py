import math
from dataclasses import replace

import pytest

from machinewright.drawings.marks import Stroke, Text
from machinewright.drawings.piece_positions import Positions
from machinewright.drawings.projection.picture import Body
from machinewright.drawings.weld_symbols import weld_tag, weld_words
from machinewright.drawings.weld_views import WeldPlan
from machinewright.parts.contour import Contour
from machinewright.parts.holes import grid, tapped
from machinewright.parts.member import Drilling, Member
from machinewright.parts.place import Place, X, Y
from machinewright.parts.plate import Plate
from machinewright.parts.solids import solid_of
from machinewright.parts.weldment import Machined, Piece, Weld, Weldment
from machinewright.standards.materials import material
from machinewright.standards.sections import angle, tube
from tests.drawings.audit import words_on
from tests.drawings.sampling import assert_sound
from tests.parts.saw_cuts import mitre

STEEL = material("ASTM A36")


def member(name, length, section=None, **more):
    return Member(name=name, material=STEEL, section=section or tube(60, 60, 4), length=length, **more)


PAD = Plate(
    name="Pad",
    material=STEEL,
    outline=Contour.rectangle(140, 80),
    thickness=20,
    holes=(tapped("bolts", "M10", grid(2, 1, 110, 0)),),
)
# A rail from x = 0 to 800 whose top is at z = 60, two posts on it, and a pad on the first post.
STAND = Weldment(
    name="Stand",
    material=STEEL,
    pieces=(
        Piece("rail", member("Rail", 800), Place((0, 0, 30), Y, X)),
        Piece("post 1", member("Post", 300), Place((205, 0, 60))),
        Piece("post 2", member("Post", 300), Place((615, 0, 60))),
        Piece("pad", PAD, Place((205, 0, 360))),
    ),
    welds=(
        Weld(("post 1", "rail"), (175, 0, 60), 4, all_round=True),
        Weld(("post 2", "rail"), (585, 0, 60), 4, all_round=True),
        Weld(("pad", "post 1"), (175, 0, 360), 5, all_round=True),
    ),
    machined=(Machined("pad", "top"),),
)


def test_a_piece_is_located_unless_it_butts_against_one_that_is():
    positions = Positions(STAND, solid_of(STAND).Solids())
    levels = [[(s.piece, round(s.level, 3)) for s in positions.stations if s.axis == axis] for axis in (0, 2)]
    assert levels == [[(0, 0), (1, 175), (2, 585), (3, 135)], [(0, 0)]]


def test_the_sheets_locate_pieces_holes_and_welds():
    words = {word for sheet in assert_sound(STAND) for word in words_on(sheet)}
    assert {"800", "380", "175", "585", "135", "150", "260", "2× M10", "Ra 3.2", "z4", "z5", "W1 2× TYP"} <= words
    assert any(word.startswith("Item 3: Pad") for word in words)


def test_unlike_welds_between_like_items_are_each_pointed_at():
    part = replace(STAND, welds=(STAND.welds[0], replace(STAND.welds[1], size=6), STAND.welds[2]))
    plan = WeldPlan(part, [Body(each) for each in solid_of(part).Solids()])
    assert [[weld.size for weld in each.welds] for each in plan.joints] == [[4], [6], [5]]
    assert all(abs(x - 615) <= 30.1 and abs(z - 60) < 0.1 for x, _, z in plan.joints[1].points)


def test_a_stitch_weld_gives_the_gap_and_not_the_pitch():
    tag = weld_tag(Weld(("a", "b"), (0, 0, 0), 3, "stitch", length=25, pitch=100))
    assert [mark.words for mark in tag.marks if isinstance(mark, Text)] == ["z3", "25 (75)"]


@pytest.mark.parametrize("hand", [1, -1])
def test_the_upright_of_a_fillet_is_always_on_the_left(hand):
    marks, _ = weld_tag(Weld(("a", "b"), (0, 0, 0), 3, both_sides=True)).hands[hand]
    above, below = (mark.points() for mark in marks if isinstance(mark, Stroke) and len(mark.vertices) == 3)
    assert above[0][0] == above[1][0] < above[2][0]
    assert above[1][1] == -below[1][1] > 0


@pytest.mark.parametrize("section", [tube(80, 40, 3), angle(60, 6)])
def test_a_bevelled_and_drilled_member_is_dimensioned(section):
    holes = (Drilling("bolts", "left", ((200, 8), (900, 8)), 11),)
    part = member("Brace", 1200, section, start=mitre(math.radians(30)), drillings=holes)
    words = " | ".join(words_on(assert_sound(part)[0]))
    # The long point lies half the depth times tan 30° before the end of the centre line.
    overhang = section.depth / 2 * math.tan(math.radians(30))
    for wanted in (
        "30°",
        "2× Ø11",
        f"{1200 + overhang:.1f}",
        f"{200 + overhang:.1f}",
        f"| {section.depth / 2 + 8:g} |",
    ):
        assert wanted in words


def test_a_bevel_weld_has_one_upright_leg_and_a_v_weld_none():
    def has_upright(weld):
        (glyph,) = (mark for mark in weld_tag(weld).hands[1][0] if isinstance(mark, Stroke) and len(mark.vertices) == 3)
        return glyph.vertices[0][0] == glyph.vertices[1][0]

    butt = Weld(("a", "b"), (0, 0, 0), 12, "butt")
    assert (has_upright(butt), has_upright(replace(butt, kind="bevel"))) == (False, True)
    assert weld_words(replace(butt, kind="bevel")) == "Bevel butt s12"


def test_a_piece_too_small_to_show_on_the_whole_gets_a_close_up():
    tab = Plate(name="Tab", material=STEEL, outline=Contour.rectangle(20, 20), thickness=5)
    pieces = (
        Piece("rail", member("Rail", 5800), Place((0, 0, 30), Y, X)),
        Piece("tab", tab, Place((205, 0, 60))),
    )
    welds = (Weld(("tab", "rail"), (195, 0, 60), 3, all_round=True),)
    sheets = assert_sound(Weldment(name="Beam", material=STEEL, pieces=pieces, welds=welds))
    assert any(word.startswith("ITEM 2 IN PLACE") for word in words_on(sheets[0]))
