"""Rigid placements in space, as plain numbers."""

from __future__ import annotations

import math
from dataclasses import dataclass

Vector = tuple[float, float, float]

X: Vector = (1.0, 0.0, 0.0)
Y: Vector = (0.0, 1.0, 0.0)
Z: Vector = (0.0, 0.0, 1.0)
ORIGIN: Vector = (0.0, 0.0, 0.0)


def add(a: Vector, b: Vector) -> Vector:
    return (a[0] + b[0], a[1] + b[1], a[2] + b[2])


def subtract(a: Vector, b: Vector) -> Vector:
    return (a[0] - b[0], a[1] - b[1], a[2] - b[2])


def scale(a: Vector, factor: float) -> Vector:
    return (a[0] * factor, a[1] * factor, a[2] * factor)


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def normalised(a: Vector) -> Vector:
    return scale(a, 1 / math.hypot(*a))


@dataclass(frozen=True)
class Place:
    """A right-handed frame. `x` and `z` are perpendicular unit vectors.

    `a @ b` is the frame `b`, given in `a`, as seen from outside `a`.
    """

    origin: Vector = ORIGIN
    x: Vector = X
    z: Vector = Z

    def __init__(self, origin: Vector = ORIGIN, x: Vector = X, z: Vector = Z) -> None:
        # A build makes a million, and the generated method of a frozen class takes twice as long.
        own = self.__dict__
        own["origin"], own["x"], own["z"] = origin, x, z

    @property
    def y(self) -> Vector:
        return cross(self.z, self.x)

    def direction(self, local: Vector) -> Vector:
        # Written out, since laying out a machine and checking its fit spend much of their time here.
        (x0, x1, x2), (z0, z1, z2), (a, b, c) = self.x, self.z, local
        return (
            x0 * a + (z1 * x2 - z2 * x1) * b + z0 * c,
            x1 * a + (z2 * x0 - z0 * x2) * b + z1 * c,
            x2 * a + (z0 * x1 - z1 * x0) * b + z2 * c,
        )

    def point(self, local: Vector) -> Vector:
        return add(self.origin, self.direction(local))

    def local(self, point: Vector) -> Vector:
        """An outside point in this frame's coordinates."""
        offset = subtract(point, self.origin)
        return (dot(offset, self.x), dot(offset, self.y), dot(offset, self.z))

    def __matmul__(self, inner: Place) -> Place:
        return Place(self.point(inner.origin), self.direction(inner.x), self.direction(inner.z))

    def inverse(self) -> Place:
        x, y, z = self.x, self.y, self.z
        return Place(self.local(ORIGIN), (x[0], y[0], z[0]), (x[2], y[2], z[2]))

    def shifted(self, x: float = 0.0, y: float = 0.0, z: float = 0.0) -> Place:
        """Moved along its own axes."""
        return Place(self.point((x, y, z)), self.x, self.z)

    def turned(self, angle: float) -> Place:
        """Turned about its own z."""
        return Place(self.origin, self.direction((math.cos(angle), math.sin(angle), 0.0)), self.z)

    def flipped(self) -> Place:
        """Turned half round its own x, so that z points the other way."""
        return Place(self.origin, self.x, scale(self.z, -1.0))


def angle_in(frame: Place, direction: Vector) -> float:
    """About the frame's z, from its x."""
    return math.atan2(dot(direction, frame.y), dot(direction, frame.x))
