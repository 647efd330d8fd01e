import pytest

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.shared.gearmotor import GearmotorTable, mount_gearmotor, size_gearmotor
from machinewright.calc.gearmotor import GearmotorDuty
from machinewright.errors import NoDesignError
from machinewright.parts.contour import Contour
from machinewright.parts.holes import bored, tapped
from machinewright.parts.place import X, dot
from machinewright.parts.plate import Plate
from machinewright.standards.materials import material
from machinewright.units import KW, NM, RPM
from tests.solids import faults_in


def duty(torque=100, speed=30, **more):
    return GearmotorDuty(torque=torque * NM, speed=speed * RPM, **more)


@pytest.mark.parametrize(("mains", "ratio", "frequency"), [(50, 45, 47.5), (60, 56, 59.0)])
def test_ratio_power_and_set_point(mains, ratio, frequency):
    """Four poles turn 30 rpm for each hertz, and slip 5 % of the mains. 314 W × 1.2 / 0.94 is over 0.37 kW."""
    motor = size_gearmotor("Drive", duty(mains=mains)).motor
    assert (motor.ratio, motor.power / KW, motor.frequency) == pytest.approx((ratio, 0.55, frequency))


def test_a_load_across_the_shaft_calls_for_a_larger_unit():
    shafts = [size_gearmotor("Drive", duty(radial_load=load)).case.shaft_diameter for load in (0, 6000)]
    assert shafts == [25, 35]


def test_what_is_written_in_is_kept_and_checked():
    unit = size_gearmotor("Drive", duty(), "feet", given=GearmotorTable(power="0.25 kW", across="150 mm"))
    assert (unit.motor.power / KW, unit.feet.across) == pytest.approx((0.25, 150))
    assert [check.id for check in unit.trace.checks if not check.ok] == ["power"]


@pytest.mark.parametrize(("torque", "speed"), [(10, 1400), (1000, 400), (5000, 10)])
def test_what_no_unit_does_is_refused(torque, speed):
    with pytest.raises(NoDesignError):
        size_gearmotor("Drive", duty(torque, speed))


@pytest.mark.parametrize(("mounting", "rise"), [("flange", -1), ("feet", 0)])
def test_it_bolts_to_a_plate(mounting, rise):
    unit, machine = size_gearmotor("Drive", duty(), mounting), Assembly()
    holes = (tapped("bolts", unit.case.bolt, unit.hole_points), bored("spigot", unit.case.spigot_diameter, "H8"))
    outline = Contour.rectangle(300, 300)
    plate = Plate(name="Plate", material=material("ASTM A36"), outline=outline, thickness=15, holes=holes)
    placed = mount_gearmotor(machine, 2, unit, machine.ground(1, plate)["bolts"], X)
    assert placed["shaft"].port.place.z[2] == pytest.approx(rise)
    assert dot(placed["keyseat"].port.place.z, X) == pytest.approx(1)
    assert placed.part.assumed
    product = machine.finish("Drive", "D")
    assert faults_in(product) == []
