"""The solid of a spur gear. Each flank and each fillet is one smooth face."""

from __future__ import annotations

import math

import cadquery as cq

from machinewright.parts.contour import Point
from machinewright.parts.gear import Gear, tooth_curves
from machinewright.parts.solids.hub import grafted

_CURVE_STEPS = 14


def _mirrored(points: list[Point]) -> list[Point]:
    return [(x, -y) for x, y in points]


def _curve(points: list[Point]) -> cq.Edge:
    return cq.Edge.makeSpline([cq.Vector(*point) for point in points])


def _land(point: Point, middle: float) -> cq.Edge:
    """The arc about the axis from `point` to its mirror image in the direction `middle`."""
    radius, start = math.hypot(*point), math.atan2(point[1], point[0])
    angles = (start, middle, 2 * middle - start)
    return cq.Edge.makeThreePointArc(*((radius * math.cos(angle), radius * math.sin(angle), 0) for angle in angles))


def build(part: Gear) -> cq.Shape:
    count = part.toothing.teeth
    fillet, flank = tooth_curves(part.toothing, _CURVE_STEPS)
    rising = [_mirrored(fillet), _mirrored(flank)]
    tooth = [
        *map(_curve, rising),
        _land(rising[1][-1], 0.0),
        _curve(flank[::-1]),
        _curve(fillet[::-1]),
        _land(fillet[0], math.pi / count),
    ]
    edges = [edge.rotate((0, 0, 0), (0, 0, 1), 360 * k / count) for k in range(count) for edge in tooth]
    (outline,) = cq.Wire.combine(edges, tol=1e-6)
    return grafted(cq.Solid.extrudeLinear(outline, [], cq.Vector(0, 0, part.face_width)), part.hub)
