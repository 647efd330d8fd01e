"""A level shaft in two flange units on upright plates, held along its axis by their set screws.

Positions are along the z of a frame whose y is up. A load's `force_y` and `force_z` lie along that frame's x and y.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.orient import attach_at
from machinewright.assemblies.shared.shaft import analyse_shaft, check_bearings, check_keyseat
from machinewright.calc.bearings import BearingDuty
from machinewright.calc.bolt_group import bolt_forces, bolt_group
from machinewright.calc.keys import KeyDuty
from machinewright.calc.shaft import SELF_ALIGNING_SLOPE, LoadCase, ShaftDuty, ShaftResult
from machinewright.calc.shaft_beam import Load
from machinewright.calc.trace import Trace
from machinewright.calc.wall_plate import PlateLoad
from machinewright.language.phrases import capitalised
from machinewright.parts.contour import Point
from machinewright.parts.holes import Pattern, clearance, drilled, slotted
from machinewright.parts.part import Part
from machinewright.parts.place import Place
from machinewright.parts.shaft_hardware import bearing_part, flange_bolts
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import Keyseat
from machinewright.standards.bearings import FlangeUnit
from machinewright.standards.keys import key_for

_ROUND_THE_SHAFT = 8.0


@dataclass(frozen=True)
class FlangedShaft:
    """`start` is where the part's first end lies."""

    part: Turned
    unit: FlangeUnit
    start: float
    result: ShaftResult
    life: float
    trace: Trace

    def on_plate(self, support: int, name: str, reach: float) -> PlateLoad:
        """What the rear (0) or front unit puts on its plate, `reach` from where that is held."""
        held = self.result.reactions(support)[0]
        return flange_load(name, self.unit, held.radial, abs(held.force_x), reach)

    def publish(self, results: Results, id: str) -> None:
        results.choice(f"{id}.bearing", self.unit.designation)
        results.value(f"{id}.bearing_diameter", self.unit.bore, "mm")
        results.value(f"{id}.safety_factor", self.result.safety_factor, "")
        results.value(f"{id}.deflection", self.result.deflection, "mm")
        results.value(f"{id}.bearing_life", self.life, "h")
        results.add(id, self.trace)


def flange_load(name: str, unit: FlangeUnit, radial: float, axial: float, reach: float) -> PlateLoad:
    """Only a strip as wide as the flange, less two bolt holes, is counted."""
    width = unit.length - 2 * clearance(name, unit.bolt, ((0.0, 0.0),)).diameter
    return PlateLoad(name, radial, axial, unit.centre_offset, reach, width)


def keyseat_under(name: str, bore: float, start: float, hub_length: float) -> Keyseat:
    """The longest that a hub from `start` covers."""
    key = key_for(bore)
    return Keyseat(name, key, start + 2, max(each for each in key.lengths if each <= hub_length - 4))


def check_flanged(
    part: Turned,
    unit: FlangeUnit,
    start: float,
    supports: Point,
    loads: Sequence[Load],
    keys: Mapping[str, float],
    duty: ShaftDuty,
    life: float,
) -> FlangedShaft:
    """The shaft, each keyseat in `keys` for its torque, both bearings, and the bolts of the more loaded one."""
    case = LoadCase("Working", tuple(replace(load, at=load.at - start) for load in loads))
    duty = replace(duty, slope_limits=(SELF_ALIGNING_SLOPE, SELF_ALIGNING_SLOPE), support_names=("rear", "front"))
    result = analyse_shaft(part, (supports[0] - start, supports[1] - start), [case], duty)
    traces = [result.trace.under("", "Strength and stiffness")]
    for name, torque in keys.items():
        key = check_keyseat(part, name, KeyDuty(torque=torque, safety_factor=2.0, shaft=part.material))
        traces.append(key.trace.under(name.replace(" ", "_"), capitalised(name)))
    running = BearingDuty(speed=duty.speed, life=life)
    shortest, bearings = check_bearings(unit, result, running, duty.support_names)
    traces += bearings
    held = [result.reactions(k)[0] for k in (0, 1)]
    force = (max(each.radial for each in held), 0.0, max(abs(each.force_x) for each in held))
    forces = bolt_forces(flange_bolts(unit), force, at=(0.0, 0.0, unit.centre_offset))
    traces.append(bolt_group(forces, size=unit.bolt).trace.under("bolts", "Bolts of a bearing, in tension and shear"))
    return FlangedShaft(part, unit, start, result, shortest, Trace(part.name, tuple(traces)))


def flange_holes(name: str, unit: FlangeUnit, at: Point, take_up: float = 0.0) -> tuple[Pattern, Pattern]:
    """A unit's bolts, as `name`, and the way through for its shaft. Slots let it move `take_up` along y."""
    opening = unit.bore + _ROUND_THE_SHAFT
    if not take_up:
        return clearance(name, unit.bolt, flange_bolts(unit, at)), drilled(f"{name} opening", opening, (at,))
    middle, travel = (at[0], float(round(at[1] + take_up / 2))), abs(take_up) + 2
    return (
        slotted(name, unit.bolt, flange_bolts(unit, middle), travel, math.pi / 2),
        slotted(f"{name} opening", opening, (middle,), travel, math.pi / 2),
    )


def bolt_on_unit(assembly: Assembly, items: tuple[int, int], unit: FlangeUnit, holes: Anchor, axis: Place) -> Placed:
    """On the side of `holes`, about the z of `axis`. `items` are the unit's, and the first of three for its bolts."""
    face = holes.port.place
    on_face = axis.point((0.0, 0.0, axis.local(face.origin)[2]))
    place = Place(on_face, face.x, face.z).shifted(z=unit.centre_offset)
    placed = attach_at(assembly, items[0], bearing_part(unit), "base", holes, place)
    bolted_joint(assembly, items[1], [holes, placed["feet"]], size=unit.bolt)
    return placed


def fit_flanged_shaft(
    assembly: Assembly, item: int, part: Part, unit: FlangeUnit, holes: tuple[Anchor, Anchor], place: Place
) -> Placed:
    """Its `journal` in a unit on each of `holes`. Takes `item` to `item + 4`."""
    rear, front = (bolt_on_unit(assembly, (item + 1, item + 2), unit, each, place) for each in holes)
    shaft = attach_at(assembly, item, part, "journal", rear["bore"], place)
    assembly.join(shaft["journal"], front["bore"])
    return shaft
