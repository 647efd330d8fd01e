"""Sizes the coiling head from the mandrel outwards, puts it together, and declares how it moves."""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.bench import Bench, stand_bench
from machinewright.assemblies.shared.deck_drive import fit_deck_drive
from machinewright.assemblies.shared.gear_pair import driven_keyway, set_mesh
from machinewright.assemblies.shared.loops import Run
from machinewright.assemblies.shared.springs import compression_spring, swept_room
from machinewright.assemblies.shared.upright_shaft import StandingShaft, bolt_units, stand_upright
from machinewright.assemblies.spring_coiler.coiling import Coiling
from machinewright.assemblies.spring_coiler.guide import tube_diameter
from machinewright.assemblies.spring_coiler.head.follower import FLANGE, fit_carriage, size_follower
from machinewright.assemblies.spring_coiler.head.housing import FittedHousing, Housing, fit_housing, fit_panels
from machinewright.assemblies.spring_coiler.head.shafts import DECK, size_cam_drive, size_mandrel_drive, tower_half
from machinewright.assemblies.spring_coiler.head.spindle import (
    COLLAR,
    NECK,
    SOCKET,
    Spindle,
    check_splined_shaft,
    fit_spindle,
    size_spindle,
)
from machinewright.assemblies.spring_coiler.head.tool import PLATE, WIRE_LEVEL, FittedTool, Tool, fit_tool, guard_tool
from machinewright.language.phrases import phrase
from machinewright.parts.part import BoughtPart
from machinewright.parts.place import Place, X, Z
from machinewright.parts.turned import Turned
from machinewright.units import DEG, rounded_up

_USUAL_WIRE_HEIGHT, _LOWEST_BENCH = 1200.0, 400.0
_HEADROOM = 5.0
# The last of the cam's level stretch rounds into the first coil.
_BEFORE_THE_MARK = 3 * DEG
_DOWN = (0.0, 0.0, -1.0)


@dataclass(frozen=True)
class Head:
    """`parts` are the splined shaft and the mandrel. `wire_height` is over the floor."""

    spindle: Spindle
    parts: tuple[Turned, Turned]
    housing: Housing
    bench: Bench
    wire_height: float


def size_head(coiling: Coiling, results: Results) -> Head:
    spindle = size_spindle(coiling, results)
    follower = size_follower(spindle, results)
    mandrel = size_mandrel_drive(spindle, results)
    cam = size_cam_drive(follower, mandrel.rise, results)

    # Levels with the carriage at the bottom of its stroke.
    stroke, sleeve = coiling.motion.stroke, mandrel.sleeve
    spline_start = cam.carriage_level + follower.carriage.height
    sleeve_foot = cam.lower_deck + sleeve.foot
    splined = float(math.ceil(sleeve_foot + sleeve.part.length + 2 - spline_start))
    collar_top = spline_start + splined + NECK + SOCKET + COLLAR
    tower = rounded_up(collar_top + stroke + _HEADROOM - cam.upper_deck, 5)
    wire = cam.upper_deck + tower + PLATE + WIRE_LEVEL
    parts = spindle.shaft(splined), spindle.mandrel(round(wire + coiling.wire - coiling.dip - collar_top, 1))
    foot, bush = spline_start + stroke - parts[0].sections[0].length, spindle.joint.length / 2
    bushes = (sleeve_foot + bush - foot, sleeve_foot + sleeve.part.length - bush - foot)
    results.value("splined_shaft.length", parts[0].length, "mm")
    results.add(
        "splined_shaft", check_splined_shaft(spindle, parts[0], bushes, follower.duty.follower.load), "Splined shaft"
    )

    housing = Housing(follower, mandrel, cam, Tool(coiling, tower_half(spindle), tower, tube_diameter(coiling.wire)))
    housing.check_decks(results)
    height = max(_USUAL_WIRE_HEIGHT, rounded_up(wire + _LOWEST_BENCH, 50))
    bench = housing.bench(height - wire)
    bench.publish(results, "head.bench")
    results.value("wire.height", height, "mm")
    return Head(spindle, parts, housing, bench, height)


@dataclass(frozen=True)
class FittedHead:
    deck: Placed
    tool: FittedTool
    mandrel: Placed


def assemble_head(machine: Assembly, sized: Head, previous: Placed | None, gap: float) -> FittedHead:
    """It is shown threaded: the mandrel at its start, and the cam a little before its timing mark."""
    head, housing, coiling = machine.group(500, "Coiling head"), sized.housing, sized.spindle.coiling
    bench = stand_bench(head, 501, sized.bench, previous, gap)
    frame = fit_housing(head, housing, bench)
    cam, angle = _cam_unit(head, housing, bench, frame)
    carriage = head.group(550, "Carriage")
    fitted = fit_carriage(carriage, housing.follower.carriage, cam.wheels[0], angle)
    carriage.show_section(Place(z=(0.0, -1.0, 0.0)))
    spindle = head.group(520, "Spindle")
    countershaft, sleeve = _mandrel_drive(head, spindle, housing, frame)
    sliding, bushes = fit_spindle(spindle, sized.spindle, sized.parts, fitted.thrust, sleeve.shaft)
    spindle.show_section(Place(z=(0.0, -1.0, 0.0)))
    tool = fit_tool(head, housing.tool, frame.upper)

    def turned(t: float) -> float:
        return coiling.mandrel_angle(angle + math.tau * t) - coiling.mandrel_angle(angle)

    def lifted(t: float) -> float:
        return float(coiling.motion.at(angle + math.tau * t).lift) - coiling.dip

    axis, ratio = sleeve.units[0]["bore"], housing.mandrel.pair.mesh.ratio
    head.turns([*sliding, *bushes, *sleeve.turning], axis, turned)
    head.turns(countershaft.turning, countershaft.units[0]["bore"], lambda t: -ratio * turned(t))
    head.turns(cam.turning, cam.units[0]["bore"], lambda t: -math.tau * t)
    head.keep_engaged(sliding[-1]["working"], tool.stripper["bore"], PLATE)
    spring = compression_spring("Return spring", housing.follower.spring)
    length = (
        housing.cam.lower_deck
        - DECK
        - housing.cam.carriage_level
        - housing.follower.carriage.height
        - FLANGE
        - coiling.dip
    )
    springs = []
    for bush, rod in zip(fitted.bushes, frame.rods, strict=True):
        head.keep_engaged(rod["outside"], bush["bore"])
        springs.append(head.attach(519, spring.at(round(length, 6)), "bottom", bush["end"]))
        head.join(springs[-1]["top"], frame.lower["bottom"])
        head.reshapes(springs[-1], lambda t: swept_room(spring, round(length - lifted(t), 6)))
    head.slides([*sliding, *carriage.parts, *springs], axis, lifted)

    mandrel = sliding[-1]
    head.show_section(Place(z=(0.0, -1.0, 0.0)))
    head.show_distance("Cam axis", mandrel.place.origin, cam.shaft.place.origin, X)
    head.show_distance("Wire line", bench.place.origin, tool.nozzle.place.origin, Z)
    head.note(phrase("Shown threaded, {angle:.1f}° before the cam's timing mark.", angle=-angle / DEG))
    head.note("Seen from above, the mandrel turns anticlockwise and the cam clockwise.")
    head.note("Build from the bench up. Set the sleeve's bearings so that the carriage falls freely, then the gears.")
    head.note("The return springs are preloaded: draw the lower deck down on them with long screws.")
    guards = machine.group(780, "Guards of the head")
    fit_panels(guards, housing, frame.pillars)
    guard_tool(guards, housing.tool, tool)
    for item, unit in ((790, countershaft.units[1]), (791, cam.units[1])):
        assert isinstance(unit.part, BoughtPart)
        guards.list_item(item, "Bearing cap", phrase("Closed protective cover for {part}", part=unit.part.designation))
    return FittedHead(frame.upper, tool, mandrel)


def _cam_unit(head: Assembly, housing: Housing, bench: Placed, frame: FittedHousing) -> tuple[StandingShaft, float]:
    """Also gives the cam's angle: the last before its mark at which the chain's rollers seat."""
    sized, holes = housing.cam, (bench["top.cam shaft"], frame.upper["cam shaft"])
    x, y, _ = sized.drive.run.driven_keyway
    # At the mark the keyway points at the roller, along -x; the cam turns clockwise.
    tooth = math.tau / sized.drive.run.drive.driven_teeth
    early = _BEFORE_THE_MARK + (math.atan2(-y, -x) - _BEFORE_THE_MARK) % tooth
    group = head.group(620, "Cam shaft")
    standing = stand_upright(group, 621, sized.shaft, *holes, Place().turned(math.pi + early).x)
    group.show_section(Place(standing.shaft.place.origin, X, (0.0, -1.0, 0.0)))
    bolt_units(head, (630, 633), standing, *holes)
    fit_deck_drive(head.group(660, "Cam drive"), 661, sized.drive, frame.upper["cam motor"], standing.wheels[1])
    return standing, -early


def _mandrel_drive(
    head: Assembly, spindle: Assembly, housing: Housing, frame: FittedHousing
) -> tuple[StandingShaft, StandingShaft]:
    sized, run = housing.mandrel, Run(line=X, axis=_DOWN)
    keyway, holes = sized.drive.run.driven_keyway, (frame.lower["countershaft"], frame.upper["countershaft"])
    group = head.group(600, "Countershaft")
    countershaft = stand_upright(group, 601, sized.countershaft, *holes, keyway)
    group.show_section(Place(z=(0.0, -1.0, 0.0)))
    bolt_units(head, (610, 610), countershaft, *holes)
    holes = (frame.lower["sleeve"], frame.upper["sleeve"])
    sleeve = stand_upright(spindle, 521, sized.sleeve, *holes, driven_keyway(run, *sized.gears, keyway, X))
    bolt_units(head, (540, 540), sleeve, *holes)
    set_mesh(head, run, countershaft.wheels[0], sleeve.wheels[0])
    fit_deck_drive(
        head.group(640, "Mandrel drive"), 641, sized.drive, frame.upper["mandrel motor"], countershaft.wheels[1]
    )
    return countershaft, sleeve
