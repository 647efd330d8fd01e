"""The welded drum of a shoe brake: a rolled rim, a web and a keyed hub. It lies on z, about the middle of its web."""

from __future__ import annotations

from machinewright.assemblies.shared.shoe_brake import FACTOR, Brake
from machinewright.assemblies.shared.shoe_linkage import BAR_STEEL, STEEL
from machinewright.calc.bracket import plate_in_bending
from machinewright.calc.hub import hub_diameter_for
from machinewright.calc.keys import KeyResult
from machinewright.calc.trace import Trace
from machinewright.calc.welds import WeldGroup, WeldLoad, fillet_weld
from machinewright.errors import NoDesignError
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.holes import drilled
from machinewright.parts.place import Place
from machinewright.parts.plate import Plate
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Section
from machinewright.parts.weldment import Machined, Piece, Weld, Weldment
from machinewright.standards.plates import thickness_for

_TURNING_ALLOWANCE = 3.0
# Between the hub and the rim, for a torch.
_WELD_ROOM = 40.0


def size_brake_drum(brake: Brake, key: KeyResult, bore: float, hub_length: float) -> tuple[Weldment, Trace]:
    """For the brake's greatest torque. Ports: `hub.bore`, `hub.start` and `hub.end`."""
    radius, width, torque = brake.linkage.radius, brake.linkage.width, brake.overload * brake.torque
    moment = brake.overload * brake.forces.pressure * (width / 2) ** 2 / 2
    rim = plate_in_bending("Rim as a cantilever from the web, for each mm of its arc", moment, 1.0, STEEL, FACTOR, 10.0)
    web, boss, inside = thickness_for(0.75 * rim.thickness), hub_diameter_for(bore), 2 * (radius - rim.thickness)
    if inside < boss + 2 * _WELD_ROOM:
        raise NoDesignError(f"a Ø{boss:g} hub does not fit in the brake drum", "Give a larger brake.drum_diameter")
    hub_weld, rim_weld = (
        fillet_weld(
            WeldGroup.circle(across),
            WeldLoad(torque=torque / 2),
            STEEL,
            web,
            title=phrase("Weld of the {name}, on each face", name=name),
        )
        for name, across in (("hub", boss), ("rim", inside))
    )
    seat = BoreStep("bore", bore, 0, hub_length, Function.SLIP, key=key.size)
    part = _drum(2 * radius, brake.drum_width, rim.thickness, web, seat, (hub_weld.leg, rim_weld.leg))
    traces = (rim.trace.under("rim"), hub_weld.trace.under("hub_weld"), rim_weld.trace.under("rim_weld"))
    return part, Trace("Brake drum, at the relief pressure", traces)


def _drum(
    diameter: float, width: float, wall: float, web: float, bore: BoreStep, welds: tuple[float, float]
) -> Weldment:
    inside, boss = diameter - 2 * wall, hub_diameter_for(bore.diameter)
    rim = Turned(
        name="Rim",
        material=STEEL,
        sections=(Section("outside", diameter, width),),
        bores=(BoreStep("inside", inside, 0, width),),
        from_stock=phrase(
            "Ring Ø{diameter:g} × {wall:g}",
            diameter=diameter + 2 * _TURNING_ALLOWANCE,
            wall=wall + _TURNING_ALLOWANCE,
        ),
        stock_bore=True,
        stock_outside=False,
        notes=("Roll it from plate and weld the seam right through. The outside is turned after welding.",),
    )
    disc = Plate(
        name="Web",
        material=STEEL,
        outline=Contour.circle(inside - 1),
        thickness=web,
        holes=(drilled("hub", boss + 1),),
    )
    hub = Turned(
        name="Hub",
        material=BAR_STEEL,
        sections=(Section("outside", boss, bore.length),),
        bores=(bore,),
        bore_chamfer=2.5,
    )
    parts = (("rim", rim, width), ("web", disc, web), ("hub", hub, bore.length))
    return Weldment(
        name="Brake drum",
        material=STEEL,
        finish="Paint, but not the bore or the braking surface",
        notes=("Relieve stress after welding. Then bore the hub and turn the rim at one setting.",),
        pieces=tuple(Piece(name, part, Place().shifted(z=-length / 2)) for name, part, length in parts),
        welds=tuple(
            Weld(("web", name), (across / 2, 0, web / 2), leg, all_round=True, both_sides=True)
            for name, across, leg in zip(("hub", "rim"), (boss, inside), welds, strict=True)
        ),
        machined=(
            Machined("hub", "bore", 3, 1.6),
            Machined("rim", "outside", _TURNING_ALLOWANCE, 1.6, "run-out 0.1 to the bore"),
        ),
    )
