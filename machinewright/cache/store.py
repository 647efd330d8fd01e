"""A folder of results by key. An entry that is stale, damaged or cannot be written is merely missing."""

from __future__ import annotations

import os
import pickle
import uuid
from contextlib import suppress
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from typing import Any

_SEAL = sha256().digest_size
_SUFFIX = ".result"
_DISK_BLOCK = 4096


@dataclass(frozen=True)
class Store:
    """`edition` names the code that makes the results. No other edition sees them."""

    folder: Path
    edition: str

    def get(self, key: str) -> Any:
        path = self._path(key)
        try:
            entry = path.read_bytes()
        except OSError:
            raise KeyError(key) from None
        if entry[:_SEAL] != self._seal(key, entry[_SEAL:]):
            raise KeyError(key)
        with suppress(OSError):
            os.utime(path)
        return pickle.loads(entry[_SEAL:])

    def put(self, key: str, result: object) -> None:
        content = pickle.dumps(result, pickle.HIGHEST_PROTOCOL)
        draft = self._path(uuid.uuid4().hex)
        try:
            self.folder.mkdir(0o700, parents=True, exist_ok=True)
            draft.write_bytes(self._seal(key, content) + content)
            draft.replace(self._path(key))
        except OSError:
            with suppress(OSError):
                draft.unlink()

    def prune(self, most_bytes: int) -> None:
        """Remove the entries that were used longest ago, until the rest fit."""
        with suppress(OSError), os.scandir(self.folder) as found:
            entries = [(each.stat(), each.path) for each in found if each.name.endswith(_SUFFIX)]
            for status, path in sorted(entries, key=lambda entry: -entry[0].st_mtime):
                most_bytes -= max(status.st_size, _DISK_BLOCK)
                if most_bytes < 0:
                    os.remove(path)

    def _path(self, key: str) -> Path:
        return self.folder / f"{sha256((self.edition + key).encode()).hexdigest()[:40]}{_SUFFIX}"

    def _seal(self, key: str, content: bytes) -> bytes:
        """It covers the key too, so that a whole entry under the wrong name is no hit."""
        return sha256((self.edition + key).encode() + content).digest()
