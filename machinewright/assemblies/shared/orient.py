"""Mates for parts that must point a given way in the machine."""

from __future__ import annotations

import math
from dataclasses import replace

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.mates import mated_place
from machinewright.errors import BuildError
from machinewright.language.phrases import phrase
from machinewright.parts.fasteners import set_screw
from machinewright.parts.part import Part
from machinewright.parts.place import Place, Vector, X, angle_in, cross, dot
from machinewright.parts.ports import Face, Holes, Round
from machinewright.standards.bolts import lengths


def turn_towards(anchor: Anchor, direction: Vector) -> float:
    """The `turn` that points the x of a part attached to `anchor`, and so its keyway, along `direction`."""
    return angle_in(anchor.port.place, direction)


def attach_along(
    assembly: Assembly,
    item: int,
    part: Part,
    port: str,
    to: Anchor,
    *,
    own: Vector = X,
    along: Vector = X,
    offset: float = 0.0,
    flip: bool = False,
) -> Placed:
    """As `Assembly.attach`, turned about the mate until the part's direction `own` lies `along` one of the machine."""
    side = part.ports()[port]
    side = side.other_side() if flip and isinstance(side, Holes) else side
    unturned = mated_place(side, to.port, offset, 0.0, flip, (0.0, 0.0)).direction(own)
    turn = math.atan2(dot(cross(unturned, along), to.port.place.z), dot(unturned, along))
    return assembly.attach(item, part, port, to, offset=offset, flip=flip, turn=turn)


def attach_at(assembly: Assembly, item: int, part: Part, port: str, to: Anchor, place: Place) -> Placed:
    """As `Assembly.attach`, for a part whose `place` the layout has worked out. The mate must allow that place."""
    side = part.ports()[port]
    seen = to.port.place.inverse() @ place @ side.place
    x, y, z = seen.origin
    turn = math.atan2(seen.x[1], seen.x[0])
    if isinstance(side, Round):
        flip = seen.z[2] < 0
        placed = assembly.attach(item, part, port, to, offset=z - side.length * flip, turn=turn, flip=flip)
    else:
        placed = assembly.attach(item, part, port, to, turn=turn, flip=seen.z[2] > 0, slide=(x, y))
    if math.dist(placed.place.origin, place.origin) + math.dist(placed.place.z, place.z) > 0.01:
        raise BuildError(f"{part.name} ({port}) does not meet {to} where the layout puts it")
    return placed


def each_hole(pattern: Anchor) -> list[Anchor]:
    """The holes of a pattern one by one, for parts that each take one of them."""
    holes = pattern.holes
    lone = (replace(holes, place=holes.place.shifted(*point), points=((0.0, 0.0),)) for point in holes.points)
    return [Anchor(pattern.owner, pattern.name, hole) for hole in lone]


def sink_set_screw(assembly: Assembly, item: int, hole: Anchor, depth: float) -> Placed:
    """The longest screw that stays within a lone tapped hole, when its tip bears on something `depth` down."""
    size = hole.holes.thread
    length = max(each for each in lengths(size, "set") if each <= depth)
    floor = Anchor(hole.owner, hole.name, Face(hole.port.place.shifted(z=-depth)))
    screw = assembly.attach(item, set_screw(size, length), "tip", floor)
    assembly.allow_overlap(screw, hole.owner, phrase("{thread} thread", thread=size))
    return screw
