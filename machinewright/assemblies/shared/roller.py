"""A welded roller on its own shaft and pillow blocks, midway between them: a conveyor's pulley, for one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.line_shaft import (
    HUB_STEEL,
    Carried,
    LineShaft,
    MountedShaft,
    ShaftTable,
    mount_line_shaft,
    size_line_shaft,
)
from machinewright.calc.hub import hub_diameter_for, set_screw_for
from machinewright.calc.roller import RollerLoads, RollerPlates, size_roller_plates
from machinewright.calc.welds import least_leg
from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.fasteners import set_screw
from machinewright.parts.holes import drilled
from machinewright.parts.place import Place, Vector, X, Z, scale
from machinewright.parts.plate import Plate
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, CrossHole, Section
from machinewright.parts.weldment import Machined, Piece, Weld, Weldment
from machinewright.standards.bolts import lengths, thread
from machinewright.standards.keys import key_for
from machinewright.standards.materials import material
from machinewright.units import GRAVITY, rounded_up

_HUBS = ("first hub", "last hub")
# A hub stands out beyond the shell for its set screw, and a disc lies inside it for its weld.
_BOSS, _INSET, _SCREW_AT = 35.0, 10.0, 20.0
_FITTING_GAP = 1.0
_WELDING_ROOM = 25.0


@dataclass(frozen=True)
class Roller:
    part: Weldment
    shaft: LineShaft
    plates: RollerPlates

    def publish(self, results: Results, id: str = "roller", shaft_id: str = "shaft") -> None:
        """Put its sizes and its shaft's in the results, and their calculations in the report."""
        results.value(f"{id}.wall", self.plates.wall, "mm")
        results.value(f"{id}.disc_thickness", self.plates.disc, "mm")
        results.value(f"{id}.mass", self.part.mass, "kg")
        results.add(id, self.plates.trace, self.part.name)
        self.shaft.publish(results, shaft_id)


def size_roller(
    *,
    diameter: float,
    face: float,
    span: float,
    height: float,
    speed: float,
    pull: Vector,
    beside: Sequence[Carried] = (),
    overload: float = 2.0,
    given: ShaftTable | None = None,
    name: str = "Roller",
) -> Roller:
    """For a `pull` spread over its face, and the torque of whatever its shaft carries `beside` it."""
    length, torque = rounded_up(max(100, 0.25 * diameter), 10), sum(each.torque for each in beside)
    first, last = (span - face) / 2 - _BOSS, (span + face) / 2 + _BOSS
    if last - first < 2 * length + 20:
        raise GeometryError(f"{name} is too narrow for its hubs", f"Give it a face of {2 * length - 50:g} mm or more")
    mass = disc = 0.0
    while True:
        arm, half = _BOSS + _INSET + disc / 2, scale(pull, 0.5)
        # Either key may come to carry all of the torque, and the two are alike.
        hubs = [
            Carried(name=hub, start=start, length=length, at=at, force=half, torque=taken, mass=mass / 2)
            for hub, start, at, taken in zip(
                _HUBS, (first, last - length), (first + arm, last - arm), (-torque, 0.0), strict=True
            )
        ]
        shaft = size_line_shaft(
            span=span, height=height, speed=speed, carries=[*hubs, *beside], overload=overload, given=given
        )
        running, bore = shaft.result.responses[0], shaft.bore(_HUBS[0])
        moment = max(running.moment_at(hub.centre - shaft.start) for hub in hubs)
        across = (pull[1] ** 2 + (pull[2] - mass * GRAVITY) ** 2) ** 0.5
        loads = RollerLoads(pull=across, moment=moment, torque=abs(torque))
        plates = size_roller_plates(diameter, face, hub_diameter_for(bore), loads)
        part = _welded(name, diameter, face, _hub(bore, length), plates)
        if part.mass <= mass:
            return Roller(part, shaft, plates)
        mass, disc = part.mass, plates.disc


def mount_roller(assembly: Assembly, item: int, roller: Roller, frame: Placed, *, keyway: Vector = Z) -> MountedShaft:
    """As `mount_line_shaft`, with the roller on the shaft. Takes `item` to `item + 21`."""
    name = phrase("{roller} on its shaft", roller=roller.part.name)
    mounted = mount_line_shaft(assembly, item, roller.shaft, frame, keyway=keyway, name=name)
    group, bore = mounted.group, roller.shaft.bore(_HUBS[0])
    placed = group.attach(item + 20, roller.part, "first hub.bore", mounted.seat(_HUBS[0]))
    group.join(placed["last hub.bore"], mounted.seat(_HUBS[1]))
    key, size = key_for(bore), set_screw_for(bore)
    depth = (hub_diameter_for(bore) - bore) / 2 - (key.height - key.shaft_depth)
    length = max((each for each in lengths(size, "set") if each <= depth), default=lengths(size, "set")[0])
    for hub in _HUBS:
        hole = placed[f"{hub}.set screw"]
        screw = group.attach(item + 21, set_screw(size, length), "thread", hole, flip=True, offset=depth - length)
        group.allow_overlap(placed, screw, "thread")
    group.show_distance("Hub from its bearing", (0, 0, roller.shaft.height), placed.place.origin, X)
    group.note("Centre the roller between its bearings, and then tighten the set screw of each hub on its key.")
    return mounted


def _hub(bore: float, length: float) -> Turned:
    screw = thread(set_screw_for(bore))
    return Turned(
        name="Hub",
        material=material(HUB_STEEL),
        sections=(Section("outside", hub_diameter_for(bore), length),),
        bores=(BoreStep("bore", bore, 0, length, Function.SLIP, key=key_for(bore)),),
        cross_holes=(CrossHole("set screw", _SCREW_AT, screw.diameter, thread=screw.name, one_wall=True),),
        bore_chamfer=1.0,
    )


def _welded(name: str, diameter: float, face: float, hub: Turned, plates: RollerPlates) -> Weldment:
    """On the z axis, from the outer end of `first hub`. x points to the keyways."""
    steel, inside, overall = hub.material, round(diameter - 2 * plates.wall, 6), face + 2 * _BOSS
    if hub.diameter + 2 * _WELDING_ROOM > inside or _BOSS + _INSET + plates.disc > hub.length - 5:
        raise GeometryError(f"{name} is too small for its Ø{hub.diameter:g} hubs and its load", "Use a larger diameter")
    shell = Turned(
        name="Shell",
        material=steel,
        sections=(Section("outside", diameter, face),),
        bores=(BoreStep("inside", inside, 0, face),),
        from_stock=phrase("Tube Ø{barrel_diameter:g} × {wall:g}", barrel_diameter=diameter, wall=plates.wall),
        stock_bore=True,
        notes=("Only the ends are machined. Use pipe of this wall or thicker, or rolled plate welded right through.",),
    )
    disc = Plate(
        name="End disc",
        material=steel,
        outline=Contour.circle(inside - _FITTING_GAP),
        thickness=plates.disc,
        holes=(drilled("centre", hub.diameter + _FITTING_GAP),),
    )
    pieces, welds = [Piece("shell", shell, Place().shifted(z=_BOSS))], []
    for own, plate, end in zip(
        _HUBS, ("first disc", "last disc"), (Place(), Place((0, 0, overall)).flipped()), strict=True
    ):
        outer = end.shifted(z=_BOSS + _INSET)
        pieces += [Piece(own, hub, end), Piece(plate, disc, outer)]
        at_hub, at_rim = outer.point((hub.diameter / 2, 0, 0)), outer.point((inside / 2, 0, 0))
        welds += [
            Weld((plate, own), at_hub, plates.disc, "bevel", all_round=True, note="full penetration"),
            Weld((plate, "shell"), at_rim, min(_INSET, max(plates.wall, least_leg(plates.wall))), all_round=True),
        ]
    return Weldment(
        name=name,
        material=steel,
        finish="Paint, but not the bores",
        notes=(
            "Weld each hub to its disc first, then the discs into the shell.",
            "After welding, bore both hubs true to the shell, and cut the two keyways in line.",
        ),
        pieces=tuple(pieces),
        welds=tuple(welds),
        machined=tuple(Machined(own, "bore", 3, 1.6, "both bores in line") for own in _HUBS),
    )
