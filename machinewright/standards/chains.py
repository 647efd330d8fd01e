"""Roller chains of the ANSI and ISO B series, with one or several strands."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Literal

from machinewright.errors import InputError
from machinewright.language.phrases import phrase
from machinewright.standards.table import rows
from machinewright.units import KG, KN, METRE

Series = Literal["ANSI", "ISO B"]
LIGHT_CHAIN = "41"
# ASME B29.1 spaces strands by the inner width and 4.22 plate thicknesses.
_PLATES_BETWEEN_STRANDS = 4.22
_PIN_HEADS = 0.75  # pin diameters; covers the riveted heads, not the clip of a connecting link


@dataclass(frozen=True)
class RollerChain:
    """Strength and mass are of all strands together. `recalled` marks a transverse pitch that no table backs."""

    size: str
    series: str
    strands: int
    pitch: float
    roller_diameter: float
    inner_width: float
    pin_diameter: float
    plate_height: float
    transverse_pitch: float
    tensile_strength: float
    mass_per_length: float
    recalled: bool

    @property
    def designation(self) -> str:
        return phrase(
            "{which} {size}-{strands}",
            which="ANSI" if self.series == "ANSI" else "ISO 606",
            size=self.size,
            strands=self.strands,
        )

    @property
    def plate_thickness(self) -> float:
        """Estimated from the room between strands."""
        if not self.transverse_pitch:
            return self.pitch / 10
        return (self.transverse_pitch - self.inner_width) / _PLATES_BETWEEN_STRANDS

    @property
    def width(self) -> float:
        """Over the pins, estimated."""
        one = self.inner_width + _PLATES_BETWEEN_STRANDS * self.plate_thickness + _PIN_HEADS * self.pin_diameter
        return one + (self.strands - 1) * self.transverse_pitch


def _strengths(row: dict[str, str]) -> list[float]:
    single = float(row["tensile_kN"])
    if row["duplex_kN"]:
        return [single, float(row["duplex_kN"]), float(row["triplex_kN"])]
    return [single * strands for strands in ((1, 2, 3, 4) if row["transverse_pitch_mm"] else (1,))]


@cache
def roller_chains() -> tuple[RollerChain, ...]:
    """Every chain, by series and then from the smallest pitch."""
    return tuple(
        RollerChain(
            size=row["chain"],
            series=row["series"],
            strands=strands,
            pitch=float(row["pitch_mm"]),
            roller_diameter=float(row["roller_mm"]),
            inner_width=float(row["inner_width_mm"]),
            pin_diameter=float(row["pin_mm"]),
            plate_height=float(row["plate_height_mm"]),
            transverse_pitch=float(row["transverse_pitch_mm"] or 0),
            tensile_strength=strength * KN,
            mass_per_length=strands * float(row["kg_per_m"]) * KG / METRE,
            recalled=strands > 1 and row["multiple_strands"] == "recalled",
        )
        for row in rows("roller_chain")
        for strands, strength in enumerate(_strengths(row), 1)
    )


def roller_chain(name: str, strands: int | None = None) -> RollerChain:
    """Look up "60", "ANSI 60", "16B" or "16B-2". A name with no count is one strand, unless `strands` is given.

    >>> roller_chain("ansi 80-2").tensile_strength
    111200.0
    """
    bare = name.upper().replace(" ", "").removeprefix("ANSI").removeprefix("ISO606").removeprefix("ISO")
    size, _, count = bare.lstrip("#").partition("-")
    made = [chain for chain in roller_chains() if chain.size.lstrip("0") == size.lstrip("0")]
    if not made or (count and not count.isdecimal()):
        sizes = ", ".join(dict.fromkeys(chain.size for chain in roller_chains()))
        raise InputError(f"there is no roller chain {name!r} in the table", f"Use one of {sizes}")
    if count and strands and int(count) != strands:
        raise InputError(f"chain {name} has {count} strands, not {strands}", "Give the number of strands once")
    wanted = int(count) if count else strands or 1
    if not 1 <= wanted <= len(made):
        raise InputError(f"chain {size} is not listed with {wanted} strands", f"Use at most {len(made)}")
    return made[wanted - 1]
