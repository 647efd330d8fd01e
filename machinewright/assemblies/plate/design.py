"""Sizes a plate: its bolts from the load, then its thickness."""

from __future__ import annotations

from dataclasses import replace

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.plate import layout
from machinewright.assemblies.plate.spec import MOST_HOLES, HoleGroup, Load, PlateSpec
from machinewright.assemblies.plate.strength import LoadedPlate, hole_forces
from machinewright.assemblies.results import Results
from machinewright.calc.bolt_group import bolt_group
from machinewright.calc.plates import plate_mass
from machinewright.errors import InputError, MachinewrightError, NoDesignError
from machinewright.language.phrases import phrase
from machinewright.parts.holes import THINNEST_WALL, check_names
from machinewright.parts.plate import Plate
from machinewright.standards import bolts, fits, plates
from machinewright.standards.materials import material


def design(spec: PlateSpec, results: Results) -> Assembly:
    _check_holes(spec)
    if spec.load:
        plate = _under_load(spec, spec.load, results)
    elif spec.thickness:
        plate = layout.plate(spec, spec.thickness)
    else:
        raise InputError("there is no load to size the thickness by", "Give thickness, or a [load] table", "thickness")
    results.value("thickness", plate.thickness, "mm")
    if plate.outline.is_circle:
        results.value("outline.diameter", plate.size[0], "mm")
    else:
        results.value("outline.length", plate.size[0], "mm")
        results.value("outline.width", plate.size[1], "mm")
    for k, group in enumerate(spec.holes, 1):
        if group.diameter:
            results.value(f"holes.{k}.diameter", group.diameter, "mm")
    results.value("hole_count", sum(group.total for group in spec.holes), "")
    results.value("mass", plate.mass, "kg")
    results.add("plate", plate_mass(plate.volume, plate.material))
    assembly = Assembly()
    assembly.ground(1, plate)
    return assembly


def _check_holes(spec: PlateSpec) -> None:
    if (total := sum(group.total for group in spec.holes)) > MOST_HOLES:
        raise InputError(f"the plate has {total} holes", f"Use at most {MOST_HOLES}", "holes")
    names = layout.names(spec)
    check_names("the plate", names)
    for key in ("held_by", "applied_to"):
        if spec.load and (name := getattr(spec.load, key)) not in names:
            mend = f"Use one of {', '.join(names)}" if names else "Add [[holes]] with that name"
            raise InputError(f"no holes are named {name!r}", mend, f"load.{key}")
    for k, (name, group) in enumerate(zip(names, spec.holes, strict=True), 1):
        if not (group.diameter or group.bolt or group.thread or (spec.load and spec.load.held_by == name)):
            raise InputError("these holes have no size", "Give diameter, bolt or thread", f"holes.{k}")
        if group.diameter and group.fit:
            try:
                fits.limits(group.diameter, group.fit)
            except MachinewrightError as error:
                raise InputError(error.problem, error.mend, f"holes.{k}.fit") from None


def _given_bolt(held: HoleGroup, load: Load) -> str | None:
    if held.thread or held.depth:
        raise InputError("the holes that hold the plate must let a bolt through", "Give them `bolt`", "load.held_by")
    if held.slot_travel and load.joint == "bearing":
        raise InputError("bolts would slide along their slots", 'Use joint = "friction"', "load.joint")
    if not held.diameter:
        return held.bolt
    for thread in map(bolts.thread, bolts.sizes()):
        if thread.diameter <= held.diameter <= thread.hole_coarse:
            return thread.name
    raise InputError(f"Ø{held.diameter:g} is not a clearance hole of any bolt", "Give them `bolt`", "load.held_by")


def _under_load(spec: PlateSpec, load: Load, results: Results) -> Plate:
    if material(spec.material).group == "iron":
        raise InputError(f"{spec.material} is brittle, and the checks are for ductile metal", "Use a steel", "material")
    held, loaded = (layout.names(spec).index(name) for name in (load.held_by, load.applied_to))
    held_points, loaded_points = layout.points(spec.holes[held]), layout.points(spec.holes[loaded])
    size = _given_bolt(spec.holes[held], load)
    on_bolts = hole_forces(load, held_points, loaded_points, "load.held_by")
    on_loaded = hole_forces(load, loaded_points, loaded_points, "load.applied_to")
    group = bolt_group(
        on_bolts,
        size=size,
        grade=load.bolt_class,
        joint=load.joint,
        factor=load.factor,
        slip_friction=load.slip_friction,
    )
    results.choice(f"holes.{held + 1}.bolt", group.size)
    results.value("bolt_shear", on_bolts.shear, "kN")
    results.value("bolt_tension", on_bolts.tension, "kN")
    results.value("bolt_torque", group.torque, "N*m")
    results.add("bolts", group.trace)

    plate = layout.plate(spec, spec.thickness or plates.THICKNESSES[-1], group.size)
    checks = LoadedPlate(plate, load, group.size, on_bolts, on_loaded)
    results.add("plate", checks.distances())
    if not spec.thickness:
        deepest = max(max(each.depth + each.point_length, each.counterbore_depth) for each in plate.holes)
        stock = plates.thicknesses(deepest + THINNEST_WALL)
        thickness = next((each for each in stock if checks.strength(each).ok), None)
        if thickness is None:
            results.add("plate", failed := checks.strength(stock[-1]))
            worst = max(failed.checks, key=lambda check: check.utilisation)
            raise NoDesignError(
                f"the thickest stock, {stock[-1]:g} mm, fails the check {worst.id!r}",
                f"Lower the load to {1 / worst.utilisation:.0%} of its value, or widen the plate",
                "thickness",
            )
        plate = replace(plate, thickness=thickness)
    results.add("plate", checks.strength(plate.thickness))
    return replace(
        plate,
        notes=(
            phrase(
                "Sized for {held_points} bolts {size}, class {bolt_class}.",
                held_points=len(held_points),
                size=group.size,
                bolt_class=load.bolt_class,
            ),
        ),
    )
