"""Finds a laid-out sheet's revision, and adds its stamp and revision table.

Both come after the layout, so that neither can change what another sheet of the set holds.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from machinewright.drawings.differences import changes_between
from machinewright.drawings.facts import digest_of, facts_of
from machinewright.drawings.frame import drawing_area, stamp_block, title_fields
from machinewright.drawings.lettering import CAPTION, SMALL, text_width, wrapped
from machinewright.drawings.marks import Block, Box, Text
from machinewright.drawings.packing import Preference, right_bottom
from machinewright.drawings.page_layout import Page, arranged
from machinewright.drawings.revisions import Fact, Issue, revision_letter
from machinewright.drawings.sheet import PAPERS, SheetInfo
from machinewright.drawings.tables import Table
from machinewright.drawings.wording import say
from machinewright.language.phrases import Verbatim
from machinewright.language.translation import spoken

_MOST_ROWS = 8
# How many changes are listed for the last revision, and for each before it. The record holds them all.
_FULLNESS = ((30, 30), (30, 2), (8, 2))
_WIDTHS = (110.0, 75.0, 50.0)


def issues_of(page: Page, info: SheetInfo, position: tuple[int, int]) -> list[Issue]:
    """The sheet's released issues, and after them an undated one if it differs from the last."""
    released = [issue for issue in info.issues if issue.sheet == position[0]]
    fields = title_fields(page.drawing, info, page.paper, page.scale, position)
    fields["Projection"] = say("third angle") if info.third_angle else say("first angle")
    digest = digest_of(page.marks) + "-" + digest_of(Text((0, 0), f"{name} {text}") for name, text in fields.items())
    if released and released[-1].digest == digest:
        return released
    facts = (
        *(Fact("field", name, text) for name, text in fields.items()),
        *facts_of(page.pieces or (page.drawing,), page.marks, bool(page.views)),
    )
    issue = Issue(position[0], revision_letter(len(released)), "", (), spoken(), digest, facts)
    return [*released, replace(issue, changes=changes_between(released[-1], issue) if released else ())]


def _change_text(issue: Issue, most: int, width: float) -> str:
    """Lines break between changes, so that none is read in halves."""
    shown, rest = issue.changes[:most] or (say("First issue"),), len(issue.changes) - most
    lines = [shown[0]]
    for change in (*shown[1:], *[say("and {count} more", count=rest)] * (rest > 0)):
        joined = f"{lines[-1]}; {change}"
        lines[-1:] = [joined] if text_width(joined, SMALL) <= width else [lines[-1], change]
    return Verbatim("\n".join(lines))


def _top_right(box: Box) -> tuple[float, float]:
    return -round(box[3], 3), -box[2]


def _tables(issues: Sequence[Issue]) -> Iterator[list[tuple[Block, Preference]]]:
    """Ways to set the revision table, the fullest first. A first issue needs none: the title block dates it."""
    if len(issues) == 1:
        yield []
        return
    headings = say("Rev."), say("Change"), say("Date")
    for last, earlier in _FULLNESS:
        for width in _WIDTHS:
            rows = [
                (Verbatim(each.revision), _change_text(each, last if each is issues[-1] else earlier, width), each.date)
                for each in issues[-_MOST_ROWS:]
            ]
            yield [(block, _top_right) for block in Table(say("REVISIONS"), rows, headings, width).blocks(1e3)]


def with_status(page: Page, issues: Sequence[Issue], stamp: str) -> Page:
    """On the same paper if there is room, or else on the next at the same scale."""
    if len(issues) == 1 and not stamp:
        return page
    stamps: list[tuple[Block, Preference]] = [(stamp_block(say(stamp)), right_bottom)] if stamp else []
    papers, ways = list(PAPERS), list(_tables(issues))
    for paper in papers[papers.index(page.paper) :]:
        for tables in ways:
            for panels in ([*stamps, *tables, *page.panels], [*page.panels, *stamps, *tables]):
                if marks := arranged(list(page.views), panels, paper):
                    return replace(page, paper=paper, marks=marks)
    # A full sheet of A0. Its title block gives the status, and the margin takes the last change.
    left, _, right, _ = drawing_area(page.paper)
    line = wrapped(
        f"{say('Rev.')} {issues[-1].revision}: {_change_text(issues[-1], 30, right - left)}", CAPTION, right - left
    )[0]
    return replace(page, marks=(*page.marks, Text((left, 1.6), line, CAPTION)))
