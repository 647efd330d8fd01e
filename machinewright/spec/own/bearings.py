"""A user's table of ball bearings."""

from __future__ import annotations

from typing import Any

from machinewright.errors import InputError
from machinewright.language.phrases import Verbatim
from machinewright.spec.files import NamedFile
from machinewright.spec.own.cells import choice_in, entries, fault, figure, length, measured, name_in
from machinewright.spec.tables.headings import Column
from machinewright.spec.tables.reader import Row
from machinewright.standards.bearings import Bearing, DeepGroove, FlangeUnit, PillowBlock, bearing, compact
from machinewright.standards.bolts import thread_within

_TYPES = {
    "deep groove": ("ball bearing", "rígido de bolas", "rodamiento"),
    "pillow block": ("chumacera", "chumacera de pie"),
    "flange": ("flange unit", "brida", "chumacera de brida"),
}
_CLASSES: dict[str, type[Bearing]] = {"deep groove": DeepGroove, "pillow block": PillowBlock, "flange": FlangeUnit}
COLUMNS = (
    Column("designation", ("name", "bearing", "designación", "referencia")),
    Column("type", ("tipo",), required=False),
    Column("like", ("como",), required=False),
    measured("dynamic_rating", "a force", "kN", "C", "Cr", "carga dinámica", required=True),
    measured("static_rating", "a force", "kN", "C0", "C0r", "carga estática", required=True),
    length("bore", "agujero"),
    length("width", "ancho"),
    length("outside", "outside diameter", "exterior"),
    *map(length, ("corner_radius", "ring_offset", "length", "housing_width", "bolt_spacing", "hole")),
    *map(length, ("base_thickness", "centre_height", "height", "slot_length", "centre_offset")),
)


def read_bearings(file: NamedFile) -> tuple[Bearing, ...]:
    return entries(file, COLUMNS, lambda row: _bearing(row, Verbatim(file.name)), lambda one: compact(one.designation))


def _model(row: Row) -> Bearing | None:
    """The built-in bearing whose sizes fill the row's empty cells."""
    try:
        return bearing(row.text("like") or row.text("designation"))
    except InputError as error:
        if row.text("like"):
            raise row.error("like", error.problem, error.mend) from None
        return None


def _bearing(row: Row, source: str) -> Bearing:
    name, model = name_in(row, "designation"), _model(row)
    if not (model or row.text("type")):
        mend = f"Give its type ({', '.join(_TYPES)}) and sizes, or name a built-in bearing in a column headed like"
        raise fault(row, "type", f"nothing says what {name} is", mend)
    kind = _CLASSES[choice_in(row, "type", _TYPES)] if row.text("type") else type(model)
    sizes: dict[str, Any] = {}

    def size(column: str, least: float, most: float) -> float:
        sizes[column] = figure(row, column, (least, most), "mm", getattr(model, column, None))
        return sizes[column]

    bore = size("bore", 3, 500)
    if kind is DeepGroove:
        wall = (size("outside", 1.1 * bore, 4.5 * bore) - bore) / 2
        size("corner_radius", 0.05, min(wall, size("width", 0.4 * wall, 3 * wall)) / 3)
    else:
        width = size("width", 0.5 * bore, 3 * bore)
        size("ring_offset", 0.2 * width, 0.6 * width)
        hole = size("hole", 6.6, max(bore, 14))
        size("housing_width", hole + 4, 4 * bore)
        spacing = size("bolt_spacing", (1.7 * bore + 2 * hole) if kind is PillowBlock else 1.5 * bore, 9 * bore)
        size("length", spacing + hole + 4, 1.7 * spacing)
        bolt = getattr(model, "bolt", "")
        sizes["bolt"] = bolt if bolt and getattr(model, "hole", 0) == hole else thread_within(hole).name
        if kind is PillowBlock:
            centre = size("centre_height", 0.85 * bore, 4 * bore)
            size("base_thickness", 3, centre - bore / 2)
            size("height", centre + 0.7 * bore, centre + 3 * bore)
            size("slot_length", hole + 0.5, min(3 * hole, sizes["length"] - spacing - 2))
        else:
            size("base_thickness", 3, sizes["housing_width"] - 1)
            size("centre_offset", sizes["ring_offset"], sizes["housing_width"])
    # Over the built-in tables, C lies between 2 and 81 MPa times the bore squared.
    dynamic = figure(row, "dynamic_rating", (0.5 * bore**2, 150 * bore**2), "kN")
    static = figure(row, "static_rating", (0.25 * dynamic, 1.6 * dynamic), "kN")
    assert issubclass(kind, Bearing)
    return kind(designation=name, dynamic_rating=dynamic, static_rating=static, source=source, **sizes)
