"""Sheets as a PDF, each page at its own paper size, with text that can be searched.

A page's content is written once, with its sheet, and depends on no other page. So binding any set of sheets is quick.
"""

from __future__ import annotations

import math
import zlib
from collections.abc import Iterable, Iterator, Sequence
from hashlib import sha256

from machinewright.drawings.font import MISSING, sheet_font
from machinewright.drawings.marks import Text
from machinewright.drawings.pdf_file import POINTS_PER_MM, pdf_file, stream
from machinewright.drawings.plot import STEPS_PER_MM, Ink, Path, steps
from machinewright.drawings.sheet import PAPERS, Sheet
from machinewright.language.phrases import printable

_OPERATORS = (" m\n", " l\n", " c\n", "h\n")
# The numbers of the objects that follow the catalogue. Each page and its content come last.
_PAGES, _FONT, _GLYPHS, _DESCRIPTOR, _FONT_FILE, _CHARACTERS, _FIRST_PAGE = range(2, 9)
_MOST_CHARACTERS_IN_A_RUN = 100


def page_content(inks: Sequence[Ink]) -> bytes:
    """Compressed, for `Sheet.plot`."""
    unit = POINTS_PER_MM / STEPS_PER_MM
    drawn = "".join(operation for ink in inks for operation in _operations(ink))
    return zlib.compress(f"{unit:.9f} 0 0 {unit:.9f} 0 0 cm 1 J 1 j\n{drawn}".encode())


def _path(path: Path) -> str:
    return "".join([points + _OPERATORS[command] for command, points in path])


def _operations(ink: Ink) -> Iterator[str]:
    yield "1 0 0 RG 1 0 0 rg\n" if ink.red else "0 G 0 g\n"
    yield f"{ink.width} w [{ink.dashes}] 0 d\n"
    yield from (f"{_path(line)}S\n" for line in ink.lines)
    yield from (f"{_path(area)}f*\n" for area in ink.areas)
    yield from map(_line, ink.texts)


def _utf16(text: str) -> str:
    return text.encode("utf-16-be").hex()


def _line(text: Text) -> str:
    font, words = sheet_font(), printable(text.words)
    glyphs, size = font.spelled(words), text.height * STEPS_PER_MM * font.em / font.capital
    c, s = math.cos(text.angle), math.sin(text.angle)
    turn = f"{c:.5f} {s:.5f} {-s:.5f} {c:.5f}" if text.angle else "1 0 0 1"
    codes = "".join([f"{glyph:04x}" for glyph in glyphs])
    shown = f"BT /F {size:.2f} Tf {turn} {steps(*text.start)} Tm <{codes}> Tj ET\n"
    return f"/Span <</ActualText <feff{_utf16(words)}>>> BDC {shown}EMC\n" if MISSING in glyphs else shown


def _character_map(characters: dict[int, str]) -> bytes:
    pairs = [f"<{glyph:04x}> <{_utf16(character)}>\n" for glyph, character in characters.items() if glyph != MISSING]
    runs = (pairs[k : k + _MOST_CHARACTERS_IN_A_RUN] for k in range(0, len(pairs), _MOST_CHARACTERS_IN_A_RUN))
    return (
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"
        "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def\n"
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def\n1 begincodespacerange <0000> <ffff> endcodespacerange\n"
        + "".join(f"{len(run)} beginbfchar\n{''.join(run)}endbfchar\n" for run in runs)
        + "endcmap CMapName currentdict /CMap defineresource pop end end"
    ).encode()


def _font_objects(letters: Iterable[str]) -> list[bytes]:
    """In the order of their numbers. A character's code is the number of its glyph."""
    font, text = sheet_font(), printable("".join(sorted(letters)))
    characters = dict(sorted(zip(font.spelled(text), text, strict=True)))
    file, size = font.subset(characters), 1000 / font.em
    name = "".join(chr(ord("A") + byte % 26) for byte in sha256(file).digest()[:6]) + "+DejaVuSans"
    widths = " ".join(f"{glyph} [{font.advances[glyph] * size:.2f}]" for glyph in characters)
    box = " ".join(str(round(side * size)) for side in font.box)
    dictionaries = (
        f"<</Type /Font /Subtype /Type0 /BaseFont /{name} /Encoding /Identity-H "
        f"/DescendantFonts [{_GLYPHS} 0 R] /ToUnicode {_CHARACTERS} 0 R>>",
        f"<</Type /Font /Subtype /CIDFontType2 /BaseFont /{name} /CIDToGIDMap /Identity /W [{widths}] "
        f"/CIDSystemInfo <</Registry (Adobe) /Ordering (Identity) /Supplement 0>> /FontDescriptor {_DESCRIPTOR} 0 R>>",
        f"<</Type /FontDescriptor /FontName /{name} /Flags 4 /FontBBox [{box}] /ItalicAngle 0 /Ascent 760 "
        f"/Descent -240 /CapHeight {round(font.capital * size)} /StemV 90 /FontFile2 {_FONT_FILE} 0 R>>",
    )
    streams = stream(zlib.compress(file), f"/Length1 {len(file)}"), stream(zlib.compress(_character_map(characters)))
    return [*(dictionary.encode() for dictionary in dictionaries), *streams]


def pdf_of(sheets: Sequence[Sheet]) -> bytes:
    numbers = range(_FIRST_PAGE, _FIRST_PAGE + 2 * len(sheets), 2)
    objects = [
        f"<</Type /Catalog /Pages {_PAGES} 0 R>>".encode(),
        f"<</Type /Pages /Count {len(sheets)} /Kids [{' '.join(f'{number} 0 R' for number in numbers)}]>>".encode(),
        *_font_objects({letter for sheet in sheets for words in sheet.words for letter in words.text}),
    ]
    for number, sheet in zip(numbers, sheets, strict=True):
        width, height = (side * POINTS_PER_MM for side in PAPERS[sheet.size])
        page = (
            f"<</Type /Page /Parent {_PAGES} 0 R /MediaBox [0 0 {width:.3f} {height:.3f}] "
            f"/Resources <</Font <</F {_FONT} 0 R>>>> /Contents {number + 1} 0 R>>"
        )
        objects += [page.encode(), stream(sheet.plot)]
    return pdf_file(objects)
