"""Properties from geometry against a public table of UK sections, which prints three figures."""

import math

import pytest

from machinewright.errors import InputError
from machinewright.standards.sections import angle, flat, round_tube, section, series, tube
from tests.validation.published import Source

TABLE = Source("Sections and welds", "A public table of UK sections")

# depth, width, wall in mm; area in cm²; strong and weak second moments in cm⁴
TUBES = [
    (25, 25, 2, 1.74, 1.48, 1.48),
    (50, 30, 3, 4.21, 12.8, 5.7),
    (70, 40, 3, 6.01, 37.3, 15.5),
    (80, 50, 3, 7.21, 61.1, 29.4),
    (90, 50, 5, 12.4, 121, 47.4),
    (100, 60, 3.5, 10.4, 137, 61.9),
    (120, 40, 4, 11.7, 187, 31.9),
    (120, 120, 5, 22.4, 485, 485),
    (140, 140, 10, 48.6, 1310, 1310),
    (160, 80, 5, 22.4, 722, 244),
    (180, 80, 10, 44.6, 1570, 429),
    (200, 100, 8, 43.2, 2090, 705),
    (200, 200, 6.3, 47.4, 2920, 2920),
]
# leg, thickness in mm; area in cm²; heel to centroid in cm; second moments about a leg and the least, in cm⁴
ANGLES = [
    (20, 3, 1.12, 0.598, 0.392, 0.165),
    (40, 4, 3.08, 1.12, 4.47, 1.86),
    (60, 5, 5.82, 1.64, 19.4, 8.03),
    (75, 6, 8.73, 2.05, 45.8, 18.9),
    (90, 10, 17.1, 2.58, 127, 52.6),
    (120, 8, 18.8, 3.24, 259, 107),
    (150, 15, 43, 4.25, 898, 370),
]


@pytest.mark.parametrize(("depth", "width", "wall", "area", "strong", "weak"), TUBES)
def test_cold_formed_tube(depth, width, wall, area, strong, weak):
    found = tube(depth, width, wall)
    assert TABLE.gives("Area of a tube", found.area, area, "cm^2", rel=0.005)
    assert TABLE.gives("Its second moments", (found.inertia_x, found.inertia_y), (strong, weak), "cm^4", rel=0.005)


@pytest.mark.parametrize(("leg", "thickness", "area", "centroid", "inertia", "least"), ANGLES)
def test_equal_angle(leg, thickness, area, centroid, inertia, least):
    found = angle(leg, thickness)
    from_heel = found.centroid[0] + leg / 2
    inertias = (found.inertia_x, found.principal_inertias[1])
    # The table's 120 mm angles stand up to 1.6% above what their own printed radii give; the rest agree to 1%.
    within = 0.02 if leg == 120 else 0.01
    assert TABLE.gives("Area of an angle", found.area, area, "cm^2", rel=within)
    assert TABLE.gives("Its centroid", from_heel, centroid, "cm", rel=within)
    assert TABLE.gives("An angle's second moments", inertias, (inertia, least), "cm^4", rel=within)


def test_round_tube_and_flat_follow_their_closed_forms():
    assert round_tube(50, 5).inertia_x == pytest.approx(math.pi / 64 * (50**4 - 40**4))
    assert round_tube(50, 5).torsion_modulus == pytest.approx(math.pi / 16 * (50**4 - 40**4) / 50)
    assert flat(50, 6).inertia_x == pytest.approx(6 * 50**3 / 12)
    # Timoshenko's coefficients for a rectangle of sides 2 to 1.
    assert flat(20, 10).torsion_constant == pytest.approx(0.229 * 20 * 10**3, 0.005)
    assert flat(20, 10).torsion_modulus == pytest.approx(0.246 * 20 * 10**2, 0.05)


def test_a_thin_tube_twists_as_bredt_says():
    thin = tube(200, 100, 1)
    assert thin.torsion_constant == pytest.approx(2 * 199**2 * 99**2 / (199 + 99), 0.01)
    assert thin.torsion_modulus == pytest.approx(2 * 199 * 99, 0.02)


def test_every_name_reads_back():
    for each in (*series("tube"), *series("angle"), flat(50, 6), round_tube(48.3, 3.2)):
        assert section(each.name) == each


@pytest.mark.parametrize("name", ["", "tube 50x50", "angle 50x40x4", "beam 100x50x5", "tube 20x20x10", "flat 0x5"])
def test_a_bad_name_is_refused(name):
    with pytest.raises(InputError):
        section(name)
