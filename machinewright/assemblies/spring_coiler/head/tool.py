"""The tool: a plate on two walls, with the stripper, the wire's nozzle, and a hole that the spring drops through."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.shared import guard
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.orient import attach_along, each_hole, sink_set_screw
from machinewright.assemblies.spring_coiler.coiling import WIRE_PLAY, Coiling
from machinewright.assemblies.spring_coiler.head.spindle import HARDEN, TOOL_STEEL
from machinewright.language.phrases import phrase
from machinewright.parts.block import Block
from machinewright.parts.contour import Contour, Point
from machinewright.parts.envelope import Envelope, Prism
from machinewright.parts.holes import Pattern, bored, clearance, counterbored, grid, tapped
from machinewright.parts.place import Place, X, Y, Z
from machinewright.parts.plate import Plate
from machinewright.parts.ports import Face
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Section
from machinewright.parts.weldment import Weldment
from machinewright.standards.materials import material
from machinewright.units import KG, rounded_up

PLATE = 20.0
WIRE_LEVEL = 15.0
"""Over the tool plate."""
NOZZLE, _NOSE, _HOLDER = 30.0, 8.0, 44.0
_WALL, _WALL_BOLTS = 20.0, 70.0
_STEEL = material("ASTM A36")
_SIDES = (("front", -1), ("back", 1))


@dataclass(frozen=True)
class Tool:
    """`half` is half the inside of the tower, whose walls are `height` high. `tube` is the guide's outside diameter."""

    coiling: Coiling
    half: float
    height: float
    tube: float

    @cached_property
    def _drop(self) -> tuple[float, float, float]:
        """Length and width of the hole, and the y of its middle."""
        spring = self.coiling.product.shape
        length, width = (10.0 * math.ceil(size / 10 + 2) for size in (spring.free_length, 2 * self.coiling.reach))
        return max(length, width), width, -(self.half + _WALL + 15 + width / 2)

    @cached_property
    def _hood(self) -> tuple[float, float, float, float]:
        """Its outside in x, and its inside in y."""
        (length, width, y), reach = self._drop, self.coiling.reach
        side = max(self.half, length / 2 + 12)
        return -max(side, reach + _NOSE + _HOLDER + 10), y - width / 2 - 8, side, max(40.0, reach + 15)

    @cached_property
    def front(self) -> float:
        """The least y of anything of it."""
        return self._hood[1] - 2 * guard.FOOT_REACH - 5

    def wall_holes(self) -> list[Pattern]:
        """For the deck."""
        return [clearance(phrase("{name} wall", name=name), "M10", self._wall_points(way)) for name, way in _SIDES]

    def _wall_points(self, way: int) -> tuple[Point, ...]:
        return grid(2, 1, _WALL_BOLTS, 0, (0.0, way * (self.half + _WALL / 2)))

    @cached_property
    def wall(self) -> Block:
        bolts, screws = grid(2, 1, _WALL_BOLTS, 0), grid(1, 2, 0, self.height - 40)
        return Block(
            name="Tower wall",
            material=material("AISI 1020 CD"),
            finish="Oil",
            notes=("Machine both walls together, to one height.",),
            length=2 * self.half,
            width=_WALL,
            height=self.height,
            holes=(
                ("top", tapped("plate", "M10", bolts, 20)),
                ("bottom", tapped("deck", "M10", bolts, 20)),
                ("left", tapped("first cover", "M6", screws, 10)),
                ("right", tapped("last cover", "M6", screws, 10)),
            ),
        )

    @cached_property
    def cover(self) -> Plate:
        y, outline = self.half + _WALL / 2, Contour.rectangle(2 * (self.half + _WALL), self.height - 4)
        return guard.panel("Tower guard", outline, {"first": -y, "last": y}, self.height - 40)

    @cached_property
    def _stripper_seat(self) -> float:
        return 2.0 * math.ceil(self.coiling.mandrel / 2 + 4)

    @cached_property
    def _holder_bolts(self) -> tuple[Point, ...]:
        return grid(1, 2, 0, self.tube + 20)

    @cached_property
    def plate(self) -> Plate:
        (left, first, right, last), (length, width, y) = self._hood, self._drop
        back = max(self.half + _WALL + 3, last + 2 * guard.FOOT_REACH)
        pitch, middle = guard.foot_pitch(right - left), (left + right) / 2
        holder = -(self.coiling.reach + _NOSE + _HOLDER / 2)
        return Plate(
            name="Tool plate",
            material=_STEEL,
            finish="Oil",
            notes=("Polish the top between the stripper and the opening, where the spring slides.",),
            outline=Contour.rectangle(right - left, back - self.front, centre=(middle, (back + self.front) / 2)),
            thickness=PLATE,
            holes=(
                bored("stripper", self._stripper_seat, "H7"),
                *(
                    counterbored(phrase("{name} wall", name=name), "M10", self._wall_points(way))
                    for name, way in _SIDES
                ),
                tapped("holder", "M8", self._holder_bolts).moved(holder, 0),
                tapped("first foot", guard.BOLT, grid(2, 1, pitch, 0, (middle, first - guard.FOOT_REACH))),
                tapped("last foot", guard.BOLT, grid(2, 1, pitch, 0, (middle, last + guard.FOOT_REACH))),
            ),
            cutouts=(Contour.rectangle(length, width, 10, (0, y)),),
        )

    @cached_property
    def stripper(self) -> Turned:
        """It also steadies the mandrel, just under the wire."""
        coiling, proud = self.coiling, round(WIRE_LEVEL - self.coiling.wire / 2 - WIRE_PLAY, 1)
        return Turned(
            name="Stripper bush",
            material=TOOL_STEEL,
            notes=(HARDEN, "Hone the bore after pressing in."),
            sections=(
                Section("seat", self._stripper_seat, PLATE, Function.PRESS, fit="n6"),
                Section("face", coiling.stripper, proud),
            ),
            bores=(BoreStep("bore", coiling.mandrel, 0.0, PLATE + proud, Function.SLIDING),),
            chamfer=0.5,
        )

    @cached_property
    def holder(self) -> Block:
        return Block(
            name="Nozzle holder",
            material=material("AISI 1020 CD"),
            finish="Oil",
            length=_HOLDER,
            width=self.tube + 38,
            height=2 * WIRE_LEVEL,
            holes=(
                ("right", bored("way", self.tube, "H8")),
                ("top", clearance("bolts", "M8", self._holder_bolts)),
                ("top", tapped("set screws", "M6", grid(2, 1, _HOLDER / 2, 0), WIRE_LEVEL - self.tube / 2)),
            ),
            meets=(("way", "set screws"),),
        )

    @cached_property
    def nozzle(self) -> Turned:
        return Turned(
            name="Wire nozzle",
            material=TOOL_STEEL,
            notes=(HARDEN, "Blend and polish both mouths of the bore."),
            sections=(Section("outside", self.tube, NOZZLE, Function.SLIP),),
            bores=(BoreStep("bore", round(self.coiling.wire + WIRE_PLAY, 2), 0.0, NOZZLE, fit="H11"),),
            chamfer=0.5,
            bore_chamfer=1.0,
        )

    @cached_property
    def hood(self) -> Weldment:
        left, first, right, last = self._hood
        radius = 25.0
        level = rounded_up(WIRE_LEVEL + self.coiling.product.shape.free_length + 10, 5)
        arches = (guard.Arch(first + radius, level, radius), guard.Arch(last - radius, level, radius))
        notch = guard.Notch(0.0, self.tube + 4, WIRE_LEVEL + self.tube / 2 + 2)
        return guard.hood("Tool guard", arches, right - left, (guard.Side(1.0, ()), guard.Side(1.0, (notch,))))

    @cached_property
    def bin(self) -> Envelope:
        """Its own origin lies on the mandrel's axis."""
        length, width, y = self._drop
        outside, inside = (Contour.rectangle(length + extra, width + extra, 6, (0, y)) for extra in (20, 16))
        return Envelope(
            name="Bin",
            designation=phrase(
                "Open steel tray, about {length:g} × {width:g} × 60", length=length + 20, width=width + 20
            ),
            bodies=(Prism(outside, 60),),
            voids=(Prism(inside, 60, Place().shifted(z=2)),),
            named_ports=(("base", Face(Place().flipped())), ("floor", Face(Place().shifted(y=y, z=2)))),
            unit_mass=0.5 * KG,
        )


@dataclass(frozen=True)
class FittedTool:
    plate: Placed
    walls: tuple[Placed, ...]
    stripper: Placed
    holder: Placed
    nozzle: Placed


def fit_tool(head: Assembly, tool: Tool, deck: Placed) -> FittedTool:
    group = head.group(700, "Tool")
    walls = tuple(attach_along(group, 701, tool.wall, "deck", deck[f"{name} wall"]) for name, _ in _SIDES)
    plate = attach_along(group, 702, tool.plate, "front wall", walls[0]["plate"], flip=True)
    for wall, (name, _) in zip(walls, _SIDES, strict=True):
        bolted_joint(group, 703, [plate[f"{name} wall"], wall["plate"]])
        bolted_joint(head, 715, [deck[f"{name} wall"], wall["deck"]])
    stripper = group.attach(705, tool.stripper, "seat", plate["stripper.bore"])
    holder = attach_along(group, 706, tool.holder, "bolts", plate["holder"], flip=True)
    bolted_joint(group, 707, [holder["bolts"], plate["holder"]], head="socket")
    nozzle = group.attach(709, tool.nozzle, "outside", holder["way.bore"], offset=_HOLDER + _NOSE - NOZZLE)
    for hole in each_hole(holder["set screws"]):
        sink_set_screw(group, 710, hole, WIRE_LEVEL - tool.tube / 2)
    group.list_item(
        711, "Air nozzle", "G1/8 flat jet on a flexible stem, 4 to 6 bar; aimed across the stripper at the opening"
    )
    group.show_section(Place(z=(0.0, -1.0, 0.0)))
    group.show_distance("Nozzle to axis", nozzle["end"].port.place.origin, stripper.place.origin, X)
    head.note("Let the mandrel centre the tool plate at both ends of its stroke, and then tighten the tower.")
    head.attach(713, tool.coiling.product, "bottom", head.attach(712, tool.bin, "base", deck["top"])["floor"])
    return FittedTool(plate, walls, stripper, holder, nozzle)


def guard_tool(guards: Assembly, tool: Tool, fitted: FittedTool) -> None:
    hood = attach_along(guards, 785, tool.hood, "wrap.first bolts", fitted.plate["first foot"], along=Y, flip=True)
    for end in ("first", "last"):
        guard.screw_on(guards, 786, hood[f"wrap.{end} bolts"], fitted.plate[f"{end} foot"])
    for face, (first, last) in (("last cover", fitted.walls), ("first cover", fitted.walls[::-1])):
        cover = attach_along(guards, 788, tool.cover, "first", first[face], own=Y, along=Z, flip=True)
        for name, wall in (("first", first), ("last", last)):
            guard.screw_on(guards, 783, cover[name], wall[face])
