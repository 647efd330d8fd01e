"""A small picture of a part, drawn from its data alone. It is for telling parts apart, and has no scale."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from machinewright.parts.bent_sheet import BentSheet
from machinewright.parts.block import Block
from machinewright.parts.cam import Cam
from machinewright.parts.contour import Contour, Point
from machinewright.parts.gear import Gear
from machinewright.parts.member import Member
from machinewright.parts.part import MadePart
from machinewright.parts.place import Place, Vector
from machinewright.parts.plate import Plate
from machinewright.parts.pulley import Pulley
from machinewright.parts.spring import Spring
from machinewright.parts.sprocket import Sprocket
from machinewright.parts.traverse_roller import TraverseRoller
from machinewright.parts.turned import Turned
from machinewright.parts.weldment import Weldment
from machinewright.planning.shapes import coarse, corners_of

Line = list[Point]

_SIZE = 1000


def _closed(points: Line) -> Line:
    return [*points, points[0]]


def _outlines(contours: Iterable[Contour]) -> list[Line]:
    return [_closed(coarse(contour)) for contour in contours]


def _isometric(point: Vector) -> Point:
    x, y, z = point
    return (x + y) * math.sqrt(0.5), (y - x + 2 * z) / math.sqrt(6)


def _hull(points: Iterable[Point]) -> Line:
    def half(ordered: Iterable[Point]) -> Line:
        chain: Line = []
        for x, y in ordered:
            while len(chain) > 1:
                (ax, ay), (bx, by) = chain[-2:]
                if (bx - ax) * (y - ay) > (by - ay) * (x - ax) + 1e-9:
                    break
                chain.pop()
            chain.append((x, y))
        return chain

    ordered = sorted(set(points))
    return half(ordered) + half(reversed(ordered))[1:]


def _seen_through(part: MadePart, place: Place) -> Iterator[Line]:
    """In isometric, with nothing hidden."""

    def line(points: Iterable[Vector]) -> Line:
        return [_isometric(place.point(point)) for point in points]

    if isinstance(part, Plate):
        yield from (line((x, y, part.thickness) for x, y in each) for each in _outlines(part.blanks()[0].contours))
    elif isinstance(part, BentSheet):
        sides, section = (-part.width / 2, part.width / 2), _closed(coarse(part.section))
        yield from (line((x, y, z) for x, z in section) for y in sides)
        yield from (line((x, y, z) for y in sides) for x, z, _ in part.section.vertices)
    elif isinstance(part, Block):
        for side in ("top", "front", "right"):
            face = part.face(side)
            holes = (contour for where, pattern in part.holes if where == side for contour in pattern.contours())
            for each in _outlines([Contour.rectangle(*part.extent(face)[:2]), *holes]):
                yield line(face.point((x, y, 0.0)) for x, y in each)
    else:
        yield _hull(line(corners_of(part)))


def _mirrored(half: Line) -> list[Line]:
    return [half, [(z, -radius) for z, radius in half]]


def _lines(part: MadePart) -> list[Line]:
    match part:
        case Plate():
            holes = (contour for pattern in part.holes for contour in pattern.contours())
            return _outlines([part.outline, *part.cutouts, *holes])
        case Turned():
            seats = _outlines(part.keyseat_outline(seat) for seat in part.keyseats)
            seats = [[(min(max(z, 0.0), part.length), y) for z, y in seat] for seat in seats]
            steps = [[(z, -radius), (z, radius)] for z, radius, _ in part.outside()]
            bore = _mirrored(part.inside()) if part.bores else []
            return [*_mirrored([corner[:2] for corner in part.outside()]), *steps, *bore, *seats]
        case TraverseRoller():
            return _lines(part.blank)
        case Gear() | Sprocket():
            return _outlines([part.outline(), part.hub.opening(), Contour.circle(part.hub.diameter)])
        case Cam():
            return _outlines([part.outline, part.hub.opening(), Contour.circle(part.hub.diameter)])
        case Pulley():
            hub = part.hub
            boss = [(hub.wheel_width, hub.diameter / 2), (hub.length, hub.diameter / 2), (hub.length, hub.bore / 2)]
            return _mirrored(_closed([(0.0, hub.bore / 2), *part.profile(), *boss]))
        case Spring():
            return [[(z, x) for x, _, z in run] for run in part.path()]
        case Member():
            return [_hull((z, y) for _, y, z in corners_of(part))]
        case Weldment():
            return [line for piece in part.pieces for line in _seen_through(piece.part, piece.place)]
        case Block() | BentSheet():
            return list(_seen_through(part, Place()))
    return []


def sketch_of(part: MadePart) -> str:
    """As SVG, or empty where its shape is not known."""
    if not (lines := _lines(part)):
        return ""
    xs, ys = zip(*(point for line in lines for point in line), strict=True)
    left, top, width, height = min(xs), max(ys), max(xs) - min(xs), max(ys) - min(ys)
    scale = _SIZE / max(width / 2, height)
    runs = (" ".join(f"{(x - left) * scale:.0f},{(top - y) * scale:.0f}" for x, y in line) for line in lines)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="-8 -8 {width * scale + 16:.0f} {height * scale + 16:.0f}">'
        f'<path d="M{"M".join(runs)}" fill="none" stroke="#1f3a56" stroke-width="6" stroke-linejoin="round"/></svg>'
    )
