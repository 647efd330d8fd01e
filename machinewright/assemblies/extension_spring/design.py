"""Sizes or checks an extension spring."""

from __future__ import annotations

from dataclasses import replace

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.extension_spring.spec import ExtensionSpringSpec, Spring
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.springs import extension_spring, lone_spring, publish_extension
from machinewright.calc.springs.extension import ExtensionDuty, ExtensionResult
from machinewright.calc.springs.sizing import size_extension


def design(spec: ExtensionSpringSpec, results: Results) -> Assembly:
    given = spec.spring
    result = sized_spring(given, ExtensionDuty(**dict(spec.duty)))
    publish_extension(results, "spring", result)
    part = extension_spring("Extension spring", result, given.hand)
    return lone_spring(results, replace(part, finish=given.finish, tolerances=spec.tolerance.asked))


def sized_spring(given: Spring, duty: ExtensionDuty) -> ExtensionResult:
    return size_extension(
        duty,
        given.stock,
        wire_diameter=given.wire_diameter,
        outside_diameter=given.outside_diameter,
        body_coils=given.body_coils,
        active_coils=given.active_coils,
        hook_bend_radius=given.hook_bend_radius,
        initial_tension=given.initial_tension,
    )
