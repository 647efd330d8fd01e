"""An overhung mandrel that grips a tubular core: three segments between a fixed cone and a cone nut.

Tightening the nut wedges the segments out. Loosening it lets a sprung bush at each end ride up their claws and draw
them in. Six pins in the shaft turn them. Positions are along the shaft, in any frame, with the mandrel open.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cache

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.mandrel_ends import (
    CLAW_ANGLE,
    CLAW_RISE,
    CLOSING,
    CONE_ANGLE,
    DRAW,
    NOSE,
    NUT_BARREL,
    REACH,
    SEAT_RISE,
    THREAD,
    WALL,
    WASHER,
    MandrelEnd,
    size_end,
)
from machinewright.assemblies.shared.orient import attach_at
from machinewright.assemblies.shared.shaft import fit_ring, ring_groove
from machinewright.assemblies.shared.springs import compression_spring, publish_compression
from machinewright.calc.bracket import pin_in_bending
from machinewright.calc.expanding_mandrel import Grip, claw_forces, grip_core, segment_in_bending
from machinewright.calc.shaft_beam import Load
from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import phrase
from machinewright.parts.fasteners import dowel
from machinewright.parts.motion import there_and_back
from machinewright.parts.place import Place, add, scale
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import CrossHole, Section, thread_sizes
from machinewright.parts.wedges import MandrelSegment
from machinewright.standards.materials import material
from machinewright.units import GRAVITY, NM

_OVERHANG, _COLLAR, _OVERTRAVEL, _TAIL = 15.0, 8.0, 4.0, 20.0
_PIN, _STAGGER, _SLOT = 8.0, 12.0, 50.0
# The plain length of a cone, on which its bush slides.
_GUIDED = 8.0
_DOWELS = (30, 32, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80)
# A thicker shaft would need a rear spring of heavier wire than is stocked.
_THICKEST_BODY = 55.0


@dataclass(frozen=True, kw_only=True)
class MandrelDuty:
    """A load of `mass` lies from `start` over `length`, on a core whose bore is `core`. `pull` acts across it."""

    core: float
    start: float
    length: float
    mass: float
    pull: float
    torque: float
    speed: float


@dataclass(frozen=True)
class Mandrel:
    """`body` is the shaft's diameter inside it. `trace` holds all but the two springs."""

    duty: MandrelDuty
    body: float
    segment: MandrelSegment
    rear: MandrelEnd
    front: MandrelEnd
    grip: Grip
    trace: Trace

    @property
    def shoulder(self) -> float:
        """The face of the shaft's collar."""
        return round(self.duty.start - _OVERHANG + REACH - self.rear.cone.length - WASHER)

    @property
    def start(self) -> float:
        """Of the segments."""
        return self.shoulder + WASHER + self.rear.cone.length - REACH

    @property
    def nut_tip(self) -> float:
        return self.start + self.segment.length - REACH

    @property
    def edge_fall(self) -> float:
        """How far a segment's edges come towards the axis on closing, which is less than its middle does."""
        radius, angle = self.duty.core / 2, self.segment.half_arc(self.duty.core)
        return radius - math.hypot(radius * math.cos(angle) - CLOSING, radius * math.sin(angle))

    @property
    def closed_diameter(self) -> float:
        return self.duty.core - 2 * self.edge_fall

    @property
    def loads(self) -> tuple[Load, Load]:
        """On the shaft: the weights, with the torque that the load takes."""
        duty, nut = self.duty, self.nut_tip + self.front.cone.length / 2
        mass = duty.mass + 3 * self.segment.mass
        return (
            Load("package", duty.start + duty.length / 2, torque=-duty.torque, length=duty.length, mass=mass),
            Load("nut", nut, mass=self.front.mass),
        )

    def on(self, shaft: Turned, start: float) -> Turned:
        """`shaft`, which begins at `start`, with its last section carried on to the collar, and the mandrel beyond."""
        *before, last = shaft.sections
        nose, nut_end = math.floor(self.nut_tip - _OVERTRAVEL), self.nut_tip + self.front.cone.length
        thread, tail = (
            math.floor(self.nut_tip + self.front.cone.bores[-1].start - _OVERTRAVEL),
            math.floor(nut_end + 2 * DRAW),
        )
        sections = (
            *before,
            replace(last, length=self.shoulder - _COLLAR - start - shaft.stations[-2], fillet=2.0),
            Section("collar", last.diameter + 10, _COLLAR),
            Section("body", self.body, nose - self.shoulder, Function.SLIP, 0.8),
            Section("nose", NOSE, thread - nose, Function.SLIP, 1.0),
            Section("thread", thread_sizes(THREAD)[0], tail - thread, fillet=0.4, thread=THREAD),
            Section("tail", _TAIL, 8.0, fillet=0.4),
        )
        pins = tuple(
            CrossHole(phrase("pin {k}", k=3 * j + k + 1), at + (k - 1) * _STAGGER, _PIN, k * math.tau / 3, fit="H7")
            for j, at in enumerate(round(self.start + z) - start for z in self.segment.slots)
            for k in range(3)
        )
        stop = ring_groove("stop", _TAIL, math.ceil(10 * (nut_end + 2 * DRAW - start)) / 10 + 1, 1)
        return replace(
            shaft, sections=sections, cross_holes=(*shaft.cross_holes, *pins), grooves=(*shaft.grooves, stop)
        )

    def publish(self, results: Results, id: str) -> None:
        results.add(id, self.trace)
        results.value(f"{id}.closed_diameter", self.closed_diameter, "mm")
        results.value(f"{id}.nut_torque", self.grip.nut_torque, "N*m")
        publish_compression(results, f"{id}.rear_spring", self.rear.spring, "Rear spring of the mandrel")
        publish_compression(results, f"{id}.front_spring", self.front.spring, "Front spring of the mandrel")


@cache
def size_mandrel(duty: MandrelDuty, journal: float) -> Mandrel:
    """For a shaft that is `journal` thick in its bearings, and as thick inside the mandrel as the core allows."""
    core, length, steel = duty.core, duty.length + 2 * _OVERHANG, material("AISI 1020 CD")
    body = min(journal, math.floor(core - 20), _THICKEST_BODY)
    segment = MandrelSegment(
        name="Mandrel segment",
        material=steel,
        finish="Oil",
        outside=core,
        bore=core - 2 * WALL,
        length=length,
        half_angle=CONE_ANGLE,
        rise=SEAT_RISE,
        claw_angle=CLAW_ANGLE,
        claw_rise=CLAW_RISE,
        count=3,
        gap=4.0,
        slots=(_SLOT, length - _SLOT),
        slot_width=_PIN,
        slot_travel=2 * (_STAGGER + math.ceil(DRAW) + 1),
    )
    radius, arc = (core - WALL) / 2, segment.half_arc(core - WALL)
    closing, holding, claws = claw_forces(segment.mass, radius, arc, CLAW_ANGLE, duty.speed)
    stroke = DRAW + CLOSING * math.cos(arc) / math.tan(CLAW_ANGLE)
    rear = size_end(core, body + 6, body, stroke, closing, holding)
    front = size_end(core, NUT_BARREL, None, stroke, closing, holding)
    work, mend = Worksheet("Springs on the claws"), "Lower the speed, or use a shorter mandrel"
    weakest = [min(end.spring.forces[k] for end in (rear, front)) for k in (0, 1)]
    work.check("closing", "The springs close the mandrel", closing, weakest[0], "N", mend)
    work.check("holding", "The springs hold the bare segments at speed", holding, weakest[1], "N", mend)
    spring, cone = max(end.spring.forces[1] for end in (rear, front)), front.cone.diameter
    grip = grip_core(duty.torque, core, (CONE_ANGLE, CLAW_ANGLE), cone, thread_sizes(THREAD)[0], spring)
    bending = segment_in_bending(core, segment.bore, arc, length, duty.mass * GRAVITY, duty.pull, steel)
    title, hard = "Drive pin, with two of the six bearing", material("AISI O1 50 HRC")
    pin = pin_in_bending(title, duty.torque / radius / 2, radius - body / 2, _PIN, hard, 3.0)
    claws = replace(claws, entries=(*claws.entries, *work.trace().entries))
    trace = Trace("Expanding mandrel", (grip.trace, claws, bending.under("segment"), pin.under("pins")))
    return Mandrel(duty, body, segment, rear, front, grip, trace)


def fit_mandrel(group: Assembly, item: int, mandrel: Mandrel, shaft: Placed, start: float) -> None:
    """Open, on a shaft from `Mandrel.on` that begins at `start`. It closes and opens again through the cycle.

    Takes `item` to `item + 11`.
    """
    assert isinstance(shaft.part, Turned)
    axis, segment, along = shaft.place.shifted(z=-start), mandrel.segment, shaft["body"]
    follow = mandrel.edge_fall / math.tan(CLAW_ANGLE)

    def slide(parts: list[Placed], travel: float) -> None:
        group.slides(parts, along, lambda t: travel * there_and_back(t))

    def fit_end(item: int, end: MandrelEnd, cone: Placed, name: str) -> tuple[Placed, Placed]:
        bush = attach_at(group, item, end.bush, "socket", cone["cone"], cone.place.shifted(z=end.bush_start))
        free = compression_spring(name, end.spring)
        seat, offset = (cone["barrel"], end.barrel_length) if end.is_nut else (along, 0.0)
        washer = group.attach(item + 1, end.washer, "bore", seat, offset=offset)
        spring = group.attach(item + 2, free.at(end.room), "bottom", washer["start" if end.is_nut else "end"])
        group.reshapes(spring, lambda t: free.at(end.room + (DRAW + follow) * there_and_back(t)))
        group.keep_engaged(cone["cone"], bush["socket"], _GUIDED)
        slide([bush], DRAW + (-follow if end.is_nut else follow))
        return washer, spring

    rear = attach_at(group, item, mandrel.rear.cone, "bore", along, axis.shifted(z=mandrel.start + REACH).flipped())
    washer, _ = fit_end(item + 1, mandrel.rear, rear, "Rear spring")
    group.join(rear["end"], washer["end"])
    nut = attach_at(group, item + 4, mandrel.front.cone, "bore", shaft["nose"], axis.shifted(z=mandrel.nut_tip))
    group.allow_overlap(nut, shaft, "thread")
    group.keep_engaged(shaft["thread"], nut["thread"], NOSE / 2)
    slide(
        [nut, *fit_end(item + 5, mandrel.front, nut, "Front spring"), fit_ring(group, item + 8, nut, "ring")], 2 * DRAW
    )
    fit_ring(group, item + 9, shaft, "stop", "Stop ring")

    tip = segment.outside / 2 - CLOSING - 0.5
    pin, proud = dowel(_PIN, max(each for each in _DOWELS if each <= tip + mandrel.body / 2)), tip - mandrel.body / 2
    holes = shaft.part.cross_holes[-6:]
    pins = [group.attach(item + 10, pin, "outside", shaft[hole.name], offset=-proud) for hole in holes]
    for k in range(3):
        seat = _in_slot(pins[k], start + holes[k].at - mandrel.start - _SLOT, axis)
        placed = attach_at(
            group, item + 11, segment, "slot1", seat, axis.shifted(z=mandrel.start).turned(k * math.tau / 3)
        )
        group.slides([placed], placed["slot1"], lambda t: -CLOSING * there_and_back(t))
        slide([placed], DRAW)
    words = (
        "Slide on the rear washer, spring, bush and cone. Then press in the pins, 120° apart and {proud:g} mm proud."
    )
    group.note(phrase(words, proud=proud))
    group.note("Tie the segments round the pins, screw on the nut with its bush and spring, and fit the stop ring.")
    words = "Grease the cones. {torque} N·m on the nut grips a core. At its stop, the mandrel closes to Ø{size:.1f}."
    group.note(phrase(words, torque=math.ceil(mandrel.grip.nut_torque / NM), size=mandrel.closed_diameter))


def _in_slot(pin: Placed, along: float, axis: Place) -> Anchor:
    """The pin as if it stood in the middle of its slot, rather than `along` from it."""
    port = pin["outside"].port
    middle = replace(port.place, origin=add(port.place.origin, scale(axis.z, -along)))
    return Anchor(pin, "outside", replace(port, place=middle))
