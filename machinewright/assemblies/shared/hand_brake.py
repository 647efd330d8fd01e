"""A hand brake: a lever that lifts a pad against a drum on a shaft, and a torsion spring that frees it.

It hangs behind an upright plate. Its frame lies on the shaft, in the plate's back face, with y up and the handle at +x.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.orient import attach_at
from machinewright.assemblies.shared.shaft import fit_key, fit_ring, ring_groove
from machinewright.assemblies.shared.springs import publish_torsion, torsion_spring
from machinewright.calc.bracket import pin_in_bending
from machinewright.calc.hand_brake import HandBrake, hand_brake
from machinewright.calc.springs.sizing import size_torsion
from machinewright.calc.springs.torsion import TorsionDuty, TorsionResult
from machinewright.calc.trace import Trace
from machinewright.calc.wall_plate import PlateLoad
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour, Point
from machinewright.parts.envelope import LINING_DENSITY, Envelope, Prism
from machinewright.parts.fasteners import dowel, set_screw
from machinewright.parts.holes import Pattern, bored, tapped
from machinewright.parts.motion import there_and_back
from machinewright.parts.place import Place, X, Y
from machinewright.parts.plate import Plate
from machinewright.parts.ports import Face
from machinewright.parts.spring import TorsionSpring
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, CrossHole, Flat, Section
from machinewright.standards.keys import key_for
from machinewright.standards.materials import material
from machinewright.units import DEG, GRAVITY, rounded_up

# The lever stands far enough from the plate for the drum to clear a flange unit on it.
_LEVER_FRONT, _LEVER, _LEVER_HALF = -76.0, 12.0, 15.0
DRUM_START, DRUM_LENGTH = _LEVER_FRONT - 38, 44.0
PIVOT = (115.0, -85.0)
_DRUM, _HANDLE, _GAP = 120.0, 450.0, 2.0
_PAD = (50.0, _LEVER, 8.0)
_SHOULDER, _ARBOR, _ARBOR_LENGTH, _SEAT = 28.0, 20.0, 36.0, 16.0
_PEG, _LONG_PEG, _LEG = 8.0, 80.0, 40.0
_BAR = material("AISI 1045 CD")


@dataclass(frozen=True)
class Brake:
    """`load` is the pivot's on the plate."""

    result: HandBrake
    spring: TorsionResult
    load: PlateLoad
    trace: Trace

    @property
    def spring_part(self) -> TorsionSpring:
        """Wound, as it holds the lever up."""
        return torsion_spring("Brake spring", self.spring, arbor=_ARBOR).at(self.spring.angles[0])

    @property
    def spring_place(self) -> Place:
        """Its second leg lies along the handle."""
        part = self.spring_part
        x, y, _ = part.ports()["second_leg"].place.z
        return Place((*PIVOT, _LEVER_FRONT + 1 + part.installed.body_length)).turned(math.atan2(y, x)).flipped()

    def _peg(self, leg: str) -> Point:
        """From the pivot, against the outer side of the leg's tip."""
        seat, coil = self.spring_place @ self.spring_part.ports()[leg].place, self.spring_part.installed.coil
        out = 1 + (coil.wire.diameter + _PEG + 0.3) / coil.mean_diameter
        x, y = ((seat.origin[k] - PIVOT[k]) * out + (_LEG - 3) * seat.z[k] for k in (0, 1))
        return round(x, 1), round(y, 1)

    @property
    def plate_holes(self) -> tuple[Pattern, Pattern]:
        return tapped("brake", "M16", (PIVOT,)), bored("peg", _PEG, "H7", (self._peg("first_leg"),)).moved(*PIVOT)

    @property
    def lever(self) -> Plate:
        return _lever(self._peg("second_leg"))

    def opening(self, plate: float) -> tuple[float, float, float, float]:
        """For the handle in a wall, from the front of a `plate` this thick. Its top is the lever's stop."""
        near = plate - _LEVER_FRONT
        return near - 6, PIVOT[1] - 48, near + _LEVER + 6, PIVOT[1] + _LEVER_HALF

    def publish(self, results: Results, id: str) -> None:
        results.value(f"{id}.torque", self.result.torque, "N*m")
        results.value(f"{id}.time", self.result.time, "s")
        results.add(id, self.trace)
        publish_torsion(results, f"{id}.spring", self.spring, "Spring of the brake lever")


def _lever(peg: Point) -> Plate:
    tail, half, lobe = -PIVOT[0] - _PAD[0] / 2, _LEVER_HALF, rounded_up(peg[1] + 10, 5)
    top = [(_HANDLE + 20, half), (70.0, half), (50.0, lobe), (10.0, lobe), (-20.0, half), (tail, half)]
    return Plate(
        name="Brake lever",
        material=material("ASTM A36"),
        finish="Prime and paint, but not under the lining",
        outline=Contour.polygon([(tail, -half), (_HANDLE + 20, -half), *top], [0, 10, 10, 0, 0, 0, 0, 0]),
        thickness=_LEVER,
        holes=(bored("pivot", _SEAT, "H8"), bored("peg", _PEG, "H7", (peg,))),
    )


def size_brake(hand_force: float, inertia: float, speed: float, stop_time: float) -> Brake:
    """`inertia` and `speed` are at the drum."""
    lever = _lever((_LEG, 22.0))
    left, _, right, _ = lever.outline.bounds
    # Half as much again as the lever's weight needs holds it up against its stop.
    least = 1.5 * lever.mass * GRAVITY * (left + right) / 2
    duty = TorsionDuty(
        min_torque=least,
        max_torque=1.1 * least,
        stroke=_GAP / PIVOT[0] + 4 * DEG,
        arbor_diameter=_ARBOR,
        bore_diameter=_ARBOR + 16,
        max_length=_ARBOR_LENGTH - 2,
        static=True,
    )
    spring = size_torsion(duty, first_leg=_LEG, second_leg=_LEG, free_angle=270 * DEG)
    hand, arms = hand_force - spring.torques[1] / _HANDLE, (_HANDLE, PIVOT[0], -PIVOT[1] - _DRUM / 2)
    result = hand_brake(hand, arms, _DRUM, _PAD[0] * _PAD[1], inertia, speed, stop_time)
    # The pivot stands about twice its shoulder's width from the plate's welded foot, and spreads its load as wide.
    load = PlateLoad("Brake pivot", result.force + hand_force, 0.0, _LEVER / 2 - _LEVER_FRONT, 70.0, 2 * _SHOULDER)
    pin = pin_in_bending("Pivot of the lever", load.along, load.offset, 13.5, _BAR, 2.0)
    return Brake(result, spring, load, Trace("Hand brake", (*result.trace.entries, pin.under("pivot"))))


def fit_brake(
    group: Assembly, item: int, brake: Brake, shaft: Placed, holes: tuple[Anchor, Anchor], frame: Place
) -> None:
    """On a shaft with a `drum key` seat. `holes` are the pivot's, from behind, and the peg's bore.

    The lever goes on and off through the cycle. Takes `item` to `item + 9`.
    """
    assert isinstance(shaft.part, Turned)
    fit_key(group, item, shaft, "drum key")
    along, plate = shaft.place.shifted(z=DRUM_START - frame.local(shaft.place.origin)[2]), holes[0].holes.depth
    drum = attach_at(group, item + 1, _drum(shaft.part.diameter), "bore", shaft["journal"], along)
    group.allow_overlap(
        group.attach(item + 2, set_screw("M8", 12), "thread", drum["set screw"], flip=True), drum, "thread"
    )
    pin = group.attach(item + 3, _pivot(plate), "body.start", holes[0])
    group.allow_overlap(pin, holes[0].owner, "thread")
    wound = brake.spring_part
    spring = attach_at(group, item + 4, wound, "arbor", pin["arbor"], frame @ brake.spring_place)
    lever = attach_at(
        group, item + 5, brake.lever, "pivot.bore", pin["seat"], frame.shifted(*PIVOT, _LEVER_FRONT - _LEVER)
    )
    fit_ring(group, item + 6, pin, "ring")
    peg = group.attach(item + 7, dowel(_PEG, 24), "outside", lever["peg.bore"])
    group.attach(item + 8, dowel(_PEG, _LONG_PEG), "outside", holes[1], offset=plate - _LONG_PEG)
    edge = Face(lever.place @ Place((-PIVOT[0], _LEVER_HALF, _LEVER / 2), X, Y))
    pad, travel = group.attach(item + 9, _lining(), "back", Anchor(lever, "edge", edge)), 0.95 * _GAP / PIVOT[0]
    group.turns([lever, peg, pad], lever["pivot.bore"], lambda t: -travel * there_and_back(t))
    group.reshapes(spring, lambda t: wound.at(wound.wound + travel * there_and_back(t)))
    group.note(phrase("Wind the spring {angle:.0f}° from free, to lie under the lever's peg.", angle=wound.wound / DEG))
    group.note("Bond the lining to the lever with the adhesive that its maker names.")


def _drum(bore: float) -> Turned:
    return Turned(
        name="Brake drum",
        material=_BAR,
        sections=(Section("boss", bore + 24, 20.0, fillet=1.0), Section("drum", _DRUM, DRUM_LENGTH - 20)),
        bores=(BoreStep("bore", bore, 0.0, DRUM_LENGTH, Function.HUB, key=key_for(bore)),),
        cross_holes=(CrossHole("set screw", 10.0, 8.0, math.pi / 2, "M8", one_wall=True),),
        chamfer=1.0,
    )


def _pivot(plate: float) -> Turned:
    return Turned(
        name="Brake pivot",
        material=_BAR,
        finish="Oil",
        sections=(
            Section("thread", 16.0, plate, thread="M16"),
            Section("body", _SHOULDER, -_LEVER_FRONT - _ARBOR_LENGTH),
            Section("arbor", _ARBOR, _ARBOR_LENGTH),
            Section("seat", _SEAT, _LEVER + 6, Function.SLIDING),
        ),
        grooves=(ring_groove("ring", _SEAT, plate - _LEVER_FRONT + _LEVER + 0.2, 1),),
        flats=(Flat("spanner flats", plate + 12, 14.0, 2.0, pair=True),),
        chamfer=1.0,
    )


def _lining() -> Envelope:
    length, width, thickness = _PAD
    body = Prism(Contour.rectangle(length, width), thickness)
    return Envelope(
        name="Brake lining",
        designation=phrase(
            "Moulded friction lining, {length:g} × {width:g} × {thickness:g}",
            length=length,
            width=width,
            thickness=thickness,
        ),
        material_name="Friction lining",
        bodies=(body,),
        named_ports=(("back", Face(Place().flipped())),),
        unit_mass=body.volume * LINING_DENSITY,
    )
