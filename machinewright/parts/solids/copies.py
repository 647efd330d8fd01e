"""Where solids lie: their exact boxes, and which are moved copies of one another."""

from __future__ import annotations

import io
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

import cadquery as cq
from OCP.BinTools import BinTools, BinTools_FormatVersion
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.TopLoc import TopLoc_Location

from machinewright.parts.place import Place, Vector


class Repeats(NamedTuple):
    """All of a solid that lies `beyond` a radius is the same so many `times` about z."""

    times: int
    beyond: float


def bare_solids(shape: cq.Shape) -> Iterator[tuple[cq.Shape, Place]]:
    """Each solid in its own frame, and its place. Moved copies come out equal, and hash alike."""
    for solid in shape.Solids():
        move = solid.wrapped.Location().Transformation()
        x, _, z, origin = ((move.Value(1, k), move.Value(2, k), move.Value(3, k)) for k in range(1, 5))
        yield cq.Shape.cast(solid.wrapped.Located(TopLoc_Location())), Place(origin, x, z)


def brep_of(shape: cq.Shape) -> bytes:
    """The shape as plain data, without any mesh that was left on it."""
    brep = io.BytesIO()
    BinTools.Write_s(shape.wrapped, brep, False, False, BinTools_FormatVersion.BinTools_FormatVersion_CURRENT)
    return brep.getvalue()


def shape_of(brep: bytes) -> cq.Shape:
    """A copy that nobody else holds, so the kernel may mark or mesh it."""
    return cq.Shape.importBin(io.BytesIO(brep))


def shared_shapes(breps: Mapping[str, bytes]) -> dict[str, cq.Shape]:
    """The same objects for every job of this process, for those that only copy them and read their places."""
    return {name: _shared_shape(brep) for name, brep in breps.items()}


_shared_shape = lru_cache(maxsize=1024)(shape_of)


def exact_box(shape: cq.Shape) -> tuple[Vector, Vector]:
    """The low and the high corner, from the surfaces themselves and not from any mesh of them."""
    box = Bnd_Box()
    BRepBndLib.AddOptimal_s(shape.wrapped, box, False, False)
    return box.CornerMin().Coord(), box.CornerMax().Coord()
