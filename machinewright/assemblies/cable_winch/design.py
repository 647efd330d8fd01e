"""Sizes the winch from the cable inwards, and reports it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import partial

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.cable_winch.base import size_base
from machinewright.assemblies.cable_winch.drum_shaft import DrumShaft, size_drum_shaft
from machinewright.assemblies.cable_winch.layout import assemble, overall_size
from machinewright.assemblies.cable_winch.spec import WinchSpec
from machinewright.assemblies.cable_winch.transmission import Transmission, size_transmission
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.cable_drum import DrumBody, first_drum, publish_drum
from machinewright.assemblies.shared.chain_drive import publish_chain
from machinewright.assemblies.shared.chain_driver import drive_train
from machinewright.assemblies.shared.hydraulic_drive import publish_hydraulics
from machinewright.assemblies.shared.overall_size import check_overall_size
from machinewright.assemblies.shared.shaft import largest_reaction, publish_shaft
from machinewright.calc.line import Conductor, change_of_state, span_state, stringing_pull
from machinewright.calc.winding import DrumDuty, cable_strength, drum_duty
from machinewright.language.phrases import phrase


@dataclass(frozen=True)
class _Rotating:
    duty: DrumDuty
    drive: Transmission
    shaft: DrumShaft


def design(spec: WinchSpec, results: Results) -> Assembly:
    pull = _line_pull(spec, results)
    rotating = _within_width(spec, pull)
    drive, shaft = rotating.drive, rotating.shaft
    _publish_rotating(spec, results, rotating)
    base = size_base(spec, drive, shaft)
    results.add("bearing", base.pad.trace)
    results.add("mount", drive.mount.trace)
    base.frame.welded.publish(results)
    results.choice("frame.section", base.frame.tube.name)
    results.add("feet", base.frame.foot.trace)
    results.choice("feet.bolt", base.frame.foot.bolt)
    others = ("or a wider drum with smaller flanges", "or a narrower drum", "or a wider drum")
    check_overall_size(results, "winch", spec.limits, overall_size(drive, shaft, base), others)
    return assemble(drive, shaft, base)


def _line_pull(spec: WinchSpec, results: Results) -> float:
    pull, line = spec.duty.line_pull, spec.line
    if line:
        states = {"line": span_state(line.span, spec.cable.mass_per_length, line.tension)}
        conductor = Conductor(spec.cable.mass_per_length, line.area or 0, line.elastic_modulus or 0, line.expansion)
        for id, temperature in (("line.cold", line.lowest_temperature), ("line.hot", line.highest_temperature)):
            if temperature is not None:
                states[id] = change_of_state(line.span, conductor, line.tension, temperature - line.temperature)
        for id, state in states.items():
            results.value(f"{id}.tension", state.tension, "N")
            results.value(f"{id}.sag", state.sag, "m")
            results.add(
                id, state.trace, {"line.cold": "Line when coldest", "line.hot": "Line when hottest"}.get(id, "")
            )
        needed = stringing_pull(max(state.support_tension for state in states.values()), line.pull_factor, pull)
        results.add("line", needed.trace)
        pull = pull or needed.pull
    assert pull is not None
    results.value("duty.line_pull", pull, "N")
    return pull


def _within_width(spec: WinchSpec, pull: float) -> _Rotating:
    """Narrow the drum, and so deepen it, until the winch keeps to its width."""
    widest, limit = math.inf, spec.limits.width or math.inf
    while True:
        sized = partial(_rotating, spec)
        rotating = first_drum(spec.cable, spec.drum, spec.clamp, spec.duty.cable_length, pull, sized, widest)
        shaft, winding = rotating.shaft, rotating.shaft.drum.body.winding
        # The feet are not sized yet. No foot reaches further than this beyond the room of its trestle.
        excess = shaft.span + 2 * (shaft.side_room + 70) - limit
        widest = min(widest, winding.width) - excess - 5
        if excess <= 0 or spec.drum.width or widest < 8 * spec.cable.diameter:
            return rotating


def _rotating(spec: WinchSpec, body: DrumBody) -> _Rotating:
    duty = drum_duty(body.winding, body.pull, spec.duty.line_speed)
    drive = size_transmission(spec, body.winding, duty)
    return _Rotating(duty, drive, size_drum_shaft(spec, body, drive))


def _publish_rotating(spec: WinchSpec, results: Results, rotating: _Rotating) -> None:
    duty, drive, shaft = rotating.duty, rotating.drive, rotating.shaft
    body, cable = shaft.drum.body, spec.cable
    results.tabulate(
        "",
        ("drum.torque", duty.torque, "N*m"),
        ("drum.speed", duty.speed, "rpm"),
        ("drum.power", duty.power, "kW"),
        ("drum.first_layer_speed", duty.speed * body.winding.first_pitch_diameter / 2, "m/min"),
        ("shaft.bearing_diameter", shaft.bearing.bore, "mm"),
        ("shaft.hub_diameter", shaft.seat, "mm"),
        ("shaft.length", shaft.shaft.length, "mm"),
        ("bearing.life", min(each.rating_life for each in shaft.bearings), "h"),
        ("bearing.largest_load", largest_reaction(shaft.result), "N"),
    )
    publish_shaft(results, "shaft", shaft.result)
    results.choice("shaft.material", shaft.shaft.material.name)
    results.choice("bearing.unit", shaft.bearing.designation)
    publish_drum(results, shaft.drum)
    results.add("drum", duty.trace)
    strength = cable_strength(body.winding, body.pull, cable.breaking_load, cable.safety_factor, drive.unit.overload)
    results.add("cable", strength)
    results.add("drive", drive_train(duty.torque, drive.chain.driven_teeth / drive.chain.driver_teeth)[1])
    publish_hydraulics(results, drive.unit)
    publish_chain(results, drive.chain)
    results.add("drive.key", drive.key.trace, "Key of the small sprocket")
    results.add("shaft", shaft.result.trace, "Drum shaft")
    results.add("shaft.key", shaft.key.trace, "Keys of the drum and the large sprocket")
    results.add("shaft.ring", shaft.ring, "Retaining ring of the drum")
    for end, bearing in zip(("drive", "far"), shaft.bearings, strict=True):
        results.add(f"bearing.{end}", bearing.trace, phrase("Bearing at the {end} end", end=end))
