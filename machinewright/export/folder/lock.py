"""Lets one build at a time into a folder. The system frees the lock when its holder dies."""

from __future__ import annotations

import errno
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_LOCK = ".machinewright-lock"
_SECONDS_BETWEEN_TRIES = 0.1


@contextmanager
def locked(folder: Path, on_wait: Callable[[], None]) -> Iterator[int]:
    """Gives the lock's file descriptor. The folder is made, and removed again if it stays empty."""
    made = [each for each in (folder, *folder.absolute().parents) if not each.exists()]
    path, told = folder / _LOCK, False
    try:
        while (descriptor := _taken(path)) is None:
            if not told:
                on_wait()
            told = True
            time.sleep(_SECONDS_BETWEEN_TRIES)
        try:
            yield descriptor
        finally:
            with suppress(OSError):
                path.unlink()
            os.close(descriptor)
    finally:
        for each in made:
            with suppress(OSError):
                each.rmdir()


def _taken(path: Path) -> int | None:
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        descriptor = os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
    except FileNotFoundError:  # the last holder removed the folder just now
        return None
    try:
        _lock(descriptor)
        # The last holder may have removed this very file, and a third build have made another.
        if os.path.samestat(os.fstat(descriptor), path.stat()):
            return descriptor
    except OSError as error:
        if error.errno not in (errno.EAGAIN, errno.EACCES, errno.ENOENT):
            return descriptor  # some network drives have no locks
    os.close(descriptor)
    return None


if sys.platform == "win32":

    def _lock(descriptor: int) -> None:
        import msvcrt

        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

else:

    def _lock(descriptor: int) -> None:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
