"""Puts the winch together."""

from __future__ import annotations

import math

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.cable_winch.base import Base
from machinewright.assemblies.cable_winch.drum_shaft import DrumShaft
from machinewright.assemblies.cable_winch.transmission import Transmission
from machinewright.assemblies.shared import guard as hood
from machinewright.assemblies.shared.bearing_pad import mount_on_pads
from machinewright.assemblies.shared.cable_drum import clamp_cable
from machinewright.assemblies.shared.chain_drive import lay_chain
from machinewright.assemblies.shared.chain_driver import fit_driver_sprocket
from machinewright.assemblies.shared.chain_hood import fit_hood
from machinewright.assemblies.shared.hubs import mount_wheel, turn_with_drive
from machinewright.assemblies.shared.hydraulic_drive import list_oil_circuit, mount_hydraulic_unit
from machinewright.assemblies.shared.shaft import fit_key, fit_ring
from machinewright.assemblies.shared.slide_mount import fit_slide_mount, secure_slide_mount
from machinewright.assemblies.shared.trestles import stand_trestles
from machinewright.parts.place import Place, X


def overall_size(drive: Transmission, shaft: DrumShaft, base: Base) -> tuple[float, float, float]:
    """Length, width and height."""
    guard, foot, size = base.guard, base.frame.foot, base.frame.tube.width
    flange = shaft.drum.body.winding.flange_diameter / 2
    beside = max(foot.plate(size).size[0] / 2, -shaft.start)
    motor_end = shaft.chain_x + drive.face_offset + drive.unit.length
    top = drive.drum_height + max(flange, guard.front - hood.FOOT_REACH + hood.SHEET)
    return (
        max(guard.front + size / 2, flange) - guard.rear + size / 2,
        beside + max(shaft.span + beside, motor_end),
        top + size + foot.thickness,
    )


def assemble(drive: Transmission, shaft: DrumShaft, base: Base) -> Assembly:
    winch = Assembly()
    frame = stand_trestles(winch, (101, 410), base.frame, "Drum axis", drive.drum_height)
    driven = _drum_unit(winch, frame, drive, shaft)
    driver = _drive_unit(winch, frame, drive)
    lay_chain(winch, 130, drive.run, driver, driven)
    fit_hood(winch, 140, base.guard, frame)
    list_oil_circuit(winch, 401, drive.unit)
    winch.show_section(Place((shaft.guard_x[0] + 2 * hood.SHEET, 0, 0), x=(0, -1, 0), z=(-1, 0, 0)))
    winch.note("The cable leaves the top of the drum, away from the motor. Bolt all four feet down before pulling.")
    winch.note("This winch pulls. It has no brake, and is not for lifting.")
    return winch


def _drum_unit(winch: Assembly, frame: Placed, drive: Transmission, sized: DrumShaft) -> Placed:
    """Gives the large sprocket."""
    unit, keyway = winch.group(200, "Drum unit"), drive.run.driven_keyway
    shaft, *blocks = mount_on_pads(
        winch, unit, (202, 203, 110, 411), sized.shaft, sized.bearing, sized.supports, frame, keyway
    )
    drum = unit.attach(201, sized.drum.part, "drive hub.bore", shaft["drive hub"])
    unit.join(drum["far hub.bore"], shaft["far hub"])
    unit.join(drum["drive hub.start"], shaft["collar.end"])
    seat = next(each for each in sized.shaft.sections if each.name == "sprocket")
    offset = seat.length - sized.sprocket.hub.length
    sprocket = mount_wheel(unit, (204, 205), sized.sprocket, shaft["sprocket"], offset=offset, flip=True)
    unit.join(sprocket["wheel_face"], shaft["collar.start"])
    for keyseat in ("sprocket key", "drum key"):
        fit_key(unit, 206, shaft, keyseat)
    fit_ring(unit, 207, shaft, "sprocket ring")
    fit_ring(unit, 208, shaft, "drum ring")
    clamp_cable(unit, 210, drum, sized.drum.body)
    unit.turns([each for each in unit.parts if each not in blocks], shaft["drive hub"], lambda t: math.tau * t)
    unit.note("Fit the drum from the far end and the sprocket from the drive end, each against the collar.")
    return sprocket


def _drive_unit(winch: Assembly, frame: Placed, drive: Transmission) -> Placed:
    """Gives the small sprocket."""
    unit = winch.group(300, "Drive unit")
    mount = fit_slide_mount(unit, 301, drive.mount, frame)
    output = mount_hydraulic_unit(
        unit, 310, drive.unit, mount["upright.bolts"], drive.run.driver_keyway, drive.chain.shaft_load
    )
    sprocket = fit_driver_sprocket(unit, (302, 303), drive, output)
    unit.show_distance("Sprocket from the mounting face", output.place.origin, sprocket.place.origin, X)
    ratio = drive.chain.driven_teeth / drive.chain.driver_teeth
    turn_with_drive(unit, (302, 303), output, X, ratio * math.tau)
    # A cycle is one turn of the drum, during which the mount goes out to the end of its take-up and back.
    unit.slides(unit.parts, mount["block.bottom"], lambda t: -drive.mount.take_up * math.sin(math.pi * t) ** 2)
    secure_slide_mount(winch, 120, drive.mount, mount, frame)
    return sprocket
