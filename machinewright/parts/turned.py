"""Shafts, pins, bushes, spacers and collars: parts that are made in a lathe."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise

from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour, Point, turned_volume
from machinewright.parts.part import Cut, MadePart
from machinewright.parts.place import Place
from machinewright.parts.ports import Bore, Face, Holes, KeyBed, Port, Seat
from machinewright.parts.turned_checks import TOUCH, check_turned
from machinewright.parts.turned_features import BoreStep, CrossHole, EndSlot, Flat, Groove, Keyseat, Recess, Section
from machinewright.standards.bars import round_stock

_FACING_ALLOWANCE = 5.0


@dataclass(frozen=True, kw_only=True)
class Turned(MadePart):
    """A part on the z axis, with its sections in order from z = 0.

    `chamfer` is the 45° chamfer on both ends, and `bore_chamfer` that at each mouth of the bore.
    Centre holes are called out on the sheet and left out of the solid.
    `from_stock` names a bar or tube whose outside is left as it comes; with `stock_bore`, so is its inside.
    Without `stock_outside`, that stock is turned on its outside after all.

    Ports: `start` and `end` (Face); for a section, `NAME` (Seat) and, where it has such a face, `NAME.start` and
    `NAME.end` (the shoulder or end face that bounds it); for a bore, `NAME` (Bore), `NAME.start`, `NAME.end` and,
    if tapped from an end, `NAME.holes`; for a keyseat, `NAME` (KeyBed); for a groove, `NAME` (Seat), `NAME.start`
    and `NAME.end`; for a cross hole, `NAME` (Bore, z inwards from the surface); for a flat, `NAME` (Face).
    """

    family = "turned"
    sections: tuple[Section, ...]
    bores: tuple[BoreStep, ...] = ()
    keyseats: tuple[Keyseat, ...] = ()
    grooves: tuple[Groove, ...] = ()
    cross_holes: tuple[CrossHole, ...] = ()
    flats: tuple[Flat, ...] = ()
    end_slot: EndSlot | None = None
    chamfer: float = 0.0
    bore_chamfer: float = 0.0
    centre_holes: bool = False
    from_stock: str = ""
    stock_bore: bool = False
    stock_outside: bool = True

    def __post_init__(self) -> None:
        object.__setattr__(self, "bores", tuple(sorted(self.bores, key=lambda bore: bore.start)))
        check_turned(self)

    @property
    def stations(self) -> tuple[float, ...]:
        """z of the first end, of every change of section, and of the last end."""
        return (0.0, *accumulate(section.length for section in self.sections))

    @property
    def length(self) -> float:
        return self.stations[-1]

    @property
    def diameter(self) -> float:
        return max(section.diameter for section in self.sections)

    def spans(self) -> Iterator[tuple[Section, float, float]]:
        """Each section with its start and end."""
        return ((section, *ends) for section, ends in zip(self.sections, pairwise(self.stations), strict=True))

    def section_at(self, z: float) -> Section:
        return next((section for section, _, end in self.spans() if z < end), self.sections[-1])

    def bore_at(self, z: float) -> BoreStep | None:
        return next((bore for bore in self.bores if bore.start <= z < bore.end), None)

    def radius_under(self, feature: Recess) -> float:
        return self.section_at((feature.start + feature.end) / 2).diameter / 2

    def through_prongs(self, feature: Recess) -> bool:
        """Whether it is the hole of a fork: square to the end slot, and wholly beyond its floor."""
        if not (self.end_slot and isinstance(feature, CrossHole)):
            return False
        return feature.start > self.length - self.end_slot.depth and abs(math.cos(feature.angle)) < TOUCH

    def thread_span(self, section: Section) -> Point:
        """A thread starts at the end from which a nut can be run on: where what lies beyond is smaller."""
        k = self.sections.index(section)
        start, end = self.stations[k : k + 2]
        before = max((other.diameter for other in self.sections[:k]), default=0)
        after = max((other.diameter for other in self.sections[k + 1 :]), default=0)
        length = section.thread_length or section.length
        return (start, start + length) if before < after else (end - length, end)

    def fillets(self) -> Iterator[tuple[Section, float, int]]:
        """Each shoulder fillet: the section that it lies on, its z, and the way (±1) that it runs from there."""
        for (left, right), z in zip(pairwise(self.sections), self.stations[1:], strict=False):
            small, way = (left, -1) if left.diameter < right.diameter else (right, 1)
            if small.fillet and abs(left.diameter - right.diameter) > TOUCH:
                yield small, z, way

    def outside(self) -> list[tuple[float, float, float]]:
        """The corners of the outside as (z, radius, fillet), from the first end to the last."""
        radii = {z: section.fillet for section, z, _ in self.fillets()}
        corners = []
        for k, (section, start, end) in enumerate(self.spans()):
            r = section.diameter / 2
            before, after = (self.sections[j % len(self.sections)].diameter / 2 for j in (k - 1, k + 1))
            if k == 0 and self.chamfer:
                corners += [(start, r - self.chamfer, 0.0), (start + self.chamfer, r, 0.0)]
            else:
                corners.append((start, r, radii.get(start, 0.0) if r < before else 0.0))
            for groove in sorted((g for g in self.grooves if start < g.start + g.width / 2 < end), key=_start):
                corners += groove.corners(r)
            if k == len(self.sections) - 1 and self.chamfer:
                corners += [(end - self.chamfer, r, 0.0), (end, r - self.chamfer, 0.0)]
            else:
                corners.append((end, r, radii.get(end, 0.0) if r < after else 0.0))
        return _without_idle(corners)

    def inside(self) -> list[Point]:
        """The corners of the inside as (z, radius), from the first end to the last. Solid stretches lie on the axis."""
        corners: list[Point] = []
        z, c = 0.0, self.bore_chamfer
        for bore in self.bores:
            r = bore.cut_diameter / 2
            if bore.start > z + TOUCH:
                corners += [(z, 0.0), (bore.start, 0.0)]
            corners += [(0.0, r + c), (c, r)] if bore.start < TOUCH else [(bore.start, r)]
            z = bore.end
            corners += [(z - c, r), (z, r + c)] if z > self.length - TOUCH else [(z, r)]
        if z < self.length - TOUCH:
            corners += [(z, 0.0), (self.length, 0.0)]
        return [(z, r) for z, r, _ in _without_idle([(z, r, 0.0) for z, r in corners])]

    def profile(self) -> Contour:
        """Half of the lengthwise section as (z, radius), before any milling or cross drilling."""
        corners = [*self.outside(), *((z, r, 0.0) for z, r in reversed(self.inside()))]
        return Contour.polygon([corner[:2] for corner in corners], [corner[2] for corner in corners])

    def keyseat_outline(self, keyseat: Keyseat) -> Contour:
        """Its plan as (z, across). An open end is carried on past the end of the part."""
        width = keyseat.key.width
        start = -width if keyseat.start < TOUCH else keyseat.start
        end = self.length + width if keyseat.end > self.length - TOUCH else keyseat.end
        return Contour.slot(width, end - start - width, ((start + end) / 2, 0.0))

    @property
    def volume(self) -> float:
        return turned_volume(self.profile().points()) - sum(self._milled_volumes())

    def _milled_volumes(self) -> Iterator[float]:
        if slot := self.end_slot:
            area = 2 * _strip_area(self.sections[-1].diameter / 2, slot.width)
            yield area * slot.depth - slot.width * self.chamfer**2
        for keyseat in self.keyseats:
            r, width = self.radius_under(keyseat), keyseat.key.width
            area = _strip_area(r, width) - width * (r - keyseat.key.shaft_depth)
            round_ends = (keyseat.start > TOUCH) + (keyseat.end < self.length - TOUCH)
            yield area * (keyseat.length - round_ends * width * (1 - math.pi / 4) / 2)
        for flat in self.flats:
            r = self.radius_under(flat)
            half_angle = math.acos(1 - flat.depth / r)
            yield r * r * (half_angle - math.sin(2 * half_angle) / 2) * flat.length * (1 + flat.pair)
        for hole in self.cross_holes:
            bore, d = self.bore_at(hole.at), hole.cut_diameter
            outer, inner = self.radius_under(hole), bore.cut_diameter / 2 if bore else 0.0
            if bore and bore.key and hole.one_wall and not hole.angle:
                inner += bore.key.hub_depth
            wall = _mean_height(outer, d) - _mean_height(inner, d)
            wall -= slot.width / 2 if slot and self.through_prongs(hole) else 0.0
            yield math.pi * d * d / 4 * wall * (1 if hole.one_wall else 2)
        for bore in self.bores:
            r = bore.diameter / 2
            if bore.key:
                yield (bore.key.width * (r + bore.key.hub_depth) - _strip_area(r, bore.key.width)) * bore.length
            if bore.form:
                yield (bore.form.outline().area - math.pi * r * r) * bore.length
        for section in self.sections:
            if section.form:
                yield (math.pi * section.diameter**2 / 4 - section.form.outline().area) * section.length

    @property
    def _bar(self) -> str:
        return self.from_stock or round_stock(self.diameter + max(1.5, 0.02 * self.diameter), self.supply)

    @property
    def _sawn_length(self) -> float:
        return math.ceil(self.length + _FACING_ALLOWANCE)

    @property
    def stock(self) -> str:
        return phrase("{bar} × {sawn_length:g}", bar=self._bar, sawn_length=self._sawn_length)

    def cuts(self) -> tuple[Cut, ...]:
        return (Cut(self.name, self._bar, self.material.name, self._sawn_length),)

    def features(self) -> tuple[str, ...]:
        names = ["length"]
        names += ["chamfer"] * bool(self.chamfer) + ["bore chamfer"] * bool(self.bore_chamfer)
        names += ["slot width", "slot depth"] * bool(self.end_slot)
        names += ["centre holes"] * self.centre_holes
        names += [shoulder_name(left, right) for left, right in pairwise(self.sections)]
        names += dict.fromkeys(f"{section.name}.fillet" for section, _, _ in self.fillets())
        rounds: tuple[Section | BoreStep, ...] = (*self.sections, *self.bores)
        for round_ in rounds:
            names.append(f"{round_.name}.diameter")
            names += [f"{round_.name}.thread length"] * bool(round_.thread_length)
            names += [f"{round_.name}.form"] * bool(round_.form)
        for bore in self.bores:
            names += [f"{bore.name}.depth"] * (bore.length < self.length - TOUCH)
            names += [f"{bore.name}.keyway width", f"{bore.name}.keyway depth"] * bool(bore.key)
        for features, sizes in (
            (self.keyseats, ("place", "length", "width", "depth", "angle")),
            (self.grooves, ("place", "width", "diameter")),
            (self.cross_holes, ("place", "diameter", "angle")),
            (self.flats, ("place", "length", "depth", "angle")),
        ):
            names += [f"{feature.name}.{size}" for feature in features for size in sizes]
        return tuple(names)

    def ports(self) -> dict[str, Port]:
        ports: dict[str, Port] = {"start": _face(0.0, -1), "end": _face(self.length, 1)}
        outer = [0.0, *(section.diameter for section in self.sections), 0.0]
        for k, (section, start, end) in enumerate(self.spans()):
            keyseat = next((seat for seat in self.keyseats if start < seat.start + seat.length / 2 < end), None)
            place = Place().shifted(z=start).turned(keyseat.angle if keyseat else 0.0)
            diameter, form = _joint(section)
            ports[section.name] = Seat(place, diameter, section.length, keyseat.key.width if keyseat else 0.0, form)
            for side, z, rise in (("start", start, outer[k + 1] - outer[k]), ("end", end, outer[k + 2] - outer[k + 1])):
                if abs(rise) > TOUCH:
                    ports[f"{section.name}.{side}"] = _face(z, -rise)
        for bore in self.bores:
            ports |= self._bore_ports(bore)
        for keyseat in self.keyseats:
            floor = self.radius_under(keyseat) - keyseat.key.shaft_depth
            place = _radial(keyseat.start + keyseat.length / 2, floor, keyseat.angle)
            ports[keyseat.name] = KeyBed(place, keyseat.key.width, keyseat.length)
        for groove in self.grooves:
            ports[groove.name] = Seat(Place().shifted(z=groove.start), groove.diameter, groove.width)
            ports[f"{groove.name}.start"], ports[f"{groove.name}.end"] = _face(groove.start, 1), _face(groove.end, -1)
        for hole in self.cross_holes:
            r, under = self.radius_under(hole), self.bore_at(hole.at)
            depth = r - under.cut_diameter / 2 if hole.one_wall and under else 2 * r
            ports[hole.name] = Bore(_radial(hole.at, r, hole.angle).flipped(), hole.diameter, depth, form=hole.thread)
        for flat in self.flats:
            middle = flat.start + flat.length / 2
            ports[flat.name] = Face(_radial(middle, self.radius_under(flat) - flat.depth, flat.angle))
        return ports

    def _bore_ports(self, bore: BoreStep) -> dict[str, Port]:
        diameter, form = _joint(bore)
        key_width = bore.key.width if bore.key else 0.0
        ports: dict[str, Port] = {
            bore.name: Bore(Place().shifted(z=bore.start), diameter, bore.length, key_width, form)
        }
        for side, z, way in (("start", bore.start, -1), ("end", bore.end, 1)):
            beyond = self.bore_at(z + way * 2 * TOUCH)
            at_end = not TOUCH < z < self.length - TOUCH
            opens = at_end or (beyond is not None and beyond.diameter > bore.diameter)
            face = ports[f"{bore.name}.{side}"] = _face(z, way if opens else -way)
            if bore.thread and at_end:
                blind, depth = bore.length < self.length - TOUCH, bore.thread_length or bore.length
                holes = Holes(face.place, ((0.0, 0.0),), bore.diameter, depth, bore.thread, blind=blind)
                ports.setdefault(f"{bore.name}.holes", holes)
        return ports


def shoulder_name(a: Section, b: Section) -> str:
    """The feature that is the place where two sections meet."""
    return "shoulder " + "/".join(sorted((a.name, b.name)))


def _start(groove: Groove) -> float:
    return groove.start


def _joint(round_: Section | BoreStep) -> tuple[float, str]:
    return (round_.form.nominal_diameter, round_.form.designation) if round_.form else (round_.diameter, round_.thread)


def _face(z: float, way: float) -> Face:
    place = Place().shifted(z=z)
    return Face(place if way > 0 else place.flipped())


def _radial(z: float, radius: float, angle: float) -> Place:
    """On the part's side: x along the axis, z outwards."""
    c, s = math.cos(angle), math.sin(angle)
    return Place((radius * c, radius * s, z), (0.0, 0.0, 1.0), (c, s, 0.0))


def _strip_area(radius: float, width: float) -> float:
    """The area of half a circle that lies within a central strip."""
    half = width / 2
    return half * math.sqrt(radius**2 - half**2) + radius**2 * math.asin(half / radius)


def _mean_height(radius: float, drill: float) -> float:
    """The mean distance from the axial plane to a cylinder's surface, over a radial hole."""
    offsets = [drill / 2 * (k + 0.5) / 20 for k in range(20)]
    chords = [math.sqrt(drill**2 / 4 - y * y) for y in offsets]
    heights = [math.sqrt(max(radius**2 - y * y, 0.0)) for y in offsets]
    return sum(chord * height for chord, height in zip(chords, heights, strict=True)) / sum(chords)


def _without_idle(corners: list[tuple[float, float, float]]) -> list[tuple[float, float, float]]:
    """Drop repeated corners, and those in the middle of a straight run."""
    kept: list[tuple[float, float, float]] = []
    for corner in corners:
        if len(kept) > 1 and any(abs(kept[-2][k] - kept[-1][k]) + abs(kept[-1][k] - corner[k]) < TOUCH for k in (0, 1)):
            kept.pop()
        if not kept or math.dist(kept[-1][:2], corner[:2]) > TOUCH:
            kept.append(corner)
    return kept
