"""A stepped shaft as a beam on two simple supports: internal forces, deflection and critical speed.

Positions run along the axis (x) from the first end. Loads act in the planes y and z.
Deflection is the unit-load integral of Euler-Bernoulli theory, so it leaves shear out.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from machinewright.errors import InputError
from machinewright.standards.materials import Material
from machinewright.units import GRAVITY, quantity_text

Array = NDArray[np.float64]

_DIVISIONS = 48
_BESIDE = 1e-7
_TORQUE_BALANCE = 0.005


@dataclass(frozen=True)
class Segment:
    start: float
    end: float
    diameter: float
    bore: float = 0.0

    @property
    def area(self) -> float:
        return math.pi * (self.diameter**2 - self.bore**2) / 4

    @property
    def second_moment(self) -> float:
        return math.pi * (self.diameter**4 - self.bore**4) / 64


@dataclass(frozen=True)
class Load:
    """Forces and a torque at a point, or their totals spread evenly over `length` about it.

    `mass` turns with the shaft: it lowers the critical speed, and its weight is added wherever gravity is given.
    """

    name: str
    at: float
    force_y: float = 0.0
    force_z: float = 0.0
    torque: float = 0.0
    force_x: float = 0.0
    length: float = 0.0
    mass: float = 0.0


@dataclass(frozen=True)
class Reaction:
    """The force of a support on the shaft."""

    force_y: float
    force_z: float
    force_x: float = 0.0

    @property
    def radial(self) -> float:
        return math.hypot(self.force_y, self.force_z)


@dataclass(frozen=True, eq=False)
class Response:
    """One set of loads, solved. `x` holds each node twice, for just before it and just after.

    Arrays of two rows hold the planes y and z.
    """

    reactions: tuple[Reaction, Reaction]
    x: Array
    shear: Array
    moment: Array
    torque: Array
    thrust: Array
    deflection: Array
    slopes: tuple[float, float]
    twist: float

    def within(self, start: float, end: float) -> slice:
        return slice(*np.searchsorted(self.x, (start - 1e-5, end + 1e-5)))

    def moment_at(self, at: float) -> float:
        """The resultant bending moment."""
        return math.hypot(*(np.interp(at, self.x, plane) for plane in self.moment))

    def deflection_at(self, at: float) -> float:
        return math.hypot(*(np.interp(at, self.x, plane) for plane in self.deflection))


@dataclass(frozen=True)
class Whirl:
    """Sums over the lumped masses: m·y and m·y² under their own weights, and m times its own flexibility."""

    mass_deflection: float
    mass_deflection_squared: float
    mass_flexibility: float


class Beam:
    """The shaft, divided at every step, support and load, and at each of `places`."""

    def __init__(
        self,
        segments: Sequence[Segment],
        material: Material,
        supports: tuple[float, float],
        loads: Iterable[Load],
        places: Iterable[float] = (),
    ) -> None:
        self._segments, self._material, self._supports = segments, material, supports
        length = segments[-1].end
        marks = [(at, "a support") for at in supports]
        marks += [(load.at + way * load.length / 2, f"load {load.name!r}") for load in loads for way in (-1, 0, 1)]
        for at, what in marks:
            if not -1e-6 <= at <= length + 1e-6:
                raise InputError(f"{what} reaches {at:g} mm, off the shaft", f"Keep it between 0 and {length:g} mm")
        if abs(supports[1] - supports[0]) < 1e-3:
            raise InputError("both supports are at one place", "Move them apart")
        steps = (segment.start for segment in segments)
        fixed = [*np.linspace(0, length, _DIVISIONS + 1), *steps, *places, *(at for at, _ in marks)]
        self._nodes = np.array(sorted(set(np.round(fixed, 6).tolist())))  # np.unique would import numpy.ma
        widths = np.diff(self._nodes)
        self._middles = self._nodes[:-1] + widths / 2
        owner = np.searchsorted([segment.end for segment in segments[:-1]], self._middles)
        second_moments = np.array([segment.second_moment for segment in segments])[owner]
        self._masses = np.array([segment.area for segment in segments])[owner] * widths * material.density
        self._twist_weights = widths / (2 * material.shear_modulus * second_moments)
        # Two Gauss points in each element integrate a parabola times a line exactly.
        self._points = (self._middles[:, None] + widths[:, None] * np.array([-1, 1]) / math.sqrt(12)).ravel()
        self._weights = np.repeat(widths / (2 * material.elastic_modulus * second_moments), 2)
        self._unit_moments = self._moments_of_unit_loads(self._nodes)

    def solve(self, loads: Sequence[Load], gravity: tuple[float, float] = (0.0, 0.0), locating: int = 0) -> Response:
        """`gravity` is the way down, in y and z. The support numbered `locating` takes the thrust."""
        _require_balance(loads)
        own = (
            Load(
                "",
                (s.start + s.end) / 2,
                length=s.end - s.start,
                mass=s.area * (s.end - s.start) * self._material.density,
            )
            for s in self._segments
        )
        rows = [
            (each.at, each.length, each.force_y + each.mass * GRAVITY * gravity[0],
             each.force_z + each.mass * GRAVITY * gravity[1], each.torque, each.force_x)
            for each in (*loads, *own)
        ]  # fmt: skip
        a, b = self._supports
        held = []
        for k, (here, other) in enumerate(((a, b), (b, a))):
            y, z = (-sum(row[plane] * (row[0] - other) for row in rows) / (here - other) + 0.0 for plane in (2, 3))
            held.append(Reaction(y, z, -sum(row[5] for row in rows) + 0.0 if k == locating else 0.0))
        rows += [(at, 0.0, r.force_y, r.force_z, 0.0, r.force_x) for at, r in zip((a, b), held, strict=True)]
        table = np.array(rows)
        at, length, forces = table[:, 0].round(6), table[:, 1], table[:, 2:].T

        x = np.repeat(self._nodes, 2) + np.tile([-_BESIDE, _BESIDE], len(self._nodes))
        passed, lever = _passed_and_lever(x, at, length)
        carried = _without_noise(forces @ passed)
        curvature = forces[:2] @ _passed_and_lever(self._points, at, length)[1] * self._weights
        deflection = np.repeat(curvature @ self._unit_moments.T, 2, axis=1)
        # A unit couple at a support gives the slope there.
        beyond_a, beyond_b = (np.maximum(self._points - support, 0) for support in (a, b))
        slopes = [math.hypot(*(curvature @ ((beyond_a - beyond_b) / (b - a) - (self._points > s)))) for s in (a, b)]
        turned = np.cumsum(forces[2] @ _passed_and_lever(self._middles, at, length)[0] * self._twist_weights)
        return Response(
            (held[0], held[1]),
            x,
            carried[:2],
            _without_noise(forces[:2] @ lever),
            carried[2],
            carried[3],
            deflection,
            (slopes[0], slopes[1]),
            float(np.ptp(np.append(turned, 0.0))),
        )

    def whirl(self, loads: Sequence[Load], own_mass: bool = True) -> Whirl:
        """Weights on an overhang are turned round, because in the first mode it swings against the span."""
        at, masses = list(self._middles), list(self._masses * own_mass)
        for load in (load for load in loads if load.mass):
            offsets = (np.arange(8) - 3.5) / 8 * load.length if load.length else np.zeros(1)
            at += list(load.at + offsets)
            masses += [load.mass / len(offsets)] * len(offsets)
        x, mass = np.array(at), np.array(masses)
        unit = self._moments_of_unit_loads(x)
        way = np.where((min(self._supports) <= x) & (x <= max(self._supports)), 1.0, -1.0)
        sag = unit @ ((way * mass * GRAVITY) @ unit * self._weights)
        return Whirl(float(mass @ (way * sag)), float(mass @ sag**2), float(mass @ (unit**2 @ self._weights)))

    def _moments_of_unit_loads(self, at: Array) -> Array:
        a, b = self._supports
        x, load = self._points[None, :], at[:, None]
        return np.maximum(x - load, 0) - ((b - load) * np.maximum(x - a, 0) + (load - a) * np.maximum(x - b, 0)) / (
            b - a
        )


def _passed_and_lever(x: Array, at: Array, length: Array) -> tuple[Array, Array]:
    """For each load (rows) and place (columns): the share of the load that lies before it, and its moment there."""
    spread = length[:, None]
    beyond = x[None, :] - at[:, None] + spread / 2
    passed = np.where(spread > 0, np.clip(beyond / np.where(spread > 0, spread, 1), 0, 1), beyond > 0)
    return passed, passed * (beyond - passed * spread / 2)


def _without_noise(rows: Array) -> Array:
    return np.where(np.abs(rows) > 1e-7 * np.abs(rows).max(axis=1, keepdims=True), rows, 0.0)


def _require_balance(loads: Sequence[Load]) -> None:
    left = sum(load.torque for load in loads)
    if abs(left) > _TORQUE_BALANCE * max((abs(load.torque) for load in loads), default=0.0):
        raise InputError(
            f"the torques add up to {quantity_text(left, 'N*m')}, not to zero",
            f"Add a load with a torque of {quantity_text(-left, 'N*m')} where the shaft is driven or braked",
        )
