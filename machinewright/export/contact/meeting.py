"""Two solids in a relative place. What is measured of them is remembered, since it depends on nothing else."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Section
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.Extrema import Extrema_ExtFlag
from OCP.TopoDS import TopoDS_Shape
from OCP.TopTools import TopTools_ListOfShape

from machinewright.cache.memory import remembered
from machinewright.export.contact.form import FLUSH, PARALLEL, Form, Kind, box_gaps, moved_boxes
from machinewright.export.contact.rings import Lathe, most_shared
from machinewright.export.contact.shadows import forget_chords, shadows_apart
from machinewright.parts.place import Place
from machinewright.parts.solids.shapes import location

TOUCHING_GAP = 0.5
_MANY_FACE_PAIRS = 1000
_CORNERS_TRIED = 8

lathe_of = lru_cache(maxsize=256)(Lathe)


def forget_forms() -> None:
    """Each check makes its own forms, so what is kept of them would only hold their solids in memory."""
    lathe_of.cache_clear()
    forget_chords()


class Meeting(NamedTuple):
    """`place` is that of `other` in the frame of `fixed`."""

    fixed: Form
    other: Form
    place: Place

    @property
    def reversed(self) -> Meeting:
        return Meeting(self.other, self.fixed, self.place.inverse())

    @property
    def exact(self) -> Meeting:
        return Meeting(self.fixed.exact, self.other.exact, self.place)

    @property
    def _key(self) -> tuple[object, ...]:
        return self.fixed.digest, self.other.digest, self.place.origin, self.place.x, self.place.z

    def at_first_tooth(self) -> Meeting:
        """An equal meeting, which is the same for the like links of a chain all round a wheel."""
        if not (self.fixed.repeats or self.other.repeats):
            return self
        wheel, other, place = self if self.fixed.repeats else self.reversed
        assert wheel.repeats
        centre, (low, high) = place.local((0.0, 0.0, 0.0))[:2], other.box[:, :2]
        clear = math.hypot(*np.maximum(np.maximum(low - centre, centre - high), 0))
        if math.hypot(*place.z[:2]) > PARALLEL or clear < wheel.repeats.beyond:
            return self
        pitch = math.tau / wheel.repeats.times
        # The odd offset keeps a seated roller away from where rounding could give it to either tooth.
        turned = Place().turned(-pitch * math.floor(math.atan2(place.origin[1], place.origin[0]) / pitch + 0.3)) @ place
        origin, x, z = (
            tuple((np.round(vector, digits) + 0.0).tolist())
            for vector, digits in ((turned.origin, 7), (turned.x, 9), (turned.z, 9))
        )
        return Meeting(wheel, other, Place(origin, x, z))

    def shared_beyond(self, allowed: float) -> float | None:
        """The volume that they share if it is more than `allowed`, or else zero. None if the kernel fails."""
        shared = remembered(("shared", *self._key, allowed), lambda: _shared_beyond(self, allowed))
        return shared if shared == 0 or self.exact == self else self.exact.shared_beyond(allowed)

    def plainly_touch(self) -> bool:
        """A quick test that finds most contacts, and no false one."""
        exact = self.exact
        return remembered(("corner", *exact._key), lambda: _corner_on_face(exact) or _corner_on_face(exact.reversed))

    def touch(self) -> bool:
        exact = self.exact
        return remembered(("touch", *exact._key), lambda: _faces_touch(exact) or _inside(exact))


def _shared_beyond(meeting: Meeting, allowed: float) -> float | None:
    # Fasteners, shafts and wheels all lie about their own z, and the smaller solid is the likelier to be one.
    for own, other, place in sorted((meeting, meeting.reversed), key=lambda way: way.fixed.size):
        if most_shared(lathe_of(own, Place()), Lathe(other, place.inverse()), allowed) <= allowed:
            return 0.0
    shared = shared_volume(meeting)
    return shared if shared is None or shared > allowed else 0.0


def shared_volume(meeting: Meeting) -> float | None:
    """By the kernel alone."""
    fixed, other, place = meeting
    intricate = len(fixed.face_boxes) * len(other.face_boxes) > _MANY_FACE_PAIRS
    if intricate and not _surfaces_may_meet(meeting) and not _inside(meeting):
        return 0.0
    arguments, tools = TopTools_ListOfShape(), TopTools_ListOfShape()
    arguments.Append(fixed.solid.wrapped)
    tools.Append(other.solid.wrapped.Moved(location(place).wrapped))
    common = BRepAlgoAPI_Common()
    common.SetArguments(arguments)
    common.SetTools(tools)
    common.SetNonDestructive(True)
    common.SetToFillHistory(False)
    common.SetCheckInverted(False)
    common.Build()
    return sum(abs(solid.Volume()) for solid in cq.Shape.cast(common.Shape()).Solids()) if common.IsDone() else None


def _near_faces(meeting: Meeting) -> NDArray[np.intp]:
    """Pairs of faces whose boxes meet in the frame of either solid, and so do their rings about the z of either."""
    fixed, other, place = meeting
    back = place.inverse()
    rows, columns = np.nonzero(box_gaps(fixed.face_boxes[:, None], moved_boxes(other.face_boxes, place)[None]) <= FLUSH)
    for own, others in (
        (moved_boxes(fixed.face_boxes, back), other.face_boxes),
        (lathe_of(fixed, Place()).swept, Lathe(other, back).swept),
        (Lathe(fixed, place).swept, lathe_of(other, Place()).swept),
    ):
        near = box_gaps(own[rows], others[columns]) <= FLUSH
        rows, columns = rows[near], columns[near]
    return np.column_stack([rows, columns])


def _seated(meeting: Meeting, pairs: NDArray[np.intp]) -> bool:
    """Whether a pair of faces lies on one cylinder, as a shaft's seat and a hub's bore do."""
    (fixed, other, place), (rows, columns) = meeting, pairs.T
    own, others, turn = fixed.surfaces, other.surfaces, np.array([place.x, place.y, place.z])
    ways = others.axes[columns] @ turn, others.origins[columns] @ turn + place.origin - own.origins[rows]
    coaxial = np.abs(np.cross(own.axes[rows], ways)).max(axis=(0, 2)) < FLUSH
    cylinders = (own.kinds[rows] == Kind.CYLINDER) & (others.kinds[columns] == Kind.CYLINDER)
    return bool((cylinders & coaxial & (np.abs(own.radii[rows] - others.radii[columns]) < FLUSH)).any())


def _surfaces_may_meet(meeting: Meeting) -> bool:
    """Asks only about the faces that lie near each other, which on a toothed wheel are a few among hundreds."""
    (fixed, other, place), pairs = meeting, _near_faces(meeting)
    if not len(pairs) or shadows_apart(fixed, other, place, pairs):
        return False
    if _seated(meeting, pairs):
        return True
    rows, columns = np.unique(pairs[:, 0]), np.unique(pairs[:, 1])
    own = cq.Compound.makeCompound([fixed.faces[k] for k in rows])
    others = cq.Compound.makeCompound([other.faces[k] for k in columns])
    section = BRepAlgoAPI_Section(own.wrapped, others.wrapped.Moved(location(place).wrapped), False)
    section.SetNonDestructive(True)
    section.Build()
    return not section.IsDone() or bool(cq.Shape.cast(section.Shape()).Vertices())


def _within_reach(a: TopoDS_Shape, b: TopoDS_Shape) -> bool:
    distance = BRepExtrema_DistShapeShape(a, b, Extrema_ExtFlag.Extrema_ExtFlag_MIN)
    return bool(distance.IsDone() and distance.Value() <= TOUCHING_GAP)


def _corner_on_face(meeting: Meeting) -> bool:
    form, points = meeting.fixed, meeting.other.corners_at(meeting.place)
    points = points[box_gaps(form.box, np.stack([points, points], axis=1)) <= TOUCHING_GAP]
    gaps = box_gaps(form.face_boxes[:, None], np.stack([points, points], axis=1)[None])
    faces, corners = np.nonzero(gaps <= TOUCHING_GAP)
    order = np.argsort(np.ptp(form.face_boxes, axis=1).prod(axis=1)[faces], kind="stable")
    return any(
        _within_reach(form.faces[faces[k]].wrapped, cq.Vertex.makeVertex(*points[corners[k]]).wrapped)
        for k in order[:: len(order) // _CORNERS_TRIED + 1]
    )


def _faces_touch(meeting: Meeting) -> bool:
    """Asks face by face, the smallest first, since one contact is enough and whole solids are slow to measure."""
    fixed, other, place = meeting
    own, others = fixed.face_boxes, moved_boxes(other.face_boxes, place)
    gaps = box_gaps(own[:, None], others[None])
    rows, columns = np.nonzero(gaps <= TOUCHING_GAP)
    sizes = np.maximum(np.ptp(own, axis=1).sum(axis=1)[rows], np.ptp(others, axis=1).sum(axis=1)[columns])
    move = location(place).wrapped
    return any(
        _within_reach(fixed.faces[rows[k]].wrapped, other.faces[columns[k]].wrapped.Moved(move))
        for k in np.lexsort((sizes, np.abs(gaps[rows, columns]) > FLUSH))
    )


def _inside(meeting: Meeting) -> bool:
    """Whether, of two solids whose faces lie apart, one is buried in the other."""
    for outer, inner, place in (meeting, meeting.reversed):
        points = inner.corners_at(place)
        if ((outer.box[0] < points) & (points < outer.box[1])).all() and outer.holds(tuple(points[0].tolist())):
            return True
    return False
