"""Refuses turned parts that cannot be made."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import TYPE_CHECKING

from machinewright.errors import GeometryError
from machinewright.parts.turned_features import (
    BoreStep,
    CrossHole,
    Flat,
    Groove,
    Keyseat,
    Recess,
    Section,
    thread_sizes,
)

if TYPE_CHECKING:
    from machinewright.parts.turned import Turned

TOUCH = 1e-6
_THINNEST_WALL = 0.4
_Fault = tuple[str, str]
_KINDS = {Keyseat: "keyseat", Groove: "groove", CrossHole: "cross hole", Flat: "flat"}


def check_turned(part: Turned) -> None:
    """Raise the first fault. Each check may rely on those before it."""
    for check in (_size_faults, _thread_faults, _shoulder_faults, _recess_faults, _bore_faults, _slot_faults):
        for problem, mend in check(part):
            raise GeometryError(f"{part.name}: {problem}", mend)


def _recesses(part: Turned) -> tuple[Recess, ...]:
    return (*part.keyseats, *part.grooves, *part.cross_holes, *part.flats)


def _called(recess: Recess) -> str:
    return f"{_KINDS[type(recess)]} {recess.name!r}"


def _size_faults(part: Turned) -> Iterator[_Fault]:
    if not part.sections:
        yield "it has no sections", "Give it at least one"
    features: tuple[Section | BoreStep | Recess, ...] = (*part.sections, *part.bores, *_recesses(part))
    for name, count in Counter(["start", "end", *(feature.name for feature in features)]).items():
        if count > 1:
            yield f"the name {name!r} is taken", "Give each feature its own name, other than 'start' and 'end'"
    for feature in features:
        for size in ("diameter", "length", "width", "depth"):
            if not 0 < getattr(feature, size, 1.0) < math.inf:
                yield f"the {size} of {feature.name!r} is {getattr(feature, size):g}", "Make it greater than zero"
    if min(part.chamfer, part.bore_chamfer, *(section.fillet for section in part.sections)) < 0:
        yield "a chamfer or fillet is negative", "Make it zero or more"
    if part.bore_chamfer and not part.bores:
        yield "it has a bore chamfer and no bore", "Leave the chamfer out"


def _thread_faults(part: Turned) -> Iterator[_Fault]:
    features: tuple[Section | BoreStep | CrossHole, ...] = (*part.sections, *part.bores, *part.cross_holes)
    for feature in features:
        if feature.thread and abs((nominal := thread_sizes(feature.thread)[0]) - feature.diameter) > TOUCH:
            yield f"{feature.name!r} is Ø{feature.diameter:g} with thread {feature.thread}", f"Make it Ø{nominal:g}"
        if not isinstance(feature, CrossHole) and not 0 <= feature.thread_length <= feature.length * bool(
            feature.thread
        ):
            yield f"{feature.name!r} has no room for a thread {feature.thread_length:g} long", "Shorten the thread"


def _clear_span(part: Turned, z: float) -> tuple[Section, float, float]:
    """The section at z, and the stretch of it that fillets leave plain."""
    section, start, end = next(span for span in part.spans() if span[0] is part.section_at(z))
    ways = [way for owner, _, way in part.fillets() if owner is section]
    return section, start + section.fillet * (1 in ways), end - section.fillet * (-1 in ways)


def _shoulder_faults(part: Turned) -> Iterator[_Fault]:
    for left, right in pairwise(part.sections):
        small, height = min(left, right, key=lambda s: s.diameter), abs(left.diameter - right.diameter) / 2
        if height > TOUCH and small.fillet > height + TOUCH:
            yield (
                f"the fillet R{small.fillet:g} on {small.name!r} is higher than its {height:g} mm shoulder",
                f"Make it R{height:g} or less, or raise the shoulder",
            )
    for section, start, end in part.spans():
        _, low, high = _clear_span(part, (start + end) / 2)
        ends = (section is part.sections[0]) + (section is part.sections[-1])
        if high - low - ends * part.chamfer <= TOUCH or (ends and part.chamfer >= section.diameter / 2):
            yield f"fillets and chamfers use up section {section.name!r}", "Make them smaller, or the section larger"


def _floor(part: Turned, recess: Keyseat | Groove | Flat) -> float:
    if isinstance(recess, Groove):
        return recess.diameter / 2
    return part.radius_under(recess) - (recess.depth if isinstance(recess, Flat) else recess.key.shaft_depth)


def _recess_faults(part: Turned) -> Iterator[_Fault]:
    for recess in _recesses(part):
        section, low, high = _clear_span(part, (recess.start + recess.end) / 2)
        if isinstance(recess, Groove):
            low, high = max(low, part.chamfer + 0.01), min(high, part.length - part.chamfer - 0.01)
        elif not isinstance(recess, Flat):
            # A round end that just touches a face leaves a knife edge, but a keyseat may run out of the part.
            opens = isinstance(recess, Keyseat)
            low += 0 if opens and abs(recess.start) < TOUCH and not low else 0.01
            high -= 0 if opens and abs(recess.end - part.length) < TOUCH and high == part.length else 0.01
        if recess.start < low - TOUCH or recess.end > high + TOUCH:
            yield (
                f"{_called(recess)} runs from {recess.start:g} to {recess.end:g}, past its section {section.name!r}",
                f"Keep it between {low:.1f} and {high:.1f}, or lengthen the section",
            )
        yield from _depth_faults(part, recess, section)
    for a, b in combinations(_recesses(part), 2):
        if min(a.end, b.end) - max(a.start, b.start) > TOUCH and not _on_other_sides(a, b):
            yield f"{_called(b)} runs into {_called(a)}", "Move one along the axis, or shorten it"


def _on_other_sides(a: Recess, b: Recess) -> bool:
    if not (isinstance(a, Keyseat) and isinstance(b, Keyseat)):
        return False
    return abs(math.remainder(a.angle - b.angle, math.tau)) > math.pi / 2 - TOUCH


def _depth_faults(part: Turned, recess: Recess, section: Section) -> Iterator[_Fault]:
    r, under = section.diameter / 2, f"the Ø{section.diameter:g} of {section.name!r}"
    if isinstance(recess, CrossHole):
        if recess.diameter > 0.8 * section.diameter:
            yield f"{_called(recess)} is too large for {under}", f"Make it Ø{0.8 * section.diameter:g} or less"
        if recess.one_wall and not part.bore_at(recess.at):
            yield f"{_called(recess)} is to go through one wall where there is no bore", "Drill it right through"
        return
    if not 0 < _floor(part, recess) < r:
        yield f"{_called(recess)} does not fit {under}", "Make it less deep than the radius, and deeper than zero"
    if isinstance(recess, Keyseat):
        if recess.length <= recess.key.width:
            yield f"{_called(recess)} is no longer than it is wide", f"Make it longer than {recess.key.width:g}"
        if math.hypot(_floor(part, recess), recess.key.width / 2) >= r:
            yield f"{_called(recess)} has no sides in {under}", "Use the key size for this diameter"


def _slot_faults(part: Turned) -> Iterator[_Fault]:
    if not (slot := part.end_slot):
        return
    section, low, _ = _clear_span(part, part.length)
    floor = part.length - slot.depth
    others = [recess for recess in _recesses(part) if not part.through_prongs(recess)]
    if not 0 < slot.width <= section.diameter - 2 * (part.chamfer + _THINNEST_WALL):
        yield f"the slot leaves no prongs on {section.name!r}", "Make it narrower, and wider than zero"
    if slot.depth <= part.chamfer or floor <= low or any(recess.end > floor for recess in others):
        yield "the slot is lost in the chamfer or runs into another feature", "Change its depth"
    if part.bores or part.centre_holes or section.form:
        yield "an end slot needs a solid, plain end", "Leave out the bore, centre holes or spline"


def _bore_faults(part: Turned) -> Iterator[_Fault]:
    for bore in part.bores:
        if bore.start < -TOUCH or bore.end > part.length + TOUCH:
            yield f"bore {bore.name!r} runs past an end", f"Keep it between 0 and {part.length:g}"
        if bore.key and bore.key.width >= bore.diameter:
            yield f"the keyway is wider than bore {bore.name!r}", "Use the key size for this diameter"
        walls = [
            (f"section {s.name!r}", (s.form.root_diameter if s.form else s.diameter) / 2, a, b)
            for s, a, b in part.spans()
        ]
        walls += [
            (_called(x), _floor(part, x), x.start, x.end) for x in _recesses(part) if not isinstance(x, CrossHole)
        ]
        for what, radius, start, end in walls:
            if min(end, bore.end) - max(start, bore.start) > -TOUCH and radius - bore.reach < _THINNEST_WALL:
                yield (
                    f"bore {bore.name!r} (Ø{bore.diameter:g}) breaks through the wall at {what}",
                    f"Leave at least {_THINNEST_WALL:g} mm of wall: make the bore smaller or the outside larger",
                )
        for section, mouth in ((part.sections[0], bore.start), (part.sections[-1], part.length - bore.end)):
            face = (section.diameter - bore.cut_diameter) / 2 - part.chamfer - part.bore_chamfer
            if mouth < TOUCH and (face <= TOUCH or 2 * part.bore_chamfer >= bore.length):
                yield f"the chamfers leave no end face round bore {bore.name!r}", "Make them smaller"
        if part.centre_holes:
            yield "it has both centre holes and a bore", "Leave the centre holes out"
    for a, b in pairwise(part.bores):
        if b.start < a.end - TOUCH:
            yield f"bores {a.name!r} and {b.name!r} overlap", f"Start {b.name!r} at {a.end:g}"
    edges = [0.0, *(z for bore in part.bores for z in (bore.start, bore.end)), part.length]
    if sum(b - a > TOUCH for a, b in zip(edges[::2], edges[1::2], strict=True)) > 1:
        yield "a bore is closed at both ends", "Let it start at an end, or at another bore"
