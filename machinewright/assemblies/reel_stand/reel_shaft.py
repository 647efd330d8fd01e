"""Sizes the shaft with its drive arm, drum and saddles. The line leaves the underside of the reel, towards +y."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from machinewright.assemblies.reel_stand.brake import DRUM_MARGIN, FACTOR, Brake
from machinewright.assemblies.reel_stand.linkage import BAR_STEEL, STEEL
from machinewright.assemblies.reel_stand.rotor import FILLET, WELD_ROOM, DriveArm, Rotor, collar_for, flange_thickness
from machinewright.assemblies.reel_stand.spec import SEATS, StandSpec
from machinewright.assemblies.shared.shaft import stress_raisers
from machinewright.calc.bracket import pin_in_bending, plate_in_bending
from machinewright.calc.fatigue import RoundSection
from machinewright.calc.hub import hub_diameter_for
from machinewright.calc.journal import greased_bush
from machinewright.calc.keys import KeyDuty, best_key
from machinewright.calc.levers import flat_lever
from machinewright.calc.notches import Notch
from machinewright.calc.selection import first_passing
from machinewright.calc.shaft import LoadCase, ShaftDuty, ShaftResult, check_shaft
from machinewright.calc.shaft_beam import Load, Segment
from machinewright.calc.trace import Trace, Worksheet
from machinewright.calc.welds import PARALLEL_END, WeldGroup, WeldLoad, fillet_weld
from machinewright.errors import GeometryError, NoDesignError
from machinewright.language.phrases import phrase
from machinewright.parts.clevis_cylinder import barrel_of
from machinewright.parts.weldment import Weldment
from machinewright.standards.materials import material
from machinewright.standards.plates import thickness_for, thicknesses
from machinewright.units import rounded_up

# A bush lies loose in its saddle, and rocks to follow the shaft.
_SLOPE = 0.003
_SPAN_OVER_DEFLECTION = 1000


@dataclass(frozen=True)
class LineCase:
    """The brake holds `share` of its torque, with the line at `radius` on a reel of this `mass`."""

    name: str
    share: float
    radius: float
    mass: float
    occasional: bool


@dataclass(frozen=True)
class ReelShaft:
    """`cases` holds the line's case for each of the shaft's."""

    rotor: Rotor
    drum: Weldment
    cases: tuple[LineCase, ...]
    result: ShaftResult
    trace: Trace


def size_reel_shaft(spec: StandSpec, brake: Brake, speed: float) -> ReelShaft:
    table = spec.shaft
    duty = KeyDuty(
        torque=brake.overload * brake.torque,
        safety_factor=spec.duty.safety_factor,
        shaft=material(table.material),
        hub=BAR_STEEL,
    )
    keyed = table.hub_diameter or next((size for size in SEATS if best_key(size, duty).trace.ok), None)
    if keyed is None:
        mend = "Lower duty.line_pull, or use a smaller reel"
        raise NoDesignError(f"no key on a shaft of up to Ø{SEATS[-1]:g} carries the brake's torque", mend)
    if table.diameter and table.hub_diameter and table.hub_diameter < table.diameter:
        raise GeometryError("the drum's seat is smaller than the reel's", "Make it as large", "shaft.hub_diameter")
    seats = [table.diameter] if table.diameter else [each for each in SEATS if each <= (table.hub_diameter or math.inf)]
    attempt = partial(_attempt, spec, brake, speed, duty)
    for seat in seats:
        found = attempt(seat, max(seat, keyed))
        if found.trace.ok:
            return found
    if table.diameter or table.hub_diameter:
        return found
    return first_passing("shaft", SEATS[-2:], lambda size: attempt(size, size), lambda each: f"Ø{each.rotor.seat:g}")


def _attempt(spec: StandSpec, brake: Brake, speed: float, duty: KeyDuty, seat: float, hub_seat: float) -> ReelShaft:
    linkage = brake.linkage
    arm, arm_trace = _drive_arm(spec, duty.torque, collar_for(hub_seat))
    pins, cylinder = linkage.over_cheeks + 2 * linkage.pin_end, barrel_of(brake.ram.bore) + 20
    rotor = Rotor(
        reel=spec.reel,
        steel=duty.shaft,
        seat=seat,
        hub_seat=hub_seat,
        key=best_key(hub_seat, duty),
        arm=arm,
        brake_width=max(linkage.width + DRUM_MARGIN, pins, cylinder),
    )
    drum, drum_trace = _drum(rotor, brake)
    lines, cases = zip(*_cases(spec, brake, rotor, drum.mass), strict=True)
    bar, supports = rotor.bar(), (-rotor.start, rotor.span - rotor.start)
    work = Worksheet("Stress concentration")
    factor = work.assume("Fatigue factor", "K_f", PARALLEL_END, "", "the highest that Shigley gives for a fillet weld")
    at = rotor.arm_x - rotor.start
    weld = Notch("weld of the arm", (at, at + arm.thickness), RoundSection(rotor.collar), factor, factor, work.trace())
    result = check_shaft(
        [Segment(start, end, section.diameter) for section, start, end in bar.spans()],
        [*stress_raisers(bar), weld],
        bar.material,
        supports,
        cases,
        ShaftDuty(
            speed=speed,
            safety_factor=spec.duty.safety_factor,
            torque_cycle="repeated",
            deflection_limit=rotor.span / _SPAN_OVER_DEFLECTION,
            slope_limits=(_SLOPE, _SLOPE),
            support_names=("brake", "far"),
        ),
    )
    held = [(case, each) for end in (0, 1) for case, each in zip(cases, result.reactions(end), strict=True)]
    working = max(each.radial for case, each in held if not case.occasional)
    bush = greased_bush(working, max(each.radial for _, each in held), rotor.journal, rotor.saddle, speed)
    traces = (
        result.trace.under("shaft", "Shaft"),
        rotor.key.trace.under("shaft.key", "Key of the drum"),
        bush.under("bush"),
        arm_trace.under("arm"),
        drum_trace.under("drum"),
    )
    return ReelShaft(rotor, drum, lines, result, Trace("Shaft", traces))


def _cases(spec: StandSpec, brake: Brake, rotor: Rotor, drum_mass: float) -> Iterator[tuple[LineCase, LoadCase]]:
    """The working pull on a full reel, and the brake's greatest torque on a full and an empty one."""
    reel, angle, inset = spec.reel, spec.duty.line_angle, flange_thickness(spec.reel) / 2
    flanges = (rotor.reel_x - rotor.start + inset, rotor.reel_x - rotor.start + reel.width - inset)
    for line in (
        LineCase("Full reel", 1.0, reel.flange_diameter / 2, reel.mass, False),
        LineCase("Hardest braking, full reel", brake.overload, reel.flange_diameter / 2, reel.mass, True),
        LineCase(
            "Hardest braking, empty", brake.overload, reel.barrel_diameter / 2, reel.empty_mass or reel.mass / 10, True
        ),
    ):
        torque = line.share * brake.torque
        forward, up = (torque / line.radius * part for part in (math.cos(angle), math.sin(angle)))
        along, down = (line.share * each for each in brake.on_drum)
        for end, at in zip(("brake", "far"), flanges, strict=True):
            loads = (
                Load("drum", rotor.drum_x - rotor.start, along, down, -torque, mass=drum_mass),
                Load("arm", rotor.arm_x - rotor.start + rotor.arm.thickness / 2, torque=torque),
                *(
                    Load("flange", each, forward * (each == at), up * (each == at), mass=line.mass / 2)
                    for each in flanges
                ),
            )
            yield (
                line,
                LoadCase(
                    phrase("{line}, line at the {end} end", line=line.name, end=end), loads, occasional=line.occasional
                ),
            )


def _drive_arm(spec: StandSpec, torque: float, collar: float) -> tuple[DriveArm, Trace]:
    """The pin bears at the middle of the flange. The load turns with the arm, so it does not alternate."""
    reel, steel = spec.reel, material(spec.shaft.material)
    lever = WELD_ROOM + FILLET + flange_thickness(reel) / 2
    for pin in range(20, 205, 5):
        least = rounded_up((collar + pin) / 2 + 2 * WELD_ROOM, 5)
        radius = reel.drive_radius or max(least, rounded_up(0.4 * reel.barrel_diameter, 5))
        if (bending := pin_in_bending("Drive pin", torque / radius, lever, pin, steel, FACTOR)).ok:
            break
    if radius < least or radius + pin > reel.flange_diameter / 2:
        problem = f"a Ø{pin} drive pin at R{radius:g} does not fit between the shaft's collar and the flange's rim"
        if reel.drive_radius and least + pin <= reel.flange_diameter / 2:
            mend = f"Put it between R{least:g} and R{reel.flange_diameter / 2 - pin:g}"
            raise GeometryError(problem, mend, "reel.drive_radius")
        raise NoDesignError(problem, "Lower duty.line_pull")
    force = torque / radius
    for thickness in thicknesses(max(12, 0.6 * pin)):
        twist = force * (lever + thickness / 2)
        # Its narrowest section, under the moment at its widest.
        plate = flat_lever(
            "Drive arm", force * (radius - collar / 2), (pin + 40, thickness), STEEL, FACTOR, twist=twist
        )
        if plate.ok:
            break
    # The pin's overhang loads the welds on the two faces as a couple.
    shear = force / 2 + twist / thickness
    on_shaft = fillet_weld(
        WeldGroup.circle(collar),
        WeldLoad(shear_y=shear, torque=torque / 2),
        STEEL,
        thickness,
        largest=16,
        title="Weld of the arm to the shaft, in torsion, on each face",
    )
    on_pin = fillet_weld(
        WeldGroup.circle(pin),
        WeldLoad(shear_y=shear),
        STEEL,
        thickness,
        largest=12,
        title="Weld of the pin, on each face",
    )
    traces = (bending.under("pin"), plate, on_shaft.trace.under("weld"), on_pin.trace.under("pin_weld"))
    arm = DriveArm(radius, thickness, float(pin), on_shaft.leg, on_pin.leg)
    return arm, Trace("Drive arm, at the relief pressure", traces)


def _drum(rotor: Rotor, brake: Brake) -> tuple[Weldment, Trace]:
    radius, width, torque = brake.linkage.radius, brake.linkage.width, brake.overload * brake.torque
    moment = brake.overload * brake.forces.pressure * (width / 2) ** 2 / 2
    rim = plate_in_bending("Rim as a cantilever from the web, for each mm of its arc", moment, 1.0, STEEL, FACTOR, 10.0)
    web, boss, inside = (
        thickness_for(0.75 * rim.thickness),
        hub_diameter_for(rotor.hub_seat),
        2 * (radius - rim.thickness),
    )
    if inside < boss + 4 * WELD_ROOM:
        raise NoDesignError(f"a Ø{boss:g} hub does not fit in the brake drum", "Give a larger brake.drum_diameter")
    hub_weld, rim_weld = (
        fillet_weld(
            WeldGroup.circle(across),
            WeldLoad(torque=torque / 2),
            STEEL,
            web,
            title=phrase("Weld of the {name}, on each face", name=name),
        )
        for name, across in (("hub", boss), ("rim", inside))
    )
    part = rotor.drum_part(2 * radius, width + DRUM_MARGIN, rim.thickness, web, (hub_weld.leg, rim_weld.leg))
    traces = (rim.trace.under("rim"), hub_weld.trace.under("hub_weld"), rim_weld.trace.under("rim_weld"))
    return part, Trace("Brake drum, at the relief pressure", traces)
