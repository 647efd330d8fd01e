"""Puts the stand together, and declares how it moves."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.reel_stand.base import Base
from machinewright.assemblies.reel_stand.brake import Brake
from machinewright.assemblies.reel_stand.linkage import SIDE_GAP, WEAR, Linkage
from machinewright.assemblies.reel_stand.reel_shaft import ReelShaft
from machinewright.assemblies.reel_stand.rotor import FILLET
from machinewright.assemblies.reel_stand.spec import StandSpec
from machinewright.assemblies.shared.orient import attach_along
from machinewright.assemblies.shared.shaft import fit_ring
from machinewright.calc.hydraulics import size_hose
from machinewright.calc.shoe_brake import HOTTEST_RISE
from machinewright.language.phrases import phrase
from machinewright.parts.place import Place, X, Y, Z, scale
from machinewright.parts.shaft_hardware import parallel_key, retaining_ring
from machinewright.standards.rings import ring_for
from machinewright.units import quantity_text

# One cycle, in twelfths: the brake opens, the shaft lifts out and comes back, the brake closes, and the reel turns.
# The lift is in drum radii. At a half, the widest part of the drum passes the shoes' upper tips.
_OPEN = (0, 0.5, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0)
_LIFT = (0, 0, 0, 0.25, 0.5, 0.75, 1.6, 0, 0, 0, 0, 0, 0)
_TURNS = (0, 0, 0, 0, 0, 0, 0, 0, 0, 0.25, 0.5, 0.75, 1)


def _law(shares: tuple[float, ...], amount: float) -> Callable[[float], float]:
    return lambda t: amount * float(np.interp(12 * t, range(13), shares))


def assemble(spec: StandSpec, brake: Brake, shaft: ReelShaft, base: Base, slipping_time: float) -> Assembly:
    stand, rotor = Assembly(), shaft.rotor
    frame = stand.ground(101, base.frame.part)
    _shaft_unit(stand.group(200, "Shaft unit"), frame, shaft, brake.linkage.radius)
    _brake_unit(stand.group(300, "Brake"), frame, spec, brake)
    pressure, relief = (quantity_text(each, "bar", 3) for each in (brake.oil.pressure, brake.oil.relief_pressure))
    supply, dash = quantity_text(spec.supply.pressure, "bar", 3), size_hose(brake.oil.flow).dash
    stand.list_item(
        401,
        "Pressure-reducing valve",
        phrase("Relieving, hand set, 0 to {pressure}, inlet {supply}; with gauge", pressure=pressure, supply=supply),
    )
    stand.list_item(402, "Relief valve", phrase("Set to {relief}, at the cylinder's closed end", relief=relief))
    stand.list_item(403, "Directional valve", "4/3, hand lever with detent")
    stand.list_item(
        404, "Hydraulic hose", phrase("Dash {dash}, for {supply}; length to suit", dash=dash, supply=supply), 2
    )
    holding = phrase(
        "{bolt} class 8.8, with nut and two washers; length to suit the floor or deck", bolt=base.foot.bolt
    )
    stand.list_item(410, "Holding-down bolt", holding, 8)
    half, y, z = base.foot.pitch(base.tube) / 2, base.spacing / 2, base.floor
    stand.show_distance("Holding-down holes", (-half, -y, z), (half, -y, z), X)
    stand.show_distance("Holding-down holes", (-half, -y, z), (rotor.span + half, -y, z), X)
    stand.show_distance("Holding-down holes", (0, -y, z), (0, y, z), Y)
    stand.show_distance("Reel axis", (0, y, z), (0, 0, base.height), Z)
    stand.show_section(Place((rotor.drum_x, 0, 0), x=(0, -1, 0), z=(-1, 0, 0)))
    stand.note(
        "The line must leave the underside of the reel, so that friction holds the shaft down in its open saddles. "
        "The stand is symmetrical, so the line may run to the front or the rear."
    )
    stand.note(
        phrase("Bolt all four feet down. Each must hold {anchor} upwards.", anchor=quantity_text(base.anchor, "kN", 3))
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
        "Slide off the far bush, the spacer and the reel. Keep clear of the drum and the arm as they turn."
    )
    return stand


def _shaft_unit(unit: Assembly, frame: Placed, sized: ReelShaft, drum_radius: float) -> None:
    rotor = sized.rotor
    bush = unit.attach(205, rotor.bush_part(), "body.end", frame["saddle 1.top"])
    shaft = attach_along(unit, 201, rotor.shaft_part(), "shaft.brake journal", bush["bore"], own=Z, along=Z)
    offset = rotor.drum_x - rotor.hub_length / 2 + rotor.start
    drum = unit.attach(202, sized.drum, "hub.bore", shaft["shaft.drum"], offset=offset)
    unit.join(drum["hub.end"], shaft["shaft.collar.start"])
    unit.attach(203, parallel_key(rotor.key.size, rotor.key.length), "bed", shaft["shaft.key"])
    unit.attach(204, retaining_ring(ring_for(rotor.hub_seat)), "bore", shaft["shaft.ring"])
    unit.attach(210, rotor.reel_part(), "bore", shaft["shaft.reel"], offset=FILLET)
    spacer = unit.attach(206, rotor.spacer_part(), "bore", shaft["shaft.reel"], offset=FILLET + rotor.reel.width)
    far = unit.attach(205, rotor.bush_part(), "bore", shaft["shaft.far journal"], flip=True)
    unit.join(far["end"], spacer["end"])
    unit.turns([each for each in unit.parts if each not in (bush, far)], bush["bore"], _law(_TURNS, math.tau))
    unit.slides(unit.parts, frame["saddle pad 1.top"], _law(_LIFT, drum_radius))
    unit.show_section(Place(shaft.place.origin, x=X, z=(0, -1, 0)))
    unit.note("Grease the bores of the bushes at each change of reel. Their flanges lie inside the saddles.")


def _pin(unit: Assembly, linkage: Linkage, bore: Anchor, in_lever: bool) -> Placed:
    """Through the first cheek of a pair, or through a lever."""
    pin = unit.attach(304, linkage.pin_part(), "outside", bore, offset=-_inset(linkage, in_lever))
    for groove in ("first ring", "last ring"):
        fit_ring(unit, 305, pin, groove)
    return pin


def _inset(linkage: Linkage, to_lever: bool) -> float:
    return linkage.pin_end + to_lever * (linkage.cheek + SIDE_GAP)


def _brake_unit(unit: Assembly, frame: Placed, spec: StandSpec, brake: Brake) -> None:
    linkage, ram, end = brake.linkage, brake.ram, brake.linkage.pin_end
    lining = linkage.lining_part(spec.brake.friction, spec.brake.allowed_pressure)
    swing, struts = _law(_OPEN, linkage.opening), []
    for k, side in enumerate((1, -1), 1):
        outwards = scale(Y, side)
        _pin(unit, linkage, frame[f"brake cheek 1.pins.bore{k + 2}"], False)
        pivot = _pin(unit, linkage, frame[f"brake cheek 1.pins.bore{k}"], False)
        unit.join(pivot["outside"], frame[f"brake cheek 2.pins.bore{k}"])
        before, inset = len(unit.parts), _inset(linkage, True)
        lever = attach_along(
            unit, 301, linkage.lever_part(), "pins.bore2", pivot["outside"], along=outwards, offset=inset, flip=side < 0
        )
        upper, tail = (_pin(unit, linkage, lever[f"pins.bore{n}"], True)["outside"] for n in (3, 1))
        shoe = attach_along(unit, 302, brake.shoe, "rib 1.pin.bore", upper, along=outwards, offset=end)
        pad = unit.attach(303, lining, "edge", shoe["back.back"])
        item, part, port = (
            (307, brake.link, "cheek 1.pin.bore") if side > 0 else (306, ram.part(linkage.travel), "fork")
        )
        struts.append(attach_along(unit, item, part, port, tail, along=scale(Y, -side), offset=end, flip=side < 0))
        # The shoe droops as far as it can, and the cylinder and the link stay level.
        unit.turns([shoe, pad], upper, _law(_OPEN, 0.98 * linkage.droop))
        unit.turns(struts[-1:], tail, swing)
        unit.turns(unit.parts[before:], lever["pins.bore2"], _law(_OPEN, -linkage.opening))
    link, cylinder = struts
    unit.allow_overlap(cylinder, link, phrase("{thread} thread", thread=ram.rod_thread))
    unit.join(cylinder["shoulder"], link["bar.end"])
    unit.reshapes(cylinder, lambda t: ram.part(linkage.travel - 2 * linkage.arm * math.sin(swing(t))))
    unit.note("Bond the linings to the shoes, and bed them in until four fifths of each face bears on the drum.")
    unit.note("Screw the link home on the rod, with thread lock. Grease the pins, and keep grease off the linings.")
    unit.note(
        phrase(
            "Shown closed, with the rod {travel:.0f} mm out. With the rod drawn in, both levers lean back to "
            "their stop pins. Reline the shoes when {wear:.0f} mm of lining is left.",
            travel=linkage.travel,
            wear=(1 - WEAR) * linkage.lining,
        )
    )
