"""The keys of a torsion spring's spec."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from machinewright.assemblies.shared.spring_spec import Coils, Size, SpringDuty, SpringTable
from machinewright.spec.common import Spec
from machinewright.spec.fields import Angle, SignedAngle, Torque, quantity
from machinewright.units import DEG, NM, REV


class Duty(SpringDuty):
    max_torque: Annotated[Torque, Field(ge=0.1, le=2000 * NM)]
    """The greatest working torque, which winds the coils up."""
    min_torque: Annotated[float, quantity("a torque", "N*m", "not negative")] | None = None
    """The least working torque. With it, fatigue is checked."""
    stroke: Annotated[Angle, Field(ge=DEG, le=20 * REV)] | None = None
    """The angle from the least torque, or from free, to the greatest. Without it, give `spring.body_coils`."""
    arbor_diameter: Size | None = None
    """The pin that the spring works on."""
    max_length: Size | None = None
    """The room that the wound body has along the arbor."""


class Spring(SpringTable):
    body_coils: Coils | None = None
    """Sized for the rate when left out. The fraction sets the free angle."""
    first_leg: Size | None = None
    """From where it leaves the coil to the load. 1.5 outside diameters when left out."""
    second_leg: Size | None = None
    """As the first when left out."""
    free_angle: Annotated[SignedAngle, Field(ge=0, le=REV)] | None = None
    """From the first leg to the second, the way that the coils wind: 180° for opposite legs, 0° for parallel."""


class TorsionSpringSpec(Spec):
    duty: Duty
    spring: Spring = Field(default_factory=Spring)


SPEC = TorsionSpringSpec
