import re
import runpy
from pathlib import Path

import pytest

from machinewright.assemblies import kinds

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def test_the_spec_reference_is_that_of_the_models():
    script = runpy.run_path(str(ROOT / "docs/spec_reference.py"))
    assert script["PAGE"].read_text("utf-8") == script["reference"](), "Run: python docs/spec_reference.py"


@pytest.mark.parametrize("kind", kinds.kinds())
def test_each_kind_has_a_page(kind):
    assert (ROOT / "docs/kinds" / f"{kind}.md").is_file()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_every_link_leads_to_a_file(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
