"""Sizes two spur gears and stands them in mesh, each with its key and set screw."""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.gear_pair.spec import GearPairSpec, GearTable
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.gear_pair import driven_keyway, gears_of, publish_gears, set_mesh
from machinewright.assemblies.shared.hubs import fit_key_and_screw
from machinewright.assemblies.shared.loops import Run
from machinewright.assemblies.shared.orient import turn_towards
from machinewright.calc.gear_sizing import GearWishes, size_gears
from machinewright.calc.gear_strength import GearBody, GearDuty
from machinewright.calc.gear_tooth import Toothing
from machinewright.calc.hardening import ToothSteel
from machinewright.calc.hub import hub_diameter_for
from machinewright.calc.keyed_bore import KeyedBore, keyed_bore
from machinewright.errors import GeometryError, InputError
from machinewright.language.phrases import phrase
from machinewright.parts.gear import Gear
from machinewright.parts.hub import Hub
from machinewright.parts.place import Place, X
from machinewright.standards.keys import key_for
from machinewright.units import INCH


@dataclass(frozen=True)
class _Centre:
    """The middle of one gear. `room` is the largest hub that its teeth allow, if they are written in."""

    name: str
    table: GearTable
    steel: ToothSteel
    torque: float
    room: float

    def keyed(self, face_width: float = 0.0) -> KeyedBore:
        return keyed_bore(self.torque, self.table.bore, face_width, self.room, self.steel.material)

    @property
    def hub_diameter(self) -> float:
        return self.table.hub_diameter or hub_diameter_for(self.keyed().bore)

    @property
    def body(self) -> GearBody:
        bore = self.keyed().bore
        return GearBody(self.steel, bore / 2 + key_for(bore).hub_depth)

    def publish(self, results: Results, face_width: float) -> None:
        keyed = self.keyed(face_width)
        results.value(f"{self.name}.key_length", keyed.key.length, "mm")
        results.add(f"{self.name}.bore", keyed.trace, phrase("Bore and key of the {name}", name=self.name))

    def hub(self, face_width: float) -> Hub:
        keyed = self.keyed(face_width)
        try:
            return Hub.proportioned(keyed.bore, face_width, length=keyed.hub_length, diameter=self.hub_diameter)
        except GeometryError as error:
            raise GeometryError(error.problem, error.mend, f"{self.name}.hub_diameter") from None


def design(spec: GearPairSpec, results: Results) -> Assembly:
    given, wanted, module = spec.gears, _wanted_ratio(spec), _module(spec)
    driver_speed = spec.duty.driver_speed
    wheel_drives = (spec.duty.driven_speed or 0) > driver_speed
    ratio = spec.wheel.teeth / spec.pinion.teeth if spec.wheel.teeth and spec.pinion.teeth else wanted or 1
    duty = _duty(spec, driver_speed * (ratio if wheel_drives else 1))
    pinion, wheel = (
        _Centre(name, table, table.steel(name), duty.service_factor * duty.torque * times, _room(table, module))
        for name, table, times in (("pinion", spec.pinion, 1), ("wheel", spec.wheel, ratio))
    )
    wishes = GearWishes(
        ratio=wanted,
        ratio_tolerance=spec.duty.speed_tolerance + 1e-9,
        module=module,
        teeth=(spec.pinion.teeth, spec.wheel.teeth),
        shifts=(spec.pinion.profile_shift, spec.wheel.profile_shift),
        face_width=given.face_width,
        centre_distance=given.centre_distance,
        pressure_angle=given.pressure_angle,
        backlash=given.backlash,
        least_roots=(pinion.hub_diameter, wheel.hub_diameter),
    )
    pair = size_gears(wishes, duty, (pinion.body, wheel.body))
    gears = gears_of(pair, (pinion.hub(pair.face_width), wheel.hub(pair.face_width)))
    publish_gears(results, pair, gears)
    pinion.publish(results, pair.face_width)
    wheel.publish(results, pair.face_width)
    results.value("gears.diametral_pitch", INCH / pair.mesh.gears[0].module, "")
    results.value("gears.driven_speed", driver_speed * pair.mesh.ratio ** (1 if wheel_drives else -1), "rpm")
    return _assembled(gears, wheel_drives)


def _module(spec: GearPairSpec) -> float | None:
    module, pitch = spec.gears.module, spec.gears.diametral_pitch
    if module and pitch:
        raise InputError("both a module and a diametral pitch are given", "Leave one out", "gears.module")
    return INCH / pitch if pitch else module


def _wanted_ratio(spec: GearPairSpec) -> float | None:
    pinion, wheel, duty = spec.pinion.teeth, spec.wheel.teeth, spec.duty
    if pinion and wheel and pinion > wheel:
        raise InputError("the pinion has more teeth than the wheel", "Swap them: either may drive", "pinion.teeth")
    if not duty.driven_speed and not (pinion and wheel):
        raise InputError("nothing fixes the ratio", "Give this, or the teeth of both gears", "duty.driven_speed")
    speeds = (duty.driver_speed, duty.driven_speed or 0)
    return max(speeds) / min(speeds) if duty.driven_speed else None


def _duty(spec: GearPairSpec, pinion_speed: float) -> GearDuty:
    duty, gears = spec.duty, spec.gears
    if (duty.power is None) == (duty.torque is None):
        raise InputError("the duty needs either a power or a torque", "Give one of the two", "duty.power")
    power = duty.power or (duty.torque or 0) * duty.driver_speed
    return GearDuty(
        torque=power / pinion_speed,
        speed=pinion_speed,
        life=duty.life,
        service_factor=duty.service_factor,
        quality=gears.quality,
        mounting=gears.mounting,
        offset=gears.pinion_position == "offset",
        reversing=duty.reversing,
        reliability=duty.reliability,
        bending_factor=duty.bending_factor,
        pitting_factor=duty.pitting_factor,
    )


def _room(table: GearTable, module: float | None) -> float:
    if table.hub_diameter:
        return table.hub_diameter
    if not (table.teeth and module):
        return math.inf
    return Toothing(table.teeth, module, 0.0, table.profile_shift or 0.0).root_diameter


def _assembled(gears: tuple[Gear, Gear], wheel_drives: bool) -> Assembly:
    first, second = (1, 0) if wheel_drives else (0, 1)
    run, assembly = Run(X, (0.0, -1.0, 0.0)), Assembly()
    driver = assembly.ground(1 + first, gears[first], Place(x=run.line, z=run.axis))
    turn = turn_towards(driver["mate"], driven_keyway(run, gears[first], gears[second], run.line))
    driven = assembly.attach(1 + second, gears[second], "rim", driver["mate"], turn=turn)
    set_mesh(assembly, run, driver, driven)
    for n, placed in sorted(((first, driver), (second, driven)), key=lambda each: each[0]):
        fit_key_and_screw(assembly, (3 + 2 * n, 4 + 2 * n), placed, gears[n].hub)
    return assembly
