"""Round spring wire, by its ASTM grade."""

from __future__ import annotations

from dataclasses import dataclass

from machinewright.errors import InputError, RangeError
from machinewright.language.phrases import phrase
from machinewright.standards.materials import Material
from machinewright.standards.table import rows
from machinewright.units import GPA, INCH, KG, METRE, PSI

# Round metric sizes at steps of about a tenth. No standard's list: ask the spring maker what is in stock.
_SIZES = (
    *(0.2, 0.22, 0.25, 0.28, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2, 1.4, 1.6),
    *(1.8, 2.0, 2.2, 2.5, 2.8, 3.0, 3.2, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 6.5, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0),
)


@dataclass(frozen=True)
class WireGrade:
    """The four limits are shares of the tensile strength."""

    code: str
    name: str
    group: str
    density: float
    shear: float
    hook_torsion: float
    hook_bending: float
    bending: float


@dataclass(frozen=True)
class Wire:
    """`given` names the figures that came from the user and not from the tables."""

    grade: WireGrade
    diameter: float
    tensile_strength: float
    elastic_modulus: float
    shear_modulus: float
    given: tuple[str, ...] = ()

    @property
    def material(self) -> Material:
        grade, strength = self.grade, self.tensile_strength
        name = phrase("ASTM {code}", code=grade.code)
        return Material(
            name, strength, grade.bending * strength, self.elastic_modulus, self.shear_modulus, grade.density
        )


def wire_grade(code: str) -> WireGrade:
    for row in rows("spring_wire_grades"):
        if code.upper().removeprefix("ASTM").strip() == row["grade"] or code.lower() == row["name"]:
            shares = (float(row[key]) for key in ("shear", "hook_torsion", "hook_bending", "bending"))
            density = float(row["density_kg_m3"]) * KG / METRE**3
            return WireGrade(row["grade"], row["name"], row["group"], density, *shares)
    known = ", ".join(f"{row['grade']} ({row['name']})" for row in rows("spring_wire_grades"))
    raise InputError(f"there is no spring wire {code!r}", f"Use one of {known}")


@dataclass(frozen=True)
class WireStock:
    """A grade in any diameter. A figure given here overrides the table."""

    code: str = "A228"
    tensile_strength: float | None = None
    elastic_modulus: float | None = None
    shear_modulus: float | None = None

    def sizes(self) -> tuple[float, ...]:
        least, most = self._range()
        return tuple(size for size in _SIZES if least <= size <= most)

    def of(self, diameter: float) -> Wire:
        moduli = next(row for row in self._rows("moduli") if diameter <= float(row["up_to_mm"] or "inf"))
        names = ("tensile_strength", "elastic_modulus", "shear_modulus")
        return Wire(
            wire_grade(self.code),
            diameter,
            self.tensile_strength or self._strength(diameter),
            self.elastic_modulus or float(moduli["E_GPa"]) * GPA,
            self.shear_modulus or float(moduli["G_GPa"]) * GPA,
            tuple(name for name in names if getattr(self, name)),
        )

    def _rows(self, table: str) -> list[dict[str, str]]:
        code = wire_grade(self.code).code
        return [row for row in rows(f"spring_wire_{table}") if row["grade"] == code]

    def _range(self) -> tuple[float, float]:
        own = self._rows("strength")
        return float(own[0]["from_mm"]), float(own[-1]["to_mm"])

    def _strength(self, diameter: float) -> float:
        for row in self._rows("strength"):
            if float(row["from_mm"]) <= diameter <= float(row["to_mm"]):
                return float(row["A_ksi"]) * 1000 * PSI / (diameter / INCH) ** float(row["m"])
        least, most = self._range()
        raise RangeError(
            f"the strength of {self.code} wire is known from {least:g} to {most:g} mm, not at {diameter:g} mm",
            "Choose another grade, or give the wire's tensile_strength",
        )
