"""Gears, sprockets, pulleys and cams: a turned blank on a hub, and then its rim."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from machinewright.language.phrases import phrase
from machinewright.parts.cam import Cam
from machinewright.parts.contour import Contour
from machinewright.parts.gear import Gear
from machinewright.parts.holes import tapped
from machinewright.parts.hub import BORE_FIT
from machinewright.parts.pulley import Pulley
from machinewright.parts.sprocket import Sprocket
from machinewright.parts.wheel import Wheel
from machinewright.planning import timing
from machinewright.planning.blanks import (
    deburred,
    perimeter,
    plain_plate,
    plate_supply,
    profile_cut,
    round_sizes,
    round_supply,
    sawn,
)
from machinewright.planning.families.turned import bored, faced, turned
from machinewright.planning.holes import hole_steps, keyway_step
from machinewright.planning.route import Fit, Machine, Route, Step, Supply, Work, work
from machinewright.units import DEG, MINUTE


def _welded_blank(part: Wheel, boss: Supply) -> tuple[list[Supply], list[Work]]:
    steel, hub = part.material, part.hub
    bar = round_sizes(boss.stock, hub.diameter)[0]
    fitting = work(Machine.LATHE, "Turning", [turned(steel, bar, hub.diameter, boss.length)])
    if isinstance(part, Cam) and part.weld:
        supplies = [plate_supply(steel, blank.thickness, blank.contours[0]) for blank in part.blanks()]
        cutting = [each for pair in zip(part.blanks(), supplies, strict=True) for each in profile_cut(*pair)]
        rolling = Step(phrase("Roll the ring to Ø{diameter:g} mean", diameter=part.track.diameter), 20 * MINUTE)
        cutting = [*sorted(cutting, key=lambda each: each.machine is Machine.BENCH)]
        cutting += work(Machine.PRESS, "Bending", [rolling])
        time = timing.welding(steel, part.weld**2 / 2, 2 * math.pi * (part.track.diameter + hub.diameter))
        welding = Step("Weld the ring's seam, then the ring and the boss to the disc", time + 15 * MINUTE)
    else:
        disc = Contour.circle(part.cuts()[0].length)
        supply, cutting = plain_plate(steel, part.plate_thickness, disc, part.blank_hole())
        supplies = [supply]
        time = timing.welding(steel, part.plate_thickness**2 / 4, math.pi * hub.diameter)
        welding = Step("Bevel the plate from both sides, preheat, and weld the boss in", time + 30 * MINUTE)
    return [*supplies, boss], [*cutting, *sawn(boss), *fitting, *work(Machine.WELDING, "Welding", [welding], 2)]


def _route(part: Wheel, turning: Sequence[Step], milling: Sequence[Step], edges: float) -> Route:
    """The bore is cut at one setting with the rim, and the keyway before the teeth or the track that it times."""
    steel, hub, cut = part.material, part.hub, part.cuts()[-1]
    bar = round_sizes(cut.stock, hub.diameter)[0]
    supply, rim = round_supply(cut, steel, bar), round(part.outside_diameter, 2)
    if part.has_welded_boss:
        (supplies, works), start = _welded_blank(part, supply), rim + 5
        steps = [faced(steel, start, part.stock_length)]
    else:
        supplies, works, start = [supply], sawn(supply), bar
        steps = [faced(steel, bar, part.stock_length)]
        steps += [turned(steel, bar, hub.diameter, hub.boss_length)] if hub.boss_length else []
    steps += [turned(steel, start, rim, part.stock_length - hub.boss_length), *turning]
    bore = bored(steel, hub.bore, hub.length, BORE_FIT)
    steps.append(Step(phrase("{step}, at the same setting as the rim", step=bore.text), bore.time))
    steps += [Step("Cut the chamfers", MINUTE)] if hub.chamfer else []
    works += work(Machine.LATHE, "Turning", steps, 2)
    works += work(Machine.MILL, "Slotting", [keyway_step(steel, hub.key, hub.length)] if hub.key else [])
    works += work(Machine.MILL, "Milling", milling)
    works += work(Machine.DRILL, "Drilling", _set_screw(part))
    return Route(tuple(supplies), (*works, *deburred(edges)), (Fit(hub.bore, hub.length, BORE_FIT),))


def _set_screw(part: Wheel) -> Iterator[Step]:
    if screw := part.hub.set_screw:
        for step in hole_steps(part.material, tapped("screw", screw), (part.hub.diameter - part.hub.bore) / 2):
            yield Step(phrase("{step}, for the set screw", step=step.text), step.time)


def plan_gear(part: Gear) -> Route:
    teeth = part.toothing
    text: str = phrase(
        "Cut {teeth} teeth of module {module:.4g}, {angle:g}°, on a mandrel; check them against the drawing's table",
        teeth=teeth.teeth,
        module=teeth.module,
        angle=round(teeth.pressure_angle / DEG, 2),
    )
    if teeth.shift:
        text = phrase("{step}. They are shifted: hob or wire-cut them, as a standard form cutter is wrong", step=text)
    time = timing.tooth_milling(part.material, teeth.teeth, part.face_width, teeth.depth) + 15 * MINUTE
    return _route(part, [], [Step(text, time)], 6 * math.pi * teeth.pitch_diameter)


def plan_sprocket(part: Sprocket) -> Route:
    form, steel, rows = part.form, part.material, part.chain.strands
    depth = (form.tip_diameter - form.root_diameter) / 2
    relief = 2 * rows * (timing.turning_pass(steel, form.tip_diameter, 3 * part.relief_depth) + MINUTE)
    turning = [Step("Round the sides of the teeth", relief)]
    if rows > 1:
        gap = part.chain.transverse_pitch - form.tooth_width
        time = timing.grooving(steel, form.tip_diameter, (form.tip_diameter - form.shroud_diameter) / 2, gap)
        turning.insert(0, Step("Cut the grooves between the rows of teeth", (rows - 1) * time))
    text = phrase("Mill {teeth} teeth for chain {chain}, on a mandrel", teeth=part.teeth, chain=part.chain.designation)
    time = timing.tooth_milling(steel, part.teeth, form.width, depth) + 15 * MINUTE
    return _route(part, turning, [Step(text, time)], 4 * rows * math.pi * form.pitch_diameter)


def plan_pulley(part: Pulley) -> Route:
    steel, outside, turning = part.material, part.outside_diameter, []
    if web := part.web:
        text = phrase("Recess both sides, to leave a web {thickness:g} thick", thickness=web.thickness)
        turning.append(Step(text, 2 * timing.roughing(steel, web.rim_bore, part.hub.diameter, web.start)))
    text = phrase(
        "Cut grooves: {count} × {section}, {angle:g}°; check them over pins",
        count=part.grooves,
        section=part.section.groove.name,
        angle=round(part.groove_angle / DEG, 1),
    )
    each = timing.grooving(steel, outside, (outside - part.root_diameter) / 2, part.groove_width(outside))
    return _route(part, [*turning, Step(text, part.grooves * (each + 2 * MINUTE))], [], math.pi * outside)


def plan_cam(part: Cam) -> Route:
    track, steel, turning = part.track, part.material, []
    path = perimeter([part.outline])
    if track.type == "disc":
        time = timing.end_milling(steel, 16, path, track.width) * (1 + math.ceil(track.motion.stroke / 16))
    else:
        depth = track.width if track.type == "barrel" else track.motion.stroke
        time = 2 * timing.end_milling(steel, track.roller.diameter, path, depth)
    if track.type == "face":
        start = track.root_diameter - 3 if part.weld else part.hub.bore
        text = phrase("Bore the inside of the wall to Ø{diameter:g}", diameter=round(track.root_diameter, 2))
        turning.append(Step(text, timing.roughing(steel, start, track.root_diameter, part.wall_height)))
    milling = "Locate it by bore and keyway, and mill the track under numerical control to its table of points"
    return _route(part, turning, [Step(milling, time + 20 * MINUTE)], 2 * path)
