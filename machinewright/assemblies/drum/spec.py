"""The keys of a drum's spec."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from machinewright.assemblies.shared.cable_drum import CableTable, ClampTable, DrumTable
from machinewright.spec.common import Spec
from machinewright.spec.fields import Factor, Force, Length, MaterialName, SpecTable
from machinewright.units import KN, METRE


class Duty(SpecTable):
    line_pull: Annotated[Force, Field(ge=50, le=500 * KN)]
    """The pull under which the cable is wound."""
    cable_length: Annotated[Length, Field(ge=METRE, le=20_000 * METRE)]
    """What the drum must wind in, besides its dead turns."""
    safety_factor: Factor = 1.5
    """Of the key."""


class Shaft(SpecTable):
    diameter: Annotated[Length, Field(ge=12, le=400)] | None = None
    """The bore of both hubs. When left out, the smallest whose key carries the torque; bending is not checked."""
    material: MaterialName = "AISI 1045 CD"
    """For the key's check."""


class DrumSpec(Spec):
    duty: Duty
    cable: CableTable
    drum: DrumTable = Field(default_factory=DrumTable)
    clamp: ClampTable = Field(default_factory=ClampTable)
    shaft: Shaft = Field(default_factory=Shaft)


SPEC = DrumSpec
