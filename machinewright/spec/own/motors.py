"""A user's table of three-phase motors on feet."""

from __future__ import annotations

from machinewright.language.phrases import Verbatim
from machinewright.spec.files import NamedFile
from machinewright.spec.own.cells import entries, fault, figure, length, measured, name_in
from machinewright.spec.tables.headings import Column
from machinewright.spec.tables.reader import Row
from machinewright.standards.bolts import thread_within
from machinewright.standards.motors import FRAMES, POLES, ListedMotor, MotorFrame
from machinewright.units import KG, KW

COLUMNS = (
    Column("designation", ("name", "model", "motor", "modelo", "referencia")),
    measured("power", "a power", "kW", "potencia", required=True),
    Column("poles", ("polos",), "number"),
    Column("frame", ("carcasa", "tamaño")),
    measured("mass", "a mass", "kg", "weight", "masa", "peso"),
    measured("radial_load", "a force", "N", "carga radial"),
    *map(length, ("axis_height", "across", "along", "setback", "hole", "shaft_diameter", "shaft_length")),
)


def read_motors(file: NamedFile) -> tuple[ListedMotor, ...]:
    return entries(file, COLUMNS, lambda row: _motor(row, Verbatim(file.name)), lambda each: each.designation.upper())


def _motor(row: Row, source: str) -> ListedMotor:
    if row.number("poles") not in POLES:
        raise row.error("poles", f"there is no motor of {row.number('poles'):g} poles", "Use 2, 4, 6 or 8")
    name = "".join(name_in(row, "frame").upper().split())
    usual = FRAMES.get(name)
    if usual is None and row.optional("axis_height") is None:
        raise row.error("frame", f"the sizes of frame {name} are not known", f"Give them, or use {', '.join(FRAMES)}")

    def size(column: str, least: float, most: float, unit: str = "mm") -> float:
        return figure(row, column, (least, most), unit, getattr(usual, column, None))

    height = size("axis_height", 56, 355)
    shaft, hole = size("shaft_diameter", 0.15 * height, 0.35 * height), size("hole", 6.6, 0.15 * height)
    if shaft % 1:
        raise fault(row, "shaft_diameter", f"a Ø{shaft:g} shaft takes an inch key", "Only metric shafts can be used")
    # Output and mass go nearly as the cube of the frame's size: the 100 frame gives about 2 kW and weighs 30 kg.
    bulk = (height / 100) ** 3
    frame = MotorFrame(
        Verbatim(name),
        height,
        size("across", 1.3 * height, 2 * height),
        size("along", 0.8 * height, 2 * height),
        size("setback", 0.4 * height, height),
        hole,
        shaft,
        size("shaft_length", 1.5 * shaft, 3.5 * shaft),
        usual.bolt if usual and usual.hole == hole else thread_within(hole).name,
        size("mass", 8 * KG * bulk, 70 * KG * bulk, "kg"),
        size("radial_load", 1.5 * height, 50 * height, "N"),
    )
    power = figure(row, "power", (0.2 * KW * bulk, 7 * KW * bulk), "kW")
    return ListedMotor(name_in(row, "designation"), power, int(row.number("poles")), frame, source)
