"""A spring's wire as a tube of short spline faces.

The faces are written down directly: a swept helix is one long face, slow to test and easily invalid.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_Sewing
from OCP.Geom import Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.TColgp import TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from scipy.interpolate import make_interp_spline

from machinewright.parts.contour import Contour
from machinewright.parts.solids.booleans import common
from machinewright.parts.solids.shapes import revolved
from machinewright.parts.spring import CompressionSpring, Spring
from machinewright.parts.spring_paths import Run

Array = NDArray[np.float64]
# The faces stray from the true wire by far less than this share of the radius of the coil.
_SPLINE_ERROR = 1e-3


def _circle() -> tuple[Array, Array]:
    """Control points and knots of a cubic within 0.03 % of the unit circle.

    Exact rational arcs have kinks in their parameter, which put the kernel's volumes out by up to 4 %.
    """
    angles = np.linspace(0, math.tau, 13)
    points = np.stack([np.cos(angles), np.sin(angles)], axis=1)
    points[-1] = points[0]
    rising = [(1, (0.0, math.tau))]
    spline = make_interp_spline(angles / math.tau, points, k=3, bc_type=(rising, rising))
    return spline.c, spline.t


_CIRCLE, _CIRCLE_KNOTS = _circle()


def _unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


def _tangents(path: list[Run]) -> list[Array]:
    """Neighbouring runs agree where they meet. A straight run takes its neighbours' directions."""
    curved = {}
    for k, run in enumerate(path):
        if len(run) > 2:
            steps = np.arange(len(run))
            curved[k] = _unit(make_interp_spline(steps, np.array(run), k=5)(steps, 1))
            if k - 1 in curved:
                curved[k][0] = curved[k - 1][-1]
    for k in set(range(len(path))) - set(curved):
        ends = [curved[j][end] for j, end in ((k - 1, -1), (k + 1, 0)) if j in curved]
        curved[k] = np.array([ends[0], ends[-1]])
    return [curved[k] for k in range(len(path))]


def _rings(path: list[Run], radius: float, upright: bool) -> Iterator[Array]:
    """For each run, the control points of the wire's section at each of its points.

    The seam is carried along without twist, or kept `upright` where it must stay out of the way of the grinding.
    """
    tangents = _tangents(path)
    across = _unit(np.cross(tangents[0][0], (0.0, 0.0, 1.0)))
    for run, directions in zip(path, tangents, strict=True):
        rings = []
        for point, tangent in zip(run, directions, strict=True):
            if upright:
                level = _unit(np.cross(tangent, (0.0, 0.0, 1.0)))
                across = level * math.cos(0.5) + np.cross(level, tangent) * math.sin(0.5)
            across = _unit(across - tangent * (across @ tangent))
            rings.append(np.array(point) + radius * _CIRCLE @ np.array([across, np.cross(tangent, across)]))
        yield np.array(rings)


def _knots(knots: Array) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    values, counts = np.unique(knots, return_counts=True)
    reals, integers = TColStd_Array1OfReal(1, len(values)), TColStd_Array1OfInteger(1, len(values))
    for k, (value, count) in enumerate(zip(values, counts, strict=True), 1):
        reals.SetValue(k, float(value))
        integers.SetValue(k, int(count))
    return reals, integers


def _tube(rings: Array) -> cq.Face:
    degree = 3 if len(rings) > 2 else 1
    spline = make_interp_spline(np.linspace(0, 1, len(rings)), rings, k=degree)
    poles = TColgp_Array2OfPnt(1, len(_CIRCLE), 1, len(rings))
    for j, ring in enumerate(spline.c.tolist(), 1):
        for i, point in enumerate(ring, 1):
            poles.SetValue(i, j, gp_Pnt(*point))
    (around, around_counts), (along, along_counts) = _knots(_CIRCLE_KNOTS), _knots(spline.t)
    surface = Geom_BSplineSurface(poles, around, along, around_counts, along_counts, 3, degree)
    return cq.Face(BRepBuilderAPI_MakeFace(surface, 1e-7).Face())


def _cap(tube: cq.Face, centre: tuple[float, float, float]) -> cq.Face:
    rim = min((edge for edge in tube.Edges() if edge.IsClosed()), key=lambda e: math.dist(e.Center().toTuple(), centre))
    return cq.Face.makeFromWires(cq.Wire.assembleEdges([rim]))


def build(part: Spring) -> cq.Shape:
    path, radius = part.path(), part.coil.wire.diameter / 2
    pressed = isinstance(part, CompressionSpring)
    if not pressed:
        # Close-wound coils touch, and a solid must not touch itself.
        radius *= 0.999 * math.cos(math.atan(1 / (math.pi * part.coil.index)))
    tubes = [_tube(rings) for rings in _rings(path, radius, pressed)]
    sewing = BRepBuilderAPI_Sewing(1e-6)
    for face in (_cap(tubes[0], path[0][0]), *tubes, _cap(tubes[-1], path[-1][-1])):
        sewing.Add(face.wrapped)
    sewing.Perform()
    wire = cq.Solid.makeSolid(cq.Shape.cast(sewing.SewedShape()).Shells()[0])
    if isinstance(part, CompressionSpring) and part.ground:
        side = 2 * part.coil.outside_diameter
        return common(wire, cq.Solid.makeBox(side, side, part.length, (-side / 2, -side / 2, 0))).Solids()[0]
    return wire


def hull(part: Spring) -> cq.Shape | None:
    """The tube that a compression spring fills."""
    if not isinstance(part, CompressionSpring):
        return None
    wire, outside = part.coil.wire.diameter, part.coil.outside_diameter / 2
    margin = _SPLINE_ERROR * outside
    beyond = 0.0 if part.ground else wire / 2 + margin
    low, high, inner, outer = -beyond, part.length + beyond, outside - wire - margin, outside + margin
    return revolved(Contour.polygon([(low, inner), (high, inner), (high, outer), (low, outer)]))
