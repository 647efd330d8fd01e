"""The solid of a bought part's envelope."""

from __future__ import annotations

import cadquery as cq

from machinewright.errors import BuildError
from machinewright.parts.envelope import Envelope, Prism
from machinewright.parts.solids.booleans import cut, fused
from machinewright.parts.solids.shapes import extruded, location


def _solid(prism: Prism) -> cq.Shape:
    return extruded(prism.outline, prism.height, prism.holes).moved(location(prism.place))


def build(part: Envelope) -> cq.Shape:
    shape, *others = (_solid(body) for body in part.bodies)
    if others:
        shape = fused(shape, *others).clean()
    if part.voids:
        shape = cut(shape, *(_solid(void) for void in part.voids))
    if len(shape.Solids()) != 1:
        raise BuildError(f"the envelope of {part.name} is not one solid")
    return shape.Solids()[0]
