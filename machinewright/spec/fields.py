"""The building blocks of a kind's spec: tables, and keys that hold quantities, counts and names.

Quantities arrive in the unit system. They must be above zero unless their type says otherwise.
"""

from __future__ import annotations

from importlib import import_module
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, PlainValidator

from machinewright.spec.basics import File as File
from machinewright.spec.basics import Number as Number
from machinewright.spec.basics import Sign as Sign
from machinewright.spec.basics import SpecTable as SpecTable
from machinewright.spec.basics import Text as Text
from machinewright.spec.basics import checked as checked
from machinewright.spec.basics import quantity as quantity
from machinewright.spec.files import named_file
from machinewright.spec.planning import AlternativesTable, CostTable, InvestmentTable, PurchaseTable
from machinewright.standards.materials import material, usual_condition
from machinewright.standards.own import OwnStock, OwnTables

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


class DrawingTable(SpecTable):
    owner: Text = ""
    """The firm named in the title block."""
    author: Text = ""
    """Who is named as having drawn the sheets."""
    prefix: Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9_-]{0,11}$")] | None = None
    """What part numbers start with: up to 12 letters, digits, - or _. The initials of the kind when left out."""
    projection: Literal["first", "third", "first angle", "third angle"] = "first"
    """First or third angle."""
    paper: Literal["A4", "A3", "A2", "A1", "A0"] | None = None
    """The paper to use wherever the drawing fits on it. The smallest that reads well when left out."""
    language: Literal["en", "es"] = "en"
    """The language of the package: English or Spanish. Ids and file names are the same in both."""


def _table_of(subject: str) -> PlainValidator:
    def read(name: object) -> object:
        reader = getattr(import_module(f"machinewright.spec.own.{subject}"), f"read_{subject}")
        return reader(named_file(name))

    return PlainValidator(checked(read))


class Tables(SpecTable):
    """CSV or xlsx files of the user's own."""

    materials: Annotated[Any, _table_of("materials")] = ()
    """A file of further materials."""
    bearings: Annotated[Any, _table_of("bearings")] = ()
    """A file of further bearings, which are tried first."""
    motors: Annotated[Any, _table_of("motors")] = ()
    """A file of further motors, which are tried first."""
    stock: Annotated[Any, _table_of("stock")] = OwnStock()
    """A file of the sizes of plate, bar and tube that the supplier sells."""

    @property
    def rows(self) -> OwnTables:
        return OwnTables(self.materials, self.bearings, self.motors, self.stock)


class Spec(SpecTable):
    """What every kind's spec holds."""

    kind: str
    """Which machine or element this is: one that `machinewright list` names."""
    name: Text = ""
    """The title on the sheets, the report and the page. It follows from the kind when left out."""
    drawing: DrawingTable = Field(default_factory=DrawingTable)
    tables: Tables = Field(default_factory=Tables)
    purchase: PurchaseTable = Field(default_factory=PurchaseTable)
    cost: CostTable | None = None
    """With it, the package holds an estimate of the cost."""
    investment: InvestmentTable | None = None
    """With it, the report appraises the investment."""
    alternatives: AlternativesTable | None = None
    """With it, the report ranks the alternatives in a decision matrix."""
