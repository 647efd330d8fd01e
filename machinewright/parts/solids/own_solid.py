"""Reads a user's solid, and vouches that its ports are where the user says."""

from __future__ import annotations

import io
import math
from collections.abc import Iterator
from functools import lru_cache

import cadquery as cq
from OCP.BRepClass3d import BRepClass3d_SolidClassifier
from OCP.gp import gp_Pnt
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_PrinterOStream
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_IN

from machinewright.errors import InputError
from machinewright.parts.own_solid import BoughtSolid, MadeSolid, Shape
from machinewright.parts.place import Place, Vector, dot
from machinewright.parts.ports import Bore, Holes, Port, Round

MOST_SOLIDS, MOST_FACES = 300, 20_000
_LARGEST = 50_000.0
_PROBE = 0.1
# A thread may be modelled at any diameter from its core up.
_CORE = 0.72


def build(part: MadeSolid | BoughtSolid) -> cq.Shape:
    shape = _joined(part)
    inside = _Inside(shape)
    for name, port in part.named_ports:
        if fault := next(_port_faults(port, shape, inside), None):
            box = shape.BoundingBox()
            spans = ", ".join(f"{k} {getattr(box, k + 'min'):z.4g} to {getattr(box, k + 'max'):z.4g}" for k in "xyz")
            mend = f"Give ports in mm, in the solid's own frame. It spans {spans}"
            raise InputError(f"the port {name!r} of {part.name} is not on its solid: {fault}", mend)
    return shape


def measures(part: MadeSolid) -> tuple[float, Vector]:
    shape = _joined(part)
    box = shape.BoundingBox()
    return shape.Volume(), (box.xlen, box.ylen, box.zlen)


def _joined(part: MadeSolid | BoughtSolid) -> cq.Shape:
    solids = _solids(part.shape, part.shape.file or f"the solid of {part.name}")
    if isinstance(part, MadeSolid) and len(solids) > 1:
        mend = "Join them, or make a part of each"
        raise InputError(f"{part.name} is {len(solids)} separate solids, and a made part is one piece", mend)
    # A copy, since meshing one for a drawing would change what the next caller gets.
    return (solids[0] if len(solids) == 1 else cq.Compound.makeCompound(solids)).copy()


@lru_cache(maxsize=8)
def _solids(shape: Shape, called: str) -> list[cq.Solid]:
    """Those that touch are fused, where the kernel can."""
    whole = _from_step(shape) if shape.file else cq.Shape.importBrep(io.BytesIO(shape.content))
    solids = whole.Solids() or [cq.Solid.makeSolid(each) for each in whole.Shells() if each.wrapped.Closed()]
    if not solids:
        raise InputError(f"{called} holds no solid that can be read", "Export it again, as solids")
    if len(solids) > MOST_SOLIDS or len(whole.Faces()) > MOST_FACES:
        mend = f"Use a simplified model, of up to {MOST_SOLIDS} solids and {MOST_FACES} faces"
        raise InputError(f"{called} has {len(solids)} solids and {len(whole.Faces())} faces", mend)
    solids = [each if each.isValid() else each.fix() for each in solids]
    if not all(each.isValid() and each.Solids() and each.Volume() > 0 for each in solids):
        raise InputError(
            f"{called} has faults that cannot be healed", "Repair it in a CAD program, and export it again"
        )
    if (across := whole.BoundingBox().DiagonalLength) > _LARGEST or across < 1:
        raise InputError(f"{called} is {across:.3g} mm across", "Check the unit that it was made in")
    if len(solids) > 1:
        volumes = [each.Volume() for each in solids]
        try:
            fused = solids[0].fuse(*solids[1:]).clean()
        except ValueError:
            return solids
        if fused.isValid() and 0.999 * max(volumes) <= fused.Volume() <= 1.001 * sum(volumes):
            return fused.Solids()
    return solids


def _from_step(shape: Shape) -> cq.Shape:
    """In mm, whatever the file's unit."""
    Message.DefaultMessenger_s().RemovePrinters(Message_PrinterOStream.get_type_descriptor_s())
    reader = STEPControl_Reader()
    Interface_Static.SetCVal_s("xstep.cascade.unit", "MM")
    damaged = InputError(f"{shape.file} is damaged", "Download or export it again")
    try:
        if reader.ReadStream("part", io.BytesIO(shape.content)) != IFSelect_RetDone:
            raise damaged
        # A file with entities missing would give part of its shape without a word.
        if not reader.WS().ModelCheckList().IsEmpty(True) or not reader.TransferRoots():
            raise damaged
        return cq.Shape.cast(reader.OneShape())
    except InputError:
        raise
    except Exception:  # the kernel's exceptions share no narrower base
        raise damaged from None


class _Inside:
    def __init__(self, shape: cq.Shape) -> None:
        self._solids = [BRepClass3d_SolidClassifier(each.wrapped) for each in shape.Solids()]

    def __call__(self, point: Vector) -> bool:
        for each in self._solids:
            each.Perform(gp_Pnt(*point), 1e-6)
        return any(each.State() == TopAbs_IN for each in self._solids)

    def share_of(self, place: Place, diameter: float) -> float:
        """Of a circle about the z of `place`."""
        angles = [0.2 + math.tau * k / 8 for k in range(8)]
        return sum(self(place.turned(each).point((diameter / 2, 0, 0))) for each in angles) / len(angles)


def _port_faults(port: Port, shape: cq.Shape, inside: _Inside) -> Iterator[str]:
    if isinstance(port, Round):
        small, large = (_CORE if port.form else 1) * port.diameter - _PROBE, port.diameter + _PROBE
        places = (port.place.shifted(z=share * port.length) for share in (0.5, 0.25, 0.75, 0.1, 0.9))
        sense = 1 if isinstance(port, Bore) else -1
        if all(sense * (inside.share_of(each, large) - inside.share_of(each, small)) < 0.5 for each in places):
            yield f"there is no {'bore' if sense > 0 else 'seat'} of Ø{port.diameter:g} on its z axis"
        return
    if not _has_face(shape, port.place):
        yield "no flat face lies there and looks along its z"
    if isinstance(port, Holes):
        small = (_CORE if port.thread else 1) * port.diameter - _PROBE
        for x, y in port.points:
            middle = port.place.shifted(x, y, -port.depth / 2)
            if inside.share_of(middle, small) or not inside.share_of(middle, 1.1 * port.diameter + 1):
                yield f"there is no hole of Ø{port.diameter:g} at ({x:g}, {y:g})"
        if not (port.blind or port.thread or _has_face(shape, port.other_side().place)):
            yield f"no flat face lies {port.depth:g} mm behind it, for a bolt's head or nut"


def _has_face(shape: cq.Shape, place: Place) -> bool:
    flats = (each for each in shape.Faces() if each.geomType() == "PLANE")
    return any(
        dot(each.normalAt().toTuple(), place.z) > 1 - 1e-6 and abs(place.local(each.Center().toTuple())[2]) < 0.02
        for each in flats
    )
