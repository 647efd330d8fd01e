"""A published study of 96 extension springs from eight workshops: its first spring, from three of the shops.

It prints each specimen's rate and initial tension, and the rate's deviation from the calculated 4.6875 N/mm.
The two points of each test are worked back from those figures.
"""

import pytest

from machinewright.export.spring_test.batch import batch_of, batch_results, drawn_spring
from tests.designing import designed

SPEC = """kind = "extension-spring"
duty.max_force = "61 N"
[spring]
shear_modulus = "81 GPa"
wire_diameter = "2 mm"
outside_diameter = "14 mm"
body_coils = 20
active_coils = 20
hook_bend_radius = "3 mm"
initial_tension = "6.1 N"
"""
MEASURED = {
    "T1": [(5.05, 7.7, 4.71), (5.06, 7.9, 17.24), (4.90, 4.5, 19.03)],
    "T2": [(4.49, -4.2, 7.88), (4.67, -0.4, 1.88), (4.72, 0.7, 9.08)],
    "T5": [(3.05, -34.9, 11.60), (3.48, -25.8, 2.06), (3.67, -21.7, 3.19)],
}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    rows = [
        f"{k},{shop},{s},{tension + rate * s:.2f}"
        for shop, specimens in MEASURED.items()
        for k, (rate, _, tension) in enumerate(specimens, 1)
        for s in (5, 15)
    ]
    path = tmp_path_factory.mktemp("study") / "study.csv"
    path.write_text("\n".join(["specimen,supplier,extension (mm),force (N)", *rows]))
    return batch_results(batch_of([path], drawn_spring(designed(SPEC))))


def test_rates_tensions_and_deviations(results):
    assert results["spring"]["rate"] == pytest.approx(4.6875)
    printed = [figures for specimens in MEASURED.values() for figures in specimens]
    for found, (rate, deviation, tension) in zip(results["specimens"], printed, strict=True):
        # Half of the last printed digit.
        assert (found["rate"], found["initial_tension"]) == pytest.approx((rate, tension), abs=0.005)
        assert 100 * found["checks"][0]["deviation"] == pytest.approx(deviation, abs=0.05)


def test_only_the_shop_that_is_far_off_fails_on_rate(results):
    assert [each["checks"][0]["ok"] for each in results["specimens"]] == [True] * 6 + [False] * 3


def test_too_much_initial_tension_fails_the_working_load(results):
    # At (61 - 6.1) / 4.6875 = 11.71 mm, T1's second spring pulls 17.24 + 5.06 * 11.71 = 76.5 N.
    check = results["specimens"][1]["checks"][-1]
    assert (check["id"], check["ok"], check["measured"]) == ("force_2", False, pytest.approx(76.5, abs=0.05))


def test_suppliers_are_ranked(results):
    assert [(each["name"], each["passed"]) for each in results["suppliers"]] == [("T2", 3), ("T1", 1), ("T5", 0)]
    rate = results["suppliers"][2]["rate"]
    # The deviations from 3.40 are -0.35, 0.08 and 0.27.
    assert (rate["mean"], rate["standard_deviation"]) == pytest.approx((3.40, (0.2018 / 2) ** 0.5))
