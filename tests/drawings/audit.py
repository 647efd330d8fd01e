"""Reads a finished sheet back from its DXF, and lists what would make it hard to read or wrong."""

from __future__ import annotations

import io
import math
import re
from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise
from typing import Any

import numpy as np
from ezdxf import path
from ezdxf.document import Drawing as Document
from ezdxf.filemanagement import read

from machinewright.drawings.clip import share_in_box
from machinewright.drawings.lettering import CAPTION
from machinewright.drawings.marks import Align, Segment, Text, box_of, grown, overlap, polar
from machinewright.drawings.sheet import PAPERS, Sheet

_CURVES = ("LINE", "ARC", "CIRCLE", "LWPOLYLINE", "SOLID")
_ALIGNS: dict[int, Align] = {1: "left", 2: "centre", 3: "right"}
_ANGULAR = 2
_GRAZE = 0.1


def document_of(sheet: Sheet) -> Document:
    return read(io.StringIO(sheet.dxf.decode()))


def _drawn(document: Document, entities: Iterable[Any]) -> Iterator[Any]:
    """The engine's blocks all lie at the origin, so their contents need no moving."""
    for entity in entities:
        if entity.dxftype() in ("INSERT", "DIMENSION"):
            name = entity.dxf.name if entity.dxftype() == "INSERT" else entity.dxf.geometry
            yield from _drawn(document, document.blocks[name])
        else:
            yield entity


def _words(document: Document, entities: Iterable[Any]) -> list[str]:
    return [entity.plain_text() for entity in _drawn(document, entities) if entity.dxftype() == "MTEXT"]


def words_on(sheet: Sheet) -> list[str]:
    """Every line of text on a sheet. A dimension's limits are lines of their own."""
    document = document_of(sheet)
    return _words(document, document.modelspace())


def _text(entity: Any, scale: float) -> Text:
    angle, height = math.radians(entity.get_rotation()), entity.dxf.char_height * scale
    at = polar((entity.dxf.insert.x * scale, entity.dxf.insert.y * scale), angle - math.pi / 2, height)
    return Text(at, entity.plain_text(), height, _ALIGNS[entity.dxf.attachment_point], angle)


def _touches(text: Text, segments: Iterable[Segment]) -> bool:
    """Tested in the text's own frame, so that sloping words are judged fairly."""
    (x, y), c, s = text.at, math.cos(text.angle), math.sin(text.angle)
    box = grown(box_of(Text((0, 0), text.words, text.height, text.align).points()), -_GRAZE)
    turned = ([(c * (px - x) + s * (py - y), c * (py - y) - s * (px - x)) for px, py in ends] for ends in segments)
    return any(share_in_box(a, b, box) for a, b in turned)


def _misreadings(document: Document) -> Iterator[str]:
    dimension: Any
    for dimension in document.modelspace().query("DIMENSION"):
        if dimension.dimtype != _ANGULAR:
            length = dimension.get_measurement() * dimension.override().get("dimlfac", 1)
            label = " ".join(_words(document, [dimension]))
            figures = re.findall(r"(\d+(\.\d+)?)", label.replace(",", "."))
            # A figure is right to half of its last place, and a whole number stands for one of a single place.
            if not any(abs(float(n) - length) <= 0.51 * 10 ** -max(len(places) - 1, 1) for n, places in figures):
                yield f"a dimension reads {label!r} but measures {length:.3f}"


def legibility_faults(sheet: Sheet) -> list[str]:
    document = document_of(sheet)
    scale, (width, height) = 1 / document.header["$DIMSCALE"], PAPERS[sheet.size]
    drawn = list(_drawn(document, document.modelspace()))
    curves = (path.make_path(entity).flattening(0.05 / scale) for entity in drawn if entity.dxftype() in _CURVES)
    segments = [pair for curve in curves for pair in pairwise((p.x * scale, p.y * scale) for p in curve)]
    texts = [_text(entity, scale) for entity in drawn if entity.dxftype() == "MTEXT"]
    boxes = [grown(box_of(text.points()), -_GRAZE) for text in texts]
    ends = np.array(segments)
    (lefts, bottoms), (rights, tops) = ends.min(axis=1).T, ends.max(axis=1).T
    faults = [f"audit: {error.message}" for error in document.audit().errors]
    for text, box in zip(texts, boxes, strict=True):
        faults += [f"{text.words!r} is only {text.height:.1f} mm high"] * (text.height < CAPTION - 0.01)
        faults += [f"{text.words!r} is off the sheet"] * (min(box) < 0 or box[2] > width or box[3] > height)
        x0, y0, x1, y1 = grown(box, _GRAZE)
        near = np.flatnonzero((lefts < x1) & (rights > x0) & (bottoms < y1) & (tops > y0))
        faults += [f"a line runs through {text.words!r}"] * _touches(text, (segments[k] for k in near))
    for (a, first), (b, second) in combinations(zip(texts, boxes, strict=True), 2):
        if overlap(first, second) and _touches(a, pairwise([*b.points(), *b.points()[::2]])):
            faults.append(f"{a.words!r} overlaps {b.words!r}")
    return [*faults, *_misreadings(document)]
