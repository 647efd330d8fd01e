"""The stand's base: a trestle under each saddle, a rail under the brake, and what holds them down."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from machinewright.assemblies.reel_stand.reel_shaft import ReelShaft
from machinewright.assemblies.reel_stand.rotor import SIDE_ROOM
from machinewright.assemblies.reel_stand.spec import StandSpec
from machinewright.assemblies.shared.cable_drum import FLEET_THRUST
from machinewright.assemblies.shared.holding_down import Foot, holding_down
from machinewright.assemblies.shared.shoe_brake import Brake
from machinewright.assemblies.shared.shoe_brake_mount import Portal
from machinewright.assemblies.shared.trestles import Trestles
from machinewright.assemblies.shared.tube_frame import Fitting, TubeFrame, size_footed_frame
from machinewright.calc.frame.model import Bar, Load
from machinewright.calc.tipping import USUAL_ANCHOR, Anchoring, Overturning, anchoring
from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import GeometryError, NoDesignError
from machinewright.language.phrases import phrase
from machinewright.units import GRAVITY, quantity_text, rounded_up

_SPLAY, _UNDER_REEL = 0.4, 60.0
_LONGEST, _BEYOND_FEET = 3000.0, 450.0


@dataclass(frozen=True)
class Base:
    """`height` is the axis's, over the top of the rails. `spacing` runs from the front feet to the rear ones."""

    frame: TubeFrame
    height: float
    spacing: float
    length: float
    anchors: Anchoring
    trace: Trace


def size_base(spec: StandSpec, brake: Brake, shaft: ReelShaft) -> Base:
    """It grows until usual anchors serve, or until it is as long as it may be."""
    table, rotor = spec.frame, shaft.rotor
    height = rounded_up(max(spec.reel.flange_diameter / 2 + _UNDER_REEL, brake.least_height), 10)
    least = rounded_up(max(2 * brake.linkage.legs[1] - 50, 2 * _SPLAY * height + 300), 50)
    if table.foot_spacing and table.foot_spacing < least:
        raise GeometryError("the base is too short for the brake", f"Use {least:g} mm or more", "frame.foot_spacing")
    widest, portal = min(2 * SIDE_ROOM - 30, rotor.drum_x - 30), Portal(brake, rotor.drum_x, height)
    # With the line at one end, one trestle takes nearly all of it, and one anchor holds that trestle down.
    forward = max(abs(each.force_y) for end in (0, 1) for each in shaft.result.reactions(end))
    wanted = forward * (height + widest) / (table.anchor_pull or USUAL_ANCHOR)
    longest = 50 * math.floor(min(_LONGEST, (spec.limits.length or math.inf) - _BEYOND_FEET) / 50)
    spacing = table.foot_spacing or max(least, min(longest, rounded_up(wanted, 50)))
    layout, foot = partial(_layout, shaft, portal, spacing), holding_down([(0.0, forward / 2, 0.0)])
    frame = size_footed_frame(layout, table, widest, "Base frame", foot)

    own, angle = frame.part.mass + shaft.drum.mass + rotor.bar().mass, spec.duty.line_angle
    cases = [
        Overturning(
            pull=(case.pull * math.cos(angle), case.pull * math.sin(angle)),
            height=height - frame.feet[0][2] - case.radius / math.cos(angle),
            weight=(own + case.mass) * GRAVITY,
        )
        for case in shaft.cases
    ]
    lift = max(0.0, *(-each.force[2] for held in frame.welded.reactions.values() for each in held.values()))
    anchors = anchoring(cases, spacing, lift, table.anchor_pull)
    if not (anchors.trace.ok or table.anchor_pull or table.foot_spacing):
        needed, most = (quantity_text(each, "kN", 3) for each in (anchors.needed, anchors.pull))
        longer = "allow more in limits.length" if longest < _LONGEST else "give a longer frame.foot_spacing"
        raise NoDesignError(
            f"with its feet {spacing:g} mm apart, each must be held down with {needed}, and anchors are assumed to "
            f"hold no more than {most}",
            f"Write what your floor or deck holds in frame.anchor_pull, {longer}, or lower duty.line_pull",
        )
    traces = (
        _saddles(spec, shaft).under("saddle"),
        portal.weld.trace.under("portal_weld"),
        anchors.trace,
        frame.foot.trace.under("feet"),
    )
    length = 2 * _end(spacing, frame.foot, frame.tube.width) + frame.tube.width
    return Base(frame, height, spacing, length, anchors, Trace("Saddles, tipping and anchors", traces))


def _saddles(spec: StandSpec, shaft: ReelShaft) -> Trace:
    work = Worksheet("Saddles", "the shaft's reactions")
    for trace in shaft.rotor.saddle.check(shaft.result):
        work.add(trace)
    held = (pair for end in (0, 1) for pair in zip(shaft.cases, shaft.result.reactions(end), strict=True))
    case, lightest = min(held, key=lambda pair: pair[1].force_z)
    work.given("Least downward load on a saddle", "F_z", lightest.force_z, "kN")
    work.given("Pull of the line in that case", "F", case.pull, "kN")
    work.given("Rise of the line", "alpha", spec.duty.line_angle, "deg")
    lift = work.step("Lift of the line", "F_u = F * sin(alpha)", "kN")
    down = work.step("Lift that would unseat the shaft", "F_d = F_z + F_u", "kN")
    mend = "Lead the line away level, through a sheave if need be"
    work.check("seated", "The shaft stays in its saddles", lift, down, "kN", mend)
    return work.trace()


def _end(spacing: float, foot: Foot, size: float) -> float:
    """The y of a cross member."""
    return spacing / 2 + size / 2 + foot.plate(size).size[1] / 2 + 10


def _layout(shaft: ReelShaft, portal: Portal, spacing: float, size: float, foot: Foot) -> Iterator[Fitting]:
    span, saddle, height, end = shaft.rotor.span, shaft.rotor.saddle, portal.height, _end(spacing, foot, size)
    trestles = Trestles(
        span=span,
        width=size,
        level=saddle.level(height),
        seat=saddle.pad_length,
        spread=saddle.length,
        splay=_SPLAY,
        ends=(-end - size / 2, end + size / 2),
        feet=(-spacing / 2, spacing / 2),
    )
    yield from trestles.fittings((-end, end))
    yield Bar("brake rail", (portal.x, -end, -size / 2), (portal.x, end, -size / 2))
    yield from saddle.fittings(shaft.result, span, height, size)
    lines = {case.name: line for case, line in zip(shaft.result.cases, shaft.cases, strict=True)}
    yield from portal.fittings("brake rail", size, {name: line.share for name, line in lines.items()})
    for index, (name, line) in enumerate(lines.items()):
        # A line that runs off at a slant pushes the shaft against one saddle. Either may take it.
        k = index % 2
        thrust = ((2 * k - 1) * FLEET_THRUST * line.pull, 0, 0)
        yield Load((k * span, 0, height), thrust, case=name, on=phrase("saddle pad {k}", k=k + 1))
