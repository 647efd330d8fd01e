"""Sizes or checks a compression spring."""

from __future__ import annotations

from dataclasses import replace

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.compression_spring.spec import CompressionSpringSpec
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.springs import compression_spring, lone_spring, publish_compression
from machinewright.calc.springs.compression import CompressionDuty
from machinewright.calc.springs.sizing import size_compression


def design(spec: CompressionSpringSpec, results: Results) -> Assembly:
    given = spec.spring
    result = size_compression(
        CompressionDuty(**dict(spec.duty)),
        given.stock,
        wire_diameter=given.wire_diameter,
        outside_diameter=given.outside_diameter,
        total_coils=given.total_coils,
        free_length=given.free_length,
        ends=given.ends,
        peened=given.peened,
    )
    publish_compression(results, "spring", result)
    part = compression_spring("Compression spring", result, given.hand)
    return lone_spring(results, replace(part, finish=given.finish, tolerances=spec.tolerance.asked))
