"""A sheet's issues, and where a sheet stands against them, as plain data."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

# ASME Y14.35 leaves out I, O, Q, S, X and Z, which are taken for figures.
_LETTERS = "ABCDEFGHJKLMNPRTUVWY"


class Fact(NamedTuple):
    """One thing that a sheet says. `name` is a title block's caption in English, or a table row's first cell."""

    kind: Literal["field", "size", "row", "note"]
    name: str
    text: str


@dataclass(frozen=True)
class Issue:
    """One revision of one sheet. It has no `date` until it is released.

    `digest` covers all that is on the sheet but its status: the views and panels, a hyphen, then the title block.
    """

    sheet: int = 1
    revision: str = "A"
    date: str = ""
    changes: tuple[str, ...] = ()
    language: str = "en"
    digest: str = ""
    facts: tuple[Fact, ...] = ()


def revision_letter(index: int) -> str:
    """A for 0, on to Y, then AA, AB and so on."""
    lap, letter = divmod(index, len(_LETTERS))
    return (revision_letter(lap - 1) if lap else "") + _LETTERS[letter]
