"""Measures text in the font that the sheets are rendered with. Heights are those of capitals, in paper mm."""

from __future__ import annotations

import re
from functools import lru_cache

from machinewright.drawings.font import sheet_font

TITLE = 5.0
NORMAL = 3.5
SMALL = 2.5
CAPTION = 1.8
LINE_PITCH = 1.7
# A figure stays on one line with its unit.
_WORD = re.compile(r"\S*\d (?:mm|kg|k?N|kW|rpm|bar|MPa|L/min|%)(?![a-z])\S*|\S+")


@lru_cache(maxsize=8192)
def text_width(text: str, height: float) -> float:
    font = sheet_font()
    return height * sum(font.advances[glyph] / font.capital for glyph in font.spelled(text))


def descends(text: str) -> bool:
    """Whether any of it hangs below the baseline."""
    return any(character in "gjpqyJQ(),/_" for character in text)


def wrapped(text: str, height: float, width: float) -> list[str]:
    """Lines no wider than `width`. A word that is wider still is split."""
    lines = [""]
    for word in _WORD.findall(" ".join(text.split())):
        joined = f"{lines[-1]} {word}".strip()
        if text_width(joined, height) <= width + 1e-6:
            lines[-1] = joined
            continue
        lines += [""] * bool(lines[-1])
        for character in word:
            if lines[-1] and text_width(lines[-1] + character, height) > width + 1e-6:
                lines.append("")
            lines[-1] += character
    return lines
