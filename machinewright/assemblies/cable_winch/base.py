"""The winch's welded base: a trestle under each bearing, and cross members for the guard and the drive's bed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from machinewright.assemblies.cable_winch.drum_shaft import DrumShaft
from machinewright.assemblies.cable_winch.spec import WinchSpec
from machinewright.assemblies.cable_winch.transmission import Transmission
from machinewright.assemblies.shared.bearing_pad import BearingPad, bearing_pad
from machinewright.assemblies.shared.chain_hood import ChainGuard, ChainRoom, chain_hood, drive_fittings
from machinewright.assemblies.shared.holding_down import Foot, holding_down
from machinewright.assemblies.shared.shaft import largest_reaction
from machinewright.assemblies.shared.trestles import Trestles
from machinewright.assemblies.shared.tube_frame import Fitting, TubeFrame, size_footed_frame
from machinewright.calc.frame.model import Bar

_SPLAY = 0.25
_SHORTEST_LEG = 30.0


@dataclass(frozen=True)
class Base:
    frame: TubeFrame
    pad: BearingPad
    guard: ChainGuard


def size_base(spec: WinchSpec, drive: Transmission, shaft: DrumShaft) -> Base:
    """The guard's feet are the frame's ends too."""
    room = ChainRoom(
        driver=drive,
        chain=drive.chain,
        chain_x=shaft.chain_x,
        sides=shaft.guard_x,
        height=drive.drum_height,
        motor_y=drive.motor_y,
        reach=shaft.bearing.length / 2 + _SPLAY * drive.drum_height + 2 * shaft.side_room,
    )
    diameters = {each.name: each.diameter for each in shaft.shaft.sections}
    guard = chain_hood(room, diameters["drive neck"], diameters["collar"])
    pad, heaviest = bearing_pad(shaft.bearing, shaft.result), largest_reaction(shaft.result)
    widest = min(2 * shaft.side_room - 10, pad.level(drive.drum_height) - _SHORTEST_LEG)
    layout, foot = partial(_layout, drive, shaft, room, guard, pad), holding_down([(0.0, heaviest / 2, -heaviest / 2)])
    return Base(size_footed_frame(layout, spec.frame, widest, "Base frame", foot), pad, guard)


def _layout(
    drive: Transmission, shaft: DrumShaft, room: ChainRoom, guard: ChainGuard, pad: BearingPad, size: float, foot: Foot
) -> Iterator[Fitting]:
    inset = size / 2 + foot.plate(size).size[1] / 2 + 10
    trestles = Trestles(
        span=shaft.span,
        width=size,
        level=pad.level(drive.drum_height),
        seat=pad.plate.size[0],
        spread=shaft.bearing.bolt_spacing,
        splay=_SPLAY,
        ends=(guard.rear - size / 2, guard.front + size / 2),
        feet=(guard.rear + inset, guard.front - inset),
    )
    left, _, right, front = drive.mount.bed.outline.bounds
    bed_x = min(float(round(shaft.chain_x + drive.face_offset + (left + right) / 2)), shaft.span - 1.5 * size)
    bed_y = float(round(drive.motor_y + front - size / 2))
    yield from trestles.fittings((guard.front, bed_y, guard.rear))
    yield Bar("bed member", (bed_x, guard.rear, -size / 2), (bed_x, bed_y, -size / 2))
    yield from pad.fittings(shaft.span, drive.drum_height, size)
    shares = {case.name: 1.0 if case.occasional else 1 / drive.unit.overload for case in shaft.result.cases}
    yield from drive_fittings(room, guard, drive.run, drive.load, shares, "bed member")
