"""Lets slow work anywhere in a build use the build's store, without being handed it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from machinewright.cache.fingerprint import ForeignError, fingerprint
from machinewright.cache.store import Store

Result = TypeVar("Result")

_active: ContextVar[Store | None] = ContextVar("store", default=None)


@contextmanager
def remembering_in(store: Store | None) -> Iterator[None]:
    before = _active.set(store)
    try:
        yield
    finally:
        _active.reset(before)


def remembered(key: tuple[object, ...], work: Callable[[], Result]) -> Result:
    """The result of `work`. `key` names the work and holds, as plain data, everything that the result depends on."""
    store = _active.get()
    if store is None:
        return work()
    try:
        name = fingerprint(key)
    except ForeignError:
        return work()
    try:
        return store.get(name)
    except KeyError:
        result = work()
    store.put(name, result)
    return result
