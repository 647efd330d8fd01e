"""Steel sections: their outlines, and properties computed from those outlines.

A section's x runs across its width and y up its depth, from the centre of the box around it.
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Literal

from machinewright.errors import GeometryError, InputError
from machinewright.language.phrases import capitalised, phrase
from machinewright.standards.own import own_tables
from machinewright.standards.table import rows

Shape = Literal["tube", "angle", "flat", "round tube"]
Series = Literal["square tube", "tube", "angle"]
Corner = tuple[float, float, float]
"""x, y and the radius of a right-angled corner."""


@dataclass(frozen=True)
class Section:
    """`radius` is a tube's outside corner or an angle's root; `inner_radius` a tube's inside corner or a toe."""

    shape: Shape
    depth: float
    width: float
    wall: float
    radius: float = 0.0
    inner_radius: float = 0.0

    def __post_init__(self) -> None:
        least = min(self.depth, self.width)
        if min(least, self.wall) <= 0:
            raise GeometryError(f"{self.name} has a size that is not above zero", "Give every size above zero")
        if self.shape == "angle":
            too_thick = self.wall + self.radius + self.inner_radius >= least
        else:
            too_thick = self.is_hollow and (2 * self.wall >= least or 2 * self.radius > least)
        if too_thick:
            raise GeometryError(f"the wall of {self.name} is too thick for its size", "Use a thinner wall")

    @property
    def is_hollow(self) -> bool:
        return self.shape in ("tube", "round tube")

    @property
    def name(self) -> str:
        """What to order. `section(name)` reads it back."""
        if self.shape == "round tube":
            return phrase("Round tube Ø{depth:g} × {wall:g}", depth=self.depth, wall=self.wall)
        if self.shape == "flat":
            return phrase("Flat {depth:g} × {width:g}", depth=self.depth, width=self.width)
        return phrase(
            "{shape} {depth:g} × {width:g} × {wall:g}",
            shape=capitalised(self.shape),
            depth=self.depth,
            width=self.width,
            wall=self.wall,
        )

    @cached_property
    def outline(self) -> tuple[Corner, ...]:
        """Anticlockwise. An angle's heel lies at the bottom left."""
        x, y, t = self.width / 2, self.depth / 2, self.wall
        if self.shape != "angle":
            return _box(x, y, self.radius)
        root, toe = self.radius, self.inner_radius
        return ((-x, -y, 0), (x, -y, 0), (x, t - y, toe), (t - x, t - y, root), (t - x, y, toe), (-x, y, 0))

    @cached_property
    def bore(self) -> tuple[Corner, ...]:
        """The inside of a hollow section."""
        return _box(self.width / 2 - self.wall, self.depth / 2 - self.wall, self.inner_radius) if self.is_hollow else ()

    @cached_property
    def rim(self) -> tuple[tuple[float, float], ...]:
        """The outline as a polygon, with each arc in a few chords."""
        chords, points = 18 if self.shape == "round tube" else 4, []
        for k, (x, y, radius) in enumerate(self.outline):
            (x0, y0, _), (x1, y1, _) = self.outline[k - 1], self.outline[(k + 1) % len(self.outline)]
            before, after = radius / math.hypot(x0 - x, y0 - y), radius / math.hypot(x1 - x, y1 - y)
            for turn in (math.pi / 2 * step / chords for step in range(chords + 1 if radius else 1)):
                a, b = before * (1 - math.sin(turn)), after * (1 - math.cos(turn))
                points.append((x + a * (x0 - x) + b * (x1 - x), y + a * (y0 - y) + b * (y1 - y)))
        return tuple(points)

    def flat_width(self, along_y: bool, sign: float) -> float:
        """How wide the flat is on the side that faces ±x or ±y. Zero for a round side or an angle's open side."""
        if self.shape == "round tube" or (self.shape == "angle" and sign > 0):
            return 0.0
        return (self.width if along_y else self.depth) - (2 * self.radius if self.shape == "tube" else 0)

    @cached_property
    def _moments(self) -> tuple[float, ...]:
        return tuple(a - b for a, b in zip(_moments(self.outline), _moments(self.bore), strict=True))

    @property
    def area(self) -> float:
        return self._moments[0]

    @property
    def centroid(self) -> tuple[float, float]:
        return self._moments[1] / self.area, self._moments[2] / self.area

    @cached_property
    def inertia_x(self) -> float:
        """About the centroidal x axis: bending in the plane of the depth."""
        return self._moments[4] - self.area * self.centroid[1] ** 2

    @cached_property
    def inertia_y(self) -> float:
        return self._moments[3] - self.area * self.centroid[0] ** 2

    @cached_property
    def inertia_xy(self) -> float:
        return self._moments[5] - self.area * math.prod(self.centroid) if self.shape == "angle" else 0.0

    @property
    def principal_inertias(self) -> tuple[float, float]:
        """The greatest and the least."""
        mean = (self.inertia_x + self.inertia_y) / 2
        swing = math.hypot(self.inertia_x - mean, self.inertia_xy)
        return mean + swing, mean - swing

    @property
    def least_gyration_radius(self) -> float:
        return math.sqrt(self.principal_inertias[1] / self.area)

    @property
    def torsion_constant(self) -> float:
        return self._torsion[0]

    @property
    def torsion_modulus(self) -> float:
        """Torque over the greatest shear stress that it causes."""
        return self._torsion[1]

    @cached_property
    def _torsion(self) -> tuple[float, float]:
        """Bredt's closed tube with the wall's own stiffness added; Roark's rectangle; a thin open strip."""
        t = self.wall
        if self.shape == "round tube":
            return 2 * self.inertia_x, 4 * self.inertia_x / self.depth
        if self.shape == "tube":
            corner = (self.radius + self.inner_radius) / 2
            path = 2 * (self.depth + self.width - 2 * t) - 2 * corner * (4 - math.pi)
            enclosed = (self.depth - t) * (self.width - t) - corner**2 * (4 - math.pi)
            constant = path * t**3 / 3 + 4 * enclosed**2 * t / path
            return constant, constant / (t + 2 * enclosed / path)
        if self.shape == "angle":
            constant = (self.depth + self.width - t) * t**3 / 3
            return constant, constant / t
        long = max(self.depth, self.width)
        ratio = t / long
        return long * t**3 * (1 / 3 - 0.21 * ratio * (1 - ratio**4 / 12)), long * t**2 / (3 + 1.8 * ratio)

    @property
    def shear_areas(self) -> tuple[float, float]:
        """Shear force over the greatest shear stress that it causes, along x and along y (V Q / I t)."""
        if self.shape == "round tube":
            return self.area / 2, self.area / 2
        if self.shape == "flat":
            return self.area / 1.5, self.area / 1.5
        b, h, t = self.width, self.depth, self.wall
        if self.shape == "angle":
            return b * t / 1.5, h * t / 1.5
        # Square corners overstate Q, which errs on the safe side.
        half_x = (h * b**2 - (h - 2 * t) * (b - 2 * t) ** 2) / 8
        half_y = (b * h**2 - (b - 2 * t) * (h - 2 * t) ** 2) / 8
        return 2 * t * self.inertia_y / half_x, 2 * t * self.inertia_x / half_y


def _box(x: float, y: float, radius: float) -> tuple[Corner, ...]:
    return ((-x, -y, radius), (x, -y, radius), (x, y, radius), (-x, y, radius))


def _moments(corners: tuple[Corner, ...]) -> list[float]:
    """The integrals of 1, x, y, x², y² and xy over an outline whose edges run along x and y."""
    totals = [0.0] * 6
    for k, (x, y, r) in enumerate(corners):
        (x0, y0, _), (x1, y1, _) = corners[k - 1], corners[(k + 1) % len(corners)]
        # By Green's theorem only the edges along y count.
        rise, rise2, rise3 = y1 - y, (y1**2 - y**2) / 2, (y1**3 - y**3) / 3
        edge = (x * rise, x**2 / 2 * rise, x * rise2, x**3 / 3 * rise, x * rise3, x**2 / 2 * rise2)
        # The sliver between the sharp corner and its arc, which lies towards (i, j).
        i, j = math.copysign(1, x0 + x1 - 2 * x), math.copysign(1, y0 + y1 - 2 * y)
        area, first = r**2 * (1 - math.pi / 4), r**3 * (5 / 6 - math.pi / 4)
        second, product = r**4 * (1 - 5 * math.pi / 16), r**4 * (19 / 24 - math.pi / 4)
        sliver = (
            area,
            x * area + i * first,
            y * area + j * first,
            x * x * area + 2 * x * i * first + second,
            y * y * area + 2 * y * j * first + second,
            x * y * area + (x * j + y * i) * first + i * j * product,
        )
        convex = math.copysign(1, (x - x0) * (y1 - y) - (y - y0) * (x1 - x))
        totals = [total + a - convex * b for total, a, b in zip(totals, edge, sliver, strict=True)]
    return totals


def tube(depth: float, width: float, wall: float) -> Section:
    """Cold-formed tube, with the corner radii that EN 10219-2 takes for its properties.

    >>> round(tube(30, 30, 2).inertia_x, -2)
    27200.0
    """
    radius = wall * (2.0 if wall <= 6 else 2.5 if wall <= 10 else 3.0)
    return Section("tube", depth, width, wall, radius, radius - wall)


def round_tube(diameter: float, wall: float) -> Section:
    return Section("round tube", diameter, diameter, wall, diameter / 2, diameter / 2 - wall)


def flat(depth: float, width: float) -> Section:
    return Section("flat", depth, width, min(depth, width))


def angle(leg: float, thickness: float) -> Section:
    """An equal angle. A size that is not in the table is taken with square corners."""
    listed = (each for each in _usual_series("angle") if (each.depth, each.wall) == (leg, thickness))
    return next(listed, None) or Section("angle", leg, leg, thickness)


def series(name: Series) -> tuple[Section, ...]:
    """The supplier's sizes, or else the usual ones, lightest first. Rectangular tubes stand on edge."""
    sold = [each for each in own_tables().stock.sections if each.shape == name.removeprefix("square ")]
    sold = [each for each in sold if name != "square tube" or each.depth == each.width]
    return _lightest_first(sold) or _usual_series(name)


def _lightest_first(found: list[Section]) -> tuple[Section, ...]:
    return tuple(sorted(found, key=lambda each: (round(each.area, 3), -each.inertia_x)))


@cache
def _usual_series(name: Series) -> tuple[Section, ...]:
    if name == "angle":
        sizes = ([float(cell) for cell in row.values()] for row in rows("angle_sizes"))
        found = [Section("angle", leg, leg, thickness, root, toe) for leg, thickness, root, toe in sizes]
    else:
        found = [
            tube(float(row["depth_mm"]), float(row["width_mm"]), float(wall))
            for row in rows("tube_sizes")
            if name == "tube" or row["depth_mm"] == row["width_mm"]
            for wall in row["walls_mm"].split()
        ]
    return _lightest_first(found)


def section(name: str) -> Section:
    """Read a name in mm, depth first: `tube 60x40x3`, `angle 50x50x4`, `flat 50x6` or `round tube 48.3x3.2`."""
    number = r"\d{1,4}(?:\.\d+)?"
    found = re.fullmatch(rf"([a-z ]+?) ?ø?({number}(?: ?[x×] ?{number})+)(?: ?mm)?", " ".join(name.lower().split()))
    match (found[1], *map(float, re.findall(number, found[2]))) if found else ():
        case ("tube" | "square tube" | "rectangular tube" | "shs" | "rhs", float(depth), float(width), float(wall)):
            return tube(depth, width, wall)
        case ("round tube" | "chs", float(diameter), float(wall)):
            return round_tube(diameter, wall)
        case ("flat" | "flat bar", float(depth), float(width)):
            return flat(depth, width)
        case ("angle", float(leg), float(other), float(thickness)) if leg == other:
            return angle(leg, thickness)
    raise InputError(
        f"{name!r} is not a section",
        "Write one such as 'tube 60x40x3', 'angle 50x50x4' (equal legs), 'flat 50x6' or 'round tube 48.3x3.2', in mm",
    )
