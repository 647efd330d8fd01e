"""An open saddle with a loose, flanged bronze bush, out of which a slow shaft lifts without tools.

The shaft runs along x at y = 0, with its saddles at x = 0 and x = `span`.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from machinewright.assemblies.shared.shaft import largest_reaction
from machinewright.assemblies.shared.tube_frame import Fitting
from machinewright.assemblies.shared.welded_frame import Pad
from machinewright.calc.frame.model import Load
from machinewright.calc.journal import greased_bush
from machinewright.calc.levers import flat_lever
from machinewright.calc.shaft import ShaftResult
from machinewright.calc.trace import Trace
from machinewright.calc.welds import FilletWeld, WeldGroup, WeldLoad, fillet_weld
from machinewright.language.phrases import phrase
from machinewright.parts.contour import Contour
from machinewright.parts.place import Place, X, Y
from machinewright.parts.plate import Plate
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Section
from machinewright.parts.weldment import Piece, Weld
from machinewright.standards.materials import material
from machinewright.standards.plates import thickness_for
from machinewright.units import rounded_up

SLOPE = 0.003
"""That a shaft may have in it. The bush rocks to follow."""
_STEEL = material("ASTM A36")
_FACTOR, _PAD, _FLANGE = 2.0, 12.0, 10.0


@dataclass(frozen=True)
class Saddle:
    """For a `journal` of this diameter. The bush's `flange` lies between the saddle and the shaft's shoulder."""

    journal: float
    flange: float

    @property
    def thickness(self) -> float:
        return thickness_for(min(0.55 * self.journal, 80))

    @property
    def bush_length(self) -> float:
        return self.thickness + 2 * _FLANGE

    @property
    def radius(self) -> float:
        """Of the slot."""
        return self.journal / 2 + 8

    @property
    def ear(self) -> float:
        """Its width, to each side of the slot."""
        return rounded_up(0.5 * self.journal + 12, 5)

    @property
    def depth(self) -> float:
        """From the axis to the base."""
        return rounded_up(self.radius + 35, 5)

    @property
    def length(self) -> float:
        return 2 * (self.radius + self.ear)

    @property
    def pad_length(self) -> float:
        return self.length + 30

    def level(self, height: float) -> float:
        """Of the frame's face under its pad, for a shaft at this height."""
        return height - self.depth - _PAD

    def bush(self) -> Turned:
        """Ports: `bore`, `end`, and `body.end`, which meets the saddle's `top`."""
        return Turned(
            name="Bush",
            material=material("C93200"),
            sections=(
                Section("body", 2 * self.radius, self.bush_length - _FLANGE, fit="d9"),
                Section("flange", self.flange, _FLANGE),
            ),
            bores=(BoreStep("bore", self.journal, 0, self.bush_length, Function.SLIDING),),
            chamfer=1.0,
            bore_chamfer=2.5,
        )

    def check_bush(self, result: ShaftResult, speed: float) -> Trace:
        held = (pair for end in (0, 1) for pair in zip(result.cases, result.reactions(end), strict=True))
        working = max(each.radial for case, each in held if not case.occasional)
        return greased_bush(working, largest_reaction(result), self.journal, self.thickness, speed)

    def check(self, result: ShaftResult) -> tuple[Trace, Trace]:
        """Its ear and its weld, under the shaft's reactions."""
        moment = max(abs(each.force_y) for end in (0, 1) for each in result.reactions(end)) * self.radius
        ear = flat_lever("Ear of a saddle", moment, (self.ear, self.thickness), _STEEL, _FACTOR)
        return ear.under("ear"), self._weld(result).trace.under("weld")

    def fittings(self, result: ShaftResult, span: float, height: float, width: float) -> Iterator[Fitting]:
        """`saddle 1` and `saddle 2`, each on a `saddle pad` for tube of this `width`, with the shaft's loads."""
        outline = Contour.rectangle(max(width + 16, self.thickness + 30), self.pad_length)
        pad, leg = Plate(name="Saddle pad", material=_STEEL, outline=outline, thickness=_PAD), self._weld(result).leg
        for k, x in enumerate((0.0, span), 1):
            name, under = phrase("saddle {k}", k=k), phrase("saddle pad {k}", k=k)
            yield Pad(under, pad, "", (x, 0, height - self.depth))
            yield Piece(name, self._plate(), Place((x - self.thickness / 2, 0, height), Y, X))
            yield Weld((name, under), (x, self.length / 2, height - self.depth), leg, all_round=True)
            for case, held in zip(result.cases, result.reactions(k - 1), strict=True):
                yield Load((x, 0, height), (0, -held.force_y, -held.force_z), case=case.name, on=under)

    def _weld(self, result: ShaftResult) -> FilletWeld:
        held = (each for end in (0, 1) for each in result.reactions(end))
        loads = [WeldLoad(0, each.force_y, each.force_z, each.force_y * self.depth) for each in held]
        group = WeldGroup.rectangle(self.thickness, self.length)
        return fillet_weld(group, loads, _STEEL, _PAD, title="Weld of a saddle")

    def _plate(self) -> Plate:
        """About the shaft's axis, with y up."""
        r, ear, depth = self.radius, self.ear, self.depth
        side = ((r + ear, -depth), (r + ear, r + 20), (r + 8, r + 20), (r, r))
        right, left = [(u, v, 0.0) for u, v in side], [(-u, v, 0.0) for u, v in reversed(side)]
        return Plate(
            name="Saddle",
            material=_STEEL,
            outline=Contour((*right, (r, 0.0, -1.0), (-r, 0.0, 0.0), *left)),
            thickness=self.thickness,
            notes=("Machine the slot so that the bush drops in freely. Weld both saddles in with the shaft in them.",),
        )
