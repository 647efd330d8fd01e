"""How two ports come together, and the check that their two sides agree."""

from __future__ import annotations

import math
from collections.abc import Iterator

from machinewright.parts.place import Place, Vector, dot
from machinewright.parts.ports import Bore, Face, Holes, KeyBed, Port, Round, Seat, alignment

_LINEAR = 0.01
_ANGULAR = 1e-8
# The coarse clearance holes of ISO 273 are at most this much wider than their bolt.
_WIDEST_CLEARANCE = 1.35


def mated_place(own: Port, other: Port, offset: float, turn: float, flip: bool, slide: tuple[float, float]) -> Place:
    """Where a part lies when its port `own` meets `other`, which is already in place."""
    target = other.place.shifted(*slide, offset).turned(turn)
    if isinstance(own, Round):
        target = target.shifted(z=own.length).flipped() if flip else target
    else:
        target = target.flipped()
    return target @ own.place.inverse()


def differences(a: Port, b: Port) -> list[str]:
    """The ways in which two placed ports fail to make a joint."""
    if isinstance(a, Bore) and isinstance(b, Seat):
        a, b = b, a
    if isinstance(a, Seat) and isinstance(b, Bore):
        return list(_round_differences(a, b))
    if isinstance(a, Holes) and isinstance(b, Holes):
        return [*_face_differences(a, b), *hole_differences(a, b)]
    if isinstance(a, KeyBed) and isinstance(b, KeyBed):
        return [*_face_differences(a, b), *_key_differences(a, b)]
    if isinstance(a, Face | Holes) and isinstance(b, Face | Holes):
        return list(_face_differences(a, b))
    return [f"a {type(a).__name__} cannot be joined to a {type(b).__name__}"]


def _round_differences(seat: Seat, bore: Bore) -> Iterator[str]:
    if abs(seat.diameter - bore.diameter) > _LINEAR:
        yield f"the seat is Ø{seat.diameter:g} and the bore Ø{bore.diameter:g}"
    if seat.form != bore.form:
        yield f"the seat is {seat.form or 'plain'} and the bore {bore.form or 'plain'}"
    miss, shared = alignment(seat, bore)
    if miss > _LINEAR:
        yield f"their axes lie {miss:.2f} mm apart"
    if shared <= 0:
        yield "the bore does not reach the seat"
    if bore.key_width and abs(seat.key_width - bore.key_width) > _LINEAR:
        yield f"the keyseat is {seat.key_width:g} wide and the keyway {bore.key_width:g}"
    elif bore.key_width and dot(seat.place.x, bore.place.x) < 1 - _ANGULAR:
        yield "the keyway does not line up with the keyseat"


def _face_differences(a: Port, b: Port) -> Iterator[str]:
    if dot(a.place.z, b.place.z) > _ANGULAR - 1:
        yield "their faces do not face each other"
    elif (gap := abs(a.place.local(b.place.origin)[2])) > _LINEAR:
        yield f"their faces lie {gap:.2f} mm apart"


def _key_differences(a: KeyBed, b: KeyBed) -> Iterator[str]:
    if max(abs(a.width - b.width), abs(a.length - b.length)) > _LINEAR:
        yield f"one is {a.width:g} × {a.length:g} and the other {b.width:g} × {b.length:g}"
    if math.dist(a.place.origin, b.place.origin) > _LINEAR or abs(dot(a.place.x, b.place.x)) < 1 - _ANGULAR:
        yield "the key does not lie in its seat"


def hole_differences(a: Holes, b: Holes) -> Iterator[str]:
    """The ways in which one set of bolts could not pass through both patterns."""
    if len(a.points) != len(b.points):
        yield f"one has {len(a.points)} holes and the other {len(b.points)}"
        return
    small, large = sorted((a, b), key=lambda holes: holes.diameter)
    if large.diameter > _WIDEST_CLEARANCE * small.diameter or (large.thread and large.thread != small.thread):
        yield f"one has holes of {a.thread or f'Ø{a.diameter:g}'} and the other {b.thread or f'Ø{b.diameter:g}'}"
    for point in a.points:
        if all(shared_centre(a, point, b, other) is None for other in b.points):
            yield f"the hole at ({point[0]:g}, {point[1]:g}) has no partner"


def shared_centre(a: Holes, on_a: tuple[float, float], b: Holes, on_b: tuple[float, float]) -> Vector | None:
    """Where on the face of `a` a bolt can stand in both holes or slots, nearest the middle of each."""
    x, y, _ = a.place.local(b.place.point((*on_b, 0)))
    dx, dy = x - on_a[0], y - on_a[1]
    ux, uy = math.cos(a.travel_angle), math.sin(a.travel_angle)
    along_b = b.place.direction((math.cos(b.travel_angle), math.sin(b.travel_angle), 0))
    vx, vy = dot(along_b, a.place.x), dot(along_b, a.place.y)
    crossing = ux * vy - uy * vx
    if a.travel and b.travel and abs(crossing) > 1e-6:
        wanted = (dx * vy - dy * vx) / crossing
    else:
        wanted = (dx * ux + dy * uy) * (a.travel / (a.travel + b.travel) if a.travel else 0)
    along = max(-a.travel / 2, min(a.travel / 2, wanted))
    left_x, left_y = dx - along * ux, dy - along * uy
    back = max(-b.travel / 2, min(b.travel / 2, left_x * vx + left_y * vy))
    if math.hypot(left_x - back * vx, left_y - back * vy) > _LINEAR:
        return None
    return a.place.point((on_a[0] + along * ux, on_a[1] + along * uy, 0))
