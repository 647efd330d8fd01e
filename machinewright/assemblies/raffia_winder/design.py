"""Sizes the winder from the package back to the motor, and reports it."""

from __future__ import annotations

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.raffia_winder.drive import Drive, size_drive
from machinewright.assemblies.raffia_winder.layout import assemble
from machinewright.assemblies.raffia_winder.spec import WinderSpec
from machinewright.assemblies.raffia_winder.stand import size_stand
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.hand_brake import size_brake
from machinewright.assemblies.shared.springs import publish_extension
from machinewright.calc.bearings import BearingDuty
from machinewright.calc.cross_winding import package_diameter, turn_package
from machinewright.calc.trace import Trace, Worksheet


def design(spec: WinderSpec, results: Results) -> Assembly:
    duty, wound = spec.duty, spec.package
    diameter, size = package_diameter(wound.mass, wound.density, wound.length, wound.core_diameter)
    package = turn_package(wound.mass, diameter, wound.core_diameter, duty.tension, duty.spindle_speed, duty.start_time)
    results.add("package", size)
    results.add("spindle", package.trace)
    results.tabulate(
        "",
        ("package.outside_diameter", diameter, "mm"),
        ("package.inertia", package.inertia, "kg*m^2"),
        ("spindle.torque", package.torque, "N*m"),
        ("spindle.power", package.power, "kW"),
        ("spindle.speed", duty.spindle_speed, "rpm"),
    )

    drive = size_drive(spec, package)
    spindle, traverse, speed = drive.spindle, drive.traverse, drive.traverse.duty.driver_speed
    spindle.mandrel.publish(results, "mandrel")
    spindle.shaft.publish(results, "spindle")
    results.add("wind", traverse.wind.trace)
    traverse.publish(results, "traverse")
    spindle.chain.publish(results, "spindle_chain")
    traverse.chain.publish(results, "traverse_chain")
    results.add("drive", drive.power)
    drive.belt.publish(results)
    drive.countershaft.publish(results, "countershaft")
    results.add("arm", _check_arm(spec, drive))
    publish_extension(results, "arm.spring", drive.spring.result, "Spring of the arm")
    results.tabulate(
        "",
        ("spindle.sprocket_bore", spindle.chain.driven.hub.bore, "mm"),
        ("wind.ratio", traverse.wind.ratio, ""),
        ("countershaft.speed", speed, "rpm"),
        ("arm.length", drive.arm.length, "mm"),
        ("arm.swing", drive.leans[1] - drive.leans[0], "deg"),
    )

    inertia = package.inertia * (duty.spindle_speed / speed) ** 2
    brake = size_brake(spec.brake.hand_force, inertia, speed, spec.brake.stop_time)
    brake.publish(results, "brake")
    stand = size_stand(spec, drive, brake)
    results.add("headstock", stand.trace)
    stand.bench.publish(results, "frame")
    return assemble(drive, brake, stand)


def _check_arm(spec: WinderSpec, drive: Drive) -> Trace:
    rider, spring, duty = drive.rider, drive.spring, spec.duty
    running = BearingDuty(speed=duty.spindle_speed * rider.full / rider.roller, life=duty.life)
    pressing = spring.contact_force + duty.running_share * duty.tension
    housing = drive.housing.check(rider.centre_from_arm(rider.full), rider.full, pressing, running)
    cheeks = drive.arm.check_cheeks(drive.traverse.shaft, drive.pivots, spring.on_plate(rider.length))
    work, room = Worksheet("Room on the bare core"), rider.centre_from_arm(rider.core)[0] - drive.arm.front_edge
    needed, mend = drive.spindle.mandrel.rear.washer.diameter / 2 + 1, "Leave out the links of both chains"
    work.check("mandrel_room", "The front cheek clears the mandrel's spring", needed, room, "mm", mend)
    return Trace("Swing arm", (*spring.traces, *housing, *cheeks, work.trace()))
