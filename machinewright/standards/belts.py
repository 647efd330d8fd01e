"""Classical and narrow V-belts, their stock lengths and their pulley grooves, in the datum system."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Literal

from machinewright.errors import InputError
from machinewright.language.phrases import phrase
from machinewright.standards.table import rows
from machinewright.units import DEG, INCH, KG, METRE

Family = Literal["classical", "narrow"]

_R40 = (
    100, 106, 112, 118, 125, 132, 140, 150, 160, 170, 180, 190, 200, 212, 224, 236, 250, 265, 280, 300,
    315, 335, 355, 375, 400, 425, 450, 475, 500, 530, 560, 600, 630, 670, 710, 750, 800, 850, 900, 950,
)  # fmt: skip
PREFERRED_SIZES = tuple(float(round(number * decade + 0.01)) for decade in (0.1, 1, 10, 100) for number in _R40)
# Classical belts go by inside length in inches: every inch in the light sections, and these in the rest.
_SPARSE_INCHES = (51, 60, 68, 75, 81, 85, 90, 96, 105, 112, 120, 128, 144, 158, 173, 180, 195)
_LONG_INCHES = (*range(210, 420, 30), *range(420, 661, 60))
_EVERY_INCH = range(16, 101)


@dataclass(frozen=True)
class Groove:
    name: str
    datum_width: float
    above_datum: float
    pitch: float
    edge: float
    depth: float
    small_angle_deg: float
    small_angle_up_to: float
    large_angle_deg: float

    def angle(self, datum_diameter: float) -> float:
        """A belt's wedge closes as it bends, so a small pulley has a narrower groove."""
        return DEG * (self.small_angle_deg if datum_diameter <= self.small_angle_up_to else self.large_angle_deg)

    def rim_width(self, grooves: int) -> float:
        return (grooves - 1) * self.pitch + 2 * self.edge

    def outside_diameter(self, datum_diameter: float) -> float:
        return round(datum_diameter + 2 * self.above_datum, 6)

    def root_diameter(self, datum_diameter: float) -> float:
        return round(self.outside_diameter(datum_diameter) - 2 * self.depth, 6)


@dataclass(frozen=True)
class BeltSection:
    """`rating_constants` and `derating` serve `calc.belt_rating`; the table's header says where they came from."""

    name: str
    groove: Groove
    height: float
    least_diameter: float
    mass_per_length: float
    base_length: float
    datum_less_inside: float
    shortest: float
    longest: float
    derating: float
    rating_constants: tuple[float, ...]

    @property
    def family(self) -> Family:
        return "narrow" if self.name.startswith("SP") else "classical"

    @property
    def stock_lengths(self) -> tuple[float, ...]:
        """Datum lengths, shortest first."""
        lengths = PREFERRED_SIZES
        if self.family == "classical":
            inches = sorted({*(_EVERY_INCH if self.name in "ZAB" else ()), *_SPARSE_INCHES, *_LONG_INCHES})
            lengths = tuple(float(round(size * INCH + self.datum_less_inside)) for size in inches)
        return tuple(length for length in lengths if self.shortest <= length <= self.longest)

    def designation(self, length: float) -> str:
        """What to order.

        >>> belt_section("A").designation(716), belt_section("spz").designation(1437)
        ('A27 (716 mm datum length)', 'SPZ 1437 Ld')
        """
        inches = (length - self.datum_less_inside) / INCH
        if self.family == "classical" and abs(inches - round(inches)) < 0.05:
            return phrase(
                "{name}{inches} ({length:g} mm datum length)", name=self.name, inches=round(inches), length=length
            )
        return phrase("{name} {length:g} Ld", name=self.name, length=length)


@cache
def belt_sections() -> tuple[BeltSection, ...]:
    """Each family from its lightest section."""
    grooves = {
        row["groove"]: Groove(row["groove"], **{key: float(cell) for key, cell in row.items() if key != "groove"})
        for row in rows("v_belt_grooves")
    }
    return tuple(
        BeltSection(
            name=row["section"],
            groove=grooves[row["groove"]],
            height=float(row["height_mm"]),
            least_diameter=float(row["least_diameter_mm"]),
            mass_per_length=float(row["kg_per_m"]) * KG / METRE,
            base_length=float(row["base_length_mm"]),
            datum_less_inside=float(row["datum_less_inside_mm"] or 0),
            shortest=float(row["shortest_mm"]),
            longest=float(row["longest_mm"]),
            derating=float(row["derating"] or 0),
            rating_constants=tuple(float(row[key]) for key in ("k1", "k2", "k3", "k4") if row[key]),
        )
        for row in rows("v_belts")
    )


def belt_section(name: str) -> BeltSection:
    for section in belt_sections():
        if section.name == name.strip().upper():
            return section
    names = ", ".join(section.name for section in belt_sections())
    raise InputError(f"there is no V-belt section {name!r} in the table", f"Use one of {names}")
