"""The feed's gearmotor, chain and guard. They lie before the rollers, with the chain at -y.

Here x = 0 is the nip, and z = 0 is the top of the bench.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.assemblies.shared import guard
from machinewright.assemblies.shared.chain_drive import ChainRun, driver_sprocket
from machinewright.assemblies.shared.gearmotor import Gearmotor, size_gearmotor
from machinewright.assemblies.shared.guard import Arch, Notch, Side
from machinewright.assemblies.shared.sled import Sled, size_sled
from machinewright.assemblies.shared.slide_mount import EASING
from machinewright.assemblies.spring_coiler.feed.spec import FeedTable
from machinewright.calc.chain import ChainDrive, ChainDuty
from machinewright.calc.chain_sizing import size_chain_drive
from machinewright.calc.gearmotor import GearmotorDuty
from machinewright.calc.hub import hub_length_for
from machinewright.calc.keys import KEY_STEEL, KeyDuty, check_key
from machinewright.calc.pinch_rolls import Pinch
from machinewright.calc.trace import Trace
from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts.gearmotor import TERMINAL_BOX
from machinewright.parts.place import Vector, Y, add, scale
from machinewright.parts.sprocket import Sprocket
from machinewright.parts.weldment import Weldment
from machinewright.standards.materials import material
from machinewright.units import rounded_up

_RATIO = 2.0
_KEY_FACTOR = 1.5
_BESIDE_CHAIN, _OVER_CHAIN, _ROUND_SHAFT = 6.0, 25.0, 4.0


@dataclass(frozen=True, kw_only=True)
class FeedDrive:
    """`wall` is how far towards -y the guard begins; `wire_height` and `roller_height` are above the bench."""

    run: ChainRun
    sled: Sled
    sprocket: Sprocket
    wall: float
    wire_height: float
    roller_height: float
    key: Trace

    @property
    def chain(self) -> ChainDrive:
        return self.run.drive

    @property
    def motor(self) -> Gearmotor:
        assert isinstance(self.sled.unit, Gearmotor)
        return self.sled.unit

    @property
    def motor_x(self) -> float:
        return -self.run.frame.x[0] * self.chain.centres.mounted

    @property
    def sled_y(self) -> float:
        return self.motor.case.shoulder + self.sled.face - self.wall

    @property
    def teeth(self) -> float:
        """How far towards -y both sprockets begin."""
        return self.wall + _teeth_offset(self.chain)

    @property
    def chain_y(self) -> float:
        return -self.teeth - self.chain.driver.width / 2

    @property
    def pull(self) -> Vector:
        """Of the chain on the roller's sprocket."""
        return scale(self.run.pull_on_driven, self.chain.shaft_load)

    @property
    def strand(self) -> Vector:
        """Where the tight strand leaves the roller's sprocket."""
        return add((0, self.chain_y, self.roller_height), scale(self.run.frame.y, self.chain.driven.pitch_diameter / 2))


@dataclass(frozen=True)
class ChainGuard:
    """It lies at `y`, and the bolts of its two feet at `feet` in x."""

    part: Weldment
    y: float
    width: float
    feet: tuple[float, float]


def size_drive(
    table: FeedTable,
    pinch: Pinch,
    mains: float,
    *,
    bore: float,
    wall: float,
    stand_reach: float,
    lowest_roller: float,
    drop: float,
) -> FeedDrive:
    """For a roller whose axis lies `drop` under the wire, in a stand that reaches `stand_reach` towards the motor."""
    given, radial, centres = table.chain, 0.0, 0.0
    ratio = given.driven_teeth / given.driver_teeth if given.driver_teeth and given.driven_teeth else _RATIO
    motor = _gearmotor(table, pinch, mains, ratio, radial)
    # The chain's pull may call for a larger gearmotor, whose shaft and sled then change the chain. All only grow.
    while True:
        assert motor.feet is not None
        duty = ChainDuty(
            power=pinch.torque * pinch.speed,
            driver_speed=ratio * pinch.speed,
            driven_speed=pinch.speed,
            static_factor=given.least_static_factor,
            least_centre_distance=max(centres, stand_reach + 250),
            driver_bore=motor.case.shaft_diameter,
            driven_bore=bore,
            largest_driver=2 * (motor.feet.axis_height + 15),
        )
        chain = size_chain_drive(duty, **given.model_dump(exclude={"least_static_factor"}))
        radial, shaft = max(radial, chain.shaft_load), motor.case.shaft_diameter
        motor = _gearmotor(table, pinch, mains, chain.ratio, radial)
        overhang = motor.case.shoulder + _teeth_offset(chain) + chain.driver.width / 2
        sled = size_sled(motor, (chain.shaft_load, 0.0, 0.0), overhang, chain.centres.take_up)
        over_motor = sled.axis_height + motor.motor_diameter / 2 + TERMINAL_BOX + 25
        wire = rounded_up(max(over_motor, drop + max(lowest_roller, chain.driven.over_chain / 2 + 15)), 10)
        rise = wire - drop - sled.axis_height
        needed = math.hypot(stand_reach + sled.reach, rise)
        if chain.centres.mounted < needed and given.links:
            mend = phrase("Use enough links for centres of {needed} mm", needed=math.ceil(needed))
            raise GeometryError("the feed's chain is too short to clear the stand", mend, "feed.chain.links")
        if chain.centres.mounted >= needed and motor.case.shaft_diameter <= shaft:
            break
        centres = max(centres + 5, needed)
    run = ChainRun(line=(math.sqrt(chain.centres.mounted**2 - rise**2), 0.0, rise), axis=Y, drive=chain)
    sprocket, key = _driver(motor, chain)
    return FeedDrive(
        run=run, sled=sled, sprocket=sprocket, wall=wall, wire_height=wire, roller_height=wire - drop, key=key
    )


def chain_guard(drive: FeedDrive, shaft_diameter: float, shaft_end: float) -> ChainGuard:
    """Over the chain through all its take-up, and over a roller shaft that ends `shaft_end` towards -y."""
    chain, case, take_up = drive.chain, drive.motor.case, drive.sled.take_up
    ends = (shaft_end, drive.wall + case.shaft_length, drive.teeth + drive.sprocket.hub.length)
    width = rounded_up(max(*ends, chain.chain.width / 2 - drive.chain_y) + _BESIDE_CHAIN + guard.SHEET - drive.wall, 10)
    first = Arch(
        round(drive.motor_x - take_up), drive.sled.axis_height, rounded_up(chain.driver.over_chain / 2 + _OVER_CHAIN, 5)
    )
    last = Arch(0.0, round(drive.roller_height), rounded_up(chain.driven.over_chain / 2 + _OVER_CHAIN, 5))
    slot, hole = (each + 2 * _ROUND_SHAFT for each in (case.shaft_diameter, shaft_diameter))
    notches = (
        Notch(round(drive.motor_x - (take_up - EASING) / 2), slot + take_up + EASING, first.z + slot / 2, round=False),
        Notch(0.0, hole, last.z + hole / 2),
    )
    part = guard.hood("Feed chain guard", (first, last), width, (Side(3.0, ()), Side(3.0, notches)))
    feet = (first.x - first.radius - guard.FOOT_REACH, last.radius + guard.FOOT_REACH)
    return ChainGuard(part, -drive.wall - width / 2, width, feet)


def _gearmotor(table: FeedTable, pinch: Pinch, mains: float, ratio: float, radial: float) -> Gearmotor:
    duty = GearmotorDuty(torque=pinch.torque / ratio, speed=pinch.speed * ratio, radial_load=radial, mains=mains)
    return size_gearmotor("Feed gearmotor", duty, "feet", given=table.motor)


def _driver(motor: Gearmotor, chain: ChainDrive) -> tuple[Sprocket, Trace]:
    """The hub runs to the end of the shaft, and holds whatever length of the maker's key it covers."""
    case = motor.case
    covered = case.shaft_length - _teeth_offset(chain)
    length = max(covered, hub_length_for(case.shaft_diameter, chain.driver.width))
    sprocket = driver_sprocket(chain, case.shaft_diameter, length)
    duty = KeyDuty(
        torque=motor.duty.torque, safety_factor=_KEY_FACTOR, shaft=material(KEY_STEEL), hub=sprocket.material
    )
    whole = case.key_length <= covered - 1.5
    return sprocket, check_key(case.shaft_diameter, min(case.key_length, covered - 1.5), duty, 1 + whole).trace


def _teeth_offset(chain: ChainDrive) -> float:
    """From the outside of the guard's inner wall, which the gearmotor's shoulder is flush with."""
    return float(math.ceil(guard.SHEET + _BESIDE_CHAIN + (chain.chain.width - chain.driver.width) / 2))
