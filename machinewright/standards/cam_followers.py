"""Stud-type track rollers, for the followers of cams."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

from machinewright.errors import InputError
from machinewright.language.phrases import phrase
from machinewright.standards.table import rows
from machinewright.units import KN

UNCONFIRMED = "sizes and ratings are recalled; confirm them in the maker's catalogue"


@dataclass(frozen=True)
class Roller:
    diameter: float
    width: float
    stud: float
    thread: str
    stud_length: float
    dynamic_rating: float
    static_rating: float

    @property
    def designation(self) -> str:
        return phrase("KR {diameter:g}", diameter=self.diameter)


@cache
def rollers() -> tuple[Roller, ...]:
    """Smallest first."""
    return tuple(
        Roller(
            float(row["diameter"]),
            float(row["width"]),
            float(row["stud"]),
            row["thread"],
            float(row["stud_length"]),
            float(row["dynamic_kN"]) * KN,
            float(row["static_kN"]) * KN,
        )
        for row in rows("cam_followers")
    )


def roller_of(diameter: float) -> Roller:
    for roller in rollers():
        if abs(roller.diameter - diameter) < 1e-6:
            return roller
    sizes = ", ".join(f"{roller.diameter:g}" for roller in rollers())
    raise InputError(f"there is no roller of Ø{diameter:g} in the table", f"Use one of {sizes} mm")
