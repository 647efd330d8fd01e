import math
import random

import pytest

from machinewright.planning.packing import Piece, pack


def lengths(sizes, stock=6000, kerf=3):
    return [[piece.length for piece in bar] for bar in pack([Piece("a", size) for size in sizes], stock, kerf).bars]


@pytest.mark.parametrize(
    ("sizes", "kerf", "bars"),
    [([3000, 3000], 3, 2), ([3000, 3000], 0, 1), ([3000, 2997], 3, 1), ([3000, 2997.1], 3, 2), ([6000], 3, 1)],
)
def test_a_kerf_lies_between_pieces_but_not_after_the_end_of_the_bar(sizes, kerf, bars):
    assert len(lengths(sizes, kerf=kerf)) == bars


def test_a_mitre_takes_a_wider_cut_of_its_own():
    mitred = Piece("a", 1000, (math.pi / 4, math.pi / 3))
    assert mitred.room(3) == pytest.approx(1000 + 3 * math.sqrt(2) + 6)


def test_a_piece_longer_than_the_stock_is_set_apart():
    packing = pack([Piece("long", 6001), Piece("short", 100)], 6000, 3)
    assert ([piece.label for piece in packing.too_long], len(packing.bars)) == (["long"], 1)


def test_it_finds_two_full_bars_where_first_fit_takes_three():
    assert sorted(lengths([2400, 2400, 1800, 1800, 1800, 1800], kerf=0)) == [[2400, 1800, 1800]] * 2


def test_every_piece_is_cut_once_and_no_bar_is_overfull():
    chance = random.Random(7)
    for _ in range(40):
        sizes = [round(chance.uniform(20, 4000), 1) for _ in range(chance.randint(1, 40))]
        bars = lengths(sizes)
        assert sorted(size for bar in bars for size in bar) == sorted(sizes)
        assert all(sum(bar) + 3 * (len(bar) - 1) <= 6000 + 1e-6 for bar in bars)
        assert sum(sum(bar) + 3 * len(bar) <= 3000 for bar in bars) <= 1
