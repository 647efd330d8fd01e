"""One end of an expanding mandrel: the cone under the segments' claws, and the sprung bush over them.

Each part has z = 0 towards the segments.
"""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property

from machinewright.assemblies.shared.shaft import ring_groove
from machinewright.calc.springs.compression import CompressionDuty, CompressionResult
from machinewright.calc.springs.sizing import MUSIC_WIRE, size_compression
from machinewright.errors import NoDesignError
from machinewright.parts.surfaces import Function
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, Flat, Section, thread_sizes
from machinewright.parts.wedges import Wedge
from machinewright.standards.materials import material
from machinewright.units import DEG

CLOSING = 1.5
"""How far each segment falls in."""
CONE_ANGLE, CLAW_ANGLE = 20 * DEG, 30 * DEG
WALL, SEAT_RISE, CLAW_RISE = 7.0, 2.0, 4.0
NOSE, THREAD, NUT_BARREL, WASHER = 25.0, "M24x2", 35.0, 4.0
_CONE_RISE, _CONE_LENGTH, _SOCKET_RISE, _SOCKET_DEPTH = 4.0, 19.0, 3.0, 19.0
_FLATS, _THREAD_LENGTH = 14.0, 24.0
DRAW = CLOSING / math.tan(CONE_ANGLE)
"""How far a cone draws out of the segments as they close."""
REACH = _CONE_RISE / math.tan(CONE_ANGLE)
"""How far it stands inside them when they are open."""
# A short, wide spring's force can be out by half at its longer length.
_CLOSING_MARGIN, _MARGIN = 2.0, 1.25
_STEEL = material("AISI 1045 CD")


@dataclass(frozen=True)
class MandrelEnd:
    """The spring lies on a `barrel` of the cone. With no `bore`, the cone is the nut, over which a core can pass."""

    core: float
    barrel: float
    bore: float | None
    spring: CompressionResult

    @property
    def is_nut(self) -> bool:
        return self.bore is None

    @property
    def _cone_diameter(self) -> float:
        return self.core - 2 * (WALL - SEAT_RISE)

    @property
    def bush_start(self) -> float:
        """From the cone's tip to the face of the bush, where that lies on the claws."""
        over_the_tip = self._cone_diameter / 2 + _SOCKET_RISE - (self.core / 2 - CLAW_RISE)
        return REACH - over_the_tip / math.tan(CLAW_ANGLE)

    @property
    def _floor(self) -> float:
        return self.bush_start + _SOCKET_DEPTH - _CONE_LENGTH

    @property
    def barrel_length(self) -> float:
        """Up to the washer."""
        return float(math.ceil(self._floor + 4 + self.spring.lengths[1]))

    @property
    def room(self) -> float:
        """The spring's length."""
        return _CONE_LENGTH + self.barrel_length - self.bush_start - self.bush.length

    @property
    def mass(self) -> float:
        return self.cone.mass + self.bush.mass + self.washer.mass

    @cached_property
    def cone(self) -> Wedge:
        seat = _CONE_LENGTH + self.barrel_length
        length = seat + (WASHER + 6 + _FLATS) * self.is_nut
        plain = length - _THREAD_LENGTH * self.is_nut
        thread = BoreStep("thread", thread_sizes(THREAD)[0], plain, _THREAD_LENGTH, thread=THREAD)
        return Wedge(
            name="Cone nut" if self.is_nut else "Rear cone",
            material=_STEEL,
            finish="Oil",
            sections=(
                Section("cone", self._cone_diameter, _CONE_LENGTH, Function.SLIDING),
                Section("barrel", self.barrel, length - _CONE_LENGTH),
            ),
            bores=(BoreStep("bore", self.bore or NOSE, 0.0, plain, Function.SLIP, fit="F8"), *[thread] * self.is_nut),
            grooves=(ring_groove("ring", self.barrel, seat + WASHER, 1),) if self.is_nut else (),
            flats=(Flat("spanner flats", length - _FLATS, _FLATS, 1.5, pair=True),) * self.is_nut,
            taper_on="cone",
            half_angle=CONE_ANGLE,
            rise=_CONE_RISE,
        )

    @cached_property
    def bush(self) -> Wedge:
        """The rear one is also the core's stop. The floor's thickness brings the spring to its working length."""
        floor = math.ceil(10 * (self.barrel_length - self._floor - self.spring.lengths[1])) / 10
        return Wedge(
            name="Front bush" if self.is_nut else "Rear bush",
            material=_STEEL,
            finish="Oil",
            sections=(Section("outside", self.core + (-2 if self.is_nut else 6), _SOCKET_DEPTH + floor),),
            bores=(
                BoreStep("socket", self._cone_diameter, 0.0, _SOCKET_DEPTH, Function.SLIDING),
                BoreStep("floor", self.barrel + 1, _SOCKET_DEPTH, floor),
            ),
            taper_on="socket",
            half_angle=CLAW_ANGLE,
            rise=_SOCKET_RISE,
        )

    @cached_property
    def washer(self) -> Turned:
        return Turned(
            name="Front washer" if self.is_nut else "Rear washer",
            material=_STEEL,
            finish="Oil",
            sections=(Section("outside", float(math.ceil(self.spring.shape.coil.outside_diameter)), WASHER),),
            bores=(BoreStep("bore", self.bore or self.barrel, 0.0, WASHER, Function.LOOSE),),
            # The rear one lies against the fillet of the shaft's collar.
            bore_chamfer=0.0 if self.is_nut else 1.0,
        )


@cache
def size_end(core: float, barrel: float, bore: float | None, stroke: float, least: float, most: float) -> MandrelEnd:
    """The spring gives `least` with the mandrel closed and `most` with it open, each with a margin."""
    # This rate winds in about four coils at the widest index, whatever the barrel.
    rise = stroke * barrel / 6
    low = max(_CLOSING_MARGIN * least, _MARGIN * most - rise)
    room = core + 6 if bore else core - 2
    duty = CompressionDuty(
        min_force=low, max_force=low + rise, stroke=stroke, rod_diameter=barrel, bore_diameter=room, static=True
    )
    # Thinner wire cannot go round the barrel at any index that is sized, and trying it all is slow.
    for wire in (each for each in MUSIC_WIRE.sizes() if 11 * each > barrel):
        with suppress(NoDesignError):
            return MandrelEnd(core, barrel, bore, size_compression(duty, wire_diameter=wire))
    raise NoDesignError(
        f"no spring round Ø{barrel:g} and within Ø{room:g} holds the mandrel's segments with {low + rise:.0f} N",
        "Lower the spindle's speed, or use a larger core",
    )
