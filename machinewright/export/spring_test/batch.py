"""Takes a batch of springs from the tester's files to their verdicts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from machinewright.calc.springs.acceptance import (
    Drawn,
    Spread,
    Supplier,
    Tested,
    compare_suppliers,
    judged,
    measure_lengths,
)
from machinewright.calc.springs.measurement import measure
from machinewright.errors import InputError
from machinewright.language.phrases import Verbatim, phrase
from machinewright.spec.specimens import Specimen, read_specimens

if TYPE_CHECKING:
    from machinewright.assemblies.results import Design

FORMAT = 1


@dataclass(frozen=True)
class Batch:
    tested: tuple[Tested, ...]
    suppliers: tuple[Supplier, ...]
    drawn: Drawn | None
    name: str

    @property
    def ok(self) -> bool:
        return all(each.ok for each in self.tested)


def drawn_spring(design: Design) -> Drawn:
    """The one extension or compression spring of a design."""
    from machinewright.parts.spring import AxialSpring

    if design.product is None:
        raise InputError(f"the spec gives no spring to judge against: {design.obstacle}")
    parts = [each.part for each in design.product.all_instances()]
    springs = {Drawn(each.shape, each.loads, each.tolerances) for each in parts if isinstance(each, AxialSpring)}
    if len(springs) != 1:
        problem = f"the spec has {len(springs) or 'no'} extension or compression springs, and a test needs one"
        raise InputError(problem, "Give a spec of kind extension-spring or compression-spring")
    return springs.pop()


def batch_of(paths: Sequence[Path], drawn: Drawn | None = None, name: str = "") -> Batch:
    specimens = read_specimens(paths)
    if all(len(set(each.travel)) < 2 for each in specimens):
        mend = "Give two points or a curve for each, and check that the specimen column does not just number the rows"
        raise InputError("no specimen has readings at two different extensions", mend, str(paths[0]))
    tested = tuple(_tested(each, drawn) for each in specimens)
    return Batch(tested, tuple(compare_suppliers(tested, drawn.shape.rate if drawn else None)), drawn, name)


def _tested(specimen: Specimen, drawn: Drawn | None) -> Tested:
    free, shortfall = specimen.free_length, None
    if specimen.by_length:
        test = measure_lengths(specimen.travel, specimen.force, free or (drawn.shape.free_length if drawn else 0.0))
        if drawn:
            shortfall = (drawn.shape.free_length - (free or drawn.shape.free_length)) * (-1 if drawn.compression else 1)
        if not (free or test.zero or (drawn and drawn.compression)):
            text = "It gives lengths and no free length, so its initial tension is not known. Add that column."
            test = test.remarking("no_free_length", text)
    else:
        test = measure(specimen.travel, specimen.force)
    if specimen.skipped:
        text = phrase("Rows that lack a reading, which were left out: {count}.", count=specimen.skipped)
        test = test.remarking("empty_readings", text)
    zero_known = not specimen.by_length or bool(free or test.zero)
    verdict = judged(test, drawn, zero_known=zero_known, shortfall=shortfall)
    return Tested(Verbatim(specimen.name), Verbatim(specimen.supplier), Verbatim(specimen.file), *verdict)


def _rounded(value: float | None) -> float | None:
    return None if value is None else float(f"{value:.10g}") if abs(value) > 1e-9 else 0.0


def _spread(spread: Spread | None) -> dict[str, float | None] | None:
    if spread is None:
        return None
    figures = {"mean": spread.mean, "standard_deviation": spread.deviation, "min": spread.least, "max": spread.most}
    return {key: _rounded(value) for key, value in figures.items()}


def _specimen(each: Tested, drawn: Drawn | None) -> dict[str, Any]:
    test, fit = each.measurement, None
    if test.line:
        figures = {"from": test.used[0], "to": test.used[1], "zero": test.zero}
        quality = {"r_squared": test.line.r_squared, "scatter": test.line.scatter, "rate_error": test.line.slope_error}
        fit = {"points": test.points} | {key: _rounded(value) for key, value in figures.items()}
        fit |= {key: _rounded(value) if test.points > 2 else None for key, value in quality.items()}
    return {
        "name": each.name,
        "supplier": each.supplier or None,
        "file": each.file,
        "rate": _rounded(test.rate),
        "initial_tension": _rounded(each.initial_tension),
        "ok": each.ok if drawn or not each.ok else None,
        "fit": fit,
        "checks": [
            {
                "id": finding.limit.id,
                "ok": finding.ok,
                "utilisation": _rounded(finding.utilisation),
                "measured": _rounded(finding.measured),
                "nominal": _rounded(finding.limit.nominal),
                "tolerance": _rounded(finding.limit.tolerance),
                "deviation": _rounded(finding.deviation),
                "unit": finding.limit.unit,
            }
            for finding in each.findings
        ],
        "remarks": [{"id": remark.id, "text": remark.text} for remark in test.remarks],
    }


def batch_results(batch: Batch) -> dict[str, Any]:
    """What `spring-test --json` prints."""
    drawn, spring = batch.drawn, None
    if drawn:
        spring = {
            "name": batch.name,
            "type": "compression" if drawn.compression else "extension",
            "rate": _rounded(drawn.shape.rate),
            "initial_tension": _rounded(drawn.initial_tension),
            "free_length": _rounded(drawn.shape.free_length),
        }
    return {
        "format": FORMAT,
        "ok": batch.ok,
        "spring": spring,
        "specimens": [_specimen(each, drawn) for each in batch.tested],
        "suppliers": [
            {
                "name": each.name or None,
                "specimens": each.specimens,
                "passed": each.passed if drawn else None,
                "rate": _spread(each.rate),
                "initial_tension": _spread(each.initial_tension),
            }
            for each in batch.suppliers
        ],
    }
