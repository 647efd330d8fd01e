"""The keys that every spec holds, whatever its kind."""

from __future__ import annotations

from importlib import import_module
from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator

from machinewright.spec.fields import SpecTable, Text, checked
from machinewright.spec.files import named_file
from machinewright.spec.planning import AlternativesTable, CostTable, InvestmentTable, PurchaseTable
from machinewright.standards.own import OwnStock, OwnTables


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
