"""The guide tube, in which cut blanks lie end to end from the shear to the mandrel.

Its length is a whole number of blanks, so that one stands in the mandrel's slot when the next is cut.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.bench import LEAST_GAP, Bench, BenchPlan, size_bench, stand_bench, weight_at
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.orient import attach_along, each_hole
from machinewright.assemblies.spring_coiler.coiling import Coiling
from machinewright.calc.trace import Worksheet
from machinewright.language.phrases import phrase
from machinewright.parts.block import Block
from machinewright.parts.envelope import Envelope, cylinder
from machinewright.parts.holes import Pattern, clearance, drilled, tapped
from machinewright.parts.place import Place, Z
from machinewright.parts.ports import Seat
from machinewright.standards.materials import material
from machinewright.units import KG

_STEEL = material("AISI 1020 CD")
_WALL = 4.0
_SHORTEST_BENCH, _LONGEST_BENCH, _BENCH_SIDE = 250.0, 1800.0, 150.0
_POST, _POST_INSET, _POST_PITCH = 80.0, 80.0, 600.0
_OVER_THE_WIRE = 15.0
_BOLT = "M10"


def _bore(wire: float) -> float:
    """Under two wires, so that one blank cannot ride over another."""
    return math.ceil(2 * (wire + 0.4)) / 2 if wire < 2 else float(math.ceil(wire + 0.4))


def tube_diameter(wire: float) -> float:
    return 2.0 * math.ceil(_bore(wire) / 2 + _WALL)


def post_holes(name: str, places: Sequence[float]) -> Pattern:
    return clearance(name, _BOLT, [(x, 0.0) for x in places])


@dataclass(frozen=True)
class Guide:
    """It has `count` benches, and `last_gap` lies before that of the head. `mouth` is from the mandrel's axis."""

    wire: float
    blanks: int
    bench: Bench | None
    count: int
    last_gap: float
    mouth: float

    def post(self, height: float) -> Block:
        """`height` is from its foot to the wire. It lies along its x, as it is drawn, and the wire runs along its z."""
        whole = height + _OVER_THE_WIRE
        way = drilled("way", tube_diameter(self.wire) + 0.2, ((height - whole / 2, 0.0),))
        return Block(
            name="Guide post",
            material=_STEEL,
            finish="Oil",
            length=whole,
            width=30.0,
            height=25.0,
            holes=(("top", way), ("left", tapped("foot", _BOLT, depth=25))),
        )

    def tube(self, length: float) -> Envelope:
        outside, bore = tube_diameter(self.wire), _bore(self.wire)
        body = cylinder(outside, 0.0, length, bore)
        return Envelope(
            name="Guide tube",
            designation=phrase(
                "Precision steel tube Ø{outside:g} × {wall:g}, {length:g} long",
                outside=outside,
                wall=(outside - bore) / 2,
                length=length,
            ),
            material_name="Steel",
            assumed="that this wall is stocked; any tube of the same outside, with a bore up to 0.5 mm larger, serves",
            bodies=(body,),
            named_ports=(("outside", Seat(Place(), outside, length)),),
            unit_mass=body.volume * _STEEL.density,
        )


@dataclass(frozen=True)
class Ends:
    """Along the wire from the cutting plane: where the tube may start, and where the shear's bench ends.

    And back from the mandrel's axis: the start of the head's bench, and the post on its deck.
    """

    mouth: float
    shear_bench: float
    head_bench: float
    head_post: float


def size_guide(coiling: Coiling, ends: Ends, height: float, results: Results) -> Guide:
    work = Worksheet("Guide tube", "the layout")
    work.given("Blank", "L", coiling.cut_length, "mm")
    work.given("Mandrel", "D_m", coiling.mandrel, "mm")
    nearest = work.given(
        "Least room from the cutting plane to the mandrel", "x_0", ends.shear_bench + LEAST_GAP + ends.head_bench, "mm"
    )
    blanks = round(work.step("Blanks that lie in the guide", "k = ceil((x_0 + D_m / 2) / L)", ""))
    distance = work.step("From the cutting plane to the mandrel's axis", "x = k * L - D_m / 2", "mm")
    spare = distance - nearest
    count = math.ceil(spare / (_LONGEST_BENCH + LEAST_GAP)) if spare >= _SHORTEST_BENCH + LEAST_GAP else 0
    bench, last_gap = None, LEAST_GAP + spare
    overhang = distance - ends.head_post - ends.mouth
    if count:
        length = 10.0 * math.floor((spare / count - LEAST_GAP) / 10)
        last_gap -= count * (length + LEAST_GAP)
        bench = _bench(length, height - _POST)
        bench.publish(results, "guide.bench")
        overhang = ends.shear_bench + LEAST_GAP + _POST_INSET - ends.mouth
    work.given("Overhang of its mouth", "l", overhang, "mm")
    work.given("Outside of the tube", "D", tube_diameter(coiling.wire), "mm")
    work.given("Bore", "d_i", _bore(coiling.wire), "mm")
    work.given("Density", "rho", _STEEL.density, "kg/m^3")
    work.given("Elastic modulus", "E", _STEEL.elastic_modulus, "GPa")
    sag = work.step(
        "Sag of its mouth", "y = 2 * rho * g * l**4 / (E * (D**2 + d_i**2))", "mm", "a cantilever under its own weight"
    )
    work.check("sag", "The wire finds the mouth", sag, _WALL / 2, "mm", "Change product.cut_length a little")
    results.value("guide.blanks", blanks, "")
    results.value("guide.length", distance, "mm")
    results.add("guide", work.trace())
    return Guide(coiling.wire, blanks, bench, count, last_gap, distance - ends.mouth)


def _bench(length: float, height: float) -> Bench:
    span = length - 2 * _POST_INSET
    bays = math.ceil(span / _POST_PITCH)
    places = [_POST_INSET + round(k * span / bays) for k in range(bays + 1)]
    plan = BenchPlan(
        name="Guide bench",
        length=length,
        sides=(-_BENCH_SIDE, _BENCH_SIDE),
        height=height,
        holes=(post_holes("posts", places),),
        loads=tuple(weight_at((x, 0.0, height), 1.5 * KG) for x in places),
    )
    return size_bench(plan)


def stand_guide(group: Assembly, guide: Guide, previous: Placed | None) -> Placed | None:
    """Gives the last bench of the row so far."""
    for _ in range(guide.count):
        assert guide.bench
        previous = stand_bench(group, 751, guide.bench, previous)
        for hole in each_hole(previous["top.posts"]):
            bolted_joint(group, 757, [hole, attach_along(group, 756, guide.post(_POST), "foot", hole, own=Z)["foot"]])
    return previous


def lay_tube(group: Assembly, guide: Guide, deck: Placed, holder: Placed, nozzle: Placed) -> None:
    """From the back of the nozzle, through the post on the head's deck."""
    hole, back = deck["post"], nozzle.place.origin
    post = attach_along(group, 760, guide.post(round(back[2] - hole.port.place.origin[2], 6)), "foot", hole, own=Z)
    bolted_joint(group, 761, [hole, post["foot"]])
    length = float(math.floor(guide.mouth - (deck.place.origin[0] - back[0])))
    way = holder["way.bore"]
    group.attach(763, guide.tube(length), "outside", way, offset=way.port.place.local(back)[2] - length)
    group.note(
        "Countersink the tube's mouth at 60° to a sharp edge. Shim the posts to line it up with the shear's bush."
    )
    group.note("Push the tube against the nozzle, and tighten both set screws of the holder lightly.")
