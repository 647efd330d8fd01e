"""What a family's planner returns: the stock that one part takes, and the work on it in order."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from typing import Literal

from machinewright.standards.materials import Material


class Machine(Enum):
    """Where work is done. The name, in small letters, is its key under `[cost.rates]`."""

    SAW = "Saw"
    CUTTER = "Profile cutter"
    LATHE = "Lathe"
    MILL = "Milling machine"
    DRILL = "Drill press"
    PRESS = "Press brake or rolls"
    GRINDER = "Grinding machine"
    WELDING = "Welding set"
    BENCH = "Fitter's bench"
    OUTSIDE = "Outside firm"

    @property
    def key(self) -> str:
        return self.name.lower()


@dataclass(frozen=True)
class Step:
    """One instruction, and its time in seconds for one part. `feature` names the port that it finishes."""

    text: str
    time: float
    feature: str = ""


@dataclass(frozen=True)
class Work:
    """Steps at one machine, for which the part is clamped `settings` times. Outside work is priced by its title."""

    machine: Machine
    title: str
    steps: tuple[Step, ...]
    settings: int = 1


def work(machine: Machine, title: str, steps: Iterable[Step], settings: int = 1) -> list[Work]:
    """The work as a list, which is empty where there are no steps."""
    found = tuple(steps)
    return [Work(machine, title, found, settings)] if found else []


@dataclass(frozen=True)
class Supply:
    """`quantity` blanks of `stock`, each `length` long and of cross-section `area`, and each enough for `gives` parts.

    A bar or a section is sawn from stock lengths. A plate's sizes include the margin round its contour.
    A piece is ordered as it is named.
    """

    form: Literal["bar", "section", "plate", "wire", "piece"]
    stock: str
    material: Material
    blank: str
    length: float
    area: float
    width: float = 0.0
    mitres: tuple[float, float] = (0.0, 0.0)
    quantity: int = 1
    gives: int = 1
    item: int = 0
    """Its row in a weldment's cut list."""

    @property
    def mass(self) -> float:
        return self.area * self.length * self.material.density

    def blanks_for(self, parts: int) -> int:
        return math.ceil(self.quantity * parts / self.gives)


@dataclass(frozen=True)
class Route:
    """`fits` are the toleranced sizes, which are inspected, and ground if the part is hardened."""

    supplies: tuple[Supply, ...]
    works: tuple[Work, ...]
    fits: tuple[Fit, ...] = ()
    caution: str = ""


@dataclass(frozen=True)
class Fit:
    diameter: float
    length: float
    grade: str
