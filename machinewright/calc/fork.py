"""A round fork in steady tension: its pin, its two lugs and its shank. Nothing may yield."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.standards.bolts import Thread
from machinewright.standards.materials import Material

_HOLE_FACTOR = 3.0
_HOLE_FACTOR_WHY = "that of a small hole in a wide plate, put on the net section"
_SHEAR_YIELD = 0.577


@dataclass(frozen=True)
class Fork:
    """A bar of `diameter` with a central `slot`. `edge` is from the pin's axis to the chamfer at the tip."""

    diameter: float
    slot: float
    pin: float
    edge: float


def _loaded(title: str, source: str, force: float, material: Material, factor: float) -> tuple[Worksheet, float]:
    work = Worksheet(title, source)
    work.given("Force", "F", force, "N")
    work.given("Yield strength", "S_y", material.yield_strength, "MPa", material.name)
    work.given("Safety factor", "n", factor, "")
    return work, work.step("Allowed stress", "sigma_a = S_y / n", "MPa")


def _lug_thickness(work: Worksheet, fork: Fork) -> None:
    work.given("Fork diameter", "D", fork.diameter, "mm")
    work.given("Slot width", "w", fork.slot, "mm")
    work.given("Pin diameter", "d_p", fork.pin, "mm")
    work.step("Lug thickness beside the hole", "t = (sqrt(D**2 - d_p**2) - w) / 2", "mm")


def fork_pin(force: float, fork: Fork, material: Material, factor: float) -> Trace:
    """A loose pin with a wire at its middle, which makes a point load, resting on the middle of each lug."""
    work, allowed = _loaded("Pin", "a simply supported round beam under a point load", force, material, factor)
    _lug_thickness(work, fork)
    work.step("Bending moment", "M = F * (w + t) / 4", "N*m")
    bending = work.step("Bending stress", "sigma = 32 * M / (pi * d_p**3)", "MPa")
    shear = work.step("Greatest shear stress, on two planes", "tau = 8 * F / (3 * pi * d_p**2)", "MPa")
    mend = "Use a thicker pin, a stronger steel or a smaller load cell"
    work.check("bending", "Pin in bending", bending, allowed, "MPa", mend)
    work.check("shear", "Pin in shear", shear, _SHEAR_YIELD * allowed, "MPa", mend)
    return work.trace()


def fork_lugs(force: float, fork: Fork, material: Material, factor: float) -> Trace:
    """Each lug is a segment of a circle. It tears out along two planes that touch the hole."""
    work, allowed = _loaded("Lugs", "statics of a pinned lug", force, material, factor)
    _lug_thickness(work, fork)
    work.given("From the pin's axis to the tip's chamfer", "e", fork.edge, "mm")
    work.assume("Stress concentration at the hole", "K_t", _HOLE_FACTOR, "", _HOLE_FACTOR_WHY)
    work.step("Section of both lugs", "A = D**2 / 2 * acos(w / D) - w / 2 * sqrt(D**2 - w**2)", "mm^2")
    tension = work.step("Tension beside the hole", "sigma = K_t * F / (A - d_p * (D - w))", "MPa")
    bearing = work.step("Pressure in the hole", "p = F / (2 * t * d_p)", "MPa")
    tearing = work.step("Shear between hole and tip", "tau = F / (4 * t * (e - d_p / 2))", "MPa")
    mend = "Use a thicker fork, a stronger steel or a smaller load cell"
    work.check("tension", "Lugs in tension", tension, allowed, "MPa", mend)
    work.check("bearing", "Lugs in bearing", bearing, allowed, "MPa", mend)
    work.check("tear_out", "Lugs against tearing out", tearing, _SHEAR_YIELD * allowed, "MPa", mend)
    return work.trace()


def pinned_shank(force: float, diameter: float, hole: float, edge: float, material: Material, factor: float) -> Trace:
    """A round shank held by a cross pin, whose axis lies `edge` from the chamfer at its end."""
    work, allowed = _loaded("Shank", "statics of a pinned lug", force, material, factor)
    work.given("Shank diameter", "D", diameter, "mm")
    work.given("Cross hole", "d_h", hole, "mm")
    work.given("From the hole's axis to the end's chamfer", "e", edge, "mm")
    work.assume("Stress concentration at the hole", "K_t", _HOLE_FACTOR, "", _HOLE_FACTOR_WHY)
    work.step("Thickness beside the hole", "t = sqrt(D**2 - d_h**2)", "mm")
    work.step("Net section", "A = D**2 / 2 * acos(d_h / D) - d_h * t / 2", "mm^2")
    tension = work.step("Tension beside the hole", "sigma = K_t * F / A", "MPa")
    bearing = work.step("Pressure in the hole", "p = F / (t * d_h)", "MPa")
    tearing = work.step("Shear between hole and end", "tau = F / (2 * t * (e - d_h / 2))", "MPa")
    mend = "Use a stronger steel for the adapter, or a smaller load cell"
    work.check("tension", "Shank in tension", tension, allowed, "MPa", mend)
    work.check("bearing", "Shank in bearing", bearing, allowed, "MPa", mend)
    work.check("tear_out", "Shank against tearing out", tearing, _SHEAR_YIELD * allowed, "MPa", mend)
    return work.trace()


def threaded_shank(force: float, thread: Thread, engaged: float, material: Material, factor: float) -> Trace:
    """A stud with no preload. Its thread strips on 0.8 of the root cylinder."""
    source = "Shigley's Mechanical Engineering Design, chapter 8"
    work, allowed = _loaded("Shank", source, force, material, factor)
    work.given("Stress area", "A_t", thread.stress_area, "mm^2")
    work.given("Root diameter", "d_3", thread.root_diameter, "mm")
    work.given("Engaged length", "L_e", engaged, "mm")
    tension = work.step("Tension in the thread", "sigma = F / A_t", "MPa")
    stripping = work.step("Shear at the thread's root", "tau = F / (0.8 * pi * d_3 * L_e)", "MPa")
    mend = "Use a stronger steel for the adapter, or a smaller load cell"
    work.check("tension", "Shank in tension", tension, allowed, "MPa", mend)
    work.check("stripping", "Shank against stripping", stripping, _SHEAR_YIELD * allowed, "MPa", mend)
    return work.trace()
