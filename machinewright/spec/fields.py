"""The building blocks of a kind's spec: tables, and keys that hold quantities, counts and names.

Quantities arrive in the unit system. They must be above zero unless their type says otherwise.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PlainValidator

from machinewright.errors import InputError
from machinewright.language.phrases import Verbatim
from machinewright.spec.files import NamedFile, named_file
from machinewright.spec.quantity import Measure, parse_quantity
from machinewright.standards.materials import material, usual_condition

Sign = Literal["positive", "not negative", "any"]


class SpecTable(BaseModel):
    """A table of a spec. The docstring under a key describes it. Validators raise `InputError`."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @classmethod
    def __pydantic_init_subclass__(cls, **options: Any) -> None:
        """In a user's machine, a default such as "2 m/s" is read as it would be in a spec."""
        if not cls.__module__.startswith("machinewright."):
            for key in cls.model_fields.values():
                if isinstance(key.default, str):
                    key.validate_default = True


def checked(check: Callable[..., object]) -> Callable[[object], object]:
    """Let pydantic gather an `InputError` along with the spec's other errors."""

    def validate(given: object) -> object:
        try:
            return check(given)
        except InputError as error:
            raise ValueError(error) from None

    return validate


@dataclass(frozen=True)
class QuantityReader:
    measure: Measure
    sign: Sign

    def __call__(self, given: object) -> object:
        return checked(self._read)(given)

    def _read(self, given: object) -> float:
        value = parse_quantity(given, self.measure)
        if self.sign == "positive" and value <= 0:
            raise InputError(f"{given} is not above zero", f"Give {self.measure.name} above zero")
        if self.sign == "not negative" and value < 0:
            raise InputError(f"{given} is negative", f"Give {self.measure.name} of zero or more")
        return value


def quantity(name: str, unit: str, sign: Sign = "positive") -> BeforeValidator:
    """The validator of a key that holds a quantity, as in `Annotated[float, quantity("a length", "mm")]`."""
    return BeforeValidator(QuantityReader(Measure(name, unit), sign))


Number = Annotated[float, Field(strict=True, allow_inf_nan=False)]
Text = Annotated[str, Field(max_length=120), AfterValidator(Verbatim)]
File = Annotated[NamedFile, PlainValidator(checked(named_file))]

Length = Annotated[float, quantity("a length", "mm")]
Position = Annotated[float, quantity("a length", "mm", "not negative")]
Coordinate = Annotated[float, quantity("a length", "mm", "any")]
Area = Annotated[float, quantity("an area", "mm^2")]
Volume = Annotated[float, quantity("a volume", "cm^3")]
Angle = Annotated[float, quantity("an angle", "deg")]
SignedAngle = Annotated[float, quantity("an angle", "deg", "any")]
Force = Annotated[float, quantity("a force", "N")]
ForceOrZero = Annotated[float, quantity("a force", "N", "not negative")]
SignedForce = Annotated[float, quantity("a force", "N", "any")]
Torque = Annotated[float, quantity("a torque", "N*m")]
SignedTorque = Annotated[float, quantity("a torque", "N*m", "any")]
ForcePerLength = Annotated[float, quantity("a force per length", "N/mm")]
SignedForcePerLength = Annotated[float, quantity("a force per length", "N/mm", "any")]
Stress = Annotated[float, quantity("a pressure or stress", "MPa")]
Power = Annotated[float, quantity("a power", "kW")]
Speed = Annotated[float, quantity("a speed", "m/min")]
ShaftSpeed = Annotated[float, quantity("a rotational speed", "rpm")]
Frequency = Annotated[float, quantity("a frequency", "Hz")]
Duration = Annotated[float, quantity("a time", "h")]
Mass = Annotated[float, quantity("a mass", "kg")]
MassPerLength = Annotated[float, quantity("a mass per length", "kg/m")]
Density = Annotated[float, quantity("a density", "kg/m^3")]
Flow = Annotated[float, quantity("a flow", "L/min")]
Temperature = Annotated[float, quantity("a temperature", "degC", "any")]

Ratio = Annotated[Number, Field(gt=0, le=1e6)]
Factor = Annotated[Number, Field(ge=1, le=100)]
Share = Annotated[Number, Field(gt=0, le=1)]
Count = Annotated[int, Field(strict=True, ge=1, le=10_000)]


class PresumedName(str):
    """A material's full name, where the spec left out its condition."""


def _material_name(name: str) -> str:
    return PresumedName(usual) if (usual := usual_condition(name)) else material(name).name


MaterialName = Annotated[str, Field(max_length=120), AfterValidator(checked(_material_name))]
