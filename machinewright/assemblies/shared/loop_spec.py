"""The keys that the chain-drive and belt-drive kinds share, and the steps that they take alike."""

from __future__ import annotations

import math
from typing import Annotated, Any

from pydantic import Field

from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.hubs import sized_hub
from machinewright.assemblies.shared.loops import Role
from machinewright.assemblies.shared.spec_types import between
from machinewright.calc.keyed_bore import bore_for
from machinewright.errors import GeometryError, NoDesignError
from machinewright.language.phrases import capitalised, phrase
from machinewright.parts.hub import Hub
from machinewright.parts.place import Vector
from machinewright.spec.fields import Length, MaterialName, Number, Power, ShaftSpeed, SignedAngle, SpecTable
from machinewright.standards.materials import material
from machinewright.units import KW, METRE, RPM, WATT

DriveSpeed = Annotated[ShaftSpeed, between(0.01 * RPM, 30_000 * RPM, "rpm")]
DriveLength = Annotated[Length, between(10, 20 * METRE, "mm")]
WheelBore = Annotated[Length, between(6, 500, "mm")]


class LoopDutyTable(SpecTable):
    power: Annotated[Power, between(0.01 * WATT, 5000 * KW, "kW")]
    """The power that the drive carries."""
    service_factor: Annotated[Number, Field(ge=1, le=5)] = 1.3
    """For shock and hours of work: about 1.0 smooth, 1.3 moderate shock, 1.5 to 1.7 heavy shock."""
    driver_speed: DriveSpeed
    """The speed of the driving shaft."""
    driven_speed: DriveSpeed
    """The speed wanted at the driven shaft."""
    speed_tolerance: Annotated[Number, Field(ge=0.001, le=0.5)] = 0.03
    """How far the driven shaft may be from `driven_speed`, as a share of it."""
    centre_distance: DriveLength | None = None
    """The distance wanted between the shafts. The result is the nearest that a whole chain or stock belt gives."""
    incline: SignedAngle = 0.0
    """How far the line from the driver to the driven shaft rises from level."""
    largest_driver: DriveLength | None = None
    """The largest diameter that there is room for at the driver."""
    largest_driven: DriveLength | None = None
    """The largest diameter that there is room for at the driven shaft."""

    @property
    def line(self) -> Vector:
        return (math.cos(self.incline), 0.0, math.sin(self.incline))


class WheelsTable(SpecTable):
    driver_bore: WheelBore | None = None
    """The diameter of the driving shaft. Estimated from the torque when left out."""
    driven_bore: WheelBore | None = None
    """The diameter of the driven shaft. Estimated from the torque when left out."""
    material: MaterialName = "AISI 1045 HR"
    """What both wheels are made of."""


def duty_values(duty: LoopDutyTable, wheels: WheelsTable) -> dict[str, Any]:
    """The fields of a `LoopDuty`, with the bores that the wheels must take."""
    design_power, metal = duty.service_factor * duty.power, material(wheels.material)
    slowest = duty.driven_speed * (1 - duty.speed_tolerance)
    return duty.model_dump(exclude={"incline"}) | {
        "driver_bore": wheels.driver_bore or bore_for(design_power / duty.driver_speed, metal),
        "driven_bore": wheels.driven_bore or bore_for(design_power / slowest, metal),
    }


def wheel_hub(
    results: Results,
    id: str,
    role: Role,
    duty: LoopDutyTable,
    wheels: WheelsTable,
    speed: float,
    width: float,
    largest: float,
) -> Hub:
    """The hub of the driver or the driven wheel, which turns at `speed` and has room for a hub of `largest`."""
    bore = wheels.driver_bore if role == "driver" else wheels.driven_bore
    hub = sized_hub(
        results,
        f"{id}.{role}",
        phrase("{role} hub", role=capitalised(role)),
        torque=duty.service_factor * duty.power / speed,
        bore=bore,
        wheel_width=width,
        largest=largest,
        steel=material(wheels.material),
    )
    if hub.diameter > largest:
        raise (GeometryError if bore else NoDesignError)(
            f"a Ø{hub.bore:g} bore needs a Ø{hub.diameter:g} hub, but the {role} wheel has room for only Ø{largest:g}",
            "Use a larger wheel or a smaller bore",
            f"{id}.{role}_bore",
        )
    return hub
