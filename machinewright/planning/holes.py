"""The steps that make holes and keyways, whatever the part."""

from __future__ import annotations

from collections.abc import Iterator

from machinewright.language.phrases import phrase
from machinewright.parts.holes import Pattern
from machinewright.planning import timing
from machinewright.planning.route import Fit, Step
from machinewright.standards.keys import KeySize
from machinewright.standards.materials import Material
from machinewright.units import MINUTE

LARGEST_REAMER = 20.0
LARGEST_DRILL = 32.0


def size_text(diameter: float, fit: str = "") -> str:
    size = phrase("Ø{diameter:g}", diameter=round(diameter, 3))
    return phrase("{size} {fit}", size=size, fit=fit) if fit else size


def _holes(count: int, size: str, depth: float) -> str:
    holes = phrase("{count} × {size}", count=count, size=size) if count > 1 else size
    if depth:
        return phrase("{holes}, {depth:g} deep", holes=holes, depth=round(depth, 2))
    return phrase("{holes} through", holes=holes)


def opening_time(material: Material, diameter: float, depth: float, start: float = 0.0) -> float:
    """From the solid or from a hole of `start`: the largest drill, and then a boring tool."""
    drill = 0.0 if start else min(diameter, LARGEST_DRILL)
    time = timing.drilling(material, drill, depth) if drill else 0.0
    return time + timing.roughing(material, max(start, drill), diameter, depth)


def needs_mill(pattern: Pattern) -> bool:
    return bool(pattern.fit or pattern.travel or pattern.diameter > LARGEST_DRILL)


def hole_steps(material: Material, pattern: Pattern, thickness: float, cut: float = 0.0) -> Iterator[Step]:
    """`cut` is the diameter that the profile cutter has already made."""
    count, diameter, depth = len(pattern.points), pattern.diameter, pattern.depth or thickness
    holes = _holes(count, size_text(diameter, pattern.fit), pattern.depth)

    def step(text: str, time: float) -> Step:
        return Step(text, count * time, pattern.name)

    if pattern.travel and not cut:
        text = phrase(
            "Mill slots: {count} × {width:g} wide, {length:g} long",
            count=count,
            width=diameter,
            length=round(diameter + pattern.travel, 2),
        )
        yield step(text, timing.end_milling(material, diameter, pattern.travel, depth))
    elif pattern.fit and diameter <= LARGEST_REAMER and not cut:
        yield step(phrase("Drill and ream {holes}", holes=holes), 3 * timing.drilling(material, diameter, depth))
    elif pattern.fit or (diameter > LARGEST_DRILL and not cut):
        time = opening_time(material, diameter, depth, cut) + timing.finishing(material, diameter, depth, True)
        text = phrase("Bore {holes}", holes=holes) if cut else phrase("Drill and bore {holes}", holes=holes)
        yield step(text, time + 2 * MINUTE)
    elif not cut:
        yield step(phrase("Drill {holes}", holes=holes), timing.drilling(material, diameter, depth) + 30)
    if sunk := pattern.counterbore_depth:
        text = phrase("Counterbore {holes}", holes=_holes(count, size_text(pattern.counterbore_diameter), sunk))
        yield step(text, timing.drilling(material, pattern.counterbore_diameter, sunk))
    if pattern.thread:
        text = phrase("Tap {holes}", holes=_holes(count, pattern.thread, pattern.thread_depth))
        yield step(text, timing.tapping(pattern.thread_depth or thickness))


def pattern_fits(pattern: Pattern, thickness: float) -> list[Fit]:
    return [Fit(pattern.diameter, pattern.depth or thickness, pattern.fit)] * len(pattern.points) * bool(pattern.fit)


def keyway_step(material: Material, key: KeySize, length: float, feature: str = "") -> Step:
    text = phrase("Slot or broach the keyway, {width:g} wide and {depth:g} deep", width=key.width, depth=key.hub_depth)
    return Step(text, timing.slotting(material, key.width, key.hub_depth, length), feature)
