"""Puts the stand together, and declares how it moves."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.reel_stand.base import Base
from machinewright.assemblies.reel_stand.reel_shaft import ReelShaft
from machinewright.assemblies.reel_stand.rotor import FILLET
from machinewright.assemblies.reel_stand.spec import StandSpec
from machinewright.assemblies.shared.orient import attach_along
from machinewright.assemblies.shared.shoe_brake import Brake
from machinewright.assemblies.shared.shoe_brake_mount import fit_shoe_brake, list_brake_circuit
from machinewright.assemblies.shared.trestles import stand_trestles
from machinewright.calc.shoe_brake import HOTTEST_RISE
from machinewright.language.phrases import phrase
from machinewright.parts.place import Place, X, Z
from machinewright.parts.shaft_hardware import parallel_key, retaining_ring
from machinewright.standards.rings import ring_for
from machinewright.units import KN, quantity_text, rounded_up

# One cycle, in twelfths: the brake opens, the shaft lifts out and comes back, the brake closes, and the reel turns.
# The lift is in drum radii. At a half, the widest part of the drum passes the shoes' upper tips.
_OPEN = (0, 0.5, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0)
_LIFT = (0, 0, 0, 0.25, 0.5, 0.75, 1.6, 0, 0, 0, 0, 0, 0)
_TURNS = (0, 0, 0, 0, 0, 0, 0, 0, 0, 0.25, 0.5, 0.75, 1)


def _law(shares: tuple[float, ...], amount: float) -> Callable[[float], float]:
    return lambda t: amount * float(np.interp(12 * t, range(13), shares))


def assemble(spec: StandSpec, brake: Brake, shaft: ReelShaft, base: Base, slipping_time: float) -> Assembly:
    stand, rotor = Assembly(), shaft.rotor
    frame = stand_trestles(stand, (101, 410), base.frame, "Reel axis", base.height)
    _shaft_unit(stand.group(200, "Shaft unit"), frame, shaft, brake.linkage.radius)
    fit_shoe_brake(stand.group(300, "Brake"), 301, brake, frame, _law(_OPEN, 1.0))
    list_brake_circuit(stand, 401, brake)
    pressure, anchor = quantity_text(brake.oil.pressure, "bar", 3), quantity_text(base.anchors.pull, "kN", 3)
    stand.show_section(Place((rotor.drum_x, 0, 0), x=(0, -1, 0), z=(-1, 0, 0)))
    stand.note(
        "The line must leave the underside of the reel, so that friction holds the shaft down in its open saddles. "
        "The stand is symmetrical, so the line may run to the front or the rear."
    )
    held = (each.force for cases in base.frame.welded.reactions.values() for each in cases.values())
    shear = quantity_text(rounded_up(max(math.hypot(x, y) for x, y, _ in held), KN), "kN", 3)
    stand.note(
        phrase(
            "Bolt all four feet down. Each must hold {anchor} upwards and {shear} sideways.", anchor=anchor, shear=shear
        )
    )
    stand.note(
        phrase(
            "{pressure} holds {line_pull} on a full reel. Lower the pressure as the reel empties. The brake "
            "lets go if the oil pressure fails.",
            pressure=pressure,
            line_pull=quantity_text(spec.duty.line_pull, "kN", 3),
        )
    )
    stand.note(
        phrase(
            "At full duty the drum heats by {hottest_rise:g} °C in about {slipping_time}. Let it cool before "
            "it gets hotter.",
            hottest_rise=HOTTEST_RISE,
            slipping_time=quantity_text(slipping_time, "min", 2),
        )
    )
    stand.note(
        "To change the reel, open the brake fully, sling the shaft at both sides of the reel and lift it level. "
        "Slide off the far bush, the spacer and the reel."
    )
    stand.note("The reel, the arm and the drum have no guard, so that the shaft lifts out. Fence the stand off in use.")
    return stand


def _shaft_unit(unit: Assembly, frame: Placed, sized: ReelShaft, drum_radius: float) -> None:
    rotor = sized.rotor
    bush = unit.attach(205, rotor.saddle.bush(), "body.end", frame["saddle 1.top"])
    shaft = attach_along(unit, 201, rotor.shaft_part(), "shaft.brake journal", bush["bore"], own=Z, along=Z)
    offset = rotor.drum_x - rotor.hub_length / 2 + rotor.start
    drum = unit.attach(202, sized.drum, "hub.bore", shaft["shaft.drum"], offset=offset)
    unit.join(drum["hub.end"], shaft["shaft.collar.start"])
    unit.attach(203, parallel_key(rotor.key.size, rotor.key.length), "bed", shaft["shaft.key"])
    unit.attach(204, retaining_ring(ring_for(rotor.hub_seat)), "bore", shaft["shaft.ring"])
    unit.attach(210, rotor.reel_part(), "bore", shaft["shaft.reel"], offset=FILLET)
    spacer = unit.attach(206, rotor.spacer_part(), "bore", shaft["shaft.reel"], offset=FILLET + rotor.reel.width)
    far = unit.attach(205, rotor.saddle.bush(), "bore", shaft["shaft.far journal"], flip=True)
    unit.join(far["end"], spacer["end"])
    unit.turns([each for each in unit.parts if each not in (bush, far)], bush["bore"], _law(_TURNS, math.tau))
    unit.slides(unit.parts, frame["saddle pad 1.top"], _law(_LIFT, drum_radius))
    unit.show_section(Place(shaft.place.origin, x=X, z=(0, -1, 0)))
    unit.note("Grease the bores of the bushes at each change of reel. Their flanges lie inside the saddles.")
    unit.note("Only the saddles keep the bushes on. Take both off once the shaft is out, so that neither falls.")
