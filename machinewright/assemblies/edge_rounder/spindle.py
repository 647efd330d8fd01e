"""The spindle on its two pillow blocks, sized together with the drive that pulls on it. Levels are from the floor."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache

from machinewright.assemblies.edge_rounder.cutter import CHUCK_BELOW, cutter
from machinewright.assemblies.edge_rounder.spec import RounderSpec
from machinewright.assemblies.shared.belt_drive import driven_pulley
from machinewright.assemblies.shared.guard import CHANNEL_FOOT
from machinewright.assemblies.shared.shaft import analyse_shaft, bearing_loads, check_keyseat
from machinewright.assemblies.shared.slide_drive import OVERLOAD, SlideDrive, SlideDuty, size_slide_drive
from machinewright.calc.bearings import BearingDuty, check_bearing, check_insert_speed
from machinewright.calc.keys import KeyDuty
from machinewright.calc.milling import Cut, check_shank
from machinewright.calc.selection import first_passing
from machinewright.calc.shaft import SELF_ALIGNING_SLOPE, LoadCase, ShaftDuty, ShaftResult
from machinewright.calc.shaft_beam import Load
from machinewright.calc.trace import Trace
from machinewright.errors import InputError, NoDesignError, about
from machinewright.language.phrases import phrase
from machinewright.parts.collet_chuck import CHUCKS, REGISTER, Chuck
from machinewright.parts.motor import MotorShape
from machinewright.parts.pulley import Pulley
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import Flat, Keyseat, Section
from machinewright.standards.bearings import PillowBlock, pillow_blocks
from machinewright.standards.keys import key_for
from machinewright.standards.materials import material
from machinewright.units import GRAVITY, HOUR, rounded_up

# Under each bore of bearing: the diameter of the pulley's seat.
_PULLEY_SEATS = {20.0: 18.0, 25.0: 22.0, 30.0: 27.0, 35.0: 32.0, 40.0: 36.0}
# One of these holds the body while the cutter is changed.
_SPANNERS = (17.0, 22.0, 27.0, 32.0, 36.0, 41.0)
_HEAD = 8.0
_LEAST_SPAN = 200.0
# From the top of the table down to the motor's fan, which needs air.
_OVER_MOTOR = 45.0
_WORKING_DAYS = 250
COVER_GAP = 14.0
"""Beside a pillow block, to the outside of its cover."""


@dataclass(frozen=True, kw_only=True)
class Spindle:
    """`foot` is the level of its lower end, `levels` those of the bearings, and `shoulder` that of the motor's."""

    part: Turned
    unit: PillowBlock
    chuck: Chuck
    pulley: Pulley
    drive: SlideDrive
    foot: float
    levels: tuple[float, float]
    shoulder: float
    result: ShaftResult
    life: float
    traces: dict[str, Trace]

    @property
    def trace(self) -> Trace:
        return Trace("Spindle", tuple(self.traces.values()))


def size_spindle(spec: RounderSpec, cut: Cut) -> Spindle:
    """The smallest bearings, and in them the smallest nose, that pass. A spindle with a head comes last."""
    wanted = SlideDuty(
        power=cut.drive_power,
        speed=spec.duty.spindle_speed,
        mains=spec.supply.frequency,
        hours_per_day=spec.duty.hours_per_day,
        factor=spec.duty.safety_factor,
        motor=spec.motor,
        belt=spec.belt,
    )
    # Where no motor is large enough, say that and not that no belt serves.
    wanted.motor_at()

    @cache
    def drive_for(unit: PillowBlock) -> SlideDrive:
        with about("belt"):
            return size_slide_drive(wanted, _PULLEY_SEATS[unit.bore], unit.length / 2 + COVER_GAP + CHANNEL_FOOT + 3)

    units = [each for each in pillow_blocks() if each.bore in _PULLEY_SEATS and not each.assumed]
    if spec.bearing.unit:
        units = [each for each in units if each.designation == spec.bearing.unit]
        if not units:
            raise InputError(f"{spec.bearing.unit} does not suit this spindle", "Use UCP204 to UCP208", "bearing.unit")
    chucks = [each for each in CHUCKS if spec.spindle.nose in (None, each.nose)]
    candidates = sorted(((unit, chuck) for unit in units for chuck in chucks), key=lambda each: _needs_head(*each))
    try:
        return first_passing(
            "spindle",
            candidates,
            lambda candidate: _spindle(spec, cut, drive_for(candidate[0]), *candidate),
            lambda spindle: f"with an {spindle.chuck.nose} nose in {spindle.unit.designation}",
        )
    except NoDesignError as error:
        if error.key:
            raise
        lighter = phrase(
            "Less cut.feed_per_tooth or cut.depth lowers the cutting force from {force:.0f} N", force=cut.force
        )
        raise NoDesignError(error.problem, f"{error.mend}. {lighter}") from None


def _needs_head(unit: PillowBlock, chuck: Chuck) -> bool:
    """Where the journal leaves the chuck no shoulder, a head gives one. Both bearings then go on from below."""
    return chuck.nose_diameter > unit.bore - 4


def _spindle(spec: RounderSpec, cut: Cut, drive: SlideDrive, unit: PillowBlock, chuck: Chuck) -> Spindle:
    seat, table, speed = _PULLEY_SEATS[unit.bore], spec.frame.height, spec.duty.spindle_speed
    pulley = driven_pulley(drive.belts, seat, chamfer=1.0)
    journal = rounded_up(unit.width + 4, 1)
    head = [Section("head", chuck.nose_diameter + 8, _HEAD)] * _needs_head(unit, chuck)
    upper = table - CHUCK_BELOW - chuck.length - _HEAD * len(head) - journal + unit.ring_offset
    rise = rounded_up(unit.housing_width / 2 + 8, 1)
    deepest = table - _OVER_MOTOR - MotorShape(drive.motor.frame).length + rise
    # The balls run `ring_offset` outside the body, whose length is round.
    body = rounded_up(max(_LEAST_SPAN, upper - deepest) - 2 * unit.ring_offset, 5)
    lower = upper - body - 2 * unit.ring_offset
    lower_journal = rounded_up(unit.ring_offset + rise + drive.pulley.hub.boss_length, 1)
    rim = lower + unit.ring_offset - lower_journal
    foot, hub, key = rim - pulley.hub.length, pulley.hub.length, key_for(seat)
    key_length = max(each for each in key.lengths if each <= hub - 5)
    thick = unit.bore - 1 if head else unit.bore + 6
    spanner = max(each for each in _SPANNERS if each <= thick - (2 if head else 4))
    part = Turned(
        name="Spindle",
        material=material(spec.spindle.material),
        finish="Oil",
        sections=(
            Section("pulley", seat, hub, Function.HUB, fillet=0.8),
            Section("lower journal", unit.bore, lower_journal, Function.INSERT_BEARING, fillet=1.0, fit="h6"),
            Section("body", thick, body, fillet=0.5 * len(head)),
            Section("upper journal", unit.bore, journal, Function.INSERT_BEARING, fillet=1.0, fit="h6"),
            *head,
            Section("register", chuck.nose_diameter, REGISTER, Function.SLIP, fillet=0.8),
            Section("nose", chuck.nose_diameter, chuck.thread_length, thread=chuck.nose),
        ),
        keyseats=(Keyseat("keyseat", key, 0, key_length),),
        flats=(Flat("spanner", hub + lower_journal + body / 2 - 10, 20, (thick - spanner) / 2, pair=True),),
        chamfer=1.0,
        centre_holes=True,
        notes=("Finish the journals, the register and the chuck's shoulder between centres in one setting.",),
    )
    tip, belts = table + spec.cut.depth / 2 - foot, hub - pulley.width / 2
    tools = chuck.part(speed).mass, cutter(spec.cut, chuck, speed).mass
    weight = (part.mass + pulley.mass + sum(tools)) * GRAVITY

    def loads(force: float, torque: float) -> tuple[Load, ...]:
        return (
            Load("belts", belts, force_y=drive.pull, torque=torque, force_x=-weight, mass=pulley.mass),
            Load("chuck", table - CHUCK_BELOW - chuck.length / 2 - foot, mass=tools[0]),
            Load("cutter", tip, force_y=force, torque=-torque, mass=tools[1]),
        )

    stall = OVERLOAD * drive.motor.available_power / speed
    cases = (
        LoadCase("cut against the belts' pull", loads(-cut.force, cut.drive_torque), 0.5),
        LoadCase("cut with the belts' pull", loads(cut.force, cut.drive_torque), 0.5),
        LoadCase("at the inverter's limit", loads(-2 * stall / spec.cut.cutter_diameter, stall), occasional=True),
    )
    duty = ShaftDuty(
        speed=speed,
        safety_factor=spec.duty.safety_factor,
        torque_cycle="repeated",
        gravity=(0, 0),
        slope_limits=(SELF_ALIGNING_SLOPE,) * 2,
        support_names=("lower", "upper"),
    )
    # The chuck and the cutter count as a bar of the nose's diameter.
    reach = Section("chuck", chuck.nose_diameter, tip - part.length)
    result = analyse_shaft(replace(part, sections=(*part.sections, reach)), (lower - foot, upper - foot), cases, duty)
    hours = spec.duty.hours_per_day * _WORKING_DAYS * spec.duty.years * HOUR
    bearings = [check_bearing(unit, bearing_loads(result, k), BearingDuty(speed=speed, life=hours)) for k in (0, 1)]
    key_duty = KeyDuty(
        torque=stall,
        safety_factor=spec.duty.safety_factor,
        shaft=part.material,
        hub=pulley.material,
    )
    shank = check_shank(cut, chuck.shank, CHUCK_BELOW + spec.cut.depth / 2, stall / cut.torque, spec.duty.safety_factor)
    return Spindle(
        part=part,
        unit=unit,
        chuck=chuck,
        pulley=pulley,
        drive=drive,
        foot=foot,
        levels=(lower, upper),
        shoulder=rim + drive.pulley.hub.boss_length,
        result=result,
        life=min(each.rating_life for each in bearings),
        traces={
            "spindle": result.trace.under("", "Spindle"),
            "spindle.key": check_keyseat(part, "keyseat", key_duty).trace.under("", "Key of the spindle's pulley"),
            "cutter": shank,
            "bearing.lower": bearings[0].trace.under("", "Lower bearing"),
            "bearing.upper": bearings[1].trace.under("", "Upper bearing"),
            "bearing": check_insert_speed(unit.bore, speed, spec.bearing.speed_limit),
        },
    )
