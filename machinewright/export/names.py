"""Names for files, and for other programs to read, from text that may hold anything."""

from __future__ import annotations

import re
import unicodedata


def ascii_text(text: str) -> str:
    """The nearest plain ASCII, for names that other programs must read."""
    text = unicodedata.normalize("NFKD", text.replace("×", "x").replace("Ø", "D").replace("ß", "ss"))
    return " ".join(re.sub(r"[^ -~]", "", text).split())


def file_stem(number: str, name: str) -> str:
    """A file name that is safe on any system, whatever the name holds."""
    words = re.sub(r"[^a-z0-9]+", "-", ascii_text(name).lower())[:40].strip("-")
    return f"{number}_{words}" if words else number
