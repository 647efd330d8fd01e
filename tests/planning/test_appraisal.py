"""Cost, investment and choice, from a spec to its results."""

import math
from pathlib import Path

import pytest

from machinewright.assemblies import kinds
from machinewright.assemblies.loading import load_design
from machinewright.calc.investment import payback, rates_of_return
from machinewright.calc.trace import Diagram, Note
from machinewright.errors import InputError
from machinewright.export.report.document import report_data, report_of
from machinewright.export.results import results_of
from machinewright.language.translation import recording_gaps
from machinewright.planning.cost import Group
from machinewright.planning.shop import shop_plan

RATES = "rates = {saw = 10, lathe = 10, mill = 10, welding = 10, bench = 10}"
LISTED = '[cost]\nprice_list = "prices.csv"\n'
BOUGHT = "item,price\nSH-010,7\nSH-011,5\nSH-020,1\nSH-021,1\nSH-050,0\n"
CHOICE = "[alternatives]\ncriteria = [{{name = 'a', weight = 1, out_of = 9}}]\noptions = [{}]"


@pytest.fixture
def shaft(tmp_path):
    """The shaft's template with more tables: Ø40 bar (270 + 3 + 30 mm, so 350), two bearings, two keys and a ring."""

    def load(tables, prices=""):
        (tmp_path / "prices.csv").write_text(prices, "utf-8")
        (tmp_path / "spec.toml").write_text(f"{kinds.template('shaft')}\n{tables}", "utf-8")
        return load_design(tmp_path / "spec.toml")[0]

    return load


def found(design):
    results = results_of(design)
    return {id: each["value"] for id, each in results["values"].items()} | results["choices"]


def cost_of(design):
    return shop_plan(design.spec, design.product).cost


def notes(design):
    return " ".join(each.text for each in design.calculations[-1].entries if isinstance(each, Note))


def test_the_shares_are_taken_one_on_another(shaft):
    shares = 'engineering = "10 %"\ncontingency = 0.05\ntax = "19%"'
    values = found(shaft(f"{LISTED}steel_price = 3\n{RATES}\n{shares}", BOUGHT))
    direct = 3 * math.pi * 20**2 * 350 * 7.85e-6 + 14 + 10 * values["cost.shop_time"]
    assert values["cost.total"] == pytest.approx(direct * 1.1 * 1.05 * 1.19, abs=1e-3)
    assert (values["cost.status"], values["cost.missing_prices"]) == ("complete", 0)


def test_a_missing_price_leaves_no_total_and_no_investment(shaft):
    design = shaft(f"{LISTED}[investment]\nincome = 100", BOUGHT.replace("SH-010,7", "SH-010,"))
    values = found(design)
    assert not {"cost.total", "cost.bought", "investment.npv"} & set(values)
    assert (values["cost.missing_prices"], values["cost.total_so_far"] > 7) == (1, True)
    assert "not complete" in values["investment.status"]
    assert design.ok


def test_the_complete_cost_is_what_is_invested(shaft):
    design = shaft(f"{LISTED}[investment]\nincome = 100\nyears = 2\ndiscount_rate = 0\nsalvage = 30", BOUGHT)
    assert found(design)["investment.npv"] == pytest.approx(230 - found(design)["cost.total"])
    assert any(isinstance(each, Diagram) for each in design.calculations[-1].entries)


def test_defaults_are_assumed_and_only_in_dollars(shaft):
    dollars = shaft("[cost]\nrates.saw = 5")
    assumed = {each["what"]: each["value"] for each in results_of(dollars)["assumptions"]}
    assert (assumed["Lathe, an hour, USD"], assumed["Price of a kilogram of steel, USD"]) == ("14.77", "2.25")
    assert "Saw, an hour, USD" not in assumed
    for design in (shaft('[cost]\ncurrency = "cop"'), shaft(LISTED, "item;precio (COP)\nnothing;5\n")):
        assert cost_of(design).currency == "COP"
        assert all(line.price is None for line in cost_of(design).lines)
        assert "cost.total_so_far" not in found(design)


@pytest.mark.parametrize(
    ("rows", "amount"),
    [
        (["AISI 1045 CD,,kg,2"], 2 * math.pi * 20**2 * 350 * 7.85e-6),
        (["Round bar 40,,each,9"], 9),
        (["AISI 1045 CD,,kg,2", "round bar 40,,m,50"], 17.5),
        (["round bar 40,,m,50", "Barra redonda Ø40,aisi 1045 cd,m,100"], 35),
        (["Round bar Ø4,,m,1", "Round bar Ø40,S235,m,1"], 2.25 * math.pi * 20**2 * 350 * 7.85e-6),
    ],
)
def test_the_most_exact_row_prices_the_stock_and_the_others_are_reported(shaft, rows, amount):
    plain = cost_of(shaft("[cost]")).lines[0].material
    text = "\n".join(rows).replace("AISI 1045 CD", plain).replace("aisi 1045 cd", plain.lower())
    design = shaft(LISTED, f"item,material,unit,price\n{text}\n")
    cost = cost_of(design)
    assert cost.known(Group.STOCK) == pytest.approx(amount, rel=1e-5)
    assert len(cost.unused) == found(design)["cost.unused_prices"] == len(rows) - (not cost.lines[0].assumed)


@pytest.mark.parametrize(
    ("tables", "prices", "words"),
    [
        (LISTED, "item,price\nSH-010,-1\n", "negative"),
        (LISTED, "item,price\nSH-010,cheap\nSH-011,2\n", "cheap"),
        (LISTED, "item,price\nSH-010,1\nsh 010,2\n", "another price"),
        (LISTED, "item,price\nRound bar 40,1\n", "has no unit"),
        (LISTED, "item,unit,price\nSH-010,box,1\n", "cannot be priced by 'box'"),
        (LISTED + 'currency = "USD"', "item,price\nSH-010,€ 4\n", "is in EUR"),
        (LISTED, "item,price (pesos)\nSH-010,4\n", "in pesos"),
        (LISTED, "item,price,currency\nSH-010,4,USD\nSH-011,4,MXN\n", "MXN and USD"),
        ('[cost]\nprice_list = "none.csv"', "", "no file"),
        ("[cost]\ntax = 19", "", '"15 %"'),
        ("[cost]\nsteel_price = nan", "", "not an amount"),
        ("[cost]\nrates.late = 3", "", "Did you mean lathe"),
        ("[investment]\nincome = 5", "", "investment.amount"),
        ("[investment]\namount = 0\nincome = 5", "", "investment.amount"),
        ("[investment]\namount = 9\nincome = [1, 2]\nyears = 3", "", "investment.income"),
        ("[investment]\namount = 9\nincome = 1\ninflation = 0.1", "", "investment.risk_premium"),
        (CHOICE.format("{name = 'x', scores = [1]}, {name = 'y', scores = [1, 2]}"), "", "options.2.scores"),
        (CHOICE.format("{name = 'x', scores = [10]}, {name = 'y', scores = [1]}"), "", "more than the 9"),
        (CHOICE.format("{name = 'x', scores = [1]}, {name = 'x', scores = [1]}"), "", "two options"),
    ],
)
def test_bad_input_names_its_cause(shaft, tables, prices, words):
    with pytest.raises(InputError) as raised:
        shaft(tables, prices)
    assert words in str(raised.value)


def test_no_irr_and_never_paying_back_are_said(shaft):
    design = shaft("[investment]\namount = 100\nincome = 5\noutlay = 8\nyears = 4")
    assert (found(design)["investment.irr"], "never" in found(design)["investment.payback"]) == ("no IRR", True)
    assert "There is no IRR" in notes(design)
    assert "not paid back by the end of year 4" in notes(design)


def test_several_irrs_are_all_given(shaft):
    """-100 + 230 x - 132 x² is zero at x = 1/1.1 and 1/1.2."""
    design = shaft("[investment]\namount = 100\nincome = [230, 0]\noutlay = [0, 132]")
    assert found(design)["investment.irr"] == "several: 10 %; 20 %"
    assert "several IRRs" in notes(design)


@pytest.mark.parametrize(
    ("flows", "rates"), [([-100, 50], [-0.5]), ([-1, 2, -1], [0]), ([-100, 0, 0], []), ([-1, 0, 4, 0], [1])]
)
def test_rates_of_return(flows, rates):
    assert rates_of_return(flows) == pytest.approx(rates, abs=1e-6)


def test_payback_counts_only_once_it_lasts():
    assert (payback([-100, 150, -100, 100]), payback([-100, 50, 50]), payback([-100, 150, -60])) == (2.5, 2, None)


def test_a_tie_names_both(shaft):
    design = shaft(CHOICE.format("{name = '=1+1', scores = [4]}, {name = '{x}', scores = [4]}"))
    assert found(design)["alternatives.best"] == "=1+1 and {x}"
    assert "tie" in notes(design)


def test_the_example_is_priced_in_full_and_reported_in_spanish():
    example = Path(__file__).parents[2] / "examples" / "costed-edge-rounder.toml"
    design, source = load_design(example, ["drawing.language=es"])
    values = found(design)
    assert (values["cost.status"], values["cost.unused_prices"]) == ("complete", 0)
    assert values["investment.amount"] == values["cost.total"]
    with recording_gaps() as gaps:
        data = report_data(design, source)
    chapters = data["calculations"][-3:]
    assert [each["title"] for each in chapters] == ["Selección de alternativas", "Estimación del costo", "Inversión"]
    assert not gaps
    assert report_of(data | {"calculations": chapters, "checks": [], "assumptions": []}).startswith(b"%PDF")
