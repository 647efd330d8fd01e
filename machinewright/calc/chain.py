"""Checks a roller chain drive: rating, length and centres, loads and lubrication."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from machinewright.calc.loop_duty import LoopDuty, check_driven_speed, check_room
from machinewright.calc.sprocket import ToothForm, tooth_form
from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import GeometryError, InputError
from machinewright.language.phrases import phrase
from machinewright.standards.chains import LIGHT_CHAIN, RollerChain
from machinewright.units import DEG, METRE

SHIGLEY = "Shigley, section 17-5"
LEAST_WRAP = 120 * DEG
_STRAND_FACTORS = {1: 1.0, 2: 1.7, 3: 2.5, 4: 3.3}
_IMPACT_CONSTANTS = {"25": 29.0, "35": 29.0, LIGHT_CHAIN: 3.4}
_USUAL_CENTRES, _LONGEST_CENTRES = 30, 80  # pitches
_SPROCKET_GAP = 0.5  # pitches, between the two circles over the chain
_SAG = 0.02
_TOP_SPEED = 20 * METRE

Lubrication = Literal["drip", "bath", "stream"]


@dataclass(frozen=True, kw_only=True)
class ChainDuty(LoopDuty):
    """`static_factor` is the least ratio of the chain's breaking load to its pull.

    `lubrication` is the best that the drive will get, and so limits the chain's speed.
    """

    static_factor: float = 7.0
    lubrication: Lubrication = "stream"


@dataclass(frozen=True)
class ChainRating:
    per_strand: float
    allowable_power: float
    design_power: float
    trace: Trace


@dataclass(frozen=True)
class ChainCentres:
    """`exact` leaves both strands straight; the shafts stand at `mounted`, which lets the slack one `sag`."""

    links: int
    exact: float
    mounted: float
    sag: float
    span: float
    wrap: float
    take_up: float
    trace: Trace


@dataclass(frozen=True)
class ChainDrive:
    """`pull` and `shaft_load` are at the duty's power, without the service factor."""

    duty: ChainDuty
    chain: RollerChain
    driver_teeth: int
    driven_teeth: int
    driver: ToothForm
    driven: ToothForm
    rating: ChainRating
    centres: ChainCentres
    driven_speed: float
    speed: float
    pull: float
    static_factor: float
    shaft_load: float
    lubrication: str
    trace: Trace

    @property
    def ratio(self) -> float:
        return self.driven_teeth / self.driver_teeth


def chain_rating(chain: RollerChain, teeth: int, speed: float, power: float, service_factor: float) -> ChainRating:
    """The lesser of link-plate fatigue and roller-bushing impact, for 15000 h with 100 links.

    `teeth` and `speed` are the small sprocket's. The formulas are the American Chain Association's, for ANSI
    chain (Shigley, equations 17-32 and 17-33). An ISO B chain is derated where its plates are lighter.
    """
    work = Worksheet("Power rating", source=SHIGLEY)
    work.given("Power", "P", power, "kW")
    work.given("Service factor", "K_s", service_factor, "")
    work.given("Teeth of the small sprocket", "z", teeth, "")
    work.given("Speed of the small sprocket", "n", speed, "rpm")
    work.given("Pitch", "p", chain.pitch, "mm")
    if chain.series == "ANSI":
        work.given("Link-plate constant", "K_p", 0.0022 if chain.size == LIGHT_CHAIN else 0.004, "", SHIGLEY)
    else:
        section = chain.plate_thickness * (chain.plate_height - chain.pin_diameter)
        why = "estimated; ANSI plates have about 0.08 p², and the ANSI rating is scaled by the ratio"
        work.assume("Section of a plate beside its pin", "A_p", section, "mm^2", why)
        work.step("Link-plate constant", "K_p = 0.004 * min(1, A_p / (0.08 * p**2))", "", "ratio of plate sections")
    work.given("Roller-bushing constant", "K_r", _IMPACT_CONSTANTS.get(chain.size, 17.0), "", SHIGLEY)
    work.given("Strand factor", "K_2", _STRAND_FACTORS[chain.strands], "", "Shigley, table 17-23")
    plates = "H_1 = K_p * z**1.08 * (n / rpm)**0.9 * (p / inch)**(3 - 0.07 * p / inch) * hp"
    by_plates = work.step("Rating by link-plate fatigue", plates, "kW")
    rollers = "H_2 = 1000 * K_r * z**1.5 * (p / inch)**0.8 / (n / rpm)**1.5 * hp"
    by_rollers = work.step("Rating by roller-bushing impact", rollers, "kW")
    allowable = work.step("Allowable power", "H_a = K_2 * min(H_1, H_2)", "kW")
    design = work.step("Design power", "H_d = K_s * P", "kW")
    mend = "Use a larger chain, more strands or more teeth"
    if by_rollers < by_plates:
        mend = "Use more teeth or more strands, or slow the small sprocket"
    work.check("rating", "Chain rating at the true speed", design, allowable, "kW", mend)
    return ChainRating(min(by_plates, by_rollers), allowable, design, work.trace())


def links_for(pitch: float, driver_teeth: int, driven_teeth: int, centres: float) -> float:
    """The length in pitches of a taut chain at these centres, from its two tangents and two arcs."""
    step = abs(driven_teeth - driver_teeth) * pitch / math.tau
    slope = math.asin(min(1.0, step / centres))
    return (driver_teeth + driven_teeth) / 2 + 2 * (centres * math.cos(slope) + step * slope) / pitch


def _exact_centres(pitch: float, driver_teeth: int, driven_teeth: int, links: int) -> float:
    step = abs(driven_teeth - driver_teeth) * pitch / math.tau
    centres = links * pitch / 2
    # The length is convex in the centres, so Newton's method comes down to the root from above.
    for _ in range(30):
        excess = (links_for(pitch, driver_teeth, driven_teeth, centres) - links) * pitch
        if excess < 1e-10:
            break
        centres -= excess / (2 * math.sqrt(1 - (step / centres) ** 2))
    return centres


def _even_above(links: float) -> int:
    return 2 * math.ceil(links / 2 - 1e-9)


def chain_centres(chain: RollerChain, driver_teeth: int, driven_teeth: int, links: int) -> ChainCentres:
    """Exact centres for an even number of links, and the shorter ones that give the slack strand its sag."""
    if links % 2:
        mend: str = phrase("Use {fewer} or {more} links", fewer=links - 1, more=links + 1)
        raise InputError(f"a chain of {links} links needs a cranked link, which weakens it", mend)
    driver, driven = tooth_form(chain, driver_teeth), tooth_form(chain, driven_teeth)
    touching = (driver.over_chain + driven.over_chain) / 2
    if links <= (least := links_for(chain.pitch, driver_teeth, driven_teeth, touching)):
        raise GeometryError(
            f"with {links} links of {chain.designation}, sprockets of {driver_teeth} and {driven_teeth} teeth collide",
            f"Use at least {_even_above(least + 1)} links, or centres over {math.ceil(touching + chain.pitch)} mm",
        )
    work = Worksheet("Length and centres", source="geometry")
    work.given("Pitch", "p", chain.pitch, "mm")
    work.given("Teeth of the driver", "z_1", driver_teeth, "")
    work.given("Teeth of the driven sprocket", "z_2", driven_teeth, "")
    work.given("Links", "X", links, "")
    work.step("Chain length", "L = X * p", "mm")
    work.step("Difference of the mean radii", "e = abs(z_2 - z_1) * p / (2 * pi)", "mm")
    exact = _exact_centres(chain.pitch, driver_teeth, driven_teeth, links)
    work.given("Centres with both strands taut", "a", exact, "mm", "two tangents and two arcs of length L in all")
    work.step("Slope of the strands", "beta = asin(e / a)", "deg")
    span = work.step("Free span", "L_s = a * cos(beta)", "mm")
    wrap = work.step("Wrap on the small sprocket", "theta = pi - 2 * beta", "deg")
    work.assume("Sag of the slack strand, as a share of the span", "k_f", _SAG, "%", "usual for a drive near level")
    sag = work.step("Sag", "f = k_f * L_s", "mm")
    work.step("Slack allowance", "Delta_a = 4 * f**2 / (3 * L_s * cos(beta))", "mm", "length of a parabola")
    mounted = work.step("Centres as mounted", "a_m = floor(10 * (a - Delta_a)) / 10", "mm")
    take_up = work.step("Take-up for wear", "x = ceil(1.5 * p)", "mm", "more than is needed to take two links out")
    work.check("wrap", "Wrap on the small sprocket", LEAST_WRAP, wrap, "deg", "Lengthen the centres", SHIGLEY)
    longest = _LONGEST_CENTRES * chain.pitch
    mend = "Shorten the centres or use a larger chain"
    work.check("span", "Centres of at most 80 pitches", exact, longest, "mm", mend, SHIGLEY)
    return ChainCentres(links, exact, mounted, sag, span, wrap, float(take_up), work.trace())


def _links(duty: ChainDuty, chain: RollerChain, driver_teeth: int, driven_teeth: int) -> int:
    def length(centres: float) -> float:
        return links_for(chain.pitch, driver_teeth, driven_teeth, centres)

    # The slack allowance, under a thousandth of the centres and 0.1 mm, must not bring them below the least.
    least = _even_above(length(1.001 * duty.least_centre_distance + 0.1)) if duty.least_centre_distance else 0
    if duty.centre_distance:
        return max(least, 2 * round(length(duty.centre_distance) / 2))
    driver, driven = tooth_form(chain, driver_teeth), tooth_form(chain, driven_teeth)
    clear = (driver.over_chain + driven.over_chain) / 2 + _SPROCKET_GAP * chain.pitch
    wrapped = abs(driven.pitch_diameter - driver.pitch_diameter) / (2 * math.cos(LEAST_WRAP / 2))
    return max(least, _even_above(length(max(clear, wrapped, 0 if least else _USUAL_CENTRES * chain.pitch))))


def _oiled_speeds(work: Worksheet) -> dict[Lubrication, float]:
    why = "approximates the American Chain Association's limits; confirm it with the chain's maker"
    work.assume("Top speed of a 1 in chain with drip feed", "v_A", 0.86 * METRE, "m/s", why)
    work.assume("Top speed of a 1 in chain in an oil bath", "v_B", 7.6 * METRE, "m/s", why)
    drip = work.step("Top speed with drip feed", "v_drip = v_A * (p / inch)**-0.77", "m/s", "fit to those limits")
    bath = work.step("Top speed in an oil bath", "v_bath = v_B * (p / inch)**-0.6", "m/s", "fit to those limits")
    return {"drip": drip, "bath": bath, "stream": _TOP_SPEED}


def top_speed(chain: RollerChain, lubrication: Lubrication) -> float:
    """The fastest that a chain may run with this lubrication."""
    work = Worksheet("Lubrication")
    work.given("Pitch", "p", chain.pitch, "mm")
    return _oiled_speeds(work)[lubrication]


def _lubrication(work: Worksheet, speed: float, best: Lubrication) -> str:
    limits = _oiled_speeds(work)
    drip, bath = limits["drip"], limits["bath"]
    if best != "stream":
        mend = "Use a smaller pitch with more strands, slow the drive, or give the chain better lubrication"
        work.check("lubrication", "Chain speed for its lubrication", speed, limits[best], "m/s", mend)
    method = "oil by brush or drip feed" if speed <= drip else "oil bath" if speed <= bath else "pumped oil stream"
    work.note(phrase("The rating holds only with this lubrication or better: {method}.", method=method))
    return method


def check_chain_drive(
    duty: ChainDuty, chain: RollerChain, driver_teeth: int, driven_teeth: int, links: int | None = None
) -> ChainDrive:
    """Check a chain on two sprockets. With no `links`, the even count nearest the wanted centres is taken."""
    driver, driven = tooth_form(chain, driver_teeth), tooth_form(chain, driven_teeth)
    centres = chain_centres(chain, driver_teeth, driven_teeth, links or _links(duty, chain, driver_teeth, driven_teeth))
    work = Worksheet(phrase("Roller chain {chain}", chain=chain.designation), source=SHIGLEY)
    work.given("Power", "P", duty.power, "kW")
    work.given("Speed of the driver", "n_1", duty.driver_speed, "rpm")
    work.given("Teeth of the driver", "z_1", driver_teeth, "")
    work.given("Teeth of the driven sprocket", "z_2", driven_teeth, "")
    work.given("Pitch", "p", chain.pitch, "mm", "chain table")
    work.given("Least tensile strength", "F_B", chain.tensile_strength, "kN", "chain table")
    work.given("Mass of the chain", "q", chain.mass_per_length, "kg/m", "chain table")
    work.given("Pitch diameter of the driven sprocket", "d_2", driven.pitch_diameter, "mm")
    work.given("Free span", "L_s", centres.span, "mm")
    work.given("Sag", "f", centres.sag, "mm")
    driven_speed = work.step("Driven speed", "n_2 = n_1 * z_1 / z_2", "rpm")
    check_driven_speed(work, duty, driven_speed, "teeth")
    speed = work.step("Chain speed", "v = z_1 * p * n_1 / rev", "m/s")
    work.assume("Top speed of a roller chain", "v_max", _TOP_SPEED, "m/s", "usual limit")
    work.check("speed", "Chain speed", speed, _TOP_SPEED, "m/s", "Use a smaller pitch or fewer teeth, or a belt")
    pull = work.step("Chain pull", "F = 2 * P / (n_2 * d_2)", "kN", "statics")
    work.step("Centrifugal tension", "F_c = q * v**2", "N", "statics")
    work.step("Tension from the sag", "F_f = q * g * L_s**2 / (8 * f)", "N", "parabola")
    factor = work.step("Static safety factor", "S = F_B / (F + F_c + F_f)", "", "statics")
    mend = "Use a larger chain, more strands or larger sprockets"
    work.check("static", "Static safety factor of the chain", duty.static_factor, factor, "", mend, "the duty")
    shaft_load = work.step("Load on each shaft", "F_w = F + 2 * F_f", "kN", "statics")
    lubrication = _lubrication(work, speed, duty.lubrication)
    for role, form in (("driver", driver), ("driven", driven)):
        check_room(work, duty, role, "sprocket", form.shroud_diameter, form.over_chain)
    fastest = max(duty.driver_speed, driven_speed)
    rating = chain_rating(chain, min(driver_teeth, driven_teeth), fastest, duty.power, duty.service_factor)
    for section in dict.fromkeys((rating.trace, centres.trace, driver.trace, driven.trace)):
        work.add(section)
    return ChainDrive(
        duty=duty,
        chain=chain,
        driver_teeth=driver_teeth,
        driven_teeth=driven_teeth,
        driver=driver,
        driven=driven,
        rating=rating,
        centres=centres,
        driven_speed=driven_speed,
        speed=speed,
        pull=pull,
        static_factor=factor,
        shaft_load=shaft_load,
        lubrication=lubrication,
        trace=work.trace(),
    )
