"""Bought parts as simple envelopes with true mounting dimensions."""

from __future__ import annotations

from dataclasses import dataclass, field

from machinewright.parts.contour import Contour
from machinewright.parts.part import BoughtPart
from machinewright.parts.place import Place
from machinewright.parts.ports import Port
from machinewright.units import KG, METRE

LINING_DENSITY = 2000 * KG / METRE**3
"""Of moulded friction lining."""


@dataclass(frozen=True)
class Prism:
    """An outline, less its holes, drawn out from z = 0 to z = `height` of its place."""

    outline: Contour
    height: float
    place: Place = field(default_factory=Place)
    holes: tuple[Contour, ...] = ()

    @property
    def volume(self) -> float:
        return (self.outline.area - sum(hole.area for hole in self.holes)) * self.height


def cylinder(diameter: float, start: float, end: float, bore: float = 0.0) -> Prism:
    """A cylinder or ring on the z axis."""
    holes = (Contour.circle(bore),) if bore else ()
    return Prism(Contour.circle(diameter), end - start, Place().shifted(z=start), holes)


@dataclass(frozen=True, kw_only=True)
class Envelope(BoughtPart):
    """The union of `bodies`, less `voids`. It must come out as one solid."""

    family = "envelope"
    bodies: tuple[Prism, ...]
    voids: tuple[Prism, ...] = ()
    named_ports: tuple[tuple[str, Port], ...]
    unit_mass: float

    @property
    def mass(self) -> float:
        return self.unit_mass

    def ports(self) -> dict[str, Port]:
        return dict(self.named_ports)
