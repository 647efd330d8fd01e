"""The force and power of a rotary cutter, from the section of its chips."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.fatigue import Cycle, RoundSection, endurance_limit, fatigue_safety
from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase
from machinewright.standards.materials import material


@dataclass(frozen=True)
class Cut:
    """`speed` is that of the cutting edge. `drive_power` and `drive_torque` include the losses of the drive."""

    force: float
    speed: float
    power: float
    torque: float
    drive_power: float
    drive_torque: float
    trace: Trace


def rotary_cut(
    *,
    diameter: float,
    teeth: int,
    feed_per_tooth: float,
    depth: float,
    specific_force: float,
    speed: float,
    efficiency: float,
) -> Cut:
    """Every tooth is taken to cut a full chip all the time, which overstates the mean force of a partial cut."""
    work = Worksheet("Cutting", "specific cutting force on the chip's section")
    work.given("Teeth", "z", teeth, "")
    work.given("Feed for each tooth", "f_z", feed_per_tooth, "mm")
    work.given("Depth of cut", "a_p", depth, "mm")
    work.given("Specific cutting force", "k_c", specific_force, "MPa")
    work.given("Diameter of the cutter", "D", diameter, "mm")
    work.given("Spindle speed", "n", speed, "rpm")
    work.given("Efficiency of the drive", "eta", efficiency, "%")
    force = work.step("Cutting force", "F_c = z * f_z * a_p * k_c", "N")
    edge_speed = work.step("Cutting speed", "v_c = n * D / 2", "m/s")
    work.step("Feed", "v_f = z * f_z * n / rev", "m/min")
    torque = work.step("Torque at the cutter", "T_c = F_c * D / 2", "N*m")
    power = work.step("Cutting power", "P_c = F_c * v_c", "kW")
    drive_power = work.step("Power at the motor", "P_m = P_c / eta", "kW")
    drive_torque = work.step("Torque that drives the spindle", "T_s = P_m / n", "N*m")
    return Cut(force, edge_speed, power, torque, drive_power, drive_torque, work.trace())


def check_shank(cut: Cut, diameter: float, lever: float, overload: float, factor: float) -> Trace:
    """A cutter's shank where it leaves the collet, `lever` from the middle of the cut.

    For unlimited life with the cut's moment reversing and its torque repeated, and against yield at `overload` times
    the cut. Shigley, section 7-4.
    """
    work, steel = Worksheet("Shank of the cutter", "a cantilever from the collet"), material("AISI 4140 QT")
    work.given("Cutting force", "F", cut.force, "N")
    work.given("Lever", "l", lever, "mm")
    work.given("Diameter", "d", diameter, "mm")
    moment = work.step("Bending moment", "M = F * l", "N*m")
    why = phrase("as for {steel}. Ask the cutter's maker", steel=steel.name)
    work.assume("Tensile strength of the shank", "S_ut", steel.tensile_strength, "MPa", why)
    notch = work.assume("Fatigue factor", "K_f", 2.0, "", "for fretting at the collet's mouth")
    endurance = endurance_limit(steel, diameter, "ground")
    cycle = Cycle(moment_alternating=moment, torque_alternating=cut.torque / 2, torque_mean=cut.torque / 2)
    fatigue = fatigue_safety(RoundSection(diameter), cycle, notch, notch, endurance.limit, steel)
    work.add(endurance.trace)
    work.add(fatigue.trace)
    work.given("Factor against yield in the cut", "n_y", fatigue.yield_factor, "")
    work.given("Greatest torque over that of the cut", "k", overload, "")
    stalled = work.step("Factor against yield at the greatest torque", "n_s = n_y / k", "")
    mend = "Use a chuck for a thicker shank, or lighten the cut"
    work.check("fatigue", "Fatigue of the cutter's shank", factor, fatigue.factors["goodman"], "", mend)
    work.check("yield", "Yield of the cutter's shank", factor, stalled, "", mend)
    return work.trace()
