"""Sizes the shaft with its drive arm, drum and saddles. The line leaves the underside of the reel, towards +y."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from machinewright.assemblies.reel_stand.rotor import Rotor, flange_of
from machinewright.assemblies.reel_stand.spec import SEATS, StandSpec
from machinewright.assemblies.shared.brake_drum import size_brake_drum
from machinewright.assemblies.shared.drive_arm import size_drive_arm
from machinewright.assemblies.shared.saddle import SLOPE
from machinewright.assemblies.shared.shaft import stress_raisers
from machinewright.assemblies.shared.shoe_brake import Brake
from machinewright.assemblies.shared.shoe_linkage import BAR_STEEL
from machinewright.calc.keys import KeyDuty, best_key
from machinewright.calc.selection import first_passing
from machinewright.calc.shaft import LoadCase, ShaftDuty, ShaftResult, check_shaft
from machinewright.calc.shaft_beam import Load, Segment
from machinewright.calc.trace import Trace
from machinewright.errors import GeometryError, NoDesignError
from machinewright.language.phrases import phrase
from machinewright.parts.weldment import Weldment
from machinewright.standards.materials import material

_SPAN_OVER_DEFLECTION = 1000


@dataclass(frozen=True)
class LineCase:
    """The brake holds `share` of its torque, by a `pull` at `radius` on a reel of this `mass`."""

    share: float
    radius: float
    mass: float
    pull: float


@dataclass(frozen=True)
class ReelShaft:
    """`cases` holds the line's case for each of the shaft's."""

    rotor: Rotor
    drum: Weldment
    cases: tuple[LineCase, ...]
    result: ShaftResult
    trace: Trace


def size_reel_shaft(spec: StandSpec, brake: Brake) -> ReelShaft:
    table = spec.shaft
    duty = KeyDuty(
        torque=brake.overload * brake.torque,
        safety_factor=spec.duty.safety_factor,
        shaft=material(table.material),
        hub=BAR_STEEL,
    )
    keyed = table.hub_diameter or next((size for size in SEATS if best_key(size, duty).trace.ok), None)
    if keyed is None:
        mend = "Lower duty.line_pull, or use a smaller reel"
        raise NoDesignError(f"no key on a shaft of up to Ø{SEATS[-1]:g} carries the brake's torque", mend)
    if table.diameter and table.hub_diameter and table.hub_diameter < table.diameter:
        raise GeometryError("the drum's seat is smaller than the reel's", "Make it as large", "shaft.hub_diameter")
    seats = [table.diameter] if table.diameter else [each for each in SEATS if each <= (table.hub_diameter or math.inf)]
    attempt = partial(_attempt, spec, brake, duty)
    for seat in seats:
        found = attempt(seat, max(seat, keyed))
        if found.trace.ok:
            return found
    if table.diameter or table.hub_diameter:
        return found
    return first_passing("shaft", SEATS[-2:], lambda size: attempt(size, size), lambda each: f"Ø{each.rotor.seat:g}")


def _attempt(spec: StandSpec, brake: Brake, duty: KeyDuty, seat: float, hub_seat: float) -> ReelShaft:
    arm = size_drive_arm(duty.torque, hub_seat + 20, flange_of(spec.reel), duty.shaft)
    rotor = Rotor(
        reel=spec.reel,
        steel=duty.shaft,
        seat=seat,
        hub_seat=hub_seat,
        key=best_key(hub_seat, duty),
        arm=arm,
        brake_width=brake.width,
    )
    drum, drum_trace = size_brake_drum(brake, rotor.key, hub_seat, rotor.hub_length)
    lines, cases = zip(*_cases(spec, brake, rotor, drum.mass), strict=True)
    bar, supports = rotor.bar(), (-rotor.start, rotor.span - rotor.start)
    result = check_shaft(
        [Segment(start, end, section.diameter) for section, start, end in bar.spans()],
        [*stress_raisers(bar), arm.notch(rotor.arm_x - rotor.start)],
        bar.material,
        supports,
        cases,
        ShaftDuty(
            speed=brake.duty.speed,
            safety_factor=spec.duty.safety_factor,
            torque_cycle="repeated",
            deflection_limit=rotor.span / _SPAN_OVER_DEFLECTION,
            slope_limits=(SLOPE, SLOPE),
            support_names=("brake", "far"),
        ),
    )
    traces = (
        result.trace.under("shaft", "Shaft"),
        rotor.key.trace.under("shaft.key", "Key of the drum"),
        rotor.saddle.check_bush(result, brake.duty.speed).under("bush"),
        arm.trace.under("arm"),
        drum_trace.under("drum"),
    )
    return ReelShaft(rotor, drum, lines, result, Trace("Shaft", traces))


def _cases(spec: StandSpec, brake: Brake, rotor: Rotor, drum_mass: float) -> Iterator[tuple[LineCase, LoadCase]]:
    """The working pull on a full reel, and the brake's greatest torque on a full and an empty one."""
    reel, angle, inset = spec.reel, spec.duty.line_angle, rotor.arm.flange.thickness / 2
    flanges = (rotor.reel_x - rotor.start + inset, rotor.reel_x - rotor.start + reel.width - inset)
    for name, share, radius, mass in (
        ("Full reel", 1.0, reel.flange_diameter / 2, reel.mass),
        ("Hardest braking, full reel", brake.overload, reel.flange_diameter / 2, reel.mass),
        ("Hardest braking, empty", brake.overload, reel.barrel_diameter / 2, reel.empty_mass or reel.mass / 10),
    ):
        torque = share * brake.torque
        line = LineCase(share, radius, mass, torque / radius)
        forward, up = line.pull * math.cos(angle), line.pull * math.sin(angle)
        along, down = (share * each for each in brake.on_drum)
        for end, at in zip(("brake", "far"), flanges, strict=True):
            loads = (
                Load("drum", rotor.drum_x - rotor.start, along, down, -torque, mass=drum_mass),
                Load("arm", rotor.arm_x - rotor.start + rotor.arm.thickness / 2, torque=torque),
                *(Load("flange", each, forward * (each == at), up * (each == at), mass=mass / 2) for each in flanges),
            )
            case = phrase("{line}, line at the {end} end", line=name, end=end)
            yield line, LoadCase(case, loads, occasional=share > 1)
