"""Reads what a package's folder holds, and puts a new package in its place."""

from __future__ import annotations

import errno
import json
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from hashlib import sha256
from itertools import count
from pathlib import Path, PurePosixPath
from typing import Any

from machinewright.errors import InputError
from machinewright.export.folder import swap
from machinewright.export.folder.lock import locked

GENERATOR = "machinewright"
MANIFEST = "manifest.json"
PAGE = "index.html"
RECORD = "revisions.json"
"""The user's record of releases. A build may add to it, and never removes it."""
LEDGER = ".machinewright-written"
"""A digest of each file as it was written, which tells whether the user has edited it since."""

_ELSEWHERE = "Choose another folder with -o"


def digest(content: bytes | None) -> str | None:
    return None if content is None else sha256(content).hexdigest()


@contextmanager
def destination(path: Path, on_wait: Callable[[], None] = lambda: None) -> Iterator[Destination]:
    """Hold the folder for one build. That it cannot be written shows now, before the slow work."""
    with ExitStack() as held:
        with _as_input_error(path):
            nearest = next(each for each in (path, *path.absolute().parents) if os.path.lexists(each))
            if not nearest.is_dir():
                raise InputError(f"cannot write to {path}: {nearest} is a file, not a folder", _ELSEWHERE)
            lock = held.enter_context(locked(path, on_wait))
            _clear_stage(path)
        yield Destination(path, lock)


@dataclass(frozen=True)
class Destination:
    path: Path
    lock: int

    def read(self, name: str) -> bytes | None:
        with _as_input_error(self.path):
            return (self.path / name).read_bytes() if (self.path / name).is_file() else None

    def holds(self, digests: Mapping[str, str | None]) -> bool:
        return all(digest(self.read(name)) == wanted for name, wanted in digests.items())

    def manifest(self) -> dict[str, Any] | None:
        """That of the package which is there, if a build wrote it and it can be read."""
        manifest = self._json(MANIFEST)
        return manifest if manifest.get("generator") == GENERATOR else None

    def write(self, files: Mapping[str, bytes]) -> list[str]:
        """Make `files` the package. Gives the names under which files that the user had edited are kept."""
        ledger = {name: digest(files[name]) for name in sorted(files) if name not in (PAGE, RECORD)}
        files = {**files, LEDGER: json.dumps(ledger, indent=0).encode()}
        ours = self._written()
        present = {name: content for name in {**ours, **files} if (content := self.read(name)) is not None}
        arriving = {name: content for name, content in files.items() if present.get(name) != content}
        self._refuse_to_overwrite([name for name in arriving if name not in (*ours, RECORD, LEDGER)], ours)
        leaving = [name for name in present if name in arriving or name not in files]
        edited = [name for name in leaving if ours.get(name) not in (None, digest(present[name]))]
        kept = {self._free_name(name): present[name] for name in edited}
        if arriving or leaving:
            with _as_input_error(self.path):
                self._swap(leaving, arriving | kept)
        for subfolder in {PurePosixPath(name).parent.name for name in leaving} - {""}:
            with suppress(OSError):
                (self.path / subfolder).rmdir()
        return list(kept)

    def _json(self, name: str) -> dict[str, Any]:
        with suppress(ValueError, RecursionError):
            if isinstance(data := json.loads(self.read(name) or b""), dict):
                return data
        return {}

    def _written(self) -> dict[str, str | None]:
        """The files of the last build, each with its digest where that is known."""
        if not (written := self._json(LEDGER)):
            listed = (self.manifest() or {}).get("files")
            names = [*listed, MANIFEST] if isinstance(listed, list) else []
            written = dict.fromkeys(name for name in names if isinstance(name, str))
        written = {PAGE: None} | written if written else {}
        return {name: each for name, each in written.items() if swap.is_package_name(name) and name != RECORD}

    def _refuse_to_overwrite(self, names: list[str], ours: Mapping[str, object]) -> None:
        folded = {name.casefold(): name for name in ours}
        for name in names:
            path, old = self.path / name, self.path / folded.get(name.casefold(), "")
            # On a disk that ignores case, a new name may be an old file of ours.
            if os.path.lexists(path) and not (path.exists() and old.exists() and path.samefile(old)):
                raise InputError(f"{path} is in the way, and no build wrote it", "Move it, or choose another folder")

    def _free_name(self, name: str) -> str:
        names = (f"{name}.edited" + (f"-{k}" if k > 1 else "") for k in count(1))
        return next(each for each in names if not os.path.lexists(self.path / each))

    def _swap(self, leaving: list[str], arriving: Mapping[str, bytes]) -> None:
        stage = self.path / swap.STAGE
        try:
            for name, content in arriving.items():
                (stage / "new" / name).parent.mkdir(parents=True, exist_ok=True)
                (stage / "new" / name).write_bytes(content)
            # The manifest leaves first and arrives last, so a folder that has one is whole.
            lines = [f"-{name}\n" for name in sorted(leaving, key=lambda name: name != MANIFEST)]
            lines += [f"+{name}\n" for name in sorted(arriving, key=lambda name: name == MANIFEST)]
            stage.mkdir(exist_ok=True)
            (stage / "draft").write_text("".join(lines), "utf-8")
            (stage / "draft").replace(stage / swap.PLAN)
            _swap_out_of_reach(self.path, self.lock)
        finally:
            _clear_stage(self.path)


def _swap_out_of_reach(folder: Path, lock: int) -> None:
    """In a process that no signal to the build reaches, and that holds the lock until it is done."""
    apart: dict[str, Any]
    if sys.platform == "win32":
        apart = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
    else:
        apart = {"start_new_session": True, "pass_fds": [lock]}
    command = [sys.executable, "-I", "-S", swap.__file__, str(folder.absolute())]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, **apart) as process:
        try:
            said = process.communicate()[0].strip()
        finally:
            process.wait()
    if process.returncode:
        number = int(said) if said.isdigit() else errno.EINTR
        raise OSError(number, os.strerror(number))


def _clear_stage(folder: Path) -> None:
    stage = folder / swap.STAGE
    if (stage / swap.PLAN).exists():
        swap.undo(str(folder))
    shutil.rmtree(stage, ignore_errors=True)


@contextmanager
def _as_input_error(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        mend = _ELSEWHERE
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            mend = "Free some space, or choose another folder with -o"
        elif isinstance(error, PermissionError):
            mend = "Close any of its files that another program has open, or choose another folder with -o"
        raise InputError(f"cannot write to {folder}: {error.strerror or error}", mend) from None
