"""The shapes of all that lifts out with the shaft, and of the saddles that it lies in.

From the brake's end: bush, drum, collar with the drive arm, reel, spacer, bush. Nothing beyond the collar is larger
than the reel's seat, so the reel goes on from the far end. x = 0 is the middle of the saddle at the brake's end.
"""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.assemblies.reel_stand.linkage import BAR_STEEL, STEEL
from machinewright.assemblies.reel_stand.spec import Reel
from machinewright.assemblies.shared.shaft import ring_groove
from machinewright.calc.hub import hub_diameter_for
from machinewright.calc.keys import KeyResult
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.envelope import Envelope, Prism, cylinder
from machinewright.parts.holes import bored, drilled
from machinewright.parts.outlines import belt_round
from machinewright.parts.place import Place, X, Z
from machinewright.parts.plate import Plate
from machinewright.parts.ports import Bore
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Keyseat, Section
from machinewright.parts.weldment import Machined, Piece, Weld, Weldment
from machinewright.standards.materials import Material, material
from machinewright.standards.plates import thickness_for
from machinewright.units import rounded_up

SIDE_ROOM = 90.0
"""From the middle of a saddle to the drum or the reel."""
WELD_ROOM, FILLET, BUSH_FLANGE, END_FLOAT = 20.0, 3.0, 10.0, 1.0
_TURNING_ALLOWANCE = 3.0
_LYING = Place(x=Z, z=X)


def flange_thickness(reel: Reel) -> float:
    return min(rounded_up(0.06 * reel.flange_diameter, 5), reel.width / 4)


@dataclass(frozen=True)
class DriveArm:
    radius: float
    thickness: float
    pin: float
    weld: float
    pin_weld: float


@dataclass(frozen=True, kw_only=True)
class Rotor:
    """`seat` is the shaft's diameter under the reel, and `hub_seat` under the drum. The brake is `brake_width` wide."""

    reel: Reel
    steel: Material
    seat: float
    hub_seat: float
    key: KeyResult
    arm: DriveArm
    brake_width: float

    @property
    def journal(self) -> float:
        return self.seat - 10

    @property
    def collar(self) -> float:
        return collar_for(self.hub_seat)

    @property
    def saddle(self) -> float:
        """Its thickness."""
        return thickness_for(min(0.55 * self.journal, 80))

    @property
    def bush_radius(self) -> float:
        return self.journal / 2 + 8

    @property
    def saddle_size(self) -> tuple[float, float]:
        """The width of an ear, and the depth from the axis to the base."""
        return rounded_up(0.5 * self.journal + 12, 5), rounded_up(self.bush_radius + 35, 5)

    @property
    def hub_length(self) -> float:
        return rounded_up(max(self.key.length + 10, self.hub_seat), 10)

    @property
    def start(self) -> float:
        return -self.saddle / 2 - BUSH_FLANGE

    @property
    def drum_x(self) -> float:
        return self.start + rounded_up(SIDE_ROOM + max(self.brake_width, self.hub_length) / 2 - self.start)

    @property
    def arm_x(self) -> float:
        return self.drum_x + rounded_up(max(self.brake_width, self.hub_length) / 2) + WELD_ROOM + 10

    @property
    def reel_x(self) -> float:
        return self.arm_x + self.arm.thickness + WELD_ROOM + FILLET

    @property
    def span(self) -> float:
        return self.reel_x + self.reel.width + self._spacer - self.start + END_FLOAT

    @property
    def _spacer(self) -> float:
        return rounded_up(SIDE_ROOM + self.start, 5)

    def bar(self) -> Turned:
        end, shoulder = -2 * self.start, self.drum_x + self.hub_length / 2 - self.start
        return Turned(
            name="Shaft",
            material=self.steel,
            sections=(
                Section("brake journal", self.journal, end, Function.SLIDING, 2.0),
                Section("drum", self.hub_seat, shoulder - end, Function.SLIP, 2.0),
                Section("collar", self.collar, self.reel_x - FILLET - self.start - shoulder, Function.LOOSE),
                Section("reel", self.seat, FILLET + self.reel.width + self._spacer, Function.LOOSE, FILLET),
                Section("far journal", self.journal, end, Function.SLIDING, 2.0),
            ),
            keyseats=(Keyseat("key", self.key.size, shoulder - self.hub_length + 3, self.key.length),),
            grooves=(ring_groove("ring", self.hub_seat, shoulder - self.hub_length - 0.5, -1, held_from=shoulder),),
            chamfer=2.0,
            centre_holes=True,
        )

    def shaft_part(self) -> Weldment:
        arm, at = self.arm, self.arm_x - self.start
        plate = Plate(
            name="Drive arm",
            material=STEEL,
            outline=belt_round((((0.0, 0.0), self.collar / 2 + 25), ((arm.radius, 0.0), arm.pin / 2 + 20))),
            thickness=arm.thickness,
            holes=(bored("shaft", self.collar, "D10"), bored("pin", arm.pin, "D10", ((arm.radius, 0),))),
        )
        length = 15 + arm.thickness + WELD_ROOM + flange_thickness(self.reel)
        sections = (Section("outside", arm.pin, length, Function.LOOSE),)
        pin = Turned(name="Drive pin", material=self.steel, sections=sections, chamfer=2.0)
        return Weldment(
            name="Shaft with drive arm",
            material=self.steel,
            finish="Oil the shaft and paint the arm",
            notes=(
                "Preheat to 200 °C, weld with low-hydrogen electrodes, and cool slowly.",
                "Leave 1 mm on the journals and the drum's seat, and finish them between centres after welding.",
            ),
            pieces=(
                Piece("shaft", self.bar(), _LYING),
                Piece("arm", plate, _LYING.shifted(z=at)),
                Piece("pin", pin, _LYING.shifted(x=arm.radius, z=at - 15)),
            ),
            welds=(
                Weld(("arm", "shaft"), (at, 0, -self.collar / 2), arm.weld, all_round=True, both_sides=True),
                Weld(("pin", "arm"), (at, 0, arm.radius + arm.pin / 2), arm.pin_weld, all_round=True, both_sides=True),
            ),
        )

    def drum_part(self, diameter: float, width: float, wall: float, web: float, welds: tuple[float, float]) -> Weldment:
        """On z, about the middle of its web."""
        inside, boss = diameter - 2 * wall, hub_diameter_for(self.hub_seat)
        rim = Turned(
            name="Rim",
            material=STEEL,
            sections=(Section("outside", diameter, width),),
            bores=(BoreStep("inside", inside, 0, width),),
            from_stock=phrase(
                "Ring Ø{diameter:g} × {wall:g}",
                diameter=diameter + 2 * _TURNING_ALLOWANCE,
                wall=wall + _TURNING_ALLOWANCE,
            ),
            stock_bore=True,
            stock_outside=False,
            notes=("Roll it from plate and weld the seam right through. The outside is turned after welding.",),
        )
        disc = Plate(
            name="Web",
            material=STEEL,
            outline=Contour.circle(inside - 1),
            thickness=web,
            holes=(drilled("hub", boss + 1),),
        )
        hub = Turned(
            name="Hub",
            material=BAR_STEEL,
            sections=(Section("outside", boss, self.hub_length),),
            bores=(BoreStep("bore", self.hub_seat, 0, self.hub_length, Function.SLIP, key=self.key.size),),
            bore_chamfer=2.5,
        )
        parts = (("rim", rim, width), ("web", disc, web), ("hub", hub, self.hub_length))
        return Weldment(
            name="Brake drum",
            material=STEEL,
            finish="Paint, but not the bore or the braking surface",
            notes=("Relieve stress after welding. Then bore the hub and turn the rim at one setting.",),
            pieces=tuple(Piece(name, part, Place().shifted(z=-length / 2)) for name, part, length in parts),
            welds=tuple(
                Weld(("web", name), (across / 2, 0, web / 2), leg, all_round=True, both_sides=True)
                for name, across, leg in zip(("hub", "rim"), (boss, inside), welds, strict=True)
            ),
            machined=(
                Machined("hub", "bore", 3, 1.6),
                Machined("rim", "outside", _TURNING_ALLOWANCE, 1.6, "run-out 0.1 to the bore"),
            ),
        )

    def bush_part(self) -> Turned:
        length = self.saddle + 2 * BUSH_FLANGE
        return Turned(
            name="Bush",
            material=material("C93200"),
            sections=(
                Section("body", 2 * self.bush_radius, length - BUSH_FLANGE, fit="d9"),
                Section("flange", self.seat + 25, BUSH_FLANGE),
            ),
            bores=(BoreStep("bore", self.journal, 0, length, Function.SLIDING),),
            chamfer=1.0,
            bore_chamfer=2.5,
        )

    def spacer_part(self) -> Turned:
        return Turned(
            name="Spacer",
            material=BAR_STEEL,
            finish="Oil",
            sections=(Section("outside", self.seat + 25, self._spacer),),
            bores=(BoreStep("bore", self.seat, 0, self._spacer, Function.LOOSE),),
            chamfer=1.0,
            bore_chamfer=1.0,
        )

    def saddle_part(self) -> Plate:
        """About the shaft's axis, with y up."""
        r, (ear, depth) = self.bush_radius, self.saddle_size
        side = ((r + ear, -depth), (r + ear, r + 20), (r + 8, r + 20), (r, r))
        right, left = [(u, v, 0.0) for u, v in side], [(-u, v, 0.0) for u, v in reversed(side)]
        return Plate(
            name="Saddle",
            material=STEEL,
            outline=Contour((*right, (r, 0.0, -1.0), (-r, 0.0, 0.0), *left)),
            thickness=self.saddle,
            notes=("Machine the slot so that the bush drops in freely. Weld both saddles in with the shaft in them.",),
        )

    def reel_part(self) -> Envelope:
        """Port: `bore`. x points to the hole for the drive pin."""
        reel, thickness = self.reel, flange_thickness(self.reel)
        hole = self.arm.pin + 2
        return Envelope(
            name="Reel",
            designation=phrase(
                "Not supplied. Reel Ø{flange_diameter:g} × {width:g}, with steel-lined holes of "
                "Ø{seat:g} for the shaft, and Ø{hole:g} at R{radius:g} for the drive pin",
                flange_diameter=reel.flange_diameter,
                width=reel.width,
                seat=self.seat + 2,
                hole=hole,
                radius=self.arm.radius,
            ),
            material_name="Wood",
            assumed=phrase("its flanges are taken as {thickness:g} mm thick", thickness=thickness),
            bodies=(
                cylinder(reel.flange_diameter, 0, thickness),
                cylinder(reel.barrel_diameter, thickness, reel.width - thickness),
                cylinder(reel.flange_diameter, reel.width - thickness, reel.width),
            ),
            voids=(cylinder(self.seat, 0, reel.width), Prism(Contour.circle(hole, (self.arm.radius, 0)), thickness)),
            named_ports=(("bore", Bore(Place(), self.seat, reel.width)),),
            unit_mass=reel.mass,
        )


def collar_for(hub_seat: float) -> float:
    return hub_seat + 20
