"""The keys of a V-belt drive."""

from __future__ import annotations

from typing import Annotated

from pydantic import AfterValidator, Field

from machinewright.assemblies.shared.loop_spec import DriveLength, LoopDutyTable, WheelsTable
from machinewright.assemblies.shared.spec_types import between
from machinewright.calc.belt import MOST_BELTS
from machinewright.spec.common import Spec
from machinewright.spec.fields import Power, checked
from machinewright.standards.belts import Family, belt_section
from machinewright.units import KW

SectionName = Annotated[str, AfterValidator(checked(lambda name: belt_section(name).name))]


class BeltTable(WheelsTable):
    family: Family = "narrow"
    """Which sections to choose from when `section` is left out: "narrow" or "classical"."""
    section: SectionName | None = None
    """SPZ, SPA, SPB or SPC; or Z, A, B, C, D or E."""
    driver_diameter: DriveLength | None = None
    """The datum diameter of the driving pulley."""
    driven_diameter: DriveLength | None = None
    """The datum diameter of the driven pulley."""
    length: DriveLength | None = None
    """The datum length of a belt. It sets the centres."""
    count: Annotated[int, Field(strict=True, ge=1, le=MOST_BELTS)] | None = None
    """How many belts lie side by side."""
    rating: Annotated[Power, between(0.001 * KW, 500 * KW, "kW")] | None = None
    """The maker's rating of one belt, with what the ratio adds, before arc and length factors. Else estimated."""


class BeltDriveSpec(Spec):
    duty: LoopDutyTable
    belt: BeltTable = Field(default_factory=BeltTable)


SPEC = BeltDriveSpec
