"""Translates text on its way into a file. The catalogues are the TOML files in each language's folder."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, lru_cache
from importlib.resources import files
from string import Formatter
from typing import Any

from machinewright.language import spanish
from machinewright.language.phrases import Edited, Figures, Phrase, Verbatim, capitalised, is_verbatim, uncapitalised

DECIMAL_MARKS = {"en": ".", "es": ","}

_PLACEHOLDER = re.compile(r"\{[^{}]*\}")
_WORD = re.compile(r"(?<![\w\\])(?<![a-z]\.)(?![FM][xyz]\b)(?:[A-Za-z][a-z]+|[A-Z]{4,})(?!\w|\.[a-z])")
_SYMBOLS = {"mm", "cm", "kg", "kN", "kW", "Hz", "rpm", "min", "bar", "Ra", "Rz", "Ld", "js", "Tr"}
_STANDARDS = {"AGMA", "AISC", "AISI", "ANSI", "ASME", "ASTM", "NEMA"}
_METRIC_THREAD = re.compile(r"\bM\d[\d.]*(?: ?[×x] ?\d[\d.]*)?")

_spoken: ContextVar[str] = ContextVar("language", default="en")
_gaps: ContextVar[set[str] | None] = ContextVar("gaps", default=None)


@contextmanager
def speaking(language: str) -> Iterator[None]:
    before = _spoken.set(language)
    try:
        yield
    finally:
        _spoken.reset(before)


def spoken() -> str:
    return _spoken.get()


def decimal_mark() -> str:
    return DECIMAL_MARKS[_spoken.get()]


@contextmanager
def recording_gaps() -> Iterator[set[str]]:
    """Gathers the texts with words that `translated` finds no entry for."""
    gaps: set[str] = set()
    before = _gaps.set(gaps)
    try:
        yield gaps
    finally:
        _gaps.reset(before)


def catalogue_files(language: str) -> dict[str, dict[str, str]]:
    found = sorted((files(__package__) / language).iterdir(), key=lambda file: file.name)
    return {file.name: tomllib.loads(file.read_text("utf-8")) for file in found if file.name.endswith(".toml")}


@cache
def catalogue(language: str) -> Mapping[str, str]:
    return {key: text for entries in catalogue_files(language).values() for key, text in entries.items()}


@lru_cache(maxsize=4096)
def has_words(template: str) -> bool:
    """Whether it needs an entry. Figures, symbols and designations such as `ISO 4032 - M10` need none."""
    words = _WORD.findall(_PLACEHOLDER.sub(" ", template))
    return template.endswith(" min.") or any(word not in _SYMBOLS | _STANDARDS for word in words)


class _Filler(Formatter):
    """An entry may write `{name!c}` for a capital, `{name!l}` for a small letter, and `{name!d}` for the article."""

    def convert_field(self, value: Any, conversion: str | None) -> Any:
        if conversion is None or isinstance(value, int | float):
            return value
        if conversion == "r":
            return Verbatim(repr(value))
        text = translated(value if isinstance(value, str) else str(value))
        if is_verbatim(value):
            return text
        if conversion == "c":
            return Verbatim(capitalised(text))
        return Verbatim(spanish.with_article(uncapitalised(text)) if conversion == "d" else uncapitalised(text))

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, int | float):
            return format(value, format_spec).replace(".", decimal_mark())
        return format(translated(value if isinstance(value, str) else str(value)), format_spec)


def _entry(key: str) -> str | None:
    entry = catalogue(spoken()).get(key)
    if entry is None and (gaps := _gaps.get()) is not None and has_words(key):
        gaps.add(key)
    return entry


def translated(text: str) -> str:
    """`text` in the language being spoken. Text that the catalogue lacks stays as it is."""
    if spoken() == "en" or isinstance(text, Verbatim):
        return text
    if isinstance(text, Figures):
        return Verbatim(text.replace(".", decimal_mark()))
    if isinstance(text, Edited):
        return Verbatim(Edited(translated(text.text), text.edit))
    if isinstance(text, Phrase):
        template = _entry(text.key) or text.template
        filled = _Filler().vformat(template, (), text.values)
        return Verbatim(spanish.contracted(filled) if "!d}" in template else filled)
    return Verbatim(_entry(text) or _METRIC_THREAD.sub(lambda thread: thread[0].replace(".", decimal_mark()), text))
