"""Spares the command some work that Python would do at every start."""

from __future__ import annotations

import dataclasses
import sys
from collections.abc import Callable
from typing import Any


def defer_dataclass_methods() -> None:
    """Compile each generated method but `__init__` at its first call. Few are ever called.

    Before 3.13, Python compiles six methods one by one for each frozen dataclass, which is a seventh of a check.
    """
    create = getattr(dataclasses, "_create_fn", None)
    if sys.version_info >= (3, 13) or getattr(create, "__module__", None) != "dataclasses":
        return

    def create_later(name: str, *details: Any, **scope: Any) -> Any:
        def compiled() -> Any:
            return create(name, *details, **scope)  # type: ignore[misc]

        return compiled() if name == "__init__" else _on_first_call(name, compiled)

    vars(dataclasses)["_create_fn"] = create_later


def _on_first_call(name: str, compiled: Callable[[], Callable[..., Any]]) -> Callable[..., Any]:
    real = None

    def method(*arguments: Any) -> Any:
        nonlocal real
        if real is None:
            real = compiled()
        return real(*arguments)

    method.__name__ = name
    return method
