"""A flat plate: any outline, with holes and cut-outs."""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts import planar
from machinewright.parts.contour import Contour
from machinewright.parts.holes import Pattern, check_layout, check_names, openings
from machinewright.parts.part import Blank, Cut, MadePart
from machinewright.parts.place import Place, X, Y
from machinewright.parts.ports import Face, Port, Seat
from machinewright.standards.plates import stock_name

_FIXED_PORTS = ("top", "bottom", "left", "right", "front", "back", "rim")


def edge_features(label: str, contour: Contour) -> tuple[str, ...]:
    return tuple(f"edge {k + 1} of {label}" for k in range(len(contour.vertices)))


@dataclass(frozen=True, kw_only=True)
class Plate(MadePart):
    """`outline` drawn out from z = 0 to z = `thickness`. Counterbores and blind holes open on the top face.

    Ports: `top` and `bottom` at the origin; those of each pattern, on the top face; `rim` of a disc; and, where
    the outline has a straight edge there, `left`, `right` (x), `front` and `back` (y), each in the middle of that
    edge with its y along the plate's z.
    """

    family = "plate"
    outline: Contour
    thickness: float
    holes: tuple[Pattern, ...] = ()
    cutouts: tuple[Contour, ...] = ()

    def __post_init__(self) -> None:
        if self.thickness <= 0:
            raise GeometryError(f"{self.name} is {self.thickness:g} mm thick", "Give a thickness above zero")
        for label, contour in self.profiles():
            if planar.crosses_itself(contour):
                raise GeometryError(
                    f"{self.name}: {label} crosses itself or encloses nothing",
                    "List its corners in order, and keep each radius small enough for the edges beside it",
                )
        check_names(self.name, (*_FIXED_PORTS, *(pattern.name for pattern in self.holes)))
        for pattern in self.holes:
            pattern.check_depth(self.name, self.thickness)
        check_layout(self.name, self.outline, [*self.profiles()[1:], *openings(self.holes)])

    def profiles(self) -> list[tuple[str, Contour]]:
        """The outline, then each cut-out, by name."""
        return [("the outline", self.outline), *((f"cut-out {k}", each) for k, each in enumerate(self.cutouts, 1))]

    @property
    def size(self) -> tuple[float, float]:
        left, bottom, right, top = self.outline.bounds
        return (right - left, top - bottom)

    @property
    def volume(self) -> float:
        area = self.outline.area - sum(cutout.area for cutout in self.cutouts)
        return area * self.thickness - sum(pattern.volume(self.thickness) for pattern in self.holes)

    @property
    def stock(self) -> str:
        width, length = (math.ceil(side - 1e-6) for side in sorted(self.size))
        return phrase("{thickness} × ", thickness=stock_name(self.thickness)) + (
            phrase("Ø{width}", width=width)
            if self.outline.is_circle
            else phrase("{width} × {length}", width=width, length=length)
        )

    def features(self) -> tuple[str, ...]:
        edges = (name for label, contour in self.profiles() for name in edge_features(label, contour))
        return ("thickness", *edges, *(name for pattern in self.holes for name in pattern.features()))

    def ports(self) -> dict[str, Port]:
        top = Place().shifted(z=self.thickness)
        ports: dict[str, Port] = {"top": Face(top), "bottom": Face(Place().flipped()), **self._edge_ports()}
        for pattern in self.holes:
            ports |= pattern.ports(top, self.thickness)
        return ports

    def blanks(self) -> tuple[Blank, ...]:
        cut = (contour for pattern in self.holes for contour in pattern.cut_contours(self.thickness))
        return (Blank(self.name, self.material.name, self.thickness, (self.outline, *self.cutouts, *cut)),)

    def cuts(self) -> tuple[Cut, ...]:
        return (Cut(self.name, self.stock, self.material.name, max(self.size)),)

    def _edge_ports(self) -> dict[str, Port]:
        if self.outline.is_circle:
            return {"rim": Seat(Place().shifted(*next(self.outline.edges()).centre), self.size[0], self.thickness)}
        ports: dict[str, Port] = {}
        frames = {
            "left": Place(x=(0, -1, 0), z=(-1, 0, 0)),
            "front": Place(x=X, z=(0, -1, 0)),
            "right": Place(x=Y, z=X),
            "back": Place(x=(-1, 0, 0), z=Y),
        }
        for k, ((name, frame), level) in enumerate(zip(frames.items(), self.outline.bounds, strict=True)):
            lying = [
                edge
                for edge in self.outline.edges()
                if not edge.bulge and abs(edge.start[k % 2] - level) + abs(edge.end[k % 2] - level) < 1e-6
            ]
            if lying:
                middle = max(lying, key=lambda edge: round(edge.length, 6)).middle
                ports[name] = Face(Place((*middle, self.thickness / 2), frame.x, frame.z))
        return ports
