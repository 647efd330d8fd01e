"""Puts the edge rounder together."""

from __future__ import annotations

import math

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.edge_rounder.cutter import cutter
from machinewright.assemblies.edge_rounder.frame import SEAT, TABLE, WALL, Plan
from machinewright.assemblies.shared.bolt_on import bolt_on
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.hubs import mount_wheel
from machinewright.assemblies.shared.levelling_feet import fit_foot
from machinewright.assemblies.shared.shaft import fit_key, shaft_on_pillow_blocks
from machinewright.assemblies.shared.slide_drive import OVERLOAD, fit_slide_drive
from machinewright.language.phrases import phrase
from machinewright.parts.place import Place, X
from machinewright.parts.weldment import Weldment
from machinewright.units import RPM


def assemble(plan: Plan, weldment: Weldment) -> Assembly:
    machine = Assembly()
    frame = machine.ground(10, weldment)
    for k in range(1, 5):
        fit_foot(machine, 11, frame[f"foot {k}.stud"])
    driven = _spindle(machine.group(100, "Spindle"), plan, frame)
    fit_slide_drive(machine, (200, 20), plan.spindle.drive, plan.slide, (frame, WALL), driven)
    bolt_on(machine, (30, 35), plan.belt_guard.hood, frame, WALL)
    bolt_on(machine, (31, 35), plan.cover, frame, WALL)
    bolt_on(machine, (32, 35), plan.cutter_guard, frame, TABLE)
    for guide in plan.guides:
        bolt_on(machine, (40, 41), guide, frame, TABLE)
    machine.list_item(50, "Emergency stop", "Latching mushroom button, wired to the inverter's safe torque off")
    machine.list_item(51, "Start and stop station", "With no-volt release, and a lockable isolator")
    machine.list_item(52, "Extraction hose", "Ø50, with clamp")
    machine.note("The cutter must turn anticlockwise seen from above, which keeps its chuck tight. Lock out reverse.")
    machine.note(
        phrase(
            "Limit the inverter to {overload:g} × rated torque. Stop over 5 s or more, or the chuck may unscrew.",
            overload=OVERLOAD,
        )
    )
    machine.note("Isolate before lifting a guard. Run only with all three guards on and the hose connected.")
    machine.show_distance("Table height", (0, 0, 0), (0, 0, plan.spec.frame.height))
    machine.show_section(Place(z=(0, -1, 0)))
    return machine


def _spindle(group: Assembly, plan: Plan, frame: Placed) -> Placed:
    """Gives its pulley."""
    spindle, speed = plan.spindle, plan.spec.duty.spindle_speed
    pads = frame[f"{SEAT}.lower"], frame[f"{SEAT}.upper"]
    supports = spindle.levels[0] - spindle.foot, spindle.levels[1] - spindle.foot
    shaft, *blocks = shaft_on_pillow_blocks(group, (101, 102), spindle.part, spindle.unit, supports, pads, keyway=X)
    for block, pad in zip(blocks, pads, strict=True):
        bolted_joint(group, 103, [block["feet"], pad])
    fit_key(group, 105, shaft, "keyseat")
    pulley = mount_wheel(group, (106, 107), spindle.pulley, shaft["pulley"], flip=True)
    chuck = group.attach(108, spindle.chuck.part(speed), "register", shaft["register"])
    group.join(shaft["nose"], chuck["thread"])
    tool = group.attach(109, cutter(plan.spec.cut, spindle.chuck, speed), "shank", chuck["collet"])
    group.turns([shaft, chuck, tool, 105, 106, 107], shaft["body"], lambda t: math.tau * t)
    group.show_distance("Bearing centres", blocks[0].place.origin, blocks[1].place.origin)
    group.show_section(Place(x=(0, 1, 0), z=X))
    group.note(
        phrase(
            "Order the pillow blocks for {speed:.0f} rpm or more on an h6 seat. Not every make reaches it.",
            speed=speed / RPM,
        )
    )
    if "head" in spindle.part.ports():
        group.note("Slide both pillow blocks on from the pulley's end, the upper one first.")
    group.note("Shim the blocks until the spindle is square to the table, and its cutter is central in the opening.")
    group.note("To change the cutter, take off the spindle cover and hold the spindle by its flats.")
    group.note("Lock the pulleys' set screws with adhesive.")
    return pulley
