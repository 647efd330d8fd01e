"""The plates of a welded frame: pads, feet and stops on its faces, gussets in its corners, and caps in its ends."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from machinewright.assemblies.shared.frame_trimming import Trimmed, vector
from machinewright.calc.frame.connections import weld_around
from machinewright.calc.frame.joints import TOUCH, Face
from machinewright.calc.welds import WeldGroup, least_leg
from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts import planar
from machinewright.parts.contour import Contour
from machinewright.parts.place import Place, Vector, X, Z, dot, normalised, scale, subtract
from machinewright.parts.plate import Plate
from machinewright.parts.weldment import Piece, Weld
from machinewright.standards.materials import Material

_PARALLEL = 1 - 1e-6
_CAP_THICKNESS, _CAP_GAP = 3.0, 0.5
STITCH_LENGTH, STITCH_PITCH = 30.0, 150.0


@dataclass(frozen=True)
class Pad:
    """A plate laid on the side or end of the bar `on`, or on an earlier pad, that looks towards `facing`.

    Its origin lies over or under `at`, and its x runs `along`; its own top faces away from what it lies on. It is
    welded to every bar that it lies flat on: all round, or `stitched`. `machined` has its top faced after welding.
    """

    name: str
    part: Plate
    on: str
    at: Vector
    facing: Vector = Z
    along: Vector = X
    machined: bool = False
    stitched: bool = False


@dataclass(frozen=True)
class Gusset:
    """A triangle with two sides of `size`, in the square corner between two bars that lies nearest to `towards`."""

    name: str
    bars: tuple[str, str]
    towards: Vector
    size: float
    thickness: float
    material: Material


@dataclass(frozen=True)
class Footing:
    """Where a pad lies on one piece. `centre` is the frame of `group`, and `point` lies on the weld."""

    host: str
    thinner: float
    group: WeldGroup
    centre: Place
    point: Vector
    run: float


def lay_pad(pad: Pad, members: Mapping[str, Trimmed], laid: Mapping[str, Piece]) -> tuple[Piece, list[Footing]]:
    """The pad in its place, and its footings, of which the first is on `pad.on`."""
    facing = normalised(pad.facing)
    along = subtract(pad.along, scale(facing, dot(pad.along, facing)))
    if math.hypot(*along) < 1e-6:
        raise GeometryError(f"{pad.name} runs along the way that it faces", "Give it another direction")
    place = Place(pad.at, normalised(along), facing)
    if pad.on in laid:
        return _on_pad(pad, place, laid[pad.on])
    if pad.on not in members:
        raise GeometryError(f"{pad.name} lies on {pad.on!r}, which is no member or earlier pad")
    normals, levels = members[pad.on].planes
    if (agreement := normals @ facing).max() < _PARALLEL:
        raise GeometryError(f"{pad.on} has no flat face for {pad.name} that looks towards {pad.facing}")
    place = place.shifted(z=float(levels[agreement.argmax()]) - dot(pad.at, facing))
    hosts = sorted(members.values(), key=lambda member: member.bar.name != pad.on)
    footings = [footing for member in hosts if (footing := _on_bar(pad.part, place, member))]
    if not footings or footings[0].host != pad.on:
        raise GeometryError(f"{pad.name} does not lie on a flat face of {pad.on}", "Move it, or make it larger")
    return Piece(pad.name, pad.part, place), footings


def _on_pad(pad: Pad, place: Place, host: Piece) -> tuple[Piece, list[Footing]]:
    assert isinstance(host.part, Plate)
    if abs(agreement := dot(place.z, host.place.z)) < _PARALLEL:
        raise GeometryError(f"{pad.on} has no face for {pad.name} that looks towards {pad.facing}")
    face = host.port("top" if agreement > 0 else "bottom").place
    place = place.shifted(z=-face.local(pad.at)[2])
    rim = [edge.middle for edge in pad.part.outline.edges()]
    resting = [at for at in rim if planar.contains(host.part.outline, host.place.local(place.point((*at, 0)))[:2])]
    if not resting:
        raise GeometryError(f"{pad.name} does not lie within {pad.on}", "Move it, or make it smaller")
    left, bottom, right, top = pad.part.outline.bounds
    group = WeldGroup.around("all round", pad.part.outline.points())
    centre = place.shifted((left + right) / 2, (bottom + top) / 2)
    thinner = min(pad.part.thickness, host.part.thickness)
    return Piece(pad.name, pad.part, place), [Footing(pad.on, thinner, group, centre, place.point((*resting[0], 0)), 0)]


def _on_bar(plate: Plate, place: Place, member: Trimmed) -> Footing | None:
    (normals, levels), bar, section = member.planes, member.bar, member.section
    touching = (normals @ place.z > _PARALLEL) & (np.abs(levels - dot(place.origin, place.z)) < 0.01)
    left, bottom, right, top = plate.outline.bounds
    seen = (member.edges.reshape(-1, 3) - place.origin) @ np.array((place.x, place.y)).T
    if not touching.any() or (seen.max(axis=0) < (left, bottom)).any() or (seen.min(axis=0) > (right, top)).any():
        return None
    side, thinner = int(touching.argmax()), min(plate.thickness, section.wall)
    if side >= 4:
        end = int(side >= 4 + len(member.end(0)))
        rim = member.sawn_face(end, member.end(end)[0])
        middle = vector(member.on_cut(end, member.end(end)[0], [section.centroid])[0])
        nearest_first = sorted(map(vector, rim), key=lambda at: round(math.dist(at, middle), 6))
        under = next((at for at in nearest_first if planar.contains(plate.outline, place.local(at)[:2])), None)
        if under is None:
            return None
        return Footing(bar.name, thinner, weld_around(section), Place(middle, member.place.x, member.place.z), under, 0)
    face = Face(side // 2, -1 if side % 2 else 1)
    if not (flat := section.flat_width(bool(face.axis), face.sign)):
        return None
    rise = (section.width, section.depth)[face.axis] / 2
    on_face = Place(vector(bar.start + rise * face.normal(bar)), member.place.z, place.z)
    corners = np.array([on_face.local(place.point((*at, 0))) for at in plate.outline.points()])
    across = member.place.local(on_face.origin)[:2]
    at_start, at_end = (max(cut.taken(*across) for cut in member.end(k)) for k in (0, 1))
    half = (section.depth, section.width)[face.axis] / 2
    x0, y0 = max(float(corners[:, 0].min()), at_start), max(float(corners[:, 1].min()), -half)
    x1, y1 = min(float(corners[:, 0].max()), bar.length - at_end), min(float(corners[:, 1].max()), half)
    if x1 - x0 < 2 * TOUCH or min(y1, flat / 2) - max(y0, -flat / 2) < 2 * TOUCH:
        return None
    x, y = (x0 + x1) / 2, (y0 + y1) / 2
    point = on_face.point((x, max(y0, -flat / 2), 0))
    group = WeldGroup.rectangle(round(x1 - x0, 1), round(y1 - y0, 1))
    return Footing(bar.name, thinner, group, on_face.shifted(x, y), point, x1 - x0)


def pad_weld(pad: Pad, footing: Footing, leg: float) -> Weld:
    pieces = (pad.name, footing.host)
    if pad.stitched and footing.run > STITCH_PITCH + STITCH_LENGTH:
        return Weld(pieces, footing.point, leg, "stitch", length=STITCH_LENGTH, pitch=STITCH_PITCH)
    return Weld(pieces, footing.point, leg, all_round=not pad.stitched)


def fit_gusset(gusset: Gusset, members: Mapping[str, Trimmed]) -> tuple[Piece, list[Weld]]:
    """The beam model does not count on it. Its corner is snipped to clear the weld that is there."""
    if missing := [name for name in gusset.bars if name not in members]:
        raise GeometryError(f"{gusset.name} joins {missing[0]!r}, which is no member")
    first, second = (members[name] for name in gusset.bars)
    if abs(first.bar.axes[2] @ second.bar.axes[2]) > 1e-6:
        raise GeometryError(f"the corner of {gusset.name} is not square", "Use a brace there")
    runs, sideways = [], np.cross(first.bar.axes[2], second.bar.axes[2])
    for own, other in ((first, second), (second, first)):
        direction = own.bar.axes[2] * math.copysign(1, own.bar.axes[2] @ np.subtract(gusset.towards, other.bar.start))
        normals, levels = other.planes
        runs.append((direction, levels[(normals[:4] @ direction).argmax()]))
    (x, x_level), (y, y_level) = runs
    narrower = min((first, second), key=lambda member: member.section.width)
    corner = x * x_level + y * y_level + sideways * (sideways @ narrower.bar.start)
    place = Place(vector(corner), vector(x), vector(np.cross(x, y))).shifted(z=-gusset.thickness / 2)
    size, snip = gusset.size, min(gusset.size / 4, 15.0)
    outline = Contour.polygon(((snip, 0), (size, 0), (0, size), (0, snip)))
    plate = Plate(name="Gusset", material=gusset.material, outline=outline, thickness=gusset.thickness)
    welds = [
        Weld(
            (gusset.name, each.bar.name),
            place.point(at),
            least_leg(min(gusset.thickness, each.section.wall)),
            both_sides=True,
        )
        for each, at in ((first, (size / 2, 0.0, 0.0)), (second, (0.0, size / 2, 0.0)))
    ]
    return Piece(gusset.name, plate, place), welds


def caps(members: Sequence[Trimmed], covered: set[tuple[str, int]], steel: Material) -> Iterator[tuple[Piece, Weld]]:
    """A plate let into each open end, flush, so that the frame is no longer for it."""
    for member in members:
        section, name = member.section, member.bar.name
        for end in (0, 1):
            if not section.is_hollow or member.cuts[end] or (name, end) in covered:
                continue
            width, depth = (size - 2 * section.wall - 2 * _CAP_GAP for size in (section.width, section.depth))
            outline = Contour.rectangle(width, depth, section.inner_radius - _CAP_GAP)
            outline = Contour.circle(width) if section.shape == "round tube" else outline
            plate = Plate(name="End cap", material=steel, outline=outline, thickness=_CAP_THICKNESS)
            mouth = member.place @ member.end(end)[0].place(end * member.bar.length, 1 if end else -1)
            piece = Piece(
                phrase("cap at {end} of {name}", end=("start", "end")[end], name=name),
                plate,
                mouth.shifted(z=-_CAP_THICKNESS),
            )
            size = min(_CAP_THICKNESS, section.wall)
            yield piece, Weld((piece.name, name), mouth.point((0, depth / 2, 0)), size, "butt", all_round=True)
