"""Sizes a cam with its roller and hub, publishes the results, and sets the roller on the track."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.calc.cam import CamDuty, TrackRating
from machinewright.calc.cam_follower import FollowerForces, follower_forces, motion_trace
from machinewright.calc.cam_motion import Motion
from machinewright.calc.cam_sizing import TrackWishes, size_disc, size_track
from machinewright.calc.welds import least_leg
from machinewright.errors import BuildError
from machinewright.language.phrases import capitalised, phrase
from machinewright.parts.cam import Cam, Rotation, barrel_length, cam_follower
from machinewright.parts.hub import Hub

# A face cam larger than this would be mostly swarf if it were turned from the solid.
_LARGEST_SOLID_FACE = 250.0


@dataclass(frozen=True)
class CamDesign:
    """A cam that still lacks its hub. `wheel_width` is what that hub must be made for."""

    duty: CamDuty
    forces: FollowerForces
    rating: TrackRating
    wheel_width: float

    def part(
        self, hub: Hub, rotation: Rotation = "anticlockwise", lift_tolerance: float = 0.05, welded: bool | None = None
    ) -> Cam:
        """A large face cam is welded, unless `welded` says otherwise."""
        track = self.rating.track
        if welded is None:
            welded = track.type == "face" and track.outside_diameter > _LARGEST_SOLID_FACE
        return Cam(
            name=phrase("{type} cam", type=capitalised(track.type)),
            material=self.duty.material,
            notes=self.duty.notes,
            hub=hub,
            track=track,
            rotation=rotation,
            lift_tolerance=lift_tolerance,
            weld=least_leg(min(self.wheel_width, track.width)) if welded else 0.0,
        )


def loaded_follower(results: Results, motion: Motion, duty: CamDuty, grooved: bool = False) -> FollowerForces:
    """Publishes the motion and the follower. They need no size of the cam, so its torque can size the shaft first."""
    forces = follower_forces(motion, duty.follower, grooved)
    results.value("cam.speed", duty.follower.speed, "rpm")
    results.value("cam.lift", motion.stroke, "mm")
    results.value("cam.torque", forces.peak_torque, "N*m")
    results.value("follower.velocity", forces.peak_velocity, "m/s")
    results.value("follower.acceleration", forces.peak_acceleration, "m/s^2")
    results.value("follower.preload", forces.preload, "N")
    results.value("follower.rate", forces.rate, "N/mm")
    results.value("follower.greatest_force", float(forces.force.max()), "N")
    results.value("follower.least_force", float(forces.force.min()), "N")
    results.add("motion", motion_trace(motion, duty.follower.speed))
    results.add("follower", forces.trace)
    return forces


def sized_track(
    results: Results, motion: Motion, forces: FollowerForces, duty: CamDuty, wishes: TrackWishes
) -> TrackRating:
    rating = size_track(motion, forces, duty, wishes)
    track = rating.track
    results.value("cam.diameter", track.diameter, "mm")
    results.value("cam.width", track.width, "mm")
    results.value("cam.outside_diameter", track.outside_diameter, "mm")
    results.value("cam.pressure_angle", rating.pressure_angle, "deg")
    results.value("cam.return_angle", rating.return_angle, "deg")
    results.value("cam.least_radius", rating.least_radius, "mm")
    results.value("cam.contact_stress", rating.contact_stress, "MPa")
    results.value("follower.roller_diameter", track.roller.diameter, "mm")
    results.choice("follower.roller", track.roller.designation)
    results.value("follower.roller_force", rating.roller_force, "N")
    results.value("follower.side_force", rating.side_force, "N")
    results.value("follower.roller_speed", rating.roller_speed, "rpm")
    results.value("follower.roller_life", rating.roller_life, "h")
    results.add("cam", rating.trace)
    return rating


def sized_body(
    results: Results,
    duty: CamDuty,
    forces: FollowerForces,
    rating: TrackRating,
    hub_diameter: float,
    given: float | None,
) -> CamDesign:
    """`given` is the thickness of a face cam's disc, or the length of a barrel."""
    track, width = rating.track, rating.track.width
    if track.type == "face":
        disc = size_disc(track, float(np.abs(forces.force).max()), hub_diameter, duty.material, given)
        results.add("cam.disc", disc.trace)
        results.value("cam.disc_thickness", width := disc.thickness, "mm")
    elif track.type == "barrel":
        results.value("cam.length", width := given or barrel_length(track), "mm")
    return CamDesign(duty, forces, rating, width)


def track_at(placed: Placed, angle: float) -> Anchor:
    """The place for a roller's `tread` once the cam has turned by `angle`. Turning the cam is the caller's to do."""
    if not isinstance(placed.part, Cam):
        raise BuildError(f"{placed.part.name} is not a cam")
    return Anchor(placed, f"track at {math.degrees(angle):g}°", placed.part.roller_port(angle).seen_from(placed.place))


def fit_roller(assembly: Assembly, item: int, placed: Placed, cam: Cam, angle: float = 0.0) -> Placed:
    return assembly.attach(item, cam_follower(cam.track.roller), "tread", track_at(placed, angle))
