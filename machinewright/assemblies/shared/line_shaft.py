"""A level shaft on two pillow blocks, laid out and sized for the keyed hubs that it carries.

It runs along x at y = 0, with its bearings at x = 0 and x = `span`.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.bearing_pad import BearingPad, bearing_pad, mount_on_pads
from machinewright.assemblies.shared.shaft import (
    analyse_shaft,
    bearing_loads,
    check_keyseat,
    fit_key,
)
from machinewright.assemblies.shared.spec_types import PillowBlockName
from machinewright.assemblies.shared.tube_frame import Fitting
from machinewright.calc import shaft_beam
from machinewright.calc.bearings import BearingDuty, BearingLoad, check_bearing, check_insert_speed
from machinewright.calc.frame.model import ZERO
from machinewright.calc.keys import KeyDuty
from machinewright.calc.selection import first_passing
from machinewright.calc.shaft import SELF_ALIGNING_SLOPE, LoadCase, ShaftDuty, ShaftResult
from machinewright.calc.trace import Trace
from machinewright.errors import GeometryError, InputError
from machinewright.language.phrases import phrase
from machinewright.parts.place import Vector, Z
from machinewright.parts.ports import Seat
from machinewright.parts.shaft_hardware import insert_corner
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import Keyseat, Section
from machinewright.spec.fields import Duration, Factor, MaterialName, SpecTable
from machinewright.standards.bearings import PillowBlock, pillow_blocks
from machinewright.standards.keys import key_for
from machinewright.standards.materials import Material, material
from machinewright.units import HOUR, rounded_up

RUNNING, STARTING = "Running", "Starting"
HUB_STEEL = "ASTM A36"
_SHOULDER = 10.0
_LEAST_GAP = 5.0
_MOST_HUBS = 10


class ShaftTable(SpecTable):
    material: MaterialName = "AISI 1045 HR"
    """Of the shaft."""
    bearing: PillowBlockName | None = None
    """The pillow block, such as "UCP210". It sets every diameter of the shaft."""
    life: Duration = 20_000 * HOUR
    """Running time that the bearings must reach."""
    safety_factor: Factor = 1.5
    """Of the shaft in fatigue and at first yield, and of its keys."""


@dataclass(frozen=True, kw_only=True)
class Carried:
    """A keyed hub from x = `start`, and the force and the torque about +x that it puts on the shaft when running.

    They act at x = `at`, or else in its middle. The weight of `mass` is added.
    """

    name: str
    start: float
    length: float
    at: float | None = None
    force: Vector = ZERO
    torque: float = 0.0
    mass: float = 0.0

    @property
    def end(self) -> float:
        return self.start + self.length

    @property
    def centre(self) -> float:
        return self.start + self.length / 2 if self.at is None else self.at


@dataclass(frozen=True, kw_only=True)
class LineShaft:
    """`start` is the x of the part's first end, and `height` the z of its axis."""

    part: Turned
    unit: PillowBlock
    carries: tuple[Carried, ...]
    start: float
    span: float
    height: float
    result: ShaftResult
    life: float
    trace: Trace

    @property
    def pad(self) -> BearingPad:
        return bearing_pad(self.unit, self.result)

    @property
    def pad_level(self) -> float:
        """The z of the frame's face under each bearing's pad."""
        return self.pad.level(self.height)

    @property
    def pad_length(self) -> float:
        """Along y."""
        return self.pad.plate.size[0]

    def bore(self, name: str) -> float:
        """The diameter of the seat of a hub."""
        return self.part.section_at(self.hub(name).start + 1 - self.start).diameter

    def hub(self, name: str) -> Carried:
        for each in self.carries:
            if each.name == name:
                return each
        names = ", ".join(each.name for each in self.carries)
        raise InputError(f"the shaft carries no hub {name!r}", f"Its hubs are {names}")

    def fittings(self, width: float) -> Iterator[Fitting]:
        """The pads, stops and loads of both bearings, for a frame of tube of this width."""
        return self.pad.fittings(self.span, self.height, width)

    def publish(self, results: Results, id: str = "shaft") -> None:
        """Put its sizes in the results and its calculations in the report."""
        results.choice(f"{id}.material", self.part.material.name)
        results.choice(f"{id}.bearing", self.unit.designation)
        results.value(f"{id}.bearing_diameter", self.unit.bore, "mm")
        results.value(f"{id}.length", self.part.length, "mm")
        results.value(f"{id}.safety_factor", self.result.safety_factor, "")
        results.value(f"{id}.deflection", self.result.deflection, "mm")
        results.value(f"{id}.life", self.life, "h")
        results.add(id, self.trace)
        results.add(f"{id}.pads", self.pad.trace)


@dataclass(frozen=True)
class MountedShaft:
    """`group` is its sub-assembly, to which the parts on it belong."""

    group: Assembly
    placed: Placed
    shaft: LineShaft

    def seat(self, name: str) -> Anchor:
        """Where a hub's bore goes. It runs along +x, and its key is in place."""
        hub = self.shaft.hub(name)
        bore = self.shaft.bore(name)
        place = self.placed.place.shifted(z=hub.start - self.shaft.start)
        return Anchor(self.placed, name, Seat(place, bore, hub.length, key_for(bore).width))


def size_line_shaft(
    *,
    span: float,
    height: float,
    speed: float,
    carries: Sequence[Carried],
    overload: float = 2.0,
    given: ShaftTable | None = None,
    name: str = "Shaft",
) -> LineShaft:
    """The smallest pillow blocks whose shaft, keys and bearings pass, running and at `overload` times the loads.

    The torques must balance. Hubs between the bearings sit on seats 10 mm larger than the journals, and those
    outside them on the journals' own diameter.
    """
    table, hubs = given or ShaftTable(), tuple(sorted(carries, key=lambda each: each.start))
    if not 0 < len(hubs) <= _MOST_HUBS or len({each.name for each in hubs}) < len(hubs):
        raise InputError(f"{name} carries {len(hubs)} hubs", f"Give from 1 to {_MOST_HUBS}, each with its own name")
    if min(span, speed) <= 0 or overload < 1 or min(each.length for each in hubs) < 20:
        mend = "Give a span and a speed above zero, an overload of 1 or more, and hubs at least 20 mm long"
        raise InputError(f"{name} cannot be laid out", mend)
    for before, after in pairwise(hubs):
        if after.start < before.end + _LEAST_GAP:
            raise GeometryError(f"{before.name} runs into {after.name}", f"Leave {_LEAST_GAP:g} mm between them")
    steel = material(table.material)
    duty = ShaftDuty(
        speed=speed,
        safety_factor=table.safety_factor,
        torque_cycle="repeated",
        slope_limits=(SELF_ALIGNING_SLOPE, SELF_ALIGNING_SLOPE),
    )
    life = BearingDuty(speed=speed, life=table.life, application_factor=1.2)
    loads: list[list[BearingLoad]] = []

    def may_serve(unit: PillowBlock) -> bool:
        """By the last shaft's reactions, which hardly change with its size."""
        return unit is units[-1] or all(check_bearing(unit, each, life).trace.utilisation < 1.05 for each in loads)

    def on(unit: PillowBlock) -> LineShaft:
        part, start = _turned(name, steel, unit, span, hubs)
        cases = [_case(RUNNING, hubs, start, 1.0), replace(_case(STARTING, hubs, start, overload), occasional=True)]
        result = analyse_shaft(part, (-start, span - start), cases, duty)
        loads[:] = (bearing_loads(result, support) for support in (0, 1))
        bearings = [check_bearing(unit, each, life) for each in loads]
        traces = [result.trace, check_insert_speed(unit.bore, speed).under("bearings")]
        for k, each in enumerate(bearings, 1):
            traces.append(each.trace.under(f"bearing_{k}", phrase("Bearing {k}: {unit}", k=k, unit=unit.designation)))
        for k, hub in enumerate(hubs, 1):
            if torque := overload * abs(hub.torque):
                keyed = KeyDuty(torque=torque, safety_factor=table.safety_factor, shaft=steel, hub=material(HUB_STEEL))
                key = check_keyseat(part, _key_name(hub), keyed)
                traces.append(key.trace.under(f"key_{k}", phrase("Key: {hub}", hub=hub.name)))
        return LineShaft(
            part=part,
            unit=unit,
            carries=hubs,
            start=start,
            span=span,
            height=height,
            result=result,
            life=min(each.rating_life for each in bearings),
            trace=Trace(phrase("{shaft}, bearings and keys", shaft=name), tuple(traces)),
        )

    units = [each for each in pillow_blocks() if table.bearing in (None, each.designation)]
    units.sort(key=lambda each: bool(each.assumed))
    return first_passing("shaft", filter(may_serve, units), on, lambda each: each.unit.designation)


def mount_line_shaft(
    assembly: Assembly, item: int, shaft: LineShaft, frame: Placed, *, keyway: Vector = Z, name: str = "Shaft unit"
) -> MountedShaft:
    """Bolt it to a frame that has its fittings, with its keys towards `keyway`. Takes `item` to `item + 19`."""
    group, supports = assembly.group(item, name), (-shaft.start, shaft.span - shaft.start)
    items = (item + 1, item + 2, item + 3, item + 6)
    placed, *_ = mount_on_pads(assembly, group, items, shaft.part, shaft.unit, supports, frame, keyway)
    sizes = [(each.key, each.length) for each in shaft.part.keyseats]
    for keyseat, size in zip(shaft.part.keyseats, sizes, strict=True):
        fit_key(group, item + 10 + sizes.index(size), placed, keyseat.name)
    return MountedShaft(group, placed, shaft)


def _key_name(hub: Carried) -> str:
    return phrase("keyseat of {hub}", hub=hub.name)


def _case(name: str, hubs: Sequence[Carried], start: float, factor: float) -> LoadCase:
    def load(hub: Carried) -> shaft_beam.Load:
        x, y, z = (factor * each for each in hub.force)
        return shaft_beam.Load(hub.name, hub.centre - start, y, z, factor * hub.torque, x, mass=hub.mass)

    return LoadCase(name, tuple(map(load, hubs)))


def _turned(
    name: str, steel: Material, unit: PillowBlock, span: float, hubs: Sequence[Carried]
) -> tuple[Turned, float]:
    """The shaft, and the x of its first end. Lengths are whole, so the far bearing has up to 1 mm to its shoulder."""
    inside, outside = unit.ring_offset, unit.width - unit.ring_offset
    beside = max(outside, inside, unit.housing_width / 2) + _LEAST_GAP
    for hub in hubs:
        if any(hub.start - beside < x < hub.end + beside for x in (0, span)):
            mend = f"Keep it {math.ceil(beside)} mm from the middle of each bearing"
            raise GeometryError(f"{hub.name} runs into a {unit.designation}", mend)
    start = inside - rounded_up(inside - min(-outside - 3, hubs[0].start))
    end = max(span + outside + 3, hubs[-1].end)
    # The body is relieved between the seats, so that a hub slides along it freely.
    seat, relief = unit.bore + _SHOULDER, 2.0 if unit.bore < 50 else 4.0
    corner = min(insert_corner(unit), (_SHOULDER - relief) / 2 - 0.5)
    sections = [Section("first journal", unit.bore, round(inside - start), Function.INSERT_BEARING, corner)]
    reached = inside
    for k, hub in enumerate((each for each in hubs if 0 < each.start < span), 1):
        before = math.floor(hub.start - reached)
        length = rounded_up(hub.end - reached - before)
        sections.append(Section(phrase("body {k}", k=k), seat - relief, before, fillet=relief / 2))
        sections.append(Section(hub.name, seat, length, Function.SLIP))
        reached += before + length
    rest = math.floor(span - inside - reached)
    sections.append(Section("body", seat - relief, rest, fillet=relief / 2))
    sections.append(
        Section("last journal", unit.bore, rounded_up(end - reached - rest), Function.INSERT_BEARING, corner)
    )
    keyseats = []
    for hub in hubs:
        key = key_for(seat if 0 < hub.start < span else unit.bore)
        length = max((each for each in key.lengths if each <= hub.length - 6), default=math.floor(hub.length - 6))
        keyseats.append(Keyseat(_key_name(hub), key, round(hub.start - start + (hub.length - length) / 2), length))
    part = Turned(
        name=name,
        material=steel,
        finish="Oil",
        sections=tuple(sections),
        keyseats=tuple(keyseats),
        chamfer=1.0,
        centre_holes=True,
    )
    return part, start
