"""Parts the faces of two solids by their shadows along z, which suits wheels on parallel shafts.

The kernel takes seconds to find that two involute flanks, which roll on each other, do not cut in.
"""

from __future__ import annotations

import math
from functools import cache, lru_cache

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.GCPnts import GCPnts_TangentialDeflection
from OCP.TopExp import TopExp

from machinewright.export.contact.form import PARALLEL, Array, Form, Kind
from machinewright.parts.place import Place

# How far a chord may lie from its edge, and so how far apart chords must be to prove that the edges are.
_SAG = 2e-4
_APART = 4 * _SAG
# The most, in mm³, that may go unseen where walls graze. It is well under what counts as a collision.
_UNSEEN = 0.25

Chords = NDArray[np.complexfloating]


def shadows_apart(fixed: Form, other: Form, place: Place, pairs: NDArray[np.intp]) -> bool:
    """True only if the faces of each pair at most graze. `place` is that of `other` in the frame of `fixed`."""
    if np.hypot(*place.z[:2]) > PARALLEL:
        return False
    (own_wall, own_plain), (other_wall, other_plain) = _walls(fixed), _walls(other)
    if not (own_plain[pairs[:, 0]].all() and other_plain[pairs[:, 1]].all()):
        return False
    own = cache(lambda face: _flat(_chords(fixed, face), Place()))
    others = cache(lambda face: _flat(_chords(other, face), place))
    unseen, height = 0.0, min(float(np.ptp(form.box[:, 2])) for form in (fixed, other))
    for a, b in pairs.tolist():
        if own_wall[a] and other_wall[b]:
            unseen += height * _overlap(own(a), others(b))
        # The edges of a level face lie on walls. So a wall that crosses none of those is wholly on it or off it.
        elif (own_wall[a] and _covers(others(b), own(a)[0, 0])) or (other_wall[b] and _covers(own(a), others(b)[0, 0])):
            return False
        if unseen > _UNSEEN:
            return False
    return True


def _covers(outline: Chords, point: complex) -> bool:
    """Whether the point lies within the outline, or too near it to tell."""
    heights = outline.imag - point.imag
    level = outline[(np.minimum(*heights.T) <= _APART) & (np.maximum(*heights.T) >= -_APART)] - point
    a, b = level[(level[:, 0].imag > 0) != (level[:, 1].imag > 0)].T
    crossings = int((((a.conj() * b).imag > 0) == (b.imag > 0)).sum())
    return bool(crossings % 2 or len(_near(level, np.zeros((1, 2), dtype=complex))))


def _walls(form: Form) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Which faces run along z, and which either do so or are level."""
    kinds, axes = form.surfaces.kinds, form.surfaces.axes
    along, plane = np.hypot(*axes[:, :2].T) < PARALLEL, kinds == Kind.PLANE
    wall = np.where(plane, np.abs(axes[:, 2]) < PARALLEL, along & np.isin(kinds, (Kind.CYLINDER, Kind.EXTRUSION)))
    return wall, wall | (plane & along)


@lru_cache(maxsize=512)
def _chords(form: Form, face: int) -> Array:
    """The edges of a face, by chord, end and axis."""
    return np.concatenate([_edge_chords(edge) for edge in form.faces[face].Edges()])


@lru_cache(maxsize=4096)
def _edge_chords(edge: cq.Edge) -> Array:
    line = GCPnts_TangentialDeflection(BRepAdaptor_Curve(edge.wrapped), 0.5, _SAG)
    points = np.array([line.Value(k).Coord() for k in range(1, line.NbPoints() + 1)])
    # On the vertices exactly, so that an outline has no gap for a ray to slip through.
    ends = TopExp.FirstVertex_s(edge.wrapped), TopExp.LastVertex_s(edge.wrapped)
    points[[0, -1]] = [BRep_Tool.Pnt_s(end).Coord() for end in ends]
    return np.stack([points[:-1], points[1:]], axis=1)


def forget_chords() -> None:
    _chords.cache_clear()
    _edge_chords.cache_clear()


def _flat(chords: Array, place: Place) -> Chords:
    return chords @ [complex(*axis[:2]) for axis in (place.x, place.y, place.z)] + complex(*place.origin[:2])


def _overlap(own: Chords, others: Chords) -> float:
    """No less than the area between two curves where they cross: that of a strip which otherwise parts them."""
    near = _near(own, others)
    if not len(near):
        return 0.0
    ways = near[:, 1] - near[:, 0]
    ways = ways[np.abs(ways) > _SAG]
    if not len(ways):
        return math.inf
    a, b = (np.outer(ways.conj() / np.abs(ways), chords.ravel()) for chords in (own, others))
    widths = np.minimum(a.imag.max(axis=1) - b.imag.min(axis=1), b.imag.max(axis=1) - a.imag.min(axis=1))
    k = widths.argmin()
    if widths[k] > _APART:
        return math.inf
    return float(max(widths[k] + 2 * _SAG, 0.0) * min(np.ptp(a[k].real), np.ptp(b[k].real)))


def _near(own: Chords, others: Chords) -> Chords:
    """The chords, of both, that cross one of the other's or come within `_APART` of it."""
    reach = (np.abs(np.diff(own)) + np.abs(np.diff(others)).T) / 2 + _APART
    i, j = np.nonzero(np.abs(own.mean(axis=1)[:, None] - others.mean(axis=1)) <= reach)
    crossing, close = np.ones(len(i), dtype=bool), np.zeros(len(i), dtype=bool)
    for chords, ends in ((own[i], others[j]), (others[j], own[i])):
        along, offsets = np.diff(chords), ends - chords[:, :1]
        seen = offsets * along.conj()
        share = np.clip(seen.real / np.maximum(np.abs(along) ** 2, 1e-30), 0, 1)
        close |= (np.abs(offsets - share * along) <= _APART).any(axis=1)
        crossing &= seen.imag.prod(axis=1) < 0
    return np.concatenate([own[np.unique(i[crossing | close])], others[np.unique(j[crossing | close])]])
