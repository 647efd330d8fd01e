"""From the tables of a spec to a frame's layout."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from difflib import get_close_matches

from machinewright.assemblies.frame.spec import FrameSpec, MemberTable, PlateTable
from machinewright.assemblies.shared.frame_plates import Pad
from machinewright.assemblies.shared.welded_frame import FrameLayout
from machinewright.calc.frame.model import ZERO, Bar, LineLoad, Load, Support
from machinewright.errors import InputError
from machinewright.language.phrases import capitalised, phrase
from machinewright.parts.contour import Contour
from machinewright.parts.holes import clearance, tapped
from machinewright.parts.place import Vector, X, Y, Z, add, scale
from machinewright.parts.plate import Plate
from machinewright.standards.materials import material

PLATE_STEEL = "ASTM A36"
_MOST_MEMBERS = 200
# A support further than this from every centre line is taken for a slip of the pen.
_SUPPORT_REACH = 100.0


def direction(name: str) -> Vector:
    return scale({"x": X, "y": Y, "z": Z}[name[-1]], -1 if name[0] == "-" else 1)


def lengthways(facing: str) -> Vector:
    return Y if facing[-1] == "x" else X


def require_known(name: str, known: Iterable[str], what: str, key: str) -> None:
    if name not in (names := list(dict.fromkeys(known))):
        nearest = get_close_matches(name, names, n=4) or names[:12]
        raise InputError(f"there is no {what} {name!r}", f"Use one such as {', '.join(nearest)}", key)


def _bars(table: MemberTable) -> list[Bar]:
    up = direction(table.up) if table.up else None
    return [
        Bar(
            phrase("{table} {k}", table=table.name, k=k) if table.copies else table.name,
            add(table.start, by),
            add(table.end, by),
            table.group,
            up,
        )
        for k, by in enumerate((ZERO, *table.copies), 1)
    ]


def _pad(table: PlateTable, key: str) -> Pad:
    if bool(table.thread) + bool(table.bolt) != bool(table.holes):
        raise InputError("holes and their size go together", "Give holes with either thread or bolt", key)
    size = table.thread or table.bolt
    plate = Plate(
        name=capitalised(table.name),
        material=material(PLATE_STEEL),
        outline=Contour.rectangle(table.length, table.width),
        thickness=table.thickness,
        holes=((tapped if table.thread else clearance)("holes", size, table.holes),) if size else (),
    )
    facing, along = direction(table.facing), lengthways(table.facing)
    return Pad(table.name, plate, table.on, table.at, facing, along, table.machined, table.stitched)


def _loads(spec: FrameSpec, bars: list[Bar]) -> Iterator[Load | LineLoad]:
    copies = {table.name: [bar.name for bar in _bars(table)] for table in spec.members}
    names = [bar.name for bar in bars]
    for k, table in enumerate(spec.loads, 1):
        key = f"loads.{k}"
        if table.per_length:
            if table.at or table.force or table.moment or not table.on:
                raise InputError("a spread load has a member and no point", "Give per_length with on alone", key)
            require_known(table.on, [*names, *copies], "member", f"{key}.on")
            yield from (LineLoad(name, table.per_length, table.case) for name in copies.get(table.on, [table.on]))
            continue
        if not (table.at and (table.force or table.moment)):
            raise InputError("the load is not complete", "Give at with force or moment, or on with per_length", key)
        if table.on:
            require_known(table.on, [*names, *(plate.name for plate in spec.plates)], "member or plate", f"{key}.on")
        yield Load(table.at, table.force or ZERO, table.moment or ZERO, table.case, table.on or "")


def _supports(spec: FrameSpec, bars: list[Bar]) -> Iterator[Support]:
    points = ((k, table, point) for k, table in enumerate(spec.supports, 1) for point in table.at)
    for number, (k, table, point) in enumerate(points, 1):
        gaps = [round(math.dist(bar.point(bar.nearest(point)), point), 3) for bar in bars]
        bar = bars[gaps.index(min(gaps))]
        if min(gaps) > _SUPPORT_REACH:
            problem = f"a support lies {min(gaps):.0f} mm from the nearest member, {bar.name}"
            raise InputError(problem, "Put it on a centre line", f"supports.{k}.at")
        yield Support(str(number), point, table.holding, bar.name)


def layout_of(spec: FrameSpec) -> FrameLayout:
    """Without its feet, which follow from the reactions."""
    bars = [bar for table in spec.members for bar in _bars(table)]
    if len(bars) > _MOST_MEMBERS:
        raise InputError(f"there are {len(bars)} members", f"Give at most {_MOST_MEMBERS}", "members")
    for k, table in enumerate(spec.plates):
        earlier = (plate.name for plate in spec.plates[:k])
        require_known(
            table.on, [*(bar.name for bar in bars), *earlier], "member or earlier plate", f"plates.{k + 1}.on"
        )
    return FrameLayout(
        bars=tuple(bars),
        supports=tuple(_supports(spec, bars)),
        loads=tuple(_loads(spec, bars)),
        pads=tuple(_pad(table, f"plates.{k}") for k, table in enumerate(spec.plates, 1)),
        mitred=spec.corners == "mitred",
        capped=spec.capped,
    )
