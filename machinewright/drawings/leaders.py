"""Whatever hangs on a leader: callouts, radii, tolerance frames, balloons, weld symbols."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from heapq import merge
from itertools import pairwise
from typing import Literal

from machinewright.drawings.canvas import Annotation, Canvas, Option, Side, Turn
from machinewright.drawings.captions import Caption
from machinewright.drawings.clip import between
from machinewright.drawings.dimensions import TEXT_LIFT
from machinewright.drawings.lettering import LINE_PITCH, NORMAL
from machinewright.drawings.marks import (
    Box,
    Fill,
    Group,
    Mark,
    Measure,
    Segment,
    Text,
    arrowhead,
    bounds,
    grown,
    heading,
    moved,
    opened,
    polar,
    shifted_box,
    stroke,
)  # fmt: skip
from machinewright.drawings.symbols import datum_symbol
from machinewright.parts.contour import Contour, Point

_LENGTHS = (7, 10, 14, 18, 23, 29, 36, 44, 53, 63, 75, 90, 110, 135, 165, 200, 250, 320)
_SLOPES = {60: 0.0, 45: 0.0, 30: 1.5, 75: 3.0, 15: 6.0}
_FAN = [
    (math.radians(turn + way * slope), cost) for slope, cost in _SLOPES.items() for turn in (0, 180) for way in (1, -1)
]
_TAG_MARGIN = 0.8
_BEND = 45.0
_FEW_WAYS = 10
_SHOULDERS = (3.0, 9.0, 18.0)


@dataclass(frozen=True)
class Spot:
    """A point where a leader may end. It leaves roughly towards `outwards`, or exactly so if `square`."""

    point: Point
    outwards: float | None = None
    square: bool = False


Target = Point | Spot | Sequence[Point | Spot]


def spots(target: Target) -> tuple[Spot, ...]:
    if isinstance(target, Spot):
        return (target,)
    if isinstance(target[0], int | float):
        return (Spot(target),)  # type: ignore[arg-type]
    return tuple(spot for each in target for spot in spots(each))  # type: ignore[arg-type]


def on_line(a: Point, b: Point, outwards: Side | float, square: bool = False) -> list[Spot]:
    """Places along a straight edge, the middle first."""
    angle = outwards.angle if isinstance(outwards, Side) else outwards
    return [Spot(between(a, b, share), angle, square) for share in (0.5, 0.65, 0.35, 0.8, 0.2, 0.92, 0.08)]


def on_circle(centre: Point, diameter: float, start: float = 0.0, end: float = math.tau) -> list[Spot]:
    """Places on a circle, or on its arc anticlockwise from `start` to `end`, for a leader that aims at its centre."""
    sweep = (end - start) % math.tau or math.tau
    angles = [angle for angle, _ in _FAN if 0.02 < (angle - start) % math.tau < sweep - 0.02] or [start + sweep / 2]
    return [Spot(polar(centre, angle, diameter / 2), angle, True) for angle in angles]


@dataclass(frozen=True)
class Tag:
    """A symbol in paper mm, drawn rightwards from the origin, where its leader joins it.

    `leftwards` is the same symbol for a leader that comes from the right; by default it is only moved over.
    With a `radius` it is round and centred on the origin, and the leader aims at its centre.
    """

    marks: Sequence[Mark]
    leftwards: Sequence[Mark] | None = None
    radius: float = 0.0
    tip: Literal["arrow", "dot", "none"] = "arrow"

    @cached_property
    def hands(self) -> dict[int, tuple[Sequence[Mark], Box]]:
        left = self.marks if self.radius else self.leftwards or moved(self.marks, -bounds(self.marks)[2], 0)
        return {1: (self.marks, bounds(self.marks)), -1: (left, bounds(left))}


def words_tag(lines: Sequence[str], height: float = NORMAL, tip: Literal["arrow", "dot"] = "arrow") -> Tag:
    """The first line stands on the leader's shoulder, and the rest hang under it."""
    baselines = [TEXT_LIFT, *(-TEXT_LIFT - height - k * height * LINE_PITCH for k in range(len(lines) - 1))]
    texts = [Text((1.5, y), line, height) for y, line in zip(baselines, lines, strict=True)]
    return Tag([*texts, stroke([(0, 0), (max(text.width for text in texts) + 3, 0)])], tip=tip)


def caption_tag(caption: Caption) -> Tag:
    return Tag([*caption.texts((1.5, TEXT_LIFT)), stroke([(0, 0), (caption.width + 3, 0)])])


@dataclass(frozen=True, eq=False)
class Leader(Annotation):
    """With a `shoulder`, the leader turns level before it meets the tag, as it must for a tolerance frame."""

    spots: tuple[Spot, ...]
    tag: Tag
    shoulder: bool = False

    @property
    def order(self) -> tuple[Turn, float]:
        ways = sum(1 for _ in self._ways())
        return (Turn.SQUARE_LEADER if self.shoulder or ways <= _FEW_WAYS else Turn.LEADER), ways

    def __str__(self) -> str:
        return "the callout " + " ".join(mark.words for mark in opened(self.tag.marks) if isinstance(mark, Text))

    def _ways(self) -> Iterator[tuple[float, int, float, int, float]]:
        """Cost, spot, angle, hand and shoulder length."""
        for k, spot in enumerate(self.spots):
            fan = _FAN
            if spot.outwards is not None:
                near = [(angle, cost) for angle, cost in _FAN if math.cos(angle - spot.outwards) > 0.45]
                fan = [(spot.outwards, 0.0)] if spot.square else near
            for angle, cost in fan:
                upright = abs(math.cos(angle)) < 0.1
                for hand in (1, -1) if upright else (1 if math.cos(angle) > 0 else -1,):
                    for run in _SHOULDERS if self.shoulder else (0.0,):
                        yield cost + run + 4 * k / len(self.spots), k, angle, hand, run

    def _paths(self, tips: list[Point]) -> Iterator[tuple[float, list[Point], int]]:
        ways = sorted(self._ways())

        def of_length(length: float) -> Iterator[tuple[float, float, tuple[float, int, float, int, float]]]:
            return ((way[0] + length, length, way) for way in ways)

        for cost, length, (_, k, angle, hand, run) in merge(*map(of_length, _LENGTHS)):
            knee = polar(tips[k], angle, length)
            yield cost, [tips[k], knee, (knee[0] + hand * run, knee[1])] if run else [tips[k], knee], hand

    def _bent_paths(self, tips: list[Point]) -> Iterator[tuple[float, list[Point], int]]:
        """A short way off the feature, then straight up or down between its neighbours' words."""
        ways = [way for way in self._ways() if not way[4] and 0.2 < abs(math.sin(way[2])) < 0.98]
        for length in _LENGTHS[2:10]:
            for _, k, angle, _, _ in ways:
                for first in (4.0, 7.0):
                    x, y = polar(tips[k], angle, first)
                    for hand in (1, -1):
                        yield _BEND + length, [tips[k], (x, y), (x, y + math.copysign(length, math.sin(angle)))], hand

    def options(self, canvas: Canvas) -> Iterator[Option]:
        tips = [canvas.to_paper(spot.point) for spot in self.spots]
        boxes = {hand: grown(box, _TAG_MARGIN) for hand, (_, box) in self.tag.hands.items()}
        for cost, path, hand in merge(self._paths(tips), self._bent_paths(tips), key=lambda way: way[0]):
            origin = polar(path[-1], heading(path[-2], path[-1]), self.tag.radius) if self.tag.radius else path[-1]
            box = shifted_box(boxes[hand], *origin)
            yield Option(cost, [box], list(pairwise(path)), partial(self._marks, canvas, path, origin, hand))

    def _marks(self, canvas: Canvas, path: list[Point], origin: Point, hand: int) -> list[Mark]:
        marks: list[Mark] = [stroke(path), *moved(self.tag.hands[hand][0], *origin)]
        if self.tag.tip == "arrow":
            marks.append(arrowhead(path[0], heading(path[1], path[0])))
        elif self.tag.tip == "dot":
            marks.append(Fill(tuple(Contour.circle(1.3, path[0]).points()[::6])))
        return [Group(tuple(marks), self._measure(canvas, path, hand))]

    def _measure(self, canvas: Canvas, path: list[Point], hand: int) -> Measure | None:
        return None


@dataclass(frozen=True, eq=False, kw_only=True)
class Radial(Leader):
    """The radius of an arc, or the diameter of a circle seen end on. The centre lies `reach` behind the arrow."""

    reach: float
    kind: Literal["radius", "diameter"]
    caption: Caption

    def _measure(self, canvas: Canvas, path: list[Point], hand: int) -> Measure:
        centre, caption = polar(path[0], heading(path[0], path[1]), self.reach * canvas.scale), self.caption
        far = centre if self.kind == "radius" else between(path[0], centre, 2)
        middle = (path[-1][0] + hand * (caption.width / 2 + 1.5), path[-1][1] + TEXT_LIFT + caption.height / 2)
        return Measure(self.kind, (far, path[0]), middle, caption.value, caption.shown, caption.template)


@dataclass(frozen=True, eq=False)
class Datum(Annotation):
    """A datum on a face."""

    spots: tuple[Spot, ...]
    letter: str

    @property
    def order(self) -> tuple[Turn, float]:
        return Turn.SQUARE_LEADER, -1.0

    def __str__(self) -> str:
        return f"datum {self.letter}"

    def options(self, canvas: Canvas) -> Iterator[Option]:
        for stem in (5, *_LENGTHS):
            for spot in self.spots:
                base = canvas.to_paper(spot.point)
                for angle in [side.angle for side in Side] if spot.outwards is None else [spot.outwards]:
                    marks, box = datum_symbol(self.letter, base, angle, stem)
                    yield Option(stem, [box], [(base, polar(base, angle, stem))], partial(list, [Group(tuple(marks))]))


@dataclass(frozen=True, eq=False)
class Label(Annotation):
    """A few letters beside a round feature, on a leader only if there is no room next to it."""

    centre: Point
    diameter: float
    words: str
    height: float

    @property
    def order(self) -> tuple[Turn, float]:
        return Turn.LABEL, 0.0

    def __str__(self) -> str:
        return f"the label {self.words}"

    def options(self, canvas: Canvas) -> Iterable[Option]:
        centre, radius = canvas.to_paper(self.centre), self.diameter * canvas.scale / 2
        text = Text((0, -self.height / 2), self.words, self.height, "centre")
        box = bounds([text])
        for gap in (1.0, 2.2, *_LENGTHS):
            for k, (angle, _) in enumerate(_FAN):
                end = polar(centre, angle, radius + gap)
                x = end[0] + math.copysign(box[2] + 0.4 * (gap > 3), math.cos(angle))
                y = end[1] + math.copysign(box[3] + 0.4 * (gap > 3), math.sin(angle))
                lines = [(polar(centre, angle, radius), end)] if gap > 3 else []
                cost = gap + k / 20 + 25 * bool(lines)
                yield Option(cost, [shifted_box(box, x, y)], lines, partial(self._marks, text, (x, y), lines))

    @staticmethod
    def _marks(text: Text, at: Point, lines: Sequence[Segment]) -> list[Mark]:
        return [text.moved(*at), *map(stroke, lines)]
