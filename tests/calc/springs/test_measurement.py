"""Synthetic curves, whose rate and initial tension are known by construction."""

import numpy as np
import pytest

from machinewright.calc.springs.measurement import measure

RATE, TENSION = 4.7, 12.0


def line(x, toe=0.5, rate=RATE, tension=TENSION):
    """The coils open one after another over the toe."""
    return np.where(x > 0, rate * x + tension * np.clip(x / toe, 0, 1), 0.0)


def up(end, count=400, start=0.0):
    return np.linspace(start, end, count)


def there_and_back(cycles):
    x = np.tile(np.concatenate((up(15), up(15)[::-1])), cycles)
    return x, line(x) * np.tile(np.repeat((1, 0.93), 400), cycles)


def yielding(end, hardening):
    x = up(end, 1500)
    return x, np.where(x < 15, line(x), line(15.0) + hardening * RATE * (x - 15))


def spiked():
    force = line(up(15))
    force[[50, 51, 200, 333, 399]] = 0, 300, 0, 900, 0
    return up(15), force


CURVES = {
    "plain": (up(15), RATE * up(15) + TENSION),
    "short toe": (up(15), line(up(15), 0.1)),
    "long toe": (up(15), line(up(15), 3.0)),
    "soft toe": (up(15), RATE * up(15) + TENSION * (1 - np.exp(-up(15) / 0.5))),
    "coarse": (up(15, 16), line(up(15, 16), 1.5)),
    "dense": (up(15, 20_000), line(up(15, 20_000))),
    "slack before zero": (up(15, start=-3), line(up(15, start=-3))),
    "return stroke": there_and_back(1),
    "three cycles": there_and_back(3),
    "yield": yielding(25, 0.2),
    "long yield": yielding(90, 0.05),
    "break": (up(30), line(up(30)) * (up(30) < 15)),
    "outliers": spiked(),
    "negative": (-up(15), -line(up(15))),
    "negative force": (up(15), -line(up(15))),
    "reversed": (up(15)[::-1], line(up(15))[::-1]),
    "shuffled": (shuffled := np.random.default_rng(0).permutation(up(15)), line(shuffled)),
    "coarse steps": (np.round(up(15), 1), np.round(line(up(15)) * 2) / 2),
}


@pytest.mark.parametrize("name", CURVES)
@pytest.mark.parametrize("noise", [0.0, 0.05, 0.4])
def test_rate_and_initial_tension_of_known_curves(name, noise):
    x, force = CURVES[name]
    for seed in range(3):
        test = measure(x, force + np.random.default_rng(seed).normal(0, noise, len(x)))
        allowed = 0.003 + 0.5 * noise / min(len(x), 400) ** 0.5 / 2
        assert test.rate == pytest.approx(RATE, rel=allowed)
        assert test.initial_tension == pytest.approx(TENSION, abs=allowed * RATE * 10)
        assert "doubtful_zero" not in {remark.id for remark in test.remarks}


@pytest.mark.parametrize("noise", [0.0, 0.1])
@pytest.mark.parametrize(("start", "slack", "tare"), [(0, 2, 0), (0, 20, 0), (150, 0, 0), (150, 3, 1.5), (-9, 4, 0)])
def test_slack_moves_the_zero_and_says_so(start, slack, tare, noise):
    x = up(15 + slack, 2000)
    test = measure(x + start, line(x - slack) + tare + np.random.default_rng(1).normal(0, noise, len(x)))
    assert test.rate == pytest.approx(RATE, rel=0.003)
    assert test.zero == pytest.approx(start + slack, abs=0.1)
    assert test.initial_tension == pytest.approx(TENSION, abs=0.5)
    assert "doubtful_zero" in {remark.id for remark in test.remarks}


def test_a_compression_spring_that_closes_solid():
    x = up(22)
    test = measure(x, RATE * x + 300 * np.maximum(x - 20, 0))
    assert test.rate == pytest.approx(RATE, rel=0.002)
    assert test.used[1] < 20


def test_initial_tension_above_all_that_the_stretch_adds():
    test = measure(up(10), line(up(10), 0.3, 1.0, 30.0))
    assert (test.rate, test.initial_tension) == pytest.approx((1, 30), rel=0.002)


def test_a_slight_bow_is_still_a_spring_and_two_rates_are_reported():
    x = up(20)
    assert measure(x, 5 * x * (1 + 0.05 * x / 20)).rate == pytest.approx(5.25, rel=0.02)
    assert "second_straight_part" in {each.id for each in measure(x, 5 * x + 3 * np.maximum(x - 10, 0)).remarks}


@pytest.mark.parametrize("count", [8, 30, 400])
@pytest.mark.parametrize("shape", ["square", "flat", "falling", "noise"])
def test_no_straight_part(shape, count):
    x, chance = up(15, count), np.random.default_rng(2)
    force = {"square": x**2, "flat": 0 * x + 5, "falling": 80 - 4 * x, "noise": chance.uniform(0, 50, count)}[shape]
    test = measure(x, force + chance.normal(0, 0.05, count))
    assert (test.rate, test.initial_tension, test.remarks[-1].id) == (None, None, "no_straight_part")


@pytest.mark.parametrize(
    "points",
    [
        [(5, 35.5), (15, 82.5)],
        [(15, 82.5), (5, 35.5)],
        [(0, 0), (5, 35.5), (15, 82.5)],
        [(0.2, 5), (5, 35.5), (10, 59), (15, 82.5)],
        [(2, 21.4), (5, 35.5), (8, 94.6), (10, 59), (15, 82.5)],
        [(2, 21.4), (5, 35.5), (10, 59), (15, 82.5), (20, 90), (25, 93)],
        [(5, 35.4), (5, 35.6), (15, 82.4), (15, 82.6)],
    ],
)
def test_a_few_readings(points):
    test = measure(*zip(*points, strict=True))
    assert (test.rate, test.initial_tension) == pytest.approx((RATE, TENSION))


def test_force_is_read_from_the_curve_once_it_leaves_the_line():
    assert measure(*yielding(25, 0.2)).force_at(20) == pytest.approx(82.5 + 0.2 * RATE * 5, rel=0.005)
    assert measure(*CURVES["break"]).force_at(20) == 0
    assert measure(*CURVES["plain"]).force_at(30) is None


def test_any_readings_give_a_rising_line_or_a_reason():
    chance = np.random.default_rng(3)
    for _ in range(300):
        count = int(chance.choice([0, 1, 2, 3, 5, 11, 13, 30, 90]))
        x, force = (
            np.round(chance.normal(chance.normal(), 1, count).cumsum() * chance.choice([0, 0.3, 9])) for _ in "xf"
        )
        test = measure(x, force)
        assert test.remarks if test.rate is None else 0 < test.rate < np.inf
