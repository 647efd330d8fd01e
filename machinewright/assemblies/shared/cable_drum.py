"""A welded drum with its cable clamp: the spec's tables, the sizing, and the parts."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Annotated, TypeVar

from pydantic import Field

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.spec_types import ThreadName
from machinewright.calc import cable_clamp
from machinewright.calc.bracket import tapped_thickness
from machinewright.calc.cable_clamp import CableClamp, size_clamp
from machinewright.calc.drum import DrumStrength, layer_factor, size_drum
from machinewright.calc.hub import hub_diameter_for
from machinewright.calc.welds import SHARP_TEE, FilletWeld, WeldGroup, WeldLoad, fillet_weld
from machinewright.calc.winding import Spooling, Winding, size_winding
from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts.block import Block, Groove
from machinewright.parts.contour import Contour
from machinewright.parts.drum import CrampedDrumError, Drum, DrumHub, welded_drum
from machinewright.parts.envelope import Envelope, Prism
from machinewright.parts.holes import clearance, grid, tapped
from machinewright.parts.place import Place, Y
from machinewright.parts.plate import Plate
from machinewright.parts.ports import Face
from machinewright.spec.fields import (
    Count,
    Factor,
    Force,
    Length,
    MassPerLength,
    MaterialName,
    Number,
    Share,
    SpecTable,
)
from machinewright.standards.bolts import thread
from machinewright.standards.materials import Material, material
from machinewright.standards.plates import thicknesses
from machinewright.units import GRAVITY, quantity_text, rounded_up

Found = TypeVar("Found")

_CLAMP_STEEL = "AISI 1045 CD"
_THINNEST_WALL, _THINNEST_FLANGE = 4.0, 6.0
# A flange wider than this many thicknesses warps in welding and dents in use, whatever its stress.
_FLIMSIEST_FLANGE = 80
# A barrel whose wall must be thicker than this share of its diameter is better made larger.
_THICKEST_WALL = 1 / 8
# A pull at the usual limit of the fleet angle pushes the drum along its shaft by this share.
FLEET_THRUST = math.sin(math.radians(2))


class CableTable(SpecTable):
    diameter: Annotated[Length, Field(ge=1, le=80)]
    """The cable's outside diameter."""
    mass_per_length: MassPerLength
    """Its mass, which the full drum carries."""
    breaking_load: Force | None = None
    """With it, the cable is checked against the pull."""
    safety_factor: Factor = 2.0
    """Breaking load over line pull."""


class DrumTable(SpecTable):
    barrel_diameter: Annotated[Length, Field(ge=40, le=4000)] | None = None
    """Outside of the barrel. A pipe size of 20 cable diameters or more when left out."""
    flange_diameter: Annotated[Length, Field(le=6000)] | None = None
    """Outside of the flanges."""
    width: Annotated[Length, Field(ge=30, le=6000)] | None = None
    """Between the flanges. Up to 2.5 barrel diameters when left out."""
    barrel_wall: Annotated[Length, Field(ge=2, le=200)] | None = None
    """Thickness of the barrel."""
    flange_thickness: Annotated[Length, Field(ge=3, le=200)] | None = None
    """Thickness of the flanges."""
    hub_weld: Annotated[Length, Field(ge=2, le=40)] | None = None
    """Leg of the fillets between hubs and flanges."""
    layer_rise: Annotated[Number, Field(ge=0.7, le=1.2)] = 0.8
    """Radial rise of a layer, in cable diameters. Stiff rope that is spooled by hand needs 0.87 to 1."""
    dead_turns: Annotated[Count, Field(ge=0, le=20)] = 3
    """Turns that stay on the barrel with all the cable paid out."""
    freeboard: Annotated[Number, Field(ge=0.5, le=10)] = 1.5
    """How far the flanges stand above the top layer, in cable diameters."""
    layer_factor: Factor | None = None
    """Pressure on the barrel over that of one layer. When left out: 1, 1.75, 2.2, 2.6, then 3, by the layers."""
    material: MaterialName = "ASTM A36"
    """Of barrel, flanges and hubs."""


class ClampTable(SpecTable):
    bolt: ThreadName | None = None
    """Thread of the two bolts, such as "M16"."""
    friction: Share = 0.15
    """Between cable and steel."""
    holding_factor: Factor = 2.0
    """What the clamp holds, over the line pull."""


@dataclass(frozen=True)
class DrumBody:
    """What the cable decides, before the shaft is known."""

    table: DrumTable
    cable: CableTable
    pull: float
    winding: Winding
    strength: DrumStrength
    clamp: CableClamp

    @property
    def steel(self) -> Material:
        return material(self.table.material)

    @property
    def torque(self) -> float:
        return self.pull * self.winding.outer_pitch_diameter / 2

    @property
    def cable_mass(self) -> float:
        return self.cable.mass_per_length * self.winding.stored_length

    @property
    def clamp_gap(self) -> float:
        return round(self.cable.diameter - self.clamp.groove_depth, 6)

    @property
    def clamp_pad(self) -> Plate:
        clamp = self.clamp
        return Plate(
            name="Clamp pad",
            material=self.steel,
            outline=Contour.rectangle(clamp.length, clamp.width),
            thickness=tapped_thickness(clamp.bolt, self.steel, cable_clamp.GRADE),
            holes=(tapped("bolts", clamp.bolt, grid(2, 1, clamp.spacing, 0)),),
        )

    @property
    def clamp_height(self) -> float:
        """From the flange to the top of the bolt heads."""
        return self.clamp_pad.thickness + self.clamp_gap + self.clamp.height + 1.2 * thread(self.clamp.bolt).diameter


@dataclass(frozen=True)
class CableDrum:
    body: DrumBody
    part: Drum
    hub_weld: FilletWeld


def first_drum(
    cable: CableTable,
    table: DrumTable,
    clamp: ClampTable,
    length: float,
    pull: float,
    complete: Callable[[DrumBody], Found],
    widest: float = math.inf,
) -> Found:
    """What `complete` makes of the smallest drum that has room for its hubs and its clamp."""
    bodies = _drum_bodies(cable, table, clamp, length, pull, widest)
    while True:
        try:
            return complete(next(bodies))
        except CrampedDrumError:
            if table.barrel_diameter or table.flange_diameter:
                raise


def _drum_bodies(
    cable: CableTable, table: DrumTable, clamp: ClampTable, length: float, pull: float, widest: float
) -> Iterator[DrumBody]:
    """Drums that hold the cable, on ever larger barrels."""
    spooling = Spooling(cable.diameter, length, table.layer_rise, table.dead_turns, table.freeboard)
    steel, least = material(table.material), 0.0
    grip = size_clamp(cable.diameter, pull, clamp.holding_factor, clamp.friction, material(_CLAMP_STEEL), clamp.bolt)
    while True:
        winding = size_winding(spooling, table.barrel_diameter, table.width, table.flange_diameter, least, widest)
        barrel = winding.barrel_diameter
        if table.flange_diameter and table.flange_diameter < barrel + 3 * cable.diameter:
            raise GeometryError(
                f"flanges of Ø{table.flange_diameter:g} leave no room for the cable on a Ø{barrel:g} barrel",
                f"Use Ø{math.ceil(barrel + 2 * winding.depth + 2 * table.freeboard * cable.diameter)} or more",
                "drum.flange_diameter",
            )
        if table.barrel_wall and table.barrel_wall > barrel / 3:
            raise GeometryError(
                f"the wall leaves no room inside a Ø{barrel:g} barrel", "Use a thinner one", "drum.barrel_wall"
            )
        fixed = bool(table.barrel_diameter or table.flange_diameter)
        thickest = max(_THINNEST_WALL, barrel * (0.25 if fixed else _THICKEST_WALL))
        walls = tuple(wall for wall in thicknesses(_THINNEST_WALL) if wall <= thickest)
        thinnest_flange = max(_THINNEST_FLANGE, winding.flange_diameter / _FLIMSIEST_FLANGE)
        strength = size_drum(
            winding,
            pull,
            steel,
            (table.barrel_wall,) if table.barrel_wall else walls,
            (table.flange_thickness,) if table.flange_thickness else thicknesses(thinnest_flange),
            table.layer_factor,
        )
        if fixed or strength.trace.ok or table.barrel_wall or table.flange_thickness:
            yield DrumBody(table, cable, pull, winding, strength, grip)
        least = barrel + 1


def on_hubs(body: DrumBody, bores: tuple[float, float], key_length: float, chamfer: float = 1.0) -> CableDrum:
    """The drum on its two hubs. They grow from shop proportions until their welds pass in fatigue."""
    winding, thickness = body.winding, body.strength.flange_thickness
    torque = body.torque
    step = 5 if bores[0] < 60 else 10
    diameter = float(step * math.ceil(hub_diameter_for(bores[0]) / step))
    length = rounded_up(max(key_length + 8, bores[0], thickness + 2 * _largest_leg(body) + 10), 10)
    hubs = [DrumHub(bore, diameter, length, keyed=k == 0, chamfer=chamfer) for k, bore in enumerate(bores)]
    shell = _drum(body, hubs, _THINNEST_WALL).mass
    radial = math.hypot(body.pull, (shell + body.cable_mass) * GRAVITY / 2)
    while True:
        # Two fillets share the load. The radial force goes round once a turn; the torque comes with each start.
        weld = fillet_weld(
            WeldGroup.circle(diameter),
            WeldLoad(pull=FLEET_THRUST * body.pull / 2, torque=torque / 4),
            body.steel,
            thickness,
            leg=body.table.hub_weld,
            largest=_largest_leg(body),
            alternating=WeldLoad(shear_x=radial / 2, torque=torque / 4),
            concentration=SHARP_TEE,
            title="Hub welds, each of the two on a hub",
        )
        room = winding.barrel_diameter - 2 * (body.strength.wall + weld.leg + 4)
        if weld.trace.ok or body.table.hub_weld or diameter + step > room:
            break
        diameter += step
    hubs = [DrumHub(hub.bore, diameter, length, hub.keyed, chamfer) for hub in hubs]
    return CableDrum(body, _drum(body, hubs, weld.leg), weld)


def _largest_leg(body: DrumBody) -> float:
    return body.table.hub_weld or max(3.0, min(body.strength.flange_thickness, 12.0))


def _drum(body: DrumBody, hubs: list[DrumHub], leg: float) -> Drum:
    winding, strength, pad = body.winding, body.strength, body.clamp_pad
    return welded_drum(
        material=body.steel,
        barrel_diameter=winding.barrel_diameter,
        wall=strength.wall,
        width=winding.width,
        flange_diameter=winding.flange_diameter,
        flange_thickness=strength.flange_thickness,
        hubs=(hubs[0], hubs[1]),
        hub_weld=leg,
        cable_diameter=body.cable.diameter,
        clamp_pad=pad,
        pad_weld=_pad_weld(body).leg,
    )


def _pad_weld(body: DrumBody) -> FilletWeld:
    pad, held = body.clamp_pad, body.clamp.holding_force
    load = WeldLoad(shear_y=held, moment_x=held * (pad.thickness + body.cable.diameter / 2))
    thinner = min(pad.thickness, body.strength.flange_thickness)
    return fillet_weld(WeldGroup.rectangle(*pad.size), load, body.steel, thinner, title="Weld of the clamp pad")


def publish_drum(results: Results, drum: CableDrum) -> None:
    body, winding = drum.body, drum.body.winding
    results.tabulate(
        "drum",
        ("layers", winding.layers, ""),
        ("turns_per_layer", winding.turns, ""),
        ("capacity", winding.capacity, "m"),
        ("barrel_diameter", winding.barrel_diameter, "mm"),
        ("flange_diameter", winding.flange_diameter, "mm"),
        ("width", winding.width, "mm"),
        ("layer_rise", body.table.layer_rise, ""),
        ("layer_factor", body.table.layer_factor or layer_factor(winding.layers), ""),
        ("dead_turns", body.table.dead_turns, ""),
        ("freeboard", body.table.freeboard, ""),
        ("first_pitch_diameter", winding.first_pitch_diameter, "mm"),
        ("outer_pitch_diameter", winding.outer_pitch_diameter, "mm"),
        ("barrel_wall", body.strength.wall, "mm"),
        ("flange_thickness", body.strength.flange_thickness, "mm"),
        ("hub_weld", drum.hub_weld.leg, "mm"),
        ("mass", drum.part.mass, "kg"),
        ("cable_mass", body.cable_mass, "kg"),
    )
    results.choice("drum.material", body.steel.name)
    results.choice("clamp.bolt", body.clamp.bolt)
    results.value("clamp.torque", body.clamp.torque, "N*m")
    results.add("drum", winding.trace)
    results.add("drum", body.strength.trace)
    results.add("drum.hub_weld", drum.hub_weld.trace)
    results.add("clamp", body.clamp.trace)
    results.add("clamp.weld", _pad_weld(body).trace)


def clamp_cable(assembly: Assembly, item: int, drum: Placed, body: DrumBody) -> None:
    """Clamp the cable's dead end to the drum's pad. Takes the items from `item` to `item + 4`."""
    clamp, pad = body.clamp, drum["clamp pad.bolts"]
    tail = assembly.attach(item, _cable_tail(body), "under", pad)
    bar = Block(
        name="Cable clamp",
        material=material(_CLAMP_STEEL),
        finish="Zinc plate or paint",
        notes=("Round both ends of the groove.",),
        length=clamp.length,
        width=clamp.width,
        height=clamp.height,
        holes=(("top", clearance("bolts", clamp.bolt, grid(2, 1, clamp.spacing, 0))),),
        grooves=(Groove("cable", "bottom", "round", clamp.groove_width, clamp.groove_depth),),
    )
    placed = assembly.attach(item + 1, bar, "bottom", tail["bar"])
    bolted_joint(
        assembly, item + 2, [placed["bolts"], pad], grade=cable_clamp.GRADE, torque=clamp.torque, gap=body.clamp_gap
    )
    assembly.note(
        phrase(
            "Pass the cable out through the slot in the flange and under the clamp. Tighten the clamp's "
            "bolts evenly, and again after the first pull. Always leave {dead_turns} turns on the barrel.",
            dead_turns=body.table.dead_turns,
        )
    )


def _cable_tail(body: DrumBody) -> Envelope:
    """Only the stretch under the clamp is modelled."""
    diameter, length = body.cable.diameter, body.clamp.width + 2 * body.cable.diameter
    stored = quantity_text(body.winding.stored_length, "m")
    return Envelope(
        name="Cable (dead end shown)",
        designation=phrase("Cable Ø{diameter:g} × {stored}; its mass is not counted", diameter=diameter, stored=stored),
        bodies=(Prism(Contour.circle(diameter), length, Place((0, -length / 2, diameter / 2), z=Y)),),
        named_ports=(("under", Face(Place().flipped())), ("bar", Face(Place().shifted(z=body.clamp_gap)))),
        unit_mass=body.cable.mass_per_length * length,
    )
