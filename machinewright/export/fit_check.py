"""Finds parts that collide and parts that nothing holds.

Boxes rule out most pairs. The rest are measured, once for each pair of solids in each relative place.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import filterfalse
from typing import NamedTuple

import cadquery as cq
import numpy as np

from machinewright.errors import BuildError
from machinewright.export.contact.form import FLUSH, Array, Form, box_gaps, boxes_in
from machinewright.export.contact.meeting import TOUCHING_GAP, Meeting
from machinewright.parts.part import Part
from machinewright.parts.place import Place
from machinewright.parts.product import Instance, Overlap
from machinewright.parts.solids import brep_of_part, hull_of, repeats_of
from machinewright.parts.solids.copies import bare_solids, brep_of, shape_of

SMALLEST_COLLISION = 1.0
# A thread or press fit that takes more of the smaller solid than this is a part in the wrong place.
LARGEST_DECLARED_SHARE = 0.4

Pieces = list[tuple[Form, Place]]


class Pair(NamedTuple):
    """Two solids by the index of their instances. `fixed_at` is the place of the first in the machine."""

    first: int
    second: int
    meeting: Meeting
    fixed_at: Place


class FitCheck:
    """Checks one set of parts in any number of positions, and remembers what it has measured."""

    def __init__(self, solids: Mapping[str, cq.Shape], overlaps: Iterable[Overlap] = ()) -> None:
        self._declared = {frozenset(overlap.numbers): overlap.why for overlap in overlaps}
        self._solids = solids
        self._reshaped: set[str] = set()
        self._pieces: dict[str | Part, Pieces] = {}
        self._form_of = cache(Form)
        self._shared_beyond = cache(Meeting.shared_beyond)

    def collisions(self, instances: Sequence[Instance]) -> list[str]:
        return [text for _, _, text in self.colliding(instances, lambda _: False)]

    def colliding(
        self, instances: Sequence[Instance], skip: Callable[[Pair], bool], among: int | None = None
    ) -> list[tuple[Instance, Instance, str]]:
        """Each two instances that collide, with the sentence that says so. One of them is `among` the first few."""
        volumes: dict[tuple[int, int], float] = {}
        for first, second, meeting, _ in filterfalse(skip, self._near_pairs(instances, -FLUSH, among)):
            a, b, allowed = instances[first], instances[second], SMALLEST_COLLISION
            if frozenset((a.number, b.number)) in self._declared:
                smaller = min(meeting.fixed.exact.volume, meeting.other.exact.volume)
                allowed = max(allowed, LARGEST_DECLARED_SHARE * smaller)
            if (shared := self._shared_beyond(meeting.at_first_tooth(), allowed)) is None:
                raise BuildError(f"the kernel could not tell whether {called(a)} and {called(b)} collide")
            if shared:
                volumes[first, second] = volumes.get((first, second), 0.0) + shared
        found = ((instances[a], instances[b], shared) for (a, b), shared in sorted(volumes.items()))
        return [(a, b, self._collision_text(a, b, shared)) for a, b, shared in found]

    def reshape(self, name: str) -> None:
        """From now on this instance has the solid of whichever part it is, and not that of its part number."""
        self._reshaped.add(name)

    def boxes_of(self, instances: Sequence[Instance]) -> Array:
        bodies = _Bodies(instances, self.pieces_of)
        starts = np.searchsorted(bodies.owners, np.arange(len(instances)))
        low, high = np.minimum.reduceat(bodies.boxes[:, 0], starts), np.maximum.reduceat(bodies.boxes[:, 1], starts)
        return np.stack([low, high], axis=1)

    def loose_parts(self, instances: Sequence[Instance]) -> list[str]:
        """The parts that no chain of contacts joins to the largest body of parts."""
        if not instances:
            return []
        group = np.arange(len(instances))
        # A small solid is quick to measure, and less likely than a large one to be merely near.
        pairs = list(self._near_pairs(instances, TOUCHING_GAP))
        pairs.sort(key=lambda pair: max(pair.meeting.fixed.size, pair.meeting.other.size))
        for touch in (cache(Meeting.plainly_touch), cache(Meeting.touch)):
            for first, second, meeting, _ in pairs:
                if group[first] != group[second] and touch(meeting):
                    group[group == group[second]] = group[first]
        body = Counter(group.tolist()).most_common(1)[0][0]
        return [
            f"nothing holds {called(instance)}: it is not within {TOUCHING_GAP:g} mm of the rest of the machine"
            for instance, its_group in zip(instances, group, strict=True)
            if its_group != body
        ]

    def _collision_text(self, a: Instance, b: Instance, shared: float) -> str:
        text = f"{called(a)} and {called(b)} collide: they share {shared:.0f} mm³"
        why = self._declared.get(frozenset((a.number, b.number)))
        return text if why is None else f"{text}, too much for the declared overlap ({why})"

    def pieces_of(self, instance: Instance) -> Pieces:
        """A part's solids. Those that are moved copies of one another, as in a chain, share a form."""
        key = instance.part if instance.name in self._reshaped else instance.number
        if key not in self._pieces:

            def solid() -> cq.Shape:
                return self._solids[key] if isinstance(key, str) else shape_of(brep_of_part(key))

            if hull := hull_of(instance.part):
                self._pieces[key] = [(Form(brep_of(hull), within=lambda: Form(brep_of(solid()))), Place())]
            else:
                form_of = cache(lambda bare: self._form_of(brep_of(bare), repeats_of(instance.part)))
                self._pieces[key] = [(form_of(bare), place) for bare, place in bare_solids(solid())]
        return self._pieces[key]

    def _near_pairs(self, instances: Sequence[Instance], gap: float, among: int | None = None) -> Iterator[Pair]:
        """Pairs of solids, of different instances, whose boxes are no more than `gap` apart."""
        if not instances:
            return
        bodies = _Bodies(instances, self.pieces_of)
        i, j = bodies.neighbours(gap, len(instances) if among is None else among)
        (axes, origins), back = bodies.relative(i, j), bodies.relative(j, i)
        near = box_gaps(bodies.own_boxes[i], boxes_in(bodies.own_boxes[j], axes, origins)) <= gap
        near &= box_gaps(bodies.own_boxes[j], boxes_in(bodies.own_boxes[i], *back)) <= gap
        # Rounded well within the kernel's tolerance, so that like joints all over a machine are one meeting.
        places = _places(axes[near].round(12) + 0.0, origins[near].round(9) + 0.0)
        fixed_at = _places(bodies.axes[i[near]], bodies.origins[i[near]])
        for a, b, place, at in zip(i[near].tolist(), j[near].tolist(), places, fixed_at, strict=True):
            yield Pair(bodies.owners[a], bodies.owners[b], Meeting(bodies.forms[a], bodies.forms[b], place), at)


class _Bodies:
    """Every solid of some instances: the index of its instance, its frame as arrays, and its box in each frame."""

    def __init__(self, instances: Sequence[Instance], pieces_of: Callable[[Instance], Pieces]) -> None:
        rows = [(k, form, each.place @ at) for k, each in enumerate(instances) for form, at in pieces_of(each)]
        self.owners, self.forms = [k for k, _, _ in rows], [form for _, form, _ in rows]
        self.axes = np.array([(place.x, place.y, place.z) for _, _, place in rows], dtype=float)
        self.origins = np.array([place.origin for _, _, place in rows], dtype=float)
        self.own_boxes = np.array([form.box for form in self.forms])
        self.boxes = boxes_in(self.own_boxes, self.axes, self.origins)

    def neighbours(self, gap: float, among: int) -> tuple[np.ndarray, np.ndarray]:
        low, high = np.ascontiguousarray(self.boxes.transpose(1, 2, 0))
        later = np.searchsorted(self.owners, self.owners, side="right").tolist()
        found = [np.zeros(0, dtype=np.intp)]
        for k in range(int(np.searchsorted(self.owners, among))):
            apart = np.maximum(low[:, later[k] :] - high[:, k, None], low[:, k, None] - high[:, later[k] :])
            found.append(later[k] + np.flatnonzero(apart.max(axis=0) <= gap))
        return np.repeat(np.arange(len(found)) - 1, [len(each) for each in found]), np.concatenate(found)

    def relative(self, i: np.ndarray, j: np.ndarray) -> tuple[Array, Array]:
        """The axes and the origin of each of `j` in the frame of its fellow in `i`."""
        back = self.axes[i].transpose(0, 2, 1)
        return self.axes[j] @ back, ((self.origins[j] - self.origins[i])[:, None] @ back)[:, 0]


def _places(axes: Array, origins: Array) -> list[Place]:
    rows = zip(origins.tolist(), axes.tolist(), strict=True)
    return [Place(tuple(origin), tuple(x), tuple(z)) for origin, (x, _, z) in rows]


def called(instance: Instance) -> str:
    return f"{instance.part.name} ({instance.name})"
