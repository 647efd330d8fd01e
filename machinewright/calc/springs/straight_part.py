"""Finds the straight part of a measured curve of force against extension. The thresholds are workshop choices."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

_BINS = 200
_BOWS = (0.002, 0.005, 0.01)
"""The scatter allowed about a line beyond the noise, as a share of the force that it spans, strictest first."""
_SHORTEST = 0.05
_MAD = 1.4826


@dataclass(frozen=True)
class Line:
    """A least-squares line, with the root mean square of its residuals."""

    slope: float
    intercept: float
    scatter: float
    slope_error: float
    r_squared: float

    @classmethod
    def through(cls, x: Array, y: Array) -> Line:
        dx, dy = x - x.mean(), y - y.mean()
        spread, total = float(dx @ dx), float(dy @ dy)
        if not spread > 1e-18:
            return cls(0.0, float(y.mean()), float(y.std()), np.inf, 0.0)
        slope = float(dx @ dy) / spread
        left = float(np.sum((dy - slope * dx) ** 2))
        error = (left / max(len(x) - 2, 1) / spread) ** 0.5
        fit = 1 - left / total if total else 0.0
        return cls(slope, float(y.mean() - slope * x.mean()), (left / len(x)) ** 0.5, error, fit)


@dataclass(frozen=True)
class Stretch:
    start: float
    end: float
    slope: float

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def rise(self) -> float:
        return self.slope * self.length

    @property
    def merit(self) -> float:
        """Force counts for more than travel, since slack and yield are long and flat, and a toe is short."""
        return self.rise * self.length ** (1 / 3)


def running_median(values: Array, width: int) -> Array:
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(values, width // 2, mode="edge"), width)
    return np.asarray(np.median(windows, axis=1))


def smoothed(x: Array, y: Array) -> tuple[Array, Array]:
    """The medians of even steps of `x`, which must be sorted, without any that stand out from their neighbours."""
    steps = np.floor((x - x[0]) / (x[-1] - x[0]) * _BINS + 0.5)
    _, starts, counts = np.unique(steps, return_index=True, return_counts=True)
    below, above = starts + (counts - 1) // 2, starts + counts // 2
    x, y = ((each[below] + each[above]) / 2 for each in (x, y[np.lexsort((y, steps))]))
    if len(x) < 7:
        return x, y
    level = y - np.median(np.diff(y) / np.diff(x)) * x
    allowed = 4 * noise(x, y) + 0.003 * np.ptp(np.percentile(y, [5, 95]))
    # A corner of the curve stands out from its trend too, but not from the order of its neighbours.
    kept = (np.abs(level - running_median(level, 7)) <= allowed) | (np.abs(y - running_median(y, 7)) <= allowed / 2)
    return (x[kept], y[kept]) if kept.sum() > 3 else (x, y)


def noise(x: Array, y: Array) -> float:
    """The standard deviation of `y`, from how far each point lies off the chord between its neighbours."""
    if len(x) < 3:
        return 0.0
    share = (x[1:-1] - x[:-2]) / (x[2:] - x[:-2])
    off = np.abs(y[1:-1] - (1 - share) * y[:-2] - share * y[2:]) / np.sqrt(1 + share**2 + (1 - share) ** 2)
    usual = off[off <= 3.5 * _MAD * np.median(off)]
    return float(np.sqrt(np.mean(usual**2)))


def straight_stretches(x: Array, y: Array) -> list[Stretch]:
    """The rising straight stretches of a smoothed curve, which do not overlap, the likeliest spring first."""
    first, last = np.triu_indices(len(x), 3)
    u, v = x - x.mean(), y - y.mean()
    totals = [np.concatenate(([0.0], np.cumsum(each))) for each in (u, v, u * u, u * v, v * v)]
    count = last - first + 1
    su, sv, suu, suv, svv = ((total[last + 1] - total[first]) / count for total in totals)
    length = x[last] - x[first]
    slope = (suv - su * sv) / np.maximum(suu - su * su, 1e-18)
    scatter = np.sqrt(np.maximum(svv - sv * sv - slope * (suv - su * sv), 0) * count / (count - 2))
    sigma = noise(x, y)
    rising = (slope * length > max(8 * sigma, 0.03 * np.ptp(y))) & (length >= _SHORTEST * np.ptp(x))
    merit = slope * length ** (4 / 3)
    best: list[Stretch] = []
    for bow in _BOWS:
        free = rising & (scatter <= np.hypot(1.25 * sigma, bow * slope * length))
        found: list[Stretch] = []
        while free.any() and len(found) < 6:
            k = int(np.argmax(np.where(free, merit, -np.inf)))
            found.append(Stretch(float(x[first[k]]), float(x[last[k]]), float(slope[k])))
            free &= (last <= first[k]) | (first >= last[k])
        found = [each for each in found if not any(_is_solid(each, before) for before in found)]
        if found and (not best or found[0].length > 1.5 * best[0].length):  # a real spring bows a little
            best = found
    return best


def _is_solid(stretch: Stretch, before: Stretch) -> bool:
    """A short steep end after a long rise is the tester, once the coils have closed."""
    return before.end <= stretch.start and before.length > stretch.length and stretch.slope > 3 * before.slope


def without_outliers(x: Array, y: Array, slope: float) -> NDArray[np.bool_]:
    """Which points lie near their line, starting from a `slope` that outliers have not moved."""
    kept = np.ones(len(x), dtype=bool)
    for _ in range(3):
        off = y - slope * x
        off = np.abs(off - np.median(off))
        kept = off <= 4 * _MAD * np.median(off) + 0.005 * abs(slope) * np.ptp(x)
        slope = Line.through(x[kept], y[kept]).slope
    return kept


def aligned_readings(x: Array, y: Array) -> NDArray[np.bool_] | None:
    """Which of a few sorted readings lie on one line. Some are left out only where the rest then agree far better."""

    def bow(chosen: list[int]) -> float:
        line = Line.through(x[chosen], y[chosen])
        return line.scatter / (line.slope * np.ptp(x[chosen])) if line.slope > 0 else np.inf

    every = list(range(len(x)))
    whole = bow(every)
    for size in range(len(x) - 1, max(3, len(x) // 2) - 1, -1) if whole > 0.005 else ():
        runs = [every[start : start + size] for start in range(len(x) - size + 1)]
        best = min(map(list, combinations(every, size)) if size == len(x) - 1 else runs, key=bow)
        if bow(best) < min(whole / (4 if size > 3 else 10), 0.01):
            return np.isin(every, best)
    return np.ones(len(x), dtype=bool) if whole <= 0.02 else None
