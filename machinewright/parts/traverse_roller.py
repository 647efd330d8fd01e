"""A roller with an endless crossing groove, and the shuttle that rides in it."""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.calc.traverse import EndlessGroove
from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour, Point
from machinewright.parts.part import Cut, MadePart, PointTable
from machinewright.parts.place import Place
from machinewright.parts.ports import Face, Port, Seat
from machinewright.parts.turned import Turned
from machinewright.standards.bars import round_stock
from machinewright.units import DEG

_STEPS = 12
_TABLE_STEP = 2
_END_LAND = 2.0

Run = list[Point]


@dataclass(frozen=True, kw_only=True)
class TraverseRoller(MadePart):
    """A `blank` whose last section carries the groove, from z = `start`. It has the blank's ports."""

    family = "traverse_roller"
    blank: Turned
    groove: EndlessGroove
    start: float

    def __post_init__(self) -> None:
        low, high = self.grooved
        barrel = self.blank.sections[-1]
        on_it = self.blank.stations[-2] < low and high < self.blank.length - self.blank.chamfer
        if barrel.diameter != self.groove.diameter or not on_it:
            raise GeometryError(f"{self.name}: the groove does not lie on its last section", "Lengthen that section")

    @property
    def grooved(self) -> Point:
        """The stretch of z that holds the groove and a narrow land at each end."""
        beyond = self.groove.width / 2 + _END_LAND
        return self.start - beyond, self.start + self.groove.stroke + beyond

    def wall(self, stretch: int, radius: float, side: int) -> list[Run]:
        """The upper (+1) or lower wall along one half turn of the outward helix, as runs of (polar angle, z).

        Every half turn is folded into the angles 0 to π. The groove is its own mirror image in the plane y = 0.
        """
        groove, first, last = self.groove, stretch * math.pi, (stretch + 1) * math.pi
        slope = groove.lead / math.tau
        turned, lift = groove.wall(math.pi, radius, side)
        half = side * (lift - groove.at(math.pi)[0] - slope * (turned - math.pi))

        def helix(angle: float) -> Point:
            return angle, groove.at(math.pi)[0] + slope * (angle - math.pi) + side * half

        def arc(start: float) -> Run:
            return [groove.wall(start + groove.turn_angle * k / _STEPS, radius, side) for k in range(_STEPS + 1)]

        before = [arc(0.0)] if stretch == 0 else []
        after = [arc(last - groove.turn_angle)] if stretch == groove.turns - 1 else []
        # Where the other helix cuts across it, a wall stops short in a point.
        start = before[0][-1][0] if before else first + half / slope * (side < 0)
        end = after[0][0][0] if after else last - half / slope * (side > 0)
        straight = [helix(start + (end - start) * k / _STEPS) for k in range(_STEPS + 1)]
        return [
            [(last - angle if stretch % 2 else angle - first, self.start + z) for angle, z in run]
            for run in (*before, straight, *after)
        ]

    @property
    def volume(self) -> float:
        return self.blank.volume - self.groove.volume

    @property
    def stock(self) -> str:
        return self.blank.stock

    def cuts(self) -> tuple[Cut, ...]:
        return self.blank.cuts()

    def features(self) -> tuple[str, ...]:
        sizes = ("start", "stroke", "lead", "turn radius", "width", "depth")
        return (*self.blank.features(), *(f"groove {size}" for size in sizes))

    def ports(self) -> dict[str, Port]:
        return self.blank.ports()

    def tables(self) -> tuple[PointTable, ...]:
        end, angles = self.blank.length, range(0, 360 * self.groove.turns + 1, _TABLE_STEP)
        rows = tuple((float(each), round(end - self.start - self.groove.at(each * DEG)[0], 3)) for each in angles)
        return (PointTable("groove", ("angle_deg", "from_free_end_mm"), rows),)


@dataclass(frozen=True, kw_only=True)
class Shuttle(MadePart):
    """A pointed boat along x, from z = 0 to `height`, under a round stem on which it swivels. Ports: `stem`, `top`."""

    family = "shuttle"
    length: float
    width: float
    height: float
    stem_diameter: float
    stem_length: float

    def __post_init__(self) -> None:
        if not 0 < self.width < self.stem_diameter < self.length:
            raise GeometryError(f"{self.name}: its stem must be wider than the boat, and less than its length")

    @property
    def outline(self) -> Contour:
        bulge = self.width / self.length
        return Contour(((-self.length / 2, 0.0, bulge), (self.length / 2, 0.0, bulge)))

    @property
    def volume(self) -> float:
        return self.outline.area * self.height + math.pi * self.stem_diameter**2 / 4 * self.stem_length

    @property
    def stock(self) -> str:
        return phrase("{bar} × {height}", bar=self._bar, height=math.ceil(self.height + self.stem_length + 5))

    @property
    def _bar(self) -> str:
        return round_stock(self.length + 1.5, self.supply)

    def cuts(self) -> tuple[Cut, ...]:
        return (Cut(self.name, self._bar, self.material.name, math.ceil(self.height + self.stem_length + 5)),)

    def features(self) -> tuple[str, ...]:
        return ("length", "width", "flanks", "height", "stem diameter", "overall height")

    def ports(self) -> dict[str, Port]:
        root = Place().shifted(z=self.height)
        top = Face(root.shifted(z=self.stem_length))
        return {"stem": Seat(root, self.stem_diameter, self.stem_length), "top": top}
