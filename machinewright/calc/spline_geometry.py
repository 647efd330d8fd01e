"""The sizes and limits of a splined shaft and its hub: involute with side fit, or straight-sided."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from machinewright.calc.involute import Flanks, inverse_involute, size_on_pins
from machinewright.calc.trace import Trace, Worksheet
from machinewright.errors import GeometryError, RangeError
from machinewright.language.phrases import meaning, phrase
from machinewright.standards.fits import limits
from machinewright.standards.splines import StraightSize, StubPitch
from machinewright.units import DEG

FEWEST_TEETH, MOST_TEETH = 6, 60
_LARGEST = 500


class Between(NamedTuple):
    least: float
    most: float


@dataclass(frozen=True)
class SplineSide:
    """The limits of the shaft, or of the hub when `internal`.

    `width` is the shaft's tooth thickness or the hub's space width as measured; `effective` is that which a
    full-form gauge must pass. The involute holds from the tip to `form`. `classes` are those of tip, root, width.
    """

    internal: bool
    tip: Between
    root: Between
    width: Between
    effective: float = 0.0
    form: float = 0.0
    fillet: float = 0.0
    pin: float = 0.0
    on_pins: Between | None = None
    classes: tuple[str, ...] = ()

    def fullest(self, size: Between) -> float:
        """The limit that leaves the most metal, at which the part is modelled."""
        return size.least if self.internal else size.most


@dataclass(frozen=True)
class SplineGeometry:
    """A straight-sided spline has no `module`, and its `pitch_diameter` lies halfway up its teeth."""

    designation: str
    fit: str
    teeth: int
    pitch_diameter: float
    pressure_angle: float
    shaft: SplineSide
    hub: SplineSide
    module: float = 0.0
    pitch_name: str = ""
    corner_break: float = 0.0
    trace: Trace = field(default=Trace("", ()), compare=False, repr=False)

    @property
    def contact_depth(self) -> float:
        """The least radial overlap of the flanks."""
        return (self.shaft.tip.least - self.hub.tip.most) / 2 - 2 * self.corner_break

    def flanks(self, width: float) -> Flanks:
        return Flanks(self.teeth, self.module, self.pressure_angle, width)


# By pressure angle and root, in modules: tip and root diameters beyond the pitch diameter, form depth, fillet.
_RACKS = {
    (30.0, "flat"): (1.0, 1.5, 0.6, 0.2),
    (30.0, "fillet"): (1.0, 1.8, 0.6, 0.4),
    (37.5, "fillet"): (0.9, 1.4, 0.55, 0.3),
    (45.0, "fillet"): (0.8, 1.2, 0.5, 0.25),
}
# By tolerance class: the multiple of the tolerance unit, then (factor, constant) of pitch, profile and helix.
_METRIC_CLASSES = {
    4: (10, (2.5, 6.3), (1.6, 10), (0.8, 4)),
    5: (16, (3.55, 9), (2.5, 16), (1, 5)),
    6: (25, (5, 12.5), (4, 25), (1.25, 6.3)),
    7: (40, (7.1, 18), (6.3, 40), (2, 10)),
}
_INCH_CLASSES = {4: 0.71, 5: 1.0, 6: 1.4, 7: 2.0}


def _begin(source: str, teeth: int, module: float, angle: float, fit: str) -> tuple[Worksheet, float]:
    if not FEWEST_TEETH <= teeth <= MOST_TEETH:
        raise RangeError(f"a spline of {teeth} teeth is not covered", f"Use {FEWEST_TEETH} to {MOST_TEETH} teeth")
    if module * teeth > _LARGEST:
        raise RangeError(f"a spline of Ø{module * teeth:g} is not covered", f"Keep its pitch diameter to {_LARGEST} mm")
    work = Worksheet("Spline geometry", source)
    work.given("Teeth", "z", teeth, "")
    work.given("Module", "m", module, "mm")
    work.given("Pressure angle", "alpha", angle, "deg")
    diameter = work.step("Pitch diameter", "d = m * z", "mm")
    work.step("Base diameter", "d_b = d * cos(alpha)", "mm")
    work.step("Basic tooth thickness and space width", "E = pi * m / 2", "mm")
    work.given(
        phrase("Thinning of the shaft's teeth, fit {fit}", fit=fit),
        "e_s",
        abs(limits(diameter, f"{fit}7").upper),
        "mm",
        "ISO 286",
    )
    return work, diameter


def metric_spline(
    module: float,
    teeth: int,
    length: float,
    *,
    degrees: float = 30.0,
    root: str = "flat",
    tolerance_class: int = 5,
    fit: str = "h",
) -> SplineGeometry:
    """ISO 4156, side fit H/h, H/f, H/e or H/d, for pitch diameters up to 500 mm and an engaged `length`."""
    if (degrees, root) not in _RACKS:
        raise GeometryError(
            f"ISO 4156 has no {root} root at {degrees:g}°",
            "Use 30° with either root, or 37.5° or 45° with a fillet root",
        )
    tip, depth, form_depth, fillet = _RACKS[degrees, root]
    multiple, *deviations = _METRIC_CLASSES[tolerance_class]
    work, diameter = _begin("ISO 4156", teeth, module, degrees * DEG, fit)
    work.given("Engaged length", "L", length, "mm")
    work.step("Tolerance unit", "i = (0.45 * cbrt(d / mm) + 1.8 * cbrt(E / mm) + 0.001 * (d + 4 * E) / mm) * um", "um")
    work.step(
        phrase("Total tolerance, class {tolerance_class}", tolerance_class=tolerance_class), f"T = {multiple} * i", "um"
    )
    terms = (
        ("Pitch", "F_p", "sqrt(pi * d / 2 / mm)"),
        ("Profile", "F_f", "(m + 0.0125 * d) / mm"),
        ("Helix", "F_h", "sqrt(L / mm)"),
    )
    for (label, symbol, term), (factor, constant) in zip(terms, deviations, strict=True):
        work.step(phrase("{label} deviation", label=label), f"{symbol} = ({factor} * {term} + {constant}) * um", "um")
    work.step("Deviation allowance", "V = 0.6 * sqrt(F_p**2 + F_f**2 + F_h**2)", "um")
    play = work.step("Tolerance of the root diameters", "T_r = 40 * i / tan(alpha)", "mm")
    major = work.step("Major diameter of the shaft", f"D_ee = m * (z + {tip}) - e_s / tan(alpha)", "mm")
    minor = work.step("Minor diameter of the shaft", f"D_ie = m * (z - {depth}) - e_s / tan(alpha)", "mm")
    roll = f"d * sin(alpha) - 2 * ({form_depth} * m + {{}}) / sin(alpha)"
    form = work.step(
        "Form diameter of the shaft", f"D_Fe = sqrt(d_b**2 + ({roll.format('e_s / (2 * tan(alpha))')})**2)", "mm"
    )
    unthinned = roll.replace(" + {}", "")
    bore = work.step("Minor diameter of the hub", f"D_ii = sqrt(d_b**2 + ({unthinned})**2) + 0.2 * m", "mm")
    hub_root = work.step("Major diameter of the hub", f"D_ei = m * (z + {depth})", "mm")
    hub_form = work.step("Form diameter of the hub", f"D_Fi = m * (z + {tip}) + 0.2 * m", "mm")
    grade = 10 if module <= 0.75 else 11 if module < 2 else 12
    shaft = (Between(major + limits(major, f"h{grade}").lower, major), Between(minor - play, minor), form)
    hub = (Between(bore, bore + limits(bore, f"H{grade}").upper), Between(hub_root, hub_root + play), hub_form)
    flanks = Flanks(teeth, module, degrees * DEG, 0.0)
    return SplineGeometry(
        phrase(
            "{teeth}z × {module:g}m × {degrees:g}{which} ISO 4156",
            teeth=teeth,
            module=module,
            degrees=degrees,
            which="P" if root == "flat" else "R",
        ),
        f"{tolerance_class}H/{tolerance_class}{fit}",
        teeth,
        diameter,
        flanks.pressure_angle,
        _involute_side(work, flanks, False, *shaft, fillet * module),
        _involute_side(work, flanks, True, *hub, fillet * module),
        module,
        trace=work.trace(),
    )


def inch_spline(pitch: StubPitch, teeth: int, *, tolerance_class: int = 5, fit: str = "h") -> SplineGeometry:
    """ANSI B92.1, 30°, flat root, side fit. The standard has only fit h; others thin the teeth as ISO 4156 does."""
    work, diameter = _begin("ANSI B92.1", teeth, pitch.module, 30 * DEG, fit)
    machining, variation = (
        _INCH_CLASSES[tolerance_class] * (base + each * teeth) for base, each in (pitch.machining, pitch.variation)
    )
    work.given(
        phrase("Machining tolerance, class {tolerance_class}", tolerance_class=tolerance_class),
        "T_m",
        machining,
        "um",
        "ANSI B92.1",
    )
    work.given("Variation allowance", "V", variation, "um", "ANSI B92.1")
    work.step("Total tolerance", "T = T_m + V", "um")
    work.step("Form clearance", "c_F = min(max(0.001 * d, 0.002 * inch), 0.01 * inch)", "mm")
    depth = work.step("Least dedendum", "h_f = 0.6 * m + 0.002 * inch", "mm", "the older flat-root rule")
    major = work.step("Major diameter of the shaft", "D_ee = m * (z + 1)", "mm")
    minor = work.step(
        "Least minor diameter of the shaft", "D_ie = m * (z - 1.35) - 0.004 * inch - 2 * T / tan(alpha)", "mm"
    )
    # With few teeth the usual form circle would lie where no cutter leaves an involute.
    work.step("Lowest involute", "D_0 = m / 2 * sqrt(3 * z**2 + (z - 0.016 * inch / m - 4.5)**2)", "mm")
    form = work.step("Form diameter of the shaft", "D_Fe = max(m * (z - 1) - 2 * c_F, D_0)", "mm")
    bore = work.step("Minor diameter of the hub", "D_ii = D_Fe + 2 * c_F", "mm")
    hub_root = work.step("Largest major diameter of the hub", "D_ei = m * (z + 1.35) + 0.004 * inch", "mm")
    hub_form = work.step("Form diameter of the hub", "D_Fi = m * (z + 1) + 2 * c_F", "mm")
    shaft = (Between(major - pitch.tip_tolerance, major), Between(minor, diameter - 2 * depth), form)
    hub = (Between(bore, bore + pitch.tip_tolerance), Between(diameter + 2 * depth, hub_root), hub_form)
    flanks = Flanks(teeth, pitch.module, 30 * DEG, 0.0)
    return SplineGeometry(
        phrase("{teeth}T {pitch} 30° flat root ANSI B92.1", teeth=teeth, pitch=pitch.name),
        phrase("side fit, class {tolerance_class}", tolerance_class=tolerance_class)
        + ("" if fit == "h" else phrase(", shaft thinned to {fit}", fit=fit)),
        teeth,
        diameter,
        flanks.pressure_angle,
        _involute_side(work, flanks, False, *shaft, 0.2 * pitch.module, 1.92 * pitch.module),
        _involute_side(work, flanks, True, *hub, 0.2 * pitch.module, 1.728 * pitch.module),
        pitch.module,
        pitch.name,
        trace=work.trace(),
    )


def _involute_side(
    work: Worksheet,
    basic: Flanks,
    internal: bool,
    tip: Between,
    root: Between,
    form: float,
    fillet: float,
    usual_pin: float = 0.0,
) -> SplineSide:
    if internal:
        effective = work.step("Least effective space width", "E_v = E", "mm")
        width = Between(
            work.step("Least actual space width", "E_min = E_v + V", "mm"),
            work.step("Largest actual space width", "E_max = E_v + T", "mm"),
        )
    else:
        effective = work.step("Largest effective tooth thickness", "S_v = E - e_s", "mm")
        width = Between(
            work.step("Least actual tooth thickness", "S_min = S_v - T", "mm"),
            work.step("Largest actual tooth thickness", "S_max = S_v - V", "mm"),
        )
    if width.least >= width.most:
        raise RangeError(
            "over this length the form errors of the teeth use up their whole tolerance",
            "Use a shorter spline, a larger module or fewer teeth",
        )
    tip, root = (Between(round(size.least, 3), round(size.most, 3)) for size in (tip, root))
    tightest = Flanks(basic.count, basic.module, basic.pressure_angle, width.least if internal else width.most)
    cut = root.least if internal else root.most
    pin = _pin(tightest, internal, tip.least if internal else tip.most, cut, form, usual_pin)
    work.given(phrase("Pin for the {which}", which="hub" if internal else "shaft"), "d_p", pin, "mm")
    symbol, where = ("E", "between") if internal else ("S", "over")
    on_pins = Between(
        *(
            size_on_pins(
                work,
                phrase("{label} size {where} pins", label=label, where=where),
                f"M_{end}",
                f"{symbol}_{end}",
                basic.count,
                internal,
            )
            for label, end in (("Least", "min"), ("Largest", "max"))
        )
    )
    fillet = _fitting_fillet(tightest, internal, cut, form, fillet)
    return SplineSide(internal, tip, root, width, effective, form, fillet, pin, on_pins)


def _pin(flanks: Flanks, internal: bool, tip: float, root: float, form: float, usual: float) -> float:
    """A pin that touches the involute and clears the root; if possible the usual one, and proud of the tips."""
    way, base = (-1 if internal else 1), flanks.base_diameter
    ideal, step = flanks.pin_touching(flanks.pitch_diameter, internal), 0.05 if flanks.module < 2 else 0.1
    rounds = sorted((round(step * (round(ideal / step) + k), 2) for k in range(-40, 41)), key=lambda d: abs(d - ideal))
    sunk = []
    for pin in (round(usual, 3), *rounds):
        value = flanks.base_half_angle + way * pin / base - (0 if internal else math.pi / flanks.count)
        if pin <= 0 or value <= 1e-3:
            continue
        centres = base / math.cos(inverse_involute(value))
        roll = flanks.roll_at(centres) - way * pin / 2
        low, high = sorted((flanks.roll_at(form), flanks.roll_at(tip)))
        if low + (high - low) / 5 < roll < high - (high - low) / 5 and way * (centres - way * pin - root) > 0:
            if way * (centres + way * pin - tip) > 0.1 * flanks.module:
                return pin
            sunk.append(pin)
    if not sunk:
        raise GeometryError(f"no pin can measure a spline of {flanks.count} such teeth", "Use more teeth")
    return max(sunk)


def fillet_centre(flanks: Flanks, internal: bool, root: float, radius: float) -> tuple[float, float]:
    """The angle of a root fillet's centre from the middle of the shaft's tooth, and the roll where it meets the flank.

    A negative roll means that it meets the radial line that carries the flank on below the base circle.
    """
    way = -1 if internal else 1
    centres = root + 2 * way * radius
    roll = flanks.roll_at(centres)
    if roll - way * radius < 0:
        return flanks.base_half_angle + math.asin(2 * radius / centres), -1.0
    return flanks.point(roll)[1] + 2 * way * radius / flanks.base_diameter, roll - way * radius


def _fitting_fillet(flanks: Flanks, internal: bool, root: float, form: float, largest: float) -> float:
    """The largest radius, in hundredths, that stays off the involute and leaves a land in the root."""
    for hundredths in range(math.floor(100 * largest + 1e-6), 0, -1):
        angle, roll = fillet_centre(flanks, internal, root, hundredths / 100)
        land = (angle if internal else math.pi / flanks.count - angle) * root
        if land > 0.04 * flanks.module and (roll > flanks.roll_at(form)) == internal:
            return hundredths / 100
    raise GeometryError(
        f"the spaces of a spline of {flanks.count} such teeth close before their root", "Use more teeth"
    )


def straight_spline(size: StraightSize, sliding: bool = False, hardened_hub: bool = False) -> SplineGeometry:
    """ISO 14, centred on the minor diameter."""
    work = Worksheet("Spline geometry", "ISO 14")
    work.given("Teeth", "z", size.teeth, "", phrase("ISO 14, {series} series", series=size.series))
    work.given("Minor diameter", "d", size.minor, "mm")
    work.given("Major diameter", "D", size.major, "mm")
    work.given("Width", "B", size.width, "mm")
    mean = work.step("Mean diameter", "d_m = (d + D) / 2", "mm")
    slope = work.step("Slope of a flank to the radius", "alpha = asin(B / d_m)", "deg")
    corner = 0.2 if size.major <= 16 else 0.3 if size.major <= 50 else 0.5
    work.assume("Break of the teeth's corners", "c", corner, "mm", "shop practice")

    def side(internal: bool, *classes: str) -> SplineSide:
        sizes = (size.minor, size.major, size.width) if internal else (size.major, size.minor, size.width)
        tip, root, width = (
            Between(round(basic + limits(basic, name).lower, 4), round(basic + limits(basic, name).upper, 4))
            for basic, name in zip(sizes, classes, strict=True)
        )
        names = tuple(
            phrase("{basic:g} {name}", basic=basic, name=name) for basic, name in zip(sizes, classes, strict=True)
        )
        return SplineSide(internal, tip, root, width, classes=names)

    shaft = side(False, "a11", *(("f7", "d10") if sliding else ("h7", "h10")))
    hub = side(True, "H7", "H10", "H11" if hardened_hub else "H9")
    work.table(
        "Limits",
        [("Size", ""), ("Class", ""), ("Least", "mm"), ("Largest", "mm")],
        [
            (meaning("spline", "{name} {what}", name=name, what=what), tolerance, *between)
            for name, each in (("Shaft", shaft), ("Hub", hub))
            for what, tolerance, between in zip(
                ("tips", "root", "width"), each.classes, (each.tip, each.root, each.width), strict=True
            )
        ],
    )
    return SplineGeometry(
        phrase("{size} ISO 14", size=size.name.replace("x", " × ")),
        "sliding" if sliding else "fixed",
        size.teeth,
        mean,
        slope,
        shaft,
        hub,
        corner_break=corner,
        trace=work.trace(),
    )
