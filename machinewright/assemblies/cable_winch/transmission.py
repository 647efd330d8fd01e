"""From the oil supply to the drum: motor, reducer and chain, and where they stand beside the drum.

In the winch x runs along the drum from its drive end, the cable leaves towards +y, and z = 0 is the top of the base.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from machinewright.assemblies.cable_winch.spec import WinchSpec
from machinewright.assemblies.shared.chain_drive import ChainRun
from machinewright.assemblies.shared.chain_driver import (
    CHAIN_EFFICIENCY,
    DRIVE_SHAFT_STEEL,
    Driver,
    size_driver,
    spaced_run,
)
from machinewright.assemblies.shared.hydraulic_drive import HydraulicUnit, hydraulic_unit
from machinewright.assemblies.shared.slide_mount import MountLoad
from machinewright.calc.chain import ChainDrive, ChainDuty, check_chain_drive
from machinewright.calc.chain_sizing import size_chain_drive
from machinewright.calc.hydraulics import require_power
from machinewright.calc.keyed_bore import bore_for
from machinewright.calc.winding import DrumDuty, Winding
from machinewright.errors import NoDesignError, about
from machinewright.parts.place import X
from machinewright.standards.materials import material
from machinewright.units import rounded_up

_RATIOS = (3.0, 2.5, 2.0, 4.0, 1.5)
# In order of preference: the large sprocket's size over that of the flanges, and the strands (None: any).
_PREFERENCES = ((1.0, 1), (1.3, 1), (1.3, None), (1.8, None), (math.inf, None))
# A sprocket of this size fits under the lowest drum axis, however small the flanges.
_LEAST_ROOM = 300.0
_RUNNING_CLEARANCE = 30.0


@dataclass(frozen=True, kw_only=True)
class Transmission(Driver):
    """`load` is what the stalled drive puts on its mount."""

    unit: HydraulicUnit
    load: MountLoad
    run: ChainRun
    drum_height: float
    motor_y: float

    @property
    def chain(self) -> ChainDrive:
        return self.run.drive


def size_transmission(spec: WinchSpec, winding: Winding, duty: DrumDuty) -> Transmission:
    unit, chain = _ratios(spec, winding, duty)
    load = MountLoad(
        pull=unit.overload * chain.shaft_load, torque=unit.overload * unit.torque, mass=unit.mass, length=unit.length
    )
    with about("reducer.shaft_length" if unit.reducer else "motor.shaft_length"):
        driver = size_driver(unit.output, chain, load, spec.duty.safety_factor)
    mount, floor = driver.mount, driver.floor
    flange = winding.flange_diameter / 2
    pedestal = 150 + 2 * bore_for(duty.torque, material(DRIVE_SHAFT_STEEL))
    height = rounded_up(max(flange + _RUNNING_CLEARANCE, chain.driven.over_chain / 2 + floor + 15, pedestal), 10)
    drop = height - mount.bed.thickness - mount.axis_height

    def clear_of_flange(z: float) -> float:
        return math.sqrt(max((flange + _RUNNING_CLEARANCE) ** 2 - max(height - z, 0) ** 2, 0))

    least_y = max(
        clear_of_flange(mount.bed.thickness + mount.top) + mount.half_width + 10,
        max(clear_of_flange(floor + 70), 0.6 * height) + mount.reach,
    )
    run, motor_y = spaced_run(chain, least_y, drop, spec.chain.links, X)
    return Transmission(**vars(driver), unit=unit, load=load, run=run, drum_height=height, motor_y=motor_y)


def _ratios(spec: WinchSpec, winding: Winding, duty: DrumDuty) -> tuple[HydraulicUnit, ChainDrive]:
    """Share the speed reduction between chain and reducer. The large sprocket's teeth trim it to the supply."""
    given = spec.chain

    def unit_for(ratio: float) -> HydraulicUnit:
        torque = duty.torque / (ratio * CHAIN_EFFICIENCY)
        return hydraulic_unit(spec.supply, spec.motor, spec.reducer, torque, duty.speed * ratio)

    def chain_duty(ratio: float, unit: HydraulicUnit) -> ChainDuty:
        return ChainDuty(
            power=duty.power / CHAIN_EFFICIENCY,
            driver_speed=duty.speed * ratio,
            driven_speed=duty.speed,
            service_factor=given.service_factor,
            static_factor=given.least_static_factor,
            driver_bore=unit.output.shaft_diameter,
            least_centre_distance=winding.flange_diameter / 2,
        )

    def first_chains() -> Iterator[ChainDrive]:
        both = given.driver_teeth and given.driven_teeth
        ratios = ((given.driven_teeth or 0) / (given.driver_teeth or 1),) if both else _RATIOS
        units, refusal = {ratio: unit_for(ratio) for ratio in ratios}, None
        if not (spec.motor.displacement and spec.reducer.ratio):
            thriftiest = min(units.values(), key=lambda unit: unit.drive.pressure * unit.drive.flow)
            require_power(thriftiest.drive, thriftiest.supply, "duty.line_speed", spec.duty.line_speed, "m/min")
        for room, strands in _PREFERENCES[-1:] if both else _PREFERENCES:
            for ratio, unit in units.items():
                largest = room * max(winding.flange_diameter, _LEAST_ROOM) if room < math.inf else None
                try:
                    yield size_chain_drive(
                        replace(chain_duty(ratio, unit), largest_driven=largest),
                        size=given.size,
                        series=given.series,
                        strands=given.strands or (None if given.size else strands),
                        driver_teeth=given.driver_teeth,
                        driven_teeth=given.driven_teeth,
                    )
                except NoDesignError as error:
                    refusal = error
        if refusal and not nearest:
            raise refusal

    nearest: list[tuple[float, HydraulicUnit, ChainDrive]] = []
    for first in first_chains():
        for trim in (0,) if given.driven_teeth else (0, -1, 1, -2, 2, -3, 3):
            teeth = first.driven_teeth + trim
            ratio = teeth / first.driver_teeth
            unit = unit_for(ratio)
            chain = check_chain_drive(chain_duty(ratio, unit), first.chain, first.driver_teeth, teeth)
            if unit.drive.trace.ok and chain.trace.ok:
                return unit, chain
            nearest.append((max(1, unit.drive.trace.utilisation) * max(1, chain.trace.utilisation), unit, chain))
    return min(nearest, key=lambda each: each[0])[1:]
