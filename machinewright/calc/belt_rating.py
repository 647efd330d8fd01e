"""How much one V-belt carries, and so how many are needed."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import RangeError
from machinewright.language.phrases import phrase
from machinewright.standards.belts import BeltSection
from machinewright.units import DEG, quantity_text

OPTIBELT = "Optibelt technical manual"
_LENGTH_SLOPES = {"classical": 0.47, "narrow": 0.42}


@dataclass(frozen=True)
class BeltRating:
    """`power` is for one belt of the base length, wrapped 180°."""

    power: float
    arc_factor: float
    length_factor: float
    trace: Trace


@dataclass(frozen=True)
class BeltCount:
    design_power: float
    needed: float
    count: int
    trace: Trace


def _estimate(work: Worksheet, section: BeltSection, small: float, large: float, speed: float) -> float:
    if not section.rating_constants:
        raise RangeError(f"the table has no rating for section {section.name}", "Give the maker's rating for one belt")
    work.given("Datum diameter of the small pulley", "d", small, "mm")
    work.given("Datum diameter of the large pulley", "D", large, "mm")
    work.given("Speed of the small pulley", "n", speed, "rpm")
    for index, (effect, constant) in enumerate(
        zip(("strength", "bending", "speed", "fatigue"), section.rating_constants, strict=True), 1
    ):
        work.given(
            phrase("Constant of section {section}: {effect}", section=section.name, effect=effect),
            f"k_{index}",
            constant,
            "",
            "belt table",
        )
    why = "the rating's constants are estimates: confirm the result in the belt maker's table, or give its rating"
    work.assume("Share of the formula's rating that is used", "k_0", section.derating, "", why)
    work.step("Diameter times speed", "u = d / mm * n / rpm", "")
    work.step("Basic rating", "P_b = u * (k_1 - k_2 * mm / d - k_3 * u**2 - k_4 * log10(u)) * kW", "kW")
    work.step("Added for the ratio", "P_i = k_4 * u * log10(2 / (1 + 10**(k_2 / k_4 * (mm / D - mm / d)))) * kW", "kW")
    rating = work.step("Rating of one belt", "P_N = k_0 * (P_b + P_i)", "kW")
    if rating <= 0:
        raise RangeError(
            f"section {section.name} carries nothing on a Ø{small:g} pulley at {quantity_text(speed, 'rpm')}",
            f"Use a pulley of Ø{section.least_diameter:g} or more, and keep the belt under 30 m/s",
        )
    return rating


def belt_rating(
    section: BeltSection,
    small: float,
    large: float,
    speed: float,
    length: float,
    wrap: float,
    given: float | None = None,
) -> BeltRating:
    """The rating in the form of ISO 5292, unless the maker's is `given`, and the factors that correct it.

    For a wrap from 90° and the lengths in which the section is made. `speed` is the small pulley's.
    """
    if not section.shortest <= length <= section.longest:
        raise RangeError(
            f"section {section.name} is not listed in a length of {length:.0f} mm",
            f"Choose centres and pulleys for a belt from {section.shortest:g} to {section.longest:g} mm",
        )
    if wrap < 90 * DEG:
        raise RangeError(f"the belt wraps only {quantity_text(wrap, 'deg', 3)} of its pulley", "Lengthen the centres")
    work = Worksheet("Rating of one belt", source="form of ISO 5292")
    if given:
        rating = work.given("Rating of one belt, with what the ratio adds", "P_N", given, "kW", "the belt's maker")
    else:
        rating = _estimate(work, section, small, large, speed)
    work.given("Wrap on the small pulley", "theta", wrap, "deg")
    work.given("Datum length", "L", length, "mm")
    work.given("Base length of the section", "L_0", section.base_length, "mm", "belt table")
    work.given("Slope of the length factor", "k_L", _LENGTH_SLOPES[section.family], "", "fit to published factors")
    arc = work.step("Arc factor", "c_1 = 1.25 * (1 - 5**(-theta / pi))", "", "strand forces of 5 to 1 at 180°")
    by_length = work.step("Length factor", "c_3 = 1 + k_L * log10(L / L_0)", "", "fit to published factors")
    return BeltRating(rating, arc, by_length, work.trace())


def belt_count(
    power: float,
    service_factor: float,
    rating: float,
    arc_factor: float,
    length_factor: float,
    count: int | None = None,
) -> BeltCount:
    """The belts needed, rounded up; or a check of the `count` given."""
    work = Worksheet("Number of belts", source=OPTIBELT)
    work.given("Power", "P", power, "kW")
    work.given("Service factor", "c_2", service_factor, "")
    work.given("Rating of one belt", "P_N", rating, "kW")
    work.given("Arc factor", "c_1", arc_factor, "")
    work.given("Length factor", "c_3", length_factor, "")
    design = work.step("Design power", "P_B = c_2 * P", "kW")
    needed = work.step("Belts needed", "z_n = P_B / (P_N * c_1 * c_3)", "")
    fitted = work.given("Belts", "z", count, "") if count else work.step("Belts", "z = max(1, ceil(z_n))", "")
    work.check("rating", "Belts needed", needed, fitted, "", "Use more belts, larger pulleys or a heavier section")
    return BeltCount(design, needed, int(fitted), work.trace())
