"""Sizes the drum's shaft and bearings under the winch's load cases."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from machinewright.assemblies.cable_winch.drum_line import STEP, DrumLine, drum_line, far_seat, seat_sizes
from machinewright.assemblies.cable_winch.spec import WinchSpec
from machinewright.assemblies.cable_winch.transmission import Transmission
from machinewright.assemblies.shared.cable_drum import FLEET_THRUST, DrumBody
from machinewright.assemblies.shared.shaft import analyse_shaft, bearing_loads
from machinewright.calc.bearings import BearingDuty, BearingResult, check_bearing
from machinewright.calc.keys import KeyDuty, KeyResult, best_key
from machinewright.calc.rings import check_ring
from machinewright.calc.shaft import SELF_ALIGNING_SLOPE, LoadCase, ShaftDuty, ShaftResult
from machinewright.calc.shaft_beam import Load
from machinewright.calc.trace import Trace
from machinewright.errors import GeometryError, NoDesignError
from machinewright.language.phrases import phrase
from machinewright.standards.bearings import PillowBlock, pillow_blocks
from machinewright.standards.materials import material
from machinewright.standards.rings import ring_for

# The shaft's slope at a hub bends the flange once a turn. Conveyor pulleys keep it near 0.002 rad, as this does.
_SPAN_OVER_DEFLECTION = 2000


@dataclass(frozen=True, kw_only=True)
class DrumShaft(DrumLine):
    """A layout with its checks."""

    result: ShaftResult
    key: KeyResult
    ring: Trace
    bearings: tuple[BearingResult[PillowBlock], ...]

    @property
    def shaft_utilisation(self) -> float:
        return max(trace.utilisation for trace in (self.result.trace, self.ring, self.key.trace))

    @property
    def shaft_passes(self) -> bool:
        return self.shaft_utilisation <= 1

    @property
    def bearings_pass(self) -> bool:
        return all(each.trace.ok for each in self.bearings)


def size_drum_shaft(spec: WinchSpec, body: DrumBody, drive: Transmission) -> DrumShaft:
    """The smallest hub seat, and on it the smallest bearings, that pass. Failing that, the nearest."""
    units, tried = _pillow_blocks(spec), None
    for seat in _seats(spec, body, drive, units[0].bore):
        fitting = [unit for unit in units if unit.bore <= far_seat(seat) - STEP]
        if not fitting:
            continue
        before = tried
        tried = _attempt(spec, body, drive, seat, max(fitting, key=lambda unit: (unit.bore, unit.static_rating)))
        if not tried.shaft_passes:
            # With no larger bearing to come, a shaft that a larger seat does not help fails at its bearings.
            if before and len(fitting) == len(units) and tried.shaft_utilisation > 0.98 * before.shaft_utilisation:
                return before
            continue
        for unit in fitting:
            if all(each.trace.utilisation < 1.1 for each in _bearings(spec, unit, tried.result, drive)):
                found = _attempt(spec, body, drive, seat, unit)
                if found.shaft_passes and found.bearings_pass:
                    return found
        if len(fitting) == len(units):
            break
    if tried is None:
        raise GeometryError(
            f"a hub seat must be at least {2 * STEP:g} mm larger than the Ø{units[0].bore:g} bearings",
            "Enlarge it, or use smaller bearings",
            "shaft.hub_diameter",
        )
    return tried


def _pillow_blocks(spec: WinchSpec) -> list[PillowBlock]:
    """The light series first: it is the cheaper, and the one that every stockist has."""
    bore, name = spec.shaft.bearing_diameter, spec.bearing.unit
    units = [unit for unit in pillow_blocks() if name in (None, unit.designation)]
    matching = [unit for unit in units if not bore or abs(unit.bore - bore) < 1e-6]
    if not matching:
        bores = ", ".join(f"{size:g}" for size in sorted({unit.bore for unit in units}))
        raise GeometryError(
            f"{name or 'a pillow block'} is not made with a bore of {bore:g} mm",
            f"Use {bores}",
            "shaft.bearing_diameter",
        )
    return sorted(matching, key=lambda unit: (bool(unit.assumed), unit.bore))


def _seats(spec: WinchSpec, body: DrumBody, drive: Transmission, least_bearing: float) -> Iterator[float]:
    sizes = seat_sizes()[1:]
    if given := spec.shaft.hub_diameter:
        if given not in sizes:
            mend = f"Use {min(sizes, key=lambda size: abs(size - given)):g} mm"
            raise GeometryError(f"no pair of retaining rings suits a Ø{given:g} seat", mend, "shaft.hub_diameter")
        yield given
        return
    duty = _key_duty(spec, body, drive)
    keyed = [size for size in sizes if size >= least_bearing + 2 * STEP and best_key(size, duty).trace.ok]
    if not keyed:
        raise NoDesignError(
            f"no key on a shaft of up to Ø{sizes[-1]:g} carries the drum's torque",
            "Lower duty.line_pull, or use a wider drum with fewer layers",
        )
    yield from keyed


def _key_duty(spec: WinchSpec, body: DrumBody, drive: Transmission) -> KeyDuty:
    torque = drive.unit.overload * body.torque
    return KeyDuty(
        torque=torque, safety_factor=spec.duty.safety_factor, shaft=material(spec.shaft.material), hub=body.steel
    )


def _attempt(spec: WinchSpec, body: DrumBody, drive: Transmission, seat: float, unit: PillowBlock) -> DrumShaft:
    steel, key = material(spec.shaft.material), best_key(seat, _key_duty(spec, body, drive))
    line = drum_line(body, drive, seat, key, unit, steel)
    duty = ShaftDuty(
        speed=drive.chain.driven_speed,
        safety_factor=spec.duty.safety_factor,
        criterion=spec.shaft.criterion,
        torque_cycle="repeated",
        deflection_limit=line.span / _SPAN_OVER_DEFLECTION,
        slope_limits=(SELF_ALIGNING_SLOPE, SELF_ALIGNING_SLOPE),
        support_names=("drive", "far"),
    )
    cases = list(_cases(spec, line, drive))
    result = analyse_shaft(line.shaft, line.supports, cases, duty)
    thrust = max(abs(load.force_x) for case in cases for load in case.loads)
    ring = check_ring(
        ring_for(far_seat(seat)), thrust, steel, spec.duty.safety_factor, corner=line.sprocket.hub.chamfer
    )
    return DrumShaft(
        **vars(line), result=result, key=key, ring=ring.trace, bearings=_bearings(spec, unit, result, drive)
    )


def _cases(spec: WinchSpec, line: DrumLine, drive: Transmission) -> Iterator[LoadCase]:
    """Pulling on a full drum, and stalled on the first layer, where the same torque pulls hardest."""
    drum, sprocket, chain_at, drum_at = line.drum, line.sprocket, line.chain_x - line.start, line.drum_x - line.start
    body, winding, angle = drum.body, drum.body.winding, spec.duty.line_angle
    hubs = [drum_at + sum(drum.part.span(name)) / 2 for name in ("drive hub", "far hub")]
    inside, half_cable = drum.part.span("barrel"), body.cable.diameter / 2
    _, along_y, along_z = drive.run.pull_on_driven
    for stalled in (False, True):
        overload = drive.unit.overload if stalled else 1.0
        torque, chain_pull = overload * body.torque, overload * drive.chain.shaft_load
        pull = 2 * torque / (winding.first_pitch_diameter if stalled else winding.outer_pitch_diameter)
        mass = drum.part.mass + (0.0 if stalled else body.cable_mass)
        for end, at, way in (("drive", inside[0] + half_cable, 1), ("far", inside[1] - half_cable, -1)):
            far_share = (drum_at + at - hubs[0]) / (hubs[1] - hubs[0])
            forward, up = pull * math.cos(angle), pull * math.sin(angle)
            yield LoadCase(
                phrase(
                    "{which}, cable at the {end} end",
                    which="Stalled on the first layer" if stalled else "Full drum",
                    end=end,
                ),
                (
                    Load("sprocket", chain_at, chain_pull * along_y, chain_pull * along_z, torque, mass=sprocket.mass),
                    Load(
                        "drive hub",
                        hubs[0],
                        forward * (1 - far_share),
                        up * (1 - far_share),
                        -torque,
                        force_x=way * FLEET_THRUST * pull,
                        mass=mass / 2,
                    ),
                    Load("far hub", hubs[1], forward * far_share, up * far_share, mass=mass / 2),
                ),
                occasional=stalled,
            )


def _bearings(
    spec: WinchSpec, unit: PillowBlock, result: ShaftResult, drive: Transmission
) -> tuple[BearingResult[PillowBlock], ...]:
    duty = BearingDuty(speed=drive.chain.driven_speed, life=spec.duty.life, application_factor=1.2)
    # Each bearing's shoulder takes the thrust that runs towards it, so both are checked for all of it.
    thrusts = [load.axial for load in bearing_loads(result, 0)]
    loads = (zip(bearing_loads(result, support), thrusts, strict=True) for support in (0, 1))
    return tuple(check_bearing(unit, [replace(load, axial=thrust) for load, thrust in each], duty) for each in loads)
