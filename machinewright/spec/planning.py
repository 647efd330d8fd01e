"""The tables that any spec may hold about purchase, cost, the investment and a choice between alternatives."""

from __future__ import annotations

import math
import re
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, model_validator

from machinewright.errors import InputError
from machinewright.language.phrases import Verbatim
from machinewright.spec.fields import File, Number, SpecTable, Text, checked, quantity

MOST_YEARS = 50
_MOST_MONEY = 1e15


def _percentage(given: object) -> float:
    if isinstance(given, str) and (found := re.fullmatch(r"\s*(\d{1,3}(?:[.,]\d+)?)\s*%\s*", given)):
        return float(found[1].replace(",", ".")) / 100
    if isinstance(given, int | float) and not isinstance(given, bool) and 0 <= given < 1:
        return float(given)
    raise InputError(f"{given!r} is not a percentage of zero or more", 'Write it as "15 %", or as 0.15')


def _amount(given: object) -> float:
    if isinstance(given, bool) or not isinstance(given, int | float) or not math.isfinite(given):
        raise InputError(f"{given!r} is not an amount", "Write a plain number such as 1250.50, with no quotes")
    if not 0 <= given <= _MOST_MONEY or 0 < given < 1e-9:
        raise InputError(f"{given} is negative or out of range", f"Give an amount from 0 to {_MOST_MONEY:g}")
    return float(given)


def _yearly(given: object) -> float | tuple[float, ...]:
    if not isinstance(given, list | tuple):
        return _amount(given)
    if not 1 <= len(given) <= MOST_YEARS:
        raise InputError(f"this lists {len(given)} years", f"List from 1 to {MOST_YEARS}")
    return tuple(map(_amount, given))


def _currency(given: str) -> str:
    if not re.fullmatch(r"[A-Za-z]{3}", given):
        raise InputError(f"{given!r} is not a currency's code", 'Write its three letters, such as "USD" or "COP"')
    return Verbatim(given.upper())


def _refuse(problem: str, mend: str, key: str) -> ValueError:
    return ValueError(InputError(problem, mend, key))


Percentage = Annotated[float, BeforeValidator(checked(_percentage))]
Money = Annotated[float, BeforeValidator(checked(_amount))]
Yearly = Annotated[Any, PlainValidator(checked(_yearly))]
Years = Annotated[int, Field(strict=True, ge=1, le=MOST_YEARS)]
Score = Annotated[Number, Field(ge=0, le=1e9)]
Name = Annotated[Text, Field(min_length=1)]


class PurchaseTable(SpecTable):
    stock_length: Annotated[float, quantity("a length", "mm"), Field(ge=100, le=24_000)] = 6000.0
    """The length in which bars and tubes are sold."""
    kerf: Annotated[float, quantity("a length", "mm", "not negative"), Field(le=20)] = 3.0
    """What one square cut of the saw takes."""


class RatesTable(SpecTable):
    saw: Money | None = None
    """An hour at the saw, with its operator."""
    lathe: Money | None = None
    """An hour at the lathe."""
    mill: Money | None = None
    """An hour at the milling machine."""
    welding: Money | None = None
    """An hour of welding."""
    bench: Money | None = None
    """An hour of fitting, painting or inspection."""
    drill: Money | None = None
    """An hour at the drill press. The mill's rate when left out."""
    grinder: Money | None = None
    """An hour at a grinding machine. The mill's rate when left out."""
    cutter: Money | None = None
    """An hour of plasma, flame or laser cutting. The rate of welding when left out."""
    press: Money | None = None
    """An hour at the press brake or the rolls. The rate of welding when left out."""


class CostTable(SpecTable):
    currency: Annotated[str, AfterValidator(checked(_currency))] | None = None
    """The code of the currency of every amount. The price list's when left out, or else USD."""
    price_list: File | None = None
    """A CSV or xlsx file of prices. A relative path starts at the spec's folder."""
    steel_price: Money | None = None
    """The price of a kilogram of any steel that the price list lacks."""
    rates: RatesTable = Field(default_factory=RatesTable)
    """What an hour costs at each machine."""
    engineering: Percentage = 0.0
    """Added, as a share of the direct cost."""
    contingency: Percentage = 0.0
    """Added, as a share of the direct cost with engineering."""
    tax: Percentage = 0.0
    """Added, as a share of all the rest."""


class InvestmentTable(SpecTable):
    amount: Annotated[Money, Field(gt=0)] | None = None
    """What is spent at the start. The estimated cost when left out."""
    income: Yearly
    """What the machine earns or saves: one amount for every year, or a list with one for each year."""
    outlay: Yearly = 0.0
    """What it costs to run: one amount for every year, or a list with one for each year."""
    years: Years | None = None
    """How many years are counted. The length of the lists when left out, or else 10."""
    discount_rate: Percentage | None = None
    """The return that the money must earn each year."""
    risk_premium: Percentage | None = None
    """The return wanted above inflation, from which the discount rate follows."""
    inflation: Percentage | None = None
    """Yearly inflation, which goes with the risk premium."""
    salvage: Money = 0.0
    """What the machine is sold for at the end of the last year."""
    residual: Annotated[Percentage, Field(le=1)] = 0.0
    """The share of the amount that is not depreciated."""
    depreciation_years: Years | None = None
    """The years of straight-line depreciation. The years counted when left out."""

    @property
    def counted_years(self) -> int | None:
        lists = [len(each) for each in (self.income, self.outlay) if isinstance(each, tuple)]
        return self.years or (lists[0] if lists else None)

    @model_validator(mode="after")
    def _require_agreement(self) -> Self:
        for key, amounts in (("income", self.income), ("outlay", self.outlay)):
            if isinstance(amounts, tuple) and len(amounts) != self.counted_years:
                problem = f"this lists {len(amounts)} years, and {self.counted_years} are counted"
                raise _refuse(problem, "Give one amount for each year", key)
        if self.discount_rate is not None and (self.risk_premium, self.inflation) != (None, None):
            mend = "Give either it, or risk_premium with inflation"
            raise _refuse("this also follows from risk_premium and inflation", mend, "discount_rate")
        if (self.risk_premium is None) != (self.inflation is None):
            key = "inflation" if self.inflation is None else "risk_premium"
            raise _refuse("this is missing", "Give risk_premium and inflation together, or only discount_rate", key)
        return self


class CriterionTable(SpecTable):
    name: Name
    """What is judged."""
    weight: Annotated[Score, Field(gt=0)]
    """How much it counts."""
    out_of: Annotated[Score, Field(ge=1e-6)] | None = None
    """The highest score, by which its scores are divided. They count as they are when left out."""


class OptionTable(SpecTable):
    name: Name
    """The alternative."""
    scores: Annotated[tuple[Score, ...], Field(min_length=1)]
    """One for each criterion, in their order. Higher is better."""


class AlternativesTable(SpecTable):
    criteria: Annotated[tuple[CriterionTable, ...], Field(min_length=1, max_length=50)]
    """What the alternatives are judged by."""
    options: Annotated[tuple[OptionTable, ...], Field(min_length=2, max_length=20)]
    """The alternatives, with their scores."""

    @model_validator(mode="after")
    def _require_agreement(self) -> Self:
        for k, option in enumerate(self.options, 1):
            if option.name in [each.name for each in self.options[: k - 1]]:
                raise _refuse(f"two options are called {option.name!r}", "Rename one", f"options.{k}.name")
            if len(option.scores) != len(self.criteria):
                problem = f"there are {len(option.scores)} scores for {len(self.criteria)} criteria"
                raise _refuse(problem, "Give one for each, in their order", f"options.{k}.scores")
            for score, criterion in zip(option.scores, self.criteria, strict=True):
                if criterion.out_of and score > criterion.out_of:
                    problem = f"{score:g} is more than the {criterion.out_of:g} that {criterion.name!r} is out of"
                    raise _refuse(problem, "Correct the score", f"options.{k}.scores")
        return self
