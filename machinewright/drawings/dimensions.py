"""Linear dimensions: stacked beside a view, close to their feature, or straight across a diameter."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from heapq import merge
from itertools import pairwise

from machinewright.drawings.canvas import Annotation, Canvas, Option, Row, Side, Turn
from machinewright.drawings.captions import Caption
from machinewright.drawings.clip import outside_boxes
from machinewright.drawings.lettering import NORMAL, descends
from machinewright.drawings.marks import (
    ARROW_LENGTH,
    Box,
    Group,
    Mark,
    Measure,
    Segment,
    arrowhead,
    box_of,
    corners,
    stroke,
)
from machinewright.drawings.symbols import datum_symbol
from machinewright.parts.contour import Point

FIRST_ROW = 10.0
ROW_PITCH = 8.0
TEXT_LIFT = 1.2
EXTENSION_GAP = 1.0
_OVERSHOOT = 1.8
_TAIL = ARROW_LENGTH + 1.5
_ROOM_FOR_ARROWS = 2 * ARROW_LENGTH + 1.0
_ROWS_TRIED = 9
# How far a diameter's words may be lifted clear of the part, and how far set to one side.
_SET_ASIDE = (
    *((lift, 0) for lift in (1, 4, 8, 13, 19, 26, 36, 48)),
    *((lift, jog) for lift in (8, 16, 28, 46) for jog in (4, -4, 8, -8, 14, -14)),
)
_DESCENT = 0.4
_DATUM_STEMS = (5.0, 8.0, 12.0, 16.0, 22.0, 30.0)


@dataclass(frozen=True)
class _Run:
    """A dimension on the paper. u runs the way its words read, and v towards their tops. `ends` are in (u, v)."""

    angle: float
    direction: Point
    ends: tuple[Point, Point]
    caption: Caption
    datum: str
    gaps: Sequence[Box] = ()

    @classmethod
    def of(cls, a: Point, b: Point, angle: float, caption: Caption, datum: str) -> _Run:
        c, s = math.cos(angle), math.sin(angle)
        low, high = sorted((c * x + s * y, c * y - s * x) for x, y in (a, b))
        return cls(angle, (c, s), (low, high), caption, datum)

    def xy(self, u: float, v: float) -> Point:
        c, s = self.direction
        return (c * u - s * v, s * u + c * v)

    @property
    def span(self) -> Point:
        return self.ends[0][0], self.ends[1][0]

    @property
    def arrows_outside(self) -> bool:
        return self.span[1] - self.span[0] < _ROOM_FOR_ARROWS

    def extensions(self, level: float) -> list[Segment]:
        """From just off each measured point to just past the dimension line."""
        ways = ((u, v, math.copysign(1, level - v)) for u, v in self.ends if abs(level - v) > EXTENSION_GAP)
        return [(self.xy(u, v + way * EXTENSION_GAP), self.xy(u, level + way * _OVERSHOOT)) for u, v, way in ways]

    def starts_inside(self) -> Iterator[tuple[float, float]]:
        """The cost of each place for the words between the arrows, and its u."""
        low, high = self.span
        slack = (high - low - self.caption.width) / 2 - (ARROW_LENGTH if descends(str(self.caption)) else 0.9)
        step = max(2.5, slack / 12)
        for k in range(int(slack // step) + 1 if slack >= 0 else 0):
            for way in (1, -1)[: 1 + bool(k)]:
                yield bool(k) + 4 * k * step / max(slack, 8), (low + high - self.caption.width) / 2 + way * k * step

    def start_outside(self, way: int, lift: float) -> float:
        clear = (_TAIL if self.arrows_outside else 2.0) + lift
        return self.span[1] + clear if way > 0 else self.span[0] - clear - self.caption.width

    def option(self, cost: float, level: float, start: float, jog: float = 0.0, stem: float = 5.0) -> Option:
        """The dimension line at v = `level`, with its words from u = `start`, set aside by `jog`."""
        (low, high), end = self.span, start + self.caption.width
        path = [(low, level), (high, level)]
        if end > high:
            bend = [(start - 1 - min(abs(jog), 4), level), (start - 1, level + jog)] if jog else []
            path += [*bend, (end, level + jog)]
        elif start < low:
            bend = [(end + 1, level + jog), (end + 1 + min(abs(jog), 4), level)] if jog else []
            path = [(start, level + jog), *bend, *path]
        base = level + jog + TEXT_LIFT
        boxes: list[Box] = [
            box_of(self.xy(*p) for p in corners((start, base - _DESCENT, end, base + self.caption.height)))
        ]
        lines = [(self.xy(*p), self.xy(*q)) for p, q in pairwise(path)]
        datum_way = 0 if not self.datum else 1 if start < low else -1
        bare = [piece for line in self.extensions(level) for piece in outside_boxes(*line, self.gaps)]
        for u, way in ((low, -1), (high, 1)):
            if self.arrows_outside and way != datum_way:
                bare.append((self.xy(u, level), self.xy(u + way * _TAIL, level)))
        symbol: list[Mark] = []
        if self.datum:
            foot = high if datum_way > 0 else low
            symbol, box = datum_symbol(self.datum, self.xy(foot, level), self.angle + math.pi * (datum_way < 0), stem)
            boxes.append(box)
            lines.append((self.xy(foot, level), self.xy(foot + datum_way * stem, level)))
        # LibreCAD redraws a dimension with no line under words that stand outside, so that line is a mark of its own.
        between_arrows = (self.xy(low, level), self.xy(high, level))
        symbol += [stroke(line) for line in lines[: len(path) - 1] if line != between_arrows]
        drawn = [between_arrows, *bare]
        return Option(cost, boxes, lines, partial(self._marks, drawn, level, (start, base), datum_way, symbol), bare)

    def _marks(
        self, lines: list[Segment], level: float, words: Point, datum_way: int, symbol: list[Mark]
    ) -> list[Mark]:
        marks: list[Mark] = [stroke(line) for line in lines]
        for u, way in zip(self.span, (-1, 1), strict=True):
            if not (self.arrows_outside and way == datum_way):
                marks.append(arrowhead(self.xy(u, level), self.angle + math.pi * ((way < 0) != self.arrows_outside)))
        caption = self.caption
        marks += caption.texts(self.xy(*words), self.angle)
        points = (self.xy(self.span[1], level), self.xy(*self.ends[0]), self.xy(*self.ends[1]))
        # LibreCAD moves words that are wider than their dimension along it. Allow for that, so that they land here.
        width, span = caption.librecad_width, self.span[1] - self.span[0]
        pushed = ((width + span) / 2 + TEXT_LIFT) * (width > span)
        middle = self.xy(words[0] + caption.width / 2 - pushed, words[1] + NORMAL / 2)
        measure = Measure("linear", points, middle, caption.value, caption.shown, caption.template, self.angle)
        return [Group(tuple(marks), measure), *([Group(tuple(symbol))] if symbol else [])]

    def places(self) -> list[tuple[float, float]]:
        outside = (
            (6 + lift + (way < 0) / 2, self.start_outside(way, lift)) for lift in range(0, 60, 3) for way in (1, -1)
        )
        return sorted((*self.starts_inside(), *outside))


@dataclass(frozen=True, eq=False)
class _Linear(Annotation):
    a: Point
    b: Point
    angle: float
    caption: Caption
    datum: str

    def __str__(self) -> str:
        return f"the dimension {self.caption}"

    def _run(self, canvas: Canvas) -> _Run:
        run = _Run.of(canvas.to_paper(self.a), canvas.to_paper(self.b), self.angle, self.caption, self.datum)
        return replace(run, gaps=canvas.interrupting)


@dataclass(frozen=True, eq=False)
class Stacked(_Linear):
    """In rows beside the view, the small inside the large."""

    side: Side | None

    @property
    def order(self) -> tuple[Turn, float]:
        return Turn.STACKED, self.caption.value

    def _side(self, canvas: Canvas) -> tuple[Side, int]:
        """The side asked for or else the nearer, and the sign of v that leads there."""
        up, down = (Side.LEFT, Side.RIGHT) if self.angle else (Side.ABOVE, Side.BELOW)
        middle = sum(v for _, v in self._run(canvas).ends) / 2
        side = self.side or (up if canvas.edge(up) - middle < canvas.edge(down) + middle - 1e-6 else down)
        return side, 1 if side is up else -1

    def reserved(self, canvas: Canvas) -> list[Segment]:
        side, sign = self._side(canvas)
        return self._run(canvas).extensions(sign * (canvas.edge(side) + 500))

    def options(self, canvas: Canvas) -> Iterator[Option]:
        run, (side, sign) = self._run(canvas), self._side(canvas)
        rows, (low, high) = [row for row in canvas.rows if row.side is side], run.span
        inner = [row.level for row in rows if low - 0.01 < row.start and row.end < high + 0.01]
        first = max([canvas.edge(side) + FIRST_ROW, *(level + ROW_PITCH for level in inner)])
        places = run.places()

        def in_row(k: int) -> Iterator[tuple[float, float, float]]:
            return ((cost + 9 * k, first + k * ROW_PITCH, u) for cost, u in places)

        for cost, level, start in merge(*map(in_row, range(_ROWS_TRIED))):
            taken = min(low, start), max(high, start + self.caption.width)
            if not any(_clash(row, level, taken, run.arrows_outside) for row in rows):
                for stem in _DATUM_STEMS if self.datum else (0.0,):
                    option = run.option(cost, sign * level, start, stem=stem)
                    option.row = Row(side, low, high, level, run.arrows_outside)
                    yield option


def _clash(row: Row, level: float, taken: Point, arrows_outside: bool) -> bool:
    """Two dimensions share a row end to end, unless the arrows of both lie outside."""
    room = 2 * _TAIL if row.arrows_outside and arrows_outside else -0.01
    gap = max(row.start - taken[1], taken[0] - row.end)
    crowded = (row.arrows_outside or arrows_outside) and 0.01 < gap < _TAIL + 1
    return abs(row.level - level) < ROW_PITCH - 0.01 and (gap < room or crowded)


@dataclass(frozen=True, eq=False)
class Near(_Linear):
    """As close to its two points as there is room, at any angle."""

    side: Side | None

    @property
    def order(self) -> tuple[Turn, float]:
        return Turn.NEAR, self.caption.value

    def options(self, canvas: Canvas) -> Iterator[Option]:
        run = self._run(canvas)
        places = run.places()[:14]
        heights = [v for _, v in run.ends]
        signs = [1 if math.sin(self.side.angle - self.angle) > 0 else -1] if self.side else [1, -1]
        levels = [(d, max(heights) + d if sign > 0 else min(heights) - d) for d in range(8, 130, 4) for sign in signs]
        for cost, level, start in sorted((d + cost, level, u) for d, level in levels for cost, u in places):
            yield run.option(cost, level, start)


@dataclass(frozen=True, eq=False)
class Across(_Linear):
    """Straight across a cylinder with no extension lines, anywhere in the stretch that `slide` leads along."""

    slide: Point

    @property
    def order(self) -> tuple[Turn, float]:
        return Turn.ACROSS, math.hypot(*self.slide)

    def options(self, canvas: Canvas) -> Iterator[Option]:
        count = min(max(int(math.hypot(*self.slide) * canvas.scale / 1.5), 4), 24) // 2 * 2
        tries: list[tuple[float, int, float, float, float, bool]] = []
        runs = []
        for k in range(1, count):
            dx, dy = (step * k / count for step in self.slide)
            a, b = (canvas.to_paper((x + dx, y + dy)) for x, y in (self.a, self.b))
            runs.append(run := _Run.of(a, b, self.angle, self.caption, self.datum))
            off_centre = 6 * abs(k / count - 0.5)
            for stem in _DATUM_STEMS[::2] if self.datum else (0.0,):
                tries += [(off_centre + stem + cost, k - 1, u, 0, stem, True) for cost, u in run.starts_inside()]
                for lift, jog in _SET_ASIDE:
                    cost = off_centre + stem + 8 + lift / 2 + abs(jog) + 15 * bool(jog)
                    tries += [
                        (cost + 25 * (w < 0), k - 1, run.start_outside(w, lift), jog, stem, False) for w in (1, -1)
                    ]
        for cost, k, start, aside, stem, inside in sorted(tries):
            option = runs[k].option(cost, runs[k].ends[0][1], start, aside, stem)
            option.inside = inside
            yield option
