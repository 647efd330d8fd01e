"""From a short duty spec to sized components, 3D models and shop drawings."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from machinewright.api.running import build, check

__all__ = ["build", "check"]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from machinewright.api import running

    return getattr(running, name)
