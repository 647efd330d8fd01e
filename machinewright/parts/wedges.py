"""Wedges that lie about z: turned parts with a cone at one end, and the mandrel's segments that ride on them."""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour, Point, turned_volume
from machinewright.parts.part import Cut, MadePart
from machinewright.parts.place import Place
from machinewright.parts.ports import Bore, Port
from machinewright.parts.turned import Turned
from machinewright.parts.turned_checks import TOUCH

_LEAST_LAND = 0.5


@dataclass(frozen=True, kw_only=True)
class Wedge(Turned):
    """The section or bore named `taper_on` runs out to its end of the part in a cone, by `rise` on the radius."""

    family = "wedge"
    taper_on: str
    half_angle: float
    rise: float

    def __post_init__(self) -> None:
        super().__post_init__()
        start, end, _ = self._tapered
        mouth = self.bore_at(self.taper[0][0] - 2 * TOUCH * (start > TOUCH))
        wall = (self.section_at(self.taper[0][0]).diameter - (mouth.diameter if mouth else 0.0)) / 2
        at_one_end = (start < TOUCH) != (end > self.length - TOUCH)
        if self.chamfer or self.bore_chamfer or not at_one_end or self.taper_length >= end - start:
            raise GeometryError(f"{self.name}: its cone must lie within a step at one end", "Leave out any chamfer")
        if not 0 < self.rise <= wall - _LEAST_LAND:
            raise GeometryError(f"{self.name}: its cone leaves no end face", "Use a thicker wall")

    @property
    def is_socket(self) -> bool:
        return any(bore.name == self.taper_on for bore in self.bores)

    @property
    def _tapered(self) -> tuple[float, float, float]:
        """The start, end and radius of the step that has the cone."""
        steps = {each.name: (start, end, each.diameter / 2) for each, start, end in self.spans()}
        return (steps | {each.name: (each.start, each.end, each.diameter / 2) for each in self.bores})[self.taper_on]

    @property
    def taper_length(self) -> float:
        return self.rise / math.tan(self.half_angle)

    @property
    def taper(self) -> tuple[Point, Point]:
        """As (z, radius): on the end face, and where the cone meets the cylinder."""
        start, end, radius = self._tapered
        face, way = (start, 1) if start < TOUCH else (end, -1)
        return (face, radius + self.rise * (1 if self.is_socket else -1)), (face + way * self.taper_length, radius)

    def _with_taper(self, corners: list[Point]) -> list[Point]:
        return [*self.taper, *corners[1:]] if self.taper[0][0] < TOUCH else [*corners[:-1], *self.taper[::-1]]

    def outside(self) -> list[tuple[float, float, float]]:
        corners = super().outside()
        if self.is_socket:
            return corners
        fillets = {(z, r): fillet for z, r, fillet in corners}
        return [(*at, fillets.get(at, 0.0)) for at in self._with_taper(list(fillets))]

    def inside(self) -> list[Point]:
        return self._with_taper(super().inside()) if self.is_socket else super().inside()

    def features(self) -> tuple[str, ...]:
        return (*super().features(), "taper diameter", "taper angle")


@dataclass(frozen=True, kw_only=True)
class MandrelSegment(MadePart):
    """One of `count` that saw cuts of `gap` make from a tube. Its middle lies on +x.

    Each end is a wedge claw: a cone of `half_angle` and `rise` inside, and of `claw_angle` and `claw_rise` outside.
    `slots` for drive pins are given by the z of their middles.
    Ports: `slot1` and on, the round hole in which a pin is in the middle of that slot.
    """

    family = "wedge"
    outside: float
    bore: float
    length: float
    half_angle: float
    rise: float
    claw_angle: float
    claw_rise: float
    count: int
    gap: float
    slots: tuple[float, ...]
    slot_width: float
    slot_travel: float

    def __post_init__(self) -> None:
        if self.rise + self.claw_rise > (self.outside - self.bore) / 2 - _LEAST_LAND:
            raise GeometryError(f"{self.name}: its cones leave no end face", "Use a thicker wall")

    @property
    def taper_length(self) -> float:
        return self.rise / math.tan(self.half_angle)

    def corners(self) -> list[Point]:
        """Of the lengthwise section, as (z, radius): along the outside, and back along the bore."""
        inner, outer, end = self.bore / 2, self.outside / 2, self.length
        claw, tip, mouth = self.claw_rise / math.tan(self.claw_angle), outer - self.claw_rise, inner + self.rise
        under = [(end, mouth), (end - self.taper_length, inner), (self.taper_length, inner), (0.0, mouth)]
        return [(0.0, tip), (claw, outer), (end - claw, outer), (end, tip), *under]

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
        tube = turned_volume(self.corners())
        slots = sum(self.slot_outline(z).area for z in self.slots) * (self.outside - self.bore) / 2
        return tube * self.half_arc((self.outside + self.bore) / 2) / math.pi - slots

    @property
    def _bar(self) -> str:
        words = "Hollow bar Ø{outside:g} × Ø{bore:g} (one gives {count})"
        return phrase(words, outside=self.outside + 4, bore=self.bore - 4, count=self.count)

    @property
    def stock(self) -> str:
        return phrase("{bar} × {length}", bar=self._bar, length=math.ceil(self.length + 5))

    def cuts(self) -> tuple[Cut, ...]:
        return (Cut(self.name, self._bar, self.material.name, math.ceil(self.length + 5)),)

    def features(self) -> tuple[str, ...]:
        cones = ("taper diameter", "taper angle", "claw diameter", "claw angle")
        return ("outside", "bore", "length", *cones, "saw cuts", "slots", "slot places")

    def ports(self) -> dict[str, Port]:
        wall = (self.outside - self.bore) / 2
        return {
            f"slot{k}": Bore(Place((self.bore / 2, 0, z), (0, 0, 1), (1, 0, 0)), self.slot_width, wall)
            for k, z in enumerate(self.slots, 1)
        }
