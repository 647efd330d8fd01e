"""Cuts lines and areas down to a convex window, for details and broken views."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from machinewright.drawings.marks import Box, Hatch, Segment, Stroke, box_of, grown, overlap, stroke
from machinewright.parts.contour import Point


def between(a: Point, b: Point, share: float) -> Point:
    return (a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]))


def share_in_box(a: Point, b: Point, box: Box) -> tuple[float, float] | None:
    """The stretch of a segment, as shares of its length, that lies in a box."""
    (ax, ay), (bx, by), (x0, y0, x1, y1) = a, b, box
    if (ax < x0 and bx < x0) or (ax > x1 and bx > x1) or (ay < y0 and by < y0) or (ay > y1 and by > y1):
        return None
    enter, leave = 0.0, 1.0
    for k in (0, 1):
        step = b[k] - a[k]
        if abs(step) < 1e-12:
            if not box[k] <= a[k] <= box[k + 2]:
                return None
            continue
        low, high = (box[k] - a[k]) / step, (box[k + 2] - a[k]) / step
        enter, leave = (max(enter, low), min(leave, high)) if step > 0 else (max(enter, high), min(leave, low))
    return (enter, leave) if enter < leave else None


def outside_boxes(a: Point, b: Point, boxes: Sequence[Box]) -> list[Segment]:
    """A line, interrupted round some words."""
    kept, reached = [], 0.0
    for enter, leave in [*sorted(filter(None, (share_in_box(a, b, grown(box, 0.6)) for box in boxes))), (1.0, 1.0)]:
        kept += [(reached, enter)] * (enter > reached)
        reached = max(reached, leave)
    return [(between(a, b, start), between(a, b, end)) for start, end in kept]


def _left_of(side: Segment, point: Point) -> float:
    (x0, y0), (x1, y1) = side
    return (x1 - x0) * (point[1] - y0) - (y1 - y0) * (point[0] - x0)


def _segment_in(a: Point, b: Point, sides: Sequence[Segment]) -> Segment | None:
    for side in sides:
        p, q = _left_of(side, a), _left_of(side, b)
        if p < 0 and q < 0:
            return None
        if p < 0 or q < 0:
            cut = between(a, b, p / (p - q))
            a, b = (cut, b) if p < 0 else (a, cut)
    return (a, b) if math.dist(a, b) > 1e-9 else None


def _loop_in(points: list[Point], sides: Sequence[Segment]) -> list[Point]:
    for side in sides:
        kept = []
        for a, b in pairwise([*points, *points[:1]]):
            p, q = _left_of(side, a), _left_of(side, b)
            kept += [a] * (p >= 0)
            if p * q < 0:
                kept.append(between(a, b, p / (p - q)))
        points = kept
    return points


def clipped(mark: Stroke | Hatch, window: Sequence[Point]) -> Iterator[Stroke | Hatch]:
    """What lies in an anticlockwise window. An arc that lies wholly inside stays an arc."""
    sides, reach = list(pairwise([*window, window[0]])), box_of(window)
    if isinstance(mark, Hatch):
        loops = [points for loop in mark.loops if len(points := _loop_in(loop.points()[:-1], sides)) > 2]
        if loops:
            yield replace(mark, loops=tuple(replace(stroke(points), closed=True) for points in loops))
        return
    if all(_left_of(side, point) >= 0 for point in mark.points() for side in sides):
        yield mark
        return
    for piece in (stroke(edge, mark.pen) for edge in mark.edges()):
        if overlap(grown(box_of(piece.points()), 1e-6), reach):
            segments = list(piece.segments())
            kept = [_segment_in(a, b, sides) for a, b in segments]
            yield from [piece] if kept == segments else (stroke(segment, mark.pen) for segment in kept if segment)
