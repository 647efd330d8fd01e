"""A roller on an upright swing arm that rides on a growing reel, and the extension spring that holds it there.

The frame lies on the arm's pivot, with y up and the reel towards +x. The arm's lean from upright grows with the reel.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from machinewright.assemblies.assembly import Anchor, Assembly, Placed
from machinewright.assemblies.shared.springs import extension_spring
from machinewright.calc.bracket import pin_in_bending
from machinewright.calc.springs.extension import ExtensionDuty, ExtensionResult
from machinewright.calc.springs.sizing import size_extension
from machinewright.calc.trace import Trace, Worksheet
from machinewright.calc.wall_plate import PlateLoad
from machinewright.errors import GeometryError
from machinewright.parts.contour import Point
from machinewright.parts.holes import Pattern, tapped
from machinewright.parts.place import Place
from machinewright.parts.ports import Face
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import Flat, Section
from machinewright.standards.materials import material
from machinewright.units import DEG, GRAVITY

_NECK, _SHOULDER, _THREAD, _THREAD_LENGTH = 12.0, 22.0, "M16", 10.0
_LEVEL = 150.0
_DOFFING = 4 * DEG
_STEEL = material("AISI 1045 CD")


@dataclass(frozen=True)
class Rider:
    """The roller lies `length` along the arm and `offset` towards the reel, whose axis is `spindle` from the pivot.

    `roller`, `core` and `full` are diameters.
    """

    length: float
    offset: float
    spindle: float
    roller: float
    core: float
    full: float

    def _opening(self, diameter: float) -> float:
        """From the line to the spindle round to the arm, less a right angle."""
        reach, apart = math.hypot(self.length, self.offset), (diameter + self.roller) / 2
        cosine = (reach**2 + self.spindle**2 - apart**2) / (2 * reach * self.spindle)
        if abs(cosine) >= 1:
            raise GeometryError("the contact roller cannot reach the package", "Leave out the links of both chains")
        return math.acos(cosine) - math.atan2(self.length, self.offset)

    @cached_property
    def centre(self) -> Point:
        """Of the reel. It lies so that the arm is upright halfway, where its weight does least."""
        x = float(round(self.spindle * math.cos((self._opening(self.core) + self._opening(self.full)) / 2)))
        return x, math.sqrt(self.spindle**2 - x**2)

    def lean(self, diameter: float) -> float:
        return math.atan2(*self.centre[::-1]) + self._opening(diameter)

    def frame(self, lean: float) -> Place:
        """The arm's own: at its end, with y away from the pivot."""
        return Place().turned(lean).shifted(y=self.length)

    def centre_from_arm(self, diameter: float) -> Point:
        return self.frame(self.lean(diameter)).local((*self.centre, 0.0))[:2]

    def leans(self, least: float) -> Point:
        """On the core, and drawn back to take a full reel off. They lie at `least` this angle apart."""
        return self.lean(self.core), max(self.lean(self.full) + _DOFFING, self.lean(self.core) + least)


@dataclass(frozen=True)
class RiderDuty:
    """The roller bears with at least `force`. Tape under `pull` comes in level, at y = `guide` of the arm's frame.

    `centre` is that of the arm's `mass`, in its frame. The spring lies `reach` from each plate that holds a pin.
    """

    force: float
    pull: float
    guide: float
    mass: float
    centre: Point
    reach: float


@dataclass(frozen=True)
class RiderSpring:
    """`pin` is in the arm's frame, and `post` in the pivot's. `contact_force` is the greatest."""

    rider: Rider
    result: ExtensionResult
    pin: Point
    post: Point
    reach: float
    contact_force: float
    traces: tuple[Trace, ...]

    def line(self, lean: float) -> tuple[float, float, float]:
        return _line(self.rider, self.pin, self.post, lean)

    @property
    def holes(self) -> tuple[Pattern, Pattern]:
        """`pin`, for the arm, and `post`, for the plate that faces it."""
        return tapped("pin", _THREAD, (self.pin,)), tapped("post", _THREAD, (self.post,))

    def on_plate(self, reach: float) -> PlateLoad:
        """Of either pin, on a strip twice as wide as its shoulder."""
        return PlateLoad("Spring pin", self.result.forces[1], 0.0, self.reach, reach, 2 * _SHOULDER)


def _line(rider: Rider, pin: Point, post: Point, lean: float) -> tuple[float, float, float]:
    """The spring's length inside its loops, its direction from the post, and its lever about the pivot."""
    x, y, _ = rider.frame(lean).point((*pin, 0.0))
    apart = math.dist((x, y), post)
    return apart + _NECK, math.atan2(y - post[1], x - post[0]), (post[0] * y - post[1] * x) / apart


def _against(rider: Rider, duty: RiderDuty, diameter: float) -> Point:
    """The torque of weight and tape that lifts the arm off, and the lever of the contact force."""
    frame, apart, (reel_x, reel_y) = rider.frame(rider.lean(diameter)), (diameter + rider.roller) / 2, rider.centre
    x, y, _ = frame.point((rider.offset, 0.0, 0.0))
    # The tape leaves along the reel's surface, under the roller.
    leaving = (x * (reel_x - x) + y * (reel_y - y)) / apart + rider.roller / 2
    tape = duty.pull * (frame.point((0.0, duty.guide, 0.0))[1] - leaving)
    return tape - duty.mass * GRAVITY * frame.point((*duty.centre, 0.0))[0], (reel_x * y - reel_y * x) / apart


def size_rider_spring(rider: Rider, duty: RiderDuty, leans: Point) -> RiderSpring:
    """The softest that keeps the roller on at every diameter, and that stretches over both `leans`."""
    pin, post = (0.0, float(round(_LEVEL - rider.length))), (300.0, _LEVEL)
    diameters = [rider.core + (rider.full - rider.core) * k / 4 for k in range(5)]
    lifts = [_against(rider, duty, each) for each in diameters]
    lines = [_line(rider, pin, post, rider.lean(each)) for each in diameters]
    needs = [(torque + 1.3 * duty.force * lever) / line[2] for (torque, lever), line in zip(lifts, lines, strict=True)]
    first, stroke = lines[0][0], _line(rider, pin, post, leans[1])[0] - lines[0][0]
    least = max(needs[0], 0.5 * max(needs), 30.0)
    rates = ((need - least) / (line[0] - first) for need, line in zip(needs[1:], lines[1:], strict=True))
    most = least + stroke * max(0.5 * least / stroke, *rates)
    result = size_extension(ExtensionDuty(min_force=least, max_force=most, stroke=stroke, bore_diameter=60.0))
    post = (float(math.ceil(rider.frame(leans[0]).point((*pin, 0.0))[0] + result.lengths[0] - _NECK)), _LEVEL)

    work = Worksheet("Balance of the arm", "moments about the countershaft")
    work.given("Mass of the arm with all that it carries", "m", duty.mass, "kg")
    work.assume("Pull of the tape while winding", "F_r", duty.pull, "N", "duty.running_share of the design pull")
    rows = []
    for diameter, (torque, lever) in zip(diameters, lifts, strict=True):
        length, _, arm = _line(rider, pin, post, rider.lean(diameter))
        force = result.shape.force_at(length)
        rows.append((diameter, rider.lean(diameter), force, force * arm, torque, (force * arm - torque) / lever))
    columns = [("Package", "mm"), ("Lean", "deg"), ("Spring", "N"), ("Its torque", "N*m"), ("Weight and tape", "N*m")]
    work.table("As the package grows", [*columns, ("Contact force", "N")], rows)
    forces = [row[-1] for row in rows]
    work.check("contact", "The roller stays on the package", duty.force, min(forces), "N", "Lower duty.running_share")
    pins = pin_in_bending("Pins of the spring", result.forces[1], duty.reach, _NECK, _STEEL, 2.0)
    return RiderSpring(rider, result, pin, post, duty.reach, max(forces), (work.trace(), pins.under("pin")))


def fit_spring_pin(group: Assembly, item: int, spring: RiderSpring, hole: Anchor) -> Placed:
    part = Turned(
        name="Spring pin",
        material=_STEEL,
        finish="Oil",
        sections=(
            Section("thread", 16.0, _THREAD_LENGTH, thread=_THREAD),
            Section("body", _SHOULDER, spring.reach - 10),
            Section("neck", _NECK, 20.0, fillet=1.5),
            Section("head", 17.0, 4.0),
        ),
        flats=(Flat("spanner flats", _THREAD_LENGTH + 8, 14.0, 1.5, pair=True),),
        chamfer=1.0,
    )
    pin = group.attach(item, part, "body.start", hole)
    group.allow_overlap(pin, hole.owner, "thread")
    return pin


def hook_spring(
    group: Assembly,
    item: int,
    spring: RiderSpring,
    post: Placed,
    pivot: Place,
    lean: float,
    leaning: Callable[[float], float],
) -> None:
    """From its `post` to an arm that is modelled at `lean`, and is at `leaning(t)` through the cycle."""
    free, (length, towards, _) = extension_spring("Arm spring", spring.result), spring.line(lean)
    level = pivot.local(post.place.origin)[2] + _THREAD_LENGTH + spring.reach
    across = pivot.shifted(*spring.post, level).turned(towards)
    bearing = Face(Place(across.point((-_NECK / 2, 0.0, 0.0)), across.z, across.direction((-1.0, 0.0, 0.0))))
    hooked = group.attach(item, free.at(length), "first_loop", Anchor(post, "neck", bearing))
    group.reshapes(hooked, lambda t: free.at(spring.line(leaning(t))[0]))
    group.turns([hooked], post["neck"], lambda t: math.remainder(spring.line(leaning(t))[1] - towards, math.tau))
