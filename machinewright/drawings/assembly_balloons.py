"""Gives every item of an assembly a balloon, on a view where it can be seen."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

import cadquery as cq
import numpy as np

from machinewright.drawings.assembly_items import Item, is_bolt, leader_groups, stays_whole
from machinewright.drawings.balloons import Callout, Callouts
from machinewright.drawings.drawing import Drawing
from machinewright.drawings.pictorial import isometrics, view_of
from machinewright.drawings.projection.mesh import mesh_of
from machinewright.drawings.projection.picture import Body, Picture, points_in, project, seen_from
from machinewright.drawings.projection.section import section
from machinewright.drawings.view import View
from machinewright.drawings.wording import say
from machinewright.errors import BuildError
from machinewright.parts.place import Place, X, Y, Z
from machinewright.parts.ports import KeyBed
from machinewright.parts.product import Instance

# In cells of a picture's grid: less than the first is too little of an item to point at; the second is plenty.
_LEAST_AREA, _AMPLE_AREA = 8, 60
_DETAIL_ON_PAPER = 42.0

Sharers = tuple[Item, ...]


class Scene:
    """An assembly's solids in their places, and its items by the leader that they share."""

    def __init__(self, instances: Sequence[Instance], solids: Mapping[str, cq.Shape], items: Sequence[Item]) -> None:
        self.instances = instances
        self.numbers = [instance.number for instance in instances]
        self.bodies = [Body(solids[instance.number], instance.place) for instance in instances]
        self.groups = leader_groups(items, instances)

    def size(self, frame: Place) -> list[float]:
        return np.ptp(np.concatenate([points_in(body, frame) for body in self.bodies], axis=1), axis=1).tolist()

    def without_shanks(self, picture: Picture) -> Picture:
        """For pointing at a bolt's head, rather than at its tip seen through a hole."""
        bolts = ((k, instance) for k, instance in enumerate(self.instances) if is_bolt(instance.part))
        return picture.only_above({k: bolt.place.shifted(z=-0.5) for k, bolt in bolts})

    def section(self, plane: Place) -> Picture:
        return section(self.bodies, plane, self._uncut(plane))

    def section_to_show(self, target: int, plane: Place, reach: float) -> Picture:
        """Whatever closes round the body at the plane's origin is cut, even if it is usually left whole."""
        uncut = {target} if len(self.bodies[target].shape.Solids()) > 1 else set()
        for k in self._uncut(plane):
            points = points_in(self.bodies[k], plane)
            if k == target or points.min(axis=1).max() > 0 or points.max(axis=1).min() < 0:
                uncut.add(k)
        return section(self.bodies, plane, uncut, reach)

    def _uncut(self, plane: Place) -> set[int]:
        return {k for k, instance in enumerate(self.instances) if stays_whole(instance, plane)}


def _seen(group: Sharers, picture: Picture) -> Item | None:
    """The first item of the group of which enough shows."""
    for item in group:
        if max(picture.area([body]) for body in item.bodies) >= _LEAST_AREA:
            return item
    return None


def _callout(group: Sharers, picture: Picture, within: float = math.inf) -> Callout | None:
    """The balloon next to the leader is that of the item which it touches."""
    if (first := _seen(group, picture)) is None:
        return None
    labels = [first.label, *(item.label for item in group if item is not first)]
    callout = Callout.on(picture, first.bodies, labels, within)
    return callout if len(callout.points) else None


def best_isometric(scene: Scene, main: Place, cut: Picture | None) -> Picture:
    """From the corner that shows most of the items that the section does not."""
    wanted = [group for group in scene.groups if not (cut and _seen(group, cut))]
    best, most = None, -1
    for frame in isometrics(main):
        picture = project(scene.bodies, frame)
        heads = scene.without_shanks(picture)
        areas = (max(heads.area([body]) for body in group[0].bodies) for group in wanted)
        if (score := sum(min(area, _AMPLE_AREA) + _AMPLE_AREA * (area >= _LEAST_AREA) for area in areas)) > most:
            best, most = picture, score
        if most == 2 * _AMPLE_AREA * len(wanted):
            break
    assert best
    return best


def add_balloons(
    drawing: Drawing,
    scene: Scene,
    cut: tuple[View, Picture] | None,
    isometric: tuple[View, Picture],
    square: Sequence[tuple[View, Picture]],
) -> None:
    """On the section for what it cuts, then the isometric, then the square views, then a section of its own."""
    waiting = list(scene.groups)
    placed: dict[View, list[Callout]] = {}

    def place(view: View, picture: Picture, groups: Sequence[Sharers], within: float = math.inf) -> None:
        for group in list(groups):
            if callout := _callout(group, picture, within):
                placed.setdefault(view, []).append(callout)
                if group in waiting:
                    waiting.remove(group)

    views = [isometric, *filter(None, [cut]), *square]
    heads = {view: scene.without_shanks(picture) for view, picture in views}
    if cut:
        place(cut[0], heads[cut[0]], [group for group in waiting if _meets(scene, group, cut[1].view)])
    for view, picture in heads.items():
        place(view, picture, [group for group in waiting if _seen(group[:1], picture)])
    for view, picture in (*heads.items(), *views):
        place(view, picture, waiting)
    while waiting:
        group = max(waiting, key=lambda group: _is_key(scene.instances[group[0].bodies[0]]))
        view, picture, radius = _section_through(scene, group[0])
        hatched = {face.body for face in picture.cut_faces}
        hosts = [each for each in scene.groups if each not in waiting and hatched.intersection(each[0].bodies)]
        place(drawing.add(view), picture, [*waiting, *hosts[:3]], 0.9 * radius)
        if group in waiting:
            raise BuildError(f"{group[0].name} ({group[0].number}) shows in no view, so it can have no balloon")
    for view, callouts in placed.items():
        view.add(Callouts(callouts))


def _meets(scene: Scene, group: Sharers, plane: Place) -> bool:
    heights = (points_in(scene.bodies[body], plane)[2] for body in group[0].bodies)
    return any(z.min() < 0 < z.max() for z in heights)


def _is_key(instance: Instance) -> bool:
    ports = instance.part.ports().values()
    return bool(ports) and all(isinstance(port, KeyBed) for port in ports)


def _section_through(scene: Scene, item: Item) -> tuple[View, Picture, float]:
    """Across a key, along a screw, and otherwise through the part's largest face. Also the radius that it shows."""
    instance, body = scene.instances[item.bodies[0]], scene.bodies[item.bodies[0]]
    points = mesh_of(body.shape).points
    size, centre = np.ptp(points, axis=0), (points.min(axis=0) + points.max(axis=0)) / 2
    ports = instance.part.ports()
    if _is_key(instance):
        normal = instance.place.direction(next(iter(ports.values())).place.x)
    elif "thread" in ports:
        normal = min(instance.place.x, instance.place.y, key=lambda axis: abs(axis[2]))
    else:
        normal = instance.place.direction((X, Y, Z)[int(size.argmin())])
    frame = seen_from(normal, Z if abs(normal[2]) < 0.99 else Y)
    plane = Place(instance.place.point(tuple(centre.tolist())), frame.x, frame.z)
    across = float(np.hypot(*points_in(body, plane)[:2]).max())
    radius = min(4 * across, across + 30)
    picture = scene.section_to_show(item.bodies[0], plane, 1.05 * radius)
    title = say("SECTION AT ITEM {item}", item=item.label)
    whole = view_of(picture, parts=scene.numbers)
    return View(title, _DETAIL_ON_PAPER, window=(whole, (0.0, 0.0), radius)), picture, radius
