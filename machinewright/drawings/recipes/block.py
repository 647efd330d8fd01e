"""A machined block: the fewest views that show every feature square on, all sized from one corner."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import TYPE_CHECKING

from machinewright.drawings import holes
from machinewright.drawings.canvas import Side
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.locating import Locator
from machinewright.drawings.marks import Pen
from machinewright.drawings.projection.picture import Body, project
from machinewright.drawings.view import View
from machinewright.drawings.wording import say
from machinewright.parts.block import FACES, Block, Groove
from machinewright.parts.contour import Contour, Point
from machinewright.parts.holes import Pattern
from machinewright.parts.place import ORIGIN, Place, Vector, dot, scale

if TYPE_CHECKING:
    import cadquery as cq

_ROUGHNESS = 6.3
# With more holes than this, hidden lines confuse more than they tell.
_MOST_HIDDEN = 12
# The end of a long bar asks for no more paper than this, or the whole bar would be enlarged to suit it.
_ROOM_FOR_END = 15.0
_BEHIND = "behind"
Station = Side | str | None


def draw(part: Block, solid: cq.Shape) -> Drawing:
    frames = _frames(part)
    views = {station: View(say("VIEW FROM BEHIND") if station == _BEHIND else "") for station in frames}
    drawing = Drawing(views[None], roughness=_ROUGHNESS)
    main = frames[None]
    corner = Place((0, 0, part.height / 2), main.x, main.z).point(scale(part.extent(main), -0.5))
    unsized = {0, 1, 2}
    for station, frame in frames.items():
        view = views[station]
        for line in project([Body(solid, Place())], frame).lines:
            view.draw(line.edge)
        _draw_hidden(view, part, frame)
        low, high = _bounds(part, frame)
        x, y, _ = frame.local(corner)
        locator = Locator(view, ((x, low[1]), (low[0], y)))
        patterns = [
            holes.seen_in(pattern, part.face(side), frame)
            for side, pattern in part.holes
            if _best_view(frames, part.face(side), pattern) is frame
        ]
        holes.dimension_holes(drawing, locator, patterns)
        for groove in part.grooves:
            if next(each for each in frames.values() if _shows_groove(each, part, groove)) is frame:
                _dimension_groove(locator, part, groove, frame)
        locator.overall_across(frame, low, high, unsized, ("length", "width", "height"))
        locator.finish()
        if (longest := max(high[0] - low[0], high[1] - low[1])) < max(part.size) / 2:
            view.least_scale = min(view.least_scale, _ROOM_FOR_END / longest)
        if isinstance(station, Side):
            drawing.project(view, station)
        elif station:
            drawing.add(view)
    holes.note_hole_tolerance(drawing, [pattern for _, pattern in part.holes])
    drawing.note(say("Break sharp edges."))
    return drawing


def _around(main: Place) -> dict[Station, Place]:
    """The frame of each view: x right, y up, z toward the eye."""
    x, y, z = main.x, main.y, main.z
    return {
        Side.ABOVE: Place(ORIGIN, x, y),
        Side.LEFT: Place(ORIGIN, z, scale(x, -1)),
        Side.BELOW: Place(ORIGIN, x, scale(y, -1)),
        Side.RIGHT: Place(ORIGIN, scale(z, -1), x),
        _BEHIND: Place(ORIGIN, scale(x, -1), scale(z, -1)),
    }


def _choices(part: Block) -> Iterator[dict[Station, Place]]:
    """Sets of two or more views, the fewest first and, among those, the largest main view first."""
    mains = [Place(ORIGIN, *FACES[side]) for side in ("front", "top", "left", "back", "bottom", "right")]
    mains.sort(key=lambda frame: part.extent(frame)[2])
    for behind in (False, True):
        for count in range(1, 5):
            for main in mains:
                around = _around(main)
                for sides in combinations(list(around)[:4], count):
                    yield {None: main, **{station: around[station] for station in (*sides, *[_BEHIND] * behind)}}


def _frames(part: Block) -> dict[Station, Place]:
    return next(
        frames
        for frames in _choices(part)
        if all(_best_view(frames, part.face(side), pattern) for side, pattern in part.holes)
        and all(any(_shows_groove(frame, part, groove) for frame in frames.values()) for groove in part.grooves)
    )


def _best_view(frames: dict[Station, Place], face: Place, pattern: Pattern) -> Place | None:
    """A plain through hole looks the same from either end."""
    facing = max(frames.values(), key=lambda frame: (round(abs(dot(frame.z, face.z))), dot(frame.z, face.z)))
    square = round(dot(facing.z, face.z))
    return facing if square == 1 or (square == -1 and not (pattern.depth or pattern.counterbore_depth)) else None


def _shows_groove(frame: Place, part: Block, groove: Groove) -> bool:
    return abs(dot(frame.z, part.groove_place(groove).z)) > 0.5


def _bounds(part: Block, frame: Place) -> tuple[Point, Point]:
    (x, y, _), (across, up, _) = frame.local((0, 0, part.height / 2)), part.extent(frame)
    return (x - across / 2, y - up / 2), (x + across / 2, y + up / 2)


def _draw_hidden(view: View, part: Block, frame: Place) -> None:
    faces = [(pattern, part.face(side)) for side, pattern in part.holes]
    side_on = [(pattern, face, part.extent(face)[2]) for pattern, face in faces if abs(dot(face.z, frame.z)) < 0.5]
    if sum(len(pattern.points) for pattern, _, _ in side_on) <= _MOST_HIDDEN:
        through = [(p, face) for p, face in faces if abs(dot(face.z, frame.z)) > 0.5 and not p.depth]
        voids = [contour for p, face in through for contour in holes.seen_in(p, face, frame).contours()]
        voids += [_section_seen(part, each, frame) for each in part.grooves if _shows_groove(frame, part, each)]
        holes.draw_hidden(view, frame, side_on, voids)
    for groove in part.grooves:
        place = part.groove_place(groove)
        across, _, run = part.extent(place)
        lines: list[tuple[float, float]] = []
        if dot(place.y, frame.z) < -0.5:
            lines = [(x, 0.0) for x in (-groove.mouth / 2, groove.mouth / 2) if not _is_edge(groove, x, across)]
        elif abs(dot(place.x, frame.z)) > 0.5 and not _is_edge(
            groove, dot(place.x, frame.z) * groove.mouth / 2, across
        ):
            lines = [(0.0, -groove.depth)]
        for line in lines:
            view.draw([frame.local(place.point((*line, z)))[:2] for z in (0, run)], Pen.HIDDEN)


def _section_seen(part: Block, groove: Groove, frame: Place) -> Contour:
    place = part.groove_place(groove)
    sense = dot(place.z, frame.z)
    return Contour(tuple((*frame.local(place.point((x, y, 0)))[:2], b * sense) for x, y, b in groove.section.vertices))


def _is_edge(groove: Groove, x: float, across: float) -> bool:
    return abs(abs(groove.offset + x) - across / 2) < 1e-6


def _side(direction: Vector, frame: Place) -> Side:
    return Side((round(dot(direction, frame.x)), round(dot(direction, frame.y))))


def _dimension_groove(locator: Locator, part: Block, groove: Groove, frame: Place) -> None:
    view, place = locator.view, part.groove_place(groove)
    width, depth, position = groove.features()
    half, across = groove.mouth / 2, part.extent(place)[0]

    def at(x: float, y: float) -> Point:
        return frame.local(place.point((x, y, 0)))[:2]

    outward = _side(place.y, frame)
    axis = 0 if outward in (Side.ABOVE, Side.BELOW) else 1
    along, into = (view.horizontal, view.vertical) if axis == 0 else (view.vertical, view.horizontal)
    # The depth is given toward the nearer side of the block.
    way = 1 if groove.offset >= 0 else -1
    is_step = _is_edge(groove, way * half, across)
    floor = at(way * half if groove.shape == "square" else 0, -groove.depth)
    into(
        at(-way * half if is_step else way * across / 2 - groove.offset, 0),
        floor,
        depth,
        side=_side(scale(place.x, way), frame),
    )
    view.must_show(min(groove.depth, groove.mouth), 2.5)
    if groove.shape == "round":
        view.radius(next(edge for edge in _section_seen(part, groove, frame).edges() if edge.bulge), width, inside=True)
    else:
        along(at(-half, 0), at(half, 0), [width, *[position] * is_step], side=outward)
    if not is_step:
        view.axis(at(0, -groove.depth), at(0, 0))
        locator.locate(at(0, -groove.depth), position, (axis,))
