"""What carries the head: a low bench, and two decks on pillars, closed in by four panels."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared import guard
from machinewright.assemblies.shared.bench import Bench, BenchLoad, BenchPlan, size_bench, weight_at
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.orient import attach_along, each_hole, turn_towards
from machinewright.assemblies.shared.upright_shaft import unit_holes
from machinewright.assemblies.spring_coiler.guide import post_holes
from machinewright.assemblies.spring_coiler.head.follower import ROD, CamFollower
from machinewright.assemblies.spring_coiler.head.shafts import DECK, CamDrive, MandrelDrive
from machinewright.assemblies.spring_coiler.head.spindle import SHAFT_STEEL
from machinewright.assemblies.spring_coiler.head.tool import Tool
from machinewright.calc.deck import check_pillared_deck
from machinewright.parts.block import Block, Side
from machinewright.parts.contour import Contour, Point
from machinewright.parts.holes import Pattern, clearance, drilled, grid, tapped
from machinewright.parts.place import Place, X, Y, Z, add
from machinewright.parts.plate import Plate
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Section
from machinewright.standards.materials import material
from machinewright.units import GRAVITY, rounded_up

_PILLAR, _STAGGER = 40.0, 50.0
# The bench stands out beyond the decks, so that the pillars' screws clear its rails.
_LEDGE = 60.0
_PANEL_SCREW_INSET = 50.0
_STEEL = material("ASTM A36")


def _tens(size: float) -> float:
    return rounded_up(size, 10)


@dataclass(frozen=True)
class Housing:
    follower: CamFollower
    mandrel: MandrelDrive
    cam: CamDrive
    tool: Tool

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        """Of the decks: least x and y, and greatest."""
        drives, rim = (self.mandrel.drive, self.cam.drive), self.cam.cam.outside_diameter / 2 + 15
        return (
            -_tens(self.mandrel.centres + drives[0].room[0] + 5),
            -_tens(max(rim, -self.tool.front)),
            _tens(self.follower.cam_x + max(rim, drives[1].room[0] + 5)),
            _tens(max(rim, *(each.centres + each.room[1] + _PILLAR + 3 for each in drives))),
        )

    @cached_property
    def mandrel_x(self) -> float:
        """From the start of the bench."""
        return _LEDGE - self.bounds[0]

    @cached_property
    def post_x(self) -> float:
        return self.bounds[0] + 20

    def _corners(self, stagger: float = 0.0) -> tuple[Point, ...]:
        """Anticlockwise, from the least x and y."""
        left, front, right, back = self.bounds
        x, y = _PILLAR / 2 + stagger, _PILLAR / 2
        return ((left + x, front + y), (right - x, front + y), (right - x, back - y), (left + x, back - y))

    @cached_property
    def _lower_ties(self) -> tuple[Pattern, Pattern]:
        rods = grid(1, 2, 0, 2 * self.follower.carriage.rod_offset)
        return clearance("pillars", "M12", self._corners()), clearance("rods", "M10", rods)

    def _deck(self, name: str, holes: list[Pattern], cutouts: tuple[Contour, ...] = ()) -> Plate:
        left, front, right, back = self.bounds
        return Plate(
            name=name,
            material=_STEEL,
            finish="Prime and paint",
            notes=("Flat within 0.3 after cutting. Leave the bearings' and pillars' seats bare.",),
            outline=Contour.rectangle(right - left, back - front, centre=((left + right) / 2, (front + back) / 2)),
            thickness=DECK,
            holes=(
                *unit_holes("sleeve", self.mandrel.sleeve.unit, (0.0, 0.0)),
                *unit_holes("countershaft", self.mandrel.countershaft.unit, (-self.mandrel.centres, 0.0)),
                clearance("upper pillars", "M12", self._corners(_STAGGER)),
                *holes,
            ),
            cutouts=cutouts,
        )

    @cached_property
    def lower_deck(self) -> Plate:
        passage = drilled("cam shaft", self.cam.shaft.unit.bore + 25, ((self.follower.cam_x, 0.0),))
        return self._deck("Lower deck", [*self._lower_ties, passage])

    @cached_property
    def upper_deck(self) -> Plate:
        first, first_opening = self.mandrel.drive.in_deck("mandrel motor", -self.mandrel.centres)
        second, second_opening = self.cam.drive.in_deck("cam motor", self.follower.cam_x)
        cam = unit_holes("cam shaft", self.cam.shaft.unit, (self.follower.cam_x, 0.0))
        holes = [*cam, first, second, *self.tool.wall_holes(), post_holes("post", [self.post_x])]
        return self._deck("Upper deck", holes, (first_opening, second_opening))

    def pillar(self, lower: bool) -> Block:
        """It lies along its x, as it is drawn. The lower ones carry the panels, on two faces each."""
        height = self.cam.lower_deck - DECK if lower else self.mandrel.rise - DECK
        screws = grid(2, 1, height - 2 * _PANEL_SCREW_INSET, 0)
        panels: tuple[tuple[Side, Pattern], ...] = (
            ("front", tapped("first panel", "M6", screws, 10)),
            ("top", tapped("last panel", "M6", screws, 10)),
        )
        return Block(
            name="Lower pillar" if lower else "Upper pillar",
            material=material("AISI 1020 CD"),
            finish="Oil",
            notes=("Face all four together, to one length within 0.05.",),
            length=height,
            width=_PILLAR,
            height=_PILLAR,
            holes=(
                ("right", tapped("head", "M12", depth=24)),
                ("left", tapped("foot", "M12", depth=24)),
                *panels[: 2 * lower],
            ),
        )

    @cached_property
    def rod(self) -> Turned:
        length = self.cam.lower_deck - DECK
        return Turned(
            name="Guide rod",
            material=SHAFT_STEEL,
            finish="Oil",
            notes=("Face to the length of the lower pillars.",),
            sections=(Section("outside", ROD, length, Function.SLIDING),),
            bores=tuple(
                BoreStep(name, 10.0, start, 26.0, thread="M10", thread_length=20.0)
                for name, start in (("foot", 0.0), ("head", length - 26))
            ),
            chamfer=1.0,
        )

    def panel(self, side: int) -> Plate:
        """Its origin lies level with the middle of the pillars."""
        left, front, right, back = self.bounds
        width, pillar = (back - front if side % 2 else right - left), self.cam.lower_deck - DECK
        height, x = self.cam.upper_deck - 2, (width - _PILLAR) / 2
        pitch = pillar - 2 * _PANEL_SCREW_INSET
        outline = Contour.rectangle(width, height, centre=(0.0, 2 + (height - pillar) / 2))
        return guard.panel("End guard" if side % 2 else "Side guard", outline, {"first": -x, "last": x}, pitch)

    def _weights(self) -> Iterator[tuple[Point, float]]:
        """What stands on the upper deck."""
        for drive, x in ((self.mandrel.drive, -self.mandrel.centres), (self.cam.drive, self.follower.cam_x)):
            yield (x, drive.centres), drive.motor.mass + drive.plate.mass
        yield (0.0, 0.0), self.tool.plate.mass + 2 * self.tool.wall.mass + self.tool.hood.mass

    def check_decks(self, results: Results) -> None:
        """The upper deck is the worse: it carries the motors and the tool, and has the larger openings."""
        left, front, right, back = self.bounds
        weights = [GRAVITY * mass for _, mass in self._weights()]
        thrust = sum(weights) + GRAVITY * self.upper_deck.mass
        spans = (right - left - _PILLAR - 2 * _STAGGER, back - front - _PILLAR)
        results.add(
            "head.deck", check_pillared_deck(max(weights), thrust, spans, DECK, _STEEL, 2.0), "Decks of the head"
        )

    def bench(self, height: float) -> Bench:
        left, front, right, back = self.bounds
        shift, shaft = self.mandrel_x, self.cam.shaft
        holes = (*self._lower_ties, *unit_holes("cam shaft", shaft.unit, (self.follower.cam_x, 0.0)))
        structure = (
            self.lower_deck,
            self.upper_deck,
            self.mandrel.sleeve.part,
            self.mandrel.countershaft.part,
            *self.mandrel.gears,
        )
        mass = sum(part.mass for part in structure) + 4 * (self.pillar(True).mass + self.pillar(False).mass)
        mass += sum(each for _, each in self._weights()) + sum(self.panel(side).mass for side in range(4))
        cam = GRAVITY * (self.cam.cam.mass + shaft.part.mass) + self.follower.greatest_force
        loads = (
            *(weight_at((x + shift, y, height), mass / 4) for x, y in self._corners()),
            BenchLoad((self.follower.cam_x + shift, 0.0, height), (0.0, 0.0, -cam)),
        )
        plan = BenchPlan(
            name="Head bench",
            length=right - left + 2 * _LEDGE,
            sides=(front - _LEDGE, back + _LEDGE),
            height=height,
            holes=tuple(each.moved(shift, 0.0) for each in holes),
            loads=loads,
            least_top=DECK,
        )
        return size_bench(plan)


@dataclass(frozen=True)
class FittedHousing:
    pillars: tuple[Placed, ...]
    rods: tuple[Placed, ...]
    lower: Placed
    upper: Placed


def fit_housing(head: Assembly, housing: Housing, bench: Placed) -> FittedHousing:
    feet, pillar = each_hole(bench["top.pillars"]), housing.pillar(lower=True)
    pillars = tuple(
        attach_along(head, 506, pillar, "foot", foot, own=Y, along=Place().turned(k * math.pi / 2).y)
        for k, foot in enumerate(feet)
    )
    lower = _lay_deck(head, 508, housing.lower_deck, "pillars", pillars[0])
    for each, foot, top in zip(pillars, feet, each_hole(lower["pillars"]), strict=True):
        bolted_joint(head, 510, [foot, each["foot"]])
        bolted_joint(head, 512, [top, each["head"]])
    rods = []
    for foot, top in zip(each_hole(bench["top.rods"]), each_hole(lower["rods"]), strict=True):
        rods.append(head.attach(514, housing.rod, "foot.holes", foot))
        bolted_joint(head, 515, [foot, rods[-1]["foot.holes"]])
        bolted_joint(head, 517, [top, rods[-1]["head.holes"]])
    feet, pillar = each_hole(lower["upper pillars"]), housing.pillar(lower=False)
    posts = [attach_along(head, 507, pillar, "foot", foot, own=Y, along=Y) for foot in feet]
    upper = _lay_deck(head, 509, housing.upper_deck, "upper pillars", posts[0])
    for each, foot, top in zip(posts, feet, each_hole(upper["upper pillars"]), strict=True):
        bolted_joint(head, 512, [foot, each["foot"]])
        bolted_joint(head, 512, [top, each["head"]])
    return FittedHousing(pillars, tuple(rods), lower, upper)


def _lay_deck(head: Assembly, item: int, deck: Plate, holes: str, pillar: Placed) -> Placed:
    """With the first of its `holes` over the pillar."""
    x, y = next(each for each in deck.holes if each.name == holes).points[0]
    top = pillar["right"]
    slide = top.port.place.local(add(top.port.place.origin, (-x, -y, 0.0)))[:2]
    return head.attach(item, deck, "bottom", top, slide=slide, turn=turn_towards(top, X))


def fit_panels(guards: Assembly, housing: Housing, pillars: tuple[Placed, ...]) -> None:
    for side, (first, last) in enumerate(zip(pillars, (*pillars[1:], pillars[0]), strict=True)):
        panel = attach_along(
            guards, 781 + side % 2, housing.panel(side), "first", first["first panel"], own=Y, along=Z, flip=True
        )
        guard.screw_on(guards, 783, panel["first"], first["first panel"])
        guard.screw_on(guards, 783, panel["last"], last["last panel"])
