"""The guard over a chain that runs from a sliding mount to a shaft. Its frame is that of `chain_driver`."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.shared import guard
from machinewright.assemblies.shared.chain_drive import ChainRun
from machinewright.assemblies.shared.chain_driver import Driver
from machinewright.assemblies.shared.frame_plates import Pad
from machinewright.assemblies.shared.guard import Arch, Notch, Side
from machinewright.assemblies.shared.slide_mount import EASING, STEEL, TOE, MountLoad
from machinewright.assemblies.shared.tube_frame import Fitting
from machinewright.calc.bracket import tapped_thickness
from machinewright.calc.chain import ChainDrive
from machinewright.calc.frame.model import Load
from machinewright.parts.contour import Contour
from machinewright.parts.holes import grid, tapped
from machinewright.parts.place import Place, scale
from machinewright.parts.plate import Plate
from machinewright.parts.weldment import Piece, Weld, Weldment
from machinewright.units import GRAVITY, rounded_up

_OVER_CHAIN = 20.0
_ROUND_SHAFT = 4.0
_REAR_RADIUS = 60.0
_SKIRT = 5.0


@dataclass(frozen=True)
class ChainGuard:
    """Its feet stand on two `pad`s at `x`, and at `front` and `rear` in y."""

    part: Weldment
    pad: Plate
    x: float
    front: float
    rear: float


@dataclass(frozen=True, kw_only=True)
class ChainRoom:
    """`sides` are the x of the guard's two faces. Its front foot stands at least `reach` beyond the driven shaft."""

    driver: Driver
    chain: ChainDrive
    chain_x: float
    sides: tuple[float, float]
    height: float
    motor_y: float
    reach: float


def chain_hood(room: ChainRoom, outer_shaft: float, inner_shaft: float) -> ChainGuard:
    """Each side is notched for a shaft of that diameter, if any. The hood's own x runs towards the motor."""
    driver, mount, chain = room.driver, room.driver.mount, room.chain
    width = room.sides[1] - room.sides[0]
    pad = Plate(
        name="Guard pad",
        material=STEEL,
        outline=Contour.rectangle(width, 30),
        thickness=tapped_thickness(guard.BOLT, STEEL),
        holes=(tapped("bolts", guard.BOLT, grid(2, 1, guard.foot_pitch(width), 0)),),
    )
    axis, motor = room.height - pad.thickness, round(-room.motor_y)
    upright = mount.bed.thickness + mount.top + 5 - pad.thickness
    rear_top = rounded_up(
        max(upright, driver.motor_height - pad.thickness + chain.driver.over_chain / 2) + _OVER_CHAIN + 5, 5
    )
    radius = rounded_up(
        max(chain.driven.over_chain / 2 + _OVER_CHAIN, rear_top - axis + 5, room.reach - guard.FOOT_REACH), 5
    )
    beyond = max(chain.driver.over_chain / 2, mount.half_width) + mount.take_up + _REAR_RADIUS + 5
    rear_wall = rounded_up(motor + max(beyond, 5 - mount.bed.outline.bounds[1]), 5)

    def round_notch(diameter: float) -> tuple[Notch, ...]:
        return (Notch(0.0, diameter + 2 * _ROUND_SHAFT, axis + diameter / 2 + _ROUND_SHAFT),) if diameter else ()

    # A reducer's shaft is long enough to reach in through a slot. A motor's is not, so its mount stands in the wall.
    mount_edge = room.chain_x + driver.face_offset - mount.thickness("upright") - TOE
    if mount_edge >= room.sides[1] + 1:
        half = driver.output.neck_diameter / 2 + _ROUND_SHAFT
        top, skirt = rounded_up(driver.motor_height + half - pad.thickness, 5), _SKIRT
    else:
        half, top, skirt = mount.half_width + 3, upright, driver.floor + TOE + 2 - pad.thickness
    opening = Notch(motor + (mount.take_up - EASING) / 2, 2 * half + mount.take_up + EASING, top, round=False)
    part = guard.hood(
        "Chain guard",
        (Arch(0.0, axis, radius), Arch(rear_wall - _REAR_RADIUS, rear_top - _REAR_RADIUS, _REAR_RADIUS)),
        width,
        (Side(_SKIRT, round_notch(outer_shaft)), Side(skirt, (*round_notch(inner_shaft), opening))),
    )
    return ChainGuard(part, pad, sum(room.sides) / 2, radius + guard.FOOT_REACH, -rear_wall - guard.FOOT_REACH)


def drive_fittings(
    room: ChainRoom, hood: ChainGuard, run: ChainRun, load: MountLoad, cases: Mapping[str, float], on: str = ""
) -> Iterator[Fitting]:
    """The mount's bed and lug, the guard's pads, and their loads. `cases` gives the share of `load` in each.

    The bed lies on the bar `on`, or else on the nearest.
    """
    driver, mount, y = room.driver, room.driver.mount, room.motor_y
    origin, level = (room.chain_x + driver.face_offset, y, 0.0), driver.motor_height
    yield Pad("bed", mount.bed, on, origin)
    lug = Place(origin).shifted(z=mount.bed.thickness) @ mount.lug.place
    yield Piece("lug", mount.lug.part, lug)
    yield Weld(("lug", "bed"), lug.origin, mount.lug_weld, all_round=True)
    for name, foot in (("front guard pad", hood.front), ("rear guard pad", hood.rear)):
        yield Pad(name, hood.pad, "", (hood.x, foot, 0))
        yield Load((hood.x, foot, 0), (0, 0, -hood.part.mass * GRAVITY / 2), on=name)
    weight = (load.mass + mount.part.mass + driver.sprocket.mass) * GRAVITY
    yield Load((origin[0] + load.length / 2, y, level), (0, 0, -weight), on="bed")
    for case, share in cases.items():
        pull, torque = scale(run.pull_on_driven, -share * load.pull), scale(run.axis, -share * load.torque)
        yield Load((room.chain_x, y, level), pull, torque, case, "bed")


def fit_hood(assembly: Assembly, item: int, hood: ChainGuard, frame: Placed) -> None:
    """On a frame that has its `drive_fittings`. Takes `item` to `item + 2`."""
    front, rear = frame["front guard pad.bolts"], frame["rear guard pad.bolts"]
    cover = assembly.attach(item, hood.part, "wrap.first bolts", front, flip=True, turn=-math.pi / 2)
    for feet, pad in (("wrap.first bolts", front), ("wrap.last bolts", rear)):
        guard.screw_on(assembly, item + 1, cover[feet], pad)
