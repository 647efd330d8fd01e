"""Writes a sheet's marks as DXF.

The sheet lies in model space, enlarged by the inverse of its scale, so that its main views measure true.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import cache, partial
from typing import TYPE_CHECKING

from machinewright.drawings.captions import escaped
from machinewright.drawings.dimensions import EXTENSION_GAP, TEXT_LIFT
from machinewright.drawings.document import DxfFile, Space, Template, point_tags, steady
from machinewright.drawings.font import FONT_FILE
from machinewright.drawings.lettering import NORMAL
from machinewright.drawings.marks import (
    ARROW_LENGTH,
    DASHES,
    Fill,
    Group,
    Hatch,
    Mark,
    Measure,
    Pen,
    Stroke,
    Text,
    polar,
)
from machinewright.drawings.sheet import PAPERS
from machinewright.drawings.wording import number
from machinewright.language.translation import decimal_mark
from machinewright.parts.contour import Contour, Point

if TYPE_CHECKING:
    from ezdxf.document import Drawing as Document

_STYLE = "ISO"
_TOP_ATTACHMENT = {"left": 1, "centre": 2, "right": 3}
_DIMENSION_TYPES = {"linear": 0, "angular": 2, "diameter": 3, "radius": 4}
_OWN_BLOCK, _OWN_TEXT_PLACE = 32, 128
_RED, _BLACK = 1, 7
_FEWEST_DIMENSIONS = 2
_DIMLFAC = 144


def _set_up(paper: str, scale: float, mark: str, document: Document) -> None:
    factor, (width, height) = 1 / scale, PAPERS[paper]
    for name, dashes in DASHES.items():
        document.linetypes.add(name, [sum(map(abs, dashes)), *dashes], description=name.title())
    for pen in Pen:
        thickness, line_type, purpose = pen.value
        colour = _RED if pen is Pen.STAMP else _BLACK
        document.layers.add(
            pen.name, color=colour, linetype=line_type, lineweight=round(thickness * 100)
        ).description = purpose
    document.styles.add(_STYLE, font=FONT_FILE)
    sizes = {
        "dimscale": factor, "dimtxt": NORMAL, "dimasz": ARROW_LENGTH, "dimexo": EXTENSION_GAP, "dimexe": 1.8,
        "dimgap": TEXT_LIFT, "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimdec": 3, "dimzin": 8, "dimazin": 2,
        "dimadec": 2, "dimlfac": 1.0, "dimdsep": ord(mark), "dimtofl": 1,
    }  # fmt: skip
    document.dimstyles.new(_STYLE, {**sizes, "dimtxsty": _STYLE})
    # LibreCAD takes its dimension style from the header.
    for name, value in {**sizes, "dimstyle": _STYLE, "ltscale": factor, "lwdisplay": 1}.items():
        document.header[f"${name.upper()}"] = value
    document.modelspace().reset_extents((0, 0, 0), (width / scale, height / scale, 0))
    document.set_modelspace_vport(1.05 * height / scale, (width / scale / 2, height / scale / 2))


@cache
def _template(paper: str, scale: float, mark: str) -> Template:
    """`mark` is the decimal mark of the dimensions that CAD writes out itself."""
    return Template.of(partial(_set_up, paper, scale, mark))


class _Writer:
    def __init__(self, file: DxfFile, factor: float, dimensions: Collection[Measure]) -> None:
        self.file, self.factor, self.dimensions = file, factor, dimensions
        self.blocks: Counter[str] = Counter()

    def _at(self, point: Point) -> Point:
        return round(point[0] * self.factor, 6) + 0.0, round(point[1] * self.factor, 6) + 0.0

    def write(self, marks: Iterable[Mark], space: Space) -> None:
        for mark in marks:
            if isinstance(mark, Stroke):
                self._stroke(mark, space)
            elif isinstance(mark, Text):
                self._text(mark, space)
            elif isinstance(mark, Fill):
                self._fill(mark, space)
            elif isinstance(mark, Hatch):
                loops = [self._vertices(loop) for loop in mark.loops]
                space.hatch(Pen.HATCH.name, loops, mark.angle, steady(mark.spacing * self.factor))
            elif mark.measure and mark.measure in self.dimensions:
                space.add("DIMENSION", Pen.DIMENSION.name, self._dimension(mark.measure, self._block("*D", mark)))
            else:
                space.insert(Pen.DIMENSION.name, self._block("SYMBOL", mark))

    def _vertices(self, stroke: Stroke) -> list[tuple[float, float, float]]:
        return [(*self._at((x, y)), bulge and steady(bulge)) for x, y, bulge in stroke.vertices]

    def _stroke(self, stroke: Stroke, space: Space) -> None:
        layer, vertices = stroke.pen.name, self._vertices(stroke)
        if stroke.closed and Contour(stroke.vertices).is_circle:
            edge = stroke.edges()[0]
            space.circle(layer, self._at(edge.centre), round(edge.radius * self.factor, 6))
        elif len(vertices) == 2 and not stroke.closed and not vertices[0][2]:
            space.line(layer, *vertices)
        else:
            space.polyline(layer, vertices, stroke.closed)

    def _text(self, text: Text, space: Space) -> None:
        if text.words.strip():
            # CAD programs agree on where the top of a line is, but not its bottom.
            top = self._at(polar(text.at, text.angle + math.pi / 2, text.height))
            height, attachment = text.height * self.factor, _TOP_ATTACHMENT[text.align]
            space.text(text.pen.name, escaped(text.words), _STYLE, top, height, attachment, text.angle)

    def _fill(self, fill: Fill, space: Space) -> None:
        points = [self._at(point) for point in fill.outline]
        if len(points) == 3:
            space.triangle(fill.pen.name, points)
        else:
            space.hatch(fill.pen.name, [[(x, y, 0.0) for x, y in points]])

    def _block(self, stem: str, group: Group) -> Space:
        self.blocks[stem] += 1
        block = self.file.block(f"{stem}{self.blocks[stem]}")
        self.write(group.marks, block)
        return block

    def _dimension(self, measure: Measure, block: Space) -> str:
        points = [self._at(point) for point in measure.points]
        text, drawn = measure.text.replace("<>", measure.shown), math.dist(points[0], points[1])
        if measure.kind == "linear":
            first, (x0, y0), (x1, y1) = points
            drawn = abs((x1 - x0) * math.cos(measure.angle) + (y1 - y0) * math.sin(measure.angle))
            own = f"100\nAcDbAlignedDimension\n{point_tags(13, points[1])}{point_tags(14, points[2])}"
            own += f" 50\n{steady(math.degrees(measure.angle))}\n100\nAcDbRotatedDimension\n"
        elif measure.kind == "angular":
            first, legs = points[2], (points[0], points[1], points[0], points[3])
            own = "100\nAcDb2LineAngularDimension\n" + "".join(point_tags(*each) for each in enumerate(legs, 13))
        else:
            first, subclass = points[0], "Radial" if measure.kind == "radius" else "Diametric"
            own = f"100\nAcDb{subclass}Dimension\n{point_tags(15, points[1])}"
        if measure.kind != "angular" and abs(drawn - measure.value) > 1e-4:
            # A detail or a broken view. LibreCAD ignores the factor, so the value stays written out.
            factor = steady(measure.value / drawn)
            own += f"1001\nACAD\n1000\nDSTYLE\n1002\n{{\n1070\n{_DIMLFAC}\n1040\n{factor}\n1002\n}}\n"
        elif measure.kind == "linear" and measure.shown == number(measure.value, 4):
            text = measure.text
        flags = _DIMENSION_TYPES[measure.kind] | _OWN_BLOCK | _OWN_TEXT_PLACE
        return (
            f"100\nAcDbDimension\n280\n0\n  2\n{block.name}\n  3\n{_STYLE}\n{point_tags(10, first)}"
            f"{point_tags(11, self._at(measure.text_middle))} 70\n{flags}\n 71\n5\n  1\n{text}\n{own}"
        )


def _dimensions(marks: Sequence[Mark]) -> set[Measure]:
    """What becomes a DIMENSION entity.

    LibreCAD redraws one for a radius or diameter with no leader, and with a line to its centre however far off.
    So those are plain leaders, unless the sheet would have too little that CAD can check its scale by.
    """
    measures = [mark.measure for mark in marks if isinstance(mark, Group) and mark.measure]
    straight = [measure for measure in measures if measure.kind in ("linear", "angular")]
    diameters = [measure for measure in measures if measure.kind == "diameter"]
    return {*straight, *diameters[: max(_FEWEST_DIMENSIONS - len(straight), 0)]}


def dxf_of(marks: Sequence[Mark], paper: str, scale: float) -> bytes:
    file = DxfFile(_template(paper, scale, decimal_mark()))
    _Writer(file, 1 / scale, _dimensions(marks)).write(marks, file.model_space)
    return file.finished()
