import pytest

from machinewright.assemblies import kinds
from machinewright.errors import InputError
from tests.designing import designed

STRAP = """
kind = "plate"
[outline]
length = "300 mm"
width = "60 mm"
[[holes]]
name = "fixing"
at = [["-110 mm", "0 mm"], ["-50 mm", "0 mm"]]
[[holes]]
name = "pin"
diameter = "30 mm"
at = [["100 mm", "0 mm"]]
[load]
held_by = "fixing"
applied_to = "pin"
"""


def check(design, id):
    return next(each for each in design.checks if each.id == id)


def test_the_template_passes_and_the_next_thinner_plate_fails():
    assert designed(kinds.template("plate")).values["thickness"].value == 10
    thinner = designed(kinds.template("plate"), "thickness=8 mm")
    assert thinner.values["thickness"].value == 8
    assert [each.id for each in thinner.checks if not each.ok] == ["plate.tear_out"]


def test_a_strap_in_tension_is_worst_beside_its_largest_hole():
    design = designed(STRAP, "load.force_x=20 kN", "thickness=10 mm")
    # Oblique cuts add stresses that peak at different points, so they read somewhat above the square one.
    square_cut = 20_000 / ((60 - 30) * 10)
    assert square_cut <= check(design, "plate.section").demand <= 1.2 * square_cut
    # 2 × 10 kN on a bolt: M8 resists 0.6 × 800 × 36.6 / 1.25 = 14.1 kN, and M10 22.3 kN.
    assert design.choices["holes.1.bolt"] == "M10"


def test_a_cantilever_bends_at_its_first_bolt():
    design = designed(STRAP, "load.force_z=500 N", "thickness=10 mm", "holes.1.bolt=M10")
    square_cut = 6 * 500 * 150 / ((60 - 11) * 10**2)
    assert square_cut <= check(design, "plate.section").demand <= 1.1 * square_cut
    assert design.values["bolt_tension"].value == pytest.approx(500 * 210 / 60)


def test_thick_structural_plate_is_weaker():
    design = designed(STRAP, "load.force_x=1 kN", "material=S275", "thickness=50 mm")
    assert check(design, "plate.section").capacity == 255 / 2


def test_bolts_too_near_the_edge_fail():
    design = designed(STRAP, "load.force_x=1 kN", "holes.1.bolt=M24")
    assert [each.id for each in design.checks if not each.ok] == ["plate.edge_distance", "plate.spacing"]


def test_an_outline_left_out_is_sized_round_the_holes():
    text = 'kind="plate"\nthickness="6 mm"\n[[holes]]\nbolt="M10"\ncolumns=2\npitch_x="100 mm"'
    values = designed(text).values
    assert (values["outline.length"].value, values["outline.width"].value) == (130, 30)


def test_a_load_that_no_stock_carries_says_what_would_do():
    design = designed(STRAP, "load.force_z=60 kN", "load.bolt_class=12.9", "outline.length=400 mm")
    assert "Lower the load" in design.obstacle.mend


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("load.held_by=fixng", "no holes are named"),
        ("holes.2.fit=Q7", "Q"),
        ("holes.2.thread=M8", "only one of"),
        ("holes.1.columns=3", "pitch_x"),
        ("holes.1.slot_travel=10 mm", "friction"),
        ("outline.corner_radius=40 mm", "radius is too large"),
        ("outline.width=30 mm", "breaks out"),
        ("load.force_x=0 N", "load is zero"),
    ],
)
def test_bad_input_is_refused_with_its_cause(setting, words):
    with pytest.raises(InputError, match=words):
        designed(STRAP, "load.force_x=1 kN", setting)


def test_a_written_hole_is_echoed_under_its_key():
    assert designed(STRAP, "load.force_x=1 kN").values["holes.2.diameter"].value == 30
