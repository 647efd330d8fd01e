"""Chooses a drawing's paper and scale, and lays it out there."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain

from machinewright.drawings.canvas import Side
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.frame import drawing_area, roughness_block, title_area
from machinewright.drawings.marks import Block, Box, Deferred, Mark, box_of, grown, moved, overlap, shifted_box
from machinewright.drawings.packing import Preference, bottom_left, nested, packed, right_bottom, top_left
from machinewright.drawings.sheet import PAPERS, SheetInfo
from machinewright.drawings.tables import Table, notes_block
from machinewright.drawings.view import View
from machinewright.drawings.view_layout import CrowdedError, laid_out
from machinewright.errors import BuildError

SCALES = (20.0, 10.0, 5.0, 2.0, 1.0, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005)
# ISO 5455 allows these as an exception. They serve only to save a size of paper, and only for large views.
INTERMEDIATE_SCALES = (1 / 2.5, 1 / 4, 1 / 8, 1 / 15, 1 / 25, 1 / 40)
_LEAST_INTERMEDIATE_VIEW = 70.0
# Lengths of the main view on the paper. It is made longer "for detail" only to meet `View.must_show`.
_LEAST_VIEW, _MOST_ENLARGED = 40.0, 300.0
_MOST_ENLARGED_FOR_DETAIL, _MOST_FOR_DETAIL = 480.0, 700.0
_PROJECTED_GAPS = (20.0, 8.0)
_LEAST_DETAIL = 1.9
_SHRUNK, _LEAST_SHRUNK_VIEW = 0.55, 55.0


@dataclass(frozen=True)
class Page:
    """`marks` are the `views` and `panels` as arranged. A shared page has the drawings of its `pieces`."""

    drawing: Drawing
    paper: str
    scale: float
    marks: tuple[Mark, ...]
    views: Sequence[Block]
    panels: Sequence[tuple[Block, Preference]]
    pieces: Sequence[Drawing] = ()


def _extent(view: View) -> Box:
    x0, y0, x1, y1 = view.extent
    return x0, y0, x1 - sum(end - start for start, end in view.breaks), y1


class PageLayout:
    def __init__(self, drawing: Drawing, info: SheetInfo) -> None:
        self.drawing, self.info = drawing, info
        self.extents = {view: _extent(view) for view in drawing.views()}
        self.sizes = {view: (x1 - x0, y1 - y0) for view, (x0, y0, x1, y1) in self.extents.items()}
        self.blocks: dict[tuple[View, float, bool], Block | None] = {}
        self.aligned: dict[Side | None, View] = {None: drawing.main}
        self.aligned.update(drawing.projected.items())
        self.asked = max(view.least_scale for view in self.aligned.values())
        self.obstacle = ""
        self._ways: dict[tuple[str, bool], list[list[tuple[Block, Preference]]]] = {}

    def scales(self) -> tuple[list[float], list[float]]:
        """Those at which the drawing reads well, and the smaller ones, each largest first."""
        main = self.drawing.main
        if main.fixed_scale:
            return [main.fixed_scale], []
        longest = max(self.sizes[main])
        enough = min((s for s in SCALES if s >= self.asked - 1e-9), default=SCALES[0])
        usable = [
            s for s in SCALES if s <= 1 or s * longest <= (_MOST_ENLARGED_FOR_DETAIL if s <= enough else _MOST_ENLARGED)
        ]
        least = min(enough, max((s for s in usable if s * longest <= _MOST_FOR_DETAIL), default=SCALES[-1]))
        least = max(least, min(_LEAST_VIEW / longest, usable[0]))
        return [s for s in usable if s >= least], [s for s in usable if s < least]

    def intermediate_scales(self) -> list[float]:
        """Those at which the drawing also reads well, largest first."""
        main = self.drawing.main
        least = max(min([self.asked, *self.scales()[0]]), _LEAST_INTERMEDIATE_VIEW / max(self.sizes[main]))
        return [] if main.fixed_scale else [s for s in INTERMEDIATE_SCALES if s >= least - 1e-9]

    def _block(self, view: View, scale: float, sheet_scale: float) -> Block | None:
        key = (view, scale, scale == sheet_scale)
        if key not in self.blocks:
            try:
                self.blocks[key] = laid_out(view, scale, sheet_scale)
            except CrowdedError as error:
                self.blocks[key], self.obstacle = None, self.obstacle or error.problem
        return self.blocks[key]

    def _free_scales(self, view: View, sheet_scale: float) -> Sequence[float]:
        """A view that stands alone may be enlarged until its annotations find room."""
        if view.fixed_scale:
            return [view.fixed_scale]
        unusual = INTERMEDIATE_SCALES if view.shrink < 1 and sheet_scale not in SCALES else ()
        ladder, wanted = sorted({*SCALES, *unusual, sheet_scale}, reverse=True), sheet_scale * view.shrink
        base = min(ladder, key=lambda s: max(s / wanted, wanted / s))
        base = max(base, sheet_scale * _LEAST_DETAIL) if view.window else base
        scales = [s for s in reversed(ladder) if s >= base and s * max(self.sizes[view]) >= view.least_size - 1e-6]
        return scales[:2] or SCALES[:1]

    def _free_block(self, view: View, sheet_scale: float) -> Block | None:
        return next(
            filter(None, (self._block(view, s, sheet_scale) for s in self._free_scales(view, sheet_scale))), None
        )

    def _bare_views(self, scale: float) -> list[Block]:
        """The room that the views take with no annotations, which costs nothing to find."""

        def bare(view: View, scale: float) -> Block:
            x0, y0, x1, y1 = (scale * value for value in self.extents[view])
            return Block((), (x0, y0, x1, y1))

        cluster = self._cluster({side: bare(view, scale) for side, view in self.aligned.items()}, _PROJECTED_GAPS[-1])
        return [cluster, *(bare(view, self._free_scales(view, scale)[0]) for view in self.drawing.others)]

    def _cluster(self, blocks: dict[Side | None, Block], gap: float) -> Block:
        """The main view with its projections in line."""
        main = blocks[None]
        shifts, boxes = [], [main.box]
        for seen_from, block in blocks.items():
            if seen_from is not None:
                x, y = (seen_from if self.info.third_angle else seen_from.opposite).value
                k, way = (0, x) if x else (1, y)
                shift = -math.inf
                for box in boxes:
                    clear = box[k + 2] - block.box[k] + gap if way > 0 else block.box[k + 2] - box[k] + gap
                    if box is main.box or overlap(grown(shifted_box(block.box, shift * x, shift * y), 2), box):
                        shift = max(shift, clear)
                shifts.append((block, shift * x, shift * y))
                boxes.append(shifted_box(block.box, shift * x, shift * y))
        marks = Deferred(lambda: chain(main.marks, *(moved(block.marks, dx, dy) for block, dx, dy in shifts)))
        return Block(marks, box_of(point for box in boxes for point in (box[:2], box[2:])), tuple(boxes))

    def _panels(self, paper: str, tables: Sequence[Table]) -> Iterator[list[tuple[Block, Preference]]]:
        """Ways to set the tables and notes, the most usual first."""
        drawing, area, title = self.drawing, drawing_area(paper), title_area(paper)
        beside_title = title[0] - area[0] - 10
        tallest = area[3] - title[3] - 10 - 14 * bool(drawing.roughness)
        ways = [(min(beside_title, 190.0), bottom_left, tallest), (170.0, right_bottom, tallest)]
        for width, prefer, height in ways + [(ways[0][0], bottom_left, tallest / 2)] * bool(tables):
            panels: list[tuple[Block, Preference]] = []
            panels += [(roughness_block(drawing.roughness), right_bottom)] if drawing.roughness else []
            panels += [(block, right_bottom) for table in tables for block in table.blocks(height)]
            yield panels + ([(notes_block(drawing.notes, width), prefer)] if drawing.notes else [])

    def views(self, scale: float, gap: float = _PROJECTED_GAPS[0]) -> list[Block] | None:
        """The main view with its projections, then each free view. None if one is too crowded at this scale."""
        blocks = {side: block for side, view in self.aligned.items() if (block := self._block(view, scale, scale))}
        if len(blocks) < len(self.aligned):
            return None
        others = [block for view in self.drawing.others if (block := self._free_block(view, scale))]
        return [self._cluster(blocks, gap), *others] if len(others) == len(self.drawing.others) else None

    def page(self, paper: str, scale: float, tables: Sequence[Table]) -> Page | None:
        area = drawing_area(paper)
        for k, room in enumerate((area[2] - area[0], area[3] - area[1])):
            in_line = [view for side, view in self.aligned.items() if side is None or side.value[k]]
            if sum(self.sizes[view][k] * scale + 10 for view in in_line) + 8 > room:
                return None
        if (paper, bool(tables)) not in self._ways:
            self._ways[paper, bool(tables)] = list(self._panels(paper, tables))
        bare, ways = self._bare_views(scale), self._ways[paper, bool(tables)]
        if not any(places(bare, panels, paper) for panels in ways):
            return None
        for gap in _PROJECTED_GAPS[: 1 + bool(self.drawing.projected)]:
            if views := self.views(scale, gap):
                for panels in ways:
                    if marks := arranged(views, panels, paper):
                        return Page(self.drawing, paper, scale, marks, views, panels)
        return None

    def _shrunk(self) -> Iterator[PageLayout]:
        """The layout with smaller pictorial views, if it has any."""
        others = [
            replace(view, shrink=_SHRUNK, least_size=_LEAST_SHRUNK_VIEW) if view.may_shrink else view
            for view in self.drawing.others
        ]
        if others != self.drawing.others:
            layout = PageLayout(replace(self.drawing, others=others), self.info)
            layout.blocks = self.blocks
            yield layout

    def pages(self) -> list[Page]:
        good, poor = self.scales()
        tables, papers, layouts = self.drawing.tables, list(PAPERS), [self, *self._shrunk()]
        rounds = [([self.info.paper], good + self.intermediate_scales() + poor[:1])] if self.info.paper else []
        larger = [] if self.drawing.main.fixed_scale else [s for s in reversed(SCALES) if s > max(good + poor)][:2]
        papers = papers[papers.index(self.info.paper or "A4") :]
        for sizes, scales in [*rounds, (papers, good), (papers, larger), *((papers[-3:], [s]) for s in poor)]:
            for kept in (tables, []) if tables else ([],):
                for paper in sizes:
                    tried = scales
                    if paper != "A4" and scales is good:
                        tried = good + self.intermediate_scales()
                    pages = (layout.page(paper, scale, kept) for layout in layouts for scale in tried)
                    if page := next(filter(None, pages), None):
                        return [page] if kept or not tables else [page, *self._table_pages(page)]
        obstacle = self.obstacle or "its views and notes do not fit on A0"
        raise BuildError(f"the sheet of {self.info.name} cannot be laid out: {obstacle}")

    def _table_pages(self, first: Page) -> Iterator[Page]:
        """Further sheets for tables that found no room beside the views."""
        paper = first.paper
        tallest = drawing_area(paper)[3] - title_area(paper)[3] - 28
        waiting = [block for table in self.drawing.tables for block in table.blocks(tallest)]
        while waiting:
            for count in range(min(len(waiting), 12), 0, -1):
                panels: list[tuple[Block, Preference]] = [(block, top_left) for block in waiting[:count]]
                if marks := arranged([], panels, paper):
                    break
            else:
                raise BuildError(f"a table on the sheet of {self.info.name} is too wide for {paper}")
            yield replace(first, marks=marks, views=(), panels=panels)
            waiting = waiting[count:]


def places(views: list[Block], panels: list[tuple[Block, Preference]], paper: str) -> list[Box]:
    """A box for each view and then each panel, or none at all if they do not fit."""
    sizes = [(block.size, prefer) for block, prefer in panels]
    found = packed([view.size for view in views], sizes, drawing_area(paper), title_area(paper))
    if not found and views and len(views[0].parts) > 2:
        parts = [shifted_box(part, -views[0].box[0], -views[0].box[1]) for part in views[0].parts]
        found = nested(parts, [view.size for view in views], sizes, drawing_area(paper), title_area(paper))
    return [*found[0], *found[1]] if found else []


def arranged(views: list[Block], panels: list[tuple[Block, Preference]], paper: str) -> tuple[Mark, ...]:
    placed = zip([*views, *(block for block, _ in panels)], places(views, panels, paper), strict=False)
    return tuple(m for block, box in placed for m in moved(block.marks, box[0] - block.box[0], box[1] - block.box[1]))
