"""Plates, bent sheets, blocks and lengths of section."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from machinewright.language.phrases import phrase
from machinewright.parts.bent_sheet import BentSheet
from machinewright.parts.block import Block, Groove
from machinewright.parts.contour import Contour
from machinewright.parts.holes import Pattern
from machinewright.parts.member import Member
from machinewright.parts.plate import Plate
from machinewright.planning import timing
from machinewright.planning.blanks import deburred, plain_plate, plate_supply, profile_cut, sawn
from machinewright.planning.holes import hole_steps, needs_mill, pattern_fits
from machinewright.planning.route import Machine, Route, Step, Supply, Work, work
from machinewright.standards.materials import Material
from machinewright.units import DEG, MINUTE

# A bend of more thicknesses than this is rolled.
_ROLLED = 8
_SIDES = {
    **{"top": "top face", "bottom": "bottom face", "front": "front face"},
    **{"back": "back face", "left": "left face", "right": "right face"},
}


def _alike(patterns: Sequence[Pattern]) -> list[Pattern]:
    """Equal holes together, whatever they are for. A fit keeps its name, by which it may wait for welding."""
    merged: dict[Pattern, Pattern] = {}
    for each in patterns:
        kind = replace(each, name=each.name if each.fit else "", points=((0.0, 0.0),))
        merged[kind] = replace(each, points=merged[kind].points + each.points) if kind in merged else each
    return list(merged.values())


def _holes(material: Material, thickness: float, patterns: Sequence[Pattern], cut: bool) -> list[Work]:
    """What the profile cutter leaves. With any fit among them, all are made at one setting in the mill."""
    made = [(each, each.cut_diameter(thickness) if cut else 0.0) for each in _alike(patterns)]
    steps = [step for each, size in made for step in hole_steps(material, each, thickness, size)]
    milled = any(needs_mill(each) and (each.fit or not size) for each, size in made)
    return work(Machine.MILL if milled else Machine.DRILL, "Drilling", steps)


def plan_plate(part: Plate) -> Route:
    supply = plate_supply(part.material, part.thickness, part.outline)
    holes = _holes(part.material, part.thickness, part.holes, cut=True)
    works = profile_cut(part.blanks()[0], supply) + holes + (deburred(0) if holes else [])
    fits = tuple(fit for pattern in part.holes for fit in pattern_fits(pattern, part.thickness))
    return Route((supply,), tuple(works), fits)


def plan_bent_sheet(part: BentSheet) -> Route:
    steel, thickness = part.material, part.thickness
    supply = plate_supply(steel, thickness, part.developed_outline)
    after = [each for each in part.developed_holes() if part.made_after_bending(each)]
    before = [each for each in part.developed_holes() if each not in after]
    works = [
        *profile_cut(part.blanks()[0], supply),
        *_holes(steel, thickness, before, cut=True),
        *work(Machine.PRESS, "Bending", _bends(part)),
        *_holes(steel, thickness, after, cut=False),
    ]
    fits = tuple(fit for pattern in part.developed_holes() for fit in pattern_fits(pattern, thickness))
    return Route((supply,), tuple(works), fits)


def _bends(part: BentSheet) -> Iterator[Step]:
    """Rolling comes first, since a flange would not pass the rolls."""
    for number, (bend, _) in sorted(enumerate(part.bends(), 1), key=lambda each: -each[1][0].radius):
        sizes = {"number": number, "angle": round(abs(bend.angle) / DEG, 1), "radius": round(bend.radius, 1)}
        if bend.radius > _ROLLED * part.thickness:
            yield Step(phrase("Bend {number}: roll {angle:g}° to an inside radius of {radius:g}", **sizes), 8 * MINUTE)
        else:
            yield Step(phrase("Bend {number}: fold {angle:g}° on an inside radius of {radius:g}", **sizes), 2 * MINUTE)


def plan_block(part: Block) -> Route:
    steel, (thickness, width, length) = part.material, part.rough_size
    if part.from_plate:
        supply, works = plain_plate(steel, thickness, Contour.rectangle(length, width))
    else:
        blank = phrase("{t:g} × {width:g} × {length:g}", t=thickness, width=width, length=length)
        supply = Supply("bar", part.cuts()[0].stock, steel, blank, length, thickness * width)
        works = sawn(supply)
    squaring = []
    for rough, size in zip(part.rough_size, sorted(part.size), strict=True):
        if rough > size + 1e-6:
            face = list(part.rough_size)
            face.remove(rough)
            time = 2 * timing.face_milling(steel, max(face), min(face), (rough - size) / 2) + 2 * MINUTE
            squaring.append(Step(phrase("Mill two opposite faces to {size:g}, square", size=round(size, 2)), time))
    works += work(Machine.MILL, "Squaring", squaring, 2 * len(squaring))
    steps, fits, sides = [], [], dict.fromkeys([*(side for side, _ in part.holes), *(g.face for g in part.grooves)])
    for side in sides:
        deep = part.extent(part.face(side))[2]
        patterns = _alike([pattern for face, pattern in part.holes if face == side])
        fits += [fit for pattern in patterns for fit in pattern_fits(pattern, deep)]
        # Holes come before grooves, where a drill would wander.
        own = [step for pattern in patterns for step in hole_steps(steel, pattern, deep)]
        own += [_groove(part, groove) for groove in part.grooves if groove.face == side]
        steps += [replace(step, text=phrase("{step} ({face})", step=step.text, face=_SIDES[side])) for step in own]
    works += work(Machine.MILL, "Milling and drilling", steps, len(sides))
    return Route((supply,), (*works, *deburred(4 * sum(part.size))), tuple(fits))


def _groove(part: Block, groove: Groove) -> Step:
    sizes = {"width": round(groove.width, 2), "depth": round(groove.depth, 2)}
    text = {
        "round": phrase("Mill a round groove Ø{width:g}, {depth:g} deep", **sizes),
        "vee": phrase("Mill a vee {width:g} wide, {depth:g} deep", **sizes),
        "square": phrase("Mill a slot or step {width:g} wide, {depth:g} deep", **sizes),
    }[groove.shape]
    cutter, run = min(groove.width, 20), part.extent(part.groove_place(groove))[2]
    time = math.ceil(groove.width / cutter) * timing.end_milling(part.material, cutter, run, groove.depth)
    return Step(text, time + MINUTE, groove.name)


def plan_member(part: Member) -> Route:
    cut, section = part.cuts()[0], part.section
    blank = phrase("{length:g} long", length=cut.length)
    supply = Supply("section", cut.stock, part.material, blank, cut.length, section.area, mitres=cut.mitres)
    steps = []
    for each in part.drillings:
        steel = section.wall * (1 + each.both_walls) if section.is_hollow else part.hole_depth(each)
        for step in hole_steps(part.material, Pattern(each.name, each.points, each.diameter), steel):
            one_wall = section.is_hollow and not each.both_walls
            steps.append(replace(step, text=phrase("{step}, in one wall only", step=step.text)) if one_wall else step)
    works = sawn(supply, part.cut_note) + work(Machine.DRILL, "Drilling", steps)
    return Route((supply,), (*works, *deburred(4 * (section.width + section.depth))))
