"""The shapes of a shoe brake: shoes, levers, link, and the portal that they stand in.

Each lever pivots below the drum, and the cylinder pushes their tails apart, so nothing lies over the drum.
Points are (outwards, up) from the drum's axis, with the brake closed. z runs across from the drum's middle.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from machinewright.assemblies.shared.shaft import ring_groove
from machinewright.calc.shoe_brake import ShoeLinkage
from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts.bent_sheet import Bend, BentSheet
from machinewright.parts.clevis_cylinder import ClevisCylinder, Fork, barrel_of, rod_of
from machinewright.parts.contour import Contour, Point
from machinewright.parts.envelope import LINING_DENSITY, Envelope, Prism
from machinewright.parts.holes import bored
from machinewright.parts.outlines import belt_round
from machinewright.parts.place import Place, X, Y
from machinewright.parts.plate import Plate
from machinewright.parts.ports import Face
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Section, thread_sizes
from machinewright.parts.weldment import Machined, Piece, Weld, Weldment
from machinewright.standards.materials import material
from machinewright.standards.plates import thickness_for
from machinewright.standards.rings import ring_for
from machinewright.units import DEG, rounded_up

WRAP, RIB_WRAP = 60 * DEG, 50 * DEG
STEEL, LEVER_STEEL, PIN_STEEL = material("ASTM A36"), material("ASTM A572 50"), material("AISI 1045 CD")
BAR_STEEL = material("AISI 1020 HR")
SIDE_GAP, CLEARANCE = 1.0, 5.0
WEAR = 0.6
"""The share of the lining that may wear away."""
PAINT = "Paint, but not the bores"


def _turned(point: Point, about: Point, angle: float) -> Point:
    moved = complex(*about) + (complex(*point) - complex(*about)) * cmath.rect(1, angle)
    return moved.real, moved.imag


def _polar(radius: float, angle: float) -> Point:
    return radius * math.cos(angle), radius * math.sin(angle)


@dataclass(frozen=True)
class Linkage:
    """`width` is the lining's, and `back` the thickness of the rolled plate behind it."""

    radius: float
    width: float
    back: float
    pin: float

    @property
    def lining(self) -> float:
        return 8.0 if self.radius < 200 else 10.0

    @property
    def back_radius(self) -> float:
        return self.radius + self.lining + self.back

    @property
    def lever_section(self) -> Point:
        """Depth and thickness at the pivot. It tapers to no less than half of that depth, so the pivot governs."""
        return 2 * round(1.8 * self.pin), thickness_for(0.85 * self.pin)

    @property
    def cheek(self) -> float:
        return thickness_for(max(8.0, self.lever_section[1] / 2))

    @property
    def gap(self) -> float:
        return self.lever_section[1] + 2 * SIDE_GAP

    @property
    def over_cheeks(self) -> float:
        return self.gap + 2 * self.cheek

    @property
    def half_beam(self) -> float:
        return rounded_up(1.3 * self.pin)

    @property
    def rise(self) -> float:
        return rounded_up(self.radius + 15 + self.half_beam, 5)

    @property
    def arm(self) -> float:
        return rounded_up(max(0.7 * self.rise, self.half_beam + 85), 5)

    @cached_property
    def _edges(self) -> Point:
        """How far the inner and the outer edge of the lever lean outwards, above its pivot."""
        lean = math.atan2(self.pin, self.rise)
        taper = math.asin((self.lever_section[0] / 2 - self.pin) / math.hypot(self.pin, self.rise))
        return lean + taper, lean - taper

    @cached_property
    def shoe_pin(self) -> Point:
        return rounded_up((self.back_radius + CLEARANCE + self.pin) / math.cos(self._edges[0])), 0.0

    @property
    def pivot(self) -> Point:
        return self.shoe_pin[0] - self.pin, -self.rise

    @property
    def tail(self) -> Point:
        return self.pivot[0], -self.rise - self.arm

    @property
    def statics(self) -> ShoeLinkage:
        return ShoeLinkage(
            radius=self.radius,
            width=self.width,
            wrap=WRAP,
            pin_radius=self.shoe_pin[0],
            rise=self.rise,
            offset=self.pin,
            arm=self.arm,
        )

    @cached_property
    def droop(self) -> float:
        """How far a free shoe tips inwards under its own weight, until its back rests on the lever."""
        touching = math.acos((self.back_radius + self.pin) / self.shoe_pin[0])
        if touching > WRAP / 2:
            raise GeometryError(f"Ø{self.pin:g} pins are too large for the drum", "Use a larger drum")
        return touching - self._edges[0]

    @cached_property
    def opening(self) -> float:
        """The swing of a lever at which the drum lifts past the upper tip of the drooping shoe."""
        tip = _turned(_polar(self.radius, WRAP / 2), self.shoe_pin, self.droop)
        swings = (k * DEG / 4 for k in range(1, 180))
        return next(each for each in swings if _turned(tip, self.pivot, -each)[0] >= self.radius + CLEARANCE)

    @property
    def travel(self) -> float:
        """Of the cylinder, from open to closed on new linings."""
        return rounded_up(2 * self.arm * math.sin(self.opening), 1)

    @property
    def tail_wear(self) -> float:
        return WEAR * self.lining * self.arm / self.rise

    @property
    def stroke(self) -> float:
        return rounded_up(self.travel + 2 * self.tail_wear + CLEARANCE, 10)

    @cached_property
    def stop(self) -> Point:
        """The pin that an open lever leans on, so that both shoes stand equally clear."""
        beside = (self.pivot[0] + (self.lever_section[0] + self.pin) / 2 + 0.5, 2 * self.pin - self.rise)
        u, v = _turned(beside, self.pivot, -self._edges[1] - self.opening)
        return rounded_up(u, 0.5), round(v)

    @property
    def legs(self) -> Point:
        """The inner and the outer edge of a leg of the portal."""
        inner = rounded_up(self.pivot[0] + self.pin + self.tail_wear + 10, 5)
        return inner, rounded_up(max(inner + 2.5 * self.pin, self.stop[0] + self.half_beam), 5)

    @property
    def pin_end(self) -> float:
        """How far a pin stands out of the cheeks."""
        ring = ring_for(self.pin)
        return rounded_up(SIDE_GAP + ring.groove_width + ring.edge_margin + 2)

    def cylinder(self, bore: float) -> ClevisCylinder:
        reach = rounded_up(1.05 * self.pin + 0.5 * max(self.pin, barrel_of(bore) / 2) + CLEARANCE, 5)
        return ClevisCylinder(bore, self.stroke, Fork(self.pin, self.gap, self.cheek, reach))

    def lever_part(self) -> Plate:
        middle, ends = (self.pivot, self.lever_section[0] / 2), ((self.tail, self.pin), (self.shoe_pin, self.pin))
        return Plate(
            name="Lever",
            material=LEVER_STEEL,
            finish=PAINT,
            outline=belt_round((ends[0], middle, ends[1], middle)),
            thickness=self.lever_section[1],
            holes=(bored("pins", self.pin, "D10", (self.tail, self.pivot, self.shoe_pin)),),
        )

    def pin_part(self) -> Turned:
        length, held = self.over_cheeks + 2 * self.pin_end, self.pin_end - SIDE_GAP
        return Turned(
            name="Pin",
            material=PIN_STEEL,
            finish="Grease",
            sections=(Section("outside", self.pin, length, Function.LOOSE),),
            grooves=(
                ring_groove("first ring", self.pin, held, -1),
                ring_groove("last ring", self.pin, length - held, 1),
            ),
            chamfer=1.0,
        )

    def shoe_part(self, weld: float) -> Weldment:
        back = BentSheet(
            name="Back",
            material=STEEL,
            width=self.width,
            thickness=self.back,
            profile=(Bend(WRAP, self.radius + self.lining),),
        )
        low, high = (_polar(self.back_radius, side * RIB_WRAP / 2) for side in (-1, 1))
        *outer, _ = belt_round(((low, 0.0), (self.shoe_pin, self.pin), (high, 0.0))).vertices
        rib = Plate(
            name="Rib",
            material=STEEL,
            outline=Contour((*outer, (*high, -math.tan(RIB_WRAP / 4)))),
            thickness=self.cheek,
            holes=(bored("pin", self.pin, "D10", (self.shoe_pin,)),),
        )
        ribs, outside = self._pair("rib", rib), self.over_cheeks / 2
        return Weldment(
            name="Shoe",
            material=STEEL,
            finish="Paint, but not the bores or the hollow face",
            notes=("Weld each rib on its outer side only: the lever goes between them.",),
            pieces=(Piece("back", back, self._back_place), *ribs),
            welds=tuple(
                Weld((each.name, "back"), (self.back_radius, 0, z), weld)
                for each, z in zip(ribs, (-outside, outside), strict=True)
            ),
            machined=tuple(Machined(each.name, "pin.bore", note="both bores in line") for each in ribs),
        )

    def lining_part(self, friction: float, pressure: float) -> Envelope:
        """Port: `edge`, which lies level with the `back.back` edge of the shoe."""
        inner, outer, bulge = self.radius, self.radius + self.lining, math.tan(WRAP / 4)
        corners = ((outer, -1, bulge), (outer, 1, 0.0), (inner, 1, -bulge), (inner, -1, 0.0))
        outline = Contour(tuple((*_polar(radius, side * WRAP / 2), each) for radius, side, each in corners))
        body = Prism(outline, self.width, Place().shifted(z=-self.width / 2))
        edge = Face(self._back_place @ Place((0, self.width / 2, 0), z=(0, -1, 0)))
        return Envelope(
            name="Brake lining",
            designation=phrase(
                "Moulded lining, asbestos free, {lining:g} × {width:g} × {outer:.0f}, friction "
                "{friction:g}, for {pressure:g} MPa; bonded to the shoe",
                lining=self.lining,
                width=self.width,
                outer=outer * WRAP,
                friction=friction,
                pressure=pressure,
            ),
            material_name="Friction lining",
            bodies=(body,),
            named_ports=(("edge", edge),),
            unit_mass=body.volume * LINING_DENSITY,
        )

    def link_part(self, ram: ClevisCylinder, weld: float) -> Weldment:
        """A fork on a bar, into which the rod screws. Its pin lies on z, and the bar runs along x."""
        fork, along, plate = ram.fork, Place(x=Y, z=X), self.cheek
        diameter = rounded_up(rod_of(ram.bore) + 2, 5)
        length = round(2 * self.pivot[0] - self.travel - ram.closed_length - fork.reach - plate, 2)
        if length < ram.thread_length + 12:
            raise GeometryError("the cylinder and the link do not fit between the levers", "Use a larger drum")
        tapped = BoreStep(
            "rod",
            thread_sizes(ram.rod_thread)[0],
            length - ram.thread_length - 10,
            ram.thread_length + 10,
            thread=ram.rod_thread,
            thread_length=ram.thread_length + 2,
        )
        bar = Turned(name="Bar", material=BAR_STEEL, sections=(Section("outside", diameter, length),), bores=(tapped,))
        high, wide = (max(side, diameter) + 2 * weld + 4 for side in (2 * self.pin, fork.width))
        yoke = Plate(name="Yoke", material=STEEL, outline=Contour.rectangle(high, wide), thickness=plate)
        hole = bored("pin", self.pin, "D10")
        cheeks = self._pair(
            "cheek", Plate(name="Cheek", material=STEEL, outline=fork.outline, thickness=plate, holes=(hole,))
        )
        return Weldment(
            name="Link",
            material=STEEL,
            finish=PAINT,
            notes=("Weld each cheek on its outer side only.",),
            pieces=(
                Piece("bar", bar, along.shifted(z=fork.reach + plate)),
                Piece("yoke", yoke, along.shifted(z=fork.reach)),
                *cheeks,
            ),
            welds=(
                Weld(("bar", "yoke"), (fork.reach + plate, diameter / 2, 0), weld, all_round=True),
                *(
                    Weld((each.name, "yoke"), (fork.reach, 0, side * fork.width / 2), weld)
                    for each, side in zip(cheeks, (-1, 1), strict=True)
                ),
            ),
            machined=tuple(Machined(each.name, "pin.bore", note="both bores in line") for each in cheeks),
        )

    def portal(self, depth: float) -> tuple[Piece, ...]:
        """Two cheeks that tie the pivots together over the cylinder, on legs that reach `depth` below the axis."""
        (inner, outer), beam, ear = self.legs, self.half_beam, self.stop[1] + self.half_beam
        half = [(inner, -self.rise - beam), (inner, -depth), (outer, -depth), (outer, ear)]
        half += [(rounded_up(self.stop[0]) - beam, ear), (self.pivot[0] - beam, beam - self.rise)]
        holes = [(side * u, v) for u, v in (self.pivot, self.stop) for side in (1, -1)]
        cheek = Plate(
            name="Brake cheek",
            material=STEEL,
            outline=Contour.polygon([*half, *((-u, v) for u, v in reversed(half))]),
            thickness=self.cheek,
            holes=(bored("pins", self.pin, "D10", holes),),
            notes=("Bore the two cheeks clamped together, and weld them in with the pins in place.",),
        )
        return self._pair("brake cheek", cheek)

    @property
    def _back_place(self) -> Place:
        sine, cosine = math.sin(WRAP / 2), math.cos(WRAP / 2)
        return Place((*_polar(self.back_radius, -WRAP / 2), 0.0), (sine, cosine, 0.0), (-cosine, sine, 0.0))

    def _pair(self, name: str, plate: Plate) -> tuple[Piece, ...]:
        levels = (-self.over_cheeks / 2, self.gap / 2)
        return tuple(
            Piece(phrase("{name} {k}", name=name, k=k), plate, Place().shifted(z=z)) for k, z in enumerate(levels, 1)
        )
