import math

import pytest
from pytest import approx

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.shared import shaft as shafts
from machinewright.calc.selection import first_passing
from machinewright.calc.shaft import LoadCase, ShaftDuty
from machinewright.calc.shaft_beam import Load
from machinewright.errors import GeometryError, NoDesignError
from machinewright.parts.contour import Contour
from machinewright.parts.holes import clearance
from machinewright.parts.plate import Plate
from machinewright.parts.turned import Turned
from machinewright.parts.turned_features import BoreStep, CrossHole, Flat, Keyseat, Section
from machinewright.standards.bearings import bearing
from machinewright.standards.keys import key_for
from machinewright.standards.materials import material
from tests.solids import faults_in

STEEL = material("AISI 1045 CD")
BLOCK = bearing("UCP206")


def stepped(**features):
    return Turned(
        name="Shaft",
        material=STEEL,
        sections=(Section("a", 30, 120, fillet=1), Section("body", 40, 200), Section("b", 30, 100, fillet=1)),
        keyseats=(Keyseat("drive", key_for(30), 0, 36), Keyseat("drum", key_for(40), 200, 50, angle=1.0)),
        grooves=(shafts.ring_groove("ring", 30, 410, 1),),
        **features,
    )


def test_every_feature_of_the_part_is_a_stress_raiser():
    part = stepped(cross_holes=(CrossHole("pin", 150, 8),), flats=(Flat("spanner", 280, 20, 2, pair=True),))
    found = [(notch.name, notch.section.diameter) for notch in shafts.stress_raisers(part)]
    assert found == [
        *[("shoulder Ø30 to Ø40", 30)] * 2,
        *[(f"keyseat drive, {where}", 30) for where in ("side", "last end")],
        *[(f"keyseat drum, {where}", 40) for where in ("first end", "side", "last end")],
        ("groove ring", 28.6),
        ("hole pin", 40),
        ("flat spanner", 36),
    ]


def test_a_bore_weakens_and_softens_the_shaft_by_its_share_of_the_second_moment():
    cases, duty = [LoadCase("run", (Load("", 200, 2000),))], ShaftDuty(speed=10, gravity=(0, 0))
    solid, hollow = (
        shafts.analyse_shaft(
            Turned(name="", material=STEEL, sections=(Section("a", 40, 400),), bores=bores), (0, 400), cases, duty
        )
        for bores in ((), (BoreStep("bore", 20, 0, 400),))
    )
    assert solid.yield_factor == approx(530 / (32 * 2000 * 100 / (math.pi * 40**3)))
    assert hollow.fatigue_factor / solid.fatigue_factor == approx(15 / 16)
    assert solid.deflection / hollow.deflection == approx(15 / 16)


def test_the_first_diameter_that_passes_is_taken_and_a_hopeless_duty_is_named():
    def attempt(diameter):
        part = Turned(name="", material=STEEL, sections=(Section("a", diameter, 400),))
        duty = ShaftDuty(speed=10, gravity=(0, 0), deflection_limit=0.1)
        return shafts.analyse_shaft(part, (0, 400), [LoadCase("run", (Load("", 200, 2000),))], duty)

    # F L³ / 48 E I = 0.1 mm at Ø40.25.
    found = first_passing("shaft", range(30, 50), attempt, lambda _: "")
    assert found.most_sheared.diameter == 41
    with pytest.raises(NoDesignError, match="deflection"):
        first_passing("shaft", [30, 35], attempt, lambda _: "")


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("way", [1, -1])
def test_a_shaft_stands_on_two_pillow_blocks_with_its_keys_and_ring(order, way):
    supports = (120 - BLOCK.ring_offset, 320 + BLOCK.ring_offset)[::order]
    half, reach = abs(supports[1] - supports[0]) / 2, BLOCK.bolt_spacing / 2
    pads = tuple(
        clearance(name, BLOCK.bolt, ((x, -reach), (x, reach))) for name, x in (("p", -way * half), ("q", way * half))
    )
    assembly = Assembly()
    bed = assembly.ground(
        1, Plate(name="Bed", material=STEEL, outline=Contour.rectangle(400, 200), thickness=10, holes=pads)
    )
    shaft, *blocks = shafts.shaft_on_pillow_blocks(
        assembly, (2, 3), stepped(), BLOCK, supports, (bed["p"], bed["q"]), 0.4
    )
    for block, at in zip(blocks, supports, strict=True):
        assert shaft.place.local(block.place.origin) == approx((0, 0, at), abs=1e-6)
        assert block.place.origin[2] == approx(10 + 42.9)
        assert block.place.z[0] * block.place.origin[0] > 0
    assert shafts.fit_key(assembly, 4, shaft, "drive").part.designation == "DIN 6885 AB 8 × 7 × 36"
    shafts.fit_key(assembly, 5, shaft, "drum")
    shafts.fit_ring(assembly, 6, shaft, "ring")
    product = assembly.finish("Test", "T")
    if order == way == 1:
        assert faults_in(product) == []


def test_a_bearing_that_hangs_over_a_shoulder_is_refused():
    assembly = Assembly()
    with pytest.raises(GeometryError, match="not all on one section"):
        shafts.fit_bearing(assembly, 2, assembly.ground(1, stepped()), BLOCK, 110)
