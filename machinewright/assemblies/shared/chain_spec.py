"""The keys that size a roller chain, in any kind that has one."""

from __future__ import annotations

from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from machinewright.calc.sprocket import LEAST_TEETH, MOST_TEETH
from machinewright.spec.fields import Factor, SpecTable, checked
from machinewright.standards.chains import Series, roller_chain


def _listed(name: str) -> str:
    roller_chain(name)
    return name


def _as_text(given: object) -> object:
    return str(given) if type(given) is int else given


ChainName = Annotated[str, BeforeValidator(_as_text), AfterValidator(checked(_listed))]
Teeth = Annotated[int, Field(strict=True, ge=LEAST_TEETH, le=MOST_TEETH)]


class ChainSizes(SpecTable):
    series: Series = "ANSI"
    """Which series to choose from when `size` is left out: "ANSI" or "ISO B"."""
    size: ChainName | None = None
    """The chain, such as "60", "16B" or "16B-2". It has one strand unless its name or `strands` says otherwise."""
    strands: Annotated[int, Field(strict=True, ge=1, le=4)] | None = None
    """How many strands lie side by side."""
    driver_teeth: Teeth | None = None
    """The teeth of the driving sprocket."""
    driven_teeth: Teeth | None = None
    """The teeth of the driven sprocket."""
    links: Annotated[int, Field(strict=True, ge=10, le=1000)] | None = None
    """The length of the chain in links, an even number. It sets the centres."""
    least_static_factor: Factor = 7.0
    """The least ratio of the chain's breaking load to its pull."""


class ChainTable(ChainSizes):
    service_factor: Factor = 1.3
    """On the power that the chain is rated for."""
