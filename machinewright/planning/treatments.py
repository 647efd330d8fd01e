"""The work that a part's finish and notes call for, found by the English words in them."""

from __future__ import annotations

import math
import re
from dataclasses import replace

from machinewright.language.phrases import joined, phrase
from machinewright.parts.part import MadePart
from machinewright.planning import timing
from machinewright.planning.holes import size_text
from machinewright.planning.route import Fit, Machine, Route, Step, Work, work
from machinewright.planning.shapes import surface_of
from machinewright.units import MINUTE

_GRINDING_STOCK = 0.3
# The first that is mentioned names the treatment. The last two leave the bores and journals as they were.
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


def _sizes(fits: tuple[Fit, ...]) -> str:
    return joined(dict.fromkeys(size_text(fit.diameter, fit.grade) for fit in fits), "; ")


def treated(part: MadePart, route: Route) -> Route:
    """The route with stress relief after welding, and then hardening, grinding, balancing and the finish."""
    notes = list(part.instructions())
    texts = [part.finish, *notes] if part.finish else notes
    works = list(route.works)
    welded = [k for k, each in enumerate(works) if each.machine is Machine.WELDING]
    if welded and asking(r"relieve\sstress|stress[-\s]relie", notes):
        works.insert(
            welded[-1] + 1 + (works[welded[-1] + 1].title == "Dress the welds"),
            Work(Machine.OUTSIDE, "Stress relief", (Step("Relieve stress", 0.0),)),
        )
    name, asked = next(((name, found) for word, name in _HARDENINGS if (found := asking(word, texts))), ("", []))
    hardening = work(Machine.OUTSIDE, name, _steps(asked))
    ground = asking("grind", notes) if part.family != "spring" else []
    grinding = _steps([text for text in ground if text not in asked], timing.grinding(surface_of(part) / 2))
    if route.fits and name and (name in _THROUGH or asking(r"grind\sthe\s(bore|fitted)", notes)):
        time = sum(timing.grinding(math.pi * fit.diameter * fit.length) for fit in route.fits)
        grinding.insert(0, Step(phrase("Grind {sizes} to size", sizes=_sizes(route.fits)), time))
        works = _leaving_stock(works, route.fits)
    grinder = work(Machine.GRINDER, "Grinding", grinding)
    # Nitriding hardly moves a part, and its skin is too thin to grind.
    works += grinder + hardening if name == "Nitriding" else hardening + grinder
    works += work(Machine.OUTSIDE, "Balancing", _steps(asking("balance", notes)))
    works += _coating(part) if part.finish and part.finish not in asked else []
    fitting = asking(r"(ream|hone)\b[^.]* after pressing", notes)
    return replace(route, works=(*works, *work(Machine.BENCH, "At assembly", _steps(fitting, 5 * MINUTE))))


def _leaving_stock(works: list[Work], fits: tuple[Fit, ...]) -> list[Work]:
    """Say so in each operation that cuts one of the fits."""
    sizes = [size_text(fit.diameter, fit.grade) for fit in fits]
    note = Step(phrase("Leave {left:g} on {sizes}, to grind", left=_GRINDING_STOCK, sizes=_sizes(fits)), 0.0)
    return [
        replace(each, steps=(note, *each.steps))
        if any(size in step.text for size in sizes for step in each.steps)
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
