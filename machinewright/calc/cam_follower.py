"""The force that a cam must put on its follower, and the spring that keeps the two together.

The follower is one rigid mass. Friction in its guide is only what `drag` gives.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from machinewright.calc.cam_motion import Array, Motion
from machinewright.calc.trace import Curve, Diagram, Trace, Worksheet
from machinewright.calc.worst_point import evaluated
from machinewright.language.phrases import phrase
from machinewright.units import GRAVITY

SOURCE = "Norton, Design of Machinery, chapters 8 and 15"
_LEAST_PRELOAD, _PRELOAD_STEP = 20.0, 5.0
_SPRING_GROWTH = 0.5
_FORCE = (("Force along the follower", "F = F_0 + k * s + W + F_w + u * F_d + m * s_2 * omega**2", "N"),)


@dataclass(frozen=True, kw_only=True)
class Follower:
    """`load` presses the follower against the lift, and `drag` resists its motion both ways.

    `incline` is the direction of lift above the horizontal. A spring's `preload` is its force at zero lift.
    A preload left out is sized, and a `rate` left out adds half the preload over the stroke.
    """

    speed: float
    mass: float
    load: float = 0.0
    drag: float = 0.0
    incline: float = 0.0
    preload: float | None = None
    rate: float | None = None
    contact_margin: float = 1.3


@dataclass(frozen=True, eq=False)
class FollowerForces:
    """`force` and `torque` are at each of the motion's samples."""

    preload: float
    rate: float
    force: Array
    torque: Array
    peak_velocity: float
    peak_acceleration: float
    trace: Trace

    @property
    def peak_torque(self) -> float:
        return float(np.abs(self.torque).max())


def turn_diagram(motion: Motion, title: str, unit: str, values: Array) -> Diagram:
    """A quantity at each of the motion's samples, with a mark where each segment starts."""
    curve = Curve(title, tuple(motion.samples.angle.tolist()), tuple(values.tolist()))
    marks = tuple((start, str(k)) for k, start in enumerate(motion.starts[:-1], 1))
    return Diagram(title, ("Cam angle", "deg"), (title, unit), (curve,), marks)


def show_place(work: Worksheet, motion: Motion, k: int, where: str) -> None:
    """Make the motion at one sample known to the formulas that follow."""
    state = motion.samples
    work.given(
        phrase("Cam angle of the {where}", where=where), "theta", float(state.angle[k]), "deg", "searched over the turn"
    )
    work.given("Lift there", "s", round(float(state.lift[k]), 9), "mm")
    work.given("Its first derivative by the angle", "s_1", round(float(state.slope[k]), 9), "mm/rad")
    work.given("Its second derivative", "s_2", round(float(state.bend[k]), 9), "mm/rad^2")


def greatest(values: Array) -> int:
    """Rounded, so that the last digits do not choose between places that are alike."""
    return int(values.astype(np.float32).argmax())


def motion_trace(motion: Motion, speed: float) -> Trace:
    work, state = Worksheet("Motion", SOURCE), motion.samples
    work.given("Cam speed", "omega", speed, "rpm")
    work.given("Stroke", "h", motion.stroke, "mm")
    rows = []
    for k, segment in enumerate(motion.segments):
        own = [piece.sampled(240) for piece in motion.pieces_of(k)]
        slope, bend = (max(float(np.abs(each[n]).max()) for each in own) for n in (2, 3))
        span = motion.starts[k], motion.starts[k + 1]
        rows.append((str(k + 1), segment.law, *span, segment.lift, slope * speed, bend * speed**2))
    columns = ("Segment", ""), ("Law", ""), ("From", "deg"), ("To", "deg"), ("Lift", "mm")
    work.table("Segments", (*columns, ("Peak velocity", "m/s"), ("Peak acceleration", "m/s^2")), rows)
    if any(segment.law == "linear" for segment in motion.segments):
        work.note("Each corner of a linear segment is blended by half a sine wave of acceleration.")
    work.add(turn_diagram(motion, "Lift", "mm", state.lift))
    work.add(turn_diagram(motion, "Velocity", "m/s", state.slope * speed))
    work.add(turn_diagram(motion, "Acceleration", "m/s^2", state.bend * speed**2))
    return work.trace()


def _spring(motion: Motion, follower: Follower, wanted: Array, grooved: bool) -> tuple[float, float]:
    """The preload and rate that give at least the `wanted` force at every sample."""
    preload, rate, lift = follower.preload, follower.rate, motion.samples.lift
    if preload is None and grooved:
        preload = 0.0
    elif preload is None:
        least = wanted / (1 + _SPRING_GROWTH * lift / motion.stroke) if rate is None else wanted - rate * lift
        preload = max(_LEAST_PRELOAD, _PRELOAD_STEP * math.ceil(least.max() / _PRELOAD_STEP))
    return preload, math.ceil(100 * _SPRING_GROWTH * preload / motion.stroke - 1e-9) / 100 if rate is None else rate


def follower_forces(motion: Motion, follower: Follower, grooved: bool = False) -> FollowerForces:
    """A `grooved` follower is driven both ways, so it needs no spring and cannot leave the track."""
    work, state, speed = Worksheet("Follower", SOURCE), motion.samples, follower.speed
    way = np.sign(np.round(state.slope, 9))
    weight = follower.mass * GRAVITY * math.sin(follower.incline)
    parting = -follower.mass * state.bend * speed**2 - way * follower.drag + max(-weight, 0.0)
    preload, rate = _spring(motion, follower, follower.contact_margin * parting - max(weight, 0.0), grooved)
    known: dict[str, Any] = {
        "omega": work.given("Cam speed", "omega", speed, "rpm"),
        "m": work.given("Moving mass", "m", follower.mass, "kg"),
        "F_w": work.given("Working load", "F_w", follower.load, "N"),
        "F_d": work.given("Drag", "F_d", follower.drag, "N"),
        "F_0": work.given("Spring force at zero lift", "F_0", preload, "N"),
        "k": work.given("Spring rate", "k", rate, "N/mm"),
    }
    work.given("Lift's direction above the horizontal", "gamma", follower.incline, "deg")
    known["W"] = work.step("Weight against the lift", "W = m * g * sin(gamma)", "N")
    force = evaluated(_FORCE, known | {"s": state.lift, "s_2": state.bend, "u": way})["F"]
    torque = force * state.slope

    def show(k: int, where: str) -> None:
        show_place(work, motion, k, where)
        work.given("Direction of travel", "u", float(way[k]), "")

    show(greatest(np.abs(torque)), "greatest torque")
    work.step(*_FORCE[0])
    work.step("Torque on the cam", "T = F * s_1", "N*m")
    if not grooved:
        holding = preload + rate * state.lift + max(weight, 0.0)
        show(greatest(parting / np.maximum(holding, 1e-9)), "least margin of contact")
        work.given("Margin asked for", "n_c", follower.contact_margin, "")
        demand = work.step("Force that parts them", "F_p = n_c * (max(-W, 0) - m * s_2 * omega**2 - u * F_d)", "N")
        capacity = work.step("Force that holds them", "F_h = F_0 + k * s + max(W, 0)", "N")
        mend = "Raise the spring's preload or rate, lighten the follower, or run slower"
        work.check("contact", "Roller stays on the track", max(demand, 0.0), capacity, "N", mend)
        work.note("The working load is not counted on to hold the roller down, since the machine may run empty.")
    work.add(turn_diagram(motion, "Force along the follower", "N", force))
    work.add(turn_diagram(motion, "Torque on the cam", "N*m", torque))
    peaks = float(np.abs(state.slope).max()) * speed, float(np.abs(state.bend).max()) * speed**2
    return FollowerForces(preload, rate, force, torque, *peaks, work.trace())
