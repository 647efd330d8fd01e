"""Whether a machine pays: present value, rate of return, payback and depreciation.

Cash flows at the end of each year, before income tax. The formulas are the usual ones of engineering economy.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from machinewright.calc.trace import Curve, Diagram, Trace, Worksheet
from machinewright.language.phrases import joined, phrase
from machinewright.units import MONEY, quantity_text

_SOURCE = "engineering economy, with cash flowing at the end of each year"
_ASSUMED_RATE, _ASSUMED_YEARS = 0.10, 10
_NOT_GIVEN = "not given in the spec"

Amounts = float | tuple[float, ...]


@dataclass(frozen=True)
class Investment:
    """`rates_of_return` holds every rate at which the NPV is zero. A payback is None where it never comes."""

    discount_rate: float
    npv: float
    benefit_cost: float
    rates_of_return: tuple[float, ...]
    payback: float | None
    discounted_payback: float | None
    depreciation: float
    trace: Trace


def rates_of_return(flows: Sequence[float]) -> tuple[float, ...]:
    """Every rate above -100 % at which the flows of years 0, 1, 2... are worth nothing, lowest first.

    >>> [round(rate, 6) for rate in rates_of_return([-100, 230, -132])]
    [0.1, 0.2]
    """
    import numpy as np

    # The flows are the coefficients of a polynomial in 1 + rate. A double root comes out as a close pair.
    roots = sorted(float(each.real) for each in np.roots(flows) if each.real > 1e-9 and abs(each.imag) < 1e-6)
    return tuple(root - 1 for k, root in enumerate(roots) if not k or root - roots[k - 1] > 1e-6)


def payback(flows: Sequence[float]) -> float | None:
    """The years after which the running total stays at zero or above, with each year's cash spread over that year."""
    totals = list(accumulate(flows))
    owing = [year for year, total in enumerate(totals) if total < -1e-12 * abs(flows[0])]
    if owing and owing[-1] == len(flows) - 1:
        return None
    return owing[-1] - totals[owing[-1]] / flows[owing[-1] + 1] if owing else 0.0


def appraise_investment(
    amount: float,
    income: Amounts,
    outlay: Amounts = 0.0,
    *,
    years: int | None = None,
    rate: float | tuple[float, float] | None = None,
    salvage: float = 0.0,
    residual: float = 0.0,
    depreciation_years: int | None = None,
    currency: str = "",
    amount_source: str = "",
) -> Investment:
    """`rate` is the discount rate, or the risk premium and the inflation that make it. `amount` is above zero."""
    work = Worksheet("Investment", _SOURCE)
    if currency:
        work.note(phrase("Amounts are in {currency}.", currency=currency))
    work.given("Amount invested", "I", amount, MONEY, amount_source)
    if years:
        work.given("Years counted", "n", years, "")
    else:
        years = int(work.assume("Years counted", "n", _ASSUMED_YEARS, "", _NOT_GIVEN))
    work.given("Residual value, as a share", "r", residual, "%")
    work.given("Years of depreciation", "n_d", depreciation_years or years, "")
    i = _discount_rate(work, rate)

    earned, spent = ([*each] if isinstance(each, tuple) else [each] * years for each in (income, outlay))
    earned, spent = [0.0, *earned[:-1], earned[-1] + salvage], [amount, *spent]
    flows = [a - b for a, b in zip(earned, spent, strict=True)]
    present = _discounted(flows, i)
    _cash_flow(work, earned, spent, flows, present)
    if salvage:
        work.note(phrase("The last year's income includes a sale for {sum}.", sum=quantity_text(salvage, MONEY)))
    summed = "each year's, discounted"
    work.given("Present value of the income", "B", sum(_discounted(earned, i)), MONEY, summed)
    work.given("Present value of the outlay", "C", sum(_discounted(spent, i)[1:]), MONEY, summed)
    npv = work.step("Net present value (NPV)", "NPV = B - C - I", MONEY)
    ratio = work.step("Benefit over cost", "R_bc = B / (I + C)", "")
    depreciation = work.step("Straight-line depreciation each year", "D = I * (1 - r) / n_d", MONEY)
    rates, simple, discounted = rates_of_return(flows), payback(flows), payback(present)
    if len(rates) == 1:
        work.given("Internal rate of return (IRR)", "IRR", rates[0], "%", "NPV = 0")
    if simple is not None:
        work.given("Years to pay back", "t_p", simple, "")
    if discounted is not None:
        work.given("Years to pay back, discounted", "t_d", discounted, "")
    for finding in _findings(npv, i, rates, simple, discounted, years):
        work.note(finding)
    work.note("Income tax is left out, so depreciation and the residual value do not enter the cash flow.")
    return Investment(i, npv, ratio, rates, simple, discounted, depreciation, work.trace())


def _discount_rate(work: Worksheet, rate: float | tuple[float, float] | None) -> float:
    if rate is None:
        return work.assume("Discount rate", "i", _ASSUMED_RATE, "%", _NOT_GIVEN)
    if not isinstance(rate, tuple):
        return work.given("Discount rate", "i", rate, "%")
    work.given("Risk premium", "p", rate[0], "%")
    work.given("Inflation", "f", rate[1], "%")
    return work.step("Discount rate", "i = p + f + p * f", "%")


def _discounted(amounts: Sequence[float], rate: float) -> list[float]:
    return [amount / (1 + rate) ** year for year, amount in enumerate(amounts)]


def _cash_flow(work: Worksheet, earned: list[float], spent: list[float], net: list[float], now: list[float]) -> None:
    years = tuple(map(float, range(len(net))))
    total, present_total = tuple(accumulate(net)), tuple(accumulate(now))
    headings = "Income", "Outlay", "Net cash flow", "Running total", "Present value", "Discounted total"
    columns = [("Year", ""), *((heading, MONEY) for heading in headings)]
    work.table("Cash flow", columns, zip(years, earned, spent, net, total, now, present_total, strict=True))
    # Each year's cash is drawn as a bar about its year.
    scale, money = (1e6, "Money, in millions") if max(map(abs, total)) >= 5e6 else (1.0, "Money")
    bars = [
        (min(max(year + side, 0), years[-1]), height / scale)
        for year, flow in zip(years, net, strict=True)
        for side, height in ((-0.15, 0.0), (-0.15, flow), (0.15, flow), (0.15, 0.0))
    ]
    curves = (
        Curve("Net cash flow", tuple(x for x, _ in bars), tuple(y for _, y in bars)),
        Curve("Running total", years, tuple(each / scale for each in total)),
        Curve("Discounted total", years, tuple(each / scale for each in present_total)),
    )
    back = payback(net)
    work.add(Diagram("Cash flow", ("Year", ""), (money, MONEY), curves, ((back, "Paid back"),) if back else ()))


def rates_text(rates: Sequence[float]) -> str:
    return joined((quantity_text(rate, "%") for rate in rates), "; ")


def _findings(
    npv: float, rate: float, rates: Sequence[float], simple: float | None, discounted: float | None, years: int
) -> list[str]:
    wanted = quantity_text(rate, "%")
    found: list[str] = [phrase("The investment falls short of the {rate} that it must earn.", rate=wanted)]
    if npv > -0.005:
        found = [phrase("The investment earns the {rate} that it must, or more.", rate=wanted)]
    if not rates:
        found.append("There is no IRR: no rate makes the NPV zero.")
    elif len(rates) > 1:
        found.append(phrase("There are several IRRs ({rates}), so judge it by the NPV.", rates=rates_text(rates)))
    if simple is None:
        found.append(phrase("It has not paid back by the end of year {years}.", years=years))
    elif discounted is None:
        found.append(phrase("Discounted, it has not paid back by the end of year {years}.", years=years))
    return found
