"""Sizes a four-pole induction motor and its in-line gear unit for a torque and a speed, run from an inverter."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import NoDesignError
from machinewright.standards.preferred import R20
from machinewright.units import KW, NM, RPM, quantity_text

# Preferred outputs of IEC 60072-1 in kW, each with the frame that makers usually give it at four poles. As recalled.
MOTOR_FRAMES = {
    **{0.12: 63, 0.18: 63, 0.25: 71, 0.37: 71, 0.55: 80, 0.75: 80, 1.1: 90, 1.5: 90, 2.2: 100, 3.0: 100},
    **{4.0: 112, 5.5: 132, 7.5: 132, 11.0: 160, 15.0: 160, 18.5: 180, 22.0: 180, 30.0: 200},
}
RATIOS = tuple(round(each * decade, 2) for decade in (1, 10, 100) for each in R20 if 1.4 <= each * decade <= 200)
_NO_CATALOGUE = "usual for small helical gearmotors; confirm it with the maker"
_LEAST_FREQUENCY = 10.0


@dataclass(frozen=True, kw_only=True)
class GearmotorDuty:
    """At the output shaft. `radial_load` acts at the middle of the shaft, and `mains` is 50 or 60 Hz."""

    torque: float
    speed: float
    radial_load: float = 0.0
    service_factor: float = 1.4
    mains: float = 50.0


@dataclass(frozen=True)
class MotorChoice:
    """`rated_speed` and `rated_torque` are at the output, on the mains. `frequency` is the inverter's set point."""

    power: float
    frame: int
    ratio: float
    rated_speed: float
    rated_torque: float
    frequency: float
    trace: Trace


def choose_motor(duty: GearmotorDuty, power: float | None = None, ratio: float | None = None) -> MotorChoice:
    """The highest nominal ratio that reaches the speed at or under the mains frequency, and the least power.

    Below the mains frequency the motor is taken to give its rated torque, and above it its rated power.
    """
    work = Worksheet("Gearmotor", "induction motor at constant volts per hertz")
    work.given("Torque at the output", "T", duty.torque, "N*m")
    work.given("Speed at the output", "n", duty.speed, "rpm")
    work.given("Mains frequency", "f_0", duty.mains, "Hz")
    work.assume("Slip at full load", "s", 0.05, "%", _NO_CATALOGUE)
    work.assume("Efficiency of the gears", "eta", 0.94, "%", _NO_CATALOGUE)
    work.assume("Reserve for starting and for slow running", "k", 1.2, "", "a usual margin")
    work.step("Synchronous speed, four poles", "n_s = f_0 * rev / 2", "rpm")
    most = work.step("Ratio that would give the speed on the mains", "i_0 = n_s * (1 - s) / n", "")
    if ratio is None:
        if most < RATIOS[0]:
            fastest = quantity_text(duty.speed * most / RATIOS[0], "rpm")
            raise NoDesignError(f"no gearmotor runs at {duty.speed / RPM:.0f} rpm", f"Keep it under {fastest}")
        ratio = max(each for each in RATIOS if each <= most)
    work.given("Ratio", "i", ratio, "")
    rated_speed = work.step("Output speed on the mains", "n_0 = n_s * (1 - s) / i", "rpm")
    frequency = work.step("Inverter set point", "f = f_0 * (n * i / n_s + s)", "Hz")
    needed = work.step("Power needed", "P_r = k * T * max(n, n_0) / eta", "kW")
    if power is None:
        power = next((each * KW for each in MOTOR_FRAMES if each * KW >= needed), None)
        if power is None:
            raise NoDesignError(
                f"{duty.torque / NM:.0f} N·m at {duty.speed / RPM:.0f} rpm needs {needed / KW:.0f} kW, "
                f"and the motors end at {max(MOTOR_FRAMES):g} kW",
                "Lower the speed or the load",
            )
    work.given("Motor power", "P", power, "kW")
    rated_torque = work.step("Output torque at the motor's rating", "T_0 = P * eta / n_0", "N*m")
    work.check("power", "Motor power", needed, power, "kW", "Use a larger motor, or a higher ratio")
    work.check("slowest", "Frequency at which it still cools", _LEAST_FREQUENCY, frequency, "Hz", "Use a higher ratio")
    work.check("fastest", "Frequency", frequency, 1.2 * duty.mains, "Hz", "Use a lower ratio")
    frame = next((frame for each, frame in MOTOR_FRAMES.items() if each * KW >= power - 1), max(MOTOR_FRAMES.values()))
    return MotorChoice(power, frame, ratio, rated_speed, rated_torque, frequency, work.trace())


def check_gear_unit(duty: GearmotorDuty, rated_torque: float, rated_radial_load: float) -> Trace:
    work = Worksheet("Gear unit", "the maker's rating")
    work.given("Torque at the output", "T", duty.torque, "N*m")
    work.given("Service factor", "f_B", duty.service_factor, "")
    torque = work.step("Torque to order it for", "T_B = f_B * T", "N*m")
    work.assume("Rated torque", "T_a", rated_torque, "N*m", _NO_CATALOGUE)
    work.assume("Rated load across the middle of the shaft", "F_a", rated_radial_load, "N", _NO_CATALOGUE)
    work.check("torque", "Torque of the gear unit", torque, rated_torque, "N*m", "Use a larger gear unit")
    mend = "Use a larger gear unit, or a larger wheel on its shaft"
    work.check("radial_load", "Load across its shaft", duty.radial_load, rated_radial_load, "N", mend)
    return work.trace()
