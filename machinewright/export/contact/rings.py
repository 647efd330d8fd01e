"""Solids seen as a lathe sees them, in radius and height about an axis.

Each face sweeps a ring about the axis. A ring of space that none of these enters holds no boundary, so it lies
wholly inside the solid or wholly outside, and one point tells which. That bounds what a bolt shares with its plate,
or a shaft with its hub, at a small part of the cost of intersecting them.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from machinewright.export.contact.form import PARALLEL, Array, Form, Kind, moved_boxes
from machinewright.parts.place import Place

_COAXIAL = 1e-6
# Sizes are rounded to this many decimals, so that faces which are flush fall together.
_PLACES = 5
# Past this many stretches to classify, the kernel's intersection is quicker.
_MOST_POINTS = 60
# An angle at which no seam or edge is likely to lie.
_COS, _SIN = math.cos(0.7), math.sin(0.7)


class Ring(NamedTuple):
    inner: float
    bottom: float
    outer: float
    top: float

    @property
    def volume(self) -> float:
        return math.pi * (self.outer**2 - self.inner**2) * (self.top - self.bottom)


class Lathe:
    """A form about the z of `axis`, which is given in the form's frame.

    `swept` holds each face's ring as a box in radius and height. `round` marks faces that turning leaves in place.
    """

    def __init__(self, form: Form, axis: Place) -> None:
        self._form, self._axis = form, axis
        self.swept, self.round = _swept(form, axis)
        self._rings = self.swept.reshape(-1, 4).round(_PLACES)
        self.whole = Ring(0.0, float(self._rings[:, 1].min()), *self._rings[:, 2:].max(axis=0).tolist())
        self._held: dict[tuple[float, float], bool] = {}

    def filled(self, window: Ring) -> list[Ring]:
        """Rings that hold all of the solid that lies in the window."""
        low, high = np.maximum(window[:2], self.whole[:2]), np.minimum(window[2:], self.whole[2:])
        if (low >= high).any():
            return []
        rings = self._rings[((self._rings[:, :2] < high) & (self._rings[:, 2:] > low)).all(axis=1)]
        stretches = list(_stretches(np.clip(rings, np.tile(low, 2), np.tile(high, 2)), low, high))
        if sum(not crossed for _, crossed in stretches) > _MOST_POINTS:
            return [Ring(*low.tolist(), *high.tolist())]
        found: dict[tuple[float, float, float], float] = {}
        for ring, crossed in stretches:
            if crossed or self._holds(ring):
                bottom = found.pop((ring.inner, ring.outer, ring.bottom), ring.bottom)
                found[ring.inner, ring.outer, ring.top] = bottom
        return [Ring(inner, bottom, outer, top) for (inner, outer, top), bottom in found.items()]

    def _holds(self, ring: Ring) -> bool:
        middle = radius, height = (ring.inner + ring.outer) / 2, (ring.bottom + ring.top) / 2
        if middle not in self._held:
            self._held[middle] = self._form.holds(self._axis.point((radius * _COS, radius * _SIN, height)))
        return self._held[middle]


def most_shared(one: Lathe, other: Lathe, enough: float) -> float:
    """No less than the volume that two solids about one axis share, unless it passes `enough`."""
    total = 0.0
    for window in one.filled(other.whole):
        total += sum(ring.volume for ring in other.filled(window))
        if total > enough:
            break
    return total


def _stretches(rings: Array, low: Array, high: Array) -> Iterator[tuple[Ring, bool]]:
    """A window cut into rings, from the bottom up, each with whether a face may pass through it."""
    radii, heights = (sorted({*rings[:, k::2].ravel().tolist(), float(low[k]), float(high[k])}) for k in (0, 1))
    for bottom, top in pairwise(heights):
        reached = radii[0]
        for inner, outer in sorted(rings[(rings[:, 1] <= bottom) & (rings[:, 3] >= top), ::2].tolist()):
            if inner > reached:
                yield Ring(reached, bottom, inner, top), False
                reached = inner
            if outer > reached:
                yield Ring(reached, bottom, outer, top), True
                reached = outer
        if radii[-1] > reached:
            yield Ring(reached, bottom, radii[-1], top), False


def _swept(form: Form, axis: Place) -> tuple[Array, NDArray[np.bool_]]:
    """From each face's box, and closer where its surface runs along the axis."""
    boxes, kinds, origins, axes, radii, flares = form.surfaces
    low, high = moved_boxes(boxes, axis.inverse()).transpose(1, 0, 2)
    inner = np.hypot(*np.maximum(np.maximum(low, -high), 0)[:, :2].T)
    outer = np.hypot(*np.maximum(-low, high)[:, :2].T)
    turn = np.array([axis.x, axis.y, axis.z]).T
    origins, axes = (origins - axis.origin) @ turn, axes @ turn
    along, apart = (np.hypot(*axes[:, :2].T) < PARALLEL) & ~form.free, np.hypot(*origins[:, :2].T)

    wall = (kinds == Kind.PLANE) & (np.abs(axes[:, 2]) < PARALLEL)
    inner = np.where(wall, np.maximum(inner, np.abs((origins * axes).sum(axis=1))), inner)
    # The least and the greatest radius of each surface about its own axis.
    ends = [radii + (z - origins[:, 2]) * axes[:, 2] * flares * (kinds == Kind.CONE) for z in (low[:, 2], high[:, 2])]
    tube = flares * (kinds == Kind.TORUS)
    least = np.where(ends[0] * ends[1] < 0, 0, np.abs(ends).min(axis=0)) - tube
    greatest = np.abs(ends).max(axis=0) + tube
    turned = along & (kinds != Kind.PLANE)
    inner = np.where(turned, np.maximum(inner, np.maximum(least - apart, apart - greatest)), inner)
    outer = np.where(turned, np.minimum(outer, greatest + apart), outer)
    # The edges of a level face lie on other faces too, so it reaches no farther than they do.
    outer = np.minimum(outer, outer[turned | ~along].max())
    swept = np.array([[np.minimum(inner, outer), low[:, 2]], [outer, high[:, 2]]]).transpose(2, 0, 1)
    return swept, along & ((kinds == Kind.PLANE) | (apart < _COAXIAL))
