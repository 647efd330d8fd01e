import json
import math
import re
import shutil
import subprocess
from dataclasses import replace

import cadquery as cq
import pytest

from machinewright.calc.trace import Check, Curve, Diagram, Quantity, Trace, Worksheet
from machinewright.drawings.projection.picture import ISOMETRIC, Body, project
from machinewright.errors import NoDesignError
from machinewright.export import findings, typesetting
from machinewright.export.report import maths
from machinewright.export.report.diagrams import Axis, diagram_data
from machinewright.export.report.document import report_data, report_of
from machinewright.export.report.picture import picture_of, with_picture
from machinewright.export.results import json_text, results_of

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not installed")


def read(pdf, *options):
    return subprocess.run(["pdftotext", *options, "-", "-"], input=pdf, capture_output=True).stdout.decode()


@pytest.mark.parametrize(
    ("text", "typeset"),
    [
        ("y = a - (b - c)", "a - (b - c)"),
        ("y = (a + b) * c", "(a + b) thin c"),
        ("y = a * -b", "a thin (-b)"),
        ("y = (a * b)**2", "(a thin b)^(2)"),
        ("y = (a**b)**c", "(a^(b))^(c)"),
        ("y = (-a)**2", "(-a)^(2)"),
        ("y = 2 * (1 / a)", "2 times display(frac(1, a))"),
        ("y = a**(1 / (b * c))", r"a^(1\/(b thin c))"),
        ("y = sqrt(sigma_a / d1)", "sqrt(display(frac(sigma_(a), d_(1))))"),
        ("y = 1e6 * S_ut", '10^(6) thin S_("ut")'),
    ],
)
def test_a_formula_keeps_its_meaning_in_print(text, typeset):
    assert maths.expression(text).text == typeset


def test_values_are_put_in_with_their_units_and_brackets():
    filled = maths.expression("y = d**2 * k", {"d": Quantity(2500, "m"), "k": Quantity(-3, "")})
    assert filled.text == '(2.5 thin upright("m"))^(2) times (-3)'


def test_the_title_page_shows_the_machine_in_isometric():
    picture = picture_of(project([Body(cq.Solid.makeBox(200, 120, 12))], ISOMETRIC))
    xs, ys = zip(*(map(float, line.split()[:2]) for line in picture.splitlines()[1:-1]), strict=True)
    assert (max(xs) - min(xs)) / (max(ys) - min(ys)) == pytest.approx(320 / 2**0.5 / (344 / 6**0.5), rel=0.01)
    assert picture.count(" m") == 9


@needs_poppler
def test_the_picture_fills_the_blank_on_the_title_page(clamp, source):
    def inked(pdf):
        run = subprocess.run(["pdftoppm", "-r", "72", "-l", "1", "-gray", "-"], input=pdf, capture_output=True)
        assert not run.stderr
        return sum(level < 8 for level in run.stdout)

    report = report_of(report_data(clamp(), source))
    # A black square of 100 points is 100 pixels across.
    assert inked(with_picture(report, "0 g 50 50 100 100 re f")) - inked(report) == pytest.approx(100**2, rel=0.03)


def test_a_report_has_the_same_bytes_however_and_after_whatever_it_is_set(clamp, source, monkeypatch):
    report_of(report_data(clamp(force=8000), source))
    after_another = report_of(report_data(clamp(), source))
    monkeypatch.setattr(typesetting, "_MOST_REMEMBERED", 0)
    assert report_of(report_data(clamp(), source)) == after_another


@needs_poppler
def test_the_report_shows_the_working_and_keeps_text_as_text(clamp, source):
    name = '#read("x") *a* $b$ <c> \\'
    text = " ".join(read(report_of(report_data(clamp(name, force=8000), source)), "-layout").split())
    # 8000 × 100 / (4 × 640) = 312.5
    for expected in (name, "312.5 MPa", "125 %", "Use a thicker strap.", "Holes are neglected", "Beam theory"):
        assert expected in text
    assert findings.STAMP in text
    assert findings.REVIEW_NOTICE in text


@needs_poppler
def test_a_long_formula_stays_clear_of_its_result(clamp, source):
    work = Worksheet("Long")
    work.given("Load", "F", 123456, "N*m")
    terms = " + ".join(["F**2"] * 30)
    work.step("Sum", f"y = sqrt(({terms}) / ({terms})) * max({', '.join(['F'] * 30)})", "N*m")
    boxes = read(report_of(report_data(replace(clamp(), calculations=(work.trace(),)), source)), "-bbox")
    right_edges = [float(x) for x in re.findall(r'xMax="([\d.]+)"[^>]*>[^<]*123\.5', boxes)]
    result_column = (210 - 15 - 18) / 25.4 * 72
    assert len(right_edges) > 90
    assert sum(x > result_column for x in right_edges) == 1


def test_diagrams_end_on_round_ticks_and_survive_flat_curves(clamp, source):
    assert [name for _, name in Axis.around([-30, 273], 5, widen=True).ticks()] == ["−100", "0", "100", "200", "300"]
    flat = Diagram("Flat", ("x", "m"), ("y", "N"), (Curve("", (0, 1000, 2000), (0, math.nan, 0)), Curve("", (), ())))
    assert diagram_data(flat)["curves"] == [{"label": "", "points": [(0, 0.5), (1, 0.5)]}]
    bare = replace(clamp(), values={}, choices={}, calculations=(Trace("Bare", (flat,)),))
    assert report_of(report_data(bare, source)).startswith(b"%PDF")


def test_a_check_that_just_fails_never_reads_as_passing():
    check = Check("a", "A", 100.001, 100, "mm")
    assert (findings.percent(check), findings.sides(check)) == ("101 %", ("100.001 mm", "100 mm"))


def test_json_is_strict_and_an_obstacle_is_a_failing_check(clamp):
    checks = Trace("T", (Check("none", "No capacity", 5000, 0, "kN"), Check("free", "Unloaded", 2, math.inf, "")))
    design = replace(clamp(), calculations=(checks,), obstacle=NoDesignError("no chain serves", "Slow it down"))
    found = json.loads(json_text(results_of(design)), parse_constant=pytest.fail)
    assert [(each["id"], each["ok"], each["utilisation"] > 1) for each in found["checks"]] == [
        ("none", False, True),
        ("free", True, False),
        ("no_design", False, True),
    ]
    assert (found["ok"], found["checks"][0]["demand"], found["checks"][2]["mend"]) == (False, 5, "Slow it down")
