"""What a sheet holds, in two forms: a digest that tells whether it changed, and facts that tell how."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from hashlib import sha256

from machinewright.drawings.balloons import Callouts
from machinewright.drawings.canvas import Annotation
from machinewright.drawings.captions import Caption
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.leaders import Leader
from machinewright.drawings.markers import Ordinates
from machinewright.drawings.marks import Fill, Hatch, Mark, Stroke, Text, opened
from machinewright.drawings.revisions import Fact
from machinewright.drawings.tables import Table
from machinewright.drawings.wording import number

CELL_GAP = " | "
# Keeps round figures away from the point at which rounding could go either way, and from minus zero.
_NUDGE = 1.234e-5
_FIT = re.compile(r" [A-Za-z]{1,2}\d{1,2}\b")


def _figures(values: Iterable[float]) -> str:
    return ",".join([f"{value + _NUDGE:.4f}" for value in values])


def _content(mark: Stroke | Text | Fill | Hatch) -> str:
    if isinstance(mark, Stroke):
        return f"{mark.pen.name} {mark.closed} {_figures(each for vertex in mark.vertices for each in vertex)}"
    if isinstance(mark, Text):
        return f"{mark.pen.name} {mark.align} {_figures((*mark.at, mark.height, mark.angle))} {mark.words}"
    if isinstance(mark, Fill):
        return f"{mark.pen.name} {_figures(each for point in mark.outline for each in point)}"
    return f"{_figures((mark.angle, mark.spacing))} {';'.join(map(_content, mark.loops))}"


def digest_of(marks: Iterable[Mark]) -> str:
    """To a tenth of a micrometre on the paper, so that another computer's last digits do not make a revision."""
    lines = sorted(map(_content, opened(marks)))
    return sha256("\n".join(lines).encode("utf-8", "surrogatepass")).hexdigest()[:32]


def _words(marks: Iterable[Mark]) -> str:
    return " ".join(mark.words for mark in opened(marks) if isinstance(mark, Text))


def _sizes(annotation: Annotation) -> Iterator[str]:
    if isinstance(caption := getattr(annotation, "caption", None), Caption):
        limits = f"({'/'.join(caption.limits)})" if caption.limits and not _FIT.match(caption.after) else ""
        yield " ".join(filter(None, (str(caption), limits, caption.tail)))
    elif isinstance(annotation, Leader):
        yield _words(annotation.tag.marks)
    elif isinstance(annotation, Callouts):
        yield from (_words(each.tag.marks) for each in annotation.callouts if each.tag and not each.labels)
    elif isinstance(annotation, Ordinates):
        k = 0 if annotation.side.value[1] else 1
        yield from map(number, sorted({round(point[k] - annotation.origin[k], 2) for point in annotation.points}))


def _rows(table: Table) -> Iterator[tuple[str, Fact]]:
    """Each with its first cell. A bare figure takes its column's heading, to say what it is."""
    for row in table.rows:
        cells = zip(table.headings or [""] * len(row), row, strict=False)
        texts = [f"{heading} {cell}".strip() if re.fullmatch(r"[-\d.,]+", cell) else cell for heading, cell in cells]
        yield row[0], Fact("row", texts[0], CELL_GAP.join(texts[1:]))


def facts_of(drawings: Sequence[Drawing], marks: Iterable[Mark], with_views: bool) -> Iterator[Fact]:
    """Those of the `drawings` that stand among `marks`: a long table runs over several sheets."""
    shown = set(_words(marks).split())
    for drawing in drawings:
        if len(drawings) > 1 and (piece := drawing.subject):
            cells = f"{piece.quantity or 1}×", piece.material, piece.stock, piece.finish
            yield Fact("row", piece.name, CELL_GAP.join(cells))
        if with_views:
            sizes = [size for view in drawing.views() for each in view.annotations for size in _sizes(each)]
            sizes += [f"Ra {number(drawing.roughness)}"] * bool(drawing.roughness)
            yield from (Fact("size", "", size) for size in sizes if size)
            yield from (Fact("note", "", note) for note in drawing.notes)
        for table in drawing.tables:
            yield from (fact for first, fact in _rows(table) if shown.issuperset(first.split()))
