"""Sizes a shaft, publishes what was found, and puts its bearings, keys and rings on it."""

from __future__ import annotations

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.results import Results
from machinewright.assemblies.shaft.layout import Layout
from machinewright.assemblies.shaft.sizing import sized
from machinewright.assemblies.shaft.spec import ShaftSpec
from machinewright.assemblies.shaft.trial import Trial
from machinewright.assemblies.shared.shaft import fit_bearing, fit_key, fit_ring, ring_span
from machinewright.language.phrases import Verbatim, phrase
from machinewright.parts.place import Place, X, Z
from machinewright.standards.bearings import DeepGroove, PillowBlock

_SHAFT, _BEARINGS, _KEYS, _RINGS = 1, 10, 20, 50
_SPACER_REACH = 0.05


def design(spec: ShaftSpec, results: Results) -> Assembly:
    layout = Layout(spec)
    trial = sized(layout)
    _publish(layout, trial, results)
    return _assemble(trial)


def _publish(layout: Layout, trial: Trial, results: Results) -> None:
    shaft, part = trial.shaft, trial.part
    for number, section in enumerate(part.sections, 1):
        results.value(f"sections.{number}.diameter", section.diameter, "mm")
        if section.fillet:
            results.value(f"sections.{number}.fillet", section.fillet, "mm")
    for k, name in enumerate(layout.spec.supports):
        held = max(shaft.reactions(k), key=lambda reaction: reaction.radial)
        for key, force in (("force_y", held.force_y), ("force_z", held.force_z), ("force", held.radial)):
            results.value(f"supports.{name}.{key}", force, "N")
        if thrust := max((reaction.force_x for reaction in shaft.reactions(k)), key=abs):
            results.value(f"supports.{name}.force_x", thrust, "N")
        bearing = trial.bearings.get(name)
        results.choice(f"supports.{name}.bearing", bearing.bearing.designation if bearing else "none chosen or checked")
        if bearing and bearing.rating_life < float("inf"):
            results.value(f"supports.{name}.life", bearing.rating_life, "h")
    for name, load in layout.spec.loads.items():
        results.value(f"loads.{name}.moment", max(each.moment_at(load.at) for each in shaft.responses), "N*m")
        if name in trial.keyseats:
            results.value(f"loads.{name}.key_length", trial.keyseats[name].length, "mm")
    results.value("shaft.safety_factor", shaft.safety_factor, "")
    if shaft.severe_factor < shaft.fatigue_factor - 0.005:
        results.value("shaft.keyseat_at_peak_moment", shaft.severe_factor, "")
    results.value("shaft.deflection", shaft.deflection, "mm")
    results.value("shaft.critical_speed", shaft.critical_speed, "rpm")
    results.value("shaft.chamfer", part.chamfer, "mm")
    if bore := layout.spec.shaft.bore:
        results.value("shaft.bore", bore, "mm")
    results.value("shaft.mass", part.mass, "kg")
    results.choice("shaft.material", part.material.name)
    results.add("shaft", shaft.trace)
    for fitting in trial.fittings:
        results.add(fitting.id, fitting.trace)
    results.add("", trial.assembly)


def _assemble(trial: Trial) -> Assembly:
    assembly, part = Assembly(), trial.part
    # The axis lies along x, with the keyseats on top.
    shaft = assembly.ground(_SHAFT, part, Place(x=Z, z=X))
    items: dict[object, int] = {}
    for k, seat in enumerate(trial.seats):
        if seat.name not in trial.bearings:
            continue
        bearing = trial.bearings[seat.name].bearing
        fit_bearing(assembly, items.setdefault(bearing, _BEARINGS + k), shaft, bearing, seat.at, seat.flip, up=Z)
        faces = ring_span(bearing, seat.at, seat.flip)
        section = part.section_at(seat.at)
        gaps = [abs(face - at) for owner, at, _ in part.fillets() if owner is section for face in faces]
        if isinstance(bearing, DeepGroove) and gaps and min(gaps) > _SPACER_REACH:
            assembly.note(
                phrase(
                    "Bearing {seat} stands {gaps:.4g} mm from its shoulder: it needs a spacer to abut.",
                    seat=seat.name,
                    gaps=min(gaps),
                )
            )
    chosen = ((found.bearing, name) for name, found in trial.bearings.items())
    heights = sorted((each.centre_height, name) for each, name in chosen if isinstance(each, PillowBlock))
    if heights and (packing := heights[-1][0] - heights[0][0]):
        assembly.note(
            phrase(
                "The blocks differ in height: pack block {heights} up by {packing:.4g} mm.",
                heights=heights[0][1],
                packing=packing,
            )
        )
    for k, keyseat in enumerate(part.keyseats):
        fit_key(
            assembly,
            _KEYS + k,
            shaft,
            keyseat.name,
            phrase("Key, {keyseat}", keyseat=Verbatim(keyseat.name.removeprefix("keyseat "))),
        )
    for k, groove in enumerate(part.grooves):
        fit_ring(assembly, items.setdefault(groove.diameter, _RINGS + k), shaft, groove.name)
    first, second = (shaft.place.point((0.0, 0.0, seat.at)) for seat in trial.seats)
    assembly.show_distance("Bearing centres", first, second, X)
    if part.keyseats:
        assembly.note("Each hub must cover the whole of its key.")
    return assembly
