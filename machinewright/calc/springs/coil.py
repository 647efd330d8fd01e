"""What every helical spring has: a wire wound to a diameter, and the stresses in it."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.calc.trace import Worksheet
from machinewright.errors import GeometryError, RangeError
from machinewright.language.phrases import phrase
from machinewright.standards.spring_wire import Wire

SHIGLEY = "Shigley, chapter 10"
TIGHTEST_INDEX, LOOSEST_INDEX = 3.0, 20.0
MOST_COILS = 200
# How far a spring may miss a load that the duty asks for at a given length or angle.
LOAD_MISS = 0.05
STRONGER = "Use thicker wire, a smaller coil diameter or a stronger grade"


@dataclass(frozen=True)
class Coil:
    wire: Wire
    outside_diameter: float

    def __post_init__(self) -> None:
        d, outside = self.wire.diameter, self.outside_diameter
        if self.index < TIGHTEST_INDEX - 1e-9:
            raise GeometryError(
                f"wire of {d:g} mm cannot be wound to {outside:g} mm outside: the index would be {self.index:.2g}",
                f"Make the outside diameter at least {(TIGHTEST_INDEX + 1) * d:g} mm, or use thinner wire",
                "spring.outside_diameter",
            )
        if self.index > LOOSEST_INDEX + 1e-9:
            raise RangeError(
                f"a spring index of {self.index:.3g} is past {LOOSEST_INDEX:g}, where a coil no longer holds its size",
                f"Make the outside diameter at most {(LOOSEST_INDEX + 1) * d:g} mm, or use thicker wire",
                "spring.outside_diameter",
            )

    @property
    def mean_diameter(self) -> float:
        return self.outside_diameter - self.wire.diameter

    @property
    def inside_diameter(self) -> float:
        return self.outside_diameter - 2 * self.wire.diameter

    @property
    def index(self) -> float:
        return self.mean_diameter / self.wire.diameter

    @property
    def rate_of_one_coil(self) -> float:
        """Along the axis. A spring's rate is this over its active coils."""
        return self.wire.shear_modulus * self.wire.diameter**4 / (8 * self.mean_diameter**3)


def require_coils(coils: float, least: float, key: str) -> None:
    if coils < least:
        raise GeometryError(
            f"{coils:g} coils are too few for this spring",
            f"Give it at least {least:g}; thicker wire or a smaller diameter keeps the rate",
            key,
        )
    if coils > MOST_COILS:
        raise RangeError(
            f"{coils:g} coils are more than the {MOST_COILS} that are modelled",
            "Use a larger coil diameter or a stiffer spring",
            key,
        )


def rounded_to(value: float, step: float) -> float:
    return round(round(value / step) * step, 6)


def coil_worksheet(title: str, coil: Coil) -> Worksheet:
    """A worksheet that knows d, D_o, D, C, S_ut, E and G."""
    work, wire = Worksheet(title, SHIGLEY), coil.wire

    def source(figure: str, table: str) -> str:
        return "given" if figure in wire.given else phrase("Shigley, table {table}", table=table)

    work.given(
        phrase("Diameter of the {grade}, ASTM {code}", grade=wire.grade.name, code=wire.grade.code),
        "d",
        wire.diameter,
        "mm",
    )
    work.given("Tensile strength", "S_ut", wire.tensile_strength, "MPa", source("tensile_strength", "10-4"))
    work.given("Elastic modulus", "E", wire.elastic_modulus, "GPa", source("elastic_modulus", "10-5"))
    work.given("Shear modulus", "G", wire.shear_modulus, "GPa", source("shear_modulus", "10-5"))
    work.given("Outside diameter", "D_o", coil.outside_diameter, "mm")
    work.step("Mean diameter", "D = D_o - d", "mm")
    if not 4 <= round(work.step("Spring index", "C = D / d", ""), 6) <= 12:
        work.note("An index outside 4 to 12 is hard to wind or to hold to size. Ask the spring maker.")
    return work


def axial_rate(work: Worksheet) -> float:
    """Needs N_a. Leaves k."""
    return work.step("Rate", "k = G * d**4 / (8 * D**3 * N_a)", "N/mm")


def body_stress(work: Worksheet, wire: Wire) -> tuple[float, float]:
    """The shear stress at F_2 and its static limit. Leaves K_w, tau_2 and S_sy."""
    work.step("Wahl's factor", "K_w = (4 * C - 1) / (4 * C - 4) + 0.615 / C", "")
    stress = work.step("Shear stress at the greatest force", "tau_2 = K_w * 8 * F_2 * D / (pi * d**3)", "MPa")
    work.given("Share of the tensile strength allowed in shear", "s_s", wire.grade.shear, "", "Shigley, table 10-6")
    return stress, work.step("Shear stress allowed", "S_sy = s_s * S_ut", "MPa")


def check_load(work: Worksheet, id: str, label: str, found: float, wanted: float, greatest: float, unit: str) -> None:
    """A load far below the greatest is held to the same margin as one of a fifth of it."""
    work.check(
        id,
        phrase("Miss of the {label}", label=label),
        abs(found - wanted),
        LOAD_MISS * max(wanted, greatest / 5),
        unit,
        "Leave the coils and the free size out to have them sized, or change the duty",
        phrase("{load_miss:.0%} of the load asked for", load_miss=LOAD_MISS),
    )
