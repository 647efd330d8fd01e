"""Every kind's template, and a sheet of every family, leave nothing in English."""

import re
from functools import cache
from importlib.resources import files

import pytest

from machinewright.assemblies.kinds import kinds
from machinewright.assemblies.loading import load_design
from machinewright.drawings.part_sheets import part_sheets
from machinewright.drawings.sheet import SheetInfo
from machinewright.export.report.document import report_data
from machinewright.language.translation import catalogue, recording_gaps, speaking, translated
from machinewright.parts.part import MadePart
from machinewright.parts.solids import solid_of
from tests.drawings.audit import document_of, legibility_faults, words_on

PACKAGE = files("machinewright")
FAMILIES = sorted(
    file.name.removesuffix(".py")
    for file in (PACKAGE / "drawings" / "recipes").iterdir()
    if file.name.endswith(".py") and "\ndef draw(" in file.read_text("utf-8")
)
FAMILIES.remove("own_solid")  # No kind makes one: it is a user's solid.
# A bolt's property class and a standard's number keep their points.
DECIMAL_POINT = re.compile(r"(?<![A-Z\d])(?!4\.6|8\.8|10\.9|12\.9)\d+\.\d")


@cache
def designed(kind):
    return load_design(str(PACKAGE / "assemblies" / kind.replace("-", "_") / "template.toml"), ["drawing.language=es"])


def words_in(texts):
    return set(re.findall(r"[^\W\d_]{3,}", re.sub(r"\{.*?\}", "", " ".join(texts)).lower()))


def texts_of_part(part):
    if not isinstance(part, MadePart):
        return [part.name, *(getattr(part, key, "") for key in ("designation", "material_name", "assumed"))]
    texts = [part.name, part.stock, part.finish, part.material.name, *part.instructions()]
    texts += [text for cut in part.cuts() for text in (cut.name, cut.stock)]
    texts += [blank.name for blank in part.blanks()]
    return texts + [text for table in part.tables() for text in (table.name, *table.headings)]


def texts_of(product):
    for assembly in product.walk():
        yield from (assembly.name, *assembly.notes, *(each.label for each in assembly.distances))
        yield from (text for each in assembly.listed for text in (each.name, each.designation))
        yield from (text for each in assembly.instances for text in texts_of_part(each.part))
        if timing := assembly.timing:
            yield from (*timing.notes, *(each.name for each in (*timing.trends, *timing.phases)))


@pytest.mark.parametrize("kind", kinds())
def test_a_template_leaves_no_text_untranslated(kind):
    design, source = designed(kind)
    with speaking("es"), recording_gaps() as gaps:
        report = report_data(design, source)
        texts = [translated(text) for text in texts_of(design.product)]
    assert not gaps
    assert not [text for text in texts if DECIMAL_POINT.search(text)]
    assert {row["id"] for row in report["checks"]} == {check.id for check in design.checks}
    assert not [row for row in report["checks"] if "." in row["demand"] + row["capacity"]]


@pytest.mark.parametrize("family", FAMILIES)
def test_a_familys_sheets_are_legible_spanish_with_decimal_commas(family):
    # The parts of a frame and a plate carry the names in their specs, which stay as typed.
    parts = [
        each.part
        for kind in kinds()
        if kind not in ("frame", "plate")
        for each in designed(kind)[0].product.all_instances()
    ]
    parts += [piece.part for part in parts for piece in getattr(part, "pieces", ())]
    # The part with the most to say, short of those that are slow to draw.
    part = max(
        (part for part in parts if part.family == family), key=lambda part: (n := len(part.features())) * (n < 20)
    )
    sheets = part_sheets(part, solid_of(part), SheetInfo("T-001", part.name, language="es"))
    lines = [line for sheet in sheets for line in words_on(sheet)]
    english_only = words_in(catalogue("es")) - words_in(catalogue("es").values())
    assert not words_in(lines) & english_only
    assert not [line for line in lines if DECIMAL_POINT.search(line)]
    assert not [fault for sheet in sheets for fault in legibility_faults(sheet)]
    document = document_of(sheets[0])
    assert document.header["$DIMDSEP"] == document.dimstyles.get("ISO").dxf.dimdsep == ord(",")
    assert not [
        each.dxf.text
        for each in document.query("DIMENSION")
        if DECIMAL_POINT.search(each.dxf.text.replace("H0.7x", ""))
    ]
