"""A strip of sheet, bent or rolled along an open profile."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from machinewright.calc.bending import TIGHTEST_BEND, bend_allowance
from machinewright.errors import GeometryError
from machinewright.language.phrases import joined
from machinewright.parts import planar
from machinewright.parts.contour import Contour, Point
from machinewright.parts.holes import Pattern, check_layout, check_names, openings
from machinewright.parts.part import Blank, Cut, MadePart
from machinewright.parts.place import Place
from machinewright.parts.ports import Face, Port
from machinewright.standards.plates import stock_name

# A hole whose edge is nearer to a bend than this many thicknesses is pulled out of round.
_CLEAR_OF_BEND = 2.0


@dataclass(frozen=True)
class Flat:
    """A straight stretch, `length` long between its bends. Holes are given from its middle: x along, y across."""

    name: str
    length: float
    holes: tuple[Pattern, ...] = ()


@dataclass(frozen=True)
class Bend:
    """A turn through `angle`, positive toward the top face, with an inside `radius`."""

    angle: float
    radius: float

    def setback(self, thickness: float) -> float:
        """From where the bend starts to the outside corner, or to its outermost point past a right angle."""
        return (self.radius + thickness) * math.tan(min(abs(self.angle), math.pi / 2) / 2)


@dataclass(frozen=True)
class Stretch:
    """Where a flat or a bend lies: `start` is on the bottom face, in x and z. `developed` is along the blank."""

    segment: Flat | Bend
    start: Point
    heading: float
    developed: tuple[float, float]

    def point(self, along: float, up: float) -> Point:
        c, s = math.cos(self.heading), math.sin(self.heading)
        return (self.start[0] + along * c - up * s, self.start[1] + along * s + up * c)


def flanged(
    thickness: float, legs: Sequence[Flat], angles: Sequence[float], radius: float = 0.0
) -> tuple[Flat | Bend, ...]:
    """A press-brake profile from legs measured to the outside corners, with holes from the middle of those lengths.

    The inside radius is the thickness unless it is given.
    """
    if len(angles) != len(legs) - 1:
        raise GeometryError(f"{len(legs)} legs need {len(legs) - 1} bends, not {len(angles)}")
    bends = [Bend(angle, radius or thickness) for angle in angles]
    setbacks = [0.0, *(bend.setback(thickness) for bend in bends), 0.0]
    profile: list[Flat | Bend] = []
    for k, leg in enumerate(legs):
        before, after = setbacks[k : k + 2]
        holes = tuple(pattern.moved((after - before) / 2, 0.0) for pattern in leg.holes)
        profile += [Flat(leg.name, leg.length - before - after, holes), *bends[k : k + 1]]
    return tuple(profile)


@dataclass(frozen=True, kw_only=True)
class BentSheet(MadePart):
    """The profile starts at the origin along x, from z = 0 to z = `thickness`. `width` is centred on y = 0.

    Ports: `NAME.top` and `NAME.bottom` in the middle of each flat; those of each pattern, on the top face;
    `front` and `back`, the edges at -y and +y, level with the origin and with x along the part's.
    """

    family = "bent_sheet"
    width: float
    thickness: float
    profile: tuple[Flat | Bend, ...]

    def __post_init__(self) -> None:
        if min(self.width, self.thickness) <= 0:
            raise GeometryError(f"{self.name} has a size that is not above zero", "Give positive sizes")
        kinds = "".join("f" if isinstance(segment, Flat) else "b" for segment in self.profile)
        if "b" not in kinds or "ff" in kinds:
            raise GeometryError(
                f"{self.name} needs a bend, and one between any two flats", "Use a plate for a flat part"
            )
        for segment in self.profile:
            self._check_flat(segment) if isinstance(segment, Flat) else self._check_bend(segment)
        flats = [flat for flat, _ in self.flats()]
        check_names(self.name, ("front", "back", *(f.name for f in flats), *(p.name for f in flats for p in f.holes)))
        if planar.crosses_itself(self.section):
            raise GeometryError(f"{self.name} runs into itself", "Shorten a flat or open a bend; leave a gap at a seam")

    def stretches(self) -> Iterator[Stretch]:
        start, heading, developed = (0.0, 0.0), 0.0, 0.0
        for segment in self.profile:
            if isinstance(segment, Flat):
                length, turn, along, up = segment.length, 0.0, segment.length, 0.0
            else:
                length, turn = bend_allowance(segment.angle, segment.radius, self.thickness), segment.angle
                reach = self.centre_height(segment)
                along, up = reach * math.sin(turn), reach * (1 - math.cos(turn))
            stretch = Stretch(segment, start, heading, (developed, developed + length))
            yield stretch
            start, heading, developed = stretch.point(along, up), heading + turn, developed + length

    def flats(self) -> list[tuple[Flat, Stretch]]:
        return [(each.segment, each) for each in self.stretches() if isinstance(each.segment, Flat)]

    def bends(self) -> list[tuple[Bend, Stretch]]:
        return [(each.segment, each) for each in self.stretches() if isinstance(each.segment, Bend)]

    def centre_height(self, bend: Bend) -> float:
        """How far above the bottom face a bend's centre lies."""
        return bend.radius + self.thickness if bend.angle > 0 else -bend.radius

    def side(self, stretch: Stretch, up: float) -> tuple[Point, Point]:
        """The two ends of a stretch, `up` from the bottom face."""
        segment = stretch.segment
        if isinstance(segment, Flat):
            return stretch.point(0, up), stretch.point(segment.length, up)
        reach = self.centre_height(segment)
        arm = reach - up
        return stretch.point(0, up), stretch.point(arm * math.sin(segment.angle), reach - arm * math.cos(segment.angle))

    @property
    def section(self) -> Contour:
        """The edge of the strip, in x and z."""
        stretches = list(self.stretches())
        bulges = [math.tan(each.segment.angle / 4) if isinstance(each.segment, Bend) else 0.0 for each in stretches]
        bottom = [(*self.side(each, 0)[0], bulge) for each, bulge in zip(stretches, bulges, strict=True)]
        top = [(*self.side(each, self.thickness)[1], -bulge) for each, bulge in zip(stretches, bulges, strict=True)]
        return Contour((*bottom, (*self.side(stretches[-1], 0)[1], 0.0), *reversed(top), (0.0, self.thickness, 0.0)))

    @property
    def developed_length(self) -> float:
        return list(self.stretches())[-1].developed[1]

    @property
    def developed_outline(self) -> Contour:
        return Contour.rectangle(self.developed_length, self.width, centre=(self.developed_length / 2, 0.0))

    def developed_holes(self) -> list[Pattern]:
        """The patterns where they lie on the blank, seen from its top face."""
        return [p.moved(sum(stretch.developed) / 2, 0.0) for flat, stretch in self.flats() for p in flat.holes]

    def made_after_bending(self, developed: Pattern) -> bool:
        """Whether a pattern on the blank lies so near a bend that it would be pulled out of shape."""
        clear = _CLEAR_OF_BEND * self.thickness
        return any(
            left < stretch.developed[1] + clear and right > stretch.developed[0] - clear
            for _, stretch in self.bends()
            for left, _, right, _ in (contour.bounds for contour in developed.contours())
        )

    def top_face(self, flat: Flat, stretch: Stretch) -> Place:
        (x, z), c, s = (
            stretch.point(flat.length / 2, self.thickness),
            math.cos(stretch.heading),
            math.sin(stretch.heading),
        )
        return Place((x, 0.0, z), (c, 0.0, s), (-s, 0.0, c))

    @property
    def volume(self) -> float:
        return self.section.area * self.width - sum(p.volume(self.thickness) for p in self.developed_holes())

    @property
    def stock(self) -> str:
        sides = sorted((self.width, self.developed_length))
        return joined((stock_name(self.thickness), *(str(math.ceil(side - 1e-6)) for side in sides)), " × ")

    def features(self) -> tuple[str, ...]:
        flats = (f"length of {flat.name}" for flat, _ in self.flats())
        bends = (f"bend {k + 1}" for k in range(len(self.bends())))
        holes = (name for pattern in self.developed_holes() for name in pattern.features())
        return ("thickness", "width", "developed length", *flats, *bends, *holes)

    def ports(self) -> dict[str, Port]:
        ports: dict[str, Port] = {
            "front": Face(Place((0, -self.width / 2, 0), z=(0, -1, 0))),
            "back": Face(Place((0, self.width / 2, 0), z=(0, 1, 0))),
        }
        for flat, stretch in self.flats():
            top = self.top_face(flat, stretch)
            ports |= {
                f"{flat.name}.top": Face(top),
                f"{flat.name}.bottom": Face(top.shifted(z=-self.thickness).flipped()),
            }
            for pattern in flat.holes:
                ports |= pattern.ports(top, self.thickness)
        return ports

    def blanks(self) -> tuple[Blank, ...]:
        patterns = (pattern for pattern in self.developed_holes() if not self.made_after_bending(pattern))
        cut = (contour for pattern in patterns for contour in pattern.cut_contours(self.thickness))
        return (Blank(self.name, self.material.name, self.thickness, (self.developed_outline, *cut)),)

    def cuts(self) -> tuple[Cut, ...]:
        return (Cut(self.name, self.stock, self.material.name, max(self.developed_length, self.width)),)

    def _check_flat(self, flat: Flat) -> None:
        if flat.length < 0.01:
            raise GeometryError(
                f"{self.name}: the bends leave no straight length of {flat.name!r}", "Lengthen it, or use smaller radii"
            )
        for pattern in flat.holes:
            pattern.check_depth(self.name, self.thickness)
        check_layout(
            f"{self.name}, flat {flat.name!r}", Contour.rectangle(flat.length, self.width), openings(flat.holes)
        )

    def _check_bend(self, bend: Bend) -> None:
        if not 1e-6 < abs(bend.angle) < math.tau - 1e-6:
            raise GeometryError(
                f"{self.name} has a bend of {math.degrees(bend.angle):g}°", "Give an angle between 0° and 360°"
            )
        if bend.radius < TIGHTEST_BEND * self.thickness - 1e-9:
            raise GeometryError(
                f"{self.name}: an inside radius of {bend.radius:g} mm would crack {self.thickness:g} mm sheet",
                f"Use {self.thickness:g} mm or more",
            )
