"""Strength of a welded roller: a shell on two end discs, each on a hub. A conveyor's pulley is one."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.standards.plates import thickness_for

_DETAIL = "half the constant-amplitude limit of detail category 71, EN 1993-1-9, as recalled"
_ALLOWED = 0.737 * 71 / 2


@dataclass(frozen=True, kw_only=True)
class RollerLoads:
    """`pull` acts across the whole face. `moment` is the shaft's at the worse hub, if the roller did not stiffen it."""

    pull: float
    moment: float
    torque: float


@dataclass(frozen=True)
class RollerPlates:
    wall: float
    disc: float
    trace: Trace


def size_roller_plates(diameter: float, face: float, hub_diameter: float, loads: RollerLoads) -> RollerPlates:
    """The thinnest stock whose welds last without limit. The loads stand still, so each turn reverses the stresses.

    A disc takes the shaft's whole moment at its hub. Tilting the rigid hub of an annular plate gives a radial
    moment of k M / (2 pi b) there, with k under 1 whether the rim is clamped or hinged, so k = 1 is taken.
    Local bending of the shell, under the belt and beside the discs, is not analysed: a least wall stands for it.
    """
    wall, disc = thickness_for(max(5.0, diameter / 50)), thickness_for(8.0)
    while True:
        work = Worksheet("Roller", "beam and thin plate theory")
        work.given("Diameter", "D", diameter, "mm")
        work.given("Face width", "B", face, "mm")
        work.given("Radius of a hub", "b", hub_diameter / 2, "mm")
        work.given("Pull across the roller", "F", loads.pull, "kN")
        work.given("Moment of the shaft at a hub", "M", loads.moment, "N*m")
        work.given("Torque", "T", loads.torque, "N*m")
        work.assume("Wall of the shell", "w", wall, "mm", "at least 5 mm and a fiftieth of the diameter")
        work.given("Thickness of a disc", "t", disc, "mm")
        allowed = work.assume("Stress amplitude allowed at a weld", "sigma_w", _ALLOWED, "MPa", _DETAIL)
        work.step("Bending of the disc at its hub", "sigma_b = 3 * M / (pi * b * t**2)", "MPa")
        work.step("Direct stress there", "sigma_r = F / (2 * pi * b * t)", "MPa")
        work.step("Shear there, from the torque", "tau = T / (2 * pi * b**2 * t)", "MPa")
        in_disc = work.step("Stress in the disc", "sigma_d = sqrt((sigma_b + sigma_r)**2 + 3 * tau**2)", "MPa")
        work.step("Section modulus of the shell", "Z = pi * (D**4 - (D - 2 * w)**4) / (32 * D)", "mm^3")
        in_shell = work.step(
            "Bending and hoop stress in the shell", "sigma_s = (M + F * B / 8) / Z + F / (B * w)", "MPa"
        )
        if not work.check("disc", "End disc in fatigue", in_disc, allowed, "MPa", "Use a thicker disc").ok:
            disc = thickness_for(disc + 0.1)
        elif not work.check("shell", "Shell in fatigue", in_shell, allowed, "MPa", "Use a larger roller").ok:
            wall = thickness_for(wall + 0.1)
        else:
            return RollerPlates(wall, disc, work.trace())
