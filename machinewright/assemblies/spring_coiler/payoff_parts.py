"""The made parts of the pay-off. Each has its axis on z, pointing up."""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.assemblies.shared.upright_shaft import ring_top
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.envelope import LINING_DENSITY, Envelope, cylinder
from machinewright.parts.holes import bolt_circle, drilled
from machinewright.parts.place import Place
from machinewright.parts.plate import Plate
from machinewright.parts.ports import Face
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, CrossHole, Flat, Section
from machinewright.parts.weldment import Machined, Piece, Weld, Weldment
from machinewright.standards.bearings import FlangeUnit
from machinewright.standards.bolts import hardware, thread
from machinewright.standards.materials import material
from machinewright.units import rounded_up

REEL_STEEL, SHAFT_STEEL, _BAR = material("ASTM A36"), material("AISI 1045 CD"), material("AISI 1018 CD")
POST_STEEL = material("AISI 1018 HR")
POSTS = (20.0, 25.0, 30.0, 40.0, 50.0)
SET_SCREW = "M10"
SLEEVE_THREAD, STEM, SLEEVE_HEAD, SHOE_HEAD, LINING = "M30", 16.0, 10.0, 8.0, 5.0
ADJUSTMENT = 10.0
"""How far the drag's sleeve can go each way."""
HUB_WALL, _COLLAR = 17.5, 8.0
# The share of a loose coil's section that is wire.
_PACKING = 0.6


@dataclass(frozen=True)
class Coil:
    """The coil of wire that a reel of this `diameter` takes, round four posts of diameter `post`."""

    diameter: float
    mass: float
    post: float = POSTS[0]

    @property
    def inside(self) -> float:
        return 20.0 * round(0.62 * self.diameter / 20)

    @property
    def outside(self) -> float:
        return self.diameter - 50

    @property
    def radius(self) -> float:
        return (self.inside + self.outside) / 4

    @property
    def height(self) -> float:
        area = math.pi * (self.outside**2 - self.inside**2) / 4
        return rounded_up(self.mass / (REEL_STEEL.density * _PACKING * area), 10)


def hub_diameter(unit: FlangeUnit) -> float:
    return unit.bore + 2 * HUB_WALL


def hub_length(unit: FlangeUnit, gap: float) -> float:
    """`gap` is from the bench to the underside of the reel's disc."""
    return gap - math.ceil(ring_top(unit)) - _COLLAR


def reel(coil: Coil, unit: FlangeUnit, gap: float, thickness: float, legs: tuple[float, float]) -> Weldment:
    """The disc's underside is at z = 0. `legs` are those of the hub's weld and of a post's."""
    length, outside = hub_length(unit, gap), hub_diameter(unit)
    hub = Turned(
        name="Hub",
        material=_BAR,
        sections=(Section("outside", outside, length),),
        bores=(BoreStep("bore", unit.bore, 0.0, length, Function.SLIP),),
        cross_holes=(CrossHole("set screw", 20.0, thread(SET_SCREW).diameter, thread=SET_SCREW, one_wall=True),),
        bore_chamfer=1.5,
    )
    disc = Plate(
        name="Disc",
        material=REEL_STEEL,
        outline=Contour.circle(coil.diameter),
        thickness=thickness,
        holes=(drilled("middle", unit.bore + 5),),
    )
    post = Turned(
        name="Post",
        material=POST_STEEL,
        sections=(Section("post", coil.post, coil.height + 80),),
        from_stock=phrase("Round bar Ø{post:g}", post=coil.post),
    )
    spots = {phrase("post {k}", k=k): at for k, at in enumerate(bolt_circle(coil.inside - coil.post - 10, 4), 1)}
    return Weldment(
        name="Reel",
        material=REEL_STEEL,
        finish="Prime and paint, but not the bore or the underside of the disc",
        notes=("True the disc to run within 1 mm at its rim. Round off the tops of the posts.",),
        pieces=(
            Piece("disc", disc),
            Piece("hub", hub, Place().shifted(z=-length)),
            *(Piece(name, post, Place((*at, thickness))) for name, at in spots.items()),
        ),
        welds=(
            Weld(("hub", "disc"), (outside / 2, 0.0, 0.0), legs[0], all_round=True),
            *(
                Weld((name, "disc"), (x, y - coil.post / 2, thickness), legs[1], all_round=True)
                for name, (x, y) in spots.items()
            ),
        ),
        machined=(Machined("hub", "bore", 0.2, 1.6, "ream"),),
    )


def reel_shaft(unit: FlangeUnit, gap: float, deck: float) -> Turned:
    """Its journal passes through a unit on each side of a `deck`, and its collar rests on the upper one."""
    journal = float(math.ceil(2 * ring_top(unit) + deck + 2))
    collar = round(gap - hub_length(unit, gap) - ring_top(unit), 6)
    return Turned(
        name="Reel shaft",
        material=SHAFT_STEEL,
        finish="Oil",
        sections=(
            Section("journal", unit.bore, journal, Function.INSERT_BEARING, 0.8),
            Section("collar", unit.bore + 10, collar),
            Section("hub", unit.bore, hub_length(unit, gap), Function.SLIP, 0.8),
        ),
        chamfer=1.0,
    )


def sleeve(deck: float) -> Turned:
    """Threaded for a nut on each side of a `deck`. The spring stands on its head."""
    threaded = float(math.ceil(2 * (hardware(SLEEVE_THREAD).nut_height + ADJUSTMENT) + deck + 4))
    return Turned(
        name="Drag sleeve",
        material=_BAR,
        finish="Oil",
        sections=(
            Section("thread", thread(SLEEVE_THREAD).diameter, threaded, thread=SLEEVE_THREAD),
            Section("head", 50.0, SLEEVE_HEAD),
        ),
        bores=(BoreStep("bore", STEM, 0.0, threaded + SLEEVE_HEAD, Function.LOOSE),),
        flats=(Flat("flat", threaded, SLEEVE_HEAD, 2.0, pair=True),),
        chamfer=1.0,
    )


def shoe(pad: float, spring: float) -> Turned:
    """Its stem passes through a `spring` of this length and on into the sleeve."""
    return Turned(
        name="Drag shoe",
        material=SHAFT_STEEL,
        finish="Oil, but not the face that takes the lining",
        sections=(Section("stem", STEM, math.ceil(spring) + 60.0, Function.LOOSE), Section("head", pad, SHOE_HEAD)),
        chamfer=1.0,
    )


def lining(pad: float) -> Envelope:
    body = cylinder(pad, 0, LINING)
    return Envelope(
        name="Drag lining",
        designation=phrase("Moulded brake lining, Ø{pad:g} × {lining:g}", pad=pad, lining=LINING),
        material_name="Friction lining, free of asbestos",
        bodies=(body,),
        named_ports=(("back", Face(Place().flipped())), ("face", Face(Place().shifted(z=LINING)))),
        unit_mass=body.volume * LINING_DENSITY,
    )
