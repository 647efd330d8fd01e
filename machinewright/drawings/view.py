"""A view as a recipe describes it: geometry in model mm, and what must be said about it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Unpack

from machinewright.drawings.canvas import Annotation, Side
from machinewright.drawings.captions import Caption, Style
from machinewright.drawings.dimensions import Across, Near, Stacked
from machinewright.drawings.leaders import (
    Datum,
    Label,
    Leader,
    Radial,
    Spot,
    Tag,
    Target,
    caption_tag,
    on_circle,
    spots,
    words_tag,
)
from machinewright.drawings.lettering import NORMAL, SMALL, TITLE
from machinewright.drawings.markers import Angle, CuttingEnd, Ordinates
from machinewright.drawings.marks import Box, Hatch, Mark, Pen, Segment, Stroke, bounds, box_of, heading, moved, stroke
from machinewright.drawings.symbols import FRAME_HEIGHT, Characteristic, finish_symbol, tolerance_frame
from machinewright.drawings.wording import number
from machinewright.errors import BuildError
from machinewright.parts.contour import Contour, Edge, Point

Claims = str | Iterable[str]
_DETAIL_SIZE = 30.0


def claimed(claims: Claims) -> set[str]:
    return {claims} if isinstance(claims, str) else set(claims)


@dataclass(eq=False)
class View:
    """x runs right and y up. Every annotation takes `claims`: the names of the features that it defines.

    A view has the sheet's scale, unless it must be enlarged to be `least_size` across on the paper, is to be
    smaller by about `shrink`, or has a `fixed_scale`. Its title then shows the scale, unless it is not `to_scale`.
    """

    title: str = ""
    least_size: float = 0.0
    shrink: float = 1.0
    fixed_scale: float | None = None
    to_scale: bool = True
    shapes: list[Stroke | Hatch] = field(default_factory=list)
    axes: list[Segment] = field(default_factory=list)
    fixed: list[tuple[Point, Sequence[Mark]]] = field(default_factory=list)
    annotations: list[Annotation] = field(default_factory=list)
    breaks: list[Point] = field(default_factory=list)
    rings: list[tuple[Point, float]] = field(default_factory=list)
    window: tuple[View, Point, float] | None = None
    claims: set[str] = field(default_factory=set)
    least_scale: float = 0.0
    may_shrink: bool = False
    """For a pictorial view: it is drawn smaller where that saves a size of paper."""

    def draw(self, shape: Contour | Edge | Sequence[Point], pen: Pen = Pen.OUTLINE) -> None:
        """A closed contour, a line or arc, or an open run of points."""
        self.shapes.append(stroke(shape, pen))

    def hatch(self, *loops: Contour, angle: float = math.pi / 4, spacing: float = 2.5) -> None:
        """A cut face and its holes, without their outlines. `spacing` is in paper mm; 0 blacks the face in."""
        self.shapes.append(Hatch(tuple(stroke(loop) for loop in loops), angle, spacing))

    def cut_face(self, *loops: Contour, angle: float = math.pi / 4) -> None:
        """Outlined and hatched."""
        self.hatch(*loops, angle=angle)
        for loop in loops:
            self.draw(loop)

    def axis(self, a: Point, b: Point) -> None:
        """A centre line, which is carried a little past both points."""
        self.axes.append((a, b))

    def centre_mark(self, centre: Point, diameter: float) -> None:
        (x, y), r = centre, diameter / 2
        self.axes += [((x - r, y), (x + r, y)), ((x, y - r), (x, y + r))]

    def put(self, at: Point, marks: Sequence[Mark]) -> None:
        """Marks in paper mm with their origin on a model point. They stay there, and annotations keep clear."""
        self.fixed.append((at, marks))

    def shorten(self, start: float, end: float) -> None:
        """Leave out a plain stretch of x. Dimensions across it keep their true values."""
        self.breaks.append((start, end))

    def must_show(self, size: float, on_paper: float = 2.0) -> None:
        """Ask for a sheet scale at which `size` comes out at least `on_paper`."""
        self.least_scale = max(self.least_scale, on_paper / size)

    def add(self, annotation: Annotation, claims: Claims = ()) -> None:
        self.annotations.append(annotation)
        self.claims |= claimed(claims)

    def horizontal(
        self, a: Point, b: Point, claims: Claims = (), *, side: Side | None = None, near: bool = False,
        datum: str = "", **style: Unpack[Style],
    ) -> None:  # fmt: skip
        """Stacked on `side`, by default the nearer, or else `near` its points. `datum` marks its axis as one."""
        self.add((Near if near else Stacked)(a, b, 0.0, _length(b[0] - a[0], claims, style), datum, side), claims)

    def vertical(
        self, a: Point, b: Point, claims: Claims = (), *, side: Side | None = None, near: bool = False,
        datum: str = "", **style: Unpack[Style],
    ) -> None:  # fmt: skip
        caption = _length(b[1] - a[1], claims, style)
        self.add((Near if near else Stacked)(a, b, math.pi / 2, caption, datum, side), claims)

    def aligned(
        self, a: Point, b: Point, claims: Claims = (), *, side: Side | None = None, **style: Unpack[Style]
    ) -> None:
        """The straight distance, parallel to the line between the points."""
        self.add(Near(a, b, _reading_angle(a, b), _length(math.dist(a, b), claims, style), "", side), claims)

    def across(
        self, a: Point, b: Point, slide: Point, claims: Claims = (), *, datum: str = "", **style: Unpack[Style]
    ) -> None:
        """A diameter seen from the side, drawn on the part anywhere between `a`-`b` and that line moved by `slide`."""
        caption = _length(math.dist(a, b), claims, {"prefix": "Ø", **style})
        self.add(Across(a, b, _reading_angle(a, b), caption, datum, slide), claims)

    def diameter(
        self,
        centre: Point,
        diameter: float,
        claims: Claims = (),
        *,
        arc: Point = (0.0, math.tau),
        **style: Unpack[Style],
    ) -> None:
        """A circle seen end on. `arc` bounds, anticlockwise, the angles at which the arrow may touch it."""
        caption = _length(diameter, claims, {"prefix": "Ø", **style})
        where = tuple(on_circle(centre, diameter, *arc))
        self.add(Radial(where, caption_tag(caption), reach=-diameter / 2, kind="diameter", caption=caption), claims)

    def radius(
        self, edge: Edge | Sequence[Edge], claims: Claims = (), *, inside: bool = False, **style: Unpack[Style]
    ) -> None:
        """The radius of an arc, or of one among equal arcs. The arrow comes from outside or, for a fillet, `inside`."""
        arcs = [edge] if isinstance(edge, Edge) else edge
        radius, where = arcs[0].radius, []
        for arc in arcs:
            ends = [heading(arc.centre, point) for point in (arc.start, arc.end)][:: 1 if arc.bulge > 0 else -1]
            for spot in on_circle(arc.centre, 2 * radius, *ends):
                where.append(Spot(spot.point, heading(spot.point, arc.centre), True) if inside else spot)
        caption, reach = _length(radius, claims, {"prefix": "R", **style}), radius if inside else -radius
        self.add(Radial(tuple(where), caption_tag(caption), reach=reach, kind="radius", caption=caption), claims)

    def angle(self, vertex: Point, a: Point, b: Point, claims: Claims = (), **style: Unpack[Style]) -> None:
        """The smaller angle between the legs that run from `vertex` to `a` and to `b`."""
        turn = math.remainder(heading(vertex, b) - heading(vertex, a), math.tau)
        caption = _length(math.degrees(turn), claims, {**style, "suffix": "°" + style.get("suffix", "")})
        self.add(Angle(vertex, *((a, b) if turn > 0 else (b, a)), caption), claims)

    def ordinates(self, origin: Point, points: Iterable[Point], side: Side, claims: Claims = ()) -> None:
        """Each point's x (above or below the view) or y (left or right) from `origin`. Equal values show once."""
        self.add(Ordinates(origin, tuple(points), side), claims)

    def callout(
        self, at: Target, words: str, claims: Claims = (), *, dot: bool = False, height: float = NORMAL
    ) -> None:
        """Lines of words on a leader, which ends at whichever of the places `at` serves best."""
        self.hang(at, words_tag(words.splitlines(), height, "dot" if dot else "arrow"), claims)

    def hang(self, at: Target, tag: Tag, claims: Claims = ()) -> None:
        """Any symbol on a leader."""
        self.add(Leader(spots(at), tag), claims)

    def label(self, centre: Point, diameter: float, words: str, height: float = SMALL) -> None:
        """A short name beside a round feature, such as a hole in a table."""
        self.add(Label(centre, diameter, words, height))

    def datum(self, at: Target, letter: str) -> None:
        """A face as a datum. For an axis, give the diameter's dimension a `datum`."""
        self.add(Datum(spots(at), letter))

    def tolerance(
        self, at: Target, characteristic: Characteristic, value: float, *datums: str,
        zone: str = "", roughness: float = 0.0, claims: Claims = (),
    ) -> None:  # fmt: skip
        """A tolerance frame, with the surface's `roughness` standing on it. `zone` may be Ø."""
        marks = tolerance_frame(characteristic, [zone + number(value, 3), *datums])
        if roughness:
            marks += moved(finish_symbol(roughness), FRAME_HEIGHT, FRAME_HEIGHT / 2)
        square = tuple(Spot(spot.point, spot.outwards, True) for spot in spots(at))
        self.add(Leader(square, Tag(marks), shoulder=True), claims)

    def finish(self, at: Target, roughness: float, claims: Claims = ()) -> None:
        symbol = moved(finish_symbol(roughness), 4.0, 0.0)
        self.hang(at, Tag([*symbol, stroke([(0, 0), (bounds(symbol)[2], 0)])]), claims)

    def cutting_plane(self, a: Point, b: Point, letter: str, looking: Side) -> None:
        """`a` and `b` are where the plane leaves the outline."""
        self.add(CuttingEnd(a, heading(b, a), looking.angle, letter))
        self.add(CuttingEnd(b, heading(a, b), looking.angle, letter))

    def detail(self, centre: Point, radius: float, letter: str, least_size: float = _DETAIL_SIZE) -> View:
        """Ring a spot, and return an enlarged view of it in the same coordinates. Add that to the drawing."""
        self.rings.append((centre, radius))
        self.label(centre, 2 * radius, letter, TITLE)
        return View(letter, least_size, window=(self, centre, radius))

    @property
    def extent(self) -> Box:
        """In model mm, before any shortening."""
        if self.window:
            _, (x, y), r = self.window
            return (x - r, y - r, x + r, y + r)
        return box_of([*(point for shape in self.shapes for point in shape.points()), *(at for at, _ in self.fixed)])


def _length(value: float, claims: Claims, style: Style) -> Caption:
    if abs(value) < 1e-6:
        raise BuildError(f"a dimension for {', '.join(sorted(claimed(claims))) or 'a feature'} measures nothing")
    return Caption.of(abs(value), style)


def _reading_angle(a: Point, b: Point) -> float:
    """Words read from the bottom or from the right of the sheet."""
    angle = math.remainder(heading(a, b), math.pi)
    return math.pi / 2 if abs(angle) > math.pi / 2 - 1e-9 else angle
