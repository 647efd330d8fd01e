"""The tapped pad under a pillow block, with a stop at each end: bolts in slots cannot hold a side load."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from machinewright.calc.bolt_group import bolt_forces, bolt_group
from machinewright.calc.bracket import tapped_thickness
from machinewright.calc.trace import Trace
from machinewright.calc.welds import WeldGroup, WeldLoad, fillet_weld
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.holes import grid, tapped
from machinewright.parts.place import Place, Vector
from machinewright.parts.plate import Plate
from machinewright.parts.weldment import Piece, Weld
from machinewright.standards.bearings import PillowBlock
from machinewright.standards.materials import material
from machinewright.standards.plates import thickness_for
from machinewright.units import rounded_up

_STEEL = material("ASTM A36")
SHIM = 2.0
"""Between a stop and the block. Castings vary by about this much."""


@dataclass(frozen=True)
class BearingPad:
    """Its x runs across the shaft, through both holes (`bolts`)."""

    plate: Plate
    stop: Plate
    stop_at: float
    stop_weld: float
    trace: Trace

    def across(self, member_width: float) -> Plate:
        """The pad, wide enough to bear on both side walls of the tube under it."""
        length, width = self.plate.size
        return replace(self.plate, outline=Contour.rectangle(length, max(width, member_width)))

    def stops(self, name: str, top: Place) -> Iterator[tuple[Piece, Weld]]:
        """The stops of the pad `name`, whose top face is at `top`."""
        for k, way in enumerate((-1, 1), 1):
            place = top.shifted(x=way * self.stop_at)
            root = place.point((way * self.stop.size[0] / 2, 0, 0))
            stop = phrase("{name} stop {k}", name=name, k=k)
            yield Piece(stop, self.stop, place), Weld((stop, name), root, self.stop_weld, note="3 sides, after facing")


def bearing_pad(unit: PillowBlock, forces: Sequence[Vector]) -> BearingPad:
    """`forces` are the shaft's on the block: across it, along it, and up."""
    points, height = grid(2, 1, unit.bolt_spacing, 0), unit.centre_height
    # The stops take the side load, and leave its tipping moment to the bolts.
    groups = [
        bolt_group(
            bolt_forces(points, (0, along, up), (-along * height, across * height, 0), heel=unit.housing_width / 2),
            size=unit.bolt,
        )
        for across, along, up in forces
    ]
    bolts = max(groups, key=lambda group: group.trace.utilisation)
    push = max(abs(force[0]) for force in forces)
    width, length = rounded_up(unit.housing_width, 5), rounded_up(0.6 * unit.housing_width, 10)
    thickness = thickness_for(0.6 * unit.base_thickness)
    x, y = length / 2, width / 2
    three_sides = WeldGroup("three sides", (((-x, -y), (x, -y)), ((x, -y), (x, y)), ((x, y), (-x, y))))
    load = WeldLoad(shear_x=push, moment_y=push * thickness / 2)
    weld = fillet_weld(three_sides, load, _STEEL, thickness, title="Weld of a bearing stop")
    stop_at = math.ceil(unit.length / 2 + SHIM) + length / 2
    plate = Plate(
        name="Bearing pad",
        material=_STEEL,
        outline=Contour.rectangle(2 * (stop_at + x + weld.leg + 2), width + 2 * (weld.leg + 2)),
        thickness=tapped_thickness(unit.bolt, _STEEL),
        holes=(tapped("bolts", unit.bolt, points),),
    )
    stop = Plate(name="Bearing stop", material=_STEEL, outline=Contour.rectangle(length, width), thickness=thickness)
    traces = (bolts.trace.under("bolts", "Bolts of a pillow block"), weld.trace.under("stop_weld"))
    return BearingPad(plate, stop, stop_at, weld.leg, Trace("Bearing mounting", traces))
