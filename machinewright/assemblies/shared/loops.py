"""What chain and belt drives share: how the loop lies in a machine, and the check that its wheels line up."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.shared.orient import turn_towards
from machinewright.errors import BuildError
from machinewright.parts.part import Part
from machinewright.parts.place import Place, Vector, dot, normalised
from machinewright.parts.ports import Round

Role = Literal["driver", "driven"]
_IN_LINE = 0.01


@dataclass(frozen=True)
class Run:
    """`line` points from the driver to the driven wheel. Both turn right-handed about `axis` when they drive."""

    line: Vector
    axis: Vector

    @property
    def frame(self) -> Place:
        """x along the line and z along the axis, which puts the tight strand at +y."""
        line, axis = normalised(self.line), normalised(self.axis)
        if abs(dot(line, axis)) > 1e-6:
            raise BuildError("the line of centres of a drive is not square to its shafts")
        return Place(x=line, z=axis)

    def direction(self, angle: float) -> Vector:
        """In the plane of the drive, at `angle` from the line of centres in the sense of rotation."""
        return self.frame.turned(angle).x


def rim_centre(wheel: Placed) -> Vector:
    """On a sprocket's or pulley's axis, in the middle plane of its teeth or grooves."""
    rim = wheel["rim"].port
    assert isinstance(rim, Round)
    return rim.place.point((0.0, 0.0, rim.length / 2))


def hang_loop(assembly: Assembly, item: int, loop: Part, run: Run, driver: Placed, offset: float = 0.0) -> Placed:
    """Put a chain or belt on its driver, pointing along the line of centres."""
    rim = driver["rim"]
    flip = dot(rim.port.place.z, run.axis) < 0
    return assembly.attach(item, loop, "driver", rim, turn=turn_towards(rim, run.line), flip=flip, offset=offset)


def require_aligned(run: Run, centres: float, driver: Placed, driven: Placed) -> None:
    """Both wheels in one plane, on parallel axes, at the calculated centres along the line."""
    frame = run.frame
    x, y, z = Place(rim_centre(driver), frame.x, frame.z).local(rim_centre(driven))
    pair = f"{driver.part.name} and {driven.part.name}"
    if any(abs(dot(wheel.place.z, frame.z)) < 1 - 1e-9 for wheel in (driver, driven)):
        raise BuildError(f"{pair} do not both turn about the axis of their drive")
    if abs(z) > _IN_LINE:
        raise BuildError(f"{pair} lie {abs(z):.2f} mm out of one plane", "Move one along its shaft")
    if math.hypot(x - centres, y) > _IN_LINE:
        raise BuildError(
            f"{pair} stand {x:.2f} mm apart along their line of centres and {abs(y):.2f} mm off it",
            f"Put them {centres:g} mm apart on that line",
        )
