"""The geometry of two spur gears in mesh, and the sizes by which their teeth are inspected."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from machinewright.calc.gear_tooth import ADDENDUM, DEDENDUM, Toothing, fullest_cutter_radius
from machinewright.calc.involute import inverse_involute, involute, size_on_pins
from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase

_SOURCE = "ISO 21771 involute geometry"
LEAST_CONTACT_RATIO = 1.2
LEAST_TIP_THICKNESS = 0.25
# How much deeper, in modules, than the limit of undercut a rack may cut: to 14 unshifted teeth at 20°.
_SLIGHT_UNDERCUT = 0.185
_GRAZE = 0.001
NAMES = ("pinion", "wheel")


@dataclass(frozen=True)
class Mesh:
    """`backlash` is the least play, normal to the flanks. `line_of_action` runs between the two base circles.

    `contact` holds the pinion's rolls at the first and last points of contact.
    """

    gears: tuple[Toothing, Toothing]
    centre_distance: float
    working_pressure_angle: float
    backlash: float
    line_of_action: float
    contact: tuple[float, float]
    contact_ratio: float
    trace: Trace = field(compare=False)

    @property
    def ratio(self) -> float:
        return self.gears[1].teeth / self.gears[0].teeth

    @property
    def base_pitch(self) -> float:
        return math.pi * self.gears[0].flanks.base_diameter / self.gears[0].teeth

    def working_diameter(self, which: int) -> float:
        return self.gears[which].flanks.base_diameter / math.cos(self.working_pressure_angle)

    def highest_single_contact(self, which: int) -> float:
        """The roll of the highest point at which one tooth of this gear carries the whole load."""
        start, end = self.contact
        return min(start + self.base_pitch, end) if which == 0 else self.line_of_action - self.lowest_single_contact

    @property
    def lowest_single_contact(self) -> float:
        """The pinion's roll where it starts to carry the whole load on one tooth: where it pits first."""
        return max(self.contact[1] - self.base_pitch, self.contact[0])


def shift_sum_for(centre_distance: float, module: float, teeth: int, pressure_angle: float) -> float | None:
    """The sum of the profile shifts that sets gears of `teeth` in all at these centres, if any does."""
    cosine = module * teeth * math.cos(pressure_angle) / (2 * centre_distance)
    if cosine >= 1:
        return None
    return (involute(math.acos(cosine)) - involute(pressure_angle)) * teeth / (2 * math.tan(pressure_angle))


def mesh_of(
    module: float,
    teeth: tuple[int, int],
    pressure_angle: float,
    shifts: tuple[float, float] = (0.0, 0.0),
    backlash: float | None = None,
    cutter_radius: float | None = None,
) -> Mesh:
    """External spur gears of full depth, pinion first, at the centres that their profile shifts give.

    Both tips are shortened to keep the rack's clearance. Each gear is thinned by half of the backlash, which
    is the least that ISO/TR 10064-2 recommends when left out. Raises `GeometryError` for teeth that cannot be cut.
    """
    work = Worksheet("Mesh geometry", _SOURCE)
    work.given("Module", "m", module, "mm")
    work.given("Pressure angle", "alpha", pressure_angle, "deg")
    for n, name in enumerate(NAMES, 1):
        work.given(phrase("Teeth of the {name}", name=name), f"z_{n}", teeth[n - 1], "")
        work.given(phrase("Profile shift of the {name}", name=name), f"x_{n}", shifts[n - 1], "")
    value = work.step(
        "Involute function of the working pressure angle",
        "inv_w = tan(alpha) - alpha + 2 * tan(alpha) * (x_1 + x_2) / (z_1 + z_2)",
        "",
    )
    if value <= 0:
        raise GeometryError(
            f"profile shifts that add up to {sum(shifts):g} leave the teeth too thin to meet at any centres",
            "Raise either shift",
        )
    working = work.given("Working pressure angle", "alpha_w", inverse_involute(value), "deg", "inverse involute")
    centres = work.step("Centre distance", "a = m * (z_1 + z_2) / 2 * cos(alpha) / cos(alpha_w)", "mm")
    shortening = 0.0
    if abs(sum(shifts)) > 1e-9:
        shortening = work.step("Tip shortening, in modules", "k = x_1 + x_2 - a / m + (z_1 + z_2) / 2", "")
    if backlash is None:
        formula = "j_0 = 2 / 3 * (0.06 * mm + 0.0005 * a + 0.03 * m)"
        backlash = math.ceil(100 * work.step("Backlash recommended", formula, "mm", "ISO/TR 10064-2") - 1e-9) / 100
    work.given("Least normal backlash", "j_n", backlash, "mm")
    thinning = work.step("Thinning of each tooth", "Delta_s = j_n / (2 * cos(alpha))", "mm")
    radius = fullest_cutter_radius(pressure_angle) if cutter_radius is None else cutter_radius
    pinion, wheel = (
        Toothing(count, module, pressure_angle, shift, thinning, shortening, radius)
        for count, shift in zip(teeth, shifts, strict=True)
    )
    pinion.vouch("pinion")
    wheel.vouch("wheel")
    work.note(
        phrase(
            "The teeth are generated by a rack of addendum {addendum:g}, dedendum {dedendum:g} and tip "
            "radius {radius:g}, in modules. The involute starts at the form diameter.",
            addendum=ADDENDUM,
            dedendum=DEDENDUM,
            radius=radius,
        )
    )
    work.table(
        "Diameters",
        [("Gear", ""), *((label, "mm") for label in ("Reference", "Base", "Tip", "Root", "Form"))],
        [
            (name, g.pitch_diameter, g.flanks.base_diameter, g.tip_diameter, g.root_diameter, g.form_diameter)
            for name, g in (("Pinion", pinion), ("Wheel", wheel))
        ],
    )
    line = work.step("Line of action between the base circles", "L = a * sin(alpha_w)", "mm")
    start, end = max(line - wheel.tip_roll, pinion.form_roll), min(pinion.tip_roll, line - wheel.form_roll)
    if end <= start:
        raise GeometryError("the involutes of the two gears never meet", "Bring the profile shifts nearer to zero")
    work.given("Start of contact along it", "C_1", start, "mm", "the wheel's tip, or the pinion's form circle")
    work.given("End of contact along it", "C_5", end, "mm", "the pinion's tip, or the wheel's form circle")
    ratio = work.step("Contact ratio", "epsilon = (C_5 - C_1) / (pi * m * cos(alpha))", "")
    mend = "Use more teeth, less profile shift or a smaller pressure angle"
    work.check("contact_ratio", "Contact ratio", LEAST_CONTACT_RATIO, ratio, "", mend, "Shigley, section 13-6")
    for name, gear, mate in (("pinion", pinion, wheel), ("wheel", wheel, pinion)):
        _check_tooth(work, name, gear, mate, centres, working)
    return Mesh((pinion, wheel), centres, working, backlash, line, (start, end), ratio, work.trace())


def _check_tooth(work: Worksheet, name: str, gear: Toothing, mate: Toothing, centres: float, working: float) -> None:
    shift = math.ceil(100 * gear.least_shift) / 100
    more_shift = (
        phrase("a profile shift of {shift:g} or more", shift=shift) if gear.is_undercut else "more profile shift"
    )
    mend = phrase("Give the {name} more teeth, or {more_shift}", name=name, more_shift=more_shift)
    fewest = gear.teeth + 2 * (gear.least_shift - _SLIGHT_UNDERCUT - gear.shift) / math.sin(gear.pressure_angle) ** 2
    label = phrase("Teeth of the {name}, against the fewest with only slight undercut", name=name)
    work.check(f"{name}.undercut", label, max(0.0, fewest), gear.teeth, "", mend, "usual practice: 14 teeth at 20°")
    if gear.is_undercut:
        work.note(
            phrase(
                "The {name} is undercut, which a shift of {shift:g} would avoid. The contact ratio and the form "
                "factors allow for the lost flank.",
                name=name,
                shift=shift,
            )
        )
    label = phrase("Depth to which its mate's tip would dig into the fillet of the {name}", name=name)
    digging, source = _digging(gear, mate, centres, working), "the path of the tip's corner"
    work.check(f"{name}.interference", label, digging, _GRAZE * gear.module, "um", mend, source)
    work.check(
        f"{name}.tip_thickness",
        phrase("Tip thickness of the {name}", name=name),
        LEAST_TIP_THICKNESS * gear.module,
        gear.tip_thickness,
        "mm",
        phrase("Give the {name} less profile shift, or more teeth", name=name),
        "usual practice: a quarter of the module",
    )


def _digging(gear: Toothing, mate: Toothing, centres: float, working: float) -> float:
    """Follow the corner of the mate's tip past each point of the fillet, with the flanks in contact."""
    tip, deepest = mate.tip_diameter / 2, 0.0
    own, other = (each.flanks.base_half_angle - involute(working) for each in (gear, mate))
    corner = other - mate.tip_thickness / mate.tip_diameter
    for radius, angle in gear.fillet(60):
        if radius > centres - tip:
            at_gear = math.acos((centres**2 + radius**2 - tip**2) / (2 * centres * radius))
            at_mate = math.acos((centres**2 + tip**2 - radius**2) / (2 * centres * tip))
            for side in (1, -1):
                turned = (side * at_mate - corner) * mate.teeth / gear.teeth - own
                deepest = max(deepest, (angle - side * at_gear + turned) * radius)
    return round(deepest, 6)


@dataclass(frozen=True)
class Inspection:
    """Limits (largest, smallest) of the span over `span_teeth`, and of the size over two pins."""

    span_teeth: int
    span: tuple[float, float]
    pin: float
    over_pins: tuple[float, float]
    trace: Trace


def inspection_of(gear: Toothing, tolerance: float, pin: float | None = None) -> Inspection:
    """Span and size over pins, each touching near the middle of the flank. `tolerance` is that of the span."""
    flanks, work = gear.flanks, Worksheet("Inspection sizes", _SOURCE)
    middle = max(gear.pitch_diameter + 2 * gear.shift * gear.module, (gear.form_diameter + gear.tip_diameter) / 2)
    turns = (2 * flanks.roll_at(middle) / flanks.base_diameter - flanks.base_half_angle) * gear.teeth / math.pi
    work.given("Teeth", "z", gear.teeth, "")
    work.given("Pressure angle", "alpha", gear.pressure_angle, "deg")
    work.given("Reference diameter", "d", gear.pitch_diameter, "mm")
    work.given("Base diameter", "d_b", flanks.base_diameter, "mm")
    work.given("Largest tooth thickness", "s_max", flanks.thickness, "mm")
    work.assume("Tolerance of the span", "T_W", tolerance, "mm", "half of the least backlash")
    work.step("Smallest tooth thickness", "s_min = s_max - T_W / cos(alpha)", "mm")
    spanned = max(2, round(turns + 1))
    work.given("Teeth spanned", "k", spanned, "")
    span = work.step("Largest span", "W = d_b * (pi * (k - 1) / z + s_max / d + tan(alpha) - alpha)", "mm")
    pin = work.given("Pin diameter", "d_p", pin or _pin_for(gear, middle), "mm")
    largest = size_on_pins(work, "Largest size over pins", "M_max", "s_max", gear.teeth)
    smallest = size_on_pins(work, "Smallest size over pins", "M_min", "s_min", gear.teeth)
    return Inspection(spanned, (span, span - tolerance), pin, (largest, smallest), work.trace())


def _pin_for(gear: Toothing, diameter: float) -> float:
    """A round size that touches just above `diameter`, so that it stands proud of the tips."""
    step = 0.05 if gear.module < 1 else 0.1 if gear.module < 3 else 0.5
    return round(math.ceil(gear.flanks.pin_touching(diameter) / step) * step, 2)
