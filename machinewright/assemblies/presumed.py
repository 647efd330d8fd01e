"""Tells the reader where a spec named a steel without its condition, and which one was taken."""

from __future__ import annotations

from collections.abc import Iterator

from machinewright.assemblies.results import Results
from machinewright.calc.trace import Worksheet
from machinewright.language.phrases import Verbatim, phrase
from machinewright.spec.common import Spec
from machinewright.spec.fields import PresumedName, SpecTable
from machinewright.standards.materials import material


def _presumed(value: object) -> Iterator[str]:
    if isinstance(value, PresumedName):
        yield value
    elif isinstance(value, SpecTable | dict):
        yield from _presumed(tuple(dict(value).values()))
    elif isinstance(value, tuple | list):
        for each in value:
            yield from _presumed(each)


def report_presumed_materials(spec: Spec, results: Results) -> None:
    if names := sorted(set(_presumed(spec))):
        work = Worksheet("Condition of the steel")
        why = "The spec names no condition, so the usual one is taken: HR is hot rolled and CD cold drawn"
        for name in names:
            label = phrase("Yield strength of {steel}", steel=Verbatim(name))
            work.assume(label, "S_y", material(name).yield_strength, "MPa", why)
        results.add("materials", work.trace())
