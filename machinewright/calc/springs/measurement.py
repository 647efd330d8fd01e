"""A spring's rate and initial tension from its test: R = (F2 - F1) / (s2 - s1) and Fi = F1 - s1 R.

That is the method of ISO/DIS 22705-2, as a published study reports it. More than two points give the
least-squares line through the straight part.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from machinewright.calc.springs.straight_part import (
    Array,
    Line,
    Stretch,
    aligned_readings,
    noise,
    running_median,
    smoothed,
    straight_stretches,
    without_outliers,
)
from machinewright.language.phrases import phrase

_FEW = 12
_TRIM = 0.1
_MOST_BEND = 0.08
_FURTHEST = 1.25


@dataclass(frozen=True)
class Remark:
    """What a reader of the result should know. `id` is the same in every language."""

    id: str
    text: str


@dataclass(frozen=True)
class Measurement:
    """`line` is the force against the file's extensions, and None where there is no straight part.

    The spring starts to stretch at `zero`, where the tester reads the force `tare`.
    """

    x: Array = field(repr=False)
    force: Array = field(repr=False)
    """All readings in the order of the test, with their signs made positive."""
    line: Line | None = None
    used: tuple[float, float] = (0.0, 0.0)
    points: int = 0
    zero: float = 0.0
    tare: float = 0.0
    remarks: tuple[Remark, ...] = ()
    beyond: tuple[Array, Array] | None = field(default=None, repr=False)
    """The loading curve past the straight part, where it leaves the line."""

    @property
    def rate(self) -> float | None:
        return self.line.slope if self.line else None

    @property
    def initial_tension(self) -> float | None:
        return self.line.intercept + self.line.slope * self.zero - self.tare if self.line else None

    def force_at(self, x: float) -> float | None:
        """At an extension as the file counts it. None where the test stopped well short of it."""
        if self.beyond and x > self.beyond[0][0]:
            return float(np.interp(x, *self.beyond)) - self.tare
        if self.line is None or x - self.zero > _FURTHEST * (self.x.max() - self.zero):
            return None
        return self.line.intercept + self.line.slope * x - self.tare

    def remarking(self, id: str, text: str) -> Measurement:
        return replace(self, remarks=(*self.remarks, Remark(id, text)))


def measure(extensions: Sequence[float], forces: Sequence[float]) -> Measurement:
    """Readings are in the order of the test. Either may be negative, as testers count compression."""
    x, force = np.array(extensions, dtype=float), np.array(forces, dtype=float)
    if len(x) < 2 or np.ptp(x) < 1e-6:
        return Measurement(x, force).remarking("too_few_points", "It needs readings at two different extensions.")
    if np.sum(np.percentile(force, [5, 50, 95])) < 0:
        force = -force
    if x.min() + x.max() < 0 and Line.through(x, force).slope < 0:
        x = -x
    test = Measurement(x, force)
    few = len(np.unique(np.round((x - x.min()) / np.ptp(x), 2))) < _FEW
    test = _from_readings(test) if few else _from_curve(test)
    if test.line is None:
        return test.remarking("no_straight_part", "The force does not rise along a straight line, so it has no rate.")
    return test


def _from_readings(test: Measurement) -> Measurement:
    order = np.argsort(test.x, kind="stable")
    x, force = test.x[order], test.force[order]
    loaded = force > 0.01 * force.max()
    if len(np.unique(x[loaded])) >= 2:
        x, force = x[loaded], force[loaded]
    elif not loaded.all():
        text = "One of its two points has no force, which hides any initial tension in the rate."
        test = test.remarking("unloaded_point", text)
    if len(x) > 2 * _FEW:  # a tester that moves in steps repeats each reading
        x, force = smoothed(x, force)
    kept = aligned_readings(x, force) if len(x) <= 2 * _FEW else None
    if kept is None:
        return test
    if not kept.all():
        text = phrase("Readings off the line, which were left out: {count}.", count=int((~kept).sum()))
        test = test.remarking("outliers", text)
    beyond = x >= x[kept][-1]
    test = replace(test, beyond=(x[beyond], force[beyond]) if beyond.sum() > 1 and not kept[-1] else None)
    return _fitted(test, x[kept], force[kept])


def _fitted(test: Measurement, x: Array, force: Array) -> Measurement:
    return replace(test, line=Line.through(x, force), used=(float(x[0]), float(x[-1])), points=len(x))


def _from_curve(test: Measurement) -> Measurement:
    strokes = _loading_strokes(test.x)
    if len(strokes) > 1:
        text = phrase("It holds {count} loading strokes. The last full one was used.", count=len(strokes))
        test = test.remarking("several_strokes", text)
    travels = [np.ptp(test.x[each]) for each in strokes]
    stroke = [each for each, travel in zip(strokes, travels, strict=True) if travel >= 0.95 * max(travels)][-1]
    order = np.argsort(test.x[stroke], kind="stable")
    x, force = test.x[stroke][order], test.force[stroke][order]
    whole, distinct = smoothed(x, force), np.unique(x, return_index=True)[1]
    readings = x[distinct], force[distinct]
    # What follows a break says nothing of the spring.
    end = np.flatnonzero(whole[1] >= 0.9 * whole[1].max())[-1] + 1 if whole[1].max() > 0 else 0
    curve = whole[0][:end], whole[1][:end]
    stretches = straight_stretches(*curve) if end > 3 else []
    if not stretches:
        return test
    best = stretches[0]
    margin = _TRIM * best.length * (np.sum((x >= best.start) & (x <= best.end)) >= _FEW)
    inside = (x >= best.start + margin) & (x <= best.end - margin)
    if inside.sum() < 4:
        inside = (x >= best.start) & (x <= best.end)
    x, force = x[inside], force[inside]
    kept = without_outliers(x, force, best.slope)
    x, force = x[kept], force[kept]
    if best.length / np.ptp(curve[0]) + best.rise / np.ptp(curve[1]) < 0.45 or not _is_straight(x, force):
        return test
    test = _zeroed(_fitted(test, x, force), *readings, best)
    for other in stretches[1:]:
        if other.merit > 0.4 * best.merit and abs(other.slope / best.slope - 1) > _MOST_BEND:
            text = phrase(
                "It is also straight from {start:.1f} to {end:.1f} mm, at {rate:.4g} N/mm. Look at the plot.",
                start=other.start,
                end=other.end,
                rate=other.slope,
            )
            test = test.remarking("second_straight_part", text)
    beyond = whole[0] >= best.end
    if whole[0][-1] - best.end > 0.05 * best.length:
        text = phrase("It leaves the line at about {end:.1f} mm: it yields, breaks or closes.", end=best.end)
        test = replace(test, beyond=(whole[0][beyond], whole[1][beyond])).remarking("leaves_line", text)
    return test


def _loading_strokes(x: Array) -> list[slice]:
    """Each run from a low extension to a high one. Readings in no order, or in reverse, are one stroke."""
    steady = running_median(x, 3).tolist()
    least = 0.1 * (max(steady) - min(steady))
    strokes, low, high, rising = [], 0, 0, False
    for k, value in enumerate(steady):
        if not rising and value <= steady[low]:
            low = k
        elif not rising and value > steady[low] + least:
            rising, high = True, k
        elif rising and value > steady[high]:
            high = k
        elif rising and value < steady[high] - least:
            strokes.append(slice(low, high + 1))
            rising, low = False, k
    strokes += [slice(low, high + 1)] * rising
    shuffled = np.median(np.abs(np.diff(x))) > 1.5 * least
    return [slice(None)] if shuffled or not strokes else strokes


def _is_straight(x: Array, force: Array) -> bool:
    line, half = Line.through(x, force), len(x) // 2
    if len(x) < 3 or line.slope <= 20 * line.slope_error or line.r_squared < 0.9:
        return False
    first, second = Line.through(x[:half], force[:half]), Line.through(x[half:], force[half:])
    chance = 3 * np.hypot(first.slope_error, second.slope_error)
    return half < 3 or abs(first.slope - second.slope) <= max(_MOST_BEND * line.slope, chance)


def _zeroed(test: Measurement, x: Array, force: Array, straight: Stretch) -> Measurement:
    """Count the extension from where the force starts to rise, where the curve shows that to be elsewhere than 0."""
    assert test.line is not None
    sigma, force = noise(x, force), running_median(force, 3)
    band = 3 * sigma + 0.002 * straight.rise
    tare = float(np.median(force[:3])) if np.ptp(force[:3]) <= 2 * band else float(force[0])
    resting = np.flatnonzero((force <= tare + band) & (x <= straight.start + _TRIM * straight.length))
    if not len(resting) or abs(tare) > 0.1 * force.max():
        return test
    last = resting[-1]
    tare = float(np.median(force[: last + 1]))
    while last and force[last] > tare + sigma + 1e-4 * straight.rise:
        last -= 1
    zero, toe = float(x[last]), max(straight.start - x[last], 0.0)
    flat = last >= 2 and abs(Line.through(x[: last + 1], force[: last + 1]).slope) < 0.15 * straight.slope
    slack = flat and zero - x[0] > max(0.02 * straight.length, 0.3 * toe)
    if not slack:  # the tester may count from anywhere, but a spring with no force on it is at its free length
        if abs(force[0]) > band:
            return test
        zero, tare = float(x[0]), 0.0
    elif zero + np.median(np.diff(x)) * 1.01 >= 0 >= zero - band / straight.slope:
        zero = 0.0
    tare = tare if abs(tare) > band else 0.0
    if tare:
        text = phrase("The tester reads {tare:.3g} N with the spring slack, which was taken off.", tare=tare)
        test = replace(test, tare=tare).remarking("tare", text)
    if abs(zero) <= 0.01 * straight.length or (not slack and zero < 0):
        return test
    assert test.line is not None
    text = phrase(
        "The zero of extension is doubtful: the force starts to rise at {zero:.2f} mm, so extension was counted "
        "from there. Counted from 0, the line starts at {start:.2f} N.",
        zero=zero,
        start=test.line.intercept - tare,
    )
    return replace(test, zero=zero).remarking("doubtful_zero", text)
