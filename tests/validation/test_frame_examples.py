"""The beam model against published figures and the closed forms of Roark's Formulas for Stress and Strain."""

import math
from dataclasses import replace

import numpy as np
import pytest

from machinewright.calc.frame.analysis import analyse
from machinewright.calc.frame.members import column_stress
from machinewright.calc.frame.model import Bar, Frame, FrameRules, LineLoad, Load, Support
from machinewright.calc.frame.report import check_frame
from machinewright.calc.trace import Step, Trace, Worksheet
from machinewright.standards.materials import material
from machinewright.standards.sections import angle, flat, round_tube, tube
from machinewright.units import PSI
from tests.validation.published import ROUNDER, WINDER

STEEL = replace(material("ASTM A500 A"), density=0.0)
E, G = STEEL.elastic_modulus, STEEL.shear_modulus
ROOT = (Support("root", (0, 0, 0), "fixed"),)


def checked(bars, supports, loads, steel=STEEL, **sections):
    return check_frame(analyse(Frame(bars=bars, supports=supports, loads=loads), sections, steel), FrameRules(steel))


def check(result, id):
    return next(each for each in result.trace.checks if each.id == id)


def steps(trace):
    found = {}
    for entry in trace.entries:
        if isinstance(entry, Trace):
            found |= steps(entry)
        elif isinstance(entry, Step):
            found[entry.symbol] = entry.result.value
    return found


def test_edge_rounder_rail():
    """A published edge rounder: 30 × 30 × 2, fixed ends, 340 mm, 391 N: 16618 N mm, 9.18 MPa, 0.014 mm."""
    supports = (*ROOT, Support("far", (340, 0, 0), "fixed"))
    loads = (Load((170, 0, 0), (0, 0, -391)),)
    result = checked((Bar("rail", (0, 0, 0), (340, 0, 0)),), supports, loads, frame=tube(30, 30, 2))
    assert ROUNDER.gives(
        "Moment in a rail", np.abs(result.analysis.bars[0].forces[..., 3]).max(), 16618, "N*mm", rel=1e-3
    )
    assert ROUNDER.gives("Its stress", abs(steps(result.trace)["sigma_b"]), 9.18, "MPa", rel=0.01)
    # It prints two figures, and takes E a little higher.
    assert ROUNDER.gives("Its deflection", result.movement, 0.014, "mm", abs=0.001)


def test_raffia_winder_column():
    """A published raffia winder: KL/r 142.24, E 29000 ksi, Fy 46 ksi give Fe 14.15 and Fcr 12.4 ksi."""
    ksi, work = 1000 * PSI, Worksheet("Column")
    for symbol, value in (("E", 29000 * ksi), ("F_y", 46 * ksi), ("lambda_c", 142.24)):
        work.given("", symbol, value, "")
    assert WINDER.gives("Critical stress of a leg", column_stress(work, 46 * ksi), 12.4, "ksi", abs=0.05)
    assert WINDER.gives("Its Euler stress", steps(work.trace())["F_e"], 14.15, "ksi", abs=0.005)


def test_a_post_in_the_inelastic_range():
    """r = 18.5 mm for 50 × 50 × 4; KL/r = 56.8; Fe = 612; Fcr = 0.658^(269/612) × 269 = 223.8 MPa; A = 695 mm²."""
    result = checked(
        (Bar("post", (0, 0, 0), (0, 0, 500)),), ROOT, (Load((0, 0, 500), (0, 0, -50e3)),), frame=tube(50, 50, 4)
    )
    assert check(result, "frame.buckling").demand == pytest.approx(2 * 50e3 / (695 * 223.8), 0.005)


@pytest.mark.parametrize("direction", [(1, 0, 0), (0, -1, 0), (0, 0, 1), (0.48, 0.6, 0.64)])
def test_a_cantilever_bends_about_each_of_its_own_axes(direction):
    bar, section = Bar("arm", (0, 0, 0), tuple(800 * each for each in direction)), tube(80, 40, 3)
    for axis, inertia in ((0, section.inertia_y), (1, section.inertia_x)):
        result = checked((bar,), ROOT, (Load(bar.end, tuple(500 * bar.axes[axis])),), frame=section)
        assert result.movement == pytest.approx(500 * 800**3 / (3 * E * inertia))
        assert check(result, "frame.deflection").demand == pytest.approx(result.movement)


def test_own_weight_and_a_spread_load_on_a_propped_beam():
    steel, section = material("ASTM A500 A"), tube(60, 40, 3)
    w = 2 + section.area * 7850e-9 * 9.80665
    supports = (*ROOT, Support("prop", (2000, 0, 0), "sliding"))
    result = checked(
        (Bar("beam", (0, 0, 0), (2000, 0, 0)),), supports, (LineLoad("beam", (0, 0, -2)),), steel, frame=section
    )
    assert result.analysis.reactions["prop"]["working"].force[2] == pytest.approx(3 * w * 2000 / 8)
    assert result.analysis.reactions["root"]["working"].moment[1] == pytest.approx(-w * 2000**2 / 8)
    assert result.movement == pytest.approx(w * 2000**4 / (184.6 * E * section.inertia_x), 0.005)


def test_an_angle_bends_sideways_and_is_stressed_about_its_principal_axes():
    """50 × 50 × 5 from the table: I 11.0 and least 4.55, so greatest 17.45 cm⁴; the heel is 14 mm from the centroid."""
    result = checked(
        (Bar("arm", (0, 0, 0), (1000, 0, 0)),), ROOT, (Load((1000, 0, 0), (0, 0, -100)),), frame=angle(50, 5)
    )
    stiff, soft = (100 * 1000**3 / (3 * E * inertia) / 2 for inertia in (17.45e4, 4.55e4))
    # It moves most square to the line that joins its toes: down, and towards the heel.
    assert result.analysis.bars[0].movement[0, -1, :2] == pytest.approx((stiff - soft, -stiff - soft), 0.01)
    # The worst fibre is on the upright toe, whose R3.5 is centred 12.5 behind the centroid and 32.5 above it.
    moment, u, v = 1e5 / math.sqrt(2), 20 / math.sqrt(2), 45 / math.sqrt(2)
    toe = moment * (u / 4.55e4 + v / 17.45e4 + 3.5 * math.hypot(1 / 4.55e4, 1 / 17.45e4))
    assert abs(steps(result.trace)["sigma_b"]) == pytest.approx(toe, 0.01)


def test_a_cranked_cantilever_twists_its_root_member():
    bars = (Bar("root", (0, 0, 0), (600, 0, 0)), Bar("arm", (600, 0, 0), (600, 400, 0)))
    section = tube(50, 50, 3)
    result = checked(bars, ROOT, (Load((600, 400, 0), (0, 0, -300)),), frame=section)
    bending = 300 * (600**3 + 400**3) / (3 * E * section.inertia_x)
    assert result.movement == pytest.approx(bending + 300 * 400**2 * 600 / (G * section.torsion_constant))
    # The weld of the arm, as a 50 × 50 line with square corners, is a little stronger than the real one.
    assert 1.0 < steps(result.trace)["f"] / (300 * 400 / (50 * 50 + 50**2 / 3)) < 1.12


def test_a_portal_sways():
    """Pinned feet and equal sections: H h² (2 h + L) / 12 E I. The members' stretch adds a few tenths of a percent."""
    corners = ((0, 0, 0), (0, 0, 1000), (1500, 0, 1000), (1500, 0, 0))
    bars = tuple(Bar(f"bar {k}", corners[k], corners[k + 1]) for k in range(3))
    bars += (Bar("stay", (750, 0, 1000), (750, 3000, 1000), "stay"),)
    supports = (Support("a", corners[0]), Support("b", corners[3]), Support("c", (750, 3000, 1000), "sliding"))
    section = tube(40, 40, 3)
    result = checked(bars, supports, (Load(corners[1], (200, 0, 0)),), frame=section, stay=flat(5, 5))
    assert result.movement == pytest.approx(200 * 1000**2 * 3500 / (12 * E * section.inertia_x), 0.005)
    assert result.analysis.reactions["b"]["working"].force == pytest.approx((-100, 0, 200 / 1.5), abs=0.1)


def test_a_narrow_post_on_a_wide_tube():
    """EN 1993-1-8, table 7.11, β = η = 0.5: 269 × 4² / 0.5 × (1 + 4 √0.5) = 32.96 kN."""
    result = post_on_a_rail(Load((200, 0, 300), (0, 0, -10e3)), tube(100, 100, 4), tube(50, 50, 3))
    assert check(result, "frame.joint").demand == pytest.approx(2 * 10 / 32.96, 1e-3)


def post_on_a_rail(load, rail, post):
    bars = (Bar("rail", (0, 0, 0), (400, 0, 0), "rail"), Bar("post", (200, 0, 0), (200, 0, 300)))
    return checked(bars, (*ROOT, Support("far", (400, 0, 0), "fixed")), (load,), rail=rail, frame=post)


def test_a_round_post_bears_on_less_than_the_square_round_it():
    """The note to that table: times π / 4. Round tube of ASTM A500 A yields at 33 ksi."""
    result = post_on_a_rail(Load((200, 0, 300), (0, 0, -10e3)), tube(100, 100, 4), round_tube(50, 3))
    assert check(result, "frame.joint").demand == pytest.approx(2 * 10 / (32.96 * math.pi / 4), 1e-3)
    assert check(result, "frame.stress").capacity == pytest.approx(33_000 * PSI / 2, 0.003)


def test_a_post_bent_sideways_twists_its_rail_out_of_square():
    """EN 1993-1-8, table 7.14: 2 × 269 × 4 × (80 × 4 + √(80 × 80 × 4 × 160)) = 5044 N m. The walls would bear 8178."""
    result = post_on_a_rail(Load((200, 0, 300), (0, 0, 0), (1e6, 0, 0)), tube(80, 80, 4), tube(80, 80, 4))
    assert check(result, "frame.joint").demand == pytest.approx(2 * 1000 / 5044, 1e-3)
