import re
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

from machinewright.assemblies import kinds

ROOT = Path(__file__).resolve().parents[2]
PAGES = [
    *(ROOT / folder / "README.md" for folder in ("", "examples", "outputs")),
    *sorted((ROOT / "docs").rglob("*.md")),
]


def test_the_spec_reference_is_that_of_the_models():
    script = runpy.run_path(str(ROOT / "docs/spec_reference.py"))
    assert script["PAGE"].read_text("utf-8") == script["reference"](), "Run: python docs/spec_reference.py"


@pytest.mark.parametrize("kind", kinds.kinds())
def test_each_kind_has_a_page(kind):
    assert (ROOT / "docs/kinds" / f"{kind}.md").is_file()


def anchors_of(page):
    """As GitHub makes them from headings."""
    headings = re.findall(r"^#+ (.*)", re.sub(r"\]\(.*?\)", "", page.read_text("utf-8")), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links_of(page):
    links = re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text("utf-8"))
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor in links]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_every_link_leads_to_a_file_and_its_heading(page):
    assert [file for file, _ in links_of(page) if not file.exists()] == []
    assert [(file.name, anchor) for file, anchor in links_of(page) if anchor and anchor not in anchors_of(file)] == []


def test_the_readme_lists_every_page():
    assert set((ROOT / "docs").rglob("*.md")) - {file for file, _ in links_of(ROOT / "README.md")} == set()


def test_every_table_that_owns_to_recalled_figures_is_listed_as_such():
    tables = (ROOT / "machinewright/standards/data").glob("*.csv")
    recalled = {table.name for table in tables if re.search(r"^#.*recall", table.read_text("utf-8"), re.M | re.I)}
    assert set(re.findall(r"^\| `(\w+\.csv)`", (ROOT / "docs/methods.md").read_text("utf-8"), re.M)) == recalled


def test_the_validation_page_has_the_figures_that_the_tests_compare(tmp_path):
    fresh = tmp_path / "validation.md"
    subprocess.run([sys.executable, ROOT / "docs/validation.py", fresh], check=True)
    assert (ROOT / "docs/validation.md").read_text("utf-8") == fresh.read_text("utf-8"), (
        "Run: python docs/validation.py"
    )
