"""A DXF file in millimetres, whose bytes depend on its content alone.

ezdxf writes the header, tables and objects, once for all files that share them. The entities go in as text, since
making an ezdxf object of each takes ten times as long.
"""

from __future__ import annotations

import io
import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from machinewright.parts.contour import Point

if TYPE_CHECKING:
    from ezdxf.document import Drawing as Document

Vertices = Sequence[tuple[float, float, float]]

_MILLIMETRES = 4
_LONGEST_STRING = 250
_BLACK = 7
# ANSI31 is the plain 45° pattern, with lines an eighth of an inch apart, that every CAD program has.
_ANSI31_SPACING = 3.175
_END_OF_TABLE, _END_OF_SECTION = "  0\nENDTAB\n", "  0\nENDSEC\n"
_HANDLE_SEED = re.compile(r"(?<=\n\$HANDSEED\n  5\n)\w+")
_BLOCK_COUNT = re.compile(r"(\nTABLE\n  2\nBLOCK_RECORD\n  5\n(\w+)\n330\n0\n100\nAcDbSymbolTable\n 70\n)(\d+)")


@dataclass(frozen=True)
class Template:
    """A file with nothing drawn in it, and the handle of its model space."""

    text: str
    model_space: str

    @classmethod
    def of(cls, set_up: Callable[[Document], None]) -> Template:
        import ezdxf
        from ezdxf.filemanagement import new

        # This is ezdxf's one switch for constant dates and GUIDs.
        before = ezdxf.options.write_fixed_meta_data_for_testing
        ezdxf.options.write_fixed_meta_data_for_testing = True
        try:
            document, stream = new("R2018", units=_MILLIMETRES), io.StringIO()
            set_up(document)
            # ezdxf gathers the classes in a set, whose order changes from run to run.
            document.classes.add_required_classes(document.dxfversion)
            document.classes.classes = dict(sorted(document.classes.classes.items()))
            document.write(stream)
        finally:
            ezdxf.options.write_fixed_meta_data_for_testing = before
        return cls(stream.getvalue(), document.modelspace().block_record_handle)


def steady(value: float) -> float:
    """Without the noise of its arithmetic, so that equal drawings give equal bytes."""
    return round(float(value), 9) + 0.0


def point_tags(code: int, point: Sequence[float]) -> str:
    return f" {code}\n{float(point[0])}\n {code + 10}\n{float(point[1])}\n {code + 20}\n0.0\n"


def _vertex_tags(vertices: Vertices, every_bulge: bool) -> str:
    return "".join(
        [
            f" 10\n{float(x)}\n 20\n{float(y)}\n" + (f" 42\n{float(bulge)}\n" if bulge or every_bulge else "")
            for x, y, bulge in vertices
        ]
    )


def _string_tags(text: str) -> str:
    """A long text goes in pieces, of which none may end in the escape ^."""
    if len(text) <= _LONGEST_STRING:
        return f"  1\n{text}\n"
    cut = _LONGEST_STRING - (text[_LONGEST_STRING - 1] == "^")
    return f"  3\n{text[:cut]}\n{_string_tags(text[cut:])}"


class Space:
    """Model space or a block. Angles are in radians."""

    def __init__(self, name: str, handle: str, new_handle: Callable[[], str]) -> None:
        self.name, self.handle, self._new_handle = name, handle, new_handle
        self.entities: list[str] = []

    def add(self, kind: str, layer: str, tags: str) -> None:
        head = f"  0\n{kind}\n  5\n{self._new_handle()}\n330\n{self.handle}\n100\nAcDbEntity\n  8\n{layer}\n"
        self.entities.append(head + tags)

    def line(self, layer: str, start: Sequence[float], end: Sequence[float]) -> None:
        self.add("LINE", layer, f"100\nAcDbLine\n{point_tags(10, start)}{point_tags(11, end)}")

    def circle(self, layer: str, centre: Point, radius: float) -> None:
        self.add("CIRCLE", layer, f"100\nAcDbCircle\n{point_tags(10, centre)} 40\n{float(radius)}\n")

    def polyline(self, layer: str, vertices: Vertices, closed: bool) -> None:
        tags = f"100\nAcDbPolyline\n 90\n{len(vertices)}\n 70\n{int(closed)}\n{_vertex_tags(vertices, False)}"
        self.add("LWPOLYLINE", layer, tags)

    def triangle(self, layer: str, corners: Sequence[Point]) -> None:
        tags = "".join(point_tags(code, corner) for code, corner in enumerate((*corners, corners[2]), 10))
        self.add("SOLID", layer, f"100\nAcDbTrace\n{tags}")

    def text(self, layer: str, text: str, style: str, at: Point, height: float, attachment: int, angle: float) -> None:
        """`text` is one line, already escaped for MTEXT."""
        degrees = steady(math.degrees(angle))
        turn = f" 50\n{degrees}\n" if degrees else ""
        place = f"{point_tags(10, at)} 40\n{float(height)}\n 71\n{attachment}\n"
        self.add("MTEXT", layer, f"100\nAcDbMText\n{place}{_string_tags(text)}  7\n{style}\n{turn}")

    def hatch(self, layer: str, loops: Sequence[Vertices], angle: float = 0.0, spacing: float = 0.0) -> None:
        """With no `spacing` it is solid."""
        tags = f" 62\n{_BLACK}\n100\nAcDbHatch\n{point_tags(10, (0, 0))}210\n0.0\n220\n0.0\n230\n1.0\n"
        tags += f"  2\n{'ANSI31' if spacing else 'SOLID'}\n 70\n{int(not spacing)}\n 71\n0\n 91\n{len(loops)}\n"
        for loop in loops:
            curved = any(bulge for _, _, bulge in loop)
            tags += f" 92\n3\n 72\n{int(curved)}\n 73\n1\n 93\n{len(loop)}\n{_vertex_tags(loop, curved)} 97\n0\n"
        tags += " 75\n0\n 76\n1\n"
        if spacing:
            degrees, size = steady(math.degrees(angle)), steady(spacing / _ANSI31_SPACING)
            dx, dy = steady(-spacing * math.sin(angle)), steady(spacing * math.cos(angle))
            tags += f" 52\n{steady(degrees - 45)}\n 41\n{size}\n 77\n0\n 78\n1\n"
            tags += f" 53\n{degrees % 360}\n 43\n0.0\n 44\n0.0\n 45\n{dx}\n 46\n{dy}\n 79\n0\n"
        self.add("HATCH", layer, f"{tags} 98\n0\n")

    def insert(self, layer: str, block: Space) -> None:
        self.add("INSERT", layer, f"100\nAcDbBlockReference\n  2\n{block.name}\n{point_tags(10, (0, 0))}")


class DxfFile:
    def __init__(self, template: Template) -> None:
        self._template = template
        self._next_handle = int(_found(_HANDLE_SEED, template.text)[0], 16)
        self._blocks: list[Space] = []
        self.model_space = Space("*Model_Space", template.model_space, self._new_handle)

    def _new_handle(self) -> str:
        self._next_handle += 1
        return f"{self._next_handle - 1:X}"

    def block(self, name: str) -> Space:
        """A name that starts with * makes it anonymous."""
        block = Space(name, self._new_handle(), self._new_handle)
        head = f"100\nAcDbBlockBegin\n  2\n{name}\n 70\n{int(name.startswith('*'))}\n"
        block.add("BLOCK", "0", f"{head}{point_tags(10, (0, 0))}  3\n{name}\n  1\n\n")
        self._blocks.append(block)
        return block

    def finished(self) -> bytes:
        for block in self._blocks:
            block.add("ENDBLK", "0", "100\nAcDbBlockEnd\n")
        text = _HANDLE_SEED.sub(f"{self._next_handle:X}", self._template.text, 1)
        table = _found(_BLOCK_COUNT, text)
        text = text.replace(table[0], f"{table[1]}{int(table[3]) + len(self._blocks)}", 1)
        records = (
            f"  0\nBLOCK_RECORD\n  5\n{block.handle}\n330\n{table[2]}\n100\nAcDbSymbolTableRecord\n"
            f"100\nAcDbBlockTableRecord\n  2\n{block.name}\n340\n0\n 70\n0\n280\n1\n281\n0\n"
            for block in self._blocks
        )
        text = _appended(text, "SECTION\n  2\nENTITIES\n", _END_OF_SECTION, self.model_space.entities)
        contents = (entity for block in self._blocks for entity in block.entities)
        text = _appended(text, "SECTION\n  2\nBLOCKS\n", _END_OF_SECTION, contents)
        return _appended(text, table[1], _END_OF_TABLE, records).encode()


def _found(pattern: re.Pattern[str], text: str) -> re.Match[str]:
    match = pattern.search(text)
    assert match, "ezdxf wrote a file of an unknown form"
    return match


def _appended(text: str, opening: str, closing: str, entries: Iterable[str]) -> str:
    end = text.index(closing, text.index(opening))
    return "".join([text[:end], *entries, text[end:]])
