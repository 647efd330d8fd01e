"""Sizes or checks a torsion spring."""

from __future__ import annotations

from dataclasses import replace

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.springs import lone_spring, publish_torsion, torsion_spring
from machinewright.assemblies.torsion_spring.spec import TorsionSpringSpec
from machinewright.calc.springs.sizing import size_torsion
from machinewright.calc.springs.torsion import TorsionDuty


def design(spec: TorsionSpringSpec, results: Results) -> Assembly:
    given = spec.spring
    result = size_torsion(
        TorsionDuty(**dict(spec.duty)),
        given.stock,
        wire_diameter=given.wire_diameter,
        outside_diameter=given.outside_diameter,
        body_coils=given.body_coils,
        first_leg=given.first_leg,
        second_leg=given.second_leg,
        free_angle=given.free_angle,
    )
    publish_torsion(results, "spring", result)
    part = torsion_spring("Torsion spring", result, given.hand, spec.duty.arbor_diameter)
    return lone_spring(results, replace(part, finish=given.finish))
