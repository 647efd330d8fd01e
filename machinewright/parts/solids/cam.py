"""The solid of a cam.

A face or barrel cam is sewn from its faces. Cutting a winding track from a blank is slow, and can go wrong unseen.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import cadquery as cq
import numpy as np

from machinewright.calc.cam_motion import Array, State
from machinewright.parts.cam import Cam, pairs
from machinewright.parts.solids.booleans import fused
from machinewright.parts.solids.hub import bored
from machinewright.parts.solids.sewing import DEGREE, face_on_cylinder, face_through, sewn

_STEPS = 24


def _flank(part: Cam, state: State, wall: int) -> cq.Face:
    grid = []
    for radius in np.linspace(part.track.root_diameter / 2, part.outside_diameter / 2, DEGREE + 1).tolist():
        angle, z = part.flank(state, radius, wall)
        grid.append(np.stack([radius * np.cos(angle), radius * np.sin(angle), z], axis=-1))
    return face_through(grid)


def _on_cylinder(radius: float, one: Sequence[Array], other: Sequence[Array]) -> cq.Face:
    """The face between two runs of curves, each curve being rows of (polar angle, z)."""
    ends = np.array([one[-1][-1], other[-1][-1]]), np.array([other[0][0], one[0][0]])
    loop = [*one, ends[0], *(curve[::-1] for curve in reversed(other)), ends[1]]
    return face_on_cylinder(radius, loop)


def _axial_body(part: Cam) -> cq.Solid:
    track = part.track
    inner, outer, width = track.root_diameter / 2, track.outside_diameter / 2, part.hub.wheel_width
    states = [piece.sampled(_STEPS) for piece in track.motion.pieces]
    # Each cylinder is made in two halves, so that none needs a seam.
    middle = min(range(1, len(states)), key=lambda k: abs(states[k].angle[0] - math.pi))

    def edge(radius: float, wall: int) -> list[list[Array]]:
        curves = [np.stack(part.flank(state, radius, wall), axis=-1) for state in states]
        return [curves[:middle], curves[middle:]]

    def closed(radius: float, wall: int, z: float) -> list[cq.Face]:
        """The cylinder from the edge of a wall to the level `z`, and the flat face there."""
        faces, arcs = [], []
        for half in edge(radius, wall):
            angles = np.linspace(half[0][0, 0], half[-1][-1, 0], 3)
            faces.append(_on_cylinder(radius, half, [np.array([(angles[0], z), (angles[2], z)])]))
            arcs.append(cq.Edge.makeThreePointArc(*((radius * math.cos(a), radius * math.sin(a), z) for a in angles)))
        return [cq.Face.makeFromWires(cq.Wire.assembleEdges(arcs)), *faces]

    faces = closed(outer, 1, width)
    if track.type == "face":
        faces += closed(inner, 1, 0.0)
    else:
        faces += closed(outer, -1, 0.0)
        faces += [_on_cylinder(inner, *sides) for sides in zip(edge(inner, 1), edge(inner, -1), strict=True)]
    return sewn((*faces, *(_flank(part, state, wall) for wall in track.walls for state in states)))


def _disc_body(part: Cam) -> cq.Solid:
    edges = []
    for piece in part.track.motion.pieces:
        points = [cq.Vector(*point) for point in pairs(*part.profile(piece.sampled(2 if piece.is_still else 96)))]
        if piece.is_still:
            edges.append(cq.Edge.makeThreePointArc(*points))
        else:
            edges.append(cq.Edge.makeSpline(points, parameters=np.linspace(0, 1, len(points)).tolist()))
    return cq.Solid.extrudeLinear(cq.Wire.assembleEdges(edges), [], cq.Vector(0, 0, part.hub.wheel_width))


def build(part: Cam) -> cq.Shape:
    hub = part.hub
    body: cq.Shape = _disc_body(part) if part.track.type == "disc" else _axial_body(part)
    if hub.boss_length:
        body = fused(body, cq.Solid.makeCylinder(hub.diameter / 2, hub.boss_length, (0, 0, hub.wheel_width)))
    return bored(body, hub)
