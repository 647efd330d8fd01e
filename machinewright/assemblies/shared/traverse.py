"""A traverse for a cross winder: an overhung roller with an endless groove, its shuttle and the tape guide."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.countershaft import ChainStage, OiledChainSizes, chain_stage
from machinewright.assemblies.shared.flanged_shaft import FlangedShaft, check_flanged, keyseat_under
from machinewright.calc.chain_sizing import size_chain_drive
from machinewright.calc.cross_winding import Wind, check_wind
from machinewright.calc.shaft import ShaftDuty
from machinewright.calc.shaft_beam import Load
from machinewright.calc.trace import Trace
from machinewright.calc.traverse import PLAY, EndlessGroove, TraverseLoads, check_traverse, lay_groove
from machinewright.errors import NoDesignError
from machinewright.parts.block import Block, Groove
from machinewright.parts.contour import Point
from machinewright.parts.holes import bored
from machinewright.parts.surfaces import Function
from machinewright.parts.traverse_roller import Shuttle, TraverseRoller
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Section
from machinewright.standards.bearings import FlangeUnit
from machinewright.standards.materials import material

ROD, ROD_X, SOCKET = 20.0, 19.0, 16.0
ROLLERS = ((50.0, 30.0), (50.0, 35.0), (55.0, 40.0), (60.0, 45.0), (65.0, 50.0), (75.0, 55.0))
"""Each usual roller, with the largest journal that its groove's floor leaves room for."""
_BARREL_END = 18.0
_BUSH, _STEM, _OVER_THE_ROLLER = 24.0, 10.0, 2.0
_CARRIAGE = (36.0, 68.0, 32.0)
_DRIVERS, _DRIVEN = range(17, 46), range(17, 96)


@dataclass(frozen=True)
class Guide:
    """The carriage on its two rods, and the shuttle under it."""

    groove: EndlessGroove
    shuttle_length: float
    tape: float

    @property
    def underside(self) -> float:
        return self.groove.diameter / 2 + _OVER_THE_ROLLER

    @property
    def rod_level(self) -> float:
        return self.underside + _CARRIAGE[2] / 2

    @property
    def top(self) -> float:
        return self.underside + _CARRIAGE[2]

    @cached_property
    def carriage(self) -> Block:
        length, width, height = _CARRIAGE
        return Block(
            name="Tape guide",
            material=material("6061-T6"),
            finish="Hard anodise",
            notes=("Round the edges of the tape's groove to R2, and polish it.",),
            length=length,
            width=width,
            height=height,
            holes=(
                ("right", bored("bushes", _BUSH, "H7", ((-ROD_X, 0.0), (ROD_X, 0.0)))),
                ("bottom", bored("socket", _STEM, "H8", depth=SOCKET)),
            ),
            grooves=(Groove("tape", "top", "square", math.ceil(self.tape + 1), 3.0),),
        )

    @property
    def shuttle(self) -> Shuttle:
        return Shuttle(
            name="Shuttle",
            material=material("AISI O1 50 HRC"),
            finish="Harden to 50 HRC",
            length=self.shuttle_length,
            width=self.groove.width - PLAY,
            height=self.groove.depth + 0.5,
            stem_diameter=_STEM,
            stem_length=SOCKET + 1,
        )

    @property
    def bush(self) -> Turned:
        outside = Section("outside", _BUSH, _CARRIAGE[0], Function.PRESS)
        bore = BoreStep("bore", ROD, 0.0, _CARRIAGE[0], Function.SLIDING)
        return Turned(
            name="Guide bush",
            material=material("C93200"),
            sections=(outside,),
            bores=(bore,),
            notes=("Ream the bore after pressing it in.",),
        )

    @property
    def mass(self) -> float:
        return self.carriage.mass + self.shuttle.mass + 2 * self.bush.mass


@dataclass(frozen=True, kw_only=True)
class TraverseDuty:
    """It lays `tape` on a `core`, over `stroke` from z = `start`.

    `ratio` is the spindle's speed over `driver_speed`. The roller's speed is to be within `tolerance` of `speed`.
    """

    start: float
    stroke: float
    core: float
    tape: float
    pull: float
    speed: float
    tolerance: float
    driver_speed: float
    ratio: Fraction
    turns: int | None = None


@dataclass(frozen=True)
class ChainRoom:
    """For the chain that drives it from below: its driver's bore, the centres wanted, and where its hubs end."""

    given: OiledChainSizes
    bore: float
    centres: float
    front: float


@dataclass(frozen=True)
class Traverse:
    duty: TraverseDuty
    chain: ChainStage
    guide: Guide
    roller: TraverseRoller
    shaft: FlangedShaft
    loads: TraverseLoads
    wind: Wind
    trace: Trace

    def publish(self, results: Results, id: str) -> None:
        groove = self.roller.groove
        replace(self.shaft, trace=self.trace).publish(results, id)
        results.tabulate(
            id,
            ("speed", self.chain.drive.driven_speed, "rpm"),
            ("stroke", groove.stroke, "mm"),
            ("diameter", groove.diameter, "mm"),
            ("turns", groove.turns, ""),
            ("lead", groove.lead, "mm"),
            ("pressure_angle", groove.heading(math.pi), "deg"),
            ("shuttle_length", self.guide.shuttle_length, "mm"),
        )


def size_traverse(
    duty: TraverseDuty,
    diameter: float,
    unit: FlangeUnit,
    supports: Point,
    room: ChainRoom,
    rules: ShaftDuty,
    life: float,
) -> Traverse:
    """A roller of this `diameter`, with sprockets that keep the wind off ribbons. The pull acts at its far end."""
    guide, pairs = _off_ribbons(duty, diameter, room.given)
    groove = guide.groove

    def loads_at(pair: tuple[int, int]) -> TraverseLoads:
        speed, angle = duty.driver_speed * pair[0] / pair[1], _wind(duty, groove, pair).angle
        return check_traverse(groove, guide.shuttle_length, speed, guide.mass, duty.pull, angle)

    fastest = max(pairs, key=lambda each: each[0] / each[1])
    wanted = room.given.duty(
        power=loads_at(fastest).torque * duty.driver_speed * fastest[0] / fastest[1],
        driver_speed=duty.driver_speed,
        driven_speed=duty.speed,
        speed_tolerance=duty.tolerance,
        centre_distance=room.centres,
        driver_bore=room.bore,
        driven_bore=unit.bore,
    )
    chain = chain_stage("Traverse", size_chain_drive(wanted, **room.given.sizes, teeth_options=pairs), room.front)
    pair, start, steel = (chain.drive.driver_teeth, chain.drive.driven_teeth), chain.start, material("AISI 4140 QT")
    journal = Section("journal", unit.bore, duty.start - _BARREL_END - start, Function.INSERT_BEARING, 1.0)
    barrel = Section("barrel", diameter, duty.stroke + 2 * _BARREL_END, Function.SLIP, fit="h9")
    key, loads = keyseat_under("sprocket key", unit.bore, 0.0, chain.driven.hub.length), loads_at(pair)
    name, finish = "Traverse roller", "Nitride the groove"
    blank = Turned(
        name=name, material=steel, sections=(journal, barrel), keyseats=(key,), chamfer=1.0, centre_holes=True
    )
    roller = TraverseRoller(
        name=name, material=steel, finish=finish, blank=blank, groove=groove, start=duty.start - start
    )
    # Only the metal under the groove's floor is counted, and the lands ride on it as a load.
    core = replace(blank, sections=(journal, replace(barrel, diameter=max(groove.root_diameter, unit.bore))))
    acting = (
        chain.load("sprocket", -math.pi / 2, loads.torque),
        Load("lands", duty.start + duty.stroke / 2, length=duty.stroke, mass=roller.mass - core.mass),
        Load("tape", duty.start + duty.stroke, force_y=-duty.pull, torque=-loads.torque, force_x=loads.thrust),
    )
    rules = replace(rules, speed=chain.drive.driven_speed)
    shaft = check_flanged(core, unit, start, supports, acting, {key.name: loads.torque}, rules, life)
    trace = Trace(name, (loads.trace, shaft.trace))
    return Traverse(duty, chain, guide, roller, shaft, loads, _wind(duty, groove, pair), trace)


def _wind(duty: TraverseDuty, groove: EndlessGroove, pair: tuple[int, int]) -> Wind:
    return check_wind(groove.turns * duty.ratio * Fraction(pair[1], pair[0]), duty.stroke, duty.core, duty.tape)


def _off_ribbons(duty: TraverseDuty, diameter: float, given: OiledChainSizes) -> tuple[Guide, list[tuple[int, int]]]:
    """Where no sprockets serve the fewest turns, one or two more give other wind ratios."""
    fewest = lay_groove(diameter, duty.stroke, duty.turns)[0].turns
    for turns in range(fewest, fewest + (1 if duty.turns else 3)):
        guide = Guide(*lay_groove(diameter, duty.stroke, turns), duty.tape)
        if pairs := _teeth(duty, guide.groove, given):
            return guide, pairs
    raise NoDesignError(
        f"no sprockets turn the traverse within {duty.tolerance:.1%} of its speed without ribbons",
        "Raise duty.speed_tolerance, bring duty.traverse_speed nearer the spindle's, or change traverse.turns",
    )


def _teeth(duty: TraverseDuty, groove: EndlessGroove, given: OiledChainSizes) -> list[tuple[int, int]]:
    """The pairs that lay no ribbons, nearest to the speed first."""
    if given.driver_teeth and given.driven_teeth:
        return [(given.driver_teeth, given.driven_teeth)]

    def miss(pair: tuple[int, int]) -> float:
        return abs(duty.driver_speed * pair[0] / pair[1] / duty.speed - 1)

    drivers = [given.driver_teeth] if given.driver_teeth else _DRIVERS
    pairs = ((a, b) for a in drivers for b in ([given.driven_teeth] if given.driven_teeth else _DRIVEN))
    good = (each for each in pairs if miss(each) <= duty.tolerance and _wind(duty, groove, each).trace.ok)
    return sorted(good, key=lambda each: (round(100 * miss(each)), each))
