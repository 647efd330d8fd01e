from dataclasses import replace

import pytest

from machinewright.drawings.compose import sheets_of
from machinewright.drawings.differences import changes_between
from machinewright.drawings.drawing import Drawing, Subject
from machinewright.drawings.facts import digest_of
from machinewright.drawings.marks import stroke
from machinewright.drawings.revisions import Fact, Issue, revision_letter
from machinewright.drawings.sheet import SheetInfo
from machinewright.drawings.view import View
from machinewright.language.translation import speaking
from machinewright.parts.contour import Contour
from tests.drawings.audit import legibility_faults, words_on

INFO = SheetInfo("T-1", "Pin")
DAY = "2025-03-04"


def pin(diameter=40.0, length=100.0, fit="k6", material="AISI 1045", note="Break sharp edges.", bolts=2):
    view = View()
    view.draw(Contour.polygon([(0, 0), (length, 0), (length, diameter), (0, diameter)]))
    view.horizontal((0, 0), (length, 0))
    view.vertical((0, 0), (0, diameter), prefix="Ø", fit=fit)
    drawing = Drawing(view, Subject(material=material))
    drawing.note(note)
    drawing.table("", [("7", "M10", str(bolts))], ("Item", "Name", "Qty"))
    return drawing


def released(*sets, info=INFO):
    """The info after each set of drawings was released in turn."""
    for drawings in sets:
        new = [replace(each.issue, date=DAY) for each in sheets_of(drawings, info) if not each.issue.date]
        info = replace(info, issues=(*info.issues, *new))
    return info


def sizes(*texts):
    return Issue(facts=tuple(Fact("size", "", text) for text in texts))


def test_letters_skip_those_that_look_like_figures():
    assert "".join(map(revision_letter, range(20))) == "ABCDEFGHJKLMNPRTUVWY"
    assert [revision_letter(k) for k in (20, 21, 39, 40, 419, 420)] == ["AA", "AB", "AY", "BA", "YY", "AAA"]


def test_a_sheet_is_preliminary_until_it_is_released():
    (before,), (after,) = sheets_of([pin()], INFO), sheets_of([pin()], released([pin()]))
    assert set(words_on(before)) - set(words_on(after)) == {"PRELIMINARY"}
    assert set(words_on(after)) - set(words_on(before)) == {"RELEASED", DAY}


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"diameter": 45}, "Ø40 k6 → Ø45 k6"),
        ({"fit": "m6"}, "Ø40 k6 → Ø40 m6"),
        ({"length": 100.5}, "100 → 100.5"),
        ({"material": "=1+1 {\\P}"}, "Material AISI 1045 → =1+1 {\\P}"),
        ({"bolts": 4}, "Item 7: Qty 2 → Qty 4"),
        ({"note": "Break all edges."}, "Note “Break all edges…”: sharp → all"),
    ],
)
def test_the_revision_table_says_what_changed(change, said):
    (sheet,) = sheets_of([pin(**change)], released([pin()]))
    assert (sheet.issue.revision, sheet.issue.changes) == ("B", (said,))
    assert {"PRELIMINARY", "REVISIONS", "First issue", DAY, said} <= {each.text for each in sheet.words}
    assert legibility_faults(sheet) == []


def test_lines_of_the_revision_table_break_between_changes():
    (sheet,) = sheets_of([pin(45, 110, material="AISI 4140 quenched and tempered", bolts=4)], released([pin()]))
    lines = [each.text for each in sheet.words if "→" in each.text]
    assert len(lines) > 1 and tuple("; ".join(lines).split("; ")) == sheet.issue.changes


def test_a_change_of_quantity_is_a_revision():
    (sheet,) = sheets_of([pin()], replace(released([pin()]), quantity=3))
    assert sheet.issue.changes == ("Quantity 1 → 3",)


def test_views_are_said_to_be_redrawn_only_if_they_are():
    def weighing(tonnes):
        return replace(pin(), subject=Subject(mass=tonnes))

    drilled, info = weighing(0.002), released([weighing(0.003)])
    assert sheets_of([drilled], info)[0].issue.changes == ("Mass 3 kg → 2 kg",)
    drilled.main.draw(Contour.circle(10, (50, 20)))
    assert sheets_of([drilled], info)[0].issue.changes == ("Views redrawn", "Mass 3 kg → 2 kg")


def test_only_the_sheet_of_a_set_that_differs_takes_a_letter():
    info = released([pin(), pin(30)])
    before, after = sheets_of([pin(), pin(30)], info), sheets_of([pin(), pin(35)], info)
    assert [sheet.issue.revision for sheet in after] == ["A", "B"]
    assert after[0].dxf == before[0].dxf


def test_a_further_sheet_starts_at_a_and_renumbers_the_first():
    first, second = sheets_of([pin(), pin(30)], released([pin()]))
    assert (first.issue.revision, first.issue.changes, second.issue.revision) == ("B", ("Sheet 1/1 → 1/2",), "A")


def test_going_back_to_an_earlier_revision_is_a_new_one():
    (sheet,) = sheets_of([pin()], released([pin()], [pin(45)]))
    assert (sheet.issue.revision, sheet.issue.changes) == ("C", ("Ø45 k6 → Ø40 k6",))


def test_a_stamp_is_no_revision_but_hides_the_release():
    (sheet,) = sheets_of([pin()], replace(released([pin()]), stamp="NOT FOR MANUFACTURE"))
    assert sheet.issue.revision == "A"
    assert "NOT FOR MANUFACTURE" in words_on(sheet)
    assert not {"RELEASED", DAY} & set(words_on(sheet))
    assert legibility_faults(sheet) == []


def test_a_long_history_shows_its_last_rows_and_stays_legible():
    info = released(*([pin(length=200 + k, diameter=75)] for k in range(10)))
    (sheet,) = sheets_of([pin(length=215, diameter=75)], info)
    assert (sheet.issue.revision, sheet.issue.changes) == ("L", ("209 → 215",))
    assert "209 → 215" in words_on(sheet)
    assert legibility_faults(sheet) == []


def test_a_change_of_language_does_not_hide_a_change_of_size():
    info = released([pin(length=100.5)])
    with speaking("es"):
        (same,), (larger,) = (sheets_of([pin(diameter, 100.5)], info) for diameter in (40, 45))
    assert same.issue.changes == ("Idioma en → es",)
    assert larger.issue.changes == ("Idioma en → es", "Ø40 k6 → Ø45 k6")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (["Ø35", "Ø40"], ["Ø40", "Ø45"], ("Ø35 → Ø40", "Ø40 → Ø45")),
        (["20", "50", "90"], ["20", "35", "50", "90"], ("35 added",)),
        (["120", "R2", "Ø30 H7"], ["125", "Ø32 H7"], ("Ø30 H7 → Ø32 H7", "120 → 125", "R2 removed")),
        (["Ø30", "R2", "60"], ["R2", "60", "Ø30"], ("Views redrawn",)),
    ],
    ids=["each step grows", "one more", "fits first", "another order"],
)
def test_sizes_are_paired_with_those_that_took_their_place(old, new, said):
    assert changes_between(sizes(*old), sizes(*new)) == said


def test_the_digest_sees_a_micrometre_but_not_rounding_noise():
    def line(x):
        return digest_of([stroke([(x, 0), (10.00005, 1)])])

    assert line(0) == line(1e-12) == line(-1e-12) != line(0.001)
