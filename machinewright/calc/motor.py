"""Sizes an induction motor that runs from an inverter: its power, its frame and its set point."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import NoDesignError
from machinewright.language.phrases import joined, phrase
from machinewright.standards.motors import POWERS, MotorFrame, own_motor, usual_frame
from machinewright.units import KW, RPM, quantity_text

_CONFIRM = "usual for small motors; confirm it with the maker"


@dataclass(frozen=True, kw_only=True)
class MotorDuty:
    """`power` is taken from the motor's own shaft at `speed`. Left out, the speed is the motor's on the mains."""

    power: float
    poles: int
    mains: float
    speed: float | None = None
    reserve: float = 1.0


@dataclass(frozen=True, kw_only=True)
class Motor:
    """`power` and `rated_speed` are on its plate. It runs at `speed` with the inverter at `frequency`."""

    power: float
    poles: int
    mains: float
    frame: MotorFrame
    rated_speed: float
    speed: float
    frequency: float
    available_power: float
    trace: Trace
    model: str = ""
    """Its designation in the user's table, if it came from there."""

    @property
    def torque(self) -> float:
        """The most that it gives without a break, at its set speed."""
        return self.available_power / self.speed

    @property
    def designation(self) -> str:
        rating = phrase(
            "IEC {frame}, B3, {power:.3g} kW, {poles} poles, {mains:g} Hz",
            frame=self.frame.name,
            power=self.power / KW,
            poles=self.poles,
            mains=self.mains,
        )
        return joined((self.model, rating)) if self.model else rating

    @property
    def set_point(self) -> str:
        return phrase("{frequency:.1f} Hz for {speed:.0f} rpm", frequency=self.frequency, speed=self.speed / RPM)


def speed_on_mains(poles: int, mains: float) -> float:
    return _on_mains(Worksheet("Motor"), poles, mains)


def size_motor(duty: MotorDuty, power: float | None = None, frame: MotorFrame | None = None) -> Motor:
    """The next standard power up. A `power` or `frame` that is given is kept.

    The motor gives its rated torque from half the mains frequency up to it, and its rated power from there to 1.25
    times the mains frequency. Outside that range it fails a check.
    """
    work = Worksheet("Motor", "induction motor at constant volts per hertz")
    work.given("Power taken from the shaft", "P_s", duty.power, "kW")
    rated_speed = _on_mains(work, duty.poles, duty.mains)
    speed = work.given("Running speed", "n", duty.speed or rated_speed, "rpm")
    frequency = work.step("Inverter set point", "f = f_0 * (n / n_s + s)", "Hz")
    work.given("Reserve", "k", duty.reserve, "")
    needed = work.step("Rated power needed", "P_r = k * P_s * max(1, n_0 / n)", "kW")
    if own := own_motor(needed, duty.poles, power, frame):
        power, frame = power or own.power, own.frame
    if power is None:
        power = next((each for each in POWERS if each >= needed), None)
        if power is None:
            raise NoDesignError(
                f"the motor must give {quantity_text(needed, 'kW', 3)}, and the motors end at {POWERS[-1] / KW:g} kW",
                "Lower the load or the speed",
            )
    work.given("Rated power", "P", power, "kW", own.source if own else "")
    available = work.step("Power that it can give at the running speed", "P_a = P * min(1, n / n_0)", "kW")
    work.check("power", "Motor power", needed, power, "kW", "Use the next larger motor")
    slowest = work.assume("Lowest frequency at which its fan cools it", "f_min", duty.mains / 2, "Hz", _CONFIRM)
    fastest = work.assume("Highest frequency", "f_max", 1.25 * duty.mains, "Hz", _CONFIRM)
    work.check("slowest", "Frequency for cooling", slowest, frequency, "Hz", "Use more poles, or a larger reduction")
    work.check("fastest", "Frequency", frequency, fastest, "Hz", "Use fewer poles, or a smaller reduction")
    return Motor(
        power=power,
        poles=duty.poles,
        mains=duty.mains,
        frame=frame or usual_frame(power, duty.poles),
        rated_speed=rated_speed,
        speed=speed,
        frequency=frequency,
        available_power=available,
        trace=work.trace(),
        model=own.designation if own else "",
    )


def check_shaft_load(motor: Motor, load: float, at: float | None = None) -> Trace:
    """A pull `at` this far from the shoulder, or mid-shaft. The rating falls with speed as a ball bearing's does."""
    work = Worksheet("Load on the motor's shaft", "ISO 281 at equal life")
    work.assume("Load allowed at 3000 rpm", "F_0", motor.frame.radial_load, "N", _CONFIRM)
    work.given("Running speed", "n", motor.speed, "rpm")
    length = work.given("Length of the shaft", "E", motor.frame.shaft_length, "mm")
    work.given("From the shoulder to the pull", "x", at or length / 2, "mm")
    work.assume("From the shoulder back to the bearing", "a", motor.frame.shaft_diameter, "mm", "a shaft's diameter")
    allowed = work.step("Load allowed", "F_a = F_0 * cbrt(3000 * rpm / n) * min(1, (a + E / 2) / (a + x))", "N")
    work.check("shaft_load", "Pull on the motor's shaft", load, allowed, "N", "Use larger pulleys, or a larger frame")
    return work.trace()


def _on_mains(work: Worksheet, poles: int, mains: float) -> float:
    work.given("Mains frequency", "f_0", mains, "Hz")
    work.given("Poles", "p", poles, "")
    work.assume("Slip at full load", "s", 0.05, "%", _CONFIRM)
    work.step("Synchronous speed", "n_s = 2 * f_0 * rev / p", "rpm")
    return work.step("Speed on the mains", "n_0 = n_s * (1 - s)", "rpm")
