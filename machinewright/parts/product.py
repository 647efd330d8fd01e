"""A finished assembly as plain data: which parts there are, where they lie, and what its sheets must say."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from machinewright.parts.motion import Cycle
from machinewright.parts.part import Part
from machinewright.parts.place import Place, Vector, subtract
from machinewright.parts.timing import Timing


@dataclass(frozen=True)
class Instance:
    """One part in the machine's frame, whose z is up. `name` is unique, ASCII, and starts with `number`."""

    number: str
    name: str
    part: Part
    place: Place


@dataclass(frozen=True)
class ListedItem:
    """Something to buy that is not modelled, such as a hose or an inverter."""

    number: str
    name: str
    designation: str
    quantity: int = 1


@dataclass(frozen=True)
class Distance:
    """A mounting or centre distance for the assembly sheet: along the unit vector `along`, or else straight."""

    label: str
    start: Vector
    end: Vector
    along: Vector | None = None


@dataclass(frozen=True)
class Overlap:
    """Two part numbers that share space on purpose: a thread or a press fit."""

    numbers: tuple[str, str]
    why: str


@dataclass(frozen=True)
class Product:
    """An assembly or a sub-assembly. Its sheet shows a section on the x-y plane of `section`, if it has one."""

    number: str
    name: str
    instances: tuple[Instance, ...]
    children: tuple[Product, ...] = ()
    listed: tuple[ListedItem, ...] = ()
    distances: tuple[Distance, ...] = ()
    notes: tuple[str, ...] = ()
    section: Place | None = None
    overlaps: tuple[Overlap, ...] = ()
    timing: Timing | None = field(default=None, kw_only=True)
    cycle: Cycle = field(default_factory=Cycle)
    """How the whole machine moves. Only the outermost assembly has one."""

    def walk(self) -> Iterator[Product]:
        """This assembly, then every sub-assembly."""
        yield self
        for child in self.children:
            yield from child.walk()

    def all_instances(self) -> tuple[Instance, ...]:
        return tuple(instance for product in self.walk() for instance in product.instances)

    def at_origin(self) -> Product:
        """A sub-assembly as the same data wherever it stands in its machine, so that a move does not redraw it."""
        return self._measured_from(self.all_instances()[0].place.origin)

    def _measured_from(self, origin: Vector) -> Product:
        def point(at: Vector) -> Vector:
            return _snapped(subtract(at, origin), 8)

        def place(frame: Place) -> Place:
            return Place(point(frame.origin), _snapped(frame.x, 13), _snapped(frame.z, 13))

        return replace(
            self,
            instances=tuple(replace(each, place=place(each.place)) for each in self.instances),
            children=tuple(child._measured_from(origin) for child in self.children),
            distances=tuple(replace(each, start=point(each.start), end=point(each.end)) for each in self.distances),
            section=self.section and place(self.section),
        )


def _snapped(vector: Vector, places: int) -> Vector:
    x, y, z = (round(value, places) + 0.0 for value in vector)
    return x, y, z
