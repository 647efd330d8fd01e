"""Turns a calculated spring into its part, and publishes its figures."""

from __future__ import annotations

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.results import Results
from machinewright.calc.springs.coil import Coil
from machinewright.calc.springs.compression import CompressionResult
from machinewright.calc.springs.extension import ExtensionResult
from machinewright.calc.springs.torsion import TorsionResult
from machinewright.parts.envelope import Envelope, cylinder
from machinewright.parts.spring import CompressionSpring, ExtensionSpring, Hand, Spring, TorsionSpring

Figures = dict[str, tuple[float | None, str]]


def compression_spring(name: str, result: CompressionResult, hand: Hand = "right") -> CompressionSpring:
    """Free, and tested at its working forces. `.at(length)` installs it."""
    shape, loads = result.shape, tuple(force for force in result.forces if force > 0.02 * result.forces[1])
    return CompressionSpring(
        name=name, material=shape.coil.wire.material, shape=shape, loads=loads, hand=hand, peened=result.peened
    )


def extension_spring(name: str, result: ExtensionResult, hand: Hand = "right") -> ExtensionSpring:
    """Free. Its first test load is at least a fifth of the way out, since the curve bends near the free length."""
    shape, (low, high) = result.shape, result.forces
    loads = (max(low, shape.initial_tension + (high - shape.initial_tension) / 5), high)
    return ExtensionSpring(name=name, material=shape.coil.wire.material, shape=shape, loads=loads, hand=hand)


def torsion_spring(name: str, result: TorsionResult, hand: Hand = "right", arbor: float | None = None) -> TorsionSpring:
    shape, loads = result.shape, tuple(torque for torque in result.torques if torque > 0)
    return TorsionSpring(
        name=name, material=shape.coil.wire.material, shape=shape, loads=loads, hand=hand, arbor_diameter=arbor
    )


def _publish(results: Results, id: str, coil: Coil, figures: Figures) -> None:
    results.choice(f"{id}.material", coil.wire.grade.code)
    common: Figures = {
        "wire_diameter": (coil.wire.diameter, "mm"),
        "outside_diameter": (coil.outside_diameter, "mm"),
        "mean_diameter": (coil.mean_diameter, "mm"),
        "inside_diameter": (coil.inside_diameter, "mm"),
        "index": (coil.index, ""),
        "tensile_strength": (coil.wire.tensile_strength, "MPa"),
        "elastic_modulus": (coil.wire.elastic_modulus, "GPa"),
        "shear_modulus": (coil.wire.shear_modulus, "GPa"),
    }
    for key, (value, unit) in (common | figures).items():
        if value is not None:
            results.value(f"{id}.{key}", value, unit)


def _working_points(result: CompressionResult | ExtensionResult) -> Figures:
    return {
        "free_length": (result.shape.free_length, "mm"),
        "active_coils": (result.shape.active_coils, ""),
        "rate": (result.rate, "N/mm"),
        "min_force": (result.forces[0], "N"),
        "max_force": (result.forces[1], "N"),
        "length_at_min_force": (result.lengths[0], "mm"),
        "length_at_max_force": (result.lengths[1], "mm"),
    }


def publish_compression(results: Results, id: str, result: CompressionResult, title: str = "") -> None:
    shape = result.shape
    figures: Figures = {
        "total_coils": (shape.total_coils, ""),
        **_working_points(result),
        "pitch": (shape.pitch, "mm"),
        "solid_length": (shape.solid_length, "mm"),
        "solid_force": (result.solid_force, "N"),
        "stress": (result.stress, "MPa"),
        "solid_stress": (result.solid_stress, "MPa"),
        "surge_frequency": (result.surge_frequency, "Hz"),
        "fatigue_factor": (result.fatigue.factor if result.fatigue else None, ""),
    }
    _publish(results, id, shape.coil, figures)
    results.choice(f"{id}.ends", shape.ends)
    results.add(id, result.trace, title)


def publish_extension(results: Results, id: str, result: ExtensionResult, title: str = "") -> None:
    shape = result.shape
    figures: Figures = {
        "body_coils": (shape.body_coils, ""),
        **_working_points(result),
        "body_length": (shape.body_length, "mm"),
        "hook_bend_radius": (shape.hook_bend_radius, "mm"),
        "initial_tension": (shape.initial_tension, "N"),
        "least_initial_tension": (result.tension_range[0], "N"),
        "greatest_initial_tension": (result.tension_range[1], "N"),
        "fatigue_factor": (result.fatigue_factor, ""),
    }
    places = ("body", "hook_bending", "hook_torsion")
    for place, stress, limit in zip(places, result.stresses, result.limit_forces, strict=True):
        figures |= {f"{place}_stress": (stress, "MPa"), f"{place}_limit_force": (limit, "N")}
    _publish(results, id, shape.coil, figures)
    results.add(id, result.trace, title)


def publish_torsion(results: Results, id: str, result: TorsionResult, title: str = "") -> None:
    shape = result.shape
    figures: Figures = {
        "body_coils": (shape.body_coils, ""),
        "body_length": (shape.body_length, "mm"),
        "first_leg": (shape.legs[0], "mm"),
        "second_leg": (shape.legs[1], "mm"),
        "free_angle": (shape.free_angle, "deg"),
        "rate": (result.rate, "N*mm/deg"),
        "min_torque": (result.torques[0], "N*mm"),
        "max_torque": (result.torques[1], "N*mm"),
        "angle_at_min_torque": (result.angles[0], "deg"),
        "angle_at_max_torque": (result.angles[1], "deg"),
        "stress": (result.stress, "MPa"),
        "wound_inside_diameter": (result.wound_diameter, "mm"),
        "wound_length": (result.wound_length, "mm"),
        "largest_arbor": (result.largest_arbor, "mm"),
        "fatigue_factor": (result.fatigue_factor, ""),
    }
    _publish(results, id, shape.coil, figures)
    results.add(id, result.trace, title)


def lone_spring(results: Results, part: Spring) -> Assembly:
    """The product of a kind that makes one spring."""
    results.tabulate("spring", ("wire_length", part.wire_length, "mm"), ("mass", part.mass, "g"))
    assembly = Assembly()
    assembly.ground(1, part)
    return assembly


def swept_room(spring: CompressionSpring, length: float) -> Envelope:
    """The tube that a spring of this length lies within: for `Assembly.reshapes`, and far quicker than its helix."""
    length = spring.at(length).length
    body = cylinder(spring.coil.outside_diameter, 0.0, length, spring.coil.inside_diameter)
    return Envelope(name=spring.name, designation="", bodies=(body,), named_ports=(), unit_mass=spring.mass)
