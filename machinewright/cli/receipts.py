"""Answers a repeated `build` without sizing again, when no file that went in or came out has changed."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from machinewright.cache.fingerprint import fingerprint
from machinewright.export.folder.destination import digest

if TYPE_CHECKING:
    from machinewright.cli.building import Builder, Request


def _key(request: Request) -> str | None:
    """None where the build must run. A Python machine may depend on anything."""
    if request.watch or request.release or not request.cache or Path(request.spec).suffix.lower() == ".py":
        return None
    places = str(Path.cwd()), request.spec, str(request.folder)
    return fingerprint("receipt", places, request.settings)


def keep_receipt(builder: Builder, read: Mapping[Path, bytes], written: Mapping[str, str | None], answer: str) -> None:
    if builder.store and (key := _key(builder.request)):
        digests = {path: digest(content) for path, content in read.items()}
        builder.store.put(
            key, (digests | {builder.request.folder / name: each for name, each in written.items()}, answer)
        )


def standing_answer(builder: Builder) -> str | None:
    if not (builder.store and (key := _key(builder.request))):
        return None
    try:
        digests, answer = builder.store.get(key)
        same = all(digest(path.read_bytes() if path.is_file() else None) == each for path, each in digests.items())
    except (KeyError, OSError):
        return None
    return answer if same else None
