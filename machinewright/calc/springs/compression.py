"""A helical compression spring: its lengths, stresses, fatigue, buckling and surge."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from machinewright.calc.springs.coil import (
    STRONGER,
    Coil,
    axial_rate,
    body_stress,
    check_load,
    coil_worksheet,
    require_coils,
)
from machinewright.calc.springs.fatigue import NORTON, ShearFatigue, body_fatigue
from machinewright.calc.springs.tolerances import diameter_tolerance
from machinewright.calc.trace import Curve, Diagram, Trace, Worksheet
from machinewright.errors import GeometryError, InputError
from machinewright.language.phrases import phrase
from machinewright.units import DEG, rounded_up

Ends = Literal["closed and ground", "closed", "open", "open and ground"]
Seating = Literal["flat", "one pivoted", "pivoted", "one free", "guided"]


class EndRule(NamedTuple):
    """Shigley's table 10-1. The free length is `pitched` more pitches than active coils, and `wires` diameters."""

    dead: int
    unground: int
    pitched: int
    wires: int


END_RULES: dict[Ends, EndRule] = {
    "closed and ground": EndRule(2, 0, 0, 2),
    "closed": EndRule(2, 1, 0, 3),
    "open": EndRule(0, 1, 0, 1),
    "open and ground": EndRule(1, 0, 1, 0),
}
_END_CONDITION = {"flat": 0.5, "one pivoted": 0.707, "pivoted": 1.0, "one free": 2.0}
LEAST_CLASH = 0.10
_STEEPEST = 12 * DEG
_SURGE_MARGIN = 13
_CLEARANCE = "geometry of the helix; the clearance of 3 % is a workshop choice"


@dataclass(frozen=True)
class CompressionShape:
    coil: Coil
    total_coils: float
    free_length: float
    ends: Ends = "closed and ground"

    def __post_init__(self) -> None:
        require_coils(self.total_coils, END_RULES[self.ends].dead + 2, "spring.total_coils")
        if self.free_length <= self.solid_length:
            raise GeometryError(
                f"a free length of {self.free_length:g} mm is not above the solid length, {self.solid_length:g} mm",
                "Make the spring longer, or give it fewer coils",
                "spring.free_length",
            )

    @classmethod
    def of_pitch(cls, coil: Coil, total_coils: float, pitch: float, ends: Ends) -> CompressionShape:
        rule = END_RULES[ends]
        length = pitch * (total_coils - rule.dead + rule.pitched) + rule.wires * coil.wire.diameter
        return cls(coil, total_coils, round(length, 6), ends)

    @property
    def active_coils(self) -> float:
        return self.total_coils - END_RULES[self.ends].dead

    @property
    def solid_length(self) -> float:
        return (self.total_coils + END_RULES[self.ends].unground) * self.coil.wire.diameter

    @property
    def pitch(self) -> float:
        rule = END_RULES[self.ends]
        return (self.free_length - rule.wires * self.coil.wire.diameter) / (self.active_coils + rule.pitched)

    @property
    def rate(self) -> float:
        return self.coil.rate_of_one_coil / self.active_coils

    def force_at(self, length: float) -> float:
        return self.rate * (self.free_length - length)

    def length_at(self, force: float) -> float:
        return self.free_length - force / self.rate


@dataclass(frozen=True, kw_only=True)
class CompressionDuty:
    """Fatigue is checked when there is a `min_force` and the duty is not `static`. `frequency` is in Hz."""

    max_force: float
    min_force: float | None = None
    length_at_min_force: float | None = None
    length_at_max_force: float | None = None
    stroke: float | None = None
    bore_diameter: float | None = None
    rod_diameter: float | None = None
    seating: Seating = "flat"
    frequency: float | None = None
    static: bool = False
    safety_factor: float = 1.2
    fatigue_factor: float = 1.2

    def __post_init__(self) -> None:
        long, short = self.length_at_min_force, self.length_at_max_force
        if (self.min_force or 0) >= self.max_force:
            raise InputError("the least force is not below the greatest", "Lower it or leave it out", "duty.min_force")
        if long and short and self.stroke:
            raise InputError("two lengths already fix the stroke", "Leave one of the three out", "duty.stroke")
        if long and (long <= short if short else long <= (self.stroke or 0)):
            raise InputError(
                "the spring must be longer at its least force than at its greatest, and than its stroke",
                "Swap the two lengths, or shorten the stroke",
                "duty.length_at_min_force",
            )
        if self.seating == "guided" and not (self.bore_diameter or self.rod_diameter):
            raise InputError("nothing guides the spring", "Give a rod_diameter or a bore_diameter", "duty.seating")

    @property
    def travel(self) -> float | None:
        long, short = self.length_at_min_force, self.length_at_max_force
        return long - short if long and short else self.stroke

    @property
    def longest(self) -> float | None:
        short = self.length_at_max_force
        return self.length_at_min_force or (short + self.stroke if short and self.stroke else None)


@dataclass(frozen=True)
class CompressionResult:
    """`forces` and `lengths` are the spring's own at the two working points, the lighter first."""

    shape: CompressionShape
    rate: float
    forces: tuple[float, float]
    lengths: tuple[float, float]
    stress: float
    solid_force: float
    solid_stress: float
    surge_frequency: float
    fatigue: ShearFatigue | None
    peened: bool
    trace: Trace


def _working_forces(shape: CompressionShape, duty: CompressionDuty) -> tuple[float, float]:
    """Where the duty fixes a length, the spring gives what it gives there."""
    low = shape.force_at(duty.longest) if duty.longest else duty.min_force or 0.0
    if duty.travel:
        high = low + shape.rate * duty.travel
    else:
        high = shape.force_at(duty.length_at_max_force) if duty.length_at_max_force else duty.max_force
    if low < -1e-6 or high <= low:
        raise GeometryError(
            f"a spring {shape.free_length:g} mm long is loose, or has no stroke, at the lengths of the duty",
            "Leave the free length out to have it sized, or change the working lengths",
            "spring.free_length",
        )
    if shape.length_at(high) <= shape.solid_length:
        if duty.longest or duty.length_at_max_force:
            mend = phrase(
                "Use fewer coils or thinner wire, or allow it more than {solid_length:g} mm when compressed",
                solid_length=shape.solid_length,
            )
        else:
            needed = rounded_up(shape.solid_length + (1 + LEAST_CLASH) * high / shape.rate, 0.1)
            mend = phrase("Make the free length at least {needed:g} mm, or use fewer coils", needed=needed)
        raise GeometryError(
            f"the spring goes solid at {shape.solid_length:g} mm and {shape.force_at(shape.solid_length):.4g} N, "
            f"before its working load of {high:.4g} N",
            mend,
            "spring.free_length",
        )
    return max(low, 0.0), high


def _check_buckling(work: Worksheet, shape: CompressionShape, seating: Seating, deflection: float) -> None:
    if seating == "guided":
        work.note("The rod or bore keeps the spring from buckling. Grease it: the coils may rub.")
        return
    mend = 'Use a larger coil diameter, or guide the spring along its length and set seating = "guided"'
    work.given(
        phrase("End condition, seating {seating}", seating=seating),
        "alpha",
        _END_CONDITION[seating],
        "",
        "Shigley, table 10-2",
    )
    stable = work.step(
        "Longest spring that never buckles", "L_b = pi * D / alpha * sqrt(2 * (E - G) / (2 * G + E))", "mm"
    )
    if shape.free_length <= stable:
        work.check("buckling", "Free length against buckling", shape.free_length, stable, "mm", mend)
        return
    critical = work.step(
        "Deflection at which it buckles", "y_cr = L_0 * E / (2 * (E - G)) * (1 - sqrt(1 - (L_b / L_0)**2))", "mm"
    )
    work.check("buckling", "Factored deflection against buckling", deflection, critical, "mm", mend)


def _check_room(work: Worksheet, shape: CompressionShape, duty: CompressionDuty) -> None:
    coil = shape.coil
    work.given("Tolerance on the coil diameter", "t_D", diameter_tolerance(coil), "mm", "DIN 2095, grade 2")
    if duty.bore_diameter:
        widest = work.step(
            "Widest when solid, with clearance",
            "D_w = sqrt(D**2 + (p**2 - d**2) / pi**2) + d + t_D + 0.03 * D",
            "mm",
            _CLEARANCE,
        )
        work.check("bore", "Room in the bore", widest, duty.bore_diameter, "mm", "Widen the bore or narrow the spring")
    if duty.rod_diameter:
        room = work.step("Thickest rod, with clearance", "D_r = D - d - t_D - 0.03 * D", "mm", _CLEARANCE)
        work.check("rod", "Room for the rod", duty.rod_diameter, room, "mm", "Use a thinner rod or a wider spring")


def _lengths(work: Worksheet, shape: CompressionShape) -> float:
    rule = END_RULES[shape.ends]
    work.given(phrase("Total coils, ends {ends}", ends=shape.ends), "N_t", shape.total_coils, "")
    work.given("Free length", "L_0", shape.free_length, "mm")
    work.step("Active coils", f"N_a = N_t - {rule.dead}" if rule.dead else "N_a = N_t", "")
    work.step("Solid length", "L_s = d * (N_t + 1)" if rule.unground else "L_s = d * N_t", "mm")
    work.step("Pitch", "p = L_0 / (N_a + 1)" if rule.pitched else f"p = (L_0 - {rule.wires} * d) / N_a", "mm")
    angle = work.step("Pitch angle", "lam = atan(p / (pi * D))", "deg")
    mend = "Use more coils or a larger diameter"
    work.check("pitch_angle", "Pitch angle for which the formulas hold", angle, _STEEPEST, "deg", mend, NORTON)
    return axial_rate(work)


def check_compression(shape: CompressionShape, duty: CompressionDuty, peened: bool = False) -> CompressionResult:
    """Round wire at room temperature, index 3 to 20, no set removed. Shigley, chapter 10; fatigue after Norton."""
    wire, (low, high) = shape.coil.wire, _working_forces(shape, duty)
    work = coil_worksheet("Compression spring", shape.coil)
    rate = _lengths(work, shape)
    work.given("Least force", "F_1", low, "N")
    work.given("Greatest force", "F_2", high, "N")
    long = work.step("Length at the least force", "L_1 = L_0 - F_1 / k", "mm")
    short = work.step("Length at the greatest force", "L_2 = L_0 - F_2 / k", "mm")
    if duty.longest:
        check_load(work, "min_force", "least force", low, duty.min_force or 0.0, duty.max_force, "N")
    if duty.travel or duty.length_at_max_force:
        check_load(work, "max_force", "greatest force", high, duty.max_force, duty.max_force, "N")
    spare, mend = short - shape.solid_length, "Make the spring longer, or give it fewer coils"
    work.check("clash", "Travel left before solid", LEAST_CLASH * high / rate, spare, "mm", mend, NORTON)

    stress, allowed = body_stress(work, wire)
    work.check("stress", "Factored stress at the greatest force", duty.safety_factor * stress, allowed, "MPa", STRONGER)
    solid_force = work.step("Force when solid", "F_s = k * (L_0 - L_s)", "N")
    solid_stress = work.step("Shear stress when solid", "tau_s = tau_2 * F_s / F_2", "MPa")
    mend = "Shorten the spring or add coils, so that it takes no set when it is pressed solid"
    work.check("solid_stress", "Stress when solid", solid_stress, allowed, "MPa", mend)
    fatigue = None
    if duty.min_force is None or duty.static:
        work.note("The load is taken as static: fatigue is not checked.")
    else:
        fatigue = body_fatigue(work, wire, peened, duty.fatigue_factor)

    _check_buckling(work, shape, duty.seating, duty.safety_factor * high / rate)
    work.given("Density", "rho", wire.grade.density, "kg/m^3")
    work.step("Mass of the active coils", "m_a = rho * pi**2 * d**2 * D * N_a / 4", "kg")
    share = 4 if duty.seating == "one free" else 2
    surge = work.step("Surge frequency", f"f_n = sqrt(k / m_a) / {share}", "Hz")
    if duty.frequency:
        label, mend = (
            phrase("{surge_margin} times the working frequency", surge_margin=_SURGE_MARGIN),
            "Use a stiffer spring, or run more slowly",
        )
        work.check("surge", label, _SURGE_MARGIN * duty.frequency, surge, "Hz", mend, NORTON)
    _check_room(work, shape, duty)
    line = Curve("Force", (shape.solid_length, shape.free_length), (solid_force, 0.0))
    work.add(Diagram("Force and length", ("Length", "mm"), ("Force", "N"), (line,), ((long, "L1"), (short, "L2"))))
    return CompressionResult(
        shape, rate, (low, high), (long, short), stress, solid_force, solid_stress, surge, fatigue, peened, work.trace()
    )
