"""The keys that every spring's spec shares."""

from __future__ import annotations

from typing import Annotated

from pydantic import AfterValidator, Field

from machinewright.calc.springs.tolerances import Tolerances
from machinewright.parts.spring import Hand
from machinewright.spec.fields import (
    Factor,
    Force,
    ForceOrZero,
    Length,
    Number,
    SpecTable,
    Stress,
    Text,
    checked,
    quantity,
)
from machinewright.standards.spring_wire import WireStock, wire_grade
from machinewright.units import GPA, KN, METRE

Size = Annotated[Length, Field(ge=0.1, le=5 * METRE)]
Coils = Annotated[Number, Field(ge=1, le=200)]
Modulus = Annotated[Stress, Field(ge=20 * GPA, le=250 * GPA)]
Percentage = Annotated[float, quantity("a percentage", "%"), Field(ge=0.001, le=1)]


class ToleranceTable(SpecTable):
    """Plus or minus. They go on the sheet, and `spring-test` judges by them."""

    rate: Percentage | None = None
    """Of the rate, either way, for the sheet and for `spring-test`. 10 % when left out."""
    force: Percentage | None = None
    """Of each test load. When left out, 10 % for an extension spring and grade 2 for a compression spring."""

    @property
    def asked(self) -> Tolerances:
        return Tolerances(**dict(self))


class ExtensionToleranceTable(ToleranceTable):
    initial_tension: Percentage | None = None
    """Either way. When left out, 15 %, or none where the initial tension is too low for a coiler to hold."""


class SpringDuty(SpecTable):
    bore_diameter: Size | None = None
    """The bore that the spring must fit in."""
    static: Annotated[bool, Field(strict=True)] = False
    """True where the load seldom changes, so that fatigue is not checked even with a least load."""
    safety_factor: Factor = 1.2
    """Against taking a set at the greatest load."""
    fatigue_factor: Factor = 1.2
    """The least safety factor in fatigue that is accepted."""


class AxialDuty(SpringDuty):
    max_force: Annotated[Force, Field(ge=0.05, le=50 * KN)]
    """The greatest working force."""
    min_force: ForceOrZero | None = None
    """The least working force. With it, fatigue is checked."""
    stroke: Size | None = None
    """The travel from the least force, or from free, to the greatest. It fixes the rate, and so the coils."""


class SpringTable(SpecTable):
    material: Annotated[str, AfterValidator(checked(lambda code: wire_grade(code).code))] = "A228"
    """The ASTM grade of the wire: A228 (music wire), A227 (hard-drawn), A229 (oil-tempered), A232 (Cr-V), A401 (Cr-Si),
    A313 (302 stainless) or B159 (phosphor bronze)."""
    tensile_strength: Annotated[Stress, Field(ge=300, le=4000)] | None = None
    """Overrides the figure that Shigley's tables 10-4 and 10-5 give for the wire."""
    elastic_modulus: Modulus | None = None
    """Overrides the figure that Shigley's tables 10-4 and 10-5 give for the wire."""
    shear_modulus: Annotated[Stress, Field(ge=20 * GPA, le=100 * GPA)] | None = None
    """Overrides the figure that Shigley's tables 10-4 and 10-5 give for the wire."""
    wire_diameter: Annotated[Length, Field(ge=0.1, le=20)] | None = None
    """The thinnest that passes when left out."""
    outside_diameter: Annotated[Length, Field(ge=0.5, le=220)] | None = None
    """The widest that passes, up to an index of 12, when left out."""
    hand: Hand = "right"
    """The way that it is wound."""
    finish: Text = ""
    """A coating, for the title block."""

    @property
    def stock(self) -> WireStock:
        return WireStock(self.material, self.tensile_strength, self.elastic_modulus, self.shear_modulus)
