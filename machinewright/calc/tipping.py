"""Whether a sideways pull tips a stand on four feet, and what its anchors must hold."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.units import KN

FACTOR = 1.5
USUAL_ANCHOR, STRONGEST_ANCHOR = 25 * KN, 40 * KN
"""What the bolts of one foot hold in a floor, as a rule and at most. Both are assumed."""
_ANCHOR_STEP = 5 * KN


@dataclass(frozen=True, kw_only=True)
class Overturning:
    """`pull` is forward and up, and its line crosses the middle of the feet at `height`. The weight acts there too."""

    pull: tuple[float, float]
    height: float
    weight: float


@dataclass(frozen=True)
class Anchoring:
    """Each foot must be held down with `needed`, and is checked for `pull`. `lift` is what the frame puts on it.

    `free_factor` is the least of the weight's moment over the pull's: under 1, the stand tips unless it is held down.
    """

    lift: float
    needed: float
    pull: float
    free_factor: float
    trace: Trace


def anchoring(cases: Sequence[Overturning], spacing: float, lift: float, given: float | None = None) -> Anchoring:
    """For feet `spacing` apart along the pull. Unless `given`, the anchors grow in steps up to `STRONGEST_ANCHOR`."""
    rated = [_tipping(each, spacing) for each in cases]
    against_tipping, _, tipping = max(rated, key=lambda each: each[0])
    needed, work = max(lift, against_tipping), Worksheet("Anchors", "the frame's reactions")
    work.add(tipping)
    work.given("Greatest upward pull on a foot", "F", lift, "kN")
    work.given("Pull on each rear foot that stops the tipping", "A_t", against_tipping, "kN")
    label = "Pull that each foot's anchors hold"
    if given:
        pull = work.given(label, "A", given, "kN")
    else:
        why = "two large anchors in thick, sound concrete. Confirm it for the floor or deck"
        work.assume("The most that a foot's anchors can hold", "A_max", STRONGEST_ANCHOR, "kN", why)
        work.given("Step in which anchors are chosen", "s", _ANCHOR_STEP, "kN")
        pull = work.step(label, "A = min(A_max, s * max(1, ceil(max(F, A_t) / s)))", "kN")
    mend = "Spread the feet, or use stronger anchors"
    work.check("tipping", "The stand does not tip", against_tipping, pull, "kN", mend)
    work.check("anchors", "Pull on an anchor", lift, pull, "kN", mend)
    return Anchoring(lift, needed, pull, min(each[1] for each in rated), work.trace())


def _tipping(case: Overturning, spacing: float) -> tuple[float, float, Trace]:
    work = Worksheet("Tipping", "moments about the front feet")
    work.given("Pull, forward", "F_h", case.pull[0], "kN")
    work.given("Pull, upward", "F_v", case.pull[1], "kN")
    work.given("Height of its line", "h", case.height, "mm")
    work.given("Weight", "W", case.weight, "kN")
    work.given("From the front feet to the rear ones", "l", spacing, "mm")
    work.given("Safety factor", "n", FACTOR, "")
    work.step("Tipping moment", "M = F_h * h + F_v * l / 2", "N*m")
    free = work.step("Factor against tipping with no anchors", "n_0 = W * l / (2 * M)", "")
    needed = work.step("Pull on each rear foot that stops the tipping", "A_t = max(0, n * M / l - W / 2) / 2", "kN")
    return needed, free, work.trace()
