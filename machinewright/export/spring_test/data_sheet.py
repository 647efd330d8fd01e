"""The data sheet of a batch. Text reaches the template as JSON strings, which Typst never reads as markup."""

from __future__ import annotations

from importlib.resources import files
from typing import Any

import numpy as np

from machinewright.calc.springs.acceptance import Drawn, Tested
from machinewright.export.report.diagrams import Axis
from machinewright.export.spring_test import tables
from machinewright.export.spring_test.batch import Batch
from machinewright.export.typesetting import typeset
from machinewright.language.phrases import phrase
from machinewright.language.translation import speaking, translated

Data = dict[str, Any]

_MOST_POINTS = 400
_MOST_DOTS = 40
_METHOD = (
    "Rate and initial tension are the slope of the straight part of the loading curve, and its force at no "
    "extension. From two points, R = (F2 − F1) / (s2 − s1) and Fi = F1 − s1 R; from more, the least-squares line. "
    "This follows a published account of ISO/DIS 22705-2, and is no certificate to that standard."
)
_KEY = (
    "Blue: the readings. Orange: the fitted line, solid over the range used. "
    "Green: the drawing's line, with its limits."
)


def data_sheet(batch: Batch, language: str, people: tuple[str, ...] = ()) -> bytes:
    with speaking(language):
        data = sheet_data(batch) | {"language": language, "people": people}
    return typeset(files(__package__).joinpath("data_sheet.typ").read_bytes(), data)


def sheet_data(batch: Batch) -> Data:
    names = list(dict.fromkeys(each.file for each in batch.tested))
    compression = batch.drawn is not None and batch.drawn.compression
    words = {
        "title": "Spring test data sheet",
        "drawn": "Spring as drawn",
        "suppliers": "Suppliers, best first",
        "specimens": "Specimens",
        "curves": "Force and travel",
        "method": _METHOD,
        "key": _KEY if batch.drawn else "Blue: the readings. Orange: the fitted line, solid over the range used.",
        "x": "Deflection (mm)" if compression else "Extension (mm)",
        "y": "Force (N)",
        "rate": "Rate (N/mm)",
        "tested_by": "Tested by",
        "date": "Date",
        "tester": "Tester and load cell",
        "files": phrase("Files read: {count}", count=len(names)),
    }
    return {
        "words": {key: translated(text) for key, text in words.items()},
        "name": translated(batch.name),
        "files": names,
        "ok": batch.ok,
        "verdict": tables.verdict(batch),
        "limits": tables.limit_rows(batch),
        "suppliers": tables.supplier_rows(batch),
        "rates": _rates(batch),
        "specimens": tables.specimen_rows(batch),
        "text_columns": 2 if batch.suppliers else 1,
        "plots": [_plot(each, batch.drawn) for each in batch.tested],
    }


def _rates(batch: Batch) -> Data | None:
    """Each supplier's rates along one axis, over the band that the drawing allows."""
    rates = [(each, each.measurement.rate) for each in batch.tested if each.measurement.rate]
    if not (batch.suppliers and rates):
        return None
    limit = next(batch.drawn.limits()) if batch.drawn else None
    band = [limit.nominal + way * limit.tolerance for way in (-1, 0, 1)] if limit else []
    values = [*band, *(rate for _, rate in rates)]
    margin = 0.05 * (max(values) - min(values)) + 0.005 * max(values)
    axis = Axis.around([min(values) - margin, max(values) + margin], 8, widen=False)
    return {
        "ticks": axis.ticks(),
        "band": [axis.share(each) for each in band],
        "rows": [
            (name or tables.NONE, [(axis.share(rate), each.ok) for each, rate in rates if each.supplier == name])
            for name in (supplier.name for supplier in batch.suppliers)
        ],
    }


def _plot(each: Tested, drawn: Drawn | None) -> Data:
    test = each.measurement
    chosen = np.unique(np.linspace(0, len(test.x) - 1, min(len(test.x), _MOST_POINTS)).astype(int))
    readings = list(zip(test.x[chosen].tolist(), test.force[chosen].tolist(), strict=True))
    lines: dict[str, list[tuple[float, float]]] = {"readings": readings, "fitted": [], "produced": [], "drawn": []}
    bars = []
    if test.line:
        start = test.zero if each.initial_tension is not None else test.used[0]
        for name, ends in (("fitted", test.used), ("produced", (start, test.used[0]))):
            lines[name] = [(x, test.line.intercept + test.line.slope * x) for x in ends]
        if drawn:
            forces = [finding for finding in each.findings if finding.limit.unit == "N"]
            for finding in forces:
                limit, x = finding.limit, finding.at
                bars.append([(x, test.tare + limit.nominal + way * limit.tolerance) for way in (-1, 1)])
            zero = forces[-1].at - forces[-1].limit.travel if forces else test.zero
            end = max([test.used[1], *(bar[0][0] for bar in bars)])
            lines["drawn"] = [
                (x, test.tare + drawn.initial_tension + drawn.shape.rate * (x - zero)) for x in (zero, end)
            ]
    points = [point for line in (*lines.values(), *bars) for point in line]
    across = Axis.around([x for x, _ in points], 7, widen=True)
    forces_shown = [y for _, y in points]
    top = max(forces_shown, default=1.0)
    # Noise about zero should not cost the plot a whole division.
    up = Axis.around([y if y < -0.03 * top else max(y, 0.0) for y in forces_shown], 6, widen=True)

    def scaled(line: list[tuple[float, float]]) -> list[tuple[float, float]]:
        return [(across.share(x), up.share(y)) for x, y in line]

    return {name: scaled(line) for name, line in lines.items()} | {
        "title": tables.title(each),
        "outcome": translated(tables.outcome(each)) if drawn or not each.ok else "",
        "ok": each.ok,
        "remarks": tables.remarks(each),
        "dots": len(readings) <= _MOST_DOTS,
        "bars": [scaled(bar) for bar in bars],
        "x_ticks": across.ticks(),
        "y_ticks": up.ticks(),
    }
