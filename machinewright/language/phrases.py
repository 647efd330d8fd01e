"""English text that can be translated later, so that a design does not depend on the language of its package.

Every class here is a `str` that reads as English. An f-string, `str.join`, `.lower()` or a slice gives a plain
string, which forgets how it was made: use `phrase`, `joined`, `listed`, `lowered` and `capitalised` instead.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import Any, Literal, Self


class Phrase(str):
    """A filled template that remembers how it was filled. `+` remembers too."""

    template: str
    values: dict[str, Any]
    context: str = ""

    def __new__(cls, template: str, values: dict[str, Any], context: str = "") -> Self:
        self = super().__new__(cls, template.format_map(values))
        self.template, self.values = template, values
        if context:
            self.context = context
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Phrase, (self.template, self.values, self.context)

    def __add__(self, other: str) -> str:
        return joined((self, other), "") if other else self

    def __radd__(self, other: str) -> str:
        return joined((other, self), "") if other else self

    @property
    def key(self) -> str:
        """Its entry in a catalogue."""
        return f"{self.template} [{self.context}]" if self.context else self.template


class Edited(str):
    """`text` after a small edit, which its translation is to be given too. `edit` is a key of `_EDITS`."""

    text: str
    edit: str

    def __new__(cls, text: str, edit: str) -> Self:
        self = super().__new__(cls, _EDITS[edit](text))
        self.text, self.edit = text, edit
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Edited, (self.text, self.edit)


class Verbatim(str):
    """A user's text, a designation or an id: the same in every language."""


class Figures(str):
    """Numbers and unit symbols, such as `5.9 kW`, in which every point is a decimal mark."""


def phrase(template: str, /, **values: Any) -> str:
    """Use this in place of an f-string wherever the text reaches a package."""
    return Phrase(template, values)


def meaning(context: str, template: str, /, **values: Any) -> str:
    """A phrase whose English has another meaning elsewhere. Its catalogue key is `template [context]`."""
    return Phrase(template, values, context)


def joined(parts: Iterable[str], separator: str = ", ") -> str:
    """`separator.join(parts)`, for a separator with no words in it."""
    values = {f"p{k}": part for k, part in enumerate(parts)}
    if len(values) < 2:
        return values.get("p0", "")
    return Phrase(separator.join([f"{{{name}}}" for name in values]), values)


def listed(parts: Iterable[str], conjunction: Literal["and", "or"] = "and") -> str:
    """`a, b and c`."""
    *first, last = list(parts) or [""]
    if not first:
        return last
    if conjunction == "or":
        return phrase("{first} or {last}", first=joined(first), last=last)
    return phrase("{first} and {last}", first=joined(first), last=last)


def lowered(text: str) -> str:
    """A name as it is written inside a sentence. A user's stays as typed."""
    return text if isinstance(text, Verbatim) else Edited(text, "small")


def capitalised(text: str) -> str:
    """A name as it is written at the start of a line."""
    return Edited(text, "capital")


def unnumbered(text: str) -> str:
    """`leg 3` as `leg`."""
    return Edited(text, "unnumbered")


def is_verbatim(text: str) -> bool:
    """Whether it starts with a user's own words, which take no article and keep their case."""
    if isinstance(text, Phrase) and (start := re.match(r"\{(\w+)\}", text.template)):
        return is_verbatim(text.values[start[1]])
    return is_verbatim(text.text) if isinstance(text, Edited) else isinstance(text, Verbatim)


def uncapitalised(text: str) -> str:
    """With a small first letter, unless that belongs to a symbol or an acronym such as Ø20, V-belt or ISO."""
    return text[0].lower() + text[1:] if text[1:2].islower() else text


_EDITS: dict[str, Callable[[str], str]] = {
    "capital": lambda text: text[:1].upper() + text[1:],
    "small": uncapitalised,
    "unnumbered": lambda text: re.sub(r"(?<=\S)[ _-]+\d+$", "", text),
}


def printable(text: str) -> str:
    """With a space for each control character, which a user's text may hold."""
    return text if text.isprintable() else "".join(letter if letter.isprintable() else " " for letter in text)
