"""A shaft with a splined end, its hub, and the end plate that clamps the hub or stops its travel."""

from __future__ import annotations

import math

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.splines import publish_spline
from machinewright.assemblies.spline.spec import SplineSpec, SplineTable
from machinewright.calc.hardening import ToothSteel
from machinewright.calc.spline_geometry import SplineGeometry
from machinewright.calc.spline_sizing import SplineJoint, SplineWishes, Standard, size_spline
from machinewright.calc.spline_strength import SplineDuty
from machinewright.errors import GeometryError, InputError
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.holes import clearance
from machinewright.parts.place import Place, X, Z
from machinewright.parts.plate import Plate
from machinewright.parts.spline import splined_bore, splined_section
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Section
from machinewright.standards import bolts
from machinewright.standards.materials import material
from machinewright.standards.plates import thickness_for
from machinewright.standards.splines import straight_size, stub_pitch
from machinewright.units import DEG, rounded_up

_SHAFT, _HUB, _END_PLATE, _BOLT = 1, 2, 3, 10
_USUAL_TRAVEL = 20.0
# A fixed hub overhangs the shaft by this much, so that the end plate bears on it.
_CLAMP_GAP = 1.0
_LEAST_SHOULDER = 1.0
_KEYS_OF: dict[Standard, set[str]] = {
    "ISO 4156": {"module", "teeth", "pressure_angle", "root", "tolerance_class", "fit"},
    "ANSI B92.1": {"pitch", "teeth", "pressure_angle", "tolerance_class", "fit"},
    "ISO 14": {"size"},
}


def design(spec: SplineSpec, results: Results) -> Assembly:
    duty, steels = _duty(spec), (spec.shaft.steel("shaft"), spec.hub.steel("hub"))
    results.value("duty.torque", duty.torque, "N*m")
    joint = size_spline(_wishes(spec), duty, steels, lambda spline: (_relief(spline).diameter, _bolt(spline).diameter))
    publish_spline(results, joint)
    travel = (spec.spline.travel or _USUAL_TRAVEL) if duty.sliding else 0.0
    shaft, hub = _shaft(spec, joint, travel, steels[0]), _hub(joint, duty.sliding, steels[1])
    results.value("spline.travel", travel, "mm")
    results.value("shaft.diameter", shaft.sections[0].diameter, "mm")
    results.value("shaft.shank_length", shaft.sections[0].length, "mm")
    results.value("hub.diameter", hub.diameter, "mm")
    results.value("hub.length", hub.length, "mm")
    return _assembled(joint.geometry, shaft, hub, travel)


def _duty(spec: SplineSpec) -> SplineDuty:
    duty, sliding = spec.duty, spec.spline.joint == "sliding"
    if (duty.torque is None) == (duty.power is None):
        raise InputError("the duty needs either a torque or a power", "Give one of the two", "duty.torque")
    if spec.spline.travel and not sliding:
        raise InputError("a fixed hub has no travel", 'Leave it out, or write joint = "sliding"', "spline.travel")
    return SplineDuty(
        duty.torque or (duty.power or 0) / duty.speed,
        duty.speed,
        duty.life,
        sliding,
        duty.service_factor,
        duty.torque_cycles,
        duty.reversing,
        duty.misalignment,
    )


def _standard(table: SplineTable) -> Standard:
    standard = table.standard or ("ISO 14" if table.size else "ANSI B92.1" if table.pitch else "ISO 4156")
    for key in sorted(table.model_fields_set & set().union(*_KEYS_OF.values()) - _KEYS_OF[standard]):
        owner = next(other for other, keys in _KEYS_OF.items() if key in keys)
        raise InputError(f"this is no key of an {standard} spline", f"Leave it out, or use {owner}", f"spline.{key}")
    return standard


def _wishes(spec: SplineSpec) -> SplineWishes:
    table, standard = spec.spline, _standard(spec.spline)
    degrees, angles = round(table.pressure_angle / DEG, 2), (30.0, 37.5, 45.0) if standard == "ISO 4156" else (30.0,)
    if degrees not in angles:
        mend = f"Use {' or '.join(f'{angle:g} deg' for angle in angles)}"
        raise InputError(f"{standard} splines of {degrees:g}° are not covered", mend, "spline.pressure_angle")
    if table.root == "flat" and degrees != 30:
        raise InputError(f"a spline of {degrees:g}° has no flat root", "Use a fillet root, or 30 deg", "spline.root")
    return SplineWishes(
        standard,
        table.module,
        stub_pitch(table.pitch) if table.pitch else None,
        straight_size(table.size) if table.size else None,
        table.teeth,
        degrees,
        table.root or ("flat" if degrees == 30 else "fillet"),
        table.tolerance_class,
        table.fit,
        table.length,
        spec.hub.diameter,
    )


def _relief(spline: SplineGeometry) -> Section:
    """The groove into which a shaper's cutter runs out. Its fillets lie below the root."""
    root = spline.shaft.root.least
    fillet = 0.3 if root < 20 else 0.5 if root < 40 else 1.0
    width = max(4, math.ceil(spline.shaft.tip.most - root))
    return Section("relief", math.floor(10 * (root - 2 * fillet - 0.1)) / 10, width, fillet=fillet)


def _bolt(spline: SplineGeometry) -> bolts.Thread:
    threads = [each for each in bolts.threads() if each.diameter <= 24]
    largest = 0.4 * _relief(spline).diameter
    if threads[0].diameter > 1.5 * largest:
        raise GeometryError(f"a spline of Ø{spline.shaft.tip.most:g} is too small for its end bolt", "Use more teeth")
    return max((each for each in threads if each.diameter <= largest), key=lambda t: t.diameter, default=threads[0])


def _chamfer(spline: SplineGeometry) -> float:
    return 0.5 if spline.pitch_diameter < 25 else 1.0


def _shaft(spec: SplineSpec, joint: SplineJoint, travel: float, steel: ToothSteel) -> Turned:
    spline = joint.geometry
    least = math.ceil(spline.hub.root.most + 2 * _LEAST_SHOULDER)
    diameter = spec.shaft.diameter or rounded_up(least + 2, 5)
    if diameter < least:
        raise GeometryError(
            f"a shank of Ø{diameter:g} is no shoulder for a hub whose teeth are cut to Ø{spline.hub.root.most:.2f}",
            f"Make it Ø{least} or more",
            "shaft.diameter",
        )
    sections = (
        Section("shank", diameter, spec.shaft.shank_length or rounded_up(1.5 * diameter, 5)),
        _relief(spline),
        splined_section("spline", spline, joint.length + travel),
    )
    thread, length = _bolt(spline), sum(section.length for section in sections)
    tapped = math.ceil(2 * thread.diameter + 2)
    drilled = tapped + math.ceil(3 * thread.pitch)
    hole = BoreStep("bolt", thread.diameter, length - drilled, drilled, thread=thread.name, thread_length=tapped)
    return Turned(
        name="Splined shaft",
        material=steel.material,
        notes=("Cut the teeth on a shaper: a hob has no room to run out at the shoulder.", *steel.notes),
        sections=sections,
        bores=(hole,),
        chamfer=_chamfer(spline),
    )


def _hub(joint: SplineJoint, sliding: bool, steel: ToothSteel) -> Turned:
    """It spans the relief as well, so that the engaged length holds with the hub against the shoulder."""
    length = _relief(joint.geometry).length + joint.length + (0.0 if sliding else _CLAMP_GAP)
    return Turned(
        name="Splined hub",
        material=steel.material,
        notes=steel.notes,
        sections=(Section("outside", joint.hub_diameter, length),),
        bores=(splined_bore("spline", joint.geometry, 0.0, length),),
        chamfer=_chamfer(joint.geometry),
        bore_chamfer=0.5,
    )


def _assembled(spline: SplineGeometry, shaft_part: Turned, hub_part: Turned, travel: float) -> Assembly:
    thread, assembly = _bolt(spline), Assembly()
    plate = Plate(
        name="End plate",
        material=material("ASTM A36"),
        outline=Contour.circle(math.ceil(1.15 * spline.hub.root.most + 2)),
        thickness=thickness_for(max(3.0, spline.hub.root.most / 6)),
        holes=(clearance("bolt", thread.name, ((0.0, 0.0),)),),
    )
    shaft = assembly.ground(_SHAFT, shaft_part, Place(x=Z, z=X))
    hub = assembly.attach(_HUB, hub_part, "spline", shaft["spline"], offset=-_relief(spline).length)
    assembly.join(hub["start"], shaft["shank.end"])
    end_plate = assembly.attach(_END_PLATE, plate, "bottom", shaft["end"] if travel else hub["end"])
    # The plate of a fixed hub bridges the shaft's end, so its bolt is tightened to less than full preload.
    stack = [end_plate["bolt"], shaft["bolt.holes"]]
    bolted_joint(assembly, _BOLT, stack, gap=0.0 if travel else _CLAMP_GAP, share_of_yield=0.4)
    assembly.show_section(Place(x=X, z=(0.0, -1.0, 0.0)))
    assembly.note("Secure the end bolt with thread-locking compound. Grease the teeth before assembly.")
    if travel:
        assembly.show_distance("Travel", hub["end"].port.place.origin, shaft["end"].port.place.origin, X)
        assembly.note(phrase("The hub must slide by hand through its {travel:g} mm of travel.", travel=travel))
    return assembly
