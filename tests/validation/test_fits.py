import csv
from pathlib import Path

import pytest

from machinewright.errors import InputError, RangeError
from machinewright.standards.fits import fit, general_tolerance, limits
from tests.validation.published import Source

LIMITS = Source("Fits and splines", "ISO 286, from public tables")


def test_the_rule_gives_every_row_of_the_published_limits():
    lines = Path(__file__).with_name("iso286_limits.csv").read_text("utf-8").splitlines()
    table = list(csv.DictReader(lines[1:]))
    assert len(table) > 400
    for row in table:
        expected = float(row["upper_um"]), float(row["lower_um"])
        for size in (float(row["over_mm"]) + 1.01, float(row["up_to_mm"])):
            assert LIMITS.gives("Limits of holes and shafts", limits(size, row["tolerance_class"]), expected, "um"), row


@pytest.mark.parametrize(
    ("size", "classes", "least", "most", "kind"),
    [
        (25, "H7/g6", 0.007, 0.041, "clearance"),  # ISO 286-2
        (25, "H11/c11", 0.110, 0.370, "clearance"),  # The preferred fits of ANSI B4.2, from here on
        (25, "H7/k6", -0.015, 0.019, "transition"),
        (25, "H7/u6", -0.061, -0.027, "interference"),
        (25, "U7/h6", -0.061, -0.027, "interference"),
        (50, "S7/h6", -0.059, -0.018, "interference"),
    ],
)
def test_published_fits(size, classes, least, most, kind):
    found = fit(size, classes)
    assert (found.clearance_min, found.clearance_max, found.kind) == (least, most, kind)


def test_coarse_grades_and_the_exception_to_the_delta_rule():
    assert limits(1.3, "H13") == (0.14, 0)
    assert limits(300, "M6") == (-0.009, -0.041)
    assert str(limits(40, "M7").upper) == "0.0"


@pytest.mark.parametrize("classes", ["g6/H7", "H7", "H7/q6", "H77/g6", "H7/g6/h6", ""])
def test_a_misspelt_fit_is_bad_input(classes):
    with pytest.raises(InputError):
        fit(25, classes)


@pytest.mark.parametrize(("size", "name"), [(501, "H7"), (0, "H7"), (float("nan"), "H7"), (20, "t6"), (20, "j9")])
def test_nothing_is_made_up_past_the_table(size, name):
    with pytest.raises(RangeError):
        limits(size, name)


def test_general_tolerances():
    assert [general_tolerance(size) for size in (0.5, 30, 30.1, 4000)] == [0.1, 0.2, 0.3, 2]
    with pytest.raises(RangeError):
        general_tolerance(3000, "f")


_STEPS = (
    3,
    6,
    10,
    14,
    18,
    24,
    30,
    40,
    50,
    65,
    80,
    100,
    120,
    140,
    160,
    180,
    200,
    225,
    250,
    280,
    315,
    355,
    400,
    450,
    500,
)
_RARER_CLASSES = {
    "a11": "270 270 280 290 290 300 300 310 320 340 360 380 410 460 520 580 660 740 820 920 1050 1200 1350 1500 1650",
    "b11": "140 140 150 150 150 160 160 170 180 190 200 220 240 260 280 310 340 380 420 480 540 600 680 760 840",
    "c11": "60 70 80 95 95 110 110 120 130 140 150 170 180 200 210 230 240 260 280 300 330 360 400 440 480",
    "j5": "2 2 2 3 3 4 4 5 5 7 7 9 9 11 11 11 13 13 13 16 16 18 18 20 20",
    "j6": "2 2 2 3 3 4 4 5 5 7 7 9 9 11 11 11 13 13 13 16 16 18 18 20 20",
    "j7": "4 4 5 6 6 8 8 10 10 12 12 15 15 18 18 18 21 21 21 26 26 28 28 32 32",
    "t6": "41 48 54 66 75 91 104 122 134 146 166 180 196 218 240 268 294 330 360",
    "u6": "18 23 28 33 33 41 48 60 70 87 102 124 144 170 190 210 236 258 284 315 350 390 435 490 540",
    "x6": "20 28 34 40 45 54 64 80 97 122 146 178 210 248 280 310 350 385 425 475 525 590 660 740 820",
    "z6": "26 35 42 50 60 73 88 112 136 172 210 258 310 365 415 465 520 575 640 710 790 900 1000 1100 1250",
    "J6": "2 5 5 6 6 8 8 10 10 13 13 16 16 18 18 18 22 22 22 25 25 29 29 33 33",
    "J7": "4 6 8 10 10 12 12 14 14 18 18 22 22 26 26 26 30 30 30 36 36 39 39 43 43",
    "J8": "6 10 12 15 15 20 20 24 24 28 28 34 34 41 41 41 47 47 47 55 55 60 60 66 66",
}


@pytest.mark.parametrize("name", _RARER_CLASSES)
def test_fundamental_deviations_of_the_rarer_classes(name):
    """ISO 286-1, tables 2 to 5, from a public transcription: in µm, without their signs, ending at 500 mm."""
    printed = [int(cell) * (-1 if name[0] in "abcj" else 1) for cell in _RARER_CLASSES[name].split()]
    found = [limits(size, name)[name[0] not in "abcJ"] for size in _STEPS[-len(printed) :]]
    assert LIMITS.gives("Deviations of the rarer classes", found, printed, "um")
