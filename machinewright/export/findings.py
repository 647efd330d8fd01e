"""How a design's findings are worded, alike on the terminal, in the report and on the page.

Text comes out in the language being spoken.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from machinewright.assemblies.results import Design
from machinewright.calc.trace import Check, Step, Trace
from machinewright.language.phrases import Verbatim, phrase
from machinewright.language.translation import translated
from machinewright.parts.part import BoughtPart
from machinewright.units import quantity_text

REVIEW_NOTICE = "An engineer must review this design before it is built."
STAMP = "NOT FOR MANUFACTURE"


@dataclass(frozen=True)
class Assumption:
    """A figure that no published source backs, and the calculations or parts that rest on it."""

    what: str
    value: str
    why: str
    where: str


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def sentence(text: str) -> str:
    text = translated(text)
    return text and Verbatim(text[0].upper() + text[1:] + ("" if text[-1] in ".?!" else "."))


def by_utilisation(checks: Iterable[Check]) -> list[Check]:
    return sorted(checks, key=lambda check: (check.ok, -round(check.utilisation, 9)))


def percent(check: Check) -> str:
    """The utilisation. A failing check is rounded up, so that it never reads 100 %."""
    if not math.isfinite(check.utilisation):
        return "∞"
    share = 100 * check.utilisation
    return f"{max(round(share), 0 if check.ok else 101)} %"


def sides(check: Check) -> tuple[str, str]:
    """Demand and capacity, with enough digits to tell them apart where the check fails."""
    for digits in range(4, 11):
        demand, capacity = (quantity_text(side, check.unit, digits) for side in (check.demand, check.capacity))
        if check.ok or demand != capacity:
            break
    return translated(demand), translated(capacity)


def verdict(design: Design) -> str:
    total, failing = len(design.checks), sum(not check.ok for check in design.checks)
    if design.obstacle:
        text = "No design meets this spec."
    elif failing == 1:
        text = "1 of 1 check fails." if total == 1 else phrase("1 of {total} checks fails.", total=total)
    elif failing:
        text = phrase("{failing} of {total} checks fail.", failing=failing, total=total)
    elif total > 1:
        text = phrase("All {total} checks pass.", total=total)
    else:
        text = "The one check passes." if total else "There is nothing to check."
    return translated(text)


def _assumed_steps(trace: Trace) -> Iterator[Step]:
    for entry in trace.entries:
        if isinstance(entry, Trace):
            yield from _assumed_steps(entry)
        elif isinstance(entry, Step) and entry.assumed:
            yield entry


def assumptions(design: Design) -> list[Assumption]:
    """Each assumed figure once, however many calculations use it."""
    places: dict[tuple[str, str, str], dict[str, None]] = {}
    for trace in design.calculations:
        for step in _assumed_steps(trace):
            figure = translated(step.label), translated(str(step.result)), translated(step.source)
            places.setdefault(figure, {})[translated(trace.title)] = None
    for instance in design.product.all_instances() if design.product else ():
        if isinstance(part := instance.part, BoughtPart) and part.assumed:
            places.setdefault((translated(part.designation), "", translated(part.assumed)), {})[instance.number] = None
    return [Assumption(*figure, Verbatim("; ".join(where))) for figure, where in places.items()]


def result_groups(design: Design) -> list[tuple[str, list[tuple[str, str]]]]:
    """Choices and values as (id, text), gathered under the first word of their ids."""
    values = [(id, str(value)) for id, value in design.values.items()]
    groups: dict[str, list[tuple[str, str]]] = {id.split(".")[0]: [] for id, _ in values}
    for id, text in (*design.choices.items(), *values):
        groups.setdefault(id.split(".")[0], []).append((id, translated(text)))
    return list(groups.items())


def check_row(check: Check) -> dict[str, str | float | bool]:
    """A check as it is shown. `bar` is its utilisation from 0 to 1."""
    demand, capacity = sides(check)
    return {
        "id": check.id,
        "label": translated(check.label),
        "demand": demand,
        "capacity": capacity,
        "percent": percent(check),
        "bar": round(max(0.0, min(1.0, check.utilisation)), 3),
        "ok": bool(check.ok),
        "mend": sentence(check.mend),
    }
