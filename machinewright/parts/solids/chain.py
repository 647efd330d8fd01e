"""The solid of a chain: one inner link and one outer link, each placed many times."""

from __future__ import annotations

import math

import cadquery as cq

from machinewright.parts.chain import Chain
from machinewright.parts.contour import Contour
from machinewright.parts.place import Place
from machinewright.parts.solids.booleans import cut, fused
from machinewright.parts.solids.shapes import extruded, location
from machinewright.standards.chains import RollerChain

# A roller of full size would touch the root of its gap along a line, which the kernel handles badly.
_ROLLER_UNDERSIZE = 0.1
_OUTER_PLATE_HEIGHT = 0.87
_WAIST_ANGLE = math.radians(20)


def _plate(pitch: float, height: float, start: float, thickness: float) -> cq.Solid:
    x, y = height / 2 * math.sin(_WAIST_ANGLE), height / 2 * math.cos(_WAIST_ANGLE)
    end, waist = math.tan(math.pi / 4 + _WAIST_ANGLE / 2), -math.tan(_WAIST_ANGLE / 2)
    outline = Contour(((x, y, end), (x, -y, waist), (pitch - x, -y, end), (pitch - x, y, waist)))
    return extruded(outline, thickness).translate((0, 0, start))


def _pair(pitch: float, diameter: float, length: float) -> list[cq.Solid]:
    return [cq.Solid.makeCylinder(diameter / 2, length, (x, 0, -length / 2)) for x in (0, pitch)]


def _inner_link(chain: RollerChain) -> cq.Shape:
    half, thickness = chain.inner_width / 2, chain.plate_thickness
    plate, other = (_plate(chain.pitch, chain.plate_height, z, thickness) for z in (half, -half - thickness))
    rollers = _pair(chain.pitch, chain.roller_diameter - _ROLLER_UNDERSIZE, chain.inner_width)
    return cut(fused(plate, other, *rollers), *_pair(chain.pitch, chain.pin_diameter, chain.width)).clean().Solids()[0]


def _outer_link(chain: RollerChain, strands: list[float]) -> cq.Shape:
    thickness, height = chain.plate_thickness, _OUTER_PLATE_HEIGHT * chain.plate_height
    inside = chain.inner_width / 2 + 1.05 * thickness
    starts = [z + side for z in strands for side in (inside, -inside - thickness)]
    pin, other = _pair(chain.pitch, chain.pin_diameter, chain.width)
    return fused(pin, other, *(_plate(chain.pitch, height, z, thickness) for z in starts)).clean().Solids()[0]


def build(part: Chain) -> cq.Shape:
    chain = part.chain
    strands = [(strand - (chain.strands - 1) / 2) * chain.transverse_pitch for strand in range(chain.strands)]
    inner, outer = _inner_link(chain), _outer_link(chain, strands)
    links = []
    for index, (x, y) in enumerate(part.rollers):
        to_x, to_y = part.rollers[(index + 1) % len(part.rollers)]
        place = Place((x, y, 0.0)).turned(math.atan2(to_y - y, to_x - x))
        links += (
            [outer.moved(location(place))]
            if index % 2
            else [inner.moved(location(place.shifted(z=z))) for z in strands]
        )
    return cq.Compound.makeCompound(links)
