"""Sizes a V-belt drive and lays it out."""

from __future__ import annotations

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.belt_drive.spec import BeltDriveSpec
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.belt_drive import hang_belts, publish_belts, pulley_on, set_belts
from machinewright.assemblies.shared.hubs import fit_key_and_screw
from machinewright.assemblies.shared.loop_spec import duty_values, wheel_hub
from machinewright.assemblies.shared.loops import Run
from machinewright.assemblies.shared.orient import turn_towards
from machinewright.calc.belt import MOST_BELTS, BeltDuty, largest_hub
from machinewright.calc.belt_sizing import size_belt_drive
from machinewright.errors import NoDesignError
from machinewright.parts.place import Place, Z
from machinewright.standards.materials import material


def design(spec: BeltDriveSpec, results: Results) -> Assembly:
    duty, given = spec.duty, spec.belt
    drive = size_belt_drive(
        BeltDuty(**duty_values(duty, given), rating=given.rating),
        section=given.section,
        family=given.family,
        driver_diameter=given.driver_diameter,
        driven_diameter=given.driven_diameter,
        length=given.length,
        count=given.count,
    )
    publish_belts(results, drive)
    if drive.count > MOST_BELTS:
        raise NoDesignError(f"these pulleys need {drive.count} belts", "Use larger pulleys or a heavier section")
    metal, groove = material(given.material), drive.section.groove
    driver_room, driven_room = (largest_hub(drive.section, d) for d in (drive.driver_diameter, drive.driven_diameter))
    driver_hub = wheel_hub(results, "belt", "driver", duty, given, duty.driver_speed, drive.width, driver_room)
    driven_hub = wheel_hub(results, "belt", "driven", duty, given, drive.driven_speed, drive.width, driven_room)

    run = Run(duty.line, (0.0, -1.0, 0.0))
    assembly = Assembly()
    driver = assembly.ground(1, pulley_on(driver_hub, drive, "driver", metal), Place(x=Z, z=run.axis))
    belts = hang_belts(assembly, 3, drive, run, driver)
    loop, to_face = belts[0]["driven"], groove.datum_width / 2 - groove.edge
    pulley = pulley_on(driven_hub, drive, "driven", metal)
    driven = assembly.attach(2, pulley, "rim", loop, offset=to_face, turn=turn_towards(loop, Z))
    set_belts(assembly, drive, run, belts, driver, driven)
    fit_key_and_screw(assembly, (4, 5), driver, driver_hub)
    fit_key_and_screw(assembly, (6, 7), driven, driven_hub)
    return assembly
