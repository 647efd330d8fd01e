"""A guard or a fence that is screwed to a plate, which is tapped to match it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.guard import BOLT
from machinewright.assemblies.shared.orient import attach_along
from machinewright.language.phrases import phrase
from machinewright.parts.holes import Pattern, tapped
from machinewright.parts.part import Part
from machinewright.parts.place import Place
from machinewright.parts.ports import Holes


@dataclass(frozen=True)
class BoltOn:
    """A part that is screwed to a plate through its `ports`."""

    name: str
    part: Part
    place: Place
    ports: tuple[str, ...]

    def hole_names(self) -> list[str]:
        return [phrase("{name} {k}", name=self.name, k=k) for k in range(1, len(self.ports) + 1)]

    def tappings(self, face: Place) -> Iterator[Pattern]:
        """Its holes in the plate whose face has this frame."""
        for name, port in zip(self.hole_names(), self.ports, strict=True):
            holes = self.part.ports()[port].seen_from(self.place)
            assert isinstance(holes, Holes)
            points = (face.local(holes.place.point((*point, 0))) for point in holes.points)
            yield tapped(name, BOLT, sorted((round(x, 6), round(y, 6)) for x, y, _ in points))


def bolt_on(assembly: Assembly, items: tuple[int, int], each: BoltOn, frame: Placed, plate: str) -> None:
    """To the piece `plate` of the frame, which has its `tappings`. `items` number it and its screws (two items)."""
    holes = [frame[f"{plate}.{name}"] for name in each.hole_names()]
    placed = attach_along(assembly, items[0], each.part, each.ports[0], holes[0], along=each.place.x, flip=True)
    for port, tapping in zip(each.ports, holes, strict=True):
        bolted_joint(assembly, items[1], [placed[port], tapping], share_of_yield=0.5, may_protrude=True)
