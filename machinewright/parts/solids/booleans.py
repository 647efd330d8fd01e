"""Booleans without CadQuery's extras: no history, no threads beside the workers, no test for inside-out solids.

That test alone takes most of the time on a toothed wheel. `solid_of` checks the result's volume instead.
"""

from __future__ import annotations

from collections.abc import Sequence

import cadquery as cq
from OCP.BOPAlgo import BOPAlgo_GlueEnum
from OCP.BRepAlgoAPI import BRepAlgoAPI_BooleanOperation, BRepAlgoAPI_Common, BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.TopTools import TopTools_ListOfShape

from machinewright.errors import BuildError


def cut(shape: cq.Shape, *tools: cq.Shape) -> cq.Shape:
    return _worked(BRepAlgoAPI_Cut(), shape, tools)


def common(shape: cq.Shape, other: cq.Shape) -> cq.Shape:
    return _worked(BRepAlgoAPI_Common(), shape, [other])


def fused(shape: cq.Shape, *others: cq.Shape, glue: bool = False) -> cq.Shape:
    """With `glue`, the shapes may touch but must not overlap."""
    operation = BRepAlgoAPI_Fuse()
    if glue:
        operation.SetGlue(BOPAlgo_GlueEnum.BOPAlgo_GlueShift)
    return _worked(operation, shape, others)


def _worked(operation: BRepAlgoAPI_BooleanOperation, shape: cq.Shape, others: Sequence[cq.Shape]) -> cq.Shape:
    arguments, tools = TopTools_ListOfShape(), TopTools_ListOfShape()
    arguments.Append(shape.wrapped)
    for other in others:
        tools.Append(other.wrapped)
    operation.SetArguments(arguments)
    operation.SetTools(tools)
    operation.SetToFillHistory(False)
    operation.SetCheckInverted(False)
    operation.Build()
    if not operation.IsDone():
        raise BuildError("the kernel could not cut or join two solids", "Change one of the part's sizes a little")
    return cq.Shape.cast(operation.Shape())
