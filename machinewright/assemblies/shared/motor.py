"""An IEC motor on feet, run from an inverter: its spec table, its results and its mounting."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.mates import mated_place
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.hubs import fit_drive_key
from machinewright.calc.motor import Motor, MotorDuty, size_motor
from machinewright.language.phrases import phrase
from machinewright.parts.motor import MotorShape
from machinewright.parts.place import Vector, angle_in
from machinewright.spec.fields import Power, SpecTable
from machinewright.standards.motors import FRAMES, POWERS
from machinewright.units import KW


class MotorTable(SpecTable):
    power: Annotated[Power, Field(ge=0.1 * KW, le=POWERS[-1])] | None = None
    """On the motor's plate."""
    frame: Literal["71", "80", "90S", "90L", "100L", "112M", "132S", "132M", "160M", "160L"] | None = None
    """The IEC frame. Left out, it is the usual one for the power."""

    def sized(self, duty: MotorDuty) -> Motor:
        return size_motor(duty, self.power, FRAMES[self.frame] if self.frame else None)


def publish_motor(results: Results, motor: Motor, id: str = "motor") -> None:
    results.value(f"{id}.power", motor.power, "kW")
    results.choice(f"{id}.frame", motor.frame.name)
    results.value(f"{id}.speed", motor.speed, "rpm")
    results.value(f"{id}.frequency", motor.frequency, "Hz")
    results.add(id, motor.trace)


def list_inverter(assembly: Assembly, item: int, power: float, mains: float) -> None:
    rating = phrase("{power:.3g} kW, three-phase output, {mains:g} Hz supply", power=power / KW, mains=mains)
    assembly.list_item(item, "Inverter", rating)


def mount_motor(
    assembly: Assembly, item: int, motor: Motor, holes: Anchor, keyway: Vector, turn: float = 0.0
) -> Placed:
    """Bolt it to the side of `holes` that it stands on, and list its inverter. Takes `item` to `item + 5`.

    Its shaft points along -y of `holes`, turned by `turn` about their z, and its key towards `keyway`.
    """
    shape = MotorShape(motor.frame)
    lying = mated_place(shape.part("").ports()["feet"], holes.port, 0.0, turn, False, (0.0, 0.0))
    key_angle = angle_in(lying, keyway)
    placed = assembly.attach(item, shape.part(motor.designation, key_angle), "feet", holes, turn=turn)
    fit_drive_key(assembly, item + 1, placed, motor.frame.shaft_diameter, shape.key_length, "Motor key")
    bolted_joint(assembly, item + 2, [placed["feet"], holes], size=motor.frame.bolt)
    list_inverter(assembly, item + 5, motor.power, motor.mains)
    assembly.note(
        phrase("Set the inverter to {set_point}, and its highest frequency to the same.", set_point=motor.set_point)
    )
    return placed
