"""The tube frame with its table, and the back plate that carries both ends of the belts.

The spindle stands on the z axis and the motor towards +x. The back plate is at +y, and the operator at -y.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from machinewright.assemblies.edge_rounder.guards import (
    FORWARD,
    BeltGuard,
    belt_guard,
    cutter_guard,
    guides,
    spindle_cover,
)
from machinewright.assemblies.edge_rounder.spec import RounderSpec
from machinewright.assemblies.edge_rounder.spindle import Spindle
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.bolt_on import BoltOn
from machinewright.assemblies.shared.four_legs import FourLegs
from machinewright.assemblies.shared.frame_plates import Pad
from machinewright.assemblies.shared.levelling_feet import LEG_END, check_feet, foot_plate
from machinewright.assemblies.shared.screw_slide import ScrewSlide
from machinewright.assemblies.shared.shaft import largest_reaction
from machinewright.assemblies.shared.welded_frame import FrameLayout, WeldedFrame, at_least, welded_frame
from machinewright.calc.bolt_group import bolt_forces, bolt_group
from machinewright.calc.bracket import plate_in_bending, tapped_thickness
from machinewright.calc.deck import size_deck
from machinewright.calc.frame.model import FrameRules, Load, Sections
from machinewright.calc.trace import Worksheet
from machinewright.errors import InputError, NoDesignError
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.holes import drilled, grid, tapped
from machinewright.parts.place import Place, Y
from machinewright.parts.plate import Plate
from machinewright.parts.weldment import Piece, Weld
from machinewright.standards.materials import material
from machinewright.standards.sections import Section, section, series
from machinewright.units import GRAVITY, rounded_up

WALL, TABLE, SEAT = "back plate", "table", "bearing seat"
_STEEL = material("ASTM A36")
# Thick enough for the threads of the guards' screws.
_LEAST_PLATE = 10.0
_FACTOR = 2.0
# The insides of the legs, at the left and the front.
_LEFT, _FRONT = -220.0, -360.0
_LOW_RAIL = 160.0
# This keeps the rail under the back plate above the low rails.
_LOWEST_GUARD = 270.0
_LEAN, _PUSH = 500.0, 100.0
_RIB = 8.0


@dataclass(frozen=True, kw_only=True)
class Plan:
    """What the frame carries. `right` is the inside of the legs there."""

    spec: RounderSpec
    spindle: Spindle
    slide: ScrewSlide
    belt_guard: BeltGuard
    cover: BoltOn
    guides: tuple[BoltOn, ...]
    cutter_guard: BoltOn
    table_thickness: float
    right: float

    @property
    def face(self) -> Place:
        """Of the back plate: its x is the machine's, and its y the machine's z."""
        return Place((0, self.spindle.drive.stand, 0), z=FORWARD)


def plan_frame(spec: RounderSpec, spindle: Spindle, results: Results) -> Plan:
    drive, unit = spindle.drive, spindle.unit
    work = Worksheet("The operator", "assumed")
    work.assume("Leaning on the table", "F_1", _LEAN, "N", "a person's upper body")
    work.assume("Pushing the handle in", "F_2", _PUSH, "N", "with two hands")
    work.note("The guides take the cutting force back into the table, so it does not reach the legs.")
    results.add("operator", work.trace())
    table = size_deck(_LEAN, _LEAN, drive.stand + _LEAST_PLATE - _FRONT, _STEEL, _FACTOR, _LEAST_PLATE)
    results.add("table", table.trace, "Table")
    width = drive.motor.frame.along
    wall = plate_in_bending("Back plate", drive.pull * drive.stand, width, _STEEL, _FACTOR, _LEAST_PLATE)
    results.add("back_plate", wall.trace)
    held = bolt_forces(
        grid(2, 1, unit.bolt_spacing, 0), (largest_reaction(spindle.result), 0, 0), at=(0, 0, unit.centre_height)
    )
    results.add("bearing.bolts", bolt_group(held, size=unit.bolt).trace, "Bolts of a pillow block")
    slide = ScrewSlide(
        drive.motor, drive.belts.centres, (drive.belts.centres.centres, spindle.shoulder), wall.thickness
    )
    guard = belt_guard(spindle)
    if (short := _LOWEST_GUARD - guard.bottom) > 0:
        mend = phrase("Raise frame.height by {short:g} mm, or use a smaller motor frame", short=rounded_up(short, 10))
        raise NoDesignError(f"a motor in frame {drive.motor.frame.name} is too long to hang under the table", mend)
    return Plan(
        spec=spec,
        spindle=spindle,
        slide=slide,
        belt_guard=guard,
        cover=spindle_cover(spindle, spec.frame.height - table.thickness),
        guides=tuple(guides(spec)),
        cutter_guard=cutter_guard(spec),
        table_thickness=table.thickness,
        right=rounded_up(max(slide.end + 20, guard.right + 15), 10),
    )


def size_frame(plan: Plan, results: Results) -> WeldedFrame:
    given = plan.spec.frame.section
    tubes: tuple[Section, ...] = (section(given),) if given else at_least(series("square tube"), 30, 2)
    if given and not (30 <= tubes[0].width <= 60 and tubes[0].width - 2 * tubes[0].wall > 14):
        raise InputError(f"{given} does not suit this frame", "Use a light tube from 30 to 60 mm", "frame.section")
    rules = FrameRules(material("ASTM A500 A"), _FACTOR)
    choices = {"frame": tuple(each for each in tubes if each.width <= 60)}
    frame = welded_frame(partial(_layout, plan), choices=choices, rules=rules)
    results.choice("frame.section", frame.sections["frame"].name)
    frame.publish(results)
    results.add("feet", check_feet(max(each.force[2] for cases in frame.reactions.values() for each in cases.values())))
    notes = (
        phrase("Set the {seat} square to the table within 0.3 in 300 before welding it.", seat=SEAT),
        "Set the slide bars with the slide between them, and a 0.5 shim over it.",
        phrase(
            "Leave unpainted: the top of the table, the {seat}, and the {wall} between the slide bars.",
            seat=SEAT,
            wall=WALL,
        ),
    )
    return replace(frame, part=replace(frame.part, notes=(*frame.part.notes, *notes)))


def _layout(plan: Plan, sections: Sections) -> FrameLayout:
    size, under = sections["frame"].width, plan.spec.frame.height - plan.table_thickness
    left, right, front = _LEFT - size / 2, plan.right + size / 2, _FRONT - size / 2
    back = plan.spindle.drive.stand + plan.slide.wall + size / 2
    legs = FourLegs(left, right, front, back)
    top, middle = under - size / 2, 5 * (plan.belt_guard.bottom // 5) - 10 - size / 2
    bars = (*legs.legs(LEG_END, under), *legs.rails("top rail", top), *legs.rails("low rail", _LOW_RAIL, back=middle))
    x, y, z = (left + right) / 2, (front + back) / 2, (top + middle) / 2
    face, table_top = plan.face.shifted(x, z), Place((x, y, plan.spec.frame.height))
    on_wall = (hole for each in (plan.belt_guard.hood, plan.cover) for hole in each.tappings(face))
    wall = Plate(
        name="Back plate",
        material=_STEEL,
        outline=Contour.rectangle(plan.right - _LEFT - 20, top - middle),
        thickness=plan.slide.wall,
        holes=(*(each.moved(-x, -z) for each in plan.slide.wall_holes), *on_wall),
        cutouts=(plan.slide.window.moved((-x, -z)),),
    )
    opening = rounded_up(max(plan.spec.cut.cutter_diameter, plan.spindle.chuck.shank) + 5, 1)
    on_table = (hole for each in (*plan.guides, plan.cutter_guard) for hole in each.tappings(table_top))
    table = Plate(
        name="Table",
        material=_STEEL,
        outline=Contour.rectangle(right - left + size + 20, back - front + size + 20, 10),
        thickness=plan.table_thickness,
        holes=(drilled("cutter", opening, ((-x, -y),)), *on_table),
    )
    pads = [
        *legs.feet(foot_plate(size)),
        Pad(WALL, wall, "low rail 1", (x, back, z), FORWARD, stitched=True),
        Pad(TABLE, table, "top rail 1", (x, y, under), stitched=True),
    ]
    fittings = [*_bearing_stand(plan), *plan.slide.guide_bars(WALL, plan.face)]
    for filler in plan.belt_guard.fillers:
        root = (filler.place.origin[0], plan.face.origin[1], filler.place.origin[2])
        fittings.append((filler, Weld((filler.name, WALL), root, 3, note="underside")))
    return FrameLayout(
        bars=bars,
        supports=legs.supports("resting"),
        loads=(
            *_hanging(plan, back, top, middle, sum(piece.part.mass for piece, _ in fittings)),
            Load((x, front, top), (0, 0, -_LEAN), case="leaning", on="top rail 3"),
            Load((0, back, top), (0, _PUSH, 0), case="pushing", on="top rail 1"),
        ),
        pads=tuple(pads),
        pieces=tuple({piece.name: piece for piece, _ in fittings}.values()),
        welds=tuple(weld for _, weld in fittings),
    )


def _hanging(plan: Plan, back: float, top: float, middle: float, fittings: float) -> Iterator[Load]:
    """The back plate shares each weight between its two rails, and holds its overhang by a couple on them."""
    spindle, drive = plan.spindle, plan.spindle.drive
    head = spindle.part.mass + spindle.pulley.mass + plan.cover.part.mass + fittings
    motor = drive.motor.frame.mass + drive.pulley.mass + plan.slide.plate.mass + plan.belt_guard.hood.part.mass
    for x, mass in ((0.0, head), (plan.slide.middle[0], motor)):
        weight = mass * GRAVITY
        couple = weight * back / (top - middle)
        yield Load((x, back, top), (0, -couple, -weight / 2), on="top rail 1")
        yield Load((x, back, middle), (0, couple, -weight / 2), on="low rail 1")


def _bearing_stand(plan: Plan) -> Iterator[tuple[Piece, Weld]]:
    """A seat on two ribs, which brings the spindle out to the motor's line."""
    spindle, unit, stand = plan.spindle, plan.spindle.unit, plan.spindle.drive.stand
    (lower, upper), thickness = spindle.levels, tapped_thickness(unit.bolt, _STEEL)
    length, middle = rounded_up(upper - lower + unit.housing_width + 4, 2), (lower + upper) / 2
    holes = (
        tapped(name, unit.bolt, grid(2, 1, unit.bolt_spacing, 0, (0, level - middle)))
        for name, level in (("lower", lower), ("upper", upper))
    )
    outline = Contour.rectangle(unit.length + 12, length)
    seat = Plate(name="Bearing seat", material=_STEEL, outline=outline, thickness=thickness, holes=tuple(holes))
    rise = round(stand - unit.centre_height - thickness, 6)
    rib = Plate(name="Rib", material=_STEEL, outline=Contour.rectangle(rise, length), thickness=_RIB)
    placed = Piece(SEAT, seat, plan.face.shifted(0, middle, rise))
    for k, way in enumerate((-1, 1), 1):
        x, name = way * unit.length / 2, phrase("rib {k}", k=k)
        place = Place((x - way * _RIB / 2 - _RIB / 2, stand - rise / 2, middle), x=Y, z=(1, 0, 0))
        yield Piece(name, rib, place), Weld((name, WALL), (x, stand, middle), 5, note="outer side")
        yield placed, Weld((name, SEAT), (x, stand - rise, middle), 5, note="outer side")
