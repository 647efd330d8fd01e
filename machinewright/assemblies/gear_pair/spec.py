"""The spec of a pair of spur gears."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field

from machinewright.assemblies.shared.loop_spec import DriveLength, DriveSpeed, WheelBore
from machinewright.assemblies.shared.spec_types import between
from machinewright.assemblies.shared.tooth_steel import ToothedTable
from machinewright.calc.gear_sizing import FEWEST_TEETH, MOST_TEETH
from machinewright.calc.gear_strength import Mounting
from machinewright.spec.common import Spec
from machinewright.spec.fields import Angle, Duration, Factor, Length, Number, Power, SpecTable, Torque
from machinewright.units import DEG, HOUR, KW, NM, WATT


class Duty(SpecTable):
    power: Annotated[Power, between(0.01 * WATT, 5000 * KW, "kW")] | None = None
    """The power carried. Give this or the torque."""
    torque: Annotated[Torque, between(0.001 * NM, 1e6 * NM, "N*m")] | None = None
    """The torque on the driving gear."""
    driver_speed: DriveSpeed
    """The speed of the driving gear."""
    driven_speed: DriveSpeed | None = None
    """The speed wanted of the driven gear. When left out, the pinion drives and both gears need their teeth."""
    speed_tolerance: Annotated[Number, Field(ge=0, le=0.5)] = 0.02
    """How far the ratio may be from that of the two speeds, as a share of it."""
    service_factor: Annotated[Number, Field(ge=1, le=5)] = 1.25
    """AGMA's overload factor: with a motor, 1 smooth, 1.25 moderate shock, 1.75 heavy shock."""
    life: Duration = 10_000 * HOUR
    """Running time under load."""
    reversing: bool = False
    """Whether the teeth are loaded on both flanks in turn, as an idler's are."""
    reliability: Annotated[Number, Field(ge=0.5, le=0.9999)] = 0.99
    """The chance of lasting that life. It is rated as the next of 0.9, 0.99, 0.999 and 0.9999."""
    bending_factor: Factor = 1.5
    """The least safety factor in bending."""
    pitting_factor: Factor = 1.1
    """The least safety factor on contact stress. Its square is the factor on load."""


class GearsTable(SpecTable):
    module: Annotated[Length, between(0.5, 50, "mm")] | None = None
    """The size of the teeth. Give this, the diametral pitch, or neither."""
    diametral_pitch: Annotated[Number, Field(ge=0.5, le=48)] | None = None
    """Teeth for each inch of reference diameter."""
    pressure_angle: Annotated[Angle, between(14.5 * DEG, 25 * DEG, "deg")] = 20 * DEG
    """The pressure angle of the cutter, from 14.5° to 25°."""
    face_width: Annotated[Length, between(2, 430, "mm")] | None = None
    """Of both gears."""
    centre_distance: DriveLength | None = None
    """Centres that must be kept. The teeth and profile shifts that are left out are chosen to suit."""
    backlash: Annotated[Length, between(0.02, 5, "mm")] | None = None
    """The least play, normal to the flanks."""
    quality: Annotated[int, Field(strict=True, ge=5, le=11)] = 6
    """AGMA's quality number Qv: about 6 for milled or hobbed teeth, 10 for ground."""
    mounting: Mounting = "open"
    """How well the shafts are aligned: open, enclosed (a commercial gearbox) or precision."""
    pinion_position: Literal["central", "offset"] = "offset"
    """Whether the pinion lies within the middle third between its bearings."""


class GearTable(ToothedTable):
    teeth: Annotated[int, Field(strict=True, ge=FEWEST_TEETH, le=MOST_TEETH)] | None = None
    """The number of teeth."""
    profile_shift: Annotated[Number, Field(ge=-1, le=1.5)] | None = None
    """In modules. When left out, just enough to avoid undercut or to meet the centres."""
    bore: WheelBore | None = None
    """The diameter of its shaft. Estimated from the torque when left out."""
    hub_diameter: Annotated[Length, between(10, 1000, "mm")] | None = None
    """Of the boss beside the teeth. About 1.6 bores when left out."""


class GearPairSpec(Spec):
    duty: Duty
    """What the gears must carry."""
    gears: GearsTable = Field(default_factory=GearsTable)
    """What both gears share."""
    pinion: GearTable = Field(default_factory=GearTable)
    """The smaller gear, whichever drives."""
    wheel: GearTable = Field(default_factory=GearTable)
    """The larger gear."""


SPEC = GearPairSpec
