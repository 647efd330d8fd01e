"""Weldments: the pieces, the welding, and what is machined afterwards."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from machinewright.language.phrases import phrase
from machinewright.parts.bent_sheet import BentSheet
from machinewright.parts.drum import Drum
from machinewright.parts.part import MadePart
from machinewright.parts.plate import Plate
from machinewright.parts.ports import Face
from machinewright.parts.turned import Turned
from machinewright.parts.weldment import Item, Weld, Weldment
from machinewright.planning import timing
from machinewright.planning.blanks import deburred
from machinewright.planning.route import Fit, Machine, Route, Step, Supply, Work, work
from machinewright.planning.shapes import box_of, corners_of
from machinewright.planning.treatments import asking
from machinewright.units import METRE, MINUTE, rounded_up

# These are done for all the pieces together, in this order.
_TOGETHER = ("Cut to length", "Cut the contour", "Dress the edges")
_LEFT_ON_SEATS = 1.0
_AFTER_WELDING = ("Turning", "Milling", "Squaring", "Milling and drilling", "Slotting", "Drilling")


def plan_weldment(part: Weldment, plan: Callable[[MadePart], Route]) -> Route:
    """`plan` gives the route of a piece."""
    supplies: list[Supply] = []
    before: list[Work] = []
    after: list[Work] = []
    fits: list[Fit] = []
    notes = list(part.instructions())
    # A shaft's seats would not stay true through welding.
    seats = bool(asking(r"finish\b[^.]* after welding", notes))
    holes = bool(asking(r"after\swelding,\sdrill", notes))
    turning = seats or isinstance(part, Drum) or any(each.port == "outside" for each in part.machined)
    for item in part.items:
        route = plan(item.rough)
        supplies += [replace(each, quantity=each.quantity * item.quantity, item=item.number) for each in route.supplies]
        fits += route.fits
        early, late = _split(item, route, Machine.LATHE if turning else Machine.MILL, seats, holes)
        before += [_for_item(each, item) for each in early if each.title != "Deburr"]
        after += [_for_item(each, item) for each in late]
    first = [each for each in before if each.title in _TOGETHER]
    drilling = [each for each in before if each.title == "Drilling"]
    singly = [each for each in before if each not in first and each not in drilling]
    works = [*_merged(first, _TOGETHER), *singly, *_merged(drilling), *_welding(part)]
    works += _merged(after, _AFTER_WELDING, settings=2) + (deburred(METRE) if after else [])
    return Route(tuple(supplies), tuple(works), tuple(fits))


def _split(item: Item, route: Route, machine: Machine, seats: bool, holes: bool) -> tuple[list[Work], list[Work]]:
    """A piece's work before welding and after it. Its holes wait with the faces and bores that place them."""
    waiting = {each.port.split(".")[0] for each in item.machined}
    if seats and isinstance(item.part, Turned):
        waiting |= {each.name for each in item.part.sections if each.function.value.runs_true}
    if not waiting and not holes:
        return list(route.works), []
    title = "Turning" if machine is Machine.LATHE else "Milling"
    early, late = [], work(machine, title, _faces(item, machine))
    for each in route.works:
        later = [step for step in each.steps if step.feature in waiting or each.title == "Drilling"]
        now = [step for step in each.steps if step not in later]
        if each.machine is Machine.LATHE and waiting:
            left = max((machined.allowance for machined in item.machined), default=_LEFT_ON_SEATS)
            now.insert(0, Step(phrase("Leave {left:g} on all that is machined after welding", left=left), 0.0))
        early += work(each.machine, each.title, now, each.settings)
        late += work(machine, title, later) if each.machine is Machine.LATHE else work(each.machine, each.title, later)
    return early, late


def _faces(item: Item, machine: Machine) -> Iterator[Step]:
    piece, ports = item.part, item.part.ports()
    low, high = box_of(corners_of(piece))
    for each in item.machined:
        port = ports[each.port]
        if not isinstance(port, Face):
            continue
        across = sorted(b - a for a, b, out in zip(low, high, port.place.z, strict=True) if abs(out) < 0.9)
        time = timing.face_milling(piece.material, across[-1], across[0], each.allowance)
        time = timing.facing(piece.material, across[-1]) if machine is Machine.LATHE else time
        text = phrase("Machine the marked face to size, Ra {ra:g}", ra=each.roughness)
        yield Step(phrase("{step} ({face})", step=text, face=each.note) if each.note else text, time + 2 * MINUTE)


def _for_item(each: Work, item: Item) -> Work:
    """With the item's number on each step, and the time for all its pieces, which are lighter than the whole."""
    label = phrase("Item {number}", number=item.number)
    if item.quantity > 1:
        label = phrase("{item} (×{count})", item=label, count=item.quantity)
    lifting = each.settings * timing.handling(item.part.mass) / len(each.steps)
    steps = (
        Step(phrase("{item}: {step}", item=label, step=step.text), item.quantity * (step.time + lifting))
        for step in each.steps
    )
    return Work(each.machine, each.title, tuple(steps), settings=0)


def _merged(works: list[Work], order: tuple[str, ...] = (), settings: int = 0) -> list[Work]:
    same: dict[tuple[Machine, str], list[Step]] = {}
    for each in sorted(works, key=lambda each: order.index(each.title) if each.title in order else len(order)):
        same.setdefault((each.machine, each.title), []).extend(each.steps)
    merged = [Work(*key, tuple(steps), settings) for key, steps in same.items()]
    return [_dressing(each) if each.title == "Dress the edges" else each for each in merged]


def _dressing(each: Work) -> Work:
    return replace(each, steps=(Step("Remove the dross and break the edges", sum(step.time for step in each.steps)),))


def weld_length(part: Weldment, weld: Weld) -> float:
    """The length of bead: round a turned piece, or else along the box in which the two pieces meet."""
    first, second = (part.piece(name) for name in weld.pieces)
    boxes = [box_of(corners_of(first.part))]
    boxes.append(box_of([first.place.local(second.place.point(point)) for point in corners_of(second.part)]))
    shared = (min(high[k] for _, high in boxes) - max(low[k] for low, _ in boxes) for k in range(3))
    _, width, length = sorted(max(0.0, size) for size in shared)
    joint = 2 * (length + width) if weld.all_round else length
    for piece in (second, first):
        radius = math.hypot(*piece.place.local(weld.point)[:2])
        if weld.all_round and isinstance(piece.part, Turned) and 0 < radius <= piece.part.diameter / 2 + 1:
            joint = math.tau * radius
    if isinstance(first.part, BentSheet) and isinstance(second.part, Plate) and weld.kind == "stitch":
        edgewise = abs(sum(a * b for a, b in zip(first.place.y, second.place.z, strict=True))) > 0.99
        joint = first.part.developed_length if edgewise else joint
    if weld.kind == "stitch":
        joint = max(weld.length, joint * weld.length / weld.pitch)
    elif weld.length:
        joint = weld.length
    return joint * (1 + weld.both_sides)


def _welding(part: Weldment) -> list[Work]:
    lengths: dict[tuple[bool, float], float] = {}
    for weld in part.welds:
        key = weld.kind in ("butt", "bevel"), weld.size
        lengths[key] = lengths.get(key, 0.0) + weld_length(part, weld)
    placing = sum(3 * MINUTE + timing.handling(piece.part.mass) for piece in part.pieces)
    tacking = phrase("Set up and tack the {count} pieces; check sizes and squareness", count=len(part.pieces))
    # A thin wall is welded through without a bevel.
    bevels = sum(length for (butt, size), length in lengths.items() if butt and size > 3)
    steps = [Step("Bevel the edges for the butt welds", 10 * MINUTE * bevels / METRE)] if bevels else []
    steps.append(Step(tacking, placing))
    for (butt, size), length in sorted(lengths.items(), reverse=True):
        sizes = {"size": round(size, 1), "length": rounded_up(length, 10)}
        fillet = phrase("Fillet welds of {size:g}: about {length:g} mm", **sizes)
        text = phrase("Butt welds of {size:g}: about {length:g} mm", **sizes) if butt else fillet
        steps.append(Step(text, timing.welding(part.material, 0.6 * size**2, length)))
    cleaning = Step("Remove spatter, look over the welds and straighten", 4 * timing.deburring(sum(lengths.values())))
    return [*work(Machine.WELDING, "Welding", steps, 2), *work(Machine.BENCH, "Dress the welds", [cleaning])]
