"""The process plan of each made part, and of putting the machine together."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from machinewright.language.phrases import Verbatim, phrase
from machinewright.parts.items import items_of
from machinewright.parts.part import MadePart
from machinewright.parts.product import Product
from machinewright.parts.weldment import Weldment
from machinewright.planning import timing
from machinewright.planning.families import prismatic, turned, wheels
from machinewright.planning.families.general import plan_general
from machinewright.planning.families.springs import plan_spring
from machinewright.planning.families.weldments import plan_weldment
from machinewright.planning.route import Machine, Route, Supply, Work
from machinewright.planning.treatments import inspected, treated
from machinewright.units import MINUTE, rounded_up

_FITTING = 2 * MINUTE


def route_of(part: MadePart) -> Route:
    """Without its treatments and its finish."""
    return PLANNERS.get(part.family, plan_general)(part)


PLANNERS: Mapping[str, Callable[[Any], Route]] = {
    "bent_sheet": prismatic.plan_bent_sheet,
    "block": prismatic.plan_block,
    "cam": wheels.plan_cam,
    "drum": lambda part: plan_weldment(part, route_of),
    "gear": wheels.plan_gear,
    "member": prismatic.plan_member,
    "own_solid": plan_general,
    "plate": prismatic.plan_plate,
    "pulley": wheels.plan_pulley,
    "shuttle": turned.plan_shuttle,
    "spring": plan_spring,
    "sprocket": wheels.plan_sprocket,
    "traverse_roller": turned.plan_traverse_roller,
    "turned": turned.plan_turned,
    "wedge": turned.plan_wedge,
    "weldment": lambda part: plan_weldment(part, route_of),
}


@dataclass(frozen=True)
class Operation:
    """`set_up` is spent once and `run` for each part, in seconds. An outside firm's work has a price, and no time."""

    number: int
    machine: Machine
    title: str
    steps: tuple[str, ...]
    set_up: float
    run: float

    def time_for(self, quantity: int) -> float:
        return self.set_up + quantity * self.run


@dataclass(frozen=True)
class Plan:
    """`part` is None for the plan of assembly. `notes` are the drawing's that no operation repeats."""

    number: str
    name: str
    quantity: int
    part: MadePart | None
    supplies: tuple[Supply, ...]
    operations: tuple[Operation, ...]
    notes: tuple[str, ...] = ()
    caution: str = ""

    @property
    def time(self) -> float:
        return sum(operation.time_for(self.quantity) for operation in self.operations)


def plan_of(part: MadePart, number: str = "", quantity: int = 1) -> Plan:
    route, mass = inspected(treated(part, route_of(part))), part.mass
    operations = tuple(_operation(10 * k, work, mass) for k, work in enumerate(route.works, 1))
    said = {step for operation in operations for step in operation.steps}
    notes = [note for note in part.instructions() if note not in said]
    for item in part.items if isinstance(part, Weldment) else ():
        label = phrase("Item {number}", number=item.number)
        notes += [phrase("{item}: {step}", item=label, step=note) for note in item.part.instructions()]
    return Plan(number, part.name, quantity, part, route.supplies, operations, tuple(notes), route.caution)


def _operation(number: int, work: Work, mass: float) -> Operation:
    counts = Counter(step.text for step in work.steps)
    steps = tuple(phrase("{item} (×{count})", item=text, count=n) if n > 1 else text for text, n in counts.items())
    if work.machine is Machine.OUTSIDE:
        return Operation(number, work.machine, work.title, steps, 0.0, 0.0)
    return Operation(number, work.machine, work.title, steps, timing.set_up_time(work), timing.run_time(work, mass))


def _assembly(product: Product) -> Plan:
    """Sub-assemblies first, since each joins the one that holds it."""

    def inside_out(each: Product) -> list[Product]:
        return [*(inner for child in each.children for inner in inside_out(child)), each]

    parts = {instance.number: instance.part for instance in product.all_instances()}
    lifting = {number: 2 * timing.handling(part.mass) for number, part in parts.items()}
    operations: list[Operation] = []
    for each in inside_out(product):
        count = len(each.instances) + len(each.children) + sum(item.quantity for item in each.listed)
        if not count:
            continue
        time = count * _FITTING + sum(lifting[instance.number] for instance in each.instances)
        text = phrase("Assemble to drawing {number}; pieces: {count}", number=Verbatim(each.number), count=count)
        number, run = 10 * (len(operations) + 1), rounded_up(time, MINUTE)
        operations.append(Operation(number, Machine.BENCH, each.name, (text,), 0.0, run))
    return Plan(product.number, product.name, 1, None, (), tuple(operations))


def plans_of(product: Product) -> tuple[Plan, ...]:
    """By part number, and then the assembly."""
    made = [
        plan_of(item.part, item.number, item.quantity) for item in items_of(product) if isinstance(item.part, MadePart)
    ]
    return (*made, *([_assembly(product)] if len(product.all_instances()) > 1 else []))


def machine_times(plans: Iterable[Plan]) -> dict[Machine, float]:
    """For each of the shop's machines that has work."""
    times = dict.fromkeys(Machine, 0.0)
    for plan in plans:
        for operation in plan.operations:
            times[operation.machine] += operation.time_for(plan.quantity)
    return {machine: time for machine, time in times.items() if time}
