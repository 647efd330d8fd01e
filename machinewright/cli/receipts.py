"""Answers a repeated `build` without sizing again, when no file that went in or came out has changed."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from machinewright.cache.fingerprint import fingerprint
from machinewright.export.folder.destination import digest

if TYPE_CHECKING:
    from machinewright.cli.building import Request, Session


def _key(request: Request) -> str | None:
    """None where the build must run. A Python machine may depend on anything."""
    if request.watch or request.release or not request.cache or Path(request.spec).suffix.lower() == ".py":
        return None
    places = str(Path.cwd()), request.spec, str(request.folder)
    return fingerprint("receipt", places, request.settings)


def keep_receipt(session: Session, read: Mapping[Path, bytes], written: Mapping[str, str | None], answer: str) -> None:
    if session.store and (key := _key(session.request)):
        digests = {path: digest(content) for path, content in read.items()}
        session.store.put(
            key, (digests | {session.request.folder / name: each for name, each in written.items()}, answer)
        )


def standing_answer(session: Session) -> str | None:
    if not (session.store and (key := _key(session.request))):
        return None
    try:
        digests, answer = session.store.get(key)
        same = all(digest(path.read_bytes() if path.is_file() else None) == each for path, each in digests.items())
    except (KeyError, OSError):
        return None
    return answer if same else None
