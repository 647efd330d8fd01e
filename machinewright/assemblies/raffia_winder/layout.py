"""Puts the winder together, and swings its arm."""

from __future__ import annotations

import math

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.raffia_winder.drive import Drive
from machinewright.assemblies.raffia_winder.stand import Stand
from machinewright.assemblies.shared.bench import stand_bench
from machinewright.assemblies.shared.chain_drive import ChainRun
from machinewright.assemblies.shared.countershaft import fit_belt_stage, fit_chain_stage
from machinewright.assemblies.shared.expanding_mandrel import fit_mandrel
from machinewright.assemblies.shared.hand_brake import Brake, fit_brake
from machinewright.assemblies.shared.headstock import HEAD, PLATE, bearing_of, fit_hood, fit_journal, stand_headstock
from machinewright.assemblies.shared.hubs import mount_wheel
from machinewright.assemblies.shared.rider import fit_spring_pin, hook_spring
from machinewright.assemblies.shared.shaft import fit_key
from machinewright.assemblies.shared.swing_arm import fit_in_cheeks, fit_swing_arm
from machinewright.assemblies.shared.traverse_housing import fit_housing
from machinewright.language.phrases import phrase
from machinewright.parts.motion import there_and_back
from machinewright.parts.place import Place, Z
from machinewright.units import DEG


def assemble(drive: Drive, brake: Brake, stand: Stand) -> Assembly:
    machine, head, chain = Assembly(), stand.head, drive.spindle.chain
    frame = machine.group(100, "Frame and headstock")
    bench = stand_bench(frame, 101, stand.bench, None)
    stock = stand_headstock(frame, 110, stand.headstock, bench)

    run = ChainRun(HEAD.direction((*drive.rider.centre, 0.0)), HEAD.z, chain.drive, chain.title)
    winding, driving = machine.group(200, "Spindle and mandrel"), machine.group(400, "Drive")
    countershaft = fit_journal(driving, 401, stand.headstock.lower, stock, head, run.driver_keyway)
    spindle = fit_journal(winding, 201, stand.headstock.upper, stock, head, run.driven_keyway)
    mandrel = winding.group(220, "Expanding mandrel")
    fit_mandrel(mandrel, 221, drive.spindle.mandrel, spindle, chain.start)
    for group in (winding, mandrel):
        group.show_section(Place(spindle.place.origin, head.z, head.x))
    fit_key(winding, 206, spindle, "sprocket key")
    seat = spindle[drive.spindle.shaft.part.sections[0].name]
    driven = mount_wheel(winding, (207, 208), chain.driven, seat)
    fit_chain_stage(driving, 410, chain, run, countershaft, drive.countershaft.start, driven)

    _arm(machine, driving, drive, stock, countershaft, head)
    holes = stock["front plate.brake"].other_side(), stock["front plate.peg.bore"]
    fit_brake(machine.group(500, "Hand brake"), 501, brake, countershaft, holes, head.shifted(z=-PLATE))
    fit_belt_stage(driving, 420, drive.belt, countershaft, bench, stand.motor_x)
    fit_hood(machine, 601, stand.hood, bench)
    machine.list_item(610, "Emergency stop", "Mushroom button, latching, to the inverter's safe torque off")
    machine.show_distance("Spindle height", (*spindle.place.origin[:2], 0.0), spindle.place.origin, Z)
    machine.note("Seen from the mandrel's nut, every shaft turns anticlockwise. The tape comes from the left.")
    machine.note("Lead the tape through the guide, over the contact roller, and down between it and the core.")
    machine.note("Tighten the set screws of all flange units after lining up the sprockets and pulleys.")
    return machine


def _in_phase(drive: Drive, keyway: float) -> tuple[float, ChainRun]:
    """A lean at which the traverse's chain seats on a countershaft whose keyway lies at this angle."""
    chain, lean = drive.traverse.chain, drive.leans[0]
    tooth = math.tau / chain.drive.driver_teeth
    for _ in range(3):
        run = ChainRun(HEAD.turned(lean).y, HEAD.z, chain.drive, chain.title)
        miss = math.remainder(keyway - bearing_of(run.driver_keyway), tooth)
        if abs(miss) < 1e-9:
            break
        lean = drive.leans[0] + (lean + miss - drive.leans[0]) % tooth
    return lean, run


def _arm(machine: Assembly, driving: Assembly, drive: Drive, stock: Placed, countershaft: Placed, head: Place) -> None:
    group, arm, traverse = machine.group(300, "Swing arm and traverse"), drive.arm, drive.traverse
    (empty, parked), (lean, run) = drive.leans, _in_phase(drive, bearing_of(countershaft.place.x))
    body = fit_swing_arm(group, 301, arm, arm.weldment(drive.spring.holes[:1]), countershaft, head.turned(lean))
    axis = body.place.shifted(z=traverse.shaft.start).turned(bearing_of(run.driven_keyway) - lean)
    roller = fit_in_cheeks(group, 310, arm, body, traverse.roller, axis)
    key = fit_key(group, 315, Placed(roller.item, traverse.roller.blank, roller.place), "sprocket key")
    driven = mount_wheel(group, (316, 317), traverse.chain.driven, roller["journal"])
    fit_housing(group, 320, drive.housing, body, roller, [key, driven, 317])
    chain = fit_chain_stage(driving, 414, traverse.chain, run, countershaft, drive.countershaft.start, driven)
    fit_spring_pin(group, 330, drive.spring, body["rear cheek.pin"].other_side())

    def leaning(t: float) -> float:
        return empty + (parked - empty) * there_and_back(t)

    machine.turns([*group.parts, chain], countershaft["journal"], lambda t: leaning(t) - lean)
    words = "The arm swings {angle:.0f}°, from the core to where a full package slides off."
    group.note(phrase(words, angle=(parked - empty) / DEG))
    group.note(
        "Tension the traverse's chain by the slots at the arm's pivot, and the spindle's by those in the headstock."
    )
    post = fit_spring_pin(machine, 330, drive.spring, stock["back plate.post"])
    hook_spring(machine, 332, drive.spring, post, head, lean, leaning)
