"""Every word and number on a sheet passes through here, and comes out in the language being spoken."""

from __future__ import annotations

from collections.abc import Iterable

from machinewright.language.phrases import Phrase, Verbatim
from machinewright.language.translation import decimal_mark, translated


def number(value: float, places: int = 2) -> str:
    """With no trailing zeros."""
    text = f"{round(value, places) + 0.0:.{places}f}"
    return (text.rstrip("0").rstrip(".") if places else text).replace(".", decimal_mark())


def fixed(value: float, places: int) -> str:
    """With its trailing zeros."""
    return f"{value:.{places}f}".replace(".", decimal_mark())


def deviations(upper: float, lower: float, of_a_fit: bool = False) -> tuple[str, str]:
    """Signed, and to the same number of places, as ISO 129-1 asks. Zero has neither."""
    places = max(len(number(value, 4).partition(decimal_mark())[2]) for value in (upper, lower))
    places = max(places, 3) if of_a_fit and max(abs(upper), abs(lower)) < 0.1 else places
    high, low = (f"{value:+.{places}f}".replace(".", decimal_mark()) if value else "0" for value in (upper, lower))
    return high, low


def say(template: str, /, **values: object) -> str:
    """Fill an English template, which is also the key to its translations. Floats go through `number`."""
    if not values:
        return translated(template)
    filling = {key: Verbatim(number(v)) if isinstance(v, float) else v for key, v in values.items()}
    return translated(Phrase(template, filling))


def in_a_row(parts: Iterable[str]) -> str:
    """A list that may hold figures. Where the comma is the decimal mark, semicolons part them."""
    return Verbatim(("; " if decimal_mark() == "," else ", ").join(map(translated, parts)))


def scale_name(scale: float) -> str:
    return f"{number(scale)}:1" if scale >= 1 else f"1:{number(1 / scale)}"
