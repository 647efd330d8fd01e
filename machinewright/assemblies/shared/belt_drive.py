"""Two pulleys and the V-belts that lie in their grooves.

Size the drive with `size_belt_drive`, `mount_wheel` on each keyed shaft, and then `lay_belts` along a `Run`.
"""

from __future__ import annotations

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.loops import Role, Run, hang_loop, require_aligned, rim_centre
from machinewright.calc.belt import BeltDrive
from machinewright.errors import NoDesignError
from machinewright.language.phrases import capitalised, phrase
from machinewright.parts.belt import Belt
from machinewright.parts.hub import Hub
from machinewright.parts.pulley import Pulley
from machinewright.standards.materials import Material, material
from machinewright.units import METRE, quantity_text

PULLEY_STEEL = "AISI 1045 HR"


def pulley_on(hub: Hub, drive: BeltDrive, role: Role, metal: Material | None = None) -> Pulley:
    if metal and metal.group == "iron" and drive.speed > 30 * METRE:
        raise NoDesignError("a pulley of grey iron is not safe above 30 m/s", "Use steel, or smaller pulleys")
    diameter = drive.driver_diameter if role == "driver" else drive.driven_diameter
    speed = quantity_text(2 * drive.speed / diameter, "rpm")
    planes = "two planes" if drive.speed > 30 * METRE or drive.width > diameter / 4 else "one plane"
    return Pulley(
        name=phrase("{role} pulley", role=capitalised(role)),
        material=metal or material(PULLEY_STEEL),
        notes=(phrase("Balance in {planes} to ISO 21940 G 6.3 at {speed}.", planes=planes, speed=speed),)
        if drive.speed > 10 * METRE
        else (),
        section=drive.section,
        datum_diameter=diameter,
        grooves=drive.count,
        hub=hub,
    )


def driver_pulley(
    drive: BeltDrive,
    bore: float,
    hub_length: float | None = None,
    metal: Material | None = None,
    chamfer: float | None = None,
) -> Pulley:
    return pulley_on(Hub.proportioned(bore, drive.width, length=hub_length, chamfer=chamfer), drive, "driver", metal)


def driven_pulley(
    drive: BeltDrive,
    bore: float,
    hub_length: float | None = None,
    metal: Material | None = None,
    chamfer: float | None = None,
) -> Pulley:
    return pulley_on(Hub.proportioned(bore, drive.width, length=hub_length, chamfer=chamfer), drive, "driven", metal)


def hang_belts(assembly: Assembly, item: int, drive: BeltDrive, run: Run, driver: Placed) -> list[Placed]:
    """One belt in each groove of the driver, from its z = 0."""
    section, groove = drive.section, drive.section.groove
    belt = Belt(
        name="V-belt",
        designation=section.designation(drive.centres.length) + (", matched set" if drive.count > 1 else ""),
        material_name="Rubber and cord",
        assumed="" if drive.duty.rating else "its power rating, which is estimated",
        section=section,
        length=drive.centres.length,
        driver_diameter=drive.driver_diameter,
        driven_diameter=drive.driven_diameter,
        centres=drive.centres.centres,
    )
    first = groove.edge - groove.datum_width / 2
    return [hang_loop(assembly, item, belt, run, driver, first + k * groove.pitch) for k in range(drive.count)]


def set_belts(
    assembly: Assembly, drive: BeltDrive, run: Run, belts: list[Placed], driver: Placed, driven: Placed
) -> None:
    """Check that belts in place lie on both pulleys, and put their setting on the assembly sheet."""
    centres, new, running = drive.centres, drive.tension.first_fitting, drive.tension.running
    require_aligned(run, centres.centres, driver, driven)
    for belt in belts:
        assembly.join(belt["driven"], driven["rim"])
    assembly.show_distance("Belt centres", rim_centre(driver), rim_centre(driven))
    assembly.note(
        phrase(
            "Belts: align the pulleys' faces within {error:.1f} mm. The centres must close by {slack_off:g} "
            "mm to fit the belts without levering, and open by {take_up:g} mm.",
            error=max(0.5, centres.centres / 500),
            slack_off=centres.slack_off,
            take_up=centres.take_up,
        )
    )
    assembly.note(
        phrase(
            "Belts: tension until {test_force:.1f} N at mid-span deflects one belt {deflection:.1f} mm (span "
            "frequency {frequency:.0f} Hz). After running in, reset to {running_test_force:.1f} N "
            "({running_frequency:.0f} Hz).",
            test_force=new.test_force,
            deflection=drive.tension.deflection,
            frequency=new.frequency,
            running_test_force=running.test_force,
            running_frequency=running.frequency,
        )
    )


def lay_belts(
    assembly: Assembly, item: int, drive: BeltDrive, run: Run, driver: Placed, driven: Placed
) -> list[Placed]:
    """Lay the belts on two pulleys that are in place, and tell the fitter how to tension them."""
    belts = hang_belts(assembly, item, drive, run, driver)
    set_belts(assembly, drive, run, belts, driver, driven)
    return belts


def publish_belts(results: Results, drive: BeltDrive, id: str = "belt") -> None:
    """Put a belt drive's sizes in the results and its calculation in the report."""
    new, running = drive.tension.first_fitting, drive.tension.running
    results.choice(f"{id}.section", drive.section.name)
    results.tabulate(
        id,
        ("driver_diameter", drive.driver_diameter, "mm"),
        ("driven_diameter", drive.driven_diameter, "mm"),
        ("length", drive.centres.length, "mm"),
        ("centre_distance", drive.centres.centres, "mm"),
        ("wrap_angle", drive.centres.wrap, "deg"),
        ("slack_off", drive.centres.slack_off, "mm"),
        ("take_up", drive.centres.take_up, "mm"),
        ("speed", drive.speed, "m/s"),
        ("driven_speed", drive.driven_speed, "rpm"),
        ("design_power", drive.belts.design_power, "kW"),
        ("rating", drive.rating.power, "kW"),
        ("count", drive.count, ""),
        ("tension", running.tension, "N"),
        ("shaft_load", running.shaft_load, "N"),
        ("test_force", running.test_force, "N"),
        ("first_fitting_tension", new.tension, "N"),
        ("first_fitting_shaft_load", new.shaft_load, "N"),
        ("first_fitting_test_force", new.test_force, "N"),
        ("test_deflection", drive.tension.deflection, "mm"),
    )
    results.add(id, drive.trace)
