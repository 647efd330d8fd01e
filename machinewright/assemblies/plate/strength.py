"""Puts a plate's load on its holes, and gathers the checks of the plate."""

from __future__ import annotations

import math

from machinewright.assemblies.plate.spec import Load
from machinewright.calc import plates
from machinewright.calc.bolt_group import BoltForces, bolt_forces
from machinewright.calc.bolts import thread_engagement
from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import RangeError
from machinewright.language.phrases import phrase
from machinewright.parts import planar
from machinewright.parts.contour import Point
from machinewright.parts.holes import Pattern
from machinewright.parts.place import scale
from machinewright.parts.plate import Plate
from machinewright.parts.plate_sections import net_sections
from machinewright.standards.plates import as_plate


def hole_forces(load: Load, points: list[Point], loaded: list[Point], key: str) -> BoltForces:
    """The load, which acts over the middle of the `loaded` holes, shared among `points`."""
    x, y = (math.fsum(point[k] for point in loaded) / len(loaded) for k in (0, 1))
    try:
        return bolt_forces(points, (load.force_x, load.force_y, load.force_z), (0, 0, load.torque), (x, y, load.height))
    except RangeError as error:
        raise RangeError(error.problem, error.mend, key) from None


class LoadedPlate:
    """A plate's shape under its load, ready to be checked at any thickness."""

    def __init__(self, shape: Plate, load: Load, bolt: str, on_bolts: BoltForces, on_loaded: BoltForces) -> None:
        self._shape, self._load, self._bolt, self._on_bolts, self._on_loaded = shape, load, bolt, on_bolts, on_loaded
        by_name = {pattern.name: pattern for pattern in shape.holes}
        self._held, self._loaded = by_name[load.held_by], by_name[load.applied_to]
        forces = [*zip(self._loaded.points, on_loaded.forces, strict=True)]
        forces += zip(self._held.points, (scale(force, -1) for force in on_bolts.forces), strict=True)
        (x0, y0), (x1, y1) = self._held.centre, self._loaded.centre
        angles = [k * math.pi / 4 for k in range(4)] + [math.atan2(y1 - y0, x1 - x0)]
        self._sections = plates.contenders(plates.section_loads(net_sections(shape, angles), forces))
        self._edge = self._wall(self._held) + self._held.diameter / 2
        self._loaded_wall = self._wall(self._loaded, with_its_own=True)
        pairs = ((a, b) for k, a in enumerate(self._held.points) for b in self._held.points[:k])
        self._spacing = min((math.dist(a, b) for a, b in pairs), default=None)

    def distances(self) -> Trace:
        return plates.bolt_distances(self._held.diameter, self._edge, self._spacing)

    def strength(self, thickness: float) -> Trace:
        material, factor = as_plate(self._shape.material, thickness), self._load.factor
        work = Worksheet("Strength of the plate")
        work.given(
            phrase("Yield strength of {material}", material=material.name), "S_y", material.yield_strength, "MPa"
        )
        work.given("Factor on the load", "n", factor, "")
        work.note("The plate is taken to be held by its bolts alone, with no help from the face that it lies on.")
        work.add(
            plates.bolt_bearing(
                self._on_bolts,
                self._bolt,
                self._load.bolt_class,
                hole=self._held.diameter,
                edge=self._edge,
                spacing=self._spacing,
                thickness=thickness - self._held.counterbore_depth,
                material=material,
                factor=factor,
            )
        )
        if (shear := self._on_loaded.shear) > 1e-6:
            bearing = (self._loaded.depth or thickness) - self._loaded.counterbore_depth
            work.add(plates.loaded_hole(shear, self._loaded.diameter, self._loaded_wall, bearing, material, factor))
        work.add(plates.net_section(self._sections, thickness, material, factor).trace)
        if (lift := max(abs(z) for _, _, z in self._on_bolts.forces + self._on_loaded.forces)) > 1e-6:
            work.add(plates.local_bending(lift, thickness, material, factor).trace)
        if self._loaded.thread and self._on_loaded.tension > 1e-6:
            engaged = self._loaded.thread_depth or thickness
            work.add(
                thread_engagement(self._loaded.thread, self._load.bolt_class, material.tensile_strength, engaged).trace
            )
        return work.trace()

    def _wall(self, pattern: Pattern, with_its_own: bool = False) -> float:
        """The least material between a pattern's holes and the edge or any other opening."""
        own = list(pattern.contours(pattern.nominal))
        others = [c for p in self._shape.holes if p is not pattern for c in p.contours(p.nominal)]
        least = min(planar.gap(hole, edge) for hole in own for edge in (self._shape.outline, *self._shape.cutouts))
        every = own + others
        for i, j in planar.near_pairs([contour.bounds for contour in every], least):
            if i < len(own) and (with_its_own or j >= len(own)):
                least = min(least, planar.gap(every[i], every[j]))
        return least
