"""Tells the GNU C library what memory a build no longer needs. Elsewhere these do nothing."""

from __future__ import annotations

import ctypes
import sys
import time
from contextlib import suppress

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3
_SECONDS_BETWEEN = 1.5
_last_returned = 0.0


def _call(name: str, *arguments: object) -> None:
    if sys.platform == "linux":
        with suppress(AttributeError, OSError):
            getattr(ctypes.CDLL(None), name)(*arguments)


def keep_large_blocks() -> None:
    """The allocator would hand each large array back to the system, and fetch it again page by page."""
    _call("mallopt", _M_MMAP_THRESHOLD, 32 << 20)
    _call("mallopt", _M_TRIM_THRESHOLD, 64 << 20)


def return_free_blocks() -> None:
    """A large drawing leaves 200 MB free between blocks that are still in use."""
    _call("malloc_trim", 0)


def return_free_blocks_at_times() -> None:
    """Not after every short piece of work, since the next would only have to fetch them again."""
    global _last_returned
    if time.process_time() - _last_returned > _SECONDS_BETWEEN:
        _last_returned = time.process_time()
        return_free_blocks()
