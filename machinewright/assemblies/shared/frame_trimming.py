"""From centre lines to members that are cut to fit, with the place of every weld between them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from machinewright.calc.frame.joints import TOUCH, Face, Joint, exit_face, tip
from machinewright.calc.frame.model import Bar, Frame, Sections
from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts.member import SQUARE, End, SawCut, cut_outline, where_deepest
from machinewright.parts.place import Place, Vector
from machinewright.standards.sections import Section

# A weld bridges this much of a gap.
_ROOT_GAP = 1.5
_SKIN = 0.05


def vector(array: np.ndarray) -> Vector:
    x, y, z = np.asarray(array, dtype=float).tolist()
    return (round(x, 9) + 0.0, round(y, 9) + 0.0, round(z, 9) + 0.0)


@dataclass(frozen=True)
class Trimmed:
    """A bar with the cuts at its start and its end. An end with no cuts is free: square, `run_on` past its point."""

    bar: Bar
    section: Section
    cuts: tuple[End, End] = ((), ())
    run_on: tuple[float, float] = (0.0, 0.0)

    @property
    def place(self) -> Place:
        return Place(self.bar.start, tuple(self.bar.axes[0].tolist()), tuple(self.bar.axes[2].tolist()))

    def end(self, end: int) -> End:
        return self.cuts[end] or ((SawCut(back=-self.run_on[end]),) if self.run_on[end] else SQUARE)

    def cut_by(self, end: int, normal: np.ndarray, level: float) -> Trimmed:
        """Keeping what lies beyond a plane, and dropping any cut that no longer leaves a face."""
        point, inward = tip(self.bar, end)
        x, y, back = vector(np.array([*(-self.bar.axes[:2] @ normal), level - normal @ point]) / (normal @ inward))
        cuts = tuple(dict.fromkeys((*self.cuts[end], SawCut(x, y, back))))
        for cut in cuts:
            face = cut_outline(self.section, cut, cuts)
            others = tuple(other for other in cuts if other is not cut)
            if others and all(cut.taken(*at) - max(other.taken(*at) for other in others) < _SKIN for at in face):
                cuts = others
        return replace(self, cuts=(self.cuts[0], cuts) if end else (cuts, self.cuts[1]))

    def on_cut(self, end: int, cut: SawCut, points: Sequence[tuple[float, float]], inset: float = 0.0) -> np.ndarray:
        """Points of the section, where they lie on one cut."""
        point, inward = tip(self.bar, end)
        flat = np.array(points).reshape(-1, 2)
        taken = cut.back + inset + flat @ (cut.slope_x, cut.slope_y)
        return point + flat @ self.bar.axes[:2] + np.outer(taken, inward)

    def sawn_face(self, end: int, cut: SawCut) -> np.ndarray:
        """The corners of the outline that a cut leaves, then the middle of each edge that is not a ridge."""
        corners = cut_outline(self.section, cut, self.end(end))
        middles = (((x0 + x1) / 2, (y0 + y1) / 2) for (x0, y0), (x1, y1) in pairwise(corners + corners[:1]))
        others = [other for other in self.end(end) if other != cut]
        clear = [at for at in middles if all(cut.taken(*at) - other.taken(*at) > 1e-6 for other in others)]
        return self.on_cut(end, cut, corners + clear)

    @cached_property
    def planes(self) -> tuple[np.ndarray, np.ndarray]:
        """The outward normal and the level of each face of the trimmed box."""
        faces = [Face(axis, sign) for axis in (0, 1) for sign in (1, -1)]
        normals, levels = (
            [face.normal(self.bar) for face in faces],
            [face.level(self.bar, self.section) for face in faces],
        )
        for end in (0, 1):
            point, inward = tip(self.bar, end)
            for cut in self.end(end):
                normal = (cut.slope_x, cut.slope_y) @ self.bar.axes[:2] - inward
                normals.append(normal / np.linalg.norm(normal))
                levels.append(normals[-1] @ (point + cut.back * inward))
        return np.array(normals), np.array(levels)

    def outside_by(self, points: np.ndarray) -> np.ndarray:
        normals, levels = self.planes
        return (points @ normals.T - levels).max(axis=1)

    @cached_property
    def edges(self) -> np.ndarray:
        """The edges of the trimmed box, drawn in a little so that faces in contact do not count as crossing."""
        x, y = self.section.width / 2 - 2 * _SKIN, self.section.depth / 2 - 2 * _SKIN
        box, found = [(-x, -y), (x, -y), (x, y), (-x, y)], []
        for end in (0, 1):
            for cut in self.end(end):
                ring = self.on_cut(end, cut, where_deepest(box, cut, self.end(end)), 2 * _SKIN)
                found += list(zip(ring, np.roll(ring, -1, axis=0), strict=True))
        for corner in box:
            deepest = (max(self.end(end), key=lambda cut: cut.taken(*corner)) for end in (0, 1))
            start, finish = (self.on_cut(end, cut, [corner], 2 * _SKIN)[0] for end, cut in enumerate(deepest))
            found.append((start, finish))
        return np.array(found)

    def pierced_by(self, other: Trimmed) -> np.ndarray:
        """A point on each stretch of the other's edges that lies inside this."""
        normals, levels = self.planes
        start, step = other.edges[:, 0], other.edges[:, 1] - other.edges[:, 0]
        room, rate = levels - _SKIN - start @ normals.T, step @ normals.T
        share = room / np.where(np.abs(rate) < 1e-9, 1e-9, rate)
        enter = np.where(rate <= -1e-9, share, 0).max(axis=1).clip(min=0)
        leave = np.where(rate > -1e-9, share, 1).min(axis=1).clip(max=1)
        return (start + step * ((enter + leave) / 2)[:, None])[enter < leave]


@dataclass(frozen=True)
class Seam:
    """Where one end of a bar is welded to another bar. `flared` marks a weld that runs along a rounded corner."""

    bar: int
    end: int
    host: int
    point: Vector
    is_mitre: bool = False
    flared: bool = False


@dataclass
class _Trimmer:
    members: list[Trimmed]
    mitred: set[tuple[int, int]] = field(default_factory=set)

    def butt(self, index: int, end: int, host: int, face: Face) -> None:
        own, other = self.members[index], self.members[host]
        if not other.section.flat_width(bool(face.axis), face.sign):
            raise GeometryError(
                f"{own.bar.name} ends on a side of {other.bar.name} that is not flat",
                "Use square tube; or turn the angle (give `up`, or swap its ends) so that its back faces the joint, "
                "or its legs match those of the angle that it is mitred to",
            )
        self.members[index] = own.cut_by(end, face.normal(other.bar), face.level(other.bar, other.section))

    def mitre(self, joint: Joint) -> Seam:
        point, inward = tip(self.members[joint.bar].bar, joint.end)
        host_end = self.nearer_end(joint.host, point)
        normal = inward - tip(self.members[joint.host].bar, host_end)[1]
        for index, end, sign in ((joint.bar, joint.end, 1), (joint.host, host_end, -1)):
            self.members[index] = self.members[index].cut_by(end, sign * normal, sign * normal @ point)
            self.mitred.add((index, end))
        own = self.members[joint.bar]
        face = own.sawn_face(joint.end, own.cuts[joint.end][-1])
        best = max(face, key=lambda each: round(each[2] - 0.01 * np.linalg.norm(each - point), 6))
        return Seam(joint.bar, joint.end, joint.host, vector(best), is_mitre=True)

    def nearer_end(self, index: int, point: np.ndarray) -> int:
        bar = self.members[index].bar
        return int(bar.nearest(point) > bar.length / 2)

    def near_pairs(self, reach: float) -> np.ndarray:
        """Each (later, earlier) pair whose boxes come within reach."""
        corners = [each.edges.reshape(-1, 3) for each in self.members]
        low, high = (np.array([extreme(each, axis=0) for each in corners]) for extreme in (np.min, np.max))
        depth = (np.minimum(high[:, None], high) - np.maximum(low[:, None], low)).min(axis=2)
        return np.argwhere(np.tril(depth > -reach, -1))

    def part_the_overlaps(self) -> None:
        """A brace into a corner meets a second member, and is cut to a point."""
        for later, earlier in self.near_pairs(0).tolist():
            a, b = self.members[later], self.members[earlier]
            if not len(shared := np.concatenate([a.pierced_by(b), b.pierced_by(a)])):
                continue
            for index, host in ((later, earlier), (earlier, later)):
                own, other, end = self.members[index], self.members[host], self.nearer_end(index, shared[0])
                face, setback = exit_face(own.bar, end, other.bar, other.section)
                reach = min(own.bar.length / 2, 2 * max(own.section.depth, own.section.width))
                if own.cuts[end] and setback < max(cut.back for cut in own.cuts[end]) + reach:
                    self.butt(index, end, host, face)
                    break
            else:
                raise GeometryError(
                    f"{a.bar.name} runs into {b.bar.name}",
                    "Move them apart, or where they cross, split one into two members that end on the other",
                )

    def run_through(self, joints: Sequence[Joint]) -> None:
        """Lengthen each free end until it covers whatever butts beside it."""
        for joint in joints:
            if joint.face is None:
                continue
            own, host = self.members[joint.bar], self.members[joint.host]
            points = np.concatenate([own.sawn_face(joint.end, cut) for cut in own.cuts[joint.end]])
            height = points @ joint.face.normal(host.bar) - joint.face.level(host.bar, host.section)
            along = (points[np.abs(height) < _SKIN] - host.bar.start) @ host.bar.axes[2]
            wanted = (-along.min(initial=0), along.max(initial=0) - host.bar.length)
            start, end = (round(max(had, float(more)), 6) for had, more in zip(host.run_on, wanted, strict=True))
            if (start, end) != host.run_on:
                self.members[joint.host] = replace(host, run_on=(start, end))

    def seams(self) -> Iterator[Seam]:
        neighbours: dict[int, list[int]] = {index: [] for index in range(len(self.members))}
        for later, earlier in self.near_pairs(_ROOT_GAP).tolist():
            neighbours[later].append(earlier)
            neighbours[earlier].append(later)
        for index, own in enumerate(self.members):
            for end in (0, 1):
                for cut in own.cuts[end] if (index, end) not in self.mitred else ():
                    yield from self._seam(index, end, own.sawn_face(end, cut), neighbours[index])

    def _seam(self, index: int, end: int, face: np.ndarray, near: list[int]) -> Iterator[Seam]:
        own = self.members[index]
        gaps = np.array([self.members[other].outside_by(face) for other in near]).reshape(len(near), len(face))
        if not near or gaps.min(axis=0).max() > _ROOT_GAP:
            beneath = (
                phrase(" {bar}", bar=self.members[near[gaps.mean(axis=1).argmin()]].bar.name) if near else " its joint"
            )
            raise GeometryError(
                f"the {('start', 'end')[end]} of {own.bar.name} overhangs{beneath}, so it cannot be welded all round",
                "Give it a narrower section, end it clear of the corner, or list it before the other",
            )
        # The host is the one that it stands on most, not one that it brushes at the edge.
        host = near[int(gaps.clip(min=0).mean(axis=1).round(6).argmin())]
        other, points = self.members[host], face[gaps[near.index(host)] < TOUCH]
        if not len(points):
            return
        local = (points - other.bar.start) @ other.bar.axes[:2].T
        half = np.array((other.section.width, other.section.depth)) / 2
        from_corner = (half - np.abs(local)).max(axis=1)
        flared = other.section.shape == "tube" and from_corner.min() < other.section.radius / 2
        best = (from_corner + 1e-3 * points @ (-0.1, -0.3, 1)).round(6).argmax()
        yield Seam(index, end, host, vector(points[best]), flared=bool(flared))


def trim(frame: Frame, sections: Sections, joints: Sequence[Joint]) -> tuple[list[Trimmed], list[Seam]]:
    trimmer = _Trimmer([Trimmed(bar, sections[bar.group]) for bar in frame.bars])
    mitres = [trimmer.mitre(joint) for joint in joints if joint.kind == "mitre"]
    for joint in joints:
        if joint.face and joint.first:
            trimmer.butt(joint.bar, joint.end, joint.host, joint.face)
    trimmer.part_the_overlaps()
    trimmer.run_through(joints)
    trimmer.part_the_overlaps()
    return trimmer.members, [*mitres, *trimmer.seams()]
