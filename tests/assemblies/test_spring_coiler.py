import math

import numpy as np
import pytest
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from pytest import approx

from machinewright.assemblies import kinds
from machinewright.assemblies.results import Results
from machinewright.assemblies.spring_coiler.coiling import coiling_of
from machinewright.drawings.compose import sheets_of
from machinewright.drawings.sheet import SheetInfo
from machinewright.drawings.timing import timing_drawing
from machinewright.errors import InputError
from machinewright.parts.solids import solid_of
from machinewright.parts.solids.shapes import location
from machinewright.units import KGF
from tests.designing import from_template, spec_of
from tests.drawings.audit import legibility_faults, words_on
from tests.drawings.sampling import assert_sound


def spring(wire, inside, coils, pitch, output):
    return (
        f"product.wire_diameter={wire} mm",
        f"product.inside_diameter={inside} mm",
        f"product.total_coils={coils}",
        f"product.pitch={pitch} mm",
        f"duty.output={output} 1/min",
    )


HINGE = (*spring(3.25, 10.2, 13, 6.1, 10), "wire.largest_diameter=3.76 mm", "wire.yield_strength=1280 MPa")
FINE = spring(1.5, 4.5, 6, 8, 20)
HEAVY = spring(5, 55, 20, 6, 20)


def spec(*settings):
    return spec_of(kinds.template("spring-coiler"), *settings)


def coiler(*settings):
    return from_template("spring-coiler", *settings)


def named(design, name):
    return next(each for each in design.product.all_instances() if each.part.name == name)


def movement(design, instance, turning):
    return next(
        each for each in design.product.cycle.movements if instance.name in each.names and each.turning == turning
    )


def roller_heights(design, cam_angles):
    """Let a roller down on the cam's solid, as it stands in the machine, after each angle from its timing mark."""
    cam, roller = named(design, "Face cam"), named(design, "Cam follower")
    tread = roller.part.ports()["tread"]
    radius = math.dist(roller.place.point((0, 0, tread.length / 2))[:2], cam.place.origin[:2])
    probe = IntCurvesFace_ShapeIntersector()
    probe.Load(solid_of(cam.part).moved(location(cam.place)).wrapped, 1e-6)
    turning = movement(design, cam, True)
    sense = -math.copysign(1, turning.amounts[1] * turning.axis.z[2])
    mark = math.atan2(cam.place.x[1], cam.place.x[0])
    probed, track = np.radians(np.arange(-10.01, 192, 0.25)), []
    for angle in mark + sense * probed:
        x, y = cam.place.origin[0] + radius * math.cos(angle), cam.place.origin[1] + radius * math.sin(angle)
        probe.Perform(gp_Lin(gp_Pnt(x, y, 0), gp_Dir(0, 0, 1)), 0, 3000)
        track.append(max(probe.Pnt(k + 1).Z() for k in range(probe.NbPnt())))
    aside = radius * np.sin(np.clip(probed[None, :] - np.asarray(cam_angles)[:, None], -1, 1))
    square = tread.diameter**2 / 4 - aside**2
    return np.where(square > 0, np.array(track) + np.sqrt(abs(square)), -np.inf).max(axis=1)


@pytest.mark.parametrize(("settings", "wire", "coils", "pitch"), [(HINGE, 3.25, 13, 6.1), (FINE, 1.5, 6, 8)])
def test_the_cam_and_the_mandrel_make_the_spring(settings, wire, coils, pitch):
    design = coiler(*settings)
    cam, mandrel = (movement(design, named(design, name), True) for name in ("Face cam", "Mandrel"))
    late, early = len(cam.amounts) // 3, len(cam.amounts) // 6
    ratio = abs((mandrel.amounts[late] - mandrel.amounts[early]) / (cam.amounts[late] - cam.amounts[early]))
    # Eight places round each coil.
    heights = roller_heights(design, np.arange(8 * coils + 1) / 8 * math.tau / ratio)
    pitches = heights[8:] - heights[:-8]
    # The corners of the law are blended over a quarter of a coil, so the pitch is exact an eighth inside them.
    assert pitches[9 : 8 * (coils - 2)] == approx(pitch, abs=0.05)
    for closed in (heights[7] - heights[1], heights[-2] - heights[-8]):
        assert closed / 0.75 == approx(wire, abs=0.05)
    assert pitches[[0, -1]] == approx(wire, abs=0.05 + (pitch - wire) / 32)
    assert heights[-1] - heights[0] == approx(2 * wire + (coils - 2) * pitch, abs=wire / 16)
    # A mandrel that rises while it turns anticlockwise lays a right-hand helix.
    assert mandrel.amounts[late] * mandrel.axis.z[2] > 0
    assert named(design, "Product spring").part.hand == "right"


@pytest.mark.parametrize("settings", [HINGE, FINE, HEAVY])
def test_the_wire_runs_straight_into_the_slot_a_whole_number_of_blanks_from_the_cut(settings):
    design = coiler(*settings)
    assert design.ok
    value = {id: each.value for id, each in design.values.items()}
    wire, mandrel = design.spec.product.wire_diameter, named(design, "Mandrel")
    x, y, tip = mandrel.place.point((0, 0, mandrel.part.length))
    assert (y, abs(mandrel.place.x[0])) == approx((0, 1), abs=1e-6)
    assert tip - mandrel.part.end_slot.depth < value["wire.height"] - wire / 2 < tip - wire
    for name in ("Wire nozzle", "Guide tube"):
        assert named(design, name).place.origin[1:] == approx((0, value["wire.height"]), abs=1e-6)
    cut = next(each for each in design.product.distances if each.label == "Cut to mandrel").start[0]
    assert x + value["mandrel.diameter"] / 2 - cut == approx(value["guide.blanks"] * value["product.cut_length"])
    # At the bottom of its stroke the mandrel is inside the stripper, so the spring is free.
    stripper = named(design, "Stripper bush")
    assert tip + min(movement(design, mandrel, False).amounts) < stripper.place.point((0, 0, stripper.part.length))[2]


def test_the_spline_is_declared_to_stay_in_both_bushes():
    design = coiler(*HINGE)
    bushes = {each.name for each in design.product.all_instances() if each.part.name == "Splined bush"}
    shaft = named(design, "Splined shaft").name
    assert {each.names[1] for each in design.product.cycle.engagements if each.names[0] == shaft} == bushes
    assert len(bushes) == 2


@pytest.mark.parametrize(("wire", "largest"), [(3.25, 3.76), (5, 5)])
def test_the_stations_are_sized_for_the_thicker_of_the_two_wires(wire, largest):
    given = spec(*spring(wire, 20, 10, 8, 10), "wire.largest_diameter=3.76 mm", "wire.shear_force=987.5 kgf")
    duty = coiling_of(given, Results()).duty(1200)
    assert (duty.diameter, duty.largest_diameter) == (wire, largest)
    assert duty.measured_shear_force == approx(987.5 * KGF * (largest / 3.76) ** 2)


@pytest.mark.parametrize(
    ("setting", "check"),
    [("mandrel.diameter=11 mm", "mandrel.diameter"), ("product.cut_length=600 mm", "product.cut_length")],
)
def test_a_size_written_in_is_kept_and_checked(setting, check):
    results = Results()
    coiling_of(spec(*HINGE, setting), results)
    assert results.values[check].value == float(setting.split("=")[1].split()[0])
    assert [each.id for trace in results.calculations for each in trace.checks if not each.ok] == [check]


@pytest.mark.parametrize(
    ("setting", "words"), [("product.pitch=3 mm", "no gap"), ("product.inside_diameter=6 mm", "index")]
)
def test_a_spring_that_cannot_be_coiled_is_refused(setting, words):
    with pytest.raises(InputError, match=words):
        coiler(setting)


@pytest.mark.parametrize("settings", [FINE, HEAVY])
def test_the_mandrel_is_drawn_with_its_slot(settings):
    mandrel = named(coiler(*settings), "Mandrel").part
    assert solid_of(mandrel).Volume() == approx(mandrel.volume, rel=1e-3)
    assert_sound(mandrel)


def test_the_timing_diagram_names_each_phase():
    (sheet,) = sheets_of([timing_drawing(coiler(*HINGE).product.timing)], SheetInfo("SC-000", "Coiler"))
    assert not legibility_faults(sheet)
    assert all(phase in str(words_on(sheet)) for phase in ("Feed", "Cut", "Coil", "Return"))
