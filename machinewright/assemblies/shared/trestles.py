"""A base with a trestle under each end of a level shaft: a cap on two splayed legs, on a rail with two feet.

The shaft runs along x at y = 0, and z = 0 is the top of the rails.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.shared.tube_frame import Fitting, FloorFoot, TubeFrame
from machinewright.calc.frame.model import Bar
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Point
from machinewright.parts.place import X, Y, Z, add


@dataclass(frozen=True, kw_only=True)
class Trestles:
    """At x = 0 and x = `span`, of tube `width` wide. `level` is the top of the caps, which carry a pad `seat` long.

    The legs meet a cap about `spread` apart, and lean out by `splay` for each mm of height. `ends` are the y of the
    rails' ends, and `feet` that of the feet.
    """

    span: float
    width: float
    level: float
    seat: float
    spread: float
    splay: float
    ends: Point
    feet: Point

    def fittings(self, cross_members: Sequence[float]) -> Iterator[Fitting]:
        """With a cross member at each y. The caps are `cap 1` and `cap 2`."""
        low, cap = -self.width / 2, self.level - self.width / 2
        top = float(round(max(self.spread / 2, 0.75 * self.width + 10)))
        bottom = top + round(self.splay * (cap - low))
        half = max(self.seat / 2, top + 0.75 * self.width) + 5
        for k, x in enumerate((0.0, self.span), 1):
            rail = phrase("rail {k}", k=k)
            yield Bar(rail, (x, self.ends[0], low), (x, self.ends[1], low))
            yield Bar(phrase("cap {k}", k=k), (x, -half, cap), (x, half, cap))
            yield Bar(phrase("leg {k}", k=2 * k - 1), (x, -bottom, low), (x, -top, cap), up=Y)
            yield Bar(phrase("leg {k}", k=2 * k), (x, bottom, low), (x, top, cap), up=Y)
            yield from (FloorFoot((x, y, -self.width), on=rail) for y in self.feet)
        for k, y in enumerate(cross_members, 1):
            yield Bar(phrase("cross member {k}", k=k), (0, y, low), (self.span, y, low))


def stand_trestles(assembly: Assembly, items: tuple[int, int], frame: TubeFrame, axis: str, height: float) -> Placed:
    """Ground the base, list its bolts, and dimension their holes and the `height` of the `axis`."""
    holding = phrase(
        "{bolt} class 8.8, with nut and two washers; length to suit the floor or deck", bolt=frame.foot.bolt
    )
    assembly.list_item(items[1], "Holding-down bolt", holding, 2 * len(frame.feet))
    half, (rear, front, far, _) = frame.foot.pitch(frame.tube.width) / 2, frame.feet
    for foot in (rear, far):
        assembly.show_distance("Holding-down holes", add(rear, (-half, 0, 0)), add(foot, (half, 0, 0)), X)
    assembly.show_distance("Holding-down holes", rear, front, Y)
    assembly.show_distance(axis, front, (0, 0, height), Z)
    return assembly.ground(items[0], frame.part)
