"""Chooses the diameters that a shaft's spec leaves out."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from machinewright.assemblies.shaft.layout import Layout
from machinewright.assemblies.shaft.seats import bearings_for
from machinewright.assemblies.shaft.trial import Trial, try_diameters
from machinewright.calc.shaft_beam import Beam, Segment
from machinewright.errors import GeometryError, NoDesignError, RangeError
from machinewright.language.phrases import phrase
from machinewright.standards.materials import material
from machinewright.standards.rings import rings

_DIAMETERS = (
    *(8, 10, 12, 14, 15, 16, 17, 18, 20, 22, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48),
    *range(50, 130, 5),
    *range(130, 260, 10),
)
_SEAT_SHOULDER = 0.12
_LEAST_SHOULDER = 2.0
_WHOLE_SHAFT = -1


def sized(layout: Layout) -> Trial:
    """Grow what fails until it passes, then take back every step that is not needed."""
    steps = _Steps(layout)
    if not steps.ladders:
        return try_diameters(layout, steps.diameters({}))
    strong = None
    try:
        for trial in _growing(layout, steps):
            if strong is None and not _failing(layout, trial).keys() & steps.ladders.keys():
                strong = trial
    except NoDesignError:
        # No size makes up for a written diameter that is too slender. Show that check failing on a sane shaft.
        if strong is None or len(steps.ladders) == len(layout.spec.sections):
            raise
        trial = strong
    return _trimmed(layout, steps, trial)


def _growing(layout: Layout, steps: _Steps) -> Iterator[Trial]:
    """Ever larger shafts, up to one on which no free section fails and that is stiff enough."""
    least = dict.fromkeys(steps.ladders, 0.0)
    stiffened: dict[int, float] = {}
    while True:
        diameters = steps.diameters(least)
        try:
            trial = try_diameters(layout, diameters)
        except RangeError as error:
            if (index := layout.section_meant(error.key)) is None or index not in least:
                raise
            least[index] = steps.grown(index, diameters[index], 1.0, error.problem)
            continue
        except GeometryError as error:
            index = layout.section_meant(error.key)
            if index is not None and stiffened.get(index, diameters[index]) < diameters[index]:
                # Its key or bearing has outgrown its length. The other sections may yet give the stiffness.
                steps.ladders[index] = [size for size in steps.ladders[index] if size < diameters[index]]
                continue
            if not any(least.values()):
                raise
            sizes = ", ".join(f"{diameter:g}" for diameter in diameters)
            problem = f"the duty needs diameters near {sizes} mm, and then {error.problem}"
            raise NoDesignError(problem, error.mend, error.key) from None
        yield trial
        failing = _failing(layout, trial)
        growing, stiffened = {index: failing[index] for index in least if index in failing}, {}
        if not growing and _WHOLE_SHAFT in failing:
            stiffened = {index: diameters[index] for index in least if diameters[index] < steps.ladders[index][-1]}
            growing = dict.fromkeys(stiffened or least, failing[_WHOLE_SHAFT])
        if not growing:
            return
        for index, (utilisation, label) in growing.items():
            why = f"“{label}” is at {math.ceil(100 * utilisation)} % of its limit"
            least[index] = steps.grown(index, diameters[index], utilisation, why)


def _trimmed(layout: Layout, steps: _Steps, trial: Trial) -> Trial:
    def faults(of: Trial) -> set[object]:
        return {*_failing(layout, of), *(check.id for check in of.assembly.checks if not check.ok)}

    stuck: set[int] = set()
    while loose := [index for index in steps.outside_in if index not in stuck]:
        for index in loose:
            now = [section.diameter for section in trial.part.sections]
            smaller = max((size for size in steps.ladders[index] if size < now[index]), default=now[index])
            diameters = steps.diameters({**{k: now[k] for k in steps.ladders}, index: smaller})
            try:
                thinner = try_diameters(layout, diameters) if diameters != now else None
            except (GeometryError, NoDesignError):
                thinner = None
            if thinner and faults(thinner) <= faults(trial):
                # A thinner section frees the shoulders of its neighbours.
                trial, stuck = thinner, stuck - {index - 1, index + 1}
            else:
                stuck.add(index)
    return trial


def _failing(layout: Layout, trial: Trial) -> dict[int, tuple[float, str]]:
    """The worst utilisation above 1, with its label, for each section and for the shaft as a whole."""
    duty = layout.spec.duty
    found = [(each.section, check.utilisation, check.label) for each in trial.fittings for check in each.trace.checks
             if not check.id.endswith("margin")]  # fmt: skip
    for finding in trial.shaft.findings:
        start, end = finding.notch.stretch
        sides = {layout.section_of(max((start + end) / 2 + way * 1e-3, 0)) for way in (-1, 1)}
        index = min(sides, key=lambda k: trial.part.sections[k].diameter)
        found.append(
            (
                index,
                duty.safety_factor / finding.fatigue.yield_factor,
                phrase("Yield at {notch}", notch=finding.notch.name),
            )
        )
        if not finding.case.occasional:
            factor = finding.fatigue.factors[duty.criterion]
            found.append((index, duty.safety_factor / factor, phrase("Fatigue at {notch}", notch=finding.notch.name)))
    for check in trial.shaft.trace.checks:
        if check.id == "shear":
            found.append((layout.section_of(trial.shaft.most_sheared.start + 1e-3), check.utilisation, check.label))
        elif check.id not in ("fatigue", "yield"):
            found.append((_WHOLE_SHAFT, check.utilisation, check.label))
    ordered = sorted(found, key=lambda each: each[1])
    return {index: (utilisation, label) for index, utilisation, label in ordered if utilisation > 1 + 1e-9}


class _Steps:
    """The sizes that each free section may take. They rise from both ends to one crest, so that parts can go on."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._given = [layout.given_diameter(index) for index in range(len(layout.spec.sections))]
        self.ladders = {index: self._ladder(index) for index, given in enumerate(self._given) if given is None}
        self._crest = self._find_crest()
        self.outside_in = sorted(self.ladders, key=lambda index: -abs(index - self._crest))

    def diameters(self, least: dict[int, float]) -> list[float]:
        """The smallest sizes from `least` up that leave a shoulder over each outer neighbour."""
        found = [given or 0.0 for given in self._given]
        for index in self.outside_in:
            outer = [index - 1] * (0 < index <= self._crest) + [index + 1] * (self._crest <= index < len(found) - 1)
            needed = max([least[index], *(found[k] + self._shoulder(k, found[k]) for k in outer)])
            found[index] = next((size for size in self.ladders[index] if size >= needed), self.ladders[index][-1])
        return found

    def grown(self, index: int, diameter: float, utilisation: float, why: str) -> float:
        """At least one size up. Nothing improves faster than with the fourth power, so this leap is seldom too far."""
        larger = [size for size in self.ladders[index] if size > diameter]
        if not larger:
            raise NoDesignError(
                f"no standard diameter serves: at Ø{diameter:g}, {why}",
                "Lower the loads, shorten the span, use another steel or type of bearing, lengthen the seats, "
                "or enlarge the diameters that are written in",
                f"sections.{index + 1}.diameter",
            )
        return max((size for size in larger if size <= diameter * utilisation**0.25), default=larger[0])

    def _shoulder(self, index: int, diameter: float) -> float:
        fillet = self._layout.spec.sections[index].fillet or 0.0
        return max(_LEAST_SHOULDER, 2 * fillet, _SEAT_SHOULDER * diameter * self._layout.is_seat(index))

    def _ladder(self, index: int) -> Sequence[float]:
        spec = self._layout.spec
        sizes = {float(size) for size in _DIAMETERS if size <= (material(spec.shaft.material).thickest or size)}
        for name in self._layout.supports_on(index):
            sizes &= {each.bore for each in bearings_for(name, spec.supports[name])} or sizes
        if self._layout.has_groove(index):
            sizes &= {ring.shaft_diameter for ring in rings()}
        # Enough wall for a keyseat or a groove, and an end face.
        share = 1.6 if self._layout.hubs_on(index) else 1.15
        thinnest = min(share * spec.shaft.bore, 1.15 * spec.shaft.bore + 8) + 4 if spec.shaft.bore else 0
        if ladder := sorted(size for size in sizes if size >= thinnest):
            return ladder
        raise NoDesignError("no standard diameter leaves a wall round the bore", "Make it smaller", "shaft.bore")

    def _find_crest(self) -> int:
        """The most bent section between the supports; for choice a bare one, which then serves as a collar."""
        layout, stations = self._layout, self._layout.stations
        cases = layout.cases()
        loads = [load for case in cases for load in case.loads]
        bar = [Segment(0.0, stations[-1], 1.0)]
        beam = Beam(bar, material(layout.spec.shaft.material), layout.supports, loads, stations)
        responses = [beam.solve(case.loads) for case in cases]
        first, last = sorted(map(layout.section_of, layout.supports))

        def rank(index: int) -> tuple[bool, bool, float]:
            stretch = stations[index : index + 2]
            moment = max(float(np.hypot(*each.moment[:, each.within(*stretch)]).max()) for each in responses)
            return first < index < last, not (layout.is_seat(index) or layout.spec.sections[index].thread), moment

        return max(range(first, last + 1), key=rank)
