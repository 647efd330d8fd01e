"""The steel of toothed parts, and how its teeth are hardened."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal

from machinewright.errors import InputError
from machinewright.language.phrases import phrase
from machinewright.standards.materials import Material

Treatment = Literal["none", "induction hardened", "carburised"]

# The carbon, in hundredths of a percent, that each treatment needs; a steel that has it; and the sheet's words.
_TREATMENTS = {
    "induction hardened": (range(35, 61), "AISI 1045 HR", "Teeth induction hardened, flank and root, 50-53 HRC"),
    "carburised": (range(10, 26), "AISI 1020 HR", "Teeth carburised and hardened, 58-63 HRC"),
}


@dataclass(frozen=True)
class ToothSteel:
    material: Material
    treatment: Treatment = "none"

    def __post_init__(self) -> None:
        if self.material.group != "steel":
            raise InputError(
                f"teeth are rated only in carbon and alloy steel, which {self.material.name} is not",
                "Use a steel such as AISI 1045 HR or AISI 4140 QT",
            )
        if self.treatment != "none":
            carbon, example, _ = _TREATMENTS[self.treatment]
            grade = re.match(r"AISI \d\d(\d\d)\b", self.material.name)
            if not grade or int(grade[1]) not in carbon:
                raise InputError(
                    f"{self.material.name} cannot be {self.treatment}",
                    f"Use an AISI steel with 0.{carbon[0]} to 0.{carbon[-1]} % carbon, such as {example}",
                )

    @property
    def notes(self) -> tuple[str, ...]:
        """For the part's sheet."""
        return (
            ()
            if self.treatment == "none"
            else (phrase("{treatments}. Sizes hold after hardening.", treatments=_TREATMENTS[self.treatment][2]),)
        )

    @property
    def hardness_text(self) -> str:
        name, brinell = self.material.name, self.material.brinell
        return (
            phrase("{name} is {brinell:g} HB", name=name, brinell=brinell)
            if brinell
            else phrase("{name} has no listed hardness", name=name)
        )
