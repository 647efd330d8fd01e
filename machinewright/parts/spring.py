"""Helical springs of round wire, about the z axis."""

from __future__ import annotations

import math
from abc import abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import ClassVar, Literal, Self

from machinewright.calc.springs.coil import Coil
from machinewright.calc.springs.compression import CompressionShape
from machinewright.calc.springs.extension import ExtensionShape
from machinewright.calc.springs.tolerances import Tolerances
from machinewright.calc.springs.torsion import TorsionShape
from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts.part import MadePart
from machinewright.parts.place import Place, X, Y, Z
from machinewright.parts.ports import Bore, Face, Port, Seat
from machinewright.parts.spring_paths import Run, compression_path, extension_path, torsion_path

Hand = Literal["right", "left"]

_USUAL = Tolerances()


@dataclass(frozen=True, kw_only=True)
class Spring(MadePart):
    """`loads` are the forces or torques at which it is tested, in rising order."""

    family: ClassVar[str] = "spring"
    loads: tuple[float, ...] = ()
    hand: Hand = "right"

    @property
    @abstractmethod
    def coil(self) -> Coil: ...

    @abstractmethod
    def _right_hand_path(self) -> list[Run]: ...

    def path(self) -> list[Run]:
        side = 1 if self.hand == "right" else -1
        return [[(x, side * y, z) for x, y, z in run] for run in self._right_hand_path()]

    @cached_property
    def wire_length(self) -> float:
        return sum(math.dist(a, b) for run in self.path() for a, b in pairwise(run))

    @property
    def volume(self) -> float:
        return self.wire_length * math.pi * self.coil.wire.diameter**2 / 4

    @property
    def stock(self) -> str:
        return phrase(
            "Spring wire Ø{diameter:g} × {wire_length}",
            diameter=self.coil.wire.diameter,
            wire_length=math.ceil(self.wire_length),
        )

    def features(self) -> tuple[str, ...]:
        return ("wire diameter", "outside diameter", "coils", "hand", "rate", *(("test loads",) if self.loads else ()))


@dataclass(frozen=True, kw_only=True)
class AxialSpring(Spring):
    """A spring that works by changing its length."""

    shape: CompressionShape | ExtensionShape
    installed_length: float | None = None
    tolerances: Tolerances = _USUAL

    def at(self, length: float) -> Self:
        """The same spring pressed or stretched to another length."""
        return replace(self, installed_length=length)

    @property
    def coil(self) -> Coil:
        return self.shape.coil

    @property
    def length(self) -> float:
        return self.installed_length or self.shape.free_length


@dataclass(frozen=True, kw_only=True)
class CompressionSpring(AxialSpring):
    """Modelled at its `installed_length`, or else free. Its sheet always shows it free.

    Ports: the faces `bottom` (z = 0) and `top`, both on the axis.
    """

    shape: CompressionShape
    peened: bool = False

    def __post_init__(self) -> None:
        if not self.shape.solid_length <= self.length <= self.shape.free_length + 1e-9:
            raise GeometryError(
                f"{self.name} cannot be installed at {self.length:g} mm",
                f"Give it a length from {self.shape.solid_length:g} (solid) to {self.shape.free_length:g} mm (free)",
            )

    @property
    def ground(self) -> bool:
        return self.shape.ends.endswith("ground")

    def _right_hand_path(self) -> list[Run]:
        return compression_path(self.shape, self.length)

    @cached_property
    def volume(self) -> float:
        radius, ground_off = self.coil.wire.diameter / 2, 0.0
        for a, b in (pair for run in self.path() for pair in pairwise(run) if self.ground):
            z = (a[2] + b[2]) / 2
            angle = 2 * math.acos(min(z / radius, (self.length - z) / radius, 1.0))
            ground_off += math.dist(a, b) * radius**2 * (angle - math.sin(angle)) / 2
        return super().volume - ground_off

    def features(self) -> tuple[str, ...]:
        return (*super().features(), "free length", "ends")

    def ports(self) -> dict[str, Port]:
        return {"bottom": Face(Place().flipped()), "top": Face(Place().shifted(z=self.length))}


@dataclass(frozen=True, kw_only=True)
class ExtensionSpring(AxialSpring):
    """Modelled at its `installed_length` inside the loops, or else free. Its sheet always shows it free.

    Ports: `first_loop` (z = 0) and `second_loop`, faces where a pin bears, with x along the pin. With a
    `pin_diameter`, `first_pin` and `second_pin` are the bores that such pins fill, with x towards the body.
    """

    shape: ExtensionShape
    pin_diameter: float | None = None

    def __post_init__(self) -> None:
        if self.length < self.shape.free_length - 1e-9:
            raise GeometryError(
                f"{self.name} cannot be installed at {self.length:g} mm",
                f"Give it at least its free length, {self.shape.free_length:g} mm",
            )

    def _right_hand_path(self) -> list[Run]:
        return extension_path(self.shape, self.length)

    def features(self) -> tuple[str, ...]:
        return (*super().features(), "free length", "loops", "loop angle", "hook bend radius", "initial tension")

    def ports(self) -> dict[str, Port]:
        turn = math.tau * self.shape.body_coils * (1 if self.hand == "right" else -1)
        first = Place(x=Y)
        loops = {"first": first, "second": first.shifted(z=self.length).turned(turn).flipped()}
        ports: dict[str, Port] = {f"{name}_loop": Face(place) for name, place in loops.items()}
        if pin := self.pin_diameter:
            wire = self.coil.wire.diameter
            across = Place((-wire / 2, 0.0, pin / 2), Z, X)
            ports |= {f"{name}_pin": Bore(place @ across, pin, wire) for name, place in loops.items()}
        return ports


@dataclass(frozen=True, kw_only=True)
class TorsionSpring(Spring):
    """Modelled `wound` from free by this angle, all of it in the coils. Its sheet always shows it free.

    Ports: the faces `bottom` (z = 0) and `top`; `first_leg` and `second_leg`, seats from the coil to the tip;
    and, with an `arbor_diameter`, the bore `arbor`.
    """

    shape: TorsionShape
    arbor_diameter: float | None = None
    wound: float = 0.0

    def at(self, angle: float) -> Self:
        """The same spring wound up by another angle."""
        return replace(self, wound=angle)

    @property
    def installed(self) -> TorsionShape:
        """The same wire, in more and smaller coils."""
        if not self.wound:
            return self.shape
        coil, coils = self.coil, self.shape.body_coils + self.wound / math.tau
        outside = coil.mean_diameter * self.shape.body_coils / coils + coil.wire.diameter
        return replace(self.shape, coil=replace(coil, outside_diameter=outside), body_coils=coils)

    @property
    def coil(self) -> Coil:
        return self.shape.coil

    def _right_hand_path(self) -> list[Run]:
        return torsion_path(self.installed)

    def features(self) -> tuple[str, ...]:
        return (*super().features(), "body length", "first leg", "second leg", "free angle")

    def ports(self) -> dict[str, Port]:
        length, path = self.installed.body_length, self.path()
        ports: dict[str, Port] = {"bottom": Face(Place().flipped()), "top": Face(Place().shifted(z=length))}
        for name, (root, tip) in (("first_leg", path[0][::-1]), ("second_leg", path[-1])):
            leg = math.dist(root, tip)
            along = ((tip[0] - root[0]) / leg, (tip[1] - root[1]) / leg, 0.0)
            ports[name] = Seat(Place(root, (0.0, 0.0, 1.0), along), self.coil.wire.diameter, leg)
        if self.arbor_diameter:
            ports["arbor"] = Bore(Place(), self.arbor_diameter, length)
        return ports
