"""A user's table of the sizes of plate, bar and tube that a supplier sells."""

from __future__ import annotations

from machinewright.language.phrases import Verbatim
from machinewright.spec.files import NamedFile
from machinewright.spec.own.cells import choice_in, entries, figure, length
from machinewright.spec.tables.headings import Column
from machinewright.spec.tables.reader import Row
from machinewright.standards.own import OwnStock, Supply
from machinewright.standards.sections import Section, angle, flat, tube

_SHAPES = {
    "plate": ("sheet", "placa", "chapa", "lámina", "plancha"),
    "round bar": ("bar", "round", "barra", "barra redonda", "redondo"),
    "flat bar": ("flat", "square bar", "platina", "pletina", "solera"),
    "tube": ("square tube", "rectangular tube", "SHS", "RHS", "tubo", "tubo cuadrado", "tubo rectangular"),
    "angle": ("ángulo", "angular"),
}
COLUMNS = (
    Column("shape", ("form", "type", "forma", "perfil", "tipo")),
    length("diameter", "diámetro"),
    length("thickness", "wall", "espesor"),
    length("width", "ancho"),
    length("depth", "height", "alto"),
)


def read_stock(file: NamedFile) -> OwnStock:
    found = set(entries(file, COLUMNS, _size, None))
    plates, bars = (
        tuple(sorted(size for shape, size in found if shape == wanted and isinstance(size, float)))
        for wanted in ("plate", "round bar")
    )
    sections = sorted((size for _, size in found if isinstance(size, Section)), key=lambda each: each.name)
    flats = tuple(sorted((each.width, each.depth) for each in sections if each.shape == "flat"))
    return OwnStock(Verbatim(file.name), Supply(plates, bars, flats), tuple(sections))


def _size(row: Row) -> tuple[str, float | Section]:
    shape = choice_in(row, "shape", _SHAPES)
    if shape == "plate":
        return shape, figure(row, "thickness", (0.4, 300), "mm")
    if shape == "round bar":
        return shape, figure(row, "diameter", (2, 1000), "mm")
    width = figure(row, "width", (8, 500), "mm")
    if shape == "flat bar":
        return shape, flat(width, figure(row, "thickness", (1.5, width), "mm"))
    if shape == "angle":
        figure(row, "depth", (width, width), "mm", width)
        return shape, angle(width, figure(row, "thickness", (width / 20, width / 4), "mm"))
    width, depth = sorted((width, figure(row, "depth", (width / 5, 5 * width), "mm", width)))
    # The frame's checks hold for walls that do not buckle locally.
    return shape, tube(depth, width, figure(row, "thickness", (max(0.7, depth / 70), width / 6), "mm"))
