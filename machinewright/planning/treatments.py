"""The work that a part's finish and notes call for, found by the English words in them."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from machinewright.language.phrases import joined, phrase
from machinewright.parts.part import MadePart
from machinewright.planning import timing
from machinewright.planning.holes import size_text
from machinewright.planning.route import Fit, Machine, Route, Step, Work, work
from machinewright.planning.shapes import surface_of
from machinewright.units import MINUTE

_GRINDING_STOCK, _REAMING_STOCK = 0.3, 0.1
_LEAST_GROUND_BORE = 10.0
# The first that is mentioned names the treatment. Nitriding and surface hardening leave the fits as they were.
_HARDENINGS = (
    (r"carburi[sz]e|case[-\s]harden", "Carburising"),
    (r"nitride", "Nitriding"),
    (r"(induction|flame)[-\s]harden|harden\sthe\s(teeth|rim|track)", "Surface hardening"),
    (r"harden\b|hardened", "Hardening and tempering"),
)
_THROUGH = ("Carburising", "Hardening and tempering")
_COATINGS = (("anodi[sz]e", "Anodising"), (r"black\soxide", "Black oxide"), ("zinc|galvani", "Zinc plating"))


def asking(pattern: str, texts: list[str]) -> list[str]:
    """The texts that ask for it, which `Do not harden` does not."""
    wanted = re.compile(rf"\b(?:{pattern})", re.IGNORECASE)
    denied = re.compile(rf"\b(?:not|no|never)\b[^.;,]*\b(?:{pattern})", re.IGNORECASE)
    return [text for text in texts if wanted.search(text) and not denied.search(text)]


def _steps(texts: list[str], time: float = 0.0) -> list[Step]:
    return [Step(text, time) for text in texts]


def _sizes(fits: Sequence[Fit]) -> str:
    return joined(dict.fromkeys(size_text(fit.diameter, fit.grade) for fit in fits), "; ")


def treated(part: MadePart, route: Route) -> Route:
    """The route with stress relief after welding, and then hardening, grinding, balancing and the finish."""
    notes = list(part.instructions())
    texts = [part.finish, *notes] if part.finish else notes
    works = _relieved(list(route.works)) if asking(r"relieve\sstress|stress[-\s]relie", notes) else list(route.works)
    name, asked = next(((name, found) for word, name in _HARDENINGS if (found := asking(word, texts))), ("", []))
    hardening = work(Machine.OUTSIDE, name, _steps([*dict.fromkeys(asked + asking(r"case\s\d", notes * bool(name)))]))
    ground = [text for text in asking("grind", notes) if text not in asked and part.family != "spring"]
    grinding = _steps(ground, timing.grinding(surface_of(part) / 2)) if ground else []
    if ground:
        works = _told(works, phrase("Leave {left:g} on the faces that are ground", left=_GRINDING_STOCK), "Squaring")
    fits = [fit for fit in route.fits if fit.grade.islower() or fit.diameter >= _LEAST_GROUND_BORE]
    if fits and name and (name in _THROUGH or asking(r"grind\sthe\s(bore|fitted)", notes)):
        time = sum(timing.grinding(math.pi * fit.diameter * fit.length) for fit in fits)
        grinding.insert(0, Step(phrase("Grind {sizes} to size", sizes=_sizes(fits)), time))
        works = _told(
            works, phrase("Leave {left:g} on {sizes}, to grind", left=_GRINDING_STOCK, sizes=_sizes(fits)), "", fits
        )
    grinder = work(Machine.GRINDER, "Grinding", grinding)
    # Nitriding hardly moves a part, and its skin is too thin to grind.
    works += grinder + hardening if name == "Nitriding" else hardening + grinder
    works += work(Machine.OUTSIDE, "Balancing", _steps(asking("balance", notes)))
    works += _coating(part) if part.finish and part.finish not in asked else []
    if asking(r"ream\b[^.]* after pressing", notes):
        works = _told(
            works, phrase("Leave the bore {left:g} small, to ream at assembly", left=_REAMING_STOCK), "Turning"
        )
    fitting = asking(r"(ream|hone)\b[^.]* after pressing", notes)
    return replace(route, works=(*works, *work(Machine.BENCH, "At assembly", _steps(fitting, 5 * MINUTE))))


def _relieved(works: list[Work]) -> list[Work]:
    welded = [k + 1 for k, each in enumerate(works) if each.title in ("Welding", "Dress the welds")]
    at = max(welded, default=len(works))
    return [*works[:at], Work(Machine.OUTSIDE, "Stress relief", (Step("Relieve stress", 0.0),)), *works[at:]]


def _told(works: list[Work], text: str, title: str, fits: Sequence[Fit] = ()) -> list[Work]:
    """With `text` at the head of each work that has this title, or that cuts one of the fits."""
    sizes = [size_text(fit.diameter, fit.grade) for fit in fits]
    return [
        replace(each, steps=(Step(text, 0.0), *each.steps))
        if each.title == title or any(size in step.text for size in sizes for step in each.steps)
        else each
        for each in works
    ]


def _coating(part: MadePart) -> list[Work]:
    finish = [part.finish]
    if asking("paint|prime", finish):
        return work(Machine.BENCH, "Painting", _steps(finish, timing.painting(surface_of(part))))
    if asking(r"oil\b|grease", finish):
        return work(Machine.BENCH, "Protecting", _steps(finish, MINUTE))
    if re.match(r"(none|bare|as \w+)\W*$", part.finish, re.IGNORECASE):
        return []
    name = next((name for word, name in _COATINGS if asking(word, finish)), part.finish)
    return work(Machine.OUTSIDE, name, _steps(finish))


def inspected(route: Route) -> Route:
    """Inspection comes before the finish, which would hide a fault, and before what waits for assembly."""
    text = "Check it against the drawing"
    if route.fits:
        text = phrase("Check it against the drawing, and measure {sizes}", sizes=_sizes(route.fits))
    inspection = Work(Machine.BENCH, "Inspection", (Step(text, (1 + len(set(route.fits))) * MINUTE),))
    last = ("Painting", "Protecting", "At assembly", *(name for _, name in _COATINGS))
    at = next((k for k, each in enumerate(route.works) if each.title in last), len(route.works))
    return replace(route, works=(*route.works[:at], inspection, *route.works[at:]))
