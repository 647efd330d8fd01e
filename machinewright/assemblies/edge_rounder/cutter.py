"""The cutter, as an envelope. It lies on z, from its lower end."""

from __future__ import annotations

import math

from machinewright.assemblies.edge_rounder.spec import CutTable
from machinewright.language.phrases import phrase
from machinewright.parts.collet_chuck import GRIP, Chuck
from machinewright.parts.envelope import Envelope, cylinder
from machinewright.parts.place import Place
from machinewright.parts.ports import Seat
from machinewright.standards.materials import material
from machinewright.units import RPM

CHUCK_BELOW = 14.0
"""From the top of the table down to the top of the chuck."""
_TEETH_BELOW = 4.0
_DENSITY = material("AISI 1045 CD").density


def cutter(cut: CutTable, chuck: Chuck, speed: float) -> Envelope:
    """What its teeth sweep, with the pilot that stops the handle. Port: `shank`."""
    table = GRIP + CHUCK_BELOW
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
        named_ports=(("shank", Seat(Place(), chuck.shank, GRIP)),),
        unit_mass=sum(body.volume for body in bodies) * _DENSITY,
    )
