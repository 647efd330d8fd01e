"""Checks an open V-belt drive: length and centres, speeds, number of belts and tension."""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.calc.belt_rating import OPTIBELT, BeltCount, BeltRating, belt_count, belt_rating
from machinewright.calc.belt_tension import BeltTension, belt_tension, strand_forces
from machinewright.calc.loop_duty import LoopDuty, check_driven_speed, check_room
from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import GeometryError, RangeError
from machinewright.language.phrases import phrase
from machinewright.standards.belts import BeltSection
from machinewright.units import DEG, METRE

MOST_BELTS = 12
_LEAST_WRAP = 120 * DEG
_TOP_SPEED = {"classical": 30 * METRE, "narrow": 42 * METRE}
_TOP_FLEX_RATE = {"classical": 60.0, "narrow": 100.0}
_USUAL_CENTRES = 1.0  # times the sum of the diameters; makers advise 0.7 to 2


@dataclass(frozen=True, kw_only=True)
class BeltDuty(LoopDuty):
    """`rating` is the maker's figure for one belt on the small pulley, in place of the estimate."""

    rating: float | None = None


@dataclass(frozen=True)
class BeltCentres:
    """The centres must close by `slack_off` to fit the belts, and open by `take_up` as they stretch."""

    length: float
    centres: float
    wrap: float
    span: float
    slack_off: float
    take_up: float
    trace: Trace


@dataclass(frozen=True)
class BeltDrive:
    duty: BeltDuty
    section: BeltSection
    driver_diameter: float
    driven_diameter: float
    centres: BeltCentres
    rating: BeltRating
    belts: BeltCount
    tension: BeltTension
    driven_speed: float
    speed: float
    trace: Trace

    @property
    def count(self) -> int:
        return self.belts.count

    @property
    def width(self) -> float:
        return self.section.groove.rim_width(self.count)


def belt_length(driver: float, driven: float, centres: float) -> float:
    """The datum length of an open belt, by the usual series.

    >>> round(belt_length(80, 300, 400))
    1427
    """
    return 2 * centres + math.pi * (driver + driven) / 2 + (driven - driver) ** 2 / (4 * centres)


def _touching(section: BeltSection, driver: float, driven: float) -> float:
    return (section.groove.outside_diameter(driver) + section.groove.outside_diameter(driven)) / 2


def belt_centres(section: BeltSection, driver: float, driven: float, length: float) -> BeltCentres:
    """The centres for a belt of a given datum length, and the travel that they need."""
    touching = _touching(section, driver, driven)
    if length <= (least := belt_length(driver, driven, touching)):
        raise GeometryError(
            f"in a belt {length:g} mm long, pulleys of Ø{driver:g} and Ø{driven:g} collide",
            f"Use a belt well over {math.ceil(least)} mm long, or centres well over {math.ceil(touching)} mm",
        )
    work = Worksheet("Length and centres", source=OPTIBELT)
    work.given("Datum diameter of the small pulley", "d", min(driver, driven), "mm")
    work.given("Datum diameter of the large pulley", "D", max(driver, driven), "mm")
    work.given("Datum length", "L", length, "mm")
    work.given("Datum width", "w", section.groove.datum_width, "mm", "belt table")
    work.step("Length less half of each pulley", "B = L - pi * (D + d) / 2", "mm")
    centres = work.step("Centres", "a = (B + sqrt(B**2 - 2 * (D - d)**2)) / 4", "mm")
    wrap = work.step("Wrap on the small pulley", "theta = 2 * acos((D - d) / (2 * a))", "deg")
    span = work.step("Free span", "L_s = a * sin(theta / 2)", "mm")
    slack_off = work.step("Travel to fit the belts", "y = ceil(2 * w + 0.009 * L)", "mm", "after ISO 155")
    take_up = work.step("Travel to tension them", "x = ceil(0.02 * L)", "mm", "after ISO 155")
    mend = "Lengthen the centres"
    work.check("wrap", "Wrap on the small pulley", _LEAST_WRAP, wrap, "deg", mend, "usual practice")
    work.check("fitting", "Centres that let the belts be fitted", touching + slack_off, centres, "mm", mend, "geometry")
    return BeltCentres(length, centres, wrap, span, float(slack_off), float(take_up), work.trace())


def _stock_length(duty: BeltDuty, section: BeltSection, driver: float, driven: float) -> float:
    def length(centres: float) -> float:
        return belt_length(driver, driven, max(centres, abs(driven - driver) / 2, 1.0))

    stock = section.stock_lengths
    least = length(duty.least_centre_distance) if duty.least_centre_distance else 0.0
    if duty.centre_distance:
        wanted = max(least, length(duty.centre_distance))
        if 0.95 * stock[0] <= wanted <= stock[-1]:
            return min((each for each in stock if each >= least), key=lambda each: abs(each - wanted))
    else:
        wanted = max(least, length((0.7 if least else _USUAL_CENTRES) * (driver + driven)))
        if wanted <= stock[-1]:
            return next(each for each in stock if each >= wanted)
    raise RangeError(
        f"these centres need a belt of {wanted:.0f} mm, which is not listed in section {section.name}",
        f"Choose centres and pulleys for a belt from {stock[0]:g} to {stock[-1]:g} mm",
    )


def largest_hub(section: BeltSection, diameter: float) -> float:
    return section.groove.root_diameter(diameter)


def check_belt_drive(
    duty: BeltDuty,
    section: BeltSection,
    driver: float,
    driven: float,
    length: float | None = None,
    count: int | None = None,
    most_belts: int = MOST_BELTS,
) -> BeltDrive:
    """Check belts on two pulleys of these datum diameters. Creep, about 1 %, is left out of the driven speed.

    With no `length`, the stock belt nearest the wanted centres is taken; with no `count`, as many as are needed.
    """
    centres = belt_centres(section, driver, driven, length or _stock_length(duty, section, driver, driven))
    small, large = sorted((driver, driven))
    work = Worksheet(phrase("V-belt {length}", length=section.designation(centres.length)), source=OPTIBELT)
    work.given("Speed of the driver", "n_1", duty.driver_speed, "rpm")
    work.given("Datum diameter of the driver", "d_1", driver, "mm")
    work.given("Datum diameter of the driven pulley", "d_2", driven, "mm")
    work.given("Datum length", "L", centres.length, "mm")
    driven_speed = work.step("Driven speed", "n_2 = n_1 * d_1 / d_2", "rpm")
    check_driven_speed(work, duty, driven_speed, "diameters")
    speed = work.step("Belt speed", "v = n_1 * d_1 / 2", "m/s")
    work.check("speed", "Belt speed", speed, _TOP_SPEED[section.family], "m/s", "Use smaller pulleys", "usual limit")
    flex = work.step("Bends a second", "f_B = 2 * v / L", "Hz")
    work.check(
        "flexing", "Bends a second", flex, _TOP_FLEX_RATE[section.family], "Hz", "Use a longer belt", "usual limit"
    )
    mend = phrase(
        "Use a pulley of Ø{least_diameter:g} or more, or a lighter section", least_diameter=section.least_diameter
    )
    work.check("least_pulley", "Least pulley for the section", section.least_diameter, small, "mm", mend)
    for role, diameter in (("driver", driver), ("driven", driven)):
        outside = section.groove.outside_diameter(diameter)
        check_room(work, duty, role, "pulley", largest_hub(section, diameter), outside)
    fastest = max(duty.driver_speed, driven_speed)
    rating = belt_rating(section, small, large, fastest, centres.length, centres.wrap, duty.rating)
    belts = belt_count(duty.power, duty.service_factor, rating.power, rating.arc_factor, rating.length_factor, count)
    mend = "Use larger pulleys or a heavier section"
    work.check("count", "Belts that can share a load", belts.count, most_belts, "", mend, "usual limit")
    tension = belt_tension(
        belts.design_power, belts.count, rating.arc_factor, speed, section.mass_per_length, centres.wrap, centres.span
    )
    for part in (centres, rating, belts, tension, strand_forces(duty.power, fastest, small, centres.wrap)):
        work.add(part.trace)
    return BeltDrive(duty, section, driver, driven, centres, rating, belts, tension, driven_speed, speed, work.trace())
