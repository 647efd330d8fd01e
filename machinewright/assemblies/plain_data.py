"""Rids a design of all that only its author's Python file could read, so that workers and the cache can hold it."""

from __future__ import annotations

import dataclasses
from collections.abc import Collection, Mapping
from typing import Any

from machinewright.errors import InputError
from machinewright.language.phrases import Verbatim

_UNCHANGED = {float, int, bool, bytes, type(None)}
_WORDING = {"name", "label", "title", "text", "mend", "source", "note", "notes", "finish", "designation", "why"}


def _is_ours(kind: type) -> bool:
    return kind.__module__.startswith("machinewright.")


class PlainData:
    """Copies a value with lists as tuples, and with the author's subclasses as the classes that they extend.

    `typed` holds the id of each string that the author wrote. As wording, these stay the same in every language.
    """

    def __init__(self, typed: Collection[int]) -> None:
        self._typed = typed
        self._done: dict[int, tuple[object, object]] = {}

    def of(self, value: Any, is_wording: bool = False) -> Any:
        kind = type(value)
        if kind in _UNCHANGED:
            return value
        if kind is str:
            return Verbatim(value) if is_wording and id(value) in self._typed else value
        if id(value) not in self._done:
            self._done[id(value)] = value, self._copy(value, is_wording)
        return self._done[id(value)][1]

    def _copy(self, value: Any, is_wording: bool) -> Any:
        kind = type(value)
        if dataclasses.is_dataclass(value) and any(map(_is_ours, kind.__mro__)):
            copy: object = object.__new__(_our_class(kind))
            for field in dataclasses.fields(copy):  # type: ignore[arg-type]
                object.__setattr__(copy, field.name, self.of(getattr(value, field.name), field.name in _WORDING))
            return copy
        if _is_ours(kind):
            return value
        if isinstance(value, tuple | list):
            return tuple(self.of(each, is_wording) for each in value)
        if isinstance(value, Mapping):
            return {self.of(key): self.of(each) for key, each in value.items()}
        if kind.__module__ == "numpy":
            return self.of(value.tolist())
        if isinstance(value, str):
            return Verbatim(str.__str__(value))
        if isinstance(value, int | float):
            return int(value) if isinstance(value, int) else float(value)
        if isinstance(value, set | frozenset):
            return frozenset(map(self.of, value))
        raise InputError(
            f"the design holds a {kind.__name__}, which cannot be drawn or reported",
            "Give parts and worksheets only numbers, text, tuples or lists, and Machinewright's own classes",
        )


def _our_class(kind: type) -> type:
    """A subclass may add to ours. What it changed would be lost without a word."""
    ours = next(filter(_is_ours, kind.__mro__))
    fields = {field.name for field in dataclasses.fields(ours)}
    for own in kind.__mro__[: kind.__mro__.index(ours)]:
        for name in vars(own):
            if not name.startswith("_") and name not in fields and hasattr(ours, name):
                raise InputError(
                    f"the class {own.__name__} replaces {name!r} of {ours.__name__}",
                    "Write a function that returns one of the part families, or use made_solid for a shape of your own",
                )
    return ours
