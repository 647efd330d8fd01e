"""The guards of the belts, the spindle and the cutter, and the guides that lie under the last. Each has its place."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from machinewright.assemblies.edge_rounder.spec import RounderSpec
from machinewright.assemblies.edge_rounder.spindle import COVER_GAP, Spindle
from machinewright.assemblies.shared.bolt_on import BoltOn
from machinewright.assemblies.shared.guard import (
    BOLT,
    CHANNEL_FEET,
    CHANNEL_FOOT,
    HOOD_FEET,
    SHEET,
    Arch,
    Notch,
    Side,
    channel,
    hood,
    with_spigot,
)
from machinewright.language.phrases import phrase
from machinewright.parts.bent_sheet import BentSheet, Flat, flanged
from machinewright.parts.contour import Contour
from machinewright.parts.holes import grid, slotted
from machinewright.parts.place import Place, Vector
from machinewright.parts.plate import Plate
from machinewright.parts.weldment import Piece
from machinewright.standards.materials import material
from machinewright.units import rounded_up

FORWARD: Vector = (0.0, -1.0, 0.0)
REACH = 120.0
"""From the guard's opening to the cutter's teeth."""
_STEEL = material("ASTM A36")
_GUIDE_BASE, _GUIDE_LENGTH, _GUIDE_TRAVEL = 50.0, 110.0, 16.0


@dataclass(frozen=True)
class BeltGuard:
    """It draws off forwards. `fillers`, welded to the back plate, close the notches through which the shafts pass."""

    hood: BoltOn
    fillers: tuple[Piece, ...]
    bottom: float
    right: float


def belt_guard(spindle: Spindle) -> BeltGuard:
    drive, stand = spindle.drive, spindle.drive.stand
    centres, hub = drive.belts.centres, drive.pulley.hub
    top = spindle.shoulder - 3
    lowest = min(spindle.foot, spindle.shoulder - max(hub.length, drive.motor.frame.shaft_length))
    width = rounded_up(max(60, top - lowest + 12), 5)
    near, far = centres.centres - centres.slack_off, centres.centres + centres.take_up
    passing = (spindle.unit.bore / 2 + 4, rounded_up(hub.diameter / 2 + 4, 1))
    notches = (
        Notch(0, 2 * passing[0], stand + passing[0]),
        Notch(round((near + far) / 2), rounded_up(far - near + 2 * passing[1], 2), stand + passing[1], round=False),
    )
    radii = (
        spindle.pulley.outside_diameter / 2 + 15,
        max(drive.pulley.outside_diameter / 2 + 15, 1.5 * passing[1] + 6),
    )
    # It also closes the lower end of the spindle's cover.
    first = rounded_up(radii[0], 5)
    left = max(first, _cover_width(spindle) / 2)
    arches = Arch(first - left, stand, first), Arch(rounded_up(far, 5), stand, rounded_up(radii[1], 5))
    part = hood("Belt guard", arches, width, (Side(1, ()), Side(1, notches)))
    fillers = []
    for name, notch, radius in zip(("spindle", "motor"), notches, passing, strict=True):
        outline = Contour.rectangle(notch.width - 4, stand - radius)
        plate = Plate(name="Guard filler", material=_STEEL, outline=outline, thickness=4)
        fillers.append(
            Piece(phrase("{name} filler", name=name), plate, Place((notch.x, (stand + radius) / 2, top - 4)))
        )
    placed = BoltOn("belt guard", part, Place((0, stand, top - width / 2), z=FORWARD), HOOD_FEET)
    return BeltGuard(placed, tuple(fillers), top - width, arches[1].x + arches[1].radius + 40)


def _cover_width(spindle: Spindle) -> float:
    return 2.0 * math.floor(spindle.unit.length / 2 + COVER_GAP)


def spindle_cover(spindle: Spindle, underside: float) -> BoltOn:
    """Over the bearings and the chuck, from the belt guard to the table."""
    unit, stand = spindle.unit, spindle.drive.stand
    height = rounded_up(stand + max(unit.height - unit.centre_height, spindle.chuck.diameter / 2) + 12, 5)
    across, length = _cover_width(spindle), float(math.floor(underside - 6 - spindle.shoulder))
    place = Place((-across / 2 - CHANNEL_FOOT, stand, spindle.shoulder + length / 2), z=FORWARD)
    return BoltOn("cover", channel("Spindle cover", across, height, length), place, CHANNEL_FEET)


def guides(spec: RounderSpec) -> Iterator[BoltOn]:
    """Two angles, between which the handle is pushed to the cutter and turned."""
    bolts = slotted("bolts", BOLT, grid(1, 2, 0, 70), _GUIDE_TRAVEL).moved(-5, 0)
    profile = flanged(4, (Flat("base", _GUIDE_BASE, (bolts,)), Flat("face", 30)), (math.pi / 2,))
    part = BentSheet(name="Guide", material=_STEEL, finish="Oil", width=_GUIDE_LENGTH, thickness=4, profile=profile)
    x, y = spec.cut.handle_diameter / 2 + _GUIDE_BASE, -_teeth(spec) - 5 - _GUIDE_LENGTH / 2
    for name, way in (("left guide", 1.0), ("right guide", -1.0)):
        yield BoltOn(name, part, Place((-way * x, y, spec.frame.height), x=(way, 0.0, 0.0)), ("bolts",))


def _teeth(spec: RounderSpec) -> float:
    return rounded_up(spec.cut.cutter_diameter / 2, 5)


def cutter_guard(spec: RounderSpec) -> BoltOn:
    """A tunnel over the cutter and the guides, with an opening for the handle in front and a hose's spigot behind."""
    handle = rounded_up(spec.cut.handle_diameter, 2)
    front, back = -_teeth(spec) - REACH - SHEET, _teeth(spec) + 16 + SHEET
    half, width = rounded_up(handle / 2 + _GUIDE_BASE + _GUIDE_TRAVEL / 2 + 3, 5), back - front
    arches = Arch(20 - half, 50, 20), Arch(half - 20, 50, 20)
    part = hood("Cutter guard", arches, width, (Side(1, (Notch(0, handle + 4, handle + 4),)), Side(1, ())))
    place = Place((0, (front + back) / 2, spec.frame.height))
    return BoltOn("cutter guard", with_spigot(part, width, 33), place, HOOD_FEET)
