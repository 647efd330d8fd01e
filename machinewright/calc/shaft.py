"""A turning shaft on two supports, checked for fatigue, yield, stiffness and whirl under several load cases."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from machinewright.calc.fatigue import (
    CRITERION_NAMES,
    Criterion,
    Cycle,
    Endurance,
    Fatigue,
    RoundSection,
    Surface,
    endurance_limit,
    fatigue_safety,
)
from machinewright.calc.notches import KeyseatMethod, Notch
from machinewright.calc.shaft_beam import Beam, Reaction, Response, Segment, Whirl
from machinewright.calc.shaft_loading import LoadCase, loading_trace
from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import InputError
from machinewright.language.phrases import phrase
from machinewright.standards.materials import Material

TorqueCycle = Literal["steady", "repeated", "reversed"]

# Shigley, table 7-2, at the tight end of each range.
RIGID_BEARING_SLOPE = 0.001
SELF_ALIGNING_SLOPE = 0.026

_ALTERNATING_SHARE: dict[TorqueCycle, float] = {"steady": 0.0, "repeated": 0.5, "reversed": 1.0}
_NEGLIGIBLE_STRESS = 1e-3
_STRONGER = "Enlarge the diameter there, ease the notch, or use a stronger steel"


@dataclass(frozen=True, kw_only=True)
class ShaftDuty:
    """What a shaft must meet. `speed` is the highest; `gravity` is the way down in y and z, or zero for no weight.

    `deflection_limit` is by default 1/1200 of the span or of twice the overhang, whichever is longer.
    `locating` numbers the support that takes the thrust.
    """

    speed: float
    safety_factor: float = 2.0
    yield_factor: float | None = None
    criterion: Criterion = "goodman"
    torque_cycle: TorqueCycle = "steady"
    reliability: float = 0.9
    surface: Surface = "machined"
    keyseat_method: KeyseatMethod = "fatigue tests"
    gravity: tuple[float, float] = (0.0, -1.0)
    deflection_limit: float | None = None
    slope_limits: tuple[float, float] = (RIGID_BEARING_SLOPE, RIGID_BEARING_SLOPE)
    twist_limit: float | None = None
    critical_speed_factor: float = 2.0
    support_names: tuple[str, str] = ("a", "b")
    locating: int = 0


@dataclass(frozen=True)
class Finding:
    """One place under one load case."""

    notch: Notch
    case: LoadCase
    at: float
    cycle: Cycle
    endurance: Endurance
    fatigue: Fatigue


@dataclass(frozen=True)
class ShaftResult:
    """`responses` follow `cases`. The factors are the lowest, and the deflection the largest, of all.

    `severe_factor` is the one in fatigue with each keyseat's factor on its peak moment. No check uses it.
    """

    cases: tuple[LoadCase, ...]
    responses: tuple[Response, ...]
    findings: tuple[Finding, ...]
    fatigue_factor: float
    yield_factor: float
    deflection: float
    critical_speed: float
    most_sheared: Segment
    severe_factor: float
    trace: Trace

    @property
    def safety_factor(self) -> float:
        return min(self.fatigue_factor, self.yield_factor)

    @property
    def largest_moment(self) -> float:
        return max(float(np.hypot(*response.moment).max()) for response in self.responses)

    def reactions(self, support: int) -> tuple[Reaction, ...]:
        """The force of support 0 or 1 on the shaft, in each case."""
        return tuple(response.reactions[support] for response in self.responses)


@dataclass(frozen=True)
class CriticalSpeed:
    rayleigh: float
    dunkerley: float
    trace: Trace


def check_shaft(
    segments: Sequence[Segment],
    notches: Sequence[Notch],
    material: Material,
    supports: tuple[float, float],
    cases: Sequence[LoadCase],
    duty: ShaftDuty,
) -> ShaftResult:
    """Check every notch, and the plain part of every segment, in every case. Shigley, chapter 7.

    The loads stand still while the shaft turns, so bending is fully reversed. Each case is met for unlimited life.
    """
    if all(case.occasional for case in cases):
        raise InputError("the shaft has no load case for normal running", "Add one that is not occasional")
    every_load = [load for case in cases for load in case.loads]
    beam = Beam(segments, material, supports, every_load, [at for notch in notches for at in notch.stretch])
    responses = tuple(beam.solve(case.loads, duty.gravity, duty.locating) for case in cases)
    solved = list(zip(cases, responses, strict=True))
    running = [response for case, response in solved if not case.occasional]
    places = sorted((*notches, *map(_plain, segments)), key=lambda notch: notch.stretch)
    findings = tuple(_findings(places, solved, material, duty))
    severe = tuple(_findings([notch.severe for notch in notches if notch.severe], solved, material, duty))
    if all(finding.case.occasional for finding in findings):
        raise InputError("nothing loads the shaft in normal running", "Add a force between or beyond the supports")

    work = Worksheet("Shaft", "Shigley, chapter 7")
    work.add(loading_trace(solved, supports, duty.support_names, any(duty.gravity)))
    fatigue_factor, yield_factor, strength = _strength(findings, severe, duty)
    work.add(strength)
    shear_factor, sheared, shear = _shear(segments, responses, material, duty)
    work.add(shear)
    deflection, stiffness = _stiffness(running, supports, segments, duty)
    work.add(stiffness)
    whirls = (beam.whirl(case.loads) for case in cases)
    critical = critical_speed(
        max(whirls, key=lambda whirl: whirl.mass_flexibility), duty.speed, duty.critical_speed_factor
    )
    work.add(critical.trace)
    yield_factor = min(yield_factor, shear_factor)
    return ShaftResult(
        tuple(cases),
        responses,
        findings,
        fatigue_factor,
        yield_factor,
        deflection,
        critical.rayleigh,
        sheared,
        min([fatigue_factor, *(each.fatigue.factors[duty.criterion] for each in severe if not each.case.occasional)]),
        work.trace(),
    )


def critical_speed(whirl: Whirl, speed: float, factor: float) -> CriticalSpeed:
    """The first bending mode on rigid supports, which lies between the two estimates. Shigley, section 7-6."""
    work = Worksheet("Critical speed", "Shigley, section 7-6")
    source = "summed over the shaft and what it carries"
    work.given("Mass times static deflection", "S_1", whirl.mass_deflection, "kg*mm", source)
    work.given("Mass times its square", "S_2", whirl.mass_deflection_squared, "kg*mm^2", source)
    work.given("Mass times flexibility at that mass", "S_3", whirl.mass_flexibility, "kg*mm/N", source)
    rayleigh = work.step("Rayleigh's estimate, from above", "omega_R = sqrt(g * S_1 / S_2)", "rpm")
    dunkerley = work.step("Dunkerley's estimate, from below", "omega_D = 1 / sqrt(S_3)", "rpm")
    work.given("Running speed", "omega", speed, "rpm")
    work.given("Margin", "k", factor, "")
    least = work.step("Least critical speed", "omega_min = k * omega", "rpm")
    mend = "Enlarge the shaft, or bring its masses nearer the supports"
    work.check("critical_speed", "Critical speed", least, dunkerley, "rpm", mend)
    return CriticalSpeed(rayleigh, dunkerley, work.trace())


def _plain(segment: Segment) -> Notch:
    return Notch(
        phrase("plain Ø{diameter:g}", diameter=segment.diameter),
        (segment.start, segment.end),
        RoundSection(segment.diameter, segment.bore),
    )


def _findings(
    places: Sequence[Notch], solved: Sequence[tuple[LoadCase, Response]], material: Material, duty: ShaftDuty
) -> Iterator[Finding]:
    swing = _ALTERNATING_SHARE[duty.torque_cycle]
    for notch in places:
        section = notch.section
        endurance = endurance_limit(material, section.diameter, duty.surface, duty.reliability)
        for case, response in solved:
            here, twisted = response.within(*notch.stretch), response.within(*notch.torque_stretch or notch.stretch)
            moments = np.hypot(*response.moment[:, here])
            moment, at = float(moments.max()), float(response.x[here][moments.argmax()])
            torque, thrust = float(np.abs(response.torque[twisted]).max()), float(np.abs(response.thrust[here]).max())
            if (moment + torque) / section.diameter**3 + thrust / section.diameter**2 < _NEGLIGIBLE_STRESS:
                continue
            cycle = Cycle(moment, 0.0, swing * torque, (1 - swing) * torque, thrust)
            fatigue = fatigue_safety(
                section, cycle, notch.bending_factor, notch.torsion_factor, endurance.limit, material
            )
            yield Finding(notch, case, round(at, 4) + 0.0, cycle, endurance, fatigue)


def _strength(findings: Sequence[Finding], severe: Sequence[Finding], duty: ShaftDuty) -> tuple[float, float, Trace]:
    def fatigue_factor(finding: Finding) -> float:
        return finding.fatigue.factors[duty.criterion]

    work = Worksheet("Fatigue and yield", "Shigley, section 7-4")
    name = CRITERION_NAMES[duty.criterion]
    work.note(
        phrase(
            "Bending is fully reversed and the torque is {torque_cycle}. {name} governs. Each place is "
            "listed under its worst case; places that carry nothing are left out.",
            torque_cycle=duty.torque_cycle,
            name=name,
        )
    )
    running = sorted((finding for finding in findings if not finding.case.occasional), key=fatigue_factor)
    worst_at: dict[int, Finding] = {}
    for finding in running:
        worst_at.setdefault(id(finding.notch), finding)
    listed = sorted(worst_at.values(), key=lambda finding: finding.at)
    work.table(
        "Loads and notch factors at each place",
        [("Place", ""), ("Case", ""), ("At", "mm"), ("d", "mm"), ("M", "N*m"), ("T", "N*m"), ("Kf", ""), ("Kfs", "")],
        [
            (f.notch.name, f.case.name, f.at, f.notch.section.diameter, f.cycle.moment_alternating,
             f.cycle.torque_alternating + f.cycle.torque_mean, f.notch.bending_factor, f.notch.torsion_factor)
            for f in listed
        ],
    )  # fmt: skip
    factors = [(heading, "") for heading in (*CRITERION_NAMES.values(), "Yield")]
    work.table(
        "Stresses and safety factors at each place",
        [("Place", ""), ("At", "mm"), ("σa", "MPa"), ("σm", "MPa"), ("Se", "MPa"), *factors],
        [
            (f.notch.name, f.at, f.fatigue.alternating, f.fatigue.mean, f.endurance.limit,
             *(round(factor, 2) for factor in (*f.fatigue.factors.values(), f.fatigue.yield_factor)))
            for f in listed
        ],
    )  # fmt: skip
    tired, strained = running[0], min(findings, key=lambda finding: finding.fatigue.yield_factor)
    worked = (tired.notch.trace, tired.endurance.trace, tired.fatigue.trace)
    work.add(
        Trace(phrase("Lowest in fatigue: {tired}", tired=_where(tired)), tuple(trace for trace in worked if trace))
    )
    if strained is not tired:
        work.add(strained.fatigue.trace.under("", phrase("Lowest in yield: {strained}", strained=_where(strained))))
    lowest, least_yield = fatigue_factor(tired), strained.fatigue.yield_factor
    work.check(
        "fatigue",
        phrase("Fatigue ({name}) at {notch}", name=name, notch=tired.notch.name),
        duty.safety_factor,
        lowest,
        "",
        _STRONGER,
    )
    required = duty.yield_factor or duty.safety_factor
    work.check(
        "yield", phrase("First-cycle yield at {notch}", notch=strained.notch.name), required, least_yield, "", _STRONGER
    )
    harshest = min((finding for finding in severe if not finding.case.occasional), key=fatigue_factor, default=tired)
    if fatigue_factor(harshest) < lowest - 0.005:
        work.note(
            phrase(
                "For comparison: with the factor of its ends put on the peak moment, {notch} would have a safety "
                "factor of {harshest:.2f}. Go by that where the hub may fret.",
                notch=harshest.notch.name,
                harshest=fatigue_factor(harshest),
            )
        )
    return lowest, least_yield, work.trace()


def _where(finding: Finding) -> str:
    return phrase("{notch}, at {at:.5g} mm ({case})", notch=finding.notch.name, at=finding.at, case=finding.case.name)


def _shear(
    segments: Sequence[Segment], responses: Sequence[Response], material: Material, duty: ShaftDuty
) -> tuple[float, Segment, Trace]:
    """Shear on the neutral axis, which sizes a short journal that carries almost no moment."""
    sheets = []
    for segment in segments:
        inside = [(response, response.within(segment.start, segment.end)) for response in responses]
        force = max(float(np.hypot(*response.shear[:, here]).max()) for response, here in inside)
        torque = max(float(np.abs(response.torque[here]).max()) for response, here in inside)
        work = Worksheet(
            phrase("Shear in the Ø{diameter:g} from {start:g} mm", diameter=segment.diameter, start=segment.start),
            "Shigley, table 3-2",
        )
        work.given("Diameter", "d", segment.diameter, "mm")
        work.given("Area", "A", segment.area, "mm^2")
        work.given("Polar moment of area", "J", 2 * segment.second_moment, "mm^4")
        work.given("Largest shear force", "V", force, "N")
        work.given("Largest torque", "T", torque, "N*m")
        across = "2 * V / A" if segment.bore else "4 * V / (3 * A)"
        sheets.append((work.step("Shear stress", f"tau = {across} + T * d / (2 * J)", "MPa"), segment, work))
    stress, segment, work = max(sheets, key=lambda sheet: sheet[0])
    work.given("Yield strength", "S_y", material.yield_strength, "MPa")
    required = work.given("Safety factor", "n", duty.yield_factor or duty.safety_factor, "")
    allowed = work.step("Allowed shear stress", "tau_all = S_y / (sqrt(3) * n)", "MPa", "Shigley, section 5-5")
    work.check("shear", "Shear of the shaft", stress, allowed, "MPa", "Enlarge that diameter")
    return (required * allowed / stress if stress else np.inf), segment, work.trace()


def _stiffness(
    responses: Sequence[Response], supports: tuple[float, float], segments: Sequence[Segment], duty: ShaftDuty
) -> tuple[float, Trace]:
    work = Worksheet("Stiffness", "Shigley, section 7-5")
    source = "unit-load integral over the stepped shaft, both planes"
    largest = max(float(np.hypot(*response.deflection).max()) for response in responses)
    work.given("Largest deflection", "y_max", largest, "mm", source)
    near, far = sorted(supports)
    if far - near < 10 * max(segment.diameter for segment in segments):
        work.note("The span is under ten diameters, so shear adds to this deflection, which counts bending only.")
    limit = duty.deflection_limit
    if limit is None:
        work.given("Span", "L", far - near, "mm")
        work.given("Longer overhang", "L_o", max(near, segments[-1].end - far), "mm")
        work.assume("Length over deflection", "k", 1200, "", "the shop rule of 0.01 in to the foot; gears need less")
        limit = work.step("Deflection allowed", "y_all = max(L, 2 * L_o) / k", "mm", "shop rule")
    stiffer = "Enlarge the shaft, or bring the loads nearer the supports"
    work.check("deflection", "Deflection of the shaft", largest, limit, "mm", stiffer)
    for k, name in enumerate(duty.support_names):
        slope = max(response.slopes[k] for response in responses)
        mend = phrase("{stiffer}, or use a self-aligning bearing", stiffer=stiffer)
        work.check(
            f"slope_{name}",
            phrase("Slope at support {name}", name=name),
            slope,
            duty.slope_limits[k],
            "mrad",
            mend,
            "Shigley, table 7-2",
        )
    twist = work.given("Twist", "phi", max(response.twist for response in responses), "deg", "integral of T / GJ")
    if duty.twist_limit:
        work.check("twist", "Twist of the shaft", twist, duty.twist_limit, "deg", "Enlarge what carries the torque")
    return largest, work.trace()
