"""The structure of a PDF file: numbered objects, and the index that finds them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import accumulate

POINTS_PER_MM = 72 / 25.4
_CLOSING = re.compile(rb"trailer\s*<<(.*)>>\s*startxref\s+(\d+)\s+%%EOF\s*", re.DOTALL)


def stream(compressed: bytes, more: str = "") -> bytes:
    """`more` holds further entries of its dictionary."""
    return f"<</Filter /FlateDecode /Length {len(compressed)} {more}>>\nstream\n".encode() + compressed + b"\nendstream"


def _numbered(number: int, content: bytes) -> bytes:
    return b"%d 0 obj\n%b\nendobj\n" % (number, content)


def _closing(first: int, starts: Sequence[int], trailer: bytes, place: int) -> bytes:
    """The index of the objects from number `first` on. Number 0 is always free."""
    free = b"0000000000 65535 f \n"
    head = b"0 %d\n%b" % (len(starts) + 1, free) if first == 1 else b"0 1\n%b%d %d\n" % (free, first, len(starts))
    index = b"".join(b"%010d 00000 n \n" % start for start in starts)
    return b"xref\n%b%btrailer\n<<%b>>\nstartxref\n%d\n%%%%EOF\n" % (head, index, trailer, place)


def pdf_file(objects: Sequence[bytes]) -> bytes:
    """The objects are numbered from 1, which is the catalogue."""
    pieces = [b"%PDF-1.7\n%\x80\x80\x80\x80\n", *(_numbered(*each) for each in enumerate(objects, 1))]
    *starts, end = accumulate(map(len, pieces))
    return b"".join(pieces) + _closing(1, starts, b"/Size %d /Root 1 0 R" % len(pieces), end)


def with_object(file: bytes, number: int, content: bytes) -> bytes:
    """The file with one of its objects replaced, by an incremental update."""
    closing = _CLOSING.fullmatch(file, file.rindex(b"trailer"))
    assert closing, "the PDF ends in an unknown form"
    trailer, update = b"%b/Prev %b" % closing.groups(), _numbered(number, content)
    return file + b"\n" + update + _closing(number, [len(file) + 1], trailer, len(file) + 1 + len(update))
