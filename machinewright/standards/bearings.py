"""Ball bearings: deep-groove, and inserts in pillow blocks and square flange housings."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cache
from typing import Any, TypeVar

from machinewright.errors import InputError
from machinewright.standards.own import own_tables
from machinewright.standards.table import rows
from machinewright.units import KN


@dataclass(frozen=True)
class Bearing:
    """`width` is that of the inner ring. The ratings are C and C0 of ISO 281 and ISO 76."""

    designation: str
    bore: float
    width: float
    dynamic_rating: float
    static_rating: float
    source: str = field(default="", kw_only=True)
    """The user's file that it came from, if any."""


@dataclass(frozen=True)
class DeepGroove(Bearing):
    """`corner_radius` is the largest shaft fillet that the ring clears."""

    outside: float
    corner_radius: float


@dataclass(frozen=True)
class HousedBearing(Bearing):
    """A set-screw insert in a housing. The balls run `ring_offset` from the ring's plain face."""

    ring_offset: float
    length: float
    housing_width: float
    bolt_spacing: float
    hole: float
    bolt: str
    base_thickness: float


@dataclass(frozen=True)
class PillowBlock(HousedBearing):
    centre_height: float
    height: float
    slot_length: float
    assumed: str = ""


@dataclass(frozen=True)
class FlangeUnit(HousedBearing):
    """The balls run `centre_offset` from the mounting face."""

    centre_offset: float


_COLUMNS = {
    "bore": "d", "width": "B", "outside": "D", "corner_radius": "r_min", "ring_offset": "S", "length": "L",
    "housing_width": "A", "bolt_spacing": "J", "hole": "N", "base_thickness": "base", "centre_height": "H",
    "height": "H2", "slot_length": "N1", "centre_offset": "A2",
}  # fmt: skip

AnyBearing = TypeVar("AnyBearing", bound=Bearing)


@cache
def _read(table: str, kind: type[AnyBearing]) -> tuple[AnyBearing, ...]:
    """A table by bore, and within a bore from the lightest series to the heaviest."""
    found = []
    for row in rows(table):
        cells: dict[str, Any] = {name: row[name] for name in ("designation", "bolt") if name in row}
        cells |= {name: float(row[column]) for name, column in _COLUMNS.items() if column in row}
        found.append(kind(dynamic_rating=float(row["C_kN"]) * KN, static_rating=float(row["C0_kN"]) * KN, **cells))
    return tuple(sorted(found, key=lambda each: (each.bore, each.dynamic_rating)))


def _with_own(listed: tuple[AnyBearing, ...], kind: type[AnyBearing]) -> tuple[AnyBearing, ...]:
    """The user's come first within a bore, and take the place of any of the same designation."""
    own = sorted((each for each in own_tables().bearings if isinstance(each, kind)), key=lambda one: one.dynamic_rating)
    names = {compact(each.designation) for each in own}
    kept = (each for each in listed if each.designation not in names)
    return tuple(sorted((*own, *kept), key=lambda each: each.bore))


def compact(designation: str) -> str:
    return "".join(designation.upper().split())


def deep_groove_bearings() -> tuple[DeepGroove, ...]:
    return _with_own(_read("deep_groove_bearings", DeepGroove), DeepGroove)


def pillow_blocks() -> tuple[PillowBlock, ...]:
    doubt = "Mounting sizes of the UCP3 series are unconfirmed: compare them with the maker's sheet before drilling"
    heavy = (replace(each, assumed=doubt) for each in _read("pillow_blocks_heavy", PillowBlock))
    return _with_own((*_read("pillow_blocks", PillowBlock), *heavy), PillowBlock)


def flange_units() -> tuple[FlangeUnit, ...]:
    return _with_own(_read("flange_units", FlangeUnit), FlangeUnit)


def bearing(designation: str) -> Bearing:
    """Any bearing by its designation, such as 6206, UCP208 or UCF 205."""
    known: dict[str, Bearing] = {
        compact(each.designation): each for each in (*deep_groove_bearings(), *pillow_blocks(), *flange_units())
    }
    name = compact(designation)
    if name not in known:
        nearest = get_close_matches(name, known, n=3) or ["6206", "UCP206", "UCF206"]
        raise InputError(f"there is no bearing {designation!r} in the table", f"Use one such as {', '.join(nearest)}")
    return known[name]
