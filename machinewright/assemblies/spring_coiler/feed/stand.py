"""The feed's stand: two cheeks and a crown, the sliding plates and their yoke, the pressure screw, guides and covers.

Here x = 0 is the nip, and z = 0 is the top of the bench.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from machinewright.assemblies.shared import guard
from machinewright.assemblies.shared.bench import BenchLoad
from machinewright.assemblies.shared.slide_mount import STEEL
from machinewright.assemblies.spring_coiler.feed.rollers import BAR_LENGTH, FLOAT, Rollers, RollerSet
from machinewright.calc.bolt_group import bolt_forces, bolt_group
from machinewright.calc.bracket import plate_in_bending
from machinewright.calc.columns import round_column
from machinewright.calc.plates import loaded_hole
from machinewright.calc.power_screws import power_screw, screw_strength
from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase
from machinewright.parts.block import Block
from machinewright.parts.contour import Contour
from machinewright.parts.holes import Pattern, bored, clearance, drilled, grid, slotted, tapped
from machinewright.parts.place import add
from machinewright.parts.plate import Plate
from machinewright.parts.shaft_hardware import flange_bolts
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Section
from machinewright.standards.bolts import Thread, property_class, thread, threads
from machinewright.standards.materials import material
from machinewright.standards.plates import thickness_for
from machinewright.units import DEG, rounded_up

_FACTOR, _COLUMN_FACTOR = 2.0, 4.0
LIFT = 8.0
"""How far the upper roller can rise, for threading the wire."""
_OVER_YOKE = 25.0
_YOKE_WIDTH, _YOKE_PITCH = 70.0, 44.0
_BAR_HEIGHT, _BAR_PITCH = 44.0, 24.0
_COVER_INSET = 30.0
# Outside diameter and bore of common precision tubes.
_TUBES = ((8.0, 3.0), (10.0, 4.0), (10.0, 5.0), (12.0, 6.0), (12.0, 8.0))
_PAINT = "Paint, except where parts meet"


@dataclass(frozen=True, kw_only=True)
class PressureScrew:
    """`torque` gives the whole nip, and is in proportion to it."""

    size: Thread
    nut_length: float
    torque: float
    trace: Trace


@dataclass(frozen=True, kw_only=True)
class Stand:
    """`feet` are its holes for the bench, and `load` is what the wire and the chain put on it."""

    cheek: Block
    crown: Plate
    slide: Block
    yoke: Plate
    bar: Block
    cover: Plate
    screw: PressureScrew
    tube: tuple[float, float]
    nose: float
    """From the nip to the end of each guide tube."""
    feet: tuple[Pattern, Pattern]
    load: BenchLoad
    trace: Trace

    @property
    def mass(self) -> float:
        pairs = (self.cheek, self.slide, self.bar, self.cover)
        return 2 * sum(each.mass for each in pairs) + self.crown.mass + self.yoke.mass

    def guide(self, name: str, reach: float) -> Turned:
        """A tube that ends `reach` from the nip."""
        (outside, bore), length = self.tube, reach - self.nose
        return Turned(
            name=name,
            material=material("AISI 1020 CD"),
            notes=("It wears: polish both mouths, and keep a spare.",),
            sections=(Section("outside", outside, length),),
            bores=(BoreStep("bore", bore, 0, length),),
            bore_chamfer=1.0,
            stock_bore=True,
            from_stock=phrase("Precision tube Ø{outside:g} × {wall:g}", outside=outside, wall=(outside - bore) / 2),
        )


def size_stand(rollers: Rollers, pull: float, wire: float) -> Stand:
    sizes, drive = rollers.sizes, rollers.drive
    nip, half, thickness = sizes.pinch.nip, sizes.half_length, sizes.cheek_thickness
    cheek_y, slide_y = sizes.inside + thickness / 2, sizes.inside - sizes.slide_thickness / 2
    screw = _pressure_screw(nip)
    yoke = plate_in_bending("Yoke", nip * slide_y / 2, _YOKE_WIDTH, STEEL, _FACTOR, 15)
    crown = plate_in_bending(
        "Crown", nip * cheek_y / 2, 2 * half - screw.size.diameter, STEEL, _FACTOR, screw.nut_length
    )
    nip_point = (0.0, 0.0, drive.wire_height)
    moment = BenchLoad(drive.strand, drive.pull).moment_about(nip_point)
    load = BenchLoad(nip_point, add((-pull, 0.0, 0.0), drive.pull), moment, footprint=2 * cheek_y)
    # One size of bolt holds the crown on, and the cheeks down.
    for size in (each for each in threads() if 10 <= each.diameter <= thickness - 8):
        pitch = 2 * (half - 20 - size.diameter)
        points = grid(2, 2, pitch, 2 * cheek_y)
        above = bolt_group(bolt_forces(points, (0.0, 0.0, nip)), size=size.name, factor=_FACTOR)
        below = bolt_group(bolt_forces(points, load.force, load.moment, nip_point), size=size.name, joint="bearing")
        if above.trace.ok and below.trace.ok:
            break
    feet = _both_sides(lambda name, y: clearance(name, size.name, grid(2, 1, pitch, 0, (0, y))), cheek_y)
    over_axis = float(math.ceil(rollers.roller.diameter / 2 + 5))
    height = rounded_up(drive.wire_height + sizes.drop + over_axis + yoke.thickness + _OVER_YOKE, 5)
    tube = next(each for each in _TUBES if each[1] >= wire + 0.7)
    cheek = _cheek(rollers, height, size, pitch)
    held = max(each.radial for k in (0, 1) for each in rollers.lower.result.reactions(k))
    unit, ball = sizes.unit, sizes.ball
    flange = bolt_forces(flange_bolts(unit), (0, held, 0), at=(0, 0, unit.centre_offset))
    bolt = thread(unit.bolt).diameter
    traces = (
        screw.trace.under("screw"),
        yoke.trace.under("yoke"),
        crown.trace.under("crown"),
        above.trace.under("crown_bolts", "Bolts of the crown"),
        loaded_hole(nip / 2, ball.outside, over_axis - ball.outside / 2, ball.width, STEEL, _FACTOR).under(
            "sliding_plate", "Sliding plates, over their bearings"
        ),
        bolt_group(flange, size=unit.bolt, joint="bearing").trace.under("bearing_bolts", "Bolts of the lower bearings"),
        loaded_hole(flange.shear, bolt, half - (unit.bolt_spacing + bolt) / 2, thickness, STEEL, _FACTOR).under(
            "cheek", "Cheeks, at the bearings' bolts"
        ),
        below.trace.under("bolts", "Bolts that hold the stand down"),
    )
    plate = partial(Plate, material=STEEL, finish=_PAINT)
    across = 2 * (sizes.inside + thickness)
    return Stand(
        cheek=cheek,
        crown=plate(
            name="Crown",
            outline=Contour.rectangle(2 * half, across),
            thickness=crown.thickness,
            holes=(*feet, tapped("screw", screw.size.name)),
        ),
        slide=_slide(sizes, over_axis),
        yoke=plate(
            name="Yoke",
            outline=Contour.rectangle(_YOKE_WIDTH, 2 * sizes.inside - 2),
            thickness=yoke.thickness,
            holes=_both_sides(lambda name, y: clearance(name, "M8", grid(2, 1, _YOKE_PITCH, 0, (0, y))), slide_y),
        ),
        bar=_bar(sizes, tube[0]),
        cover=guard.panel(
            "Nip cover",
            Contour.rectangle(across, height - 4),
            {"near": -cheek_y, "far": cheek_y},
            height - 2 * _COVER_INSET,
            drilled("guide", tube[0] + 3, [(0, drive.wire_height - height / 2)]),
        ),
        screw=screw,
        tube=tube,
        nose=float(math.ceil(math.sqrt((rollers.roller.diameter / 2) ** 2 - (sizes.drop - tube[0] / 2) ** 2) + 3)),
        feet=feet,
        load=load,
        trace=Trace("Feed stand", traces),
    )


def _both_sides(pattern: Callable[[str, float], Pattern], offset: float) -> tuple[Pattern, Pattern]:
    return pattern("near", -offset), pattern("far", offset)


def _pressure_screw(nip: float) -> PressureScrew:
    """A hexagon bolt in the tapped crown. As a column it is held in the crown, and by friction on the yoke."""
    work = Worksheet("Pressure screw")
    friction = work.assume("Friction in the thread and at the tip", "mu", 0.15, "", "greased steel")
    pressure = work.assume("Pressure allowed on the flanks", "p_a", 25, "MPa", "greased steel, seldom turned")
    for size in (each for each in threads() if 12 <= each.diameter <= 36):
        strength, nut = property_class("8.8", size.diameter).yield_strength, thickness_for(1.5 * size.diameter)
        root = size.root_diameter
        turning = power_screw(
            nip,
            size.pitch_diameter,
            size.pitch,
            friction,
            half_angle=30 * DEG,
            collar_friction=friction,
            collar_diameter=2 * root / 3,
            must_hold=True,
        )
        limits = {"yield_strength": strength, "allowed_pressure": pressure, "factor": _FACTOR}
        core = screw_strength(nip, turning.raising_torque, size.diameter, root, size.pitch, nut, **limits)
        free = _OVER_YOKE + 5 + LIFT
        column = round_column(
            nip, free, strength, STEEL.elastic_modulus, factor=_COLUMN_FACTOR, end_factor=1.2, diameter=root
        )
        traces = (turning.trace.under("thread"), core.trace.under("core"), column.trace.under("column"))
        if all(each.ok for each in traces):
            break
    trace = Trace(phrase("Pressure screw, {size}", size=size.name), (*work.trace().entries, *traces))
    return PressureScrew(size=size, nut_length=nut, torque=turning.raising_torque, trace=trace)


def _guide_pitch(sizes: RollerSet) -> float:
    return sizes.ball.outside + 24


def _cheek(rollers: Rollers, height: float, bolt: Thread, pitch: float) -> Block:
    """Both are alike, and stand with their fronts outwards."""
    sizes, unit = rollers.sizes, rollers.sizes.unit
    wire, bar_x = rollers.drive.wire_height - height / 2, sizes.half_length - BAR_LENGTH / 2
    lower, upper = (0.0, wire - sizes.drop), (0.0, wire + sizes.drop)
    ends, covers = grid(2, 1, pitch, 0), grid(1, 2, 0, height - 2 * _COVER_INSET)
    return Block(
        name="Cheek",
        material=STEEL,
        finish=_PAINT,
        notes=("Machine the two together, so that their heights and holes agree.",),
        length=2 * sizes.half_length,
        width=sizes.cheek_thickness,
        height=height,
        holes=(
            ("front", drilled("shaft", sizes.collar + 4, [lower])),
            ("front", tapped("bearing", unit.bolt, flange_bolts(unit, lower))),
            ("front", slotted("slots", "M10", grid(2, 1, _guide_pitch(sizes), 0, upper), 2 * LIFT, math.pi / 2)),
            ("front", clearance("left bar", "M8", grid(1, 2, 0, _BAR_PITCH, (-bar_x, wire)))),
            ("front", clearance("right bar", "M8", grid(1, 2, 0, _BAR_PITCH, (bar_x, wire)))),
            ("top", tapped("crown", bolt.name, ends, 2 * bolt.diameter)),
            ("bottom", tapped("feet", bolt.name, ends, 2 * bolt.diameter)),
            ("left", tapped("left cover", "M6", covers, 12)),
            ("right", tapped("right cover", "M6", covers, 12)),
        ),
    )


def _slide(sizes: RollerSet, over_axis: float) -> Block:
    """Its front faces the roller."""
    ball = sizes.ball
    under_axis = float(math.ceil(ball.outside / 2 + 10))
    axis = (0.0, (under_axis - over_axis) / 2)
    return Block(
        name="Sliding plate",
        material=STEEL,
        finish="Oil",
        length=_guide_pitch(sizes) + 24,
        width=sizes.slide_thickness,
        height=under_axis + over_axis,
        holes=(
            ("front", bored("bearing", ball.outside, "H7", [axis], ball.width + FLOAT)),
            ("front", drilled("relief", round(0.75 * ball.outside + 0.25 * ball.bore), [axis])),
            ("front", tapped("guides", "M10", grid(2, 1, _guide_pitch(sizes), 0, axis))),
            ("top", tapped("yoke", "M8", grid(2, 1, _YOKE_PITCH, 0), 16)),
        ),
        meets=(("bearing", "relief"),),
    )


def _bar(sizes: RollerSet, tube: float) -> Block:
    ends = grid(1, 2, 0, _BAR_PITCH)
    return Block(
        name="Guide bar",
        material=STEEL,
        finish="Oil",
        length=BAR_LENGTH,
        width=2 * sizes.inside,
        height=_BAR_HEIGHT,
        holes=(
            ("front", tapped("near", "M8", ends, 16)),
            ("back", tapped("far", "M8", ends, 16)),
            ("left", bored("guide", tube, "H11")),
            ("top", tapped("screw", "M6")),
        ),
        meets=(("guide", "screw"),),
    )
