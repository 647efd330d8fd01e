"""Gathers what the report says as plain data, and has Typst set it.

Text reaches the template as JSON strings, which Typst never reads as markup.
"""

from __future__ import annotations

import math
from dataclasses import asdict
from importlib.resources import files
from itertools import groupby
from typing import Any

from machinewright.assemblies.results import Design
from machinewright.calc.trace import Check, Diagram, Entry, Note, Step, Table, Trace
from machinewright.export import findings
from machinewright.export.report import maths
from machinewright.export.report.diagrams import diagram_data, heading
from machinewright.export.report.picture import blank
from machinewright.export.typesetting import typeset, words_of
from machinewright.language.phrases import phrase
from machinewright.language.translation import speaking, translated
from machinewright.spec.load import Source
from machinewright.units import figures_in, in_unit, number_text

Data = dict[str, Any]


def report_data(design: Design, source: Source) -> Data:
    with speaking(design.spec.drawing.language):
        return _report_data(design, source)


def _report_data(design: Design, source: Source) -> Data:
    drawing = design.spec.drawing
    checks = [findings.check_row(check) for check in findings.by_utilisation(design.checks)]
    assumptions = [asdict(assumption) for assumption in findings.assumptions(design)]
    return {
        "language": drawing.language,
        "words": words_of(_template()),
        "name": translated(design.name),
        "kind": design.spec.kind,
        "number": design.product.number if design.product else "",
        "people": [text for text in (drawing.owner, drawing.author) if text],
        "ok": design.ok,
        "verdict": findings.verdict(design),
        "tightest": _tightest(checks[0], design.ok) if checks else "",
        "to_confirm": _to_confirm(len(assumptions)),
        "stamp": "" if design.ok else translated(findings.STAMP),
        "notice": translated(findings.REVIEW_NOTICE),
        "spec": source.text.strip("\n").split("\n"),
        "settings": [f"{setting.key} = {setting.text or translated('(left out)')}" for setting in source.settings],
        "results": findings.result_groups(design),
        "checks": checks,
        "assumptions": assumptions,
        "calculations": [_Chapter().written(trace) for trace in design.calculations],
    }


def _tightest(check: Data, ok: bool) -> str:
    if ok:
        return translated(phrase("The tightest is “{label}”, at {percent} of capacity.", **check))
    return translated(phrase("The worst is “{label}”, at {percent} of capacity.", **check))


def _to_confirm(count: int) -> str:
    if count == 1:
        return translated("1 assumed figure needs confirming.")
    return translated(phrase("{count} assumed figures need confirming.", count=count))


def _template() -> bytes:
    return files(__package__).joinpath("report.typ").read_bytes()


def report_of(data: Data) -> bytes:
    """With a blank on the title page, for `with_picture` to fill."""
    return typeset(_template(), data, {"blank.pdf": blank()})


class _Chapter:
    """One calculation. Its steps cite their sources by number, and the sources close it."""

    def __init__(self) -> None:
        self._sources: dict[str, int] = {}

    def written(self, trace: Trace) -> Data:
        return self._section(trace) | {"sources": list(self._sources)}

    def _section(self, trace: Trace) -> Data:
        runs = groupby(trace.entries, key=_sort_of)
        return {
            "title": translated(trace.title),
            "runs": [{"sort": sort, "entries": [self._entry(each) for each in run]} for sort, run in runs],
        }

    def _cited(self, source: str) -> int | None:
        return self._sources.setdefault(translated(source), len(self._sources) + 1) if source else None

    def _entry(self, entry: Entry) -> Data:
        match entry:
            case Step():
                return self._step(entry)
            case Check():
                return findings.check_row(entry) | {"cite": self._cited(entry.source)}
            case Table():
                return _table(entry)
            case Diagram():
                return diagram_data(entry)
            case Note():
                return {"text": translated(entry.text)}
        return self._section(entry)

    def _step(self, step: Step) -> Data:
        data: Data = {"label": translated(step.label), "symbol": maths.symbol(step.symbol).text}
        data["result"] = translated(str(step.result)).replace("-", "−")
        if "e" in number_text(in_unit(step.result.value, step.result.unit)):
            data["result_maths"] = maths.value(step.result).text
        if not step.formula:
            return data | {"source": translated(step.source), "assumed": step.assumed}
        forms = [maths.expression(step.formula)]
        filled = maths.expression(step.formula, dict(step.inputs))
        if filled.text not in (forms[0].text, maths.value(step.result).text):
            forms.append(filled)
        data["length"] = math.ceil(maths.symbol(step.symbol).width + sum(form.width + 3 for form in forms))
        return data | {"forms": [form.text for form in forms], "cite": self._cited(step.source)}


def _sort_of(entry: Entry) -> str:
    return "given" if isinstance(entry, Step) and not entry.formula else type(entry).__name__.lower()


def _cell(value: float | str, unit: str) -> str:
    if isinstance(value, str):
        return translated(value)
    return translated(figures_in(value, unit)).replace("-", "−") if math.isfinite(value) else "–"


def _table(table: Table) -> Data:
    return {
        "title": translated(table.title),
        "headings": [heading(*column) for column in table.columns],
        "numeric": [any(not isinstance(row[k], str) for row in table.rows) for k in range(len(table.columns))],
        "rows": [[_cell(cell, unit) for cell, (_, unit) in zip(row, table.columns, strict=True)] for row in table.rows],
    }
