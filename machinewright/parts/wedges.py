"""The wedges of an expanding mandrel: cone bushes, and the segments that ride on them. Both lie about z."""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour, Point
from machinewright.parts.part import Cut, MadePart
from machinewright.parts.place import Place
from machinewright.parts.ports import Bore, Face, Port, Seat
from machinewright.standards.bars import round_stock

BORE_CHAMFER = 0.5
"""At a cone's large end, to clear the fillet of a shoulder."""


@dataclass(frozen=True, kw_only=True)
class Wedge(MadePart):
    """A ring with a taper of `half_angle` that rises by `rise` on the radius."""

    family = "wedge"
    outside: float
    bore: float
    length: float
    half_angle: float
    rise: float

    def __post_init__(self) -> None:
        if not 0 < self.rise < (self.outside - self.bore) / 2 or self.taper_length >= self.length:
            raise GeometryError(f"{self.name}: the taper leaves no end face", "Use a thicker wall or a longer part")

    @property
    def taper_length(self) -> float:
        return self.rise / math.tan(self.half_angle)

    def corners(self) -> list[Point]:
        """Of the lengthwise section, as (z, radius). A cone's small end is at z = 0."""
        inner, outer = self.bore / 2, self.outside / 2
        taper = [(0.0, outer - self.rise), (self.taper_length, outer)]
        mouth = [(self.length, inner + BORE_CHAMFER), (self.length - BORE_CHAMFER, inner)]
        return [(0.0, inner), *taper, (self.length, outer), *mouth]

    @property
    def volume(self) -> float:
        points = self.corners()
        edges = zip(points, [*points[1:], points[0]], strict=True)
        return abs(sum((z1 - z0) * (r0 * r0 + r0 * r1 + r1 * r1) for (z0, r0), (z1, r1) in edges)) * math.pi / 3

    @property
    def _bar(self) -> str:
        return round_stock(self.outside + 1.5)

    @property
    def stock(self) -> str:
        return phrase("{bar} × {length}", bar=self._bar, length=math.ceil(self.length + 5))

    def cuts(self) -> tuple[Cut, ...]:
        return (Cut(self.name, self._bar, self.material.name, math.ceil(self.length + 5)),)

    def features(self) -> tuple[str, ...]:
        return ("outside", "bore", "length", "taper diameter", "taper angle")

    def ports(self) -> dict[str, Port]:
        ends = {"start": Face(Place().flipped()), "end": Face(Place().shifted(z=self.length))}
        return {"bore": Bore(Place(), self.bore, self.length), **ends}


@dataclass(frozen=True, kw_only=True)
class MandrelSegment(Wedge):
    """One of `count` that saw cuts of `gap` make from a tube with a taper in each mouth. Its middle lies on +x.

    `slots` for drive pins and `grooves` for elastic rings are given by the z of their middles.
    Ports: `slot1` and on, the round hole in which a pin is in the middle of that slot; `groove1` and on.
    """

    count: int
    gap: float
    slots: tuple[float, ...]
    slot_width: float
    slot_travel: float
    grooves: tuple[float, ...]
    groove_size: float

    def corners(self) -> list[Point]:
        inner, outer, half = self.bore / 2, self.outside / 2, self.groove_size / 2
        floor, mouth = outer - self.groove_size, inner + self.rise
        steps = ((-half, outer), (-half, floor), (half, floor), (half, outer))
        top = [(0.0, outer), *((z + dz, r) for z in self.grooves for dz, r in steps), (self.length, outer)]
        under = [(self.length - self.taper_length, inner), (self.taper_length, inner)]
        return [(0.0, mouth), *top, (self.length, mouth), *under]

    def half_arc(self, diameter: float) -> float:
        return math.pi / self.count - math.asin(self.gap / diameter)

    @property
    def end_view(self) -> Contour:
        corners = []
        for diameter, way in ((self.outside, 1), (self.bore, -1)):
            angle = way * self.half_arc(diameter)
            x, y = diameter / 2 * math.cos(angle), diameter / 2 * math.sin(angle)
            corners += [(x, -y, math.tan(angle / 2)), (x, y, 0.0)]
        return Contour(tuple(corners))

    def slot_outline(self, z: float) -> Contour:
        return Contour.slot(self.slot_width, self.slot_travel, (z, 0.0))

    @property
    def volume(self) -> float:
        slots = sum(self.slot_outline(z).area for z in self.slots) * (self.outside - self.bore) / 2
        return super().volume * self.half_arc((self.outside + self.bore) / 2) / math.pi - slots

    @property
    def _bar(self) -> str:
        return phrase(
            "Hollow bar Ø{outside:g} × Ø{bore:g} (one gives {count})",
            outside=self.outside + 4,
            bore=self.bore - 4,
            count=self.count,
        )

    def features(self) -> tuple[str, ...]:
        return (*super().features(), "saw cuts", "slots", "slot places", "grooves", "groove places")

    def ports(self) -> dict[str, Port]:
        ports, wall = super().ports(), (self.outside - self.bore) / 2
        for k, z in enumerate(self.slots, 1):
            ports[f"slot{k}"] = Bore(Place((self.bore / 2, 0, z), (0, 0, 1), (1, 0, 0)), self.slot_width, wall)
        for k, z in enumerate(self.grooves, 1):
            start = Place().shifted(z=z - self.groove_size / 2)
            ports[f"groove{k}"] = Seat(start, self.outside - 2 * self.groove_size, self.groove_size)
        return ports
