"""One made part that is welded from pieces, each of which is a made part of any other family."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from machinewright.errors import GeometryError
from machinewright.language.phrases import joined, phrase
from machinewright.parts.member import Member
from machinewright.parts.part import Blank, Cut, MadePart
from machinewright.parts.place import Place, Vector
from machinewright.parts.plate import Plate
from machinewright.parts.ports import Port
from machinewright.standards.plates import thickness_for

WeldKind = Literal["fillet", "butt", "bevel", "stitch"]


@dataclass(frozen=True)
class Piece:
    """`name` is unique in the weldment; `part.name` is what the cut list calls it."""

    name: str
    part: MadePart
    place: Place = field(default_factory=Place)

    def port(self, name: str) -> Port:
        """One of its ports, in the weldment's frame."""
        return self.part.ports()[name].seen_from(self.place)


@dataclass(frozen=True)
class Weld:
    """A weld between two pieces, by name. `point` lies on its root, in the weldment's frame.

    `size` is a fillet's leg, or the thickness that a butt weld penetrates. A `length` of zero is the whole
    joint. A bevel weld is a butt weld for which only the first piece is prepared, as in a T-joint.
    A stitch weld is a fillet in runs of `length`, one every `pitch`. `note` goes in the symbol's tail.
    """

    pieces: tuple[str, str]
    point: Vector
    size: float
    kind: WeldKind = "fillet"
    all_round: bool = False
    both_sides: bool = False
    length: float = 0.0
    pitch: float = 0.0
    note: str = ""

    @property
    def symbol(self) -> Hashable:
        """Equal for welds that one symbol describes."""
        return self.kind, self.size, self.all_round, self.both_sides, self.length, self.pitch, self.note


@dataclass(frozen=True)
class Machined:
    """A port of a piece that is machined after welding. The model shows the finished size.

    `allowance` is the stock to leave on it until then; `roughness` is its Ra in µm.
    """

    piece: str
    port: str
    allowance: float = 2.0
    roughness: float = 3.2
    note: str = ""


@dataclass(frozen=True)
class Item:
    """A row of the cut list: pieces that are alike, numbered from 1."""

    number: int
    pieces: tuple[Piece, ...]
    machined: tuple[Machined, ...] = ()

    @property
    def part(self) -> MadePart:
        return self.pieces[0].part

    @property
    def rough(self) -> MadePart:
        """The part as it is cut: a plate thicker, or a member longer, by what is machined off after welding."""
        part, left = self.part, {each.port: each.allowance for each in self.machined}
        if isinstance(part, Plate) and (more := left.get("top", 0) + left.get("bottom", 0)):
            return replace(part, thickness=thickness_for(part.thickness + more, part.supply))
        if isinstance(part, Member) and (more := left.get("start", 0) + left.get("end", 0)):
            return replace(part, length=part.length + more)
        return part

    @property
    def stock(self) -> str:
        return self.rough.stock

    @property
    def name(self) -> str:
        names = list(dict.fromkeys(piece.part.name for piece in self.pieces))
        return joined(names) if len(names) <= 2 else phrase("{names} and others", names=names[0])

    @property
    def quantity(self) -> int:
        return len(self.pieces)


def _sawing(part: MadePart) -> str:
    """Two angles alone do not say which way each cut leans."""
    return phrase(" ({cut_note})", cut_note=part.cut_note) if isinstance(part, Member) and part.cut_note else ""


@dataclass(frozen=True, kw_only=True)
class Weldment(MadePart):
    """One solid for each piece, in their order, with no two overlapping. Its ports are `piece.port`."""

    family = "weldment"
    pieces: tuple[Piece, ...]
    welds: tuple[Weld, ...]
    machined: tuple[Machined, ...] = ()

    def __post_init__(self) -> None:
        if not self.pieces:
            raise GeometryError(f"{self.name} has no pieces")
        for name, count in Counter(piece.name for piece in self.pieces).items():
            if count > 1:
                raise GeometryError(f"{self.name} has {count} pieces called {name!r}", "Give each its own name")
        for piece in self.pieces:
            if piece.part.solid_count != 1:
                raise GeometryError(f"{piece.name} is not one solid", f"List its own pieces in {self.name}")
        for weld in self.welds:
            self._check_weld(weld)
        for each in self.machined:
            if each.port not in self.piece(each.piece).part.ports():
                raise GeometryError(f"{each.piece} has no feature {each.port!r} to machine")
        if loose := self._loose():
            raise GeometryError(f"no weld joins {', '.join(loose)} to the rest of {self.name}", "Add a weld")

    def piece(self, name: str) -> Piece:
        if name not in self._by_name:
            raise GeometryError(f"{self.name} has no piece {name!r}", f"Its pieces are {', '.join(self._by_name)}")
        return self._by_name[name]

    @cached_property
    def _by_name(self) -> dict[str, Piece]:
        return {piece.name: piece for piece in self.pieces}

    @cached_property
    def items(self) -> tuple[Item, ...]:
        """Pieces that are alike and are machined alike, merged, in order of first appearance."""
        alike: dict[tuple[Hashable, tuple[Machined, ...]], list[Piece]] = {}
        for piece in self.pieces:
            shape = piece.part.likeness if isinstance(piece.part, Member) else replace(piece.part, name="")
            machining = tuple(replace(each, piece="") for each in self.machined if each.piece == piece.name)
            alike.setdefault((shape, machining), []).append(piece)
        return tuple(Item(k, tuple(pieces), machining) for k, ((_, machining), pieces) in enumerate(alike.items(), 1))

    @property
    def volume(self) -> float:
        return sum(piece.part.volume for piece in self.pieces)

    @property
    def mass(self) -> float:
        return sum(piece.part.mass for piece in self.pieces)

    @property
    def solid_count(self) -> int:
        return len(self.pieces)

    @property
    def stock(self) -> str:
        return "See cut list"

    def ports(self) -> dict[str, Port]:
        return dict(self._ports)

    @cached_property
    def _ports(self) -> dict[str, Port]:
        return {
            f"{piece.name}.{name}": port.seen_from(piece.place)
            for piece in self.pieces
            for name, port in piece.part.ports().items()
        }

    def features(self) -> tuple[str, ...]:
        return (
            "overall",
            *(f"item.{item.number}" for item in self.items),
            *(f"position.{piece.name}" for piece in self.pieces),
            *(f"weld.{index}" for index in range(len(self.welds))),
            *(f"machined.{each.piece}.{each.port}" for each in self.machined),
        )

    def cuts(self) -> tuple[Cut, ...]:
        return tuple(
            replace(
                cut,
                name=phrase("{number} {item}{part}", number=item.number, item=item.name, part=_sawing(item.part)),
                quantity=cut.quantity * item.quantity,
            )
            for item in self.items
            for cut in item.rough.cuts()
        )

    def blanks(self) -> tuple[Blank, ...]:
        return tuple(
            replace(
                blank,
                name=phrase("{number} {item}", number=item.number, item=item.name),
                quantity=blank.quantity * item.quantity,
            )
            for item in self.items
            for blank in item.rough.blanks()
        )

    def _check_weld(self, weld: Weld) -> None:
        first, second = (self.piece(name).name for name in weld.pieces)
        if first == second or weld.size <= 0:
            raise GeometryError(f"the weld of {first} to {second} needs two pieces and a size above zero")
        if weld.kind == "stitch" and not 0 < weld.length < weld.pitch:
            raise GeometryError(f"the stitch weld of {first} to {second} needs a length shorter than its pitch")

    def _loose(self) -> list[str]:
        neighbours: dict[str, list[str]] = {name: [] for name in self._by_name}
        for first, second in (weld.pieces for weld in self.welds):
            neighbours[first].append(second)
            neighbours[second].append(first)
        waiting = [self.pieces[0].name]
        while waiting:
            waiting += neighbours.pop(waiting.pop(), [])
        return list(neighbours)
