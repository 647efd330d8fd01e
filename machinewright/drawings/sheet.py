"""What a sheet is told about its job, and the finished sheet."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from machinewright.drawings.revisions import Issue

PAPERS = {"A4": (297, 210), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}


@dataclass(frozen=True)
class SheetInfo:
    """`projection` is "first" or "third". A `paper` such as "A3" is used wherever the drawing can be placed on it.

    `issues` are the released revisions of this drawing's sheets, the oldest first.
    """

    number: str
    name: str
    project: str = ""
    quantity: int = 1
    owner: str = ""
    author: str = ""
    projection: str = "first"
    paper: str | None = None
    stamp: str = ""
    issues: tuple[Issue, ...] = ()
    language: str = "en"

    @property
    def third_angle(self) -> bool:
        return self.projection.startswith("third")


class Words(NamedTuple):
    """A line of text, from the start of its baseline: mm from the paper's lower left corner, and radians."""

    text: str
    x: float
    y: float
    angle: float
    width: float


@dataclass(frozen=True)
class Sheet:
    """`size` is a key of `PAPERS`. `svg` and `plot`, the content of its PDF page, show what `dxf` does."""

    size: str
    dxf: bytes
    svg: str
    words: tuple[Words, ...] = ()
    issue: Issue = field(default_factory=Issue)
    plot: bytes = b""
