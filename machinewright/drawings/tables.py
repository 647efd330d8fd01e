"""Tables and notes, sized by their words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from machinewright.drawings.lettering import LINE_PITCH, NORMAL, SMALL, text_width, wrapped
from machinewright.drawings.marks import Block, Mark, Pen, Text, rectangle, stroke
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

    def blocks(self, tallest: float) -> list[Block]:
        every = [row for row in (self.headings, *self.rows) if row]
        widths = [
            min(max(text_width(cell, SMALL) for cell in column), self.widest) + 2 * _PAD
            for column in zip(*every, strict=True)
        ]
        widths[-1] += max(text_width(self.title, NORMAL) + 2 * _PAD - sum(widths), 0)
        cells = [[self._lines(cell) for cell in row] for row in every]
        head, body = (cells[:1], cells[1:]) if self.headings else ([], cells)
        chunks = [list(head)]
        for row in body:
            if len(chunks[-1]) > len(head) and _TITLE_HEIGHT + sum(map(_height, [*chunks[-1], row])) > tallest:
                chunks.append(list(head))
            chunks[-1].append(row)
        return [self._block(chunk, widths) for chunk in chunks]

    def _lines(self, cell: str) -> list[str]:
        return [line for part in cell.split("\n") for line in wrapped(part, SMALL, self.widest)]

    def _block(self, rows: list[list[list[str]]], widths: list[float]) -> Block:
        lefts = [0.0, *accumulate(widths)]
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
        return Block.of([*marks, rectangle((0, y, lefts[-1], 0), Pen.OUTLINE)])


def _height(row: list[list[str]]) -> float:
    return max(len(lines) for lines in row) * _LINE + 1.25


def notes_block(notes: Sequence[str], width: float) -> Block:
    marks: list[Mark] = [Text((0, 0), say("NOTES"), NORMAL)]
    indent, y = text_width(f"{len(notes)}. ", SMALL) + 0.5, -1.2
    for k, note in enumerate(notes, start=1):
        marks.append(Text((0, y - _LINE), f"{k}.", SMALL))
        for line in wrapped(note, SMALL, width - indent):
            y -= _LINE
            marks.append(Text((indent, y), line, SMALL))
    return Block.of(marks)
