"""The two feed rollers on their shafts: the lower in flange bearings on the cheeks, the upper in sliding plates."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import partial

from machinewright.assemblies.shared.chain_drive import SPROCKET_STEEL, driven_sprocket
from machinewright.assemblies.shared.shaft import analyse_shaft, bearing_loads
from machinewright.assemblies.shared.slide_mount import STEEL
from machinewright.assemblies.spring_coiler.feed.drive import FeedDrive, size_drive
from machinewright.assemblies.spring_coiler.feed.spec import FeedTable
from machinewright.assemblies.spring_coiler.wire_duty import WireDuty
from machinewright.calc.bearings import BearingDuty, BearingLoad, check_bearing
from machinewright.calc.bracket import tapped_thickness
from machinewright.calc.hub import hub_diameter_for, hub_length_for
from machinewright.calc.keys import KeyDuty, KeyResult, best_key
from machinewright.calc.pinch_rolls import GROOVE_DEPTH, Pinch, RollerContact, pinch, roller_contact
from machinewright.calc.selection import first_passing
from machinewright.calc.shaft import SELF_ALIGNING_SLOPE, LoadCase, ShaftDuty, ShaftResult
from machinewright.calc.shaft_beam import Load
from machinewright.calc.trace import Trace
from machinewright.errors import GeometryError, InputError, NoDesignError
from machinewright.language.phrases import phrase
from machinewright.parts.place import scale
from machinewright.parts.shaft_hardware import insert_corner
from machinewright.parts.sprocket import Sprocket
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Keyseat, Section, wire_groove
from machinewright.standards.bearings import DeepGroove, FlangeUnit, deep_groove_bearings, flange_units
from machinewright.standards.materials import material
from machinewright.standards.plates import thickness_for
from machinewright.units import rounded_up

_DIAMETERS = (120.0, 140.0, 160.0, 180.0, 200.0, 225.0, 250.0, 280.0, 315.0)
_ROLLER_STEEL = material("AISI 1020 HR")
# On the bearings' bore: the roller's seat, the collar beside it, and the step that meets a bearing's inner ring.
_SEAT, _COLLAR, _ABUTMENT = 10.0, 18.0, 8.0
_BESIDE_HUB, _STEP = 7.0, 3.0
FILLET = 2.0
"""At each end of the roller's seat, which stops this much short of the hub's end."""
FLOAT = 0.5
"""Beyond each upper bearing, so that the upper roller finds the wire."""
BAR_LENGTH = 25.0
"""Of each wire guide's bar, along the wire."""


@dataclass(frozen=True, kw_only=True)
class RollerSet:
    """One choice of roller and bearings, and the sizes across the wire that follow from it."""

    diameter: float
    unit: FlangeUnit
    ball: DeepGroove
    pinch: Pinch
    key: KeyResult
    drop: float
    """From the wire to each roller's axis."""

    @property
    def hub_length(self) -> float:
        return rounded_up(self.key.length + 2 * FILLET + 4, 10)

    @property
    def slide_thickness(self) -> float:
        return thickness_for(self.ball.width + FLOAT + 4)

    @property
    def cheek_thickness(self) -> float:
        return max(25.0, tapped_thickness(self.unit.bolt, STEEL))

    @property
    def inside(self) -> float:
        """From the wire to the inside of each cheek."""
        return self.hub_length / 2 + _BESIDE_HUB + self.slide_thickness

    @property
    def support(self) -> float:
        """From the wire to the balls of each flange bearing."""
        return self.inside + self.cheek_thickness + self.unit.centre_offset

    @property
    def half_length(self) -> float:
        """Of the cheeks, along the wire."""
        return rounded_up(max(self.diameter, self.unit.length) / 2 + 7 + BAR_LENGTH, 5)

    @property
    def collar(self) -> float:
        return self.unit.bore + _COLLAR

    @property
    def has_room(self) -> bool:
        return self.ball.outside <= self.diameter - 40 and hub_diameter_for(self.unit.bore + _SEAT) < self.diameter - 10


@dataclass(frozen=True, kw_only=True)
class RollerShaft:
    """Its sections run from -y to +y. The `spacer` holds the roller against the collar."""

    part: Turned
    spacer: Turned
    result: ShaftResult


@dataclass(frozen=True, kw_only=True)
class Rollers:
    sizes: RollerSet
    roller: Turned
    lower: RollerShaft
    upper: RollerShaft
    sprocket: Sprocket
    drive: FeedDrive
    shaft_end: float
    """How far towards -y the lower shaft reaches."""
    trace: Trace


def size_rollers(table: FeedTable, duty: WireDuty, pull: float, mains: float) -> Rollers:
    """The smallest rollers that bear the nip, and in them the smallest bearings and shafts that pass."""
    units = [each for each in flange_units() if table.bearing_bore in (None, each.bore)]
    if not units:
        raise InputError(
            f"no flange bearing has a bore of {table.bearing_bore:g} mm", "Use a multiple of 5 mm", "feed.bearing_bore"
        )
    pinches = {
        diameter: pinch(pull, diameter, table.friction, table.slip_margin, duty.mean_feed_speed, duty.feed_speed)
        for diameter in ((table.roller_diameter,) if table.roller_diameter else _DIAMETERS)
    }
    if not table.roller_diameter:
        pinches = {size: each for size, each in pinches.items() if contact_of(duty, size, each.nip).trace.ok}
    if not pinches:
        raise NoDesignError(
            f"feed rollers of up to {_DIAMETERS[-1]:g} mm cannot bear the nip that pulls {pull:.0f} N",
            "Lower the pull or feed.slip_margin, or write in a larger feed.roller_diameter",
        )
    every = (_roller_set(table, duty, size, each, unit) for size, each in pinches.items() for unit in units)
    if not (sets := [each for each in every if each.has_room]):
        raise GeometryError(
            "the feed's bearings are too large for its rollers", "Use larger rollers", "feed.roller_diameter"
        )
    if table.bearing_bore:
        sets = sets[:1]
    else:
        # Half the nip alone rules out most, without a shaft's being worked out.
        likely = [each for each in sets if _bearing(duty, each, each.ball, [BearingLoad(each.pinch.nip / 2)]).ok]
        sets = likely or sets[-1:]
    return first_passing(
        "feed roller shaft",
        sets,
        partial(_work_out, table, duty, pull, mains),
        lambda each: f"Ø{each.sizes.unit.bore:g} in rollers of {each.sizes.diameter:g} mm",
    )


def contact_of(duty: WireDuty, diameter: float, nip: float) -> RollerContact:
    wire = (duty.largest_diameter, duty.yield_strength, duty.elastic_modulus)
    return roller_contact(nip, diameter, *wire, _ROLLER_STEEL.elastic_modulus)


def _roller_set(table: FeedTable, duty: WireDuty, diameter: float, forces: Pinch, unit: FlangeUnit) -> RollerSet:
    ball = next(each for each in deep_groove_bearings() if each.bore == unit.bore and each.designation.startswith("62"))
    key = best_key(unit.bore + _SEAT, _key_duty(table, forces, _ROLLER_STEEL.name))
    drop = round((diameter + duty.diameter) / 2, 1)
    return RollerSet(diameter=diameter, unit=unit, ball=ball, pinch=forces, key=key, drop=drop)


def _key_duty(table: FeedTable, forces: Pinch, hub: str) -> KeyDuty:
    shaft = material(table.shaft_material)
    return KeyDuty(torque=forces.torque, safety_factor=table.safety_factor, shaft=shaft, hub=material(hub))


def _bearing(duty: WireDuty, sizes: RollerSet, bearing: DeepGroove | FlangeUnit, loads: list[BearingLoad]) -> Trace:
    return check_bearing(bearing, loads, BearingDuty(speed=sizes.pinch.mean_speed, life=duty.life)).trace


def _work_out(table: FeedTable, duty: WireDuty, pull: float, mains: float, sizes: RollerSet) -> Rollers:
    unit, forces, roller = sizes.unit, sizes.pinch, _roller(sizes, duty.diameter)
    ring = sizes.support - unit.ring_offset
    drive = size_drive(
        table,
        forces,
        mains,
        bore=unit.bore - 5,
        wall=float(math.ceil(ring + unit.width + 3)),
        stand_reach=sizes.half_length,
        lowest_roller=unit.bolt_spacing / 2 + 60,
        drop=sizes.drop,
    )
    key = best_key(unit.bore - 5, _key_duty(table, forces, SPROCKET_STEEL))
    hub = max(hub_length_for(unit.bore - 5, drive.chain.driven.width), rounded_up(key.length + 6, 5))
    sprocket = driven_sprocket(drive.chain, unit.bore - 5, hub, chamfer=1.5)
    end = drive.teeth + hub
    seat = Section("sprocket", unit.bore - 5, hub, Function.HUB, 1.5)
    journals = (drive.teeth - ring, unit.width + 2)
    keyseat = Keyseat("sprocket key", key.size, (hub - key.length) / 2, key.length)
    part, spacer = _shaft(table, sizes, "Lower", ring, journals, insert_corner(unit), (seat, keyseat))

    def loads(overload: float) -> tuple[Load, Load]:
        """The shaft's planes y and z are the machine's x and z."""
        chain, torque = scale(drive.pull, overload), overload * forces.torque
        return (
            Load("sprocket", end + drive.chain_y, chain[0], chain[2], torque, mass=sprocket.mass),
            Load("roller", end, -overload * pull, -forces.nip, -torque, length=sizes.hub_length, mass=roller.mass),
        )

    cases = [LoadCase("feeding", loads(1.0)), LoadCase("slipping", loads(table.slip_margin), occasional=True)]
    slopes = (SELF_ALIGNING_SLOPE, SELF_ALIGNING_SLOPE)
    turning = partial(ShaftDuty, speed=forces.speed, safety_factor=table.safety_factor)
    supports = (end - sizes.support, end + sizes.support)
    lower = analyse_shaft(part, supports, cases, turning(torque_cycle="repeated", slope_limits=slopes))

    width = sizes.ball.width
    shoulder = sizes.hub_length / 2 + _BESIDE_HUB
    idler, short = _shaft(table, sizes, "Upper", shoulder, (width, width), min(sizes.ball.corner_radius, FILLET))
    nip = Load("roller", idler.length / 2, 0.0, forces.nip, length=sizes.hub_length, mass=roller.mass)
    upper = analyse_shaft(idler, (width / 2, idler.length - width / 2), [LoadCase("feeding", (nip,))], turning())
    harder = max((0, 1), key=lambda k: lower.reactions(k)[0].radial)
    traces = (
        lower.trace.under("lower_shaft", "Lower roller shaft"),
        sizes.key.trace.under("roller_key", "Key of the driven roller"),
        key.trace.under("sprocket_key", "Key of the roller's sprocket"),
        _bearing(duty, sizes, unit, bearing_loads(lower, harder)).under("lower_bearing", "Lower bearings"),
        upper.trace.under("upper_shaft", "Upper roller shaft"),
        _bearing(duty, sizes, sizes.ball, bearing_loads(upper, 0)).under("upper_bearing", "Upper bearings"),
    )
    return Rollers(
        sizes=sizes,
        roller=roller,
        lower=RollerShaft(part=part, spacer=spacer, result=lower),
        upper=RollerShaft(part=idler, spacer=short, result=upper),
        sprocket=sprocket,
        drive=drive,
        shaft_end=end,
        trace=Trace("Feed roller shafts", traces),
    )


def _roller(sizes: RollerSet, wire: float) -> Turned:
    """The groove is cut for the spring's own wire."""
    bore, length, depth = sizes.unit.bore + _SEAT, sizes.hub_length, round(GROOVE_DEPTH * wire, 1)
    rim, width = sizes.diameter + 2 * depth, max(15.0, rounded_up(3.75 * wire, 5))
    boss = partial(Section, diameter=hub_diameter_for(bore), length=(length - width) / 2, fillet=FILLET)
    return Turned(
        name="Feed roller",
        material=_ROLLER_STEEL,
        finish="Carburise, 58-63 HRC",
        notes=(
            "Case 1.5 deep at the rim. Grind the bore, and then the groove from it, after hardening.",
            phrase("The groove is for Ø{wire:g} wire.", wire=wire),
        ),
        sections=(boss("first boss"), Section("rim", rim, width), boss("last boss")),
        bores=(BoreStep("bore", bore, 0, length, Function.SLIP, key=sizes.key.size),),
        grooves=(wire_groove("groove", length / 2, rim, math.ceil(50 * wire + 1) / 100, depth),),
        chamfer=1.0,
        bore_chamfer=FILLET,
    )


def _shaft(
    table: FeedTable,
    sizes: RollerSet,
    which: str,
    shoulder: float,
    journals: tuple[float, float],
    corner: float,
    sprocket: tuple[Section, Keyseat] | None = None,
) -> tuple[Turned, Turned]:
    """A shaft and its spacer, between inner rings that begin `shoulder` to each side of the wire."""
    bore, hub, key = sizes.unit.bore, sizes.hub_length, sizes.key
    function = Function.INSERT_BEARING if sprocket else Function.BEARING
    beside = round(shoulder - hub / 2, 1)
    collar = float(math.floor(beside - _STEP - (sizes.unit.centre_offset - sizes.unit.ring_offset if sprocket else 0)))
    steps = (
        Section("collar", sizes.collar, collar),
        Section("abutment", bore + _ABUTMENT, beside - collar, fillet=1.0),
    )
    before = (
        *(sprocket[:1] if sprocket else ()),
        Section("near journal", bore, journals[0], function, corner),
        *steps[::-1],
    )
    start = sum(each.length for each in before)
    shaft = Turned(
        name=phrase("{which} roller shaft", which=which),
        material=material(table.shaft_material),
        sections=(
            *before,
            Section("roller", bore + _SEAT, hub - FILLET, Function.SLIP, FILLET),
            Section("far journal", bore, FILLET + beside + journals[1], function, FILLET),
        ),
        keyseats=(
            *(sprocket[1:] if sprocket else ()),
            Keyseat("roller key", key.size, start + (hub - key.length) / 2, key.length),
        ),
        chamfer=1.0,
        centre_holes=True,
    )
    bores = (BoreStep("bore", bore, 0, beside, Function.LOOSE),)
    return shaft, Turned(
        name=phrase("{which} spacer", which=which), material=material("AISI 1018 CD"), sections=steps, bores=bores
    )
