"""A spline on a section or in a bore of a turned part. A tooth of the shaft, and so a space of the hub, lies on x."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from machinewright.calc.spline_geometry import Between, SplineGeometry, SplineSide, fillet_centre
from machinewright.language.phrases import Figures, phrase
from machinewright.parts.contour import Contour, Edge
from machinewright.parts.teeth import cartesian, fitted_arcs, ring_of
from machinewright.parts.turned_features import BoreStep, Form, Section
from machinewright.units import DEG

FLANK_ERROR = 0.002
_FLANK_POINTS = 60


@dataclass(frozen=True)
class Spline(Form):
    """One side of a splined joint, at the limits that leave the most metal."""

    geometry: SplineGeometry
    internal: bool = False

    @property
    def side(self) -> SplineSide:
        return self.geometry.hub if self.internal else self.geometry.shaft

    @property
    def designation(self) -> str:
        return self.geometry.designation

    @property
    def nominal_diameter(self) -> float:
        return self.geometry.pitch_diameter

    @property
    def tip_diameter(self) -> float:
        """What the blank is turned or bored to."""
        return self.side.fullest(self.side.tip)

    @property
    def root_diameter(self) -> float:
        return self.side.fullest(self.side.root)

    def outline(self) -> Contour:
        return self._outline

    @cached_property
    def _outline(self) -> Contour:
        return ring_of(self._involute_side() if self.geometry.module else self._straight_side(), self.geometry.teeth)

    def _straight_side(self) -> list[Edge]:
        half = self.side.fullest(self.side.width) / 2
        inner, outer = ((math.sqrt(d**2 / 4 - half**2), half) for d in sorted((self.root_diameter, self.tip_diameter)))
        return [Edge(inner, outer, 0.0)]

    @cached_property
    def _flank(self) -> list[Edge]:
        flanks = self.geometry.flanks(self.side.fullest(self.side.width))
        _, roll = fillet_centre(flanks, self.internal, self.root_diameter, self.side.fillet)
        low, high = sorted((max(roll, 0.0), flanks.roll_at(self.tip_diameter)))
        rolls = (low + (high - low) * k / _FLANK_POINTS for k in range(_FLANK_POINTS + 1))
        return fitted_arcs([cartesian(flanks.point(each)) for each in rolls], FLANK_ERROR)

    def _involute_side(self) -> list[Edge]:
        flanks, radius = self.geometry.flanks(self.side.fullest(self.side.width)), self.side.fillet
        angle, roll = fillet_centre(flanks, self.internal, self.root_diameter, radius)
        foot, flank = cartesian((self.root_diameter / 2, angle)), self._flank

        def bulge(point: tuple[float, float]) -> float:
            return math.tan(math.asin(math.dist(foot, point) / (2 * radius)) / 2)

        if self.internal:
            return [*flank, Edge(flank[-1].end, foot, -bulge(flank[-1].end))]
        if roll < 0:
            reach = math.sqrt((self.root_diameter / 2 + radius) ** 2 - radius**2)
            below_base = cartesian((reach, flanks.base_half_angle))
            flank = [Edge(below_base, flank[0].start, 0.0), *flank]
        return [Edge(foot, flank[0].start, bulge(flank[0].start)), *flank]

    def table(self) -> tuple[tuple[str, str], ...]:
        geometry, side = self.geometry, self.side
        major, minor = (side.root, side.tip) if self.internal else (side.tip, side.root)
        width = "Space width" if self.internal else "Tooth thickness"
        heading = (
            ("Internal spline" if self.internal else "External spline", geometry.designation),
            ("Fit", geometry.fit),
            ("Teeth", str(geometry.teeth)),
            ("Roughness of the flanks", Figures("Ra 1.6")),
        )
        if not geometry.module:
            tip, root, across = side.classes
            return (
                *heading,
                (phrase("Major diameter {which}", which=root if self.internal else tip), _limits(major)),
                (phrase("Minor diameter {which}", which=tip if self.internal else root), _limits(minor)),
                (phrase("{width} {across}", width=width, across=across), _limits(side.width)),
                ("Centred on", "minor diameter"),
                ("Break tip corners", phrase("{corner_break:g} × 45°", corner_break=geometry.corner_break)),
                ("Root corners", phrase("R{corner_break:.1f} max", corner_break=geometry.corner_break - 0.1)),
            )
        assert side.on_pins
        least = "min" if self.internal else "max"
        return (
            *heading,
            ("Pitch", geometry.pitch_name)
            if geometry.pitch_name
            else ("Module", phrase("{module:g}", module=geometry.module)),
            ("Pressure angle", phrase("{pressure_angle:g}°", pressure_angle=geometry.pressure_angle / DEG)),
            ("Pitch diameter", phrase("{pitch_diameter:.3f}", pitch_diameter=geometry.pitch_diameter)),
            ("Base diameter", phrase("{base_diameter:.3f}", base_diameter=geometry.flanks(0).base_diameter)),
            ("Major diameter", _limits(major)),
            ("Form diameter", phrase("{form:.3f} {least}", form=side.form, least=least)),
            ("Minor diameter", _limits(minor)),
            (
                phrase("{width}, effective", width=width),
                phrase("{effective:.3f} {least}", effective=side.effective, least=least),
            ),
            (phrase("{width}, actual", width=width), _limits(side.width)),
            (
                phrase("Between two pins Ø{pin:g}" if self.internal else "Over two pins Ø{pin:g}", pin=side.pin),
                _limits(side.on_pins),
            ),
            ("Root fillet", phrase("R{fillet:g}", fillet=side.fillet)),
            (
                phrase("Flank as arcs, ±{flank_error:g}", flank_error=FLANK_ERROR),
                Figures(" ".join(f"R{arc.radius:.2f}" for arc in self._flank)),
            ),
        )


def _limits(size: Between) -> str:
    return phrase("{most:.3f} / {least:.3f}", most=size.most, least=size.least)


def splined_section(name: str, geometry: SplineGeometry, length: float) -> Section:
    form = Spline(geometry)
    return Section(name, form.tip_diameter, length, form=form)


def splined_bore(name: str, geometry: SplineGeometry, start: float, length: float) -> BoreStep:
    form = Spline(geometry, internal=True)
    return BoreStep(name, form.tip_diameter, start, length, form=form)
