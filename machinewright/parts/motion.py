"""How a machine moves through one cycle, as plain data. Everything is measured from the machine as assembled."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from machinewright.language.phrases import phrase
from machinewright.parts.part import Part
from machinewright.parts.place import Place
from machinewright.parts.ports import Round, alignment

POSITIONS = 12
STEPS = 10 * POSITIONS
"""Samples in a cycle. Step k lies k / STEPS of the way through it."""
_TOLERANCE = 0.01


@dataclass(frozen=True)
class Movement:
    """Instances, by name, that turn about or slide along the z of `axis` by the amount at each step."""

    names: tuple[str, ...]
    axis: Place
    turning: bool
    amounts: tuple[float, ...]

    def at(self, step: int) -> Place:
        amount = self.amounts[step]
        return (self.axis.turned(amount) if self.turning else self.axis.shifted(z=amount)) @ self.axis.inverse()


@dataclass(frozen=True)
class Reshaping:
    """The part that an instance is at each of the cycle's positions."""

    name: str
    parts: tuple[tuple[int, Part], ...]


@dataclass(frozen=True)
class Engagement:
    """A seat and a bore, each on the instance named, that must stay in line and share a length of `least`."""

    names: tuple[str, str]
    ports: tuple[Round, Round]
    least: float


@dataclass(frozen=True)
class Cycle:
    """Each movement carries those before it. `keyed` pairs a key that turns with the drive in whose shaft it lies."""

    movements: tuple[Movement, ...] = ()
    reshapings: tuple[Reshaping, ...] = ()
    engagements: tuple[Engagement, ...] = ()
    keyed: tuple[tuple[str, str], ...] = ()

    @property
    def positions(self) -> list[int]:
        """The steps at which solids are tested: twelve evenly spaced, and both ends of each slide."""
        steps = set(range(0, STEPS, STEPS // POSITIONS))
        for amounts in (each.amounts for each in self.movements if not each.turning):
            for end in (min(amounts), max(amounts)):
                if all(abs(amounts[step] - end) > _TOLERANCE for step in steps):
                    steps.add(amounts.index(end))
        return sorted(steps)

    def moves(self, step: int) -> dict[str, Place]:
        """For each instance that moves, what takes it from its place as assembled to its place at this step."""
        moves: dict[str, Place] = {}
        for movement in self.movements:
            move = movement.at(step)
            moves |= {name: move @ moves[name] if name in moves else move for name in movement.names}
        return moves

    def lost_engagements(self) -> Iterator[tuple[Engagement, int, float]]:
        """Each that fails, with its worst step and the length that is shared there."""
        moves = [self.moves(step) for step in range(STEPS)] if self.engagements else []
        for each in self.engagements:
            shared = [_shared_length(each, at_step) for at_step in moves]
            if (worst := min(shared)) < each.least - _TOLERANCE:
                yield each, shared.index(worst), worst


def there_and_back(t: float) -> float:
    """From 0 to 1 and back through the cycle, equal to the last bit on the way out and the way home."""
    return round((1 - math.cos(math.tau * t)) / 2, 9)


def position_text(step: int) -> str:
    return phrase("{step:g}° of the cycle", step=360 * step / STEPS)


def _shared_length(engagement: Engagement, moves: dict[str, Place]) -> float:
    seat, bore = (
        port.seen_from(moves.get(name, Place())) for name, port in zip(engagement.names, engagement.ports, strict=True)
    )
    miss, shared = alignment(seat, bore)
    return 0.0 if miss > _TOLERANCE else max(0.0, shared)
