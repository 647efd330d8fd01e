"""A gearmotor on a sliding mount, which turns the overhung end of a line shaft by a guarded chain.

The shaft runs along x at y = 0. The chain lies at negative x, the gearmotor stands towards -y with its body towards
+x, and z = 0 is the top of the frame that carries it.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product
from typing import NamedTuple

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.mates import mated_place
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.chain_drive import ChainRun, driven_sprocket, lay_chain, publish_chain
from machinewright.assemblies.shared.chain_driver import (
    CHAIN_EFFICIENCY,
    Driver,
    drive_train,
    fit_driver_sprocket,
    size_driver,
    spaced_run,
)
from machinewright.assemblies.shared.chain_hood import ChainGuard, ChainRoom, chain_hood, drive_fittings, fit_hood
from machinewright.assemblies.shared.chain_spec import ChainTable
from machinewright.assemblies.shared.gearmotor import Gearmotor, GearmotorTable, mount_gearmotor, size_gearmotor
from machinewright.assemblies.shared.guard import SHEET
from machinewright.assemblies.shared.hubs import mount_wheel
from machinewright.assemblies.shared.line_shaft import HUB_STEEL, RUNNING, STARTING, Carried
from machinewright.assemblies.shared.motor import list_inverter
from machinewright.assemblies.shared.slide_mount import MountLoad, fit_slide_mount, secure_slide_mount
from machinewright.assemblies.shared.tube_frame import Fitting
from machinewright.calc.chain import ChainDrive, ChainDuty, Lubrication
from machinewright.calc.chain_sizing import size_chain_drive
from machinewright.calc.gearmotor import GearmotorDuty
from machinewright.calc.keyed_bore import bore_for
from machinewright.calc.trace import Trace
from machinewright.errors import GeometryError, InputError, NoDesignError
from machinewright.language.phrases import phrase
from machinewright.parts.gearmotor import TERMINAL_BOX
from machinewright.parts.place import Place, Vector, X, scale
from machinewright.parts.ports import Seat
from machinewright.standards.materials import material
from machinewright.units import rounded_up

_RATIOS = (2.0, 3.0, 4.0)
_OILINGS: tuple[Lubrication, ...] = ("drip", "stream")
_GAP = 10.0
_KEY_FACTOR = 1.5
# The driven bore is not known until its shaft is sized. The sprocket leaves room for this much more than torque needs.
_BORE_ALLOWANCE = 1.3


@dataclass(frozen=True, kw_only=True)
class GearedDrive:
    """The driven shaft carries `sprocket`, with its axis at z = `height` and its key towards `keyway`."""

    motor: Gearmotor
    run: ChainRun
    room: ChainRoom
    sprocket: Carried
    overload: float
    train: Trace

    @cached_property
    def guard(self) -> ChainGuard:
        """For its place and weight. The one that is fitted is notched for the shaft as that comes out."""
        return chain_hood(self.room, 0.0, 0.0)

    @property
    def height(self) -> float:
        return self.room.height

    @property
    def keyway(self) -> Vector:
        return self.run.driven_keyway

    @property
    def motor_y(self) -> float:
        return self.room.motor_y

    @property
    def outer_x(self) -> float:
        """Of the guard's outer face."""
        return self.room.sides[0]

    @property
    def ends(self) -> tuple[float, float]:
        """The y of the guard's rear and front feet. The frame needs a bar under each."""
        return self.guard.rear, self.guard.front

    def fittings(self) -> Iterator[Fitting]:
        """The mount's bed and lug, the guard's pads, and their loads."""
        motor = self.motor
        load = MountLoad(pull=self.run.drive.shaft_load, torque=motor.duty.torque, mass=motor.mass, length=motor.length)
        return drive_fittings(self.room, self.guard, self.run, load, {RUNNING: 1.0, STARTING: self.overload})

    def publish(self, results: Results, motor_id: str = "motor", chain_id: str = "chain") -> None:
        """Put its sizes in the results and its calculations in the report."""
        results.add(f"{motor_id}.train", self.train)
        self.motor.publish(results, motor_id)
        publish_chain(results, self.run.drive, chain_id)
        results.add(f"{motor_id}.key", self.room.driver.key.trace, "Key of the small sprocket")
        results.add(f"{motor_id}.mount", self.room.driver.mount.trace)


class _Duty(NamedTuple):
    torque: float
    speed: float
    bore: float
    overload: float
    mains: float
    centres: float | None


@dataclass(frozen=True)
class _Stage:
    motor: Gearmotor
    chain: ChainDrive
    driver: Driver
    train: Trace

    @property
    def trace(self) -> Trace:
        return Trace("", (self.motor.trace, self.chain.trace, self.driver.key.trace, self.driver.mount.trace))


def size_geared_drive(
    *,
    torque: float,
    speed: float,
    side: float,
    reach: float,
    headroom: float = 0.0,
    fall: float = 0.0,
    least_height: float = 0.0,
    overload: float = 2.0,
    mains: float = 50.0,
    motor: GearmotorTable | None = None,
    chain: ChainTable | None = None,
) -> GearedDrive:
    """For a shaft that takes `torque`, right-handed about +x, at `speed`.

    The guard keeps `side` from x = 0, and the mount and the guard's feet keep `reach` from y = 0. The shaft stands
    at least `least_height` above the frame, and `headroom` above the gearmotor and its mount. That room is measured
    from a plane through the shaft which falls towards the gearmotor at the angle `fall`, as a belt may.
    """
    if not 0 <= fall <= math.pi / 6:
        raise InputError(f"a fall of {math.degrees(fall):.0f}° cannot be cleared", "Keep it from 0° to 30°")
    if not torque or speed <= 0:
        raise InputError(
            "a drive needs a torque and a speed", "Give a speed above zero; the torque's sign gives the way"
        )
    bore = rounded_up(_BORE_ALLOWANCE * bore_for(abs(torque), material(HUB_STEEL)), 5)
    sizes = chain or ChainTable()
    duty = _Duty(abs(torque), speed, bore, overload, mains, None)
    place = partial(_placed, reach, headroom, fall, least_height, sizes.links, scale(X, math.copysign(1, torque)))
    for _ in range(3):
        stage = _first_stage(duty, motor or GearmotorTable(), sizes)
        height, run, motor_y = place(stage)
        if run.drive.trace.ok or not stage.chain.trace.ok:
            break
        # The centres follow from the mount, and may be too long for the chain that was chosen without them.
        duty = duty._replace(centres=run.drive.centres.exact)
    driver, loop = stage.driver, stage.chain

    wheel, boss = loop.driven.width, rounded_up(max(1.3 * bore, loop.driven.width + 35), 5)
    wheel_face = -rounded_up(side + SHEET + _GAP + (loop.chain.width - wheel) / 2)
    chain_x = wheel_face - wheel / 2
    shaft_end = chain_x + driver.face_offset - driver.output.shoulder - driver.output.shaft_length
    outermost = min(wheel_face - max(boss, driver.sprocket.hub.length), shaft_end)
    sides = (-side - rounded_up(-side - outermost + _GAP + SHEET, 2), -side)
    return GearedDrive(
        motor=stage.motor,
        run=run,
        room=ChainRoom(
            driver=driver, chain=run.drive, chain_x=chain_x, sides=sides, height=height, motor_y=motor_y, reach=reach
        ),
        sprocket=Carried(
            name="sprocket",
            start=wheel_face - boss,
            length=boss,
            at=chain_x,
            force=scale(run.pull_on_driven, run.drive.shaft_load),
            torque=torque,
            mass=driven_sprocket(loop, bore, boss).mass,
        ),
        overload=overload,
        train=stage.train,
    )


def _placed(
    reach: float, headroom: float, fall: float, least_height: float, links: int | None, axis: Vector, stage: _Stage
) -> tuple[float, ChainRun, float]:
    """The height of the shaft, the chain's run, and the y of the gearmotor."""
    driver, loop, mount = stage.driver, stage.chain, stage.driver.mount
    top = max(mount.bed.thickness + mount.top, driver.motor_height + stage.motor.motor_diameter / 2 + TERMINAL_BOX)
    height = rounded_up(max(least_height, loop.driven.over_chain / 2 + driver.floor + 15, driver.motor_height), 10)
    apart = (loop.driver.over_chain + loop.driven.over_chain) / 2
    least_y = max(reach + mount.reach, loop.driven.over_chain / 2 + mount.half_width, 1.2 * apart)
    while True:
        # No steeper than 45°, or the slide would take up little slack.
        drop = height - driver.motor_height
        run, motor_y = spaced_run(loop, max(least_y, drop), drop, links, axis)
        farthest = mount.take_up + max(mount.half_width, stage.motor.motor_diameter / 2 + TERMINAL_BOX) - motor_y
        needed = top + headroom + farthest * math.tan(fall)
        if not headroom or height >= needed:
            return height, run, motor_y
        height = rounded_up(needed, 10)


def _first_stage(duty: _Duty, motor: GearmotorTable, chain: ChainTable) -> _Stage:
    """The least chain ratio, and with it the smallest gear unit, whose shaft and key carry the small sprocket.

    The guard holds no oil, so a chain that a drip feed serves is preferred.
    """
    both = chain.driver_teeth and chain.driven_teeth
    ratios = ((chain.driven_teeth or 0) / (chain.driver_teeth or 1),) if both else _RATIOS
    refusals: list[NoDesignError] = []
    failing: list[_Stage] = []
    for oiling, ratio in product(_OILINGS, ratios):
        stage_for = partial(_stage, duty, ratio, oiling, motor, chain)
        try:
            stage = stage_for(0.0)
            while not (stage.driver.key.trace.ok or motor.shaft_diameter):
                stage = stage_for(stage.motor.case.shaft_diameter + 1)
        except NoDesignError as error:
            refusals.append(error)
            continue
        if stage.trace.ok:
            return stage
        failing.append(stage)
    if not failing:
        raise refusals[-1]
    return min(failing, key=lambda each: each.trace.utilisation)


def _stage(
    wanted: _Duty, ratio: float, oiling: Lubrication, given: GearmotorTable, sizes: ChainTable, least_shaft: float
) -> _Stage:
    """The pull of the chain sizes the gear unit, whose shaft sizes the sprocket, which sets the pull."""
    (torque, speed, bore, overload, mains, centres), radial = wanted, 0.0
    while True:
        small, train = drive_train(torque, ratio)
        duty = GearmotorDuty(torque=small, speed=speed * ratio, radial_load=radial, mains=mains)
        motor = size_gearmotor("Gearmotor", duty, given=given, least_shaft=least_shaft)
        case = motor.case
        loop = ChainDuty(
            power=torque * speed / CHAIN_EFFICIENCY,
            driver_speed=speed * ratio,
            driven_speed=speed,
            driver_bore=case.shaft_diameter,
            driven_bore=bore,
            service_factor=sizes.service_factor,
            lubrication=oiling,
            least_centre_distance=centres,
            static_factor=sizes.least_static_factor,
        )
        chain = size_chain_drive(
            loop,
            size=sizes.size,
            series=sizes.series,
            strands=sizes.strands,
            driver_teeth=sizes.driver_teeth,
            driven_teeth=sizes.driven_teeth,
        )
        if abs((actual := chain.driven_teeth / chain.driver_teeth) - ratio) > 1e-9:
            teeth = {"driver_teeth": chain.driver_teeth, "driven_teeth": chain.driven_teeth}
            ratio, sizes = actual, sizes.model_copy(update=teeth)
            continue
        pull = overload * chain.shaft_load
        load = MountLoad(
            pull=pull, lift=pull / math.sqrt(2), torque=overload * small, mass=motor.mass, length=motor.length
        )
        try:
            driver = size_driver(case, chain, load, _KEY_FACTOR, motor.motor_diameter + _GAP)
        except GeometryError:
            # The sprocket is too wide for this unit's shaft.
            if given.shaft_diameter or given.shaft_length:
                raise
            least_shaft = case.shaft_diameter + 1
            continue
        # The gear unit is rated for a pull in the middle of its shaft.
        acting = chain.shaft_load * max(1.0, driver.face_offset / (case.shoulder + case.shaft_length / 2))
        if acting <= radial:
            return _Stage(motor, chain, driver, train)
        radial = acting


def _box_upwards(motor: Gearmotor, holes: Anchor) -> float:
    """Of the turns at which the flange's holes meet, the one that brings the terminal box highest."""
    flange, count = motor.part().ports()["flange"], motor.case.bolts
    turns = (math.tau * k / count for k in range(count))
    return max(turns, key=lambda turn: round(mated_place(flange, holes.port, 0.0, turn, False, (0.0, 0.0)).y[2], 6))


def mount_geared_drive(assembly: Assembly, item: int, drive: GearedDrive, frame: Placed, seat: Anchor) -> None:
    """On a frame that has its fittings, with its sprocket on `seat`. Takes `item` to `item + 29`."""
    if not isinstance(seat.port, Seat):
        raise InputError(f"{seat} is not a seat for the sprocket", 'Give the mounted shaft\'s seat("sprocket")')
    driver, motor, group = drive.room.driver, drive.motor, assembly.group(item, "Drive unit")
    mount = fit_slide_mount(group, item + 1, driver.mount, frame)
    holes = mount["upright.bolts"]
    placed = mount_gearmotor(group, item + 2, motor, holes, drive.run.driver_keyway, _box_upwards(motor, holes))
    small = fit_driver_sprocket(group, (item + 7, item + 8), driver, placed)
    group.show_distance("Sprocket from the mounting face", placed.place.origin, small.place.origin, X)
    secure_slide_mount(assembly, item + 10, driver.mount, mount, frame)
    wheel = driven_sprocket(drive.run.drive, seat.port.diameter, drive.sprocket.length)
    large = mount_wheel(assembly, (item + 15, item + 16), wheel, seat, flip=True)
    lay_chain(assembly, item + 17, drive.run, small, large)
    fit_hood(assembly, item + 20, chain_hood(drive.room, 0.0, seat.port.diameter), frame)
    list_inverter(assembly, item + 25, motor.motor.power, motor.duty.mains)
    # The shaft, the keys and the frame are checked for no more than the overload.
    limit = math.floor(min(150, 100 * drive.overload * motor.duty.torque / motor.motor.rated_torque))
    assembly.note(phrase("Limit the inverter's torque to {limit} % of the motor's rating.", limit=limit))
    assembly.note("The guard holds no oil. Where the chain needs more than oiling by hand, pipe a feed to it.")
    assembly.note("With the chain set, screw strips of sheet over the slots in the guard's inner side.")
    assembly.show_section(Place((drive.outer_x + 2 * SHEET, 0, 0), x=(0, -1, 0), z=(-1, 0, 0)))
