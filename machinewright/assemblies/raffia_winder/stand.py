"""Where the headstock, the guard and the motor stand on the frame, and what they put on it."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from machinewright.assemblies.raffia_winder.drive import BACK_PLATE, PACKAGE, Drive
from machinewright.assemblies.raffia_winder.spec import WinderSpec
from machinewright.assemblies.shared.bench import Bench, BenchLoad, BenchPlan, rim_for, size_bench, weight_at
from machinewright.assemblies.shared.countershaft import MOTOR_GAP
from machinewright.assemblies.shared.hand_brake import PIVOT, Brake
from machinewright.assemblies.shared.headstock import HEAD, PLATE, Headstock, Journal, RearHood, Stud, rear_hood
from machinewright.calc.trace import Trace
from machinewright.errors import NoDesignError
from machinewright.parts.motor import MotorShape
from machinewright.parts.place import Place, add, subtract
from machinewright.parts.shaft_hardware import bearing_part
from machinewright.units import rounded_up

_AXIS_HEIGHT = 165.0
# The y of the front plate's face on the frame.
_FACE = -170.0


@dataclass(frozen=True)
class Stand:
    """`head` is the head's frame in the machine, and `motor_x` the motor's axis there. `trace` is the headstock's."""

    headstock: Headstock
    hood: RearHood
    bench: Bench
    head: Place
    motor_x: float
    trace: Trace


def size_stand(spec: WinderSpec, drive: Drive, brake: Brake) -> Stand:
    belt, arm, spring, sled = drive.belt, drive.arm, drive.spring, drive.belt.sled
    # The grooved roller's journal swings in a window of the back plate, and its sprocket in the guard.
    xs, ys, _ = zip(*(drive.rider.frame(lean).origin for lean in (*drive.leans, 0.0)), strict=True)
    gap, sprocket = arm.unit.bore / 2 + 4, drive.traverse.chain.drive.driven.over_chain / 2 + arm.take_up
    left, bottom = -rounded_up(gap + arm.take_up / 2 - min(xs), 5), -rounded_up(gap - min(ys), 5)
    stock = Headstock(
        lower=Journal("countershaft", drive.countershaft, (0.0, 0.0)),
        upper=Journal("spindle", drive.spindle.shaft, drive.rider.centre, drive.spindle.chain.drive.centres.take_up),
        axis_height=_AXIS_HEIGHT,
        rear=BACK_PLATE,
        window=(left, bottom, math.ceil(max(xs) + gap), rounded_up(max(ys) + gap + arm.take_up, 5)),
        front_stud=Stud(brake.plate_holes, PIVOT[0] + 110, brake.load),
        rear_stud=Stud(spring.holes[1:], spring.post[0] + 45, spring.on_plate(spring.post[1] + _AXIS_HEIGHT)),
        openings=(brake.opening(PLATE),),
    )
    hood = rear_hood(stock, belt, (min(xs) - sprocket, arm.length + sprocket))

    height = float(round(spec.duty.tape_height - _AXIS_HEIGHT - arm.length - drive.traverse.guide.top))
    if height < 400:
        raise NoDesignError(
            f"the tape comes in too low for an arm of {arm.length:.0f} mm",
            f"Raise duty.tape_height by {400 - height:g} mm",
        )
    rim, across = rim_for(spec.frame.tubes), belt.motor_x(_AXIS_HEIGHT)
    x = rounded_up(rim - min(hood.feet[0], across - sled.plate.size[0] / 2 - sled.take_up / 2), 5)
    under, motor = (
        (x, _FACE, height),
        (x + across, _FACE - belt.start + MOTOR_GAP + sled.face, height + sled.axis_height),
    )
    head = Place(add(under, (0.0, 0.0, _AXIS_HEIGHT))) @ HEAD
    on_stock, overhang = _loads(spec, drive, stock, head), MotorShape(belt.motor.frame).length - sled.face
    plan = BenchPlan(
        name="Frame",
        length=rounded_up(x + hood.feet[1] + rim, 5),
        sides=(_FACE - max(30.0, rim - 45), rounded_up(motor[1] + max(sled.face + rim - 20, overhang), 5)),
        height=height,
        holes=(
            replace(stock.bolts, name="headstock").moved(x, _FACE),
            *hood.bench_holes(x, _FACE),
            *sled.bench_holes(*motor[:2]),
        ),
        loads=(
            *on_stock,
            weight_at(motor, belt.motor.frame.mass + sled.plate.mass),
            BenchLoad(subtract(motor, (0.0, sled.face, 0.0)), (belt.pull, 0.0, 0.0), footprint=300.0),
            weight_at(head.point((sum(hood.feet) / 2, 0.0, hood.middle)), hood.part.mass),
        ),
        tubes=spec.frame.tubes,
        span_ratio=spec.frame.span_ratio,
    )
    return Stand(stock, hood, size_bench(plan), head, motor[0], stock.check(on_stock, under))


def _loads(spec: WinderSpec, drive: Drive, stock: Headstock, head: Place) -> tuple[BenchLoad, ...]:
    """All that the headstock passes to the frame, with a full package and the design pull at its far end."""
    far, (mass, centre), spindle, at = PACKAGE + spec.package.length, drive.swinging, drive.spindle, drive.rider.centre
    units = 2 * (bearing_part(drive.arm.pivot).mass + bearing_part(spindle.shaft.unit).mass)
    wheels = (drive.belt.driven, spindle.chain.driver, spindle.chain.driven, drive.traverse.chain.driver)
    tape = (0.0, drive.arm.length + drive.traverse.guide.top, far)
    return (
        *(weight_at(head.point((*at, each.at)), each.mass) for each in spindle.mandrel.loads),
        weight_at(head.point((*at, (spindle.shaft.start + far) / 2)), spindle.shaft.part.mass),
        weight_at(head.point(drive.rider.frame(0.0).point(centre)), mass),
        weight_at(head.point((at[0] / 2, 0.0, BACK_PLATE / 2)), stock.part.mass + drive.countershaft.part.mass + units),
        weight_at(head.point((0.0, 0.0, drive.traverse.chain.start)), sum(each.mass for each in wheels)),
        BenchLoad(head.point(tape), (-spec.duty.tension, 0.0, 0.0), footprint=200.0),
        BenchLoad(head.point((0.0, 0.0, drive.belt.start)), (-drive.belt.pull, 0.0, 0.0), footprint=200.0),
    )
