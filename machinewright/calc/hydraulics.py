"""Hydraulic motors, their gear reducers and their hoses."""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import NoDesignError, RangeError
from machinewright.language.phrases import phrase
from machinewright.standards.preferred import R20
from machinewright.units import CM3, INCH, RPM, quantity_text

SOURCE = "displacement machine: torque from pressure, flow from speed"
# Orbital motors and gear units are sold in sizes near the preferred numbers of ISO 3 (R10 and R20).
DISPLACEMENTS = tuple(size * CM3 for size in (32, 40, 50, 63, 80, 100, 125, 160, 200, 250, 315, 400))
REDUCER_RATIOS = tuple(round(r * decade, 2) for decade in (1, 10, 100) for r in R20 if 3 < r * decade <= 250)
_LARGEST_STAGE_RATIO = 7.1
# A hose's dash size is its bore in sixteenths of an inch (SAE J517).
_HOSE_DASHES = (4, 6, 8, 10, 12, 16, 20, 24, 32)
PRESSURE_LINE_SPEED = 20 * 12 * INCH
# The relief valve opens this far above the working pressure, where the supply allows.
RELIEF_MARGIN = 1.1


@dataclass(frozen=True)
class Supply:
    pressure: float
    flow: float


@dataclass(frozen=True)
class Losses:
    """No maker's curves stand behind these, so the report marks them as assumed."""

    mechanical: float = 0.88
    volumetric: float = 0.93
    gear_stage: float = 0.97
    line_share: float = 0.05
    lowest_speed: float = 20 * RPM
    highest_speed: float = 800 * RPM


@dataclass(frozen=True)
class HydraulicDrive:
    displacement: float
    ratio: float
    motor_speed: float
    motor_torque: float
    available_torque: float
    pressure: float
    """At the supply, in work."""
    flow: float
    relief_pressure: float
    stall_factor: float
    """Torque with the relief valve open, over the working torque."""
    trace: Trace


@dataclass(frozen=True)
class Hose:
    dash: int
    bore: float
    trace: Trace


def reducer_stages(ratio: float) -> int:
    return math.ceil(math.log(ratio, _LARGEST_STAGE_RATIO) - 1e-9)


def check_drive(
    torque: float, speed: float, supply: Supply, displacement: float, ratio: float, losses: Losses
) -> HydraulicDrive:
    """A motor and reducer (ratio 1: none) that must give `torque` at `speed` on their output shaft."""
    work = Worksheet("Hydraulic motor", SOURCE)
    work.given("Output torque", "T", torque, "N*m")
    work.given("Output speed", "n", speed, "rpm")
    work.given("Supply pressure", "p_s", supply.pressure, "bar")
    work.given("Supply flow", "Q_s", supply.flow, "L/min")
    work.given("Displacement for one turn", "V", displacement, "cm^3")
    work.given("Reducer ratio", "i", ratio, "")
    work.given("Reducer stages", "k", reducer_stages(ratio), "")
    if ratio > 1:
        work.assume("Efficiency of a gear stage", "eta_g", losses.gear_stage, "", "reducer.stage_efficiency")
    work.assume("Motor's mechanical efficiency", "eta_m", losses.mechanical, "", "motor.mechanical_efficiency")
    work.assume("Motor's volumetric efficiency", "eta_v", losses.volumetric, "", "motor.volumetric_efficiency")
    work.assume("Pressure lost in hoses and valves", "lambda_p", losses.line_share, "%", "supply.line_loss")
    work.assume("Motor's lowest smooth speed", "n_min", losses.lowest_speed, "rpm", "motor.lowest_speed")
    work.assume("Motor's highest speed", "n_max", losses.highest_speed, "rpm", "motor.highest_speed")
    motor_speed = work.step("Motor speed", "n_m = i * n", "rpm")
    needed = work.step("Motor torque needed", "T_m = T / (i * eta_g**k)" if ratio > 1 else "T_m = T", "N*m")
    work.step("Motor torque with no loss", "T_0 = p_s * V / (2 * pi)", "N*m")
    available = work.step("Motor torque available", "T_a = eta_m * (1 - lambda_p) * T_0", "N*m")
    pressure = work.step("Working pressure", "p = p_s * T_m / T_a", "bar")
    flow = work.step("Working flow", "Q = V * n_m / (eta_v * rev)", "L/min")
    work.given("Margin of the relief valve", "k_r", RELIEF_MARGIN, "")
    relief = work.step("Relief valve setting", "p_r = min(p_s, k_r * p)", "bar")
    # No oil flows to a stalled motor, so none of the relief pressure is lost on the way.
    stall = work.step("Stall torque over working torque", "k_s = p_r / ((1 - lambda_p) * p)", "")
    more = needed / available
    work.check(
        "torque",
        "Motor torque",
        needed,
        available,
        "N*m",
        phrase(
            "Use a displacement of {displacement}, or a reducer of {ratio:.3g}:1, or leave both out to have them sized",
            displacement=quantity_text(displacement * more, "cm^3"),
            ratio=ratio * more,
        ),
    )
    work.check(
        "flow",
        "Oil flow",
        flow,
        supply.flow,
        "L/min",
        phrase("Supply {flow}, or run more slowly", flow=quantity_text(flow, "L/min")),
    )
    work.check("speed", "Motor speed", motor_speed, losses.highest_speed, "rpm", "Use a larger motor and a lower ratio")
    work.check(
        "low_speed",
        "Motor's lowest smooth speed",
        losses.lowest_speed,
        motor_speed,
        "rpm",
        "Use a smaller motor and a higher ratio",
    )
    return HydraulicDrive(
        displacement, ratio, motor_speed, needed, available, pressure, flow, relief, stall, work.trace()
    )


def size_drive(
    torque: float,
    speed: float,
    supply: Supply,
    losses: Losses,
    displacement: float | None = None,
    ratio: float | None = None,
    direct: bool = True,
) -> HydraulicDrive:
    """The simplest drive that passes: fewest gear stages, then the smallest motor and ratio.

    One that leaves the relief valve its margin is preferred. Where none passes, the one that comes nearest.
    `direct` allows a motor with no reducer.
    """
    ratios = (ratio,) if ratio else (1.0,) * direct + REDUCER_RATIOS
    sizes = (displacement,) if displacement else DISPLACEMENTS

    def rank(choice: tuple[float, float]) -> tuple[float, ...]:
        # Torque and flow are both proportional to displacement times ratio, so one worked case a ratio will do.
        size, worked = choice[0], by_ratio[choice[1]]
        torque_use = worked.pressure / supply.pressure * sizes[0] / size
        flow_use = worked.flow / supply.flow * size / sizes[0]
        speed_use = max(worked.motor_speed / losses.highest_speed, losses.lowest_speed / worked.motor_speed)
        short = max(torque_use, flow_use, speed_use, 1.0)
        return short, torque_use * RELIEF_MARGIN > 1, reducer_stages(choice[1]), size, choice[1]

    by_ratio = {each: check_drive(torque, speed, supply, sizes[0], each, losses) for each in ratios}
    best = min(((size, each) for size in sizes for each in ratios), key=rank)
    return check_drive(torque, speed, supply, *best, losses)


def require_power(drive: HydraulicDrive, supply: Supply, speed_key: str, speed: float, unit: str) -> None:
    """Refuse a duty that takes more hydraulic power than there is, whatever the motor."""
    share = drive.pressure * drive.flow / (supply.pressure * supply.flow)
    if share > 1:
        raise NoDesignError(
            f"with its losses the duty takes {quantity_text(drive.pressure * drive.flow, 'kW')} of hydraulic power, "
            f"and the supply gives {quantity_text(supply.pressure * supply.flow, 'kW')}",
            f"Raise supply.flow to {quantity_text(supply.flow * share * RELIEF_MARGIN, 'L/min', 3)}, "
            f"or lower {speed_key} to {quantity_text(speed / share / RELIEF_MARGIN, unit, 3)}",
            "supply.flow",
        )


def size_hose(flow: float, top_speed: float = PRESSURE_LINE_SPEED) -> Hose:
    """The smallest hose in which the oil moves no faster than `top_speed`."""
    work = Worksheet("Hose", "continuity; at most 20 ft/s in a pressure line")
    work.given("Flow", "Q", flow, "L/min")
    work.given("Highest oil speed", "v_max", top_speed, "m/s")
    least = work.step("Least bore", "d_min = sqrt(4 * Q / (pi * v_max))", "mm")
    dash = next((dash for dash in _HOSE_DASHES if dash * INCH / 16 >= least), None)
    if dash is None:
        raise RangeError(f"{quantity_text(flow, 'L/min')} needs a hose larger than 2 in", "Use less flow")
    bore = work.given(phrase("Bore of a dash {dash} hose", dash=dash), "d", dash * INCH / 16, "mm", "SAE J517")
    speed = work.step("Oil speed", "v = 4 * Q / (pi * d**2)", "m/s")
    work.check("speed", "Oil speed in the hose", speed, top_speed, "m/s", "Use a larger hose")
    return Hose(dash, bore, work.trace())
