"""The investments and decision matrices printed in published student designs of these machines.

Each tolerance is half of the last digit printed, or a cent where the source rounds each year's figure.
"""

import pytest

from machinewright.assemblies import kinds
from machinewright.export.results import results_of
from tests.designing import designed
from tests.validation.published import APPRAISALS


def results(tables):
    found = results_of(designed(f"{kinds.template('plate')}\n{tables}"))
    return {id: each["value"] for id, each in found["values"].items()} | found["choices"]


def investment(**keys):
    found = results("[investment]\n" + "\n".join(f"{key} = {value!r}" for key, value in keys.items()))
    return {id.removeprefix("investment."): value for id, value in found.items()}


def test_level_income_and_outlay():
    found = investment(amount=8355.78, income=6452.24, outlay=1411.43, years=10, discount_rate="15 %")
    assert APPRAISALS.gives("Net present value, level years", found["npv"], 16942.86, abs=0.02)
    assert APPRAISALS.gives("Its rate of return", found["irr"] / 100, 59.8, "%", abs=0.05)
    assert APPRAISALS.gives("Its benefit over cost", found["benefit_cost"], 2.10, abs=0.005)


def test_uneven_years():
    flows = {"amount": 2172.16, "income": [1120, 1420, 1480, 1600, 1420]}
    found, stated = investment(**flows, discount_rate=0.15), investment(**flows, discount_rate=0.145)
    assert APPRAISALS.gives("Net present value, uneven years at 15 %", found["npv"], 2469.40, abs=0.01)
    assert stated["npv"] == pytest.approx(2527.5, abs=0.05)
    why = "It states 14.5 %, and works at 15 %."
    assert APPRAISALS.differs("Net present value", stated["npv"], 2469.40, why=why)
    assert APPRAISALS.gives("Their rate of return", found["irr"] / 100, 54.23, "%", abs=0.005)


def test_straight_line_depreciation():
    found = investment(amount=2172.76, income=1000, years=5, residual="10 %")
    assert APPRAISALS.gives("Yearly depreciation", found["depreciation"], 391.10, abs=0.005)


def test_hurdle_rate():
    found = investment(amount=1, income=1, risk_premium="10 %", inflation="4,13 %")
    assert APPRAISALS.gives("Hurdle rate", found["discount_rate"] / 100, 14.5, "%", abs=0.05)


def test_payback():
    assert APPRAISALS.gives(
        "Years to pay back", investment(amount=6809690.19, income=3018400)["payback"], 2.26, abs=0.005
    )


def matrix(criteria, *scores):
    options = ", ".join(f'{{name = "{name}", scores = {each}}}' for name, each in zip("ABC", scores, strict=False))
    found = results(f"[alternatives]\ncriteria = [{', '.join(criteria)}]\noptions = [{options}]")
    return [found[f"alternatives.options.{k + 1}.total"] for k in range(len(scores))], found["alternatives.best"]


def test_weights_that_do_not_add_up_to_one():
    criteria = [f'{{name = "c{k}", weight = {weight}}}' for k, weight in enumerate((0.9, 0.8, 0.7, 0.8, 0.7))]
    totals, best = matrix(criteria, [8, 4, 8, 8, 6], [6, 7, 6, 7, 7], [6, 7, 6, 7, 9])
    assert APPRAISALS.gives("Totals of a decision matrix", totals, [26.6, 25.7, 27.1])
    assert best == "C"


def test_scores_out_of_a_maximum():
    criteria = ['{name = "Technical", weight = 0.6, out_of = 90}', '{name = "Cost", weight = 0.4}']
    totals, best = matrix(criteria, [81, 0.7], [69.5, 0.6])
    assert APPRAISALS.gives("Totals of scores out of a maximum", totals, [0.82, 0.70], abs=0.005)
    assert best == "A"
