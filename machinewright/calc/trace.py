"""What a calculation leaves behind for the report: its steps, checks, tables and diagrams."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from machinewright import units
from machinewright.calc import formula


@dataclass(frozen=True)
class Quantity:
    """A value in the unit system, and the unit to show it in."""

    value: float
    unit: str

    def __init__(self, value: float, unit: str) -> None:
        own = self.__dict__  # as in Step
        own["value"], own["unit"] = value, unit

    def __str__(self) -> str:
        return units.quantity_text(self.value, self.unit)


@dataclass(frozen=True)
class Step:
    """One line of a calculation. A given or looked-up value has no `formula`."""

    label: str
    symbol: str
    result: Quantity
    formula: str = ""
    inputs: tuple[tuple[str, Quantity], ...] = ()
    source: str = ""
    assumed: bool = False

    def __init__(
        self,
        label: str,
        symbol: str,
        result: Quantity,
        formula: str = "",
        inputs: tuple[tuple[str, Quantity], ...] = (),
        source: str = "",
        assumed: bool = False,
    ) -> None:
        # Sizing makes tens of thousands, and the generated method of a frozen class takes three times as long.
        own = self.__dict__
        own["label"], own["symbol"], own["result"] = label, symbol, result
        own["formula"], own["inputs"], own["source"], own["assumed"] = formula, inputs, source, assumed


@dataclass(frozen=True)
class Check:
    """A demand that must not pass its capacity. `mend` says what to change when it does."""

    id: str
    label: str
    demand: float
    capacity: float
    unit: str
    mend: str = ""
    source: str = ""

    @property
    def utilisation(self) -> float:
        if self.capacity > 0:
            return self.demand / self.capacity
        return 0.0 if self.demand <= self.capacity else math.inf

    @property
    def ok(self) -> bool:
        return self.utilisation <= 1 + 1e-9


@dataclass(frozen=True)
class Table:
    """Rows of results. A column is (heading, unit); numbers are in the unit system."""

    title: str
    columns: tuple[tuple[str, str], ...]
    rows: tuple[tuple[float | str, ...], ...]


@dataclass(frozen=True)
class Curve:
    label: str
    x: tuple[float, ...]
    y: tuple[float, ...]


@dataclass(frozen=True)
class Diagram:
    """Curves on one pair of axes. An axis is (label, unit); `marks` name places along x."""

    title: str
    x_axis: tuple[str, str]
    y_axis: tuple[str, str]
    curves: tuple[Curve, ...]
    marks: tuple[tuple[float, str], ...] = ()


@dataclass(frozen=True)
class Note:
    text: str


@dataclass(frozen=True)
class Trace:
    """A finished calculation, in the order in which it is printed."""

    title: str
    entries: tuple[Step | Check | Table | Diagram | Note | Trace, ...]

    @property
    def checks(self) -> tuple[Check, ...]:
        found: list[Check] = []
        for entry in self.entries:
            if type(entry) is Step:
                continue
            if isinstance(entry, Check):
                found.append(entry)
            elif isinstance(entry, Trace):
                found += entry.checks
        return tuple(found)

    @property
    def ok(self) -> bool:
        return all(check.ok for check in self.checks)

    @property
    def utilisation(self) -> float:
        return max((check.utilisation for check in self.checks), default=0.0)

    def under(self, prefix: str, title: str = "") -> Trace:
        """The same trace with `prefix.` before each check's id, and optionally a new title."""

        def renamed(entry: Entry) -> Entry:
            if isinstance(entry, Check) and prefix:
                return replace(entry, id=f"{prefix}.{entry.id}")
            return entry.under(prefix) if isinstance(entry, Trace) else entry

        return Trace(title or self.title, tuple(renamed(entry) for entry in self.entries))


Entry = Step | Check | Table | Diagram | Note | Trace


class Worksheet:
    """Works a calculation and records it. Symbols given or found stay known to later formulas.

    >>> work = Worksheet("Key", source="Shigley, section 7-7")
    >>> _ = work.given("Torque", "T", 135_000, "N*m"), work.given("Shaft diameter", "d", 25, "mm")
    >>> work.step("Force on the key", "F = 2 * T / d", "kN")
    10800.0
    """

    def __init__(self, title: str, source: str = "") -> None:
        self._title = title
        self._source = source
        self._entries: list[Entry] = []
        self._inputs: dict[str, tuple[str, Quantity]] = {}
        self._values: dict[str, float] = {}

    def given(self, label: str, symbol: str, value: float, unit: str, source: str = "") -> float:
        """An input, a looked-up figure, or the result of a numerical method that `source` names."""
        return self._record(Step(label, symbol, Quantity(value, unit), source=source))

    def assume(self, label: str, symbol: str, value: float, unit: str, why: str = "") -> float:
        """A figure with no published source. The report lists these for the reader to confirm."""
        return self._record(Step(label, symbol, Quantity(value, unit), source=why, assumed=True))

    def step(self, label: str, text: str, unit: str, source: str = "") -> float:
        """Evaluate `symbol = expression` on the known symbols."""
        parsed = formula.parse(text)
        try:
            inputs = tuple(map(self._inputs.__getitem__, parsed.names))
        except KeyError as unknown:
            raise ValueError(f"{text!r} uses {unknown.args[0]}, which this worksheet has not been given") from None
        value = parsed.evaluate(self._values)
        return self._record(Step(label, parsed.symbol, Quantity(value, unit), text, inputs, source or self._source))

    def check(
        self, id: str, label: str, demand: float, capacity: float, unit: str, mend: str = "", source: str = ""
    ) -> Check:
        """Record demand against capacity. For a safety factor, the demand is the factor required."""
        units.unit(unit)
        check = Check(id, label, float(demand), float(capacity), unit, mend, source or self._source)
        self._entries.append(check)
        return check

    def note(self, text: str) -> None:
        self._entries.append(Note(text))

    def table(self, title: str, columns: Sequence[tuple[str, str]], rows: Iterable[Sequence[float | str]]) -> None:
        self._entries.append(Table(title, tuple(columns), tuple(tuple(row) for row in rows)))

    def add(self, entry: Diagram | Trace) -> None:
        """Append a diagram, or another calculation as a sub-section."""
        self._entries.append(entry)

    def trace(self) -> Trace:
        return Trace(self._title, tuple(self._entries))

    def _record(self, step: Step) -> float:
        symbol, result = step.symbol, step.result
        if formula.is_reserved(symbol):
            raise ValueError(f"{symbol} names a constant, a unit or a function; choose another symbol")
        units.unit(result.unit)
        self._inputs[symbol], self._values[symbol] = (symbol, result), result.value
        self._entries.append(step)
        return result.value
