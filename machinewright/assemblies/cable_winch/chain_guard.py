"""Where the guard stands over the winch's chain."""

from __future__ import annotations

from machinewright.assemblies.cable_winch.drum_shaft import DrumShaft
from machinewright.assemblies.cable_winch.transmission import Transmission
from machinewright.assemblies.shared.chain_hood import ChainGuard, ChainRoom, chain_hood


def chain_guard(drive: Transmission, shaft: DrumShaft) -> ChainGuard:
    """Its feet are the frame's ends too."""
    room = ChainRoom(
        driver=drive,
        chain=drive.chain,
        chain_x=shaft.chain_x,
        sides=shaft.guard_x,
        height=drive.drum_height,
        motor_y=drive.motor_y,
        reach=shaft.bearing.length / 2 + 0.25 * drive.drum_height + 2 * shaft.side_room,
    )
    diameters = {each.name: each.diameter for each in shaft.shaft.sections}
    return chain_hood(room, diameters["drive neck"], diameters["collar"])
