"""Puts a wheel with a hub on its shaft."""

from __future__ import annotations

import math

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.calc.keyed_bore import keyed_bore
from machinewright.parts.fasteners import set_screw
from machinewright.parts.hub import Hub
from machinewright.parts.place import Vector, dot
from machinewright.parts.shaft_hardware import parallel_key
from machinewright.parts.wheel import Wheel
from machinewright.standards.bolts import lengths
from machinewright.standards.keys import key_for
from machinewright.standards.materials import Material


def fit_set_screw(assembly: Assembly, item: int, wheel: Placed, hub: Hub) -> None:
    """The longest screw that stays below the surface of the boss, where it can catch nothing."""
    if not hub.set_screw:
        return
    made = lengths(hub.set_screw, "set")
    length = max((each for each in made if each <= hub.diameter / 2 - hub.screw_tip), default=made[0])
    screw = assembly.attach(item, set_screw(hub.set_screw, length), "thread", wheel["set_screw"])
    assembly.allow_overlap(wheel, screw, "thread")


def mount_wheel(
    assembly: Assembly, items: tuple[int, int], wheel: Wheel, seat: Anchor, *, offset: float = 0.0, flip: bool = False
) -> Placed:
    """Put a wheel and its set screw, whose `items` these are, on a keyed seat. The key is the shaft's to fit.

    The hub starts `offset` along the seat, with its teeth or grooves first; `flip` puts its boss first.
    """
    placed = assembly.attach(items[0], wheel, "bore", seat, offset=offset, flip=flip)
    fit_set_screw(assembly, items[1], placed, wheel.hub)
    return placed


def fit_wheel(
    assembly: Assembly, item: int, wheel: Wheel, seat: Anchor, *, offset: float = 0.0, flip: bool = False
) -> Placed:
    """`mount_wheel` for a sprocket or pulley that is `item`, with `item + 1` for its set screw."""
    return mount_wheel(assembly, (item, item + 1), wheel, seat, offset=offset, flip=flip)


def sized_hub(
    results: Results,
    id: str,
    title: str,
    *,
    torque: float,
    bore: float | None,
    wheel_width: float,
    largest: float,
    steel: Material,
) -> Hub:
    """The hub of a wheel whose shaft is the user's. Publishes `ID_bore`, `ID_hub_length` and `ID_key_length`.

    `largest` is the greatest hub diameter that the wheel has room for.
    """
    found = keyed_bore(torque, bore, wheel_width, largest, steel)
    results.value(f"{id}_bore", found.bore, "mm")
    results.value(f"{id}_hub_length", found.hub_length, "mm")
    results.value(f"{id}_key_length", found.key.length, "mm")
    results.add(f"{id}_bore", found.trace, title)
    return Hub.proportioned(found.bore, wheel_width, length=found.hub_length)


def fit_key_and_screw(assembly: Assembly, items: tuple[int, int], wheel: Placed, hub: Hub) -> None:
    """For a wheel that is shown without its shaft: the key that fills its hub, and the set screw over it."""
    if hub.key:
        assembly.attach(items[0], parallel_key(hub.key, hub.key_length), "bed", wheel["key"])
    fit_set_screw(assembly, items[1], wheel, hub)


def fit_drive_key(assembly: Assembly, item: int, drive: Placed, diameter: float, length: float, name: str) -> None:
    """The key that comes with a bought drive, whose shaft has this `diameter`."""
    assembly.attach(item, parallel_key(key_for(diameter), length, name=name), "bed", drive["keyseat"])


def turn_with_drive(assembly: Assembly, items: tuple[int, int], drive: Placed, axis: Vector, angle: float) -> None:
    """Declare that a wheel and its set screw turn with a bought drive's shaft and key, by `angle` about `axis`."""
    shaft, bed = drive["shaft"], drive["keyseat"].port.place.origin
    keys = [each for each in assembly.parts if "bed" in each.part.ports()]
    key = min(keys, key=lambda each: math.dist(each["bed"].port.place.origin, bed))
    turn = math.copysign(angle, dot(shaft.port.place.z, axis))
    assembly.turns([*items, key], shaft, lambda t: turn * t)
