"""The PDF and the SVG are plotted from the marks. ezdxf's own rendering of the DXF says what they must show."""

import io
import math
import re
import shutil
import subprocess

import numpy as np
import pytest
import typst
from ezdxf.addons.drawing import Frontend, RenderContext, config, layout, svg
from ezdxf.fonts import fonts
from ezdxf.math import BoundingBox2d
from matplotlib.image import imread
from scipy.ndimage import binary_dilation

from machinewright.drawings.finishing import sheet_of
from machinewright.drawings.font import font_folder
from machinewright.drawings.marks import Fill, Group, Hatch, Measure, Pen, Text, arc, arrowhead, rectangle, stroke
from machinewright.drawings.pdf import pdf_of
from machinewright.drawings.plot import hatch_lines
from machinewright.language.translation import speaking
from machinewright.parts.contour import Contour
from tests.drawings.audit import document_of, words_on

SCALE = 0.2
MARKS = [
    rectangle((0, 0, 297, 210), Pen.HATCH),
    *(stroke([(10, 10 + 4 * k), (90, 15 + 4 * k)], pen) for k, pen in enumerate(Pen)),
    stroke(Contour.slot(20, 40, (140, 40), 0.4), Pen.OUTLINE),
    stroke(arc((230, 50), 40, 0.5, 5.5), Pen.THIN),
    stroke(Contour.circle(30, (230, 50)), Pen.OUTLINE),
    Hatch((stroke(Contour.rectangle(60, 40, 8, (45, 100))), stroke(Contour.circle(20, (45, 100)))), 2.1, 3.0),
    Hatch((stroke(Contour.circle(30, (110, 100))), stroke(Contour.circle(20, (110, 100)))), 0.0, 0.0),
    Fill(((150, 90), (170, 90), (165, 110), (155, 105))),
    Group((arrowhead((200, 110), 0.7, 12), Text((210, 110), "Ø25 ±0.1 ñ Á ½ ×45°", 5))),
    Text((150, 140), r"{\P} <b> (a) 50% ^J", 5, "centre"),
    Text((280, 200), "Turned", 5, "right", math.pi / 2),
    Text((20, 160), "Sloping", 7, angle=0.4),
    Text((120, 180), "STAMP", 7, pen=Pen.STAMP),
]


def pixels(content, path):
    path.write_bytes(content)
    page = path.with_suffix(".typ")
    page.write_text(f'#set page(width: 297mm, height: 210mm, margin: 0mm)\n#image("{path.name}", width: 100%)')
    png = typst.compile(page, format="png", ppi=127, ignore_system_fonts=True)
    return imread(io.BytesIO(png))


def rendered_by_ezdxf(sheet):
    fonts.font_manager.scan_folder(font_folder())
    document, backend = document_of(sheet), svg.SVGBackend()
    settings = config.Configuration(background_policy=config.BackgroundPolicy.WHITE)
    Frontend(RenderContext(document), backend, settings).draw_layout(document.modelspace())
    return backend.get_string(layout.Page(297, 210), render_box=BoundingBox2d([(0, 0), (297 / SCALE, 210 / SCALE)]))


@pytest.mark.parametrize("kind", ["pdf", "svg"])
def test_a_plot_shows_just_what_the_dxf_does(kind, tmp_path):
    sheet = sheet_of(MARKS, "A4", SCALE)
    ours = pixels(pdf_of([sheet]) if kind == "pdf" else sheet.svg.encode(), tmp_path / f"ours.{kind}")
    theirs = pixels(rendered_by_ezdxf(sheet).encode(), tmp_path / "theirs.svg")
    # The red channel holds only black ink, and the green one red ink too. A pixel is 0.2 mm.
    for channel in (0, 1):
        for one, other in ((ours, theirs), (theirs, ours)):
            inked, near = one[..., channel] < 0.6, binary_dilation(other[..., channel] < 0.9, np.ones((3, 3)))
            assert inked.sum() > 30_000
            assert not (inked & ~near).any()


def test_hatching_leaves_a_hole_clear():
    loops = stroke(Contour.rectangle(40, 40, centre=(0, 0.5))), stroke(Contour.rectangle(20, 20, centre=(0, 0.5)))
    length = sum(math.dist(*line) for line in hatch_lines(Hatch(loops, 0.0, 2.0)))
    assert length == pytest.approx((40**2 - 20**2) / 2)


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not installed")
def test_text_stays_text_in_a_pdf_even_in_letters_that_the_font_lacks():
    lines = ["a) Tj ET (\\", "Eje ñ Ø25", "巻上機", "😀 smile"]
    sheets = [sheet_of([Text((20, 100), line)], "A4", 1) for line in lines]
    run = subprocess.run(["pdftotext", "-", "-"], input=pdf_of(sheets), capture_output=True)
    assert (re.split(r"\s*\f", run.stdout.decode())[:-1], run.stderr) == (lines, b"")


@pytest.mark.parametrize("line", ["x" * 250, "x" * 251, "x" * 249 + "^y" + "z" * 300])
def test_a_long_line_reads_back_from_the_dxf(line):
    sheet = sheet_of([Text((0, 0), line)], "A4", 1)
    assert words_on(sheet) == [line]
    assert max(map(len, sheet.dxf.decode().split("\n"))) <= 250


def test_ezdxf_finds_nothing_to_mend_and_measures_each_dimension():
    measures = [
        Measure("linear", ((30, 60), (0, 0), (30, 40)), (15, 62), 150, "150", "<>"),
        Measure("diameter", ((0, 0), (30, 40)), (15, 62), 25, "25", "%%c<>"),
    ]
    sheet = sheet_of([*MARKS, *(Group((Text((0, 0), each.shown),), each) for each in measures)], "A4", SCALE)
    document = document_of(sheet)
    auditor = document.audit()
    assert (auditor.errors, auditor.fixes) == ([], [])
    found = document.modelspace().query("DIMENSION")
    assert [each.get_measurement() for each in found] == pytest.approx([150, 250])
    assert [each.override().get("dimlfac") for each in found] == pytest.approx([1, 0.1])
    tags = sheet.dxf.decode().split("\n")
    seed, *handles = (int(value, 16) for code, value in zip(tags[::2], tags[1::2], strict=False) if int(code) == 5)
    assert len(set(handles)) == len(handles)
    assert max(handles) < seed


@pytest.mark.parametrize(("language", "mark"), [("en", "."), ("es", ",")])
def test_cad_writes_out_dimensions_with_the_decimal_mark_of_the_sheet(language, mark):
    with speaking(language):
        document = document_of(sheet_of([], "A4", 1))
    assert chr(document.dimstyles.get("ISO").dxf.dimdsep) == chr(document.header["$DIMDSEP"]) == mark
