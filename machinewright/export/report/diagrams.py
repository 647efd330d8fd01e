"""Lays a diagram out on a unit square, for the template to draw."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from machinewright.calc.trace import Diagram
from machinewright.language.phrases import Figures
from machinewright.language.translation import translated
from machinewright.units import in_unit, number_text, unit_text


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    step: float

    @classmethod
    def around(cls, values: Sequence[float], divisions: int, widen: bool) -> Axis:
        """With round ticks. A widened axis ends on ticks, and starts from zero unless that would flatten the curves."""
        low, high = min(values, default=0.0), max(values, default=0.0)
        if widen and (high - low > 0.2 * max(abs(low), abs(high)) or math.isclose(low, high)):
            low, high = min(low, 0.0), max(high, 0.0)
        if high - low < 1e-9:
            low, high = low - 1, high + 1
        decade = 10.0 ** math.floor(math.log10((high - low) / divisions))
        step = next(factor * decade for factor in (1, 2, 5, 10, 20) if (high - low) / (factor * decade) <= divisions)
        if widen:
            low, high = step * math.floor(low / step + 1e-6), step * math.ceil(high / step - 1e-6)
        return cls(low, high, step)

    def share(self, value: float) -> float:
        return round((value - self.low) / (self.high - self.low), 5)

    def ticks(self) -> list[tuple[float, str]]:
        counts = range(math.ceil(self.low / self.step - 1e-6), math.floor(self.high / self.step + 1e-6) + 1)
        return [
            (self.share(k * self.step), translated(number_text(k * self.step, 8)).replace("-", "−")) for k in counts
        ]


def heading(label: str, unit: str) -> str:
    return f"{translated(label)} ({translated(Figures(unit_text(unit)))})" if unit_text(unit) else translated(label)


def diagram_data(diagram: Diagram) -> dict[str, Any]:
    x_unit, y_unit = diagram.x_axis[1], diagram.y_axis[1]
    curves = [
        [
            (in_unit(x, x_unit), in_unit(y, y_unit))
            for x, y in zip(curve.x, curve.y, strict=True)
            if math.isfinite(x) and math.isfinite(y)
        ]
        for curve in diagram.curves
    ]
    points = [point for curve in curves for point in curve]
    marks = sorted((in_unit(x, x_unit), translated(name)) for x, name in diagram.marks)
    across = Axis.around([x for x, _ in (*points, *marks)], 10, widen=False)
    up = Axis.around([y for _, y in points], 5, widen=True)
    return {
        "title": translated(diagram.title),
        "x_label": heading(*diagram.x_axis),
        "y_label": heading(*diagram.y_axis),
        "x_ticks": across.ticks(),
        "y_ticks": up.ticks(),
        "zero": up.share(0) if up.low <= 0 <= up.high else None,
        "marks": [(across.share(x), name) for x, name in marks],
        "curves": [
            {"label": translated(curve.label), "points": [(across.share(x), up.share(y)) for x, y in line]}
            for curve, line in zip(diagram.curves, curves, strict=True)
            if line
        ],
    }
