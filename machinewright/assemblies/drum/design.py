"""Sizes a drum for its cable, on hubs that suit the user's shaft."""

from __future__ import annotations

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.drum.spec import DrumSpec
from machinewright.assemblies.results import Results
from machinewright.assemblies.shared.cable_drum import DrumBody, clamp_cable, first_drum, on_hubs, publish_drum
from machinewright.calc.keyed_bore import bore_for
from machinewright.calc.keys import KeyDuty, best_key
from machinewright.calc.winding import cable_strength
from machinewright.language.phrases import phrase
from machinewright.standards.materials import material


def design(spec: DrumSpec, results: Results) -> Assembly:
    duty = spec.duty

    def on_shaft(body: DrumBody) -> Assembly:
        bore = spec.shaft.diameter or bore_for(body.torque, body.steel)
        key = best_key(
            bore,
            KeyDuty(
                torque=body.torque,
                safety_factor=duty.safety_factor,
                shaft=material(spec.shaft.material),
                hub=body.steel,
            ),
        )
        drum = on_hubs(body, (bore, bore), key.length)
        results.value("drum.torque", body.torque, "N*m")
        results.value("shaft.diameter", bore, "mm")
        results.value("key.length", key.length, "mm")
        results.add(
            "cable", cable_strength(body.winding, duty.line_pull, spec.cable.breaking_load, spec.cable.safety_factor)
        )
        publish_drum(results, drum)
        results.add("key", key.trace)
        assembly = Assembly()
        clamp_cable(assembly, 2, assembly.ground(1, drum.part, drum.part.lying), body)
        assembly.list_item(
            7,
            "Key",
            phrase(
                "DIN 6885 A {width:g} × {height:g} × {length:g}",
                width=key.size.width,
                height=key.size.height,
                length=key.length,
            ),
        )
        return assembly

    return first_drum(spec.cable, spec.drum, spec.clamp, duty.cable_length, duty.line_pull, on_shaft)
