"""Sizes the coiler from the spring outwards, and stands its stations along the wire."""

from __future__ import annotations

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.results import Results
from machinewright.assemblies.spring_coiler.coiling import coiling_of
from machinewright.assemblies.spring_coiler.controls import CUT, list_controls, publish_controls, timing_of
from machinewright.assemblies.spring_coiler.feed.layout import assemble_feed
from machinewright.assemblies.spring_coiler.feed.station import publish_feed, size_feed
from machinewright.assemblies.spring_coiler.guide import Ends, lay_tube, size_guide, stand_guide
from machinewright.assemblies.spring_coiler.head.station import assemble_head, size_head
from machinewright.assemblies.spring_coiler.payoff import assemble_payoff, publish_payoff, size_payoff
from machinewright.assemblies.spring_coiler.shear import assemble_shear, publish_shear, size_shear
from machinewright.assemblies.spring_coiler.spec import CoilerSpec
from machinewright.assemblies.spring_coiler.straightener import (
    assemble_straightener,
    publish_straightener,
    size_straightener,
)
from machinewright.language.phrases import phrase
from machinewright.parts.place import X, Z

# The shear pushes the blank's tail down, so the guide starts this far beyond it.
_FREE_TAIL = 60.0


def design(spec: CoilerSpec, results: Results) -> Assembly:
    coiling = coiling_of(spec, results)
    head = size_head(coiling, results)
    duty = coiling.duty(head.wire_height)
    payoff = size_payoff(duty, spec.payoff)
    publish_payoff(results, payoff)
    straightener = size_straightener(duty, spec.straightener, payoff.pull)
    publish_straightener(results, straightener)
    feed = size_feed(spec.feed, duty, straightener.pull, spec.duty.mains)
    publish_feed(results, feed)
    shear = size_shear(duty, spec.shear, straightener.pull)
    publish_shear(results, shear)
    housing, plane = head.housing, shear.cutting_plane
    ends = Ends(shear.exit + _FREE_TAIL - plane, shear.bench.plan.length - plane, housing.mandrel_x, -housing.post_x)
    guide = size_guide(coiling, ends, duty.height, results)
    timing, motors = (
        timing_of(coiling, shear.stroke),
        (feed.motor, housing.mandrel.drive.motor, housing.cam.drive.motor),
    )
    publish_controls(results, coiling, timing, motors, shear.set_points)

    machine = Assembly()
    bench = assemble_straightener(machine, straightener, assemble_payoff(machine, payoff))
    bench = assemble_shear(machine, shear, assemble_feed(machine, feed, bench), cut=CUT)
    guide_group = machine.group(750, "Wire guide")
    fitted = assemble_head(machine, head, stand_guide(guide_group, guide, bench), guide.last_gap)
    lay_tube(guide_group, guide, fitted.deck, fitted.tool.holder, fitted.tool.nozzle)
    list_controls(machine, motors)
    machine.show_timing(timing)

    cut = bench.place.point((plane, 0.0, duty.height))
    machine.show_distance("Wire line", bench.place.point((plane, 0.0, 0.0)), cut, Z)
    machine.show_distance("Cut to mandrel", cut, fitted.mandrel.place.point((0.0, 0.0, head.parts[1].length)), X)
    machine.note("Stretch a line through all the stations, and shim each bench until the wire runs straight and level.")
    machine.note(
        phrase(
            "Cut {blanks} of {cut_length:g} mm before the first spring. The leading end must "
            "then lie right through the mandrel's slot; trim the feed's length until it does.",
            blanks=phrase("{count} blanks" if guide.blanks > 1 else "{count} blank", count=guide.blanks),
            cut_length=coiling.cut_length,
        )
    )
    machine.note("Fit every guard before running. The report gives the set points of the drives and the valve.")
    return machine
