"""Rough shapes of parts from their data alone: enough for weld lengths, paint and a sketch, with no solid."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import product

from machinewright.parts.bent_sheet import BentSheet
from machinewright.parts.block import Block
from machinewright.parts.contour import Contour, Point
from machinewright.parts.member import Member
from machinewright.parts.own_solid import MadeSolid
from machinewright.parts.part import MadePart
from machinewright.parts.place import Vector
from machinewright.parts.plate import Plate
from machinewright.parts.turned import Turned
from machinewright.parts.weldment import Weldment
from machinewright.parts.wheel import Wheel

_RING = [(math.cos(math.tau * k / 24), math.sin(math.tau * k / 24)) for k in range(24)]


def coarse(contour: Contour) -> list[Point]:
    return [point for edge in contour.edges() for point in edge.points(math.pi / 12)]


def _cylinder(diameter: float, *levels: float) -> list[Vector]:
    return [(diameter / 2 * x, diameter / 2 * y, z) for z in levels for x, y in _RING]


def corners_of(part: MadePart) -> list[Vector]:
    """Points whose hull holds the part. Where its shape is unknown, they are those of a cube of its volume."""
    match part:
        case Plate():
            return [(x, y, z) for x, y in coarse(part.outline) for z in (0.0, part.thickness)]
        case Member():
            return [(x, y, z) for x, y in part.section.rim for z in part.extent_at(x, y)]
        case Turned():
            return [point for each, *ends in part.spans() for point in _cylinder(each.diameter, *ends)]
        case Block():
            x, y = part.length / 2, part.width / 2
            return list(product((-x, x), (-y, y), (0.0, part.height)))
        case BentSheet():
            return [(x, y, z) for x, z in coarse(part.section) for y in (-part.width / 2, part.width / 2)]
        case MadeSolid():
            x, y, z = (size / 2 for size in part.size)
            return list(product((-x, x), (-y, y), (-z, z)))
        case Wheel():
            rim = _cylinder(part.outside_diameter, 0.0, part.hub.wheel_width)
            return rim + _cylinder(part.hub.diameter, part.hub.length)
    half = math.cbrt(part.volume) / 2
    return list(product((-half, half), (-half, half), (-half, half)))


def box_of(points: Iterable[Vector]) -> tuple[Sequence[float], Sequence[float]]:
    """The least and the greatest x, y and z."""
    axes = list(zip(*points, strict=True))
    return [min(axis) for axis in axes], [max(axis) for axis in axes]


def surface_of(part: MadePart) -> float:
    """About the area to paint."""
    match part:
        case Weldment():
            return sum(surface_of(piece.part) for piece in part.pieces)
        case Plate() | BentSheet():
            return 2 * part.volume / part.thickness
    a, b, c = (high - low for low, high in zip(*box_of(corners_of(part)), strict=True))
    return 2 * (a * b + b * c + c * a)
