"""The solids of a weldment: one for each piece, in the order of its pieces."""

from __future__ import annotations

import cadquery as cq
import numpy as np

from machinewright.errors import BuildError
from machinewright.parts.part import MadePart
from machinewright.parts.solids import solid_of
from machinewright.parts.solids.booleans import common
from machinewright.parts.solids.shapes import location
from machinewright.parts.weldment import Weldment

_OVERLAP_VOLUME = 1.0
_WIDEST_ROOT_GAP = 2.0


def build(part: Weldment) -> cq.Shape:
    built: dict[MadePart, cq.Shape] = {}
    solids: dict[str, cq.Shape] = {}
    for piece in part.pieces:
        if piece.part not in built:
            built[piece.part] = solid_of(piece.part).Solids()[0]
        # A copy, so that equal pieces stay separate solids of one part in a STEP file.
        solids[piece.name] = built[piece.part].copy().moved(location(piece.place))
    if faults := [*_overlaps(solids), *_stray_welds(part, solids)]:
        raise BuildError(f"in {part.name}, {'; '.join(faults[:5])}")
    return cq.Compound.makeCompound(solids.values())


def _overlaps(solids: dict[str, cq.Shape]) -> list[str]:
    names, boxes = list(solids), [solid.BoundingBox() for solid in solids.values()]
    low = np.array([(box.xmin, box.ymin, box.zmin) for box in boxes])
    high = np.array([(box.xmax, box.ymax, box.zmax) for box in boxes])
    depth = (np.minimum(high[:, None], high) - np.maximum(low[:, None], low)).min(axis=2)
    near = ((names[i], names[j]) for i, j in np.argwhere(np.triu(depth > 1e-3, 1)))
    shared = ((a, b, common(solids[a], solids[b]).Volume()) for a, b in near)
    return [f"{a} and {b} overlap by {volume:.0f} mm³" for a, b, volume in shared if volume > _OVERLAP_VOLUME]


def _stray_welds(part: Weldment, solids: dict[str, cq.Shape]) -> list[str]:
    faults = []
    for weld in part.welds:
        root = cq.Vertex.makeVertex(*weld.point)
        for name in weld.pieces:
            if (gap := root.distance(solids[name])) > max(weld.size, _WIDEST_ROOT_GAP):
                faults.append(f"the weld of {' to '.join(weld.pieces)} lies {gap:.1f} mm from {name}")
    return faults
