"""The blanks that parts start from, and the work of cutting them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable

from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.part import Blank, Cut
from machinewright.planning import timing
from machinewright.planning.route import Machine, Step, Supply, Work, work
from machinewright.standards.materials import Material
from machinewright.standards.plates import stock_name
from machinewright.units import DEG, rounded_up

PLATE_MARGIN = 10.0
"""Added to each size of a contour, for the kerf and the web between neighbours."""

_ROUND = re.compile(r"Ø ?(\d+(?:\.\d+)?)(?: ?[×x] ?(Ø?)(\d+(?:\.\d+)?))?")


def round_sizes(stock: str, outside: float, bore: float = 0.0) -> tuple[float, float]:
    """The outside and the bore in a name such as `Tube Ø50 × 6`. Else the part's own, which are passed in."""
    # A size that cannot hold the part is in inches, or is no diameter.
    if not (found := _ROUND.search(stock)) or float(found[1]) < outside - 1e-6:
        return outside, bore
    outside = float(found[1])
    if not found[3]:
        return outside, bore
    return outside, max(0.0, float(found[3]) if found[2] else outside - 2 * float(found[3]))


def round_supply(cut: Cut, material: Material, outside: float, bore: float = 0.0) -> Supply:
    """Rings and forged blanks come as single pieces."""
    area = math.pi / 4 * (outside**2 - bore**2)
    blank = phrase("Ø{diameter:g} × {length:g}", diameter=outside, length=cut.length)
    if cut.stock.startswith(("Ring", "Round blank")):
        whole = phrase("{stock} × {length:g}", stock=cut.stock, length=cut.length)
        return Supply("piece", whole, material, blank, cut.length, area)
    return Supply("bar", cut.stock, material, blank, cut.length, area)


def plate_supply(material: Material, thickness: float, outline: Contour) -> Supply:
    left, bottom, right, top = outline.bounds
    width, length = sorted((rounded_up(right - left - 1e-6), rounded_up(top - bottom - 1e-6)))
    blank = phrase("{width:g} × {length:g}", width=width, length=length)
    if outline.is_circle:
        blank = phrase("Ø{diameter:g}", diameter=width)
    width, length = width + PLATE_MARGIN, length + PLATE_MARGIN
    return Supply("plate", stock_name(thickness), material, blank, length, thickness * width, width)


def perimeter(contours: Iterable[Contour]) -> float:
    return sum(edge.length for contour in contours for edge in contour.edges())


def sawn(supply: Supply, ends: str = "") -> list[Work]:
    """`ends` says how a mitred piece is cut."""
    if supply.form == "piece":
        return []
    cuts = supply.mitres if max(supply.mitres) > 0.01 * DEG else (0.0,)
    time = sum(timing.sawing(supply.material, supply.area / math.cos(angle)) + 60 * bool(angle) for angle in cuts)
    text = phrase("Saw {stock} to {length:g}", stock=supply.stock, length=supply.length)
    if ends:
        text = phrase("{sawing} over the long points; ends {ends}", sawing=text, ends=ends)
    return work(Machine.SAW, "Cut to length", [Step(text, time / supply.gives)])


def profile_cut(blank: Blank, supply: Supply, from_file: bool = True) -> list[Work]:
    length = perimeter(blank.contours)
    text = phrase("Cut {blank} from {stock}", blank=supply.blank, stock=supply.stock)
    if from_file:
        text = phrase("{cutting}, to its cutting file", cutting=text)
    cutting = Step(text, timing.profile_cutting(blank.thickness, length, len(blank.contours)))
    dressing = Step("Remove the dross and break the edges", timing.deburring(length))
    return work(Machine.CUTTER, "Cut the contour", [cutting]) + work(Machine.BENCH, "Dress the edges", [dressing])


def plain_plate(material: Material, thickness: float, *contours: Contour) -> tuple[Supply, list[Work]]:
    """A blank that has no cutting file."""
    supply = plate_supply(material, thickness, contours[0])
    return supply, profile_cut(Blank("", material.name, thickness, contours), supply, from_file=False)


def deburred(edges: float) -> list[Work]:
    return work(Machine.BENCH, "Deburr", [Step("Break all sharp edges", timing.deburring(edges))])
