"""Sizes a cam and shows it with its key, set screw and roller, at the timing mark and with the lift upwards."""

from __future__ import annotations

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.cam.spec import CamSpec
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.cam import fit_roller, loaded_follower, sized_body, sized_track
from machinewright.assemblies.shared.hubs import fit_key_and_screw
from machinewright.calc.cam import CamDuty
from machinewright.calc.cam_follower import Follower, FollowerForces
from machinewright.calc.cam_motion import Motion, Segment
from machinewright.calc.cam_sizing import TrackWishes
from machinewright.calc.hub import hub_diameter_for
from machinewright.calc.keyed_bore import bore_for, keyed_bore
from machinewright.errors import GeometryError, InputError
from machinewright.language.phrases import phrase
from machinewright.parts.hub import Hub
from machinewright.parts.place import Place, Z
from machinewright.standards.cam_followers import roller_of
from machinewright.standards.materials import material
from machinewright.units import quantity_text, rounded_up

# The torque of a cam reverses each turn.
_SERVICE_FACTOR = 1.5
# A light torque would allow a shaft too slender to hold the cam true.
_DIAMETERS_PER_BORE = 10.0
_LEAST_BORE = 12.0


def _motion(spec: CamSpec) -> Motion:
    try:
        return Motion(tuple(Segment(each.law, each.angle, each.lift, each.blend) for each in spec.segments))
    except GeometryError as error:
        raise GeometryError(error.problem, error.mend, "segments") from None


def _duty(spec: CamSpec) -> CamDuty:
    follower = Follower(speed=spec.duty.speed, **spec.follower.model_dump(exclude={"roller_diameter"}))
    steel, limits = material(spec.cam.material), spec.duty.model_dump(exclude={"speed"})
    try:
        return CamDuty(follower=follower, material=steel, treatment=spec.cam.treatment, **limits)
    except InputError as error:
        raise InputError(error.problem, error.mend, "cam.material") from None


def _spring_note(forces: FollowerForces, stroke: float) -> str:
    least, most = (quantity_text(forces.preload + forces.rate * lift, "N") for lift in (0.0, stroke))
    return phrase(
        "The follower's spring must give {least} at zero lift and {most} at the full lift of {stroke:g} mm.",
        least=least,
        most=most,
        stroke=stroke,
    )


def design(spec: CamSpec, results: Results) -> Assembly:
    given, motion, duty = spec.cam, _motion(spec), _duty(spec)
    forces = loaded_follower(results, motion, duty, grooved=given.type == "barrel")
    torque = _SERVICE_FACTOR * forces.peak_torque
    bore = given.bore or max(_LEAST_BORE, bore_for(torque, duty.material))
    wishes = TrackWishes(
        type=given.type,
        diameter=given.diameter,
        roller=roller_of(spec.follower.roller_diameter) if spec.follower.roller_diameter else None,
        width=given.width,
        offset=given.offset,
        least_root=hub_diameter_for(bore),
    )
    rating = sized_track(results, motion, forces, duty, wishes)
    root = rating.track.root_diameter
    bore = given.bore or max(bore, rounded_up(root / _DIAMETERS_PER_BORE, 5))
    body = sized_body(results, duty, forces, rating, hub_diameter_for(bore), given.disc_thickness or given.length)
    keyed = keyed_bore(torque, bore, body.wheel_width, root, duty.material)
    results.value("cam.bore", bore, "mm")
    results.value("cam.hub_length", keyed.hub_length, "mm")
    results.value("cam.key_length", keyed.key.length, "mm")
    results.add("cam.bore", keyed.trace, "Bore and key")
    hub = Hub.proportioned(bore, body.wheel_width, length=keyed.hub_length)
    cam = body.part(hub, given.rotation, given.lift_tolerance, given.welded)

    assembly = Assembly()
    placed = assembly.ground(1, cam, Place(x=Z, z=(0.0, -1.0, 0.0)) if given.type == "disc" else Place().flipped())
    fit_roller(assembly, 2, placed, cam)
    fit_key_and_screw(assembly, (3, 4), placed, hub)
    assembly.note(
        phrase("Shown at the timing mark. The cam turns {rotation}, seen from its boss.", rotation=given.rotation)
    )
    if forces.preload or forces.rate:
        assembly.note(_spring_note(forces, motion.stroke))
    assembly.note("Keep the track greased, and the roller square to it.")
    return assembly
