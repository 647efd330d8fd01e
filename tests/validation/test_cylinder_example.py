from machinewright.calc.cylinder import CylinderDuty, check_cylinder
from machinewright.units import INCH, LBF, PSI
from tests.validation.published import Source


def test_womack_cylinder():
    """Womack Machine Supply: a 6 in bore and a 3 in rod, with no friction. It takes π as 3.14, hence 0.1 %."""
    duty = CylinderDuty(load=50_000 * LBF, supply_pressure=2500 * PSI, stroke=100, time=1, rate=1, efficiency=1)
    found = check_cylinder(6 * INCH, 3 * INCH, duty)
    sheet = Source("Bolts, screws and cylinders", "Womack Machine Supply")
    assert sheet.gives("Cylinder's push; pull", (found.push, found.pull), (70_650, 52_975), "lbf", rel=0.001)
    pressures = (found.pressure, found.pressure_to_pull)
    assert sheet.gives("Pressure to push; to pull", pressures, (1769.29, 2359.6), "psi", rel=0.001)
