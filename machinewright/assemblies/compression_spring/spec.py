"""The keys of a compression spring's spec."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from machinewright.assemblies.shared.spring_spec import AxialDuty, Coils, Size, SpringTable, ToleranceTable
from machinewright.calc.springs.compression import Ends, Seating
from machinewright.spec.common import Spec
from machinewright.spec.fields import Frequency


class Duty(AxialDuty):
    length_at_min_force: Size | None = None
    """The installed length."""
    length_at_max_force: Size | None = None
    """The shortest working length."""
    rod_diameter: Size | None = None
    """A rod that the spring must pass over."""
    seating: Seating = "flat"
    """For buckling: between "flat" parallel seats, "one pivoted", both "pivoted", "one free", or "guided"."""
    frequency: Annotated[Frequency, Field(le=1000)] | None = None
    """How often the load repeats. With it, surge is checked."""


class Spring(SpringTable):
    total_coils: Coils | None = None
    """With the end coils. Sized in quarters for the rate when left out."""
    ends: Ends = "closed and ground"
    """How the end coils are formed."""
    free_length: Size | None = None
    """Sized to give the least force at its length when left out."""
    peened: Annotated[bool, Field(strict=True)] = False
    """Shot peening raises the endurance limit of steel wire by half."""


class CompressionSpringSpec(Spec):
    duty: Duty
    spring: Spring = Field(default_factory=Spring)
    tolerance: ToleranceTable = Field(default_factory=ToleranceTable)


SPEC = CompressionSpringSpec
