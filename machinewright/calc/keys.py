"""A parallel key in shear and crushing."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import GeometryError, NoDesignError
from machinewright.language.phrases import phrase
from machinewright.standards.keys import KeySize, key_for
from machinewright.standards.materials import Material, material
from machinewright.units import quantity_text

KEY_STEEL = "C45+C"


@dataclass(frozen=True, kw_only=True)
class KeyDuty:
    """`torque` is the peak. Without a `hub` material, the hub is taken to be as strong as the key."""

    torque: float
    safety_factor: float
    shaft: Material
    hub: Material | None = None
    key: Material | None = None
    shear_ratio: float = 0.577


@dataclass(frozen=True)
class KeyResult:
    """`shear_length` and `crushing_length` are the straight lengths needed. `length` is overall."""

    size: KeySize
    length: float
    shear_length: float
    crushing_length: float
    trace: Trace


def check_key(
    diameter: float, length: float, duty: KeyDuty, round_ends: int = 2, size: KeySize | None = None
) -> KeyResult:
    """Even pressure on the straight part of the key; its round ends carry nothing. Shigley, section 7-7.

    Each flank bears on the depth that it has in the shaft or the hub. A key longer than about 1.5 diameters
    carries less than this, because the shaft twists, so no more of it is counted.
    """
    size, steel = size or key_for(diameter), duty.key or material(KEY_STEEL)
    if length <= round_ends * size.width / 2:
        raise GeometryError(f"a key {size.width:g} wide and {length:g} long has no straight part", "Lengthen it")
    work = Worksheet(
        phrase("Key {width:g} × {height:g} × {length:g}", width=size.width, height=size.height, length=length),
        "Shigley, section 7-7",
    )
    work.given("Torque", "T", abs(duty.torque), "N*m")
    work.given("Shaft diameter", "d", diameter, "mm")
    work.given("Key width", "b", size.width, "mm", "DIN 6885-1")
    work.given("Key height", "h", size.height, "mm", "DIN 6885-1")
    work.given("Depth in the shaft", "t_1", size.shaft_depth, "mm", "DIN 6885-1")
    work.given("Key length", "L", length, "mm")
    work.given("Round ends", "i", round_ends, "")
    work.given("Safety factor", "n", duty.safety_factor, "")
    work.given(phrase("Yield strength of the key, {steel}", steel=steel.name), "S_k", steel.yield_strength, "MPa")
    work.given(
        phrase("Yield strength of the shaft, {shaft}", shaft=duty.shaft.name), "S_s", duty.shaft.yield_strength, "MPa"
    )
    if duty.hub:
        work.given(phrase("Yield strength of the hub, {hub}", hub=duty.hub.name), "S_h", duty.hub.yield_strength, "MPa")
    else:
        work.assume("Yield strength of the hub", "S_h", steel.yield_strength, "MPa", "as strong as the key")
    work.given("Shear yield over tensile yield", "k_s", duty.shear_ratio, "")
    work.step("Force on the key", "F = 2 * T / d", "kN")
    shear = work.step("Length needed in shear", "L_s = n * F / (b * k_s * S_k)", "mm")
    crushing = max(
        work.step("Length needed against the shaft", "L_1 = n * F / (t_1 * min(S_k, S_s))", "mm"),
        work.step("Length needed against the hub", "L_2 = n * F / ((h - t_1) * min(S_k, S_h))", "mm"),
    )
    bearing = work.step("Length that bears", "L_b = min(L - i * b / 2, 1.5 * d)", "mm")
    mend = "Lengthen the key up to 1.5 diameters, enlarge the shaft, or use stronger steel"
    work.check("shear", "Key in shear", shear, bearing, "mm", mend)
    work.check("crushing", "Key in crushing", crushing, bearing, "mm", mend)
    return KeyResult(size, length, shear, crushing, work.trace())


def size_key(diameter: float, duty: KeyDuty, longest: float = float("inf"), round_ends: int = 2) -> KeyResult:
    """The shortest standard key that passes and is no longer than `longest`."""
    size = key_for(diameter)
    for length in (length for length in size.lengths if length <= longest):
        if (result := check_key(diameter, length, duty, round_ends)).trace.ok:
            return result
    shortest = check_key(diameter, size.lengths[0], duty, round_ends)
    needed = max(shortest.shear_length, shortest.crushing_length) + round_ends * size.width / 2
    enough = next((n for n in size.lengths if n >= needed and check_key(diameter, n, duty, round_ends).trace.ok), None)
    torque = quantity_text(abs(duty.torque), "N*m")
    raise NoDesignError(
        f"no {size.width:g} × {size.height:g} key that fits carries {torque} on Ø{diameter:g}",
        f"Make room for a key {enough:g} long" if enough else "Enlarge the shaft, use stronger steel, or use a spline",
    )


def best_key(diameter: float, duty: KeyDuty) -> KeyResult:
    """For a diameter that is fixed: the shortest key that passes, or else the longest that counts, which fails."""
    size = key_for(diameter)
    for length in size.lengths:
        result = check_key(diameter, length, duty)
        if result.trace.ok or length - size.width >= 1.5 * diameter:
            break
    return result
