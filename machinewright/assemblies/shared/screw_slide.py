"""An IEC motor, shaft down, on a slide that a trapezoidal screw draws along an upright plate to tension belts.

Points are on the face of that plate: x runs the way that tightens the belts, and y is up. The slide runs between
two bars on the face. Its clamp bolts, its nut and the screw are behind the plate, where they can be reached.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.motor import mount_motor
from machinewright.assemblies.shared.orient import attach_along
from machinewright.assemblies.shared.shaft import fit_ring, ring_groove
from machinewright.calc.belt import BeltCentres
from machinewright.calc.bolt_group import bolt_forces, bolt_group
from machinewright.calc.bracket import tapped_thickness
from machinewright.calc.motor import Motor
from machinewright.calc.power_screws import power_screw, screw_strength
from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase
from machinewright.parts.block import Block
from machinewright.parts.contour import Contour, Point
from machinewright.parts.holes import Pattern, bored, clearance, grid, slotted, tapped, trapezoidal
from machinewright.parts.motor import MotorShape
from machinewright.parts.place import Place, Vector
from machinewright.parts.plate import Plate
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import Flat, Section, thread_sizes
from machinewright.parts.weldment import Piece, Weld
from machinewright.standards.materials import material
from machinewright.units import DEG, GRAVITY, rounded_up

_STEEL, _SCREW_STEEL = material("ASTM A36"), material("AISI 1045 CD")
_THREAD, _BOLT = "Tr16x4", "M8"
_DIAMETER, _PITCH = thread_sizes(_THREAD)
_JOURNAL, _COLLAR = 18.0, 28.0
_NUT, _BLOCK, _ACROSS = 30.0, 24.0, 60.0
_BLOCK_BOLTS = grid(1, 2, 0, 40)
# From the back of the plate to the screw's axis.
_STAND = 18.0
# Of the journal, on the nut's side of its block, for the ring.
_INBOARD = 5.0
_BAR, _PLAY = 8.0, 0.5
# The slots are longer than the travel by this at each end, for the errors of the frame.
_SPARE = 2.0


def slide_thickness(motor: Motor) -> float:
    return max(tapped_thickness(size, _STEEL) for size in (_BOLT, motor.frame.bolt))


def half_width(motor: Motor) -> float:
    """From the motor's axis to the side of the motor or of its slide."""
    shape = MotorShape(motor.frame)
    return max(shape.diameter, rounded_up(shape.sole[0] + 4, 10)) / 2


@dataclass(frozen=True)
class ScrewSlide:
    """`shoulder` is where the motor's shaft starts when the belts are at their `centres`. `wall` is a thickness."""

    motor: Motor
    centres: BeltCentres
    shoulder: Point
    wall: float

    @property
    def middle(self) -> Point:
        return self.shoulder[0], self.shoulder[1] + MotorShape(self.motor.frame).reach

    @property
    def travel(self) -> float:
        return self.centres.slack_off + self.centres.take_up

    @property
    def drift(self) -> float:
        """From the slide as assembled to the middle of its travel."""
        return (self.centres.take_up - self.centres.slack_off) / 2

    @property
    def slots_at(self) -> float:
        """As `drift`, but to a whole millimetre of the wall, so that its holes can be marked out."""
        return round(self.middle[0] + self.drift) - self.middle[0]

    @property
    def clamp_bolt(self) -> str:
        return _BOLT if self.motor.frame.bolt == "M6" else self.motor.frame.bolt

    @property
    def clamp_points(self) -> tuple[Point, ...]:
        return grid(2, 2, self.motor.frame.across - 10, self.motor.frame.along + 44)

    @cached_property
    def plate(self) -> Plate:
        frame, shape = self.motor.frame, MotorShape(self.motor.frame)
        return Plate(
            name="Motor slide",
            material=_STEEL,
            finish="Oil",
            outline=Contour.rectangle(rounded_up(shape.sole[0] + 4, 10), frame.along + 70),
            thickness=slide_thickness(self.motor),
            holes=(
                tapped("motor", frame.bolt, shape.hole_points),
                tapped("clamp", self.clamp_bolt, self.clamp_points),
                tapped("nut", _BOLT, _BLOCK_BOLTS).moved(self._nut_at, 0),
            ),
            notes=("Dress the two long edges straight and parallel: the slide runs on them.",),
        )

    @property
    def _nut_at(self) -> float:
        return self.motor.frame.across / 2 - 30

    @property
    def _block_at(self) -> float:
        """Its bolts come through the wall beyond the slide's reach."""
        return rounded_up(self.middle[0] + self.plate.size[0] / 2 + self.centres.take_up + _SPARE + 8) - self.middle[0]

    @property
    def end(self) -> float:
        """The x of the screw's outer end."""
        return self.middle[0] + self._block_at + _BLOCK / 2 + 26

    @property
    def wall_holes(self) -> tuple[Pattern, ...]:
        x, y = self.middle
        return (
            slotted("slots", self.clamp_bolt, self.clamp_points, self.travel + 2 * _SPARE).moved(x + self.slots_at, y),
            tapped("block", _BOLT, _BLOCK_BOLTS).moved(x + self._block_at, y),
        )

    @property
    def window(self) -> Contour:
        """In the wall, for the nut."""
        x, y = self.middle
        return Contour.rectangle(
            _NUT + self.travel + 2 * _SPARE + 6, _ACROSS + 6, 3, (x + self._nut_at + self.slots_at, y)
        )

    def guide_bars(self, wall: str, face: Place) -> Iterator[tuple[Piece, Weld]]:
        """To weld on the piece `wall`, whose face has this frame. The slide rests on the lower."""
        (x, y), (length, height) = self.middle, self.plate.size
        outline = Contour.rectangle(length + self.travel, _BAR)
        bar = Plate(name="Slide bar", material=_STEEL, outline=outline, thickness=_BAR)
        for name, way, play in (("lower slide bar", -1, 0.0), ("upper slide bar", 1, _PLAY)):
            place = face.shifted(x + self.slots_at, y + way * (height / 2 + play + _BAR / 2))
            root = place.point((0, way * _BAR / 2, 0))
            yield Piece(name, bar, place), Weld((name, wall), root, 4, "stitch", length=20, pitch=60, note="outer side")

    @property
    def nut(self) -> Block:
        height = self.wall + _STAND + 14
        thread = trapezoidal("thread", _THREAD, (0, height / 2 - 14))
        return Block(
            name="Slide nut",
            material=material("C93200"),
            length=_NUT,
            width=_ACROSS,
            height=height,
            holes=(("top", clearance("bolts", _BOLT, _BLOCK_BOLTS)), ("right", thread)),
        )

    @property
    def block(self) -> Block:
        return Block(
            name="Thrust block",
            material=_STEEL,
            finish="Oil",
            length=_BLOCK,
            width=_ACROSS,
            height=2 * _STAND,
            holes=(("top", clearance("bolts", _BOLT, _BLOCK_BOLTS)), ("right", bored("journal", _JOURNAL, "D10"))),
        )

    @property
    def screw(self) -> Turned:
        reach = self._block_at - _BLOCK / 2 - _INBOARD - (self._nut_at - _NUT / 2)
        threaded = rounded_up(reach + self.centres.slack_off + _SPARE + 2, 5)
        collar = threaded + _INBOARD + _BLOCK
        return Turned(
            name="Tensioning screw",
            material=_SCREW_STEEL,
            finish="Oil",
            sections=(
                Section("thread", _DIAMETER, threaded, thread=_THREAD),
                Section("journal", _JOURNAL, _INBOARD + _BLOCK, Function.LOOSE),
                Section("collar", _COLLAR, 6),
                Section("head", 16, 20, fillet=1),
            ),
            grooves=(ring_groove("ring", _JOURNAL, threaded + _INBOARD - 0.2, -1, collar),),
            flats=(Flat("spanner", collar + 11, 15, 1.5, pair=True),),
            chamfer=1.0,
        )


def check_slide(results: Results, slide: ScrewSlide, pull: float, belts_at: float, id: str = "slide") -> None:
    """Check and publish it for the belts' `pull`, which acts `belts_at` below the motor's shoulder."""
    frame, plate = slide.motor.frame, slide.plate
    drop, stand = MotorShape(frame).reach + belts_at, frame.axis_height + plate.thickness
    weight = (frame.mass + plate.mass) * GRAVITY
    work = Worksheet("Load on the tensioning screw", "statics, with the clamp bolts eased")
    work.given("Pull of new belts", "F_b", pull, "N")
    work.given("Weight of the motor and slide", "W", weight, "N")
    work.given("From the screw down to the belts", "a", drop, "mm")
    work.given("From the plate out to the motor's axis", "h", stand, "mm")
    work.given("From the plate's face back to the screw", "e", slide.wall + _STAND, "mm")
    work.given("Between the clamp bolts, along the travel", "l", 2 * abs(slide.clamp_points[0][0]), "mm")
    work.given("Between them, across it", "b", 2 * abs(slide.clamp_points[0][1]), "mm")
    work.assume("Friction of the slide", "mu", 0.15, "", "oiled steel")
    work.step("Pressing on the bars", "N_1 = W + 2 * F_b * a / l", "N")
    work.step("Pressing on the plate and washers", "N_2 = 2 * F_b * (h + e) / l + 2 * W * h / b", "N")
    load = work.step("Pull of the screw", "F = F_b + mu * (N_1 + N_2)", "N")
    friction = work.assume("Friction of the thread and the collar", "mu_s", 0.12, "", "oiled steel on bronze or steel")
    allowed = work.assume("Pressure allowed on the flanks", "p_a", 10, "MPa", "steel on bronze, turned by hand")
    screw = power_screw(
        load,
        _DIAMETER - _PITCH / 2,
        _PITCH,
        friction,
        half_angle=15 * DEG,
        collar_friction=friction,
        collar_diameter=(_JOURNAL + _COLLAR) / 2,
        must_hold=True,
    )
    strength = screw_strength(
        load,
        screw.raising_torque,
        _DIAMETER,
        _DIAMETER - _PITCH - 0.5,
        _PITCH,
        _NUT,
        yield_strength=_SCREW_STEEL.yield_strength,
        allowed_pressure=allowed,
        factor=2.0,
    )
    held = bolt_forces(slide.clamp_points, (-pull, -weight, 0), at=(0, -drop, stand))
    clamp = bolt_group(held, size=slide.clamp_bolt, slip_friction=0.1)
    on_nut = bolt_forces(_BLOCK_BOLTS, (load, 0, 0), at=(0, 0, slide.wall + _STAND), heel=_BLOCK / 2)
    traces = (
        work.trace(),
        screw.trace.under("screw"),
        strength.trace.under("screw"),
        clamp.trace.under("clamp", "Clamp bolts on the oiled slide, with no help from the screw"),
        bolt_group(on_nut, size=_BOLT, joint="bearing").trace.under("nut", "Bolts of the nut and the thrust block"),
    )
    results.value(f"{id}.travel", slide.travel, "mm")
    results.value(f"{id}.screw_load", load, "N")
    results.value(f"{id}.screw_torque", screw.raising_torque, "N*m")
    results.choice(f"{id}.screw", _THREAD)
    results.add(id, Trace("Motor slide", traces))


@dataclass(frozen=True)
class MountedSlide:
    motor: Placed
    screw: Placed
    moving: tuple[int, ...]


def mount_slide(
    assembly: Assembly, item: int, slide: ScrewSlide, frame: Placed, wall: str, keyway: Vector
) -> MountedSlide:
    """Put it on the piece `wall` of the frame, which has its `wall_holes`. Takes `item` to `item + 16`."""
    slots, seat = frame[f"{wall}.slots"], frame[f"{wall}.block"]
    along = slots.port.place.x
    plate = assembly.attach(item, slide.plate, "clamp", slots, flip=True, slide=(-slide.slots_at, 0))
    bolted_joint(assembly, item + 1, [slots, plate["clamp"]])
    nut = attach_along(assembly, item + 3, slide.nut, "bolts", plate["nut"].other_side(), along=along, flip=True)
    bolted_joint(assembly, item + 4, [nut["bolts"], plate["nut"]], share_of_yield=0.6)
    motor = mount_motor(assembly, item + 6, slide.motor, plate["motor"], keyway)
    block = attach_along(assembly, item + 12, slide.block, "bolts", seat.other_side(), along=along, flip=True)
    bolted_joint(assembly, item + 13, [block["bolts"], seat], may_protrude=True)
    screw = assembly.attach(item + 15, slide.screw, "journal", block["journal.bore"], offset=-_INBOARD)
    fit_ring(assembly, item + 16, screw, "ring")
    assembly.keep_engaged(screw["thread"], nut["thread.bore"])
    assembly.allow_overlap(screw, nut, phrase("{thread} thread", thread=_THREAD))
    assembly.note(
        phrase(
            "To tension: ease the clamp bolts (item {item}) half a turn, turn the oiled screw clockwise with "
            "a 13 mm spanner, {pitch:g} mm a turn, and tighten them again. The slide travels {travel:g} mm.",
            item=item + 1,
            pitch=_PITCH,
            travel=slide.travel,
        )
    )
    assembly.note("Order the motor for running with its shaft down (IM V5).")
    return MountedSlide(motor, screw, tuple(range(item, item + 10)))


def declare_travel(assembly: Assembly, slide: ScrewSlide, mounted: MountedSlide, carried: tuple[int, ...]) -> None:
    """From fitting the belts to their last take-up and back. `carried` are the items on the motor's shaft."""

    def travel(t: float) -> float:
        return slide.drift - slide.travel / 2 * math.cos(math.tau * t)

    axis = mounted.screw["journal"]
    assembly.slides((*mounted.moving, *carried), axis, travel)
    assembly.turns([mounted.screw], axis, lambda t: -math.tau * travel(t) / _PITCH)
