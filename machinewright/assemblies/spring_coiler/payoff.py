"""The pay-off: a free reel on an upright shaft, with a sprung pad under its disc. Items 100 to 199."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from typing import Annotated

from pydantic import Field

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.bench import Bench, BenchLoad, BenchPlan, size_bench, stand_bench, weight_at
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.orient import attach_along
from machinewright.assemblies.shared.shaft import analyse_shaft, bearing_loads
from machinewright.assemblies.shared.springs import compression_spring
from machinewright.assemblies.shared.upright_shaft import ring_top, unit_holes
from machinewright.assemblies.spring_coiler import payoff_parts as made
from machinewright.assemblies.spring_coiler.wire_duty import RAMP_SHARE, WireDuty
from machinewright.calc.bearings import BearingDuty, check_bearing
from machinewright.calc.bracket import pin_in_bending, plate_in_bending
from machinewright.calc.drag_pad import DragPad, drag_pad
from machinewright.calc.selection import first_passing
from machinewright.calc.shaft import SELF_ALIGNING_SLOPE, LoadCase, ShaftDuty
from machinewright.calc.shaft_beam import Load
from machinewright.calc.springs.compression import CompressionDuty, CompressionResult
from machinewright.calc.springs.sizing import size_compression
from machinewright.calc.straightening import ReelDrag, reel_drag
from machinewright.calc.trace import Trace
from machinewright.calc.welds import WeldGroup, WeldLoad, fillet_weld
from machinewright.language.phrases import phrase
from machinewright.parts import fasteners
from machinewright.parts.holes import clearance
from machinewright.parts.place import Place, Y
from machinewright.parts.shaft_hardware import bearing_part
from machinewright.parts.weldment import Weldment
from machinewright.spec.fields import Length, SpecTable
from machinewright.standards.bearings import FlangeUnit, flange_units
from machinewright.standards.bolts import hardware
from machinewright.units import GRAVITY, rounded_up

_BENCH_LENGTH, _LEAST_GAP, _PAD_INSET = 400.0, 110.0, 55.0
_PADS = (50.0, 65.0, 80.0, 100.0)
_FACTOR = 2.0
# The spring gives from 0.7 to 1.3 times the force on the pad over this travel, so run-out and wear matter little.
_SPRING_TRAVEL = 10.0


class PayoffTable(SpecTable):
    diameter: Annotated[Length, Field(ge=500, le=1200)] = 650.0
    """Of the reel. It takes a coil 50 mm smaller, whose inside is about 0.62 of this."""


@dataclass(frozen=True)
class _Drag:
    at_wire: ReelDrag
    pad: DragPad
    radius: float
    spring: CompressionResult
    trace: Trace

    @property
    def spring_length(self) -> float:
        """As it is set."""
        return sum(self.spring.lengths) / 2

    @property
    def gap(self) -> float:
        """From the bench to the reel's disc."""
        stack = hardware(made.SLEEVE_THREAD).nut_height + made.ADJUSTMENT + made.SLEEVE_HEAD + self.spring_length
        return max(_LEAST_GAP, rounded_up(stack + made.SHOE_HEAD + made.LINING, 5))


@dataclass(frozen=True)
class _Spindle:
    unit: FlangeUnit
    life: float
    trace: Trace


@dataclass(frozen=True)
class Payoff:
    coil: made.Coil
    drag: _Drag
    spindle: _Spindle
    reel: Weldment
    bench: Bench
    trace: Trace

    @property
    def pull(self) -> float:
        """The most that it asks of the wire, which is as a full reel starts."""
        return self.drag.at_wire.pull


def size_payoff(duty: WireDuty, table: PayoffTable) -> Payoff:
    """The middle of a full coil lies on the wire line. At worst, the coil is set down on one side of the reel."""
    coil = made.Coil(table.diameter, duty.coil_mass)
    weight, hub = coil.mass * GRAVITY, made.hub_diameter(_units()[0])
    disc = plate_in_bending(
        "Disc, with the coil on one side", weight * (coil.radius - hub / 2), 2 * hub, made.REEL_STEEL, _FACTOR, 8.0
    )
    lightest = made.reel(coil, _units()[0], _LEAST_GAP, disc.thickness, (1.0, 1.0))
    drag = _size_drag(duty, coil, lightest.mass)
    plan = partial(_bench, duty, coil, drag, disc.thickness, lightest.mass)
    # The bench's top sets the span of the bearings, and does not depend on which they are.
    bench = size_bench(plan(_units()[0]))
    rate = partial(_rate_spindle, duty, coil, drag, lightest.mass, bench.top.thickness, duty.height - bench.plan.height)
    spindle = first_passing("reel shaft", _units(), rate, lambda each: each.unit.designation)
    if spindle.unit != _units()[0]:
        bench = size_bench(replace(plan(spindle.unit), least_top=bench.top.thickness))
    pull = drag.at_wire.pull
    post = partial(pin_in_bending, "Post", pull, coil.height, material=made.POST_STEEL, factor=_FACTOR)
    coil = replace(coil, post=next((each for each in made.POSTS if post(each).ok), made.POSTS[-1]))
    joints = (
        ("hub", made.hub_diameter(spindle.unit), WeldLoad(pull=weight, moment_x=weight * coil.radius)),
        ("post", coil.post, WeldLoad(shear_x=pull, moment_y=pull * coil.height)),
    )
    welds = {
        name: fillet_weld(
            WeldGroup.circle(size), load, made.REEL_STEEL, disc.thickness, title=phrase("Weld of the {name}", name=name)
        )
        for name, size, load in joints
    }
    reel = made.reel(coil, spindle.unit, drag.gap, disc.thickness, (welds["hub"].leg, welds["post"].leg))
    traces = (
        *drag.trace.entries,
        disc.trace.under("disc"),
        post(coil.post).under("post"),
        *(weld.trace.under(f"{name}_weld") for name, weld in welds.items()),
        *spindle.trace.entries,
    )
    return Payoff(coil, drag, spindle, reel, bench, Trace("Pay-off", traces))


def publish_payoff(results: Results, sized: Payoff) -> None:
    results.value("payoff.diameter", sized.coil.diameter, "mm")
    results.value("payoff.coil_inside_diameter", sized.coil.inside, "mm")
    results.value("payoff.drag", sized.drag.at_wire.drag, "N")
    results.value("payoff.pull", sized.pull, "N")
    results.value("payoff.pad_force", sized.drag.pad.force, "N")
    results.value("payoff.bearing_life", sized.spindle.life, "h")
    results.choice("payoff.bearing", sized.spindle.unit.designation)
    results.add("payoff", sized.trace)
    sized.bench.publish(results, "payoff.bench")


def assemble_payoff(machine: Assembly, sized: Payoff, previous: Placed | None = None) -> Placed:
    """Gives its bench."""
    station, unit = machine.group(100, "Pay-off"), sized.spindle.unit
    bench = stand_bench(station, 101, sized.bench, previous)
    group = station.group(109, "Reel and drag")
    holes = bench["top.bearings"]
    upper, lower = (attach_along(group, 110, bearing_part(unit), "base", side) for side in (holes, holes.other_side()))
    bolted_joint(group, 111, [upper["feet"], holes, lower["feet"]])
    part = made.reel_shaft(unit, sized.drag.gap, sized.bench.top.thickness)
    shaft = group.attach(120, part, "journal", upper["bore"], offset=unit.width - part.sections[0].length)
    group.join(shaft["journal.end"], upper["end"])
    group.join(shaft["journal"], lower["bore"])
    reel = group.attach(121, sized.reel, "hub.bore", shaft["hub"])
    screw = group.attach(
        122, fasteners.set_screw(made.SET_SCREW, 16), "thread", reel["hub.set screw"], offset=made.HUB_WALL - 16
    )
    group.allow_overlap(reel, screw, "thread")
    _fit_drag(group, sized, bench, reel)
    group.show_section(Place(shaft.place.origin, Y, (1.0, 0.0, 0.0)))
    station.note(
        phrase(
            "The reel takes a coil of Ø{inside:g} inside and up to Ø{outside:g} outside. Lay it so that the "
            "reel turns anticlockwise, seen from above.",
            inside=sized.coil.inside,
            outside=sized.coil.outside,
        )
    )
    return bench


def _fit_drag(group: Assembly, sized: Payoff, bench: Placed, reel: Placed) -> None:
    drag, hole, nut = sized.drag, bench["top.drag"], fasteners.nut(made.SLEEVE_THREAD)
    nuts = [group.attach(131, nut, "face", side) for side in (hole, hole.other_side())]
    part = made.sleeve(sized.bench.top.thickness)
    top = drag.gap - made.LINING - made.SHOE_HEAD - drag.spring_length
    sleeve = group.attach(130, part, "thread", nuts[0]["thread"], offset=top - part.length)
    group.join(sleeve["thread"], nuts[1]["thread"])
    spring = compression_spring("Drag spring", drag.spring).at(drag.spring_length)
    spring_top = group.attach(132, spring, "bottom", sleeve["end"])["top"]
    shoe = group.attach(133, made.shoe(drag.pad.diameter, drag.spring_length), "head.start", spring_top)
    group.join(shoe["stem"], sleeve["bore"])
    lining = group.attach(134, made.lining(drag.pad.diameter), "back", shoe["end"])
    group.join(lining["face"], reel["disc.bottom"])
    group.note(
        phrase(
            "Bond the lining to the shoe and grease the stem. Set the sleeve by its nuts so that the spring "
            "is {spring_length:.0f} mm long: a pull of {drag:.0f} N on the wire then turns the reel.",
            spring_length=drag.spring_length,
            drag=drag.at_wire.drag,
        )
    )


def _size_drag(duty: WireDuty, coil: made.Coil, reel_mass: float) -> _Drag:
    inertia, radius = reel_mass * coil.diameter**2 / 8, coil.diameter / 2 - _PAD_INSET
    at_wire = reel_drag(coil.mass, inertia, coil.radius, duty.feed_speed, RAMP_SHARE * duty.cycle_time)
    rub = partial(drag_pad, at_wire.drag * coil.radius, radius, duty.feed_speed / coil.radius)
    pad = first_passing("drag pad", _PADS, rub, lambda each: f"Ø{each.diameter:g}")
    spring = size_compression(
        CompressionDuty(
            max_force=1.3 * pad.force,
            min_force=0.7 * pad.force,
            stroke=_SPRING_TRAVEL,
            rod_diameter=made.STEM,
            bore_diameter=48.0,
            seating="guided",
            static=True,
        )
    )
    overhang = max(spring.lengths) + made.SHOE_HEAD + made.LINING
    stem = pin_in_bending("Stem of the shoe", 1.3 * pad.friction_force, overhang, made.STEM, made.SHAFT_STEEL, _FACTOR)
    traces = (at_wire.trace, pad.trace.under("pad"), spring.trace.under("spring", "Drag spring"), stem.under("stem"))
    return _Drag(at_wire, pad, radius, spring, Trace("Drag", traces))


def _rate_spindle(
    duty: WireDuty, coil: made.Coil, drag: _Drag, reel_mass: float, deck: float, rise: float, unit: FlangeUnit
) -> _Spindle:
    """`rise` is from the bench to the wire. Every side load and moment is taken in one plane."""
    part, weight = made.reel_shaft(unit, drag.gap, deck), (coil.mass + reel_mass) * GRAVITY
    bench, (start, end) = part.sections[0].length - ring_top(unit), part.stations[-2:]

    def on_hub(force: float, moment: float) -> tuple[Load, Load]:
        couple = moment / (end - start)
        return Load("top of the hub", end, force + couple), Load("foot of the hub", start, -couple, force_x=-weight)

    pull = drag.at_wire.pull
    tipping = drag.pad.force * drag.radius + pull * (rise - drag.gap)
    cases = [
        LoadCase("Paying off", on_hub(pull + drag.pad.friction_force, tipping)),
        LoadCase("Coil set down on one side", on_hub(0.0, coil.mass * GRAVITY * coil.radius), occasional=True),
    ]
    wanted = ShaftDuty(
        speed=duty.feed_speed / coil.radius,
        safety_factor=_FACTOR,
        gravity=(0.0, 0.0),
        slope_limits=(SELF_ALIGNING_SLOPE, SELF_ALIGNING_SLOPE),
        support_names=("lower", "upper"),
        locating=1,
    )
    shaft = analyse_shaft(part, (bench - deck - unit.centre_offset, bench + unit.centre_offset), cases, wanted)
    running = BearingDuty(speed=duty.mean_feed_speed / coil.radius, life=duty.life, application_factor=1.2)
    upper = check_bearing(unit, bearing_loads(shaft, 1), running)
    traces = (
        shaft.trace.under("shaft", "Reel shaft"),
        upper.trace.under("bearing", "Upper bearing, the harder worked"),
    )
    return _Spindle(unit, upper.rating_life, Trace("Spindle", traces))


def _bench(duty: WireDuty, coil: made.Coil, drag: _Drag, disc: float, reel_mass: float, unit: FlangeUnit) -> BenchPlan:
    x, y, spread = _BENCH_LENGTH / 2, coil.radius, _units()[0].bolt_spacing
    pad, coil_weight = y - drag.radius, (0.0, 0.0, -coil.mass * GRAVITY)
    return BenchPlan(
        name="Pay-off bench",
        length=_BENCH_LENGTH,
        sides=(-max(150.0, rounded_up(125 - pad, 10)), rounded_up(y + 200, 10)),
        height=duty.height - coil.height / 2 - disc - drag.gap,
        holes=(*unit_holes("bearings", unit, (x, y)), clearance("drag", made.SLEEVE_THREAD, ((x, pad),))),
        loads=(
            weight_at((x, y, duty.height), reel_mass),
            BenchLoad((x, y, duty.height), coil_weight, case="paying off"),
            BenchLoad((x, 0, duty.height), (drag.at_wire.pull, 0, 0), case="paying off", footprint=spread),
            BenchLoad((x, y, duty.height), coil_weight, (coil_weight[2] * y, 0, 0), "loading", spread),
        ),
    )


def _units() -> list[FlangeUnit]:
    return [unit for unit in flange_units() if 25 <= unit.bore <= 60]
