"""The driving end of a chain: a flanged drive's sprocket and key, its sliding mount, and where that stands.

The driven shaft runs along x over the origin, the drive stands towards -y, and z = 0 is the top of the base.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.shared.chain_drive import ChainRun, driver_sprocket
from machinewright.assemblies.shared.hubs import mount_wheel
from machinewright.assemblies.shared.slide_mount import TOE, MountLoad, SlideMount, slide_mount, upright_thickness
from machinewright.calc.chain import ChainDrive, check_chain_drive
from machinewright.calc.hub import hub_length_for
from machinewright.calc.keys import KeyDuty, KeyResult, check_key
from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import GeometryError, about
from machinewright.parts.flange_drive import FlangeDrive
from machinewright.parts.place import Vector
from machinewright.parts.sprocket import Sprocket
from machinewright.standards.keys import key_for
from machinewright.standards.materials import material

DRIVE_SHAFT_STEEL = "AISI 1045 CD"
CHAIN_EFFICIENCY = 0.96
"""Of the chain and the driven shaft's bearings together."""


@dataclass(frozen=True, kw_only=True)
class Driver:
    """`face_offset` runs from the chain's middle plane to the drive's mounting face."""

    output: FlangeDrive
    sprocket: Sprocket
    key: KeyResult
    mount: SlideMount
    face_offset: float

    @property
    def motor_height(self) -> float:
        return self.mount.bed.thickness + self.mount.axis_height

    @property
    def floor(self) -> float:
        """The top of the mount's base."""
        return self.mount.bed.thickness + self.mount.thickness("base")


def drive_train(torque: float, ratio: float) -> tuple[float, Trace]:
    """The torque at the small sprocket that gives `torque` at the driven shaft."""
    work = Worksheet("Drive train", "conservation of power")
    work.given("Torque at the driven shaft", "T_2", torque, "N*m")
    work.given("Ratio of the chain", "i", ratio, "")
    work.assume("Efficiency of the chain and the shaft's bearings", "eta", CHAIN_EFFICIENCY, "")
    return work.step("Torque at the small sprocket", "T_1 = T_2 / (i * eta)", "N*m"), work.trace()


def size_driver(output: FlangeDrive, chain: ChainDrive, load: MountLoad, factor: float, body: float = 0.0) -> Driver:
    """The `overhang` of the load is found here. `body` is a diameter that must clear the mount's base."""
    bore, wheel, clear = output.shaft_diameter, chain.driver.width, TOE + 2 + chain.chain.width / 2
    face_offset = max(output.shoulder + wheel / 2, upright_thickness(output) + clear)
    widest = max(chain.driver.over_chain, body)
    mount = slide_mount(output, replace(load, overhang=face_offset), widest, chain.centres.take_up)
    face_offset = max(face_offset, mount.thickness("upright") + clear)
    engaged = output.shoulder + output.shaft_length - (face_offset - wheel / 2)
    if engaged < wheel:
        raise GeometryError(
            f"the drive's shaft ends before it is through the sprocket for {chain.chain.designation}",
            "Give a longer shaft, or use a narrower chain",
        )
    sprocket = driver_sprocket(chain, bore, max(hub_length_for(bore, wheel), 5 * math.floor(engaged / 5)))
    bearing_length = min(output.key_length, engaged - 1.5, sprocket.hub.length)
    round_ends = 2 if bearing_length > output.key_length - key_for(bore).width / 2 else 1
    duty = KeyDuty(torque=load.torque, safety_factor=factor, shaft=material(DRIVE_SHAFT_STEEL), hub=sprocket.material)
    key = check_key(bore, bearing_length, duty, round_ends)
    return Driver(output=output, sprocket=sprocket, key=key, mount=mount, face_offset=face_offset)


def spaced_run(
    chain: ChainDrive, least_y: float, drop: float, links: int | None, axis: Vector
) -> tuple[ChainRun, float]:
    """The shortest chain that keeps the drive `least_y` away and `drop` below, and the y of the drive."""
    least = math.hypot(least_y, drop)
    spaced = replace(chain.duty, least_centre_distance=least + chain.chain.pitch / 2)
    with about("chain.links"):
        chain = check_chain_drive(spaced, chain.chain, chain.driver_teeth, chain.driven_teeth, links)
    centres = chain.centres.mounted
    if centres < least:
        raise GeometryError(
            f"a chain of {chain.centres.links} links holds the drive too near the shaft that it turns",
            "Use more links, or leave them out to have them sized",
            "chain.links",
        )
    along = math.sqrt(centres**2 - drop**2)
    return ChainRun((0.0, along / centres, drop / centres), axis, chain), -along


def fit_driver_sprocket(assembly: Assembly, items: tuple[int, int], driver: Driver, drive: Placed) -> Placed:
    offset = driver.face_offset - driver.sprocket.hub.wheel_width / 2 - driver.output.shoulder
    return mount_wheel(assembly, items, driver.sprocket, drive["shaft"], offset=offset)
