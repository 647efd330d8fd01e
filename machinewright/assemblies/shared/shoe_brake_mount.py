"""A shoe brake on a frame: the portal that it stands in, its parts in their places, and its oil circuit.

The drum's axis runs along x at y = 0, over a rail along y whose top is z = 0. The drum's underside moves towards +y.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.shared.orient import attach_along
from machinewright.assemblies.shared.shaft import fit_ring
from machinewright.assemblies.shared.shoe_brake import Brake
from machinewright.assemblies.shared.shoe_linkage import SIDE_GAP, STEEL, WEAR, Linkage
from machinewright.assemblies.shared.tube_frame import Fitting
from machinewright.assemblies.shared.welded_frame import Pad
from machinewright.calc.frame.model import Load
from machinewright.calc.hydraulics import size_hose
from machinewright.calc.welds import FilletWeld, WeldGroup, WeldLoad, fillet_weld
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.place import Place, X, Y, scale
from machinewright.parts.plate import Plate
from machinewright.parts.weldment import Weld
from machinewright.units import GRAVITY, quantity_text

_PAD = 12.0


@dataclass(frozen=True)
class Portal:
    """`x` is the middle of the drum, and `height` its axis."""

    brake: Brake
    x: float
    height: float

    @property
    def weld(self) -> FilletWeld:
        linkage, (forward, up, couple) = self.brake.linkage, self._on_legs(self.brake.overload)
        load = WeldLoad(0, forward, abs(up) + abs(couple), forward * (self.height - linkage.rise))
        group = WeldGroup.parallel(linkage.over_cheeks, linkage.legs[1] - linkage.legs[0])
        return fillet_weld(group, load, STEEL, min(_PAD, linkage.cheek), title="Welds under a leg of the brake")

    def fittings(self, rail: str, width: float, cases: Mapping[str, float]) -> Iterator[Fitting]:
        """Its cheeks, their pads on a `rail` of this `width`, and their loads at each case's share of the torque."""
        brake, linkage, leg = self.brake, self.brake.linkage, self.weld.leg
        (inner, outer), axis = linkage.legs, Place((self.x, 0, self.height), Y, X)
        outline = Contour.rectangle(max(width + 16, linkage.over_cheeks + 30), outer - inner + 20)
        pad = Plate(name="Brake pad", material=STEEL, outline=outline, thickness=_PAD)
        cheeks = [replace(each, place=axis @ each.place) for each in linkage.portal(self.height - _PAD)]
        carried = (
            *(each.part for each in cheeks),
            *(brake.shoe, linkage.lever_part()) * 2,
            brake.link,
            brake.ram.part(),
        )
        weight = sum(each.mass for each in carried) * GRAVITY
        yield from cheeks
        for name, side in (("rear brake pad", -1), ("front brake pad", 1)):
            y = side * (inner + outer) / 2
            yield Pad(name, pad, rail, (self.x, y, 0))
            for cheek, way in zip(cheeks, (-1, 1), strict=True):
                yield Weld((cheek.name, name), (self.x + way * linkage.over_cheeks / 2, y, _PAD), leg)
            for case, share in cases.items():
                forward, up, couple = self._on_legs(share)
                yield Load((self.x, y, 0), (0, forward, up + side * couple - weight / 2), case=case, on=name)

    def _on_legs(self, share: float) -> tuple[float, float, float]:
        """At the sole of each leg: the forward force, the upward force, and the torque's couple."""
        brake = self.brake
        forward, up = (-share * each for each in brake.on_drum)
        return forward / 2, up / 2, (share * brake.torque - self.height * forward) / sum(brake.linkage.legs)


def fit_shoe_brake(unit: Assembly, item: int, brake: Brake, frame: Placed, opened: Callable[[float], float]) -> None:
    """In the frame's portal. `opened(t)` runs from 0, closed, to 1 through the cycle. Takes `item` to `item + 6`."""

    def swing(t: float) -> float:
        return linkage.opening * opened(t)

    linkage, ram, end = brake.linkage, brake.ram, brake.linkage.pin_end
    lining = linkage.lining_part(brake.lining.friction, brake.lining.pressure)
    struts = []
    for k, side in enumerate((1, -1), 1):
        outwards = scale(Y, side)
        _pin(unit, item + 3, linkage, frame[f"brake cheek 1.pins.bore{k + 2}"], False)
        pivot = _pin(unit, item + 3, linkage, frame[f"brake cheek 1.pins.bore{k}"], False)
        unit.join(pivot["outside"], frame[f"brake cheek 2.pins.bore{k}"])
        before, inset = len(unit.parts), _inset(linkage, True)
        lever = attach_along(
            unit,
            item,
            linkage.lever_part(),
            "pins.bore2",
            pivot["outside"],
            along=outwards,
            offset=inset,
            flip=side < 0,
        )
        upper, tail = (_pin(unit, item + 3, linkage, lever[f"pins.bore{n}"], True)["outside"] for n in (3, 1))
        shoe = attach_along(unit, item + 1, brake.shoe, "rib 1.pin.bore", upper, along=outwards, offset=end)
        pad = unit.attach(item + 2, lining, "edge", shoe["back.back"])
        number, part, port = (
            (item + 6, brake.link, "cheek 1.pin.bore") if side > 0 else (item + 5, ram.part(linkage.travel), "fork")
        )
        struts.append(attach_along(unit, number, part, port, tail, along=scale(Y, -side), offset=end, flip=side < 0))
        # The shoe droops as far as it can, and the cylinder and the link stay level.
        unit.turns([shoe, pad], upper, lambda t: 0.98 * linkage.droop * opened(t))
        unit.turns(struts[-1:], tail, swing)
        unit.turns(unit.parts[before:], lever["pins.bore2"], lambda t: -swing(t))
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


def list_brake_circuit(assembly: Assembly, item: int, brake: Brake) -> None:
    """What lies between the supply and the cylinder. Takes `item` to `item + 3`."""
    pressures = brake.oil.pressure, brake.oil.relief_pressure, brake.duty.pressure
    pressure, relief, supply = (quantity_text(each, "bar", 3) for each in pressures)
    reducing = phrase(
        "Relieving, hand set, 0 to {pressure}, inlet {supply}; with gauge", pressure=pressure, supply=supply
    )
    hose = phrase("Dash {dash}, for {supply}; length to suit", dash=size_hose(brake.oil.flow).dash, supply=supply)
    assembly.list_item(item, "Pressure-reducing valve", reducing)
    assembly.list_item(item + 1, "Relief valve", phrase("Set to {relief}, at the cylinder's closed end", relief=relief))
    assembly.list_item(item + 2, "Directional valve", "4/3, hand lever with detent")
    assembly.list_item(item + 3, "Hydraulic hose", hose, 2)


def _pin(unit: Assembly, item: int, linkage: Linkage, bore: Anchor, in_lever: bool) -> Placed:
    """Through the first cheek of a pair, or through a lever."""
    pin = unit.attach(item, linkage.pin_part(), "outside", bore, offset=-_inset(linkage, in_lever))
    for groove in ("first ring", "last ring"):
        fit_ring(unit, item + 1, pin, groove)
    return pin


def _inset(linkage: Linkage, to_lever: bool) -> float:
    return linkage.pin_end + to_lever * (linkage.cheek + SIDE_GAP)
