"""A foot plate with a holding-down bolt to each side of its member, and the frame that stands on such feet."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from machinewright.assemblies.shared.welded_frame import FrameLayout, WeldedFrame, welded_frame
from machinewright.calc.bolt_group import bolt_forces, bolt_group
from machinewright.calc.bracket import plate_in_bending
from machinewright.calc.frame.model import ZERO, FrameRules, Sections
from machinewright.calc.frame.sizing import Choices
from machinewright.calc.trace import Trace
from machinewright.parts.contour import Contour
from machinewright.parts.holes import clearance, grid
from machinewright.parts.place import Vector
from machinewright.parts.plate import Plate
from machinewright.standards.bolts import hardware, thread
from machinewright.standards.materials import material
from machinewright.units import rounded_up

_STEEL = material("ASTM A36")
_FACTOR = 1.5


@dataclass(frozen=True)
class Foot:
    bolt: str
    thickness: float
    trace: Trace

    def same_size(self, other: Foot) -> bool:
        return (self.bolt, self.thickness) == (other.bolt, other.thickness)

    def pitch(self, member_width: float) -> float:
        return member_width + 2 * _arm(self.bolt)

    def plate(self, member_width: float) -> Plate:
        """Its x runs across the member, through both holes (`bolts`)."""
        pitch = self.pitch(member_width)
        return Plate(
            name="Foot",
            material=_STEEL,
            outline=Contour.rectangle(pitch + 2 * _arm(self.bolt) - 10, _width(self.bolt), 10),
            thickness=self.thickness,
            holes=(clearance("bolts", self.bolt, grid(2, 1, pitch, 0)),),
        )


def _arm(bolt: str) -> float:
    """From the member's side to the bolt, past the weld and the washer."""
    return rounded_up(hardware(bolt).washer_diameter / 2 + 12, 5)


def _width(bolt: str) -> float:
    return 10.0 * math.ceil(0.6 * thread(bolt).diameter)


def holding_down(reactions: Sequence[Vector], at_least: Foot | None = None) -> Foot:
    """One size of foot for the worst of the forces that the ground applies, with z up."""
    shear, lift = max(math.hypot(x, y) for x, y, _ in reactions), max(0.0, *(-z for _, _, z in reactions))
    forces = bolt_forces(grid(2, 1, 100, 0), (0.0, shear, lift))
    bolts = bolt_group(forces, joint="bearing", factor=_FACTOR, smallest=at_least.bolt if at_least else "M12")
    least = max(at_least.thickness if at_least else 10, 0.6 * thread(bolts.size).diameter)
    plate = plate_in_bending("Foot plate", lift / 2 * _arm(bolts.size), _width(bolts.size), _STEEL, _FACTOR, least)
    traces = (bolts.trace.under("bolts", "Holding-down bolts"), plate.trace.under("plate"))
    return Foot(bolts.size, plate.thickness, Trace("Holding down", traces))


def frame_on_feet(
    layout: Callable[[Foot, Sections], FrameLayout],
    choices: Choices,
    stronger: Callable[[WeldedFrame], Choices | None],
    rules: FrameRules,
    name: str,
    foot: Foot | None = None,
) -> tuple[WeldedFrame, Foot]:
    """The lightest sections that pass, and feet, no smaller than `foot`, for the reactions that they give.

    The beam model chooses among `choices`. A frame that then fails, as at a pad's weld, tries what `stronger` offers.
    """
    foot = foot or holding_down([ZERO])
    while True:
        frame = welded_frame(partial(layout, foot), choices=choices, rules=rules, name=name)
        needed = holding_down([each.force for cases in frame.reactions.values() for each in cases.values()], foot)
        if not frame.trace.ok and (others := stronger(frame)):
            choices = others
        elif needed.same_size(foot):
            return frame, needed
        foot = needed
