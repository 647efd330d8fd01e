"""The standard sizes of splines."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from machinewright.errors import InputError
from machinewright.language.phrases import phrase
from machinewright.standards.table import rows
from machinewright.units import INCH

METRIC_MODULES = (0.5, 0.75, 1.0, 1.25, 1.5, 1.75, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0)
_TENTH = INCH / 10_000


class StraightSize(NamedTuple):
    series: str
    teeth: int
    minor: float
    major: float
    width: float

    @property
    def name(self) -> str:
        return f"{self.teeth}x{self.minor:g}x{self.major:g}"


class StubPitch(NamedTuple):
    """An inch pitch. Its class 5 tolerances are (base, per tooth), in mm."""

    pitch: float
    machining: tuple[float, float]
    variation: tuple[float, float]
    tip_tolerance: float

    @property
    def name(self) -> str:
        return phrase("{pitch:g}/{stub:g}", pitch=self.pitch, stub=2 * self.pitch)

    @property
    def module(self) -> float:
        return INCH / self.pitch


@cache
def straight_sizes() -> tuple[StraightSize, ...]:
    """Both series of ISO 14, by major diameter."""
    sizes = (
        StraightSize(row["series"], int(row["teeth"]), *(float(row[f"{k}_mm"]) for k in ("minor", "major", "width")))
        for row in rows("straight_splines")
    )
    return tuple(sorted(sizes, key=lambda size: (size.major, size.minor)))


def straight_size(name: str) -> StraightSize:
    """Look up teeth x minor x major, such as `6x23x28`."""
    wanted = name.lower().replace("×", "x").replace(" ", "")
    for size in straight_sizes():
        if size.name == wanted:
            return size
    raise InputError(f"ISO 14 has no size {name!r}", f"Use one of {', '.join(size.name for size in straight_sizes())}")


@cache
def stub_pitches() -> tuple[StubPitch, ...]:
    """From the finest to the coarsest."""

    def tolerance(row: dict[str, str], name: str) -> tuple[float, float]:
        return float(row[f"{name}_base"]) * _TENTH, float(row[f"{name}_per_tooth"]) * _TENTH

    return tuple(
        StubPitch(
            float(row["pitch"]),
            tolerance(row, "machining"),
            tolerance(row, "variation"),
            float(row["tip_tolerance"]) * _TENTH,
        )
        for row in reversed(rows("stub_pitches"))
    )


def stub_pitch(name: str) -> StubPitch:
    """Look up a pitch such as `8/16`."""
    for pitch in stub_pitches():
        if pitch.name == name.replace(" ", ""):
            return pitch
    raise InputError(f"there is no stub pitch {name!r}", f"Use one of {', '.join(p.name for p in stub_pitches())}")
