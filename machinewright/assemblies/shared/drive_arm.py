"""An arm welded on a shaft's collar, whose pin enters a hole in a reel's flange and turns with it."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.bracket import pin_in_bending
from machinewright.calc.fatigue import RoundSection
from machinewright.calc.levers import flat_lever
from machinewright.calc.notches import Notch
from machinewright.calc.trace import Trace, Worksheet
from machinewright.calc.welds import PARALLEL_END, WeldGroup, WeldLoad, fillet_weld
from machinewright.errors import GeometryError, NoDesignError
from machinewright.parts.holes import bored
from machinewright.parts.outlines import belt_round
from machinewright.parts.place import Place, X, Z
from machinewright.parts.plate import Plate
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import Section
from machinewright.parts.weldment import Piece, Weld, Weldment
from machinewright.standards.materials import Material, material
from machinewright.standards.plates import thicknesses
from machinewright.units import rounded_up

WELD_ROOM = 20.0
"""Beside the arm, for its welds."""
_STEEL = material("ASTM A36")
_FACTOR = 2.0
_PIN_TAIL = 15.0
_LYING = Place(x=Z, z=X)


@dataclass(frozen=True)
class Flange:
    """What the pin enters, `gap` beyond the arm. Its hole lies at `radius`, or else near `usual_radius`."""

    diameter: float
    thickness: float
    gap: float
    usual_radius: float
    radius: float | None = None


@dataclass(frozen=True)
class DriveArm:
    flange: Flange
    collar: float
    radius: float
    thickness: float
    pin: float
    weld: float
    pin_weld: float
    trace: Trace

    def notch(self, at: float) -> Notch:
        """What its welds do to the shaft, with its first face `at` this distance along it."""
        work, why = Worksheet("Stress concentration"), "the highest that Shigley gives for a fillet weld"
        factor = work.assume("Fatigue factor", "K_f", PARALLEL_END, "", why)
        return Notch(
            "weld of the arm", (at, at + self.thickness), RoundSection(self.collar), factor, factor, work.trace()
        )

    def welded_on(self, shaft: Turned, at: float, notes: tuple[str, ...] = ()) -> Weldment:
        """The shaft lies along x, and the arm points up z. Its pieces are `shaft`, `arm` and `pin`."""
        plate = Plate(
            name="Drive arm",
            material=_STEEL,
            outline=belt_round((((0.0, 0.0), self.collar / 2 + 25), ((self.radius, 0.0), self.pin / 2 + 20))),
            thickness=self.thickness,
            holes=(bored("shaft", self.collar, "D10"), bored("pin", self.pin, "D10", ((self.radius, 0),))),
        )
        length = _PIN_TAIL + self.thickness + WELD_ROOM + self.flange.thickness
        sections = (Section("outside", self.pin, length, Function.LOOSE),)
        pin = Turned(name="Drive pin", material=shaft.material, sections=sections, chamfer=2.0)
        return Weldment(
            name="Shaft with drive arm",
            material=shaft.material,
            finish="Oil the shaft and paint the arm",
            notes=(
                "Preheat to 200 °C, weld with low-hydrogen electrodes, and cool slowly.",
                *notes,
            ),
            pieces=(
                Piece("shaft", shaft, _LYING),
                Piece("arm", plate, _LYING.shifted(z=at)),
                Piece("pin", pin, _LYING.shifted(x=self.radius, z=at - _PIN_TAIL)),
            ),
            welds=(
                Weld(("arm", "shaft"), (at, 0, -self.collar / 2), self.weld, all_round=True, both_sides=True),
                Weld(
                    ("pin", "arm"), (at, 0, self.radius + self.pin / 2), self.pin_weld, all_round=True, both_sides=True
                ),
            ),
        )


def size_drive_arm(torque: float, collar: float, flange: Flange, steel: Material) -> DriveArm:
    """For the greatest torque, with a pin of the shaft's `steel` that bears at the middle of the flange.

    The load turns with the arm, so it does not alternate.
    """
    lever = flange.gap + flange.thickness / 2
    for pin in range(20, 205, 5):
        least = rounded_up((collar + pin) / 2 + 2 * WELD_ROOM, 5)
        radius = flange.radius or max(least, rounded_up(flange.usual_radius, 5))
        if (bending := pin_in_bending("Drive pin", torque / radius, lever, pin, steel, _FACTOR)).ok:
            break
    if radius < least or radius + pin > flange.diameter / 2:
        problem = f"a Ø{pin} drive pin at R{radius:g} does not fit between the shaft's collar and the flange's rim"
        if flange.radius and least + pin <= flange.diameter / 2:
            mend = f"Put it between R{least:g} and R{flange.diameter / 2 - pin:g}"
            raise GeometryError(problem, mend, "reel.drive_radius")
        raise NoDesignError(problem, "Lower the pull on the line")
    force = torque / radius
    for thickness in thicknesses(max(12, 0.6 * pin)):
        twist = force * (lever + thickness / 2)
        # Its narrowest section, under the moment at its widest.
        plate = flat_lever(
            "Drive arm", force * (radius - collar / 2), (pin + 40, thickness), _STEEL, _FACTOR, twist=twist
        )
        if plate.ok:
            break
    # The pin's overhang loads the welds on the two faces as a couple.
    shear = force / 2 + twist / thickness
    on_shaft = fillet_weld(
        WeldGroup.circle(collar),
        WeldLoad(shear_y=shear, torque=torque / 2),
        _STEEL,
        thickness,
        largest=16,
        title="Weld of the arm to the shaft, in torsion, on each face",
    )
    on_pin = fillet_weld(
        WeldGroup.circle(pin),
        WeldLoad(shear_y=shear),
        _STEEL,
        thickness,
        largest=12,
        title="Weld of the pin, on each face",
    )
    traces = (bending.under("pin"), plate, on_shaft.trace.under("weld"), on_pin.trace.under("pin_weld"))
    trace = Trace("Drive arm, at the relief pressure", traces)
    return DriveArm(flange, collar, radius, thickness, float(pin), on_shaft.leg, on_pin.leg, trace)
