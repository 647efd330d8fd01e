"""The R-clip that keeps a loose pin in place, and comes out by hand."""

from __future__ import annotations

import math

from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.envelope import Envelope, Prism
from machinewright.parts.place import Place, X, Y
from machinewright.parts.ports import Seat
from machinewright.standards.materials import material

_WIRES = (0.5, 0.6, 0.8, 1.0, 1.2, 1.6, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0)


def clip_wire(pin: float) -> float:
    """About a quarter of the pin, which is also the hole to drill."""
    return min(_WIRES, key=lambda wire: abs(wire - pin / 4))


def r_clip(pin: float) -> Envelope:
    """In the x-y plane, round a pin on the z axis. Port: `leg`, along x through the pin, whose own x is the z axis."""
    wire, r = clip_wire(pin), pin / 2
    half, bow = 0.4 * wire, r + 0.05
    back, eye = -(r + 2.5 * wire), 0.35 * pin + half
    foot = math.sqrt(bow**2 - (eye - half) ** 2)
    top = math.sqrt((bow + 2 * half) ** 2 - (eye + half) ** 2)
    inner, outer = (math.tan(math.atan2(x, y) / 2) for x, y in ((foot, eye - half), (top, eye + half)))
    end = r + 2 * wire
    band = Contour(
        (
            (back, -half, 0.0),
            (back + wire, -half, 0.0),
            (back + wire, half, 0.0),
            (back, half, -1.0),
            (back, eye - half, 0.0),
            (-foot, eye - half, -inner),
            (foot, eye - half, 0.0),
            (end, eye - half, 0.0),
            (end, eye + half, 0.0),
            (top, eye + half, outer),
            (-top, eye + half, 0.0),
            (back, eye + half, 1.0),
        )
    )
    bodies = (
        Prism(Contour.circle(wire), end - back - wire / 2, Place((back + wire / 2, 0.0, 0.0), Y, X)),
        Prism(band, 2 * half, Place().shifted(z=-half)),
    )
    return Envelope(
        name="R-clip",
        designation=phrase("R-clip, Ø{wire:g} wire, for a Ø{pin:g} pin", wire=wire, pin=pin),
        material_name="Spring steel",
        assumed="Its wire size and outline: buy the clip before drilling the pin",
        bodies=bodies,
        named_ports=(("leg", Seat(Place((-r, 0.0, 0.0), (0.0, 0.0, 1.0), X), wire, pin)),),
        unit_mass=sum(body.volume for body in bodies) * material("C45+C").density,
    )
