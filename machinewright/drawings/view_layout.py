"""Puts one view on paper at a scale, and finds a place for each of its annotations."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from machinewright.drawings.canvas import Canvas, Ground
from machinewright.drawings.clip import clipped, outside_boxes
from machinewright.drawings.lettering import NORMAL, TITLE
from machinewright.drawings.line_map import is_axis
from machinewright.drawings.marks import (
    Block,
    Box,
    Hatch,
    Mark,
    Pen,
    Stroke,
    Text,
    bounds,
    box_of,
    corners,
    heading,
    moved,
    polar,
    stroke,
)  # fmt: skip
from machinewright.drawings.view import View
from machinewright.drawings.wording import scale_name
from machinewright.errors import BuildError
from machinewright.parts.contour import Contour, Point

_BREAK_GAP = 2.5
_AXIS_OVERRUN = 2.5
_FAR = 1e5
_ATTEMPTS = 6


class CrowdedError(BuildError):
    """An annotation has no clear place at this scale."""


def _to_paper(view: View, scale: float, point: Point) -> Point:
    x = point[0] * scale
    for start, end in view.breaks:
        x -= min(max((point[0] - start) / (end - start), 0), 1) * ((end - start) * scale - _BREAK_GAP)
    return x, point[1] * scale


def _scaled(view: View, scale: float) -> Iterator[Stroke | Hatch]:
    for shape in view.shapes:
        shape = shape.moved(0, 0, scale)
        if isinstance(shape, Hatch) and shape.spacing:
            shape = replace(shape, spacing=min(shape.spacing, max(_thickness(shape) * 0.6, 0.8)))
        yield shape


def _thickness(hatch: Hatch) -> float:
    """A thin wall needs closer lines to read as cut."""
    areas = sorted(Contour(loop.vertices).area for loop in hatch.loops)
    perimeter = sum(math.dist(*segment) for loop in hatch.loops for segment in loop.segments())
    return 2 * abs(areas[-1] - sum(areas[:-1])) / max(perimeter, 1e-9)


def _axes(view: View, scale: float) -> Iterator[Stroke]:
    for ends in view.axes:
        a, b = (_to_paper(view, scale, end) for end in ends)
        way, overrun = heading(a, b), min(_AXIS_OVERRUN, 0.8 + math.dist(a, b) / 5)
        yield stroke([polar(a, way, -overrun), polar(b, way, overrun)], Pen.CENTRE)


def _broken(view: View, scale: float, shapes: list[Stroke | Hatch]) -> Iterator[Mark]:
    """The stretches between the breaks, closed up, each ended by a zigzag line."""
    edges = [-_FAR, *(x for stretch in sorted(view.breaks) for x in stretch), _FAR]
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        shift = _to_paper(view, scale, (start, 0))[0] - start * scale
        window = corners((start * scale, -_FAR, end * scale, _FAR))
        pieces = [piece for shape in shapes for piece in clipped(shape, window)]
        yield from moved(pieces, shift, 0)
        for x in (start * scale, end * scale):
            if ys := [y for piece in pieces for px, y in piece.points() if abs(px - x) < 1e-6]:
                low, high = min(ys), max(ys)
                y, kink = low + 0.72 * (high - low), min(1.2, (high - low) / 8)
                path = [(0, low - 1.5), (0, y - kink), (-kink, y - kink / 2), (kink, y + kink / 2), (0, y + kink)]
                yield stroke([*path, (0, high + 1.5)], Pen.THIN).moved(x + shift, 0)


def _geometry(view: View, scale: float) -> list[Mark]:
    shapes = list(_scaled(view, scale))
    marks: list[Mark] = list(_broken(view, scale, shapes) if view.breaks else shapes)
    if view.window:
        parent, centre, radius = view.window
        ring = Contour.circle(2 * radius * scale, _to_paper(view, scale, centre))
        seen = [*_scaled(parent, scale), *_axes(replace(parent, breaks=[]), scale)]
        marks += [piece for shape in seen for piece in clipped(shape, ring.points()[::2])]
        marks.append(stroke(ring, Pen.THIN))
    marks += _axes(view, scale)
    marks += [stroke(Contour.circle(2 * r * scale, _to_paper(view, scale, at)), Pen.THIN) for at, r in view.rings]
    return [*marks, *(mark for at, put in view.fixed for mark in moved(put, *_to_paper(view, scale, at)))]


def _interrupted(mark: Mark, boxes: Sequence[Box]) -> list[Mark]:
    if not (isinstance(mark, Stroke) and is_axis(mark)):
        return [mark]
    a, b = mark.points()
    return [stroke(piece, mark.pen) for piece in outside_boxes(a, b, boxes)]


def _annotated(view: View, scale: float) -> Canvas:
    ground = Ground(_geometry(view, scale))
    queue = sorted(view.annotations, key=lambda annotation: annotation.order)
    for _ in range(_ATTEMPTS):
        canvas = Canvas(ground, partial(_to_paper, view, scale), scale)
        canvas.clearance.reserved = {each: lines for each in queue if (lines := each.reserved(canvas))}
        stuck = next((annotation for annotation in queue if not canvas.place(annotation)), None)
        if stuck is None:
            return canvas
        if stuck is queue[0]:
            break
        # Let it choose before those that hemmed it in.
        queue = [stuck, *(annotation for annotation in queue if annotation is not stuck)]
    raise CrowdedError(f"there is no clear place for {stuck} at {scale_name(scale)}")


def laid_out(view: View, scale: float, sheet_scale: float) -> Block:
    """The view with its model origin at the paper's origin."""
    canvas = _annotated(view, scale)
    marks = [piece for mark in canvas.marks for piece in _interrupted(mark, canvas.interrupting)]
    title = f"{view.title} ({scale_name(scale)})".strip() if scale != sheet_scale and view.to_scale else view.title
    box = bounds(marks)
    if title:
        height = TITLE if len(view.title) <= 3 else NORMAL
        marks.append(Text(((canvas.body[0] + canvas.body[2]) / 2, box[3] + 4), title, height, "centre"))
        box = box_of([box[:2], box[2:], *marks[-1].points()])
    return Block(tuple(marks), box)
