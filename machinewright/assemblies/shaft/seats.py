"""Finds room on a shaft for its bearings and keys."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from machinewright.assemblies.shaft.layout import Layout
from machinewright.assemblies.shaft.spec import SupportTable
from machinewright.assemblies.shared.shaft import ring_span
from machinewright.calc.keys import KeyDuty, check_key
from machinewright.errors import GeometryError, InputError
from machinewright.language.phrases import phrase
from machinewright.parts.shaft_hardware import corner_radius
from machinewright.parts.turned import Turned
from machinewright.parts.turned_checks import TOUCH
from machinewright.parts.turned_features import Keyseat
from machinewright.standards import bearings
from machinewright.standards.bearings import Bearing
from machinewright.standards.keys import key_for

Span = tuple[float, float]

_CLEAR = 1.0
_USUAL_KEY_DIAMETERS = 1.25
_THIN_SERIES = ("618", "619")
_TABLES: dict[str, Callable[[], Sequence[Bearing]]] = {
    "deep-groove": bearings.deep_groove_bearings,
    "pillow-block": bearings.pillow_blocks,
    "flange": bearings.flange_units,
    "none": tuple,
}


@dataclass(frozen=True)
class BearingSeat:
    """A support, with the bearings that fit there, lightest first. `flip` turns set screws to the first end."""

    name: str
    at: float
    flip: bool
    candidates: tuple[Bearing, ...]

    @property
    def span(self) -> Span:
        spans = [ring_span(each, self.at, self.flip) for each in self.candidates] or [(self.at, self.at)]
        return min(span[0] for span in spans), max(span[1] for span in spans)


def bearings_for(name: str, support: SupportTable) -> list[Bearing]:
    """The bearings that a support may have, of any bore. The thin series serve only when named."""
    table = _TABLES[support.type or "deep-groove"]()
    if not support.bearing:
        return [each for each in table if not each.designation.startswith(_THIN_SERIES)]
    named = bearings.bearing(support.bearing)
    if support.type and named not in table:
        raise InputError(
            f"{support.bearing} is not of type {support.type}", "Leave the type out", f"supports.{name}.type"
        )
    return [named]


def bearing_seat(layout: Layout, part: Turned, name: str) -> BearingSeat:
    """A support that names no type goes without a bearing where the table has none for the seat as it is written."""
    support = layout.spec.supports[name]
    index, flip = layout.section_of(support.at), support.at == min(layout.supports)
    section, (start, end) = part.sections[index], part.stations[index : index + 2]
    fillets = [at for owner, at, _ in part.fillets() if owner is section]
    taken = [(groove.start, groove.end) for groove in part.grooves] + _threaded(part, index)

    def fits(bearing: Bearing) -> bool:
        low, high = ring_span(bearing, support.at, flip)
        gaps = (min(abs(low - at), abs(high - at)) for at in fillets)
        return (
            start - TOUCH <= low
            and high <= end + TOUCH
            and all(section.fillet <= corner_radius(bearing) + gap + TOUCH for gap in gaps)
            and all(min(high, b) - max(low, a) <= TOUCH for a, b in taken)
        )

    table = bearings_for(name, support)
    bored = [each for each in table if abs(each.bore - section.diameter) < TOUCH]
    seat = BearingSeat(name, support.at, flip, tuple(filter(fits, bored)))
    optional = not (support.type or support.bearing) and (layout.given_diameter(index) or not any(map(fits, table)))
    if seat.candidates or optional or not table:
        return seat
    if not bored:
        nearest = sorted({each.bore for each in table}, key=lambda bore: abs(bore - section.diameter))[:2]
        mend = f"Make section {index + 1} Ø{' or Ø'.join(f'{bore:g}' for bore in sorted(nearest))}"
        problem = f"{support.bearing or f'the {support.type} table'} has no bore of {section.diameter:g} mm"
        raise GeometryError(problem, mend, f"supports.{name}")
    low, high = ring_span(bored[0], support.at, flip)
    raise GeometryError(
        f"{bored[0].designation} would lie from {low:g} to {high:g} mm, on a section from {start:g} to {end:g} mm",
        f"Move it or lengthen the section, clear of grooves, threads and fillets over R{corner_radius(bored[0]):g}",
        f"supports.{name}.at",
    )


def keyseat(layout: Layout, part: Turned, name: str, duty: KeyDuty, taken: Sequence[Span]) -> Keyseat:
    """The seat for a load's key, as near the load as there is room.

    A key that is sized is as long as a usual hub, or longer where it must be. It runs out of the shaft's end
    only where a closed seat would be too short. Where none passes, the longest that fits is given.
    """
    load = layout.keyed[name]
    index = layout.section_of(load.at)
    diameter = part.sections[index].diameter
    size = key_for(diameter)
    low, high = _room(layout, part, load.at, taken)
    edge = part.chamfer + _CLEAR
    inner, outer = max(low, edge), min(high, part.length - edge)
    standard = [length for length in size.lengths if not load.length or length <= load.length]
    lengths = [load.key_length] if load.key_length else standard

    def seats(is_open: bool) -> Iterator[Keyseat]:
        for length in lengths:
            if not is_open and size.width < length <= outer - inner + TOUCH:
                start = max(inner, min(load.at - length / 2, outer - length))
                yield Keyseat(phrase("keyseat {name}", name=name), size, start, length)
            elif is_open and low == 0 and load.at <= length <= outer:
                yield Keyseat(phrase("keyseat {name}", name=name), size, 0.0, length)
            elif is_open and high == part.length and inner <= high - length <= load.at:
                yield Keyseat(phrase("keyseat {name}", name=name), size, high - length, length)

    for is_open in (False, True):
        passing = [seat for seat in seats(is_open) if check_key(diameter, seat.length, duty, 2 - is_open).trace.ok]
        if passing:
            return next((seat for seat in passing if seat.length >= _USUAL_KEY_DIAMETERS * diameter), passing[-1])
    if fitting := [*seats(False), *seats(True)]:
        return fitting[-1]
    room = max(min(outer - inner, load.length or part.length), 0)
    raise GeometryError(
        f"a key {size.width:g} wide and {load.key_length or size.lengths[0]:g} long does not fit: "
        f"section {index + 1} (Ø{diameter:g}) has {room:.4g} mm of room for it",
        "Lengthen the section or the hub, move the load from its neighbours, or give a key_length that fits",
        f"loads.{name}",
    )


def _threaded(part: Turned, index: int) -> list[Span]:
    return [part.thread_span(part.sections[index])] if part.sections[index].thread else []


def _room(layout: Layout, part: Turned, at: float, taken: Sequence[Span]) -> Span:
    """The stretch of a section about `at` that fillets, bearings, grooves, threads and other keys leave free."""
    index = layout.section_of(at)
    section, (start, end) = part.sections[index], part.stations[index : index + 2]
    ways = [way for owner, _, way in part.fillets() if owner is section]
    low = start + section.fillet * (1 in ways) + _CLEAR if index else 0.0
    high = end - section.fillet * (-1 in ways) - _CLEAR if end < part.length else part.length
    neighbours = (load.at for load in layout.keyed.values() if load.at != at and layout.section_of(load.at) == index)
    halfway = [((at + other) / 2,) * 2 for other in neighbours]
    for a, b in (*taken, *halfway, *((g.start, g.end) for g in part.grooves), *_threaded(part, index)):
        if a + b < 2 * at:
            low = max(low, b + _CLEAR)
        else:
            high = min(high, a - _CLEAR)
    return low, high
