"""Closed flat outlines of lines and arcs, shared by solids, sheets and cutting files."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

Point = tuple[float, float]


@dataclass(frozen=True)
class Edge:
    """A line, or an arc whose `bulge` is the tangent of a quarter of its anticlockwise angle, as in DXF."""

    start: Point
    end: Point
    bulge: float

    @property
    def angle(self) -> float:
        return 4 * math.atan(self.bulge)

    @property
    def radius(self) -> float:
        return math.dist(self.start, self.end) / (2 * abs(math.sin(self.angle / 2)))

    @property
    def centre(self) -> Point:
        return self._beside_chord((self.bulge**2 - 1) / (4 * self.bulge))

    @property
    def middle(self) -> Point:
        return self._beside_chord(self.bulge / 2)

    @property
    def length(self) -> float:
        return abs(self.angle) * self.radius if self.bulge else math.dist(self.start, self.end)

    def points(self, step: float = math.pi / 36) -> list[Point]:
        """Points from the start up to, but without, the end."""
        if not self.bulge:
            return [self.start]
        (cx, cy), radius, count = self.centre, self.radius, math.ceil(abs(self.angle) / step)
        first = math.atan2(self.start[1] - cy, self.start[0] - cx)
        angles = (first + self.angle * k / count for k in range(count))
        return [(cx + radius * math.cos(angle), cy + radius * math.sin(angle)) for angle in angles]

    def _beside_chord(self, share: float) -> Point:
        (x0, y0), (x1, y1) = self.start, self.end
        return ((x0 + x1) / 2 + share * (y1 - y0), (y0 + y1) / 2 - share * (x1 - x0))


@dataclass(frozen=True)
class Contour:
    """Vertices (x, y, bulge of the edge that starts there)."""

    vertices: tuple[tuple[float, float, float], ...]

    @classmethod
    def polygon(cls, points: Sequence[Point], radius: float | Sequence[float] = 0.0) -> Contour:
        """A polygon with its corners rounded, by one radius or by one for each corner."""
        radii = [radius] * len(points) if isinstance(radius, int | float) else radius
        vertices: list[tuple[float, float, float]] = []
        for k, ((x, y), corner_radius) in enumerate(zip(points, radii, strict=True)):
            before, after = points[k - 1], points[(k + 1) % len(points)]
            arriving = math.atan2(y - before[1], x - before[0])
            leaving = math.atan2(after[1] - y, after[0] - x)
            turn = math.remainder(leaving - arriving, math.tau)
            back = corner_radius * math.tan(abs(turn) / 2)
            if back > 1e-9:
                vertices.append((x - back * math.cos(arriving), y - back * math.sin(arriving), math.tan(turn / 4)))
            vertices.append((x + back * math.cos(leaving), y + back * math.sin(leaving), 0.0))
        return cls.through(vertices)

    @classmethod
    def through(cls, vertices: Sequence[tuple[float, float, float]]) -> Contour:
        """Leaving out each vertex that lies on the next."""
        following = (*vertices[1:], *vertices[:1])
        return cls(tuple(v for v, w in zip(vertices, following, strict=True) if math.dist(v[:2], w[:2]) > 1e-9))

    @classmethod
    def rectangle(cls, length: float, width: float, radius: float = 0.0, centre: Point = (0.0, 0.0)) -> Contour:
        corners = ((-1, -1), (1, -1), (1, 1), (-1, 1))
        return cls.polygon([(centre[0] + i * length / 2, centre[1] + j * width / 2) for i, j in corners], radius)

    @classmethod
    def circle(cls, diameter: float, centre: Point = (0.0, 0.0)) -> Contour:
        x, y = centre
        return cls(((x + diameter / 2, y, 1.0), (x - diameter / 2, y, 1.0)))

    @classmethod
    def slot(cls, width: float, travel: float, centre: Point = (0.0, 0.0), angle: float = 0.0) -> Contour:
        """A round-ended slot whose end centres lie `travel` apart."""
        x, y = travel / 2, width / 2
        return cls(((-x, -y, 0.0), (x, -y, 1.0), (x, y, 0.0), (-x, y, 1.0))).moved(centre, angle)

    def moved(self, offset: Point = (0.0, 0.0), angle: float = 0.0) -> Contour:
        """Turned about the origin, then shifted."""
        c, s = math.cos(angle), math.sin(angle)
        return Contour(tuple((offset[0] + c * x - s * y, offset[1] + s * x + c * y, b) for x, y, b in self.vertices))

    def edges(self) -> Iterator[Edge]:
        for (x, y, bulge), end in zip(self.vertices, self.vertices[1:] + self.vertices[:1], strict=True):
            yield Edge((x, y), (end[0], end[1]), bulge)

    def points(self) -> list[Point]:
        return [point for edge in self.edges() for point in edge.points()]

    @property
    def is_circle(self) -> bool:
        return len(self.vertices) == 2 and all(bulge == 1 for _, _, bulge in self.vertices)

    @property
    def area(self) -> float:
        total = 0.0
        for edge in self.edges():
            total += (edge.start[0] * edge.end[1] - edge.end[0] * edge.start[1]) / 2
            if edge.bulge:
                total += edge.radius**2 * (edge.angle - math.sin(edge.angle)) / 2
        return abs(total)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Exact (x min, y min, x max, y max)."""
        points = [(x, y) for x, y, _ in self.vertices]
        for edge in (edge for edge in self.edges() if edge.bulge):
            (cx, cy), radius = edge.centre, edge.radius
            first = math.atan2(edge.start[1] - cy, edge.start[0] - cx)
            for quarter, (dx, dy) in enumerate(((1, 0), (0, 1), (-1, 0), (0, -1))):
                if (math.copysign(1, edge.bulge) * (quarter * math.pi / 2 - first)) % math.tau <= abs(edge.angle):
                    points.append((cx + radius * dx, cy + radius * dy))
        xs, ys = zip(*points, strict=True)
        return min(xs), min(ys), max(xs), max(ys)


def turned_volume(points: Sequence[Point]) -> float:
    """Of a polygon of (z, radius) that is swept right round z."""
    edges = zip(points, [*points[1:], points[0]], strict=True)
    return abs(sum((z1 - z0) * (r0 * r0 + r0 * r1 + r1 * r1) for (z0, r0), (z1, r1) in edges)) * math.pi / 3
