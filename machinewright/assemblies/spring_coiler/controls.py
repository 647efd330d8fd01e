"""What runs the machine, listed and not modelled: the sequence, the drives' set points, and the timing diagram."""

from __future__ import annotations

import math
from collections.abc import Sequence

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.gearmotor import Gearmotor
from machinewright.assemblies.spring_coiler.coiling import (
    COILED,
    FED,
    STRIPPED,
    TAIL_WOUND,
    THREADED,
    TURNING_ENDS,
    Coiling,
)
from machinewright.assemblies.spring_coiler.wire_duty import CUT_SHARE, FEED_SHARE
from machinewright.calc.trace import Curve, Diagram, Worksheet
from machinewright.language.phrases import lowered, meaning, phrase
from machinewright.parts.timing import Phase, Timing, Trend
from machinewright.units import DEG, KW, quantity_text

# The cut lies in the middle of the time for which the wire stands.
CUT = ((1 + FEED_SHARE - CUT_SHARE) / 2, (1 + FEED_SHARE + CUT_SHARE) / 2)
"""Shares of the cycle."""
_GEARING = "The cam follows the mandrel's encoder, at one turn to {turns}, from the timing mark to {end:g}°."


def timing_of(coiling: Coiling, shear_stroke: float) -> Timing:
    angles = [k * DEG for k in range(361)]
    lifts = coiling.motion.at(angles).lift - coiling.dip
    start, end = (math.tau * share for share in CUT)
    turns = coiling.mandrel_angle(TURNING_ENDS)
    return Timing(
        period=1 / coiling.spec.duty.output,
        trends=(
            Trend("Wire fed", "mm", ((0.0, 0.0), (FED, coiling.cut_length), (math.tau, coiling.cut_length))),
            Trend(
                meaning("machine", "Shear"),
                "mm",
                ((0.0, 0.0), (start, 0.0), ((start + end) / 2, shear_stroke), (end, 0.0), (math.tau, 0.0)),
            ),
            Trend("Mandrel turns", "", ((0.0, 0.0), (TURNING_ENDS, turns / math.tau), (math.tau, turns / math.tau))),
            Trend("Lift", "mm", tuple(zip(angles, lifts.tolist(), strict=True))),
        ),
        phases=(
            Phase("Feed", 0.0, FED),
            Phase("Cut", start, end),
            Phase("Coil", 0.0, COILED),
            Phase("Return", TAIL_WOUND, STRIPPED),
            Phase("Air jet", STRIPPED - 5 * DEG, STRIPPED + 10 * DEG),
            Phase("Thread", FED, THREADED),
        ),
        notes=(
            "The angle is the cam's, from its timing mark. Times are at the mean speed.",
            phrase(_GEARING, turns=coiling.turns, end=round(TURNING_ENDS / DEG)),
            "The mandrel then stands with its slot along the wire, and rises to take the next blank.",
            "Cam and mandrel start together from rest at the mark. Each blank is cut before it is coiled.",
        ),
    )


def publish_controls(
    results: Results,
    coiling: Coiling,
    timing: Timing,
    motors: Sequence[Gearmotor],
    hydraulics: Sequence[tuple[str, str]],
) -> None:
    """`motors` are those of the feed, the mandrel and the cam."""
    work = Worksheet("Controls and set points")
    rows = [(motor.name, motor.designation) for motor in motors]
    work.table("Motors", [("Motor", ""), ("What to order", "")], rows)
    ramp = quantity_text(coiling.ramp_time, "s", 2)
    duties = (
        phrase("stops after {cut_length:g} mm of wire", cut_length=coiling.cut_length),
        phrase(
            "stops after {turning_ends:g} turns of the mandrel",
            turning_ends=coiling.mandrel_angle(TURNING_ENDS) / math.tau,
        ),
        phrase("follows the mandrel at 1 : {turns}; stops at its mark", turns=coiling.turns),
    )
    rows = [
        (
            _inverter(motor),
            phrase(
                "{set_point} at the gearmotor; ramps {ramp}; {duty}", set_point=motor.set_point, ramp=ramp, duty=duty
            ),
        )
        for motor, duty in zip(motors, duties, strict=True)
    ]
    work.table("Inverters", [("Inverter", ""), ("Set point", "")], rows)
    work.table("Valve and hydraulics", [("What", ""), ("Set point", "")], hydraulics)
    work.table("Switches", [("Switch", ""), ("Set point", "")], _switches())
    columns = [("Phase", ""), ("From", "deg"), ("To", "deg"), ("Starts after", "s"), ("Lasts", "s")]
    each = timing.period / math.tau
    work.table(
        "Sequence", columns, [(x.name, x.start, x.end, each * x.start, each * (x.end - x.start)) for x in timing.phases]
    )
    curves = []
    for trend in timing.trends:
        angles, values = zip(*trend.points, strict=True)
        curves.append(Curve(trend.name, angles, tuple(value / max(values) for value in values)))
    work.add(Diagram("Timing", ("Cam angle", "deg"), ("Share of the greatest", "%"), tuple(curves)))
    for note in timing.notes:
        work.note(note)
    results.add("controls", work.trace())


def _inverter(motor: Gearmotor) -> str:
    return phrase("Inverter of the {motor}", motor=lowered(motor.name.split()[0]))


def _switches() -> list[tuple[str, str]]:
    return [
        ("Cam at its mark", "Closes at 0°, with the cam's keyway pointing at the roller; starts feed and coiling"),
        ("Mandrel in line", "Closes with the slot along the wire; must be closed before the mandrel rises to thread"),
        ("Shear at rest", "Closes with the shear's two bushes in line; must be closed before the feed runs"),
    ]


def list_controls(machine: Assembly, motors: Sequence[Gearmotor]) -> None:
    for item, motor in enumerate(motors, 901):
        designation = phrase(
            "{power:g} kW or more, closed-loop vector with positioning, braking resistor", power=motor.motor.power / KW
        )
        machine.list_item(item, _inverter(motor), designation)
    machine.list_item(904, "Encoder", "Incremental, 1024 pulses, fitted to the motor by its maker", len(motors))
    machine.list_item(905, "PLC", "With electronic gearing of two axes, 8 inputs and 8 outputs or more")
    machine.list_item(906, "Limit switch", "Inductive M12, with bracket: cam, mandrel and shear", len(_switches()))
    machine.list_item(907, "Air valve", "2/2 solenoid, G1/8, for the jet")
    machine.list_item(908, "Emergency stop", "Mushroom button and safety relay, acting on all drives")
