"""Adds the cost, the investment and the choice between alternatives to any kind's results."""

from __future__ import annotations

from machinewright.assemblies.results import Results
from machinewright.calc.decision import Criterion, weigh
from machinewright.calc.investment import appraise_investment, rates_text
from machinewright.calc.trace import Worksheet
from machinewright.errors import InputError
from machinewright.language.phrases import joined, listed, phrase
from machinewright.parts.product import Product
from machinewright.spec.common import Spec
from machinewright.spec.planning import AlternativesTable, InvestmentTable
from machinewright.units import HOUR, MONEY, YEAR

_MOST_ROWS_NAMED = 6


def appraise(spec: Spec, product: Product | None, results: Results) -> None:
    """None of these is a check: a machine that does not pay can still be built."""
    if spec.investment and spec.investment.amount is None and spec.cost is None:
        raise InputError("this is missing", "Add it, or add a [cost] table to invest the estimate", "investment.amount")
    if spec.alternatives:
        _choice(spec.alternatives, results)
    total = _cost(spec, product, results) if spec.cost and product else None
    if spec.investment:
        _investment(spec.investment, total, results)


def _cost(spec: Spec, product: Product, results: Results) -> float | None:
    """The total, if no price is missing."""
    from machinewright.planning.cost import Group
    from machinewright.planning.estimate import estimate_of
    from machinewright.planning.shop import shop_plan

    cost = shop_plan(spec, product).cost
    estimate = estimate_of(cost)
    results.add("cost", estimate.trace)
    results.choice("cost.currency", cost.currency)
    if cost.missing:
        results.choice("cost.status", phrase("prices missing: {count}", count=len(cost.missing)))
    else:
        results.choice("cost.status", phrase("complete"))
    if cost.unused:
        rows = [phrase("{line}", line=row.line) for row in cost.unused[:_MOST_ROWS_NAMED]]
        more = ["…"] * (len(cost.unused) > _MOST_ROWS_NAMED)
        results.choice("cost.unused_lines", joined([*rows, *more]))
    for group in Group:
        if all(line.group is not group for line in cost.missing):
            results.value(f"cost.{group.name.lower()}", cost.known(group), MONEY)
    results.value("cost.shop_time", HOUR * sum(line.quantity for line in cost.lines if line.group is Group.LABOUR), "h")
    results.value("cost.missing_prices", len(cost.missing), "")
    results.value("cost.unused_prices", len(cost.unused), "")
    if cost.missing:
        if len(cost.missing) < len(cost.lines):
            results.value("cost.total_so_far", estimate.total, MONEY)
        return None
    results.value("cost.direct", estimate.direct, MONEY)
    results.value("cost.total", estimate.total, MONEY)
    return estimate.total


def _investment(table: InvestmentTable, cost: float | None, results: Results) -> None:
    amount = table.amount or cost
    if not amount:
        work = Worksheet("Investment")
        work.note("It is not worked out, since the cost is not complete. Add the prices, or give investment.amount.")
        results.add("investment", work.trace())
        results.choice("investment.status", "not worked out: the cost is not complete")
        return
    rate: float | tuple[float, float] | None = table.discount_rate
    if table.risk_premium is not None and table.inflation is not None:
        rate = table.risk_premium, table.inflation
    found = appraise_investment(
        amount,
        table.income,
        table.outlay,
        years=table.counted_years,
        rate=rate,
        salvage=table.salvage,
        residual=table.residual,
        depreciation_years=table.depreciation_years,
        currency=results.choices.get("cost.currency", ""),
        amount_source="" if table.amount else "the estimated cost",
    )
    results.add("investment", found.trace)
    results.value("investment.amount", amount, MONEY)
    results.value("investment.discount_rate", found.discount_rate, "%")
    results.value("investment.npv", found.npv, MONEY)
    if len(rates := found.rates_of_return) == 1:
        results.value("investment.irr", rates[0], "%")
    else:
        results.choice("investment.irr", phrase("several: {rates}", rates=rates_text(rates)) if rates else "no IRR")
    for id, years in (("payback", found.payback), ("discounted_payback", found.discounted_payback)):
        if years is None:
            results.choice(f"investment.{id}", "never, in the years counted")
        else:
            results.value(f"investment.{id}", years * YEAR, "year")
    results.value("investment.benefit_cost", found.benefit_cost, "")
    results.value("investment.depreciation", found.depreciation, MONEY)


def _choice(table: AlternativesTable, results: Results) -> None:
    criteria = [Criterion(each.name, each.weight, each.out_of) for each in table.criteria]
    decision = weigh(criteria, {option.name: option.scores for option in table.options})
    results.add("alternatives", decision.trace)
    results.choice("alternatives.best", listed(decision.best))
    for k, total in enumerate(decision.totals, 1):
        results.value(f"alternatives.options.{k}.total", total, "")
