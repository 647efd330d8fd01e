"""A digest of plain data that depends on its content alone.

A pickle would not do: its bytes depend on which objects happen to be shared, and on the order of a set.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from enum import Enum
from hashlib import sha256
from types import FunctionType
from typing import Any

_ATOMS = {float, int, str, bool, type(None)}
_PLAIN: tuple[Any, ...] = (tuple, str, float, int)
# The code of these is part of a store's edition.
_TRUSTED = {"builtins", "collections", "machinewright", "numpy"}
# Bytes longer than this are digested once, however often they appear.
_SHORT = 64


class ForeignError(TypeError):
    """The value holds a class or a function of the user's, whose code may change unseen."""


class Fingerprints:
    """Digests many values that share large parts, each of those once. The values must not change meanwhile."""

    def __init__(self) -> None:
        self._seen: dict[int, tuple[object, str]] = {}

    def of(self, *values: object) -> str:
        return _digest(self._text(values))

    def _text(self, value: Any) -> str:
        kind = type(value)
        if kind in _ATOMS:
            return repr(value)
        if kind is tuple or kind is list:
            return f"({','.join([repr(each) if type(each) in _ATOMS else self._text(each) for each in value])})"
        if kind is bytes and len(value) <= _SHORT:
            return repr(value)
        if id(value) not in self._seen:
            content = sha256(value).hexdigest() if kind is bytes else _digest(self._content(value))
            self._seen[id(value)] = value, f"<{kind.__module__}.{kind.__qualname__} {content}>"
        return self._seen[id(value)][1]

    def _content(self, value: Any) -> str:
        origin = (value if isinstance(value, FunctionType | type) else type(value)).__module__
        if origin.partition(".")[0] not in _TRUSTED:
            raise ForeignError(origin)
        if hasattr(type(value), "model_fields"):
            return self._text(vars(value))
        if dataclasses.is_dataclass(value) and not isinstance(value, type):
            return self._text([getattr(value, field.name) for field in dataclasses.fields(value)])
        if isinstance(value, Mapping):
            return self._text(list(value.items()))
        if isinstance(value, set | frozenset):
            return ",".join(sorted(map(self._text, value)))
        if isinstance(value, Enum):
            return value.name
        if isinstance(value, FunctionType | type) and "<" not in value.__qualname__:
            return f"{value.__module__}.{value.__qualname__}"
        for plain in _PLAIN:
            if isinstance(value, plain):
                return self._text((plain(value), getattr(value, "__dict__", None)))
        if type(value).__module__ == "numpy":
            return self._text((str(value.dtype), value.shape, value.tobytes()))
        raise TypeError(f"a {type(value).__name__} is not plain data, so it has no fingerprint")


def _digest(text: str) -> str:
    return sha256(text.encode("utf-8", "surrogatepass")).hexdigest()


def fingerprint(*values: object) -> str:
    return Fingerprints().of(*values)
