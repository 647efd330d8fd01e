"""Metric coarse threads, and the bolts, nuts, washers and set screws made with them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache
from typing import Literal

from machinewright.errors import InputError, RangeError
from machinewright.standards.table import rows

Head = Literal["hex", "socket"]

# The preferred lengths of ISO 4014, 4017 and 4762.
_LENGTHS = (3, 4, 5, 6, 8, 10, 12, 16, *range(20, 70, 5), *range(70, 160, 10), *range(160, 380, 20))
_SECOND_CHOICE = ("M14", "M22", "M27", "M33")


@dataclass(frozen=True)
class Thread:
    """A thread, with its tap drill and its close, medium and coarse clearance holes."""

    name: str
    diameter: float
    pitch: float
    stress_area: float
    tap_drill: float
    hole_close: float
    hole_medium: float
    hole_coarse: float

    @property
    def pitch_diameter(self) -> float:
        return self.diameter - 3 * math.sqrt(3) / 8 * self.pitch

    @property
    def root_diameter(self) -> float:
        """Of the bolt: d3."""
        return self.diameter - 17 * math.sqrt(3) / 24 * self.pitch


@dataclass(frozen=True)
class Hardware:
    """The heads, nut and washer of one thread. A nut has the bolt's width across flats.

    The socket head's sizes are zero where no socket screw is made.
    """

    across_flats: float
    hex_height: float
    socket_diameter: float
    socket_height: float
    socket_key: float
    nut_height: float
    washer_bore: float
    washer_diameter: float
    washer_thickness: float


@dataclass(frozen=True)
class PropertyClass:
    name: str
    tensile_strength: float
    yield_strength: float
    proof_stress: float


@cache
def _all_threads() -> dict[str, Thread]:
    return {
        row["size"]: Thread(row["size"], **{key: float(cell) for key, cell in row.items() if key != "size"})
        for row in rows("metric_threads")
    }


def sizes() -> tuple[str, ...]:
    """Every size in the table, the second choices too."""
    return tuple(_all_threads())


def threads() -> tuple[Thread, ...]:
    """The first-choice sizes, smallest first."""
    return tuple(each for each in _all_threads().values() if each.name not in _SECOND_CHOICE)


def thread(name: str) -> Thread:
    """Look a thread up.

    >>> thread("M12").tap_drill
    10.2
    """
    found = _all_threads().get(name.strip().upper())
    if found is None:
        raise InputError(f"there is no thread {name!r} in the table", f"Use one of {', '.join(_all_threads())}")
    return found


def thread_for_hole(diameter: float) -> Thread:
    """The largest bolt that passes a hole with at least the close clearance."""
    fitting = [each for each in _all_threads().values() if each.hole_close <= diameter + 1e-6]
    if not fitting:
        raise RangeError(f"no bolt in the table passes a hole of Ø{diameter:g}", "Use a hole of Ø3.2 or more")
    return fitting[-1]


def thread_within(hole: float) -> Thread:
    """The largest bolt that passes a hole in a bought part with at least a medium clearance."""
    return max((each for each in threads() if each.hole_medium <= hole), key=lambda each: each.diameter)


def _fastener_row(size: str) -> dict[str, str]:
    return next(row for row in rows("fasteners") if row["size"] == thread(size).name)


@cache
def hardware(size: str) -> Hardware:
    row = _fastener_row(size)
    return Hardware(**{key: float(row[key] or 0) for key in Hardware.__dataclass_fields__})


def property_class(name: str, diameter: float) -> PropertyClass:
    """The least strengths of a class such as "8.8", which depend on the bolt's diameter."""
    table = rows("bolt_classes")
    named = [row for row in table if row["class"] == name]
    if not named:
        known = ", ".join(dict.fromkeys(row["class"] for row in table))
        raise InputError(f"there is no property class {name!r}", f"Use one of {known}")
    for row in named:
        if float(row["over"]) < diameter <= float(row["up_to"]):
            return PropertyClass(name, float(row["tensile"]), float(row["yield"]), float(row["proof"]))
    raise RangeError(f"class {name} ends at M{named[-1]['up_to']}", "Use class 8.8 or 10.9")


def lengths(size: str, head: Head | Literal["set"] = "hex") -> tuple[float, ...]:
    """The standard lengths of a hexagon bolt, a socket screw or a set screw, shortest first."""
    row = _fastener_row(size)
    if not row[f"{head}_shortest"]:
        raise RangeError(f"there is no {size} {head} screw in the table", "Use a first-choice size from M3 to M24")
    return tuple(float(n) for n in _LENGTHS if float(row[f"{head}_shortest"]) <= n <= float(row[f"{head}_longest"]))


def threaded_length(size: str, length: float, head: Head = "hex") -> float:
    """How much of a bolt is threaded. Hexagon bolts are ISO 4017, threaded to the head, as far as those are made."""
    diameter = thread(size).diameter
    if head == "socket":
        return min(length, 2 * diameter + 12)
    if length <= float(_fastener_row(size)["hex_longest_threaded"]):
        return length
    return 2 * diameter + (12 if length <= 200 else 25)


def set_screw_key(size: str) -> float:
    """The hexagon key of a set screw, across flats."""
    lengths(size, "set")
    return float(_fastener_row(size)["set_key"])
