"""Puts a machine together by the named features of its parts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace

from machinewright.assemblies.mates import differences, mated_place
from machinewright.errors import BuildError
from machinewright.parts.motion import STEPS, Cycle, Engagement, Movement, Reshaping
from machinewright.parts.part import MadePart, Part
from machinewright.parts.place import Place, Vector
from machinewright.parts.ports import Holes, Port, Round, Seat
from machinewright.parts.product import Distance, Instance, ListedItem, Overlap, Product
from machinewright.parts.timing import Timing


@dataclass(frozen=True, eq=False)
class Placed:
    """A part in its place. `placed["bore"]` is one of its ports, to join the next part to."""

    item: int
    part: Part
    place: Place

    def __getitem__(self, name: str) -> Anchor:
        return Anchor(self, name, _port(self.part, name).seen_from(self.place))


@dataclass(frozen=True)
class Anchor:
    """A port of a placed part, in the machine's frame."""

    owner: Placed
    name: str
    port: Port

    @property
    def holes(self) -> Holes:
        if not isinstance(self.port, Holes):
            raise BuildError(f"{self} is not a hole pattern")
        return self.port

    def other_side(self) -> Anchor:
        """The same holes where they leave the material."""
        return Anchor(self.owner, self.name, self.holes.other_side())

    def __str__(self) -> str:
        return f"{self.owner.part.name} ({self.name})"


def _port(part: Part, name: str) -> Port:
    ports = part.ports()
    if name not in ports:
        raise BuildError(f"{part.name} has no feature {name!r}", f"Its features are {', '.join(ports)}")
    return ports[name]


@dataclass
class _Register:
    """What the whole machine shares: who has which item number, whether anything stands yet, and what moves."""

    owners: dict[int, object] = field(default_factory=dict)
    grounded: bool = False
    movements: list[tuple[tuple[Placed | int, ...], Movement]] = field(default_factory=list)
    reshapings: list[tuple[Placed, Callable[[float], Part]]] = field(default_factory=list)
    engagements: list[tuple[Placed, Placed, tuple[Round, Round], float]] = field(default_factory=list)
    keyed: list[tuple[Placed, Placed]] = field(default_factory=list)


class Assembly:
    """A machine, or one of its sub-assemblies, while it is being put together.

    Only the first part is placed by coordinates; every other hangs on a mate, so nothing can float.
    An item number (1 to 999) belongs to a role and makes the part number, which so outlives a change of size.
    """

    def __init__(self) -> None:
        self._item, self._name = 0, ""
        self._register = _Register()
        self._placed: list[Placed] = []
        self._children: list[Assembly] = []
        self._listed: list[tuple[int, str, str, int]] = []
        self._distances: list[Distance] = []
        self._notes: list[str] = []
        self._overlaps: dict[tuple[int, int], str] = {}
        self._section: Place | None = None
        self._timing: Timing | None = None

    @property
    def parts(self) -> tuple[Placed, ...]:
        """All that stands in it so far, with its sub-assemblies."""
        return (*self._placed, *(each for child in self._children for each in child.parts))

    def group(self, item: int, name: str) -> Assembly:
        """A sub-assembly, with its own sheet and its own branch in the model."""
        child = Assembly()
        child._item, child._name, child._register = item, name, self._register
        self._reserve(item, child)
        self._children.append(child)
        return child

    def ground(self, item: int, part: Part, place: Place | None = None) -> Placed:
        """Stand the first part in the machine's frame, whose z is up."""
        if self._register.grounded:
            raise BuildError(f"nothing holds {part.name}", "Attach it to a feature of a part that is in place")
        self._register.grounded = True
        return self._add(Placed(item, part, place or Place()))

    def attach(
        self,
        item: int,
        part: Part,
        port: str,
        to: Anchor,
        *,
        offset: float = 0.0,
        turn: float = 0.0,
        flip: bool = False,
        slide: tuple[float, float] = (0.0, 0.0),
    ) -> Placed:
        """Place `part` so that its `port` meets `to`, and check that the two sides agree.

        A seat and a bore start together, then move `offset` along the axis of `to`; `flip` turns the part end
        for end over the same stretch. Faces and holes meet face to face with their x axes together, then `slide`
        in the x and y of `to`. `turn` is about the z of `to`. With holes, `flip` joins by their other side.
        """
        own = _port(part, port)
        if flip and isinstance(own, Holes):
            own = own.other_side()
        placed = Placed(item, part, mated_place(own, to.port, offset, turn, flip, slide))
        self.join(Anchor(placed, port, own.seen_from(placed.place)), to)
        return self._add(placed)

    def join(self, a: Anchor, b: Anchor) -> None:
        """Check a mate between two parts that are both in place, such as a shaft and its second bearing."""
        if found := differences(a.port, b.port):
            raise BuildError(f"{a} does not mate with {b}: {'; '.join(found)}")

    def allow_overlap(self, a: Placed, b: Placed, why: str) -> None:
        """Declare a thread or a press fit, where two solids share space on purpose."""
        self._overlaps[min(a.item, b.item), max(a.item, b.item)] = why

    def turns(self, parts: Iterable[Placed | int], about: Anchor, angle: Callable[[float], float]) -> None:
        """Declare that parts turn about the z of a port, by `angle(t)` as t runs from 0 to 1 through the cycle.

        An item number stands for every part that has it. Axes and amounts are those of the machine as assembled,
        and a later motion carries an earlier one. The build fails if anything collides on the way.
        """
        parts = tuple(parts)
        self._move(parts, about, True, angle)
        if not isinstance(about.owner.part, MadePart) and isinstance(about.port, Seat):
            # The shaft of a bought drive turns within it, and takes its key round.
            turning = (each for each in self.parts if each in parts or each.item in parts)
            self._register.keyed += [(each, about.owner) for each in turning if "bed" in each.part.ports()]

    def slides(self, parts: Iterable[Placed | int], along: Anchor, travel: Callable[[float], float]) -> None:
        """Declare that parts slide along the z of a port. See `turns`."""
        self._move(parts, along, False, travel)

    def reshapes(self, placed: Placed, part: Callable[[float], Part]) -> None:
        """Declare that a part, such as a spring, is `part(t)` through the cycle. It keeps its own frame."""
        self._register.reshapings.append((placed, part))

    def keep_engaged(self, seat: Anchor, bore: Anchor, least: float | None = None) -> None:
        """Declare a sliding mate, which must share a length of `least`, or all of the shorter, through the cycle."""
        self.join(seat, bore)
        if not (isinstance(seat.port, Round) and isinstance(bore.port, Round)):
            raise BuildError(f"{seat} and {bore} are not a seat and a bore, so one cannot slide in the other")
        least = min(seat.port.length, bore.port.length) if least is None else least
        self._register.engagements.append((seat.owner, bore.owner, (seat.port, bore.port), least))

    def list_item(self, item: int, name: str, designation: str, quantity: int = 1) -> None:
        """Put something on the parts list that is not modelled."""
        self._reserve(item, (name, designation))
        self._listed.append((item, name, designation, quantity))

    def show_distance(self, label: str, start: Vector, end: Vector, along: Vector | None = None) -> None:
        """Have the assembly sheet give a mounting or centre distance."""
        self._distances.append(Distance(label, start, end, along))

    def show_section(self, plane: Place) -> None:
        """Have the assembly sheet show a section on the x-y plane of `plane`, seen from its +z side."""
        self._section = plane

    def show_timing(self, timing: Timing) -> None:
        """Have a timing diagram follow the assembly sheet."""
        self._timing = timing

    def note(self, text: str) -> None:
        """An instruction to the fitter, for the assembly sheet."""
        if text not in self._notes:
            self._notes.append(text)

    def finish(self, name: str, prefix: str) -> Product:
        product = self._product(name, prefix, Counter())
        names = {placed: each.name for placed, each in zip(self.parts, product.all_instances(), strict=True)}
        return replace(product, cycle=self._cycle(names))

    def _move(self, parts: Iterable[Placed | int], axis: Anchor, turning: bool, law: Callable[[float], float]) -> None:
        amounts = tuple(float(law(step / STEPS)) for step in range(STEPS))
        self._register.movements.append((tuple(parts), Movement((), axis.port.place, turning, amounts)))

    def _cycle(self, names: dict[Placed, str]) -> Cycle:
        def named(parts: tuple[Placed | int, ...]) -> tuple[str, ...]:
            items = {placed.item for placed in names}
            if missing := [each for each in parts if isinstance(each, int) and each not in items]:
                raise BuildError(f"item {missing[0]} is declared to move, but no part has that number")
            return tuple(name for placed, name in names.items() if placed in parts or placed.item in parts)

        declared = self._register
        cycle = Cycle(tuple(replace(movement, names=named(parts)) for parts, movement in declared.movements))
        reshapings = (
            Reshaping(names[placed], tuple((step, part(step / STEPS)) for step in cycle.positions))
            for placed, part in declared.reshapings
        )
        engagements = (Engagement((names[a], names[b]), ports, least) for a, b, ports, least in declared.engagements)
        keyed = tuple((names[key], names[drive]) for key, drive in declared.keyed)
        return Cycle(cycle.movements, tuple(reshapings), tuple(engagements), keyed)

    def _product(self, name: str, prefix: str, counts: Counter[int]) -> Product:
        def number(item: int) -> str:
            return f"{prefix}-{item:03d}"

        instances = []
        for placed in self._placed:
            counts[placed.item] += 1
            label = f"{number(placed.item)}.{counts[placed.item]}"
            instances.append(Instance(number(placed.item), label, placed.part, placed.place))
        return Product(
            number(self._item),
            name,
            tuple(instances),
            tuple(child._product(child._name, prefix, counts) for child in self._children),
            tuple(ListedItem(number(item), *rest) for item, *rest in self._listed),  # type: ignore[arg-type]
            tuple(self._distances),
            tuple(self._notes),
            self._section,
            tuple(Overlap((number(a), number(b)), why) for (a, b), why in self._overlaps.items()),
            timing=self._timing,
        )

    def _add(self, placed: Placed) -> Placed:
        self._reserve(placed.item, placed.part)
        self._placed.append(placed)
        return placed

    def _reserve(self, item: int, owner: object) -> None:
        if not 1 <= item <= 999:
            raise BuildError(f"item number {item} is not from 1 to 999")
        if self._register.owners.setdefault(item, owner) != owner:
            raise BuildError(f"item number {item} is given to two different things", "Give each role its own")
