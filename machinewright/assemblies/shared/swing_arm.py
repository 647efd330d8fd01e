"""An arm that pivots on a countershaft and carries a shaft which that drives, so that their chain keeps its length.

It is two cheeks and a tube between them, with flange units on their inner faces. Its frame lies on the carried shaft,
with y away from the pivot.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.flanged_shaft import (
    FlangedShaft,
    bolt_on_unit,
    fit_flanged_shaft,
    flange_holes,
    flange_load,
)
from machinewright.assemblies.shared.orient import attach_at
from machinewright.calc.shaft_beam import Load
from machinewright.calc.trace import Trace
from machinewright.calc.wall_plate import PlateLoad, check_wall_plate
from machinewright.parts.contour import Contour, Point
from machinewright.parts.holes import Pattern
from machinewright.parts.member import Member
from machinewright.parts.part import Part
from machinewright.parts.place import Place, Vector
from machinewright.parts.plate import Plate
from machinewright.parts.shaft_hardware import bearing_part
from machinewright.parts.weldment import Piece, Weld, Weldment
from machinewright.standards.bearings import FlangeUnit
from machinewright.standards.materials import material
from machinewright.standards.sections import section
from machinewright.units import rounded_up

CHEEK, TUBE = 12.0, section("tube 50x50x4")
STEEL = material("ASTM A36")
Lump = tuple[float, Vector]
"""A mass and its centre."""


def lumped(lumps: list[Lump]) -> Lump:
    mass = sum(each for each, _ in lumps)
    x, y, z = (sum(each * at[k] for each, at in lumps) / mass for k in range(3))
    return mass, (x, y, z)


def cheek_supports(cheeks: Point, unit: FlangeUnit) -> Point:
    """Where a unit's balls run on each of two cheeks, whose rear faces these are."""
    return cheeks[0] + CHEEK + unit.centre_offset, cheeks[1] - unit.centre_offset


def tube_level(unit: FlangeUnit) -> float:
    """The y of the tube, clear of the carried shaft's units."""
    return -rounded_up(unit.length / 2 + 35, 5)


def welded_tube(
    name: str, title: str, level: float, start: float, length: float, ends: tuple[str, str]
) -> tuple[Piece, list[Weld]]:
    """Along z, between the two pieces named in `ends`."""
    tube = Member(name=title, material=material("ASTM A500 B"), section=TUBE, length=length)
    roots = zip(ends, (start, start + length), strict=True)
    welds = [Weld((name, plate), (TUBE.width / 2, level, z), TUBE.wall, all_round=True) for plate, z in roots]
    return Piece(name, tube, Place((0.0, level, start))), welds


@dataclass(frozen=True)
class Overhang:
    """What is welded to the "front cheek", its `holes` there, and the x and y to which that must `reach`."""

    pieces: tuple[Piece, ...] = ()
    welds: tuple[Weld, ...] = ()
    holes: tuple[Pattern, ...] = ()
    reach: Point = (0.0, 0.0)
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class SwingArm:
    """`cheeks` are their rear faces. Slots at the pivot lengthen it by `take_up`."""

    length: float
    cheeks: Point
    unit: FlangeUnit
    pivot: FlangeUnit
    take_up: float
    overhang: Overhang = Overhang()

    @property
    def _half(self) -> float:
        return rounded_up(max(self.unit.length, self.pivot.length) / 2, 5)

    @property
    def front_edge(self) -> float:
        """The greatest x of the front cheek."""
        return max(self._half, self.overhang.reach[0])

    def weldment(self, rear_holes: tuple[Pattern, ...] = ()) -> Weldment:
        extra, half = self.overhang, self._half
        top = rounded_up(max(self.unit.length / 2, extra.reach[1]), 5)
        bottom = -rounded_up(self.length + self.take_up + self.pivot.length / 2, 5)
        units = (
            *flange_holes("roller", self.unit, (0.0, 0.0)),
            *flange_holes("pivot", self.pivot, (0.0, -self.length), -self.take_up),
        )

        def cheek(name: str, right: float, holes: tuple[Pattern, ...]) -> Plate:
            outline = Contour.polygon([(-half, bottom), (right, bottom), (right, top), (-half, top)], 15.0)
            return Plate(name=name, material=STEEL, outline=outline, thickness=CHEEK, holes=(*units, *holes))

        (rear, front), ends = self.cheeks, ("rear cheek", "front cheek")
        tie, welds = welded_tube("tie", "Tie", tube_level(self.unit), rear + CHEEK, front - rear - CHEEK, ends)
        pieces = (
            Piece(ends[0], cheek("Rear cheek", half, rear_holes), Place().shifted(z=rear)),
            Piece(ends[1], cheek("Front cheek", self.front_edge, extra.holes), Place().shifted(z=front)),
        )
        return Weldment(
            name="Swing arm",
            material=STEEL,
            finish="Prime and paint",
            notes=extra.notes,
            pieces=(*pieces, tie, *extra.pieces),
            welds=(*welds, *extra.welds),
        )

    @property
    def lumps(self) -> list[Lump]:
        """Its own pieces and its four units."""
        middle = (sum(self.cheeks) + CHEEK) / 2
        lumps = [
            (2 * bearing_part(each).mass, (0.0, y, middle))
            for each, y in ((self.unit, 0.0), (self.pivot, -self.length))
        ]
        for piece in self.weldment().pieces:
            part = piece.part
            left, bottom, right, top = part.outline.bounds if isinstance(part, Plate) else (0, 0, 0, 0)
            along = part.length / 2 if isinstance(part, Member) else 0.0
            lumps.append((part.mass, piece.place.point(((left + right) / 2, (bottom + top) / 2, along))))
        return lumps

    def pivot_loads(self, forces: list[Load]) -> list[Load]:
        """What `forces` anywhere along the arm put on the countershaft, at the rear cheek and the front one."""
        rear, front = cheek_supports(self.cheeks, self.pivot)
        loads = []
        for name, at, other in (("rear cheek", rear, front), ("front cheek", front, rear)):
            shares = [(each, (each.at - other) / (at - other)) for each in forces]
            loads.append(Load(name, at, sum(a.force_y * k for a, k in shares), sum(a.force_z * k for a, k in shares)))
        return loads

    def check_cheeks(self, shaft: FlangedShaft, pivots: list[Load], stud: PlateLoad) -> list[Trace]:
        """Each unit's load is carried the whole length of the arm. `stud` stands on the rear cheek."""
        traces, thrust = [], max(shaft.on_plate(k, "", 0.0).square for k in (0, 1))
        for k, (id, title) in enumerate((("rear_cheek", "Rear cheek"), ("front_cheek", "Front cheek"))):
            radial = math.hypot(pivots[k].force_y, pivots[k].force_z)
            loads = [
                shaft.on_plate(k, "Bearing of the roller", self.length),
                flange_load("Bearing of the pivot", self.pivot, radial, thrust, self.length),
                *([] if k else [stud]),
            ]
            mend = "Lower the pull, or use a larger bearing, whose flange spreads the load"
            traces.append(check_wall_plate(title, loads, CHEEK, STEEL, 2.0, mend).under(id))
        return traces


def fit_swing_arm(
    group: Assembly, item: int, arm: SwingArm, body: Weldment, countershaft: Placed, pivot: Place
) -> Placed:
    """`pivot` lies on the countershaft with its y along the arm. Takes `item` to `item + 4`."""
    inside = pivot.shifted(z=cheek_supports(arm.cheeks, arm.pivot)[0])
    first = attach_at(group, item + 1, bearing_part(arm.pivot), "bore", countershaft["journal"], inside)
    placed = attach_at(group, item, body, "rear cheek.pivot", first["base"], pivot.shifted(y=arm.length))
    bolted_joint(group, item + 2, [placed["rear cheek.pivot"], first["feet"]], size=arm.pivot.bolt)
    second = bolt_on_unit(group, (item + 1, item + 2), arm.pivot, placed["front cheek.pivot"].other_side(), pivot)
    group.join(countershaft["journal"], second["bore"])
    return placed


def fit_in_cheeks(group: Assembly, item: int, arm: SwingArm, body: Placed, shaft: Part, place: Place) -> Placed:
    """The shaft that the arm carries. Takes `item` to `item + 4`."""
    holes = (body["rear cheek.roller"], body["front cheek.roller"].other_side())
    return fit_flanged_shaft(group, item, shaft, arm.unit, holes, place)
