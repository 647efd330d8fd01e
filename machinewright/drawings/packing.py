"""Arranges rectangles on a sheet: views from the top left and spread out, tables and notes round the title block."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from machinewright.drawings.marks import Box, grown, overlap, shifted_box
from machinewright.parts.contour import Point

Preference = Callable[[Box], tuple[float, float]]
_CLEAR = 4.0
_SLACK = 1e-6
_VIEW_GAPS = (36.0, 26.0, 18.0, 12.0, 8.0)


def top_left(box: Box) -> tuple[float, float]:
    return -round(box[3], 3), box[0]


def left_top(box: Box) -> tuple[float, float]:
    return round(box[0], 3), -box[3]


def bottom_left(box: Box) -> tuple[float, float]:
    return round(box[1], 3), box[0]


def right_bottom(box: Box) -> tuple[float, float]:
    return -round(box[2], 3), box[1]


def _is_clear(box: Box, area: Box, taken: Sequence[Box]) -> bool:
    box = grown(box, -_SLACK)
    inside = area[0] <= box[0] and area[1] <= box[1] and box[2] <= area[2] and box[3] <= area[3]
    return inside and not any(overlap(box, other) for other in taken)


def _blocked(
    starts: Iterable[float], length: float, axis: int, area: Box, taken: Sequence[Box]
) -> list[tuple[float, int]]:
    """The starts that lie within the area, each with a bit set for every box that it overlaps along this axis."""
    spans = [(1 << k, box[axis], box[axis + 2]) for k, box in enumerate(taken)]
    found = []
    for start in starts:
        low, high = start + _SLACK, start + length - _SLACK
        if area[axis] <= low and high <= area[axis + 2]:
            found.append((start, sum([bit for bit, first, last in spans if low < last and first < high])))
    return found


def _spot(size: Point, area: Box, taken: Sequence[Box], prefer: Preference) -> Box | None:
    width, height = size
    xs = {area[0], area[2] - width, *(x for box in taken for x in (box[2], box[0] - width))}
    ys = {area[1], area[3] - height, *(y for box in taken for y in (box[3], box[1] - height))}
    # A spot is clear if no box lies in both its column and its row.
    columns, rows = _blocked(xs, width, 0, area, taken), _blocked(ys, height, 1, area, taken)
    clear = [(x, y, x + width, y + height) for x, across in columns for y, up in rows if not across & up]
    return min(clear, key=prefer, default=None)


def _fill(items: Sequence[tuple[Point, Preference]], area: Box, taken: Sequence[Box], gap: float) -> list[Box] | None:
    placed: list[Box] = []
    barred = [grown(box, _CLEAR) for box in taken]
    for size, prefer in items:
        box = _spot(size, area, barred, prefer)
        if box is None:
            return None
        placed.append(box)
        barred.append(grown(box, gap))
    return placed


def _centred(boxes: list[Box], moving: Sequence[int], area: Box, taken: Sequence[Box], axis: int) -> None:
    """Move some of the boxes together to the middle of their free travel."""
    others = [*taken, *(grown(box, _VIEW_GAPS[-1]) for k, box in enumerate(boxes) if k not in moving)]
    back = min(boxes[k][axis] - area[axis] for k in moving)
    on = min(area[axis + 2] - boxes[k][axis + 2] for k in moving)
    for box in (boxes[k] for k in moving):
        for other in others:
            if box[1 - axis] < other[3 - axis] - 1e-6 and other[1 - axis] < box[3 - axis] - 1e-6:
                if other[axis] + other[axis + 2] > box[axis] + box[axis + 2]:
                    on = min(on, other[axis] - box[axis + 2])
                else:
                    back = min(back, box[axis] - other[axis + 2])
    shift = (on - back) / 2
    for k in moving:
        boxes[k] = shifted_box(boxes[k], shift * (axis == 0), shift * (axis == 1))


def _balance(boxes: list[Box], area: Box, taken: Sequence[Box]) -> None:
    """Centre each row of views, and even out the space between the rows."""
    rows: dict[float, list[int]] = {}
    for k, box in enumerate(boxes):
        rows.setdefault(round(box[3], 2), []).append(k)
    taken = [grown(box, _CLEAR) for box in taken]
    for axis in (1, 0):
        _centred(boxes, range(len(boxes)), area, taken, axis)
    for axis in (0, 1, 1):
        for row in rows.values():
            _centred(boxes, row, area, taken, axis)
    for k in range(1, len(boxes)):
        if any(k in row and 0 in row for row in rows.values()):
            _centred(boxes, [k], area, taken, 1)


def packed(
    views: Sequence[Point], panels: Sequence[tuple[Point, Preference]], area: Box, title: Box
) -> tuple[list[Box], list[Box]] | None:
    """A box for each view and each panel, from their sizes, or None if they do not all fit."""
    area = grown(area, -_CLEAR)
    sizes = [*views, *(size for size, _ in panels)]
    if sum(width * height for width, height in sizes) > (area[2] - area[0]) * (area[3] - area[1]):
        return None
    if (fixed := _fill(panels, area, [title], _CLEAR)) is None:
        return None
    for gap in _VIEW_GAPS if views else ():
        for prefer in (top_left, left_top):
            if boxes := _fill([(size, prefer) for size in views], area, [title, *fixed], gap):
                _balance(boxes, area, [title, *fixed])
                return boxes, fixed
    if not views:
        return [], fixed
    # The panels took the room that a view needed: let them have what the views leave.
    for prefer in (top_left, left_top):
        boxes = _fill([(size, prefer) for size in views], area, [title], _VIEW_GAPS[-1])
        if boxes and (fixed := _fill(panels, area, [title, *boxes], _CLEAR)) is not None:
            _balance(boxes, area, [title, *fixed])
            return boxes, fixed
    return None


def nested(
    parts: Sequence[Box], views: Sequence[Point], panels: Sequence[tuple[Point, Preference]], area: Box, title: Box
) -> tuple[list[Box], list[Box]] | None:
    """As `packed`, but the rest may stand between the `parts` of the first view, given from its lower left corner."""
    area, (width, height) = grown(area, -_CLEAR), views[0]
    for x in (area[0], area[2] - width):
        y = area[3] - height
        own = [shifted_box(part, x, y) for part in parts]
        if all(_is_clear(part, area, [grown(title, _CLEAR)]) for part in own):
            others = [(size, top_left) for size in views[1:]]
            for items, first in (([*panels, *others], len(panels)), ([*others, *panels], 0)):
                if (boxes := _fill(items, area, [title, *(grown(part, 2) for part in own)], _CLEAR)) is not None:
                    last = first + len(others)
                    return [(x, y, x + width, y + height), *boxes[first:last]], boxes[:first] + boxes[last:]
    return None
