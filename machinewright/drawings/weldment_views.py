"""The three square views of a weldment, with ordinates to its pieces and to what is machined after welding."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from machinewright.drawings.canvas import Side
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.leaders import on_circle, on_line
from machinewright.drawings.marks import Pen
from machinewright.drawings.named_ordinates import NamedOrdinates
from machinewright.drawings.pictorial import overall_size, view_of
from machinewright.drawings.piece_positions import Positions, Station
from machinewright.drawings.projection.mesh import mesh_of
from machinewright.drawings.projection.picture import FRONT, TOP, Body, Picture, project, seen_from
from machinewright.drawings.view import View
from machinewright.drawings.wording import in_a_row, number, say
from machinewright.language.phrases import Verbatim, capitalised, joined, meaning
from machinewright.language.translation import decimal_mark
from machinewright.parts.contour import Point
from machinewright.parts.member import Member
from machinewright.parts.place import Place, Vector, X, dot
from machinewright.parts.plate import Plate
from machinewright.parts.ports import Face, Holes, Port, Round
from machinewright.parts.weldment import Machined, Piece, Weldment

_LEAST_ON_PAPER = 90.0
_SQUARE = 1 - 1e-9
_SIDES = (Side.BELOW, Side.LEFT)


@dataclass(eq=False)
class _Square:
    """A view whose x and y are two of the weldment's `axes`, with the named points of its two rows of ordinates."""

    picture: Picture
    axes: tuple[int, int]
    view: View
    rows: tuple[list[tuple[Point, str]], list[tuple[Point, str]]] = field(default_factory=lambda: ([], []))

    def has(self, axis: int, level: float) -> bool:
        k = self.axes.index(axis)
        return any(abs(point[k] - level) < 0.05 for point, _ in self.rows[k])


class SquareViews:
    """From the front, the right and above, so that every ordinate grows to the right or upwards."""

    main: Place = FRONT

    def __init__(self, part: Weldment, bodies: Sequence[Body], positions: Positions) -> None:
        self._part, self._bodies, self._positions = part, bodies, positions
        self._item = {piece.name: item.number for item in part.items for piece in item.pieces}
        self._dashed: set[tuple[_Square, int]] = set()
        self._squares = []
        for frame, axes in ((FRONT, (0, 2)), (seen_from(X), (1, 2)), (TOP, (0, 1))):
            picture = project(bodies, frame)
            self._squares.append(_Square(picture, axes, view_of(picture)))
        front, side, top = self._squares
        self.drawing = Drawing(front.view)
        self.drawing.project(side.view, Side.RIGHT)
        self.drawing.project(top.view, Side.ABOVE)
        low, high = positions.boxes[:, 0].min(axis=0).tolist(), positions.boxes[:, 1].max(axis=0).tolist()
        self.longest = float(max(np.subtract(high, low)))
        front.view.must_show(self.longest, _LEAST_ON_PAPER)
        for square, k in ((front, 0), (side, 0), (front, 1)):
            ends = low[square.axes[k]], high[square.axes[k]]
            overall_size(square.view, square.picture, _SIDES[k].opposite, ends, "overall")
        for station in positions.stations:
            self._locate(station)
        self._machining()
        self._ordinates()

    def _locate(self, station: Station) -> None:
        """On the view that shows the piece's slope, else one that has this ordinate, else one that shows the piece."""
        able = [square for square in self._squares if station.axis in square.axes]
        seen = [square for square in able if square.picture.area([station.piece])]
        piece = self._part.pieces[station.piece]

        def merit(square: _Square) -> tuple[bool, ...]:
            slopes = all(abs(piece.place.z[axis]) > 1e-6 for axis in square.axes)
            return slopes, square.has(station.axis, station.level), square in seen

        square = max(able, key=merit)
        if not seen and not square.has(station.axis, station.level) and (square, station.piece) not in self._dashed:
            self._dashed.add((square, station.piece))
            for line in project([self._bodies[station.piece]], square.picture.view).lines:
                square.view.draw(line.edge, Pen.HIDDEN)
        k = square.axes.index(station.axis)
        square.rows[k].append(
            (self._point(station, square), f"[{self._item[piece.name]}]" + (" " + say("CL")) * bool(station.centre))
        )
        if station.centre and isinstance(piece.part, Member):
            a, b = (square.picture.flat(piece.place.point((0, 0, z))) for z in (0, piece.part.length))
            if a != b and (a, b) not in square.view.axes:
                square.view.axis(a, b)

    def _point(self, station: Station, square: _Square) -> Point:
        if station.centre:
            return square.picture.flat(station.centre)
        k = square.axes.index(station.axis)
        sign = -1 if abs(station.level - self._positions.boxes[station.piece, 0, station.axis]) < 1e-6 else 1
        x, y = square.picture.extreme((sign * (1 - k), sign * k), _SIDES[k].value, [station.piece])
        return (x, station.level) if k else (station.level, y)

    def _ordinates(self) -> None:
        claims = [f"position.{piece.name}" for piece in self._part.pieces]
        for square in self._squares:
            for k, row in enumerate(square.rows):
                origin = self._point(self._positions.datums[square.axes[k]], square)
                names: dict[str, dict[str, None]] = {}
                for point, name in row:
                    names.setdefault(number(point[k] - origin[k], 1), {})[name] = None
                if set(names) - {"0"}:
                    points = tuple(_to_tenths(point, origin) for point, _ in row)
                    labels = {figure: " ".join(own).replace("] [", ", ") for figure, own in names.items()}
                    square.view.add(NamedOrdinates(origin, points, _SIDES[k], labels))
        words = "Ordinates run from 0 to the left or lower face of the item in [ ], or to its centre line (CL)."
        self.drawing.note(
            joined((say(words), say("A piece with no ordinate butts against its neighbour.")), " "), claims
        )
        if insets := sorted({self._item[self._part.pieces[k].name] for k in self._positions.insets}):
            self.drawing.note(say("Set flush in the tube ends: item {items}.", items=", ".join(map(str, insets))))

    def _machining(self) -> None:
        rows: dict[tuple[str, ...], int] = {}
        for each in self._part.machined:
            piece = self._part.piece(each.piece)
            ports = {name: piece.port(name) for name in piece.part.ports()}
            item = self._item[each.piece]
            for name in dict.fromkeys((each.port, *holes_in_face(piece, each.port))):
                size = _feature_words(piece, name)
                where = self._mark(each, ports[name], size, not any(row[:2] == (str(item), size) for row in rows))
                drilled = isinstance(ports[name], Holes)
                figures = ("", "") if drilled else (number(each.allowance), number(each.roughness))
                row = (str(item), Verbatim(size + where), *figures, each.note if name == each.port else "")
                rows[row] = rows.get(row, 0) + 1
        if rows:
            headings = ["Item", "Pieces", "Feature", meaning("machining", "Allowance"), "Ra", "Note"]
            table = [(row[0], str(count), *row[1:]) for row, count in rows.items()]
            keep = len(headings) - (not any(row[-1] for row in table))
            claims = [f"machined.{each.piece}.{each.port}" for each in self._part.machined]
            self.drawing.table(say("MACHINE AFTER WELDING"), [row[:keep] for row in table], headings[:keep], claims)
            self.drawing.note(say("Sizes to machined features: ISO 2768-m."))

    def _mark(self, machined: Machined, port: Port, words: str, first: bool) -> str:
        """Locate a feature, and call out the first of its kind. One that lies askew is located in words."""
        normal, body = port.place.z, [piece.name for piece in self._part.pieces].index(machined.piece)
        centres = [port.place.point((*p, 0)) for p in port.points] if isinstance(port, Holes) else [port.place.origin]
        axis = int(np.abs(normal).argmax())
        if abs(normal[axis]) < _SQUARE:
            return say(
                " at {places}",
                places=Verbatim((" / " if decimal_mark() == "," else "; ").join(map(self._coordinates, centres))),
            )
        if isinstance(port, Holes | Round):
            square = next(each for each in self._squares if axis not in each.axes)
            flat = [square.picture.flat(centre) for centre in centres]
            for centre in flat:
                square.view.centre_mark(centre, port.diameter)
            for row in square.rows:
                row += [(centre, say("holes") if isinstance(port, Holes) else say("axis")) for centre in flat]
            if first:
                where = [spot for centre in flat for spot in on_circle(centre, port.diameter)]
                square.view.callout(where, words)
            return ""
        level, able = port.place.origin[axis], [each for each in self._squares if axis in each.axes]
        square = max(able, key=lambda each: (each.has(axis, level), each.picture.area([body]) > 0))
        k = square.axes.index(axis)
        points = mesh_of(self._bodies[body].shape).points
        across = points[np.abs(points[:, axis] - level) < 0.01, square.axes[1 - k]]
        a, b = ((float(end), level) if k else (level, float(end)) for end in (across.min(), across.max()))
        square.rows[k].append((a, say("machined")))
        if first:
            way = round(normal[axis])
            square.view.finish(on_line(a, b, Side((0, way) if k else (way, 0))), machined.roughness)
        return ""

    def _coordinates(self, point: Vector) -> str:
        datums = self._positions.datums
        return in_a_row(f"{name} {number(point[k] - datums[k].level, 1)}" for k, name in enumerate("xyz"))


def _to_tenths(point: Point, origin: Point) -> Point:
    return origin[0] + round(point[0] - origin[0], 1), origin[1] + round(point[1] - origin[1], 1)


def holes_in_face(piece: Piece, name: str) -> list[str]:
    """The hole patterns that open on a face. They are drilled from it, and so after it is machined."""
    ports = piece.part.ports()
    face = ports[name].place
    return [
        other
        for other, holes in ports.items()
        if isinstance(ports[name], Face) and isinstance(holes, Holes)
        if abs(face.local(holes.place.origin)[2]) < 0.01 and dot(holes.place.z, face.z) > _SQUARE
    ]


def _feature_words(piece: Piece, name: str) -> str:
    port, patterns = piece.port(name), piece.part.holes if isinstance(piece.part, Plate) else ()
    fit = next((f" {each.fit}" for each in patterns if each.fit and each.name == name.partition(".")[0]), "")
    if isinstance(port, Holes):
        size = say(port.thread) or f"Ø{number(port.diameter)}{fit}"
        if port.travel:
            size = say("slot {width} × {length}", width=port.diameter, length=float(port.diameter + port.travel))
        return f"{len(port.points)}× " * (len(port.points) > 1) + size
    if isinstance(port, Round):
        return say(port.form) or f"Ø{number(port.diameter)}" + (fit or " " + say("to the drawing of its item"))
    return say("{name} face", name=capitalised(port_words(name)))


def port_words(name: str) -> str:
    """The name of a piece's feature, such as `pin.bore`, as words."""
    owner, _, part = name.rpartition(".")
    return meaning("feature", "{owner} {part}", owner=owner, part=part) if owner else name
