"""A published raffia winder's package, motor and bearing. Its other figures are with their elements."""

import math

import pytest
from pytest import approx

from machinewright.calc.bearings import BearingDuty, BearingLoad, check_bearing
from machinewright.calc.chain import top_speed
from machinewright.calc.cross_winding import package_diameter, turn_package
from machinewright.calc.motor import MotorDuty, size_motor
from machinewright.standards.bearings import bearing
from machinewright.standards.chains import roller_chain
from machinewright.units import HOUR, HP, KG, KW, METRE, RPM, WATT
from tests.validation.published import WINDER, Source


def test_inertia_and_torque_of_the_published_package():
    """20 kg, 250 by 70 mm: 0.168 kg m². 294.2 N at its rim: 36.8 N m. Both to the printed digit."""
    package = turn_package(20 * KG, 250, 70, 294.2, 400 * RPM, 5)
    assert WINDER.gives("Inertia of the package", package.inertia, 0.168, "kg*m^2", abs=0.00051)
    assert WINDER.gives("Its torque", package.torque, 36.8, "N*m", abs=0.05)


def test_the_package_is_larger_than_published():
    """Published: 250 mm, which would hold only 17.1 kg."""
    density = 946 * KG / METRE**3
    diameter = package_diameter(20 * KG, density, 400, 70)[0]
    assert diameter == approx(268.7, abs=0.05)
    assert WINDER.differs("Diameter of the package", diameter, 250, "mm", why="Its package cannot hold its mass.")
    assert package_diameter(math.pi / 4 * (250**2 - 70**2) * 400 * density, density, 400, 70)[0] == approx(250)


def test_1568_watts_need_more_than_two_horsepower():
    duty = MotorDuty(power=1568 * WATT, poles=8, mains=60)
    assert size_motor(duty).power == approx(2.2 * KW)
    assert WINDER.differs("Motor", size_motor(duty).power, 2, "hp", why="Its motor gives less than the power it needs.")
    assert not size_motor(duty, 2 * HP).trace.ok


def test_the_bearing_needs_more_than_the_chart_gave():
    """Published: 5158 N, for 527.7 N over 43200 h at 400 rpm. The Weibull fit adds 0.2 % at 90 % reliability."""
    found = check_bearing(bearing("6005"), [BearingLoad(527.7)], BearingDuty(speed=400 * RPM, life=43200 * HOUR))
    assert found.required_rating == approx(5341, rel=0.003)
    assert WINDER.differs("Rating that a bearing needs", found.required_rating, 5158, "N", why="It reads a chart.")


@pytest.mark.parametrize(("size", "by_hand", "in_a_bath"), [("40", 300, 2300), ("60", 220, 1800), ("120", 130, 1200)])
def test_the_chain_speeds_that_each_lubrication_allows(size, by_hand, in_a_bath):
    """McGuire Bearing, "Guidelines for better chain performance", in ft/min. Ours is a fitted power law."""
    found = [top_speed(roller_chain(size), each) for each in ("drip", "bath")]
    guide = Source("Belts and chains", "McGuire Bearing's guidelines")
    assert guide.gives("Chain speed that each way of oiling allows", found, [by_hand, in_a_bath], "ft/min", rel=0.05)
