"""The shapes of all that lifts out with the shaft.

From the brake's end: bush, drum, collar with the drive arm, reel, spacer, bush. Nothing beyond the collar is larger
than the reel's seat, so the reel goes on from the far end. x = 0 is the middle of the saddle at the brake's end.
"""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.assemblies.reel_stand.spec import Reel
from machinewright.assemblies.shared.drive_arm import WELD_ROOM, DriveArm, Flange
from machinewright.assemblies.shared.saddle import Saddle
from machinewright.assemblies.shared.shaft import ring_groove
from machinewright.calc.keys import KeyResult
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.envelope import Envelope, Prism, cylinder
from machinewright.parts.place import Place
from machinewright.parts.ports import Bore
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Keyseat, Section
from machinewright.parts.weldment import Weldment
from machinewright.standards.materials import Material, material
from machinewright.units import rounded_up

SIDE_ROOM = 90.0
"""From the middle of a saddle to the drum or the reel."""
FILLET = 3.0
_END_FLOAT = 1.0


def flange_of(reel: Reel) -> Flange:
    thickness = min(rounded_up(0.06 * reel.flange_diameter, 5), reel.width / 4)
    return Flange(reel.flange_diameter, thickness, WELD_ROOM + FILLET, 0.4 * reel.barrel_diameter, reel.drive_radius)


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
    def saddle(self) -> Saddle:
        return Saddle(self.seat - 10, self.seat + 25)

    @property
    def hub_length(self) -> float:
        return rounded_up(max(self.key.length + 10, self.hub_seat), 10)

    @property
    def start(self) -> float:
        return -self.saddle.bush_length / 2

    @property
    def drum_x(self) -> float:
        return self.start + rounded_up(SIDE_ROOM + max(self.brake_width, self.hub_length) / 2 - self.start)

    @property
    def arm_x(self) -> float:
        return self.drum_x + rounded_up(max(self.brake_width, self.hub_length) / 2) + WELD_ROOM + 10

    @property
    def reel_x(self) -> float:
        return self.arm_x + self.arm.thickness + self.arm.flange.gap

    @property
    def span(self) -> float:
        return self.reel_x + self.reel.width + self._spacer - self.start + _END_FLOAT

    @property
    def _spacer(self) -> float:
        return rounded_up(SIDE_ROOM + self.start, 5)

    def bar(self) -> Turned:
        end, shoulder = -2 * self.start, self.drum_x + self.hub_length / 2 - self.start
        return Turned(
            name="Shaft",
            material=self.steel,
            sections=(
                Section("brake journal", self.saddle.journal, end, Function.SLIDING, 2.0),
                Section("drum", self.hub_seat, shoulder - end, Function.SLIP, 2.0),
                Section("collar", self.arm.collar, self.reel_x - FILLET - self.start - shoulder, Function.LOOSE),
                Section("reel", self.seat, FILLET + self.reel.width + self._spacer, Function.LOOSE, FILLET),
                Section("far journal", self.saddle.journal, end, Function.SLIDING, 2.0),
            ),
            keyseats=(Keyseat("key", self.key.size, shoulder - self.hub_length + 3, self.key.length),),
            grooves=(ring_groove("ring", self.hub_seat, shoulder - self.hub_length - 0.5, -1, held_from=shoulder),),
            chamfer=2.0,
            centre_holes=True,
        )

    def shaft_part(self) -> Weldment:
        note = "Leave 1 mm on the journals and the drum's seat, and finish them between centres after welding."
        return self.arm.welded_on(self.bar(), self.arm_x - self.start, (note,))

    def spacer_part(self) -> Turned:
        return Turned(
            name="Spacer",
            material=material("AISI 1020 HR"),
            finish="Oil",
            sections=(Section("outside", self.saddle.flange, self._spacer),),
            bores=(BoreStep("bore", self.seat, 0, self._spacer, Function.LOOSE),),
            chamfer=1.0,
            bore_chamfer=1.0,
        )

    def reel_part(self) -> Envelope:
        """Port: `bore`. x points to the hole for the drive pin."""
        reel, thickness = self.reel, self.arm.flange.thickness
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
