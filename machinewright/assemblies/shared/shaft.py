"""A turned shaft in a machine: its analysis from its own features, and the parts that go on it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.orient import turn_towards
from machinewright.calc import notches
from machinewright.calc.bearings import BearingDuty, BearingLoad, check_bearing
from machinewright.calc.fatigue import RoundSection
from machinewright.calc.keys import KeyDuty, KeyResult, check_key
from machinewright.calc.notches import KeyseatMethod, Notch
from machinewright.calc.shaft import LoadCase, ShaftDuty, ShaftResult, check_shaft
from machinewright.calc.shaft_beam import Segment
from machinewright.calc.trace import Trace
from machinewright.errors import BuildError, GeometryError
from machinewright.language.phrases import capitalised, meaning, phrase
from machinewright.parts.place import Vector, angle_in
from machinewright.parts.shaft_hardware import bearing_part, parallel_key, retaining_ring
from machinewright.parts.turned import Turned
from machinewright.parts.turned_checks import TOUCH
from machinewright.parts.turned_features import Groove, Keyseat, Section, thread_sizes
from machinewright.standards.bearings import Bearing, HousedBearing
from machinewright.standards.rings import ring_for

# The minor diameter of an outside ISO thread lies this many pitches under its nominal diameter.
_THREAD_DEPTH = 1.226869


def analyse_shaft(
    part: Turned, supports: tuple[float, float], cases: Sequence[LoadCase], duty: ShaftDuty
) -> ShaftResult:
    """Check the part as it is modelled. Positions are from its first end; `supports` are the bearings' centres."""
    raisers = list(stress_raisers(part, duty.keyseat_method))
    return check_shaft(list(_segments(part)), raisers, part.material, supports, cases, duty)


def bearing_loads(result: ShaftResult, support: int) -> list[BearingLoad]:
    """What support 0 or 1 carries in each case."""
    return [
        BearingLoad(held.radial, abs(held.force_x), 0.0 if case.occasional else case.share)
        for case, held in zip(result.cases, result.reactions(support), strict=True)
    ]


def check_bearings(
    unit: Bearing, result: ShaftResult, duty: BearingDuty, names: tuple[str, str]
) -> tuple[float, list[Trace]]:
    """The same bearing at both supports: the shorter life, and a trace under each of their `names`."""
    checked = {name: check_bearing(unit, bearing_loads(result, k), duty) for k, name in enumerate(names)}
    traces = [
        each.trace.under(f"{name}_bearing", phrase("{name} bearing", name=capitalised(name)))
        for name, each in checked.items()
    ]
    return min(each.rating_life for each in checked.values()), traces


def largest_reaction(result: ShaftResult) -> float:
    return max(each.radial for support in (0, 1) for each in result.reactions(support))


def publish_shaft(results: Results, id: str, result: ShaftResult) -> None:
    results.tabulate(
        id,
        ("safety_factor", result.safety_factor, ""),
        ("largest_moment", result.largest_moment, "N*m"),
        ("deflection", result.deflection, "mm"),
        ("critical_speed", result.critical_speed, "rpm"),
    )


def check_keyseat(part: Turned, name: str, duty: KeyDuty) -> KeyResult:
    """Check the key that fills one of the part's keyseats."""
    seat = _keyseat(part, name)
    return check_key(2 * part.radius_under(seat), seat.length, duty, _round_ends(part, seat), seat.key)


def ring_groove(name: str, diameter: float, face: float, side: int, held_from: float | None = None) -> Groove:
    """The groove for a ring that lies against a part's `face`, on the `side` (+1 or -1) of it along the shaft."""
    ring = ring_for(diameter)
    start = face if side > 0 else face - ring.groove_width
    return Groove(name, start, ring.groove_width, ring.groove_diameter, -ring.groove_lower_deviation, held_from)


def fit_key(assembly: Assembly, item: int, shaft: Placed, keyseat: str, name: str = "Key") -> Placed:
    """Put a key in a keyseat. Where the seat runs out of the shaft, the key is square at that end."""
    part = _turned(shaft)
    seat = _keyseat(part, keyseat)
    key = parallel_key(seat.key, seat.length, _round_ends(part, seat), name)
    return assembly.attach(item, key, "bed", shaft[keyseat], turn=math.pi if seat.end > part.length - TOUCH else 0.0)


def fit_ring(assembly: Assembly, item: int, shaft: Placed, groove: str, name: str = "Retaining ring") -> Placed:
    """Put a retaining ring in the middle of its groove."""
    part = _turned(shaft)
    cut = next(each for each in part.grooves if each.name == groove)
    ring = ring_for(2 * part.radius_under(cut))
    return assembly.attach(
        item, retaining_ring(ring, name), "bore", shaft[groove], offset=(cut.width - ring.thickness) / 2
    )


def ring_span(bearing: Bearing, at: float, flip: bool = False) -> tuple[float, float]:
    """Where the inner ring lies when the balls run at `at`. Set screws point to the last end, unless `flip`."""
    before = bearing.ring_offset if isinstance(bearing, HousedBearing) else bearing.width / 2
    start = at - (bearing.width - before if flip else before)
    return start, start + bearing.width


def fit_bearing(
    assembly: Assembly,
    item: int,
    shaft: Placed,
    bearing: Bearing,
    at: float,
    flip: bool = False,
    up: Vector | None = None,
) -> Placed:
    """Put a bearing on a shaft that is in place, with its balls at `at`, and any base away from `up`."""
    section, offset = _seat(_turned(shaft), bearing, at, flip)
    seat = shaft[section.name]
    frame = seat.port.place
    up = up or shaft.place.y
    turn = angle_in(frame, up) + (math.pi / 2 if flip else -math.pi / 2)
    return assembly.attach(item, bearing_part(bearing), "bore", seat, offset=offset, flip=flip, turn=turn)


def shaft_on_pillow_blocks(
    assembly: Assembly,
    items: tuple[int, int],
    part: Turned,
    bearing: HousedBearing,
    supports: tuple[float, float],
    pads: tuple[Anchor, Anchor],
    turn: float = 0.0,
    keyway: Vector | None = None,
) -> tuple[Placed, Placed, Placed]:
    """Stand a shaft on two equal blocks, set screws outwards. Gives the shaft and the two blocks.

    `items` number the shaft and the blocks. `pads` are the hole pairs under the blocks, in the order of `supports`.
    `turn` turns the shaft in its bearings, or else its x points along `keyway`.
    Bolt each block down through its `feet`.
    """
    block, holes = bearing_part(bearing), pads[0].holes
    (x0, y0), (x1, y1) = holes.points[0], holes.points[-1]
    across = math.atan2(y1 - y0, x1 - x0)
    # A block's set screws point along -y of the pad, once that is turned to lie along its holes.
    towards = holes.place.turned(across).local(pads[1].port.place.origin)[1]
    middle = ((x0 + x1) / 2, (y0 + y1) / 2)
    first = assembly.attach(
        items[1], block, "base", pads[0], turn=across + (math.pi if towards < 0 else 0), slide=middle
    )
    flip = supports[0] < supports[1]
    section, offset = _seat(part, bearing, supports[0], flip)
    beyond = section.length - offset - bearing.width
    turn = turn_towards(first["bore"], keyway) if keyway else turn
    shaft = assembly.attach(
        items[0], part, section.name, first["bore"], offset=-(beyond if flip else offset), flip=flip, turn=turn
    )
    second = fit_bearing(assembly, items[1], shaft, bearing, supports[1], not flip, up=first.place.y)
    assembly.join(second["base"], pads[1])
    return shaft, first, second


def stress_raisers(part: Turned, keyseat_method: KeyseatMethod = "fatigue tests") -> Iterator[Notch]:
    """Every shoulder, keyseat, groove, thread, spline, cross hole and flat of the part."""
    steel = part.material

    def round_at(diameter: float, start: float, end: float) -> RoundSection:
        reaches = (bore.reach for bore in part.bores if bore.start <= end and start <= bore.end)
        return RoundSection(diameter, 2 * max(reaches, default=0.0))

    for (left, right), at in zip(pairwise(part.sections), part.stations[1:], strict=False):
        small, large = sorted((left, right), key=lambda section: section.diameter)
        if large.diameter - small.diameter > TOUCH and not _is_cut_all_along(small):
            name = phrase(
                "shoulder Ø{diameter:g} to Ø{large_diameter:g}", diameter=small.diameter, large_diameter=large.diameter
            )
            yield notches.shoulder(name, at, round_at(small.diameter, at, at), large.diameter, small.fillet, steel)
    for section, start, end in part.spans():
        if section.thread:
            stretch = part.thread_span(section)
            yield notches.thread(
                phrase("thread {thread}", thread=section.thread), stretch, round_at(_core(section), *stretch), steel
            )
        elif section.form:
            yield notches.milled(
                phrase("spline {section}", section=section.name), (start, end), round_at(_core(section), start, end)
            )
    for seat in part.keyseats:
        stretch = (seat.start, seat.end)
        whole = round_at(2 * part.radius_under(seat), *stretch)
        first, side, last = notches.keyseat(
            _called("keyseat", seat.name), stretch, whole, seat.key, steel, keyseat_method
        )
        yield from [first] * (seat.start > TOUCH) + [side] + [last] * (seat.end < part.length - TOUCH)
    for groove in part.grooves:
        stretch = (groove.start, groove.end)
        yield notches.groove(_called("groove", groove.name), stretch, round_at(groove.diameter, *stretch), steel)
    for hole in part.cross_holes:
        whole = round_at(2 * part.radius_under(hole), hole.start, hole.end)
        yield notches.cross_hole(_called("hole", hole.name), hole.at, whole, hole.diameter, steel)
    for flat in part.flats:
        core = 2 * part.radius_under(flat) - flat.depth * (1 + flat.pair)
        yield notches.milled(_called("flat", flat.name), (flat.start, flat.end), round_at(core, flat.start, flat.end))


def _called(kind: str, name: str) -> str:
    return name if kind in name else meaning("feature", "{kind} {name}", kind=kind, name=name)


def _is_cut_all_along(section: Section) -> bool:
    """A thread or spline that runs up to its shoulder is the worse notch there, and is checked as such."""
    return bool(section.form or (section.thread and section.thread_length in (0, section.length)))


def _core(section: Section) -> float:
    if section.thread:
        return section.diameter - _THREAD_DEPTH * thread_sizes(section.thread)[1]
    return section.form.root_diameter if section.form else section.diameter


def _segments(part: Turned) -> Iterator[Segment]:
    steps = {round(z, 6) for z in (*part.stations, *(z for bore in part.bores for z in (bore.start, bore.end)))}
    for start, end in pairwise(sorted(steps)):
        section, bore = part.section_at((start + end) / 2), part.bore_at((start + end) / 2)
        diameter = _core(section) if _is_cut_all_along(section) else section.diameter
        yield Segment(start, end, diameter, bore.diameter if bore else 0.0)


def _turned(shaft: Placed) -> Turned:
    if not isinstance(shaft.part, Turned):
        raise BuildError(f"{shaft.part.name} is not a turned part")
    return shaft.part


def _keyseat(part: Turned, name: str) -> Keyseat:
    for seat in part.keyseats:
        if seat.name == name:
            return seat
    raise BuildError(f"{part.name} has no keyseat {name!r}")


def _round_ends(part: Turned, seat: Keyseat) -> int:
    return (seat.start > TOUCH) + (seat.end < part.length - TOUCH)


def _seat(part: Turned, bearing: Bearing, at: float, flip: bool) -> tuple[Section, float]:
    """The section under a bearing, and how far along it the ring starts."""
    start, end = ring_span(bearing, at, flip)
    for section, low, high in part.spans():
        if low - TOUCH <= start and end <= high + TOUCH:
            return section, start - low
    raise GeometryError(
        f"the ring of {bearing.designation} runs from {start:g} to {end:g} mm, which is not all on one section",
        "Move the support, or lengthen its seat",
    )
