import pytest

from machinewright.assemblies.assembly import Assembly
from machinewright.assemblies.shared.motor import mount_motor
from machinewright.calc.motor import MotorDuty, check_shaft_load, size_motor
from machinewright.errors import NoDesignError
from machinewright.parts.contour import Contour
from machinewright.parts.holes import clearance
from machinewright.parts.motor import MotorShape
from machinewright.parts.place import Z
from machinewright.parts.plate import Plate
from machinewright.standards.materials import material
from machinewright.units import KW, RPM, WATT
from tests.solids import faults_in


def test_a_load_just_over_a_size_takes_the_next():
    motor = size_motor(MotorDuty(power=1568 * WATT, poles=8, mains=60))
    assert motor.power == pytest.approx(2.2 * KW)
    assert motor.speed == pytest.approx(0.95 * 900 * RPM)
    assert motor.frequency == pytest.approx(60)


def test_below_the_mains_frequency_the_torque_decides():
    # 1 kW at 1900 rpm is the torque of 1.5 kW at 2850 rpm. The slip is 150 rpm, so the field turns at 2050 rpm.
    motor = size_motor(MotorDuty(power=0.99 * KW, poles=2, mains=50, speed=1900 * RPM))
    assert (motor.power, motor.available_power) == pytest.approx((1.5 * KW, 1 * KW))
    assert motor.frequency == pytest.approx(2050 / 60)


@pytest.mark.parametrize(
    ("speed", "power", "failed"), [(6000, None, "fastest"), (900, None, "slowest"), (2850, 0.75 * KW, "power")]
)
def test_what_it_cannot_do_fails_a_check(speed, power, failed):
    motor = size_motor(MotorDuty(power=1 * KW, poles=2, mains=50, speed=speed * RPM), power)
    assert [check.id for check in motor.trace.checks if not check.ok] == [failed]


def test_the_table_has_an_end():
    with pytest.raises(NoDesignError, match=r"end at 7\.5 kW"):
        size_motor(MotorDuty(power=8 * KW, poles=4, mains=50))


def test_an_eighth_of_the_speed_doubles_the_load_on_the_shaft():
    motor = size_motor(MotorDuty(power=0.5 * KW, poles=8, mains=50, speed=375 * RPM))
    assert check_shaft_load(motor, 100).checks[0].capacity == pytest.approx(2 * motor.frame.radial_load)


@pytest.mark.parametrize(("power", "poles"), [(0.3, 2), (1.4, 2), (7, 8)])
def test_it_bolts_to_a_plate(power, poles):
    motor = size_motor(MotorDuty(power=power * KW, poles=poles, mains=50))
    frame, shape = motor.frame, MotorShape(motor.frame)
    holes = clearance("motor", frame.bolt, shape.hole_points)
    plate = Plate(
        name="Base", material=material("S235"), outline=Contour.rectangle(400, 400), thickness=10, holes=(holes,)
    )
    assembly = Assembly()
    placed = mount_motor(assembly, 10, motor, assembly.ground(1, plate)["motor"], Z)
    shoulder = (0, -frame.along / 2 - frame.setback, 10 + frame.axis_height)
    assert placed["shaft"].port.place.origin == pytest.approx(shoulder)
    assert placed["shaft"].port.place.x == pytest.approx(Z)
    product = assembly.finish("Test", "T")
    assert faults_in(product) == []
