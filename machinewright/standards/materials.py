"""Materials, by the name that a supplier knows them by."""

from __future__ import annotations

import re
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache

from machinewright.errors import InputError
from machinewright.standards.own import own_tables
from machinewright.standards.table import rows
from machinewright.units import GPA, KG, METRE

_SOLD_COLD_DRAWN = {"1018"}


@dataclass(frozen=True)
class Material:
    """Strengths and moduli in MPa, density in t/mm³. The strengths hold up to `thickest`, where that is known."""

    name: str
    tensile_strength: float
    yield_strength: float
    elastic_modulus: float
    shear_modulus: float
    density: float
    brinell: float | None = None
    group: str = "steel"
    thickest: float | None = None
    source: str = ""
    """The user's file that it came from, if any."""


@cache
def listed_materials() -> tuple[Material, ...]:
    return tuple(
        Material(
            row["name"],
            float(row["tensile_MPa"]),
            float(row["yield_MPa"]),
            float(row["E_GPa"]) * GPA,
            float(row["G_GPa"]) * GPA,
            float(row["density_kg_m3"]) * KG / METRE**3,
            float(row["brinell"]) if row["brinell"] else None,
            row["group"],
            float(row["up_to_mm"]) if row["up_to_mm"] else None,
        )
        for row in rows("materials")
    )


def materials() -> tuple[Material, ...]:
    return (*listed_materials(), *own_tables().materials)


@cache
def _essence(name: str) -> str:
    """`SAE-1018 cd` and `AISI 1018 CD` have the same."""
    return re.sub(r"^\W*(?:(?:AISI|SAE|ASTM)\W*)+|\bGR(?:ADE|ADO)?\b|[ ./_-]", "", name.upper())


def usual_condition(name: str) -> str | None:
    """The full name of a plain carbon steel that `name` gives by its grade alone."""
    grade, known = _essence(name), {_essence(each.name): each.name for each in materials()}
    return None if grade in known else known.get(grade + ("CD" if grade in _SOLD_COLD_DRAWN else "HR"))


def material(name: str) -> Material:
    """Look a material up, whatever the case, spacing and prefix of its name."""
    for same in (str.upper, _essence):
        for candidate in materials():
            if same(candidate.name) == same(name):
                return candidate
    if usual := usual_condition(name):
        return material(usual)
    names = [candidate.name for candidate in materials()]
    nearest = get_close_matches(name.upper(), names, n=3) or names
    raise InputError(f"there is no material {name!r} in the table", f"Use one such as {', '.join(nearest)}")
