"""The stand's welded base: a trestle under each saddle, and a rail under the brake. z = 0 is the top of the rails."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from machinewright.assemblies.reel_stand.brake import FACTOR, Brake
from machinewright.assemblies.reel_stand.linkage import STEEL
from machinewright.assemblies.reel_stand.reel_shaft import ReelShaft
from machinewright.assemblies.reel_stand.rotor import SIDE_ROOM
from machinewright.assemblies.reel_stand.spec import StandSpec
from machinewright.assemblies.shared.cable_drum import FLEET_THRUST
from machinewright.assemblies.shared.holding_down import Foot, holding_down
from machinewright.assemblies.shared.tube_frame import frame_on_feet, frame_tubes
from machinewright.assemblies.shared.welded_frame import FrameLayout, Pad, WeldedFrame
from machinewright.calc.frame.model import Bar, FrameRules, Load, Sections, Support
from machinewright.calc.levers import flat_lever
from machinewright.calc.tipping import Tipping, tipping
from machinewright.calc.trace import Trace, Worksheet
from machinewright.calc.welds import FilletWeld, WeldGroup, WeldLoad, fillet_weld
from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts.clevis_cylinder import barrel_of
from machinewright.parts.contour import Contour
from machinewright.parts.place import Place, X, Y
from machinewright.parts.plate import Plate
from machinewright.parts.weldment import Piece, Weld
from machinewright.standards.materials import material
from machinewright.standards.sections import section
from machinewright.units import GRAVITY, KN, rounded_up

_PAD, _SPLAY, _UNDER_REEL = 12.0, 0.4, 60.0
# The base grows until anchors of this strength serve, or until it is as long as it may be.
_USUAL_ANCHOR, _ANCHOR_STEP = 25 * KN, 5 * KN
_LONGEST, _BEYOND_FEET = 3000.0, 450.0


@dataclass(frozen=True)
class _Plan:
    """`height` is the axis's, and `spacing` runs from the front feet to the rear ones."""

    brake: Brake
    shaft: ReelShaft
    height: float
    spacing: float


@dataclass(frozen=True)
class Base:
    frame: WeldedFrame
    foot: Foot
    height: float
    spacing: float
    length: float
    lift: float
    anchor: float
    tipping: Tipping
    trace: Trace

    @property
    def tube(self) -> float:
        return self.frame.sections["frame"].width

    @property
    def floor(self) -> float:
        return -self.tube - self.foot.thickness


def size_base(spec: StandSpec, brake: Brake, shaft: ReelShaft) -> Base:
    table, linkage, rotor = spec.frame, brake.linkage, shaft.rotor
    under_drum = max(barrel_of(brake.ram.bore) / 2, linkage.pin + 20) + 25 - linkage.tail[1]
    height = rounded_up(max(spec.reel.flange_diameter / 2 + _UNDER_REEL, under_drum), 10)
    least = rounded_up(max(2 * linkage.legs[1] - 50, 2 * _SPLAY * height + 300), 50)
    if table.foot_spacing and table.foot_spacing < least:
        raise GeometryError("the base is too short for the brake", f"Use {least:g} mm or more", "frame.foot_spacing")
    widest = min(2 * SIDE_ROOM - 30, rotor.drum_x - 30)
    tubes = frame_tubes(widest)
    if table.section:
        tubes = [section(table.section)]
        if tubes[0].width > widest:
            mend = phrase("Use a tube no wider than {widest:.0f} mm", widest=widest)
            raise GeometryError("the tube does not fit beside the drum and the reel", mend, "frame.section")
    # With the line at one end, one trestle takes nearly all of it, and one anchor holds that trestle down.
    forward = max(abs(each.force_y) for end in (0, 1) for each in shaft.result.reactions(end))
    wanted = forward * (height + widest) / (table.anchor_pull or _USUAL_ANCHOR)
    longest = 50 * math.floor(min(_LONGEST, (spec.limits.length or math.inf) - _BEYOND_FEET) / 50)
    plan = _Plan(brake, shaft, height, table.foot_spacing or max(least, min(longest, rounded_up(wanted, 50))))
    rules, foot = FrameRules(material(table.material), table.safety_factor), holding_down([(0.0, forward / 2, 0.0)])
    sized = frame_on_feet(partial(_layout, plan), tubes, rules, foot, "Base frame")
    frame, foot, chosen = sized.welded, sized.foot, sized.tube
    reactions = [each.force for cases in frame.reactions.values() for each in cases.values()]
    lift, anchor = max(0.0, *(-z for _, _, z in reactions)), table.anchor_pull or _ANCHOR_STEP
    tip_with = partial(_tipping, spec, plan, frame, chosen.width + foot.thickness)
    while not table.anchor_pull and (lift > anchor or not tip_with(anchor).trace.ok):
        anchor += _ANCHOR_STEP
    tips, work = tip_with(anchor), Worksheet("Anchors", "the frame's reactions")
    work.given("Greatest upward pull on a foot", "F", lift, "kN")
    work.check("anchors", "Pull on an anchor", lift, anchor, "kN", "Spread the feet, or use stronger anchors")
    traces = (
        _saddles(spec, plan).under("saddle"),
        _portal_weld(plan).trace.under("portal_weld"),
        tips.trace,
        work.trace(),
        foot.trace.under("feet"),
    )
    length = 2 * _end(plan, foot, chosen.width) + chosen.width
    return Base(
        frame, foot, height, plan.spacing, length, lift, anchor, tips, Trace("Saddles, tipping and anchors", traces)
    )


def _tipping(spec: StandSpec, plan: _Plan, frame: WeldedFrame, below: float, anchor: float) -> Tipping:
    angle, own = spec.duty.line_angle, frame.part.mass + plan.shaft.drum.mass + plan.shaft.rotor.bar().mass
    each_case = (
        tipping(
            (pull * math.cos(angle), pull * math.sin(angle)),
            plan.height + below - case.radius / math.cos(angle),
            (own + case.mass) * GRAVITY,
            plan.spacing,
            2 * anchor,
        )
        for case in plan.shaft.cases
        for pull in [case.share * plan.brake.torque / case.radius]
    )
    return max(each_case, key=lambda each: each.trace.utilisation)


def _saddles(spec: StandSpec, plan: _Plan) -> Trace:
    rotor, result = plan.shaft.rotor, plan.shaft.result
    held = [pair for end in (0, 1) for pair in zip(plan.shaft.cases, result.reactions(end), strict=True)]
    moment = max(abs(each.force_y) for _, each in held) * rotor.bush_radius
    work = Worksheet("Saddles", "the shaft's reactions")
    work.add(flat_lever("Ear of a saddle", moment, (rotor.saddle_size[0], rotor.saddle), STEEL, FACTOR).under("ear"))
    work.add(_saddle_weld(plan).trace.under("weld"))
    case, lightest = min(held, key=lambda pair: pair[1].force_z)
    work.given("Least downward load on a saddle", "F_z", lightest.force_z, "kN")
    work.given("Pull of the line in that case", "F", case.share * plan.brake.torque / case.radius, "kN")
    work.given("Rise of the line", "alpha", spec.duty.line_angle, "deg")
    lift = work.step("Lift of the line", "F_u = F * sin(alpha)", "kN")
    down = work.step("Lift that would unseat the shaft", "F_d = F_z + F_u", "kN")
    mend = "Lead the line away level, through a sheave if need be"
    work.check("seated", "The shaft stays in its saddles", lift, down, "kN", mend)
    return work.trace()


def _saddle_weld(plan: _Plan) -> FilletWeld:
    rotor = plan.shaft.rotor
    held = (each for end in (0, 1) for each in plan.shaft.result.reactions(end))
    loads = [WeldLoad(0, each.force_y, each.force_z, each.force_y * rotor.saddle_size[1]) for each in held]
    group = WeldGroup.rectangle(rotor.saddle, 2 * (rotor.bush_radius + rotor.saddle_size[0]))
    return fillet_weld(group, loads, STEEL, _PAD, title="Weld of a saddle")


def _on_portal(plan: _Plan, share: float) -> tuple[float, float, float]:
    """At the sole of each leg: the force along the line, the upward force, and the torque's couple."""
    forward, up = (-share * each for each in plan.brake.on_drum)
    return forward / 2, up / 2, (share * plan.brake.torque - plan.height * forward) / sum(plan.brake.linkage.legs)


def _portal_weld(plan: _Plan) -> FilletWeld:
    linkage, (forward, up, couple) = plan.brake.linkage, _on_portal(plan, plan.brake.overload)
    load = WeldLoad(0, forward, abs(up) + abs(couple), forward * (plan.height - linkage.rise))
    group = WeldGroup.parallel(linkage.over_cheeks, linkage.legs[1] - linkage.legs[0])
    return fillet_weld(group, load, STEEL, min(_PAD, linkage.cheek), title="Welds under a leg of the brake")


def _end(plan: _Plan, foot: Foot, size: float) -> float:
    """The y of a cross member."""
    return plan.spacing / 2 + size / 2 + foot.plate(size).size[1] / 2 + 10


def _pad(name: str, length: float, width: float) -> Plate:
    return Plate(name=name, material=STEEL, outline=Contour.rectangle(width, length), thickness=_PAD)


def _layout(plan: _Plan, foot: Foot, sections: Sections) -> FrameLayout:
    rotor, linkage, size = plan.shaft.rotor, plan.brake.linkage, sections["frame"].width
    saddle, low, end = rotor.saddle_part(), -size / 2, _end(plan, foot, size)
    seat = plan.height - rotor.saddle_size[1]
    cap, top = seat - _PAD - size / 2, float(round(max(saddle.size[0] / 2, 0.75 * size + 10)))
    bottom, overhang = top + round(_SPLAY * (cap - low)), top + 0.75 * size + 10
    saddle_pad = _pad("Saddle pad", saddle.size[0] + 30, max(size + 16, saddle.thickness + 30))
    foot_plate, leg = foot.plate(size), _saddle_weld(plan).leg
    bars: list[Bar] = []
    pads: list[Pad] = []
    supports: list[Support] = []
    pieces: list[Piece] = []
    welds: list[Weld] = []
    for k, x in enumerate((0.0, rotor.span), 1):
        bars += [
            Bar(phrase("rail {k}", k=k), (x, -end - size / 2, low), (x, end + size / 2, low)),
            Bar(phrase("cap {k}", k=k), (x, -overhang, cap), (x, overhang, cap)),
            Bar(phrase("leg {k}", k=2 * k - 1), (x, -bottom, low), (x, -top, cap), up=Y),
            Bar(phrase("leg {k}", k=2 * k), (x, bottom, low), (x, top, cap), up=Y),
        ]
        pads.append(Pad(phrase("saddle pad {k}", k=k), saddle_pad, phrase("cap {k}", k=k), (x, 0, 0)))
        pieces.append(Piece(phrase("saddle {k}", k=k), saddle, Place((x - saddle.thickness / 2, 0, plan.height), Y, X)))
        welds.append(
            Weld(
                (phrase("saddle {k}", k=k), phrase("saddle pad {k}", k=k)),
                (x, saddle.size[0] / 2, seat),
                leg,
                all_round=True,
            )
        )
        for name, y in (
            (phrase("rear foot {k}", k=k), -plan.spacing / 2),
            (phrase("front foot {k}", k=k), plan.spacing / 2),
        ):
            pads.append(Pad(name, foot_plate, phrase("rail {k}", k=k), (x, y, 0), facing=(0, 0, -1)))
            supports.append(Support(name, (x, y, -size - foot_plate.thickness), on=name))
    bars += [
        Bar(phrase("cross member {k}", k=k), (0, y, low), (rotor.span, y, low)) for k, y in enumerate((-end, end), 1)
    ]
    bars.append(Bar("brake rail", (rotor.drum_x, -end, low), (rotor.drum_x, end, low)))

    (inner, outer), axis, leg = linkage.legs, Place((rotor.drum_x, 0, plan.height), Y, X), _portal_weld(plan).leg
    brake_pad = _pad("Brake pad", outer - inner + 20, max(size + 16, linkage.over_cheeks + 30))
    cheeks = [replace(each, place=axis @ each.place) for each in linkage.portal(plan.height - _PAD)]
    for name, y in (("rear brake pad", -(inner + outer) / 2), ("front brake pad", (inner + outer) / 2)):
        pads.append(Pad(name, brake_pad, "brake rail", (rotor.drum_x, y, 0)))
        welds += [
            Weld((each.name, name), (rotor.drum_x + side * linkage.over_cheeks / 2, y, _PAD), leg)
            for each, side in zip(cheeks, (-1, 1), strict=True)
        ]
    return FrameLayout(
        bars=tuple(bars),
        supports=tuple(supports),
        loads=tuple(_loads(plan)),
        pads=tuple(pads),
        pieces=(*pieces, *cheeks),
        welds=tuple(welds),
    )


def _loads(plan: _Plan) -> Iterator[Load]:
    rotor, result, brake = plan.shaft.rotor, plan.shaft.result, plan.brake
    linkage = brake.linkage
    carried = (
        *(each.part for each in linkage.portal(plan.height)),
        *(brake.shoe, linkage.lever_part()) * 2,
        brake.link,
    )
    weight = (sum(each.mass for each in carried) + brake.ram.part().mass) * GRAVITY
    for index, (line, case) in enumerate(zip(plan.shaft.cases, result.cases, strict=True)):
        for k, x in enumerate((0.0, rotor.span)):
            # A line that runs off at a slant pushes the shaft against one saddle. Either may take it.
            held, thrust = result.reactions(k)[index], FLEET_THRUST * line.share * brake.torque / line.radius
            force = ((2 * k - 1) * thrust * (index % 2 == k), -held.force_y, -held.force_z)
            yield Load((x, 0, plan.height), force, case=case.name, on=phrase("saddle pad {k}", k=k + 1))
        forward, up, couple = _on_portal(plan, line.share)
        for name, side in (("rear", -1), ("front", 1)):
            at, force = (rotor.drum_x, side * sum(linkage.legs) / 2, 0), (0, forward, up + side * couple - weight / 2)
            yield Load(at, force, case=case.name, on=phrase("{name} brake pad", name=name))
