from pytest import approx

from machinewright.calc.wall_plate import PlateLoad, check_wall_plate
from machinewright.standards.materials import material


def test_the_worst_load_governs():
    """1 kN at 25 mm from the middle of a 100 × 10 strip, 200 long: 15 MPa out of plane, 12 in plane and 1 of pull.

    500 N square to it adds 100 N m, or 60 MPa, and 1 kN adds twice that.
    """
    steel, light = material("ASTM A36"), PlateLoad("Light", 1000, 0, 20, 200, 100)
    for square, stress, ok in ((0, 28, True), (500, 88, True), (1000, 148, False)):
        (check,) = check_wall_plate(
            "Plate", [light, PlateLoad("B", 1000, square, 20, 200, 100)], 10, steel, 2, ""
        ).checks
        assert (check.demand, check.ok) == (approx(stress), ok)
