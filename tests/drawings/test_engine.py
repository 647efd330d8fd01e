import re
from dataclasses import replace
from pathlib import Path

import pytest

from machinewright.drawings.canvas import Side
from machinewright.drawings.captions import Caption
from machinewright.drawings.compose import sheets_of
from machinewright.drawings.diagrams import Axis, Diagram
from machinewright.drawings.drawing import Drawing, Subject
from machinewright.drawings.finishing import sheet_of
from machinewright.drawings.markers import spread
from machinewright.drawings.marks import Text, stroke
from machinewright.drawings.sheet import SheetInfo
from machinewright.drawings.view import View
from machinewright.errors import InputError
from machinewright.parts.contour import Contour
from tests.drawings.audit import document_of, legibility_faults, words_on

INFO = SheetInfo("T-1", "Plate")


def plate(length=100.0, width=60.0):
    view = View()
    view.draw(Contour.polygon([(0, 0), (length, 0), (length, width), (0, width)]))
    view.horizontal((0, 0), (length, 0))
    view.vertical((0, 0), (0, width))
    return Drawing(view)


def only_sheet(drawing, info=INFO):
    (sheet,) = sheets_of([drawing], info)
    assert legibility_faults(sheet) == []
    return sheet


def dimensions(sheet):
    return {round(d.get_measurement(), 3): d for d in document_of(sheet).modelspace().query("DIMENSION")}


def test_the_recipe_in_the_manual_draws():
    manual = (Path(__file__).parents[2] / "docs" / "drawing-engine.md").read_text("utf-8")
    recipe = {}
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], recipe)
    assert {"120", "40 ±0.1", "Ø25 H7", "+0.021"} <= set(words_on(only_sheet(recipe["draw"](None, None))))


@pytest.mark.parametrize(("length", "scale"), [(15, "10:1"), (200, "1:1"), (400, "1:2"), (4000, "1:20")])
def test_the_largest_scale_that_fits_is_chosen_and_cad_measures_true(length, scale):
    sheet = only_sheet(plate(length, length / 4))
    assert (sheet.size, scale in words_on(sheet)) == ("A4", True)
    assert set(dimensions(sheet)) == {length, length / 4}


def test_a_small_feature_takes_the_sheet_up_a_size_unless_the_paper_is_given():
    drawing = plate(300, 100)
    drawing.main.must_show(2.0)
    assert only_sheet(drawing).size == "A3"
    assert only_sheet(drawing, replace(INFO, paper="A4")).size == "A4"
    with pytest.raises(InputError, match="A4, A3"):
        sheets_of([drawing], replace(INFO, paper="letter"))


def test_small_dimensions_lie_inside_large_ones():
    drawing = plate()
    for x in (70, 3, 25, 6):
        drawing.main.horizontal((0, 0), (x, 0), side=Side.BELOW)
    found = dimensions(only_sheet(drawing))
    levels = [found[x].dxf.defpoint.y for x in (3, 6, 25, 70, 100)]
    assert levels == sorted(set(levels), reverse=True)


@pytest.mark.parametrize(("projection", "on_the_right"), [("first", True), ("third", False)])
def test_a_view_from_the_left_follows_the_projection_angle(projection, on_the_right):
    drawing = plate()
    edge = drawing.project(View(), Side.LEFT)
    edge.draw(Contour.polygon([(0, 0), (10, 0), (10, 60), (0, 60)]))
    edge.horizontal((0, 0), (10, 0))
    found = dimensions(only_sheet(drawing, replace(INFO, projection=projection)))
    main, side = found[100].dxf.defpoint2, found[10].dxf.defpoint2
    assert ((side.x > main.x), side.y) == (on_the_right, pytest.approx(main.y))


def test_a_free_view_may_stand_in_the_corner_that_projections_leave():
    drawing = plate(180, 80)
    drawing.main.must_show(2.0)
    drawing.project(plate(140, 80).main, Side.LEFT)
    drawing.project(plate(180, 110).main, Side.ABOVE)
    drawing.add(plate(120, 60).main)
    assert only_sheet(drawing).size == "A3"


def test_an_arrowhead_keeps_clear_of_words_that_its_line_would_miss():
    drawing = plate()
    drawing.main.put((0, 0), [Text((1, -9.62), "A")])
    drawing.main.horizontal((0, 0), (40, 0), side=Side.BELOW)
    found = dimensions(only_sheet(drawing))
    assert found[40].dxf.defpoint2.y - found[40].dxf.defpoint.y > 10


def test_brackets_keep_clear_of_the_arrowheads():
    drawing = plate()
    drawing.main.horizontal((30, 60), (49.4, 60), reference=True)
    assert "(19.4)" in words_on(only_sheet(drawing))


def test_a_crowd_of_every_annotation_stays_legible():
    drawing = plate()
    view, holes = drawing.main, [(10 + 3 * k, 12 + 5 * k) for k in range(8)]
    for k, centre in enumerate(holes):
        view.draw(Contour.circle(3, centre))
        view.label(centre, 3, f"A{k}")
        view.diameter(centre, 3, fit="H7")
    view.ordinates((0, 0), holes, Side.BELOW)
    view.angle((100, 0), (100, 60), (70, 30))
    view.aligned(holes[0], (34, 44))
    view.datum((100, 30), "A")
    view.tolerance((60, 60), "flatness", 0.1, roughness=1.6)
    view.cutting_plane((80, 0), (80, 60), "B", Side.LEFT)
    drawing.add(view.detail((100, 60), 4, "C"))
    diagram = Diagram("LIFT", Axis("Angle", range(0, 361, 10), 80), Axis("Lift", (0, 5), 20))
    diagram.plot([(0, 0), (180, 5), (360, 0)])
    drawing.add(diagram.view)
    words = words_on(only_sheet(drawing, replace(INFO, stamp="NOT FOR MANUFACTURE")))
    assert words.count("Ø3 H7") == 8
    assert {"45°", "40", "13", "31", "NOT FOR MANUFACTURE"} <= set(words)


def test_a_table_too_long_for_its_paper_goes_on_further_sheets():
    drawing = plate()
    drawing.table("HOLES", [(f"H{k}", "x" * 20) for k in range(120)], ("Hole", "Size"))
    sheets = sheets_of([drawing], replace(INFO, paper="A4"))
    words = [word for sheet in sheets for word in words_on(sheet)]
    assert {sheet.size for sheet in sheets} == {"A4"}
    assert [word for word in words if re.fullmatch(r"H\d+", word)] == [f"H{k}" for k in range(120)]
    assert f"2/{len(sheets)}" in words


def test_small_drawings_share_a_sheet():
    pieces = [replace(plate(60, 20), subject=Subject(f"Pad {k}", quantity=2), shared=True) for k in range(3)]
    (sheet,) = sheets_of(pieces, INFO)
    assert legibility_faults(sheet) == []
    assert sum(word.startswith("Pad") for word in words_on(sheet)) == 3


def test_what_a_user_types_is_shown_as_typed_and_stays_in_its_box():
    name = r"Arm {left} \P 2^3"
    assert name in words_on(only_sheet(plate(), replace(INFO, name=name, owner="Very Long Name " * 12)))


def test_limits_are_written_to_equal_places():
    assert Caption.of(32, {"fit": "r6"}).limits == ("+0.050", "+0.034")
    assert Caption.of(80, {"fit": "H7"}).limits == ("+0.030", "0")
    assert Caption.of(21, {"tolerance": (0.0, -0.2)}).limits == ("0", "-0.2")
    assert str(Caption.of(8, {"fit": "JS9"})) == "8 JS9 ±0.018"


def test_crowded_ordinates_spread_evenly_about_their_middle():
    assert spread([0, 20, 21, 22], 5) == [0, 16, 21, 26]


def test_the_audit_finds_what_it_is_for():
    marks = [Text((50, 50), "struck"), stroke([(40, 51), (90, 51)]), Text((50, 80), "one"), Text((52, 81), "two")]
    marks += [Text((50, 100), "tiny", 1.0), Text((290, 20), "overboard")]
    assert legibility_faults(sheet_of(marks, "A4", 0.5)) == [
        "a line runs through 'struck'",
        "'tiny' is only 1.0 mm high",
        "'overboard' is off the sheet",
        "'one' overlaps 'two'",
    ]


def test_a_radius_or_diameter_on_a_leader_is_no_dimension_entity_for_librecad_to_redraw():
    drawing = plate()
    drawing.main.draw(hole := Contour.circle(20, (50, 30)))
    drawing.main.diameter((50, 30), 20)
    drawing.main.radius(next(hole.edges()))
    sheet = only_sheet(drawing)
    assert set(dimensions(sheet)) == {100, 60}
    assert {"Ø20", "R10"} <= set(words_on(sheet))


@pytest.mark.parametrize(("tonnes", "words"), [(3.2e-7, "0.32 g"), (4.5e-5, "0.045 kg"), (0.8189, "818.9 kg")])
def test_a_light_part_is_weighed_in_grams(tonnes, words):
    assert words in words_on(only_sheet(replace(plate(), subject=Subject(mass=tonnes))))
