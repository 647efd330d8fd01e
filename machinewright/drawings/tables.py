"""Tables and notes, sized by their words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import accumulate

from machinewright.drawings.lettering import LINE_PITCH, NORMAL, SMALL, text_width, wrapped
from machinewright.drawings.marks import Block, Deferred, Mark, Pen, Text, rectangle, stroke
from machinewright.drawings.wording import say

_PAD = 1.6
_LINE = SMALL * LINE_PITCH
_TITLE_HEIGHT = 7.0


@dataclass(frozen=True)
class Table:
    """Rows of words. A cell wider than `widest` wraps. A table too tall for its sheet is split, headings repeated."""

    title: str
    rows: Sequence[Sequence[str]]
    headings: Sequence[str] = ()
    widest: float = 75.0

    @cached_property
    def _cells(self) -> list[list[list[str]]]:
        return [[self._lines(cell) for cell in row] for row in (self.headings, *self.rows) if row]

    def _lines(self, cell: str) -> list[str]:
        return [line for part in cell.split("\n") for line in wrapped(part, SMALL, self.widest)]

    @cached_property
    def _lefts(self) -> list[float]:
        """Where each column starts, and the last ends."""
        widths = [
            min(max(text_width(cell, SMALL) for cell in column), self.widest) + 2 * _PAD
            for column in zip(*filter(None, (self.headings, *self.rows)), strict=True)
        ]
        widths[-1] += max(text_width(self.title, NORMAL) + 2 * _PAD - sum(widths), 0)
        return [0.0, *accumulate(widths)]

    def blocks(self, tallest: float) -> list[Block]:
        head, body = (self._cells[:1], self._cells[1:]) if self.headings else ([], self._cells)
        chunks, heights = [list(head)], [sum(map(_height, head))]
        for row, height in zip(body, map(_height, body), strict=True):
            if len(chunks[-1]) > len(head) and _TITLE_HEIGHT + heights[-1] + height > tallest:
                chunks.append(list(head))
                heights.append(sum(map(_height, head)))
            chunks[-1].append(row)
            heights[-1] += height
        boxes = ((0, -_TITLE_HEIGHT * bool(self.title) - height, self._lefts[-1], 0) for height in heights)
        return [Block(Deferred(partial(self._marks, rows)), box) for rows, box in zip(chunks, boxes, strict=True)]

    def _marks(self, rows: list[list[list[str]]]) -> list[Mark]:
        lefts = self._lefts
        marks: list[Mark] = []
        top = y = -_TITLE_HEIGHT * bool(self.title)
        if self.title:
            marks.append(Text((lefts[-1] / 2, (top - NORMAL) / 2), self.title, NORMAL, "centre"))
        for k, row in enumerate(rows):
            if y:
                marks.append(stroke([(0, y), (lefts[-1], y)], Pen.OUTLINE if k <= bool(self.headings) else Pen.THIN))
            for left, lines in zip(lefts, row, strict=False):
                marks += [Text((left + _PAD, y - 1.4 - SMALL - n * _LINE), line, SMALL) for n, line in enumerate(lines)]
            y -= _height(row)
        marks += [stroke([(x, top), (x, y)], Pen.THIN) for x in lefts[1:-1]]
        return [*marks, rectangle((0, y, lefts[-1], 0), Pen.OUTLINE)]


def _height(row: list[list[str]]) -> float:
    return max(map(len, row)) * _LINE + 1.25


def notes_block(notes: Sequence[str], width: float) -> Block:
    marks: list[Mark] = [Text((0, 0), say("NOTES"), NORMAL)]
    indent, y = text_width(f"{len(notes)}. ", SMALL) + 0.5, -1.2
    for k, note in enumerate(notes, start=1):
        marks.append(Text((0, y - _LINE), f"{k}.", SMALL))
        for line in wrapped(note, SMALL, width - indent):
            y -= _LINE
            marks.append(Text((indent, y), line, SMALL))
    return Block.of(marks)
