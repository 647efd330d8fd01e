"""Shafts, keys, rings and bearings against printed figures. Tolerances allow for the sources' rounding."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from machinewright.calc import notches
from machinewright.calc.bearings import BearingDuty, BearingLoad, check_bearing
from machinewright.calc.fatigue import Cycle, RoundSection, endurance_limit, fatigue_safety
from machinewright.calc.keys import KeyDuty, check_key
from machinewright.calc.rings import check_ring
from machinewright.calc.shaft import critical_speed
from machinewright.calc.shaft_beam import Beam, Load, Segment
from machinewright.standards.bearings import bearing
from machinewright.standards.keys import KeySize, key_for
from machinewright.standards.materials import Material, material
from machinewright.standards.rings import ring_for
from machinewright.units import GRAVITY, HOUR, INCH, KN, LBF, NM, PSI, RPM
from tests.validation.published import COILER, WINDER, Source

SHAFTS = "Shafts, keys and bearings"
EXAMPLE_7_1 = Source(SHAFTS, "Shigley, example 7-1")

KSI = 1000 * PSI
LBF_IN = LBF * INCH


def steel(tensile=600.0, yield_=400.0, modulus=207e3, density=7.85e-9):
    return Material("steel", tensile, yield_, modulus, 79.3e3, density)


def solved(segments, supports, loads, metal=None):
    return Beam(segments, metal or steel(), supports, loads).solve(loads)


def test_shigley_example_7_1_safety_factors():
    cycle = Cycle(moment_alternating=1260 * LBF_IN, torque_mean=1100 * LBF_IN)
    found = fatigue_safety(RoundSection(1.1 * INCH), cycle, 1.58, 1.37, 29.3 * KSI, steel(105 * KSI, 82 * KSI))
    assert EXAMPLE_7_1.gives(
        "Alternating; mean stress", (found.alternating, found.mean), (15235, 9988), "psi", rel=0.001
    )
    factors = [*(found.factors[each] for each in ("goodman", "asme-elliptic", "soderberg")), found.yield_factor]
    assert EXAMPLE_7_1.gives("Factor by Goodman; ASME; Soderberg; yield", factors, (1.63, 1.88, 1.56, 4.5), rel=0.006)


def test_shigley_example_7_1_notch_and_endurance_limit():
    material = steel(105 * KSI, 82 * KSI)
    limit = endurance_limit(material, 1.1 * INCH, "machined", 0.99).limit
    assert EXAMPLE_7_1.gives("Endurance limit", limit, 29.3, "ksi", rel=0.005)
    notch = notches.shoulder("", 0, RoundSection(1.1 * INCH), 1.65 * INCH, 0.11 * INCH, material)
    # The book reads its factors from charts.
    factors = (notch.bending_factor, notch.torsion_factor)
    assert EXAMPLE_7_1.gives("Shoulder's Kf; Kfs, which it reads from charts", factors, (1.58, 1.37), rel=0.03)


@pytest.mark.parametrize(("criterion", "inches"), [("goodman", 1.073), ("asme-elliptic", 1.012), ("soderberg", 1.09)])
def test_shigley_8th_problem_7_1_diameters_for_a_factor_of_two(criterion, inches):
    cycle = Cycle(*(value * LBF_IN for value in (600, 500, 400, 300)))
    found = fatigue_safety(RoundSection(INCH), cycle, 2.2, 1.8, 30 * KSI, steel(100 * KSI, 80 * KSI))
    diameter = (2 / found.factors[criterion]) ** (1 / 3) * INCH
    book = Source(SHAFTS, "Shigley, 8th edition, problem 7-1")
    assert book.gives("Diameter by Goodman; ASME; Soderberg", diameter, inches, "in", rel=0.002)


def test_shigley_example_7_2_keyseat():
    material, section = steel(68 * KSI, 57 * KSI), RoundSection(1.625 * INCH)
    cycle = Cycle(moment_alternating=3750 * LBF_IN, torque_mean=3240 * LBF_IN)
    book, found = (
        Source(SHAFTS, "Shigley, example 7-2"),
        fatigue_safety(section, cycle, 1.74, 2.42, 25.1 * KSI, material),
    )
    assert book.gives("Factor at a keyseat", found.factors["goodman"], 1.17, rel=0.005)
    end = notches.keyseat("", (0, 50), section, key_for(41), material, "peterson")[0]
    factors = (end.bending_factor, end.torsion_factor)
    assert book.gives('Its Kf; Kfs, with `keyseat_method = "peterson"`', factors, (1.74, 2.42), rel=0.01)


def test_shigley_example_7_5_critical_speed():
    material = steel(modulus=30_000 * KSI, density=0.282 * LBF / INCH**3 / GRAVITY)
    loads = [Load("", x * INCH, w * LBF, mass=w * LBF / GRAVITY) for x, w in ((7, 35), (20, 55))]
    beam = Beam([Segment(0, 31 * INCH, INCH)], material, (0, 31 * INCH), loads)
    book, sags = Source(SHAFTS, "Shigley, example 7-5"), [beam.solve(loads).deflection_at(load.at) for load in loads]
    assert book.gives("Deflections", sags, [0.01945, 0.02722], "in", rel=0.002)
    found = critical_speed(beam.whirl(loads, own_mass=False), 1, 2)
    speeds = (found.rayleigh, found.dunkerley, critical_speed(beam.whirl([]), 1, 2).rayleigh)
    assert book.gives(
        "Critical speed by Rayleigh; Dunkerley; of the bare shaft", speeds, (124.8, 120.3, 520.4), "rad/s", rel=0.002
    )


def test_stepped_shaft_deflection_by_the_unit_load_integral():
    """A textbook example: 400 N in the middle of 1 m, whose middle half has twice the 3e-7 m⁴ of its ends."""
    thin, thick = ((64 * moment / math.pi) ** 0.25 for moment in (3e5, 6e5))
    segments = [Segment(0, 250, thin), Segment(250, 750, thick), Segment(750, 1000, thin)]
    found = solved(segments, (0, 1000), [Load("", 500, 400)], steel(modulus=200e3))
    assert found.deflection_at(500) == approx(0.078125, rel=1e-6)


def test_raffia_winder_cantilevers():
    """The published mandrel's moments, and the traverse shaft's corrected deflection. Close supports clamp it."""
    clamp, shaft = (0, 0.01), [Segment(0, 400, 25)]
    mandrel = solved(shaft, clamp, [Load("", 200, 196, 196, length=400), Load("", 400, force_z=294.2)])
    assert WINDER.gives("Moment in the mandrel", mandrel.moment_at(0.01), 162, "N*m", rel=0.003)
    assert WINDER.gives("The same in each plane", abs(mandrel.moment).max(axis=1), [39.2, 156.8], "N*m", rel=0.002)
    traverse = solved(shaft, clamp, [Load("", 200, 0.1514 * 400, length=400), Load("", 400, 294.2)])
    # The source does not give its modulus; 205 GPa gives its figure.
    assert traverse.deflection_at(400) == approx(1.72, rel=0.012)
    why = "It does not follow from its loads. That shaft is over its own limit."
    assert WINDER.differs("Deflection of the traverse shaft", traverse.deflection_at(400), 0.65, "mm", why=why)


def key_lengths(torque, diameter, width, height, strength, ratio, factor):
    """What shear and crushing ask for, with half of the height bearing. A key of 20.7 mm is too short for each."""
    material = steel(yield_=strength)
    duty = KeyDuty(torque=torque, safety_factor=factor, shaft=material, key=material, shear_ratio=ratio)
    found = check_key(diameter, 20.7, duty, 0, KeySize(width, height, height / 2, height / 2))
    assert not found.trace.ok
    return found.shear_length, found.crushing_length


def test_shigley_example_7_6_key():
    found = key_lengths(4200 * LBF_IN, 1.4375 * INCH, 0.375 * INCH, 0.375 * INCH, 54 * KSI, 0.577, 1.5)
    book = Source(SHAFTS, "Shigley, example 7-6")
    assert book.gives("Key's length for shear; crushing", found, (0.75, 0.87), "in", rel=0.006)


def test_keys_and_couplings_problem_521():
    found = key_lengths(87650 * LBF_IN, 2 * INCH, 0.5 * INCH, 0.375 * INCH, 66 * KSI, 0.6, 1)
    book = Source(SHAFTS, "A set of solutions on keys, problem 521")
    assert book.gives("Key's length for shear; crushing", found, (4.43, 7.09), "in", rel=0.003)


def test_the_spring_coilers_feed_key_is_too_short():
    found = key_lengths(135 * NM, 25, 8, 7, 250, 0.5, 2.3)
    assert found == approx((24.8, 28.4), rel=0.002)
    assert COILER.differs(
        "Length of the feed's key", max(found), 20.7, "mm", why="Its key fails in shear and in crushing."
    )


def test_shigley_8th_problem_11_1_rating_and_reliability():
    duty = BearingDuty(speed=300 * RPM, life=30_000 * HOUR, application_factor=1.2)
    found = check_bearing(bearing("6206"), [BearingLoad(1.898 * KN)], duty)
    book = Source(SHAFTS, "Shigley, 8th edition, problem 11-1")
    assert book.gives("Rating that a bearing needs", found.required_rating, 18.59, "kN", rel=0.002)
    assert book.gives("Its reliability", found.reliability, 0.919, rel=0.002)


def test_fyh_catalogue_examples_3_and_4_with_thrust():
    duty = BearingDuty(speed=1000 * RPM, life=HOUR, application_factor=1.2, geometry_factor=13.3)
    found = check_bearing(bearing("UCP306"), [BearingLoad(1.5 * KN, 0.85 * KN)], duty)
    steps = {entry.symbol: entry.result.value for entry in found.trace.entries if hasattr(entry, "symbol")}
    catalogue = Source(SHAFTS, "FYH's catalogue, examples 3 and 4")
    assert catalogue.gives("e; Y", (steps["e"], steps["Y"]), (0.264, 1.68), rel=0.005)
    assert catalogue.gives("Equivalent load", found.equivalent_load, 2.27, "kN", rel=0.005)
    assert catalogue.gives("Life", found.rating_life, 15_800, "h", rel=0.005)


def test_jindal_example_18_9_cubic_mean():
    loads = [
        BearingLoad(force, share=time * speed)
        for force, speed, time in ((3000, 1440, 0.25), (4000, 1080, 0.5), (5000, 720, 0.25))
    ]
    duty = BearingDuty(speed=1080 * RPM, life=10_000 * HOUR)
    rated = replace(bearing("6206"), dynamic_rating=34_219)
    # Life goes with the cube of the rating, so 0.1 % on the printed rating is 0.3 % here.
    book = Source(SHAFTS, "Jindal, Machine Design, example 18-9")
    assert book.gives(
        "Life under a varying load", check_bearing(rated, loads, duty).rating_life, 10_000, "h", rel=0.003
    )


def test_din_471_ring_load_against_a_chamfer():
    """A supplier's DIN 471 table gives the 18 mm ring 17 kN, and 3.75 kN against a 1.5 mm chamfer."""
    sharp, chamfered = (check_ring(ring_for(18), 0, steel(yield_=200), 1, corner=corner) for corner in (0, 1.5))
    assert (sharp.groove_capacity, sharp.ring_capacity) == approx((4.58 * KN, 17 * KN))
    table = Source(SHAFTS, "A supplier's table of DIN 471")
    assert table.gives("Load of a ring against a chamfer", chamfered.ring_capacity, 3.75, "kN", rel=0.02)


@pytest.mark.parametrize("fillet", [0.02, 0.05])
@pytest.mark.parametrize(
    ("step", "symbol", "factor", "power"),
    [
        (2, "K_t", 0.90879, -0.28598),
        (1.1, "K_t", 0.9512, -0.23757),
        (2, "K_ts", 0.86331, -0.23865),
        (1.2, "K_ts", 0.83425, -0.21649),
    ],
)
def test_shoulder_form_factors_agree_with_nortons_fits_to_petersons_charts(step, symbol, factor, power, fillet):
    """Norton, Machine Design, appendix C. Two fits to different data, for fillets no higher than their step."""
    trace = notches.shoulder("", 0, RoundSection(100), 100 * step, 100 * fillet, steel()).trace
    found = next(entry.result.value for entry in trace.entries if entry.symbol == symbol)
    fits = Source(SHAFTS, "Norton's fits to Peterson's charts")
    assert fits.gives("Shoulders' form factors; ours are DIN 743-2's", found, round(factor * fillet**power, 2), rel=0.1)


@pytest.mark.parametrize(("hole", "bending", "torsion"), [(10, 2.255, 1.667), (20, 2.028, 1.520), (30, 1.886, 1.407)])
def test_cross_hole_form_factors(hole, bending, torsion):
    """DIN 743-2, figure 12: 3 + 1.4 x - 2.8 √x and 2.023 - 1.125 √x, where x is the hole over the diameter."""
    found = {
        step.symbol: step.result.value
        for step in notches.cross_hole("", 0, RoundSection(100), hole, steel()).trace.entries
    }
    assert (found["K_t"], found["K_ts"]) == approx((bending, torsion), abs=0.001)


@pytest.mark.parametrize(
    ("name", "tensile", "yield_", "brinell"),
    [("1020 CD", 61, 51, 121), ("1040 HR", 76, 42, 149), ("1050 HR", 90, 49.5, 179), ("1050 CD", 100, 84, 197)],
)
def test_estimated_minima_of_carbon_steels(name, tensile, yield_, brinell):
    """In ksi: Shigley, table A-20, and for 1020 the lower figures of stockists' tables."""
    found = material(f"AISI {name}")
    assert (found.tensile_strength, found.yield_strength) == approx((tensile * KSI, yield_ * KSI), abs=5)
    assert found.brinell == brinell
