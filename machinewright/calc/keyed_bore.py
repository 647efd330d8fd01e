"""The bore and key of a wheel whose shaft is not part of the design."""

from __future__ import annotations

import math
from bisect import bisect_left
from dataclasses import dataclass

from machinewright.calc.hub import hub_diameter_for, hub_length_for
from machinewright.calc.keys import KeyDuty, KeyResult, check_key
from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import NoDesignError
from machinewright.language.phrases import phrase
from machinewright.standards.keys import key_for
from machinewright.standards.materials import Material, material
from machinewright.units import quantity_text

_BORES = (8, 10, 12, 14, 16, 18, 20, 22, 25, 28, *range(30, 100, 5), *range(100, 200, 10), *range(200, 320, 20))
_SHAFT_STEEL = "AISI 1045 HR"
_SHAFT_SHEAR = 40.0
_KEY_FACTOR = 1.5


@dataclass(frozen=True)
class KeyedBore:
    bore: float
    hub_length: float
    key: KeyResult
    trace: Trace


def _keyed(torque: float, bore: float, wheel_width: float, hub: Material, sized: bool) -> KeyedBore:
    duty = KeyDuty(torque=torque, safety_factor=_KEY_FACTOR, shaft=material(_SHAFT_STEEL), hub=hub)
    size = key_for(bore)
    useful = next((length for length in size.lengths if length >= 1.5 * bore + size.width), size.lengths[-1])
    shorter = [length for length in size.lengths if length < useful]
    enough = [*shorter, useful][bisect_left(shorter, True, key=lambda n: check_key(bore, n, duty).trace.ok)]
    hub_length = max(hub_length_for(bore, wheel_width), enough)
    key = check_key(bore, max(length for length in size.lengths if length <= hub_length), duty)
    work = Worksheet(phrase("Bore Ø{bore:g}", bore=bore), source="torsion of a round bar")
    work.given("Torque, with the service factor", "T", torque, "N*m")
    work.given("Bore", "d", bore, "mm")
    work.assume(
        phrase("Yield strength of the shaft, as {shaft_steel}", shaft_steel=_SHAFT_STEEL),
        "S_s",
        duty.shaft.yield_strength,
        "MPa",
        "not given",
    )
    stress = work.step("Shear stress in the shaft", "tau = 16 * T / (pi * d**3)", "MPa")
    if sized:
        work.assume("Shear stress allowed", "tau_a", _SHAFT_SHEAR, "MPa", "a first guess that leaves room for bending")
        work.check("torsion", "Shaft in torsion", stress, _SHAFT_SHEAR, "MPa", "Use a wheel that takes a larger bore")
    work.note("The shaft is not designed here: check it for bending under the shaft load.")
    work.add(key.trace.under("key"))
    return KeyedBore(bore, hub_length, key, work.trace())


def bore_for(torque: float, hub: Material) -> float:
    """The smallest usual shaft that carries a torque at 40 MPa in shear, through a key that holds."""
    for bore in _BORES:
        too_slender = 16 * torque / (math.pi * bore**3) > 2 * _SHAFT_SHEAR  # not worth a worksheet
        if not too_slender and _keyed(torque, float(bore), 0.0, hub, True).trace.ok:
            return float(bore)
    raise NoDesignError(
        f"no keyed shaft up to Ø{_BORES[-1]} carries {quantity_text(torque, 'N*m')}", "Lower the power or run faster"
    )


def keyed_bore(torque: float, bore: float | None, wheel_width: float, largest_hub: float, hub: Material) -> KeyedBore:
    """Check the key in a given bore, or size both. A sized bore stops at what the wheel takes, and then fails."""
    if bore:
        return _keyed(torque, bore, wheel_width, hub, False)
    fitting = max((each for each in _BORES if hub_diameter_for(each) <= largest_hub), default=_BORES[0])
    return _keyed(torque, min(bore_for(torque, hub), float(fitting)), wheel_width, hub, True)
