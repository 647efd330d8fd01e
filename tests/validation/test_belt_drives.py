"""V-belt figures from the Optibelt manual and the published machines. Tolerances are the printed rounding or 1 %."""

import math

import pytest

from machinewright.calc.belt import BeltDuty, belt_centres, belt_length, check_belt_drive
from machinewright.calc.belt_rating import belt_count, belt_rating
from machinewright.calc.belt_tension import belt_tension, strand_forces
from machinewright.standards.belts import belt_section
from machinewright.units import HP, KG, KW, METRE, NM, RPM
from tests.validation.published import ROUNDER, WINDER, Source

OPTIBELT = Source("Belts and chains", "Optibelt's V-belt manual, worked example")
RATINGS = Source("Belts and chains", "Optibelt's ratings")
GB = Source("Belts and chains", "GB/T 13575.1")


def test_optibelt_worked_example():
    """The V-belt manual, pages 78 to 80: 132 kW on SPB, with the rating and factors that it reads from its tables."""
    duty = BeltDuty(
        power=132 * KW, driver_speed=1485 * RPM, driven_speed=825 * RPM, centre_distance=1400, rating=21.86 * KW
    )
    drive = check_belt_drive(duty, belt_section("SPB"), 280, 500)
    assert OPTIBELT.gives("Belt length", belt_length(280, 500, 1400), 4033, "mm", rel=0.002)
    assert drive.centres.length == 4000
    assert OPTIBELT.gives("Centres", drive.centres.centres, 1383.5, "mm", rel=0.002)
    assert OPTIBELT.gives("Belt speed", drive.speed, 21.76, "m/s", rel=0.002)
    assert drive.count == 8
    belts = belt_count(132 * KW, 1.3, 21.86 * KW, 1.0, 1.02)
    assert OPTIBELT.gives("Belts needed", belts.needed, 7.7, rel=0.002)
    mass, centres = 0.19 * KG / METRE, drive.centres
    running = belt_tension(belts.design_power, 8, 1.0, drive.speed, mass, centres.wrap, centres.span).running
    assert OPTIBELT.gives("Tension; shaft load", (running.tension, running.shaft_load), (593, 9452), "N", rel=0.002)
    why = "The manual rounds its arc factor up to 1."
    assert drive.tension.running.tension == pytest.approx(593, rel=0.05)
    assert OPTIBELT.differs("Tension, with our arc factor", drive.tension.running.tension, 593, "N", why=why)
    assert OPTIBELT.gives("Length factor", drive.rating.length_factor, 1.02, abs=0.005)


@pytest.mark.parametrize(
    ("section", "small", "large", "speed", "published"),
    [("SPB", 280, 500, 1485, 21.86), ("A", 76.2, 76.2, 3400, 1.57), ("SPZ", 80, 300, 900, 1.24)],
)
def test_the_estimated_rating_is_a_little_under_optibelts(section, small, large, speed, published):
    """The derating in the table was chosen on these three figures, so they guard it and do not prove it."""
    rating = belt_rating(belt_section(section), small, large, speed * RPM, 2000, math.pi)
    assert 0.9 < rating.power / KW / published <= 1
    why = "Ours is an estimate, scaled to lie under these three. Write your maker's in `belt.rating`."
    assert RATINGS.differs("Rating of one belt: SPB; A; SPZ", rating.power, published, "kW", why=why)


@pytest.mark.parametrize(
    ("section", "diameter", "speed", "published"),
    [
        ("Z", 71, 1450, 0.30),
        ("A", 125, 1450, 1.92),
        ("B", 200, 950, 3.77),
        ("C", 315, 950, 10.05),
        ("D", 500, 700, 23.99),
    ],
)
def test_classical_ratings_against_gb_13575(section, diameter, speed, published):
    """That standard rates plain belts well under the makers: 1.1 kW where Optibelt gives 1.57."""
    rating = belt_rating(
        belt_section(section), diameter, diameter, speed * RPM, belt_section(section).base_length, math.pi
    )
    assert 0.95 < rating.power / KW / published < 1.4
    why = "That standard rates plain belts well under the makers."
    assert section == "Z" or GB.differs("Rating of one belt: A; B; C; D", rating.power, published, "kW", why=why)


@pytest.mark.parametrize(
    ("section", "length", "published"), [("A", 2700, 1.10), ("B", 930, 0.83), ("C", 1565, 0.82), ("D", 12200, 1.16)]
)
def test_length_factors_against_gb_13575(section, length, published):
    rating = belt_rating(belt_section(section), 400, 400, 700 * RPM, length, math.pi)
    assert GB.gives("Length factor: A; B; C; D", rating.length_factor, published, abs=0.03)


def test_the_edge_rounders_belts():
    duty = BeltDuty(
        power=1.5 * KW, service_factor=1.4, driver_speed=3400 * RPM, driven_speed=3400 * RPM, rating=1.57 * KW
    )
    drive = check_belt_drive(duty, belt_section("A"), 76.2, 76.2, 716)
    assert ROUNDER.gives(
        "Belt length; centres", (belt_length(76.2, 76.2, 225), drive.centres.centres), (689, 238), "mm", abs=0.5
    )
    assert 716 in belt_section("A").stock_lengths
    assert ROUNDER.gives("Belt speed", drive.speed, 13.56, "m/s", abs=0.01)
    assert drive.rating.length_factor == pytest.approx(0.81, abs=0.01)
    assert ROUNDER.gives("Belts needed", belt_count(1.5 * KW, 1.4, 1.57 * KW, 1, 0.81).needed, 1.65, abs=0.005)
    assert drive.count == 2
    running, new = drive.tension.running, drive.tension.first_fitting
    assert ROUNDER.gives(
        "Belt tension; shaft load", (running.tension, running.shaft_load), (59.7, 238.9), "N", rel=0.01
    )
    assert ROUNDER.differs(
        "Belt pull on the spindle", new.shaft_load, 170, "N", why="The spindle must bear the pull of new belts."
    )
    assert ROUNDER.gives("The same at first fitting", (new.tension, new.shaft_load), (77.6, 310.5), "N", rel=0.01)


def test_the_edge_rounders_strand_forces():
    forces = strand_forces(1.5 * KW, 3400 * RPM, 76.2, math.pi, 0.5)
    assert forces.torque / NM == pytest.approx(4.21, rel=0.002)
    assert ROUNDER.gives("Tight strand; slack strand", (forces.tight, forces.slack), (139.6, 29.0), "N", rel=0.002)


def test_the_raffia_winders_belts():
    centres = belt_centres(belt_section("SPZ"), 80, 300, 1437)
    assert WINDER.gives(
        "Belt length; centres", (belt_length(80, 300, 400), centres.centres), (1427, 405), "mm", abs=0.5
    )
    assert WINDER.gives("Belt's wrap", centres.wrap, 148, "deg", abs=0.5)
    # Published as 1.43 belts, "so one".
    count = belt_count(1.43 * HP, 1, HP, 1, 1).count
    assert count == 2
    assert WINDER.differs("Belts", count, 1, why="It rounds the belts needed down.")
    assert not belt_count(1.43 * HP, 1, HP, 1, 1, count=1).trace.ok
