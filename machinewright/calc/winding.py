"""Cable on a smooth drum: layers, capacity, and the torque and speed on each layer."""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import NoDesignError
from machinewright.language.phrases import phrase
from machinewright.standards.pipes import PIPE_DIAMETERS
from machinewright.units import quantity_text, rounded_up

SOURCE = "geometry of close-wound layers, in whole turns"
LEAST_BEND_RATIO = 20.0
MOST_LAYERS = 60
# Sizing keeps to these proportions. A wider drum spools badly; a deeper one pulls far harder on its first layer.
_WIDEST = 2.5
_NARROWEST = 0.6
_DEEPEST = 1.7


@dataclass(frozen=True)
class Spooling:
    """What is to be wound. `layer_rise` and `freeboard` are in cable diameters."""

    cable_diameter: float
    length: float
    layer_rise: float = 0.8
    dead_turns: int = 3
    freeboard: float = 1.5


@dataclass(frozen=True)
class Winding:
    spooling: Spooling
    barrel_diameter: float
    width: float
    flange_diameter: float
    turns: int
    layers: int
    capacity: float
    stored_length: float
    first_pitch_diameter: float
    outer_pitch_diameter: float
    trace: Trace

    @property
    def depth(self) -> float:
        """From the barrel to the top of the cable."""
        return (self.outer_pitch_diameter + self.spooling.cable_diameter - self.barrel_diameter) / 2


@dataclass(frozen=True)
class DrumDuty:
    torque: float
    speed: float
    power: float
    trace: Trace


def wind(spooling: Spooling, barrel_diameter: float, width: float, flange_diameter: float | None = None) -> Winding:
    """The layers that hold the cable, and the flange that holds the layers."""
    cable = spooling.cable_diameter
    if width < 3 * cable:
        raise NoDesignError("the drum is not three turns of cable wide", "Widen it", "drum.width")
    work = Worksheet("Drum capacity", SOURCE)
    work.given("Cable diameter", "d", cable, "mm")
    work.given("Cable to wind in", "L", spooling.length, "m")
    work.given("Barrel diameter", "D_b", barrel_diameter, "mm")
    work.given("Width between flanges", "B", width, "mm")
    work.given("Rise of a layer, in cable diameters", "k", spooling.layer_rise, "")
    work.given("Turns that never leave the drum", "z_0", spooling.dead_turns, "")
    turns = int(work.step("Turns on a layer", "z = floor(B / d)", ""))
    first = work.step("Pitch diameter of the first layer", "D_1 = D_b + d", "mm")
    needed = work.step("Cable on the full drum", "L_t = L + z_0 * pi * D_1", "m")
    work.step("Growth of the diameter with each layer", "s = 2 * k * d", "mm")
    layers = int(work.step("Layers", "N = ceil((sqrt((2*D_1 - s)**2 + 8*s*L_t / (pi*z)) - (2*D_1 - s)) / (2*s))", ""))
    outer = work.step("Pitch diameter of the top layer", "D_N = D_1 + (N - 1) * s", "mm")
    capacity = work.step("Capacity", "L_c = pi * z * N * (D_1 + D_N) / 2", "m")
    work.given("Flange above the cable, in cable diameters", "f", spooling.freeboard, "")
    least = work.step("Least flange diameter", "D_min = D_N + d + 2 * f * d", "mm")
    flange = work.given("Flange diameter", "D_f", flange_diameter or rounded_up(least, 10), "mm")
    larger = phrase("Use flanges of {least} mm, or a wider drum", least=math.ceil(least))
    work.check(
        "flange_diameter",
        phrase("Flanges hold {needed} of cable", needed=quantity_text(needed, "m")),
        least,
        flange,
        "mm",
        larger,
    )
    work.check(
        "barrel_diameter",
        "Barrel large enough to bend the cable on",
        LEAST_BEND_RATIO * cable,
        barrel_diameter,
        "mm",
        phrase("Use a barrel of {least_bend_ratio:g} mm or more", least_bend_ratio=LEAST_BEND_RATIO * cable),
        "winch practice: 20 to 30 cable diameters",
    )
    return Winding(
        spooling, barrel_diameter, width, flange, turns, layers, capacity, needed, first, outer, work.trace()
    )


def drum_duty(winding: Winding, pull: float, line_speed: float) -> DrumDuty:
    """Torque and speed with the full pull and the full line speed on the top layer."""
    work = Worksheet("Drum torque and speed", "statics of the drum")
    work.given("Line pull", "F", pull, "kN")
    work.given("Line speed on the top layer", "v", line_speed, "m/min")
    work.given("Pitch diameter of the top layer", "D_N", winding.outer_pitch_diameter, "mm")
    torque = work.step("Drum torque", "T = F * D_N / 2", "N*m")
    speed = work.step("Drum speed", "n = 2 * v / D_N", "rpm")
    power = work.step("Power at the cable", "P = F * v", "kW")
    first, outer = winding.first_pitch_diameter, winding.outer_pitch_diameter
    diameters = [first + (outer - first) * k / max(1, winding.layers - 1) for k in range(winding.layers)]
    work.table(
        "Layer by layer, at one drum speed",
        [("Layer", ""), ("Pitch diameter", "mm"), ("Cable wound", "m"), ("Torque", "N*m"), ("Line speed", "m/min")],
        [
            (k + 1, each, math.pi * winding.turns * sum(diameters[: k + 1]), pull * each / 2, speed * each / 2)
            for k, each in enumerate(diameters)
        ],
    )
    return DrumDuty(torque, speed, power, work.trace())


def size_winding(
    spooling: Spooling,
    barrel_diameter: float | None = None,
    width: float | None = None,
    flange_diameter: float | None = None,
    least_barrel: float = 0.0,
    widest: float = math.inf,
) -> Winding:
    """The smallest pipe, and on it the fewest layers, that keep the drum in proportion and within `widest`."""
    least = max(LEAST_BEND_RATIO * spooling.cable_diameter, least_barrel)
    barrels = [barrel_diameter] if barrel_diameter else [size for size in PIPE_DIAMETERS if size >= least]
    if not barrels:
        raise NoDesignError(
            f"the barrel must be {least:.0f} mm across, and the largest pipe in the table is {PIPE_DIAMETERS[-1]:g} mm",
            "Give the diameter of a rolled barrel",
            "drum.barrel_diameter",
        )
    windings = []
    for barrel in barrels:
        chosen = width or _width(spooling, barrel, widest, flange_diameter)
        windings.append(wind(spooling, barrel, chosen, flange_diameter))
        if windings[-1].outer_pitch_diameter <= _DEEPEST * windings[-1].first_pitch_diameter:
            break
    winding = next((each for each in reversed(windings) if each.trace.ok), windings[0])
    if winding.layers > MOST_LAYERS:
        raise NoDesignError(
            f"the cable would lie {winding.layers} layers deep, and the drum's methods end at {MOST_LAYERS}",
            "Allow a wider drum or a larger barrel",
            "drum.width",
        )
    return winding


def _width(spooling: Spooling, barrel: float, widest: float, flange: float | None) -> float:
    """The narrowest drum that needs no more layers than the widest one allowed."""
    cable = spooling.cable_diameter
    limit = max(min(_WIDEST * barrel, widest), 3 * cable + 5)
    while (
        flange
        and limit + 50 <= min(widest, 4 * _WIDEST * barrel)
        and not wind(spooling, barrel, limit, flange).trace.ok
    ):
        limit += 50
    full = wind(spooling, barrel, 5.0 * math.floor(limit / 5))
    turns = math.ceil(full.turns * full.stored_length / full.capacity)
    return min(full.width, rounded_up(max(turns * cable, _NARROWEST * barrel, 3 * cable), 5))


def cable_strength(
    winding: Winding, pull: float, breaking_load: float | None, factor: float, stall_factor: float | None = None
) -> Trace:
    """The cable against the line pull and, on a driven drum, against the pull at which the drive stalls."""
    work = Worksheet("Cable", "statics of the drum")
    work.given("Line pull", "F", pull, "kN")
    if breaking_load:
        work.given("Safety factor", "n", factor, "")
        needed = work.step("Breaking load needed", "F_b = n * F", "kN")
        mend = phrase("Use a cable that breaks at {needed} or more, or pull less", needed=quantity_text(needed, "kN"))
        work.check("breaking_load", "Cable against the line pull", needed, breaking_load, "kN", mend)
    else:
        work.note("The spec gives no breaking load, so the cable itself is not checked.")
    if stall_factor:
        work.given("Stall torque over working torque", "k_s", stall_factor, "")
        work.given("Pitch diameter of the first layer", "D_1", winding.first_pitch_diameter, "mm")
        work.given("Pitch diameter of the top layer", "D_N", winding.outer_pitch_diameter, "mm")
        stall = work.step("Pull on the first layer, if the cable snags", "F_s = k_s * F * D_N / D_1", "kN")
        if breaking_load:
            mend = phrase(
                "Use a cable that breaks at {stall} or more, or a wider drum with fewer layers",
                stall=quantity_text(stall, "kN"),
            )
            work.check("stall", "Cable against a stall", stall, breaking_load, "kN", mend)
    return work.trace()
