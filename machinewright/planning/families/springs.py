"""Springs, wound on a mandrel in a lathe."""

from __future__ import annotations

import math

from machinewright.language.phrases import phrase
from machinewright.parts.spring import CompressionSpring, ExtensionSpring, Spring
from machinewright.planning.route import Machine, Route, Step, Supply, work
from machinewright.units import MINUTE, rounded_up

# To grip in the chuck and to hold in the tensioner.
_LEAD = 300.0


def plan_spring(part: Spring) -> Route:
    wire, coil = part.coil.wire.diameter, part.coil
    length = rounded_up(part.wire_length + _LEAD, 10)
    stock, blank = phrase("Spring wire Ø{wire:g}", wire=wire), phrase("{length:g} long", length=length)
    supply = Supply("wire", stock, part.material, blank, length, math.pi * wire**2 / 4)
    sizes = {"outside": round(coil.outside_diameter, 2), "inside": round(coil.outside_diameter - 2 * wire, 2)}
    trial = phrase("Find by trial the mandrel, under Ø{inside:g}, that springs back to Ø{outside:g} outside", **sizes)
    winding = "Wind it right-handed" if part.hand == "right" else "Wind it left-handed"
    turns = part.wire_length / (math.pi * (coil.outside_diameter - wire))
    works = work(Machine.LATHE, "Coiling", [Step(trial, MINUTE), Step(winding, MINUTE + 4 * turns)])
    if isinstance(part, CompressionSpring):
        ends = "Cut it to its count of coils"
    else:
        ends = "Cut it, and bend up both loops" if isinstance(part, ExtensionSpring) else "Cut the legs to length"
    relief = "Relieve stress in an oven, at the temperature that the wire's maker gives"
    works += work(Machine.BENCH, "Ends and stress relief", [Step(ends, 4 * MINUTE), Step(relief, 2 * MINUTE)])
    if isinstance(part, CompressionSpring):
        if part.ground:
            works += work(Machine.GRINDER, "Grinding", [Step("Grind both ends flat and square", (1 + wire) * MINUTE)])
        if part.peened:
            works += work(Machine.OUTSIDE, "Shot peening", [Step("Shot-peen it all over", 0.0)])
    testing = Step("Measure its rate, and any test loads on the drawing", 3 * MINUTE)
    return Route((supply,), (*works, *work(Machine.BENCH, "Testing", [testing])))
