"""Cutting files: closed contours at 1:1 and nothing else."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING

from machinewright.drawings.document import DxfFile, Template
from machinewright.parts.part import Blank

if TYPE_CHECKING:
    from ezdxf.document import Drawing as Document


@cache
def _template() -> Template:
    def add_layers(document: Document) -> None:
        document.layers.add("INNER")
        document.layers.add("OUTER")

    return Template.of(add_layers)


def cutting_dxf(blank: Blank) -> bytes:
    """Holes come before the outline, so that a machine that cuts in file order frees the part last."""
    file = DxfFile(_template())
    for layer, contours in (("INNER", blank.contours[1:]), ("OUTER", blank.contours[:1])):
        for contour in contours:
            if contour.is_circle:
                edge = next(contour.edges())
                file.model_space.circle(layer, edge.centre, edge.radius)
            else:
                file.model_space.polyline(layer, contour.vertices, closed=True)
    return file.finished()
