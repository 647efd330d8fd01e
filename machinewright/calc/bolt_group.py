"""A group of equal bolts on one flat face, under any force and moment."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from machinewright.calc.bolts import FULL_TIGHTENING, joint_stiffness, tightening
from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import NoDesignError, RangeError
from machinewright.language.phrases import phrase
from machinewright.standards import bolts
from machinewright.units import quantity_text

Point = tuple[float, float]
Vector = tuple[float, float, float]
JointType = Literal["friction", "bearing"]

EUROCODE = "EN 1993-1-8, table 3.4"
PARTIAL_FACTOR = 1.25
_ELASTIC = "elastic method, Shigley's Mechanical Engineering Design, section 8-12"
_MEND = "Use larger or more bolts, spread them wider, or use a higher property class"
_ZERO: Vector = (0.0, 0.0, 0.0)


@dataclass(frozen=True)
class BoltForces:
    """What the clamped part puts on each bolt: x and y across it, z pulling on it."""

    forces: tuple[Vector, ...]
    trace: Trace

    @property
    def shear(self) -> float:
        return max(math.hypot(x, y) for x, y, _ in self.forces)

    @property
    def tension(self) -> float:
        return max(0.0, *(z for _, _, z in self.forces))


@dataclass(frozen=True)
class BoltGroup:
    size: str
    grade: str
    loads: BoltForces
    torque: float
    trace: Trace


def bolt_forces(
    points: Sequence[Point], force: Vector, moment: Vector = _ZERO, at: Vector | None = None, heel: float = 0.0
) -> BoltForces:
    """Share a load among bolts at `points` of the face z = 0, as if the clamped part were rigid.

    z points from the base into the clamped part, so a positive z force pulls on the bolts. `force` acts at `at`,
    or at the bolts' centroid. Bolts in one line cannot resist tipping about that line by themselves: the part
    then pivots on an edge `heel` away. Prying by a flexible part is not included.
    """
    count = len(points)
    if not count:
        raise RangeError("the group has no bolts", "Give at least one")
    cx, cy = (math.fsum(point[k] for point in points) / count for k in (0, 1))
    arms = [(x - cx, y - cy) for x, y in points]
    rx, ry, rz = (at[0] - cx, at[1] - cy, at[2]) if at else _ZERO
    fx, fy, fz = force
    mx, my, mz = moment[0] + ry * fz - rz * fy, moment[1] + rz * fx - rx * fz, moment[2] + rx * fy - ry * fx
    xx, yy, xy = (math.fsum(arm[i] * arm[j] for arm in arms) for i, j in ((0, 0), (1, 1), (0, 1)))
    negligible = 1e-6 * (1 + math.hypot(*force) + math.hypot(mx, my, mz))
    if xx + yy < 1e-9 and abs(mz) > negligible:
        raise RangeError("one bolt cannot keep the part from turning", "Use at least two")
    twist = mz / (xx + yy) if xx + yy >= 1e-9 else 0.0

    # Tipping is shared along each principal axis of the pattern in turn.
    pulls, unresisted = [fz / count] * count, 0.0
    principal = math.atan2(2 * xy, xx - yy) / 2
    for angle in (principal, principal + math.pi / 2):
        ux, uy = math.cos(angle), math.sin(angle)
        levers, tipping = [x * ux + y * uy for x, y in arms], mx * uy - my * ux
        if (inertia := math.fsum(lever**2 for lever in levers)) > 1e-6 * (1 + xx + yy):
            pulls = [pull + tipping * lever / inertia for pull, lever in zip(pulls, levers, strict=True)]
        else:
            unresisted = math.hypot(unresisted, tipping)
    if unresisted > negligible and heel <= 0:
        raise RangeError("the load tips the part about the line of its bolts", "Add bolts off that line")
    levered = unresisted / (count * heel) if unresisted > negligible else 0.0
    forces = tuple(
        (fx / count - twist * y, fy / count + twist * x, pull + levered)
        for (x, y), pull in zip(arms, pulls, strict=True)
    )

    work = Worksheet("Forces on the bolts", _ELASTIC)
    work.given("Number of bolts", "n", count, "")
    for axis, each in zip("xyz", force, strict=True):
        work.given(phrase("Force along {axis}", axis=axis), f"F_{axis}", each, "kN")
    for axis, each in zip("xyz", (mx, my, mz), strict=True):
        work.given(phrase("Moment about {axis}, at the centroid", axis=axis), f"M_{axis}", each, "N*m")
    work.given("Sum of the squared radii", "J", xx + yy, "mm^2")
    if levered:
        work.given("From the line of bolts to the edge that the part tips on", "h", heel, "mm")
    work.note(
        phrase(
            "Each bolt takes an equal share of the force, and of each moment a share by its lever ({elastic}).",
            elastic=_ELASTIC,
        )
    )
    work.table(
        "Each bolt, from the centroid",
        (("x", "mm"), ("y", "mm"), ("Shear", "kN"), ("Tension", "kN")),
        (
            [round(value, 6) for value in (*arm, math.hypot(x, y), z)]
            for arm, (x, y, z) in zip(arms, forces, strict=True)
        ),
    )
    return BoltForces(forces, work.trace())


def bolt_group(
    loads: BoltForces,
    *,
    size: str | None = None,
    grade: str = "8.8",
    joint: JointType = "friction",
    factor: float = 1.5,
    grip: float | None = None,
    slip_friction: float = 0.2,
    share_of_yield: float = FULL_TIGHTENING,
    smallest: str = "M6",
) -> BoltGroup:
    """Check `size`, or pick the smallest from `smallest` up that carries `factor` times the steady loads.

    A friction joint must neither slip nor open at its least preload (VDI 2230, simplified): use it with slots
    and wherever the load reverses. In a bearing joint the bolts carry the shear through their threads
    (EN 1993-1-8). One shear plane; the largest shear and the largest tension are taken to act on one bolt.
    """

    def trial(name: str) -> BoltGroup:
        thread = bolts.thread(name)
        tight = tightening(name, grade, share_of_yield=share_of_yield)
        work = Worksheet(
            phrase(
                "Bolts: {forces} × {thread}, class {grade}, {joint} joint",
                forces=len(loads.forces),
                thread=thread.name,
                grade=grade,
                joint=joint,
            ),
            "VDI 2230 part 1",
        )
        work.add(loads.trace)
        work.add(tight.trace)
        work.given("Largest shear on a bolt", "V", loads.shear, "kN")
        work.given("Largest tension on a bolt", "T", loads.tension, "kN")
        work.given("Factor on the load", "n_f", factor, "")
        work.given("Stress area", "A_s", thread.stress_area, "mm^2", "ISO 898-1")
        strength = bolts.property_class(grade, thread.diameter)
        if joint == "bearing":
            _bearing_checks(work, strength)
        else:
            work.given("Greatest preload", "F_M", tight.preload, "kN")
            work.given("Torque in the thread", "M_G", tight.thread_torque, "N*m")
            _friction_checks(work, thread, strength, grip, slip_friction)
        return BoltGroup(thread.name, grade, loads, tight.torque, work.trace())

    if size is not None:
        return trial(size)
    least = bolts.thread(smallest).diameter
    for thread in (each for each in bolts.threads() if each.diameter >= least):
        if (group := trial(thread.name)).trace.ok:
            return group
    raise NoDesignError(
        f"{len(loads.forces)} bolts of {group.size} cannot carry {quantity_text(loads.shear, 'kN')} of shear "
        f"and {quantity_text(loads.tension, 'kN')} of tension each",
        f"Use about {math.ceil(len(loads.forces) * group.trace.utilisation)} bolts, or spread them wider",
    )


def _bearing_checks(work: Worksheet, strength: bolts.PropertyClass) -> None:
    work.given("Tensile strength", "f_ub", strength.tensile_strength, "MPa", "ISO 898-1")
    work.given("Shear factor", "alpha_v", 0.6 if strength.name in ("4.6", "5.6", "8.8") else 0.5, "", EUROCODE)
    work.given("Partial factor", "gamma_M2", PARTIAL_FACTOR, "", "EN 1993-1-8, table 2.1")
    shear = work.step("Design shear", "V_d = n_f * V", "kN", EUROCODE)
    tension = work.step("Design tension", "T_d = n_f * T", "kN", EUROCODE)
    in_shear = work.step("Resistance in shear", "V_R = alpha_v * f_ub * A_s / gamma_M2", "kN", EUROCODE)
    in_tension = work.step("Resistance in tension", "T_R = 0.9 * f_ub * A_s / gamma_M2", "kN", EUROCODE)
    both = work.step("Shear with tension", "u = V_d / V_R + T_d / (1.4 * T_R)", "", EUROCODE)
    if shear > 1e-6:
        work.check("shear", "Bolt in shear", shear, in_shear, "kN", _MEND, EUROCODE)
    if tension > 1e-6:
        work.check("tension", "Bolt in tension", tension, in_tension, "kN", _MEND, EUROCODE)
    if min(shear, tension) > 1e-6:
        work.check("combined", "Bolt in shear and tension", both, 1, "", _MEND, EUROCODE)


def _friction_checks(
    work: Worksheet, thread: bolts.Thread, strength: bolts.PropertyClass, grip: float | None, friction: float
) -> None:
    if grip is None:
        grip = work.assume("Clamped length", "l_K", 2 * thread.diameter, "mm", "two diameters, where none is given")
    stiffness = joint_stiffness(thread.diameter, thread.stress_area, 0.0, grip)
    work.add(stiffness.trace)
    work.given("Share of the tension that the bolt takes", "C", stiffness.bolt_share, "")
    work.given("Yield strength", "R_p", strength.yield_strength, "MPa", "ISO 898-1")
    work.assume("Scatter of the preload", "alpha_A", 1.6, "", "tightened with a torque wrench")
    work.assume("Preload lost as the faces settle", "z", 0.1, "", "unpainted steel faces")
    faces = "clean, dry, unpainted steel" if friction >= 0.2 else "oiled or painted steel"
    work.assume("Friction between the faces", "mu_T", friction, "", faces)
    least = work.step("Least preload", "F_V = (1 - z) * F_M / alpha_A", "kN")
    opening = work.step("Clamp force that the tension takes away", "F_PA = n_f * (1 - C) * T", "kN")
    needed = work.step("Preload that holds the shear as well", "F_K = F_PA + n_f * V / mu_T", "kN")
    work.step("Tensile stress in service", "sigma = (F_M + n_f * C * T) / A_s", "MPa")
    work.step("Torsion from tightening", "tau = 16 * M_G / (pi * (4 * A_s / pi)**1.5)", "MPa")
    stress = work.step(
        "Equivalent stress, with half of the torsion left", "sigma_v = sqrt(sigma**2 + 3 * (tau / 2)**2)", "MPa"
    )
    if opening > 1e-6:
        work.check("separation", "Joint stays closed", opening, least, "kN", _MEND)
        work.check("yield", "Bolt stays below yield", stress, strength.yield_strength, "MPa", _MEND)
    work.check("slip", "Joint does not slip", needed, least, "kN", _MEND)
