"""A welded cable drum: a barrel between two flanges, each on a hub."""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.holes import Pattern, drilled, slotted
from machinewright.parts.place import Place, X, Y, Z
from machinewright.parts.plate import Plate
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Section
from machinewright.parts.weldment import Machined, Piece, Weld, Weldment
from machinewright.standards.keys import key_for
from machinewright.standards.materials import Material

# Room for the torch between a hub's weld and the barrel, and round the clamp's pad.
_WELDING_ROOM = 4.0
# A hub drops into a flame-cut hole this much larger. Boring after welding makes it true.
_FITTING_GAP = 1.0


class CrampedDrumError(GeometryError):
    """The hubs or the clamp need a larger drum than the cable does."""


@dataclass(frozen=True)
class DrumHub:
    bore: float
    diameter: float
    length: float
    keyed: bool
    chamfer: float = 1.0


@dataclass(frozen=True, kw_only=True)
class Drum(Weldment):
    """On the z axis, from the outer end of `drive hub` at z = 0. x points to the keyway. Make one with `welded_drum`.

    Its pieces are `barrel`, `drive flange`, `far flange`, `drive hub`, `far hub` and `clamp pad`.
    """

    family = "drum"
    lying = Place(x=Z, z=X)
    """With its axis level and its keyway up."""

    def span(self, name: str) -> tuple[float, float]:
        """Where a piece starts and ends along the axis."""
        piece = self.piece(name)
        start = piece.place.origin[2]
        if isinstance(piece.part, Turned):
            return start, start + piece.part.length
        assert isinstance(piece.part, Plate)
        return start, start + piece.part.thickness


def welded_drum(
    *,
    material: Material,
    barrel_diameter: float,
    wall: float,
    width: float,
    flange_diameter: float,
    flange_thickness: float,
    hubs: tuple[DrumHub, DrumHub],
    hub_weld: float,
    cable_diameter: float,
    clamp_pad: Plate,
    pad_weld: float,
) -> Drum:
    """Each hub is centred on its flange. The cable leaves by a slot in the far flange, for the pad outside it."""
    drive, far = hubs
    if max(drive.diameter, far.diameter) + 2 * (hub_weld + _WELDING_ROOM) > barrel_diameter - 2 * wall:
        raise CrampedDrumError(
            f"a Ø{drive.diameter:g} hub and its weld do not fit inside the Ø{barrel_diameter - 2 * wall:g} bore "
            "of the barrel",
            "Use a larger barrel",
            "drum.barrel_diameter",
        )
    first = (drive.length - flange_thickness) / 2
    second = first + flange_thickness + width
    outside = second + flange_thickness
    pad_radius = _pad_radius(clamp_pad, far.diameter / 2 + hub_weld, flange_diameter / 2, pad_weld)
    slot_width = float(math.ceil(1.15 * cable_diameter))
    slot_radius = float(math.ceil(barrel_diameter / 2 + slot_width / 2 + 1))
    # A quarter turn before the pad, in the way that the cable is wound on: right-handed about z.
    exit_slot = slotted("cable slot", slot_width, [(-slot_radius, 0)], math.ceil(1.5 * cable_diameter), math.pi / 2)

    def flange(name: str, hub: DrumHub, *slots: Pattern) -> Plate:
        holes = (drilled("centre", hub.diameter + _FITTING_GAP), *slots)
        notes = ("Round every edge that the cable can touch.",)
        outline = Contour.circle(flange_diameter)
        return Plate(
            name=name, material=material, outline=outline, thickness=flange_thickness, holes=holes, notes=notes
        )

    barrel = Turned(
        name="Barrel",
        material=material,
        sections=(Section("outside", barrel_diameter, width),),
        bores=(BoreStep("inside", round(barrel_diameter - 2 * wall, 6), 0, width),),
        from_stock=phrase("Tube Ø{barrel_diameter:g} × {wall:g}", barrel_diameter=barrel_diameter, wall=wall),
        stock_bore=True,
        notes=("Only the ends are machined. Use pipe of this wall or thicker, or rolled plate welded right through.",),
    )
    at = Place().shifted
    pieces = (
        Piece("barrel", barrel, at(z=first + flange_thickness)),
        Piece("drive flange", flange("Drive flange", drive), at(z=first)),
        Piece("far flange", flange("Far flange", far, exit_slot), at(z=second)),
        Piece("drive hub", _hub("Drive hub", drive, material)),
        Piece("far hub", _hub("Far hub", far, material), at(z=second + (flange_thickness - far.length) / 2)),
        Piece("clamp pad", clamp_pad, Place((0.0, -pad_radius, outside), x=Y)),
    )
    radius, pad_edge = barrel_diameter / 2, -pad_radius - clamp_pad.size[0] / 2
    welds = (
        Weld(("drive hub", "drive flange"), (drive.diameter / 2, 0, first), hub_weld, all_round=True, both_sides=True),
        Weld(("far hub", "far flange"), (far.diameter / 2, 0, outside), hub_weld, all_round=True, both_sides=True),
        *(
            Weld(("barrel", name), (radius, 0, z), wall, "bevel", all_round=True, note="full penetration")
            for name, z in (("drive flange", first + flange_thickness), ("far flange", second))
        ),
        Weld(("clamp pad", "far flange"), (0, pad_edge, outside), pad_weld, all_round=True),
    )
    return Drum(
        name="Drum",
        material=material,
        finish="Paint, but not the bores",
        notes=(
            "Weld each hub to its flange on both sides first, then the flanges to the barrel.",
            "Bevel the barrel's ends, and dress those welds flush so that the cable lies against the flanges.",
        ),
        pieces=pieces,
        welds=welds,
        machined=(
            *(Machined(name, "bore", 3, 1.6, "both bores in line") for name in ("drive hub", "far hub")),
            Machined("drive hub", "start"),
            Machined("far hub", "end"),
        ),
    )


def _hub(name: str, hub: DrumHub, material: Material) -> Turned:
    key = key_for(hub.bore) if hub.keyed else None
    return Turned(
        name=name,
        material=material,
        sections=(Section("outside", hub.diameter, hub.length),),
        bores=(BoreStep("bore", hub.bore, 0, hub.length, Function.SLIP, key=key),),
        bore_chamfer=hub.chamfer,
    )


def _pad_radius(pad: Plate, hub_radius: float, flange_radius: float, weld: float) -> float:
    """Midway across the flange's free face, where the cable's tail has room to curve."""
    half_length, half_width = (size / 2 + weld for size in pad.size)
    inner = hub_radius + _WELDING_ROOM + half_length
    outer = math.sqrt(max(flange_radius**2 - half_width**2, 0.0)) - half_length - 1
    if outer < inner:
        raise CrampedDrumError(
            "the cable clamp does not fit between the hub and the rim of the flange",
            "Use a larger barrel or flange",
            "drum.flange_diameter",
        )
    return float(math.ceil((inner + outer) / 2))
