"""From the spring to the mandrel, the blank, the cam's law and the speeds."""

from __future__ import annotations

import math
from dataclasses import dataclass

from machinewright.assemblies.results import Results
from machinewright.assemblies.spring_coiler.spec import CoilerSpec
from machinewright.assemblies.spring_coiler.wire_duty import FEED_SHARE, RAMP_SHARE, WireDuty
from machinewright.calc.cam_motion import Motion, Segment
from machinewright.calc.springs.coil import Coil
from machinewright.calc.springs.compression import CompressionShape
from machinewright.calc.springs.tolerances import diameter_tolerance
from machinewright.calc.trace import Worksheet
from machinewright.calc.wire_forming import Winding, plastic_moment, spring_back, winding_torque, wire_length
from machinewright.errors import GeometryError
from machinewright.language.phrases import phrase
from machinewright.parts.spring import CompressionSpring
from machinewright.standards.spring_wire import WireStock
from machinewright.units import DEG, rounded_up

FRICTION = 0.12
# Cam angles at which each phase ends.
COILED, TAIL_WOUND, TURNING_ENDS, STRIPPED, FED, THREADED = (
    angle * DEG for angle in (180, 195, 270, 275, 360 * FEED_SHARE, 336)
)
WIRE_PLAY = 0.2
"""Of the wire in the mandrel's slot and in the nozzle, and over the stripper."""
_YIELD_OVER_TENSILE = 0.75
_SMALLEST_INDEX = 3.5


@dataclass(frozen=True, kw_only=True)
class Coiling:
    """`dip` is how far the mandrel sinks below its start to shed the spring.

    `stripper` is the diameter of the face that the spring is left on, and `reach` runs from the nozzle to the axis.
    """

    spec: CoilerSpec
    product: CompressionSpring
    mandrel: float
    stripper: float
    reach: float
    cut_length: float
    dip: float
    motion: Motion
    moment: float
    winding: Winding

    @property
    def wire(self) -> float:
        return self.spec.product.wire_diameter

    @property
    def turns(self) -> int:
        """Of the mandrel for one of the cam."""
        return 2 * self.spec.product.total_coils

    @property
    def cam_speed(self) -> float:
        """While it runs."""
        return math.tau * self.spec.duty.output / (1 - RAMP_SHARE)

    @property
    def mandrel_speed(self) -> float:
        return self.turns * self.cam_speed

    @property
    def ramp_time(self) -> float:
        return RAMP_SHARE / self.spec.duty.output

    def mandrel_angle(self, cam_angle: float) -> float:
        """It stops on a whole number of half turns, so that its slot lies along the wire again."""
        cycles, angle = divmod(cam_angle, math.tau)
        return self.turns * (cycles * TURNING_ENDS + min(angle, TURNING_ENDS))

    def duty(self, height: float) -> WireDuty:
        wire, largest = self.spec.wire, _largest(self.spec)
        return WireDuty(
            diameter=self.wire,
            largest_diameter=largest,
            yield_strength=wire.yield_strength,
            tensile_strength=_tensile(self.spec),
            elastic_modulus=wire.elastic_modulus,
            plastic_moment=self.moment,
            measured_shear_force=wire.shear_force
            and wire.shear_force * (largest / (wire.largest_diameter or largest)) ** 2,
            coil_mass=wire.coil_mass,
            cut_length=self.cut_length,
            output=self.spec.duty.output,
            height=height,
            life=self.spec.duty.life,
        )


def _largest(spec: CoilerSpec) -> float:
    return max(spec.wire.largest_diameter or 0.0, spec.product.wire_diameter)


def _tensile(spec: CoilerSpec) -> float:
    return spec.wire.tensile_strength or spec.wire.yield_strength / _YIELD_OVER_TENSILE


def coiling_of(spec: CoilerSpec, results: Results) -> Coiling:
    product, wire, d = spec.product, spec.wire, spec.product.wire_diameter
    if product.inside_diameter / d + 1 < _SMALLEST_INDEX:
        mend = f"Make it {math.ceil(10 * (_SMALLEST_INDEX - 1) * d) / 10:g} mm or more, or use thinner wire"
        problem = f"below an index of {_SMALLEST_INDEX:g} the slot leaves too little of the mandrel"
        raise GeometryError(problem, mend, "product.inside_diameter")
    helix = wire_length(d, product.inside_diameter, product.total_coils)
    results.value("product.wire_length", helix.length, "mm")
    results.value("product.mean_diameter", helix.mean_diameter, "mm")
    results.add("product", helix.trace)
    spring = _product(spec)
    results.value("product.free_length", spring.shape.free_length, "mm")

    back = spring_back(
        d,
        product.inside_diameter,
        wire.yield_strength,
        wire.elastic_modulus,
        spec.mandrel.diameter,
        diameter_tolerance(spring.coil),
    )
    mandrel = back.mandrel_diameter
    results.value("mandrel.diameter", mandrel, "mm")
    results.value("product.released_diameter", back.released_diameter, "mm")
    results.add("mandrel", back.trace)

    bending = plastic_moment(_largest(spec), wire.yield_strength)
    results.value("wire.largest_diameter", _largest(spec), "mm")
    results.value("coiling.moment", bending.moment, "N*mm")
    results.add("coiling", bending.trace, "Plastic moment of the largest wire")
    stripper = rounded_up(mandrel + max(2 * d + 6, 14), 2)
    reach = stripper / 2 + 2
    winding = winding_torque(bending.moment, mandrel + _largest(spec), reach, FRICTION)
    results.value("coiling.torque", winding.torque, "N*m")
    results.add("coiling", winding.trace)

    cut_length = _blank(spec, results, mandrel, reach, back.turns_kept)
    dip = float(math.ceil(1.5 * d + WIRE_PLAY + 1))
    motion = _law(spec, results, dip)
    return Coiling(
        spec=spec,
        product=spring,
        mandrel=mandrel,
        stripper=stripper,
        reach=reach,
        cut_length=cut_length,
        dip=dip,
        motion=motion,
        moment=bending.moment,
        winding=winding,
    )


def _product(spec: CoilerSpec) -> CompressionSpring:
    product = spec.product
    wire = WireStock("A227", _tensile(spec), spec.wire.elastic_modulus).of(product.wire_diameter)
    coil = Coil(wire, product.inside_diameter + 2 * product.wire_diameter)
    return CompressionSpring(
        name="Product spring",
        material=wire.material,
        notes=(
            "This is what the machine makes, with tang and tail trimmed off. Coils and pitch are as coiled.",
            "The grade of wire is assumed; its strength follows from the spec.",
        ),
        shape=CompressionShape.of_pitch(coil, product.total_coils, product.pitch, "closed"),
    )


def _blank(spec: CoilerSpec, results: Results, mandrel: float, reach: float, turns_kept: float) -> float:
    product, work = spec.product, Worksheet("The blank, and the spring after release", "geometry of the helix")
    work.given("Wire diameter", "d", product.wire_diameter, "mm")
    work.given("Mandrel", "D_m", mandrel, "mm")
    work.given("Coils", "n_t", product.total_coils, "")
    work.given("Pitch", "p", product.pitch, "mm")
    work.given("From the nozzle to the axis", "a", reach, "mm")
    work.step("Wire round the mandrel, each turn", "c = pi * (D_m + d)", "mm")
    work.step("Wire in the coils", "L_c = (n_t - 2) * sqrt(c**2 + p**2) + 2 * sqrt(c**2 + d**2)", "mm")
    work.step("Tail, left straight between nozzle and mandrel", "L_t = sqrt(a**2 - (D_m + d)**2 / 4)", "mm")
    needed = work.step("Blank, with a tang right through the slot", "L_0 = ceil(L_c + L_t + D_m)", "mm")
    length = product.cut_length or float(needed)
    if product.cut_length:
        work.given("Blank as written", "L", length, "mm")
        miss = work.step("Its departure, in turns", "e = abs(L - L_0) / c", "")
        work.check(
            "cut_length",
            "The blank makes the last closed coil",
            miss,
            0.25,
            "",
            phrase("Cut about {needed:g} mm", needed=needed),
        )
    work.given("Share of the turns that remain", "k_n", turns_kept, "")
    results.value("product.released_coils", work.step("Coils after release", "n_r = k_n * n_t", ""), "")
    results.value("product.released_pitch", work.step("Pitch after release", "p_r = p / k_n", "mm"), "mm")
    work.note("Coils and pitch are specified as coiled. Spring-back unwinds the spring a little, at the same length.")
    results.value("product.cut_length", length, "mm")
    results.add("product", work.trace())
    return length


def _law(spec: CoilerSpec, results: Results, dip: float) -> Motion:
    product, work = spec.product, Worksheet("Lift and speeds", "half a turn of the cam coils the spring")
    d, coils = work.given("Wire diameter", "d", product.wire_diameter, "mm"), product.total_coils
    work.given("Coils", "n_t", coils, "")
    work.given("Pitch", "p", product.pitch, "mm")
    work.given("Springs made", "q", spec.duty.output, "1/min")
    lift = work.step("Lift while coiling", "h = 2 * d + (n_t - 2) * p", "mm")
    work.given("Dip below the start, to shed the spring", "h_d", dip, "mm")
    results.value("cam.lift", lift, "mm")
    results.value("cam.stroke", work.step("Whole stroke", "s = h + h_d", "mm"), "mm")
    results.value("cam.speed", work.step("Cam speed", "omega_c = q * rev", "rpm"), "rpm")
    results.value("mandrel.speed", work.step("Mandrel speed", "omega_m = 2 * n_t * omega_c", "rpm"), "rpm")
    work.assume("Share of a cycle lost in stopping and starting", "k_r", RAMP_SHARE, "%", "two ramps of the inverters")
    for id, formula in (("cam", "omega_1 = omega_c / (1 - k_r)"), ("mandrel", "omega_2 = omega_m / (1 - k_r)")):
        results.value(
            f"{id}.running_speed", work.step(phrase("Speed to set for the {id}", id=id), formula, "rpm"), "rpm"
        )
    results.add("coiling", work.trace())
    coil = COILED / coils
    blend = min(coil / 4, 4 * DEG)
    return Motion(
        (
            Segment("linear", coil, d, blend),
            Segment("linear", COILED - 2 * coil, lift - 2 * d, blend),
            Segment("linear", coil, d, blend),
            Segment("linear", TAIL_WOUND - COILED, 0.0, blend),
            Segment("harmonic", STRIPPED - TAIL_WOUND, -lift - dip),
            Segment("dwell", FED - STRIPPED),
            Segment("harmonic", THREADED - FED, dip),
            Segment("linear", math.tau - THREADED, 0.0, blend),
        )
    )
