"""What sizing a spec gives: named values, calculations, and the assembly."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from machinewright import units
from machinewright.calc.trace import Check, Quantity, Trace
from machinewright.errors import NoDesignError
from machinewright.parts.product import Product
from machinewright.spec.common import Spec


class Results:
    """Gathers a kind's findings as it goes, so that they survive a duty that turns out to be impossible."""

    def __init__(self) -> None:
        self.values: dict[str, Quantity] = {}
        self.choices: dict[str, str] = {}
        self.calculations: list[Trace] = []

    def value(self, id: str, value: float, unit: str) -> None:
        """Publish a number. A size that a spec may give has that key as its id."""
        units.unit(unit)
        self.values[id] = Quantity(value, unit)

    def tabulate(self, id: str, *rows: tuple[str, float, str]) -> None:
        """Publish rows of (name, value, unit), with `id.` before each name."""
        for name, value, unit in rows:
            self.value(f"{id}.{name}" if id else name, value, unit)

    def choice(self, id: str, name: str) -> None:
        """Publish a size that has a name rather than a number, such as a chain or a material."""
        self.choices[id] = name

    def add(self, id: str, trace: Trace, title: str = "") -> None:
        """Put a calculation in the report, with `id.` before the id of each of its checks."""
        trace = trace.under(id, title)
        ids = [check.id for calculation in (*self.calculations, trace) for check in calculation.checks]
        if len(ids) != len(set(ids)):
            raise ValueError(f"two checks share an id: {sorted({each for each in ids if ids.count(each) > 1})}")
        self.calculations.append(trace)


@dataclass(frozen=True)
class Design:
    """A sized spec. Where no design exists, `obstacle` says why and there is no `product`."""

    spec: Spec
    name: str
    values: Mapping[str, Quantity]
    choices: Mapping[str, str]
    calculations: tuple[Trace, ...]
    product: Product | None
    obstacle: NoDesignError | None = None

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(check for calculation in self.calculations for check in calculation.checks)

    @property
    def ok(self) -> bool:
        return self.obstacle is None and all(check.ok for check in self.checks)
