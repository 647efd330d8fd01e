"""What is common to wheels on a hub: whether they are turned from the solid, or from a plate with a welded boss."""

from __future__ import annotations

import math
from abc import abstractmethod
from dataclasses import dataclass

from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.holes import BORING_ALLOWANCE
from machinewright.parts.hub import Hub
from machinewright.parts.part import Cut, MadePart
from machinewright.standards.bars import round_stock
from machinewright.standards.plates import THICKNESSES, stock_name, thickness_for
from machinewright.units import KG, rounded_up

_TURNING_ALLOWANCE = 3.0
# Welding a boss in is worth while when it saves turning this much steel into chips.
_WORTH_WELDING = 30 * KG


def _with_allowance(size: float) -> float:
    return rounded_up(size + _TURNING_ALLOWANCE, 5)


@dataclass(frozen=True, kw_only=True)
class Wheel(MadePart):
    hub: Hub

    @property
    @abstractmethod
    def outside_diameter(self) -> float: ...

    @property
    def has_welded_boss(self) -> bool:
        hub = self.hub
        chips = math.pi / 4 * (self.outside_diameter**2 - hub.diameter**2) * hub.boss_length * self.material.density
        from_plate = hub.wheel_width + 1 <= THICKNESSES[-1] and self.outside_diameter > 2 * hub.diameter
        return self.material.group == "steel" and from_plate and chips > _WORTH_WELDING

    @property
    def stock_length(self) -> float:
        """The finished length along the axis."""
        return self.hub.length

    @property
    def stock(self) -> str:
        if self.has_welded_boss:
            return phrase("{plate} + {diameter}", plate=self._plate, diameter=self._bar(self.hub.diameter))
        return phrase(
            "{outside_diameter} × {stock_length:g}",
            outside_diameter=self._bar(self.outside_diameter),
            stock_length=_with_allowance(self.stock_length),
        )

    def cuts(self) -> tuple[Cut, ...]:
        steel, length = self.material.name, _with_allowance(self.stock_length)
        if not self.has_welded_boss:
            return (Cut(self.name, self._bar(self.outside_diameter), steel, length),)
        return (
            Cut(phrase("{name}, plate", name=self.name), self._plate, steel, _with_allowance(self.outside_diameter)),
            Cut(phrase("{name}, boss", name=self.name), self._bar(self.hub.diameter), steel, length),
        )

    def instructions(self) -> tuple[str, ...]:
        welding = (
            "Make it from a plate with the boss passed through. Bevel the plate from both sides and weld right "
            "through, with the preheat that the steel needs. Turn, bore and cut the keyway after welding."
        )
        return (*self.notes, welding) if self.has_welded_boss else self.notes

    def blank_hole(self) -> Contour:
        """For the cutting file: what the boss passes through, or else the bore with stock left to machine."""
        if self.has_welded_boss:
            return Contour.circle(self.hub.diameter + 1)
        return Contour.circle(max(self.hub.bore - BORING_ALLOWANCE, self.hub.bore / 2))

    @property
    def plate_thickness(self) -> float:
        """Of the plate round a welded boss."""
        return thickness_for(self.hub.wheel_width + 1, self.supply)

    @property
    def _plate(self) -> str:
        return phrase(
            "{thickness} × Ø{outside_diameter:g}",
            thickness=stock_name(self.plate_thickness),
            outside_diameter=_with_allowance(self.outside_diameter),
        )

    def _bar(self, finished: float) -> str:
        return round_stock(finished + _TURNING_ALLOWANCE, self.supply)
