"""The columns that a caller wants, and how a row of headings is matched to them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

from machinewright.spec.quantity import Measure
from machinewright.spec.tables.grids import Line
from machinewright.spec.tables.numbers import CURRENCY, is_unit

_LONGEST_HEADING = 80
_BRACKETED = re.compile(r"(.*?)[(\[{](.*)[)\]}](.*)", re.DOTALL)
_BEFORE_UNIT = re.compile(r"\s+(?:in|en)\s+|[\s_,/:-]+|(?<=[a-z])(?=[A-Z])", re.DOTALL)
_LABEL = re.compile(r"(?:[a-z]+ )?(?:[a-z] )?\d+(?: [a-z\d]+)?|[a-z]")


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """A name without its case, accents and punctuation."""
    letters = "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
    return " ".join(re.findall(r"[^\W\d_]+|\d+", letters.casefold()))


@dataclass(frozen=True)
class Column:
    """A column to look for. Where a table has several of its names, the first in the list is taken."""

    name: str
    aliases: tuple[str, ...] = ()
    kind: Literal["text", "number", "money", "quantity"] = "text"
    measure: Measure | None = None
    """What a quantity measures. Its values arrive in the unit system."""
    required: bool = True
    may_be_empty: bool = False
    """Whether a required column may have empty cells. An optional one always may."""
    default_unit: str = ""
    """The unit of a quantity where the file states none. Without one, that is an error."""

    def __post_init__(self) -> None:
        if (self.kind == "quantity") != (self.measure is not None):
            raise ValueError(f"column {self.name}: a quantity, and only a quantity, has a measure")

    @property
    def names(self) -> tuple[str, ...]:
        return (self.name, *self.aliases)

    @cached_property
    def ranks(self) -> dict[str, int]:
        return {plain(name).replace(" ", ""): rank for rank, name in reversed(list(enumerate(self.names)))}

    def rank(self, text: str) -> int | None:
        return self.ranks.get(plain(text).replace(" ", ""))

    def takes_unit(self, text: str) -> bool:
        if self.measure:
            return is_unit(text, self.measure)
        return self.kind == "money" and bool(CURRENCY.fullmatch(text.partition("/")[0].strip().upper()))


@dataclass(frozen=True)
class Heading:
    index: int
    text: str
    unit: str
    label: str
    """What tells it from the other columns of its name: the 2 of `Force 2`."""
    rank: int


def headings(line: Line, columns: Sequence[Column], labelled: bool) -> dict[str, list[Heading]]:
    """The cells that head each column, for the columns that have any."""
    found: dict[str, list[Heading]] = {}
    for index, cell in enumerate(line.cells):
        if isinstance(cell, str) and len(cell) <= _LONGEST_HEADING and any(map(str.isalpha, cell)):
            for name, heading in _readings(index, cell, columns, labelled):
                found.setdefault(name, []).append(heading)
                break
    for name, every in found.items():
        best = min(each.rank for each in every)
        found[name] = [each for each in every if each.rank == best]
    if labelled and found:
        _add_by_unit(line, columns, found)
    return found


def _readings(index: int, text: str, columns: Sequence[Column], labelled: bool) -> Iterator[tuple[str, Heading]]:
    text = text.replace("（", "(").replace("）", ")")
    bracketed = _BRACKETED.fullmatch(text)
    splits = [(text, "")]
    if bracketed:
        splits.insert(0, (f"{bracketed[1]} {bracketed[3]}", bracketed[2].strip()))
        inside = splits[0][1]
        if plain(inside) and any(c.rank(text) is not None and not c.takes_unit(inside) for c in columns):
            splits.reverse()
    else:
        splits += [(text[: gap.start()], text[gap.end() :]) for gap in _BEFORE_UNIT.finditer(text)][-4:]
        splits.sort(key=lambda split: not split[1] or bool(plain(split[1])))  # a unit such as " or € is no word
    for name, unit in splits:
        for column in columns:
            rank = column.rank(name)
            if rank is not None and (not unit or bracketed or column.takes_unit(unit)):
                yield column.name, Heading(index, text, unit, "", rank)
    for name, unit in reversed(splits) if labelled and not bracketed else splits if labelled else ():
        words = plain(name).split()
        for cut in range(1, len(words)):
            for own, label in ((words[:cut], words[cut:]), (words[cut:], words[:cut])):
                for column in columns:
                    rank = column.ranks.get("".join(own)) if column.measure else None
                    known = rank is not None and _LABEL.fullmatch(" ".join(label))
                    if rank is not None and known and (not unit or bracketed or column.takes_unit(unit)):
                        yield column.name, Heading(index, text, unit, "".join(label).upper(), rank)


def _add_by_unit(line: Line, columns: Sequence[Column], found: dict[str, list[Heading]]) -> None:
    """Several columns such as `A1 (N)` and `A2 (N)`, beside one that they share, are known by their unit alone."""
    taken = {each.index for every in found.values() for each in every}
    for column in columns:
        if column.required and column.measure and column.name not in found:
            matches = [(index, _BRACKETED.fullmatch(str(cell))) for index, cell in enumerate(line.cells)]
            fitting = [
                Heading(index, match[0], match[2], match[1].strip(), 0)
                for index, match in matches
                if match and index not in taken and _LABEL.fullmatch(plain(match[1])) and column.takes_unit(match[2])
            ]
            if len(fitting) > 1:
                found[column.name] = fitting
