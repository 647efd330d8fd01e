"""Where a build's store lies, and which edition of the code it is for."""

from __future__ import annotations

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from hashlib import sha256
from pathlib import Path

from machinewright.cache.store import Store

MOST_BYTES = 1_000_000_000
_PACKAGE = Path(__file__).parent.parent


@contextmanager
def opened_store(lasting: bool) -> Iterator[Store | None]:
    """The user's store, or one that goes at the end, so that the jobs of a build still share their work.

    It is never in a package's folder: packages are passed around, and a store holds pickles.
    """
    with ExitStack() as held:
        store = None
        with suppress(OSError, RuntimeError):  # no home, or no room for a temporary folder
            if lasting:
                store = Store(_user_folder(), edition())
            else:
                scratch = tempfile.TemporaryDirectory(prefix="machinewright-", ignore_cleanup_errors=True)
                store = Store(Path(held.enter_context(scratch)), "")
        yield store


def _user_folder() -> Path:
    if chosen := os.environ.get("MACHINEWRIGHT_CACHE"):
        return Path(chosen).absolute()
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or Path.home(), "machinewright", "cache")
    usual = Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache")
    return Path(os.environ.get("XDG_CACHE_HOME") or usual, "machinewright")


@cache
def edition(package: Path = _PACKAGE) -> str:
    """A digest of our own files, of the name and version of each installed library, and of Python."""
    digest = sha256(f"{sys.version} {sys.platform}".encode())
    for folder, subfolders, names in os.walk(package):
        subfolders[:] = sorted(set(subfolders) - {"__pycache__"})
        for name in sorted(names):
            with suppress(OSError), open(os.path.join(folder, name), "rb") as file:
                digest.update(os.fsencode(folder[len(str(package)) :] + name) + file.read())
    for folder in sys.path:
        with suppress(OSError):
            digest.update(os.fsencode("".join(sorted(name for name in os.listdir(folder) if name.endswith("-info")))))
    return digest.hexdigest()
