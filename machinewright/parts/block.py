"""A machined block, with holes and grooves on any of its six faces."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts import planar
from machinewright.parts.cavity import Cavity, closer_than, shared_volume
from machinewright.parts.contour import Contour
from machinewright.parts.holes import THINNEST_WALL, Pattern, check_layout, check_names, openings
from machinewright.parts.part import Cut, MadePart
from machinewright.parts.place import Place, Vector, X, Y, Z, add, dot, scale
from machinewright.parts.ports import Bore, Face, Port
from machinewright.standards.bars import flat_bar_for
from machinewright.standards.plates import thicknesses
from machinewright.units import rounded_up

Side = Literal["top", "bottom", "front", "back", "left", "right"]

# Left on a size for milling. A flame-cut edge is hard and out of square, and needs more.
_ALLOWANCE, _FLAME_ALLOWANCE = 2.0, 8.0

# Each face's x and outward normal. Seen from outside, a side face has x to the right and y up the block.
FACES: dict[Side, tuple[Vector, Vector]] = {
    "top": (X, Z),
    "bottom": (X, (0, 0, -1)),
    "front": (X, (0, -1, 0)),
    "back": ((-1, 0, 0), Y),
    "left": ((0, -1, 0), (-1, 0, 0)),
    "right": (Y, X),
}


@dataclass(frozen=True)
class Groove:
    """A groove right across a face, running `along` that face's x or y, at `offset` on its other axis.

    A round groove's `width` is the diameter of its cutter: deeper than half of that, it is a U. A square
    groove that is flush with an edge is a step.
    """

    name: str
    face: Side
    shape: Literal["round", "vee", "square"]
    width: float
    depth: float
    along: Literal["x", "y"] = "y"
    offset: float = 0.0

    @property
    def mouth(self) -> float:
        """Its width at the face."""
        shallow = self.shape == "round" and self.depth < self.width / 2
        return 2 * math.sqrt(self.depth * (self.width - self.depth)) if shallow else self.width

    @property
    def section(self) -> Contour:
        """With the face along y = 0 and the material below it."""
        half, depth = self.mouth / 2, self.depth
        if self.shape == "vee":
            return Contour.polygon([(-half, 0), (0, -depth), (half, 0)])
        if self.shape == "square":
            return Contour.rectangle(self.width, depth, centre=(0, -depth / 2))
        if depth <= half + 1e-9:
            return Contour(((-half, 0.0, depth / half), (half, 0.0, 0.0)))
        return Contour(((-half, 0.0, 0.0), (-half, half - depth, 1.0), (half, half - depth, 0.0), (half, 0.0, 0.0)))

    def features(self) -> tuple[str, str, str]:
        return (f"width of {self.name}", f"depth of {self.name}", f"position of {self.name}")


@dataclass(frozen=True, kw_only=True)
class Block(MadePart):
    """`length` along x and `width` along y, both centred on the origin, and `height` from z = 0 up.

    Holes are given from the middle of their face, in that face's axes (see `FACES`). Features may not run
    together unless `meets` pairs their names, as for a set screw that enters a bore.
    Ports: the six faces; those of each pattern; a round groove's `Bore`; a square groove's floor.
    """

    family = "block"
    length: float
    width: float
    height: float
    holes: tuple[tuple[Side, Pattern], ...] = ()
    grooves: tuple[Groove, ...] = ()
    meets: tuple[tuple[str, str], ...] = ()

    def __post_init__(self) -> None:
        if min(self.size) <= 0:
            raise GeometryError(f"{self.name} has a size that is not above zero", "Give positive sizes")
        check_names(self.name, (*FACES, *(p.name for _, p in self.holes), *(g.name for g in self.grooves)))
        for side, pattern in self.holes:
            across, up, deep = self.extent(self.face(side))
            pattern.check_depth(self.name, deep)
            check_layout(self.name, Contour.rectangle(across, up), openings([pattern]))
        for groove in self.grooves:
            self._check_groove(groove)
        for a, b in self._neighbours(widest=True):
            meant = (a.feature, b.feature) in self.meets or (b.feature, a.feature) in self.meets
            if not meant and closer_than(a, b, THINNEST_WALL - 1e-6):
                raise GeometryError(
                    f"{self.name}: {a.label} runs into {b.label}", "Move them apart, or pair their names in `meets`"
                )

    @property
    def size(self) -> Vector:
        return (self.length, self.width, self.height)

    def extent(self, frame: Place) -> Vector:
        """The block's sizes along the axes of a frame."""
        return (abs(dot(frame.x, self.size)), abs(dot(frame.y, self.size)), abs(dot(frame.z, self.size)))

    def face(self, side: Side) -> Place:
        x, normal = FACES[side]
        return Place(add((0, 0, self.height / 2), scale(normal, abs(dot(normal, self.size)) / 2)), x, normal)

    def groove_place(self, groove: Groove) -> Place:
        """The frame of the groove's section at the end where it starts: y out of the face, z along the groove."""
        face = self.face(groove.face)
        across, run = (face.x, scale(face.y, -1)) if groove.along == "y" else (face.y, face.x)
        middle = Place(face.origin, across, run).shifted(x=groove.offset)
        return middle.shifted(z=-self.extent(middle)[2] / 2)

    @cached_property
    def volume(self) -> float:
        holes = sum(pattern.volume(self.extent(self.face(side))[2]) for side, pattern in self.holes)
        grooves = sum(groove.section.area * self.extent(self.groove_place(groove))[2] for groove in self.grooves)
        taken_twice = sum(shared_volume(a, b) for a, b in self._neighbours(widest=False)) if self.meets else 0.0
        return math.prod(self.size) - holes - grooves + taken_twice

    @property
    def rough_size(self) -> Vector:
        """Thickness, width and length before milling. Cold-drawn bar of the finished size is left as it comes."""
        thickness, width, length = sorted(self.size)
        drawn = self.material.name.endswith(" CD")
        for more_thick, more_wide in ((0, 0), (0, _ALLOWANCE), (_ALLOWANCE, 0)) if drawn else ():
            bar = flat_bar_for(thickness + more_thick, width + more_wide, self.supply)
            if bar and (more_thick or bar[0] == thickness) and (more_wide or bar[1] == width):
                return (*bar, rounded_up(length + 2 * _ALLOWANCE))
        if bar := flat_bar_for(thickness + _ALLOWANCE, width + _ALLOWANCE, self.supply):
            return (*bar, rounded_up(length + 2 * _ALLOWANCE))
        plate = min(thicknesses(thickness + _ALLOWANCE, self.supply), default=rounded_up(thickness + _ALLOWANCE, 10))
        return plate, rounded_up(width + _FLAME_ALLOWANCE), rounded_up(length + _FLAME_ALLOWANCE)

    @property
    def from_plate(self) -> bool:
        return flat_bar_for(*self.rough_size[:2], self.supply) != self.rough_size[:2]

    @property
    def stock(self) -> str:
        thickness, width, length = self.rough_size
        if self.from_plate:
            return phrase("Plate {t:g} × {width:g} × {length:g}", t=thickness, width=width, length=length)
        return phrase("Flat bar {t:g} × {width:g} × {length:g}", t=thickness, width=width, length=length)

    def features(self) -> tuple[str, ...]:
        holes = (name for _, pattern in self.holes for name in pattern.features())
        return ("length", "width", "height", *holes, *(name for groove in self.grooves for name in groove.features()))

    def ports(self) -> dict[str, Port]:
        ports: dict[str, Port] = {side: Face(self.face(side)) for side in FACES}
        for side, pattern in self.holes:
            ports |= pattern.ports(self.face(side), self.extent(self.face(side))[2])
        for groove in self.grooves:
            start = self.groove_place(groove)
            run = self.extent(start)[2]
            if groove.shape == "round":
                ports[groove.name] = Bore(start.shifted(y=groove.width / 2 - groove.depth), groove.width, run)
            elif groove.shape == "square":
                ports[groove.name] = Face(Place(start.point((0, -groove.depth, run / 2)), start.z, start.y))
        return ports

    def cuts(self) -> tuple[Cut, ...]:
        thickness, width, length = self.rough_size
        stock = self.stock if self.from_plate else phrase("Flat bar {t:g} × {width:g}", t=thickness, width=width)
        return (Cut(self.name, stock, self.material.name, length),)

    def _check_groove(self, groove: Groove) -> None:
        if min(groove.width, groove.depth) <= 0:
            raise GeometryError(f"{self.name}: the groove {groove.name!r} has no size", "Give positive sizes")
        across, deep, _ = self.extent(self.groove_place(groove))
        if groove.depth > deep - THINNEST_WALL:
            raise GeometryError(
                f"{self.name}: the groove {groove.name!r} cuts the block in two", f"Make it less than {deep:g} mm deep"
            )
        wall = across / 2 - abs(groove.offset) - groove.mouth / 2
        is_step = groove.shape == "square" and abs(wall) < 1e-6 and groove.width < across - THINNEST_WALL
        if wall < THINNEST_WALL - 1e-6 and not is_step:
            raise GeometryError(
                f"{self.name}: the groove {groove.name!r} breaks out of the side", "Move it inward or make it narrower"
            )

    def _cavities(self, widest: bool) -> Iterator[Cavity]:
        """With `widest`, threads have their full diameter and drill points are counted as cylinders."""
        for side, pattern in self.holes:
            face, sunk = self.face(side), pattern.counterbore_depth
            depth = pattern.depth + pattern.point_length / (1 if widest else 3) or self.extent(face)[2]
            bores = pattern.contours(pattern.nominal if widest else pattern.diameter)
            for (label, mouth), bore in zip(openings([pattern]), bores, strict=True):
                yield Cavity.of(pattern.name, label, bore, face, (-depth, -sunk))
                if sunk:
                    yield Cavity.of(pattern.name, label, mouth, face, (-sunk, 0.0))
        for groove in self.grooves:
            start = self.groove_place(groove)
            yield Cavity.of(
                groove.name, f"the groove {groove.name!r}", groove.section, start, (0, self.extent(start)[2])
            )

    def _neighbours(self, widest: bool) -> Iterator[tuple[Cavity, Cavity]]:
        cavities = list(self._cavities(widest))
        boxes = [(c.box[0][0], c.box[1][0], c.box[0][1], c.box[1][1]) for c in cavities]
        pairs = ((cavities[i], cavities[j]) for i, j in planar.near_pairs(boxes, THINNEST_WALL))
        return ((a, b) for a, b in pairs if a.feature != b.feature)
