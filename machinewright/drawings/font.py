"""The one font of all sheets: its widths, its outlines, and a cut-down copy to embed. Lengths are in font units."""

from __future__ import annotations

import io
import struct
from collections.abc import Iterable
from functools import cache
from importlib.util import find_spec
from itertools import accumulate
from pathlib import Path

from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.ttLib import TTFont
from fontTools.ttLib.sfnt import SFNTWriter

FONT_FILE = "DejaVuSans.ttf"
MISSING = 0
"""The glyph that stands for any character that the font lacks."""

_HINTING_TABLES = ("cvt ", "fpgm", "prep")


def font_folder() -> Path:
    """Matplotlib ships the font, so every machine lays a sheet out alike."""
    spec = find_spec("matplotlib")
    assert spec and spec.origin
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf"


class Font:
    def __init__(self, content: bytes) -> None:
        self._file = file = TTFont(io.BytesIO(content), lazy=True)
        # Naming each glyph by its number saves reading their names.
        file.setGlyphOrder([str(glyph) for glyph in range(file["maxp"].numGlyphs)])
        self.glyphs = {chr(code): int(name) for code, name in file.getBestCmap().items()}
        self.em: int = file["head"].unitsPerEm
        self.capital: int = file["glyf"][str(self.glyphs["A"])].yMax
        self.advances: list[int] = [file["hmtx"][name][0] for name in file.getGlyphOrder()]
        self.advances[MISSING] = self.capital
        self.box: tuple[int, ...] = tuple(getattr(file["head"], side) for side in ("xMin", "yMin", "xMax", "yMax"))
        self._outlines: dict[int, str] = {}

    def spelled(self, text: str) -> list[int]:
        return [self.glyphs.get(character, MISSING) for character in text]

    def outline(self, glyph: int) -> str:
        """As an SVG path, with y upwards."""
        if glyph not in self._outlines:
            shapes = self._file.getGlyphSet()
            pen = SVGPathPen(shapes, lambda value: f"{value:g}")
            shapes[str(glyph)].draw(pen)
            self._outlines[glyph] = pen.getCommands()
        return self._outlines[glyph]

    def _with_components(self, glyphs: Iterable[int]) -> set[int]:
        table, found = self._file["glyf"], set(glyphs)
        for glyph in tuple(found):
            found |= self._with_components(map(int, table[str(glyph)].getComponentNames(table)))
        return found

    def subset(self, glyphs: Iterable[int]) -> bytes:
        """A TrueType file in which all other glyphs are blank. Glyphs keep their numbers."""
        kept, raw = self._with_components({MISSING, *glyphs}), self._file.reader
        count, starts, shapes, metrics = max(kept) + 1, self._file["loca"], raw["glyf"], self._file["hmtx"]
        pieces = [shapes[starts[k] : starts[k + 1]] if k in kept else b"" for k in range(count)]
        head, hhea, maxp = bytearray(raw["head"]), bytearray(raw["hhea"]), bytearray(raw["maxp"])
        struct.pack_into(">h", head, 50, 1)  # indexToLocFormat: long offsets
        struct.pack_into(">H", hhea, 34, count)  # numberOfHMetrics
        struct.pack_into(">H", maxp, 4, count)  # numGlyphs
        tables = {tag: raw[tag] for tag in _HINTING_TABLES if tag in raw} | {
            "glyf": b"".join(pieces),
            "head": bytes(head),
            "hhea": bytes(hhea),
            "hmtx": b"".join(
                struct.pack(">Hh", self.advances[k], metrics[str(k)][1]) if k in kept else bytes(4)
                for k in range(count)
            ),
            "loca": struct.pack(f">{count + 1}I", *accumulate(map(len, pieces), initial=0)),
            "maxp": bytes(maxp),
        }
        stream = io.BytesIO()
        writer = SFNTWriter(stream, len(tables), self._file.sfntVersion)
        for tag in sorted(tables):
            writer[tag] = tables[tag]
        writer.close()
        return stream.getvalue()


@cache
def sheet_font() -> Font:
    return Font((font_folder() / FONT_FILE).read_bytes())
