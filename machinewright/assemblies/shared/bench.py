"""A welded bench: tube legs on feet, angle rails, and a top plate. Benches stand in a row, each tied to the last.

In its frame x runs from 0 to its length along the row, y = 0 is the line of the row, and z = 0 is the floor.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.four_legs import FourLegs
from machinewright.assemblies.shared.frame_plates import STITCH_LENGTH, STITCH_PITCH, Pad
from machinewright.assemblies.shared.holding_down import Foot, frame_on_feet
from machinewright.assemblies.shared.welded_frame import FrameLayout, WeldedFrame
from machinewright.calc.bolts import thread_engagement
from machinewright.calc.bracket import tapped_thickness
from machinewright.calc.deck import size_deck
from machinewright.calc.frame.model import ZERO, FrameRules, Load, Sections
from machinewright.calc.frame.sizing import Choices
from machinewright.calc.trace import Trace
from machinewright.calc.welds import least_leg
from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.holes import Pattern, clearance, grid, openings, tapped
from machinewright.parts.place import Place, Vector, add, cross, subtract
from machinewright.parts.plate import Plate
from machinewright.parts.weldment import Piece, Weld, Weldment
from machinewright.standards.materials import material
from machinewright.standards.sections import Section, section
from machinewright.units import GRAVITY

_STEEL = material("ASTM A36")
_DOWN: Vector = (0.0, 0.0, -1.0)
_FACTOR = 2.0
# Legs and rails, in the order in which they are tried.
_MEMBERS = (
    ("tube 50x50x4", "angle 50x50x4"),
    ("tube 60x60x4", "angle 60x60x6"),
    ("tube 80x80x5", "angle 80x80x8"),
    ("tube 100x100x6", "angle 100x100x10"),
)
_THINNEST_TOP = 4.0
# The top stands out beyond the rails, for its weld.
_LIP = 5.0
_LOW_RAIL_TOP = 200.0
_TIE_BOLT, _TIE_INSET, _TIE_PITCH, _TIE_WIDTH, _TIE_THICKNESS = "M10", 30.0, 80.0, 120.0, 10.0
RIM = 120.0
"""Bolts this far inside the edges of the top clear the widest rails."""
LEAST_GAP = 30.0
"""Between two benches, so that their feet clear each other."""


@dataclass(frozen=True)
class BenchLoad:
    """What something bolted to the top puts on the bench, at any point of the bench's frame.

    `footprint` is the spread of its bolts, over which its tipping moment bends the top. With no `case` it always acts.
    """

    point: Vector
    force: Vector = ZERO
    moment: Vector = ZERO
    case: str = ""
    footprint: float = 100.0

    def moment_about(self, point: Vector) -> Vector:
        return add(self.moment, cross(subtract(self.point, point), self.force))


def weight_at(point: Vector, mass: float) -> BenchLoad:
    return BenchLoad(point, (0.0, 0.0, -mass * GRAVITY))


@dataclass(frozen=True, kw_only=True)
class BenchPlan:
    """`sides` are the least and greatest y, and `height` is to the top face. `holes` and `cutouts` lie at x and y.

    `pieces` are welded on by `welds`, in which the top plate is "top". With `tubes`, legs and rails are all of the
    lightest of them that passes, and the bench stands alone, without pads for ties.
    """

    name: str
    length: float
    sides: tuple[float, float]
    height: float
    holes: tuple[Pattern, ...] = ()
    cutouts: tuple[Contour, ...] = ()
    loads: tuple[BenchLoad, ...] = ()
    least_top: float = _THINNEST_TOP
    pieces: tuple[Piece, ...] = ()
    welds: tuple[Weld, ...] = ()
    tubes: tuple[Section, ...] = ()
    span_ratio: float = FrameRules.span_ratio

    def __post_init__(self) -> None:
        if self.length < 250 or self.height < 400 or min(-self.sides[0], self.sides[1]) < 150:
            raise GeometryError(
                f"{self.name} is too small for its legs and ties",
                "Make it at least 250 mm long and 400 mm high, and 150 mm to each side of the line",
            )

    @property
    def width(self) -> float:
        return self.sides[1] - self.sides[0]

    @property
    def groups(self) -> tuple[str, str]:
        """Those of the legs and of the rails."""
        return ("section", "section") if self.tubes else ("legs", "rails")

    @property
    def middle(self) -> Vector:
        return (self.length / 2, sum(self.sides) / 2, self.height)


@dataclass(frozen=True)
class Bench:
    """Its part's ports: `top.top`, `top.bottom`, and `top.NAME` for each pattern, on the top face."""

    plan: BenchPlan
    frame: WeldedFrame
    top: Plate
    foot: Foot
    trace: Trace

    @property
    def part(self) -> Weldment:
        return self.frame.part

    def publish(self, results: Results, id: str) -> None:
        for group, each in self.frame.sections.items():
            results.choice(f"{id}.{group}", each.name)
        results.value(f"{id}.top_thickness", self.top.thickness, "mm")
        results.value(f"{id}.mass", self.part.mass, "kg")
        results.add(id, self.trace)


def rim_for(tubes: tuple[Section, ...]) -> float:
    """As `RIM`, for a bench of any of these tubes."""
    return _LIP + max(each.width for each in tubes) + 15


def size_bench(plan: BenchPlan) -> Bench:
    """The lightest members that pass, or else the heaviest with their failed checks. Each foot is bolted down."""
    top, top_trace = _top(plan)
    rules = FrameRules(material("ASTM A500 B"), _FACTOR, plan.span_ratio)
    pairs: Iterator[Choices] = ({"legs": (section(legs),), "rails": (section(rails),)} for legs, rails in _MEMBERS)
    if plan.tubes:
        pairs = iter([{"section": plan.tubes}])
    frame, foot = frame_on_feet(partial(_layout, plan, top), next(pairs), lambda _: next(pairs, None), rules, plan.name)
    _require_clear_of_rails(plan, frame.sections[plan.groups[1]].width + _LIP)
    traces = (
        frame.trace.under("" if plan.tubes else "frame", "Legs and rails"),
        top_trace.under("top"),
        foot.trace.under("feet"),
    )
    return Bench(plan, frame, top, foot, Trace(plan.name, traces))


def stand_bench(assembly: Assembly, item: int, bench: Bench, previous: Placed | None, gap: float = LEAST_GAP) -> Placed:
    """Tie it `gap` beyond the end of the `previous` bench, or ground it at the origin. Takes `item` to `item + 4`."""
    anchor = phrase("{bolt}, with nut and washer; type and length to suit the floor", bolt=bench.foot.bolt)
    assembly.list_item(item + 4, "Floor anchor", anchor, 8)
    assembly.note("Shim the bench's feet until its top is level, and anchor all four to the floor.")
    if previous is None:
        return assembly.ground(item, bench.part)
    if gap < LEAST_GAP:
        raise GeometryError(f"{bench.plan.name} stands {gap:g} mm from the last", f"Leave {LEAST_GAP:g} mm or more")
    tie = assembly.attach(item + 1, _tie(gap), "first", previous["last tie pad.bolts"], flip=True)
    placed = assembly.attach(item, bench.part, "first tie pad.bolts", tie["last"].other_side())
    bolted_joint(assembly, item + 2, [tie["first"], previous["last tie pad.bolts"]])
    bolted_joint(assembly, item + 2, [tie["last"], placed["first tie pad.bolts"]])
    assembly.note("Sight the benches into line, tighten the tie, and only then drill for the anchors.")
    return placed


def _tie(gap: float) -> Plate:
    reach = gap / 2 + _TIE_INSET
    holes = (
        clearance(name, _TIE_BOLT, grid(1, 2, 0, _TIE_PITCH, (x, 0)))
        for name, x in (("first", -reach), ("last", reach))
    )
    outline = Contour.rectangle(2 * reach + 40, _TIE_WIDTH, 10)
    return Plate(
        name="Bench tie",
        material=_STEEL,
        finish="Prime and paint",
        outline=outline,
        thickness=_TIE_THICKNESS,
        holes=tuple(holes),
    )


def _top(plan: BenchPlan) -> tuple[Plate, Trace]:
    def pressing(load: BenchLoad) -> float:
        tipping = load.moment_about((load.point[0], load.point[1], plan.height))
        return abs(load.force[2]) + math.hypot(*tipping[:2]) / load.footprint

    threads = (thread_engagement(each.thread, "8.8", _STEEL.tensile_strength) for each in plan.holes if each.thread)
    deck = size_deck(
        max(map(pressing, plan.loads), default=0.0),
        max(sum(abs(load.force[2]) for load in loads) for loads in _cases(plan).values()),
        min(plan.length, plan.width) - 2 * _LIP,
        _STEEL,
        _FACTOR,
        max([_THINNEST_TOP, plan.least_top, *(each.least for each in threads)]),
    )
    outline = Contour.rectangle(plan.length, plan.width, centre=plan.middle[:2])
    top = Plate(
        name="Top", material=_STEEL, outline=outline, thickness=deck.thickness, holes=plan.holes, cutouts=plan.cutouts
    )
    return top, deck.trace


def _cases(plan: BenchPlan) -> dict[str, list[BenchLoad]]:
    names = list(dict.fromkeys(load.case for load in plan.loads if load.case)) or ["working"]
    return {name: [load for load in plan.loads if load.case in ("", name)] for name in names}


def _require_clear_of_rails(plan: BenchPlan, rim: float) -> None:
    for label, contour in (*openings(plan.holes), *(("a cut-out", each) for each in plan.cutouts)):
        left, front, right, back = contour.bounds
        if min(left, plan.length - right, front - plan.sides[0], plan.sides[1] - back) < rim:
            raise GeometryError(
                f"{plan.name}: {label} lies over a rail", f"Keep it, and its nut, {rim:g} mm from the edges of the top"
            )


def _tie_pads(plan: BenchPlan) -> list[Pad]:
    pad = Plate(
        name="Tie pad",
        material=_STEEL,
        outline=Contour.rectangle(36, _TIE_WIDTH),
        thickness=tapped_thickness(_TIE_BOLT, _STEEL),
        holes=(tapped("bolts", _TIE_BOLT, grid(1, 2, 0, _TIE_PITCH)),),
    )
    return [
        Pad("first tie pad", pad, "low rail 4", (_TIE_INSET, 0, _LOW_RAIL_TOP)),
        Pad("last tie pad", pad, "low rail 2", (plan.length - _TIE_INSET, 0, _LOW_RAIL_TOP)),
    ]


def _layout(plan: BenchPlan, top: Plate, foot: Foot, sections: Sections) -> FrameLayout:
    legs, rails = plan.groups
    size, under = sections[legs].width, plan.height - top.thickness
    inset = _LIP + size / 2
    left, right, front, back = inset, plan.length - inset, plan.sides[0] + inset, plan.sides[1] - inset
    table = FourLegs(left, right, front, back)
    bars = table.legs(foot.thickness, under, legs)
    for name, level in (("top rail", under), ("low rail", _LOW_RAIL_TOP)):
        bars += table.rails(name, level - size / 2, rails, _DOWN)
    pads = table.feet(foot.plate(size))
    pads += [] if plan.tubes else _tie_pads(plan)
    x, y, _ = plan.middle
    heels = ((x, plan.sides[1] - _LIP), (plan.length - _LIP, y), (x, plan.sides[0] + _LIP), (_LIP, y))
    leg = least_leg(min(top.thickness, sections[rails].wall))
    stitches = (
        Weld(
            ("top", phrase("top rail {k}", k=k)), (*at, under), leg, "stitch", length=STITCH_LENGTH, pitch=STITCH_PITCH
        )
        for k, at in enumerate(heels, 1)
    )
    return FrameLayout(
        bars=tuple(bars),
        supports=table.supports(),
        loads=tuple(_rail_loads(plan, top, right - left, back - front, under - size / 2)),
        pads=tuple(pads),
        pieces=(Piece("top", top, Place().shifted(z=under)), *plan.pieces),
        welds=(*stitches, *plan.welds),
        capped=False,
    )


def _rail_loads(plan: BenchPlan, top: Plate, length: float, width: float, level: float) -> Iterator[Load]:
    """The top passes each case's resultant to the middles of the four rails, each force in its rail's own plane."""
    x, y, _ = plan.middle
    own = weight_at(plan.middle, top.mass + sum(piece.part.mass for piece in plan.pieces))
    for case, loads in _cases(plan).items():
        fx, fy, fz = (sum(load.force[k] for load in (own, *loads)) for k in range(3))
        mx, my, mz = (sum(load.moment_about((x, y, level))[k] for load in loads) for k in range(3))
        for way, along, across in ((1, 1, 2), (-1, 3, 4)):
            force = (fx / 2 - way * mz / (2 * width), 0.0, fz / 4 + way * mx / width)
            yield Load((x, y + way * width / 2, level), force, case=case, on=phrase("top rail {along}", along=along))
            force = (0.0, fy / 2 + way * mz / (2 * length), fz / 4 - way * my / length)
            yield Load(
                (x + way * length / 2, y, level), force, case=case, on=phrase("top rail {across}", across=across)
            )
