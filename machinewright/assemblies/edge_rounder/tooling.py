"""The collet chuck and the cutter, as envelopes. Each lies on z, from its lower end."""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.assemblies.edge_rounder.spec import CutTable
from machinewright.language.phrases import phrase
from machinewright.parts.envelope import Envelope, cylinder
from machinewright.parts.place import Place
from machinewright.parts.ports import Bore, Seat
from machinewright.parts.turned_features import thread_sizes
from machinewright.standards.materials import material
from machinewright.units import RPM

REGISTER = 8.0
"""The plain length of the nose, which centres the chuck."""
CHUCK_BELOW = 14.0
"""From the top of the table down to the top of the chuck."""
_TEETH_BELOW, _GRIP = 4.0, 25.0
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
            cylinder(self.shank, self.length - _GRIP - 2, self.length),
        )
        return Envelope(
            name="Collet chuck",
            designation=phrase(
                "{collet} with Ø{shank:g} collet; {nose} female thread and Ø{nose_2:g} H6 register; "
                "balanced for {speed:.0f} rpm",
                collet=self.collet,
                shank=self.shank,
                nose=self.nose,
                nose_2=nose,
                speed=speed / RPM,
            ),
            assumed="its sizes and its register; buy it before turning the spindle's nose",
            bodies=(body,),
            voids=voids,
            named_ports=(
                ("register", Bore(Place(), nose, REGISTER)),
                ("thread", Bore(Place().shifted(z=REGISTER), nose, self.thread_length, form=self.nose)),
                ("collet", Bore(Place().shifted(z=self.length - _GRIP), self.shank, _GRIP)),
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


def cutter(cut: CutTable, chuck: Chuck, speed: float) -> Envelope:
    """What its teeth sweep, with the pilot that stops the handle. Port: `shank`."""
    table = _GRIP + CHUCK_BELOW
    top, pilot = table + cut.depth, max(8.0, float(math.floor(cut.cutter_diameter / 3)))
    bodies = (
        cylinder(chuck.shank, 0, table - _TEETH_BELOW),
        cylinder(cut.cutter_diameter, table - _TEETH_BELOW, top),
        cylinder(pilot, top, top + 6),
    )
    return Envelope(
        name="Cutter",
        designation=phrase(
            "Rounding-over, Ø{cutter_diameter:g} × {depth:g}, {teeth} teeth, Ø{shank:g} shank, with "
            "pilot; for hand feed at {speed:.0f} rpm",
            cutter_diameter=cut.cutter_diameter,
            depth=cut.depth + _TEETH_BELOW,
            teeth=cut.teeth,
            shank=chuck.shank,
            speed=speed / RPM,
        ),
        assumed="its shank and pilot",
        bodies=bodies,
        named_ports=(("shank", Seat(Place(), chuck.shank, _GRIP)),),
        unit_mass=sum(body.volume for body in bodies) * _DENSITY,
    )
