"""A user's table of materials."""

from __future__ import annotations

from machinewright.language.phrases import Verbatim
from machinewright.spec.files import NamedFile
from machinewright.spec.own.cells import choice_in, entries, figure, length, measured, name_in
from machinewright.spec.tables.headings import Column
from machinewright.spec.tables.reader import Row
from machinewright.standards.materials import Material, listed_materials

_GROUPS = {
    "steel": ("acero", "carbon steel", "alloy steel"),
    "stainless": ("stainless steel", "inoxidable", "acero inoxidable"),
    "iron": ("cast iron", "fundición", "hierro"),
    "aluminium": ("aluminum", "aluminio"),
    "bronze": ("brass", "bronce", "latón"),
}
# Wide bounds, which only catch a wrong unit or column: tensile strength, and Young's modulus over the group's usual.
_PLAUSIBLE = {
    "steel": ((250, 2600), (0.9, 1.1)),
    "stainless": ((350, 2200), (0.9, 1.2)),
    "iron": ((100, 1600), (0.6, 1.8)),
    "aluminium": ((60, 750), (0.9, 1.2)),
    "bronze": ((120, 1400), (0.7, 1.4)),
}
COLUMNS = (
    Column("name", ("material", "nombre", "grade")),
    Column("group", ("grupo", "family", "familia")),
    measured("tensile", "a stress", "MPa", "tensile strength", "ultimate", "Rm", "Sut", "rotura", required=True),
    measured("yield", "a stress", "MPa", "yield strength", "Re", "Sy", "fluencia", required=True),
    measured("E", "a stress", "GPa", "elastic modulus", "módulo elástico"),
    measured("G", "a stress", "GPa", "shear modulus"),
    measured("density", "a density", "kg/m^3", "densidad"),
    Column("brinell", ("HB", "hardness", "dureza"), "number", required=False),
    length("up_to", "hasta"),
)


def read_materials(file: NamedFile) -> tuple[Material, ...]:
    return entries(file, COLUMNS, lambda row: _material(row, Verbatim(file.name)), lambda each: each.name.upper())


def _material(row: Row, source: str) -> Material:
    name, group = name_in(row, "name"), choice_in(row, "group", _GROUPS)
    if any(each.name.upper() == name.upper() for each in listed_materials()):
        raise row.error("name", f"{name} is a built-in material", f"Give yours its own name, such as {name} certified")
    usual = min((each for each in listed_materials() if each.group == group), key=lambda each: each.elastic_modulus)
    strengths, (softest, stiffest) = _PLAUSIBLE[group]
    tensile, modulus = figure(row, "tensile", strengths, "MPa"), usual.elastic_modulus
    elastic = figure(row, "E", (softest * modulus, stiffest * modulus), "GPa", modulus)
    return Material(
        name,
        tensile,
        figure(row, "yield", (0.2 * tensile, tensile), "MPa"),
        elastic,
        figure(row, "G", (0.33 * elastic, 0.45 * elastic), "GPa", usual.shear_modulus * elastic / modulus),
        figure(row, "density", (0.82 * usual.density, 1.1 * usual.density), "kg/m^3", usual.density),
        None if row.optional("brinell") is None else figure(row, "brinell", (tensile / 5.5, tensile), ""),
        group,
        None if row.optional("up_to") is None else figure(row, "up_to", (1, 2000), "mm"),
        source,
    )
