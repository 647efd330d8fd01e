"""A slotted plate under a motor or gearmotor on feet, which a jack screw pushes along a bench to tension its drive.

Its frame has z = 0 on the bench under the middle of the feet. The shaft points to -y and the chain pulls towards +x.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.shared.bolted_joint import bolted_joint, jack_screw
from machinewright.assemblies.shared.gearmotor import Gearmotor, mount_gearmotor
from machinewright.assemblies.shared.jack import size_jack
from machinewright.assemblies.shared.motor import mount_motor
from machinewright.assemblies.shared.slide_mount import EASING, STEEL
from machinewright.calc.bolt_group import bolt_forces, bolt_group
from machinewright.calc.bracket import plate_in_bending, tapped_thickness
from machinewright.calc.motor import Motor
from machinewright.calc.trace import Trace
from machinewright.language.phrases import capitalised, phrase
from machinewright.parts.block import Block
from machinewright.parts.contour import Contour
from machinewright.parts.gearmotor import Feet
from machinewright.parts.holes import Pattern, clearance, grid, slotted, tapped
from machinewright.parts.motor import MotorShape
from machinewright.parts.place import Vector, add, cross
from machinewright.parts.plate import Plate
from machinewright.standards.bolts import hardware, threads
from machinewright.units import GRAVITY, rounded_up

_FACTOR = 1.5
_LONGEST_STROKE = 50.0
_LUG_LENGTH, _LUG_PITCH = 30.0, 60.0


@dataclass(frozen=True, kw_only=True)
class Sled:
    unit: Gearmotor | Motor
    plate: Plate
    lug: Block
    take_up: float
    face: float
    """How far the front of the gear case lies towards -y."""
    axis_height: float
    bolt: str
    trace: Trace

    @property
    def stroke(self) -> float:
        return min(self.take_up, _LONGEST_STROKE)

    @property
    def lug_x(self) -> float:
        return self.plate.size[0] / 2 + EASING + 2 + _LUG_LENGTH / 2

    @property
    def reach(self) -> float:
        """Towards +x, with room for a spanner on the jack screw."""
        return self.lug_x + _LUG_LENGTH / 2 + self.stroke + 60

    def bench_holes(self, x: float, y: float) -> tuple[Pattern, Pattern]:
        """`sled` and `lug`, at whole millimetres, for a sled that stands at this x and y."""
        slots = self.plate.holes[0]
        return (
            clearance("sled", self.bolt, slots.points).moved(round(x - (self.take_up - EASING) / 2), y),
            clearance("lug", self.bolt, grid(1, 2, 0, _LUG_PITCH, (round(x + self.lug_x), y))),
        )


def _stance(unit: Gearmotor | Motor) -> tuple[Feet, float, float, float]:
    """Its feet, mass, length and torque."""
    if isinstance(unit, Motor):
        frame = unit.frame
        feet = Feet(
            axis_height=frame.axis_height,
            along=frame.along,
            across=frame.across,
            setback=frame.setback,
            bolt=frame.bolt,
        )
        return feet, frame.mass, MotorShape(frame).length, unit.torque
    assert unit.feet is not None
    return unit.feet, unit.mass, unit.length, unit.duty.torque


def size_sled(unit: Gearmotor | Motor, pull: Vector, overhang: float, take_up: float) -> Sled:
    """`pull` acts on the shaft `overhang` before the gear case. The bolts count on no help from the jack screw."""
    (feet, mass, length, torque), force = _stance(unit), math.hypot(*pull)
    holes, what = grid(2, 2, feet.across, feet.along), "motor" if isinstance(unit, Motor) else "gearmotor"
    face, travel = feet.setback + feet.along / 2, math.ceil(take_up + EASING + 2)
    jack, column = size_jack(force, min(take_up, _LONGEST_STROKE) + EASING, STEEL)
    least = max(2 * jack.diameter, tapped_thickness(feet.bolt, STEEL))
    weight = (0.0, 0.0, -mass * GRAVITY)
    # The torque is taken the way in which it adds to the pull's tipping.
    moment = add(cross((0, -face - overhang, feet.axis_height + least), pull), (0.0, torque, 0.0))
    moment = add(moment, cross((0, length / 2 - face, 0), weight))
    on_lug = bolt_forces(grid(1, 2, 0, _LUG_PITCH), (force, 0, 0), at=(0, 0, least / 2), heel=_LUG_LENGTH / 2)
    for size in (each for each in threads() if 10 <= each.diameter <= 20):
        washer = hardware(size.name).washer_diameter
        arm = math.ceil(feet.margin + (travel + washer) / 2 + 2)
        points = grid(2, 2, feet.across + 2 * arm, 2 * (face - washer))
        bolts = bolt_group(bolt_forces(points, add(pull, weight), moment), size=size.name, factor=_FACTOR)
        lug_bolts = bolt_group(on_lug, size=size.name, joint="bearing", factor=_FACTOR)
        if bolts.trace.ok and lug_bolts.trace.ok:
            break
    sole = plate_in_bending("Sled", 2 * bolts.loads.tension * (arm + travel / 2), 2 * face, STEEL, _FACTOR, least)
    on_feet = bolt_forces(holes, add(pull, weight), moment)
    plate = Plate(
        name=phrase("{what} sled", what=capitalised(what)),
        material=STEEL,
        finish="Prime and paint",
        notes=(phrase("Check the tapped holes against the {what} that is bought, before drilling.", what=what),),
        outline=Contour.rectangle(rounded_up(feet.across + 2 * arm + travel + 1.5 * washer, 10), 2 * face),
        thickness=sole.thickness,
        holes=(slotted("slots", size.name, points, travel), tapped("feet", feet.bolt, holes)),
    )
    lug = Block(
        name="Jack lug",
        material=STEEL,
        finish="Prime and paint",
        length=_LUG_LENGTH,
        width=_LUG_PITCH + 40,
        height=sole.thickness,
        holes=(
            ("top", clearance("bolts", size.name, grid(1, 2, 0, _LUG_PITCH))),
            ("right", tapped("screw", jack.name)),
        ),
    )
    traces = (
        bolt_group(on_feet, size=feet.bolt, joint="bearing", factor=_FACTOR).trace.under("feet", "Bolts of the feet"),
        bolts.trace.under("bolts", "Bolts in the slots"),
        sole.trace.under("plate"),
        column.under("jack", "Jack screw"),
        lug_bolts.trace.under("lug", "Bolts of the jack's lug"),
    )
    return Sled(
        unit=unit,
        plate=plate,
        lug=lug,
        take_up=take_up,
        face=face,
        axis_height=sole.thickness + feet.axis_height,
        bolt=size.name,
        trace=Trace(phrase("{what} sled", what=capitalised(what)), traces),
    )


def fit_sled(assembly: Assembly, item: int, sled: Sled, bench: Placed, x: float, keyway: Vector) -> Placed:
    """Stand it at `x` of a bench that has its `bench_holes`. Gives the motor. Takes `item` to `item + 15`."""
    holes = bench["top.sled"]
    slide = (x - bench.place.local(holes.port.place.origin)[0], 0.0)
    plate = assembly.attach(item, sled.plate, "slots", holes, flip=True, slide=slide)
    bolted_joint(assembly, item + 1, [plate["slots"], holes])
    lug = assembly.attach(item + 4, sled.lug, "bolts", bench["top.lug"], flip=True)
    bolted_joint(assembly, item + 5, [lug["bolts"], bench["top.lug"]])
    jack_screw(assembly, item + 8, lug["screw"], plate["right"], travel=sled.stroke)
    if sled.stroke < sled.take_up:
        assembly.note(
            phrase(
                "For more than {stroke:g} mm of take-up, put a packer under the tip of the jack screw.",
                stroke=sled.stroke,
            )
        )
    if isinstance(sled.unit, Motor):
        return mount_motor(assembly, item + 10, sled.unit, plate["feet"], keyway)
    return mount_gearmotor(assembly, item + 10, sled.unit, plate["feet"], keyway)
