"""Takes a machine through its declared cycle, and finds collisions and sliding mates that come apart.

It asks the kernel only about pairs whose shared volume can differ from what it is as assembled.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from machinewright.export.contact.form import Array, Form, box_gaps
from machinewright.export.contact.rings import Lathe
from machinewright.export.fit_check import FitCheck, Pair, called
from machinewright.parts.motion import Cycle, position_text
from machinewright.parts.place import Place
from machinewright.parts.product import Instance

_LOOPS, _WHEELS = ("chain", "belt"), ("sprocket", "pulley")
_CLOSE = 1e-5
_STILL = Place()


def motion_faults(cycle: Cycle, instances: Sequence[Instance], check: FitCheck) -> list[str]:
    """A sentence for each mate that loses its engagement, and for each pair where it first collides."""
    by_name = {each.name: each for each in instances}
    faults = [
        f"at {position_text(step)}, {called(by_name[each.names[0]])} engages {called(by_name[each.names[1]])} "
        f"over {length:.1f} mm, and needs {each.least:g} mm"
        for each, step, length in cycle.lost_engagements()
    ]
    if cycle.movements or cycle.reshapings:
        faults += _Run(cycle, by_name, check).collisions()
    return faults


class _Run:
    def __init__(self, cycle: Cycle, by_name: Mapping[str, Instance], check: FitCheck) -> None:
        self._by_name, self._check, self._rings = by_name, check, _Rings()
        movements = (
            replace(each, names=tuple(name for name in each.names if not self._is_round(by_name[name], each.axis)))
            if each.turning and not any(set(each.names) & set(other.names) for other in cycle.movements[:k])
            else each
            for k, each in enumerate(cycle.movements)
        )
        self._cycle = replace(cycle, movements=tuple(movements))
        self._reshaped = {each.name: dict(each.parts) for each in cycle.reshapings}
        for name in self._reshaped:
            check.reshape(name)
        # A drive is one solid, so its shaft cannot turn with the key.
        self._found: set[frozenset[str]] = set(map(frozenset, cycle.keyed))
        # A chain or belt stays as it is, so it is tested neither against its wheels nor against their take-up.
        wheels = {name for name, each in by_name.items() if each.part.family in _WHEELS}
        sliding = (each.names for each in cycle.movements if not each.turning and wheels & set(each.names))
        self._carrying_loops = wheels.union(*sliding)

    def collisions(self) -> Iterator[str]:
        moves = {step: self._cycle.moves(step) for step in self._cycle.positions}
        posed = {step: self._posed(step, moves[step]) for step in moves}
        if not posed[0]:
            return
        swept = self._check.boxes_of([each for moved in posed.values() for each in moved.values()])
        resting = [each for name, each in self._by_name.items() if name not in posed[0]]
        boxes = self._check.boxes_of(resting) if resting else ()
        still = [each for each, box in zip(resting, boxes, strict=True) if box_gaps(box, swept).min() < 0]
        for step, moved in posed.items():
            instances = [*moved.values(), *still]
            unchanged = partial(self._unchanged, instances, moves[step])
            for a, b, text in self._check.colliding(instances, unchanged, among=len(moved)):
                self._found.add(frozenset((a.name, b.name)))
                yield f"at {position_text(step)}, {text}"

    def _posed(self, step: int, moves: Mapping[str, Place]) -> dict[str, Instance]:
        posed = {
            name: replace(self._by_name[name], place=move @ self._by_name[name].place) for name, move in moves.items()
        }
        for name, parts in self._reshaped.items():
            posed[name] = replace(posed.get(name, self._by_name[name]), part=parts[step])
        return posed

    def _unchanged(self, instances: Sequence[Instance], moves: Mapping[str, Place], pair: Pair) -> bool:
        a, b = instances[pair.first], instances[pair.second]
        if frozenset((a.name, b.name)) in self._found:
            return True
        if any(loop.part.family in _LOOPS and other.name in self._carrying_loops for loop, other in ((a, b), (b, a))):
            return True
        if a.name in self._reshaped or b.name in self._reshaped:
            return False
        own = moves.get(a.name, _STILL)
        between = own.inverse() @ moves.get(b.name, _STILL)
        if _keeps(between, _STILL) and math.dist(between.x, _STILL.x) < _CLOSE:
            return True
        for each in self._cycle.movements:
            if each.turning and _keeps(between, each.axis):
                axis = pair.fixed_at.inverse() @ own @ each.axis
                fixed, other, place = pair.meeting
                first, second = self._rings(fixed, axis), self._rings(other, place.inverse() @ axis)
                return not (box_gaps(first[:, None], second[None]) < -_CLOSE).any()
        return False

    def _is_round(self, instance: Instance, axis: Place) -> bool:
        local = instance.place.inverse() @ axis
        return not any(len(self._rings(form, at.inverse() @ local)) for form, at in self._check.pieces_of(instance))


class _Rings:
    """The rings, as boxes in radius and height, that a solid's faces sweep about an axis, unless they are round on it.

    A circle about the axis that crosses no such ring lies wholly inside the solid or wholly outside. So where the
    rings of two solids do not overlap, turning one about the axis cannot change the volume that they share.
    """

    def __init__(self) -> None:
        self._known: dict[tuple[Form, tuple[float, ...]], Array] = {}

    def __call__(self, form: Form, axis: Place) -> Array:
        key = form, tuple(round(value, 5) for value in (*axis.origin, *axis.z))
        if key not in self._known:
            lathe = Lathe(form.exact, axis)
            self._known[key] = lathe.swept[~lathe.round]
        return self._known[key]


def _keeps(move: Place, axis: Place) -> bool:
    """Whether a move leaves every point of the axis where it is."""
    moved = move @ axis
    return math.dist(moved.origin, axis.origin) < _CLOSE and math.dist(moved.z, axis.z) < _CLOSE
