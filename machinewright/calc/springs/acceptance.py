"""Judges measured springs against what their drawing asks, and compares their suppliers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean, stdev

from machinewright.calc.springs.compression import CompressionShape
from machinewright.calc.springs.extension import ExtensionShape, tension_range
from machinewright.calc.springs.measurement import Measurement, measure
from machinewright.calc.springs.tolerances import Tolerances
from machinewright.language.phrases import phrase


@dataclass(frozen=True)
class Limit:
    """A figure on the drawing, plus or minus `tolerance`. A force holds at `travel` from the free length."""

    id: str
    label: str
    nominal: float
    tolerance: float
    unit: str
    travel: float = 0.0


@dataclass(frozen=True)
class Drawn:
    """The spring that was ordered."""

    shape: CompressionShape | ExtensionShape
    loads: tuple[float, ...]
    tolerances: Tolerances

    @property
    def compression(self) -> bool:
        return isinstance(self.shape, CompressionShape)

    @property
    def initial_tension(self) -> float:
        return self.shape.initial_tension if isinstance(self.shape, ExtensionShape) else 0.0

    def limits(self) -> Iterator[Limit]:
        shape, tension, asked = self.shape, self.initial_tension, self.tolerances
        yield Limit("rate", "Rate", shape.rate, asked.of_rate(shape.rate), "N/mm")
        held = True
        if isinstance(shape, ExtensionShape):
            allowed = asked.of_tension(tension, tension_range(shape.coil)[0])
            held = allowed is not None
            if allowed is not None:
                yield Limit("initial_tension", "Initial tension", tension, allowed, "N")
        for k, force in enumerate(self.loads, 1):
            # The first load of an extension spring is largely its initial tension, and is no better held.
            if held or k == len(self.loads):
                travel = (force - tension) / shape.rate
                spread = asked.of_compression(shape.coil, shape.active_coils, force)
                spread = spread if self.compression else asked.of_extension(force)
                label = phrase("Force at {travel:.1f} mm of travel", travel=travel)
                yield Limit(f"force_{k}", label, force, spread, "N", travel)


@dataclass(frozen=True)
class Finding:
    limit: Limit
    measured: float
    at: float
    """Where its travel lies among the readings."""

    @property
    def deviation(self) -> float:
        return self.measured / self.limit.nominal - 1

    @property
    def utilisation(self) -> float:
        return abs(self.measured - self.limit.nominal) / self.limit.tolerance

    @property
    def ok(self) -> bool:
        return self.utilisation <= 1 + 1e-9


@dataclass(frozen=True)
class Tested:
    name: str
    supplier: str
    file: str
    measurement: Measurement
    initial_tension: float | None
    findings: tuple[Finding, ...]

    @property
    def ok(self) -> bool:
        return self.measurement.line is not None and all(each.ok for each in self.findings)


@dataclass(frozen=True)
class Spread:
    mean: float
    deviation: float | None
    least: float
    most: float

    @classmethod
    def of(cls, values: Sequence[float | None]) -> Spread | None:
        """With the standard deviation of a sample."""
        known = [each for each in values if each is not None]
        return cls(fmean(known), stdev(known) if len(known) > 1 else None, min(known), max(known)) if known else None


@dataclass(frozen=True)
class Supplier:
    name: str
    specimens: int
    passed: int
    rate: Spread | None
    initial_tension: Spread | None


def measure_lengths(lengths: Sequence[float], forces: Sequence[float], free_length: float) -> Measurement:
    """From the lengths of a spring, which fall as the force rises if it is a compression spring."""
    middle = fmean(lengths) if lengths else 0.0
    stretched = sum((length - middle) * abs(force) for length, force in zip(lengths, forces, strict=True)) >= 0
    return measure([(length - free_length) * (1 if stretched else -1) for length in lengths], forces)


def judged(
    test: Measurement, drawn: Drawn | None, *, zero_known: bool = True, shortfall: float | None = None
) -> tuple[Measurement, float | None, tuple[Finding, ...]]:
    """The test with any further remarks, its initial tension, and how it stands against each limit.

    Where lengths were measured, `shortfall` is the travel that the file counts at the drawn free length.
    """
    tension, findings = test.initial_tension if zero_known else None, []
    if test.line is None:
        return test, None, ()
    compression = drawn is not None and drawn.compression
    spanned = test.line.slope * (test.used[1] - test.used[0])
    if tension is not None and tension < -0.01 * spanned - test.line.scatter and not compression:
        text = (
            "The zero of extension is doubtful: no spring has a negative initial tension. "
            "Set the zero where the spring starts to take load."
        )
        test = test.remarking("doubtful_zero", text)
    for limit in drawn.limits() if drawn else ():
        at = limit.travel + (test.zero if shortfall is None else shortfall)
        if limit.id == "rate":
            found = test.rate
        elif limit.id == "initial_tension":
            found = tension
        elif compression and shortfall is None:
            continue  # its loads are drawn at lengths, which deflections do not give
        else:
            found = test.force_at(at)
            if found is None:
                text = phrase(
                    "It was not taken as far as {travel:.1f} mm, so that force is not judged.", travel=limit.travel
                )
                test = test.remarking("short_test", text)
        if found is not None:
            findings.append(Finding(limit, found, at))
    return test, tension, tuple(findings)


def compare_suppliers(tested: Sequence[Tested], rate: float | None) -> list[Supplier]:
    """Best first: by the share that passes, then by the mean error from the drawn `rate`, or else by scatter."""
    groups: dict[str, list[Tested]] = {}
    for each in tested:
        groups.setdefault(each.supplier, []).append(each)

    def standing(group: list[Tested]) -> tuple[float, float]:
        rates = [each.measurement.rate for each in group if each.measurement.rate]
        aim = rate or (fmean(rates) if len(rates) > 1 else None)
        error = fmean(abs(each / aim - 1) for each in rates) if aim and rates else float("inf")
        return -fmean(each.ok for each in group), error

    return [
        Supplier(
            group[0].supplier,
            len(group),
            sum(each.ok for each in group),
            Spread.of([each.measurement.rate for each in group]),
            Spread.of([each.initial_tension for each in group]),
        )
        for group in (sorted(groups.values(), key=standing) if any(groups) else ())
    ]
