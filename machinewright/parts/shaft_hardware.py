"""Bought parts that go on a shaft: bearings, keys and retaining rings."""

from __future__ import annotations

import math

from machinewright.language.phrases import Verbatim, phrase
from machinewright.parts.contour import Contour, Point
from machinewright.parts.envelope import Envelope, Prism, cylinder
from machinewright.parts.holes import grid
from machinewright.parts.place import Place
from machinewright.parts.ports import Bore, Face, Holes, KeyBed, Port, Seat
from machinewright.standards.bearings import Bearing, DeepGroove, FlangeUnit, HousedBearing, PillowBlock
from machinewright.standards.keys import KeySize
from machinewright.standards.materials import material
from machinewright.standards.rings import RingSize

_STEEL = material("C45+C")
_IRON = material("EN-GJL-250")
# Balls, cage and grease fill about this much of the space between a bearing's bore and its outside.
_FILL = 0.72


def flange_bolts(unit: FlangeUnit, at: Point = (0.0, 0.0)) -> tuple[Point, ...]:
    """For the plate that takes the unit, with its axis `at`."""
    return grid(2, 2, unit.bolt_spacing, unit.bolt_spacing, at)


def bearing_part(bearing: Bearing, name: str = "") -> Envelope:
    """The envelope of any bearing in the tables."""
    if isinstance(bearing, PillowBlock):
        return pillow_block(bearing, name or "Pillow block")
    if isinstance(bearing, FlangeUnit):
        return flange_unit(bearing, name or "Flange bearing")
    if isinstance(bearing, DeepGroove):
        return ball_bearing(bearing, name or "Ball bearing")
    raise TypeError(type(bearing).__name__)


def ball_bearing(bearing: DeepGroove, name: str = "Ball bearing") -> Envelope:
    """On the z axis from z = 0. Ports: `bore`, `outside`, and the faces `start` and `end`."""
    bore, outside, width, corner = bearing.bore, bearing.outside, bearing.width, bearing.corner_radius
    ring, recess = 0.28 * (outside - bore), 0.06 * width
    body = cylinder(outside, 0, width, bore)
    shields = (cylinder(outside - ring, start, start + recess, bore + ring) for start in (0, width - recess))
    return Envelope(
        name=name,
        designation=phrase(
            "{bearing}, {bore:g} × {outside:g} × {width:g}",
            bearing=bearing.designation if bearing.source else Verbatim(f"{bearing.designation}-2RS"),
            bore=bore,
            outside=outside,
            width=width,
        ),
        material_name="Bearing steel",
        bodies=(body,),
        voids=(*shields, *_corner_reliefs(bore, corner, 0, width)),
        named_ports=(*_ring_ports(bore, 0, width), ("outside", Seat(Place(), outside, width))),
        unit_mass=_FILL * body.volume * _STEEL.density,
    )


def pillow_block(unit: PillowBlock, name: str = "Pillow block") -> Envelope:
    """The shaft lies on z, with the balls at z = 0, the set screws towards +z, and the base towards -y.

    Ports: `bore`, the ring's faces `start` and `end`, `base` (slots on the underside, x across the shaft),
    and `feet` (the same slots from above).
    """
    drop, travel = unit.centre_height, unit.slot_length - unit.hole
    # The housing must leave room beside it for a washer at the inner end of each slot.
    radius = min(unit.height - drop, drop - 1)
    waist = min(radius, (unit.bolt_spacing - travel) / 2 - unit.hole)
    top, half = unit.base_thickness - drop, 0.33 * unit.housing_width
    underside = Place((0.0, -drop, 0.0), z=(0.0, -1.0, 0.0))
    centres = ((-unit.bolt_spacing / 2, 0.0), (unit.bolt_spacing / 2, 0.0))
    slots = tuple(Contour.slot(unit.hole, travel, centre) for centre in centres)
    outline = Contour.rectangle(unit.length, unit.housing_width, 0.2 * unit.housing_width)
    foot = Prism(outline, unit.base_thickness, underside.shifted(z=-unit.base_thickness), slots)
    saddle = Contour.polygon([(-waist + 0.5, top), (waist - 0.5, top), (0.9 * waist, 0), (-0.9 * waist, 0)])
    housing = cylinder(2 * radius, -half, half)
    base = Holes(underside, centres, unit.hole, unit.base_thickness, travel=travel)
    return _housed(
        unit,
        name,
        (foot, housing, Prism(saddle, 1.6 * half, Place().shifted(z=-0.8 * half))),
        (1.5 * radius, -half, half),
        (("base", base), ("feet", base.other_side())),
        unit.assumed,
    )


def flange_unit(unit: FlangeUnit, name: str = "Flange bearing") -> Envelope:
    """The shaft lies on z, with the balls at z = 0 and the mounting face towards -z.

    Ports: `bore`, the ring's faces `start` and `end`, `base` (holes in the mounting face) and `feet` (from above).
    """
    back, half = -unit.centre_offset, unit.bolt_spacing / 2
    centres = tuple((i * half, j * half) for i in (-1, 1) for j in (-1, 1))
    holes = tuple(Contour.circle(unit.hole, centre) for centre in centres)
    outline = Contour.rectangle(unit.length, unit.length, unit.length / 2 - half)
    boss = min(0.8 * unit.length, 2 * (math.sqrt(2) * half - unit.hole))
    base = Holes(Place().shifted(z=back).flipped(), centres, unit.hole, unit.base_thickness)
    front = back + unit.housing_width
    bodies = (
        Prism(outline, unit.base_thickness, Place().shifted(z=back), holes),
        cylinder(boss, back + unit.base_thickness, front),
    )
    return _housed(unit, name, bodies, (0.82 * boss, back, front), (("base", base), ("feet", base.other_side())))


def parallel_key(size: KeySize, length: float, round_ends: int = 2, name: str = "Key") -> Envelope:
    """Along x, standing on z = 0. With one round end, that is at +x. Port: `bed`."""
    x, y = length / 2, size.width / 2
    near, far = y * (round_ends == 2), y * (round_ends > 0)
    outline = Contour(
        ((near - x, -y, 0.0), (x - far, -y, float(far > 0)), (x - far, y, 0.0), (near - x, y, float(near > 0)))
    )
    body = Prism(outline, size.height)
    return Envelope(
        name=name,
        designation=phrase(
            "DIN 6885 {form} {width:g} × {height:g} × {length:g}",
            form=("B", "AB", "A")[round_ends],
            width=size.width,
            height=size.height,
            length=length,
        ),
        material_name=_STEEL.name,
        bodies=(body,),
        named_ports=(("bed", KeyBed(Place().flipped(), size.width, length)),),
        unit_mass=body.volume * _STEEL.density,
    )


def retaining_ring(ring: RingSize, name: str = "Retaining ring") -> Envelope:
    """As it sits in its groove, on z from z = 0, with its lugs towards -x. Ports: `bore`, `start` and `end`."""
    inner, thickness, lug = ring.groove_diameter / 2, ring.thickness, ring.lug_height
    # The band is widest opposite the gap, and narrows to half of that at the lugs.
    band = Prism(Contour.circle(2 * inner + 1.5 * ring.radial_width, (ring.radial_width / 4, 0.0)), thickness)
    gap, across = 0.12 * inner, min(0.9 * lug, 0.7 * inner)
    lugs = Contour.rectangle(lug + inner / 2, gap + 2 * across, across / 3, (-(1.5 * inner + lug) / 2, 0.0))
    eye = min(ring.lug_hole, 0.55 * across)
    eyes = (Contour.circle(eye, (-inner - lug / 2, way * (gap + across) / 2)) for way in (-1, 1))
    cuts = (Contour.circle(2 * inner), Contour.rectangle(inner + 2 * lug, gap, centre=(-inner - lug / 2, 0.0)), *eyes)
    return Envelope(
        name=name,
        designation=ring.designation,
        material_name="Spring steel",
        bodies=(band, Prism(lugs, thickness)),
        voids=tuple(Prism(cut, thickness) for cut in cuts),
        named_ports=_ring_ports(ring.groove_diameter, 0, thickness),
        unit_mass=(band.outline.area - math.pi * inner**2 + lug * across) * thickness * _STEEL.density,
    )


def corner_radius(bearing: Bearing) -> float:
    """The largest shaft fillet that a bearing's inner ring clears."""
    return bearing.corner_radius if isinstance(bearing, DeepGroove) else insert_corner(bearing)


def insert_corner(unit: Bearing) -> float:
    """The largest shaft fillet that an insert's ring is taken to clear: a little under that of the 62 series."""
    return 1.0 if unit.bore <= 50 else 1.5 if unit.bore <= 75 else 2.0


def _housed(
    unit: HousedBearing,
    name: str,
    castings: tuple[Prism, ...],
    seal: tuple[float, float, float],
    ports: tuple[tuple[str, Port], ...],
    assumed: str = "",
) -> Envelope:
    """Put the insert in its castings. `seal` is the diameter of the recess round the ring, and its two faces."""
    start, end = -unit.ring_offset, unit.width - unit.ring_offset
    across, first, last = seal
    outside = min(1.2 * unit.bore + 5, across - 2)
    ring, depth = cylinder(outside, start, end), 0.08 * (last - first)
    voids = (
        cylinder(unit.bore, min(start, first), max(end, last)),
        cylinder(across, last - depth, last, outside),
        cylinder(across, first, first + depth, outside),
        *([cylinder(outside + 1, first, start)] if start > first else []),
        *_corner_reliefs(unit.bore, insert_corner(unit), start, end),
    )
    # The first two castings hold nearly all the iron; coring and overlaps take about a fifth of it.
    volume = 0.8 * (castings[0].volume + castings[1].volume + ring.volume / 2 - voids[0].volume)
    return Envelope(
        name=name,
        designation=unit.designation,
        material_name="Cast iron, steel insert",
        assumed=assumed,
        bodies=(*castings, ring),
        voids=voids,
        named_ports=(*_ring_ports(unit.bore, start, end), *ports),
        unit_mass=volume * _IRON.density,
    )


def _corner_reliefs(bore: float, corner: float, start: float, end: float) -> tuple[Prism, Prism]:
    """Square steps that stand for the ring's corner radii, so that it clears a shaft fillet."""
    return cylinder(bore + 2 * corner, start, start + corner), cylinder(bore + 2 * corner, end - corner, end)


def _ring_ports(bore: float, start: float, end: float) -> tuple[tuple[str, Port], ...]:
    first = Place().shifted(z=start)
    return (
        ("bore", Bore(first, bore, end - start)),
        ("start", Face(first.flipped())),
        ("end", Face(Place().shifted(z=end))),
    )
