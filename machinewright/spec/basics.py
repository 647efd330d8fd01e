"""What every table of a spec is made of. Kinds import these from `fields`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PlainValidator

from machinewright.errors import InputError
from machinewright.language.phrases import Verbatim
from machinewright.spec.files import NamedFile, named_file
from machinewright.spec.quantity import Measure, parse_quantity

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
