"""A disc, face or barrel cam on a hub.

The keyway is the timing mark: at a cam angle of 0 it points at the follower. A face or barrel cam lifts its
follower along -z, away from the boss, so a face cam's wall stands on the side of its disc that has no boss.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from machinewright.calc.cam_motion import Array, State
from machinewright.calc.cam_track import Track
from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour, Point
from machinewright.parts.envelope import Envelope, cylinder
from machinewright.parts.part import Blank, Cut, PointTable
from machinewright.parts.place import Place
from machinewright.parts.ports import Bore, Face, Port, Seat
from machinewright.parts.teeth import fitted_arcs
from machinewright.parts.wheel import Wheel
from machinewright.standards.bars import round_stock
from machinewright.standards.cam_followers import UNCONFIRMED, Roller
from machinewright.standards.materials import material
from machinewright.standards.plates import thickness_for
from machinewright.units import DEG, REV, rounded_up

Rotation = Literal["clockwise", "anticlockwise"]

CUTTING_ERROR = 0.005
LOWEST_WALL = 10.0
ALLOWANCE = 3.0
_LEAST_LAND = 3.0
_TABLE_STEP = 0.5 * DEG
_COLLAR = 0.6


def barrel_length(track: Track) -> float:
    """The groove, with a land of a third of the roller or more at each end."""
    return rounded_up(track.motion.stroke + track.roller.diameter * 5 / 3, 5)


def pairs(x: Array, y: Array) -> list[Point]:
    return list(zip(x.tolist(), y.tolist(), strict=True))


@dataclass(frozen=True, kw_only=True)
class Cam(Wheel):
    """The hub's `wheel_width` is a disc's thickness, that of the disc under a face cam, or a barrel's length.

    `rotation` is as seen from the boss. A face cam with a `weld` leg is a rolled ring and a boss on a disc.
    Ports: the hub's, and `track`, which is `roller_port(0)`.
    """

    family = "cam"
    track: Track
    rotation: Rotation = "anticlockwise"
    lift_tolerance: float = 0.05
    weld: float = 0.0

    def __post_init__(self) -> None:
        track, width = self.track, self.hub.wheel_width
        self.hub.require_inside(track.root_diameter, f"the {track.type} cam")
        if not self.hub.keyed:
            raise GeometryError("a cam is timed by its keyway", "Use a keyed hub")
        if self.weld and track.type != "face":
            raise GeometryError(f"a {track.type} cam is made in one piece", "Leave the weld out")
        if track.type == "disc" and abs(width - track.width) > 1e-6:
            raise GeometryError(f"the hub of {self.name} is not made for a disc {track.width:g} mm thick")
        if track.type == "barrel" and width < (least := track.motion.stroke + track.roller.diameter + 2 * _LEAST_LAND):
            raise GeometryError(
                f"the groove breaks out of the ends of a barrel {width:g} mm long",
                f"Make the barrel at least {math.ceil(least)} mm long",
            )

    @property
    def outside_diameter(self) -> float:
        return self.track.outside_diameter

    @property
    def sense(self) -> int:
        """1 where the roller goes anticlockwise about z in the cam's own frame, or else -1."""
        return 1 if self.rotation == "clockwise" else -1

    @property
    def zero_level(self) -> float:
        """The z of an axial cam's roller axis at zero lift."""
        if self.track.type == "face":
            return -LOWEST_WALL - self.track.radius
        return round((self.hub.wheel_width + self.track.motion.stroke) / 2, 1)

    def profile(self, state: State, back: float | None = None) -> tuple[Array, Array]:
        """x and y of a disc's edge or, with `back` = 0, of its roller's centre."""
        x, y = self.track.disc_path(state, self.track.radius if back is None else back)
        return x, self.sense * y

    def flank(self, state: State, radius: float, wall: int = 1) -> tuple[Array, Array]:
        """The polar angle and z at which the roller touches a wall of an axial cam, at `radius`."""
        angle, height = self.track.flank(state, radius, wall)
        return self.sense * angle, self.zero_level - height

    def flank_level(self, polar_angle: Array, radius: float, wall: int = 1) -> Array:
        """The z of a wall at polar angles of the cam's own frame."""
        return np.interp(polar_angle, *self.flank(self.track.motion.samples, radius, wall), period=REV)

    @cached_property
    def outline(self) -> Contour:
        """The cam seen along its axis. A disc's is of arcs within `CUTTING_ERROR` of the true curve."""
        if self.track.type != "disc":
            return Contour.circle(self.outside_diameter)
        curves = (pairs(*self.profile(piece.sampled(240))) for piece in self.track.motion.pieces)
        arcs = (arc for curve in curves for arc in fitted_arcs(curve, 0.8 * CUTTING_ERROR))
        return Contour(tuple((*arc.start, arc.bulge) for arc in arcs))

    @cached_property
    def volume(self) -> float:
        track, width = self.track, self.hub.wheel_width
        body = self.outline.area * width
        if track.type == "disc":
            return self.hub.volume_with(body)
        edges = np.linspace(track.root_diameter / 2, track.outside_diameter / 2, 9)
        around = np.linspace(0, REV, 1440, endpoint=False)
        for radius in ((edges[1:] + edges[:-1]) / 2).tolist():
            beyond = self.flank_level(around, radius, -1).mean() if track.type == "barrel" else 0.0
            body += REV * radius * (edges[1] - edges[0]) * (beyond - self.flank_level(around, radius).mean())
        return self.hub.volume_with(float(body))

    def roller_port(self, angle: float) -> Bore:
        """Where the roller's tread lies once the cam has turned by `angle`: z towards its stud, x along the lift."""
        track, roller, state = self.track, self.track.roller, self.track.motion.at(angle)
        turned = Place().turned(self.sense * angle)
        if track.type == "disc":
            x, y = map(float, self.profile(state, 0.0))
            place = Place((x, y, (track.width + roller.width) / 2), turned.x, (0.0, 0.0, -1.0))
        else:
            start = turned.point(((track.diameter - roller.width) / 2, 0.0, self.zero_level - float(state.lift)))
            place = Place(start, (0.0, 0.0, -1.0), turned.x)
        return Bore(place, roller.diameter, roller.width)

    def ports(self) -> dict[str, Port]:
        return {**self.hub.ports(), "track": self.roller_port(0.0)}

    def features(self) -> tuple[str, ...]:
        own = {
            "disc": ("base diameter", *(("offset",) if self.track.offset else ())),
            "face": ("outside diameter", "root diameter", "track level", *(("welds",) if self.weld else ())),
            "barrel": ("outside diameter", "root diameter", "track level", "groove width"),
        }[self.track.type]
        return (*self.hub.features(), "width", "lift", "roller", "timing mark", "rotation", *own)

    @property
    def wall_height(self) -> float:
        """How far a face cam's wall stands from its disc, at its highest."""
        return LOWEST_WALL + self.track.motion.stroke if self.track.type == "face" else 0.0

    @property
    def has_welded_boss(self) -> bool:
        return bool(self.weld) if self.track.type == "face" else super().has_welded_boss

    @property
    def stock_length(self) -> float:
        return self.hub.length + self.wall_height

    @property
    def stock(self) -> str:
        return "Welded; see its pieces" if self.weld else super().stock

    def cuts(self) -> tuple[Cut, ...]:
        if not self.weld:
            return super().cuts()
        bar = round_stock(self.hub.diameter + ALLOWANCE, self.supply)
        plates = (
            Cut(blank.name, phrase("Plate {thickness:g}", thickness=blank.thickness), blank.material, right - left)
            for blank in self.blanks()
            for left, _, right, _ in [blank.contours[0].bounds]
        )
        return (*plates, Cut("Boss", bar, self.material.name, self.hub.length + ALLOWANCE))

    def blanks(self) -> tuple[Blank, ...]:
        track, steel = self.track, self.material.name
        if track.type == "disc":
            # The keyway is cut with the profile, since it alone carries the timing.
            hole = self.blank_hole() if self.has_welded_boss else self.hub.opening()
            return (Blank(self.name, steel, track.width, (self.outline, hole)),)
        if not self.weld:
            return ()
        # The ring is turned inside and out after welding, so the disc starts larger by as much.
        wall, disc = (thickness_for(size + ALLOWANCE, self.supply) for size in (track.width, self.hub.wheel_width))
        around = np.linspace(0, REV, 181)
        heights = ALLOWANCE - self.flank_level(-around, track.diameter / 2)
        top = pairs(around * track.diameter / 2, heights)
        return (
            Blank("Disc", steel, disc, (Contour.circle(track.diameter + wall), self.blank_hole())),
            Blank("Ring", steel, wall, (Contour.polygon([(0.0, 0.0), (top[-1][0], 0.0), *reversed(top)]),)),
        )

    def tables(self) -> tuple[PointTable, ...]:
        track = self.track
        state = track.motion.at(np.arange(round(REV / _TABLE_STEP) + 1) * _TABLE_STEP)
        columns = {"Cam angle (deg)": state.angle / DEG, "Lift (mm)": state.lift}

        def add(name: str, *values: Array) -> None:
            columns.update(
                {
                    phrase("{name} {axis} (mm)", name=name, axis=axis): each
                    for axis, each in zip("xyz", values, strict=False)
                }
            )

        def add_polar(name: str, radius: float, angle: Array, z: Array) -> None:
            add(name, radius * np.cos(angle), radius * np.sin(angle), z)

        if track.type == "disc":
            add("Roller centre", *self.profile(state, 0.0))
            add("Track", *self.profile(state))
        else:
            add_polar("Roller centre", track.diameter / 2, self.sense * state.angle, self.zero_level - state.lift)
            for wall, name in zip(track.walls, ("Track", "Other wall"), strict=False):
                for edge, size in (("outer", track.outside_diameter), ("inner", track.root_diameter)):
                    add_polar(
                        phrase("{name} {edge} edge", name=name, edge=edge), size / 2, *self.flank(state, size / 2, wall)
                    )
        rows = np.round(np.transpose(list(columns.values())), 4) + 0.0
        return (PointTable("track points", tuple(columns), tuple(map(tuple, rows.tolist()))),)


def cam_follower(roller: Roller) -> Envelope:
    """A stud-type roller. Ports: `tread`, for a cam's track; `stud`; and `collar`, the face that its holder meets."""
    collar = roller.width + _COLLAR
    bodies = (
        cylinder(roller.diameter, 0.0, roller.width),
        cylinder((roller.diameter + roller.stud) / 2, roller.width, collar),
        cylinder(roller.stud, collar, collar + roller.stud_length),
    )
    return Envelope(
        name="Cam follower",
        designation=phrase(
            "{roller}, cylindrical outer ring, with {thread} nut", roller=roller.designation, thread=roller.thread
        ),
        assumed=UNCONFIRMED,
        bodies=bodies,
        named_ports=(
            ("tread", Seat(Place(), roller.diameter, roller.width)),
            ("stud", Seat(Place().shifted(z=collar), roller.stud, roller.stud_length)),
            ("collar", Face(Place().shifted(z=collar))),
        ),
        unit_mass=sum(body.volume for body in bodies) * material("AISI 1045 HR").density,
    )
