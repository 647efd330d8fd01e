"""A hydraulic brake with two shoes outside a drum: its spec table, and its sizing for a torque and a speed.

The lining's pressure sizes the drum, then come the cylinder, and the pins and levers. `shoe_brake_mount` fits it.
"""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Annotated

from pydantic import Field

from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.shoe_linkage import (
    LEVER_STEEL,
    PIN_STEEL,
    RIB_WRAP,
    SIDE_GAP,
    STEEL,
    Linkage,
)
from machinewright.assemblies.shared.spec_types import one_of
from machinewright.calc.bracket import BentPlate, plate_in_bending
from machinewright.calc.columns import round_column
from machinewright.calc.cylinder import Cylinder, CylinderDuty, check_cylinder
from machinewright.calc.levers import clevis_pin, flat_lever
from machinewright.calc.plates import loaded_hole
from machinewright.calc.selection import first_passing
from machinewright.calc.shoe_brake import RUBBING_LIMITS, Lining, ShoeForces, double_shoe
from machinewright.calc.trace import Trace
from machinewright.calc.welds import WeldGroup, WeldLoad, fillet_weld
from machinewright.errors import GeometryError, NoDesignError, RangeError
from machinewright.parts.clevis_cylinder import BORES, ClevisCylinder, barrel_of, rod_of
from machinewright.parts.weldment import Weldment
from machinewright.spec.fields import Length, Number, SpecTable, Stress
from machinewright.units import MINUTE, quantity_text, rounded_up

PINS = (12.0, 16.0, 20.0, 25.0, 30.0, 35.0, 40.0, 45.0, 50.0, 55.0, 60.0)
DRUMS = (250.0, 315.0, 400.0, 500.0, 630.0, 710.0, 800.0, 900.0, 1000.0)
FACTOR = 2.0
"""On yield, for the brake's steel with the cylinder at its relief pressure."""
_DRUM_MARGIN = 10.0
_BUCKLING_FACTOR = 3.5
_OUT_AND_BACK = 6.0


class BrakeTable(SpecTable):
    drum_diameter: Annotated[Length, Field(ge=150, le=1500)] | None = None
    """Of the braking surface."""
    drum_width: Annotated[Length, Field(ge=50, le=500)] | None = None
    """Three eighths of the diameter when left out. The lining is 10 mm narrower."""
    pin_diameter: Annotated[Length, one_of(PINS)] | None = None
    """Of every joint. The levers and cheeks are proportioned from it."""
    cylinder_bore: Annotated[Length, one_of(BORES)] | None = None
    """Of the hydraulic cylinder."""
    friction: Annotated[Number, Field(ge=0.1, le=0.6)] = 0.35
    """Of the lining on the drum."""
    allowed_pressure: Annotated[Stress, Field(ge=0.1, le=5)] = 0.7
    """On the lining."""


@dataclass(frozen=True, kw_only=True)
class BrakeDuty:
    """It slips at up to `speed`, on oil at up to `pressure`. `service` is a key of `RUBBING_LIMITS`."""

    torque: float
    speed: float
    pressure: float
    service: str = "continuous"


@dataclass(frozen=True)
class Brake:
    """`overload` is the cylinder's force at the relief pressure, over that which gives the torque."""

    duty: BrakeDuty
    lining: Lining
    linkage: Linkage
    forces: ShoeForces
    ram: ClevisCylinder
    oil: Cylinder
    overload: float
    shoe: Weldment
    link: Weldment
    trace: Trace

    @property
    def torque(self) -> float:
        return self.duty.torque

    @property
    def drum_width(self) -> float:
        return self.linkage.width + _DRUM_MARGIN

    @property
    def width(self) -> float:
        """Overall, along the shaft."""
        pins = self.linkage.over_cheeks + 2 * self.linkage.pin_end
        return max(self.drum_width, pins, barrel_of(self.ram.bore) + 20)

    @property
    def least_height(self) -> float:
        """Of the axis, over the frame that it stands on."""
        return max(barrel_of(self.ram.bore) / 2, self.linkage.pin + 20) + 25 - self.linkage.tail[1]

    @property
    def on_drum(self) -> tuple[float, float]:
        """What is left over from the two shoes, forwards and upwards. The front shoe is self-energising."""
        normal, tangential = self.forces.normal, self.forces.tangential
        return normal[1] - normal[0], tangential[1] - tangential[0]

    def publish(self, results: Results, id: str = "brake") -> None:
        forces = self.forces
        results.tabulate(
            id,
            ("required_torque", self.torque, "N*m"),
            ("drum_diameter", 2 * self.linkage.radius, "mm"),
            ("drum_width", self.drum_width, "mm"),
            ("lining_pressure", forces.pressure, "MPa"),
            ("pressure_times_speed", forces.rubbing, "kPa*m/s"),
            ("energised_shoe_force", forces.normal[0], "kN"),
            ("other_shoe_force", forces.normal[1], "kN"),
            ("cylinder_force", forces.closing, "kN"),
            ("cylinder_bore", self.ram.bore, "mm"),
            ("cylinder_stroke", self.ram.stroke, "mm"),
            ("oil_pressure", self.oil.pressure, "bar"),
            ("relief_pressure", self.oil.relief_pressure, "bar"),
            ("pin_diameter", self.linkage.pin, "mm"),
        )
        results.add(id, self.trace)


def size_shoe_brake(duty: BrakeDuty, table: BrakeTable) -> Brake:
    on_drum = partial(_on_drum, duty, table)
    drums = [table.drum_diameter] if table.drum_diameter else DRUMS
    try:
        return first_passing("brake", drums, on_drum, lambda each: f"on a Ø{2 * each.linkage.radius:g} drum")
    except NoDesignError:
        # Pins or a cylinder that were written in fail their own checks, on the drum that the lining needs.
        for diameter in drums if table.pin_diameter or table.cylinder_bore else ():
            with suppress(GeometryError, RangeError):
                if (found := on_drum(diameter)).forces.trace.ok:
                    return found
        raise


def _on_drum(duty: BrakeDuty, table: BrakeTable, diameter: float) -> Brake:
    """The smallest pins that carry the forces, whether or not the lining passes."""
    torque, speed = duty.torque, duty.speed
    width = (table.drum_width or rounded_up(0.375 * diameter, 5)) - _DRUM_MARGIN
    lining = Lining(table.friction, table.allowed_pressure, RUBBING_LIMITS[duty.service])
    # The ribs stand near the middle, so the back is a cantilever to each side, under all that the lining takes.
    moment = table.allowed_pressure * (width / 2) ** 2 / 2
    back = plate_in_bending("Back of a shoe, for each mm of its arc", moment, 1.0, STEEL, FACTOR, 6.0)
    pins, found = [table.pin_diameter] if table.pin_diameter else PINS, None
    for pin in pins:
        linkage = Linkage(diameter / 2, width, back.thickness, pin)
        try:
            forces = double_shoe(linkage.statics, lining, torque, speed)
            if pin != pins[-1] and not _joints(linkage, forces, 1.0).ok:
                continue
            found = _rate(duty, table, lining, linkage, forces, back)
        except (GeometryError, RangeError) as error:
            if found:
                break
            if table.drum_diameter:
                _refuse_small_drum(Linkage(diameter / 2, width, back.thickness, pins[0]), lining, torque, speed, error)
            raise
        if _joints(linkage, forces, found.overload).ok:
            break
    assert found is not None
    return found


def _refuse_small_drum(
    linkage: Linkage, lining: Lining, torque: float, speed: float, error: GeometryError | RangeError
) -> None:
    """A drum on which no linkage fits is often too small for its lining too. Say that instead."""
    pressure = double_shoe(linkage.statics, lining, torque, speed).pressure
    if pressure > lining.pressure:
        raise NoDesignError(
            f"a Ø{2 * linkage.radius:g} brake drum needs {quantity_text(torque / linkage.radius, 'kN', 3)} of friction "
            f"at its rim, and puts {quantity_text(pressure, 'MPa', 2)} on a lining that takes {lining.pressure:g} MPa",
            "Use a larger drum, or leave brake.drum_diameter out to have it sized",
        ) from error


def _joints(linkage: Linkage, forces: ShoeForces, overload: float) -> Trace:
    """The pivot carries more than the other joints, which have the same pin and cheeks."""
    pin, force, section = linkage.pin, overload * forces.pivot, linkage.lever_section
    moment = overload * forces.closing * linkage.arm
    on_shoe = overload * math.hypot(forces.normal[0], forces.tangential[0])
    traces = (
        flat_lever("Lever at its pivot", moment, section, LEVER_STEEL, FACTOR, hole=pin).under("lever"),
        clevis_pin(force, pin, section[1], linkage.cheek, SIDE_GAP, PIN_STEEL, FACTOR).under("pin", "Pin at a pivot"),
        loaded_hole(max(on_shoe, overload * forces.closing), pin, pin / 2, section[1], LEVER_STEEL, FACTOR).under(
            "eye", "Eyes of a lever"
        ),
        loaded_hole(force / 2, pin, linkage.half_beam - pin / 2, linkage.cheek, STEEL, FACTOR).under(
            "cheek", "Cheek at a pivot"
        ),
    )
    return Trace("Levers and pins, at the relief pressure", traces)


def _rate(
    wanted: BrakeDuty, table: BrakeTable, lining: Lining, linkage: Linkage, forces: ShoeForces, back: BentPlate
) -> Brake:
    duty = CylinderDuty(forces.closing, wanted.pressure, linkage.stroke, _OUT_AND_BACK, 1 / MINUTE)
    bores = [table.cylinder_bore] if table.cylinder_bore else BORES
    bore = next((each for each in bores if check_cylinder(each, rod_of(each), duty).trace.ok), bores[-1])
    ram, oil = linkage.cylinder(bore), check_cylinder(bore, rod_of(bore), duty)
    overload = oil.stall_force / forces.closing
    strut = round_column(
        oil.stall_force,
        2 * (linkage.tail[0] + linkage.tail_wear),
        PIN_STEEL.yield_strength,
        PIN_STEEL.elastic_modulus,
        factor=_BUCKLING_FACTOR,
        diameter=rod_of(bore),
    )
    normal, tangential = overload * forces.normal[0], overload * forces.tangential[0]
    ribs = fillet_weld(
        WeldGroup.parallel(linkage.over_cheeks, 2 * linkage.back_radius * math.sin(RIB_WRAP / 2)),
        WeldLoad(shear_y=tangential, pull=normal, moment_x=tangential * (linkage.shoe_pin[0] - linkage.back_radius)),
        STEEL,
        min(linkage.back, linkage.cheek),
        title="Welds of a shoe's ribs",
    )
    fork = fillet_weld(
        WeldGroup.parallel(linkage.over_cheeks, 2 * linkage.pin)
        if 4 * linkage.pin < math.pi * rod_of(bore)
        else WeldGroup.circle(rod_of(bore)),
        WeldLoad(pull=oil.stall_force),
        STEEL,
        linkage.cheek,
        title="Shortest weld of the link",
    )
    link = linkage.link_part(ram, fork.leg)
    traces = (
        forces.trace,
        oil.trace.under("cylinder"),
        strut.trace.under("strut", "Cylinder and link as a strut as thin as the rod"),
        _joints(linkage, forces, overload),
        back.trace.under("back"),
        ribs.trace.under("rib_weld"),
        fork.trace.under("link_weld"),
    )
    return Brake(
        wanted, lining, linkage, forces, ram, oil, overload, linkage.shoe_part(ribs.leg), link, Trace("Brake", traces)
    )
