"""The made parts of the shear.

The stand's frame lies along the machine's, with its origin on the bench, under the upright's downstream face.
On the plates and guides, x is across the wire, y is up, and z runs downstream.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.language.phrases import phrase
from machinewright.parts.block import Block, Groove, Side
from machinewright.parts.block_cylinder import ROD_SHOWS, THREAD_LENGTH, BlockCylinder
from machinewright.parts.contour import Contour, Point
from machinewright.parts.envelope import Envelope, cylinder
from machinewright.parts.holes import Pattern, bored, clearance, drilled, grid, tapped
from machinewright.parts.place import Place, X, Y
from machinewright.parts.plate import Plate
from machinewright.parts.ports import Seat
from machinewright.parts.weldment import Machined, Piece, Weld, Weldment
from machinewright.standards.bolts import thread
from machinewright.standards.materials import material
from machinewright.units import KG, METRE, rounded_up

STAND_STEEL, TOOL_STEEL = material("ASTM A36"), material("AISI 4140 QT")
MOVING_THICKNESS, MOVING_WIDTH, LAP = 24.0, 60.0, 10.0
FOOT_BOLT, FOOT_THICKNESS = "M12", 12.0
GUIDES = ("front guide", "back guide")
_BUSH_LENGTH, _FOOT_PITCH, _FOOT_EDGE = 12.0, 100.0, 18.0
_CARBIDE_DENSITY = 14_000 * KG / METRE**3


@dataclass(frozen=True)
class ShearParts:
    """The bushes are bored for `wire`; their seats, and all else, suit the `largest`."""

    cylinder: BlockCylinder
    wire: float
    largest: float

    @property
    def guide_width(self) -> float:
        """Of the part that is bolted down. It is also the pitch of the bolts."""
        return 2.5 * thread(self.cylinder.bolt).diameter

    @property
    def guide_length(self) -> float:
        return 3 * self.guide_width

    @property
    def guide_points(self) -> tuple[Point, ...]:
        """Of both guides' bolts, about the wire."""
        return grid(2, 3, MOVING_WIDTH + self.guide_width, self.guide_width)

    @property
    def fixed_thickness(self) -> float:
        """Brings the middle of the moving plate under the rod."""
        return self.cylinder.centre_height - MOVING_THICKNESS / 2

    @property
    def moving_length(self) -> float:
        """Its top stays above the fixed plate, which the rod overhangs."""
        return self.guide_length + 2 * (self.cylinder.stroke + 3)

    @property
    def rise(self) -> float:
        """From the bench to the wire."""
        return rounded_up(FOOT_THICKNESS + 12 + self.cylinder.stroke + self.moving_length / 2, 5)

    @property
    def width(self) -> float:
        return max(MOVING_WIDTH + 2 * self.guide_width, self.cylinder.width)

    @property
    def foot_points(self) -> tuple[Point, ...]:
        """About the middle of the upright."""
        return grid(2, 2, _FOOT_PITCH, self.width + 2 * _FOOT_EDGE)

    @property
    def bush_bore(self) -> float:
        return math.ceil(20 * (1.02 * self.wire + 0.05)) / 20

    @property
    def bush_diameter(self) -> float:
        return max(12.0, 2.0 * math.ceil(2 * self.largest))

    def bush(self) -> Envelope:
        outside = self.bush_diameter
        body = cylinder(outside, 0, _BUSH_LENGTH, self.bush_bore)
        return Envelope(
            name="Cutting bush",
            designation=phrase(
                "Carbide bush Ø{bush_bore:g} H9 × Ø{outside:g} p6 × {bush_length:g}, ends ground",
                bush_bore=self.bush_bore,
                outside=outside,
                bush_length=_BUSH_LENGTH,
            ),
            material_name="Tungsten carbide, 15 % cobalt",
            assumed="it is made to order; agree the grade with its maker",
            bodies=(body,),
            named_ports=(("outside", Seat(Place(), outside, _BUSH_LENGTH)),),
            unit_mass=body.volume * _CARBIDE_DENSITY,
        )

    def fixed_plate(self) -> Block:
        holes: list[tuple[Side, Pattern]] = [("top", each) for each in self._guide_holes()]
        size = (MOVING_WIDTH + 2 * self.guide_width, self.guide_length, self.fixed_thickness)
        return self._shear_plate("Fixed shear plate", size, ("top", "bottom"), holes)

    def moving_plate(self) -> Block:
        rod = tapped("rod", self.cylinder.rod_thread, depth=THREAD_LENGTH + 2)
        size = (MOVING_WIDTH, self.moving_length, MOVING_THICKNESS)
        return self._shear_plate("Moving shear plate", size, ("bottom", "top"), [("back", rod)])

    def guide(self, lip: float) -> Block:
        """The moving plate runs in a step at its +x edge."""
        across, bolts = self.guide_width + LAP, grid(1, 3, 0, self.guide_width, (-LAP / 2, 0))
        return Block(
            name="Shear guide",
            material=TOOL_STEEL,
            finish="Oil",
            notes=("Grind the step 0.02 to 0.04 deeper than the moving shear plate is thick.",),
            length=across,
            width=self.guide_length,
            height=MOVING_THICKNESS + lip,
            holes=(("top", clearance("bolts", self.cylinder.bolt, bolts)),),
            grooves=(Groove("step", "bottom", "square", LAP, MOVING_THICKNESS, "y", (across - LAP) / 2),),
        )

    def stand(self, thickness: float, leg: float) -> Weldment:
        """An upright of this `thickness` on a foot."""
        ram, wire = self.cylinder, self.rise - FOOT_THICKNESS
        middle = wire + self.moving_length / 2 + ROD_SHOWS + ram.length / 2
        height = math.ceil(middle + ram.length / 2)
        upright = Plate(
            name="Upright",
            material=STAND_STEEL,
            outline=Contour.rectangle(self.width, height, centre=(0, height / 2)),
            thickness=thickness,
            holes=(
                clearance("cylinder", ram.bolt, ram.hole_points).moved(0, middle),
                *(each.moved(0, wire) for each in self._guide_holes()),
                drilled("wire", math.ceil(self.largest + 8), ((0, wire),)),
            ),
        )
        foot = Plate(
            name="Foot",
            material=STAND_STEEL,
            outline=Contour.rectangle(_FOOT_PITCH + 2 * _FOOT_EDGE, self.width + 4 * _FOOT_EDGE),
            thickness=FOOT_THICKNESS,
            holes=(clearance("bolts", FOOT_BOLT, self.foot_points),),
        )
        return Weldment(
            name="Shear stand",
            material=STAND_STEEL,
            finish="Prime and paint, but not the machined face",
            pieces=(
                Piece("foot", foot, Place((-thickness / 2, 0.0, 0.0))),
                Piece("upright", upright, Place((-thickness, 0.0, FOOT_THICKNESS), Y, X)),
            ),
            welds=(Weld(("upright", "foot"), (0.0, 0.0, FOOT_THICKNESS), leg, both_sides=True),),
            machined=(Machined("upright", "top"),),
        )

    def _guide_holes(self) -> list[Pattern]:
        return [clearance(name, self.cylinder.bolt, self.guide_points[k::2]) for k, name in enumerate(GUIDES)]

    def _shear_plate(
        self, name: str, size: tuple[float, float, float], faces: tuple[Side, Side], holes: list[tuple[Side, Pattern]]
    ) -> Block:
        """`faces` are the one that cuts and the one behind it."""
        seat = bored("bush", self.bush_diameter, "H7", depth=_BUSH_LENGTH)
        relief = drilled("relief", math.ceil(self.largest + 3))
        return Block(
            name=name,
            material=TOOL_STEEL,
            finish="Nitride",
            notes=(
                "Before nitriding, grind the two broad faces and the two sides to Ra 0.8, parallel within 0.01.",
                "After it, press the bush home and lap it flush with the face.",
            ),
            length=size[0],
            width=size[1],
            height=size[2],
            holes=((faces[0], seat), (faces[1], relief), *holes),
            meets=(("bush", "relief"),),
        )
