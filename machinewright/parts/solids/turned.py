"""The solid of a turned part. A thread is a plain cylinder: full size outside, tap drill size inside."""

from __future__ import annotations

import math
from collections.abc import Iterator

import cadquery as cq

from machinewright.parts.contour import Contour
from machinewright.parts.place import Place
from machinewright.parts.solids.booleans import cut
from machinewright.parts.solids.shapes import extruded, location, revolved
from machinewright.parts.turned import Turned

_PAST = 1.0


def _along(outline: Contour, start: float, length: float, holes: tuple[Contour, ...] = ()) -> cq.Shape:
    return extruded(outline, length, holes).moved(location(Place().shifted(z=start)))


def _outwards(outline: Contour, floor: float, top: float, angle: float) -> cq.Shape:
    """An outline of (z, across), drawn out radially."""
    side = Place(x=(0.0, 0.0, 1.0), z=(math.cos(angle), math.sin(angle), 0.0)).shifted(z=floor)
    return extruded(outline, top - floor).moved(location(side))


def _cutters(part: Turned) -> Iterator[cq.Shape]:
    if slot := part.end_slot:
        yield _along(Contour.rectangle(part.diameter + _PAST, slot.width), part.length - slot.depth, slot.depth + _PAST)
    for keyseat in part.keyseats:
        r = part.radius_under(keyseat)
        yield _outwards(part.keyseat_outline(keyseat), r - keyseat.key.shaft_depth, r + _PAST, keyseat.angle)
    for flat in part.flats:
        r = part.radius_under(flat)
        outline = Contour.rectangle(flat.length, 2 * r, centre=(flat.start + flat.length / 2, 0.0))
        for side in range(1 + flat.pair):
            yield _outwards(outline, r - flat.depth, r + _PAST, flat.angle + side * math.pi)
    for hole in part.cross_holes:
        r = part.radius_under(hole) + _PAST
        yield _outwards(Contour.circle(hole.cut_diameter, (hole.at, 0.0)), 0.0 if hole.one_wall else -r, r, hole.angle)
    for section, start, _ in part.spans():
        if section.form:
            yield _along(Contour.circle(section.diameter + _PAST), start, section.length, (section.form.outline(),))
    for bore in part.bores:
        if bore.form:
            yield _along(bore.form.outline(), bore.start, bore.length)
        if bore.key:
            top = bore.diameter / 2 + bore.key.hub_depth
            yield _along(Contour.rectangle(top, bore.key.width, centre=(top / 2, 0.0)), bore.start, bore.length)


def build(part: Turned) -> cq.Shape:
    shape: cq.Shape = revolved(part.profile())
    for cutter in _cutters(part):
        shape = cut(shape, cutter)
    solids = shape.Solids()
    return solids[0] if len(solids) == 1 else shape
