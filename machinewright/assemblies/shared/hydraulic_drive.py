"""A hydraulic motor, with a reducer where one is needed: the spec's tables, and the parts to buy."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Annotated, Any

from pydantic import Field

from machinewright import units
from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.hubs import fit_drive_key
from machinewright.assemblies.shared.spec_types import ThreadName
from machinewright.calc.hydraulics import HydraulicDrive, Losses, Supply, size_drive, size_hose
from machinewright.calc.keyed_bore import bore_for
from machinewright.language.phrases import phrase
from machinewright.parts.flange_drive import FlangeDrive, hydraulic_motor, reducer
from machinewright.parts.place import Vector, angle_in
from machinewright.spec.fields import Flow, Length, Mass, Number, ShaftSpeed, Share, SpecTable, Stress, Volume
from machinewright.standards.bolts import hardware, threads
from machinewright.standards.materials import material
from machinewright.units import BAR, CM3, KG, NM, quantity_text, rounded_up

# The short shaft of an orbital motor keys no more than this into a sprocket.
_MOST_DIRECT_TORQUE = 150 * NM
_REDUCER_SERVICE_FACTOR = 1.5
_ASSUMED = Losses()
_Size = Annotated[Length, Field(ge=5, le=2000)]


class SupplyTable(SpecTable):
    pressure: Annotated[Stress, Field(ge=5 * BAR, le=700 * BAR)]
    """The most that the oil supply gives."""
    flow: Flow
    """The most that it gives at that pressure."""
    line_loss: Annotated[Number, Field(ge=0, le=0.5)] = _ASSUMED.line_share
    """The share of the pressure that hoses and valves take."""


class _MountingTable(SpecTable):
    """Enter these from the maker's drawing. Any that is left out is assumed."""

    shaft_diameter: Annotated[Length, Field(ge=12, le=300)] | None = None
    """Of the output shaft."""
    shaft_length: _Size | None = None
    """From its shoulder to its end."""
    shoulder: _Size | None = None
    """From the mounting face to the shaft's shoulder."""
    spigot_diameter: _Size | None = None
    """Of the spigot that centres it."""
    bolt_circle: _Size | None = None
    """Diameter through the mounting bolts."""
    bolts: Annotated[int, Field(strict=True, ge=2, le=24)] | None = None
    """How many mounting bolts."""
    bolt: ThreadName | None = None
    """Their thread, such as "M12"."""
    body_length: Annotated[Length, Field(ge=100, le=2000)] | None = None
    """Behind the mounting face."""
    mass: Mass | None = None
    """Of the whole unit."""

    def over(self, assumed: FlangeDrive) -> FlangeDrive:
        given: dict[str, Any] = {key: getattr(self, key) for key in _MountingTable.model_fields}
        return replace(assumed, **{key: value for key, value in given.items() if value is not None})


class MotorTable(_MountingTable):
    displacement: Annotated[Volume, Field(ge=CM3, le=5000 * CM3)] | None = None
    """The oil that the motor takes in one turn."""
    mechanical_efficiency: Share = _ASSUMED.mechanical
    """Torque given, over the torque that pressure and displacement would give."""
    volumetric_efficiency: Share = _ASSUMED.volumetric
    """Oil that turns the motor, over the oil that it takes."""
    lowest_speed: ShaftSpeed = _ASSUMED.lowest_speed
    """Below it the motor turns in jerks."""
    highest_speed: ShaftSpeed = _ASSUMED.highest_speed
    """The maker's continuous limit."""


class ReducerTable(_MountingTable):
    ratio: Annotated[Number, Field(ge=1, le=2000)] | None = None
    """The reducer's input speed over its output speed. 1 means that there is no reducer."""
    stage_efficiency: Share = _ASSUMED.gear_stage
    """Of each gear stage."""


@dataclass(frozen=True)
class HydraulicUnit:
    """`output` is the unit that carries the sprocket or pulley: the reducer, or else the motor."""

    drive: HydraulicDrive
    supply: Supply
    torque: float
    motor: FlangeDrive
    reducer: FlangeDrive | None

    @property
    def output(self) -> FlangeDrive:
        return self.reducer or self.motor

    @property
    def overload(self) -> float:
        """The most torque that the load can meet, over the working torque."""
        return max(1.0, self.drive.stall_factor)

    @property
    def length(self) -> float:
        return self.motor.body_length + (self.reducer.body_length if self.reducer else 0.0)

    @property
    def mass(self) -> float:
        return self.motor.mass + (self.reducer.mass if self.reducer else 0.0)


def hydraulic_unit(
    supply: SupplyTable, motor: MotorTable, gears: ReducerTable, torque: float, speed: float
) -> HydraulicUnit:
    losses = Losses(
        motor.mechanical_efficiency,
        motor.volumetric_efficiency,
        gears.stage_efficiency,
        supply.line_loss,
        motor.lowest_speed,
        motor.highest_speed,
    )
    oil = Supply(supply.pressure, supply.flow)
    drive = size_drive(torque, speed, oil, losses, motor.displacement, gears.ratio, torque <= _MOST_DIRECT_TORQUE)
    motor_sizes = motor.over(_assumed_motor(drive.displacement))
    shaft = gears.shaft_diameter or max(30.0, bore_for(drive.stall_factor * torque, material("AISI 1045 HR")))
    gear_sizes = gears.over(_assumed_reducer(shaft, motor_sizes)) if drive.ratio > 1 else None
    return HydraulicUnit(drive, oil, torque, motor_sizes, gear_sizes)


def _assumed_motor(displacement: float) -> FlangeDrive:
    """On the two-bolt flange A of SAE J744, which most orbital motors can be had with."""
    length = 5.0 * round((160 + 0.15 * displacement / CM3) / 5)
    return FlangeDrive(
        shaft_diameter=32,
        shaft_length=58,
        shoulder=12,
        spigot_diameter=82.55,
        bolt_circle=106.4,
        bolts=2,
        bolt="M12",
        body_length=length,
        mass=length * 0.055 * KG,
    )


def _assumed_reducer(shaft: float, motor: FlangeDrive) -> FlangeDrive:
    """In proportion to its output shaft, as in-line planetary units roughly are."""
    bolt = next((each.name for each in threads() if each.diameter >= max(10, shaft / 5)), "M36")
    spigot = rounded_up(max(2.2 * shaft, motor.body_diameter + 10), 10)
    circle = rounded_up(1.15 * spigot + hardware(bolt).washer_diameter + 2, 5)
    length = rounded_up(max(2.5 * shaft + 60, motor.shoulder + motor.shaft_length + 50), 10)
    return FlangeDrive(
        shaft_diameter=shaft,
        shaft_length=rounded_up(1.8 * shaft + 5, 5),
        shoulder=rounded_up(0.6 * shaft + 35, 5),
        spigot_diameter=spigot,
        bolt_circle=circle,
        bolts=8,
        bolt=bolt,
        body_length=length,
        mass=round(math.pi / 4 * circle**2 * length * 5e-6) * KG,
    )


def publish_hydraulics(results: Results, unit: HydraulicUnit) -> None:
    drive, hose = unit.drive, size_hose(unit.supply.flow)
    for id, value, shown_in in (
        ("motor.displacement", drive.displacement, "cm^3"),
        ("motor.speed", drive.motor_speed, "rpm"),
        ("motor.torque", drive.motor_torque, "N*m"),
        ("motor.available_torque", drive.available_torque, "N*m"),
        ("motor.pressure", drive.pressure, "bar"),
        ("motor.flow", drive.flow, "L/min"),
        ("motor.relief_pressure", drive.relief_pressure, "bar"),
        ("reducer.ratio", drive.ratio, ""),
        ("hose.bore", hose.bore, "mm"),
    ):
        results.value(id, value, shown_in)
    for name, sizes in (("motor", unit.motor), ("reducer", unit.reducer)):
        if sizes is None:
            continue
        for key in ("shaft_diameter", "shaft_length", "shoulder", "spigot_diameter", "bolt_circle", "body_length"):
            results.value(f"{name}.{key}", getattr(sizes, key), "mm")
        results.value(f"{name}.bolts", sizes.bolts, "")
        results.value(f"{name}.mass", sizes.mass, "kg")
        results.choice(f"{name}.bolt", sizes.bolt)
    results.add("motor", drive.trace)
    results.add("hose", hose.trace)


def mount_hydraulic_unit(
    assembly: Assembly, item: int, unit: HydraulicUnit, holes: Anchor, keyway: Vector, radial_load: float
) -> Placed:
    """Bolt the unit to tapped `holes`, with its key towards `keyway`. Gives the part whose `shaft` drives.

    Takes the items from `item` to `item + 9`.
    """
    drive, lying = unit.drive, holes.port.place.turned(math.pi).flipped()
    output = replace(unit.output, key_angle=angle_in(lying, keyway))
    side_load = phrase("radial load {overload}", overload=quantity_text(unit.overload * radial_load, "kN", 3))
    motor_text = phrase(
        "Orbital motor {displacement}/rev, rated {relief_pressure} and {motor_speed}; {motor}",
        displacement=quantity_text(drive.displacement, "cm^3"),
        relief_pressure=_rating(drive.relief_pressure, "bar"),
        motor_speed=_rating(drive.motor_speed, "rpm"),
        motor=_mounting(unit.motor),
    )
    if unit.reducer:
        text = phrase(
            "In-line reducer {ratio:g}:1, rated {reducer_service_factor} out, {side_load}; {reducer}",
            ratio=drive.ratio,
            reducer_service_factor=_rating(_REDUCER_SERVICE_FACTOR * unit.torque, "N*m"),
            side_load=side_load,
            reducer=_mounting(unit.reducer),
        )
        front = assembly.attach(item, reducer(output, unit.motor, text), "flange", holes, turn=math.pi)
        motor = assembly.attach(item + 1, hydraulic_motor(unit.motor, motor_text), "flange", front["adaptor"])
        assembly.join(motor["shaft"], front["input"])
        bolted_joint(assembly, item + 7, [motor["flange"], front["adaptor"]], head="socket")
        fit_drive_key(assembly, item + 3, motor, unit.motor.shaft_diameter, unit.motor.key_length, "Motor key")
    else:
        part = hydraulic_motor(output, phrase("{motor_text}; {side_load}", motor_text=motor_text, side_load=side_load))
        front = assembly.attach(item + 1, part, "flange", holes, turn=math.pi)
    bolted_joint(assembly, item + 4, [front["flange"], holes], head="socket")
    fit_drive_key(assembly, item + 2, front, output.shaft_diameter, output.key_length, "Drive key")
    return front


def list_oil_circuit(assembly: Assembly, item: int, unit: HydraulicUnit) -> None:
    """What lies between the supply and the motor. Takes the items from `item` to `item + 5`."""
    drive, hose = unit.drive, size_hose(unit.supply.flow)
    rated = phrase(
        "{flow}, {pressure}", flow=_rating(unit.supply.flow, "L/min"), pressure=_rating(unit.supply.pressure, "bar")
    )
    relief = quantity_text(drive.relief_pressure, "bar", 3)
    for offset, (name, designation, quantity) in enumerate(
        (
            (
                "Hose",
                phrase(
                    "Dash {dash} (bore {bore:.1f} mm), {rated}; length to suit",
                    dash=hose.dash,
                    bore=hose.bore,
                    rated=rated,
                ),
                2,
            ),
            ("Filter", phrase("Pressure filter, {rated}", rated=rated), 1),
            ("Relief valve", phrase("{rated}; set to {relief}", rated=rated, relief=relief), 1),
            ("Shut-off valve", phrase("Ball valve, {rated}", rated=rated), 1),
            ("Control valve", phrase("4/3, spring-centred, with flow control, {rated}", rated=rated), 1),
            ("Counterbalance valve", phrase("On the motor, to stop the load running away; {rated}", rated=rated), 1),
        )
    ):
        assembly.list_item(item + offset, name, designation, quantity)
    assembly.note(
        phrase(
            "Set the relief valve to {relief} and the flow to {flow}. The machine is sized for that relief "
            "setting and no higher.",
            relief=relief,
            flow=quantity_text(drive.flow, "L/min", 3),
        )
    )


def _mounting(sizes: FlangeDrive) -> str:
    return phrase(
        "shaft Ø{shaft_diameter:g} × {shaft_length:g}, spigot Ø{spigot_diameter:g}, {bolts} × {bolt} on "
        "Ø{bolt_circle:g}",
        shaft_diameter=sizes.shaft_diameter,
        shaft_length=sizes.shaft_length,
        spigot_diameter=sizes.spigot_diameter,
        bolts=sizes.bolts,
        bolt=sizes.bolt,
        bolt_circle=sizes.bolt_circle,
    )


def _rating(value: float, unit: str) -> str:
    """A rating to ask for: rounded up to a whole number."""
    return quantity_text(rounded_up(value, units.unit(unit).factor), unit)
