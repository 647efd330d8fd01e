"""Decodes the text of a user's file, however an editor, a shell or a spreadsheet saved it."""

from __future__ import annotations

import codecs
import re
import unicodedata
from contextlib import suppress

# Windows-1252 reads nearly any bytes, and makes such runs of Cyrillic or Chinese. No Western word has one.
_MISREAD = re.compile(r"([^\0-\x7f])(?!\1)([^\0-\x7f])(?!\1|\2)[^\0-\x7f]{2}")


def decoded(content: bytes) -> str | None:
    """The text with plain line ends, or None where the bytes are not text."""
    try:
        text = content.decode(encoding) if (encoding := _wide_encoding(content)) else _narrow_text(content)
    except UnicodeDecodeError:
        return None
    if text is None or "\0" in text:
        return None
    text = unicodedata.normalize("NFC", text)
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _narrow_text(content: bytes) -> str | None:
    """UTF-8, or the Windows code page of older programs. A file that both have edited differs by line."""
    with suppress(UnicodeDecodeError):
        return content.decode()
    lines = []
    for line in content.splitlines(keepends=True):
        try:
            lines.append(line.decode())
        except UnicodeDecodeError:
            lines.append(line.decode("cp1252"))
            if _MISREAD.search(lines[-1]):
                return None
    return "".join(lines)


def _wide_encoding(content: bytes) -> str | None:
    """PowerShell and Excel's "Unicode text" write UTF-16."""
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    start = content[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4:  # Latin letters in UTF-16 are half zeros
        return "utf-16-be" if even > odd else "utf-16-le"
    return None
