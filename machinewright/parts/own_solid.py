"""Parts whose shape is the user's own CadQuery solid or a maker's STEP file, held as bytes."""

from __future__ import annotations

import io
import math
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module
from typing import Any

from machinewright.errors import InputError
from machinewright.language.phrases import Verbatim, phrase
from machinewright.parts.part import BoughtPart, MadePart
from machinewright.parts.place import Vector, dot
from machinewright.parts.ports import Bore, Face, Holes, Port, Seat
from machinewright.spec.files import MEGABYTE, NamedFile, named_file
from machinewright.standards.materials import Material

_LARGEST_STEP = 30 * MEGABYTE
_STEP_SOLID = re.compile(rb"MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP|CLOSED_SHELL")


@dataclass(frozen=True)
class Shape:
    """The text of the STEP file called `file`, or with no file a BREP."""

    content: bytes = field(repr=False)
    file: str = ""


@dataclass(frozen=True, kw_only=True)
class MadeSolid(MadePart):
    """Its volume and size come from the solid, so asking for them loads CadQuery."""

    family = "own_solid"
    shape: Shape
    named_ports: tuple[tuple[str, Port], ...]
    given_stock: str = ""

    @cached_property
    def _measures(self) -> tuple[float, Vector]:
        return import_module("machinewright.parts.solids.own_solid").measures(self)

    @property
    def volume(self) -> float:
        return self._measures[0]

    @property
    def size(self) -> Vector:
        return self._measures[1]

    @property
    def stock(self) -> str:
        if self.given_stock:
            return self.given_stock
        thickness, width, length = (math.ceil(each - 1e-3) for each in sorted(self.size))
        return phrase("To finish {t:g} × {width:g} × {length:g}", t=thickness, width=width, length=length)

    def features(self) -> tuple[str, ...]:
        return ("size x", "size y", "size z")

    def ports(self) -> dict[str, Port]:
        return dict(self.named_ports)


@dataclass(frozen=True, kw_only=True)
class BoughtSolid(BoughtPart):
    family = "own_solid"
    shape: Shape
    named_ports: tuple[tuple[str, Port], ...]
    unit_mass: float

    @property
    def mass(self) -> float:
        return self.unit_mass

    def ports(self) -> dict[str, Port]:
        return dict(self.named_ports)


def made_solid(
    shape: object,
    *,
    name: str,
    material: Material,
    ports: Mapping[str, Port],
    stock: str = "",
    finish: str = "",
    notes: Sequence[str] = (),
) -> MadeSolid:
    """A part for the shop to make, from a CadQuery solid in mm or the name of a STEP file. It must be one piece."""
    if not isinstance(material, Material):
        raise InputError(f"the material of {name} is not a material", 'Give one such as material("ASTM A36")')
    return MadeSolid(
        name=name,
        material=material,
        finish=finish,
        notes=(notes,) if isinstance(notes, str) else tuple(notes),
        shape=_shape(shape),
        named_ports=_ports(name, ports),
        given_stock=stock and Verbatim(stock),
    )


def bought_solid(shape: object, *, name: str, designation: str, mass: float, ports: Mapping[str, Port]) -> BoughtSolid:
    """A part to order, from a CadQuery solid in mm or the name of a STEP file. A model does not tell its `mass`."""
    if not 0 < mass < math.inf:
        raise InputError(f"the mass of {name} is not above zero", "Give the maker's, such as 2.4 * KG")
    return BoughtSolid(
        name=name, designation=designation, shape=_shape(shape), named_ports=_ports(name, ports), unit_mass=mass
    )


def _ports(part: str, ports: Mapping[str, Port]) -> tuple[tuple[str, Port], ...]:
    for name, port in ports.items():
        if not isinstance(port, Face | Seat | Bore | Holes):
            raise InputError(f"the port {name!r} of {part} is a {type(port).__name__}", "Use Face, Seat, Bore or Holes")
        x, z = port.place.x, port.place.z
        if max(abs(dot(x, x) - 1), abs(dot(z, z) - 1), abs(dot(x, z))) > 1e-9:
            mend = "Give its Place an x and a z of length 1, square to each other"
            raise InputError(f"the port {name!r} of {part} has x = {x} and z = {z}", mend)
    return tuple(ports.items())


def _shape(given: Any) -> Shape:
    if isinstance(given, str | os.PathLike | NamedFile):
        return _step(named_file(given, _LARGEST_STEP))
    if hasattr(given, "toCompound"):
        given = given.toCompound()
    elif hasattr(given, "findSolid") and hasattr(given, "vals"):
        cq = import_module("cadquery")
        solids = [solid for each in given.vals() if isinstance(each, cq.Shape) for solid in each.Solids()]
        given = cq.Compound.makeCompound(solids) if solids else given.findSolid()
    if not hasattr(given, "exportBrep") or not given.Solids():
        raise InputError(
            f"a {type(given).__name__} is not a solid", "Give a CadQuery solid, or the name of a STEP file"
        )
    brep = io.BytesIO()
    given.exportBrep(brep)
    return Shape(brep.getvalue())


def _step(file: NamedFile) -> Shape:
    """What can be told without CadQuery, so that `check` already says so."""
    start = file.content.find(b"ISO-10303-21", 0, 200)
    if start < 0:
        raise InputError(f"{file.name} is not a STEP file", "Export it as STEP AP203, AP214 or AP242, not zipped")
    if b"END-ISO-10303-21" not in file.content:
        raise InputError(f"{file.name} is cut short", "Download or export it again")
    if not _STEP_SOLID.search(file.content):
        raise InputError(f"{file.name} holds no solid", "Export it as solids, not as surfaces or a mesh")
    return Shape(file.content[start:], Verbatim(file.name))
