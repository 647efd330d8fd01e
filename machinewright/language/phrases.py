"""English text that can be translated later, so that a design does not depend on the language of its package."""

from __future__ import annotations

from typing import Any, Self


class Phrase(str):
    """A filled template that remembers how it was filled. Joining or slicing it gives a plain string, which forgets."""

    template: str
    values: dict[str, Any]

    def __new__(cls, template: str, values: dict[str, Any]) -> Self:
        self = super().__new__(cls, template.format(**values))
        self.template, self.values = template, values
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Phrase, (self.template, self.values)


class Verbatim(str):
    """A user's text, a designation or an id: the same in every language."""


def phrase(template: str, /, **values: Any) -> Phrase:
    """Use this in place of an f-string wherever the text reaches a package."""
    return Phrase(template, values)
