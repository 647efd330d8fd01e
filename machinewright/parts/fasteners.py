"""Bolts, nuts, washers and set screws, with plain cylinders of the nominal diameter for their threads.

Each lies along z. Its `face` bears on the work at z = 0 and looks down; a shank goes down from there.
"""

from __future__ import annotations

import math
from functools import cache

from machinewright.errors import InputError
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.envelope import Envelope, Prism, cylinder
from machinewright.parts.holes import bolt_circle
from machinewright.parts.place import Place
from machinewright.parts.ports import Bore, Face, Port, Seat
from machinewright.standards import bolts
from machinewright.units import KG, METRE

_STEEL_DENSITY = 7850 * KG / METRE**3
_UNDERSIDE = Face(Place().flipped())


def _hexagon(across_flats: float, start: float, end: float, bore: float = 0.0) -> Prism:
    outline = Contour.polygon(bolt_circle(across_flats / math.cos(math.pi / 6), 6))
    return Prism(outline, end - start, Place().shifted(z=start), (Contour.circle(bore),) if bore else ())


def _fastener(
    name: str, designation: str, grade: str, bodies: list[Prism], voids: list[Prism], ports: dict[str, Port]
) -> Envelope:
    volume = sum(body.volume for body in bodies) - sum(void.volume for void in voids)
    return Envelope(
        name=name,
        designation=designation,
        material_name=phrase("Steel {grade}", grade=grade),
        bodies=tuple(bodies),
        voids=tuple(voids),
        named_ports=tuple(ports.items()),
        unit_mass=volume * _STEEL_DENSITY,
    )


def _shank_ports(thread: bolts.Thread, length: float, standard: tuple[float, ...]) -> dict[str, Port]:
    if length not in standard:
        listed = ", ".join(f"{each:g}" for each in standard)
        raise InputError(f"{thread.name} × {length:g} is not a standard length", f"Use one of {listed}")
    tip = Place().shifted(z=-length)
    return {"tip": Face(tip.flipped()), "thread": Seat(tip, thread.diameter, length, form=thread.name)}


@cache
def bolt(size: str, length: float, grade: str = "8.8", head: bolts.Head = "hex") -> Envelope:
    """A hexagon bolt or a socket screw. Ports: `face` under the head, `tip`, and `thread` from the tip up."""
    thread, sizes = bolts.thread(size), bolts.hardware(size)
    bolts.property_class(grade, thread.diameter)
    ports = {"face": _UNDERSIDE, **_shank_ports(thread, length, bolts.lengths(size, head))}
    if head == "socket":
        name, standard, height = "Socket head screw", "ISO 4762", sizes.socket_height
        top, voids = cylinder(sizes.socket_diameter, 0, height), [_hexagon(sizes.socket_key, height / 2, height)]
    else:
        threaded_to_head = bolts.threaded_length(size, length) == length
        name, standard = "Hexagon bolt", "ISO 4017" if threaded_to_head else "ISO 4014"
        top, voids = _hexagon(sizes.across_flats, 0, sizes.hex_height), []
    designation = phrase(
        "{standard} - {thread} × {length:g} - {grade}",
        standard=standard,
        thread=thread.name,
        length=length,
        grade=grade,
    )
    return _fastener(name, designation, grade, [top, cylinder(thread.diameter, -length, 0)], voids, ports)


@cache
def nut(size: str, grade: str = "8.8") -> Envelope:
    """A nut that matches bolts of `grade`. Ports: `face`, `top` and `thread`."""
    thread, sizes = bolts.thread(size), bolts.hardware(size)
    nut_class = {"10.9": "10", "9.8": "10", "12.9": "12"}.get(grade, "8")
    # Class 12 needs the taller nut of ISO 4033 above M16, which the table does not hold.
    if nut_class == "12" and thread.diameter > 16:
        raise InputError(f"the table has no class 12 nut for {thread.name}", "Use class 10.9, or a tapped hole")
    ports = {
        "face": _UNDERSIDE,
        "top": Face(Place().shifted(z=sizes.nut_height)),
        "thread": Bore(Place(), thread.diameter, sizes.nut_height, form=thread.name),
    }
    body = _hexagon(sizes.across_flats, 0, sizes.nut_height, thread.diameter)
    return _fastener(
        "Hexagon nut",
        phrase("ISO 4032 - {thread} - {nut_class}", thread=thread.name, nut_class=nut_class),
        nut_class,
        [body],
        [],
        ports,
    )


@cache
def washer(size: str, grade: str = "8.8") -> Envelope:
    """A plain washer hard enough for bolts of `grade`. Ports: `face` and `top`."""
    sizes = bolts.hardware(size)
    hardness = "200 HV" if float(grade) <= 8.8 else "300 HV"
    ports: dict[str, Port] = {"face": _UNDERSIDE, "top": Face(Place().shifted(z=sizes.washer_thickness))}
    body = cylinder(sizes.washer_diameter, 0, sizes.washer_thickness, sizes.washer_bore)
    designation = phrase(
        "ISO 7089 - {diameter:g} - {hardness}", diameter=bolts.thread(size).diameter, hardness=hardness
    )
    return _fastener("Plain washer", designation, hardness, [body], [], ports)


@cache
def set_screw(size: str, length: float) -> Envelope:
    """A flat-point socket set screw from z = 0 down. Ports: `tip`, and `thread` from the tip up."""
    thread = bolts.thread(size)
    ports = _shank_ports(thread, length, bolts.lengths(size, "set"))
    socket = _hexagon(bolts.set_screw_key(size), -min(length, thread.diameter) / 3, 0)
    designation = phrase("ISO 4026 - {thread} × {length:g} - 45H", thread=thread.name, length=length)
    return _fastener("Set screw", designation, "45H", [cylinder(thread.diameter, -length, 0)], [socket], ports)


def dowel(diameter: float, length: float) -> Envelope:
    """A hardened parallel pin from z = 0 up. Port: `outside`."""
    body = cylinder(diameter, 0, length)
    return Envelope(
        name="Dowel pin",
        designation=phrase("ISO 8734 - {diameter:g} m6 × {length:g}", diameter=diameter, length=length),
        material_name="Hardened steel",
        bodies=(body,),
        named_ports=(("outside", Seat(Place(), diameter, length)),),
        unit_mass=body.volume * _STEEL_DENSITY,
    )
