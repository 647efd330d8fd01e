"""A machine's cycle as the page plays it: in the GLB's frame, which is in metres with y up."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from statistics import linear_regression
from typing import Any, NamedTuple

from machinewright.parts.envelope import Envelope
from machinewright.parts.motion import STEPS, Movement, Reshaping
from machinewright.parts.part import Part
from machinewright.parts.place import Place, Vector
from machinewright.parts.product import Instance, Product
from machinewright.parts.spring import AxialSpring, TorsionSpring
from machinewright.units import METRE

# Seconds for one cycle on the screen. Within these, the fastest part turns about once a second.
_SHORTEST, _LONGEST = 8.0, 40.0
_FOLLOWS_WITHIN = 0.03


def motion_of(product: Product) -> dict[str, Any] | None:
    """None for a machine that declares none. Each list of `amounts` has STEPS + 1 values, to the end of the cycle."""
    movements = [each for each in product.cycle.movements if each.names]
    instances = {each.name: each for each in product.all_instances()}
    stretches = [_stretch(instances[each.name], each, movements) for each in product.cycle.reshapings]
    if not movements and not any(stretches):
        return None
    turns = [abs(b - a) * STEPS / math.tau for each in movements if each.turning for a, b in pairwise(each.amounts)]
    return {
        "seconds": round(min(max(_SHORTEST, *turns, 0.0), _LONGEST), 1),
        "movements": [
            {"names": each.names, "turning": each.turning, **_axis(each.axis), "amounts": _amounts(each)}
            for each in movements
        ],
        "stretches": [each for each in stretches if each],
    }


def _rounded(values: Iterable[float], unit: float = 1.0) -> list[float]:
    return [round(value / unit, 7) + 0.0 for value in values]


def _y_up(vector: Vector) -> Vector:
    return vector[0], vector[2], -vector[1]


def _axis(place: Place) -> dict[str, list[float]]:
    return {"origin": _rounded(_y_up(place.origin), METRE), "axis": _rounded(_y_up(place.z))}


def _amounts(movement: Movement) -> list[float]:
    """A turn carries on as it was going. A slide ends where it began."""
    first, *_, before, last = movement.amounts
    end = 2 * last - before if movement.turning else first
    return _rounded([*movement.amounts, end], 1.0 if movement.turning else METRE)


class _Span(NamedTuple):
    """A stretch of a part along the z of `place`. It may vary in `amount`: its length, or if `turning` its twist."""

    place: Place
    length: float
    amount: float
    turning: bool = False


def _spans(part: Part) -> list[_Span]:
    if isinstance(part, AxialSpring):
        return [_Span(Place(), part.length, part.length)]
    if isinstance(part, TorsionSpring):
        wire, twist = part.coil.wire.diameter, part.wound * (1 if part.hand == "right" else -1)
        # Each leg lies within a wire's thickness of an end, and must stay straight.
        return [_Span(Place().shifted(z=wire), max(part.installed.body_length - 2 * wire, wire / 2), twist, True)]
    return [_Span(body.place, body.height, body.height) for body in part.bodies] if isinstance(part, Envelope) else []


def _stretch(instance: Instance, reshaping: Reshaping, movements: Sequence[Movement]) -> dict[str, Any] | None:
    """A spring or a piston rod varies in one span, so the page deforms its mesh and needs no other solid."""
    assembled, shapes = _spans(instance.part), {step: _spans(part) for step, part in reshaping.parts}
    if any(len(spans) != len(assembled) for spans in shapes.values()):
        return None
    for k, span in enumerate(assembled):
        growth = {step: spans[k].amount - span.amount for step, spans in shapes.items()}
        if max(growth.values()) - min(growth.values()) > 1e-6:
            return {
                "name": instance.name,
                "turning": span.turning,
                **_axis(instance.place @ span.place),
                "length": span.length / METRE,
                "amounts": _rounded(_filled_in(growth, movements), 1.0 if span.turning else METRE),
            }
    return None


def _filled_in(known: dict[int, float], movements: Sequence[Movement]) -> list[float]:
    """At every step. It keeps pace with the movement that it follows, so that a rod stays in what it pushes."""
    values, fits = list(known.values()), []
    for amounts in (each.amounts for each in movements):
        if len(set(at := [round(amounts[step], 9) for step in known])) > 1:
            slope, start = linear_regression(at, values)
            fitted = [start + slope * amount for amount in (*amounts, amounts[0])]
            fits.append((max(abs(fitted[step] - value) for step, value in known.items()), fitted))
    if fits and min(fits)[0] <= _FOLLOWS_WITHIN * (max(values) - min(values)):
        return min(fits)[1]
    ends = pairwise([*sorted(known.items()), (STEPS, known[0])])
    return [a + (b - a) * (step - i) / (j - i) for (i, a), (j, b) in ends for step in range(i, j)] + [known[0]]
