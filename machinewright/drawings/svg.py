"""A sheet as SVG. Letters are outlines, each defined once, so that it needs no font."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from machinewright.drawings.font import sheet_font
from machinewright.drawings.marks import Text
from machinewright.drawings.plot import STEPS_PER_MM, Ink, Path, steps
from machinewright.drawings.sheet import PAPERS
from machinewright.language.phrases import printable

_COMMANDS = "MLCZ"


def svg_of(inks: Sequence[Ink], paper: str) -> str:
    font, (width, height) = sheet_font(), PAPERS[paper]
    letters = printable("".join({letter for ink in inks for text in ink.texts for letter in text.words}))
    glyphs = sorted(set(font.spelled(letters)))
    outlines = "".join(f'<path id="g{glyph}" d="{font.outline(glyph)}"/>' for glyph in glyphs if font.outline(glyph))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" '
        f'viewBox="0 0 {steps(width, height)}"><defs>{outlines}</defs><rect width="100%" height="100%" fill="#fff"/>'
        f'<g transform="matrix(1 0 0 -1 0 {height * STEPS_PER_MM})" stroke-linecap="round" stroke-linejoin="round">'
        f"{''.join(element for ink in inks for element in _elements(ink))}</g></svg>"
    )


def _data(path: Path) -> str:
    return "".join([_COMMANDS[command] + points for command, points in path])


def _elements(ink: Ink) -> Iterator[str]:
    colour = "#f00" if ink.red else "#000"
    if ink.lines:
        dashes = f' stroke-dasharray="{ink.dashes}"' if ink.dashes else ""
        data = "".join(map(_data, ink.lines))
        yield f'<path fill="none" stroke="{colour}" stroke-width="{ink.width}"{dashes} d="{data}"/>'
    yield f'<g fill="{colour}">'
    yield from (f'<path fill-rule="evenodd" d="{_data(area)}"/>' for area in ink.areas)
    yield from map(_line, ink.texts)
    yield "</g>"


def _line(text: Text) -> str:
    font, x, letters = sheet_font(), 0, []
    for glyph in font.spelled(printable(text.words)):
        if font.outline(glyph):
            letters.append(f'<use href="#g{glyph}" x="{x}"/>')
        x += font.advances[glyph]
    turn = f"rotate({math.degrees(text.angle):.3f})" if text.angle else ""
    size = text.height * STEPS_PER_MM / font.capital
    return f'<g transform="translate({steps(*text.start)}){turn}scale({size:.5f})">{"".join(letters)}</g>'
