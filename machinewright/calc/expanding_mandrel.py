"""Three segments that two cones wedge out against the bore of a core, and that two sprung bushes draw in again."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase
from machinewright.standards.materials import Material

_GREASED = 0.15


@dataclass(frozen=True)
class Grip:
    """`thrust` is the nut's on a cone."""

    thrust: float
    nut_torque: float
    trace: Trace


def claw_forces(
    mass: float, radius: float, half_arc: float, claw_angle: float, speed: float
) -> tuple[float, float, Trace]:
    """The push that each bush needs: to close the mandrel, and to hold it together at `speed` without a core.

    `mass` is one segment's, and `radius` that of the middle of its wall. A closing segment bears only on its edges.
    """
    work = Worksheet("Wedge claws", "wedge with dry friction")
    work.given("Mass of a segment", "m", mass, "kg")
    work.given("Radius of the middle of its wall", "r", radius, "mm")
    work.given("Half of its arc", "theta", half_arc, "deg")
    work.given("Half angle of the claws", "beta", claw_angle, "deg")
    work.given("Spindle speed", "omega", speed, "rpm")
    work.assume("Friction on the cones", "mu", _GREASED, "", "greased steel")
    closing = work.step("Push that lifts the segments in", "F_c = 1.5 * m * g * tan(beta + atan(mu)) / cos(theta)", "N")
    work.step("Force that throws a segment out", "F_r = m * (omega**2 * r * sin(theta) / theta + g)", "N")
    holding = work.step("Push that holds them", "F_h = 1.5 * F_r * tan(beta) * theta / sin(theta)", "N")
    return closing, holding, work.trace()


def grip_core(
    torque: float, core: float, angles: tuple[float, float], cone: float, thread: float, spring: float
) -> Grip:
    """`angles` are the half angles of cones and claws. The nut is one of the cones, whose diameter is `cone`.

    It works against a `spring` of this force, which pushes a bush onto the claws.
    """
    half_angle, claw_angle = angles
    work = Worksheet("Grip on the core", "wedge with dry friction")
    work.given("Torque", "T", torque, "N*m")
    work.given("Core diameter", "d", core, "mm")
    work.given("Half angle of the cones", "alpha", half_angle, "deg")
    work.given("Thread of the nut", "d_t", thread, "mm")
    work.given("Diameter of a cone", "d_c", cone, "mm")
    work.given("Half angle of the claws", "beta", claw_angle, "deg")
    work.given("Force of a spring", "F_s", spring, "N")
    work.assume("Friction on the core", "mu_c", 0.3, "", "cardboard on steel")
    work.assume("Friction on the cones", "mu", _GREASED, "", "greased steel")
    work.assume("Margin against slip", "k", 1.5, "")
    work.step("Radial force of all segments", "N = 2 * k * T / (mu_c * d)", "N")
    friction = work.step("Friction angle", "phi = atan(mu)", "deg")
    work.check("release", "The cones free themselves", friction, half_angle, "deg", "Use steeper cones")
    work.step("Radial force on one cone", "N_1 = N / 2 + F_s / tan(beta - phi)", "N")
    thrust = work.step("Thrust of the nut", "F = N_1 * tan(alpha + phi) + F_s", "N")
    work.step("Torque of the thread", "T_t = 0.2 * F * d_t", "N*m", "Shigley, equation 8-27")
    nut = work.step("Torque on the nut", "T_n = T_t + mu * (N_1 * cos(alpha) + F * sin(alpha)) * d_c / 2", "N*m")
    most = work.assume("Torque that a hand gives on a spanner", "T_h", 80_000, "N*m")
    work.check("nut", "Torque on the nut", nut, most, "N*m", "Use a larger core, or lower the pull")
    return Grip(thrust, nut, work.trace())


def segment_in_bending(
    outside: float, bore: float, half_arc: float, span: float, weight: float, pull: float, steel: Material
) -> Trace:
    """One segment between the cones carries all the `weight`, and the `pull` at mid-span. The core does not help."""
    work = Worksheet("Segment in bending", "beam theory; section of a ring sector")
    work.given("Outside radius", "R", outside / 2, "mm")
    work.given("Inside radius", "r", bore / 2, "mm")
    work.given("Half of its arc", "theta", half_arc, "deg")
    work.given("Span", "L", span, "mm")
    work.given("Weight of the package", "W", weight, "N")
    work.given("Pull of the tape", "F", pull, "N")
    work.step("Area", "A = theta * (R**2 - r**2)", "mm^2")
    work.step("Centroid from the axis", "y = 2 * sin(theta) * (R**3 - r**3) / (3 * A)", "mm")
    work.step("Second moment", "I = (R**4 - r**4) * (theta + sin(theta) * cos(theta)) / 4 - A * y**2", "mm^4")
    stress = work.step("Bending stress", "sigma = (W / 8 + F / 4) * L * max(R - y, y - r * cos(theta)) / I", "MPa")
    work.given(phrase("Tensile strength of {steel}", steel=steel.name), "S_u", steel.tensile_strength, "MPa")
    work.assume("Stress allowed, as a share of it", "k", 0.25, "", "usual for a load that comes and goes")
    allowed = work.step("Stress allowed", "sigma_a = k * S_u", "MPa")
    work.check("bending", "Segment in bending", stress, allowed, "MPa", "Use a larger core or a shorter package")
    return work.trace()
