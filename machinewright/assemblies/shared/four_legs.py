"""Four upright legs tied by rings of rails: the skeleton of a bench or a table. z = 0 is the floor."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from machinewright.assemblies.shared.frame_plates import Pad
from machinewright.calc.frame.model import Bar, Support
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Point
from machinewright.parts.place import Vector, Y
from machinewright.parts.plate import Plate


@dataclass(frozen=True)
class FourLegs:
    """The centre lines of the legs. Legs, feet and rails count from 1, clockwise from the back left.

    So rail 1 is at the back and rail 3 at the front, and an angle's upright leg turns outwards.
    """

    left: float
    right: float
    front: float
    back: float

    @property
    def corners(self) -> tuple[Point, ...]:
        return (self.left, self.back), (self.right, self.back), (self.right, self.front), (self.left, self.front)

    def legs(self, bottom: float, top: float, group: str = "frame") -> list[Bar]:
        return [Bar(_leg(k), (*at, bottom), (*at, top), group) for k, at in enumerate(self.corners, 1)]

    def rails(
        self, name: str, level: float, group: str = "frame", up: Vector | None = None, back: float | None = None
    ) -> list[Bar]:
        """A ring with its centre lines at `level`, but for the back rail if that has a level of its own."""
        corners, levels = self.corners, (level if back is None else back, level, level, level)
        return [
            Bar(phrase("{name} {k}", name=name, k=k), (*corners[k - 1], z), (*corners[k % 4], z), group, up)
            for k, z in enumerate(levels, 1)
        ]

    def feet(self, plate: Plate) -> list[Pad]:
        return [Pad(_foot(k), plate, _leg(k), (*at, 0), (0.0, 0.0, -1.0), Y) for k, at in enumerate(self.corners, 1)]

    def supports(self, kind: Literal["pinned", "resting"] = "pinned") -> tuple[Support, ...]:
        return tuple(Support(_foot(k), (*at, 0), kind, _foot(k)) for k, at in enumerate(self.corners, 1))


def _leg(k: int) -> str:
    return phrase("leg {k}", k=k)


def _foot(k: int) -> str:
    return phrase("foot {k}", k=k)
