"""The diameters and tooth form of a roller chain sprocket, to ISO 606."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import RangeError
from machinewright.language.phrases import phrase
from machinewright.standards.chains import LIGHT_CHAIN, RollerChain

LEAST_TEETH, MOST_TEETH = 9, 150


@dataclass(frozen=True)
class ToothForm:
    """`shroud_diameter` is the largest hub, or spacer between rows, that the chain's plates clear."""

    pitch_diameter: float
    root_diameter: float
    tip_diameter: float
    shroud_diameter: float
    over_rollers: float
    over_chain: float
    seating_radius: float
    seating_angle: float
    flank_radius: float
    tooth_width: float
    width: float
    side_radius: float
    side_relief: float
    radial_runout: float
    axial_runout: float
    trace: Trace


def _width_share(chain: RollerChain) -> float:
    if chain.pitch > 12.7:
        return 0.95 if chain.strands == 1 else 0.93
    return {1: 0.93, 2: 0.91, 3: 0.91}.get(chain.strands, 0.88)


def _relief_share(chain: RollerChain, teeth: int) -> float:
    # The teeth of a small sprocket are too short for the full relief to run out above the root.
    return 0.06 if chain.size == LIGHT_CHAIN else 0.13 if teeth >= 15 else 0.1


@lru_cache(maxsize=4096)
def tooth_form(chain: RollerChain, teeth: int) -> ToothForm:
    """The gap midway between the least and the greatest that ISO 606 allows, for 9 to 150 teeth.

    The tip is midway between its limits too; for ANSI chain it is that of ASME B29.1, which lies within them.

    >>> from machinewright.standards.chains import roller_chain
    >>> round(tooth_form(roller_chain("60"), 25).pitch_diameter, 2)
    151.99
    """
    if not LEAST_TEETH <= teeth <= MOST_TEETH:
        raise RangeError(f"ISO 606 gives no sprocket of {teeth} teeth", f"Use {LEAST_TEETH} to {MOST_TEETH} teeth")
    work = Worksheet(phrase("Sprocket of {teeth} teeth", teeth=teeth), source="ISO 606")
    work.given("Teeth", "z", teeth, "")
    work.given("Pitch", "p", chain.pitch, "mm")
    work.given("Roller diameter", "d_1", chain.roller_diameter, "mm")
    work.given("Width between inner plates", "b_1", chain.inner_width, "mm")
    work.given("Plate height", "h_2", chain.plate_height, "mm")
    work.given("Tooth width, as a share of that width", "k_b", _width_share(chain), "", "ISO 606")
    work.given("Side relief, in pitches", "k_a", _relief_share(chain, teeth), "", "ISO 606")
    pitch_diameter = work.step("Pitch diameter", "d = p / sin(pi / z)", "mm")
    root = work.step("Root diameter", "d_f = d - d_1", "mm")
    if chain.series == "ANSI":
        tip = work.step("Tip diameter", "d_a = floor(10 * p * (0.6 + 1 / tan(pi / z))) / 10", "mm", "ASME B29.1")
    else:
        tip = work.step("Tip diameter", "d_a = floor(10 * (d + p * (1.125 - 0.8 / z) - d_1)) / 10", "mm")
    shroud = work.step("Largest hub", "d_g = floor(p / tan(pi / z) - 1.04 * h_2 - 0.76 * mm)", "mm")
    across = "M_R = d * cos(pi / (2 * z)) + d_1" if teeth % 2 else "M_R = d + d_1"
    over_rollers = work.step("Size over rollers", across, "mm")
    over_chain = work.step("Diameter over the chain", "d_o = max(d + h_2, d_a)", "mm", "geometry")
    seating = work.step("Roller seating radius", "r_i = 0.505 * d_1 + 0.0345 * cbrt(d_1 / mm) * mm", "mm")
    angle = work.step("Roller seating angle", "alpha = (130 - 90 / z) * deg", "deg")
    flank = work.step("Flank radius", "r_e = d_1 * (0.12 * (z + 2) + 0.008 * (z**2 + 180)) / 2", "mm")
    width = tooth_width = work.step("Tooth width", "b_f = floor(10 * k_b * b_1) / 10", "mm")
    if chain.strands > 1:
        work.given("Strands", "n_s", chain.strands, "")
        if chain.recalled:
            work.assume("Transverse pitch", "p_t", chain.transverse_pitch, "mm", "confirm it with the chain's maker")
        else:
            work.given("Transverse pitch", "p_t", chain.transverse_pitch, "mm")
        width = work.step("Width over the teeth", "b_t = b_f + (n_s - 1) * p_t", "mm")
    relief = work.step("Side relief", "b_a = floor(10 * k_a * p + 0.5) / 10", "mm")
    radial = work.step("Radial run-out", "t_r = min(max(0.0008 * d_f + 0.08 * mm, 0.15 * mm), 0.76 * mm)", "mm")
    axial = work.step("Axial run-out", "t_a = min(0.0009 * d_f + 0.08 * mm, 1.14 * mm)", "mm")
    return ToothForm(
        pitch_diameter=pitch_diameter,
        root_diameter=root,
        tip_diameter=tip,
        shroud_diameter=float(shroud),
        over_rollers=over_rollers,
        over_chain=over_chain,
        seating_radius=seating,
        seating_angle=angle,
        flank_radius=flank,
        tooth_width=tooth_width,
        width=round(width, 6),
        side_radius=chain.pitch,
        side_relief=relief,
        radial_runout=radial,
        axial_runout=axial,
        trace=work.trace(),
    )
