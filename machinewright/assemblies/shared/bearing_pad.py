"""The tapped pad under a pillow block, with a stop at each end: bolts in slots cannot hold a side load."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.frame_plates import Pad
from machinewright.assemblies.shared.shaft import shaft_on_pillow_blocks
from machinewright.assemblies.shared.tube_frame import Fitting
from machinewright.calc.bolt_group import bolt_forces, bolt_group
from machinewright.calc.bracket import tapped_thickness
from machinewright.calc.frame.model import Load
from machinewright.calc.shaft import ShaftResult
from machinewright.calc.trace import Trace
from machinewright.calc.welds import WeldGroup, WeldLoad, fillet_weld
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.holes import grid, tapped
from machinewright.parts.place import Place, Vector, X, Y
from machinewright.parts.plate import Plate
from machinewright.parts.turned import Turned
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

    unit: PillowBlock
    result: ShaftResult
    plate: Plate
    stop: Plate
    stop_at: float
    stop_weld: float
    trace: Trace

    def level(self, height: float) -> float:
        """Of the frame's face under it, for a shaft at this height."""
        return height - self.unit.centre_height - self.plate.thickness

    def fittings(self, span: float, height: float, width: float) -> Iterator[Fitting]:
        """The pads, stops and loads of a shaft along x, with bearings at 0 and `span`, on tube of this `width`."""
        length, across = self.plate.size
        # Wide enough to bear on both side walls of the tube.
        plate = replace(self.plate, outline=Contour.rectangle(length, max(across, width)))
        for support, x in enumerate((0.0, span)):
            name, top = _name(support), Place((x, 0, height - self.unit.centre_height), x=Y)
            yield Pad(name, plate, "", top.origin, along=Y, machined=True)
            for k, way in enumerate((-1, 1), 1):
                stop, place = phrase("{name} stop {k}", name=name, k=k), top.shifted(x=way * self.stop_at)
                root = place.point((way * self.stop.size[0] / 2, 0, 0))
                yield Piece(stop, self.stop, place)
                yield Weld((stop, name), root, self.stop_weld, note="3 sides, after facing")
            for case, held in zip(self.result.cases, self.result.reactions(support), strict=True):
                yield Load((x, 0, height), (-held.force_x, -held.force_y, -held.force_z), case=case.name, on=name)


def mount_on_pads(
    assembly: Assembly,
    group: Assembly,
    items: tuple[int, int, int, int],
    part: Turned,
    unit: PillowBlock,
    supports: tuple[float, float],
    frame: Placed,
    keyway: Vector,
) -> tuple[Placed, Placed, Placed]:
    """Bolt a shaft and its blocks, which join `group`, to a frame that has their fittings. Gives those three.

    `items` number the shaft, the blocks, their bolts (three items) and the shims.
    """
    pads = (frame[f"{_name(0)}.bolts"], frame[f"{_name(1)}.bolts"])
    shaft, first, last = shaft_on_pillow_blocks(group, items[:2], part, unit, supports, pads, keyway=keyway)
    for block, pad in zip((first, last), pads, strict=True):
        bolted_joint(assembly, items[2], [block["feet"], pad])
    assembly.list_item(items[3], "Shims", "Steel, 0.5 to 2 mm, for the bearing stops", 4)
    assembly.note("Align the bearings, shim them tight against their stops, and then tighten their set screws.")
    group.show_distance("Bearing centres", first.place.origin, last.place.origin, X)
    group.show_section(Place(shaft.place.origin, x=X, z=shaft.place.y))
    return shaft, first, last


def _name(support: int) -> str:
    return phrase("bearing pad {k}", k=support + 1)


def bearing_pad(unit: PillowBlock, result: ShaftResult) -> BearingPad:
    """For both blocks of a level shaft."""
    forces = [(-each.force_y, each.force_x, -each.force_z) for support in (0, 1) for each in result.reactions(support)]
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
    return BearingPad(unit, result, plate, stop, stop_at, weld.leg, Trace("Bearing mounting", traces))
