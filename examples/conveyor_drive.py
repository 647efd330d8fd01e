"""The head station of a belt conveyor: a pulley on a welded stand, turned by a gearmotor and a guarded chain.

    machinewright build examples/conveyor_drive.py --set "duty.capacity=150 t/h"

x runs along the pulley from the drive side, the belt arrives from -y, and z = 0 is the top of the base.
"""

import math
from typing import Annotated

from pydantic import Field

from machinewright.api import assemblies as asm
from machinewright.api import specs
from machinewright.api.elements import Worksheet
from machinewright.units import DEG, METRE, rounded_up

SPEC = """
name = "Conveyor drive station"

[duty]
capacity = "120 t/h"
speed = "1.25 m/s"
length = "40 m"           # between the pulleys, along the belt
incline = "10 deg"

[belt]
width = "650 mm"
mass = "8 kg/m"
idler_mass = "12 kg/m"    # the turning parts of both strands
idler_spacing = "1.2 m"

[pulley]
diameter = "320 mm"
"""

SIDE_ROOM = 120  # from the pulley's face to the middle of a bearing
TOP, BOTTOM = 90, 200  # half the spread of a trestle's legs
WIDEST_TUBE = 100


class Duty(specs.SpecTable):
    capacity: Annotated[float, specs.quantity("a mass flow", "t/h")]
    speed: Annotated[specs.Speed, Field(le=4 * METRE)]
    length: specs.Length
    incline: Annotated[specs.SignedAngle, Field(ge=0, le=20 * DEG)] = 0.0
    mains: specs.Frequency = 50.0


class Belt(specs.SpecTable):
    width: Annotated[specs.Length, Field(ge=300, le=1400)]
    mass: specs.MassPerLength
    idler_mass: specs.MassPerLength
    idler_spacing: specs.Length


class Pulley(specs.SpecTable):
    diameter: Annotated[specs.Length, Field(ge=190, le=800)]
    friction: specs.Share = 0.25


class Conveyor(specs.Spec):
    duty: Duty
    belt: Belt
    pulley: Pulley
    shaft: asm.ShaftTable = asm.ShaftTable()
    motor: asm.GearmotorTable = asm.GearmotorTable()
    chain: asm.ChainTable = asm.ChainTable()
    frame: asm.FrameTable = asm.FrameTable()


def belt_tensions(spec, results):
    """The tight and the slack side at the pulley, with a take-up that holds the least tension that serves."""
    duty, belt, work = spec.duty, spec.belt, Worksheet("Belt tensions", "resistance method; Euler-Eytelwein")
    work.given("Capacity", "Q", duty.capacity, "t/h")
    work.given("Belt speed", "v", duty.speed, "m/s")
    work.given("Length", "L", duty.length, "m")
    work.given("Incline", "delta", duty.incline, "deg")
    work.given("Belt", "q_B", belt.mass, "kg/m")
    work.given("Idlers", "q_R", belt.idler_mass, "kg/m")
    work.given("Idler spacing", "a", belt.idler_spacing, "m")
    work.assume("Friction of the idlers", "f", 0.025, "", "usual for a dusty plant")
    work.assume("Added length, for loading and scrapers", "L_0", 60 * METRE, "m", "a usual allowance")
    work.assume("Friction of the belt on the pulley", "mu", spec.pulley.friction, "", "0.25 suits dry, bare steel")
    work.assume("Starting pull over running pull", "k", 1.5, "", "a soft start by the inverter")
    work.step("Load on the belt", "q_G = Q / v", "kg/m")
    work.step("Friction", "F_H = f * (L + L_0) * g * (q_R + (2 * q_B + q_G) * cos(delta))", "kN")
    work.step("Lift", "F_St = q_G * g * L * sin(delta)", "kN")
    work.step("Effective pull", "F_U = F_H + F_St", "kN")
    work.step("Slack side that grips at the start, on half a turn", "F_g = k * F_U / (exp(mu * pi) - 1)", "kN")
    work.step("Tension at the tail for a sag of 2 %", "F_t = a * (q_B + q_G) * g / (8 * 0.02)", "kN")
    slack = work.step("Slack side", "T_2 = max(F_g, F_t + q_B * g * L * sin(delta))", "kN")
    tight = work.step("Tight side", "T_1 = T_2 + F_U", "kN")
    results.value("belt.tight", tight, "kN")
    results.value("belt.slack", slack, "kN")
    results.value("belt.power", work.step("Power at the belt", "P = F_U * v", "kW"), "kW")
    results.add("belt", work.trace())
    return tight, slack


def stand(shaft, drive, tube):
    """Two rails, a trestle under each bearing, and cross members for the guard and the gearmotor."""
    (rear, front), low, cap = drive.ends, -tube / 2, shaft.pad_level - tube / 2
    half = rounded_up(max(shaft.pad_length / 2, TOP + tube), 5) + 5
    for k, y in enumerate((rear, front), 1):
        yield asm.Bar(f"end {k}", (drive.outer_x - 10, y, low), (shaft.span + tube / 2, y, low))
    for k, y in enumerate((round(drive.motor_y) - 80, round(drive.motor_y) + 80), 1):
        yield asm.Bar(f"cross member {k}", (0, y, low), (shaft.span, y, low))
    for k, x in enumerate((0, shaft.span), 1):
        yield asm.Bar(f"rail {k}", (x, rear, low), (x, front, low))
        yield asm.Bar(f"cap {k}", (x, -half, cap), (x, half, cap))
        yield asm.Bar(f"leg {k}", (x, -BOTTOM, low), (x, -TOP, cap), up=(0, 1, 0))
        yield asm.Bar(f"leg {k + 2}", (x, BOTTOM, low), (x, TOP, cap), up=(0, 1, 0))
        for y in (rear + tube + 40, -BOTTOM, BOTTOM):
            yield asm.FloorFoot((x, y, -tube))
    yield from shaft.fittings(tube)
    yield from drive.fittings()


def design(spec, results):
    tight, slack = belt_tensions(spec, results)
    radius, face, incline = spec.pulley.diameter / 2, spec.belt.width + 100, spec.duty.incline
    speed = spec.duty.speed / radius
    drive = asm.size_geared_drive(
        torque=-(tight - slack) * radius,  # the top of the pulley moves towards +y
        speed=speed,
        side=WIDEST_TUBE / 2 + 20,
        reach=BOTTOM + WIDEST_TUBE + 20,
        headroom=radius + 60,  # the return strand passes over the gearmotor
        fall=incline,
        mains=spec.duty.mains,
        motor=spec.motor,
        chain=spec.chain,
    )
    pulley = asm.size_roller(
        name="Drive pulley",
        diameter=2 * radius,
        face=face,
        span=face + 2 * SIDE_ROOM,
        height=drive.height,
        speed=speed,
        pull=(0, -(tight + slack) * math.cos(incline), -(tight + slack) * math.sin(incline)),
        beside=[drive.sprocket],
        given=spec.shaft,
    )
    frame = asm.size_tube_frame(lambda tube: stand(pulley.shaft, drive, tube), given=spec.frame, widest=WIDEST_TUBE)
    pulley.publish(results, "pulley")
    drive.publish(results)
    frame.publish(results)

    machine = asm.Assembly()
    base = asm.stand_frame(machine, 101, frame)
    shaft = asm.mount_roller(machine, 200, pulley, base, keyway=drive.keyway)
    asm.mount_geared_drive(machine, 300, drive, base, shaft.seat("sprocket"))
    machine.note(f"Set the take-up for {slack / 1000:.1f} kN in the return strand at this pulley.")
    machine.note("Guard the belt's nip at the pulley, and fit a backstop if the belt is inclined: neither is included.")
    return machine
