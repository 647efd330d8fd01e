"""Stress raisers on a shaft, and their fatigue factors in bending and torsion."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal

from machinewright.calc.fatigue import RoundSection
from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import RangeError
from machinewright.language.phrases import phrase
from machinewright.standards.keys import KeySize
from machinewright.standards.materials import Material
from machinewright.units import PSI

KeyseatMethod = Literal["fatigue tests", "peterson"]
Stretch = tuple[float, float]

# Fillet radius over step height, below which the form factors do not hold.
SHARPEST_FILLET = 0.03

_HARDENED_BRINELL = 200
_HARDENED_STRENGTH = 690.0
_SHARPEST_GROOVE = 0.25
_WIDEST_CHARTED_HOLE = 0.3


@dataclass(frozen=True)
class Notch:
    """A place to check, under the largest moment within `stretch` and the largest torque within `torque_stretch`.

    `severe` is a harsher way to treat the same place, which the report gives for comparison.
    """

    name: str
    stretch: Stretch
    section: RoundSection
    bending_factor: float = 1.0
    torsion_factor: float = 1.0
    trace: Trace | None = None
    torque_stretch: Stretch | None = None
    severe: Notch | None = None


def shoulder(name: str, at: float, section: RoundSection, large: float, fillet: float, material: Material) -> Notch:
    """A filleted step up from `section` to the diameter `large`. For a fillet of at least 0.03 step heights."""
    work = Worksheet("Stress concentration", "DIN 743-2, form factors")
    work.given("Smaller diameter", "d", section.diameter, "mm")
    work.given("Larger diameter", "D", large, "mm")
    work.given("Fillet radius", "r", fillet, "mm")
    # The fit ends at d/D = 0.98. A lower step is taken as that high, which errs on the safe side.
    height = work.step("Height of the step", "t = max(D - d, 0.02 * D) / 2", "mm")
    if fillet < SHARPEST_FILLET * height:
        raise RangeError(
            f"{name} has a fillet of R{fillet:g}, too sharp for its stress concentration to be known",
            f"Give it a fillet of at least R{SHARPEST_FILLET * height + 0.05:.1f}",
        )
    work.step("Fillet term", "u = r / d * (1 + 2 * r / d)**2", "")
    work.step("Form factor, bending", "K_t = 1 + 1 / sqrt(0.62 * r / t + 11.6 * u + 0.2 * (r / t)**3 * d / D)", "")
    work.step("Form factor, torsion", "K_ts = 1 + 1 / sqrt(3.4 * r / t + 38 * u + (r / t)**2 * d / D)", "")
    return Notch(name, (at, at), section, *_with_sensitivity(work, material), work.trace())


def keyseat(
    name: str,
    stretch: Stretch,
    section: RoundSection,
    key: KeySize,
    material: Material,
    method: KeyseatMethod = "fatigue tests",
) -> tuple[Notch, Notch, Notch]:
    """An end-milled keyseat: its two ends, and its straight part.

    Bending concentrates where the groove ends (Shigley, example 7-2); between the ends it meets a smaller section.
    Torsion concentrates all along, and the whole torque is taken to reach every part.
    """
    if method == "peterson":
        work = Worksheet("Stress concentration", "Shigley, table 7-1")
        work.given("Diameter", "d", section.diameter, "mm")
        work.step("Radius in the corners", "r = 0.02 * d", "mm")
        work.given("Form factor, bending", "K_t", 2.14, "", "Shigley, table 7-1")
        work.given("Form factor, torsion", "K_ts", 3.0, "", "Shigley, table 7-1")
        bending, torsion = _with_sensitivity(work, material)
    else:
        hard = _is_hardened(material)
        source = phrase(
            "Juvinall and Marshek, chapter 17: fatigue tests of end-milled keyseats, {which} 200 HB; as "
            "recalled, and lower than Peterson's",
            which="over" if hard else "under",
        )
        work = Worksheet("Stress concentration")
        bending = work.assume("Keyseat's fatigue factor, bending", "K_f", 2.0 if hard else 1.6, "", source)
        torsion = work.assume("Keyseat's fatigue factor, torsion", "K_fs", 1.6 if hard else 1.3, "", source)
    start, end = stretch
    first = Notch(
        phrase("{name}, first end", name=name),
        (start, start + key.width / 2),
        section,
        bending,
        torsion,
        work.trace(),
        stretch,
    )
    last = replace(first, name=phrase("{name}, last end", name=name), stretch=(end - key.width / 2, end))

    net = Worksheet("Section through the keyseat")
    net.add(work.trace())
    net.note(
        "The factor for bending meets the moment at the keyseat's ends (Shigley, example 7-2), which are checked "
        "apart. Between the ends, the largest moment meets the net section with no factor."
    )
    net.given("Diameter", "d", section.diameter, "mm")
    net.given("Width of the keyseat", "b", key.width, "mm")
    net.given("Depth of the keyseat", "t_1", key.shaft_depth, "mm")
    loss = net.step("Modulus cut away", "Z_cut = b * t_1 * (d - t_1)**2 / (2 * d)", "mm^3")
    severe = replace(first, name=name, stretch=stretch)
    side = Notch(
        phrase("{name}, side", name=name),
        stretch,
        replace(section, bending_loss=loss),
        1.0,
        torsion,
        net.trace(),
        None,
        severe,
    )
    return first, side, last


def groove(name: str, stretch: Stretch, root: RoundSection, material: Material) -> Notch:
    """A flat-bottomed groove, as for a retaining ring, with stresses on its root diameter."""
    work = Worksheet("Stress concentration", "Shigley, table 7-1")
    work.given("Width of the groove", "m", stretch[1] - stretch[0], "mm")
    work.step("Radius in the corners", f"r = max(0.1 * m, {_SHARPEST_GROOVE} * mm)", "mm", "Shigley, example 7-2")
    work.given("Form factor, bending", "K_t", 5.0, "", "Shigley, table 7-1")
    work.given("Form factor, torsion", "K_ts", 3.0, "", "Shigley, table 7-1")
    return Notch(name, stretch, root, *_with_sensitivity(work, material), work.trace())


def thread(name: str, stretch: Stretch, root: RoundSection, material: Material) -> Notch:
    """A cut thread, with stresses on its minor diameter. The factor for tension serves for torsion too."""
    work = Worksheet("Stress concentration")
    factor = work.given("Fatigue factor", "K_f", 3.8 if _is_hardened(material) else 2.8, "", "Shigley, table 8-16")
    return Notch(name, stretch, root, factor, factor, work.trace())


def cross_hole(name: str, at: float, section: RoundSection, hole: float, material: Material) -> Notch:
    """A hole right through, of up to half the diameter. A tube is taken to lose as much as a solid bar would."""
    if hole > section.diameter / 2:
        raise RangeError(f"{name} is over half as wide as the shaft", f"Make it Ø{section.diameter / 2:g} or less")
    work = Worksheet("Stress concentration", "DIN 743-2, form factors")
    work.given("Diameter", "d", section.diameter, "mm")
    work.given("Radius of the hole", "r", hole / 2, "mm")
    if hole > _WIDEST_CHARTED_HOLE * section.diameter + 1e-9:
        work.note("The source's chart ends at holes of 0.3 diameters, so these factors are extrapolated.")
    loss = work.step("Modulus cut away", "Z_cut = r * d**2 / 3", "mm^3")
    work.step("Form factor, bending", "K_t = 3 + 1.4 * (2 * r / d) - 2.8 * sqrt(2 * r / d)", "")
    work.step("Form factor, torsion", "K_ts = 2.023 - 1.125 * sqrt(2 * r / d)", "")
    net = replace(section, bending_loss=loss, torsion_loss=loss)
    return Notch(name, (at - hole / 2, at + hole / 2), net, *_with_sensitivity(work, material), work.trace())


def milled(name: str, stretch: Stretch, core: RoundSection) -> Notch:
    """A spline or a flat, taken as the round core that it leaves whole."""
    work = Worksheet("Stress concentration")
    why = "that of a profiled keyseat in hardened steel, on the core diameter"
    bending = work.assume("Fatigue factor, bending", "K_f", 2.0, "", why)
    return Notch(
        name, stretch, core, bending, work.assume("Fatigue factor, torsion", "K_fs", 1.6, "", why), work.trace()
    )


def _is_hardened(material: Material) -> bool:
    return material.brinell > _HARDENED_BRINELL if material.brinell else material.tensile_strength > _HARDENED_STRENGTH


def _with_sensitivity(work: Worksheet, material: Material) -> tuple[float, float]:
    """Fatigue factors from the `K_t`, `K_ts` and `r` on the worksheet, by Neuber's constant for steel."""
    if not 50_000 <= material.tensile_strength / PSI <= 250_000:
        raise RangeError(
            f"notch sensitivity is known for tensile strengths of 345 to 1720 MPa, which leaves out {material.name}",
            "Use a steel within that range",
        )
    source = "Shigley, section 6-10"
    work.given("Tensile strength", "S_ut", material.tensile_strength, "MPa")
    work.step("The same, in ksi", "s = S_ut / ksi", "", source)
    work.step("Neuber constant, bending", "a_b = 0.246 - 0.00308 * s + 1.51e-5 * s**2 - 2.67e-8 * s**3", "", source)
    work.step("Neuber constant, torsion", "a_s = 0.19 - 0.00251 * s + 1.35e-5 * s**2 - 2.67e-8 * s**3", "", source)
    work.step("Notch sensitivity, bending", "q = 1 / (1 + a_b / sqrt(r / inch))", "", source)
    work.step("Notch sensitivity, torsion", "q_s = 1 / (1 + a_s / sqrt(r / inch))", "", source)
    return (
        work.step("Fatigue factor, bending", "K_f = 1 + q * (K_t - 1)", "", source),
        work.step("Fatigue factor, torsion", "K_fs = 1 + q_s * (K_ts - 1)", "", source),
    )
