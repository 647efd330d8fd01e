"""What a user types reaches the sheets, the report and the models as typed, in either language, and is never a path."""

import json
import re
import shutil
import subprocess

import ezdxf
import pytest
from ezdxf.tools.text import plain_mtext

from machinewright.assemblies.loading import load_design
from machinewright.drawings.captions import escaped
from machinewright.export.build import build_package

NAME = r'../x =1+1 <script> #read("x") {\P} %%c ^J'
OWNER, AUTHOR = r"{\P} %%c ^J ../x", '=1+1 <script> #read("x")'
BEAM, PAD, CASE = r"../x {\P} %%c ^J", '#read("x") <script> =1+1', "{0} {name} $x$ 1.5"
SPEC = f"""
kind = "frame"
name = '{NAME}'
finish = "Oil"
drawing = {{ owner = '{OWNER}', author = '{AUTHOR}' }}
sections = {{ frame = "tube 50x50x3" }}
members = [
  {{ name = '{BEAM}', start = ["0 mm", "0 mm", "300 mm"], end = ["500 mm", "0 mm", "300 mm"] }},
  {{ name = "Shaft", start = ["0 mm", "0 mm", "0 mm"], end = ["0 mm", "0 mm", "300 mm"] }},
]
supports = [{{ at = [["0 mm", "0 mm", "0 mm"]], holding = "fixed" }}]
loads = [{{ case = '{CASE}', on = '{PAD}', at = ["300 mm", "0 mm", "330 mm"], force = ["0 N", "0 N", "-100 N"] }}]

[[plates]]
name = '{PAD}'
on = '{BEAM}'
at = ["300 mm", "0 mm", "300 mm"]
length = "80 mm"
width = "80 mm"
thickness = "8 mm"
"""


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    root = tmp_path_factory.mktemp("texts")
    (root / "spec.toml").write_text(SPEC, "utf-8")
    for language in ("en", "es"):
        build_package(*load_design(root / "spec.toml", [f"drawing.language={language}"]), root / language / "package")
    return {language: root / language / "package" for language in ("en", "es")}


def squeezed(text):
    """Lines wrap at spaces, and a hair space keeps CAD from reading %% as a code."""
    return re.sub(r"[\s\u200b]", "", text)


def as_cad_shows(text):
    return plain_mtext(text.replace("^ ", "\ue000")).replace("\ue000", "^")


def text_of_pdf(path):
    if not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext")
    return squeezed(subprocess.run(["pdftotext", "-raw", path, "-"], capture_output=True, check=True).stdout.decode())


@pytest.mark.parametrize("language", ["en", "es"])
def test_sheets_show_it_as_typed(packages, language):
    documents = [ezdxf.readfile(path) for path in sorted((packages[language] / "parts").glob("*.dxf"))]
    in_dxf = squeezed("".join(as_cad_shows(text.text) for each in documents for text in each.query("MTEXT")))
    in_pdf = text_of_pdf(packages[language] / "drawings.pdf")
    for text in (NAME, OWNER, AUTHOR, BEAM, PAD, "Shaft", "Oil"):
        assert squeezed(text) in in_dxf
        assert squeezed(text) in in_pdf
    assert ("LISTADECORTE" in in_dxf) == (language == "es")


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_report_shows_it_as_typed(packages, language):
    report = text_of_pdf(packages[language] / "report.pdf")
    title_page, _, calculations = report.partition(squeezed('thickness = "8 mm"'))
    assert squeezed(f"{OWNER} · {AUTHOR}") in title_page
    assert title_page.count(squeezed(NAME)) >= 2
    for text in (BEAM, CASE, "Stress in Shaft" if language == "en" else "Esfuerzo en Shaft"):
        assert squeezed(text) in calculations


def test_it_never_becomes_a_path_and_files_and_ids_are_alike_in_both_languages(packages):
    english, spanish = (json.loads((folder / "manifest.json").read_text("utf-8")) for folder in packages.values())
    assert english["files"] == spanish["files"]
    assert list(english["values"]) == list(spanish["values"])
    assert [check["id"] for check in english["checks"]] == [check["id"] for check in spanish["checks"]]
    for folder in packages.values():
        written = [
            path.relative_to(folder.parent).as_posix() for path in folder.parent.rglob("[!.]*") if path.is_file()
        ]
        assert len(written) > 10
        assert all(re.fullmatch(r"package/(\w+/)?\w[\w.-]*", path, re.ASCII) for path in written)


def test_the_step_is_the_same_in_both_languages_and_reads_back(packages):
    import cadquery as cq

    english, spanish = (folder / "assembly.step" for folder in packages.values())
    assert english.read_bytes() == spanish.read_bytes()
    assert english.read_bytes().isascii()
    assert b"=1+1 <script>" in english.read_bytes().replace(b"\n", b"")
    assert cq.importers.importStep(str(english)).solids().size() >= 4


@pytest.mark.parametrize("text", ["%%c", "%%%c", "100%%%%d", r"\U+0041", "^J^^I", r"{\H9x;a}\P\~"])
def test_no_code_of_cad_survives_in_a_sheets_text(text):
    assert "%%" not in escaped(text)
    assert squeezed(as_cad_shows(escaped(text))) == text
