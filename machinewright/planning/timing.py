"""Estimated times, in seconds, on the manual machines of a small shop.

The cutting speeds are published (see `standards/data/cutting_speeds.csv`). Every other figure here is assumed.
"""

from __future__ import annotations

import math
from functools import cache

from machinewright.planning.route import Machine, Work
from machinewright.standards.materials import Material
from machinewright.standards.table import rows
from machinewright.units import HOUR, INCH, KG, METRE, MINUTE, rounded_up

BASIS = (
    "Times are estimates for manual machines. Cutting speeds are those of the Grizzly G0619 manual, figure 20; "
    "feeds, set-up, handling and all other times are assumed."
)

_CARBIDE = 2.0
_FASTEST_SPINDLE = 1500 / MINUTE
_ROUGH_FEED, _ROUGH_DEPTH, _FINISH_FEED = 0.3, 2.0, 0.12
_FACE_MILL, _FACE_MILL_TEETH, _FACING_DEPTH = 63.0, 5, 1.5
_SAWN_AREA = 1500 / MINUTE
_DEPOSIT, _TRAVEL, _ARC_SHARE = 2.5 * KG / HOUR, 400 / MINUTE, 0.3
_SET_UP_MINUTES = {
    **{Machine.SAW: 3, Machine.CUTTER: 8, Machine.LATHE: 12, Machine.MILL: 15, Machine.DRILL: 5},
    **{Machine.PRESS: 15, Machine.GRINDER: 20, Machine.WELDING: 10, Machine.BENCH: 0},
}
_TOOL_CHANGE = 2 * MINUTE
_TOOLED = (Machine.LATHE, Machine.MILL, Machine.DRILL)
# For rests, clearing chips and running the tool back.
_ALLOWANCE = 1.25
_LIFTED_BY_HAND = 25 * KG


@cache
def _speeds() -> dict[str, float]:
    return {row["class"]: float(row["hss_sfm"]) * 12 * INCH / MINUTE for row in rows("cutting_speeds")}


def cutting_speed(material: Material) -> float:
    """With high-speed steel. Tool steel is machined annealed; a group that the table lacks counts as mild steel."""
    if material.group != "steel":
        return _speeds().get(material.group, _speeds()["mild steel"])
    strength = material.tensile_strength
    return _speeds()["tool steel" if strength >= 1500 else "alloy steel" if strength >= 800 else "mild steel"]


def _ease(material: Material) -> float:
    return cutting_speed(material) / _speeds()["mild steel"]


def _revs(speed: float, diameter: float) -> float:
    return min(speed / (math.pi * diameter), _FASTEST_SPINDLE)


def turning_pass(material: Material, diameter: float, length: float, feed: float = 0.0) -> float:
    """One pass of a carbide tool. Unless a feed is given it finishes, faster on large work with a broader tool."""
    feed = feed or min(max(_FINISH_FEED, diameter / 700), _ROUGH_FEED)
    return length / (feed * _revs(_CARBIDE * cutting_speed(material), diameter))


def roughing(material: Material, start: float, end: float, length: float) -> float:
    """Turning or boring from one diameter to another."""
    passes = math.ceil(abs(start - end) / 2 / (_ROUGH_DEPTH * (1.5 if max(start, end) > 100 else 1)))
    return passes * (turning_pass(material, (start + end) / 2, length, _ROUGH_FEED) + 10)


def finishing(material: Material, diameter: float, length: float, fitted: bool) -> float:
    """A fit takes a second pass, and measuring."""
    one = turning_pass(material, diameter, length) + 20
    return 2 * one + 2 * MINUTE if fitted else one


def facing(material: Material, diameter: float, bore: float = 0.0) -> float:
    """One end, rough and then fine."""
    across = (diameter - bore) / 2
    return turning_pass(material, diameter, across, _ROUGH_FEED) + turning_pass(material, diameter, across) + 20


def grooving(material: Material, diameter: float, depth: float, width: float) -> float:
    return math.ceil(width / 3) * turning_pass(material, diameter, depth, 0.03) + MINUTE


def screw_cutting(pitch: float, length: float) -> float:
    """At 100 rpm, a tenth of a millimetre deeper each pass, with the way back."""
    return math.ceil(0.6 * pitch / 0.1) * (2 * length / pitch / (100 / MINUTE) + 10) + 2 * MINUTE


def drilling(material: Material, diameter: float, depth: float) -> float:
    """A deep hole is cleared of chips, and one over 13 mm has a pilot."""
    feed = min(0.015 * diameter, 0.3)
    cutting = (depth + 0.3 * diameter) / (feed * _revs(cutting_speed(material), diameter))
    pilot = drilling(material, 8, depth) if diameter > 13 else 0.0
    return cutting * (2 if depth > 4 * diameter else 1) + pilot + 25


def tapping(depth: float) -> float:
    return 45 + 3 * depth


def end_milling(material: Material, cutter: float, path: float, depth: float) -> float:
    """A slot as wide as a two-tooth cutter, a third of its diameter deeper each pass."""
    feed = 2 * min(0.005 * cutter, 0.1) * _revs(cutting_speed(material), cutter)
    return math.ceil(3 * depth / cutter) * ((path + cutter) / feed + 10)


def face_milling(material: Material, length: float, width: float, depth: float) -> float:
    feed = 0.1 * _FACE_MILL_TEETH * _revs(_CARBIDE * cutting_speed(material), _FACE_MILL)
    passes = math.ceil(width / (0.75 * _FACE_MILL)) * max(1, math.ceil(depth / _FACING_DEPTH))
    return passes * ((length + _FACE_MILL) / feed + 10)


def tooth_milling(material: Material, teeth: int, width: float, depth: float) -> float:
    """Gap by gap with a Ø80 form cutter of 12 teeth, and indexing."""
    feed = 0.05 * 12 * _revs(cutting_speed(material), 80)
    return teeth * (math.ceil(depth / 6) * (width + math.sqrt(80 * min(depth, 6))) / feed + 25)


def slotting(material: Material, width: float, depth: float, length: float) -> float:
    """A stroke takes 0.05 mm over 10 mm of width, at a third of the cutting speed."""
    strokes = math.ceil(width / 10) * depth / 0.05
    return strokes * max(1.0, 2 * (length + 20) / (cutting_speed(material) / 3)) + 2 * MINUTE


def sawing(material: Material, area: float) -> float:
    return area / (_SAWN_AREA * _ease(material)) + 20


def profile_cutting(thickness: float, length: float, pierces: int) -> float:
    """By plasma or flame: 1.3 m a minute in 10 mm plate."""
    return length / (min(3000, 9000 / thickness**0.85) / MINUTE) + pierces * (4 + 0.3 * thickness)


def grinding(area: float) -> float:
    """At 40 cm² a minute, with measuring."""
    return area / (4000 / MINUTE) + 4 * MINUTE


def welding(material: Material, area: float, length: float) -> float:
    """MIG, for a bead of this cross-section."""
    return max(area * length * material.density / _DEPOSIT, length / _TRAVEL) / _ARC_SHARE


def deburring(length: float) -> float:
    return 45 + MINUTE * length / METRE


def painting(area: float) -> float:
    """Cleaning and two coats at 20 minutes a square metre, without drying."""
    return 5 * MINUTE + 20 * MINUTE * area / METRE**2


def handling(mass: float) -> float:
    """To lift a part and put it down: by hand, or else with a hoist."""
    return 15 + 2 * mass / KG if mass <= _LIFTED_BY_HAND else 4 * MINUTE + 0.5 * mass / KG


def set_up_time(work: Work) -> float:
    """Once for the whole batch."""
    tools = len({step.text for step in work.steps if step.time}) if work.machine in _TOOLED else 0
    return _SET_UP_MINUTES[work.machine] * MINUTE + tools * _TOOL_CHANGE


def run_time(work: Work, mass: float) -> float:
    """For each part, in half minutes."""
    cutting = _ALLOWANCE * sum(step.time for step in work.steps)
    return rounded_up(cutting + work.settings * handling(mass), MINUTE / 2)
