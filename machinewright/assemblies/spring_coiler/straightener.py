"""The straightener: an entry guide, then a horizontal and a vertical train of five rollers. Items 200 to 299."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import partial
from typing import Annotated

from pydantic import AfterValidator

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.bench import Bench, BenchLoad, BenchPlan, size_bench, stand_bench, weight_at
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.orient import attach_along
from machinewright.assemblies.spring_coiler.roller_train import (
    BAR_BOLT,
    BAR_STEEL,
    BAR_WIDTH,
    COLLAR,
    PIN_STEEL,
    PLATE_STEEL,
    Rollers,
    Train,
    fit_rollers,
)
from machinewright.assemblies.spring_coiler.wire_duty import WireDuty
from machinewright.calc.bearings import BearingDuty, BearingLoad, check_bearing
from machinewright.calc.bolt_group import bolt_forces, bolt_group
from machinewright.calc.bracket import pin_in_bending, plate_in_bending
from machinewright.calc.contact import wire_in_groove
from machinewright.calc.selection import first_passing
from machinewright.calc.straightening import RollerTrain, Wire, roller_setting, roller_train, wire_pull
from machinewright.calc.trace import Trace
from machinewright.calc.wire_forming import plastic_moment
from machinewright.errors import InputError
from machinewright.language.phrases import phrase
from machinewright.parts.block import Block, Side
from machinewright.parts.holes import Pattern, clearance, drilled, grid, tapped
from machinewright.parts.place import Place, X, Y
from machinewright.spec.fields import SpecTable, checked
from machinewright.standards.bearings import DeepGroove, deep_groove_bearings
from machinewright.standards.materials import material
from machinewright.units import GRAVITY, NM, rounded_up

REEL_GAP = 300.0
"""From the pay-off's bench, so that the wire meets the entry guide at a small angle from any part of the coil."""
_GUIDE_AT, _BETWEEN = 115.0, 30.0
_FOOT_WIDTH, _FOOT_HEIGHT, _FOOT_BOLT_HEIGHT, _THREAD_DEPTH = 30.0, 40.0, 25.0, 22.0
_FACTOR, _THINNEST_PLATE = 2.0, 12.0
_GUIDE_POINTS = grid(1, 2, 0, 30)


def _bearings() -> dict[str, DeepGroove]:
    """The 62 and 63 series, which are stocked everywhere with seals, from the smallest outside."""
    usable = (each for each in deep_groove_bearings() if each.designation[:2] in ("62", "63") and each.bore <= 30)
    return {each.designation: each for each in sorted(usable, key=lambda each: (each.outside, each.dynamic_rating))}


def _roller_bearing(name: str) -> str:
    if name not in _bearings():
        raise InputError(f"the rollers cannot take a {name!r} bearing", f"Use one of {', '.join(sorted(_bearings()))}")
    return name


class StraightenerTable(SpecTable):
    bearing: Annotated[str, AfterValidator(checked(_roller_bearing))] | None = None
    """In each roller, such as "6202". The roller's diameter and spacing follow from it. Sized when left out."""


@dataclass(frozen=True)
class _Rated:
    train: Train
    loads: RollerTrain
    setting: float
    pressure: float
    life: float
    pin_torque: float
    trace: Trace


@dataclass(frozen=True)
class Straightener:
    """`pull` draws the largest wire from the reel and through both trains."""

    rated: _Rated
    pull: float
    pull_trace: Trace
    bench: Bench


def size_straightener(duty: WireDuty, table: StraightenerTable, reel_pull: float) -> Straightener:
    """The smallest rollers that pass, set up for the spring's wire and strong enough for the largest."""
    bearings = [_bearings()[table.bearing]] if table.bearing else _bearings().values()
    rated = first_passing(
        "straightening roller", bearings, partial(_rate, duty), lambda each: each.train.rollers.bearing.designation
    )
    pull = wire_pull(rated.loads.resistances, 2, reel_pull)
    return Straightener(rated, pull.force, pull.trace, size_bench(_bench(duty, rated)))


def publish_straightener(results: Results, sized: Straightener) -> None:
    rated, rollers = sized.rated, sized.rated.train.rollers
    results.choice("straightener.bearing", rollers.bearing.designation)
    results.value("straightener.roller_diameter", rollers.diameter, "mm")
    results.value("straightener.roller_spacing", rollers.spacing, "mm")
    results.value("straightener.roller_force", max(rated.loads.forces), "N")
    results.value("straightener.contact_pressure", rated.pressure, "MPa")
    results.value("straightener.bearing_life", rated.life, "h")
    results.value("straightener.setting", rated.setting, "mm")
    results.value("straightener.pull", sized.pull, "N")
    results.add("straightener", Trace("Straightener", (*rated.trace.entries, sized.pull_trace)))
    sized.bench.publish(results, "straightener.bench")


def assemble_straightener(machine: Assembly, sized: Straightener, previous: Placed | None) -> Placed:
    """Gives its bench."""
    station, rated = machine.group(200, "Straightener"), sized.rated
    train = rated.train
    bench = stand_bench(station, 201, sized.bench, previous, REEL_GAP)
    group = station.group(209, "Roller trains")
    spacer = _support("Train spacer", train, _rise(train) - train.rollers.standoff - train.thickness, "top", 0.0)
    foot = _support("Train foot", train, _FOOT_HEIGHT, "front", _FOOT_BOLT_HEIGHT - _FOOT_HEIGHT / 2)
    for item, part, name in ((210, _guide(train), "guide"), (211, spacer, "spacer"), (212, foot, "foot")):
        block = attach_along(group, item, part, "bench", bench[f"top.{name}"])
        bolted_joint(group, 213, [bench[f"top.{name}"], block["bench"]])
        if name != "guide":
            plate = attach_along(group, 220, train.plate, "foot", block["plate"], flip=True)
            bolted_joint(group, 221, [plate["foot"], block["plate"]])
            fit_rollers(group, 230, train, plate)
    group.show_section(Place(plate.place.origin, Y, X))
    station.note("Stretch a wire through the guide and both trains, and line them up on it before tightening.")
    group.note("Press each bearing into its roller by the outer ring. The roller's lip faces the plate.")
    group.note(
        phrase(
            "Ease the nuts of the sliding pins. Screw the first roller of each train {setting:.1f} mm past "
            "touching the wire, then the second until the wire leaves straight. Tighten all ten nuts (item "
            "235) to {pin_torque} N·m.",
            setting=rated.setting,
            pin_torque=math.floor(rated.pin_torque / NM),
        )
    )
    return bench


def _rate(duty: WireDuty, bearing: DeepGroove) -> _Rated:
    rollers = Rollers(bearing, duty.largest_diameter)
    wire = Wire(duty.diameter, duty.yield_strength, duty.elastic_modulus)
    loads = roller_train(replace(wire, diameter=duty.largest_diameter), duty.plastic_moment, rollers.spacing)
    own = roller_train(wire, plastic_moment(wire.diameter, wire.yield_strength).moment, rollers.spacing)
    setting = roller_setting(wire, rollers.spacing, rollers.floor_diameter)
    middle, sliding = loads.forces[2], loads.forces[1]
    # Thinner wire presses less, but fits the groove worse.
    contacts = {
        name: wire_in_groove(each.forces[2], size, wire.elastic_modulus, rollers.floor_diameter, rollers.groove_radius)
        for name, each, size in (("largest_wire", loads, rollers.largest), ("wire", own, wire.diameter))
        if name == "largest_wire" or size < rollers.largest
    }
    running = BearingDuty(
        speed=2 * duty.mean_feed_speed / rollers.floor_diameter, life=duty.life, application_factor=1.2
    )
    life = check_bearing(bearing, [BearingLoad(middle)], running)
    on_pin = bolt_forces([(0, 0)], (0, middle, 0), at=(0, 0, rollers.standoff), heel=rollers.heel)
    tail = bolt_group(on_pin, size=rollers.pin_thread, joint="bearing", factor=_FACTOR, share_of_yield=0.7)
    plate = plate_in_bending(
        "Train plate", 2 * sliding * rollers.standoff, 2 * rollers.spacing, PLATE_STEEL, _FACTOR, _THINNEST_PLATE
    )
    train = Train(rollers, wire.diameter, float(math.ceil(1.5 * setting.depth + 1)), plate.thickness)
    on_bar = bolt_forces(train.bar_points, (0, 2 * sliding, 0), at=(0, 0, COLLAR / 2), heel=BAR_WIDTH / 2)
    on_foot = bolt_forces(
        train.foot_points,
        (sum(loads.resistances), 0, -train.mass * GRAVITY),
        at=(0, train.foot, train.thickness + rollers.standoff),
        heel=_FOOT_WIDTH / 2,
    )
    traces = (
        loads.trace,
        setting.trace.under("setting"),
        *(each.trace.under(name) for name, each in contacts.items()),
        life.trace.under("bearing", "Bearing of the middle roller"),
        pin_in_bending("Roller pin", middle, bearing.width / 2, bearing.bore, PIN_STEEL, _FACTOR).under("pin"),
        tail.trace.under("pin_thread", "Thread of a roller pin"),
        plate.trace.under("plate"),
        bolt_group(on_bar, size=BAR_BOLT, joint="bearing", factor=_FACTOR).trace.under("bar", "Bolts of the screw bar"),
        bolt_group(on_foot, size=train.foot_bolt).trace.under("foot", "Bolts that hold a train"),
    )
    pressure = max(each.pressure for each in contacts.values())
    return _Rated(train, loads, setting.depth, pressure, life.rating_life, tail.torque, Trace("Straightener", traces))


def _rise(train: Train) -> float:
    """From the bench to the wire."""
    return train.foot + _FOOT_BOLT_HEIGHT


def _bench_holes(train: Train) -> Pattern:
    return tapped("bench", train.foot_bolt, grid(2, 1, 2 * train.rollers.spacing + 40, 0), _THREAD_DEPTH)


def _support(name: str, train: Train, height: float, side: Side, up: float) -> Block:
    for_plate = tapped("plate", train.foot_bolt, train.foot_points, _THREAD_DEPTH if side == "top" else 0.0)
    return Block(
        name=name,
        material=BAR_STEEL,
        finish="Oil",
        length=2 * train.rollers.spacing + 70,
        width=_FOOT_WIDTH,
        height=height,
        holes=(("bottom", _bench_holes(train)), (side, for_plate.moved(0, up))),
    )


def _guide(train: Train) -> Block:
    height = _rise(train) + 20
    eye = drilled("eye", math.ceil(train.rollers.largest + 4), ((0, _rise(train) - height / 2),))
    return Block(
        name="Entry guide",
        material=material("AISI 4140 QT"),
        finish="Nitride",
        notes=("Round both mouths of the eye to R3 and polish them before nitriding.",),
        length=20,
        width=50,
        height=height,
        holes=(("bottom", tapped("bench", train.foot_bolt, _GUIDE_POINTS, _THREAD_DEPTH)), ("left", eye)),
    )


def _bench(duty: WireDuty, rated: _Rated) -> BenchPlan:
    train = rated.train
    first = _GUIDE_AT + _BETWEEN + train.length / 2
    second = first + train.length + _BETWEEN
    behind = train.rollers.standoff + train.thickness + _FOOT_WIDTH / 2
    points, side = _bench_holes(train).points, max(150.0, rounded_up(train.foot + 115, 10))
    drawn = (sum(rated.loads.resistances), 0.0, 0.0)
    return BenchPlan(
        name="Straightener bench",
        length=rounded_up(second + max(train.length / 2, points[-1][0] + 115), 10),
        sides=(-side, side),
        height=duty.height - _rise(train),
        holes=(
            clearance("guide", train.foot_bolt, _GUIDE_POINTS).moved(_GUIDE_AT, 0),
            clearance("spacer", train.foot_bolt, points).moved(first, -train.foot),
            clearance("foot", train.foot_bolt, points).moved(second, behind),
        ),
        loads=(
            *(BenchLoad((x, 0, duty.height), drawn, footprint=2 * points[-1][0]) for x in (first, second)),
            *(weight_at((x, 0, duty.height), train.mass) for x in (first, second)),
        ),
    )
