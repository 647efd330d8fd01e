"""Several small drawings on one sheet, each in a cell with its own heading and scale: a weldment's pieces."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from machinewright.drawings.drawing import Drawing, Subject
from machinewright.drawings.frame import drawing_area, roughness_block, title_area
from machinewright.drawings.lettering import NORMAL, SMALL
from machinewright.drawings.marks import Block, Mark, Pen, Text, bounds, grown, moved, rectangle
from machinewright.drawings.packing import Preference, bottom_left
from machinewright.drawings.page_layout import Page, PageLayout, arranged, places
from machinewright.drawings.sheet import PAPERS, SheetInfo
from machinewright.drawings.tables import notes_block
from machinewright.drawings.view import View
from machinewright.drawings.wording import say, scale_name

# The cells are drawn smaller only where that saves paper.
_LONGEST_VIEWS = (130.0, 95.0, 70.0)
_WIDEST_CELL = 360.0
_TALLEST_TABLE = 120.0
_GAP = 7.0
# What a further sheet costs whoever must keep the set together, in sheets of A4.
_PER_SHEET = 0.75


@dataclass(frozen=True)
class _Cell:
    layout: PageLayout
    scale: float
    block: Block


def _flowed(rows: Sequence[Sequence[Block]]) -> list[Mark]:
    """Left to right and downwards from the origin, wrapping a row that is too wide."""
    marks: list[Mark] = []
    bottom = 0.0
    for row in rows:
        x, top = 0.0, bottom
        for block in row:
            if x and x + block.size[0] > _WIDEST_CELL:
                x, top = 0.0, bottom
            marks += moved(block.marks, x - block.box[0], top - block.box[3])
            x, bottom = x + block.size[0] + _GAP, min(bottom, top - block.size[1] - _GAP / 2)
    return marks


def _cell(layout: PageLayout, common_notes: Sequence[str], longest_view: float) -> _Cell | None:
    drawing, (good, _) = layout.drawing, layout.scales()
    longest, subject = max(layout.sizes[drawing.main]), drawing.subject or Subject()
    usable = sorted([*good, *layout.intermediate_scales()])
    modest = [scale for scale in good if scale * longest <= longest_view][:1]
    for scale in (*modest, *(scale for scale in usable if [scale] > modest)):
        if views := layout.views(scale, _GAP + 3):
            facts = [say("{count} off", count=subject.quantity or 1), subject.material, subject.stock, subject.finish]
            title = Text((0, 0), f"{subject.name} ({scale_name(scale)})", NORMAL)
            heading = Block.of([title, Text((0, -5), ", ".join(filter(None, facts)), SMALL)])
            tables = [block for table in drawing.tables for block in table.blocks(_TALLEST_TABLE)]
            notes = [note for note in drawing.notes if note not in common_notes]
            foot = [notes_block(notes, max(views[0].size[0], 90.0))] if notes else []
            finish = [roughness_block(drawing.roughness)] if drawing.roughness else []
            marks = _flowed([[heading, *finish], [*views, *tables], foot])
            return _Cell(layout, scale, Block.of([*marks, rectangle(grown(bounds(marks), 3.0), Pen.THIN)]))
    return None


def _panels(notes: Sequence[str], paper: str) -> list[tuple[Block, Preference]]:
    width = min(title_area(paper)[0] - drawing_area(paper)[0] - 10, 190)
    return [(notes_block(notes, width), bottom_left)] if notes else []


def _fitting(cells: Sequence[_Cell], panels: list[tuple[Block, Preference]], paper: str) -> list[Block]:
    """Their blocks in an order in which they fit, if there is one."""
    blocks = [cell.block for cell in cells]
    orders = blocks, sorted(blocks, key=lambda block: -block.size[1])
    return next((order for order in orders if places(order, panels, paper)), [])


def _page(cells: Sequence[_Cell], notes: Sequence[str], paper: str, info: SheetInfo) -> Page | None:
    panels = _panels(notes, paper)
    if not (blocks := _fitting(cells, panels, paper)):
        return None
    subject = Subject(say("{name}: pieces", name=info.name), say("See each piece"))
    drawing = Drawing(View(), subject, cells[0].layout.drawing.general_tolerance)
    scale = Counter(cell.scale for cell in cells).most_common(1)[0][0]
    marks = arranged(blocks, panels, paper)
    return Page(drawing, paper, scale, marks, blocks, panels, [cell.layout.drawing for cell in cells])


def shared_pages(layouts: Sequence[PageLayout], info: SheetInfo) -> list[Page]:
    best: list[Page] = []
    for longest_view in _LONGEST_VIEWS:
        pages = list(_filled(layouts, info, longest_view))
        best = min(best or pages, pages, key=_paper_used)
        if len(layouts) == 1 or _paper_used(best) <= _PER_SHEET + 2:
            break
    return best


def _paper_used(pages: Sequence[Page]) -> float:
    """In sheets of A4."""
    return sum(round(math.prod(PAPERS[page.paper]) / math.prod(PAPERS["A4"])) + _PER_SHEET for page in pages)


def _filled(layouts: Sequence[PageLayout], info: SheetInfo, longest_view: float) -> Iterator[Page]:
    """Fill sheets in order. A drawing that shares with no other gets an ordinary sheet."""
    notes = [note for note in layouts[0].drawing.notes if all(note in other.drawing.notes for other in layouts)]
    papers = [info.paper] if info.paper else ["A4", "A3", "A2"]
    cells = [(layout, _cell(layout, notes, longest_view)) for layout in layouts]
    waiting = [cell for _, cell in cells if cell]
    panels = _panels(notes, papers[-1])
    while waiting:
        group = waiting[:1]
        for cell in waiting[1:]:
            alike = cell.layout.drawing.general_tolerance == group[0].layout.drawing.general_tolerance
            if alike and _fitting([*group, cell], panels, papers[-1]):
                group.append(cell)
        if len(group) == 1:
            yield from group[0].layout.pages()
        else:
            yield next(filter(None, (_page(group, notes, paper, info) for paper in papers)))
        waiting = [cell for cell in waiting if all(cell is not member for member in group)]
    yield from (page for layout, cell in cells if not cell for page in layout.pages())
