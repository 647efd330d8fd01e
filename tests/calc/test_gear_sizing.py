from dataclasses import replace

import pytest

from machinewright.calc.gear_mesh import inspection_of, mesh_of
from machinewright.calc.gear_sizing import GearWishes, size_gears
from machinewright.calc.gear_strength import GearBody, GearDuty, rate_gears
from machinewright.calc.hardening import ToothSteel
from machinewright.errors import GeometryError, InputError, NoDesignError, RangeError
from machinewright.standards.materials import material
from machinewright.units import DEG, HOUR, NM, RPM
from tests.designing import failing

STEEL = ToothSteel(material("AISI 1045 HR"))
BODIES = (GearBody(STEEL),) * 2
DUTY = GearDuty(50 * NM, 600 * RPM, 10_000 * HOUR)


def test_contact_ratio_of_a_standard_pair():
    # (sqrt(11² - 9.397²) + sqrt(21² - 18.794²) - 30 sin 20°) / (pi cos 20°)
    assert mesh_of(1, (20, 40), 20 * DEG).contact_ratio == pytest.approx(1.635, abs=1e-3)


def test_undercut_starts_below_18_teeth_and_fails_below_14():
    assert [mesh_of(2, (z, z), 20 * DEG).gears[0].is_undercut for z in (17, 18)] == [True, False]
    assert failing(mesh_of(2, (14, 14), 20 * DEG).trace) == set()
    assert failing(mesh_of(2, (13, 60), 20 * DEG).trace) == {"pinion.undercut"}
    assert failing(mesh_of(2, (13, 60), 20 * DEG, (0.25, -0.25)).trace) == set()


def test_a_tip_that_reaches_the_fillet_fails():
    assert "pinion.interference" in failing(mesh_of(2, (30, 60), 20 * DEG, (-0.5, -0.5)).trace)
    assert failing(mesh_of(2, (19, 86), 20 * DEG, (-0.25, -0.72)).trace) == {"pinion.interference"}


def test_undercut_shortens_the_contact():
    """The usual formula, which takes both involutes as whole, gives 1.54."""
    assert mesh_of(1, (9, 60), 20 * DEG).contact_ratio < 1.2


def test_thin_tips_fail_and_pointed_ones_are_refused():
    assert "pinion.tip_thickness" in failing(mesh_of(3, (12, 60), 20 * DEG, (0.6, -0.6)).trace)
    with pytest.raises(GeometryError, match=r"pinion come to a point.*less profile shift"):
        mesh_of(3, (10, 60), 20 * DEG, (0.9, -0.9))


def test_the_face_is_the_narrowest_that_passes():
    pair = size_gears(GearWishes(module=4, teeth=(22, 66)), DUTY, BODIES)
    assert pair.trace.ok
    assert not rate_gears(pair.mesh, pair.face_width - 5, DUTY, BODIES).trace.ok


def test_hardening_gives_smaller_gears():
    hard = (GearBody(ToothSteel(STEEL.material, "induction hardened")),) * 2
    soft, hardened = (size_gears(GearWishes(ratio=3), DUTY, bodies) for bodies in (BODIES, hard))
    assert soft.trace.ok and hardened.trace.ok
    assert hardened.mesh.centre_distance < 0.75 * soft.mesh.centre_distance


def test_fixed_centres_are_met_by_teeth_and_shifts():
    pair = size_gears(GearWishes(ratio=2.7, centre_distance=181.3), DUTY, BODIES)
    assert pair.trace.ok
    assert pair.mesh.centre_distance == pytest.approx(181.3, abs=1e-4)
    assert pair.mesh.ratio == pytest.approx(2.7, rel=0.02)


def test_few_teeth_are_shifted_at_standard_centres():
    pair = size_gears(GearWishes(teeth=(12, 48)), DUTY, BODIES)
    assert [gear.shift for gear in pair.mesh.gears] == pytest.approx([0.3, -0.3])


def test_written_sizes_are_checked_and_kept():
    pair = size_gears(GearWishes(module=1.5, teeth=(20, 60), face_width=12), DUTY, BODIES)
    assert (pair.face_width, pair.mesh.gears[0].module) == (12, 1.5)
    assert {"pinion.bending", "pinion.pitting", "pinion.lewis"} <= failing(pair.trace)


def test_a_module_that_is_too_small_is_answered_with_one_that_serves():
    with pytest.raises(NoDesignError, match=r"no face width.*pitting.*module 4.*would meet it"):
        size_gears(GearWishes(module=1.5, teeth=(22, 66)), DUTY, BODIES)


def test_reversing_and_a_thin_rim_weaken_the_teeth():
    mesh = mesh_of(4, (20, 60), 20 * DEG)

    def bending(duty, body):
        checks = rate_gears(mesh, 40, duty, (body, body)).trace.checks
        return next(check.capacity for check in checks if check.id == "pinion.bending")

    plain = bending(DUTY, GearBody(STEEL))
    assert bending(replace(DUTY, reversing=True), GearBody(STEEL)) == pytest.approx(0.7 * plain)
    # A root of Ø70 and teeth 9 deep: half a depth of rim, for which AGMA's chart reads 2.4.
    assert bending(DUTY, GearBody(STEEL, hollow_radius=30.5)) == pytest.approx(plain / 2.4, rel=1e-3)


def test_steels_outside_the_method_are_refused():
    with pytest.raises(RangeError, match="111 HB"):
        rate_gears(mesh_of(4, (20, 60), 20 * DEG), 40, DUTY, (GearBody(ToothSteel(material("AISI 1020 HR"))),) * 2)
    with pytest.raises(InputError, match="cannot be induction hardened"):
        ToothSteel(material("AISI 1020 HR"), "induction hardened")
    with pytest.raises(InputError, match="only in carbon and alloy steel"):
        ToothSteel(material("EN-GJL-250"))


@pytest.mark.parametrize(("teeth", "shift"), [(8, 0.4), (12, 0.3), (49, -0.5), (120, 0.8), (257, 0.35)])
def test_the_micrometer_touches_the_involute_and_the_pins_stand_proud(teeth, shift):
    gear = mesh_of(2, (teeth, 60), 20 * DEG, (shift, 0)).gears[0]
    sizes = inspection_of(gear, 0.05)
    assert gear.form_roll < sizes.span[1] / 2 < gear.tip_roll
    assert sizes.over_pins[1] > gear.tip_diameter
