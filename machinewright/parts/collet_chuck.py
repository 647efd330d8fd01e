"""A collet chuck that screws on a spindle's nose, as an envelope. It lies on z, from its threaded end."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.language.phrases import phrase
from machinewright.parts.envelope import Envelope, cylinder
from machinewright.parts.place import Place
from machinewright.parts.ports import Bore
from machinewright.parts.turned_features import thread_sizes
from machinewright.standards.materials import material
from machinewright.units import RPM

REGISTER = 8.0
"""The plain length of the nose, which centres the chuck."""
GRIP = 25.0
"""Of the collet on a shank."""
_DENSITY = material("AISI 1045 CD").density


@dataclass(frozen=True)
class Chuck:
    nose: str
    collet: str
    diameter: float
    length: float
    shank: float

    @property
    def nose_diameter(self) -> float:
        return thread_sizes(self.nose)[0]

    @property
    def thread_length(self) -> float:
        return self.nose_diameter + 2

    def part(self, speed: float) -> Envelope:
        """Ports: `register`, `thread` and `collet`."""
        nose, body = self.nose_diameter, cylinder(self.diameter, 0, self.length)
        voids = (
            cylinder(nose + 2, 0, 1),
            cylinder(nose, 0, REGISTER + self.thread_length + 2),
            cylinder(self.shank, self.length - GRIP - 2, self.length),
        )
        return Envelope(
            name="Collet chuck",
            designation=phrase(
                "{collet} with Ø{shank:g} collet; {nose} female thread and Ø{register:g} H6 register; "
                "balanced for {speed:.0f} rpm",
                collet=self.collet,
                shank=self.shank,
                nose=self.nose,
                register=nose,
                speed=speed / RPM,
            ),
            assumed="its sizes and its register; buy it before turning the spindle's nose",
            bodies=(body,),
            voids=voids,
            named_ports=(
                ("register", Bore(Place(), nose, REGISTER)),
                ("thread", Bore(Place().shifted(z=REGISTER), nose, self.thread_length, form=self.nose)),
                ("collet", Bore(Place().shifted(z=self.length - GRIP), self.shank, GRIP)),
            ),
            unit_mass=(body.volume - sum(void.volume for void in voids[1:])) * _DENSITY,
        )


# From no catalogue: the diameters are those usual for the nuts of these collets.
CHUCKS = (
    Chuck("M16x1.5", "ER20", 34, 60, 12),
    Chuck("M20x1.5", "ER25", 42, 65, 16),
    Chuck("M24x1.5", "ER32", 50, 70, 20),
    Chuck("M30x1.5", "ER40", 63, 75, 20),
    Chuck("M36x1.5", "ER40", 63, 80, 20),
)
