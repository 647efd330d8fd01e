import pytest

from machinewright.drawings.canvas import Side
from machinewright.drawings.compose import sheets_of
from machinewright.drawings.drawing import Drawing, Subject
from machinewright.drawings.lettering import SMALL, text_width, wrapped
from machinewright.drawings.sheet import SheetInfo
from machinewright.drawings.view import View
from machinewright.parts.contour import Contour
from tests.drawings.audit import document_of, legibility_faults, words_on

INFO = SheetInfo("T-1", "Plate")


def rectangle(length, width, least_on_paper=0.0, **more):
    view = View()
    view.draw(Contour.polygon([(0, 0), (length, 0), (length, width), (0, width)]))
    view.horizontal((0, 0), (length, 0))
    if least_on_paper:
        view.must_show(length, least_on_paper)
    return Drawing(view, Subject("Plate"), **more)


@pytest.mark.parametrize(
    ("length", "least_on_paper", "paper", "scale"),
    [
        # A3 has 390 mm between its borders.
        (1600, 300, "A3", "1:5"),
        (1200, 280, "A3", "1:4"),
        (1000, 260, "A2", "1:2"),
        (4800, 300, "A3", "1:15"),
    ],
)
def test_an_intermediate_scale_serves_only_to_save_paper(length, least_on_paper, paper, scale):
    drawing = rectangle(length, length / 2, least_on_paper)
    (sheet,) = sheets_of([drawing], INFO)
    assert (sheet.size, scale in words_on(sheet)) == (paper, True)
    (dimension,) = document_of(sheet).modelspace().query("DIMENSION")
    assert dimension.get_measurement() == pytest.approx(length)
    assert legibility_faults(sheet) == []


@pytest.mark.parametrize(("may_shrink", "paper"), [(False, "A3"), (True, "A4")])
def test_a_pictorial_view_is_drawn_smaller_to_save_paper(may_shrink, paper):
    drawing = rectangle(150, 80, 150)
    drawing.add(View(may_shrink=may_shrink)).draw(Contour.rectangle(160, 110))
    assert sheets_of([drawing], INFO)[0].size == paper


def test_views_stand_close_together_however_far_the_model_is_from_its_origin():
    drawing = rectangle(100, 50)
    plan = drawing.project(View(), Side.ABOVE)
    plan.draw(Contour.polygon([(0, -2000), (100, -2000), (100, -1970), (0, -1970)]))
    (sheet,) = sheets_of([drawing], INFO)
    assert (sheet.size, "1:1" in words_on(sheet)) == ("A4", True)


def test_pieces_are_drawn_smaller_rather_than_spill_onto_a_further_sheet():
    # At 1:1 an A2 holds six of these.
    (sheet,) = sheets_of([rectangle(130, 130, shared=True) for _ in range(7)], INFO)
    assert words_on(sheet).count("Plate (1:2)") == 7


def test_a_column_that_is_empty_in_every_row_is_left_out():
    drawing = rectangle(100, 50)
    drawing.table("LIST", [("1", "", ""), ("2", "", "square")], ("Item", "Length", "Cut"))
    assert (drawing.tables[0].headings, drawing.tables[0].rows) == (("Item", "Cut"), [("1", ""), ("2", "square")])


def test_a_figure_is_not_parted_from_its_unit():
    assert wrapped("Leave 3 mm on", SMALL, text_width("Leave 3 m", SMALL)) == ["Leave", "3 mm on"]
