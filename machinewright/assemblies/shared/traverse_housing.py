"""The housing of a traverse, overhung from a swing arm: a beam and an end plate, the guide's rods and a contact roller.

It lies in the arm's frame, whose x points to the package.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.shared.orient import attach_at, each_hole
from machinewright.assemblies.shared.swing_arm import STEEL, TUBE, Lump, Overhang, tube_level, welded_tube
from machinewright.assemblies.shared.traverse import ROD, ROD_X, SOCKET, Traverse
from machinewright.calc.bearings import BearingDuty, BearingLoad, check_bearing
from machinewright.calc.trace import Trace, Worksheet
from machinewright.parts.contour import Contour, Point
from machinewright.parts.holes import bored, drilled, tapped
from machinewright.parts.place import Place, Y, Z
from machinewright.parts.plate import Plate
from machinewright.parts.shaft_hardware import bearing_part
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, EndSlot, Section
from machinewright.parts.weldment import Piece
from machinewright.standards.bearings import bearing
from machinewright.standards.materials import material
from machinewright.units import GRAVITY, rounded_up

CONTACT_DIAMETER = 50.0
_BALL = bearing("6004")
_BAR = material("AISI 1045 CD")
_THREAD, _THREAD_LENGTH, _END_PLATE, _BEYOND, _EDGE = "M16", 11.0, 10.0, 28.0, 18.0


@dataclass(frozen=True)
class Housing:
    """It stands on the arm's `face`. The contact roller lies `offset` beside the grooved one."""

    traverse: Traverse
    face: float
    offset: float

    @property
    def span(self) -> float:
        """From the arm to the end plate."""
        return self.traverse.duty.start + self.traverse.duty.stroke + _BEYOND - self.face

    @property
    def rod(self) -> Turned:
        return Turned(
            name="Rod",
            material=_BAR,
            from_stock="Ground bar Ø20 f7",
            sections=(
                Section("thread", 16.0, _THREAD_LENGTH, thread=_THREAD),
                Section("body", ROD, self.span + _END_PLATE + 4, Function.SLIDING),
            ),
            end_slot=EndSlot(2.5, 3.0),
            chamfer=1.0,
        )

    @property
    def contact_roller(self) -> Turned:
        length, seat = self.traverse.duty.stroke, _BALL.width
        bores = (
            BoreStep("rear seat", 42.0, 0.0, seat, Function.BEARING, fit="M7"),
            BoreStep("bore", 38.0, seat, length - 2 * seat),
            BoreStep("front seat", 42.0, length - seat, seat, Function.BEARING, fit="M7"),
        )
        return Turned(
            name="Contact roller",
            material=material("6061-T6"),
            finish="Hard anodise",
            from_stock="Tube Ø50 × 6",
            stock_bore=True,
            sections=(Section("outside", CONTACT_DIAMETER, length),),
            bores=bores,
            chamfer=0.5,
        )

    @property
    def overhang(self) -> Overhang:
        guide, low = self.traverse.guide, tube_level(self.traverse.shaft.unit)
        rods = ((-ROD_X, guide.rod_level), (ROD_X, guide.rod_level), (self.offset, 0.0))
        side, lug, top = rounded_up(guide.groove.diameter / 2 + 14, 5), self.offset + _EDGE, guide.rod_level + _EDGE
        foot = [(-side, low - 35), (35.0, low - 35), (35.0, -45.0)]
        end = Plate(
            name="End plate",
            material=STEEL,
            outline=Contour.polygon([*foot, (lug, -_EDGE), (lug, _EDGE), (40.0, top), (-side, top)]),
            thickness=_END_PLATE,
            holes=(drilled("roller", guide.groove.diameter + 4), bored("rods", ROD, "H8", rods)),
        )
        beam, welds = welded_tube("beam", "Beam", low, self.face, self.span, ("front cheek", "end plate"))
        return Overhang(
            (Piece("end plate", end, Place().shifted(z=self.face + self.span)), beam),
            tuple(welds),
            (tapped("rods", _THREAD, rods),),
            (lug, top),
            ("After welding, drill and ream the holes for the three rods in line, square to the cheeks.",),
        )

    @property
    def lumps(self) -> list[Lump]:
        """All of the traverse that is not welded to the arm."""
        traverse, middle = self.traverse, self.face + self.span / 2
        return [
            (2 * self.rod.mass + traverse.guide.mass, (0.0, traverse.guide.rod_level, middle)),
            (self.rod.mass + self.contact_roller.mass, (self.offset, 0.0, middle)),
            (traverse.roller.mass, (0.0, 0.0, traverse.chain.start + 0.6 * traverse.roller.blank.length)),
            (traverse.chain.driven.mass, (0.0, 0.0, traverse.chain.start)),
        ]

    def check(self, centre: Point, full: float, pressing: float, running: BearingDuty) -> list[Trace]:
        """A package of diameter `full` lies at `centre`, and the contact roller bears on it with `pressing`."""
        work = Worksheet("Housing of the traverse", "beam theory")
        work.given("Pull of the tape", "F", self.traverse.duty.pull, "N")
        work.given("From the front cheek to the end plate", "L", self.span, "mm")
        work.given("Elastic modulus", "E", _BAR.elastic_modulus, "GPa")
        work.given("Diameter of a rod", "d", ROD, "mm")
        work.given("Second moment of the beam", "I", TUBE.inertia_x, "cm^4")
        limit, mend = (
            work.step("Deflection allowed", "y_a = L / 300", "mm"),
            "Wind a shorter package, or lower the pull",
        )
        for id, label, formula in (
            ("rods", "Deflection of the guide's two rods", "y_1 = F * L**3 / (48 * E * 2 * pi * d**4 / 64)"),
            ("beam", "Deflection of the beam", "y_2 = F * L**3 / (3 * E * I)"),
        ):
            work.check(id, label, work.step(label, formula, "mm"), limit, "mm", mend)
        above = abs(centre[1] - tube_level(self.traverse.shaft.unit)) - TUBE.width / 2
        room = math.hypot(centre[0] - TUBE.width / 2, max(above, 0.0))
        work.check("room", "The full package clears the beam", full / 2 + 5, room, "mm", "Wind a longer package")
        balls = check_bearing(_BALL, [BearingLoad(pressing + self.contact_roller.mass * GRAVITY)], running)
        return [work.trace(), balls.trace.under("roller", "Bearings of the contact roller")]


def fit_housing(
    group: Assembly, item: int, housing: Housing, body: Placed, roller: Placed, keyed: list[Placed | int]
) -> None:
    """The rods and all that rides on them. Takes `item` to `item + 7`.

    The guide goes out and back once in the cycle, as the `roller` turns with the parts that are `keyed` to it.
    """
    guide, start, frame = housing.traverse.guide, housing.traverse.duty.start, body.place
    groove, rods = guide.groove, []
    for k, hole in enumerate(each_hole(body["front cheek.rods"]), 1):
        rods.append(group.attach(item, housing.rod, "body.start", hole))
        group.join(rods[-1]["body"], body[f"end plate.rods.bore{k}"])
        group.allow_overlap(rods[-1], body, "thread")

    # The shuttle stands where the groove passes under it, some way along the outward helix.
    x, y, _ = Place(x=roller.place.x, z=roller.place.z).local(frame.y)
    angle = math.atan2(y, x) % math.tau + math.tau * (groove.turns // 4)
    lift, heading = groove.at(angle)[0], groove.heading(angle)
    upright = frame @ Place((0.0, guide.underside, start + lift), Z, Y)
    along = rods[0].place.local(upright.origin)[2] - guide.carriage.length / 2
    bushes = [
        attach_at(group, item + 1, guide.bush, "bore", rod["body"], rod.place.shifted(z=along)) for rod in rods[:2]
    ]
    carriage = attach_at(group, item + 2, guide.carriage, "bushes.bore1", bushes[0]["outside"], upright)
    group.join(carriage["bushes.bore2"], bushes[1]["outside"])
    boat = upright.shifted(z=SOCKET - guide.shuttle.height - guide.shuttle.stem_length).turned(heading - math.pi / 2)
    shuttle = attach_at(group, item + 3, guide.shuttle, "stem", carriage["socket.bore"], boat)

    def under(t: float) -> float:
        return -math.tau * groove.turns * t

    group.turns([roller, *keyed], roller["journal"], lambda t: angle - under(t))
    group.turns([shuttle], shuttle["stem"], lambda t: groove.heading(under(t)) - heading)
    group.slides([shuttle, carriage, *bushes], rods[0]["body"], lambda t: groove.at(under(t))[0] - lift)
    for rod, bush in zip(rods, bushes, strict=False):
        group.keep_engaged(rod["body"], bush["bore"])

    axle, ball, near = rods[2]["body"], bearing_part(_BALL), start - housing.face
    group.attach(item + 4, _spacer("Rear spacer", near), "bore", axle)
    first = group.attach(item + 5, ball, "bore", axle, offset=near)
    tube = group.attach(item + 6, housing.contact_roller, "rear seat", first["outside"])
    group.join(group.attach(item + 5, ball, "outside", tube["front seat"])["bore"], axle)
    group.attach(item + 7, _spacer("Front spacer", _BEYOND - 0.5), "bore", axle, offset=near + groove.stroke)
    group.note("Put the shuttle and the tape guide on the roller, then screw in the rods with thread locker.")
    group.note("Grease the groove and oil the guide's rods each shift.")


def _spacer(name: str, length: float) -> Turned:
    bore = BoreStep("bore", ROD, 0.0, length, Function.LOOSE)
    return Turned(name=name, material=_BAR, sections=(Section("outside", 25.0, length),), bores=(bore,))
