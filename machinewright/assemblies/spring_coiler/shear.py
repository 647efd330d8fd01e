"""The shear: a cylinder drives one carbide bush down past another. Items 400 to 499."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import Annotated

from pydantic import AfterValidator, Field

from machinewright.assemblies.assembly import Assembly, Placed
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.bench import Bench, BenchLoad, BenchPlan, size_bench, stand_bench, weight_at
from machinewright.assemblies.shared.bolted_joint import bolted_joint
from machinewright.assemblies.shared.orient import attach_along
from machinewright.assemblies.spring_coiler.shear_parts import (
    FOOT_BOLT,
    FOOT_THICKNESS,
    GUIDES,
    LAP,
    MOVING_THICKNESS,
    STAND_STEEL,
    TOOL_STEEL,
    ShearParts,
)
from machinewright.assemblies.spring_coiler.wire_duty import CUT_SHARE, FEED_SHARE, WireDuty
from machinewright.calc.bolt_group import bolt_forces, bolt_group
from machinewright.calc.bracket import plate_in_bending
from machinewright.calc.cropping import Crop, crop
from machinewright.calc.cylinder import Cylinder, CylinderDuty, check_cylinder
from machinewright.calc.hydraulics import Hose, size_hose
from machinewright.calc.selection import first_passing
from machinewright.calc.trace import Trace
from machinewright.calc.welds import WeldGroup, WeldLoad, fillet_weld
from machinewright.errors import InputError
from machinewright.language.phrases import meaning, phrase
from machinewright.parts.block_cylinder import BORES, BlockCylinder
from machinewright.parts.holes import clearance
from machinewright.parts.place import Place, X, Y, Z
from machinewright.parts.weldment import Weldment
from machinewright.spec.fields import Length, SpecTable, Stress, checked
from machinewright.standards.bolts import Head, thread
from machinewright.units import BAR, quantity_text, rounded_up

_NAME = meaning("machine", "Shear")
_STROKES = (5.0, 8.0, 10.0)
_BENCH_LENGTH = 330.0
# On the stalled cylinder's force. That of the plates is high because the load comes and goes with every spring.
_BOLT_FACTOR, _PLATE_FACTOR = 1.25, 3.0
# Should the wire jam, the feed pushes this many times the pull before its rollers slip.
_JAM = 1.5


def _stock_bore(bore: float) -> float:
    if bore not in BORES:
        raise InputError(f"no cylinder has a bore of {bore:g} mm", f"Use one of {', '.join(f'{b:g}' for b in BORES)}")
    return bore


class ShearTable(SpecTable):
    supply_pressure: Annotated[Stress, Field(ge=30 * BAR, le=250 * BAR)] = 160 * BAR
    """The most that the hydraulic supply gives."""
    bore: Annotated[Length, AfterValidator(checked(_stock_bore))] | None = None
    """Of the cylinder. Sized when left out."""
    stroke: Annotated[Length, Field(ge=2, le=16)] | None = None
    """Of the cylinder. When left out it is 5 mm, or more if the wire needs it."""


@dataclass(frozen=True)
class _Rated:
    parts: ShearParts
    cylinder: Cylinder
    upright: float
    lip: float
    trace: Trace


@dataclass(frozen=True)
class Shear:
    rated: _Rated
    cut: Crop
    stand: Weldment
    hose: Hose
    bench: Bench
    trace: Trace

    @property
    def stroke(self) -> float:
        return self.rated.parts.cylinder.stroke

    @property
    def cutting_plane(self) -> float:
        """Its x from the start of the bench."""
        return (_BENCH_LENGTH + self.rated.upright) / 2 + self.rated.parts.fixed_thickness

    @property
    def exit(self) -> float:
        """The x at which the blank leaves the moving plate."""
        return self.cutting_plane + MOVING_THICKNESS

    @property
    def set_points(self) -> tuple[tuple[str, str], ...]:
        oil = self.rated.cylinder
        return (
            ("Shear, relief valve", quantity_text(oil.relief_pressure, "bar")),
            ("Shear, flow through the 4/3 valve", phrase("{flow} or more", flow=quantity_text(oil.flow, "L/min", 2))),
        )


def size_shear(duty: WireDuty, table: ShearTable, pull: float) -> Shear:
    """The smallest cylinder that cuts the largest wire. `pull` is what the feed has to overcome."""
    cut_with = partial(crop, duty.largest_diameter, duty.tensile_strength, measured=duty.measured_shear_force)
    stroke = table.stroke or next((each for each in _STROKES if cut_with(each).trace.ok), _STROKES[-1])
    cut = cut_with(stroke)
    oil = CylinderDuty(cut.drive, table.supply_pressure, stroke, duty.cut_time, duty.output)
    rated = first_passing(
        "shear cylinder",
        [table.bore] if table.bore else BORES,
        partial(_rate, duty, cut, oil),
        lambda each: f"a bore of {each.parts.cylinder.bore:g} mm",
    )
    parts, push = rated.parts, _JAM * pull
    on_weld = WeldLoad(shear_x=push, moment_y=push * (parts.rise - FOOT_THICKNESS))
    runs = WeldGroup.parallel(rated.upright, parts.width)
    weld = fillet_weld(runs, on_weld, STAND_STEEL, FOOT_THICKNESS, title="Weld of the stand, with the wire jammed")
    feet = bolt_group(bolt_forces(parts.foot_points, (push, 0, 0), at=(0, 0, parts.rise)), size=FOOT_BOLT)
    stand, hose = parts.stand(rated.upright, weld.leg), size_hose(rated.cylinder.flow)
    traces = (
        cut.trace,
        *rated.trace.entries,
        hose.trace.under("hose"),
        weld.trace.under("weld"),
        feet.trace.under("foot_bolts", "Bolts of the stand, with the wire jammed"),
    )
    return Shear(rated, cut, stand, hose, size_bench(_bench(duty, rated, stand, push)), Trace(_NAME, traces))


def publish_shear(results: Results, sized: Shear) -> None:
    parts, oil = sized.rated.parts, sized.rated.cylinder
    results.value("shear.force", sized.cut.force, "N")
    results.value("shear.bore", parts.cylinder.bore, "mm")
    results.value("shear.stroke", sized.stroke, "mm")
    results.value("shear.pressure", oil.pressure, "bar")
    results.value("shear.relief_pressure", oil.relief_pressure, "bar")
    results.value("shear.flow", oil.flow, "L/min")
    results.value("shear.mean_flow", oil.mean_flow, "L/min")
    results.value("shear.bush_bore", parts.bush_bore, "mm")
    results.choice("shear.bolts", parts.cylinder.bolt)
    results.add("shear", sized.trace)
    sized.bench.publish(results, "shear.bench")


def assemble_shear(
    machine: Assembly,
    sized: Shear,
    previous: Placed | None,
    cut: tuple[float, float] = (FEED_SHARE, FEED_SHARE + CUT_SHARE),
) -> Placed:
    """Gives its bench. The stroke starts and ends at the shares `cut` of the cycle."""
    station, parts = machine.group(400, _NAME), sized.rated.parts
    ram = parts.cylinder
    grade, head = _screws(ram)
    bench = stand_bench(station, 401, sized.bench, previous)
    group = station.group(409, "Shear head")
    stand = attach_along(group, 410, sized.stand, "foot.bolts", bench["top.stand"], flip=True)
    bolted_joint(station, 411, [stand["foot.bolts"], bench["top.stand"]])
    fixed = attach_along(group, 420, parts.fixed_plate(), GUIDES[0], stand[f"upright.{GUIDES[0]}"], along=Y, flip=True)
    group.attach(421, parts.bush(), "outside", fixed["bush.bore"])
    cylinder = attach_along(group, 430, ram.part(), "side", stand["upright.cylinder"], own=Z, along=(0, 0, -1))
    bolted_joint(group, 431, [cylinder["side"], stand["upright.cylinder"]], grade=grade, head=head)
    moving = attach_along(group, 422, parts.moving_plate(), "rod", cylinder["shoulder"], own=Z, along=X)
    group.allow_overlap(cylinder, moving, phrase("{thread} thread", thread=ram.rod_thread))
    group.join(moving["bottom"], fixed["top"])
    bush = group.attach(421, parts.bush(), "outside", moving["bush.bore"])
    for name, inwards in zip(GUIDES, (1, -1), strict=True):
        guide = attach_along(
            group, 423, parts.guide(sized.rated.lip), "bolts", fixed[name], along=(0, inwards, 0), flip=True
        )
        group.join(guide["step"], moving["top"])
        bolted_joint(group, 424, [guide["bolts"], fixed[name], stand[f"upright.{name}"]], grade=grade, head=head)

    def travel(t: float) -> float:
        """Down in the first two fifths of the cut, and up in the last two."""
        return sized.stroke * max(0.0, min(1.0, 2.5 * min(t - cut[0], cut[1] - t) / (cut[1] - cut[0])))

    group.slides([moving, bush], cylinder["shoulder"], travel)
    group.reshapes(cylinder, lambda t: ram.part(travel(t)))
    group.show_section(Place(bench.place.origin, X, (0.0, -1.0, 0.0)))
    _list_hydraulics(station, sized)
    x, _, top = bench["top.stand"].port.place.origin
    station.show_distance("Wire line", (x, 0.0, 0.0), (x, 0.0, top + parts.rise))
    group.note(
        "Screw the rod into the moving plate with thread lock. Shim the cylinder or the fixed plate until the "
        "two plates touch all over, with no side load on the rod."
    )
    group.note(
        phrase(
            "With the rod drawn in, pass a Ø{bush_bore:g} pin through both bushes. Close the guides on the "
            "moving plate, tighten them and then the cylinder, and take the pin out. Grease the guides.",
            bush_bore=parts.bush_bore - 0.05,
        )
    )
    return bench


def _screws(ram: BlockCylinder) -> tuple[str, Head]:
    """Class and head. Long socket screws and class 12 nuts are stocked up to M16."""
    return ("12.9", "socket") if thread(ram.bolt).diameter <= 16 else ("10.9", "hex")


def _rate(duty: WireDuty, cut: Crop, oil: CylinderDuty, bore: float) -> _Rated:
    ram = BlockCylinder(bore, oil.stroke)
    parts = ShearParts(ram, duty.diameter, duty.largest_diameter)
    cylinder = check_cylinder(bore, ram.rod, oil)
    force = cylinder.stall_force
    parting = cut.parting * force
    groups = (
        ("cylinder_bolts", "Bolts of the cylinder", ram.hole_points, (0, force, 0), ram.centre_height),
        ("plate_bolts", "Bolts of the fixed plate", parts.guide_points, (0, -force, parting), parts.fixed_thickness),
    )
    bolts = (
        bolt_group(
            bolt_forces(points, load, at=(0, 0, lever)), size=ram.bolt, grade=_screws(ram)[0], factor=_BOLT_FACTOR
        ).trace.under(id, phrase("{title}, in eccentric shear", title=title))
        for id, title, points, load, lever in groups
    )
    net = parts.width - 2 * thread(ram.bolt).hole_medium
    upright = plate_in_bending("Upright", force * ram.centre_height, net, STAND_STEEL, _PLATE_FACTOR, 20.0)
    # The rod tips the moving plate, whose upper half then bears on the two lips.
    on_lip = (parting + force * MOVING_THICKNESS / parts.guide_length) / 2
    lip = plate_in_bending("Lip of a guide", on_lip * LAP, parts.guide_length / 2, TOOL_STEEL, _PLATE_FACTOR, 10.0)
    traces = (cylinder.trace.under("cylinder"), *bolts, upright.trace.under("upright"), lip.trace.under("guide"))
    return _Rated(parts, cylinder, upright.thickness, lip.thickness, Trace(_NAME, traces))


def _bench(duty: WireDuty, rated: _Rated, stand: Weldment, push: float) -> BenchPlan:
    parts, middle = rated.parts, (_BENCH_LENGTH / 2, 0.0, duty.height)
    side = max(150.0, rounded_up(parts.foot_points[-1][1] + 115, 10))
    carried = (stand, parts.cylinder.part(), parts.fixed_plate(), parts.moving_plate(), *[parts.guide(rated.lip)] * 2)
    return BenchPlan(
        name="Shear bench",
        length=_BENCH_LENGTH,
        sides=(-side, side),
        height=duty.height - parts.rise,
        holes=(clearance("stand", FOOT_BOLT, parts.foot_points).moved(middle[0], 0),),
        loads=(weight_at(middle, sum(part.mass for part in carried)), BenchLoad(middle, (push, 0, 0))),
    )


def _list_hydraulics(group: Assembly, sized: Shear) -> None:
    oil = sized.rated.cylinder
    relief, flow = quantity_text(oil.relief_pressure, "bar"), quantity_text(oil.flow, "L/min", 2)
    group.list_item(
        440,
        "Hydraulic power unit",
        phrase("{flow} or more, with gauge and a relief valve set to {relief}", flow=flow, relief=relief),
    )
    group.list_item(441, "Directional valve", "4/3, solenoids, tandem centre, ISO 4401 size 03")
    group.list_item(
        442,
        "Hydraulic hose",
        phrase("Dash {dash}, G 1/4 ends, for {relief}; length to suit", dash=sized.hose.dash, relief=relief),
        2,
    )
