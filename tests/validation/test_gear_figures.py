"""Spur gears against published figures."""

import math
from dataclasses import replace

import pytest

from machinewright.calc.gear_mesh import inspection_of, mesh_of
from machinewright.calc.gear_strength import (
    GearBody,
    GearDuty,
    barth_factor,
    form_factors,
    lewis_stress,
    mesh_form_factors,
    rate_gears,
)
from machinewright.calc.gear_tooth import Toothing
from machinewright.calc.hardening import ToothSteel
from machinewright.calc.trace import Step, Trace, Worksheet
from machinewright.standards.materials import material
from machinewright.units import DEG, HOUR, HP, INCH, METRE, PSI, RPM, WATT
from tests.validation.published import COILER, Source

KHK = Source("Gears", "KHK's technical reference, recalled")

STEEL = material("AISI 1045 HR")
BODIES = (GearBody(ToothSteel(STEEL)),) * 2


def figures(trace):
    """Each symbol's values, in the order of the report."""
    found = {}
    for entry in trace.entries:
        if isinstance(entry, Step):
            found.setdefault(entry.symbol, []).append(entry.result.value)
        elif isinstance(entry, Trace):
            for symbol, values in figures(entry).items():
                found.setdefault(symbol, []).extend(values)
    return found


def test_lewis_stress():
    """Shigley 8th, problem 14-3, with its tabled Y. Printed to three or four digits."""
    duty = GearDuty(500 * WATT / (1800 * RPM), 1800 * RPM, 1000 * HOUR)
    rating = rate_gears(mesh_of(1.25, (18, 36), 20 * DEG), 12, duty, BODIES)
    book = Source("Gears", "Shigley, 8th edition, problem 14-3")
    assert rating.pitch_line_speed == pytest.approx(2.121 * METRE, rel=0.002)
    assert book.gives("Tangential force", rating.tangential_force, 235.8, "N", rel=0.002)
    work = Worksheet("Lewis")
    givens = {"V": rating.pitch_line_speed, "W_t": rating.tangential_force, "K_o": 1, "b": 12, "m": 1.25, "Y": 0.309}
    for symbol, value in givens.items():
        work.given(symbol, symbol, value, "")
    assert book.gives("Barth's factor", barth_factor(work), 1.348, rel=0.002)
    assert book.gives("Lewis stress, with the book's Y", lewis_stress(work), 68.6, "MPa", rel=0.002)


def test_agma_bending_and_pitting():
    """Shigley 10th, example 14-4, with its charted J and Y, and its I at the pitch point. Three or four digits."""
    mesh = mesh_of(INCH / 10, (17, 52), 20 * DEG)
    # The book's Cp of 2300 is rounded from that of E = 30.2 Mpsi.
    modulus = 2300**2 * 2 * math.pi * (1 - 0.3**2) * PSI
    body = GearBody(ToothSteel(replace(STEEL, brinell=240, elastic_modulus=modulus)))
    speed = 1800 * RPM
    duty = GearDuty(4 * HP / speed, speed, 1e8 * math.tau / speed, mounting="enclosed", reliability=0.9)
    pinion, wheel = mesh_form_factors(mesh)
    charted = (replace(pinion, lewis=0.303, bending=0.30), replace(wheel, lewis=0.412, bending=0.40))
    rating = rate_gears(mesh, 1.5 * INCH, duty, (body, body), charted, 0.85 * INCH * math.sin(20 * DEG))
    found = figures(rating.trace)
    book = Source("Gears", "Shigley, 10th edition, example 14-4, with its J, Y and I")
    first = {symbol: values[0] for symbol, values in found.items()}
    assert book.gives("Tangential force", first["W_t"], 164.8, "lbf", rel=0.003)
    assert book.gives("Kv; Km; I", (first["K_v"], first["K_m"], first["I"]), (1.377, 1.22, 0.121), rel=0.003)
    assert book.gives("Strength in bending; pitting", (first["S_t"], first["S_c"]), (31352, 106380), "psi", rel=0.003)
    assert book.gives("Factor in bending; pitting", (first["S_F"], first["S_H"]), (5.62, 1.69), rel=0.003)
    assert book.gives("Bending stress of pinion; wheel", rating.bending_stress, (6417, 4854), "psi", rel=0.003)
    assert book.gives("Contact stress", rating.contact_stress[0], 70360, "psi", rel=0.003)


def test_coiling_head_gears():
    """The published spring coiler: 1.5 hp, diametral pitch 12, 90 teeth at 260 rpm, with Barth's first form."""
    speed = 260 * RPM * 90 / 39
    mesh = mesh_of(INCH / 12, (39, 90), 20 * DEG)
    rating = rate_gears(mesh, 25, GearDuty(1.5 * HP / speed, speed, 1000 * HOUR, quality=5), BODIES)
    assert COILER.gives("Gears' pitch-line speed", rating.pitch_line_speed, 510.5, "ft/min", rel=0.001)
    loads = (rating.tangential_force, figures(rating.trace)["K_B"][0] * rating.tangential_force)
    assert COILER.gives("Their tangential; dynamic load", loads, (96.9, 179.4), "lbf", rel=0.001)


@pytest.mark.parametrize(
    ("teeth", "printed"), [(12, 0.245), (17, 0.303), (20, 0.322), (26, 0.346), (34, 0.371), (50, 0.409), (150, 0.460)]
)
def test_lewis_form_factor(teeth, printed):
    """Shigley, table 14-2. It does not say its fillet, and ours is never the more hopeful by more than rounding."""
    gear = Toothing(teeth, 1, 20 * DEG)
    found = form_factors(gear, gear.tip_roll, 20 * DEG).lewis
    assert Source("Gears", "Shigley, table 14-2").gives("Lewis's Y, from the generated tooth", found, printed, rel=0.04)
    assert found / printed < 1.005


@pytest.mark.parametrize(
    ("degrees", "teeth", "printed"),
    [
        (20, (21, 21), (0.33, 0.33)),
        (20, (21, 135), (0.35, 0.43)),
        (20, (26, 55), (0.37, 0.41)),
        (20, (35, 55), (0.40, 0.42)),
        (20, (55, 135), (0.45, 0.47)),
        (20, (135, 135), (0.49, 0.49)),
        (25, (14, 14), (0.33, 0.33)),
        (25, (17, 55), (0.38, 0.48)),
        (25, (55, 135), (0.53, 0.56)),
    ],
)
def test_bending_geometry_factor(degrees, teeth, printed):
    """AGMA 908's tables of J, within 0.7 of their last place, from a public transcription of Norton's Machine Design.

    Their teeth are thinned by 0.024 m, by feeding the cutter deeper into a blank of standard size.
    Their cutter, as recalled, has a tip radius of 0.25 m at 20°; at 25°, 0.27 m and a tenth of a module more depth.
    """
    angle, (radius, deeper) = degrees * DEG, (0.25, 0) if degrees == 20 else (0.27, 0.1)
    mesh, feed = mesh_of(1, teeth, angle, cutter_radius=radius), 0.024 / (2 * math.tan(angle)) + deeper
    gears = [Toothing(count, 1, angle, -feed, -2 * deeper * math.tan(angle), -feed, radius) for count in teeth]
    found = [form_factors(gear, mesh.highest_single_contact(n), angle).bending for n, gear in enumerate(gears)]
    table = Source("Gears", "AGMA 908, in Norton's Machine Design")
    assert table.gives("J, from the generated tooth", found, printed, abs=0.007)


def test_shifted_pair():
    """KHK's gear technical reference, shifted spur gears (quoted from memory; the figures follow from ISO 21771)."""
    mesh = mesh_of(3, (12, 24), 20 * DEG, (0.6, 0.36))
    assert KHK.gives("Working pressure angle of a shifted pair", mesh.working_pressure_angle, 26.0886, "deg", abs=1e-4)
    assert KHK.gives("Its centres", mesh.centre_distance, 56.4999, "mm", abs=1e-4)
    assert KHK.gives("Its tip diameters", [gear.tip_diameter for gear in mesh.gears], [44.840, 79.400], "mm", abs=1e-3)
    assert mesh.centre_distance - (mesh.gears[0].tip_diameter + mesh.gears[1].root_diameter) / 2 == pytest.approx(0.75)


def test_span_and_pins():
    """The same reference, also from memory."""
    spanned = inspection_of(Toothing(24, 3, 20 * DEG, 0.4), 0)
    assert spanned.span_teeth == 4
    over_pins = inspection_of(Toothing(20, 1, 20 * DEG), 0, pin=1.7).over_pins[0]
    assert KHK.gives("Span; size over pins", (spanned.span[0], over_pins), (32.8266, 22.2941), "mm", abs=1e-4)
