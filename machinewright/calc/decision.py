"""A weighted decision matrix."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import listed, phrase
from machinewright.units import number_text

# Scores are judgements, and a lead of less than this share is within their error.
_CLOSE = 0.05
_COLUMNS = 5


@dataclass(frozen=True)
class Criterion:
    name: str
    weight: float
    out_of: float | None = None


@dataclass(frozen=True)
class Decision:
    """`best` names the option with the highest total, or all that tie for it."""

    totals: tuple[float, ...]
    best: tuple[str, ...]
    trace: Trace


def weigh(criteria: Sequence[Criterion], options: Mapping[str, Sequence[float]]) -> Decision:
    """Two or more options, each with a score for each criterion. The weights need not add up to 1."""
    work = Worksheet("Choice between alternatives")
    weights = [each.weight / (each.out_of or 1) for each in criteria]
    totals = {name: math.fsum(w * s for w, s in zip(weights, scores, strict=True)) for name, scores in options.items()}
    work.note("A total is the sum of weight times score. A score that is out of a maximum is first divided by it.")
    labels = [
        phrase("{name} (out of {most:g})", name=each.name, most=each.out_of) if each.out_of else each.name
        for each in criteria
    ]
    for first in range(0, len(options), _COLUMNS):
        names = list(options)[first : first + _COLUMNS]
        rows: list[Sequence[float | str]] = [
            (labels[k], each.weight, *(options[name][k] for name in names)) for k, each in enumerate(criteria)
        ]
        rows.append(("Weighted total", "", *(totals[name] for name in names)))
        work.table("Decision matrix", [(heading, "") for heading in ("Criterion", "Weighting", *names)], rows)
    ranked = sorted(totals, key=lambda name: -totals[name])
    top, second = totals[ranked[0]], totals[ranked[1]]
    best = tuple(name for name in options if math.isclose(totals[name], top))
    if len(best) > 1:
        work.note(phrase("{names} tie for the best total, {total}.", names=listed(best), total=number_text(top)))
    else:
        work.note(phrase("{name} has the best total, {total}.", name=best[0], total=number_text(top)))
        if top - second < _CLOSE * top:
            work.note(phrase("{name} is within 5 % of it, so one score could turn the choice.", name=ranked[1]))
    return Decision(tuple(totals.values()), best, work.trace())
