"""Sizes what is left out of a spring: the thinnest wire that passes, in the widest coil that does."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import TypeVar

from machinewright.calc.selection import first_passing
from machinewright.calc.springs.coil import MOST_COILS, Coil, rounded_to
from machinewright.calc.springs.compression import (
    END_RULES,
    CompressionDuty,
    CompressionResult,
    CompressionShape,
    Ends,
    check_compression,
)
from machinewright.calc.springs.extension import (
    ExtensionDuty,
    ExtensionResult,
    ExtensionShape,
    check_extension,
    tension_range,
)
from machinewright.calc.springs.torsion import (
    TorsionDuty,
    TorsionResult,
    TorsionShape,
    check_torsion,
    coils_in_legs,
    rate_of_one_coil,
)
from machinewright.errors import GeometryError, InputError, NoDesignError, RangeError
from machinewright.standards.spring_wire import WireStock
from machinewright.units import REV, rounded_up

Result = TypeVar("Result", CompressionResult, ExtensionResult, TorsionResult)
MUSIC_WIRE = WireStock()
# The indices that wind best are tried in every wire before the tight ones are.
_INDICES = (tuple(12 - k / 4 for k in range(25)), tuple(5.75 - k / 4 for k in range(8)))
_SIZED_CLASH = 0.15


def _sizes(stock: WireStock, wire: float | None, outside: float | None) -> Iterator[tuple[float, float]]:
    if wire and outside:
        yield wire, outside
    elif outside:
        yield from ((d, outside) for d in stock.sizes())
    else:
        for indices in _INDICES:
            for d in (wire,) if wire else stock.sizes():
                step = 0.1 if d < 2 else 0.5
                yield from dict.fromkeys((d, rounded_up((index + 1) * d, step)) for index in indices)


def _first(
    what: str,
    stock: WireStock,
    wire: float | None,
    outside: float | None,
    work_out: Callable[[Coil], Result],
    rod: float | None = None,
) -> Result:
    def describe(result: Result) -> str:
        coil = result.shape.coil
        return f"{coil.wire.diameter:g} mm wire wound to {coil.outside_diameter:g} mm"

    tried: list[Result] = []

    def attempt(size: tuple[float, float]) -> Result:
        tried.append(work_out(Coil(stock.of(size[0]), size[1])))
        return tried[-1]

    if rod:
        # A coil that the rod does not even enter cannot pass. It is worked out only to say why nothing does.
        for size in _sizes(stock, wire, outside):
            with suppress(GeometryError, RangeError):
                if size[1] - 2 * size[0] > rod and attempt(size).trace.ok:
                    return tried[-1]
    try:
        return first_passing(what, _sizes(stock, wire, outside), attempt, describe)
    except NoDesignError as error:
        if tried or wire:
            raise
        # The first refusal is of the thinnest wire, which says little unless every wire shares its cause.
        cause = _typical_refusal(_sizes(stock, wire, outside), attempt)
        raise NoDesignError(f"no {what} meets the duty. In a typical trial, {cause.problem}", cause.mend) from error


def _typical_refusal(
    sizes: Iterator[tuple[float, float]], attempt: Callable[[tuple[float, float]], object]
) -> GeometryError | RangeError:
    """Among the trials that got past the count of coils, if any did."""
    refusals: list[GeometryError | RangeError] = []
    for size in sizes:
        try:
            attempt(size)
        except (GeometryError, RangeError) as error:
            refusals.append(error)
    telling = [error for error in refusals if not error.key.endswith(("coils", "diameter"))] or refusals
    return telling[len(telling) // 2]


def _needs(what: str, mend: str) -> InputError:
    return InputError(f"nothing fixes the spring's rate, so its {what} cannot be sized", mend, "duty.stroke")


def size_compression(
    duty: CompressionDuty,
    stock: WireStock = MUSIC_WIRE,
    *,
    ends: Ends = "closed and ground",
    peened: bool = False,
    wire_diameter: float | None = None,
    outside_diameter: float | None = None,
    total_coils: float | None = None,
    free_length: float | None = None,
) -> CompressionResult:
    """Coils go in quarters. The free length gives the least force at its length, or else 15 % of spare travel."""
    rule, low, short = END_RULES[ends], duty.min_force or 0.0, duty.length_at_max_force
    wanted = (duty.max_force - low) / duty.travel if duty.travel else None
    if not wanted and free_length and short and free_length > short:
        wanted = duty.max_force / (free_length - short)
    if not (wanted or total_coils):
        raise _needs("coils", "Give the stroke, or the length at each force, or spring.total_coils")

    def work_out(coil: Coil) -> CompressionResult:
        coils = total_coils or rounded_to(coil.rate_of_one_coil / (wanted or 1), 0.25) + rule.dead
        solid = (coils + rule.unground) * coil.wire.diameter
        rate = CompressionShape(coil, coils, 2 * solid, ends).rate
        if free_length:
            length = free_length
        elif duty.longest:
            length = rounded_up(duty.longest + low / rate, 0.1 if duty.longest > 20 else 0.01)
        elif short:
            length = rounded_up(short + duty.max_force / rate, 0.1)
        else:
            deflection = low / rate + duty.travel if duty.travel else duty.max_force / rate
            length = rounded_up(solid + (1 + _SIZED_CLASH) * deflection, 0.5 if solid > 10 else 0.1)
        return check_compression(CompressionShape(coil, coils, length, ends), duty, peened)

    return _first("compression spring", stock, wire_diameter, outside_diameter, work_out, duty.rod_diameter)


def size_extension(
    duty: ExtensionDuty,
    stock: WireStock = MUSIC_WIRE,
    *,
    wire_diameter: float | None = None,
    outside_diameter: float | None = None,
    body_coils: float | None = None,
    active_coils: float | None = None,
    hook_bend_radius: float | None = None,
    initial_tension: float | None = None,
) -> ExtensionResult:
    """Coils go in halves, so that the loops lie in one plane. The initial tension is the middle of its range,
    or less where the spring must be open at its least force."""
    if not (duty.stroke or body_coils or active_coils):
        raise _needs("coils", "Give the stroke, or spring.body_coils")

    def work_out(coil: Coil) -> ExtensionResult:
        wire, tension = coil.wire, initial_tension
        if tension is None:
            usual = sum(tension_range(coil)) / 2
            tension = float(f"{min(usual, 0.85 * (duty.min_force or duty.max_force / 2)):.3g}")
        loops = wire.shear_modulus / wire.elastic_modulus
        body = body_coils or (rounded_to(active_coils - loops, 0.5) if active_coils else 0.0)
        if not body:
            gain = max(duty.max_force - max(duty.min_force or 0.0, tension), duty.max_force / MOST_COILS)
            body = rounded_to(coil.rate_of_one_coil * (duty.stroke or 0.0) / gain - loops, 0.5)
        bend = hook_bend_radius or min(rounded_up(2 * wire.diameter, 0.1), coil.mean_diameter / 2)
        return check_extension(ExtensionShape(coil, body, active_coils or body + loops, bend, tension), duty)

    return _first("extension spring", stock, wire_diameter, outside_diameter, work_out)


def size_torsion(
    duty: TorsionDuty,
    stock: WireStock = MUSIC_WIRE,
    *,
    wire_diameter: float | None = None,
    outside_diameter: float | None = None,
    body_coils: float | None = None,
    first_leg: float | None = None,
    second_leg: float | None = None,
    free_angle: float | None = None,
) -> TorsionResult:
    """Coils go in eighths, or in whole turns from the `free_angle`. A leg left out is 1.5 outside diameters."""
    if not (duty.stroke or body_coils):
        raise _needs("coils", "Give the stroke, or spring.body_coils")
    if body_coils and free_angle is not None:
        raise InputError("the body coils already fix the free angle", "Leave one of them out", "spring.free_angle")

    def work_out(coil: Coil) -> TorsionResult:
        usual = rounded_up(1.5 * coil.outside_diameter, 1)
        legs, body = (first_leg or usual, second_leg or first_leg or usual), body_coils
        if not body:
            active = rate_of_one_coil(coil) * (duty.stroke or 0.0) / (duty.max_torque - (duty.min_torque or 0.0))
            exact = active - coils_in_legs(coil, legs)
            part = 0.0 if free_angle is None else free_angle / REV - 0.5
            body = round(rounded_to(exact - part, 0.125 if free_angle is None else 1) + part, 6)
        return check_torsion(TorsionShape(coil, body, legs), duty)

    return _first("torsion spring", stock, wire_diameter, outside_diameter, work_out)
