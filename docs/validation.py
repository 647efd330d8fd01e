"""Writes validation.md from the figures that tests/validation compares: python docs/validation.py [FILE]"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import pytest

from machinewright.units import number_text, unit_text

PAGE = Path(__file__).with_name("validation.md")
TESTS = PAGE.parents[1] / "tests" / "validation"
_MOST_LISTED = 4
_OPENING = """# Validation

Published figures, beside what Machinewright computes from the same inputs. `python docs/validation.py` writes this \
page from a run of `tests/validation/`, where each figure has its inputs and its tolerance. A test fails when the page \
is out of date.

- This shows that the formulas are worked correctly. It does not show that they suit your machine: see \
[methods and limits](methods.md).
- Many books are quoted at second hand, from public copies of their examples. *Recalled* marks figures that a language \
model gave from memory, which are weaker evidence. Shigley is *Shigley's Mechanical Engineering Design*.
- The published designs are university projects from Ecuador and Costa Rica, from which the five machines take their \
duties. Their figures come from summaries of them.
- *Off by* is the largest difference in the row. A long series shows only its worst figure.

The same folder also holds checks against closed forms and numerical integration, which are not listed here. The shoe \
brake, the wire straightener and most of the frame model have only those.
"""
Figures = list[Any]


def _grouped(figures: Figures, key: Callable[[Any], Any]) -> dict[Any, Figures]:
    groups: dict[Any, Figures] = {}
    for figure in figures:
        groups.setdefault(key(figure), []).append(figure)
    return groups


def _steady(value: float) -> float:
    """Without the last bits, which differ between processors and could tip a rounding."""
    return float(f"{value:.9g}")


def _off(figure: Any) -> float:
    return round(100 * (figure.computed - figure.published) / abs(figure.published or 1), 6)


def _off_text(percent: float) -> str:
    if percent <= -90:
        return f"÷ {number_text(100 / (100 + percent), 2)}"
    if percent >= 200:
        return f"× {number_text(1 + percent / 100, 2)}"
    return "0 %" if abs(percent) < 0.05 else f"{percent:+.{int(abs(percent) < 10)}f} %"


def _computed_text(figure: Any) -> str:
    """To one digit more than is published, and at least four."""
    printed = f"{figure.published:.9e}".split("e")[0].replace(".", "").strip("-0")
    return number_text(_steady(figure.computed), max(4, len(printed) + 1))


def _cells(figures: Figures) -> Iterator[str]:
    worst = max(figures, key=lambda figure: abs(_off(figure)))
    shown = figures if len(figures) <= _MOST_LISTED else [worst]
    yield worst.what if shown is figures else f"{worst.what} ({len(figures)} figures)"
    yield "; ".join(number_text(figure.published, 9) for figure in shown)
    yield "; ".join(map(_computed_text, shown))
    yield unit_text(worst.unit)
    yield _off_text(_off(worst))
    if worst.why:
        yield worst.why


def _chapter(title: str, figures: Figures, more: Iterable[str] = ()) -> str:
    headings = ["Source", "Figure", "Published", "Computed", "Unit", "Off by", *more]
    lines = [f"## {title}\n", f"| {' | '.join(headings)} |", "|---" * len(headings) + "|"]
    for source, own in _grouped(figures, lambda figure: figure.source.name).items():
        for row, series in enumerate(_grouped(own, lambda figure: (figure.what, figure.unit)).values()):
            lines.append(f"| {'' if row else source} | {' | '.join(_cells(series))} |")
    return "\n".join([*lines, ""])


def page(figures: Figures, last: str) -> str:
    agreeing = _grouped([figure for figure in figures if not figure.why], lambda figure: figure.source.chapter)
    chapters = [_chapter(title, agreeing[title]) for title in sorted(agreeing, key=lambda each: (each == last, each))]
    differing = sorted((figure for figure in figures if figure.why), key=lambda figure: figure.source.chapter != last)
    return "\n".join([_OPENING, _chapter("Where we differ", differing, ["Why"]), *chapters])


def main(target: Path) -> None:
    if pytest.main([str(TESTS), "-p", "no:cacheprovider"]):
        sys.exit("The page is written only when every validation test passes.")
    published = sys.modules["tests.validation.published"]
    target.write_text(page(published.COMPARED, last=published.MACHINES), "utf-8", newline="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else PAGE)
