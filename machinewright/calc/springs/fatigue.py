"""Fatigue of spring wire that is worked between two loads, by Norton's torsional Goodman line."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.springs.coil import STRONGER
from machinewright.calc.trace import Worksheet
from machinewright.errors import RangeError
from machinewright.language.phrases import phrase
from machinewright.standards.spring_wire import Wire

NORTON = "Norton, Machine Design, spring design"
_THICKEST_TESTED = 10.0


@dataclass(frozen=True)
class ShearFatigue:
    initial: float
    mean: float
    alternating: float
    factor: float


def require_fatigue_data(wire: Wire) -> None:
    if wire.grade.group == "bronze":
        raise RangeError(
            f"there are no fatigue figures for {wire.grade.name}",
            "Use a steel wire, or set duty.static = true if the load seldom changes",
        )


def body_fatigue(work: Worksheet, wire: Wire, peened: bool, required: float) -> ShearFatigue:
    """Needs F_1, F_2 and K_w. Leaves F_a, F_m, S_us and S_es. The least force stays as it is while the range grows.

    The line passes through 0.707 S_ew in both mean and amplitude. Some editions print 0.5; the point used here
    already lies below what Zimmerli measured (241 MPa about a mean of 379 MPa, unpeened).
    """
    require_fatigue_data(wire)
    work.step("Alternating force", "F_a = (F_2 - F_1) / 2", "N", NORTON)
    work.step("Mean force", "F_m = (F_2 + F_1) / 2", "N", NORTON)
    work.step("Direct shear factor", "K_s = 1 + 0.5 / C", "", NORTON)
    initial = work.step("Initial shear stress", "tau_i = K_s * 8 * F_1 * D / (pi * d**3)", "MPa", NORTON)
    mean = work.step("Mean shear stress", "tau_m = K_s * 8 * F_m * D / (pi * d**3)", "MPa", NORTON)
    alternating = work.step("Alternating shear stress", "tau_a = K_w * 8 * F_a * D / (pi * d**3)", "MPa", NORTON)
    ultimate = work.step("Ultimate shear strength", "S_us = 0.67 * S_ut", "MPa", NORTON)
    if wire.grade.group == "steel" and wire.diameter <= _THICKEST_TESTED:
        label = phrase("Endurance limit of {which} wire", which="peened" if peened else "unpeened")
        endurance = work.given(label, "S_ew", 465.0 if peened else 310.0, "MPa", "Norton, after Zimmerli")
        if endurance > 0.7 * ultimate:
            raise RangeError(
                f"a wire of {wire.tensile_strength:.0f} MPa is weaker than those whose endurance was measured",
                "Use spring-tempered wire",
            )
        work.step("Mean and amplitude that it endures", "S_w = 0.707 * S_ew", "MPa", NORTON)
    else:
        why = "Zimmerli's tests cover neither stainless wire nor wire over 10 mm; no credit is taken for peening"
        work.assume("Share of the tensile strength endured from zero load", "s_f", 0.3, "", why)
        work.step("Mean and amplitude that it endures", "S_w = s_f * S_ut / 2", "MPa", NORTON)
    work.step("Fully reversed endurance limit", "S_es = S_w * S_us / (S_us - S_w)", "MPa", NORTON)
    factor = work.step(
        "Fatigue factor", "n_f = S_es * (S_us - tau_i) / (S_es * (tau_m - tau_i) + S_us * tau_a)", "", NORTON
    )
    mend = phrase("{stronger}, or narrow the range of force", stronger=STRONGER)
    work.check("fatigue", "Fatigue factor of the coils", required, factor, "", mend, NORTON)
    return ShearFatigue(initial, mean, alternating, factor)
