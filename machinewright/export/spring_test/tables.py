"""A batch's results as rows of text, in the language being spoken, for the console and the data sheet."""

from __future__ import annotations

from machinewright.calc.springs.acceptance import Finding, Spread, Tested
from machinewright.export.spring_test.batch import Batch
from machinewright.language.phrases import Figures, Verbatim, joined, phrase
from machinewright.language.translation import translated
from machinewright.units import number_text, quantity_text

Rows = list[list[str]]

NONE = "–"


def _fixed(value: float | None, places: int, sign: str = "") -> str:
    return NONE if value is None else Figures(f"{round(value, places) + 0.0:{sign}.{places}f}")


def _places(batch: Batch) -> tuple[int, int]:
    """Decimals for rates and for forces, so that a column lines up and keeps about four digits."""
    tests = [each.measurement for each in batch.tested if each.measurement.line]
    rate = min((each.rate or 1 for each in tests), default=1)
    force = min((float(each.force.max()) for each in tests), default=1)
    return (
        next((k for k in range(7) if rate * 10**k >= 1000), 7),
        next((k for k in range(5) if force * 10**k >= 1000), 5),
    )


def _off(value: float | None, batch: Batch) -> str:
    if value is None or batch.drawn is None:
        return NONE
    return Figures(f"{_fixed(100 * (value / batch.drawn.shape.rate - 1), 1, '+')} %")


def _said(rows: Rows, unwanted: list[bool]) -> Rows:
    return [[translated(cell) for cell, out in zip(row, unwanted, strict=True) if not out] for row in rows]


def _is_compression(batch: Batch) -> bool:
    return batch.drawn is not None and batch.drawn.compression


def title(each: Tested) -> str:
    return Verbatim(f"{each.supplier}, {each.name}" if each.supplier else each.name)


def outcome(each: Tested) -> str:
    return "no rate" if each.measurement.line is None else "accepted" if each.ok else "rejected"


def specimen_rows(batch: Batch) -> Rows:
    """The first row holds the headings."""
    rate_places, force_places = _places(batch)
    rows = [["Specimen", "Supplier", "Rate (N/mm)", "Off the drawing", "Initial tension (N)"]]
    rows[0] += ["Range used (mm)", "Points", Figures("R²"), "Result"]
    for each in batch.tested:
        test = each.measurement
        used = phrase("{start:.1f} to {end:.1f}", start=test.used[0], end=test.used[1])
        fit = _fixed(test.line.r_squared, 5) if test.line and test.points > 2 else NONE
        rows.append([each.name, each.supplier, _fixed(test.rate, rate_places), _off(test.rate, batch)])
        rows[-1] += [_fixed(each.initial_tension, force_places)]
        rows[-1] += [used, Figures(test.points), fit] if test.line else [NONE] * 3
        rows[-1].append(outcome(each))
    unjudged = batch.drawn is None
    return _said(rows, [False, not batch.suppliers, False, unjudged, _is_compression(batch), *[False] * 3, unjudged])


def supplier_rows(batch: Batch) -> Rows:
    rate_places, force_places = _places(batch)

    def extremes(spread: Spread | None) -> str:
        if spread is None:
            return NONE
        return phrase(
            "{least} to {most}", least=_fixed(spread.least, force_places), most=_fixed(spread.most, force_places)
        )

    rows = [["Supplier", "Specimens", "Accepted", "Mean rate (N/mm)", "Standard deviation", "Off the drawing"]]
    rows[0].append("Initial tension (N)")
    for each in batch.suppliers:
        mean, deviation = (each.rate.mean, each.rate.deviation) if each.rate else (None, None)
        rows.append([each.name or NONE, Figures(each.specimens), Figures(each.passed), _fixed(mean, rate_places)])
        rows[-1] += [_fixed(deviation, rate_places), _off(mean, batch), extremes(each.initial_tension)]
    unjudged = batch.drawn is None
    return _said(rows, [False, False, unjudged, False, False, unjudged, _is_compression(batch)]) if rows[1:] else []


def _within(nominal: float, tolerance: float, unit: str) -> str:
    return Figures(f"{number_text(nominal)} ±{number_text(tolerance, 3)} {unit}")


def limit_rows(batch: Batch) -> Rows:
    """What the drawing asks, as far as these tests could judge it."""
    if batch.drawn is None:
        return []
    shape, seen = batch.drawn.shape, {each.limit.id for tested in batch.tested for each in tested.findings}
    sizes = {
        "Wire diameter": shape.coil.wire.diameter,
        "Outside diameter": shape.coil.outside_diameter,
        "Free length": shape.free_length,
    }
    limits = list(batch.drawn.limits())
    rows = [[label, quantity_text(size, "mm")] for label, size in sizes.items()]
    for each in limits:
        asked = _within(each.nominal, each.tolerance, each.unit)
        rows.append([each.label, asked if each.id in seen else phrase("{figure}, not judged", figure=asked)])
    if not batch.drawn.compression and all(each.id != "initial_tension" for each in limits):
        tension = quantity_text(batch.drawn.initial_tension, "N")
        rows.insert(4, ["Initial tension", phrase("{figure}, for reference: too low to hold", figure=tension)])
    return _said(rows, [False, False])


def _fault(finding: Finding) -> str:
    limit = finding.limit
    return phrase(
        "{label}: {measured}, outside {asked}.",
        label=limit.label,
        measured=quantity_text(finding.measured, limit.unit),
        asked=_within(limit.nominal, limit.tolerance, limit.unit),
    )


def remarks(each: Tested) -> str:
    faults = (_fault(finding) for finding in each.findings if not finding.ok)
    return translated(joined((*faults, *(remark.text for remark in each.measurement.remarks)), " "))


def verdict(batch: Batch) -> str:
    count, good = len(batch.tested), sum(each.ok for each in batch.tested)
    if batch.drawn:
        return translated(phrase("Accepted: {good} of {count}.", good=good, count=count))
    return translated(phrase("Measured: {good} of {count}. With no spec, none was judged.", good=good, count=count))
