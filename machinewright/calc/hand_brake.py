"""A short pad on a lever, pressed by hand against a drum."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase


@dataclass(frozen=True)
class HandBrake:
    """`force` presses the pad."""

    force: float
    torque: float
    time: float
    trace: Trace


def hand_brake(
    hand: float, arms: tuple[float, float, float], drum: float, area: float, inertia: float, speed: float, time: float
) -> HandBrake:
    """`arms` are those of the hand, the pad's force and its friction. Friction is taken to work against the hand."""
    work = Worksheet("Hand brake", "short-shoe brake, Shigley, section 16-1")
    work.given("Force of the hand, less that which the spring takes", "F", hand, "N")
    for label, symbol, arm in zip(("the hand", "the pad", "the friction"), "lac", arms, strict=True):
        work.given(phrase("Arm of {label}", label=label), symbol, arm, "mm")
    work.given("Drum diameter", "D", drum, "mm")
    work.given("Area of the pad", "A", area, "mm^2")
    work.given("Moment of inertia of the load, at the drum", "J", inertia, "kg*m^2")
    work.assume("Allowance for shafts, wheels and rotor", "k", 1.5, "")
    work.given("Speed of the drum", "omega", speed, "rpm")
    work.assume("Friction", "mu", 0.35, "", "moulded lining on dry steel")
    force = work.step("Force on the pad", "N = F * l / (a + mu * c)", "N")
    pressure = work.step("Pressure on the pad", "p = N / A", "MPa")
    allowed = work.assume("Pressure allowed", "p_a", 1.0, "MPa", "moulded lining, now and then")
    work.check("pressure", "Pressure on the pad", pressure, allowed, "MPa", "Lower the force of the hand")
    torque = work.step("Braking torque", "T = mu * N * D / 2", "N*m")
    taken = work.step("Time to stop", "t = k * J * omega / T", "s")
    work.check("time", "Time to stop", taken, time, "s", "Allow a longer stop, or lower the speed")
    return HandBrake(force, torque, taken, work.trace())
