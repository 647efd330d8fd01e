"""Foot-mounted (B3) three-phase induction motors in IEC frames."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.errors import RangeError
from machinewright.standards.own import own_tables
from machinewright.units import KG, KW


@dataclass(frozen=True)
class MotorFrame:
    """H, A, B, C, K, D and E of the makers' tables. `setback` runs from the shaft's shoulder to the first holes."""

    name: str
    axis_height: float
    across: float
    along: float
    setback: float
    hole: float
    shaft_diameter: float
    shaft_length: float
    bolt: str
    mass: float
    radial_load: float


@dataclass(frozen=True)
class ListedMotor:
    """A row of the user's file `source`."""

    designation: str
    power: float
    poles: int
    frame: MotorFrame
    source: str


# H, A, B, C, K, D and E are those on which the ABM and Chiaravalli catalogues agree. The bolt is the largest that
# passes K. The mass in kg, and the load in N that the middle of the shaft may carry at 3000 rpm, are typical figures.
_FRAMES = (
    ("71", 71, 112, 90, 45, 7, 14, 30, "M6", 8, 380),
    ("80", 80, 125, 100, 50, 10, 19, 40, "M8", 12, 600),
    ("90S", 90, 140, 100, 56, 10, 24, 50, "M8", 17, 700),
    ("90L", 90, 140, 125, 56, 10, 24, 50, "M8", 21, 700),
    ("100L", 100, 160, 140, 63, 12, 28, 60, "M10", 30, 1000),
    ("112M", 112, 190, 140, 70, 12, 28, 60, "M10", 40, 1100),
    ("132S", 132, 216, 140, 89, 12, 38, 80, "M10", 58, 1600),
    ("132M", 132, 216, 178, 89, 12, 38, 80, "M10", 72, 1600),
    ("160M", 160, 254, 210, 108, 13, 42, 110, "M12", 110, 2400),
    ("160L", 160, 254, 254, 108, 13, 42, 110, "M12", 130, 2400),
)
FRAMES = {
    name: MotorFrame(name, h, a, b, c, k, d, e, bolt, mass * KG, radial)
    for name, h, a, b, c, k, d, e, bolt, mass, radial in _FRAMES
}

# The frame that makers usually give each output in kW, at 2, 4, 6 and 8 poles. As recalled.
_OUTPUTS = {
    0.37: ("71", "71", "80", "90S"),
    0.55: ("71", "80", "80", "90L"),
    0.75: ("80", "80", "90S", "100L"),
    1.1: ("80", "90S", "90L", "100L"),
    1.5: ("90S", "90L", "100L", "112M"),
    2.2: ("90L", "100L", "112M", "132S"),
    3.0: ("100L", "100L", "132S", "132M"),
    4.0: ("112M", "112M", "132M", "160M"),
    5.5: ("132S", "132S", "132M", "160M"),
    7.5: ("132S", "132M", "160M", "160L"),
}
POWERS = tuple(each * KW for each in _OUTPUTS)
POLES = (2, 4, 6, 8)


def own_motor(needed: float, poles: int, power: float | None, frame: MotorFrame | None) -> ListedMotor | None:
    """The smallest of the user's motors that gives what is needed, or else has the power and frame that are given."""
    fitting = (
        each
        for each in own_tables().motors
        if each.poles == poles
        and (frame is None or each.frame.name == frame.name)
        and (each.power >= needed if power is None else abs(each.power / power - 1) < 1e-3)
    )
    return min(fitting, key=lambda each: each.power, default=None)


def usual_frame(power: float, poles: int) -> MotorFrame:
    """A power between two standard ones, such as 2 hp, takes the frame of the larger. Within 2 % they are the same."""
    for output, frames in _OUTPUTS.items():
        if power <= 1.02 * output * KW:
            return FRAMES[frames[POLES.index(poles)]]
    raise RangeError(f"the motors end at {max(_OUTPUTS):g} kW, and {power / KW:.3g} kW is asked", "Lower the load")
