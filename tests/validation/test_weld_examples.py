import math

import pytest

from machinewright.calc.trace import Step
from machinewright.calc.welds import WeldGroup, WeldLoad, direct_capacity, fillet_weld, line_force
from machinewright.errors import NoDesignError
from machinewright.standards.materials import material
from machinewright.units import INCH, LBF
from tests.validation.published import Source

A36 = material("ASTM A36")


def test_weld_1_direct_shear():
    """Shigley, 10th edition, problem 9-1: 49.5 kN."""
    book = Source("Sections and welds", "Shigley, 10th edition, problem 9-1")
    assert book.gives("Load on fillets in shear", direct_capacity(5, 100, 140), 49.5, "kN", rel=0.001)


def test_weld_2_two_runs_in_torsion():
    """Shigley, 8th edition, problem 9-5: Ju 5.333 in³; 2170 lbf brings the throat to 20 kpsi."""
    group, load = WeldGroup.parallel(2 * INCH, 2 * INCH), 2170 * LBF
    book, polar = (
        Source("Sections and welds", "Shigley, 8th edition, problem 9-5"),
        group.properties["I_x"] + group.properties["I_y"],
    )
    assert book.gives("Polar moment of two runs", polar, 5.333, "in^3", rel=0.001)
    weld = fillet_weld(group, WeldLoad(shear_y=load, torque=7 * INCH * load), A36, 10, leg=0.3125 * INCH)
    assert book.gives("Stress in their throat", weld.stress, 20, "ksi", rel=0.003)


def test_weld_groups_follow_the_closed_forms():
    """Shigley, tables 9-1 and 9-2."""
    b, d, r = 40, 60, 25
    assert line_force(WeldGroup.rectangle(b, d), WeldLoad(moment_x=1e6)) == pytest.approx(1e6 / (b * d + d**2 / 3))
    polar = (b + d) ** 3 / 6
    assert line_force(WeldGroup.rectangle(b, d), WeldLoad(torque=1e6)) == pytest.approx(5e5 * math.hypot(b, d) / polar)
    ring = WeldGroup.circle(2 * r)
    assert line_force(ring, WeldLoad(moment_y=1e6)) == pytest.approx(1e6 / (math.pi * r**2), 1e-3)
    assert line_force(ring, WeldLoad(torque=1e6)) == pytest.approx(1e6 / (2 * math.pi * r**2), 1e-3)


def test_weld_fatigue_by_goodman():
    """Sse = 272 × 400^-0.995 × 0.59 × 200 = 82.7 MPa; 2.7 × 4000 / (100 × 7.07) = 15.3 MPa, steady and alternating."""
    load = WeldLoad(shear_y=4000)
    weld = fillet_weld(WeldGroup.parallel(50, 50), load, A36, 10, leg=10, alternating=load)
    found = {entry.symbol: entry.result.value for entry in weld.trace.entries if isinstance(entry, Step)}
    assert found["D"] == pytest.approx(15.27 / 82.7 + 15.27 / 268, 0.002)
    assert weld.line_force == pytest.approx(80)


def test_weld_is_sized_to_the_smallest_leg_and_checked_when_given():
    """700 N/mm needs 700 / (0.4 × 250) = 7 mm."""
    group, load = WeldGroup.parallel(50, 50), WeldLoad(pull=70_000)
    assert fillet_weld(group, load, A36, 10).leg == 8
    given = fillet_weld(group, load, A36, 10, leg=6)
    assert (given.leg, given.trace.ok) == (6, False)
    assert fillet_weld(group, WeldLoad(pull=1), A36, 20).leg == 8
    with pytest.raises(NoDesignError):
        fillet_weld(group, WeldLoad(pull=1e6), A36, 10)
