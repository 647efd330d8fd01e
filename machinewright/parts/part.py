"""What every part family has in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import ClassVar

from machinewright.parts.contour import Contour
from machinewright.parts.ports import Port
from machinewright.standards.materials import Material
from machinewright.standards.own import Supply, own_supply


@dataclass(frozen=True)
class Blank:
    """A flat shape to cut by laser, plasma or wire. The first contour is the outline."""

    name: str
    material: str
    thickness: float
    contours: tuple[Contour, ...]
    quantity: int = 1


@dataclass(frozen=True)
class Cut:
    """One row of the cut list: a length of bar or tube, or a piece of plate. Mitres are angles off square."""

    name: str
    stock: str
    material: str
    length: float
    quantity: int = 1
    mitres: tuple[float, float] = (0.0, 0.0)


@dataclass(frozen=True)
class PointTable:
    """Figures that go beside a part's files as CSV, such as the points of a curve. Headings carry the units."""

    name: str
    headings: tuple[str, ...]
    rows: tuple[tuple[float, ...], ...]


@dataclass(frozen=True, kw_only=True)
class Part(ABC):
    """A part as plain, hashable data. Equal parts give equal solids and equal sheets.

    `family` names its module in `parts.solids` and, for a made part, in `drawings.recipes`.
    """

    family: ClassVar[str]
    name: str

    @property
    @abstractmethod
    def mass(self) -> float:
        """In tonnes, worked out without a solid."""

    @abstractmethod
    def ports(self) -> dict[str, Port]:
        """The features that other parts can be joined to, in the part's own frame."""


@dataclass(frozen=True, kw_only=True)
class MadePart(Part):
    """A part that the shop makes. `finish` is its coating or treatment; `notes` go on its sheet."""

    material: Material
    finish: str = ""
    notes: tuple[str, ...] = ()
    supply: Supply = field(default_factory=own_supply, repr=False)

    @property
    @abstractmethod
    def volume(self) -> float:
        """Worked out from the data alone, so that it can vouch for the solid."""

    @property
    @abstractmethod
    def stock(self) -> str:
        """What it is made from, such as `Round bar Ø45 × 255`."""

    @abstractmethod
    def features(self) -> tuple[str, ...]:
        """Every size and position that defines it. Its sheet must claim each one by this name."""

    @property
    def mass(self) -> float:
        return self.volume * self.material.density

    @property
    def solid_count(self) -> int:
        return 1

    def instructions(self) -> tuple[str, ...]:
        """Its notes, and any that follow from how it is made."""
        return self.notes

    def blanks(self) -> tuple[Blank, ...]:
        return ()

    def cuts(self) -> tuple[Cut, ...]:
        return ()

    def tables(self) -> tuple[PointTable, ...]:
        return ()


@dataclass(frozen=True, kw_only=True)
class BoughtPart(Part):
    """A part that is ordered by its `designation`. `assumed` says which of its figures no catalogue backs."""

    designation: str
    material_name: str = ""
    assumed: str = ""
