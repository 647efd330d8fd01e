"""A solid in its own frame, with the outline of each face as arrays, so that most questions need no kernel."""

from __future__ import annotations

import math
from collections.abc import Callable
from enum import IntEnum
from functools import cached_property
from hashlib import sha256
from typing import NamedTuple, cast

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.Bnd import Bnd_Box
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.GeomAbs import GeomAbs_SurfaceType
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_Intersector
from OCP.IntCurveSurface import IntCurveSurface_TransitionOnCurve as Transition
from OCP.TopAbs import TopAbs_State

from machinewright.cache.memory import remembered
from machinewright.parts.place import Place, Vector
from machinewright.parts.solids.copies import Repeats, shape_of

Array = NDArray[np.float64]
# Faces that overlap by less than this only lie against each other.
FLUSH = 1e-5
PARALLEL = 1e-9
_LEAVES = {Transition.IntCurveSurface_Out: True, Transition.IntCurveSurface_In: False}


class Kind(IntEnum):
    FREE = 0
    PLANE = 1
    CYLINDER = 2
    CONE = 3
    TORUS = 4
    EXTRUSION = 5


class Surfaces(NamedTuple):
    """A row for each face. `radii` are those at `origins`; `flares` is a cone's slope or a torus's lesser radius."""

    boxes: Array
    kinds: Array
    origins: Array
    axes: Array
    radii: Array
    flares: Array


class Form:
    """`digest` stands for it in the key of anything that is remembered.

    Given `within`, it is only a simple hull, and that makes the true form.
    """

    def __init__(self, brep: bytes, repeats: Repeats | None = None, within: Callable[[], Form] | None = None) -> None:
        self._brep, self.repeats, self._within = brep, repeats, within
        self.digest = sha256(brep).hexdigest()
        self.surfaces = remembered(("surfaces", self.digest), lambda: _surfaces(self.faces))
        self.face_boxes = self.surfaces.boxes
        self.box = np.array([self.face_boxes[:, 0].min(axis=0), self.face_boxes[:, 1].max(axis=0)])
        self.size = float(np.ptp(self.box, axis=0).sum())
        self._targets: dict[int, IntCurvesFace_Intersector] = {}
        # A large face has many edges as a rule, and a free one is slow to pierce.
        self.free = np.isin(self.surfaces.kinds, (Kind.FREE, Kind.EXTRUSION))
        self._efforts = np.ptp(self.face_boxes, axis=1).sum(axis=1) * np.where(self.free, 20, 1)

    @cached_property
    def exact(self) -> Form:
        return self._within() if self._within else self

    @cached_property
    def solid(self) -> cq.Shape:
        return shape_of(self._brep)

    @cached_property
    def faces(self) -> list[cq.Face]:
        return self.solid.Faces()

    @cached_property
    def volume(self) -> float:
        return remembered(("volume", self.digest), lambda: float(self.solid.Volume()))

    def corners_at(self, place: Place) -> Array:
        return self._vertices @ np.array([place.x, place.y, place.z]) + place.origin

    def holds(self, point: Vector) -> bool:
        """Whether the point lies in it or on it. The first face that a ray meets says so, by which way it looks."""
        low, high = self.face_boxes[:, 0] - point, self.face_boxes[:, 1] - point
        across = (low <= 0) & (high >= 0)
        rays = []
        for k in range(3):
            beside = across[:, k - 1] & across[:, k - 2]
            for sense, near, far in ((1, low[:, k], high[:, k]), (-1, -high[:, k], -low[:, k])):
                met = np.flatnonzero(beside & (far >= 0))
                if not len(met):
                    return False
                rays.append((self._efforts[met].sum(), k, sense, met, near[met]))
        for _, k, sense, met, near in sorted(rays, key=lambda ray: ray[:3]):
            ray = gp_Lin(gp_Pnt(*point), gp_Dir(*(sense * float(k == axis) for axis in range(3))))
            if (inside := self._leaves(ray, sorted(zip(near.tolist(), met.tolist(), strict=True)))) is not None:
                return inside
        return bool(self.solid.isInside(point))

    def _target(self, face: int) -> IntCurvesFace_Intersector:
        if face not in self._targets:
            self._targets[face] = IntCurvesFace_Intersector(self.faces[face].wrapped, 1e-7)
        return self._targets[face]

    def _leaves(self, ray: gp_Lin, faces: list[tuple[float, int]]) -> bool | None:
        """Whether the ray first goes out through a face. None if it grazes one, or meets an edge."""
        first, leaves = math.inf, cast(bool | None, False)
        for near, index in faces:
            if near > first + FLUSH:
                break
            target = self._target(index)
            target.Perform(ray, -FLUSH, 1e9)
            if not target.IsDone():
                return None
            for k in range(1, target.NbPnt() + 1):
                if (distance := target.WParameter(k)) < first + FLUSH:
                    plain = FLUSH < distance < first - FLUSH and target.State(k) == TopAbs_State.TopAbs_IN
                    first, leaves = min(first, distance), _LEAVES.get(target.Transition(k)) if plain else None
        return leaves

    @cached_property
    def _vertices(self) -> Array:
        return np.array([vertex.toTuple() for vertex in self.solid.Vertices()])


def _surfaces(faces: list[cq.Face]) -> Surfaces:
    rows = np.array([(*_box(face), *_surface(face)) for face in faces])
    return Surfaces(rows[:, :6].reshape(-1, 2, 3), rows[:, 6], rows[:, 7:10], rows[:, 10:13], rows[:, 13], rows[:, 14])


def _box(face: cq.Face) -> tuple[float, ...]:
    """Never too small, and far quicker than the exact box."""
    box = Bnd_Box()
    BRepBndLib.Add_s(face.wrapped, box, False)
    return box.Get()


def _surface(face: cq.Face) -> tuple[float, ...]:
    surface = BRepAdaptor_Surface(face.wrapped, False)
    match surface.GetType():
        case GeomAbs_SurfaceType.GeomAbs_Plane:
            kind, shape, sizes = Kind.PLANE, surface.Plane(), (0.0, 0.0)
        case GeomAbs_SurfaceType.GeomAbs_Cylinder:
            kind, shape = Kind.CYLINDER, surface.Cylinder()
            sizes = shape.Radius(), 0.0
        case GeomAbs_SurfaceType.GeomAbs_Cone:
            kind, shape = Kind.CONE, surface.Cone()
            sizes = shape.RefRadius(), np.tan(shape.SemiAngle())
        case GeomAbs_SurfaceType.GeomAbs_Torus:
            kind, shape = Kind.TORUS, surface.Torus()
            sizes = shape.MajorRadius(), shape.MinorRadius()
        case GeomAbs_SurfaceType.GeomAbs_SurfaceOfExtrusion:
            return (Kind.EXTRUSION, 0.0, 0.0, 0.0, *surface.Direction().Coord(), 0.0, 0.0)
        case _:
            return (Kind.FREE, *[0.0] * 8)
    axis = shape.Axis()
    return (kind, *axis.Location().Coord(), *axis.Direction().Coord(), *sizes)


def moved_boxes(boxes: Array, place: Place) -> Array:
    """The upright boxes, each a low and a high corner, around boxes that are given in `place`."""
    return boxes_in(boxes, np.array([place.x, place.y, place.z]), np.array(place.origin))


def boxes_in(boxes: Array, axes: Array, origins: Array) -> Array:
    """Likewise, with each frame as its origin and three rows of axes."""
    low, high = boxes[..., :1, :], boxes[..., 1:, :]
    centre, half = (low + high) / 2 @ axes + origins[..., None, :], (high - low) / 2 @ np.abs(axes)
    return np.concatenate([centre - half, centre + half], axis=-2)


def box_gaps(a: Array, b: Array) -> Array:
    """How far apart boxes lie along the axis that parts them most. Negative where they overlap."""
    return (np.maximum(a[..., 0, :], b[..., 0, :]) - np.minimum(a[..., 1, :], b[..., 1, :])).max(axis=-1)
