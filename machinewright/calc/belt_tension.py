"""The tension to which V-belts are set, how a fitter measures it, and what it puts on the shafts."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.belt_rating import OPTIBELT
from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase


@dataclass(frozen=True)
class Setting:
    """`tension` is in one strand of one belt at rest; `shaft_load` is of all the belts."""

    tension: float
    shaft_load: float
    test_force: float
    frequency: float


@dataclass(frozen=True)
class BeltTension:
    """New belts are set to `first_fitting`, and settle to `running`. Size shafts for the first."""

    running: Setting
    first_fitting: Setting
    deflection: float
    trace: Trace


@dataclass(frozen=True)
class StrandForces:
    torque: float
    tight: float
    slack: float
    trace: Trace


def belt_tension(
    design_power: float, count: int, arc_factor: float, speed: float, mass_per_length: float, wrap: float, span: float
) -> BeltTension:
    """Optibelt's least static tension. The test force leaves out the belt's own stiffness, so it is a least value."""
    work = Worksheet("Set-up tension", source=OPTIBELT)
    work.given("Design power", "P_B", design_power, "kW")
    work.given("Belts", "z", count, "")
    work.given("Arc factor", "c_1", arc_factor, "")
    work.given("Belt speed", "v", speed, "m/s")
    work.given("Mass of a belt", "q", mass_per_length, "kg/m", "belt table")
    work.given("Wrap on the small pulley", "theta", wrap, "deg")
    work.given("Free span", "L_s", span, "mm")
    deflection = work.step("Test deflection at mid-span", "E = L_s / 64", "mm", "usual practice")

    def setting(when: str, mark: str, tension: str) -> Setting:
        return Setting(
            work.step(phrase("Strand tension, {when}", when=when), f"T_{mark} = {tension}", "N"),
            work.step(phrase("Shaft load, {when}", when=when), f"S_{mark} = 2 * T_{mark} * z * sin(theta / 2)", "N"),
            work.step(
                phrase("Test force on one belt, {when}", when=when),
                f"F_{mark} = 4 * T_{mark} * E / L_s",
                "N",
                "taut string",
            ),
            work.step(
                phrase("Span frequency, {when}", when=when),
                f"f_{mark} = sqrt(T_{mark} / q) / (2 * L_s)",
                "Hz",
                "taut string",
            ),
        )

    running = setting("run in", "r", "(2.02 - c_1) * P_B / (2 * c_1 * z * v) + q * v**2")
    first_fitting = setting("at first fitting", "n", "1.3 * T_r")
    return BeltTension(running, first_fitting, deflection, work.trace())


def strand_forces(power: float, speed: float, diameter: float, wrap: float, friction: float = 0.5) -> StrandForces:
    """The least forces in all belts together that drive a pulley without slip. `friction` includes the wedge."""
    work = Worksheet("Strand forces at the point of slip", source="Euler and Eytelwein")
    work.given("Power", "P", power, "kW")
    work.given("Speed of the small pulley", "n", speed, "rpm")
    work.given("Its datum diameter", "d", diameter, "mm")
    work.given("Wrap", "theta", wrap, "deg")
    work.given("Friction in the groove", "mu", friction, "", "Shigley, section 17-3")
    torque = work.step("Torque", "M = P / n", "N*m")
    slack = work.step("Slack strand", "F_2 = 2 * M / (d * (exp(mu * theta) - 1))", "N")
    tight = work.step("Tight strand", "F_1 = F_2 + 2 * M / d", "N")
    return StrandForces(torque, tight, slack, work.trace())
