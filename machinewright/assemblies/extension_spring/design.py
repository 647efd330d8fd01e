"""Sizes or checks an extension spring."""

from __future__ import annotations

from dataclasses import replace

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.extension_spring.spec import ExtensionSpringSpec
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.springs import extension_spring, publish_extension
from machinewright.calc.springs.extension import ExtensionDuty
from machinewright.calc.springs.sizing import size_extension


def design(spec: ExtensionSpringSpec, results: Results) -> Assembly:
    given = spec.spring
    result = size_extension(
        ExtensionDuty(**dict(spec.duty)),
        given.stock,
        wire_diameter=given.wire_diameter,
        outside_diameter=given.outside_diameter,
        body_coils=given.body_coils,
        active_coils=given.active_coils,
        hook_bend_radius=given.hook_bend_radius,
        initial_tension=given.initial_tension,
    )
    publish_extension(results, "spring", result)
    part = extension_spring("Extension spring", result, given.hand)
    results.value("spring.wire_length", part.wire_length, "mm")
    results.value("spring.mass", part.mass, "g")
    assembly = Assembly()
    assembly.ground(1, replace(part, finish=given.finish, tolerances=spec.tolerance.asked))
    return assembly
