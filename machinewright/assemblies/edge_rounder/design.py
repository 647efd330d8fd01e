"""Sizes the edge rounder from the cut outwards, and reports it."""

from __future__ import annotations

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.edge_rounder.frame import plan_frame, size_frame
from machinewright.assemblies.edge_rounder.layout import assemble
from machinewright.assemblies.edge_rounder.spec import RounderSpec
from machinewright.assemblies.edge_rounder.spindle import Spindle, size_spindle
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.screw_slide import check_slide
from machinewright.assemblies.shared.shaft import largest_reaction, publish_shaft
from machinewright.calc.milling import Cut, rotary_cut


def design(spec: RounderSpec, results: Results) -> Assembly:
    cut = _cut(spec, results)
    spindle = size_spindle(spec, cut)
    drive = spindle.drive
    drive.publish(results)
    _publish_spindle(results, spindle)
    plan = plan_frame(spec, spindle, results)
    check_slide(results, plan.slide, drive.pull, drive.belts_at)
    return assemble(plan, size_frame(plan, results).part)


def _cut(spec: RounderSpec, results: Results) -> Cut:
    cut = rotary_cut(
        diameter=spec.cut.cutter_diameter,
        teeth=spec.cut.teeth,
        feed_per_tooth=spec.cut.feed_per_tooth,
        depth=spec.cut.depth,
        specific_force=spec.cut.specific_force,
        speed=spec.duty.spindle_speed,
        efficiency=spec.duty.efficiency,
    )
    results.tabulate(
        "",
        ("cut.force", cut.force, "N"),
        ("cut.speed", cut.speed, "m/s"),
        ("cut.power", cut.power, "kW"),
        ("motor.required_power", cut.drive_power, "kW"),
        ("cut.torque", cut.torque, "N*m"),
        ("spindle.torque", cut.drive_torque, "N*m"),
    )
    results.add("cut", cut.trace)
    return cut


def _publish_spindle(results: Results, spindle: Spindle) -> None:
    result = spindle.result
    results.tabulate(
        "",
        ("spindle.diameter", spindle.unit.bore, "mm"),
        ("spindle.span", spindle.levels[1] - spindle.levels[0], "mm"),
        ("bearing.life", spindle.life, "h"),
        ("bearing.largest_load", largest_reaction(result), "N"),
    )
    publish_shaft(results, "spindle", result)
    results.choice("spindle.nose", spindle.chuck.nose)
    results.choice("spindle.material", spindle.part.material.name)
    results.choice("bearing.unit", spindle.unit.designation)
    for id, trace in spindle.traces.items():
        results.add(id, trace)
