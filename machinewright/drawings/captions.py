"""The figure of a dimension, with its fit and limits."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import cached_property
from typing import TypedDict

from machinewright.drawings.lettering import NORMAL, SMALL, text_width
from machinewright.drawings.marks import Pen, Text, polar
from machinewright.drawings.wording import deviations, number
from machinewright.language.phrases import printable
from machinewright.parts.contour import Point
from machinewright.standards.fits import limits

_SPACE = 1.2
_STACK_PITCH = SMALL + 0.7


class Style(TypedDict, total=False):
    """`tolerance` is ± one number, or (upper, lower). `reference` puts the figure in brackets."""

    prefix: str
    suffix: str
    fit: str
    tolerance: float | tuple[float, float]
    reference: bool
    places: int


def escaped(words: str) -> str:
    """Words that MTEXT will show as they are."""
    plain = printable(words)
    for special, safe in (("\\", "\\\\"), ("{", "\\{"), ("}", "\\}"), ("^", "^ ")):
        plain = plain.replace(special, safe)
    return re.sub("%(?=%)", "%\u200a", plain)


@dataclass(frozen=True)
class Caption:
    value: float
    before: str
    shown: str
    after: str
    limits: tuple[str, str] | None = None
    tail: str = ""

    @classmethod
    def of(cls, value: float, style: Style) -> Caption:
        fit, tolerance, suffix = style.get("fit", ""), style.get("tolerance"), style.get("suffix", "")
        if fit and tolerance is None:
            tolerance = limits(round(value, 6), fit)
        before, after, stacked = style.get("prefix", ""), f" {fit}" * bool(fit), None
        if tolerance:
            upper, lower = tolerance if isinstance(tolerance, tuple) else (tolerance, -tolerance)
            if upper == -lower:
                after += f" ±{number(upper, 4)}"
            else:
                stacked = deviations(upper, lower, bool(fit))
        if style.get("reference"):
            before, suffix = f"({before}", f"{suffix})"
        shown = number(value, style.get("places", 3 if tolerance else 2))
        if stacked:
            return cls(value, before, shown, after, stacked, suffix.strip())
        return cls(value, before, shown, after + suffix)

    def __str__(self) -> str:
        return self.before + self.shown + self.after

    @property
    def _limits_width(self) -> float:
        return _SPACE + max(text_width(limit, SMALL) for limit in self.limits) if self.limits else 0.0

    @cached_property
    def width(self) -> float:
        tail = _SPACE + text_width(self.tail, NORMAL) if self.tail else 0.0
        return text_width(str(self), NORMAL) + self._limits_width + tail

    @property
    def librecad_width(self) -> float:
        """About how wide LibreCAD 2.2 letters it, in its own font."""
        words = f"{self} {self.tail}".strip()
        limits = 2.5 + 1.05 * max(map(len, self.limits)) if self.limits else 0.0
        return 0.9 * text_width(words, NORMAL) + 1.3 * words.count(" ") + limits

    @property
    def height(self) -> float:
        return _STACK_PITCH + SMALL if self.limits else NORMAL

    @property
    def template(self) -> str:
        """For a CAD program that redraws the dimension. LibreCAD heeds only limits that are in the text."""
        stack = f" {{\\H0.7x;\\S{self.limits[0]}^ {self.limits[1]};}}" if self.limits else ""
        before = escaped(self.before).replace("Ø", "%%c")
        return f"{before}<>{escaped(self.after)}{stack}{escaped(f' {self.tail}'.rstrip())}"

    def texts(self, start: Point, angle: float = 0.0) -> list[Text]:
        """From the start of its baseline."""
        main = text_width(str(self), NORMAL)
        pieces = [(0.0, 0.0, str(self), NORMAL)]
        for rise, limit in zip((_STACK_PITCH, 0.0), self.limits or (), strict=False):
            under_digits = text_width("+", SMALL) * (limit == "0" and "+" in "".join(self.limits or ()))
            pieces.append((main + _SPACE + under_digits, rise, limit, SMALL))
        if self.tail:
            pieces.append((main + self._limits_width + _SPACE, 0.0, self.tail, NORMAL))
        return [
            Text(polar(polar(start, angle, u), angle + math.pi / 2, v), words, height, angle=angle, pen=Pen.DIMENSION)
            for u, v, words, height in pieces
        ]
