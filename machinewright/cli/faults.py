"""Turns an exception into a message."""

from __future__ import annotations

import os
import sys

from machinewright.errors import MachinewrightError

_SHOW_TRACEBACK = "MACHINEWRIGHT_TRACEBACK"


def fault_text(error: Exception) -> str:
    if isinstance(error, MachinewrightError):
        return str(error)
    if isinstance(error, OSError):
        return f"{error.strerror or error}" + (f": {error.filename}" if error.filename else "")
    return (
        f"Machinewright itself has failed ({type(error).__name__}: {error}). This says nothing about the design.\n"
        f"Please report it with the spec. Set {_SHOW_TRACEBACK}=1 to see where it happens."
    )


def print_fault(error: Exception) -> int:
    """Gives the exit status."""
    if os.environ.get(_SHOW_TRACEBACK) and not isinstance(error, MachinewrightError):
        import traceback

        traceback.print_exception(error)
    for line in fault_text(error).splitlines():
        print(f"error: {line}", file=sys.stderr, flush=True)
    return error.exit_status if isinstance(error, MachinewrightError) else 1
