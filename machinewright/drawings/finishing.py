"""Writes one sheet's marks in each of its formats."""

from __future__ import annotations

from collections.abc import Sequence

from machinewright.drawings.dxf import dxf_of
from machinewright.drawings.marks import Mark, Text, opened
from machinewright.drawings.pdf import page_content
from machinewright.drawings.plot import inks_of
from machinewright.drawings.sheet import Sheet, Words
from machinewright.drawings.svg import svg_of


def sheet_of(marks: Sequence[Mark], paper: str, scale: float) -> Sheet:
    inks, texts = inks_of(marks), (mark for mark in opened(marks) if isinstance(mark, Text) and mark.words.strip())
    words = tuple(Words(text.words, *text.start, text.angle, text.width) for text in texts)
    return Sheet(paper, dxf_of(marks, paper, scale), svg_of(inks, paper), words, plot=page_content(inks))
