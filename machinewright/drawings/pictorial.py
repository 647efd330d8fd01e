"""Views made from pictures of solids, for assemblies and weldments."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TypeVar

from machinewright.drawings.canvas import Side
from machinewright.drawings.marks import Box, Pen, Stroke, box_of, grown, overlap
from machinewright.drawings.projection.picture import Body, Picture, project, seen_from
from machinewright.drawings.view import View
from machinewright.parts.contour import Contour, Edge, Point
from machinewright.parts.place import Place, Vector, add, scale

# Thick lines would black in a part, such as a chain, whose edges are on average this short beside the view.
_FINE_SHARE = 0.014
_HATCH_ANGLES = tuple(math.radians(angle) for angle in (45, 135, 60, 120, 30, 150))

Thing = TypeVar("Thing")


def view_of(picture: Picture, title: str = "", parts: Sequence[Hashable] = ()) -> View:
    """`parts` says which part each body is. One part is hatched one way, and its neighbours other ways."""
    view = View(title)
    edges: dict[int, list[Edge]] = {}
    for line in picture.lines:
        edges.setdefault(-1 if line.tangent else line.body, []).append(line.edge)
    for body, own in edges.items():
        fine = len(own) > 8 and sum(edge.length for edge in own) / len(own) < _FINE_SHARE * max(picture.size)
        view.shapes += _strokes(own, Pen.HATCH if body < 0 else Pen.THIN if fine else Pen.OUTLINE)
    owners = [parts[face.body] if parts else face.body for face in picture.cut_faces]
    boxes: dict[Hashable, list[Box]] = {}
    for owner, face in zip(owners, picture.cut_faces, strict=True):
        boxes.setdefault(owner, []).extend(grown(box_of(loop), 0.5) for loop in face.loops)
    angles: dict[Hashable, float] = {}
    for owner, areas in boxes.items():
        taken = [angle for other, angle in angles.items() if any(overlap(a, b) for a in areas for b in boxes[other])]
        angles[owner] = min(_HATCH_ANGLES, key=taken.count)
    for owner, face in zip(owners, picture.cut_faces, strict=True):
        view.hatch(*(Contour.polygon(loop) for loop in face.loops), angle=angles[owner])
    return view


def _strokes(edges: Sequence[Edge], pen: Pen) -> Iterator[Stroke]:
    """Edges that meet end to end become one polyline, which keeps the file small."""
    leaving: dict[Point, list[tuple[int, Point, float]]] = {}
    for k, edge in enumerate(edges):
        leaving.setdefault(edge.start, []).append((k, edge.end, edge.bulge))
        leaving.setdefault(edge.end, []).append((k, edge.start, -edge.bulge))
    used: set[int] = set()
    for start in sorted(leaving, key=lambda point: len(leaving[point]) % 2 == 0):
        while any(k not in used for k, _, _ in leaving[start]):
            at, vertices = start, []
            while way := next((way for way in leaving[at] if way[0] not in used), None):
                used.add(way[0])
                vertices.append((*at, way[2]))
                at = way[1]
            yield Stroke((*vertices, (*at, 0.0)), pen)


def beside(main: Place, side: Side) -> Place:
    """The frame of the view from one side of the main view, which shares its x or its y."""
    x, y = side.value
    return seen_from(main.direction((x, y, 0)), main.y if x else scale(main.z, -y))


def isometrics(main: Place, below: bool = False) -> list[Place]:
    """From the four corners, first the two on the side of the main view."""
    corners: list[Vector] = [(1, 0, 1), (-1, 0, 1), (-1, 0, -1), (1, 0, -1)]
    rise = scale(main.y, -1 if below else 1)
    return [seen_from(add(main.direction(corner), rise), main.y) for corner in corners]


class Corners:
    """The isometric pictures of some bodies. Each is projected once, and only if it is looked at."""

    def __init__(self, bodies: Sequence[Body], main: Place) -> None:
        self.above, self.below = isometrics(main), isometrics(main, below=True)
        self._bodies = bodies
        self._pictures: dict[Place, Picture] = {}

    def best(
        self, frames: Iterable[Place], things: Sequence[Thing], shows: Callable[[Thing, Picture], bool]
    ) -> Picture:
        """The first of the pictures that show most of the `things`."""
        counted = []
        for frame in frames:
            if frame not in self._pictures:
                self._pictures[frame] = project(self._bodies, frame, tangents=True)
            picture = self._pictures[frame]
            counted.append((sum(shows(thing, picture) for thing in things), picture))
            if counted[-1][0] == len(things):
                break
        return max(counted, key=lambda each: each[0])[1]


def overall_size(
    view: View, picture: Picture, side: Side, ends: Point, claims: str = "", reference: bool = False
) -> None:
    """The size along one side of a view, between the true `ends`: facets fall a little short of a round part."""
    k = 0 if side.value[1] else 1
    points, size = [], round(ends[1] - ends[0], 1)
    for sign, end in ((-1, ends[0]), (1, ends[0] + size)):
        x, y = picture.extreme((sign * (1 - k), sign * k), side.value)
        points.append((x, end) if k else (end, y))
    dimension = view.vertical if k else view.horizontal
    dimension(points[0], points[1], claims or (), side=side, reference=reference)
