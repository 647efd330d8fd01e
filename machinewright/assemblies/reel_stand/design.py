"""Sizes the reel stand from the line inwards, and reports it."""

from __future__ import annotations

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.reel_stand.base import size_base
from machinewright.assemblies.reel_stand.layout import assemble
from machinewright.assemblies.reel_stand.reel_shaft import ReelShaft, size_reel_shaft
from machinewright.assemblies.reel_stand.spec import StandSpec
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.overall_size import check_overall_size
from machinewright.assemblies.shared.shoe_brake import BrakeDuty, size_shoe_brake
from machinewright.calc.shoe_brake import slipping_time
from machinewright.calc.trace import Trace, Worksheet


def design(spec: StandSpec, results: Results) -> Assembly:
    work = Worksheet("Duty", "statics")
    work.given("Line pull", "F", spec.duty.line_pull, "kN")
    work.given("Line speed", "v", spec.duty.line_speed, "m/min")
    work.given("Flange of the reel", "D", spec.reel.flange_diameter, "mm")
    work.given("Barrel of the reel", "d", spec.reel.barrel_diameter, "mm")
    torque = work.step("Braking torque, on a full reel", "T = F * D / 2", "N*m")
    speed = work.step("Greatest speed, on the barrel", "omega = 2 * v / d", "rpm")
    power = work.step("Power that the brake takes", "P = F * v", "kW")
    results.add("duty", work.trace())
    results.value("brake.power", power, "kW")
    duty = BrakeDuty(torque=torque, speed=speed, pressure=spec.supply.pressure, service=spec.duty.service)
    brake = size_shoe_brake(duty, spec.brake)
    brake.publish(results)
    shaft = size_reel_shaft(spec, brake)
    time, heat = slipping_time(power, shaft.drum.piece("rim").part.mass)
    results.value("brake.slipping_time", time, "min")
    results.add("brake", heat)
    _publish_shaft(results, shaft)
    base = size_base(spec, brake, shaft)
    frame, anchors, reel = base.frame, base.anchors, spec.reel
    frame.welded.publish(results)
    results.choice("frame.section", frame.tube.name)
    results.choice("frame.bolt", frame.foot.bolt)
    results.tabulate(
        "frame",
        ("foot_spacing", base.spacing, "mm"),
        ("anchor_pull", anchors.pull, "kN"),
        ("foot_lift", anchors.lift, "kN"),
        ("free_tipping_factor", anchors.free_factor, ""),
    )
    results.add("stand", base.trace)
    sizes = (
        max(base.length, reel.flange_diameter),
        shaft.rotor.span + max(frame.foot.plate(frame.tube.width).size[0], shaft.rotor.saddle.bush_length),
        base.height - frame.feet[0][2] + max(reel.flange_diameter / 2, brake.linkage.radius),
    )
    others = ("or use a smaller reel or brake", "or use a narrower reel", "or use a smaller reel")
    check_overall_size(results, "stand", spec.limits, sizes, others)
    if reel.bore:
        work, mend = Worksheet("Bore of the reel"), "Open out the reel's bore, or use a stronger shaft.material"
        work.check("reel_bore", "The shaft passes through the reel", shaft.rotor.seat, reel.bore, "mm", mend)
        results.add("limits", work.trace())
    return assemble(spec, brake, shaft, base, time)


def _publish_shaft(results: Results, shaft: ReelShaft) -> None:
    rotor = shaft.rotor
    results.tabulate(
        "",
        ("shaft.diameter", rotor.seat, "mm"),
        ("shaft.hub_diameter", rotor.hub_seat, "mm"),
        ("shaft.length", rotor.bar().length, "mm"),
        ("shaft.safety_factor", shaft.result.safety_factor, ""),
        ("shaft.deflection", shaft.result.deflection, "mm"),
        ("reel.drive_radius", rotor.arm.radius, "mm"),
        ("arm.pin_diameter", rotor.arm.pin, "mm"),
        ("arm.weld", rotor.arm.weld, "mm"),
    )
    for trace in shaft.trace.entries:
        assert isinstance(trace, Trace)
        results.add("", trace)
