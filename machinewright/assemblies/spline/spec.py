"""The spec of a splined joint."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from machinewright.assemblies.shared.tooth_steel import ToothedTable
from machinewright.calc.spline_geometry import FEWEST_TEETH, MOST_TEETH
from machinewright.calc.spline_sizing import Standard
from machinewright.spec.common import Spec
from machinewright.spec.fields import (
    Angle,
    Duration,
    Factor,
    Length,
    Number,
    Power,
    ShaftSpeed,
    SpecTable,
    Torque,
    checked,
)
from machinewright.standards.splines import straight_size, stub_pitch
from machinewright.units import DEG, HOUR


class Duty(SpecTable):
    torque: Torque | None = None
    """The torque carried. Give this or the power."""
    power: Power | None = None
    """The power carried at the speed."""
    speed: ShaftSpeed
    """How fast the joint turns."""
    life: Duration = 10_000 * HOUR
    """Running time, which sets the wear of a sliding joint."""
    service_factor: Factor = 1.2
    """Dudley's application factor: 1 for a motor on a smooth load, 1.8 on heavy shock, up to 2.8 with an engine."""
    torque_cycles: Annotated[Number, Field(ge=1)] = 10_000
    """Starts and stops in its life."""
    reversing: bool = False
    """Whether the torque changes direction."""
    misalignment: Angle = 0.001
    """Between the axes of shaft and hub, up to 8 mrad."""


class SplineTable(SpecTable):
    standard: Standard | None = None
    """ISO 4156, ANSI B92.1 or ISO 14. When left out, that of the pitch or size given, or else ISO 4156."""
    joint: Literal["fixed", "sliding"] = "fixed"
    """A fixed hub is clamped against a shoulder. A sliding one moves between the shoulder and an end plate."""
    travel: Annotated[Length, Field(le=2000)] | None = None
    """How far a sliding hub moves. 20 mm when left out."""
    module: Annotated[Length, Field(ge=0.5, le=10)] | None = None
    """The module, for ISO 4156."""
    pitch: Annotated[str, AfterValidator(checked(lambda name: stub_pitch(name).name))] | None = None
    """The stub pitch, such as 8/16, for ANSI B92.1."""
    size: Annotated[str, AfterValidator(checked(lambda name: straight_size(name).name))] | None = None
    """Teeth x minor x major diameter, such as 6x23x28, for ISO 14."""
    teeth: Annotated[int, Field(strict=True, ge=FEWEST_TEETH, le=MOST_TEETH)] | None = None
    """The number of involute teeth."""
    pressure_angle: Angle = 30 * DEG
    """30°, or for ISO 4156 also 37.5° or 45°."""
    root: Literal["flat", "fillet"] | None = None
    """The root of an ISO 4156 spline. When left out, flat at 30° and fillet at other angles."""
    tolerance_class: Literal[4, 5, 6, 7] = 5
    """Of involute teeth; 4 is the finest."""
    fit: Literal["h", "f", "e", "d"] | None = None
    """How much the shaft's involute teeth are thinned. When left out, h if fixed and f if sliding."""
    length: Annotated[Length, Field(ge=3, le=500)] | None = None
    """The length of teeth in engagement."""


class Shaft(ToothedTable):
    diameter: Annotated[Length, Field(le=1000)] | None = None
    """Of the plain shank, which is the hub's shoulder."""
    shank_length: Annotated[Length, Field(ge=5, le=3000)] | None = None
    """Of the plain shank. One and a half diameters when left out."""


class HubTable(ToothedTable):
    diameter: Annotated[Length, Field(le=2000)] | None = None
    """The hub's outside diameter."""


class SplineSpec(Spec):
    duty: Duty
    """What the joint must carry."""
    spline: SplineTable = Field(default_factory=SplineTable)
    """The teeth."""
    shaft: Shaft = Field(default_factory=Shaft)
    """The part with the external teeth."""
    hub: HubTable = Field(default_factory=HubTable)
    """The part with the internal teeth."""


SPEC = SplineSpec
