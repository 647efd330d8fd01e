"""A welded headstock: two upright plates that carry level shafts in flange units, a side wall, and a base on a bench.

The head's frame has its origin on the lowest shaft, in the face of the front plate. y is up, and z points forward.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.shared import guard
from machinewright.assemblies.shared.bench import BenchLoad
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.countershaft import MOTOR_GAP, BeltStage
from machinewright.assemblies.shared.flanged_shaft import FlangedShaft, fit_flanged_shaft, flange_holes
from machinewright.assemblies.shared.orient import attach_along
from machinewright.calc.bolt_group import bolt_forces, bolt_group
from machinewright.calc.frame.model import ZERO
from machinewright.calc.trace import Trace
from machinewright.calc.wall_plate import PlateLoad, check_wall_plate
from machinewright.language.phrases import lowered, phrase
from machinewright.parts.contour import Contour, Point
from machinewright.parts.holes import Pattern, clearance, grid
from machinewright.parts.place import Place, Vector, X, Y, add
from machinewright.parts.plate import Plate
from machinewright.parts.weldment import Piece, Weld, Weldment
from machinewright.standards.bearings import FlangeUnit
from machinewright.standards.materials import material
from machinewright.units import rounded_up

HEAD = Place(z=(0.0, -1.0, 0.0))
"""How the head's frame lies in the machine."""
PLATE = 10.0
Box = tuple[float, float, float, float]
"""Left, bottom, right and top."""
_BASE, _WELD, _BOLT, _HOOD_CORNER = 12.0, 5.0, "M12", 60.0
_STEEL = material("ASTM A36")


def bearing_of(direction: Vector) -> float:
    """The angle in the head's frame of a direction in the machine."""
    return math.atan2(direction[2], direction[0])


def plate_supports(rear: float, unit: FlangeUnit) -> Point:
    """Where a unit's balls run on the inside of each plate. `rear` is the z of the back plate's front face."""
    return rear + unit.centre_offset, -PLATE - unit.centre_offset


def _box(left: float, bottom: float, right: float, top: float, radius: float = 0.0) -> Contour:
    return Contour.polygon([(left, bottom), (right, bottom), (right, top), (left, top)], radius)


@dataclass(frozen=True)
class Journal:
    """A shaft through both plates. Slots let it rise by `take_up`."""

    name: str
    shaft: FlangedShaft
    at: Point
    take_up: float = 0.0

    @property
    def half(self) -> float:
        return math.ceil(self.shaft.unit.length / 2)


@dataclass(frozen=True)
class Stud:
    """Something that stands out of a plate: its holes there, the room that it needs towards the wall, and its load."""

    holes: tuple[Pattern, ...]
    room: float
    load: PlateLoad


@dataclass(frozen=True, kw_only=True)
class Headstock:
    """`lower` lies at the origin, `axis_height` over the bench, and `upper` towards the wall, which is at +x.

    The front plate is cut back round the two, so that an arm can swing beside it. A `window` opens the back plate, and
    `openings`, as (-z, y), the wall. Ports: `base.bolts`, and `front plate.NAME` and `back plate.NAME` for all holes.
    """

    lower: Journal
    upper: Journal
    axis_height: float
    rear: float
    window: Box
    front_stud: Stud
    rear_stud: Stud
    openings: tuple[Box, ...] = ()

    @property
    def wall(self) -> float:
        return rounded_up(max(self.upper.at[0] + self.upper.half + 20, self.front_stud.room, self.rear_stud.room), 5)

    @property
    def _top(self) -> float:
        return rounded_up(self.upper.at[1] + self.upper.take_up + self.upper.half + 15, 5)

    @property
    def back(self) -> Box:
        """The outline of the back plate."""
        left, top = min(self.window[0] - 30, -170.0), max(self._top, self.window[3] + 30)
        return left, _BASE - self.axis_height, self.wall + PLATE + 15, top

    @property
    def bolts(self) -> Pattern:
        """As seen on the bench, from under the head's origin."""
        return clearance(
            "bolts", _BOLT, ((x, y) for x in (self.back[0] + 35, self.wall - 35) for y in (45.0, -self.rear - 40))
        )

    @property
    def part(self) -> Weldment:
        """Its frame is the machine's, on the bench under the head's origin."""
        (left, floor, right, _), wall, top, rear = self.back, self.wall, self._top, self.rear
        shelf, edge = rounded_up(self.lower.half + 10, 5), self.upper.at[0] - self.upper.half
        units = [hole for a in (self.lower, self.upper) for hole in flange_holes(a.name, a.shaft.unit, a.at, a.take_up)]

        def plate(name: str, outline: Contour, holes: Sequence[Pattern], cutouts: Sequence[Contour] = ()) -> Plate:
            thickness = _BASE if name == "Base" else PLATE
            return Plate(
                name=name,
                material=_STEEL,
                outline=outline,
                thickness=thickness,
                holes=tuple(holes),
                cutouts=tuple(cutouts),
            )

        corners = [(-shelf, floor), (right, floor), (right, top), (edge, top), (edge, shelf), (-shelf, shelf)]
        front = plate("Front plate", Contour.polygon(corners, [0, 0, 15, 15, 15, 15]), (*units, *self.front_stud.holes))
        back = plate("Back plate", _box(*self.back), (*units, *self.rear_stud.holes), [_box(*self.window, 15.0)])
        side = plate("Side wall", _box(PLATE, floor, -rear, top - 20), (), [_box(*each, 4.0) for each in self.openings])
        head, height = Place().shifted(z=self.axis_height) @ HEAD, self.axis_height
        return Weldment(
            name="Headstock",
            material=_STEEL,
            finish="Prime and paint",
            notes=("Weld with a bar through each pair of shaft openings, to keep the two plates in line.",),
            pieces=(
                Piece("base", plate("Base", _box(left, -15.0, right, PLATE - rear), (self.bolts,))),
                Piece("front plate", front, head.shifted(z=-PLATE)),
                Piece("back plate", back, head.shifted(z=rear - PLATE)),
                Piece("side wall", side, Place((wall, 0.0, height), Y, X)),
            ),
            welds=(
                Weld(("front plate", "base"), (wall / 2, 0.0, _BASE), _WELD, both_sides=True),
                Weld(("back plate", "base"), (0.0, -rear, _BASE), _WELD),
                Weld(("side wall", "base"), (wall + PLATE, -rear / 2, _BASE), _WELD, both_sides=True),
                Weld(("side wall", "front plate"), (wall + PLATE, PLATE, height), _WELD, both_sides=True),
                Weld(("side wall", "back plate"), (wall + PLATE, -rear, height), _WELD, both_sides=True),
            ),
        )

    def check(self, loads: Sequence[BenchLoad], under: Vector) -> Trace:
        """Both plates in bending, and the bolts for all `loads` on it, where it stands at `under` of their frame."""
        traces = []
        plates = (("back_plate", "Back plate", self.rear_stud), ("front_plate", "Front plate", self.front_stud))
        for k, (id, title, stud) in enumerate(plates):
            acting = [stud.load]
            for each in (self.lower, self.upper):
                name = phrase("Bearing of the {shaft}", shaft=lowered(each.shaft.part.name))
                reach = min(self.wall - each.at[0], each.at[1] + self.axis_height - _BASE)
                acting.append(each.shaft.on_plate(k, name, reach))
            mend = "Lower the pull, or use a larger bearing, whose flange spreads the load"
            traces.append(check_wall_plate(title, acting, PLATE, _STEEL, 2.0, mend).under(id))
        force, moment = ZERO, ZERO
        for load in loads:
            force, moment = add(force, load.force), add(moment, load.moment_about(under))
        held = bolt_group(bolt_forces(self.bolts.points, force, moment, at=ZERO), size=_BOLT)
        return Trace("Headstock", (*traces, held.trace.under("bolts", "Bolts of the headstock, in tension and shear")))


def stand_headstock(group: Assembly, item: int, stock: Headstock, bench: Placed) -> Placed:
    """On the bench's holes named `headstock`. Takes `item` to `item + 3`."""
    placed = attach_along(group, item, stock.part, "base.bolts", bench["top.headstock"], flip=True)
    bolted_joint(group, item + 1, [placed["base.bolts"], bench["top.headstock"]])
    return placed


def fit_journal(group: Assembly, item: int, journal: Journal, stock: Placed, head: Place, keyway: Vector) -> Placed:
    """The shaft in its two units, with its x along `keyway`. Takes `item` to `item + 4`."""
    holes = stock[f"back plate.{journal.name}"], stock[f"front plate.{journal.name}"].other_side()
    axis = head.shifted(*journal.at, journal.shaft.start).turned(bearing_of(keyway))
    return fit_flanged_shaft(group, item, journal.shaft.part, journal.shaft.unit, holes, axis)


@dataclass(frozen=True)
class RearHood:
    """A guard over the wheels behind a headstock. In the head's frame, its bolts are at x = `feet` and z = `middle`."""

    part: Weldment
    feet: Point
    middle: float
    width: float

    def bench_holes(self, x: float, y: float) -> list[Pattern]:
        """Where the head's origin lies over this x and y."""
        return [
            clearance(name, guard.BOLT, grid(1, 2, 0, guard.foot_pitch(self.width), (x + at, y - self.middle)))
            for name, at in zip(("first guard", "last guard"), self.feet, strict=True)
        ]


def rear_hood(stock: Headstock, belt: BeltStage, reach: Point) -> RearHood:
    """It covers the belts, and chains that `reach` to this least x and greatest y. The back plate closes its front."""
    (left, _, right, top), x, face = stock.back, belt.motor_x(stock.axis_height), stock.rear - PLATE - 3
    take_up, ease = belt.drive.centres.take_up, belt.drive.centres.slack_off
    start, end = -rounded_up(max(belt.driver.outside_diameter / 2 + take_up - x, -reach[0]) + 20, 5), right + 10
    width = 2.0 * math.floor((face - belt.start + MOTOR_GAP - 2) / 2)
    level = rounded_up(stock.axis_height + max(top + 25, reach[1] + 20), 5) - _HOOD_CORNER
    arches = guard.Arch(start + _HOOD_CORNER, level, _HOOD_CORNER), guard.Arch(end - _HOOD_CORNER, level, _HOOD_CORNER)
    front = guard.Notch((left + right) / 2, right - left - 16, stock.axis_height + top - 8, round=False)
    shaft = belt.motor.frame.shaft_diameter + 12
    slot = rounded_up(shaft + take_up + ease, 5), rounded_up(belt.sled.axis_height + shaft / 2, 5)
    rear = guard.Notch(round(x + (ease - take_up) / 2), *slot, round=False)
    part = guard.hood("Drive guard", arches, width, (guard.Side(3.0, (front,)), guard.Side(3.0, (rear,))))
    return RearHood(part, (start - guard.FOOT_REACH, end + guard.FOOT_REACH), face - width / 2, width)


def fit_hood(group: Assembly, item: int, hood: RearHood, bench: Placed) -> None:
    """Takes `item` to `item + 3`."""
    placed = attach_along(group, item, hood.part, "wrap.first bolts", bench["top.first guard"], flip=True)
    for end in ("first", "last"):
        bolted_joint(group, item + 1, [placed[f"wrap.{end} bolts"], bench[f"top.{end} guard"]])
