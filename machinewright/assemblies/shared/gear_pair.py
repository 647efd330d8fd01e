"""Two spur gears in mesh.

Stand the driver's keyed shaft as you like, and the driven one `pair.mesh.centre_distance` away with its keyway
along `driven_keyway`. Then `mount_wheel` on each, and `set_mesh`.
"""

from __future__ import annotations

import math

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.loops import Run, require_aligned, rim_centre
from machinewright.calc.gear_mesh import NAMES
from machinewright.calc.gear_sizing import GearPair
from machinewright.calc.involute import involute
from machinewright.errors import BuildError
from machinewright.language.phrases import capitalised, lowered, phrase
from machinewright.parts.gear import Gear, Mate
from machinewright.parts.hub import Hub
from machinewright.parts.place import Vector, Z, angle_in
from machinewright.standards.fits import limits

# The driving flanks are modelled an oil film apart, which keeps a touch from being read as a collision.
OIL_FILM = 0.002
# The fits end at 500 mm. Longer centres keep that tolerance, which errs on the tight side.
_CENTRES_CLASS, _LAST_FIT = "H8", 500.0


def gears_of(pair: GearPair, hubs: tuple[Hub, Hub]) -> tuple[Gear, Gear]:
    """The pinion and the wheel, on hubs whose `wheel_width` is the pair's face width."""
    mesh = pair.mesh
    tolerance = limits(min(mesh.centre_distance, _LAST_FIT), _CENTRES_CLASS).upper

    def gear(n: int) -> Gear:
        if hubs[n].wheel_width != pair.face_width:
            raise BuildError(f"the hub of the {NAMES[n]} is not made for a face of {pair.face_width:g} mm")
        steel = pair.bodies[n].steel
        return Gear(
            name=capitalised(NAMES[n]),
            material=steel.material,
            notes=steel.notes,
            toothing=mesh.gears[n],
            hub=hubs[n],
            mate=Mate(mesh.gears[1 - n].teeth, mesh.centre_distance, tolerance, mesh.backlash, mesh.backlash / 2),
            quality=pair.duty.quality,
        )

    return gear(0), gear(1)


def driven_angle(driver: Gear, driven: Gear, driver_angle: float) -> float:
    """Where a tooth of the driven gear stands when the driving flanks touch. Angles are from the line of centres."""
    first, second = driver.toothing.flanks, driven.toothing.flanks
    working = math.acos((first.base_diameter + second.base_diameter) / (2 * driver.mate.centre_distance))
    past_pitch_point = driver_angle + first.base_half_angle - involute(working)
    film = 2 * OIL_FILM / second.base_diameter
    return math.pi - (second.base_half_angle - involute(working)) - past_pitch_point * first.count / second.count - film


def driven_keyway(run: Run, driver: Gear, driven: Gear, driver_keyway: Vector, near: Vector = Z) -> Vector:
    """Of the directions in which the driven gear's keyway may point, that nearest to `near`.

    `run.line` points from the driver to the driven gear, and the driver turns right-handed about `run.axis`.
    """
    tooth, step = driven_angle(driver, driven, angle_in(run.frame, driver_keyway)), math.tau / driven.toothing.teeth
    return run.direction(tooth + step * round((angle_in(run.frame, near) - tooth) / step))


def set_mesh(assembly: Assembly, run: Run, driver: Placed, driven: Placed) -> None:
    """Check that two gears in place are in mesh, and put their setting on the assembly sheet."""
    first, second = driver.part, driven.part
    if not (isinstance(first, Gear) and isinstance(second, Gear)):
        raise BuildError(f"{first.name} and {second.name} are not both gears")
    mate = first.mate
    if (mate.teeth, mate.centre_distance) != (second.toothing.teeth, second.mate.centre_distance):
        raise BuildError(f"{first.name} is not cut to run with {second.name}")
    require_aligned(run, mate.centre_distance, driver, driven)
    wanted = driven_angle(first, second, angle_in(run.frame, driver.place.x))
    miss = math.remainder(angle_in(run.frame, driven.place.x) - wanted, math.tau / second.toothing.teeth)
    if abs(miss) * second.toothing.pitch_diameter / 2 > OIL_FILM / 2:
        raise BuildError(
            f"the teeth of {second.name} stand {abs(math.degrees(miss)):.2f}° out of mesh with {first.name}",
            "Turn its shaft so that its keyway points as driven_keyway gives",
        )
    assembly.show_distance("Gear centres", rim_centre(driver), rim_centre(driven))
    assembly.note(
        phrase(
            "Gears: centres {centre_distance:.3f} +{centre_tolerance:.3f} / 0 mm. With a feeler gauge "
            "between the idle flanks, the backlash must be {backlash:.2f} to {most_backlash:.2f} mm. Oil the "
            "teeth.",
            centre_distance=mate.centre_distance,
            centre_tolerance=mate.centre_tolerance,
            backlash=mate.backlash,
            most_backlash=first.most_backlash,
        )
    )


def publish_gears(
    results: Results, pair: GearPair, gears: tuple[Gear, Gear], id: str = "gears", ids: tuple[str, str] = NAMES
) -> None:
    """Put a pair's sizes in the results, and its calculation in the report."""
    mesh, rating = pair.mesh, pair.rating
    results.tabulate(
        id,
        ("module", mesh.gears[0].module, "mm"),
        ("pressure_angle", mesh.gears[0].pressure_angle, "deg"),
        ("working_pressure_angle", mesh.working_pressure_angle, "deg"),
        ("centre_distance", mesh.centre_distance, "mm"),
        ("face_width", pair.face_width, "mm"),
        ("ratio", mesh.ratio, ""),
        ("contact_ratio", mesh.contact_ratio, ""),
        ("backlash", mesh.backlash, "mm"),
        ("pitch_line_speed", rating.pitch_line_speed, "m/s"),
        ("tangential_force", rating.tangential_force, "N"),
        ("radial_force", rating.radial_force, "N"),
    )
    results.add(id, pair.trace)
    for n, (prefix, gear) in enumerate(zip(ids, gears, strict=True)):
        teeth, inspection = gear.toothing, gear.inspection
        results.choice(f"{prefix}.material", gear.material.name)
        results.tabulate(
            prefix,
            ("teeth", teeth.teeth, ""),
            ("profile_shift", teeth.shift, ""),
            ("pitch_diameter", teeth.pitch_diameter, "mm"),
            ("base_diameter", teeth.flanks.base_diameter, "mm"),
            ("tip_diameter", teeth.tip_diameter, "mm"),
            ("root_diameter", teeth.root_diameter, "mm"),
            ("span_teeth", inspection.span_teeth, ""),
            ("span", inspection.span[0], "mm"),
            ("pin_diameter", inspection.pin, "mm"),
            ("size_over_pins", inspection.over_pins[0], "mm"),
            ("bending_stress", rating.bending_stress[n], "MPa"),
            ("contact_stress", rating.contact_stress[n], "MPa"),
            ("bore", gear.hub.bore, "mm"),
            ("hub_diameter", gear.hub.diameter, "mm"),
            ("hub_length", gear.hub.length, "mm"),
        )
        results.add(prefix, inspection.trace, phrase("Inspection sizes of the {gear}", gear=lowered(gear.name)))
