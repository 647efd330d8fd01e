"""The investments and decision matrices printed in published student designs of these machines.

Each tolerance is half of the last digit printed, or a cent where the source rounds each year's figure.
"""

import pytest

from machinewright.assemblies import kinds
from machinewright.export.results import results_of
from machinewright.spec.load import spec_from_text


def results(tables):
    found = results_of(kinds.design(spec_from_text(f"{kinds.template('plate')}\n{tables}", kinds.spec_model)))
    return {id: each["value"] for id, each in found["values"].items()} | found["choices"]


def investment(**keys):
    found = results("[investment]\n" + "\n".join(f"{key} = {value!r}" for key, value in keys.items()))
    return {id.removeprefix("investment."): value for id, value in found.items()}


def test_level_income_and_outlay():
    found = investment(amount=8355.78, income=6452.24, outlay=1411.43, years=10, discount_rate="15 %")
    assert found["npv"] == pytest.approx(16942.86, abs=0.02)
    assert found["irr"] == pytest.approx(59.8, abs=0.05)
    assert found["benefit_cost"] == pytest.approx(2.10, abs=0.005)


@pytest.mark.parametrize(("rate", "npv", "within"), [(0.15, 2469.40, 0.01), (0.145, 2527.5, 0.05)])
def test_uneven_years(rate, npv, within):
    """The source says 14.5 %, but its NPV is that at 15 %."""
    found = investment(amount=2172.16, income=[1120, 1420, 1480, 1600, 1420], discount_rate=rate)
    assert found["npv"] == pytest.approx(npv, abs=within)
    assert found["irr"] == pytest.approx(54.23, abs=0.005)


def test_straight_line_depreciation():
    found = investment(amount=2172.76, income=1000, years=5, residual="10 %")
    assert found["depreciation"] == pytest.approx(391.10, abs=0.005)


def test_hurdle_rate():
    found = investment(amount=1, income=1, risk_premium="10 %", inflation="4,13 %")
    assert found["discount_rate"] == pytest.approx(14.5, abs=0.05)


def test_payback():
    assert investment(amount=6809690.19, income=3018400)["payback"] == pytest.approx(2.26, abs=0.005)


def matrix(criteria, *scores):
    options = ", ".join(f'{{name = "{name}", scores = {each}}}' for name, each in zip("ABC", scores, strict=False))
    found = results(f"[alternatives]\ncriteria = [{', '.join(criteria)}]\noptions = [{options}]")
    return [found[f"alternatives.options.{k + 1}.total"] for k in range(len(scores))], found["alternatives.best"]


def test_weights_that_do_not_add_up_to_one():
    criteria = [f'{{name = "c{k}", weight = {weight}}}' for k, weight in enumerate((0.9, 0.8, 0.7, 0.8, 0.7))]
    totals, best = matrix(criteria, [8, 4, 8, 8, 6], [6, 7, 6, 7, 7], [6, 7, 6, 7, 9])
    assert (totals, best) == (pytest.approx([26.6, 25.7, 27.1]), "C")


def test_scores_out_of_a_maximum():
    criteria = ['{name = "Technical", weight = 0.6, out_of = 90}', '{name = "Cost", weight = 0.4}']
    totals, best = matrix(criteria, [81, 0.7], [69.5, 0.6])
    assert (totals, best) == (pytest.approx([0.82, 0.70], abs=0.005), "A")
