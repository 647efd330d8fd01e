"""One view on the paper while its annotations look for their places."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import Enum, IntEnum

from machinewright.drawings.clearance import Clearance
from machinewright.drawings.line_map import LineMap
from machinewright.drawings.marks import Box, Mark, Pen, Segment, Stroke, bounds
from machinewright.parts.contour import Point

_ON_THE_BODY = 22.0


class Side(Enum):
    LEFT = (-1, 0)
    RIGHT = (1, 0)
    ABOVE = (0, 1)
    BELOW = (0, -1)

    @property
    def angle(self) -> float:
        return math.atan2(self.value[1], self.value[0])

    @property
    def opposite(self) -> Side:
        return Side((-self.value[0], -self.value[1]))


class Turn(IntEnum):
    """Those with the least freedom are placed first."""

    ORDINATES = 0
    CUTTING_PLANE = 1
    ACROSS = 2
    STACKED = 3
    NEAR = 4
    LABEL = 5
    SQUARE_LEADER = 6
    LEADER = 7


@dataclass(slots=True)
class Option:
    """One way to place an annotation. No line may pass through `boxes`, and `lines` should cross little.

    `bare_lines` only have to miss words. `inside` lets the boxes stand on the part and interrupt
    axes and extension lines.
    """

    cost: float
    boxes: Sequence[Box]
    lines: Sequence[Segment]
    marks: Callable[[], Iterable[Mark]]
    bare_lines: Sequence[Segment] = ()
    inside: bool = False
    row: Row | None = None


@dataclass(frozen=True)
class Row:
    """The stretch that a stacked dimension takes up, and how far out on its side it lies."""

    side: Side
    start: float
    end: float
    level: float
    arrows_outside: bool = False


class Annotation(ABC):
    @property
    @abstractmethod
    def order(self) -> tuple[Turn, float]: ...

    @abstractmethod
    def options(self, canvas: Canvas) -> Iterable[Option]:
        """Cheapest first."""

    @abstractmethod
    def __str__(self) -> str: ...

    def reserved(self, canvas: Canvas) -> list[Segment]:
        """Lines that it will need, and that words placed earlier must leave alone."""
        return []


class Ground:
    """A view's own marks at one scale, on which any number of canvases may be tried."""

    def __init__(self, marks: Sequence[Mark]) -> None:
        self.marks, self.lines = marks, LineMap(marks)
        self.body = bounds([m for m in marks if not (isinstance(m, Stroke) and m.pen is Pen.CENTRE)] or marks)


class Canvas:
    def __init__(self, ground: Ground, to_paper: Callable[[Point], Point], scale: float) -> None:
        self.marks = list(ground.marks)
        self.to_paper = to_paper
        self.scale = scale
        self.body = ground.body
        self.clearance = Clearance(ground.lines)
        self.rows: list[Row] = []
        self.interrupting: list[Box] = []

    def edge(self, side: Side) -> float:
        """How far out the view itself reaches on a side."""
        x0, y0, x1, y1 = self.body
        return -x0 if side is Side.LEFT else x1 if side is Side.RIGHT else -y0 if side is Side.BELOW else y1

    def place(self, annotation: Annotation) -> bool:
        """Draw it in its cheapest clear place, if it has one."""
        self.clearance.reserved.pop(annotation, None)
        best = self._cheapest(annotation.options(self))
        if best is None and any(self.clearance.reserved.values()):
            # As a last resort, extension lines yet to be drawn will be interrupted round its words.
            best = self._cheapest(replace(option, inside=True) for option in annotation.options(self))
        if best is None:
            return False
        marks = list(best.marks())
        self.marks += marks
        self.clearance.add(marks, best.boxes)
        self.rows += [best.row] if best.row else []
        self.interrupting += best.boxes if best.inside else []
        return True

    def _cheapest(self, options: Iterable[Option]) -> Option | None:
        best, least = None, math.inf
        for option in options:
            if option.cost >= least:
                break
            if (cost := self._cost(option, least)) < least:
                best, least = option, cost
        return best

    def _cost(self, option: Option, to_beat: float) -> float:
        clearance, cost = self.clearance, option.cost
        for x0, y0, x1, y1 in () if option.inside else option.boxes:
            if clearance.view.on_body(((x0 + x1) / 2, (y0 + y1) / 2)):
                cost += _ON_THE_BODY
                break
        if cost >= to_beat:
            return math.inf
        for box in option.boxes:
            if not clearance.is_free(box, option.inside):
                return math.inf
        for a, b in (*option.lines, *option.bare_lines):
            if not clearance.misses_words(a, b):
                return math.inf
        return cost + sum(clearance.crossing_cost(a, b) for a, b in option.lines)
