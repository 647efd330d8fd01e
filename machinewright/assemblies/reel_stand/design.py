"""Sizes the reel stand from the line inwards, and reports it."""

from __future__ import annotations

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.reel_stand.base import Base, size_base
from machinewright.assemblies.reel_stand.brake import DRUM_MARGIN, Brake, size_brake
from machinewright.assemblies.reel_stand.layout import assemble
from machinewright.assemblies.reel_stand.reel_shaft import ReelShaft, size_reel_shaft
from machinewright.assemblies.reel_stand.spec import StandSpec
from machinewright.assemblies.results import Results
from machinewright.calc.shoe_brake import slipping_time
from machinewright.calc.trace import Trace, Worksheet
from machinewright.language.phrases import Verbatim, capitalised, phrase
from machinewright.units import quantity_text, rounded_up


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
    results.value("brake.required_torque", torque, "N*m")
    results.value("brake.power", power, "kW")
    brake = size_brake(spec, torque, speed)
    _publish_brake(results, brake)
    shaft = size_reel_shaft(spec, brake, speed)
    time, heat = slipping_time(power, shaft.drum.piece("rim").part.mass)
    results.value("brake.slipping_time", time, "min")
    results.add("brake", heat)
    _publish_shaft(results, shaft)
    base = size_base(spec, brake, shaft)
    base.frame.publish(results)
    results.choice("frame.section", base.frame.sections["frame"].name)
    results.choice("frame.bolt", base.foot.bolt)
    results.value("frame.foot_spacing", base.spacing, "mm")
    results.value("frame.anchor_pull", base.anchor, "kN")
    results.value("frame.foot_lift", base.lift, "kN")
    results.value("frame.free_tipping_factor", base.tipping.free_factor, "")
    results.add("stand", base.trace)
    _check_limits(spec, results, shaft, base)
    return assemble(spec, brake, shaft, base, time)


def _publish_brake(results: Results, brake: Brake) -> None:
    linkage, forces = brake.linkage, brake.forces
    for id, value, unit in (
        ("drum_diameter", 2 * linkage.radius, "mm"),
        ("drum_width", linkage.width + DRUM_MARGIN, "mm"),
        ("lining_pressure", forces.pressure, "MPa"),
        ("pressure_times_speed", forces.rubbing, "kPa*m/s"),
        ("energised_shoe_force", forces.normal[0], "kN"),
        ("other_shoe_force", forces.normal[1], "kN"),
        ("cylinder_force", forces.closing, "kN"),
        ("cylinder_bore", brake.ram.bore, "mm"),
        ("cylinder_stroke", brake.ram.stroke, "mm"),
        ("oil_pressure", brake.oil.pressure, "bar"),
        ("relief_pressure", brake.oil.relief_pressure, "bar"),
        ("pin_diameter", linkage.pin, "mm"),
    ):
        results.value(f"brake.{id}", value, unit)
    results.add("brake", brake.trace)


def _publish_shaft(results: Results, shaft: ReelShaft) -> None:
    rotor = shaft.rotor
    for id, value, unit in (
        ("shaft.diameter", rotor.seat, "mm"),
        ("shaft.hub_diameter", rotor.hub_seat, "mm"),
        ("shaft.length", rotor.bar().length, "mm"),
        ("shaft.safety_factor", shaft.result.safety_factor, ""),
        ("shaft.deflection", shaft.result.deflection, "mm"),
        ("reel.drive_radius", rotor.arm.radius, "mm"),
        ("arm.pin_diameter", rotor.arm.pin, "mm"),
        ("arm.weld", rotor.arm.weld, "mm"),
    ):
        results.value(id, value, unit)
    for trace in shaft.trace.entries:
        assert isinstance(trace, Trace)
        results.add("", trace)


def _check_limits(spec: StandSpec, results: Results, shaft: ReelShaft, base: Base) -> None:
    work, reel, rotor = Worksheet("Overall size", "the layout"), spec.reel, shaft.rotor
    sizes = {
        "length": (max(base.length, reel.flange_diameter), "or use a smaller reel or brake"),
        "width": (rotor.span + max(base.foot.plate(base.tube).size[0], -2 * rotor.start), "or use a narrower reel"),
        "height": (
            base.height - base.floor + max(reel.flange_diameter, results.values["brake.drum_diameter"].value) / 2,
            "or use a smaller reel",
        ),
    }
    for name, (size, other) in sizes.items():
        results.value(f"stand.{name}", work.given(capitalised(name), name[0].upper(), size, "mm"), "mm")
        if limit := getattr(spec.limits, name):
            mend = phrase(
                "Allow {size} in limits.{name}, {other}",
                size=quantity_text(rounded_up(size, 10), "mm"),
                name=Verbatim(name),
                other=other,
            )
            work.check(name, phrase("Overall {name}", name=name), size, limit, "mm", mend)
    if reel.bore:
        mend = "Open out the reel's bore, or use a stronger shaft.material"
        work.check("reel_bore", "The shaft passes through the reel", rotor.seat, reel.bore, "mm", mend)
    results.add("limits", work.trace())
