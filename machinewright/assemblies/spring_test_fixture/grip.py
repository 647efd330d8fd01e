"""The fork and pin that hold one hook."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from machinewright.assemblies.spring_test_fixture.spec import SpringTestFixtureSpec
from machinewright.calc.fork import Fork, fork_lugs, fork_pin
from machinewright.calc.selection import first_passing
from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import GeometryError, NoDesignError
from machinewright.language.phrases import phrase
from machinewright.parts.clips import clip_wire
from machinewright.parts.spring import ExtensionSpring
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import CrossHole, Section
from machinewright.standards.materials import material
from machinewright.units import rounded_up

_PINS = (2, 2.5, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 25, 30, 35, 40)
_FORKS = (*range(6, 30, 2), *range(30, 125, 5))
_CLEAR = 0.3
_SIDE_PLAY = 0.2
_LEAST_EDGE, _BEST_EDGE = 0.9, 1.5
"""From the pin's axis to the tip, in pin diameters."""


@dataclass(frozen=True)
class Grip:
    """`tip` is from the pin's axis to the end of the fork."""

    fork: Fork
    tip: float
    chamfer: float
    hook: Trace
    pin: Trace
    lugs: Trace

    @property
    def trace(self) -> Trace:
        return Trace("", (self.hook, self.pin, self.lugs))


def _headroom(spring: ExtensionSpring, slot: float) -> float:
    """From where the pin bears in the hook to the first wire that lies outside the slot."""
    radius = spring.coil.wire.diameter / 2
    inside = max(slot / 2 - radius - _SIDE_PLAY / 2, 0.0)
    return min(z for run in spring.path() for _, y, z in run if abs(y) > inside / 2 + 1e-6) - radius


def _hook(spring: ExtensionSpring, slot: float, pin: float, tip: float, headroom: float) -> Trace:
    work = Worksheet("Room in the hook", "geometry of the loop")
    work.given("Pin diameter", "d_p", pin, "mm")
    work.given("From the pin's axis to the tip of the fork", "a", tip, "mm")
    work.given("Wire diameter", "d", spring.coil.wire.diameter, "mm")
    work.given("Clearance", "c", _CLEAR, "mm")
    work.given("Side play", "c_s", _SIDE_PLAY, "mm")
    passing = work.step("Opening that the pin needs", "D_p = d_p + 2 * c", "mm")
    work.check("pin", "Pin through the hook", passing, spring.coil.inside_diameter, "mm", "Use a thinner pin")
    reach = work.step("Reach of the fork into the hook", "h = d_p / 2 + a + c", "mm")
    work.check("fork", "Fork clear of the coils", reach, headroom, "mm", "Use a thinner pin")
    needed = work.step("Slot that the wire needs", "w = d + c_s", "mm")
    work.check("slot", "Hook in the slot", needed, slot, "mm", "Widen the slot")
    return work.trace()


def size_grip(spec: SpringTestFixtureSpec, spring: ExtensionSpring) -> Grip:
    wire, given = spring.coil.wire.diameter, spec.adapter
    slot = given.slot_width or rounded_up(1.25 * wire + 0.5, 0.5)
    if slot <= wire:
        problem = f"a wire of {wire:g} mm does not enter a slot of {slot:g} mm"
        raise GeometryError(problem, f"Make the slot at least {wire + _SIDE_PLAY:g} mm", "adapter.slot_width")
    headroom = _headroom(spring, slot)

    def room(pin: float) -> float:
        return math.floor(10 * (headroom - _CLEAR - pin / 2) + 1e-9) / 10

    def least_fork(pin: float) -> float:
        return max(math.hypot(slot + 2 * max(1.5, 0.6 * pin), pin), 2 * pin)

    def worked(sizes: tuple[float, float]) -> Grip:
        pin, diameter = sizes
        tip = max(min(room(pin), rounded_up(_BEST_EDGE * pin, 0.5)), rounded_up(_LEAST_EDGE * pin, 0.1))
        chamfer = 0.3 if pin < 5 else 0.5
        fork = Fork(diameter, slot, pin, tip - chamfer)
        force, factor = spec.tester.capacity, given.safety_factor
        pin_trace = fork_pin(force, fork, material(spec.pin.material), factor)
        lugs = fork_lugs(force, fork, material(given.material), factor)
        return Grip(fork, tip, chamfer, _hook(spring, slot, pin, tip, headroom), pin_trace, lugs)

    def candidates(pins: list[float]) -> Iterator[tuple[float, float]]:
        for pin in pins:
            forks = [given.fork_diameter] if given.fork_diameter else _FORKS
            yield from ((pin, float(each)) for each in forks if each >= least_fork(pin))

    if (written := spec.pin.diameter) and written >= spring.coil.inside_diameter:
        problem = f"a pin of {written:g} mm does not pass a hook of {spring.coil.inside_diameter:g} mm inside"
        raise GeometryError(problem, "Use a thinner pin, or leave it out to be sized", "pin.diameter")
    fitting = [written] if written else [float(pin) for pin in _PINS if room(pin) >= _LEAST_EDGE * pin]
    if not fitting:
        problem = f"a pin of {_PINS[0]:g} mm leaves no lug between itself and the coils of this spring"
        mend = "A fork needs a loop of about 4 mm inside. Hang a smaller spring from wire hooks"
        raise NoDesignError(problem, mend, "spring.outside_diameter")
    # A pin much thinner than the wire is fiddly, so it is tried only where no other serves.
    handy = min(1.5 * wire, fitting[-1])
    sizes = list(candidates([pin for pin in fitting if pin >= handy] + [pin for pin in fitting if pin < handy]))
    if not sizes:
        problem = f"a fork of {given.fork_diameter or _FORKS[-1]:g} mm leaves no lugs beside its slot and pin"
        mend = f"Make it at least {math.ceil(least_fork(fitting[0]))} mm"
        raise GeometryError(problem, mend, "adapter.fork_diameter")
    try:
        return first_passing("fork", sizes, worked, _described)
    except NoDesignError:
        if not (spec.pin.diameter or given.fork_diameter):
            raise
        return min(map(worked, sizes), key=lambda grip: grip.trace.utilisation)


def _described(grip: Grip) -> str:
    return phrase("Ø{fork:g} with a Ø{pin:g} pin", fork=grip.fork.diameter, pin=grip.fork.pin)


def pin_part(grip: Grip, steel: str) -> Turned:
    """With a head at z = 0, and a hole for its clip just beyond the fork."""
    pin, wire = grip.fork.pin, clip_wire(grip.fork.pin)
    head = float(math.floor(min(2 * pin, pin + 6, 2 * grip.tip)))
    height = rounded_up(max(3.0, 0.6 * pin))
    hole = rounded_up(grip.fork.diameter + 0.4 + wire / 2, 0.5)
    hardened = "HRC" in steel
    return Turned(
        name="Hook pin",
        material=material(steel),
        sections=(Section("head", head, height), Section("pin", pin, rounded_up(hole + wire + 1.5), Function.LOOSE)),
        cross_holes=(CrossHole("clip", height + hole, wire, math.pi / 2),),
        chamfer=grip.chamfer,
        notes=("Drill, then harden and temper to the hardness in the title block.",) if hardened else (),
    )
