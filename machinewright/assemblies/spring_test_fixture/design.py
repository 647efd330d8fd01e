"""Sizes the two adapters, and hangs the spring between them."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.extension_spring.design import sized_spring
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.springs import extension_spring, publish_extension
from machinewright.assemblies.spring_test_fixture.grip import Grip, pin_part, size_grip
from machinewright.assemblies.spring_test_fixture.spec import Specimen, SpringTestFixtureSpec
from machinewright.calc.fork import pinned_shank, threaded_shank
from machinewright.calc.springs.extension import ExtensionDuty, ExtensionResult
from machinewright.calc.trace import Worksheet
from machinewright.errors import GeometryError, about
from machinewright.language.phrases import phrase
from machinewright.parts.clips import r_clip
from machinewright.parts.fasteners import nut
from machinewright.parts.spring import ExtensionSpring
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import CrossHole, EndSlot, Flat, Section
from machinewright.standards.bolts import hardware, thread
from machinewright.standards.materials import material
from machinewright.units import KN, rounded_up

_ACROSS = math.pi / 2
_LOOP_ROOM = 2.0
_LEAST_SHARE_OF_CELL = 0.02


@dataclass(frozen=True)
class Shank:
    """`spare` is the thread that stays outside the socket, for the lock nut."""

    section: Section
    holes: tuple[CrossHole, ...] = ()
    spare: float = 0.0


def design(spec: SpringTestFixtureSpec, results: Results) -> Assembly:
    result = _specimen(spec.spring)
    publish_extension(results, "spring", result)
    results.value("spring.test_force", result.forces[1], "N")
    spring = extension_spring("Spring under test", result, spec.spring.hand)
    spring = replace(spring, finish=spec.spring.finish, tolerances=spec.tolerance.asked)
    tester = _tester(spec, result)
    grip = size_grip(spec, spring)
    shank = _shank(spec, grip, tester, results)
    results.add("hook", grip.hook)
    results.add("pin", grip.pin)
    results.add("lugs", grip.lugs)
    adapter, pin = _adapter(spec, shank, grip, spring), pin_part(grip, spec.pin.material)
    # The lengths of the adapters from the sockets to where the hooks bear.
    reach = adapter.length - shank.section.length + shank.spare - grip.tip - grip.fork.pin / 2
    for id, size in (
        ("pin.diameter", grip.fork.pin),
        ("pin.length", pin.length),
        ("adapter.fork_diameter", grip.fork.diameter),
        ("adapter.slot_width", grip.fork.slot),
        ("adapter.length", adapter.length),
        ("tester.opening", spring.length + 2 * reach),
        ("tester.travel", result.lengths[1] - spring.length),
    ):
        results.value(id, size, "mm")
    results.value("adapter.mass", adapter.mass, "g")
    assembly = _assembled(adapter, pin, replace(spring, pin_diameter=grip.fork.pin), shank)
    _instruct(assembly, spec, result)
    return assembly


def _specimen(given: Specimen) -> ExtensionResult:
    def under(force: float) -> ExtensionResult:
        return sized_spring(given, ExtensionDuty(max_force=force))

    if given.test_force:
        return under(given.test_force)
    probe = under(1000 * KN)  # a spring's limits do not depend on its load
    return under(float(f"{(probe.shape.initial_tension + min(probe.limit_forces)) / 2:.2g}"))


def _tester(spec: SpringTestFixtureSpec, spring: ExtensionResult) -> Worksheet:
    work = Worksheet("Tester", "the spec")
    force = work.given("Test force", "F_t", spring.forces[1], "N")
    capacity = work.given("Capacity of the load cell", "F_c", spec.tester.capacity, "N")
    mend = "Use a larger load cell, or a lower test_force"
    work.check("capacity", "Test force on the load cell", force, capacity, "N", mend)
    if force < _LEAST_SHARE_OF_CELL * capacity:
        work.note("The test uses under 2 % of the load cell's range. A smaller cell would read it better.")
    return work


def _shank(spec: SpringTestFixtureSpec, grip: Grip, work: Worksheet, results: Results) -> Shank:
    given, steel, factor = spec.tester, material(spec.adapter.material), spec.adapter.safety_factor

    def size(label: str, symbol: str, key: str, usual: float) -> float:
        written = getattr(given, key)
        results.value(f"tester.{key}", written or usual, "mm")
        if written:
            return work.given(label, symbol, written, "mm")
        return work.assume(label, symbol, usual, "mm", "measure the tester's socket")

    if given.thread:
        screw = thread(given.thread)
        engaged = size("Length of shank in the socket", "L_s", "shank_length", screw.diameter)
        spare = rounded_up(hardware(screw.name).nut_height + 3 * screw.pitch)
        shank = Shank(Section("shank", screw.diameter, engaged + spare, thread=screw.name), spare=spare)
        trace = threaded_shank(given.capacity, screw, engaged, steel, factor)
    else:
        diameter = given.shank_diameter or 0.0
        length = size("Length of shank in the socket", "L_s", "shank_length", rounded_up(2 * diameter))
        hole = size("The tester's cross pin", "d_h", "pin_diameter", round(diameter) / 2)
        distance = size("From the socket's face to that pin", "L_h", "pin_distance", round(length) / 2)
        if hole > 0.7 * diameter:
            problem = f"a hole of {hole:g} mm leaves little of a {diameter:g} mm shank"
            raise GeometryError(problem, f"Give at most {0.7 * diameter:g} mm", "tester.pin_diameter")
        wall = hole / 2 + 1
        if not wall <= distance <= length - wall:
            mend = f"Keep it at least {wall:g} mm from each end of the shank, or give a longer shank_length"
            raise GeometryError(f"the cross hole breaks out of a shank {length:g} mm long", mend, "tester.pin_distance")
        section = Section("shank", diameter, length, Function.LOOSE, fit="f7")
        shank = Shank(section, (CrossHole("socket pin", length - distance, hole, _ACROSS, fit="D10"),))
        trace = pinned_shank(given.capacity, diameter, hole, length - distance - grip.chamfer, steel, factor)
    results.add("tester", work.trace())
    results.add("shank", trace)
    return shank


def _adapter(spec: SpringTestFixtureSpec, shank: Shank, grip: Grip, spring: ExtensionSpring) -> Turned:
    """The shank at z = 0, then a collar that meets the socket, then the fork."""
    fork, stem = grip.fork, shank.section
    depth = rounded_up(grip.tip + fork.pin / 2 + spring.coil.wire.diameter + _LOOP_ROOM)
    length = rounded_up(depth + max(3.0, fork.diameter / 3))
    collar = rounded_up(stem.diameter + max(4.0, stem.diameter / 3), 2)
    thickness = rounded_up(max(8.0 if stem.thread else 5.0, collar / 4))
    sections: tuple[Section, ...] = (stem, Section("collar", collar, thickness), Section("fork", fork.diameter, length))
    if fork.diameter > collar - 2:
        sections = (stem, Section("fork", fork.diameter, length + thickness))
    across = sections[1].diameter
    flats = (Flat("spanner", stem.length, thickness, (across - math.floor(0.85 * across)) / 2, pair=True),)
    end = sum(section.length for section in sections)
    with about("adapter.fork_diameter"):
        return Turned(
            name="Adapter",
            material=material(spec.adapter.material),
            sections=sections,
            cross_holes=(*shank.holes, CrossHole("hook pin", end - grip.tip, fork.pin, _ACROSS, fit="D10")),
            flats=flats if stem.thread else (),
            end_slot=EndSlot(fork.slot, depth),
            chamfer=grip.chamfer,
            notes=("Pack the slot to drill the fork. Holes cross the axis within 0.1.",),
        )


def _assembled(adapter: Turned, pin: Turned, spring: ExtensionSpring, shank: Shank) -> Assembly:
    assembly = Assembly()
    clip = r_clip(pin.sections[1].diameter)
    fork, hole = adapter.sections[-1].diameter, pin.cross_holes[0]
    inset = (fork - spring.coil.wire.diameter) / 2

    def finish(holder: Placed, through: Placed) -> None:
        assembly.attach(3, clip, "leg", through[hole.name])
        if size := shank.section.thread:
            start = shank.section.length - shank.spare
            assembly.attach(5, nut(size), "thread", holder["shank"], offset=start)

    lower = assembly.ground(1, adapter)
    lower_pin = assembly.attach(2, pin, "pin", lower["hook pin"])
    hung = assembly.attach(4, spring, "first_pin", lower_pin["pin"], offset=inset)
    upper_pin = assembly.attach(2, pin, "pin", hung["second_pin"], offset=-inset)
    upper = assembly.attach(1, adapter, "hook pin", upper_pin["pin"])
    finish(lower, lower_pin)
    finish(upper, upper_pin)
    face = (0.0, 0.0, shank.section.length - shank.spare)
    assembly.show_distance("Between the sockets, spring free", lower.place.point(face), upper.place.point(face))
    return assembly


def _instruct(assembly: Assembly, spec: SpringTestFixtureSpec, spring: ExtensionResult) -> None:
    if spec.tester.thread:
        assembly.note("Turn each adapter until its slot lies in the plane of the hook, then tighten its nut.")
    elif turn := round(spring.shape.body_coils % 0.5 * 360) % 180:
        assembly.note(phrase("The hooks lie at {turn}° to each other: turn one socket to suit.", turn=turn))
    assembly.note("Zero the force with the spring hanging from the upper pin only.")
    assembly.note("Fit both clips. Zero the extension where the force starts to rise.")
    travel = spring.lengths[1] - spring.shape.free_length
    assembly.note(phrase("Test to {force:.4g} N, about {travel:.1f} mm.", force=spring.forces[1], travel=travel))
    assembly.note("Test behind a screen: a hook that breaks flies off.")
