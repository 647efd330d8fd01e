"""A vertical shaft in two flange units, each of which stands on top of a deck.

The shaft rests on the lower unit by a collar. Its wheels and the upper unit go on from above, each wheel down to a
shoulder. Levels are heights over the lower deck; a load's `force_y` and `force_z` lie along the machine's x and y.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.hubs import mount_wheel
from machinewright.assemblies.shared.orient import attach_along
from machinewright.assemblies.shared.shaft import analyse_shaft, check_bearings, check_keyseat, fit_key
from machinewright.calc.bearings import BearingDuty
from machinewright.calc.keys import KeyDuty
from machinewright.calc.shaft import SELF_ALIGNING_SLOPE, LoadCase, ShaftDuty
from machinewright.calc.shaft_beam import Load
from machinewright.calc.trace import Trace
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Point
from machinewright.parts.holes import Pattern, clearance, drilled
from machinewright.parts.place import Vector
from machinewright.parts.shaft_hardware import bearing_part, flange_bolts
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Keyseat, Section
from machinewright.parts.wheel import Wheel
from machinewright.standards.bearings import FlangeUnit
from machinewright.standards.keys import key_for
from machinewright.standards.materials import Material
from machinewright.units import GRAVITY

UPPER_STEP, LOWER_STEP = 5.0, 15.0
"""How much larger than the journals the seats of two wheels are."""
LEAST_COLLAR, LEAST_BODY = 8.0, 8.0
_SHOULDER = 7.0
_FILLET = 0.8
_FACTOR = 1.5


def ring_top(unit: FlangeUnit) -> float:
    """From the deck to the upper face of the unit's inner ring."""
    return unit.centre_offset - unit.ring_offset + unit.width


def lowest_wheel(unit: FlangeUnit) -> float:
    return math.ceil(ring_top(unit)) + LEAST_COLLAR


def unit_holes(name: str, unit: FlangeUnit, at: Point) -> tuple[Pattern, Pattern]:
    """For a deck: the unit's bolts, as `name`, and the way through for the shaft."""
    bolts = clearance(name, unit.bolt, flange_bolts(unit, at))
    return bolts, drilled(f"{name} opening", unit.bore + 10, (at,))


@dataclass(frozen=True)
class Mounted:
    """A wheel whose hub rests on a shoulder at `level`."""

    name: str
    wheel: Wheel
    level: float
    boss_down: bool = False

    @property
    def top(self) -> float:
        return self.level + self.wheel.hub.length

    @property
    def middle(self) -> float:
        """Of its teeth or disc."""
        half = self.wheel.hub.wheel_width / 2
        return self.top - half if self.boss_down else self.level + half


@dataclass(frozen=True)
class UprightShaft:
    """`foot` is the level of the shaft's lower end."""

    part: Turned
    unit: FlangeUnit
    wheels: tuple[Mounted, ...]
    foot: float
    life: float
    trace: Trace

    def publish(self, results: Results, id: str) -> None:
        results.choice(f"{id}.bearing", self.unit.designation)
        results.value(f"{id}.bearing_diameter", self.unit.bore, "mm")
        results.value(f"{id}.length", self.part.length, "mm")
        results.value(f"{id}.bearing_life", self.life, "h")
        results.add(id, self.trace)


def upright_part(name: str, steel: Material, unit: FlangeUnit, rise: float, wheels: Sequence[Mounted]) -> Turned:
    """`rise` is from the top of one deck to the top of the other. `wheels` are one or two, the lowest first."""
    journal, level = float(math.floor(ring_top(unit))), ring_top(unit)
    foot = level - journal
    sections = [Section("lower journal", unit.bore, journal, Function.INSERT_BEARING, _FILLET)]
    keyseats = []
    for each in wheels:
        hub, key = each.wheel.hub, key_for(each.wheel.hub.bore)
        under = Section(
            phrase("under the {wheel}", wheel=each.name),
            hub.bore + _SHOULDER,
            round(each.level - level, 6),
            fillet=_FILLET,
        )
        sections += [under, Section(each.name, hub.bore, hub.length, Function.HUB, _FILLET)]
        length = max(size for size in key.lengths if size <= hub.length - 4)
        keyseats.append(
            Keyseat(phrase("{wheel} key", wheel=each.name), key, round(each.top - foot - length - 2, 6), length)
        )
        level = each.top
    top = foot + math.ceil(rise + ring_top(unit) + 2 - foot)
    sections.append(Section("upper journal", unit.bore, round(top - level, 6), Function.INSERT_BEARING, 2.0))
    return Turned(
        name=name, material=steel, finish="Oil", sections=tuple(sections), keyseats=tuple(keyseats), chamfer=1.0
    )


def check_upright(
    part: Turned,
    unit: FlangeUnit,
    rise: float,
    wheels: Sequence[Mounted],
    loads: Sequence[Load],
    speed: float,
    life: float,
    bores: tuple[BoreStep, ...] = (),
) -> UprightShaft:
    """Check the shaft, its keys and its bearings. Each load is `at` a level. The torque comes and goes."""
    part = replace(part, bores=bores, centre_holes=not bores)
    foot = ring_top(unit) - part.sections[0].length
    weights = (
        Load(
            phrase("weight of the {wheel}", wheel=each.name),
            each.middle,
            force_x=-GRAVITY * each.wheel.mass,
            mass=each.wheel.mass,
        )
        for each in wheels
    )
    case = LoadCase("Working", tuple(replace(load, at=load.at - foot) for load in (*loads, *weights)))
    duty = ShaftDuty(
        speed=speed,
        safety_factor=_FACTOR,
        torque_cycle="repeated",
        gravity=(0.0, 0.0),
        slope_limits=(SELF_ALIGNING_SLOPE, SELF_ALIGNING_SLOPE),
        support_names=("lower", "upper"),
    )
    result = analyse_shaft(part, (unit.centre_offset - foot, rise + unit.centre_offset - foot), [case], duty)
    traces = [result.trace.under("", "Strength and stiffness")]
    torque = max(abs(load.torque) for load in loads)
    for each in wheels:
        key = KeyDuty(torque=torque, safety_factor=2.0, shaft=part.material, hub=each.wheel.material)
        traces.append(
            check_keyseat(part, phrase("{wheel} key", wheel=each.name), key).trace.under(
                f"{each.name}_key", phrase("Key of the {wheel}", wheel=each.name)
            )
        )
    running = BearingDuty(speed=speed, life=life, application_factor=1.2)
    shortest, bearings = check_bearings(unit, result, running, duty.support_names)
    traces += bearings
    return UprightShaft(part, unit, tuple(wheels), foot, shortest, Trace(part.name, tuple(traces)))


@dataclass(frozen=True)
class StandingShaft:
    shaft: Placed
    wheels: tuple[Placed, ...]
    units: tuple[Placed, Placed]
    turning: tuple[Placed, ...]
    """The shaft, with all that is fixed to it."""


def stand_upright(
    assembly: Assembly, item: int, sized: UprightShaft, lower: Anchor, upper: Anchor, keyway: Vector
) -> StandingShaft:
    """Stand it on the `unit_holes` of two decks. Takes `item` to `item + 7`. See `bolt_units`."""
    unit, before = bearing_part(sized.unit), assembly.parts
    units = [attach_along(assembly, item + 1, unit, "base", holes) for holes in (lower, upper)]
    offset = sized.unit.width - sized.part.sections[0].length
    shaft = attach_along(assembly, item, sized.part, "lower journal", units[0]["bore"], along=keyway, offset=offset)
    assembly.join(shaft["lower journal.end"], units[0]["end"])
    assembly.join(shaft["upper journal"], units[1]["bore"])
    wheels = []
    for k, each in enumerate(sized.wheels):
        first = item + 2 + 3 * k
        fit_key(assembly, first + 2, shaft, phrase("{wheel} key", wheel=each.name))
        wheels.append(mount_wheel(assembly, (first, first + 1), each.wheel, shaft[each.name], flip=each.boss_down))
    turning = tuple(each for each in assembly.parts if each not in (*before, *units))
    return StandingShaft(shaft, tuple(wheels), (units[0], units[1]), turning)


def bolt_units(
    assembly: Assembly, items: tuple[int, int], standing: StandingShaft, lower: Anchor, upper: Anchor
) -> None:
    """The heads lie under the decks, where room is short. Each of `items` starts a run of three."""
    for item, unit, holes in zip(items, standing.units, (lower, upper), strict=True):
        bolted_joint(assembly, item, [holes, unit["feet"]])
