"""The one family of exceptions. Each says what is wrong and, where there is one, the mend."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

__all__ = ["BuildError", "GeometryError", "InputError", "MachinewrightError", "NoDesignError", "RangeError"]


class MachinewrightError(Exception):
    """A fault that the command line reports as a message, never as a traceback."""

    exit_status = 1

    def __init__(self, problem: str, mend: str = "", key: str = "") -> None:
        super().__init__(problem, mend, key)
        self.problem = problem
        self.mend = mend
        self.key = key

    def __str__(self) -> str:
        sentences = [text if text[-1] in ".?" else text + "." for text in (self.problem, self.mend) if text]
        return (f"{self.key}: " if self.key else "") + " ".join(sentences)


class InputError(MachinewrightError):
    """A spec, an argument or a file cannot be used as it is."""

    exit_status = 2


class GeometryError(InputError):
    """The sizes given describe a part that cannot exist."""


class NoDesignError(MachinewrightError):
    """No available size meets the duty. The mend says what would."""


class RangeError(NoDesignError):
    """A value lies outside a formula's range or past the end of a table."""


class BuildError(MachinewrightError):
    """The model or a drawing is not fit to issue: a collision, a mate that differs, a feature with no dimension."""


@contextmanager
def about(key: str) -> Iterator[None]:
    """Name the spec's key in any error from a general calculation, which cannot know it."""
    try:
        yield
    except MachinewrightError as error:
        error.key = error.key or key
        raise
