"""Exact distances between flat outlines, for telling whether a part can exist."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, pairwise

from machinewright.parts.contour import Contour, Edge, Point

Bounds = tuple[float, float, float, float]


def distance_to(point: Point, edge: Edge) -> float:
    to_ends = min(math.dist(point, edge.start), math.dist(point, edge.end))
    if edge.bulge:
        (cx, cy), (x, y) = edge.centre, edge.start
        turn = math.atan2(point[1] - cy, point[0] - cx) - math.atan2(y - cy, x - cx)
        beside = (math.copysign(1, edge.bulge) * turn) % math.tau <= abs(edge.angle)
        return abs(math.dist(point, (cx, cy)) - edge.radius) if beside else to_ends
    foot = _foot(point, edge)
    beside = max(math.dist(foot, edge.start), math.dist(foot, edge.end)) <= edge.length
    return math.dist(point, foot) if beside else to_ends


def contains(contour: Contour, point: Point) -> bool:
    """Whether the contour winds round the point."""
    winding = 0.0
    for edge in contour.edges():
        first, last = (math.atan2(y - point[1], x - point[0]) for x, y in (edge.start, edge.end))
        if edge.bulge and math.dist(point, edge.centre) < edge.radius:
            sense = math.copysign(1, edge.bulge)
            winding += sense * ((sense * (last - first)) % math.tau)
        else:
            winding += math.remainder(last - first, math.tau)
    return abs(winding) > math.pi


def edge_gap(a: Edge, b: Edge) -> float:
    return min(distance_to(point, a) + distance_to(point, b) for point in _candidates(a, b))


def gap(a: Contour, b: Contour) -> float:
    """The least distance between two outlines: zero where they cross."""
    if b.is_circle:
        # A hole that stands clear of an outline is as far from it as its centre is, less its radius.
        rim = next(b.edges())
        centre = rim.centre
        if (clear := min(distance_to(centre, edge) for edge in a.edges()) - rim.radius) > 0:
            return clear
    return min(edge_gap(first, second) for first in a.edges() for second in b.edges())


def wall_between(a: Contour, b: Contour) -> float:
    """The material left between two holes: none where one lies in the other."""
    return 0.0 if contains(a, b.vertices[0][:2]) or contains(b, a.vertices[0][:2]) else gap(a, b)


# Sizing makes the same plate many times over.
@lru_cache(maxsize=4096)
def wall_inside(outline: Contour, hole: Contour) -> float:
    """The material left between a hole and the edge: none where it lies outside."""
    return gap(outline, hole) if contains(outline, hole.vertices[0][:2]) else 0.0


@lru_cache(maxsize=1024)
def crosses_itself(contour: Contour) -> bool:
    edges = list(contour.edges())
    if len(edges) < 2 or any(math.dist(edge.start, edge.end) < 1e-6 for edge in edges) or contour.area < 1e-6:
        return True
    for edge, following in zip(edges, edges[1:] + edges[:1], strict=True):
        if abs(turn_between(edge, following)) > math.pi - 1e-6:
            return True
    for (i, a), (j, b) in combinations(enumerate(edges), 2):
        shared = [point for point, joined in ((a.end, j == i + 1), (a.start, j - i == len(edges) - 1)) if joined]
        for point in _candidates(a, b):
            if distance_to(point, a) + distance_to(point, b) < 1e-7 and all(math.dist(point, p) > 0.05 for p in shared):
                return True
    return False


def heading(edge: Edge, at_end: bool = False) -> float:
    """The direction of travel at the start of an edge, or at its end."""
    chord = math.atan2(edge.end[1] - edge.start[1], edge.end[0] - edge.start[0])
    return chord + (edge.angle if at_end else -edge.angle) / 2


def turn_between(edge: Edge, following: Edge) -> float:
    """The anticlockwise kink where one edge runs into the next."""
    return math.remainder(heading(following) - heading(edge, at_end=True), math.tau)


def near_pairs(boxes: Sequence[Bounds], reach: float) -> Iterator[tuple[int, int]]:
    """The pairs of boxes that come within `reach`, by a sweep along x."""
    active: list[int] = []
    for k in sorted(range(len(boxes)), key=lambda k: boxes[k][0]):
        left, bottom, _, top = boxes[k]
        active = [j for j in active if boxes[j][2] + reach >= left]
        yield from (
            (min(j, k), max(j, k)) for j in active if boxes[j][1] - reach <= top and boxes[j][3] + reach >= bottom
        )
        active.append(k)


def crossings(contour: Contour, x: float) -> list[float]:
    """The heights at which a contour crosses an upright line that misses its vertices."""
    found = []
    for edge in contour.edges():
        (x0, y0), (x1, y1) = edge.start, edge.end
        if not edge.bulge:
            found += [y0 + (y1 - y0) * (x - x0) / (x1 - x0)] if (x0 < x) != (x1 < x) else []
        elif (rise := edge.radius**2 - (x - edge.centre[0]) ** 2) > 0:
            heights = (edge.centre[1] + side * math.sqrt(rise) for side in (1, -1))
            found += [y for y in heights if ((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)) * edge.bulge < 0]
    return found


def outside(start: Point, end: Point, contours: Sequence[Contour]) -> list[tuple[Point, Point]]:
    """The stretches of a line that lie in none of the contours."""
    line = Edge(start, end, 0.0)
    (ux, uy), upright = _direction(line), math.pi / 2 - heading(line)
    turned = [contour.moved((-start[0], -start[1])).moved(angle=upright) for contour in contours]
    cuts = sorted({0.0, line.length, *(y for each in turned for y in crossings(each, 1e-7) if 0 < y < line.length)})
    kept = [(a, b) for a, b in pairwise(cuts) if not any(contains(each, (1e-7, (a + b) / 2)) for each in turned)]
    return [
        ((start[0] + a * ux, start[1] + a * uy), (start[0] + b * ux, start[1] + b * uy))
        for a, b in kept
        if b - a > 1e-6
    ]


def line_crossing(a: Edge, b: Edge) -> Point | None:
    """Where two straight edges would meet if they were long enough."""
    (ux, uy), (vx, vy) = _direction(a), _direction(b)
    if abs(sine := ux * vy - uy * vx) < 1e-9:
        return None
    along = ((b.start[0] - a.start[0]) * vy - (b.start[1] - a.start[1]) * vx) / sine
    return (a.start[0] + along * ux, a.start[1] + along * uy)


def _direction(edge: Edge) -> Point:
    chord = math.dist(edge.start, edge.end) or 1.0
    return ((edge.end[0] - edge.start[0]) / chord, (edge.end[1] - edge.start[1]) / chord)


def _foot(point: Point, line: Edge) -> Point:
    (x, y), (ux, uy) = line.start, _direction(line)
    along = (point[0] - x) * ux + (point[1] - y) * uy
    return (x + along * ux, y + along * uy)


def _either_side(point: Point, direction: Point, reach: float) -> list[Point]:
    return [(point[0] + side * reach * direction[0], point[1] + side * reach * direction[1]) for side in (1, -1)]


def _candidates(a: Edge, b: Edge) -> list[Point]:
    """Points among which the nearest approach of two edges must lie: ends, crossings and common normals."""
    points = [a.start, a.end, b.start, b.end]
    if not a.bulge and not b.bulge:
        crossing = line_crossing(a, b)
        return [*points, crossing] if crossing else points
    arc, other = (a, b) if a.bulge else (b, a)
    centre, radius = arc.centre, arc.radius
    if not other.bulge:
        foot = _foot(centre, other)
        half_chord = math.sqrt(max(0.0, radius**2 - math.dist(centre, foot) ** 2))
        return [*points, foot, *_either_side(foot, _direction(other), half_chord)]
    if (apart := math.dist(centre, other.centre)) < 1e-9:
        return points
    ux, uy = _direction(Edge(centre, other.centre, 0.0))
    along = (apart**2 + radius**2 - other.radius**2) / (2 * apart)
    chord_middle = (centre[0] + along * ux, centre[1] + along * uy)
    half_chord = math.sqrt(max(0.0, radius**2 - along**2))
    return [*points, *_either_side(centre, (ux, uy), radius), *_either_side(chord_middle, (-uy, ux), half_chord)]
