"""The keys of an extension spring's spec."""

from __future__ import annotations

from pydantic import Field

from machinewright.assemblies.shared.spring_spec import AxialDuty, Coils, ExtensionToleranceTable, Size, SpringTable
from machinewright.spec.common import Spec
from machinewright.spec.fields import ForceOrZero


class Duty(AxialDuty):
    max_length: Size | None = None
    """The room that the stretched spring has, inside its loops."""


class Spring(SpringTable):
    body_coils: Coils | None = None
    """Sized in halves for the rate when left out. The fraction sets the angle between the loops."""
    active_coils: Coils | None = None
    """The body coils and G / E for the loops when left out."""
    hook_bend_radius: Size | None = None
    """To the middle of the wire, where it bends from the body into a loop. Two wire diameters when left out."""
    initial_tension: ForceOrZero | None = None
    """When left out, the middle of what a coiler holds well, but at most 85 % of the least force."""


class ExtensionSpringSpec(Spec):
    duty: Duty
    spring: Spring = Field(default_factory=Spring)
    tolerance: ExtensionToleranceTable = Field(default_factory=ExtensionToleranceTable)


SPEC = ExtensionSpringSpec
