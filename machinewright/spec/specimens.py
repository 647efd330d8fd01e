"""Reads the specimens of a spring test from testers' exports, or from points that were written down."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

from machinewright.errors import InputError
from machinewright.spec.quantity import Measure
from machinewright.spec.tables.headings import Column
from machinewright.spec.tables.reader import Table, read_tables

MOST_SPECIMENS = 1000

_LENGTH = Measure("a length", "mm")
_LENGTHS = ("length", "longitud", "largo", "height", "altura", "L")
SPECIMEN = Column(
    "specimen",
    (
        *("probeta", "sample", "muestra", "espécimen", "spring", "resorte", "muelle"),
        *("specimen id", "specimen no", "specimen number", "specimen name", "specimen label"),
        *("sample id", "sample no", "sample number", "sample name", "spring id", "spring no"),
        *("no probeta", "n probeta", "no de probeta", "número de probeta", "id probeta", "no muestra", "id muestra"),
        *("test", "ensayo", "id"),
    ),
    required=False,
)
SUPPLIER = Column(
    "supplier",
    ("proveedor", "shop", "workshop", "taller", "maker", "manufacturer", "fabricante", "vendor", "supplier name"),
    required=False,
)
_EXTENSION = Column(
    "extension",
    (
        *("alargamiento", "deflection", "displacement", "elongation", "elongación", "desplazamiento", "deflexión"),
        *("tensile extension", "compressive extension", "standard travel", "travel", "stroke", "carrera"),
        *("recorrido", "estiramiento", "compression", "compresión", "deformation", "deformación", "ext", "disp"),
        *_LENGTHS[:-1],
        *("crosshead", "distance", "distancia", "position", "posición", "s", "x", _LENGTHS[-1]),
    ),
    "quantity",
    _LENGTH,
    may_be_empty=True,
)
_FORCE = Column(
    "force",
    ("fuerza", "load", "carga", "standard force", "tensile load", "compressive load", "weight", "peso", "F"),
    "quantity",
    Measure("a force", "N"),
    may_be_empty=True,
)
_FREE_LENGTH = Column("free length", ("longitud libre", "largo libre", "L0"), "quantity", _LENGTH, required=False)


@dataclass
class Specimen:
    """`travel` holds extensions or, `by_length`, the spring's lengths. `skipped` counts rows that lack a reading."""

    name: str
    supplier: str
    file: str
    sheet: str
    by_length: bool
    free_length: float | None = None
    travel: list[float] = field(default_factory=list)
    force: list[float] = field(default_factory=list)
    skipped: int = 0


def read_specimens(paths: Sequence[Path]) -> list[Specimen]:
    specimens: list[Specimen] = []
    for k, path in enumerate(paths):
        if path in paths[:k]:
            raise InputError(f"{path} is given twice", "Name each file once")
        specimens += _specimens_in(path)
        if len(specimens) > MOST_SPECIMENS:
            mend = "Test fewer at once, or check that the specimen column does not just number the rows"
            raise InputError(f"there are more than {MOST_SPECIMENS} specimens", mend, str(path))
    spellings: dict[str, str] = {}
    for each in specimens:
        each.supplier = spellings.setdefault(_folded(each.supplier), each.supplier)
    for origin in ("sheet", "file"):
        names = Counter((each.supplier, each.name) for each in specimens)
        origins = Counter((each.supplier, each.name, getattr(each, origin)) for each in specimens)
        for each in specimens:
            where = getattr(each, origin)
            if names[each.supplier, each.name] > origins[each.supplier, each.name, where] and where:
                each.name = f"{each.name} ({where})"
    return specimens


@lru_cache(maxsize=4096)
def _folded(name: str) -> str:
    """What two spellings of one name share."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")


def _specimens_in(path: Path) -> list[Specimen]:
    tables = read_tables(path, (SPECIMEN, SUPPLIER, _EXTENSION, _FORCE, _FREE_LENGTH))
    found: dict[tuple[str, str, str], Specimen] = {}
    sheets = Counter(table.sheet for table in tables)
    numbers = Counter[str]()
    for table in tables:
        numbers[table.sheet] += 1
        name = table.sheet if len(sheets) > 1 else path.stem
        if sheets[table.sheet] > 1 and len(table.rows) > 1:  # a lone row across several tables is one spring's points
            name = table.label or _titled(table, SPECIMEN) or f"{name} {numbers[table.sheet]}"
            if SPECIMEN.name not in table.units and any((table.sheet, _folded(name)) == key[::2] for key in found):
                name += f" ({numbers[table.sheet]})"
        else:
            name = _titled(table, SPECIMEN) or name
        by_length = table.names[_EXTENSION.name] in _LENGTHS
        names = list(_filled(table, SPECIMEN, name, always=True))
        suppliers = _filled(table, SUPPLIER, _titled(table, SUPPLIER), always=False)
        supplier = ""
        for k, (row, name, given) in enumerate(zip(table.rows, names, suppliers, strict=True)):
            supplier = given or (supplier if k and name == names[k - 1] else "")
            key = (table.sheet, _folded(supplier), _folded(name))
            if key not in found:
                found[key] = Specimen(name, supplier, path.name, table.sheet, by_length)
            specimen = found[key]
            specimen.free_length = specimen.free_length or row.optional(_FREE_LENGTH.name)
            travel, force = row.optional(_EXTENSION.name), row.optional(_FORCE.name)
            if travel is None or force is None:
                specimen.skipped += 1
            else:
                specimen.travel.append(travel)
                specimen.force.append(force)
    return list(found.values())


def _filled(table: Table, column: Column, default: str, always: bool) -> Iterator[str]:
    """A name written once, as in a merged cell, holds for the rows under it."""
    texts = [row.text(column.name) for row in table.rows]
    once = always or not any(a and a == b for a, b in pairwise(texts))
    for text in texts:
        default = (text or default) if once else default
        yield text or default


def _titled(table: Table, column: Column) -> str:
    """The name in a title row such as `Specimen: A1`."""
    for cells in reversed(table.titles):
        split = [re.split(r"\s*[:=]\s*|\s+(?=\S*\d)", cell, maxsplit=1) for cell in cells]
        for key, value in (*(pair for pair in split if len(pair) == 2), *pairwise(cells)):
            rank = column.rank(key)
            if value and rank is not None and key.strip(": ").lower() not in ("test", "ensayo", "id"):
                return value
    return ""
