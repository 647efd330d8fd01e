"""Opens a user's files, and keeps a record of those that a spec names."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from machinewright.errors import InputError

MEGABYTE = 1_000_000


@dataclass(frozen=True)
class NamedFile:
    """A file's content. `name` is its name alone, so that no folder of the user's reaches a package."""

    name: str
    content: bytes = field(repr=False)


@dataclass
class Folder:
    """Where a spec lies. `files` holds what was read, and `sought` every path tried, whether it was there or not."""

    path: Path
    files: dict[Path, bytes] = field(default_factory=dict)
    sought: set[Path] = field(default_factory=set)

    def read(self, name: str, largest: int) -> NamedFile:
        portable = name.strip().replace("\\", "/")
        if not portable or not portable.isprintable():
            raise InputError(f"{name!r} is not a file name", "Write it with forward slashes, such as data/prices.csv")
        path = Path(os.path.abspath(self.path / portable))
        if path not in self.files:
            self.sought.add(path)
            self.files[path] = _content(path, name, largest)
        return NamedFile(PurePosixPath(portable).name, self.files[path])

    def record(self, path: Path, content: bytes) -> None:
        """Note a file that was read some other way."""
        path = Path(os.path.abspath(path))
        self.sought.add(path)
        self.files[path] = content


def file_bytes(path: Path, what: str, most: int, mend: str = "Check the path") -> bytes:
    """Up to `most` + 1 bytes of a file that a command names. `what` says what it should be, such as "a spec"."""
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder, not {what}", mend)
        return _start_of(path, most)
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise InputError(f"there is no file {path}", mend) from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from None


def _start_of(path: Path, most: int) -> bytes:
    """One byte more than `most` shows that a file is too large, without the rest being read."""
    with path.open("rb") as file:
        return file.read(most + 1)


def _content(path: Path, name: str, largest: int) -> bytes:
    try:
        if not path.exists():
            raise InputError(f"there is no file {name}", f"A name counts from the spec's folder, so this one is {path}")
        if not path.is_file():
            raise InputError(f"{name} is not a file", "Name the file itself, not its folder")
        content = _start_of(path, largest)
    except OSError as error:
        raise InputError(f"{name} cannot be read: {error.strerror}", "Close it in other programs") from None
    if len(content) > largest:
        raise InputError(f"{name} is larger than {largest / MEGABYTE:g} MB", "Keep only what this design needs")
    return content


_current: ContextVar[Folder | None] = ContextVar("folder", default=None)


@contextmanager
def reading_from(folder: Folder) -> Iterator[None]:
    before = _current.set(folder)
    try:
        yield
    finally:
        _current.reset(before)


def named_file(name: object, largest: int = 20 * MEGABYTE) -> NamedFile:
    """The file that the spec being loaded names. With no spec file, names count from the working directory."""
    if isinstance(name, NamedFile):
        return name
    if not isinstance(name, str | os.PathLike):
        raise InputError("this must name a file", 'Write its name in quotes, such as "prices.csv"')
    return (_current.get() or Folder(Path())).read(os.fspath(name), largest)
