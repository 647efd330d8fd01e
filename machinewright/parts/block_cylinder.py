"""A short-stroke hydraulic cylinder in a rectangular block, which is bolted down through its side."""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour, Point
from machinewright.parts.envelope import Envelope, Prism, cylinder
from machinewright.parts.holes import grid
from machinewright.parts.place import Place
from machinewright.parts.ports import Face, Holes
from machinewright.standards.bolts import thread
from machinewright.standards.materials import material

# Bore: rod, the thread on its end, and the mounting bolts. Bores and rods are preferred sizes; the rest is assumed.
_SIZES = {
    25.0: (16.0, "M10", "M10"),
    32.0: (20.0, "M12", "M10"),
    40.0: (25.0, "M12", "M12"),
    50.0: (32.0, "M16", "M16"),
    63.0: (40.0, "M16", "M16"),
    80.0: (50.0, "M16", "M20"),
}
BORES = tuple(_SIZES)
ROD_SHOWS, THREAD_LENGTH = 8.0, 16.0
_WALL, _PORT = 15.0, 11.5


@dataclass(frozen=True)
class BlockCylinder:
    bore: float
    stroke: float

    @property
    def rod(self) -> float:
        return _SIZES[self.bore][0]

    @property
    def rod_thread(self) -> str:
        return _SIZES[self.bore][1]

    @property
    def bolt(self) -> str:
        return _SIZES[self.bore][2]

    @property
    def centre_height(self) -> float:
        """From the mounting face to the rod's axis."""
        return math.ceil(self.bore / 2) + _WALL

    @property
    def pitches(self) -> Point:
        """Of its four bolts, across the rod and along it."""
        size = thread(self.bolt).diameter
        return 2.0 * math.ceil(self.bore / 2 + size + 2), 5 * size

    @property
    def hole_points(self) -> tuple[Point, ...]:
        return grid(2, 2, *self.pitches)

    @property
    def width(self) -> float:
        return self.pitches[0] + 2.5 * thread(self.bolt).diameter

    @property
    def length(self) -> float:
        return self.pitches[1] + 2.5 * thread(self.bolt).diameter + 2 * math.ceil(self.stroke / 2)

    def part(self, out: float = 0.0) -> Envelope:
        """The rod leaves the body at z = 0 along +z, and is `out` of its stroke. The mounting face is towards -y.

        Ports: `side`, the holes in that face about the middle of the body; `shoulder`, behind the rod's thread.
        """
        half, shoulder, hole = self.centre_height, ROD_SHOWS + out, thread(self.bolt).hole_medium
        body = Prism(Contour.rectangle(self.width, 2 * half, 2), self.length, Place().shifted(z=-self.length))
        side = Place((0.0, -half, -self.length / 2), z=(0.0, -1.0, 0.0))
        far = side.shifted(z=-2 * half)
        bolts = (Prism(Contour.circle(hole, point), 2 * half, far) for point in self.hole_points)
        oil = (Prism(Contour.circle(_PORT, point), 12, far) for point in grid(1, 2, 0, self.pitches[1]))
        end = cylinder(thread(self.rod_thread).diameter, shoulder, shoulder + THREAD_LENGTH)
        return Envelope(
            name="Hydraulic cylinder",
            designation=phrase(
                "Block cylinder, double acting, {bore:g}/{rod:g} × {stroke:g} stroke, {rod_thread} rod "
                "end, 4 cross holes for {bolt}, G 1/4",
                bore=self.bore,
                rod=self.rod,
                stroke=self.stroke,
                rod_thread=self.rod_thread,
                bolt=self.bolt,
            ),
            material_name="Steel",
            assumed="its body and bolt pattern are proportioned from the bore; compare them with the maker's drawing",
            bodies=(body, cylinder(self.rod, 0, shoulder), end),
            voids=(*bolts, *oil),
            named_ports=(
                ("side", Holes(side, self.hole_points, hole, 2 * half)),
                ("shoulder", Face(Place().shifted(z=shoulder))),
            ),
            unit_mass=0.85 * body.volume * material("C45+C").density,
        )
