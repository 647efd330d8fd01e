"""The STEP entities of one solid, as the kernel writes them, ready to be numbered into any file."""

from __future__ import annotations

import io
import re
from typing import NamedTuple

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.ShapeCustom import ShapeCustom
from OCP.STEPControl import STEPControl_Controller, STEPControl_StepModelType, STEPControl_Writer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape

from machinewright.cache.memory import remembered
from machinewright.errors import BuildError
from machinewright.parts.place import Place
from machinewright.parts.solids.copies import shape_of
from machinewright.parts.solids.shapes import location
from machinewright.parts.solids.validity import is_pierced

# The shape lists a frame and the solid, and then names its context. The solid's entities are those between the two.
_SHAPE = re.compile(r"ADVANCED_BREP_SHAPE_REPRESENTATION\('',\s*\(\s*#\d+\s*,\s*#(\d+)\s*\)\s*,\s*#(\d+)")
_UNCERTAINTY = re.compile(r"UNCERTAINTY_MEASURE_WITH_UNIT\(\s*LENGTH_MEASURE\(\s*([^)\s]+)")


class Entities(NamedTuple):
    """`text` has a field for each of `references`, which count from 1. The first entity is the solid."""

    text: str
    references: NDArray[np.int32]
    total: int
    uncertainty: float

    def numbered_after(self, last: int) -> str:
        return self.text % tuple((self.references + last).tolist())


def entities_of(brep: bytes, place: Place, name: str) -> Entities:
    """`name` serves only the message, should the kernel fail."""

    def work() -> Entities:
        if entities := _taken_from(_written(brep, place)):
            return entities
        raise BuildError(f"the STEP file of {name} could not be made")

    return remembered(("step", brep, place), work)


def _written(brep: bytes, place: Place) -> str:
    solid = shape_of(brep).wrapped
    if place != Place():
        moved = BRepBuilderAPI_Transform(solid, location(place).wrapped.Transformation(), True)
        solid = moved.Shape().Located(TopLoc_Location())
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)  # its statistics would go to standard output
    writer, stream, done = STEPControl_Writer(), io.BytesIO(), IFSelect_ReturnStatus.IFSelect_RetDone
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 1)
    Interface_Static.SetIVal_s("write.precision.mode", 0)
    if _transferred(writer, solid) != done or writer.WriteStream(stream) != done:
        return ""
    return stream.getvalue().decode("ascii").replace("\r\n", "\n")


def _transferred(writer: STEPControl_Writer, solid: TopoDS_Shape) -> IFSelect_ReturnStatus:
    """The writer compares every hole of a face with every other, for a shared vertex. A count can rule that out."""
    faces = cq.Shape.cast(solid).Faces()
    if not any(map(is_pierced, faces)) or any(map(_wires_touch, faces)):
        return writer.Transfer(solid, STEPControl_StepModelType.STEPControl_AsIs)
    # A new controller prepares no shape, so the writer's other preparation is made here.
    writer.WS().SetController(STEPControl_Controller())
    writer.Model(True).SetLocalLengthUnit(1.0)
    return writer.WS().TransferWriteShape(ShapeCustom.DirectFaces_s(solid))


def _wires_touch(face: cq.Face) -> bool:
    return face.wrapped.NbChildren() > 1 and sum(len(wire.Vertices()) for wire in face.Wires()) > len(face.Vertices())


def _taken_from(file: str) -> Entities | None:
    if not (shape := _SHAPE.search(file)):
        return None
    first, context = int(shape[1]), int(shape[2])
    start, end = file.index(f"\n#{first} =") + 1, file.rindex(f"\n#{context} =") + 1
    pieces, uncertainty = re.split(r"#(\d+)", file[start:end]), _UNCERTAINTY.search(file, end)
    references = np.array(list(map(int, pieces[1::2])), dtype=np.int32) - (first - 1)
    if not uncertainty or references.min() < 1 or references.max() != context - first:
        return None
    return Entities("#%d".join(pieces[::2]), references, context - first, float(uncertainty[1]))
