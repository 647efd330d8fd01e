"""Roller chain figures from Shigley and from the published machines. Tolerances are the printed rounding or 1 %."""

import pytest

from machinewright.calc.chain import ChainDuty, chain_centres, chain_rating, check_chain_drive, links_for
from machinewright.calc.chain_sizing import size_chain_drive
from machinewright.calc.sprocket import tooth_form
from machinewright.errors import InputError
from machinewright.standards.chains import roller_chain
from machinewright.units import HP, INCH, KW, NM, RPM
from tests.validation.published import COILER, WINCH, WINDER, Source


def test_shigley_example_17_5():
    """Tenth edition, as quoted by a third party: 90 hp at 300 rpm on triple ANSI 140. Within 0.2 %."""
    duty = ChainDuty(
        power=90 * HP,
        driver_speed=300 * RPM,
        driven_speed=150 * RPM,
        service_factor=1.3 * 1.5,
        centre_distance=25 * 1.75 * INCH,
    )
    drive = check_chain_drive(duty, roller_chain("140-3"), 17, 34)
    book = Source("Belts and chains", "Shigley, 10th edition, example 17-5")
    powers = (drive.rating.design_power, drive.rating.per_strand, drive.rating.allowable_power)
    assert book.gives("Design power; rating of a strand; of the chain", powers, (175.5, 72.4, 181), "hp", rel=0.002)
    assert book.gives("Links needed", links_for(1.75, 17, 34, 25 * 1.75), 75.79, rel=0.002)
    assert drive.centres.links == 76
    assert book.gives("Centres", drive.centres.exact, 43.93, "in", rel=0.002)
    assert size_chain_drive(duty, strands=3, driver_teeth=17).chain.size == "140"


@pytest.mark.parametrize(("speed", "rated"), [(100, 5.38), (200, 10.0), (400, 18.7)])
def test_ansi_80_ratings_of_the_cable_winch(speed, rated):
    rating = chain_rating(roller_chain("80"), 17, speed * RPM, HP, 1)
    assert WINCH.gives("ANSI 80 at 100; 200; 400 rpm", rating.per_strand, rated, "hp", rel=0.005)


def test_roller_impact_governs_at_speed():
    """Shigley, table 17-20: ANSI 80 on 17 teeth at 2000 rpm is rated 13.3 hp."""
    rated = chain_rating(roller_chain("80"), 17, 2000 * RPM, HP, 1).per_strand
    assert Source("Belts and chains", "Shigley, table 17-20").gives("ANSI 80 at 2000 rpm", rated, 13.3, "hp", abs=0.05)


@pytest.mark.parametrize(
    ("source", "size", "teeth", "inches"),
    [
        (WINCH, "80", 17, 5.442),
        (WINCH, "80", 34, 10.838),
        (WINDER, "50", 17, 3.401),
        (WINDER, "50", 24, 4.788),
        (WINDER, "50", 28, 5.582),
    ],
)
def test_pitch_diameters(source, size, teeth, inches):
    found = tooth_form(roller_chain(size), teeth).pitch_diameter
    assert source.gives("Sprockets' pitch diameters", found, inches, "in", abs=0.0005)


@pytest.mark.parametrize(("teeth", "inches"), [(17, 5.95), (34, 11.39)])
def test_outside_diameters_of_the_cable_winch(teeth, inches):
    found = tooth_form(roller_chain("80"), teeth).tip_diameter
    assert WINCH.gives("Their outside diameters", found, inches, "in", abs=0.005)


def test_the_published_winch_chain_fails_at_its_true_speed():
    """It was rated at the motor's 472 rpm. It turns at 27, and needs 10.3 hp."""
    speed = 5.903 * KW / (4198 * NM)
    duty = ChainDuty(power=5.903 * KW, driver_speed=2 * speed, driven_speed=speed)
    drive = size_chain_drive(duty, size="80", driver_teeth=17, driven_teeth=34)
    assert WINCH.gives("Chain pull", drive.pull, 30.5, "kN", abs=0.05)
    assert drive.rating.allowable_power / HP == pytest.approx(1.65, abs=0.01)
    assert drive.rating.design_power / HP == pytest.approx(10.3, abs=0.05)
    assert drive.static_factor == pytest.approx(1.8, abs=0.05)
    why = "It rates the chain at the motor's free speed. At the true speed the chain fails."
    assert WINCH.differs("Speed of the small sprocket", duty.driver_speed, 472, "rpm", why=why)
    assert {check.id for check in drive.trace.checks if not check.ok} == {"rating", "static"}


@pytest.mark.parametrize(("teeth", "published", "right"), [(28, 400, 146), (24, 340, 170)])
def test_the_raffia_winders_ratios_are_not_upside_down(teeth, published, right):
    duty = ChainDuty(power=0.5 * KW, driver_speed=240 * RPM, driven_speed=published * RPM)
    drive = check_chain_drive(duty, roller_chain("50"), 17, teeth)
    assert drive.driven_speed / RPM == pytest.approx(right, abs=0.5)
    assert WINDER.differs(
        "Speeds of its shafts", drive.driven_speed, published, "rpm", why="Its ratios are upside down."
    )
    assert [check.id for check in drive.trace.checks if not check.ok] == ["driven_speed"]


def test_the_raffia_winders_links_and_centres():
    """Published: 41 links, and 5.53 in for 46."""
    centres = chain_centres(roller_chain("50"), 17, 28, 46).exact
    assert centres / INCH == pytest.approx(7.26, abs=0.005)
    assert WINDER.differs("Chain centres", centres, 5.53, "in", why="They do not follow from its links and teeth.")
    with pytest.raises(InputError, match="40 or 42"):
        chain_centres(roller_chain("50"), 17, 24, 41)


def test_the_spring_coilers_chain_length_and_sprocket():
    duty = ChainDuty(power=0.3 * HP, driver_speed=24 * RPM, driven_speed=14.6 * RPM, centre_distance=500)
    drive = check_chain_drive(duty, roller_chain("60"), 25, 41)
    assert (drive.centres.links, round(drive.centres.links * drive.chain.pitch)) == (86, 1638)
    length, diameter = drive.centres.links * drive.chain.pitch, tooth_form(drive.chain, 41).pitch_diameter
    assert diameter == pytest.approx(248.86, abs=0.005)
    why = "They do not follow from its pitch, teeth and centres."
    assert COILER.differs("Chain length; pitch diameter", (length, diameter), (1390, 259.1), "mm", why=why)
