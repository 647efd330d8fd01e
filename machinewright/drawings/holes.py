"""Holes on a flat face: drawn, called out and located, or listed in a table when they are many."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

from machinewright.drawings.drawing import Drawing
from machinewright.drawings.leaders import on_circle
from machinewright.drawings.locating import Locator, counted
from machinewright.drawings.marks import Pen, arc, heading, polar
from machinewright.drawings.view import View
from machinewright.drawings.wording import deviations, in_a_row, number, say
from machinewright.language.phrases import Verbatim
from machinewright.parts import planar
from machinewright.parts.contour import Contour, Point
from machinewright.parts.holes import Pattern
from machinewright.parts.place import Place, angle_in, dot
from machinewright.parts.turned_features import thread_class
from machinewright.standards import bolts
from machinewright.standards.fits import limits

_MOST_POSITIONS = 16
_MOST_CALLOUTS = 8
# Holes that differ by less than this in size cannot be told apart by eye, so they get letters.
_ALIKE = 1.25
_BORE_ROUGHNESS = 1.6
# On paper a hole should be clear, but may shrink to the smallest size before its view grows past this length.
_CLEAR_HOLE, _SMALLEST_HOLE, _LONG_VIEW = 1.6, 0.8, 250.0
# Paper between two holes of a table, so that each label is plainly beside its own.
_LABEL_ROOM = 6.0


@dataclass(frozen=True)
class _Circle:
    centre: Point
    diameter: float


def seen_in(pattern: Pattern, face: Place, frame: Place) -> Pattern:
    """A pattern on `face`, in the coordinates of a view that looks square at it."""
    along = face.direction((math.cos(pattern.travel_angle), math.sin(pattern.travel_angle), 0))
    points = tuple(frame.local(face.point((*point, 0)))[:2] for point in pattern.points)
    return replace(pattern, points=points, travel_angle=angle_in(frame, along))


def draw_edges(view: View, patterns: Sequence[Pattern]) -> None:
    for pattern in patterns:
        counterbores = pattern.contours(pattern.counterbore_diameter) if pattern.counterbore_depth else ()
        for contour in (*pattern.contours(), *counterbores):
            view.draw(contour)


def draw_hidden(
    view: View, frame: Place, holes: Sequence[tuple[Pattern, Place, float]], voids: Sequence[Contour] = ()
) -> None:
    """Holes seen from the side, each with its face and the thickness behind that. Lines stop at `voids`."""
    lines: dict[tuple[Point, ...], Pen] = {}
    for pattern, face, thickness in holes:
        inward = (-dot(face.z, frame.x), -dot(face.z, frame.y))
        along = face.direction((math.cos(pattern.travel_angle), math.sin(pattern.travel_angle), 0))
        radius = (pattern.diameter + pattern.travel * math.hypot(dot(along, frame.x), dot(along, frame.y))) / 2
        depth, sunk, wide = pattern.depth or thickness, pattern.counterbore_depth, pattern.counterbore_diameter / 2
        halves = [[(radius, sunk), (radius, depth)]]
        halves += [[(wide, 0), (wide, sunk), (0, sunk)]] * bool(sunk)
        halves += [[(radius, depth), (0, depth)], [(radius, depth), (0, depth + pattern.point_length)]] * bool(
            pattern.depth
        )
        if pattern.thread:
            end = (pattern.nominal / 2, pattern.thread_depth or depth)
            halves.append([(end[0], sunk), end, *[(0, end[1])] * bool(pattern.depth)])
        paths = [([(side * r, d) for r, d in half], Pen.HIDDEN) for half in halves for side in (1, -1)]
        paths.append(([(0, 0), (0, depth + pattern.point_length)], Pen.CENTRE))
        for point in pattern.points:
            x, y, _ = frame.local(face.point((*point, 0)))
            for path, pen in paths:
                placed = ((x + d * inward[0] - r * inward[1], y + d * inward[1] + r * inward[0]) for r, d in path)
                lines[tuple((round(u, 6), round(v, 6)) for u, v in placed)] = pen
    for line, pen in lines.items():
        if pen is Pen.CENTRE:
            view.axis(*line)
            continue
        for start, end in pairwise(line):
            for piece in planar.outside(start, end, voids):
                view.draw(piece, pen)


def describe(pattern: Pattern) -> list[str]:
    """A callout's lines. A hole with no depth goes through."""
    deep = say(" × {depth} DEEP", depth=float(pattern.depth)) if pattern.depth else ""
    size = f"Ø{number(pattern.diameter)}"
    if pattern.travel:
        slope = round(math.degrees(pattern.travel_angle), 2) % 180
        words = say("SLOT {w} × {l} LONG", w=float(pattern.diameter), l=float(pattern.diameter + pattern.travel))
        return [words + (say(" AT {angle}°", angle=slope) if slope % 90 else "")]
    if pattern.thread:
        reach = say(" × {depth} DEEP", depth=float(pattern.thread_depth)) if pattern.depth else say(" THRU")
        lines = [
            f"{say(pattern.thread)}-{thread_class(pattern.thread, inside=True)}{reach}",
            say("DRILL {size}", size=size) + deep,
        ]
    elif pattern.fit:
        upper, lower = deviations(*limits(pattern.diameter, pattern.fit), of_a_fit=True)
        lines = [f"{size} {pattern.fit} ({upper} / {lower}){deep}"]
    else:
        lines = [size + deep]
    if sunk := float(pattern.counterbore_depth):
        lines.append(say("C'BORE Ø{size} × {depth} DEEP", size=float(pattern.counterbore_diameter), depth=sunk))
    return lines


def dimension_holes(drawing: Drawing, locator: Locator, patterns: Sequence[Pattern], is_disc: bool = False) -> None:
    """Everything but the holes' own edges. The patterns are in the view's coordinates."""
    view = locator.view
    left, bottom, right, top = view.extent
    roomy_scale = _LONG_VIEW / max(right - left, top - bottom)
    sizes: dict[tuple[str, ...], list[Pattern]] = {}
    for pattern in patterns:
        sizes.setdefault(tuple(describe(pattern)), []).append(pattern)
        view.must_show(pattern.nominal, min(max(pattern.nominal * roomy_scale, _SMALLEST_HOLE), _CLEAR_HOLE))
        _draw_marks(view, pattern)
    circles = {pattern.name: circle for pattern in patterns if (circle := _bolt_circle(pattern, is_disc))}
    loose = [locator.offset(point) for pattern in patterns if pattern.name not in circles for point in pattern.points]
    positions = sum(len({point[axis] for point in loose}) for axis in (0, 1))
    if positions > max(_MOST_POSITIONS, len(loose)) or len(sizes) > _MOST_CALLOUTS:
        _tabulate(drawing, locator, list(sizes.values()))
    else:
        for pattern in patterns:
            _locate(locator, pattern, circles.get(pattern.name))
        confusable = {words for a, b in combinations(sizes, 2) if _alike(sizes[a], sizes[b]) for words in (a, b)}
        for words, group in sizes.items():
            spaced = len(group) == 1 and group[0].name in circles
            _call_out(view, group, drawing.letter() if words in confusable else "", spaced)
        if any(name in circles for group in sizes.values() if len(group) > 1 for name in (p.name for p in group)):
            drawing.note(say("Holes on a pitch circle are equally spaced."))
    if any(pattern.fit for pattern in patterns):
        drawing.note(say("Bores with a tolerance class: Ra {roughness}.", roughness=_BORE_ROUGHNESS))


def note_hole_tolerance(drawing: Drawing, patterns: Sequence[Pattern]) -> None:
    """Keep bolt holes where their bolts still pass, which the general tolerance does not ensure.

    Two parts each err by t in x and y, so 2 √2 t must fit in the play: a whole clearance, or half with a tapped hole.
    """
    plays = {
        short_name(pattern): (thread.hole_medium - thread.diameter) / (2 if pattern.thread else 1)
        for pattern in patterns
        for thread in map(bolts.thread, bolts.sizes())
        if len(pattern.points) > 1
        and not (pattern.fit or pattern.travel)
        and (pattern.thread == thread.name if pattern.thread else pattern.diameter == thread.hole_medium)
    }
    each = [
        say("±{tolerance} for {name}", tolerance=math.floor(play / math.sqrt(8) / 0.05) * 0.05, name=name)
        for name, play in plays.items()
    ]
    if each:
        drawing.note(say("Spacing of the holes in a bolt pattern: {tolerances}.", tolerances=in_a_row(each)))


def note_cutting(drawing: Drawing, patterns: Sequence[Pattern], thickness: float) -> None:
    """Say what is still to do on a blank that comes from the cutting file."""
    left_out = dict.fromkeys(short_name(each) for each in patterns if not each.cut_diameter(thickness))
    if left_out:
        drawing.note(say("Not in the cutting file, to be drilled: {holes}.", holes=in_a_row(left_out)))
    for pattern in patterns:
        if 0 < (cut := pattern.cut_diameter(thickness)) < pattern.diameter:
            drawing.note(
                say("The cutting file has {hole} at Ø{cut}, to be bored.", hole=short_name(pattern), cut=float(cut))
            )


def short_name(pattern: Pattern) -> str:
    if pattern.travel:
        return say("slots {width} wide", width=float(pattern.diameter))
    return say(pattern.thread) or f"Ø{number(pattern.diameter)} {pattern.fit}".strip()


def _draw_marks(view: View, pattern: Pattern) -> None:
    for point in pattern.points:
        if pattern.travel:
            angle, reach = pattern.travel_angle, (pattern.travel + pattern.diameter) / 2
            for way, half in ((angle, reach), (angle + math.pi / 2, pattern.diameter / 2)):
                view.axis(polar(point, way, -half), polar(point, way, half))
        else:
            view.centre_mark(point, pattern.widest)
        if pattern.thread:
            view.draw(arc(point, pattern.nominal / 2, math.radians(100), math.radians(370)), Pen.THIN)


def _bolt_circle(pattern: Pattern, is_disc: bool) -> _Circle | None:
    """Equally spaced holes on a circle. A square of four on a square plate is located from the edges instead."""
    centre, count = pattern.centre, len(pattern.points)
    radius = math.dist(centre, pattern.points[0])
    first = heading(centre, pattern.points[0])
    if count < 3 or (count == 4 and not is_disc and abs(math.remainder(first, math.pi / 4)) < 1e-6):
        return None
    steps = {round((heading(centre, point) - first) * count / math.tau) % count: point for point in pattern.points}
    regular = all(math.dist(p, polar(centre, first + k * math.tau / count, radius)) < 1e-3 for k, p in steps.items())
    return _Circle(centre, 2 * radius) if regular and len(steps) == count else None


def _locate(locator: Locator, pattern: Pattern, circle: _Circle | None) -> None:
    view, claims = locator.view, [pattern.position_feature(k) for k in range(len(pattern.points))]
    if circle is None:
        for point, claim in zip(pattern.points, claims, strict=True):
            locator.locate(point, claim, centre=True)
        return
    view.draw(Contour.circle(circle.diameter, circle.centre), Pen.CENTRE)
    view.centre_mark(circle.centre, circle.diameter)
    locator.locate(circle.centre, centre=True)
    angles = sorted(round(heading(circle.centre, point), 9) % math.tau for point in pattern.points)
    # The arrow goes between two holes, where it cannot be taken for either.
    pitch = math.tau / len(angles)
    between = min((angle + pitch / 2 for angle in angles), key=lambda angle: abs(angle - math.radians(125)))
    view.diameter(
        circle.centre, circle.diameter, claims, arc=(between - pitch / 4, between + pitch / 4), suffix=say(" PCD")
    )
    if all(abs(math.remainder(angle, math.pi / 2)) > 1e-6 for angle in angles):
        ends = [polar(circle.centre, angle, circle.diameter / 2) for angle in (0.0, angles[0])]
        view.axis(circle.centre, ends[1])
        view.angle(circle.centre, ends[0], ends[1])


def _alike(a: Sequence[Pattern], b: Sequence[Pattern]) -> bool:
    first, second = a[0], b[0]
    looks = [(bool(each.thread), bool(each.travel), bool(each.counterbore_depth)) for each in (first, second)]
    ratios = (first.widest / second.widest, (first.widest + first.travel) / (second.widest + second.travel))
    several = sum(len(pattern.points) for pattern in (*a, *b)) > 2
    return several and looks[0] == looks[1] and all(1 / _ALIKE < ratio < _ALIKE for ratio in ratios)


def _holes(group: Sequence[Pattern]) -> Iterator[tuple[Pattern, int, Point]]:
    return ((pattern, k, point) for pattern in group for k, point in enumerate(pattern.points))


def _label(view: View, pattern: Pattern, point: Point, words: str) -> None:
    """Beside a hole, or beside one end of a slot."""
    view.label(polar(point, pattern.travel_angle, pattern.travel / 2), pattern.widest, words)


def _call_out(view: View, group: Sequence[Pattern], letter: str, spaced: bool) -> None:
    holes, claims = list(_holes(group)), [pattern.size_feature for pattern in group]
    _, _, right, top = view.extent
    # Dimensions stand to the left and below, so the leader leaves by the top or the right.
    holes.sort(key=lambda hole: (round(min(right - hole[2][0], top - hole[2][1]), 3), -hole[2][0] - hole[2][1]))
    pattern, _, point = holes[0]
    prefix = f"{letter}: " * bool(letter) + counted(len(holes))
    if letter:
        for each, _, at in holes:
            _label(view, each, at, letter)
    first, *more = describe(pattern) + [say("EQUALLY SPACED")] * spaced
    if not more and not pattern.travel:
        deep = say(" × {depth} DEEP", depth=float(pattern.depth)) if pattern.depth else ""
        view.diameter(point, pattern.diameter, claims, prefix=prefix + "Ø", fit=pattern.fit, suffix=deep)
        return
    spots = []
    for each, _, at in holes[:3]:
        for way in (each.travel_angle, each.travel_angle + math.pi) if each.travel else (0.0,):
            sweep = (way - math.pi / 2, way + math.pi / 2) if each.travel else (0.0, math.tau)
            spots += on_circle(polar(at, way, each.travel / 2), each.widest, *sweep)
    view.callout(spots, "\n".join((prefix + first, *more)), claims)


def _tabulate(drawing: Drawing, locator: Locator, groups: Sequence[Sequence[Pattern]]) -> None:
    sizes, places, claims = [], [], []
    for group in groups:
        letter = drawing.letter()
        holes = sorted(_holes(group), key=lambda hole: locator.offset(hole[2]))
        sizes.append((letter, str(len(holes)), in_a_row(map(Verbatim, describe(group[0])))))
        claims += [pattern.size_feature for pattern in group]
        for count, (pattern, k, point) in enumerate(holes, 1):
            _label(locator.view, pattern, point, f"{letter}{count}")
            places.append((f"{letter}{count}", *map(number, locator.offset(point))))
            claims.append(pattern.position_feature(k))
    drawing.table(say("HOLE SIZES"), sizes, (say("Mark"), say("Qty"), say("Size")))
    drawing.table(say("HOLES"), places, (say("Hole"), "X", "Y"), claims)
    centres = [point for group in groups for _, _, point in _holes(group)]
    for i, j in planar.near_pairs([(*point, *point) for point in centres], _LABEL_ROOM * 10):
        locator.view.must_show(math.dist(centres[i], centres[j]), _LABEL_ROOM)
    locator.use_ordinates = True
    drawing.note(say("In the hole table X runs right and Y up, from the lines marked 0."))
