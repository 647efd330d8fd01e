"""Translates text on its way into a file. The catalogues are the TOML files in each language's folder."""

from __future__ import annotations

import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from importlib.resources import files
from string import Formatter
from typing import Any

from machinewright.language.phrases import Phrase, Verbatim

DECIMAL_MARKS = {"en": ".", "es": ","}

_spoken: ContextVar[str] = ContextVar("language", default="en")


@contextmanager
def speaking(language: str) -> Iterator[None]:
    before = _spoken.set(language)
    try:
        yield
    finally:
        _spoken.reset(before)


def spoken() -> str:
    return _spoken.get()


@cache
def catalogue(language: str) -> Mapping[str, str]:
    entries: dict[str, str] = {}
    for file in sorted((files(__package__) / language).iterdir(), key=lambda file: file.name):
        entries |= tomllib.loads(file.read_text("utf-8"))
    return entries


class _Filler(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, str):
            return format(translated(value), format_spec)
        return format(value, format_spec).replace(".", DECIMAL_MARKS[spoken()])


def translated(text: str) -> str:
    """`text` in the language being spoken. Text that the catalogue lacks stays as it is."""
    if spoken() == "en" or isinstance(text, Verbatim):
        return text
    entries = catalogue(spoken())
    if isinstance(text, Phrase):
        return Verbatim(_Filler().format(entries.get(text.template, text.template), **text.values))
    return Verbatim(entries.get(text, text))
