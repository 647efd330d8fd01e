"""Sizes a chain drive and lays it out, with the tight strand on top."""

from __future__ import annotations

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.chain_drive.spec import ChainDriveSpec
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.chain_drive import ChainRun, publish_chain, set_chain, sprocket_on
from machinewright.assemblies.shared.hubs import fit_key_and_screw
from machinewright.assemblies.shared.loop_spec import duty_values, wheel_hub
from machinewright.assemblies.shared.loops import hang_loop
from machinewright.assemblies.shared.orient import turn_towards
from machinewright.calc.chain import ChainDuty
from machinewright.calc.chain_sizing import size_chain_drive
from machinewright.parts.place import Place
from machinewright.standards.materials import material


def design(spec: ChainDriveSpec, results: Results) -> Assembly:
    duty, given = spec.duty, spec.chain
    drive = size_chain_drive(
        ChainDuty(**duty_values(duty, given), static_factor=given.least_static_factor),
        size=given.size,
        series=given.series,
        strands=given.strands,
        driver_teeth=given.driver_teeth,
        driven_teeth=given.driven_teeth,
        links=given.links,
    )
    publish_chain(results, drive)
    width, steel = drive.driver.width, material(given.material)
    driver_hub = wheel_hub(
        results, "chain", "driver", duty, given, duty.driver_speed, width, drive.driver.shroud_diameter
    )
    driven_hub = wheel_hub(
        results, "chain", "driven", duty, given, drive.driven_speed, width, drive.driven.shroud_diameter
    )

    run = ChainRun(duty.line, (0.0, -1.0 if duty.line[0] >= 0 else 1.0, 0.0), drive)
    assembly = Assembly()
    driver = assembly.ground(1, sprocket_on(driver_hub, drive, "driver", steel), Place(x=run.driver_keyway, z=run.axis))
    chain = hang_loop(assembly, 3, run.chain(), run, driver)
    turn = turn_towards(chain["driven"], run.driven_keyway)
    driven = assembly.attach(2, sprocket_on(driven_hub, drive, "driven", steel), "rim", chain["driven"], turn=turn)
    set_chain(assembly, run, chain, driver, driven)
    fit_key_and_screw(assembly, (4, 5), driver, driver_hub)
    fit_key_and_screw(assembly, (6, 7), driven, driven_hub)
    return assembly
