"""A machine's overall size, against the `[limits]` of its spec."""

from __future__ import annotations

from machinewright.assemblies.results import Results
from machinewright.calc.trace import Worksheet
from machinewright.language.phrases import Verbatim, capitalised, phrase
from machinewright.spec.fields import Length, SpecTable
from machinewright.units import quantity_text, rounded_up


class LimitsTable(SpecTable):
    length: Length | None = None
    """Overall, along the line."""
    width: Length | None = None
    """Overall, along the shaft."""
    height: Length | None = None
    """Overall, with the drum or reel."""


def check_overall_size(
    results: Results, id: str, limits: LimitsTable, sizes: tuple[float, float, float], others: tuple[str, str, str]
) -> None:
    """Publish length, width and height under `id`. `others` say how else to meet each limit, starting with "or"."""
    work = Worksheet("Overall size", "the layout")
    for name, size, other in zip(("length", "width", "height"), sizes, others, strict=True):
        results.value(f"{id}.{name}", work.given(capitalised(name), name[0].upper(), size, "mm"), "mm")
        if limit := getattr(limits, name):
            needed = quantity_text(rounded_up(size, 10), "mm")
            mend = phrase("Allow {size} in limits.{name}, {other}", size=needed, name=Verbatim(name), other=other)
            work.check(name, phrase("Overall {name}", name=name), size, limit, "mm", mend)
    results.add("limits", work.trace())
