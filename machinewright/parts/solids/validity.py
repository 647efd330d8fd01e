"""The kernel's test of a solid, in a time that grows only in step with the count of holes in a face."""

from __future__ import annotations

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepCheck import BRepCheck_Shell, BRepCheck_Status

from machinewright.parts.solids.copies import exact_box

_MANY_HOLES = 40
_HOLES_AT_ONCE = 10


def is_pierced(face: cq.Face) -> bool:
    """Whether it is flat, with so many holes that the kernel is slow to compare each with every other."""
    return bool(face.wrapped.NbChildren() > _MANY_HOLES and face.geomType() == "PLANE")


def is_valid(solid: cq.Shape) -> bool:
    """Holes whose boxes lie apart cannot meet, so a pierced face is tested with a few of them at a time."""
    faces = solid.Faces()
    pierced = [face for face in faces if is_pierced(face)]
    if not pierced or len(shells := solid.Shells()) != 1:
        return bool(solid.isValid())
    trials: list[cq.Shape] = [face for face in faces if not is_pierced(face)]
    for face in pierced:
        outline = face.outerWire()
        holes = [wire for wire in face.Wires() if not wire.isSame(outline)]
        low, high = np.array([exact_box(hole) for hole in holes]).transpose(1, 2, 0)
        near = ((low[:, k, None] <= high + 1e-3) & (low <= high[:, k, None] + 1e-3) for k in range(len(holes)))
        if any(each.all(axis=0).sum() > 1 for each in near):
            return bool(solid.isValid())
        for start in range(0, len(holes), _HOLES_AT_ONCE):
            trial = face.wrapped.EmptyCopied()
            for wire in (outline, *holes[start : start + _HOLES_AT_ONCE]):
                BRep_Builder().Add(trial, wire.wrapped)
            trials.append(cq.Shape.cast(trial))
    shell = BRepCheck_Shell(shells[0].wrapped)
    closed = shell.Closed() == shell.Orientation() == BRepCheck_Status.BRepCheck_NoError
    return bool(closed and all(trial.isValid() for trial in trials))
