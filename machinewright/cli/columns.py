"""Rows of text for a terminal."""

from __future__ import annotations

from collections.abc import Sequence

from machinewright.language.phrases import printable


def print_rows(rows: Sequence[Sequence[str]], indent: str = "  ") -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (cell.ljust(width) for cell, width in zip(row, widths, strict=True))
        print(indent + printable("  ".join(cells)).rstrip())
