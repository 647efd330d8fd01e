"""CadQuery solids. Each family has a module here, named after it, with a function `build(part)`."""

from __future__ import annotations

from importlib import import_module
from typing import Any

import cadquery as cq

from machinewright.cache.memory import remembered
from machinewright.errors import BuildError
from machinewright.parts.part import MadePart, Part
from machinewright.parts.solids.copies import Repeats, bare_solids, brep_of
from machinewright.parts.solids.validity import is_valid

VOLUME_TOLERANCE = 0.02


def solid_of(part: Part) -> cq.Shape:
    """Build a part and vouch for it: the kernel can return a wrong solid without raising."""
    shape = import_module(f"{__name__}.{part.family}").build(part)
    solids = shape.Solids()
    if not solids or not all(map(is_valid, {bare for bare, _ in bare_solids(shape)})):
        raise BuildError(f"the solid of {part.name} is not valid")
    if isinstance(part, MadePart):
        if len(solids) != part.solid_count:
            raise BuildError(f"{part.name} came out as {len(solids)} solids, not {part.solid_count}")
        volume = sum(solid.Volume() for solid in solids)
        if abs(volume / part.volume - 1) > VOLUME_TOLERANCE:
            raise BuildError(f"the solid of {part.name} holds {volume:.0f} mm³, but its sizes give {part.volume:.0f}")
    return shape


def brep_of_part(part: Part) -> bytes:
    """Its solid as plain data, built once."""
    return remembered(("solid", part), lambda: brep_of(solid_of(part)))


def hull_of(part: Part) -> cq.Shape | None:
    """A simple solid that holds the whole of an intricate part, where its family has a function `hull(part)`."""
    return _optional("hull", part)


def repeats_of(part: Part) -> Repeats | None:
    """How its teeth repeat, where its family has a function `repeats(part)`."""
    return _optional("repeats", part)


def _optional(name: str, part: Part) -> Any:
    function = getattr(import_module(f"{__name__}.{part.family}"), name, None)
    return function(part) if function else None
