"""The rows that a user's own tables add, which the look-ups see while that user's design is being sized."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from machinewright.standards.bearings import Bearing
    from machinewright.standards.materials import Material
    from machinewright.standards.motors import ListedMotor
    from machinewright.standards.sections import Section


@dataclass(frozen=True)
class Supply:
    """The plate thicknesses, round bar diameters and flats (thickness, width) that a supplier sells, rising.

    Where there are none of a shape, the usual sizes hold. A made part keeps the supply that it was designed
    under, because its stock is worked out later and in other processes.
    """

    plates: tuple[float, ...] = ()
    bars: tuple[float, ...] = ()
    flats: tuple[tuple[float, float], ...] = ()


@dataclass(frozen=True)
class OwnStock:
    source: str = ""
    supply: Supply = Supply()
    sections: tuple[Section, ...] = ()


@dataclass(frozen=True)
class OwnTables:
    materials: tuple[Material, ...] = ()
    bearings: tuple[Bearing, ...] = ()
    motors: tuple[ListedMotor, ...] = ()
    stock: OwnStock = OwnStock()


_NONE = OwnTables()
_current: ContextVar[OwnTables] = ContextVar("own tables", default=_NONE)


@contextmanager
def using(tables: OwnTables) -> Iterator[None]:
    before = _current.set(tables)
    try:
        yield
    finally:
        _current.reset(before)


def own_tables() -> OwnTables:
    """Whatever calls this must not keep its result in a cache or a constant."""
    return _current.get()


def own_supply() -> Supply:
    return own_tables().stock.supply
