"""What a spring maker can hold on a cold-wound spring, as plus or minus."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.springs.coil import Coil
from machinewright.errors import RangeError
from machinewright.standards.table import rows

# Workshop choices, where no table was to hand.
LOAD_SHARE = 0.10
INITIAL_TENSION_SHARE = 0.15
FREE_ANGLE_DEGREES = 10.0


def _look_up(table: str, size: float, index: float) -> float | None:
    for row in rows(table):
        if size <= float(row["up_to_mm"]):
            return next(float(row[key]) for key in list(row)[1:] if index <= float(key.removeprefix("index_")) + 1e-6)
    return None


def diameter_tolerance(coil: Coil) -> float:
    """Grade 2 of DIN 2095 and DIN 2097. An index from 3 to 4, which they leave out, is given that of 4."""
    found = _look_up("spring_diameter_tolerances", coil.mean_diameter, coil.index)
    if found is None:
        raise RangeError(
            f"a mean diameter of {coil.mean_diameter:g} mm is past the 200 mm of cold-wound springs",
            "Use a smaller diameter, or several springs",
        )
    return found


def extension_length_tolerance(coil: Coil, free_length: float) -> float:
    """Grade 2 of DIN 2097."""
    return _look_up("spring_length_tolerances", free_length, coil.index) or round(0.015 * free_length, 1)


def compression_force_tolerance(coil: Coil, active_coils: float, force: float) -> float:
    """Grade 2 by the formula of EN 15800, from a public transcription; the factor for the coils is as recalled.

    At no force, and divided by the rate, it is the tolerance of the free length.
    """
    w = coil.index / 10
    size = 65.92 * coil.wire.diameter**3.3 / coil.mean_diameter**1.6 * (-0.84 * w**3 + 3.781 * w**2 - 4.244 * w + 2.274)
    return float(size * (0.803 + 8 / (5 * active_coils) - 1 / (3 * active_coils**2)) + 0.015 * force)


@dataclass(frozen=True)
class Tolerances:
    """What a spec asks in place of the usual tolerances, as shares of each figure."""

    rate: float | None = None
    force: float | None = None
    initial_tension: float | None = None

    def of_rate(self, rate: float) -> float:
        return (self.rate or LOAD_SHARE) * rate

    def of_extension(self, force: float) -> float:
        return (self.force or LOAD_SHARE) * force

    def of_compression(self, coil: Coil, active_coils: float, force: float) -> float:
        return self.force * force if self.force and force else compression_force_tolerance(coil, active_coils, force)

    def of_tension(self, tension: float, least_held: float) -> float | None:
        """None where the initial tension is too low for a coiler to hold, unless the spec insists."""
        if tension < least_held and not (self.initial_tension and tension):
            return None
        return (self.initial_tension or INITIAL_TENSION_SHARE) * tension
