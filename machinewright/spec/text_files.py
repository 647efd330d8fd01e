"""Opens a user's file, and decodes its text however an editor, a shell or a spreadsheet saved it."""

from __future__ import annotations

import codecs
from pathlib import Path

from machinewright.errors import InputError


def file_bytes(path: Path, what: str, most: int, mend: str = "Check the path") -> bytes:
    """The file's content, or its first `most` + 1 bytes. `what` names what it should be, such as "a spec"."""
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder, not {what}", mend)
        with path.open("rb") as file:
            return file.read(most + 1)
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise InputError(f"there is no file {path}", mend) from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from None


def decoded(content: bytes) -> str | None:
    """The text with plain line ends, or None where the bytes are not text."""
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    return None


def _encodings(content: bytes) -> tuple[str, ...]:
    # PowerShell and Excel's "Unicode text" write UTF-16, and older programs write the Windows code page.
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return ("utf-32",)
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ("utf-16",)
    start = content[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4:  # Latin letters in UTF-16 are half zeros
        return ("utf-16-be",) if even > odd else ("utf-16-le",)
    return ("utf-8-sig", "cp1252")
