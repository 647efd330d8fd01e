"""Bolts through a stack of parts, and jack screws: chosen from the real grip, and placed by mates."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.mates import hole_differences, shared_centre
from machinewright.calc.bolts import FULL_TIGHTENING, thread_engagement, tightening
from machinewright.errors import BuildError, NoDesignError
from machinewright.language.phrases import phrase
from machinewright.parts import fasteners, planar
from machinewright.parts.contour import Edge, Point
from machinewright.parts.part import MadePart
from machinewright.parts.place import Vector, dot, subtract
from machinewright.parts.ports import Holes
from machinewright.standards import bolts
from machinewright.units import NM

_TOLERANCE = 0.01
# Pitches of thread that show beyond a nut.
_PROTRUSION = 2
# Engagement in diameters: what is aimed for, and the least in a bought part, whose material is not known.
_GOOD_ENGAGEMENT = 1.25
_LEAST_IN_BOUGHT_PART = 1.0


@dataclass(frozen=True)
class BoltedJoint:
    """`engagement` is the length of thread in the nut or the tapped hole."""

    size: str
    length: float
    grip: float
    engagement: float
    torque: float
    bolts: tuple[Placed, ...]


@dataclass(frozen=True)
class JackScrew:
    """`travel` is how much further the screw can push."""

    size: str
    length: float
    travel: float
    screw: Placed


def bolted_joint(
    assembly: Assembly,
    item: int,
    stack: Sequence[Anchor],
    *,
    grade: str = "8.8",
    size: str | None = None,
    head: bolts.Head = "hex",
    share_of_yield: float = FULL_TIGHTENING,
    torque: float | None = None,
    gap: float = 0.0,
    may_protrude: bool = False,
) -> BoltedJoint:
    """Bolt hole patterns together, listed from under the head to the nut or the tapped part, each by either side.

    Bolts are `item`, washers `item + 1` and nuts `item + 2`. The size follows from the holes unless it is given.
    A counterbore takes a socket screw without a washer. `gap` is the most that two layers may stand apart, as over
    a clamped cable; give such a joint its own `torque`. `may_protrude` lets a bolt stand out of a tapped plate.
    """
    layers = _facing_the_head(stack, gap)
    first, last = layers[0], layers[-1]
    thread = _thread(layers, size)
    seat = _counterbore(first)
    if seat:
        first, head = seat, "socket"
    grip = -first.port.place.local(last.port.place.origin)[2] + (0.0 if last.holes.thread else last.holes.depth)
    if last.holes.thread:
        length, washers, engagement = _into_tapped_hole(last, thread, grade, head, grip, bool(seat), may_protrude)
    else:
        washers, engagement = 0 if seat else 1, bolts.hardware(thread.name).nut_height
        length = _into_nut(last, thread, head, grip + (washers + 1) * bolts.hardware(thread.name).washer_thickness)

    bolt, washer = fasteners.bolt(thread.name, length, grade, head), fasteners.washer(thread.name, grade)
    placed = []
    for centre in _centres(layers):
        under, slide = first, first.port.place.local(centre)[:2]
        for _ in range(washers):
            under, slide = assembly.attach(item + 1, washer, "face", under, slide=slide)["top"], (0.0, 0.0)
        placed.append(assembly.attach(item, bolt, "face", under, slide=slide))
        if last.holes.thread:
            assembly.allow_overlap(placed[-1], last.owner, phrase("{thread} thread", thread=thread.name))
        else:
            back = last.other_side()
            under = assembly.attach(item + 1, washer, "face", back, slide=back.port.place.local(centre)[:2])["top"]
            nut = assembly.attach(item + 2, fasteners.nut(thread.name, grade), "face", under)
            assembly.join(placed[-1]["thread"], nut["thread"])
    if torque is None:
        torque = tightening(thread.name, grade, share_of_yield=share_of_yield).torque
    assembly.note(
        phrase(
            "Tighten {thread} class {grade} (item {item}) to {torque:g} N·m, lightly oiled.",
            thread=thread.name,
            grade=grade,
            item=item,
            torque=_setting(torque),
        )
    )
    return BoltedJoint(thread.name, length, grip, engagement, torque, tuple(placed))


def jack_screw(
    assembly: Assembly, item: int, lug: Anchor, face: Anchor, *, travel: float = 0.0, grade: str = "8.8"
) -> JackScrew:
    """A screw (`item`) through each tapped hole of `lug`, bearing on `face`, with a lock nut (`item + 1`).

    It is long enough to push `travel` further. The nut lies on the head's side of the lug.
    """
    if not lug.holes.thread or lug.holes.blind:
        raise BuildError(f"{lug} is not tapped through, so it cannot hold a jack screw")
    if dot(lug.port.place.z, face.port.place.z) < 0:
        lug = lug.other_side()
    reach = -lug.port.place.local(face.port.place.origin)[2]
    if dot(lug.port.place.z, face.port.place.z) < 1 - 1e-8 or reach < lug.holes.depth - _TOLERANCE:
        raise BuildError(f"{face} does not face {lug} squarely, so a jack screw cannot bear on it")
    size = lug.holes.thread
    needed = reach + bolts.hardware(size).nut_height + travel
    usable = [length for length in bolts.lengths(size) if bolts.threaded_length(size, length) == length]
    length = next((length for length in usable if length >= needed), None)
    if length is None:
        raise NoDesignError(
            f"a jack screw in {lug} needs {needed:.0f} mm of thread, and {size} screws end at {usable[-1]:g} mm",
            "Use a larger thread, or less travel",
        )
    for point in lug.holes.points:
        spot = face.port.place.local(lug.port.place.point((*point, 0)))[:2]
        screw = assembly.attach(item, fasteners.bolt(size, length, grade), "tip", face, slide=spot)
        nut = assembly.attach(item + 1, fasteners.nut(size, grade), "face", lug, slide=point)
        assembly.join(screw["thread"], nut["thread"])
        assembly.allow_overlap(screw, lug.owner, phrase("{thread} thread", thread=size))
    assembly.note(phrase("After adjusting, hold each jack screw (item {item}) and tighten its lock nut.", item=item))
    return JackScrew(size, length, length - needed + travel, screw)


def _setting(torque: float) -> float:
    """In N·m, rounded down to two digits: the torque is the most that the bolt should see."""
    step = 10.0 ** (math.floor(math.log10(torque / NM)) - 1)
    return math.floor(torque / NM / step + 1e-9) * step


def _facing_the_head(stack: Sequence[Anchor], gap: float) -> list[Anchor]:
    """Each layer by the side that is nearer the head, checked against its neighbour."""
    if len(stack) < 2:
        raise BuildError("a bolted joint needs at least two parts")
    first, last = (anchor.holes.place.point((0, 0, -anchor.holes.depth / 2)) for anchor in (stack[0], stack[-1]))
    layers = []
    for anchor in stack:
        backward = dot(anchor.port.place.z, subtract(first, last)) < 0
        if anchor.holes.blind and (backward or anchor is not stack[-1] or not anchor.holes.thread):
            raise BuildError(f"a bolt cannot pass the blind holes of {anchor}")
        if anchor.holes.thread and anchor is not stack[-1]:
            raise BuildError(f"{anchor} is tapped, so the bolt would not clamp it", "Give it clearance holes")
        layers.append(anchor.other_side() if backward else anchor)
    for upper, lower in pairwise(layers):
        found = list(hole_differences(upper.holes, lower.holes))
        apart = -upper.port.place.local(lower.port.place.origin)[2] - upper.holes.depth
        if dot(upper.port.place.z, lower.port.place.z) < 1 - 1e-8:
            found = ["their holes are not parallel"]
        elif not -_TOLERANCE <= apart <= gap + _TOLERANCE:
            found.append(f"their faces lie {apart:.2f} mm apart")
        if found:
            raise BuildError(f"{upper} cannot be bolted to {lower}: {'; '.join(found)}")
    return layers


def _thread(layers: Sequence[Anchor], size: str | None) -> bolts.Thread:
    tapped = layers[-1].holes.thread
    narrowest = min((layer for layer in layers if not layer.holes.thread), key=lambda layer: layer.holes.diameter)
    thread = bolts.thread(size or tapped) if size or tapped else bolts.thread_for_hole(narrowest.holes.diameter)
    if tapped and tapped != thread.name:
        raise BuildError(f"{layers[-1]} is tapped {tapped}, not {thread.name}")
    if narrowest.holes.diameter < thread.hole_close - _TOLERANCE:
        raise BuildError(f"{thread.name} does not pass the Ø{narrowest.holes.diameter:g} holes of {narrowest}")
    for outer in (layers[0], layers[-1]):
        if outer.holes.diameter > 0.8 * bolts.hardware(thread.name).washer_diameter:
            raise BuildError(f"an {thread.name} washer does not cover the Ø{outer.holes.diameter:g} holes of {outer}")
    return thread


def _counterbore(layer: Anchor) -> Anchor | None:
    if f"{layer.name}.seat" not in layer.owner.part.ports():
        return None
    seat = layer.owner[f"{layer.name}.seat"]
    if dot(seat.port.place.z, layer.port.place.z) < 0:
        raise BuildError(f"the counterbores of {layer} face away from the bolt heads", "Turn the part over")
    return seat


def _centres(layers: Sequence[Anchor]) -> list[Vector]:
    """Where each bolt stands so that it passes every layer, whichever of them are slotted."""
    first = layers[0].holes
    centres = []
    for point in first.points:
        column = [(first, point)]
        for layer in layers[1:]:
            above, on_above = column[-1]
            partner = next(p for p in layer.holes.points if shared_centre(above, on_above, layer.holes, p))
            column.append((layer.holes, partner))
        candidates = (shared_centre(*a, *b) for a, b in combinations(column, 2))
        centre = next((c for c in candidates if c and all(_passes(c, *each) for each in column)), None)
        if centre is None:
            raise BuildError(f"no bolt can pass every part under {layers[0]} at ({point[0]:g}, {point[1]:g})")
        centres.append(centre)
    return centres


def _passes(centre: Vector, holes: Holes, point: Point) -> bool:
    dx, dy = holes.travel / 2 * math.cos(holes.travel_angle), holes.travel / 2 * math.sin(holes.travel_angle)
    path = Edge((point[0] - dx, point[1] - dy), (point[0] + dx, point[1] + dy), 0.0)
    here = holes.place.local(centre)[:2]
    return (planar.distance_to(here, path) if holes.travel else math.dist(here, point)) <= 2 * _TOLERANCE


def _into_nut(last: Anchor, thread: bolts.Thread, head: bolts.Head, clamped: float) -> float:
    needed = clamped + bolts.hardware(thread.name).nut_height + _PROTRUSION * thread.pitch
    for length in bolts.lengths(thread.name, head):
        if length >= needed - _TOLERANCE and _threaded_far_enough(thread, length, head, clamped):
            return length
    raise NoDesignError(
        f"no standard {thread.name} bolt suits the {clamped:.0f} mm that it clamps at {last}",
        "Use a larger bolt, or thinner parts",
    )


def _threaded_far_enough(thread: bolts.Thread, length: float, head: bolts.Head, clamped: float) -> bool:
    return length - bolts.threaded_length(thread.name, length, head) <= clamped - thread.pitch


def _into_tapped_hole(
    tapped: Anchor, thread: bolts.Thread, grade: str, head: bolts.Head, grip: float, sunk: bool, may_protrude: bool
) -> tuple[float, int, float]:
    """Length, washers and engagement. A second washer makes up the step between two standard lengths."""
    part, depth = tapped.owner.part, tapped.holes.depth
    least = _LEAST_IN_BOUGHT_PART * thread.diameter
    if isinstance(part, MadePart):
        least = thread_engagement(thread.name, grade, part.material.tensile_strength).least
    deepest = depth - thread.pitch if tapped.holes.blind else math.inf if may_protrude else depth
    for washers in (0,) if sunk else (1, 2):
        clamped = grip + washers * bolts.hardware(thread.name).washer_thickness
        fitting = [
            length
            for length in bolts.lengths(thread.name, head)
            if least <= min(length - clamped, depth)
            and length - clamped <= deepest + _TOLERANCE
            and _threaded_far_enough(thread, length, head, clamped)
        ]
        if fitting:
            aim = clamped + min(depth, _GOOD_ENGAGEMENT * thread.diameter)
            length = next((length for length in fitting if length >= aim), fitting[-1])
            return length, washers, min(length - clamped, depth)
    raise NoDesignError(
        f"no standard {thread.name} bolt through {grip:g} mm engages {least:.1f} mm of the {depth:g} mm "
        f"of thread in {tapped} and stays inside it",
        f"Give it {math.ceil(least + 5 + thread.pitch)} mm of thread, or use a smaller bolt or a nut",
    )
